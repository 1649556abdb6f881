package production

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// constant reports whether values, which are positive, differ by no more than rounding.
func constant(values []float64) bool {
	return floats.Min(values) >= floats.Max(values)*(1-rounding)
}

// allAmounts reports whether every value is finite and not negative.
func allAmounts(values []float64) bool {
	return fit.Finite(values...) && !slices.ContainsFunc(values, func(v float64) bool { return v < 0 })
}

// allPositive reports whether every value is finite and above 0.
func allPositive(values ...float64) bool {
	return allAmounts(values) && !slices.Contains(values, 0)
}
