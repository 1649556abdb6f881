package reports

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/words"
)

// mostDecimals is where a column stops aligning its digits and writes each number for itself.
const mostDecimals = 9

// columnFormat returns how to write a column so that its digits align: with
// the decimals that give a typical value three significant digits, less any
// that are zero in every row. Whole numbers in a bare column are years or the like.
func columnFormat(p *words.Printer, values []float64, bare bool) func(float64) string {
	var sizes []float64
	for _, v := range values {
		if v != 0 && !math.IsNaN(v) {
			sizes = append(sizes, math.Abs(v))
		}
	}
	if len(sizes) == 0 {
		return p.Number
	}
	slices.Sort(sizes)
	typical, largest := sizes[len(sizes)/2], sizes[len(sizes)-1]
	decimals := rounding.Decimals(typical)
	if allWhole(sizes, 2*math.Pow10(decimals)) && typical < 1e4 {
		decimals++ // a class's mid-point of 102.5 must not read as 103
	}
	if decimals > mostDecimals || largest >= 1e15 || decimals > 0 && largest > 1e5*typical {
		return p.Number
	}
	for decimals > 0 && allWhole(sizes, math.Pow10(decimals-1)) {
		decimals--
	}
	if bare && allWhole(sizes, 1) {
		return func(v float64) string { return assessment.FormatNumber(math.Round(v)) }
	}
	return func(v float64) string {
		// Something must not read as nothing, unless it is only rounding error; nor may
		// a small number among large ones, such as an F among abundances, be cut to one digit.
		size := math.Abs(v)
		units := size * math.Pow10(decimals)
		if size > 1e-9*typical && (units < 0.5 || decimals < 2 && units < 10 && !isWhole(units)) {
			return p.Number(v)
		}
		return p.Fixed(v, decimals)
	}
}

func allWhole(values []float64, scale float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !isWhole(v * scale) })
}

func isWhole(v float64) bool { return math.Abs(v-math.Round(v)) <= 1e-12*math.Abs(v) }
