// Package advice turns an assessment into advice: a stock-recruitment curve,
// benchmarks and the stock's status against them, and projections.
package advice

import "github.com/catchbook/catchbook/assessment"

const family = "advice"

// The codes of this package's own refusals.
const (
	noContrast     = "no_contrast"     // the spawning stock never changes
	sprUnreachable = "spr_unreachable" // no F cuts spawning per recruit so far
	cannotReplace  = "cannot_replace"  // the stock has no equilibrium above 0
)

var (
	positive    = assessment.Above(0)
	notNegative = assessment.AtLeast(0)
	percentage  = positive.Below(100)
)

func number(name, fallback string, bounds assessment.Bounds) assessment.Option {
	return assessment.Option{Name: name, Type: assessment.Number, Default: fallback, Bounds: bounds}
}

func integer(name, fallback string, bounds assessment.Bounds) assessment.Option {
	return assessment.Option{Name: name, Type: assessment.Integer, Default: fallback, Bounds: bounds}
}
