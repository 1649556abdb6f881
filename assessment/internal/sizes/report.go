package sizes

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// LengthAxis is the axis of most of these methods' figures.
func LengthAxis() assessment.Axis { return assessment.Axis{Label: phrase.Say("length.term.length")} }

// Trace returns a smooth curve from low to high.
func Trace(f func(float64) float64, low, high float64) []assessment.Point {
	const steps = 150
	points := make([]assessment.Point, steps+1)
	for i := range points {
		x := low + (high-low)*float64(i)/steps
		points[i] = assessment.Point{X: x, Y: f(x)}
	}
	return points
}

// Layer returns a layer of a figure, with its entry in the legend.
func Layer(mark assessment.Mark, tone assessment.Tone, label phrase.Phrase, points ...assessment.Point) assessment.Layer {
	return assessment.Layer{Mark: mark, Tone: tone, Label: label, Points: points}
}

// Bars returns the points of a histogram.
func Bars(classes []Class) []assessment.Point {
	points := make([]assessment.Point, len(classes))
	for i, c := range classes {
		points[i] = assessment.Point{X: c.Mid, Y: c.Number}
	}
	return points
}

// Cells returns numbers as cells of a row, after any leading ones.
func Cells(leading []assessment.Cell, values ...float64) []assessment.Cell {
	return slices.Concat(leading, vector.Cells(values...))
}

// DropEmptyColumns removes the columns that have no cell, such as year when the input named none.
func DropEmptyColumns(t *assessment.ResultTable) {
	for c := len(t.Columns) - 1; c >= 0 && len(t.Rows) > 0; c-- {
		if slices.ContainsFunc(t.Rows, func(row []assessment.Cell) bool { return !row[c].IsZero() }) {
			continue
		}
		t.Columns = slices.Delete(slices.Clone(t.Columns), c, c+1)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, c, c+1)
		}
	}
}
