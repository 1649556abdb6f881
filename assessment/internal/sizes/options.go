package sizes

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Options that several methods declare alike.
var (
	Width = Positive("width")
	T0    = assessment.Option{Name: "t0", Type: assessment.Number, Default: "0"}
)

// Filters returns the options given, followed by those that select a table's rows.
func Filters(options ...assessment.Option) []assessment.Option {
	return append(slices.Clone(options),
		assessment.Option{Name: "sex", Type: assessment.Text, List: true},
		assessment.Option{Name: "years", Type: assessment.Integer, List: true, Bounds: anyYear})
}

// Number declares a number option; fallback is its default, or empty.
func Number(name, fallback string, bounds assessment.Bounds) assessment.Option {
	return assessment.Option{Name: name, Type: assessment.Number, Default: fallback, Bounds: bounds}
}

// Positive declares an optional number above 0.
func Positive(name string) assessment.Option { return Number(name, "", assessment.Above(0)) }

// NotNegative declares an optional number of 0 or more.
func NotNegative(name string) assessment.Option { return Number(name, "", assessment.AtLeast(0)) }

// Required returns the option as one that every run must give.
func Required(o assessment.Option) assessment.Option {
	o.Required = true
	return o
}

// Need refuses a run that lacks any of these options.
func Need(o *assessment.Options, names ...string) error {
	for _, name := range names {
		if !o.Has(name) {
			return assessment.MissingOption(name)
		}
	}
	return nil
}

// Together refuses a run that gives some of these options but not all.
func Together(o *assessment.Options, names ...string) error {
	if slices.ContainsFunc(names, o.Has) && Need(o, names...) != nil {
		return phrase.Refuse(assessment.BadOption, "length.options_together", "options", names)
	}
	return nil
}

// Below refuses a run that gives both options, unless the first is less than the second.
func Below(o *assessment.Options, low, high string) error {
	if o.Number(low) >= o.Number(high) {
		return misordered(o, "length.option_below", low, high)
	}
	return nil
}

// NotAbove is [Below], but allows the two to be equal.
func NotAbove(o *assessment.Options, low, high string) error {
	if o.Number(low) > o.Number(high) {
		return misordered(o, "length.option_not_above", low, high)
	}
	return nil
}

func misordered(o *assessment.Options, key, low, high string) error {
	return phrase.Refuse(assessment.BadOption, key,
		"low", low, "high", high, "low_value", phrase.Exact(o.Number(low)), "high_value", phrase.Exact(o.Number(high)))
}

// GrowthOf returns the curve that the options linf, k and t0 give.
func GrowthOf(o *assessment.Options) Growth {
	return Growth{Linf: o.Number("linf"), K: o.Number("k"), T0: o.Number("t0")}
}
