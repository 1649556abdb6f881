package web

import (
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var pathParameter = regexp.MustCompile(`:\w+|\*`)

// samplePath fills in a route's path: the fishery is glovers, and whatever else it names does not exist.
func samplePath(rt route) string {
	return pathParameter.ReplaceAllString(strings.Replace(rt.path, ":code", "glovers", 1), "x")
}

// staying makes the visitor stop at a redirect.
func (v *visitor) staying() *visitor {
	v.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return v
}

func TestAUserLimitedToOneFisheryReachesNothingOfAnother(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	kenya := storetest.Fishery(t, "kenya")
	if err := s.store.AddFishery(t.Context(), kenya, storetest.Change); err != nil {
		t.Fatal(err)
	}
	v := s.asUser(logbook.User{Name: "Amina", Role: logbook.Manager, Fisheries: []string{kenya.Code}})
	for _, rt := range routes() {
		if rt.inFishery() {
			v.send(rt.method, samplePath(rt), "", "").want(http.StatusForbidden).lacks(s.fishery.Name)
		}
	}
	v.get("/").want(http.StatusOK, kenya.Name).lacks(s.fishery.Name)
	v.get("/api/v1/fisheries").want(http.StatusOK, kenya.Code).lacks("glovers")

	both := s.as(logbook.Manager)
	both.get(fisheryURL(kenya)).want(http.StatusOK, s.fishery.Name)
	if home := both.get("/").path; !strings.HasPrefix(home, fisheryURL(kenya)) {
		t.Errorf("home is %s, not in the fishery last opened", home)
	}
}

func TestEveryRoleHasAHomeAndAMenuThatItMayOpen(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	menu := regexp.MustCompile(`(?s)<nav class="menu".*?</nav>`)
	for _, role := range logbook.Roles() {
		v := s.as(role)
		home := v.get("/").want(http.StatusOK, `aria-current="page"`)
		if !strings.HasPrefix(home.path, "/f/glovers/") {
			t.Errorf("a %s starts at %s", role, home.path)
		}
		for _, link := range regexp.MustCompile(`<a href="([^"]+)"`).FindAllStringSubmatch(menu.FindString(home.body), -1) {
			v.get(link[1]).want(http.StatusOK)
		}
	}
}

func TestABodyOverTheLimitIsRefusedWhole(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	long := strings.Repeat("x", defaultBodyLimit)
	v.post("/account/tokens", url.Values{"label": {long}}).want(http.StatusRequestEntityTooLarge, "4 MB")
	v.call(http.MethodPost, logsAPI, `{"notes": "`+long+`"}`).want(http.StatusRequestEntityTooLarge)
}
