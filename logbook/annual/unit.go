package annual

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// The units of a count of animals.
const (
	Numbers   = "numbers"
	Thousands = "thousands"
)

// Mass reads a unit of weight.
func Mass(text string) (logbook.Unit, bool) {
	unit, _ := logbook.ParseUnit(text)
	return unit, slices.Contains(logbook.WeightUnits(), unit)
}

// plainUnit spells a unit of weight in one way, so that "lbs" and "lb" are the same.
func plainUnit(text string) string {
	if unit, ok := Mass(text); ok {
		return string(unit)
	}
	if lower := strings.ToLower(text); lower == Numbers || lower == Thousands {
		return lower
	}
	return text
}

// UnitName returns the table's unit for reading. One of the user's own stands as they wrote it.
func (t *Table) UnitName() phrase.Phrase {
	if slices.Contains([]string{Numbers, Thousands, string(logbook.EffortHours), string(logbook.EffortTrips)}, t.Unit) {
		return phrase.Say("annual.unit." + t.Unit)
	}
	return phrase.Plain(t.Unit)
}

func (t *Table) hasWeights() bool {
	return t.Kind.Weighs() && (t.Has("weight") || t.Has("stock_weight"))
}

// CodeUnits is the code of the refusal to put figures in different units together.
const CodeUnits = "mixed_units"

// Count returns how many animals one of the table's units is, if it counts animals.
func (t *Table) Count() (float64, bool) {
	size, ok := map[string]float64{Numbers: 1, Thousands: 1000}[t.Unit]
	return size, ok
}

// MixedUnits is the refusal of figures that are in another unit than the table's.
func (t *Table) MixedUnits(theirs string) error {
	return phrase.Refuse(CodeUnits, "annual.mixed_units", "table", t.Name, "unit", t.Unit, "theirs", theirs)
}

// CheckTogether refuses the tables of one run if figures that the method adds or divides are in different units.
func CheckTogether(tables []*Table) error {
	for i, a := range tables {
		for _, b := range tables[:i] {
			both := []Kind{a.Kind, b.Kind}
			switch {
			case a.hasWeights() && b.hasWeights() && a.WeightUnit != b.WeightUnit:
				return phrase.Refuse(CodeUnits, "annual.two_units", "first", b.Name, "a", string(b.WeightUnit), "second", a.Name, "b", string(a.WeightUnit))
			case slices.Contains(both, Landings) && slices.Contains(both, EffortSamples) && !strings.EqualFold(a.Unit, b.Unit):
				return phrase.Refuse(CodeUnits, "annual.two_units", "first", b.Name, "a", b.Unit, "second", a.Name, "b", a.Unit)
			}
		}
	}
	return nil
}

// CheckWeights refuses a table whose weights cannot stand beside those of a run, which are in a unit.
func (t *Table) CheckWeights(unit logbook.Unit) error {
	if t.hasWeights() && t.WeightUnit != unit {
		return phrase.Refuse(CodeUnits, "annual.other_weights", "name", t.Name, "unit", string(t.WeightUnit), "theirs", string(unit))
	}
	return nil
}
