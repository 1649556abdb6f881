package production

import (
	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// yearFigure is a figure of amounts by year.
func yearFigure(name string, title, axis phrase.Phrase, layers ...assessment.Layer) assessment.Figure {
	return assessment.Figure{Name: name, Title: title, X: fit.YearAxis(), Y: assessment.Axis{Label: axis, FromZero: true}, Layers: layers}
}

// levelRule is a line across a figure.
func levelRule(y float64, tone assessment.Tone, label phrase.Phrase) assessment.Layer {
	return assessment.Layer{Mark: assessment.LevelRule, Tone: tone, Label: label, Points: []assessment.Point{{Y: y}}}
}

// fitFigure shows observations against a model's account of them.
func fitFigure(name string, title, axis phrase.Phrase, fitted, used, unused []assessment.Point) assessment.Figure {
	return yearFigure(name, title, axis,
		assessment.Layer{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("production.figure.model"), Points: fitted},
		assessment.Layer{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("production.figure.observed"), Points: used},
		assessment.Layer{Mark: assessment.HollowPoints, Tone: assessment.Main, Label: phrase.Say("production.figure.unfitted"), Points: unused})
}

// curve samples f from 0 to end.
func curve(end float64, f func(x float64) float64) []assessment.Point {
	return vector.Map(floats.Span(make([]float64, 101), 0, end), func(x float64) assessment.Point {
		return assessment.Point{X: x, Y: f(x)}
	})
}
