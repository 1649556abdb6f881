package analysis_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// lowWeek has a first week of 6 animals an hour, for which the rule advises 3,000.
func lowWeek(t *testing.T) *office {
	t.Helper()
	o := newOffice(t, "", divers+rule)
	o.log("06-02", "Ray", "gear=dive hours=20 kept=120")
	return o
}

func TestTheRuleAdvisesOnCompletePeriodsAndChangesNothingItself(t *testing.T) {
	o := lowWeek(t)
	if s := o.status("06-06"); s.ActionNeeded() || s.Advice.Checkpoint != 0 {
		t.Errorf("a day before the checkpoint: %+v", s.Advice)
	}
	o.log("06-08", "Ray", "gear=dive hours=1 kept=500")
	for _, day := range []string{"06-07", "06-08"} {
		s := o.status(day)
		near(t, "advice", s.Advice.Quota, 3000)
		near(t, "quota in force", s.Quota.Number(), 5000)
		if !s.NeedsAnswer() || s.Advice.State != quota.Low {
			t.Errorf("%s: %+v", day, s.Advice)
		}
	}
	near(t, "what remains", o.status("06-08").Remaining.Number(), 5000-620)
}

func TestADecisionAnswersTheAdviceUntilItMovesOrTheNextCheckpoint(t *testing.T) {
	o := lowWeek(t)
	must(t, o.decide("06-03", logbook.SetQuota, 4500))
	if o.status("06-04").ActionNeeded() || !o.status("06-08").NeedsAnswer() {
		t.Error("a decision answers only the advice that there was when it was made")
	}
	must(t, o.decide("06-09", logbook.SetQuota, 4000))
	near(t, "the quota the day before", o.status("06-08").Quota.Number(), 4500)
	o.log("06-03", "Eel", "gear=dive hours=1 kept=7")
	if s := o.status("06-10"); s.ActionNeeded() || s.Advice.Answer == nil {
		t.Errorf("a move of under 1%% should not reopen the question: %+v", s.Advice)
	}
	if !o.status("06-21").NeedsAnswer() {
		t.Error("the next checkpoint should")
	}
	o.log("06-04", "Eel", "gear=dive hours=9 kept=83")
	s := o.status("06-10")
	near(t, "advice after a late log", s.Advice.Quota, 3500)
	near(t, "the advice that was answered", s.Advice.MovedFrom.Number(), 3000)
	if !s.NeedsAnswer() {
		t.Error("a late log moved the advice, and nobody was told")
	}
}

func TestOnlyTheAdviceAsShownCanBeAccepted(t *testing.T) {
	o := lowWeek(t)
	o.log("06-04", "Eel", "gear=dive hours=10 kept=90")
	if err := o.decide("06-08", logbook.AcceptAdvice, 3000); phrase.CodeOf(err) != logbook.CodeStale {
		t.Fatalf("accepting old advice gave %v", err)
	}
	must(t, o.decide("06-08", logbook.AcceptAdvice, 3500))
	if s := o.status("06-08"); s.Quota.Number() != 3500 || s.ActionNeeded() || len(s.Decisions) != 1 {
		t.Errorf("after accepting: quota %v, %+v", s.Quota, s.Decisions)
	}
}

func TestAQuotaThatWouldNeverComeIntoForceIsRefused(t *testing.T) {
	o := lowWeek(t)
	must(t, o.decide("06-10", logbook.SetQuota, 4500))
	if err := o.decide("06-08", logbook.AcceptAdvice, 3000); phrase.CodeOf(err) != logbook.CodeInvalid {
		t.Errorf("a cut dated before the quota in force gave %v", err)
	}
	must(t, o.decide("06-10", logbook.AcceptAdvice, 3000))
	near(t, "the quota in force", o.status("06-10").Quota.Number(), 3000)
}

func TestTheAdviceIsAnsweredByTheDecisionMadeLastWhateverItsDate(t *testing.T) {
	o := lowWeek(t)
	set := func(made, from string, quota float64) {
		change := logbook.Change{By: "manager", Why: "agreed", At: noon(date(made))}
		_, err := o.analyst.Decide(t.Context(), o.fishery, logbook.Decision{Season: 2020, Action: logbook.SetQuota, Date: date(from), Quota: quota, Change: change}, date(made))
		must(t, err)
	}
	set("06-03", "07-01", 4500)
	set("06-08", "06-08", 4000)
	if s := o.status("06-09"); s.NeedsAnswer() || s.Quota.Number() != 4000 {
		t.Errorf("the quota is %v, and the advice %+v", s.Quota, s.Advice)
	}
}

func noon(day logbook.Date) time.Time {
	year, month, date := day.Civil()
	return time.Date(year, month, date, 12, 0, 0, 0, time.Local)
}

func TestADecisionKeepsTheFiguresItWasMadeOn(t *testing.T) {
	o := lowWeek(t)
	want, _ := json.Marshal(o.status("06-08"))
	must(t, o.decide("06-08", logbook.AcceptAdvice, 3000))
	o.log("06-04", "Eel", "gear=dive hours=10 kept=90")
	_, then, err := o.analyst.Decision(t.Context(), o.fishery, o.fishery.Season(2020), o.status("06-08").Decisions[0].ID)
	must(t, err)
	if got, _ := json.Marshal(then); string(got) != string(want) {
		t.Errorf("kept %s\nwant %s", got, want)
	}
}

func TestAPlainQuotaIsProjectedAtTheRecentPaceWithAllCatchToDate(t *testing.T) {
	o := newOffice(t, "quota = 1000", trips)
	o.log("06-01", "Ray", "kept=200")
	o.log("06-10", "Ray", "kept=100") // 30 a day, and 700 to go
	if got := o.status("06-10").Outlook; got.Date != date("06-10").Add(24) || got.Basis != analysis.ByPace {
		t.Errorf("outlook: %+v", got)
	}
	if got := o.status("07-15").Outlook; got.Basis != "" || !got.Date.IsZero() {
		t.Errorf("with no catch for three weeks: %+v", got)
	}
	o.log("06-11", "Ray", "kept=700")
	if s := o.status("06-12"); !s.NeedsClosing() || s.Outlook.Date != date("06-11") || s.Remaining.Number() != 0 {
		t.Errorf("at the quota: %+v", s.Outlook)
	}
}

func TestTheProjectedDateFallsInTheRulesClosingPeriodAndFollowsTheQuotaInForce(t *testing.T) {
	o := newOffice(t, "", divers+rule)
	for range 4 {
		o.log("06-02", "Ray", "gear=dive hours=20 kept=190")
	}
	s := o.status("06-07")
	closing, _ := s.Rule.Estimate("closing_period")
	if got := s.Calendar().Period(s.Outlook.Date); s.Outlook.Basis != analysis.ByRule || float64(got) != closing.Value {
		t.Errorf("the date is in period %d, and the rule closes in %v", got, closing.Value)
	}
	must(t, o.decide("06-07", logbook.SetQuota, 900)) // 140 to go, at about 100 a day
	if got := o.status("06-07").Outlook.Date; got != date("06-09") {
		t.Errorf("a quota of 900 is reached on %v", got)
	}
}

func TestAFisheryIsClosedFromOneDecisionUntilTheNext(t *testing.T) {
	o := lowWeek(t)
	if o.decide("06-09", logbook.Reopen, 0) == nil {
		t.Error("an open fishery was reopened")
	}
	must(t, o.decide("06-10", logbook.Close, 0))
	if o.decide("06-11", logbook.Close, 0) == nil {
		t.Error("a closed fishery was closed")
	}
	must(t, o.decide("06-15", logbook.Reopen, 0))
	o.log("06-12", "Ray", "gear=dive hours=2 kept=9")
	for day, closed := range map[string]bool{"06-09": false, "06-10": true, "06-14": true, "06-15": false} {
		if s := o.status(day); (s.Closure != nil) != closed || s.ActionNeeded() == closed {
			t.Errorf("%s: closure %v, action needed %v", day, s.Closure, s.ActionNeeded())
		}
	}
	near(t, "catch while closed", o.status("06-20").CatchWhileClosed, 9)
}

func TestAClosureDecidedForTomorrowNeedsNoFurtherAction(t *testing.T) {
	o := newOffice(t, "quota = 10", trips)
	o.log("06-01", "Ray", "kept=10")
	change := logbook.Change{By: "manager", Why: "reached", At: time.Date(2020, 6, 2, 9, 0, 0, 0, time.UTC)}
	_, err := o.analyst.Decide(t.Context(), o.fishery, logbook.Decision{Season: 2020, Action: logbook.Close, Date: date("06-03"), Change: change}, date("06-02"))
	must(t, err)
	if !o.status("06-01").ActionNeeded() || o.status("06-02").ActionNeeded() {
		t.Error("the closure should be known from the day it was decided, and not before")
	}
}

func TestAVesselIsQuietOnceItsSilenceIsLongForIt(t *testing.T) {
	o := newOffice(t, "", trips)
	for vessel, days := range map[string][]string{
		"Daily": {"06-10", "06-11", "06-12"}, "Seldom": {"06-01", "06-11"}, "Busy": {"06-12", "06-13"}, "Gone": {"2019-06-05"},
	} {
		for _, day := range days {
			o.log(day, vessel, "kept=10")
		}
	}
	s := o.status("06-20")
	want := analysis.Completeness{
		LatestLog: date("06-13"), QuietVessels: 1, QuietShare: 3.0 / 7, AbsentVessels: 1, Absent: []string{"Gone"},
		Quiet: []analysis.QuietVessel{{Name: "Daily", LastLog: date("06-12"), Logs: 3}}, Gaps: s.Completeness.Gaps,
	}
	if diff := cmp.Diff(want, s.Completeness); diff != "" {
		t.Error(diff)
	}
	if ended := o.status("").Completeness; ended.QuietVessels+ended.AbsentVessels > 0 {
		t.Error("no vessel is quiet once the season has ended")
	}
}

func TestDaysThatTheFisheryWasClosedAreNoSilence(t *testing.T) {
	o := newOffice(t, "", trips)
	o.log("2019-06-05", "Gone", "kept=10")
	o.log("06-02", "Ray", "kept=10")
	must(t, o.decide("06-03", logbook.Close, 0))
	must(t, o.decide("07-01", logbook.Reopen, 0))
	for day, want := range map[string]int{"07-02": 0, "07-08": 1} {
		if c := o.status(day).Completeness; c.QuietVessels != want || c.AbsentVessels != want {
			t.Errorf("%s: quiet %v, absent %v", day, c.Quiet, c.Absent)
		}
	}
}

func TestEarlierSeasonsAreComparedOnTheSameDayOfTheSeason(t *testing.T) {
	o := newOffice(t, "", trips)
	o.log("2018-06-10", "Ray", "kept=5")
	o.log("2018-06-11", "Ray", "kept=7")
	if e := o.status("06-10").Earlier; len(e) != 1 || e[0].Season != 2018 || e[0].CatchBySameDay != 5 || e[0].Catch != 12 {
		t.Errorf("earlier seasons: %+v", e)
	}
}

func TestWhatWasNotMeasuredIsAbsentFromAStatus(t *testing.T) {
	o := newOffice(t, "", traps)
	o.log("06-01", "Ray", "kept=5")
	if s := o.status("06-10"); !s.WholeKg.IsZero() || !s.Effort.IsZero() || !s.Quota.IsZero() || s.Rule != nil || s.LeslieRefusal == nil {
		t.Errorf("status: %+v", s)
	}
}

func TestADayToComeIsShownAsToday(t *testing.T) {
	o := newOffice(t, "", traps)
	if s := o.status("2199-01-01"); s.AsOf > o.fishery.Today() {
		t.Errorf("the status is as of %v", s.AsOf)
	}
}

func TestAMethodIsGivenCompletePeriodsAndTheSettings(t *testing.T) {
	o := lowWeek(t)
	o.log("06-16", "Ray", "gear=dive hours=1 kept=500")
	scope := analysis.Scope{From: 2020, To: 2020, AsOf: date("06-16")}
	series, notes, err := o.analyst.Table(t.Context(), o.fishery, analysis.TableRequest{Method: "quota-adjust", Table: "series", Scope: scope})
	must(t, err)
	options := analysis.Options(o.fishery, quota.Adjust, scope.Last(o.fishery))
	maps.Copy(options, analysis.TableOptions(o.fishery, quota.Adjust, "series", scope))
	want := map[string]string{
		"f": "0.6931471805599453", "m": "0", "abundance": "10000", "q": "0.001", "checkpoints": "1,3", "expected": "plain",
		"as_of": "2", "periods_per_year": "52", "season_periods": "14",
	}
	if diff := cmp.Diff(want, options) + cmp.Diff([][]string{{"1", "120", "20"}}, series.Rows); diff != "" {
		t.Error(diff)
	}
	if len(notes) == 0 || notes[0].Key != "analysis.note.unfinished_left_out" {
		t.Errorf("notes: %v", notes)
	}
	if options := analysis.Options(o.fishery, depletion.LeslieMethod, o.fishery.Season(2020)); len(options) > 0 {
		t.Errorf("leslie takes nothing from the settings, and was given %v", options)
	}
}

// BenchmarkStatus has 50,000 logs of five lines in the season.
func BenchmarkStatus(b *testing.B) {
	o := newOffice(b, "", divers+rule)
	log := func(n int) logbook.Record {
		var crew []string
		for fisher := range 5 {
			crew = append(crew, fmt.Sprintf("fisher=F%d gear=dive hours=%d kept=%d weight=2 form=tail", 5*(n%600)+fisher, 3+(n+fisher)%5, 5+n%9))
		}
		return record(fmt.Sprint(n), date("06-01").Add(n/600%92).String(), fmt.Sprint("V", n%600), crew...)
	}
	const logs = 50_000
	must(b, o.store.Batch(b.Context(), o.fishery, storetest.Change, func(batch *store.Batch) error {
		for n := range logs {
			r := log(n)
			must(b, r.Check(o.fishery, o.fishery.Today()).Err())
			if _, _, err := batch.Add(r, logbook.Source{}); err != nil {
				return err
			}
		}
		return nil
	}))
	b.Run("first", func(b *testing.B) {
		for b.Loop() {
			o.analyst = analysis.New(o.store)
			o.status("08-30")
		}
	})
	// As of 28 August, day 85 is in the current period, and day 83 in one whose stock must be fitted again.
	for name, day := range map[string]int{"after each new log": 85, "after each late log": 83} {
		b.Run(name, func(b *testing.B) {
			o.status("08-28")
			for b.Loop() {
				b.StopTimer()
				o.logs++
				o.put(log(600*(92*o.logs+day) + o.logs%600))
				b.StartTimer()
				o.status("08-28")
			}
		})
	}
}
