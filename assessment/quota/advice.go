package quota

import (
	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
)

// slack keeps rounding from deciding a comparison that is exactly on the line.
const slack = 1e-9

// State is the verdict at a checkpoint.
type State string

// The states of a checkpoint.
const (
	Pending       State = "pending"         // its period has not ended
	TooLittleData State = "too_little_data" // too little effort to judge by
	High          State = "high"            // the catch rate is above the trigger band
	Low           State = "low"             // below it
	Normal        State = "normal"          // within it
)

// Counts reports whether a checkpoint in this state was judged, and so set the quota.
func (s State) Counts() bool { return s == High || s == Low || s == Normal }

// Checkpoint is the rule's verdict on the season from the opening to the end of one period.
type Checkpoint struct {
	Period int
	State  State

	// Unless the checkpoint is pending: the totals so far, what the rule asks
	// for, and that quota raised to the catch already landed.
	Catch, Effort, RuleQuota, Quota float64

	// Only if the checkpoint counts. ExpectedCPUE is 0 when more has been caught
	// than the expected stock could have yielded.
	ObservedCPUE, ExpectedCPUE, LowCPUE, HighCPUE, ImpliedAbundance float64
}

// Advice is what a rule makes of a season so far.
type Advice struct {
	Checkpoints []Checkpoint
	// Quota is the one now standing. RuleQuota is less if a cut came too late to be made in full.
	Quota, RuleQuota float64
	// Catch is all that has been landed.
	Catch float64
}

// Advise judges each checkpoint that has passed. Every one weighs the whole
// season so far and starts again from the initial quota, so changes never compound.
func (r Rule) Advise(catch, effort []float64) (Advice, error) {
	if err := r.check(catch, effort); err != nil {
		return Advice{}, err
	}
	a := Advice{Quota: r.InitialQuota(), RuleQuota: r.InitialQuota(), Catch: floats.Sum(catch)}
	for _, k := range r.Checkpoints {
		c := Checkpoint{Period: k, State: Pending}
		if k <= len(catch) {
			if c = r.judge(catch[:k], effort[:k]); c.State.Counts() {
				a.RuleQuota, a.Quota = c.RuleQuota, max(c.RuleQuota, c.Catch)
			}
			c.RuleQuota, c.Quota = a.RuleQuota, a.Quota
		}
		if !fit.Finite(c.Catch, c.Effort, c.Quota, c.ObservedCPUE, c.HighCPUE, c.ImpliedAbundance) {
			return Advice{}, series.OutOfRange()
		}
		a.Checkpoints = append(a.Checkpoints, c)
	}
	return a, nil
}

func (r Rule) judge(catch, effort []float64) Checkpoint {
	e := r.weigh(catch, effort)
	c := Checkpoint{Period: len(catch), State: TooLittleData, Catch: floats.Sum(catch), Effort: e.effort}
	if !r.enough(e) {
		return c
	}
	if r.Expected == Plain {
		e.expected, e.implied = r.Q*r.Abundance, e.observed/r.Q
	}
	c.ObservedCPUE, c.ExpectedCPUE, c.ImpliedAbundance = e.observed, max(0, e.expected), e.implied
	c.LowCPUE, c.HighCPUE = c.ExpectedCPUE*(1-r.Threshold), c.ExpectedCPUE*(1+r.Threshold)

	factor := 1.0
	switch ratio := e.observed / e.expected; {
	case e.expected <= 0 || ratio > 1+r.Threshold+slack:
		c.State, factor = High, 1+r.Step
	case ratio < 1-r.Threshold-slack:
		c.State, factor = Low, 1-r.Step
	default:
		c.State = Normal
	}
	if c.State != Normal && r.Response != Stepped {
		factor = min(max(e.implied/r.Abundance, 1-r.Cap), 1+r.Cap)
	}
	c.RuleQuota = r.InitialQuota() * factor
	return c
}

// Latest returns the checkpoint that set the standing quota, if any has.
func (a Advice) Latest() (Checkpoint, bool) {
	for i := len(a.Checkpoints) - 1; i >= 0; i-- {
		if a.Checkpoints[i].State.Counts() {
			return a.Checkpoints[i], true
		}
	}
	return Checkpoint{}, false
}

// Reached reports whether a catch has used up a quota, allowing for rounding.
func Reached(catch, quota float64) bool { return catch >= quota*(1-slack) }
