package quota

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const (
	mostSimulations = 1_000_000
	// mostSteps bounds the periods simulated and reread at checkpoints, over all seasons of one rule.
	mostSteps = 500_000_000
	// seasonsPerBatch seasons share a stream of random numbers, whichever core they run on.
	seasonsPerBatch = 250
	// fixed is the response of a quota that never changes.
	fixed Response = "fixed"
)

// Trial tests a rule on simulated seasons. Its fields are the options of [Test].
type Trial struct {
	// Rule is tried with each response in turn. Effort, not its SeasonPeriods, gives the season's length.
	Rule Rule
	// Effort is what the fleet would fish in each period, from the first, if there were no quota.
	Effort []float64
	// FLimit is the F, above the rule's target, that counts as overfishing.
	FLimit float64
	// Spread sets the true opening stock: Rule.Abundance * Spread^U, with U uniform from -1 to 1.
	Spread float64
	// CPUESD and QSD are the standard deviations of log catchability between periods, and between seasons.
	CPUESD, QSD float64
	// Hyperstability is the power of the stock that catch rates follow.
	Hyperstability float64
	Simulations    int
	Seed           int
}

// Performance is how one way of setting the quota did. Each figure is a share of 1.
type Performance struct {
	// OverLimit is the share of seasons whose catch over opening stock exceeded HarvestRate(FLimit, M).
	OverLimit float64
	// Yield is all the catch, over all that the target F would have allowed had the stock been known.
	Yield float64
	// QuotaReached is the share of seasons that used up their final quota.
	QuotaReached float64
	// FalseAlarm is the share of seasons with a low or high checkpoint when the stock is just as expected.
	FalseAlarm float64

	sample []assessment.Point // catch over opening stock, against opening stock, in the first seasons
}

// Comparison is the performance of a fixed quota and of each response, on the same seasons.
type Comparison struct {
	Threshold                    float64
	Fixed, Stepped, Proportional Performance
}

// Run simulates the seasons. progress, which may be nil, hears the share done, from several goroutines.
// Trials with one seed and one length of season meet the same seasons, so chance does not blur their differences.
func (t Trial) Run(ctx context.Context, progress func(share float64)) (Comparison, error) {
	t.Rule.SeasonPeriods = len(t.Effort)
	if err := t.check(); err != nil {
		return Comparison{}, err
	}
	n := (t.Simulations + seasonsPerBatch - 1) / seasonsPerBatch
	batches, err := fit.Replicate(ctx, n, t.Seed, progress, func(i int, random *rand.Rand) (tallies, error) {
		return t.runBatch(ctx, random, min(seasonsPerBatch, t.Simulations-i*seasonsPerBatch)), ctx.Err()
	})
	if err != nil {
		return Comparison{}, err
	}
	var sum tallies
	for _, batch := range batches {
		for r := range sum {
			sum[r].merge(batch[r])
		}
	}
	c := Comparison{t.Rule.Threshold, sum[0].performance(), sum[1].performance(), sum[2].performance()}
	if !fit.Finite(c.Fixed.Yield, c.Stepped.Yield, c.Proportional.Yield) {
		return Comparison{}, series.OutOfRange()
	}
	return c, nil
}

func (t Trial) check() error {
	if err := t.checkLimit(); err != nil {
		return err
	}
	sound := fit.Finite(t.FLimit, t.Spread, t.CPUESD, t.QSD, t.Hyperstability) && t.Spread >= 1 && min(t.CPUESD, t.QSD) >= 0 &&
		t.Hyperstability > 0 && t.Simulations >= 1 && t.Simulations <= mostSimulations
	if !sound {
		return phrase.Refuse(assessment.BadOption, "rule-test.bad_trial", "most", mostSimulations)
	}
	if !slices.ContainsFunc(t.Effort, func(e float64) bool { return e != 0 }) {
		return phrase.Refuse(assessment.TooFewObservations, "rule-test.no_effort")
	}
	if err := t.Rule.check(make([]float64, len(t.Effort)), t.Effort); err != nil {
		return err
	}
	steps := len(t.Effort)
	for _, k := range t.Rule.Checkpoints {
		steps += k
	}
	if most := mostSteps / steps; t.Simulations > most {
		return phrase.Refuse(assessment.BadOption, "rule-test.too_much_work", "most", most)
	}
	if !fit.Finite(t.Rule.Abundance*t.Spread, math.Log(t.Rule.Abundance/t.Spread)) {
		return series.OutOfRange()
	}
	return nil
}

func (t Trial) checkLimit() error {
	if t.FLimit <= t.Rule.F {
		return phrase.Refuse(assessment.BadOption, "rule-test.limit_not_above_target", "limit", phrase.Exact(t.FLimit), "target", phrase.Exact(t.Rule.F))
	}
	return nil
}
