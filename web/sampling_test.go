package web

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func TestASamplerEntersAPlannedShiftWithItsProbability(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager, sampler := s.as(logbook.Manager), s.as(logbook.Sampler)
	const path = "/f/glovers/sampling/schedules"
	plan := url.Values{
		"first": {"2011-07-04"}, "last": {"2011-07-05"}, "sites": {"<b>Pier</b> = 2\r\n"}, "times": {"8:00-12:00"},
		"weekday_shifts": {"3"}, "weekend_shifts": {"0"}, "seed": {"4711"},
	}
	sampler.post(path, plan).want(http.StatusForbidden)
	manager.post(path, plan).want(http.StatusUnprocessableEntity, "Draw from 2 to 2 shifts", `value="4711"`)
	plan.Set("weekday_shifts", "2")
	manager.post(path, plan).want(http.StatusOK, "Creel schedule 1", "seed 4711", "None of the weekday shifts")
	manager.post(path, plan).want(http.StatusConflict, "Schedule 1 already covers")

	sampler.get("/f/glovers/shifts/new?schedule=1&planned=2").want(http.StatusOK, `value="2011-07-05"`, `value="08:00"`, `value="weekday"`, `value="1"`)
	sampler.get("/f/glovers/shifts/new?schedule=1&planned=3").want(http.StatusNotFound)
	sampler.post("/f/glovers/shifts/new", typedForm("id=a&date=2011-07-05&site=<b>Pier</b>&start=08:00&end=12:00&stratum=weekday&probability=1")).want(http.StatusOK)
	sampler.get(path+"/1").want(http.StatusOK, "1 of the 2 weekday shifts", "0.5000", "/shifts/records/a").lacks("Withdraw this")
	sampler.get(path+"/1/pdf").want(http.StatusOK, "%PDF")

	manager.post(path+"/1", url.Values{"extent": {"whole"}, "reason": {""}}).want(http.StatusUnprocessableEntity)
	manager.post(path+"/1", url.Values{"extent": {"whole"}, "reason": {"Wrong site"}}).want(http.StatusOK, "Wrong site", "Cancelled")
	sampler.get(path).want(http.StatusOK, "(withdrawn)")
}

func TestSchedulesAndTargetsAreInTheAPI(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	const path = "/api/v1/fisheries/glovers/schedules"
	const plan = `{"first": "2011-07-04", "last": "2011-07-08", "sites": [{"name": "Pier", "priority": 1}], "times": [{"start": "08:00", "end": "12:00"}], `
	v.call(http.MethodPost, path, plan+`"weekdays": 2}`).want(http.StatusBadRequest, "weekdays")
	v.call(http.MethodPost, path, plan+`"weekday_shifts": -2}`).want(http.StatusUnprocessableEntity, "weekday_shifts")
	v.call(http.MethodPost, path, plan+`"weekday_shifts": 2, "seed": 3}`).want(http.StatusCreated, `"probability":0.4`, `"state":"missed"`, `"seed":3`)
	v.call(http.MethodPut, path+"/1/withdrawal", `{"reason": "Late"}`).want(http.StatusConflict)
	v.call(http.MethodGet, path+"/2", "").want(http.StatusNotFound)

	storetest.Add(t, s.store, s.fishery, logbook.Lengths, "a", logbook.RowOf("date", "2011-07-05"), logbook.RowOf("carapace", "70", "count", "200"))
	v.call(http.MethodGet, "/api/v1/fisheries/glovers/targets?season=2011", "").want(http.StatusOK, `"period":"2011-07"`, `"got":200`, `"trips":1`)
	v.get("/f/glovers/sampling?season=2011").want(http.StatusOK, "Every animal came from one trip", "August 2011", "Short")
}

func TestEveryKindHasABlankFormOnTheHomePage(t *testing.T) {
	t.Parallel()
	v := newSite(t, "kenya").as(logbook.Sampler)
	home := v.get("/f/kenya-traps/enter")
	for _, kind := range logbook.Kinds() {
		home.want(http.StatusOK, "/f/kenya-traps/"+kind.Name+"/blank")
		v.get("/f/kenya-traps/"+kind.Name+"/blank").want(http.StatusOK, "%PDF")
	}
}
