package fit

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// WeightColumn declares the number that multiplies a row's squared residuals.
var WeightColumn = assessment.Column{Name: "weight", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0), Unitless: true}

// DefaultLevel is the level of a confidence interval unless another is asked for.
const DefaultLevel = 0.95

// LevelOption declares the level of a method's confidence intervals.
var LevelOption = assessment.Option{
	Name: "level", Type: assessment.Number, Default: assessment.FormatNumber(DefaultLevel), Bounds: assessment.Above(0).Below(1),
}

// YearAxis is the axis of a figure by year.
func YearAxis() assessment.Axis { return assessment.Axis{Label: phrase.Say("fit.year"), Whole: true} }

// Then joins two sentences, of which either may be missing.
func Then(first, second phrase.Phrase) phrase.Phrase {
	switch {
	case first.IsZero():
		return second
	case second.IsZero():
		return first
	}
	return phrase.Say("fit.sentences", "first", first, "second", second)
}
