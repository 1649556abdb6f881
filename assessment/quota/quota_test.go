package quota_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/reports/words"
)

// halfRule gives an initial quota of 5,000 from a stock of 10,000.
func halfRule() quota.Rule {
	return quota.Rule{
		F: math.Ln2, Abundance: 10000, Q: 0.001, PeriodsPerYear: 52, SeasonPeriods: 52,
		Checkpoints: []int{2}, Threshold: 0.2, Cap: 0.5,
	}
}

// adjust runs the method with that rule on rows of period, catch, effort and season, parted by spaces.
func adjust(t *testing.T, rows string, options ...string) (*assessment.Result, error) {
	t.Helper()
	table := assessment.NewTable("period", "catch", "effort", "season")
	for row := range strings.FieldsSeq(rows) {
		table.Rows = append(table.Rows, strings.Split(row, ","))
	}
	req := assessment.Request{
		Tables:  map[string]*assessment.Table{"series": table},
		Options: map[string]string{"f": assessment.FormatNumber(math.Ln2), "m": "0", "abundance": "10000", "q": "0.001"},
	}
	for _, option := range options {
		name, value, _ := strings.Cut(option, "=")
		req.Options[name] = value
	}
	return quota.Adjust.Run(t.Context(), req)
}

func TestANoiselessSeasonImpliesItsTrueAbundance(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rule := halfRule()
		rule.M, rule.Checkpoints = rapid.Float64Range(0, 2).Draw(t, "m"), []int{6}
		truth := rapid.Float64Range(2000, 50000).Draw(t, "abundance")
		effort := rapid.SliceOfN(rapid.Float64Range(1, 200), 6, 6).Draw(t, "effort")
		whole, half := math.Exp(-rule.M/52), math.Exp(-rule.M/104)
		catch, stock := make([]float64, 6), truth
		for i, e := range effort {
			for range 50 { // settles on the catch that is q times effort times the period's mean stock
				catch[i] = rule.Q * e * (stock + stock*whole - catch[i]*half) / 2
			}
			stock = stock*whole - catch[i]*half
		}
		advice, err := rule.Advise(catch, effort)
		if err != nil || math.Abs(advice.Checkpoints[0].ImpliedAbundance/truth-1) > 1e-9 {
			t.Fatalf("got %+v, %v", advice, err)
		}
	})
}

func TestRecentEffortCountsIdlePeriodsButNotUnknownOnes(t *testing.T) {
	for _, c := range []struct {
		catch, effort []float64
		want          float64
	}{
		{[]float64{9, 9, 0, 9}, []float64{500, 30, 0, 60}, 30},
		{[]float64{9, 9, 9, 9}, []float64{500, 30, 0, 60}, 45},
		{[]float64{9}, []float64{0}, 0},
	} {
		if p, err := halfRule().Project(c.catch, c.effort, 5000); err != nil || p.Effort != c.want {
			t.Errorf("%v: got %g, %v", c, p.Effort, err)
		}
	}
}

func TestCatchingMoreThanTheExpectedStockIsHighWithNoRatio(t *testing.T) {
	result, err := adjust(t, "1,30000,0 2,100,10")
	if err != nil {
		t.Fatal(err)
	}
	row := result.Table("checkpoints")
	if row.Cell(0, "state").String() != "high" || row.Cell(0, "expected_cpue").Number() != 0 || !row.Cell(0, "ratio").IsZero() {
		t.Errorf("got %q", row.Rows)
	}
}

func TestTheSummaryTellsEachOutcomeTruly(t *testing.T) {
	for _, c := range []struct{ rows, option, says string }{
		{"", "cap=0.5", "the initial quota of 5,000 stands. No period has finished"},
		{"1,400,50 2,200,50", "cap=0.5", "below the trigger band. The rule advises a quota of 3,175 in place of the initial 5,000. That leaves 2,575"},
		{"1,400,50 2,200,50", "cap=0", "below the trigger band. The rule advises the initial quota of 5,000"},
		{"1,400,50 2,200,50", "season_periods=2", "ended with 2,575 of it uncaught"},
		{"1,400,50 2,200,50", "season_periods=3", "outlast the season"},
		{"1,3000,900 2,3000,900", "cap=0.5", "but 6,000 had been landed by then, so that is the quota. It was reached in period 2"},
	} {
		result, err := adjust(t, c.rows, c.option)
		if err != nil {
			t.Fatal(err)
		}
		if got := words.For("en").Say(result.Summary); !strings.Contains(got, c.says) {
			t.Errorf("got %q, want %q in it", got, c.says)
		}
	}
}

func TestImpossibleSeasonsAreRefused(t *testing.T) {
	for _, c := range []struct{ rows, option, code string }{
		{"1,5,5,2011 2,5,5,2012", "cap=0.5", assessment.BadValue},
		{"1,5,5,2011 2,5,5", "cap=0.5", assessment.BadValue},
		{"20110615,5,5", "cap=0.5", assessment.BadValue},
		{"1,5,5", "season_periods=1", assessment.BadOption},
		{"1,5,5", "checkpoints=2,2", assessment.BadOption},
	} {
		if _, err := adjust(t, c.rows, c.option); phrase.CodeOf(err) != c.code {
			t.Errorf("%v: got %v", c, err)
		}
	}
	if _, err := (quota.Rule{}).Advise(nil, nil); phrase.CodeOf(err) != assessment.BadOption {
		t.Errorf("an empty rule: %v", err)
	}
	if _, err := halfRule().Advise(slices.Repeat([]float64{1}, 3), []float64{1}); phrase.CodeOf(err) != assessment.BadValue {
		t.Errorf("unequal lengths: %v", err)
	}
}

func TestARuleMadeInGoIsHeldToTheBoundsOfTheOptions(t *testing.T) {
	for name, spoil := range map[string]func(*quota.Rule){
		"a threshold in percent": func(r *quota.Rule) { r.Threshold = 20 },
		"a cap in percent":       func(r *quota.Rule) { r.Cap = 50 },
		"a negative step":        func(r *quota.Rule) { r.Step = -0.25 },
		"a mistyped response":    func(r *quota.Rule) { r.Response = "stepped" },
		"a mistyped expectation": func(r *quota.Rule) { r.Expected = "simple" },
		"no least effort":        func(r *quota.Rule) { r.MinEffort = math.NaN() },
		"an endless season":      func(r *quota.Rule) { r.SeasonPeriods = math.MaxInt },
	} {
		rule := halfRule()
		spoil(&rule)
		if advice, err := rule.Advise([]float64{400, 200}, []float64{50, 50}); phrase.CodeOf(err) != assessment.BadOption {
			t.Errorf("%s: got a quota of %g, %v", name, advice.Quota, err)
		}
	}
}
