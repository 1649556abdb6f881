package production

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment/internal/fit"
)

func collect[From, To any](items []From, value func(From) To) []To {
	values := make([]To, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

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
