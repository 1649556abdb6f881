package analysis_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/words"
)

var none = math.NaN()

// Each case is one log, worked by hand. says is a part of what the notes must say.
func TestWhatCatchAndEffortMean(t *testing.T) {
	for _, c := range []struct {
		fact, top, gears       string
		lines                  []string
		catch, effort, wholeKg float64
		says                   string
	}{
		{"a day with no catch is effort", "", divers,
			[]string{"fisher=A gear=dive hours=5 kept=10 weight=6", "fisher=B gear=dive hours=3 kept=0"}, 10, 8, 6, ""},
		{"a period with effort and no catch keeps its effort", "", divers, []string{"gear=dive hours=3 kept=0"}, 0, 3, 0, ""},
		{"product lines repeat effort", "", divers,
			[]string{"fisher=A gear=dive hours=5 kept=4 weight=2", "fisher=A gear=dive hours=5 kept=10 weight=2 form=tail"}, 14, 5, 2 + 7, ""},
		{"lines of one product add up, and the largest sum is the effort", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=1", "fisher=A gear=dive hours=3 kept=1", "fisher=A gear=dive hours=4 kept=9 species=CONCH"}, 2, 5, 0, ""},
		{"another species is effort and not catch", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=6", "fisher=B gear=dive hours=4 kept=50 weight=9 species=CONCH"}, 6, 6, 0, ""},
		{"a species is the same in any case", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=6 species=lob", "fisher=A gear=dive hours=1 kept=1"}, 7, 3, 0, ""},
		{"a fisher is the same in any case", "", divers,
			[]string{"fisher=Ana gear=dive hours=2 kept=6", "fisher=ANA gear=dive hours=2 kept=1 form=tail"}, 7, 2, 0, ""},
		{"one fisher's gears are apart, and index gears add up", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=6", "fisher=A gear=hookah hours=3 kept=4"}, 10, 5, 0, ""},
		{"head meat is neither catch nor effort", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=6 weight=3", "gear=dive hours=9 kept=6 weight=1 form=head"}, 6, 2, 3, ""},
		{"released animals and bait are not catch", "", traps, []string{"traps=4 kept=6 released=3 bait=2"}, 6, 4, 0, ""},
		{"strings of traps add up", "", traps, []string{"traps=20 kept=5", "traps=30 kept=7", "traps=30 kept=1 species=CRAB"}, 12, 50, 0, ""},
		{"a trip is one for each log and gear", "", trips, []string{"fisher=A hours=5 kept=5", "fisher=B hours=6 kept=7"}, 12, 1, 0, ""},
		{"the gear's own median stands in for missing effort", "", divers, []string{
			"fisher=A gear=dive hours=2 kept=1", "fisher=B gear=dive hours=3 kept=1", "fisher=C gear=dive hours=10 kept=1",
			"fisher=D gear=hookah hours=20 kept=1", "fisher=E gear=dive kept=1", "fisher=E gear=dive kept=1 form=tail",
		}, 6, 35 + 3, 0, "1 of 5"},
		{"the median of an even number is half way", "", divers,
			[]string{"fisher=A gear=dive hours=2 kept=1", "fisher=B gear=dive hours=5 kept=1", "fisher=C gear=dive kept=1"}, 3, 10.5, 0, "median"},
		{"effort on one of a fisher's lines is enough", "", divers,
			[]string{"fisher=A gear=dive kept=3", "fisher=A gear=dive hours=4 kept=1 species=CONCH", "fisher=B gear=dive hours=9 kept=1"}, 4, 13, 0, ""},
		{"no hours is not missing hours", "", divers,
			[]string{"fisher=A gear=dive hours=0 kept=0", "fisher=B gear=dive hours=4 kept=2"}, 2, 4, 0, ""},
		{"with no median there is no effort", "", divers, []string{"gear=dive kept=8"}, 8, none, 0, "no log gives any"},
		{"an index gear with no median does not inflate the catch rate", "", divers,
			[]string{"gear=dive hours=5 kept=10", "gear=hookah kept=10"}, 20, 10, 0, "no log gives any"},
		{"other gears raise the effort", "", divers, []string{"gear=dive hours=5 kept=10", "gear=net kept=4"}, 14, 7, 0, ""},
		{"effort is empty if only other gears caught anything", "", divers, []string{"gear=dive hours=5 kept=0", "gear=net kept=4"}, 4, none, 0, ""},
		{"effort is empty if only other gears fished", "", divers, []string{"gear=net kept=4"}, 4, none, 0, ""},
		{"a line with no gear is catch and not effort", "", divers, []string{"gear=dive hours=5 kept=10", "hours=1 kept=2"}, 12, 6, 0, "names no gear"},
		{"a count comes from the mean weight in that form", "", traps, []string{
			"traps=1 kept=10 weight=2 form=tail", "traps=1 kept=30 weight=10 form=tail", "traps=1 weight=3 form=tail", "traps=1 kept=1 weight=5",
		}, 51, 3, 3*15 + 0.1*50 + 5, "Its count, 10, is estimated"},
		{"with no mean weight a line is missing, and so is its effort", "", traps,
			[]string{"fisher=A traps=5 kept=10", "fisher=B traps=5 weight=4"}, 10, 5, 4, "missing from the catch"},
		{"no weight is no animals", "", traps, []string{"traps=5 weight=0"}, 0, 5, 0, ""},
		{"a line with neither count nor weight is effort, and is reported", "", traps,
			[]string{"fisher=A traps=5 kept=10", "fisher=B traps=5"}, 10, 10, 0, "neither a count nor a weight"},
		{"a log with no lines is a trip of the only gear", "", trips, nil, 0, 1, 0, "neither a count nor a weight"},
		{"a log with no lines has no gear if there are several", "", divers, nil, 0, none, 0, "has no lines"},
		{"catch in weight is whole weight", byWeight, traps, []string{"traps=2 weight=500:g", "traps=2 kept=10 weight=2 form=tail"}, 7.5, 2, 7.5, ""},
		{"a weight comes from the mean weight", byWeight, traps, []string{"traps=2 kept=4 weight=2", "traps=2 kept=6"}, 5, 4, 5, "weight is estimated"},
		{"a count with no mean weight is missing from a catch in weight", byWeight, traps,
			[]string{"fisher=A traps=2 weight=3", "fisher=B traps=2 kept=6"}, 3, 2, 3, "missing from the catch"},
		{"none kept weighs nothing", byWeight, traps, []string{"traps=2 kept=0"}, 0, 2, 0, ""},
		{"tails with no count to go on are converted by the slope", byWeight, traps, []string{"traps=2 weight=2 form=tail"}, 6, 2, 6, "approximate"},
	} {
		t.Run(c.fact, func(t *testing.T) {
			o := newOffice(t, c.top, c.gears)
			o.log("06-02", "Ray", c.lines...)
			totals := o.totals("06-07")
			near(t, "catch", totals.Periods[0].Catch, c.catch)
			near(t, "effort", totals.Periods[0].Effort.Number(), c.effort)
			near(t, "whole weight", totals.WholeKg, c.wholeKg)
			wantNote(t, totals.Gaps, o.fishery.CatchIn, c.says)
		})
	}
}

func wantNote(t *testing.T, gaps analysis.Gaps, in logbook.CatchIn, part string) {
	t.Helper()
	var said string
	for _, note := range gaps.Notes(in) {
		said += words.For("en").Say(note) + "\n"
	}
	if !strings.Contains(said, part) {
		t.Errorf("the notes lack %q:\n%s", part, said)
	}
}

func TestAFormWithNoConversionIsReportedAndNeverTakenForZero(t *testing.T) {
	for top, want := range map[string]struct {
		catch, cpue float64
		says        string
	}{"": {14, 3.5, "missing from the whole weight"}, byWeight: {3, 1.5, "missing from the catch"}} {
		o := newOffice(t, top, traps)
		o.fishery.Forms = nil
		o.log("06-02", "Ray", "fisher=A traps=2 kept=4 weight=3", "fisher=B traps=2 kept=10 weight=2 form=tail")
		totals := o.totals("06-07")
		near(t, "catch", totals.Catch, want.catch)
		near(t, "catch rate", totals.CPUE().Number(), want.cpue)
		wantNote(t, totals.Gaps, o.fishery.CatchIn, want.says)
	}
}

func TestCatchInWeightIsInTheFisherysUnit(t *testing.T) {
	o := newOffice(t, byWeight, traps)
	o.fishery.WeightUnit = logbook.Pounds
	o.log("06-02", "Ray", "traps=1 weight=10", "traps=1 weight=0.45359237:kg")
	near(t, "catch", o.totals("06-07").Catch, 11)
	near(t, "whole weight", o.totals("06-07").WholeKg, 11*0.45359237)
}

func TestLogsAfterTheDateChangeNoFigure(t *testing.T) {
	o := newOffice(t, "", traps)
	o.log("06-02", "Ray", "fisher=A traps=2 kept=4 weight=2", "fisher=B weight=1")
	before := o.totals("06-07")
	o.log("06-08", "Ray", "fisher=A traps=50 kept=4 weight=20", "fisher=B traps=50 kept=1")
	if diff := cmp.Diff(before, o.totals("06-07"), cells); diff != "" {
		t.Error(diff)
	}
	near(t, "the first week's effort, a day later", o.totals("06-08").Periods[0].Effort.Number(), 2+50)
}

func TestPeriodsRunFromOpeningDayAndTheLastMayBeShort(t *testing.T) {
	o := newOffice(t, "period_days = 30", trips)
	for _, day := range []string{"06-01", "06-30", "07-01", "08-31"} {
		o.log(day, "Ray", "kept=1")
	}
	var got []float64
	for _, p := range o.totals("12-31").Periods {
		got = append(got, p.Catch)
	}
	if diff := cmp.Diff([]float64{2, 1, 0, 1}, got); diff != "" {
		t.Error(diff)
	}
	if series := o.status("08-31").Series; len(series) != 3 || series[2].First != date("08-30") || series[2].Last != date("08-31") {
		t.Errorf("the series should leave out the period with no logs, and end with two days: %+v", series)
	}
}

func TestCatchOutsideTheSeasonIsReportedApart(t *testing.T) {
	o := newOffice(t, "", trips)
	o.log("05-31", "Ray", "kept=1")
	o.log("06-01", "Ray", "kept=20")
	o.log("09-01", "Eel", "kept=300")
	s := o.status("")
	if s.Before.Catch != 1 || s.Catch != 20 || s.After.Catch != 300 || s.Vessels != 1 || s.AsOf != date("08-31") {
		t.Errorf("before %v, in %v, after %v, from %d vessels as of %v", s.Before.Catch, s.Catch, s.After.Catch, s.Vessels, s.AsOf)
	}
}

func TestTotalsByGearAndAreaCountTheirVessels(t *testing.T) {
	o := newOffice(t, "", divers)
	o.log("06-01", "Ray", "fisher=A gear=dive area=North hours=2 kept=10", "fisher=A gear=dive area=South hours=3 kept=5")
	o.log("06-02", "Ray", "gear=net area=South kept=7")
	o.log("06-02", "Eel", "gear=dive area=north kept=1")
	totals := o.totals("06-07")
	wantAreas := []analysis.Group{
		{Name: "North", Sum: analysis.Sum{Catch: 11, IndexCatch: 11, IndexEffort: 2 + 5, Logs: 2, Vessels: 2}},
		{Name: "South", Sum: analysis.Sum{Catch: 12, IndexCatch: 5, IndexEffort: 3, Logs: 2, Vessels: 1}},
	}
	if diff := cmp.Diff(wantAreas, totals.Areas); diff != "" {
		t.Error(diff)
	}
	dive, net := totals.Gears[0], totals.Gears[1]
	if dive.Catch != 16 || dive.Effort != 10 || dive.FilledEffort != 5 || dive.Vessels != 2 || net.Name != "net" || net.Effort != 1 || net.Vessels != 1 {
		t.Errorf("gears: %+v", totals.Gears)
	}
	if totals.Vessels != 2 || totals.Periods[0].Vessels != 2 {
		t.Errorf("%d vessels, and %d in the first week", totals.Vessels, totals.Periods[0].Vessels)
	}
}
