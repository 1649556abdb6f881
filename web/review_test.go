package web

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

const (
	queuePath  = "/f/glovers/review"
	gloversAPI = "/api/v1/fisheries/glovers"
)

// diveJSON is a log of one diver's 20 animals, which is flagged if they weigh 400 lb.
func diveJSON(id, day, vessel string, pounds int) string {
	return fmt.Sprintf(`{"id": %q, "date": %q, "vessel": %q, "lines": [{"fisher": "Ana", "gear": "sailboat", "hours": 5, "kept": 20, "weight": %d}]}`, id, day, vessel, pounds)
}

func (v *visitor) sendsDive(id, day, vessel string, pounds int) reply {
	v.site.t.Helper()
	return v.call(http.MethodPost, logsAPI, diveJSON(id, day, vessel, pounds))
}

func verdictForm(state, reason string, records ...string) url.Values {
	return url.Values{"state": {state}, "reason": {reason}, "record": records}
}

func TestAFlaggedRecordIsReturnedToItsSamplerAndCorrected(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler).sendsDive("heavy", "2011-07-01", "Marisol", 400).want(http.StatusCreated, "odd_mean_weight")
	s.as(logbook.Sampler).sendsDive("early", "2011-06-01", "Gaviota", 30).want(http.StatusCreated, "closed_season")
	p := s.browse(logbook.Manager, browsertest.Phone)
	p.Go(queuePath)
	p.Click("#choose-all")
	if chosen := p.Count("[name=record]:checked"); chosen != 2 {
		t.Fatalf("%d records are chosen, not both", chosen)
	}
	p.Click("#choose-all")
	p.Click(`[value="logbook/1/heavy"]`)
	p.Fill("#reason", "Is 400 lb a slip for 40?")
	p.Screenshots("review-queue")
	p.Follow("button[value=returned]")
	p.WaitText("main", "1 record returned")

	p.UseSignIn(s.as(logbook.Sampler).secret)
	p.Go("/")
	p.WaitText("#returned", "Is 400 lb a slip for 40?")
	p.Screenshots("review-returned")
	p.Follow("#returned .button")
	p.WaitText("main", "Is 400 lb a slip for 40?")
	p.Fill("#line-1-weight", "40")
	p.Fill("#reason", "It was 40")
	p.Follow("#save")
	p.WaitText("#history", "Corrected by sampler")
	p.Go("/")
	if p.Count("#returned") != 0 {
		t.Error("the corrected record is still shown as returned")
	}

	p.UseSignIn(s.as(logbook.Manager).secret)
	p.Go("/f/glovers/logbook/records/heavy")
	p.WaitText("#history", "Returned for correction by manager")
	p.Screenshots("review-record")
	v, err := s.store.Record(t.Context(), s.fishery, logbook.Logs, "heavy")
	if err != nil || v.Number != 3 || v.State != logbook.Active || len(v.Flags) != 0 || v.Lines[0].Text(logbook.ColWeight) != "40" {
		t.Errorf("the record ends as %+v, %v", v, err)
	}
}

func TestTheQueueFiltersPagesAndActsOnAllOrNone(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler, manager := s.as(logbook.Sampler), s.as(logbook.Manager)
	for i := range recordsAPage + 1 {
		sampler.sendsDive(fmt.Sprintf("d%02d", i), "2011-07-01", fmt.Sprint("Boat ", i), 400)
	}
	storetest.Add(t, s.store, s.fishery, logbook.Lengths, "small", logbook.RowOf("date", "2011-06-20"), logbook.RowOf("carapace", "60"))
	manager.get(queuePath).want(http.StatusOK, "1 to 50 of 52")
	manager.get(queuePath+"?page=9").want(http.StatusOK, "51 to 52 of 52")
	manager.get(queuePath+"?flag=undersized").want(http.StatusOK, "1 to 1 of 1")
	manager.get(queuePath+"?kind=logbook").want(http.StatusOK, "of 51")

	manager.post(queuePath, verdictForm("excluded", "", "logbook/1/d00")).want(http.StatusUnprocessableEntity, `"logbook/1/d00"`, " checked")
	manager.post(queuePath, verdictForm("confirmed", "")).want(http.StatusUnprocessableEntity, "Tick at least one")
	manager.post(queuePath, verdictForm("returned", "Check", "logbook/1/d00", "lengths/1/small")).want(http.StatusUnprocessableEntity, "cannot sign in", "of 52")
	manager.post(queuePath, verdictForm("confirmed", "", "logbook/1/d00", "lengths/1/small")).want(http.StatusOK, "2 records confirmed", "of 50")
	manager.post(queuePath, verdictForm("excluded", "Late", "logbook/1/d01", "logbook/1/d00")).want(http.StatusConflict, "Nothing was changed", "Boat 0", "of 50")
	manager.get(queuePath+"?tab=confirmed").want(http.StatusOK, "1 to 2 of 2")

	manager.call(http.MethodPut, logsAPI+"/d01/state", `{"state": "returned", "version": 1, "reason": "Weigh again"}`).want(http.StatusOK, `"returned"`)
	manager.call(http.MethodPut, logsAPI+"/d02/state", `{"state": "lost", "version": 1, "reason": "x"}`).want(http.StatusUnprocessableEntity)
	manager.call(http.MethodPut, gloversAPI+"/review", `{"state": "excluded", "reason": "x", "records": [{"kind": "logbook", "id": "d02", "version": 1}]}`).want(http.StatusOK)
	sampler.get(gloversAPI+"/returned").want(http.StatusOK, "Weigh again", `"total":1`)
	manager.get(gloversAPI+"/review").want(http.StatusOK, `"total":48`)
	manager.get(gloversAPI+"/status?season=2011").want(http.StatusOK, `"flagged_logs":48`, `"catch":1000`)
}

func TestALockedSeasonRefusesChangesButAcknowledgesAResend(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager := s.as(logbook.Manager)
	manager.sendsDive("in", "2011-07-01", "Marisol", 30)
	const season = "/f/glovers/settings/seasons/2011"
	manager.post(season+"/lock", typedForm("locked=true&reason=")).want(http.StatusUnprocessableEntity)
	manager.post(season+"/lock", typedForm("locked=true&reason=Report issued")).want(http.StatusOK, "Locked by manager", "Report issued")
	manager.sendsDive("in", "2011-07-01", "Marisol", 30).want(http.StatusOK)
	manager.sendsDive("late", "2011-07-02", "Marisol", 30).want(http.StatusUnprocessableEntity, `"locked"`, "ask a manager to unlock")
	manager.post("/f/glovers/lengths/new", typedForm("id=l&date=2011-07-04&animals=90")).want(http.StatusUnprocessableEntity, "Report issued")
	manager.get("/f/glovers/logbook/records/in").want(http.StatusOK, "Report issued").lacks(`id="correct"`)
	s.as(logbook.Admin).post(season+"/season_dates", typedForm("base=1&seasons.2011.opens=2011-07-05")).want(http.StatusUnprocessableEntity, "which is locked")
	manager.call(http.MethodPut, gloversAPI+"/locks/2199", `{"locked": true, "reason": "x"}`).want(http.StatusUnprocessableEntity, "can be locked after")
	manager.call(http.MethodPut, gloversAPI+"/locks/2011", `{"locked": false, "reason": "A late log"}`).want(http.StatusOK, "A late log", "Report issued")
	manager.sendsDive("late", "2011-07-02", "Marisol", 30).want(http.StatusCreated)
}

func TestAfterAMergeAPhoneStillSendsTheOldSpelling(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager, fisher := s.as(logbook.Manager), s.as(logbook.Fisher)
	fisher.sendsDive("a", "2011-07-01", testVessel, 30).want(http.StatusCreated)
	manager.sendsDive("b", "2011-07-02", "Sea Starr", 30)
	const rename = "/f/glovers/registers/rename?of=vessels"
	manager.get("/f/glovers/registers").want(http.StatusOK, "two spellings of one name")
	manager.get(rename+"&from=Sea+Star&to=sea+starr").want(http.StatusOK, "Merge “Sea Star” into “Sea Starr”", "1 record gets")
	manager.post(rename, typedForm("from=Sea Star&to=Sea Starr&merge=false&reason=One boat")).want(http.StatusUnprocessableEntity, "already has")
	manager.post(rename, typedForm("from=Sea Star&to=Sea Starr&merge=true&reason=One boat")).want(http.StatusOK, "Also read from: seastar").lacks("two spellings")
	fisher.sendsDive("a", "2011-07-01", testVessel, 30).want(http.StatusOK, "Sea Starr", "One boat")
	fisher.sendsDive("c", "2011-07-03", testVessel, 30).want(http.StatusCreated, "Sea Starr")
	fisher.get(logsAPI + "/b").want(http.StatusOK)
	if u, err := s.store.User(t.Context(), "fisher"); err != nil || u.Vessel != "Sea Starr" {
		t.Errorf("the fisher is %+v, %v", u, err)
	}
	manager.post("/f/glovers/registers?of=sites", typedForm("name=Pier")).want(http.StatusOK, "is in the register")
	manager.post("/f/glovers/registers?of=sites", typedForm("name=PIER")).want(http.StatusUnprocessableEntity, "already has")
	manager.get("/f/glovers/registers?of=fishers").want(http.StatusOK, "Ana", `"Records">3<`)
}

func TestTheMatchingPageListsLandingsWithNoLog(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager := s.as(logbook.Manager)
	manager.sendsDive("a", "2011-07-01", "Marisol", 30)
	for id, vessel := range map[string]string{"R1": "Marisol", "R2": "Ghost"} {
		storetest.Add(t, s.store, s.fishery, logbook.Receipts, id, logbook.RowOf("date", "2011-07-01", "receipt", id, "vessel", vessel), logbook.RowOf("weight", "30"))
	}
	manager.get("/f/glovers/matching?season=2011").want(http.StatusOK, "50%", "1.5 lb", "Ghost").lacks("Marisol")
	manager.get(gloversAPI+"/matching?season=2011").want(http.StatusOK, `"mean_kg":0.68`)
}

func TestALongQueueIsCountedOnlySoFarAheadAndCanBePagedToItsEnd(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	err := s.store.Batch(t.Context(), s.fishery, storetest.Change, func(b *store.Batch) (err error) {
		for i := 0; i < mostCounted+recordsAPage && err == nil; i++ {
			small := logbook.Record{Kind: logbook.Lengths, ID: fmt.Sprint(i), Parent: logbook.RowOf("date", "2011-06-20"), Lines: []logbook.Row{logbook.RowOf("carapace", "60")}}
			if err = small.Check(s.fishery, s.fishery.Today()).Err(); err == nil {
				_, _, err = b.Add(small, logbook.Source{})
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	manager := s.as(logbook.Manager)
	manager.get(queuePath).want(http.StatusOK, "1 to 50 of more than 5,000", "page=2")
	manager.get(queuePath+"?page=2").want(http.StatusOK, "51 to 100 of 5,050")
	manager.get(queuePath+"?page=999").want(http.StatusOK, "5,001 to 5,050 of 5,050")
	manager.get(gloversAPI+"/review").want(http.StatusOK, `"total":5050`)
}
