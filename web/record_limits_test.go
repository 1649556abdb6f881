package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/entry"
)

func TestALogThatWaitedOnAPhoneIsStoredAfterItsVesselIsRenamed(t *testing.T) {
	s := newSite(t, "glovers")
	fisher := s.as(logbook.Fisher)
	fisher.sendsDive("a", "2011-07-02", testVessel, 30).want(http.StatusCreated)
	s.as(logbook.Manager).post("/f/glovers/registers/rename?of=vessels", typedForm("from=Sea Star&to=Estrella&reason=Repainted")).want(http.StatusOK, "Estrella")

	waited := strings.Replace(queuedLog("b", "fisher", "4"), "Dau", testVessel, 1)
	fisher.call(http.MethodPost, "/unsent/send", waited).want(http.StatusOK, `"outcome":"added"`)
	fisher.post("/f/glovers/logbook/new", typedForm("id=c&date=2011-07-03&vessel=Sea Star&line-1-gear=skiff&line-1-hours=4&line-1-kept=2")).want(http.StatusOK, "Estrella")
	fisher.call(http.MethodPost, "/unsent/send", queuedLog("d", "fisher", "4")).want(http.StatusOK, `"outcome":"refused"`, "Estrella")
	s.wantLogs(3)
}

func TestMoreLinesThanAFormHoldsAreRefusedBeforeTheyAreLaidOut(t *testing.T) {
	s := newSite(t, "glovers")
	sampler, typed, queued := s.as(logbook.Sampler), typedForm("id=a&date=2011-07-01&vessel=Dau"), ""
	for n := 1; n <= entry.MostLines+1; n++ {
		typed.Set(fmt.Sprintf("line-%d-kept", n), "1")
		queued += fmt.Sprintf(`, "line-%d-released": "1"`, n)
	}
	const why = "at most 500 lines"
	sampler.post("/f/glovers/logbook/new", typed).want(http.StatusUnprocessableEntity, why)
	sampler.call(http.MethodPost, "/unsent/send", strings.Replace(queuedLog("a", "sampler", "4"), "}}", queued+"}}", 1)).want(http.StatusOK, `"outcome":"refused"`, why)
	s.wantLogs(0)
}

func TestACopyLinksToItsTwinOnlyForWhoeverMayReadIt(t *testing.T) {
	s := newSite(t, "glovers")
	manager, sampler := s.as(logbook.Manager), s.as(logbook.Sampler)
	manager.sendsDive("first", "2011-07-01", "Marisol", 30).want(http.StatusCreated)
	sampler.sendsDive("copy", "2011-07-01", "Marisol", 30).want(http.StatusCreated, logbook.FlagDuplicate)
	const twin = `href="/f/glovers/logbook/records/first"`
	manager.get("/f/glovers/logbook/records/copy").want(http.StatusOK, twin)
	sampler.get("/f/glovers/logbook/records/copy").want(http.StatusOK).lacks(twin)
}

func TestASamplerOfOneVesselIsOfferedNoCreelForm(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	f.Targets = append(f.Targets, logbook.Target{Kind: "interviews", Per: "month", Count: 30, AllYear: true})
	s := serveStore(t, storetest.With(t, f), Config{})
	day := f.Today().String()
	schedule := s.as(logbook.Manager).post("/f/glovers/sampling/schedules", url.Values{
		"first": {day}, "last": {day}, "sites": {"Pier = 1"}, "times": {"8:00-12:00, 12:00-16:00"}, "holidays": {day}, "weekday_shifts": {"0"}, "weekend_shifts": {"2"},
	}).want(http.StatusOK, "Creel schedule 1")
	aboard := s.asUser(logbook.User{Name: "Ana", Role: logbook.Sampler, Vessel: "Marisol"})
	for _, path := range []string{"/f/glovers/enter", "/f/glovers/sampling", schedule.path} {
		if ashore := s.as(logbook.Sampler).get(path); !ashore.has("/shifts/new?") && !ashore.has("/interviews/new") {
			t.Errorf("%s offers no creel form to any sampler", path)
		}
		aboard.get(path).want(http.StatusOK).lacks("/shifts/new", "/interviews/new")
	}
}

func TestAShiftsProbabilityIsShownRoundedAndCorrectedInFull(t *testing.T) {
	s := newSite(t, "glovers")
	const chance = "0.047619047619047616"
	storetest.Add(t, s.store, s.fishery, logbook.Shifts, "a", logbook.RowOf("date", "2011-07-01", "site", "Pier", "probability", chance))
	manager := s.as(logbook.Manager)
	manager.get("/f/glovers/shifts/records/a").want(http.StatusOK, ">0.0476<")
	manager.get("/f/glovers/shifts/records/a/edit").want(http.StatusOK, `value="0.04761904761`)
}
