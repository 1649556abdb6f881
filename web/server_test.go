package web

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

func TestStylesheetIsOneFileThatBrowsersKeep(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").nobody()
	page := v.get("/").want(http.StatusOK, "Sign in")
	sheet := v.get(regexp.MustCompile(`/static/\w+/catchbook\.css`).FindString(page.body)).want(http.StatusOK, "--ink:", ".drawer")
	if !strings.Contains(sheet.header.Get("Cache-Control"), "immutable") {
		t.Errorf("Cache-Control is %q", sheet.header.Get("Cache-Control"))
	}
	if old := v.get("/static/0000/catchbook.css").want(http.StatusOK); old.header.Get("Cache-Control") != "no-store" {
		t.Error("a file under an old address may be kept")
	}
}

func TestUnknownAddressIsAPageOrJSON(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	v.get("/healthz").want(http.StatusOK)
	v.send(http.MethodHead, "/healthz", "", "").want(http.StatusOK)
	v.send(http.MethodDelete, logsAPI+"/a", "", "").want(http.StatusMethodNotAllowed, `"code":"bad_method"`)
	page := v.get("/nowhere").want(http.StatusNotFound, "<h1>Not found</h1>", "Sign out")
	if policy := page.header.Get("Content-Security-Policy"); !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
	v.get("/api/v1/nowhere").want(http.StatusNotFound, `"code":"not_found"`)
	v.get("/f/atlantis").want(http.StatusNotFound, "atlantis")
}
