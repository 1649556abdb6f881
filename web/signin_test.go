package web

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

const testPassword = "correct horse battery"

func (s *site) addUser(name string, role logbook.Role) {
	s.t.Helper()
	if err := s.store.AddUser(s.t.Context(), &logbook.User{Name: name, Role: role}, testPassword, storetest.Change); err != nil {
		s.t.Fatal(err)
	}
}

func (v *visitor) signIn(name, password string) reply {
	v.site.t.Helper()
	return v.post("/signin", url.Values{"name": {name}, "password": {password}, "next": {"/account"}})
}

func TestSigningInLeadsBackToThePageAskedFor(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addUser("Ana", logbook.Sampler)
	v := s.nobody()
	v.get("/account").want(http.StatusOK, `name="next" value="/account"`)
	v.signIn("Ana", "wrong password").want(http.StatusUnauthorized, "do not match", `value="Ana"`).lacks("wrong password")
	v.signIn("Nobody", testPassword).want(http.StatusUnauthorized, "do not match")
	v.signIn(" ana", testPassword).want(http.StatusOK, "<h1>Your account</h1>")
}

func TestSigningOutEndsTheSignInOnTheServer(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v, kept := s.as(logbook.Sampler), s.nobody()
	kept.header.Set("Cookie", "catchbook="+v.secret)
	kept.get(logsAPI).want(http.StatusOK)
	v.post("/signout", nil).want(http.StatusOK, "Sign in")
	kept.get(logsAPI).want(http.StatusUnauthorized)
}

func TestNextStaysOnThisServer(t *testing.T) {
	t.Parallel()
	for _, next := range []string{"", "https://other.example", "//other.example", `/\other.example`, "/\t/other.example", "account"} {
		if got := localPath(next); got != "/" {
			t.Errorf("%q leads to %q", next, got)
		}
	}
}

func TestAChangeAskedForByAnotherSiteIsRefused(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Sampler)
	for name, c := range map[string]struct {
		header http.Header
		status int
	}{
		"our page on plain HTTP":     {http.Header{"Origin": {s.URL}}, http.StatusOK},
		"our page behind a proxy":    {http.Header{"Origin": {"http://office.example"}, "Sec-Fetch-Site": {"same-origin"}}, http.StatusOK},
		"our page in an old browser": {http.Header{"Referer": {s.URL + "/account"}}, http.StatusOK},
		"another site on plain HTTP": {http.Header{"Origin": {"http://other.example"}}, http.StatusForbidden},
		"another port":               {http.Header{"Origin": {"http://127.0.0.1:1"}}, http.StatusForbidden},
		"a sibling site":             {http.Header{"Sec-Fetch-Site": {"same-site"}}, http.StatusForbidden},
		"a hidden origin":            {http.Header{"Origin": {"null"}}, http.StatusForbidden},
		"another site, old browser":  {http.Header{"Referer": {"http://other.example/"}}, http.StatusForbidden},
		"no word of where from":      {http.Header{}, http.StatusForbidden},
	} {
		v.header = c.header
		if got := v.post("/account/tokens", nil).status; got != c.status {
			t.Errorf("%s: status %d, want %d", name, got, c.status)
		}
	}
	v.header = http.Header{"Origin": {"http://other.example"}}
	v.call(http.MethodPost, logsAPI, logJSON("a", "Ana", 1)).want(http.StatusForbidden)
	program := s.withToken("sampler")
	program.header.Set("Origin", "http://other.example")
	program.call(http.MethodPost, logsAPI, logJSON("a", "Ana", 1)).want(http.StatusCreated)
}

func TestOneClickWorksOnlyInTheDemoAndOnlyForItsUsers(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Manager)
	s.addUser("Ana", logbook.Admin)
	click := url.Values{"name": {"manager"}}
	s.nobody().get("/signin").lacks("/signin/demo", "This is a demo")
	s.nobody().post("/signin/demo", click).want(http.StatusNotFound)
	s.nobody().signIn("manager", "").want(http.StatusUnauthorized)

	demo := serveStore(t, s.store, Config{Demo: true})
	demo.nobody().get("/signin").want(http.StatusOK, `value="manager"`, "This is a demo").lacks(`value="Ana"`)
	demo.nobody().post("/signin/demo", click).want(http.StatusOK, "Try another role", "This is a demo")
	demo.nobody().post("/signin/demo", url.Values{"name": {"Ana"}}).want(http.StatusForbidden)
}
