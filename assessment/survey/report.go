package survey

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// row joins a label to runs of cells.
func row(label string, runs ...[]assessment.Cell) []assessment.Cell {
	return append([]assessment.Cell{assessment.Label(label)}, slices.Concat(runs...)...)
}

// barFigure draws a total for each label, with its standard error.
func barFigure(name string, title, x, y phrase.Phrase, labels []string, totals []measure) assessment.Figure {
	var bars, errorBars []assessment.Point
	for i, m := range totals {
		bars, errorBars = append(bars, assessment.Point{X: float64(i), Y: m.value}), append(errorBars, m.errorBar(float64(i)))
	}
	return assessment.Figure{
		Name: name, Title: title, Caption: phrase.Say("survey.figure.error_bars"),
		X: assessment.Axis{Label: x, Categories: vector.Map(labels, phrase.Plain)},
		Y: assessment.Axis{Label: y, FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Muted, Points: bars},
			{Mark: assessment.Ranges, Tone: assessment.Main, Points: errorBars},
		},
	}
}
