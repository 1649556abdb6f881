package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/reporttest"
)

const (
	lowSeasonQuery = "?season=2011&as_of=2011-06-30"
	lowSeasonPage  = "/f/glovers/season" + lowSeasonQuery
	lowSeasonForm  = "/f/glovers/season/decisions" + lowSeasonQuery
)

// lowSeason has a trigger that has fired on a catch of 1,200, and a vessel that has gone quiet.
func lowSeason(t *testing.T) *site {
	t.Helper()
	s := newSite(t, "glovers")
	s.addFleetDay("2011-06-15", "Tarpon", 40)
	s.addFleetDay("2011-06-28", "Marlin", 40)
	return s
}

func (s *site) addFleetDay(date, vessel string, kept int) {
	var crew []logbook.Row
	for i := range 15 {
		crew = append(crew, logbook.RowOf("fisher", fmt.Sprint(vessel, i), "gear", "sailboat", "hours", "20", "kept", fmt.Sprint(kept)))
	}
	storetest.Add(s.t, s.store, s.fishery, logbook.Logs, date+vessel, logbook.RowOf("date", date, "vessel", vessel), crew...)
}

func (r reply) find(pattern string) string {
	r.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(r.body)
	if match == nil {
		r.t.Fatalf("%s lacks %s", r.path, pattern)
	}
	return match[1]
}

func acceptance(page reply) url.Values {
	return url.Values{"action": {"accept"}, "advice": {page.find(`name="advice" value="([^"]+)"`)}, "date": {"2011-06-30"}, "reason": {"As the <rule> says"}}
}

func TestAManagerAcceptsTheAdviceAndTheDecisionKeepsItsFigures(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	manager := s.as(logbook.Manager)
	page := manager.get(lowSeasonPage).want(http.StatusOK, "Action is needed", "1,200", "Tarpon", "Logs may be missing")
	after := manager.post(lowSeasonForm, acceptance(page)).want(http.StatusOK, "The decision is recorded", "No action is needed", "As the &lt;rule&gt; says")
	s.addFleetDay("2011-06-29", "Marlin", 10)
	manager.get(lowSeasonPage).want(http.StatusOK, "1,350")
	kept := after.find(`href="(/f/glovers/season/decisions/[^"]+)"`)
	manager.get(kept).want(http.StatusOK, "Advice accepted", "Action is needed", "1,200", "Tarpon").lacks("1,350")
	s.as(logbook.Viewer).get(kept).want(http.StatusOK, "for managers only").lacks("1,200", "Tarpon")
	manager.get("/f/glovers/season/decisions/99?season=2011").want(http.StatusNotFound)
}

func TestAdviceThatHasChangedIsShownAgainAndNotAccepted(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	manager := s.as(logbook.Manager)
	old := acceptance(manager.get(lowSeasonPage))
	s.addFleetDay("2011-06-20", "Tarpon", 50)
	again := manager.post(lowSeasonForm, old).want(http.StatusConflict, "The advice has changed", "As the <rule> says")
	manager.post(lowSeasonForm, acceptance(again)).want(http.StatusOK, "The decision is recorded")
}

func TestADecisionNeedsAReasonADateAndAQuotaThatCanBeReadOneWay(t *testing.T) {
	t.Parallel()
	manager := lowSeason(t).as(logbook.Manager)
	set := func(quota, date, reason string) reply {
		return manager.post(lowSeasonForm, url.Values{"action": {"set"}, "quota": {quota}, "date": {date}, "reason": {reason}})
	}
	for _, quota := range []string{"", "-5", "18.000", "18,00", "1e4", "NaN", "many"} {
		set(quota, "2011-06-30", "Kept typing").want(http.StatusUnprocessableEntity, `id="quota-error"`, "Kept typing")
	}
	set("18000", "2011-06-30", " ").want(http.StatusUnprocessableEntity, `id="reason-error"`, `value="18000"`)
	set("18000", "30/6", "Why").want(http.StatusUnprocessableEntity, `id="date-error"`)
	set("18,000", "2011-06-30", "Why").want(http.StatusOK, "Quota set at 18,000 animals")
}

func TestAManagerClosesAndReopensTheFishery(t *testing.T) {
	t.Parallel()
	manager := lowSeason(t).as(logbook.Manager)
	decide := func(action, date string) reply {
		return manager.post(lowSeasonForm, url.Values{"action": {action}, "date": {date}, "reason": {"Storm"}})
	}
	decide("close", "2011-06-29").want(http.StatusOK, "closed since 29 June 2011", `value="reopen"`).lacks(`value="close"`)
	decide("reopen", "2011-06-30").want(http.StatusOK, "Fishery reopened", `value="close"`)
}

func TestAViewerSeesNoVesselOrFormNorTheCatchOfTwoVessels(t *testing.T) {
	t.Parallel()
	viewer := lowSeason(t).as(logbook.Viewer)
	viewer.get(lowSeasonPage).want(http.StatusOK, "is withheld").lacks("1,200", "gone quiet", "Tarpon", "Marlin", `name="reason"`)
	viewer.get("/api/v1/fisheries/glovers/status"+lowSeasonQuery).want(http.StatusOK, `"withheld":true`).lacks("1200", "Tarpon", "Marlin")
	viewer.post(lowSeasonForm, url.Values{"action": {"close"}, "date": {"2011-06-30"}, "reason": {"No"}}).want(http.StatusForbidden)
}

func TestTheStatusAPIGivesTheFiguresAndRefusesABadDate(t *testing.T) {
	t.Parallel()
	manager := lowSeason(t).as(logbook.Manager)
	var got struct {
		Season        int
		Catch, Effort float64
		Rule          struct {
			Tables struct{ Checkpoints []struct{ State string } }
		}
	}
	if err := json.Unmarshal([]byte(manager.get("/api/v1/fisheries/glovers/status?as_of=2011-06-30").body), &got); err != nil {
		t.Fatal(err)
	}
	if got.Season != 2011 || got.Catch != 1200 || got.Effort != 600 || got.Rule.Tables.Checkpoints[0].State != "low" {
		t.Errorf("got %+v", got)
	}
	manager.get("/api/v1/fisheries/glovers/status?as_of=30/6/2011").want(http.StatusUnprocessableEntity, "is not a date")
}

func TestTheBulletinDownloadsWithoutVesselNames(t *testing.T) {
	t.Parallel()
	pdf := lowSeason(t).as(logbook.Manager).get("/f/glovers/season/bulletin" + lowSeasonQuery).want(http.StatusOK)
	if got := pdf.header.Get("Content-Disposition"); !strings.Contains(got, "glovers-2011-bulletin-2011-06-30.pdf") {
		t.Errorf("it is sent as %s", got)
	}
	if text := reporttest.PDFText(t, []byte(pdf.body)); !strings.Contains(text, "1,200") || strings.Contains(text, "Tarpon") {
		t.Error(text)
	}
}

func TestAFisheryWithNoLogsSaysWhatToDoNext(t *testing.T) {
	t.Parallel()
	newSite(t, "kenya").as(logbook.Manager).get("/").want(http.StatusOK, "No logs for this season", "Enter a log", "Set a quota")
}
