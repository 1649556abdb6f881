package planning

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
)

// limitOverTarget gives the limit of F where no reference point lies above the target.
const limitOverTarget = 1.5

// Thresholds returns the thresholds that a plan compares, as shares of 1.
func Thresholds() []float64 { return []float64{0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5} }

// Trial is the fourth step: how the rule does on simulated seasons.
type Trial struct {
	// Lacks says why there was no test; the rest is then empty.
	Lacks phrase.Phrase
	// Effort is the season whose effort the simulated fleet puts in.
	Effort PastSeason
	// Limit is the F that counts as overfishing, and LimitPoint its name if it is a reference point.
	Limit      Value
	LimitPoint string
	// Noise is the log standard deviation of catch rates between periods, and QNoise that of catchability between seasons.
	Noise, QNoise Value
	// Run is that of rule-test.
	Run *runs.Run
	// Chosen is the outcome at the rule's threshold, and Across those at every threshold, rising.
	Chosen quota.Comparison
	Across []quota.Comparison
}

// Tested reports whether the trial has figures.
func (t Trial) Tested() bool { return t.Across != nil }

// Performance returns how one of [Responses] did.
func Performance(c quota.Comparison, response quota.Response) quota.Performance {
	switch response {
	case quota.Proportional:
		return c.Proportional
	case quota.Stepped:
		return c.Stepped
	default:
		return c.Fixed
	}
}

func (d drafting) test(ctx context.Context) (err error) {
	t := &d.Trial
	switch t.Effort = d.effortSeason(); {
	case t.Effort.Effort == 0:
		t.Lacks = phrase.Say("plan.trial.no_effort")
	case !d.Proposal.Refusal.IsZero():
		t.Lacks = d.Proposal.Refusal
	case !d.Stock.Q.Known():
		t.Lacks = phrase.Say("plan.trial.no_q")
	}
	if !t.Lacks.IsZero() {
		return nil
	}
	t.Limit, t.LimitPoint = d.limit()
	t.Noise, t.QNoise = d.Stock.noise(), d.Stock.qNoise()
	spec := runs.Spec{Method: quota.Test.Name, Scope: new(analysis.OneSeason(t.Effort.Year)), Options: d.proposedOptions()}
	delete(spec.Options, "response")
	delete(spec.Options, "season_periods")
	maps.Copy(spec.Options, map[string]string{
		"f_limit": t.Limit.option(), "spread": d.Table.Spread.option(), "cpue_sd": t.Noise.option(), "q_sd": t.QNoise.option(),
	})
	if t.Run, err = d.run(ctx, phrase.Say("plan.run.trial"), spec); err != nil {
		return err
	}
	if t.Run.Result == nil {
		t.Lacks = phrase.Say("plan.trial.refused", "season", t.Effort.Name(), "why", t.Run.Refusal.Text)
		return nil
	}
	t.Chosen = comparison(*d.Proposal.Rule.Threshold, t.Run.Result)
	return d.tryThresholds(ctx, spec)
}

// tryThresholds repeats the test at each of the thresholds. With one seed, all meet the same seasons.
func (d drafting) tryThresholds(ctx context.Context, spec runs.Spec) error {
	spec.Options, spec.Vary = maps.Clone(spec.Options), new(sensitivity.ParseVariation("threshold", numberList(Thresholds())))
	delete(spec.Options, "threshold")
	r, err := d.run(ctx, phrase.Say("plan.run.thresholds"), spec)
	if err != nil {
		return err
	}
	t := &d.Trial
	t.Across = []quota.Comparison{t.Chosen}
	for i, threshold := range Thresholds() {
		if r.Sensitivity != nil && r.Sensitivity.Variants[i].Result != nil && threshold != t.Chosen.Threshold {
			t.Across = append(t.Across, comparison(threshold, r.Sensitivity.Variants[i].Result))
		}
	}
	slices.SortFunc(t.Across, func(a, b quota.Comparison) int { return cmp.Compare(a.Threshold, b.Threshold) })
	return nil
}

func comparison(threshold float64, r *assessment.Result) quota.Comparison {
	rules := r.Table("rules")
	row := func(i int) quota.Performance {
		cell := func(column string) float64 { return rules.Cell(i, column).Number() }
		return quota.Performance{OverLimit: cell("p_over_limit"), Yield: cell("yield_share"), QuotaReached: cell("p_quota_reached"), FalseAlarm: cell("false_alarm")}
	}
	return quota.Comparison{Threshold: threshold, Fixed: row(0), Stepped: row(1), Proportional: row(2)}
}

// effortSeason returns the season chosen, or else the one with most effort, which a quota held back least.
func (d drafting) effortSeason() (most PastSeason) {
	for _, p := range d.Stock.Past {
		if p.Year == d.Choices.whole(EffortOf) && p.Effort > 0 {
			return p
		}
	}
	for _, p := range d.Stock.Past[max(0, len(d.Stock.Past)-usualSeasons):] {
		if p.Effort >= most.Effort {
			most = p
		}
	}
	return most
}

func (d drafting) limit() (limit Value, point string) {
	r := d.Reference
	if typed := d.Choices.value(Limit); typed.Known() {
		return typed, ""
	}
	for _, point := range []string{"f_spr20", "fmax"} {
		if r.Chosen != nil && r.Chosen.F[point] > r.F.Number {
			return Value{r.Chosen.F[point], Reference}, point
		}
	}
	return estimated(limitOverTarget*r.F.Number, Assumed), ""
}

// noise returns the scatter of catch rates about the fit. That is noise only if the model fits; otherwise the method's default stands.
func (s Stock) noise() Value {
	if fit := s.Fit(); fit != nil && !s.Weak() && !fit.Warned("poor_fit") && !fit.Warned("low_ess") {
		sigma, _ := fit.Estimate("sigma")
		return estimated(sigma.Value, Fitted)
	}
	return assumedByTest("cpue_sd")
}

// qNoise adds the doubt about a fitted catchability to its assumed change between seasons, since a wrong q misleads
// the rule just as a changed one does. It reads the upper limit alone: under weak depletion the lower is set by a bound.
func (s Stock) qNoise() Value {
	assumed := assumedByTest("q_sd")
	if s.Q.Origin != Fitted && s.Q.Origin != Cautious {
		return assumed
	}
	const z80 = 1.2816 // the normal quantile of an 80% interval
	q, _ := s.Fit().Estimate("q")
	return estimated(math.Hypot(assumed.Number, math.Log(q.Upper.Number()/q.Value)/z80), Fitted)
}

func assumedByTest(name string) Value {
	option, _ := quota.Test.Option(name)
	usual, _ := assessment.ParseNumber(option.Default)
	return Value{usual, Assumed}
}
