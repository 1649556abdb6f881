// Package confidential decides which figures the public may not see, because
// they would tell what one or two vessels or fishers caught.
package confidential

import (
	"slices"

	"github.com/catchbook/catchbook/logbook"
)

// Rule withholds a figure that is drawn from fewer than Below vessels or fishers. The zero Rule withholds nothing.
type Rule struct{ Below int }

// For returns the rule of a fishery that has passed its check.
func For(f *logbook.Fishery) Rule { return Rule{Below: *f.ConfidentialBelow} }

// Hides reports whether a figure from that many vessels or fishers is withheld.
// One drawn from nobody is not: it is no data, and must be shown as such.
func (r Rule) Hides(from int) bool { return from > 0 && from < r.Below }

// Figure is an amount, never negative, and the number of vessels or fishers that it is drawn from.
type Figure struct {
	Value float64
	From  int
}

// Mask says what to withhold of a total and the parts that add up to it. Whatever
// else is said of a withheld part, such as its effort or share, is withheld with it.
type Mask struct {
	Parts []bool
	Total bool
}

// Split masks the parts of a total, such as a season's catch by gear, area or period.
//
// Subtraction gives the sum of the withheld parts, and several thin parts may all be one
// vessel's. So the smallest part that could have been shown is withheld with them, one above
// zero if there is one. If the withheld parts still add up to zero, the total goes too.
func (r Rule) Split(total Figure, parts []Figure) Mask {
	m := Mask{Parts: make([]bool, len(parts)), Total: r.Hides(total.From)}
	cover, withheld := -1, 0.0
	for i, part := range parts {
		switch {
		case r.Hides(part.From):
			m.Parts[i], withheld = true, withheld+part.Value
		case part.From > 0 && (cover < 0 || coversBetter(part.Value, parts[cover].Value)):
			cover = i
		}
	}
	if !m.Any() {
		return m
	}
	if cover >= 0 {
		m.Parts[cover], withheld = true, withheld+parts[cover].Value
	}
	m.Total = m.Total || withheld == 0
	return m
}

func coversBetter(value, than float64) bool { return value > 0 && (than == 0 || value < than) }

// Any reports whether anything is withheld. If so, nothing that echoes the parts, such as a model's fit to them, may be shown.
func (m Mask) Any() bool { return m.Total || slices.Contains(m.Parts, true) }
