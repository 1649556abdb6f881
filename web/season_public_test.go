package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

const statusAPI = "/api/v1/fisheries/glovers/status"

// thinSeason has three vessels in weeks 1, 3 and 4, which catch 3,000, 2,400 and nothing.
// One vessel alone catches 1,777 in week 2, and 555 after the closing.
func thinSeason(t *testing.T) *site {
	s := newSite(t, "glovers")
	for date, kept := range map[string]int{"2011-06-15": 1000, "2011-06-29": 800, "2011-07-06": 0} {
		day, _ := logbook.ParseDate(date)
		for i, vessel := range []string{"Ray", "Marlin", "Tarpon"} {
			s.addLog(date+vessel, day.Add(i).String(), vessel, fmt.Sprint("gear=sailboat hours=10 kept=", kept))
		}
	}
	s.addLog("alone", "2011-06-23", "Ray", "gear=sailboat hours=10 kept=1777")
	s.addLog("late", "2012-03-01", "Ray", "gear=sailboat hours=10 kept=555")
	return s
}

func TestNoDateShowsAViewerWhatOneVesselAdded(t *testing.T) {
	t.Parallel()
	viewer := thinSeason(t).as(logbook.Viewer)
	var totals []string
	for day := range 30 {
		opening, _ := logbook.ParseDate("2011-06-15")
		status := viewer.get(statusAPI + "?season=2011&as_of=" + opening.Add(day).String()).want(http.StatusOK)
		totals = append(totals, gjson.Get(status.body, "catch").Raw)
	}
	if totals = slices.Compact(totals); !slices.Equal(totals, []string{"null", "3000", "7177"}) {
		t.Errorf("day by day, a viewer sees the totals %v", totals)
	}
	whole := viewer.get(statusAPI + "?season=2011")
	if got := gjson.Get(whole.body, "[series.#.catch,series.#.withheld,rule]").Raw; got != "[[3000,null,null,0],[false,true,true,false]]" {
		t.Errorf("the series and the rule are %s", got)
	}
	viewer.get(statusAPI+"?season=2011&as_of=2011-06-21").want(http.StatusOK, `"rule":`)
}

func TestNothingThatAViewerMayOpenHoldsAWithheldFigure(t *testing.T) {
	t.Parallel()
	s := thinSeason(t)
	manager, viewer := s.as(logbook.Manager), s.as(logbook.Viewer)
	const then = "?season=2011&as_of=2011-06-25"
	manager.post("/f/glovers/season/decisions"+then, url.Values{"action": {"close"}, "date": {"2011-07-20"}, "reason": {"Storm"}}).want(http.StatusOK, "1,777", "4,777")
	for _, rt := range routes() {
		if rt.method != http.MethodGet || rt.needs == nothing || !slices.Contains(expectedUsers(rt), "viewer") {
			continue
		}
		for _, query := range []string{then, "?season=2011", "?season=2012", "?season=2012&as_of=2011-06-25"} {
			rt.path = pathParameter.ReplaceAllString(strings.Replace(rt.path, ":code", "glovers", 1), "1")
			viewer.get(rt.path+query).readable().lacks("Ray", "1,777", ":1777", "4,777", ":4777", "2,400", ":2400", "7,732", ":7732", ":555,", "555 animals")
		}
	}
	viewer.get("/f/glovers/season?season=2011").want(http.StatusOK, "7,177", ">withheld<", ">0<", "Storm")
	viewer.get("/f/glovers/season?season=2010").want(http.StatusOK, "no catch figure").lacks(">withheld<")
	viewer.get("/f/glovers/season/bulletin/public?season=2011").readable().want(http.StatusOK, "7,177", "withheld")
	viewer.get("/f/glovers/removals?season=2011").want(http.StatusOK, "7,177 (partial)")
	manager.get("/f/glovers/removals?season=2011").want(http.StatusOK, "7,732")
	manager.get("/f/glovers/season/bulletin"+then).readable().want(http.StatusOK, "4,777")
}

func TestACatchRateFromOneVesselIsWithheldThoughTheCatchIsNot(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	for vessel, gear := range map[string]string{"Ray": "sailboat", "Marlin": "skiff", "Tarpon": "skiff"} {
		s.addLog(vessel, "2011-06-15", vessel, "hours=10 kept=100 gear="+gear)
	}
	status := s.as(logbook.Viewer).get(statusAPI + "?season=2011")
	if got := gjson.Get(status.body, "[catch,cpue,effort,rate_withheld,series.0.cpue,rule]").Raw; got != "[300,null,null,true,null]" {
		t.Errorf("the catch, rate, effort and rule are %s", got)
	}
}

func TestWithTheLimitOffAViewerSeesEveryFigureButNoVessel(t *testing.T) {
	t.Parallel()
	s := thinSeason(t)
	if err := s.store.EditFishery(t.Context(), "glovers", storetest.Change, func(f *logbook.Fishery) error {
		f.ConfidentialBelow = new(0)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	s.as(logbook.Viewer).get("/f/glovers/season?season=2011&as_of=2011-06-28").want(http.StatusOK, "1,777").lacks("Marlin")
}

func TestASeasonUnderWayIsNotAnEarlierSeason(t *testing.T) {
	t.Parallel()
	manager := thinSeason(t).as(logbook.Manager)
	for asOf, want := range map[string]string{"2011-07-01": "[]", "2012-03-01": "[7177]"} {
		if got := gjson.Get(manager.get(statusAPI+"?season=2012&as_of="+asOf).body, "earlier_seasons.#.catch").Raw; got != want {
			t.Errorf("as of %s the earlier seasons caught %s", asOf, got)
		}
	}
}
