// Package rounding decides how many of a number's digits are worth reading.
package rounding

import "math"

// Decimals returns the decimal places that give v three significant digits; none from 100 up.
func Decimals(v float64) int {
	if !hasDigits(v) {
		return 0
	}
	return max(0, 2-magnitude(v))
}

// Significant rounds an estimate to so many digits, dropping those that its uncertainty makes meaningless.
func Significant(v float64, digits int) float64 {
	if !hasDigits(v) {
		return v
	}
	step := math.Pow10(magnitude(v) + 1 - digits)
	return math.Round(v/step) * step
}

// Rough rounds an estimate to the three digits that it can bear.
func Rough(v float64) float64 { return Significant(v, 3) }

// Estimate is [Rough] for a number of unknown kind: a whole one is a count or a year, and stays as it is.
func Estimate(v float64) float64 {
	if v == math.Trunc(v) {
		return v
	}
	return Rough(v)
}

func hasDigits(v float64) bool { return v != 0 && !math.IsNaN(v) && !math.IsInf(v, 0) }

func magnitude(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)))) }
