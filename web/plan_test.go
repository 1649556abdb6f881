package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestAManagerPlansASeasonInTheDemoAndFindsTheRuleOnItsPage(t *testing.T) {
	t.Parallel()
	db := storetest.OpenCopy(t, wholeDemo)
	page := browsertest.Open(t, serveStore(t, db, Config{Demo: true}).URL, browsertest.Desktop)
	page.WithoutScripts()
	page.Go("/")
	page.Follow(`button[value="manager"]`)
	page.Go("/f/" + demo.DiveFishery + "/season")
	page.Follow(`.side a[href$="/plan"]`)
	page.WaitText("#test", "False alarms")
	page.Screenshots("plan")

	page.Click(`[name="point"][value="f_spr30"]`)
	page.Click(`[name="selectivity"][value="dome"]`)
	page.Fill("#abundance", "50,000")
	page.Choose("#threshold", "30")
	page.Follow("#test button")
	if path := page.Path(); !strings.Contains(path, "abundance=50000") || !strings.Contains(path, "selectivity=dome") {
		t.Errorf("the address %s lacks the choices", path)
	}
	page.WaitText("#table", "F at 30% SPR")
	shown := page.Text("#adopt ul")
	if !strings.Contains(shown, "50,000 animals") || !strings.Contains(shown, "more than 30%") {
		t.Errorf("the rule reads: %s", shown)
	}
	page.Fill("#reason", "Agreed with the co-operative")
	page.Follow("#adopt button")

	page.WaitText("#rule", shown)
	page.WaitText("#rule", "Agreed with the co-operative")
	page.Screenshots("plan-adopted")
	page.Follow("#rule .plan-runs a")
	page.WaitText("h1", "Past seasons’ stock")
}

const typedPlan = "/f/kenya-traps/plan"

func typedChoices(page reply, more ...string) url.Values {
	return page.hiddenFields(append([]string{"m", "0.5", "f", "0.5", "abundance", "1000", "q", "0.001", "adopt", "yes", "reason", "<b>Why</b>"}, more...)...)
}

func TestAFisheryWithNothingIsToldWhatIsMissingAndMayTypeIt(t *testing.T) {
	t.Parallel()
	s := newSite(t, "kenya")
	v := s.as(logbook.Manager)
	v.get(typedPlan).want(http.StatusOK, "not complete yet", "No complete season has logs", "linf").lacks(`name="adopt"`)
	v.get(typedPlan+"/pdf").want(http.StatusOK, "%PDF")
	v.get(typedPlan+"?f=-1&recruit_to=4").want(http.StatusUnprocessableEntity, "Type a number", "Give both")
	const query = "?m=0.5&f=0.5&abundance=1000&q=0.001"
	page := v.get(typedPlan+query).want(http.StatusOK, "quota of 316 kg", "not been tested")
	v.post(typedPlan, typedChoices(page, "f", "0.6")).want(http.StatusConflict, "Nothing was adopted", "<b>Why</b>")
	v.post(typedPlan, typedChoices(page, "reason", " ")).want(http.StatusUnprocessableEntity, "reason-error")
	season := v.post(typedPlan, typedChoices(page)).want(http.StatusOK, "has been adopted", "quota of 316 kg", "Run 1: Decision table")
	v.post(typedPlan, typedChoices(page)).want(http.StatusConflict, "Run 1: Decision table")
	s.as(logbook.Viewer).get(season.path).want(http.StatusOK, "quota of 316 kg", "&lt;b&gt;Why").lacks("/runs/", "/plan")
}

func TestATargetBeyondTheSpawningLimitIsWarnedOf(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	const warning = "no more than 20% of the spawning"
	v.get("/f/glovers/plan?maturity=76&f=1").want(http.StatusOK, warning)
	v.get("/f/glovers/plan?maturity=76&point=f_spr30").want(http.StatusOK).lacks(warning)
	v.get("/f/glovers/plan?legal=150&point=fmax").want(http.StatusOK, "Fmax does not exist")
}

func TestAnOpenSeasonNeedsATickAndAnEndedOneCannotBePlanned(t *testing.T) {
	t.Parallel()
	s := newSite(t, "kenya")
	v, year := s.as(logbook.Manager), s.fishery.Today().Year()
	v.get(fmt.Sprint(typedPlan, "?season=", year-1)).want(http.StatusUnprocessableEntity, "cannot be planned")
	page := v.get(fmt.Sprint(typedPlan, "?m=0.5&f=0.5&abundance=1000&q=0.001&season=", year)).want(http.StatusOK, "has already opened")
	v.post(typedPlan, typedChoices(page)).want(http.StatusUnprocessableEntity, "Tick this")
	v.post(typedPlan, typedChoices(page, "mid_season", "yes")).want(http.StatusOK, "has been adopted")
}
