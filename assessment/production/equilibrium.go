package production

import (
	"context"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Equilibrium is the yield curve of a stock that is always in balance with the effort.
type Equilibrium struct {
	// Intercept and Slope are those of catch per unit of effort, or its logarithm in Fox's model, against effort.
	Intercept, Slope float64
	// MSY is the top of the curve, reached at the effort EMSY.
	MSY, EMSY float64

	fox  bool
	line fit.Line
}

// FitEquilibrium fits U = a + b E, or ln U = a + b E if fox is set, where E is
// effort and U is catch over effort. All catches and efforts must be above 0.
// It refuses with [NoContrast] unless U falls as E rises.
func FitEquilibrium(catch, effort []float64, fox bool) (Equilibrium, error) {
	const needed = 4
	switch {
	case len(catch) != len(effort) || !allPositive(catch...) || !allPositive(effort...):
		return Equilibrium{}, badSeries()
	case len(catch) < needed:
		return Equilibrium{}, phrase.Refuse(assessment.TooFewObservations, "equilibrium-production.too_few", "count", len(catch), "needed", needed)
	case constant(effort):
		return Equilibrium{}, phrase.Refuse(NoContrast, "equilibrium-production.steady_effort")
	}
	y := floats.DivTo(make([]float64, len(catch)), catch, effort)
	steady := constant(y)
	if fox {
		y = vector.Logs(y)
	}
	line, _ := fit.StraightLine(effort, y)
	a, b := line.Intercept, line.Slope
	e := Equilibrium{Intercept: a, Slope: b, EMSY: -a / (2 * b), fox: fox, line: line}
	if fox {
		e.EMSY = -1 / b
	}
	e.MSY = e.EMSY * e.cpue(e.EMSY)
	switch {
	case !fit.Finite(a, b, line.Sxx, line.SlopeSE()):
		return Equilibrium{}, series.OutOfRange()
	case steady || b >= 0:
		return Equilibrium{}, phrase.Refuse(NoContrast, "equilibrium-production.no_fall")
	case !allPositive(e.MSY, e.EMSY, line.Syy, floats.Max(effort)/e.EMSY):
		return Equilibrium{}, series.OutOfRange()
	}
	return e, nil
}

func (e Equilibrium) cpue(effort float64) float64 {
	if e.fox {
		return math.Exp(e.line.At(effort))
	}
	return e.line.At(effort)
}

// EquilibriumMethod is the method equilibrium-production: [FitEquilibrium] on the years that have catch and effort.
var EquilibriumMethod = &assessment.Method{
	Name:     "equilibrium-production",
	Family:   family,
	Question: assessment.QuestionStatus,
	Tables: []assessment.TableSpec{{Name: series.Name, Columns: []assessment.Column{
		yearColumn, amountColumn("catch", assessment.Gaps), amountColumn("effort", assessment.Gaps),
	}}},
	Options: []assessment.Option{
		{Name: "model", Type: assessment.Text, Default: "schaefer", Choices: []string{"schaefer", "fox"}},
		fit.LevelOption,
	},
	Fit: runEquilibrium,
}

type equilibriumRun struct {
	Equilibrium
	years         []int
	catch, effort []float64
}

func runEquilibrium(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	y, err := readYearly(in.Table(series.Name))
	if err != nil {
		return err
	}
	var r equilibriumRun
	catch, effort := y.column("catch"), y.column("effort")
	for t, year := range y.years {
		if catch[t] > 0 && effort[t] > 0 {
			r.years, r.catch, r.effort = append(r.years, year), append(r.catch, catch[t]), append(r.effort, effort[t])
		}
	}
	if r.Equilibrium, err = FitEquilibrium(r.catch, r.effort, in.Options.Text("model") == "fox"); err != nil {
		return err
	}
	r.report(in.Options.Number("level"), out)
	r.addFigures(out)
	return nil
}

func (r equilibriumRun) report(level float64, out *assessment.Result) {
	last := len(r.years) - 1
	lower, upper := fit.TInterval(r.Intercept, r.line.SEAt(0), level, r.line.DF())
	out.AddInterval("intercept", r.Intercept, r.line.SEAt(0), lower, upper)
	lower, upper = fit.TInterval(r.Slope, r.line.SlopeSE(), level, r.line.DF())
	out.AddInterval("slope", r.Slope, r.line.SlopeSE(), lower, upper)
	out.Add("msy", r.MSY)
	out.Add("emsy", r.EMSY)
	out.Add("r2", r.line.RSquared())
	out.Add("e_emsy", r.effort[last]/r.EMSY)

	out.Warn("equilibrium_assumed", "equilibrium-production.assumed")
	if upper >= 0 {
		out.Warn(poorFit, "equilibrium-production.poor_fit", "level", phrase.Percent(level))
	}
	if least, most := floats.Min(r.effort), floats.Max(r.effort); r.EMSY < least || r.EMSY > most {
		out.Warn("extrapolated", "equilibrium-production.extrapolated", "emsy", r.EMSY, "least", least, "most", most)
	}
	out.Summary = withDoubts(phrase.Say("equilibrium-production.summary", "msy", r.MSY, "emsy", r.EMSY,
		"year", r.years[last], "share", phrase.Percent(r.effort[last]/r.EMSY)), out, poorFit, "extrapolated")

	table := out.AddTable("fit", "year", "catch", "effort", "cpue", "fitted", "fitted_catch")
	for t, effort := range r.effort {
		table.Add(vector.Cells(float64(r.years[t]), r.catch[t], effort, r.catch[t]/effort, r.cpue(effort), effort*r.cpue(effort))...)
	}
}

func (r equilibriumRun) addFigures(out *assessment.Result) {
	end := max(floats.Max(r.effort), 2*r.EMSY)
	if !r.fox {
		end = 2 * r.EMSY // where Schaefer's line reaches 0
	}
	add := func(name string, title, axis phrase.Phrase, observed []float64, model func(float64) float64) {
		points := assessment.XY(r.effort, observed)
		points[len(points)-1].Text = strconv.Itoa(r.years[len(points)-1])
		out.AddFigure(assessment.Figure{
			Name: name, Title: title,
			X: assessment.Axis{Label: phrase.Say("assess.term.effort"), FromZero: true}, Y: assessment.Axis{Label: axis, FromZero: true},
			Layers: []assessment.Layer{
				{Mark: assessment.UprightRule, Tone: assessment.Muted, Label: phrase.Say("production.term.emsy"), Points: []assessment.Point{{X: r.EMSY}}},
				{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("production.figure.model"), Points: curve(end, model)},
				{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("production.figure.observed"), Points: points},
			},
		})
	}
	add("cpue", phrase.Say("equilibrium-production.figure.cpue"), phrase.Say("assess.term.cpue"),
		floats.DivTo(make([]float64, len(r.catch)), r.catch, r.effort), r.cpue)
	add("catch", phrase.Say("equilibrium-production.figure.catch"), phrase.Say("assess.term.catch"),
		r.catch, func(effort float64) float64 { return effort * r.cpue(effort) })
}
