// Package production holds the methods for annual series without ages: surplus
// production, in and out of equilibrium; raising sampled effort; the modified
// DeLury model; and FISMO, which works from catches alone.
package production

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The refusal codes of this package.
const (
	NoContrast          = "no_contrast"
	IndexRisesWithCatch = "index_rises_with_catch"
	CatchTooLarge       = "catch_too_large"
)

const (
	family = "production"

	poorFit               = "poor_fit"
	sensitivityIncomplete = "sensitivity_incomplete"

	mostYears      = 500 // of data
	mostYearsAhead = 200
	mostReruns     = 50 // values in a list of scenarios or sensitivity runs

	// rounding is the relative difference below which two numbers are the same one, reached by different sums.
	rounding = 1e-12
)

var (
	positive    = assessment.Above(0)
	notNegative = assessment.AtLeast(0)

	yearColumn  = assessment.Column{Name: "year", Type: assessment.Integer}
	catchColumn = assessment.Column{Name: "catch", Type: assessment.Number, Bounds: notNegative}
	retroOption = assessment.Option{Name: "retro", Type: assessment.Integer, Default: "0", Bounds: notNegative.AtMost(fit.MostPeels)}
)

// amountColumn declares a column of numbers that cannot be negative.
func amountColumn(name string, presence assessment.Presence) assessment.Column {
	return assessment.Column{Name: name, Type: assessment.Number, Presence: presence, Bounds: notNegative}
}

// limitReruns refuses a list option that asks for too many runs.
func limitReruns(o *assessment.Options, names ...string) error {
	for _, name := range names {
		if len(o.Numbers(name)) > mostReruns {
			return phrase.Refuse(assessment.BadOption, "assess.long_list", "option", name, "most", mostReruns)
		}
	}
	return nil
}

// numberOr returns an option, after giving it a default that depends on the data or on other options.
func numberOr(o *assessment.Options, name string, fallback float64) float64 {
	if !o.Has(name) && fit.Finite(fallback) {
		o.Set(name, assessment.Num(fallback))
	}
	return o.Number(name)
}

// badSeries is the refusal for slices, passed from Go, that could not have come from a table.
func badSeries() error { return phrase.Refuse(assessment.BadValue, "production.bad_series") }

// badSettings is the refusal for settings, passed from Go, that could not have come from the options.
func badSettings() error { return phrase.Refuse(assessment.BadOption, "production.bad_settings") }
