package depletion

import (
	"cmp"
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var (
	firstPeriodOption = assessment.Option{Name: "first_period", Type: assessment.Integer, Default: "1", Bounds: assessment.AtLeast(1)}
	lastPeriodOption  = assessment.Option{Name: "last_period", Type: assessment.Integer, Bounds: assessment.AtLeast(1)}
)

// periodRange is the periods that a run fits, in the table's numbering.
type periodRange struct{ first, last int }

func readPeriodRange(o *assessment.Options) (periodRange, error) {
	r := periodRange{first: o.Int(firstPeriodOption.Name), last: cmp.Or(o.Int(lastPeriodOption.Name), math.MaxInt)}
	if r.last < r.first {
		return r, phrase.Refuse(assessment.BadOption, "depletion.line.last_before_first", "first", r.first, "last", r.last)
	}
	return r, nil
}

// start says when the stock stood at N0.
func (r periodRange) start() phrase.Phrase {
	if r.first > 1 {
		return phrase.Say("depletion.line.summary.at_period", "period", r.first)
	}
	return phrase.Say("depletion.line.summary.at_opening")
}

// firstWithoutEffort returns the index of the first period that has catch but no effort, or -1.
// A model driven by effort cannot take such a period.
func firstWithoutEffort(catch, effort []float64) int {
	for t := range catch {
		if catch[t] > 0 && effort[t] == 0 {
			return t
		}
	}
	return -1
}
