package web

import (
	"net/http"
	"net/url"
	"regexp"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

func TestAnAdminAddsLimitsAndDisablesAUser(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	admin, name := s.as(logbook.Admin), "Ana <b>/100%"
	sent := url.Values{"name": {name}, "role": {"fisher"}, "vessel": {""}, "password": {testPassword}, "again": {testPassword}}
	admin.post("/users/new", sent).want(http.StatusUnprocessableEntity, "A fisher needs a vessel", `value="fisher" checked`)
	sent.Set("vessel", testVessel)
	admin.post("/users/new", sent).want(http.StatusOK, name+" has been added", "Ana &lt;b&gt;")
	admin.post("/users/new", sent).want(http.StatusUnprocessableEntity, "already a user")

	ana, program := s.nobody(), s.withToken(name)
	ana.signIn(name, testPassword).want(http.StatusOK)
	program.get(logsAPI).want(http.StatusOK)
	admin.get(pathOf("users", name, "edit")).want(http.StatusOK, "Signed in on 1 browser", "Revoke")
	admin.post(pathOf("users", name, "edit"), url.Values{"role": {"viewer"}, "fisheries": {"glovers"}}).want(http.StatusOK, "Now: Viewer and limited to glovers")
	ana.get(logsAPI).want(http.StatusForbidden)

	admin.post(pathOf("users", name, "signout"), nil).want(http.StatusOK, "Not signed in anywhere")
	ana.get(logsAPI).want(http.StatusUnauthorized)
	admin.post(pathOf("users", name, "disabled"), url.Values{"disabled": {"true"}}).want(http.StatusOK, "Disabled")
	ana.signIn(name, testPassword).want(http.StatusUnauthorized)
	admin.post(pathOf("users", name, "disabled"), url.Values{"disabled": {"false"}}).want(http.StatusOK)
	program.get(logsAPI).want(http.StatusUnauthorized)

	admin.post(pathOf("users", name, "password"), url.Values{"password": {"another one"}, "again": {"another one"}}).want(http.StatusOK)
	ana.signIn(name, "another one").want(http.StatusOK)
}

func TestTheLastAdminStaysOne(t *testing.T) {
	t.Parallel()
	admin := newSite(t, "glovers").as(logbook.Admin)
	admin.post("/users/admin/edit", url.Values{"role": {"viewer"}}).want(http.StatusUnprocessableEntity, "the only admin")
	admin.post("/users/admin/disabled", url.Values{"disabled": {"true"}}).want(http.StatusUnprocessableEntity, "the only admin")
	admin.get("/users").want(http.StatusOK)
}

func TestATokenIsShownOnceAndOnlyItsOwnerRevokesIt(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v, program := s.as(logbook.Sampler), s.nobody()
	page := v.post("/account/tokens", url.Values{"label": {"Scale"}}).want(http.StatusOK, "Scale")
	token := regexp.MustCompile(`cb_\w+`).FindString(page.body)
	v.get("/account").want(http.StatusOK, "Scale").lacks(token)
	program.header.Set("Authorization", "Bearer "+token)
	if at := program.get("/account").path; at != "/signin?next=%2Faccount" {
		t.Errorf("a token opened %s", at)
	}
	id := url.Values{"id": regexp.MustCompile(`class="danger" name="id" value="(\d+)"`).FindStringSubmatch(page.body)[1:]}
	s.as(logbook.Viewer).post("/account/revoke", id)
	program.get(logsAPI).want(http.StatusOK)
	v.post("/account/revoke", id).want(http.StatusOK, "There are no tokens")
	program.get(logsAPI).want(http.StatusUnauthorized)
}

func TestChangingAPasswordEndsOtherSignIns(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addUser("Ana", logbook.Sampler)
	desk, phone := s.nobody(), s.asUser(logbook.User{Name: "Ana"})
	desk.signIn("Ana", testPassword)
	sent := url.Values{"current": {"a guess"}, "password": {"three new words"}, "again": {"three new words"}}
	desk.post("/account/password", sent).want(http.StatusUnprocessableEntity, "not your current password")
	sent.Set("current", testPassword)
	desk.post("/account/password", sent).want(http.StatusOK, "Your password is changed")
	phone.get(logsAPI).want(http.StatusUnauthorized)
}
