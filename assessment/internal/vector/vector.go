// Package vector turns a slice into another of the same length: logarithms, cells of a row, or points of a figure.
package vector

import (
	"math"

	"github.com/catchbook/catchbook/assessment"
)

// Map returns the value of each item.
func Map[From, To any](items []From, value func(From) To) []To {
	values := make([]To, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}

// Logs returns the natural logarithm of each value.
func Logs(values []float64) []float64 { return Map(values, math.Log) }

// Cells returns values as cells of a row.
func Cells(values ...float64) []assessment.Cell { return Map(values, assessment.Num) }

// Points pairs values with the years or ages from first on.
func Points(first int, values []float64) []assessment.Point {
	points := make([]assessment.Point, len(values))
	for i, v := range values {
		points[i] = assessment.Point{X: float64(first + i), Y: v}
	}
	return points
}
