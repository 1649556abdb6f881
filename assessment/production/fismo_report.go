package production

import (
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r fismoRun) lastF() float64 { return r.F[len(r.F)-1] }
func (r fismoRun) lastYear() int  { return r.firstYear + len(r.F) - 1 }

// estimates has the same names, in the same order, at any age of capture. Some values may be NaN.
func (r fismoRun) estimates() []assessment.Estimate {
	m := r.model
	curve := assessment.Estimate{Name: "r0", Value: m.r0}
	if m.Steepness == 0 {
		curve = assessment.Estimate{Name: "beta", Value: m.beta}
	}
	forecastCatch := math.NaN()
	if len(r.ahead) > 0 {
		forecastCatch = m.yield(r.ahead[len(r.ahead)-1])
	}
	return []assessment.Estimate{
		{Name: "mean_catch", Value: m.MeanCatch},
		{Name: "recruits_init", Value: m.start.n[0]},
		curve,
		{Name: "fmsy", Value: r.FMSY},
		{Name: "msy", Value: r.MSY},
		{Name: "exploitation_msy", Value: m.exploitation(r.FMSY)},
		{Name: "f_last", Value: r.lastF()},
		{Name: "f_fmsy", Value: r.lastF() / r.FMSY},
		{Name: "biomass_last", Value: r.Biomass[len(r.Biomass)-1]},
		{Name: "forecast_catch", Value: forecastCatch},
	}
}

func (r fismoRun) report(out *assessment.Result) {
	for _, e := range r.estimates() {
		out.AddEstimate(e)
	}
	fInit := r.model.FInit
	out.Warn("catch_only", "fismo.catch_only", "f_init", fInit)
	out.Summary = phrase.Say("fismo.summary", "f_init", fInit, "year", r.lastYear(), "f", r.lastF(), "fmsy", r.FMSY, "msy", r.MSY)
	if math.IsNaN(r.FMSY) {
		out.Summary = phrase.Say("fismo.summary.no_fmsy", "f_init", fInit, "year", r.lastYear(), "f", r.lastF())
		out.Warn("no_fmsy", "fismo.no_fmsy", "most", len(r.yields)/fStepsPerUnit)
	}
	r.addYears(out, "years", r.firstYear, r.years)
	r.addYears(out, "forecast", r.lastYear()+1, r.ahead)
	table := out.AddTable("at_age", "year", "age", "n", "catch_n")
	for t, year := range r.years {
		for a, n := range year.n {
			var caught float64
			if a+1 >= r.model.AgeCapture {
				caught = n * cohort.Caught(year.f, r.model.M)
			}
			table.Add(vector.Cells(float64(r.firstYear+t), float64(a+1), n, caught)...)
		}
	}
	out.Figures = append(r.yearFigures(), r.yieldFigure())
}

func (r fismoRun) addYears(out *assessment.Result, name string, first int, years []agedYear) {
	if len(years) == 0 {
		return
	}
	m := r.model
	table := out.AddTable(name, "year", "f", "f_fmsy", "catch", "exploitation", "recruits", "recruits_next",
		"adults", "biomass", "spawning_biomass", "fishable_biomass")
	for t, y := range years {
		table.Add(vector.Cells(float64(first+t), y.f, y.f/r.FMSY, m.yield(y), m.exploitation(y.f), y.n[0], m.recruits(y.n),
			m.adults(y.n), m.biomass(y.n, 1), m.biomass(y.n, m.AgeMaturity), m.biomass(y.n, m.AgeCapture))...)
	}
}

func (r fismoRun) yearFigures() []assessment.Figure {
	m := r.model
	biomass := func(label phrase.Phrase, age int) assessment.Layer {
		values := vector.Map(r.years, func(y agedYear) float64 { return m.biomass(y.n, age) })
		return assessment.Layer{Mark: assessment.Line, Label: label, Points: vector.Points(r.firstYear, values)}
	}
	return []assessment.Figure{
		yearFigure("f", phrase.Say("production.figure.f_fmsy"), phrase.Say("production.term.f"),
			assessment.Layer{Mark: assessment.Bars, Tone: assessment.Main, Points: vector.Points(r.firstYear, r.F)},
			levelRule(r.FMSY, assessment.Danger, phrase.Say("production.figure.fmsy"))),
		yearFigure("biomass", phrase.Say("fismo.figure.biomass"), phrase.Say("fismo.term.biomass"),
			biomass(phrase.Say("fismo.figure.all"), 1),
			biomass(phrase.Say("fismo.figure.mature"), m.AgeMaturity),
			biomass(phrase.Say("fismo.figure.fishable"), m.AgeCapture)),
		yearFigure("catch", phrase.Say("fismo.figure.catch"), phrase.Say("fismo.term.catch"),
			assessment.Layer{Mark: assessment.Bars, Tone: assessment.Muted, Label: phrase.Say("assess.term.catch"), Points: vector.Points(r.firstYear, vector.Map(r.years, m.yield))},
			assessment.Layer{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("fismo.table.forecast"), Points: vector.Points(r.lastYear()+1, vector.Map(r.ahead, m.yield))},
			levelRule(r.MSY, assessment.Danger, phrase.Say("production.figure.msy"))),
	}
}

func (r fismoRun) yieldFigure() assessment.Figure {
	end := len(r.yields) - 1
	if !math.IsNaN(r.FMSY) {
		end = min(end, int(max(4*r.FMSY, 1.25*r.lastF())*fStepsPerUnit))
	}
	var points []assessment.Point
	for i := 0; i <= end; i += max(1, end/150) {
		points = append(points, assessment.Point{X: float64(i) / fStepsPerUnit, Y: r.yields[i]})
	}
	return assessment.Figure{
		Name: "yield", Title: phrase.Say("fismo.figure.yield"),
		X: assessment.Axis{Label: phrase.Say("production.term.f"), FromZero: true},
		Y: assessment.Axis{Label: phrase.Say("fismo.term.catch"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.UprightRule, Tone: assessment.Danger, Label: phrase.Say("production.figure.fmsy"), Points: []assessment.Point{{X: r.FMSY}}},
			{Mark: assessment.UprightRule, Tone: assessment.Muted, Label: phrase.Say("production.term.f_last"), Points: []assessment.Point{{X: r.lastF()}}},
			{Mark: assessment.Line, Tone: assessment.Main, Points: points},
		},
	}
}

func (r fismoRun) reportSensitivity(out *assessment.Result, ages []int, reruns []fit.Rerun[fismoRun]) {
	table := &assessment.ResultTable{
		Name:    "sensitivity",
		Columns: append([]string{"age_capture"}, vector.Map(r.estimates(), func(e assessment.Estimate) string { return e.Name })...),
	}
	var fmsy, lastF []assessment.Point
	for i, run := range reruns {
		if run.Refusal != nil {
			out.Warn(sensitivityIncomplete, "fismo.age_refused", "age", ages[i], "why", run.Refusal.Text)
			continue
		}
		table.Add(append([]assessment.Cell{assessment.Int(ages[i])},
			vector.Map(run.Value.estimates(), func(e assessment.Estimate) assessment.Cell { return assessment.Num(e.Value) })...)...)
		fmsy = append(fmsy, assessment.Point{X: float64(ages[i]), Y: run.Value.FMSY})
		lastF = append(lastF, assessment.Point{X: float64(ages[i]), Y: run.Value.lastF()})
	}
	if table.Rows == nil {
		return
	}
	out.Tables, out.Notes = append(out.Tables, table), append(out.Notes, phrase.Say("fismo.note.sensitivity"))
	out.AddFigure(assessment.Figure{
		Name: "sensitivity", Title: phrase.Say("fismo.figure.sensitivity"),
		X: assessment.Axis{Label: phrase.Say("fismo.term.age_capture"), Whole: true},
		Y: assessment.Axis{Label: phrase.Say("production.term.f"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.HollowPoints, Tone: assessment.Danger, Label: phrase.Say("production.figure.fmsy"), Points: fmsy},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("production.term.f_last"), Points: lastF},
		},
	})
}
