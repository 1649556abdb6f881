package quota_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	_ "github.com/catchbook/catchbook/assessment/seeded"
)

func TestFishingMortalityUndoesTheHarvestRate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f, m := rapid.Float64Range(0, 10).Draw(t, "f"), rapid.Float64Range(0, 5).Draw(t, "m")
		if got, ok := quota.FishingMortality(quota.HarvestRate(f, m), m); !ok || math.Abs(got-f) > 1e-9 {
			t.Errorf("got %g, %v", got, ok)
		}
	})
	if f, ok := quota.FishingMortality(1, 0.3); ok {
		t.Errorf("F = %g takes the whole stock", f)
	}
}

func plainTrial() quota.Trial {
	rule := halfRule()
	rule.Checkpoints = []int{2, 4}
	return quota.Trial{
		Rule: rule, Effort: slices.Repeat([]float64{100}, 20), FLimit: 1,
		Spread: 2, CPUESD: 0.25, QSD: 0.1, Hyperstability: 1, Simulations: 600, Seed: 1,
	}
}

func mustCompare(t *testing.T, trial quota.Trial) quota.Comparison {
	t.Helper()
	c, err := trial.Run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

var figuresOnly = cmpopts.IgnoreUnexported(quota.Performance{})

func TestAWiderBandRaisesFewerFalseAlarmsOnTheSameSeasons(t *testing.T) {
	trial := plainTrial()
	narrow := mustCompare(t, trial)
	trial.Rule.Threshold = 0.4
	wide := mustCompare(t, trial)
	if diff := cmp.Diff(narrow.Fixed, wide.Fixed, figuresOnly); diff != "" {
		t.Errorf("a fixed quota met other seasons:\n%s", diff)
	}
	if wide.Stepped.FalseAlarm >= narrow.Stepped.FalseAlarm {
		t.Errorf("false alarms went from %g to %g", narrow.Stepped.FalseAlarm, wide.Stepped.FalseAlarm)
	}
}

func TestATrialIsTheSameInOtherUnitsAndOnOtherCores(t *testing.T) {
	trial := plainTrial()
	want := mustCompare(t, trial)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	trial.Rule.Abundance, trial.Rule.Q, trial.Effort = trial.Rule.Abundance*2.2, trial.Rule.Q/60, slices.Repeat([]float64{6000}, 20)
	if diff := cmp.Diff(want, mustCompare(t, trial), figuresOnly, cmpopts.EquateApprox(1e-9, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestARaisedQuotaReopensAClosedFishery(t *testing.T) {
	trial := plainTrial()
	// Any stock large enough to earn a rise gives up its whole quota in period 1, before the first
	// checkpoint. If the fishery stayed closed, the rule could only lose catch.
	trial.Effort[0], trial.CPUESD, trial.QSD, trial.Rule.Step = 1000, 0, 0, 0.25
	if c := mustCompare(t, trial); c.Stepped.Yield <= c.Fixed.Yield {
		t.Errorf("the yield is %g with a rise and %g without", c.Stepped.Yield, c.Fixed.Yield)
	}
}

func TestImpossibleTrialsAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		spoil func(*quota.Trial)
		code  string
	}{
		"no rows":         {func(t *quota.Trial) { t.Effort = nil }, assessment.TooFewObservations},
		"no effort":       {func(t *quota.Trial) { clear(t.Effort) }, assessment.TooFewObservations},
		"late checkpoint": {func(t *quota.Trial) { t.Effort = t.Effort[:3] }, assessment.BadOption},
		"limit at target": {func(t *quota.Trial) { t.FLimit = t.Rule.F }, assessment.BadOption},
		"endless":         {func(t *quota.Trial) { t.Effort, t.Simulations = slices.Repeat(t.Effort, 500), 1e6 }, assessment.BadOption},
	} {
		trial := plainTrial()
		c.spoil(&trial)
		if _, err := trial.Run(t.Context(), nil); phrase.CodeOf(err) != c.code {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
