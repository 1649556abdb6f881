package quota

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/catchbook/catchbook/assessment"
)

// seasonsDrawn is how many seasons the figure shows.
const seasonsDrawn = 200

// responses are tried in this order, and tallies holds a tally for each.
var responses = [...]Response{fixed, Stepped, Proportional}

type tallies [len(responses)]tally

// tally adds up the seasons under one response.
type tally struct {
	seasons, overLimit, reached, alarms int
	catch, allowed                      float64
	sample                              []assessment.Point
}

func (t *tally) merge(other tally) {
	t.seasons += other.seasons
	t.overLimit += other.overLimit
	t.reached += other.reached
	t.alarms += other.alarms
	t.catch += other.catch
	t.allowed += other.allowed
	t.sample = append(t.sample, other.sample[:min(len(other.sample), seasonsDrawn-len(t.sample))]...)
}

func (t *tally) performance() Performance {
	n := float64(t.seasons)
	return Performance{
		OverLimit: float64(t.overLimit) / n, Yield: t.catch / t.allowed,
		QuotaReached: float64(t.reached) / n, FalseAlarm: float64(t.alarms) / n, sample: t.sample,
	}
}

// fleet fishes one simulated season after another.
type fleet struct {
	Trial
	survival      survival
	target, limit float64 // harvest rates
	// pressure is catchability times effort in each period, before hyperstability.
	pressure []float64
	// catch and effort are the records that the rule sees.
	catch, effort []float64
}

// outcome is how a season ended.
type outcome struct {
	catch            float64
	reached, alarmed bool
}

// runBatch plays two seasons in each round: one with an unknown stock, and an ordinary one, in which any alarm is false.
func (t Trial) runBatch(ctx context.Context, random *rand.Rand, seasons int) (all tallies) {
	n := len(t.Effort)
	f := fleet{
		Trial: t, survival: t.Rule.survival(), target: HarvestRate(t.Rule.F, t.Rule.M), limit: HarvestRate(t.FLimit, t.Rule.M),
		pressure: make([]float64, n), catch: make([]float64, n), effort: make([]float64, n),
	}
	for i := 0; i < seasons && ctx.Err() == nil; i++ {
		opening := t.Rule.Abundance * math.Pow(t.Spread, 2*random.Float64()-1)
		f.drawPressure(random)
		for r, response := range responses {
			f.count(&all[r], opening, f.fish(opening, response))
		}
		f.drawPressure(random)
		// The responses do not differ until the first alarm, so one season serves both.
		if f.fish(t.Rule.Abundance, Stepped).alarmed {
			all[1].alarms++
			all[2].alarms++
		}
	}
	return all
}

func (f *fleet) drawPressure(random *rand.Rand) {
	u := f.QSD * (random.NormFloat64() - f.QSD/2)
	for t, effort := range f.Effort {
		f.pressure[t] = f.Rule.Q * effort * math.Exp(u+f.CPUESD*(random.NormFloat64()-f.CPUESD/2))
	}
}

func (f *fleet) count(t *tally, opening float64, o outcome) {
	t.seasons++
	t.catch += o.catch
	t.allowed += f.target * opening
	if o.catch/opening > f.limit {
		t.overLimit++
	}
	if o.reached {
		t.reached++
	}
	if len(t.sample) < seasonsDrawn {
		t.sample = append(t.sample, assessment.Point{X: opening, Y: o.catch / opening})
	}
}

// fish plays the season whose pressure was last drawn.
func (f *fleet) fish(stock float64, response Response) outcome {
	rule := f.Rule
	rule.Response = response
	due, quota := rule.Checkpoints, f.target*rule.Abundance
	if response == fixed {
		due = nil
	}
	var o outcome
	for t := range f.Effort {
		f.catch[t], f.effort[t] = 0, 0
		if !Reached(o.catch, quota) {
			f.catch[t], f.effort[t] = f.land(t, stock, quota-o.catch)
		} else if len(due) == 0 {
			break
		}
		o.catch += f.catch[t]
		stock = f.survival.next(stock, f.catch[t])
		if len(due) == 0 || due[0] != t+1 {
			continue
		}
		due = due[1:]
		if c := rule.judge(f.catch[:t+1], f.effort[:t+1]); c.State.Counts() {
			quota, o.alarmed = max(c.RuleQuota, c.Catch), o.alarmed || c.State != Normal
		}
	}
	o.reached = Reached(o.catch, quota)
	return o
}

// land returns a period's catch and effort, both cut short if the quota left runs out.
func (f *fleet) land(t int, stock, left float64) (catch, effort float64) {
	pressure := f.pressure[t]
	if f.Hyperstability != 1 && pressure > 0 {
		pressure *= math.Pow(stock/f.Rule.Abundance, f.Hyperstability-1)
	}
	if catch = f.survival.catch(stock, pressure); catch > left {
		return left, f.Effort[t] * left / catch
	}
	return catch, f.Effort[t]
}
