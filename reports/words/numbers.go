package words

import (
	"math"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

// Number writes v for reading: whole from 100 up, otherwise to three
// significant digits, with no trailing zeros: 10,755, 3.26, 0.000055.
func (p *Printer) Number(v float64) string {
	if size := math.Abs(v); size != 0 && !math.IsInf(v, 0) && (size < 1e-9 || size >= 1e15) {
		return p.localise(strconv.FormatFloat(v, 'e', 2, 64))
	}
	return p.localise(trimZeros(round(v, rounding.Decimals(v))))
}

// Fixed writes v with exactly that many decimal places, for a column whose digits align.
func (p *Printer) Fixed(v float64, decimals int) string { return p.localise(round(v, decimals)) }

// Exact writes every digit of v.
func (p *Printer) Exact(v float64) string { return p.localise(assessment.FormatNumber(v)) }

// Percent writes a share of 1 as a percentage. Rounding never turns "some" into
// 0% or "nearly all" into 100%.
func (p *Printer) Percent(share float64) string {
	v, decimals := 100*share, 0
	switch size := math.Abs(v); {
	case v > 1e-9 && v < 0.05:
		return "<" + p.Percent(0.001)
	case v > 99.95 && v < 100-1e-9:
		return ">" + p.Percent(0.999)
	case size < 9.95 || size > 99 && size < 101:
		decimals = 1
	}
	return p.T("format.percent", "number", p.localise(trimZeros(round(v, decimals))))
}

// round takes halves away from zero, as people do; strconv takes them to the even digit.
func round(v float64, decimals int) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return ""
	}
	scale := math.Pow10(decimals)
	if rounded := math.Round(v*scale) / scale; !math.IsInf(rounded, 0) && !math.IsNaN(rounded) {
		v = rounded
	}
	return strconv.FormatFloat(v+0, 'f', decimals, 64)
}

func trimZeros(number string) string {
	if !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

// localise gives a plainly written number the language's marks. No number is a dash.
func (p *Printer) localise(number string) string {
	if number == "" {
		return "–"
	}
	if strings.Contains(number, "e") {
		return strings.Replace(number, ".", p.decimal, 1)
	}
	var b strings.Builder
	number, negative := strings.CutPrefix(number, "-")
	if negative {
		b.WriteByte('-')
	}
	whole, fraction, hasFraction := strings.Cut(number, ".")
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b.WriteString(p.thousands)
		}
		b.WriteByte(whole[i])
	}
	if hasFraction {
		b.WriteString(p.decimal + fraction)
	}
	return b.String()
}
