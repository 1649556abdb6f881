package planning

import (
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// Origin is where a number in a plan came from.
type Origin string

// The origins.
const (
	Typed     Origin = "typed"
	Settings  Origin = "settings"
	Standing  Origin = "rule"      // the rule that the season has now
	Fitted    Origin = "fit"       // the past seasons
	Cautious  Origin = "cautious"  // the low end of what weakly depleted seasons allow
	Reference Origin = "reference" // a reference point
	Assumed   Origin = "assumed"
)

// Value is a number with its origin. The zero Value is not known.
type Value struct {
	Number float64
	Origin Origin
}

// Known reports whether there is a number.
func (v Value) Known() bool { return v.Origin != "" }

// option writes the value for a method; empty if it is not known.
func (v Value) option() string {
	if !v.Known() {
		return ""
	}
	return assessment.FormatNumber(v.Number)
}

func given(v *float64, origin Origin) Value {
	if v == nil {
		return Value{}
	}
	return Value{*v, origin}
}

// estimated rounds a number to the digits that a page shows, so that what is adopted is what was read.
func estimated(v float64, origin Origin) Value { return Value{plain.Significant(v, 3), origin} }

func numberList(values []float64) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = assessment.FormatNumber(v)
	}
	return strings.Join(texts, ",")
}
