package yearbook

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	_ "github.com/catchbook/catchbook/assessment/seeded"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
)

func drawInterval(t *rapid.T) (value, lower, upper float64) {
	value = rapid.Float64Range(0.1, 3).Draw(t, "value")
	return value, value * rapid.Float64Range(0.3, 1).Draw(t, "down"), value * rapid.Float64Range(1, 3).Draw(t, "up")
}

func TestAStatusTakesASideOnlyWhenItsWholeIntervalDoesAndKeepsItsWarnings(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		result := &assessment.Result{}
		result.AddTable("fit", "year").Add(assessment.Int(2011))
		f, fLow, fHigh := drawInterval(t)
		b, bLow, bHigh := drawInterval(t)
		result.AddInterval("f_fmsy", f, 1, fLow, fHigh)
		result.AddInterval("b_bmsy", b, 1, bLow, bHigh)
		code := rapid.SampledFrom([]string{"", "retrospective_bias", "rival_fit", "poor_fit", "at_bound"}).Draw(t, "warning")
		if code != "" {
			result.Warn(code, "report.doubt.warned")
		}
		run := &runs.Run{ID: 1, Method: "production", Warnings: result.Warnings, Outcome: runs.Outcome{Result: result}}
		y := Year{Season: logbook.Season{Year: 2011}, Seasons: []Season{{Whole: true}}, Results: []*Result{{Run: run, Role: Finding}}}
		readings := y.Readings()
		if failed := code == "poor_fit" || code == "at_bound"; failed != (len(readings) == 0) {
			t.Fatalf("%d readings from a fit warned of %q", len(readings), code)
		}
		for _, r := range readings {
			beyond, within := fLow > 1, fHigh < 1
			if r.Question == Stock {
				beyond, within = bHigh < 1, bLow > 1
			}
			if (r.Verdict == Beyond) != beyond || (r.Verdict == Within) != within {
				t.Fatalf("%s is %s with an interval of %v to %v", r.Question, r.Verdict, r.Lower, r.Upper)
			}
			if slices.Contains(r.Doubts, Biased) != (code == "retrospective_bias") || (len(r.Doubts) > 0) != (code != "") {
				t.Fatalf("doubts %v for the warning %q", r.Doubts, code)
			}
		}
	})
}

func TestReadingsOnBothSidesAreDisputedWhateverElseIsSaid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		verdicts := rapid.SliceOfN(rapid.SampledFrom([]Verdict{Within, Beyond, Unclear}), 0, 5).Draw(t, "verdicts")
		var readings []Reading
		for _, v := range verdicts {
			readings = append(readings, Reading{Question: Fishing, Verdict: v})
		}
		got := Judge(readings, Fishing)
		if (got == Disputed) != (slices.Contains(verdicts, Within) && slices.Contains(verdicts, Beyond)) || (got == Unknown) != (len(verdicts) == 0) {
			t.Fatalf("%v judged %s", verdicts, got)
		}
		if other := Judge(readings, Stock); other != Unknown {
			t.Fatalf("readings on fishing say that the stock is %s", other)
		}
	})
}

func TestNoTrendIsClaimedThatItsIntervalsOrItsSeasonsDoNotSupport(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		result, y := &assessment.Result{}, Year{}
		index := result.AddTable("index", "period", "index", "lower", "upper")
		for year := range rapid.IntRange(1, 4).Draw(t, "seasons") {
			value, lower, upper := drawInterval(t)
			index.Add(assessment.Int(year), assessment.Num(value), assessment.Num(lower), assessment.Num(upper))
			periods := slices.Repeat([]analysis.Period{{Sum: analysis.Sum{Logs: 1}}}, rapid.SampledFrom([]int{1, 20, 20, 20}).Draw(t, "periods"))
			y.Seasons = append(y.Seasons, Season{Season: logbook.Season{Year: year}, Whole: rapid.IntRange(0, 4).Draw(t, "ended") > 0, Totals: &analysis.Totals{Periods: periods}})
		}
		y.Results = []*Result{{Role: Finding, Run: &runs.Run{Method: cpueIndex, Outcome: runs.Outcome{Result: result}}}}
		lower, upper := index.Numbers("lower"), index.Numbers("upper")
		for _, c := range y.RateChanges() {
			a, b := c.From.Year, c.To.Year
			if a >= b || !c.From.Whole || !c.To.Whole || c.From.LoggedPeriods() != c.To.LoggedPeriods() {
				t.Fatalf("compared unlike seasons %d and %d", a, b)
			}
			if (c.Direction == Higher) != (lower[b] > upper[a]) || (c.Direction == Lower) != (upper[b] < lower[a]) {
				t.Fatalf("%s, from %v–%v to %v–%v", c.Direction, lower[a], upper[a], lower[b], upper[b])
			}
		}
	})
}

func TestFishingIsNotWithinItsTargetWhileCatchIsStillToCome(t *testing.T) {
	status := &analysis.Status{Stock: &analysis.Stock{Target: &analysis.StockTarget{POver: 0.02}}}
	for phase, want := range map[analysis.Phase]Verdict{analysis.UnderWay: Unclear, analysis.Ended: Within} {
		status.Phase = phase
		if got := readDepletion(status)[0].Verdict; got != want {
			t.Errorf("%s: got %s, want %s", phase, got, want)
		}
	}
}

func TestSizesAloneOnlySuggestAStatus(t *testing.T) {
	sizes := Reading{Question: Fishing, Verdict: Beyond, Doubts: []Doubt{Equilibrium}}
	for other, want := range map[Verdict]bool{Unclear: true, Beyond: false, Within: false} {
		if got := OnlySuggested([]Reading{sizes, {Question: Fishing, Verdict: other}}, Fishing); got != want {
			t.Errorf("beside a reading that is %s: %v, want %v", other, got, want)
		}
	}
}

func TestAPanicInOneStepFailsTheReportAndNotTheServer(t *testing.T) {
	err := together(t.Context(), func(context.Context) error { return nil }, func(context.Context) error { panic("a fault") })
	if err == nil || !strings.Contains(err.Error(), "a fault") {
		t.Errorf("got %v", err)
	}
}
