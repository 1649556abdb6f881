package age

import (
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// curve is one selectivity.
type curve struct {
	label phrase.Phrase
	byAge []float64
}

func ageAxis() assessment.Axis {
	return assessment.Axis{Label: phrase.Say("assess.term.age"), Whole: true}
}

func (r *reporter) addFigures() {
	r.addTrendFigure("f", phrase.Say("age.figure.f"), phrase.Say("age.term.f"))
	r.addTrendFigure("ssb", phrase.Say("age.figure.ssb"), phrase.Say("age.term.ssb"))
	r.addTrendFigure("recruits", phrase.Say("age.figure.recruits"), phrase.Say("age.term.recruits"))
	r.addEffortFigure()
}

func (r *reporter) addTrendFigure(name string, title, label phrase.Phrase) {
	line := vector.Points(r.firstYear, r.values[name])
	band := assessment.Layer{Mark: assessment.Band, Tone: assessment.Main}
	if r.estimation != nil {
		band.Label = phrase.Say("age.figure.interval", "level", phrase.Percent(r.level))
		for y, at := range line {
			low, high := r.limits(at.Y, r.cvs[name][y])
			band.Points = append(band.Points, assessment.Point{X: at.X, Low: low, High: high})
		}
	}
	r.out.AddFigure(assessment.Figure{
		Name: name, Title: title, X: fit.YearAxis(), Y: assessment.Axis{Label: label, FromZero: true},
		Layers: []assessment.Layer{band, {Mark: assessment.Line, Tone: assessment.Main, Points: line}},
	})
}

// addEffortFigure scales effort so that its geometric mean is that of F in the same years.
func (r *reporter) addEffortFigure() {
	var ratios []float64
	for _, y := range r.effortYears() {
		ratios = append(ratios, r.values["f"][y]/r.effort[y])
	}
	if ratios == nil {
		return
	}
	effort, scale := vector.Points(r.firstYear, r.effort), stat.GeometricMean(ratios, nil)
	for y := range effort {
		effort[y].Y *= scale
	}
	r.out.AddFigure(assessment.Figure{
		Name: "effort", Title: phrase.Say("age.figure.effort"), Caption: phrase.Say("age.figure.effort_caption"),
		X: fit.YearAxis(), Y: assessment.Axis{Label: phrase.Say("age.term.f"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("age.term.f"), Points: vector.Points(r.firstYear, r.values["f"])},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("age.figure.scaled_effort"), Points: effort},
		},
	})
}

func (r *reporter) addSelectivityFigure() {
	figure := assessment.Figure{
		Name: "selectivity", Title: phrase.Say("age.figure.selectivity"),
		X: ageAxis(), Y: assessment.Axis{Label: phrase.Say("age.term.selectivity"), FromZero: true},
	}
	if r.out.Table("selectivity") == nil {
		figure.Caption = phrase.Say("age.figure.recent_selectivity")
	}
	if len(r.curves) < 2 {
		r.curves = []curve{{byAge: r.selectivity}}
	}
	for _, c := range r.curves {
		figure.Layers = append(figure.Layers, assessment.Layer{Mark: assessment.Line, Label: c.label, Points: vector.Points(r.firstAge, c.byAge)})
	}
	r.out.AddFigure(figure)
}

func indexFigure(place int, name string, observed, fitted []assessment.Point) assessment.Figure {
	return assessment.Figure{
		Name: "index_" + strconv.Itoa(place+1), Title: phrase.Say("age.figure.index", "index", name),
		X: fit.YearAxis(), Y: assessment.Axis{Label: phrase.Say("age.term.index"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("assess.term.fitted"), Points: fitted},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("age.term.observed"), Points: observed},
		},
	}
}

func residualFigure(bubbles []assessment.Point) assessment.Figure {
	return assessment.Figure{
		Name: "catch_residuals", Title: phrase.Say("age.figure.residuals"), Caption: phrase.Say("age.figure.residuals_caption"),
		X: fit.YearAxis(), Y: ageAxis(),
		Layers: []assessment.Layer{{Mark: assessment.Bubbles, Tone: assessment.Main, Points: bubbles}},
	}
}
