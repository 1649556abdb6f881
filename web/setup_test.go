package web

import (
	"net/http"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestTheSetupLinkWorksOnce(t *testing.T) {
	t.Parallel()
	s := serveStore(t, storetest.Open(t), Config{SetupKey: "KEY"})
	sent := url.Values{"key": {"GUESS"}, "name": {"Ana"}, "password": {testPassword}, "again": {"a slip"}}
	v := s.nobody()
	v.get("/").want(http.StatusOK, "no users yet").lacks("KEY")
	v.post("/setup", sent).want(http.StatusForbidden)
	sent.Set("key", "KEY")
	v.post("/setup", sent).want(http.StatusUnprocessableEntity, "passwords differ")
	sent.Set("again", testPassword)
	v.post("/setup", sent).want(http.StatusOK, "Describe your first fishery")
	sent.Set("name", "Ben")
	s.nobody().post("/setup", sent).want(http.StatusForbidden, "has been used")
	serveStore(t, storetest.Open(t), Config{}).nobody().get(SetupPath("")).want(http.StatusForbidden)
}

func TestPastedSettingsAddAFisheryButNeverReplaceOne(t *testing.T) {
	t.Parallel()
	admin := newSite(t, "kenya").as(logbook.Admin)
	text, err := os.ReadFile(storetest.Path(t, "scenario/glovers.toml"))
	if err != nil {
		t.Fatal(err)
	}
	paste := func(text string) reply { return admin.post("/fisheries/new", url.Values{"toml": {text}}) }
	paste("speces = 1\n"+string(text)).want(http.StatusUnprocessableEntity, "Did you mean “species”", "speces = 1")
	paste(string(text)).want(http.StatusOK, "is ready")
	paste(string(text)).want(http.StatusUnprocessableEntity, "already a fishery")
}

func TestAGearsProblemStandsBesideItsOwnRow(t *testing.T) {
	t.Parallel()
	newSite(t, "kenya").as(logbook.Admin).post("/fisheries/new", url.Values{
		"name": {"Bay"}, "species": {"crab"}, "quota": {"26.000"},
		"season.opens": {"02"}, "season.opens.day": {"30"}, "season.closes": {"12"}, "season.closes.day": {"31"},
		"gears[1].name": {"Pots"}, "gears[1].effort": {"traps"},
		"gears[3].name": {"pots"}, "gears[3].code": {""}, "gears[3].effort": {"traps"},
	}).want(http.StatusUnprocessableEntity, `id="gears[3].code-error"`, `id="season.opens-error"`, `id="quota-error"`, `value="Bay"`)
}

func TestFirstStartInABrowserEndsAtTheNewFishery(t *testing.T) {
	t.Parallel()
	s := serveStore(t, storetest.Open(t), Config{SetupKey: "KEY"})
	p := browsertest.Open(t, s.URL, browsertest.Phone)
	fill := func(name, text string) { p.Fill(`[name="`+name+`"]`, text) }
	choose := func(name, value string) { p.Choose(`[name="`+name+`"]`, value) }
	p.Go(SetupPath("KEY"))
	p.Screenshots("setup")
	fill("name", "Ana")
	fill("password", testPassword)
	fill("again", testPassword)
	p.Follow("button.primary")

	fill("name", "Bahía Norte conch")
	fill("species", "COO")
	fill("timezone", "America/Belize")
	fill("quota", "5000")
	fill("gears[1].name", "Free diving")
	for name, value := range map[string]string{"season.opens": "10", "season.opens.day": "01", "season.closes": "06", "season.closes.day": "30", "weight_unit": "lb"} {
		choose(name, value)
	}
	p.Screenshots("fishery-new")
	p.Follow(".narrow > form > button")
	f, err := s.store.Fishery(t.Context(), "bahia-norte-conch")
	if err != nil {
		t.Fatal(err)
	}
	if f.Calendar.Opens != "10-01" || f.Calendar.Closes != "06-30" || *f.Quota != 5000 || f.WeightUnit != logbook.Pounds ||
		len(f.Gears) != 1 || !f.Gears[0].IsIndex() || !strings.HasPrefix(p.Path(), fisheryURL(f)) {
		t.Errorf("at %s with %+v", p.Path(), f)
	}

	p.Click(".drawer > summary")
	p.Screenshot("drawer")
	p.Follow(`.drawer a[href="/users"]`)
	for name, path := range map[string]string{"users": "/users", "user": "/users/Ana/edit", "account": "/account"} {
		p.Go(path)
		p.Screenshots(name)
		if browsertest.Eval[bool](p, "document.documentElement.scrollWidth > document.documentElement.clientWidth") {
			t.Errorf("%s is wider than a phone", path)
		}
	}
}
