package length

import (
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const highestFactor = 1000

var pricedBiology = append(slices.Clone(cohortBiology), sizes.NotNegative("price"))

// ThompsonBell is the method thompson-bell: steady yield, biomass and value with more or less fishing than [Cohort] finds.
var ThompsonBell = &assessment.Method{
	Name:     "thompson-bell",
	Family:   sizes.Family,
	Question: assessment.QuestionReference,
	Tables: []assessment.TableSpec{
		sizes.Table("catch", assessment.Column{Name: "price", Type: assessment.Number, Presence: assessment.Optional, Bounds: quantity}),
		biologyTable(pricedBiology...),
	},
	Options: sizes.Filters(append(slices.Clone(pricedBiology), sizes.Width,
		assessment.Option{Name: "factors", Type: assessment.Number, List: true, Bounds: quantity.AtMost(highestFactor)},
		sizes.Number("max_factor", "3", assessment.Above(0).AtMost(highestFactor)),
		assessment.Option{Name: "scale", Type: assessment.Text, Default: "factor", Choices: []string{"factor", "mean_f"}})...),
	Common: []string{"terminal_e"},
	Fit:    runThompsonBell,
}

// forecast is the steady state of all sexes together at any factor.
type forecast struct {
	cohorts []cohort
	// byMeanF makes the factor each sex's mean F, and not a multiple of its F.
	byMeanF       bool
	maxFactor     float64
	now, unfished outcome
}

func (f forecast) at(factor float64) (total outcome) {
	for _, c := range f.cohorts {
		multiple := factor
		if f.byMeanF {
			multiple /= c.meanF()
		}
		total.add(c.project(multiple))
	}
	return total
}

// best returns the factor at which a measure is greatest, or NaN if that is at the last of 300 steps.
func (f forecast) best(measure func(outcome) float64) float64 {
	const steps = 300
	loss := func(factor float64) float64 { return -measure(f.at(factor)) }
	factor := func(step int) float64 { return f.maxFactor * float64(step) / steps }
	best, least := 0, loss(0)
	for step := 1; step <= steps; step++ {
		if v := loss(factor(step)); v < least {
			best, least = step, v
		}
	}
	if best == steps {
		return math.NaN()
	}
	refined, _ := fit.Minimise(loss, factor(max(0, best-1)), factor(best+1), 2)
	return refined
}

func yieldOf(o outcome) float64 { return o.yield }

func valueOf(o outcome) float64 { return o.value }

func runThompsonBell(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	cohorts, err := readCohorts(in, out)
	if err != nil {
		return err
	}
	o := in.Options
	f := forecast{cohorts: cohorts, maxFactor: o.Number("max_factor")}
	f.now, f.unfished, f.byMeanF = f.at(1), f.at(0), o.Text("scale") == "mean_f"
	if !fit.Finite(f.at(f.maxFactor).yield) || math.IsInf(f.now.value, 0) {
		return series.OutOfRange()
	}
	if !o.Has("factors") {
		steps := make([]assessment.Cell, 31)
		for i := range steps {
			steps[i] = assessment.Num(sizes.Tidy(f.maxFactor * float64(i) / 30))
		}
		o.Set("factors", steps...)
	}
	t := out.AddTable("curve", "factor", "catch", "yield", "biomass", "relative_biomass", "value")
	for _, factor := range slices.Sorted(slices.Values(o.Numbers("factors"))) {
		if err := ctx.Err(); err != nil {
			return err
		}
		at := f.at(factor)
		t.Add(sizes.Cells(nil, factor, at.catch, at.yield, at.biomass, at.biomass/f.unfished.biomass, at.value)...)
	}
	sizes.DropEmptyColumns(t)
	f.report(out)
	if (o.Has("price") || in.Table("catch").HasValues("price")) && !f.priced() {
		out.Notes = append(out.Notes, phrase.Say("thompson-bell.note.unpriced"))
	}
	return nil
}

func (f forecast) priced() bool { return !math.IsNaN(f.now.value) }

func (f forecast) report(out *assessment.Result) {
	out.Add("b0", f.unfished.biomass)
	var rising []phrase.Phrase
	addMaximum := func(name string, label phrase.Phrase, measure func(outcome) float64) float64 {
		factor := f.best(measure)
		if math.IsNaN(factor) {
			rising = append(rising, label)
			return factor
		}
		out.Add(name, measure(f.at(factor)))
		out.Add("factor_"+name, factor)
		out.Add("biomass_"+name, f.at(factor).biomass)
		return factor
	}
	msy := addMaximum("msy", phrase.Say("thompson-bell.yield"), yieldOf)
	out.AddFigure(f.figure("yield", phrase.Say("length.term.yield"), yieldOf, msy))
	if f.priced() {
		best := addMaximum("max_value", phrase.Say("thompson-bell.value"), valueOf)
		out.AddFigure(f.figure("value", phrase.Say("thompson-bell.term.value"), valueOf, best))
	}
	relative := func(o outcome) float64 { return o.biomass / f.unfished.biomass }
	biomass := f.figure("biomass", phrase.Say("thompson-bell.term.relative_biomass"), relative, msy)
	biomass.Y.Percent = true
	out.AddFigure(biomass)
	if rising != nil {
		out.Warn("no_maximum", "thompson-bell.no_maximum", "measures", rising, "factor", f.maxFactor)
	}
	out.Notes = append(out.Notes, phrase.Say("thompson-bell.note"))

	best := phrase.Say("thompson-bell.summary.rising", "factor", f.maxFactor)
	if !math.IsNaN(msy) && f.byMeanF {
		best = phrase.Say("thompson-bell.summary.mean_f", "yield", f.at(msy).yield, "factor", msy)
	} else if !math.IsNaN(msy) {
		best = phrase.Say("thompson-bell.summary.factor", "yield", f.at(msy).yield, "factor", msy)
	}
	out.Summary = phrase.Say("thompson-bell.summary", "yield", f.now.yield, "share", phrase.Percent(relative(f.now)), "best", best)
}

func (f forecast) figure(name string, label phrase.Phrase, measure func(outcome) float64, best float64) assessment.Figure {
	x, present := phrase.Say("thompson-bell.figure.factor"), []assessment.Point{{X: 1}}
	if f.byMeanF {
		x, present = phrase.Say("thompson-bell.figure.mean_f"), nil
		for _, c := range f.cohorts {
			present = append(present, assessment.Point{X: c.meanF()})
		}
	}
	greatest := phrase.Say("thompson-bell.figure.msy")
	if name == "value" {
		greatest = phrase.Say("thompson-bell.term.max_value")
	}
	curve := func(factor float64) float64 { return measure(f.at(factor)) }
	return assessment.Figure{
		Name: name, Title: phrase.Say("thompson-bell.figure.title", "measure", label),
		X: assessment.Axis{Label: x, FromZero: true}, Y: assessment.Axis{Label: label, FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Line, Tone: assessment.Main, Points: sizes.Trace(curve, 0, f.maxFactor)},
			sizes.Layer(assessment.UprightRule, assessment.Caution, phrase.Say("thompson-bell.figure.present"), present...),
			sizes.Layer(assessment.Points, assessment.Good, greatest, assessment.Point{X: best, Y: curve(best)}),
		},
	}
}
