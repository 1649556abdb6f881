package runs

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func (d *field) removals(asOf logbook.Date) analysis.SeasonRemovals {
	d.t.Helper()
	scope := d.scope("2020")
	scope.AsOf = asOf
	seasons, err := d.analyst.Removals(d.t.Context(), d.f, *scope)
	d.must(err)
	return seasons[0]
}

func (d *field) wantAccounts(got []analysis.Removal, want ...string) {
	d.t.Helper()
	var texts []string
	for _, r := range got {
		texts = append(texts, fmt.Sprintf("%s %s %.6g", r.Source, r.State, r.Amount.Number()))
	}
	if !slices.Equal(texts, want) {
		d.t.Errorf("the accounts are %q, want %q", texts, want)
	}
}

// smallCreel estimates 10 × (3 + 9) = 120 animals, a quarter on 1 January and the rest on the 16th.
func (d *field) smallCreel() {
	d.frame(logbook.Shifts, "2020", "", "20")
	for day, kept := range map[string]string{"01": "3", "16": "9"} {
		d.enter(logbook.Shifts, "", "site=Pier date=2020-01-"+day)
		d.enter(logbook.Interviews, "", "site=Pier hours=2 date=2020-01-"+day, "kept="+kept)
	}
}

func TestEachSectorIsCountedOnceAndWhatIsNotSampledIsNotZero(t *testing.T) {
	d := newField(t, "weight_unit = \"kg\"\n"+wholeYear+"[biology]\nbait_mortality = 0.1", "trap:traps")
	if s := d.removals(0); !s.Total.IsZero() || len(s.Lacking) != 3 {
		t.Errorf("with no records the removals are %+v", s)
	}
	d.enter(logbook.Logs, "", "date=2020-01-01 vessel=A", "traps=100 kept=1000 weight=500")
	d.enter(logbook.Receipts, "", "date=2020-01-01 receipt=1", "weight=400")
	s := d.removals(0)
	d.wantAccounts(s.Counted, "logs estimated 1000", " not_sampled NaN", " not_sampled NaN")
	d.wantAccounts(s.Compared, "receipts estimated 800")

	d.smallCreel()
	d.enter(logbook.Receipts, "", "date=2020-01-02 receipt=2", "weight=200")
	d.enter(logbook.Logs, "", "date=2020-01-02 vessel=A", "traps=100 kept=0 bait=250 soak_days=28")
	d.wantAccounts(d.removals(0).Counted, "receipts estimated 1200", "creel estimated 120", "logs estimated 50")
	d.wantAccounts(d.removals(logbook.NewDate(2020, 3, 1)).Counted, "receipts estimated 1200", "creel not_estimated NaN", "logs estimated 50")

	d.frame(logbook.Cards, "2020", "", "30")
	for card := range 24 {
		d.enter(logbook.Cards, "", fmt.Sprint("year=2020 card=", card), fmt.Sprint("date=2020-02-01 kept=", 4+card%2*2))
		if card == 1 { // too few are back to be preferred
			d.wantAccounts(d.removals(0).Compared, "logs estimated 1000", "cards estimated 150")
		}
	}
	s = d.removals(0)
	d.wantAccounts(s.Counted, "receipts estimated 1200", "cards estimated 150", "logs estimated 50")
	d.wantAccounts(s.Compared, "logs estimated 1000", "creel estimated 120")
	d.wantNear("the total", s.Total.Number(), 1400, exact)
	d.wantNear("its upper limit", s.Upper.Number(), 1400+2.0686576*30*math.Sqrt(0.2/23), exact)
	if s.Lacking != nil {
		t.Errorf("the total lacks %v", s.Lacking)
	}
}

func TestAFisheryInWeightHasAllItsRemovalsInWeightOrNone(t *testing.T) {
	const settings = "weight_unit = \"lb\"\ncatch_in = \"weight\"\n" + wholeYear +
		"[limits]\nmin_carapace_mm = 100\n[biology]\nbait_mortality = 0.1\nlw_a = 4.5359237\nlw_b = 1"
	d := newField(t, settings, "trap:traps")
	d.smallCreel()
	d.enter(logbook.Logs, "", "date=2020-01-01 vessel=A", "traps=100 weight=500 bait=200 soak_days=28")
	d.wantAccounts(d.removals(0).Counted, "logs estimated 500", "creel not_estimated NaN", "logs estimated 20")
	d.enter(logbook.Logs, "", "date=2020-02-01 vessel=A", "traps=100 weight=150 kept=100")
	d.wantAccounts(d.removals(0).Counted, "logs estimated 650", "creel estimated 180", "logs partial 20")
	d.enter(logbook.Lengths, "", "date=2020-01-01 source=creel", "carapace=200 count=30")
	d.wantAccounts(d.removals(0).Counted[1:2], "creel estimated 240")
}

func TestCardsOfOnlyOneOfASeasonsYearsArePartial(t *testing.T) {
	d := newField(t, winter, "hoop")
	d.frame(logbook.Cards, "2020", "", "10")
	d.enter(logbook.Cards, "", "year=2020 card=1", "date=2020-02-01 kept=50", "date=2020-10-01 kept=4")
	d.enter(logbook.Cards, "", "year=2020 card=2 fished=no")
	d.wantAccounts(d.removals(0).Counted, " not_sampled NaN", "cards partial 20", " not_applicable NaN")
}

func TestRecreationalCatchJoinsTheSeriesAndLeavesTheCatchRateAlone(t *testing.T) {
	d := newField(t, wholeYear, "dive")
	d.enter(logbook.Logs, "", "date=2020-01-01 vessel=A", "hours=10 kept=100")
	d.enter(logbook.Logs, "", "date=2020-01-22 vessel=A", "hours=10 kept=50")
	series := func(method string) (*assessment.Table, []phrase.Phrase, error) {
		scope := d.scope("2020")
		scope.Recreational = true
		return d.analyst.Table(t.Context(), d.f, analysis.TableRequest{Method: method, Table: "series", Scope: *scope})
	}
	if _, _, err := series("leslie"); phrase.CodeOf(err) != assessment.MissingTable {
		t.Errorf("adding a catch that was not sampled gave %v", err)
	}
	d.smallCreel()
	table, notes, err := series("leslie")
	d.must(err)
	if got, want := fmt.Sprint(table.Rows), "[[1 130 13] [3 90 ] [4 50 10]]"; got != want {
		t.Errorf("the series is %s, want %s", got, want)
	}
	d.wantNotes(notes, "tables.series.added")
	if _, _, err := series("quota-adjust"); err == nil {
		t.Error("the recreational catch was counted against the commercial quota")
	}
	d.wantAccounts(d.removals(0).Counted[:1], "logs estimated 150")
}

func TestRecreationalCatchOfAnUnfinishedPeriodIsNotGivenToAMethod(t *testing.T) {
	d := newField(t, wholeYear, "dive")
	d.enter(logbook.Logs, "", "date=2020-01-01 vessel=A", "hours=10 kept=100")
	d.frame(logbook.Cards, "2020", "", "2")
	d.enter(logbook.Cards, "", "year=2020 card=1", "date=2020-01-02 kept=10")
	d.enter(logbook.Cards, "", "year=2020 card=2", "date=2020-01-08 kept=5")
	scope := d.scope("2020")
	scope.Recreational, scope.AsOf = true, logbook.NewDate(2020, 1, 9)
	table, _, err := d.analyst.Table(t.Context(), d.f, analysis.TableRequest{Method: "leslie", Table: "series", Scope: *scope})
	if d.must(err); fmt.Sprint(table.Rows) != "[[1 110 11]]" {
		t.Errorf("the series is %v", table.Rows)
	}
}

func TestCatchThatIsMissingInTheClosedTimeMakesTheRemovalsPartial(t *testing.T) {
	d := newField(t, winter, "dive")
	d.enter(logbook.Logs, "", "date=2021-05-01 vessel=A", "hours=5 weight=40")
	d.wantAccounts(d.removals(0).Counted[:1], "logs not_estimated NaN")
	d.enter(logbook.Logs, "", "date=2020-10-01 vessel=A", "hours=5 kept=7")
	d.wantAccounts(d.removals(0).Counted[:1], "logs partial 7")
}

// workSchedule draws every morning from first to last, and works those of one stratum, or of both. Each finds 3 animals kept.
func (d *field) workSchedule(first, last logbook.Date, stratum string) {
	plan := schedule.Plan{First: first, Last: last, Sites: []schedule.Site{{Name: "Pier", Priority: 1}}, Times: []schedule.Span{{Start: "08:00", End: "12:00"}}}
	plan.WeekdayShifts, plan.WeekendShifts = len(plan.Days(schedule.Weekday)), len(plan.Days(schedule.Weekend))
	drawn, err := d.store.DrawSchedule(d.t.Context(), d.f, plan, storetest.Change)
	d.must(err)
	for _, shift := range drawn.Shifts {
		if stratum == "" || stratum == shift.Stratum {
			d.enter(logbook.Shifts, "", "site=Pier date="+shift.Date.String())
			d.enter(logbook.Interviews, "", "site=Pier hours=2 date="+shift.Date.String(), "kept=3")
		}
	}
}

const fortnight = "[season]\nopens = \"06-01\"\ncloses = \"06-14\"\n" // in 2020, from a Monday

func june(day int) logbook.Date { return logbook.NewDate(2020, 6, day) }

func TestACreelSurveyOfPartOfTheSeasonIsPartial(t *testing.T) {
	d := newField(t, fortnight, "dive")
	d.workSchedule(june(1), june(7), "")
	d.wantAccounts(d.removals(june(7)).Counted[1:2], "creel estimated 21")
	d.wantAccounts(d.removals(0).Counted[1:2], "creel partial 21")
	d.workSchedule(june(8), june(14), schedule.Weekday)
	d.wantAccounts(d.removals(june(12)).Counted[1:2], "creel estimated 36")
	d.wantAccounts(d.removals(0).Counted[1:2], "creel partial 36")
}

func TestAScheduleHoldsWhenTheOpeningIsMovedIntoIt(t *testing.T) {
	d := newField(t, fortnight, "dive")
	d.workSchedule(june(1), june(14), "")
	d.flush()
	d.f.Seasons = map[string]logbook.SeasonSettings{"2020": {Opens: "06-08"}}
	d.wantAccounts(d.removals(0).Counted[1:2], "creel estimated 21")
	if before, _ := d.assess("creel", "2019", "").Result.Estimate("harvest"); before.Value != 21 {
		t.Errorf("the week before the opening has a harvest of %v", before.Value)
	}
}
