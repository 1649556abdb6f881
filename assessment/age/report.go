package age

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// mostPreciseCV is the cv of the last year's F above which a result is called imprecise.
const mostPreciseCV = 0.5

var (
	quantities      = []string{"f", "recruits", "biomass", "ssb"}
	indexFitColumns = []string{"index", "year", "observed", "fitted"}
)

// reporter turns a solution into the common result.
type reporter struct {
	*stock
	*solution
	out   *assessment.Result
	level float64
	// values and cvs are by quantity and year. Without an estimation every cv is NaN.
	values, cvs fit.History
	components  []component
	// curves are the selectivities to draw, if there is more to show than the last.
	curves []curve
}

func report(out *assessment.Result, s *stock, found *solution, peeled *fit.Peeled, level float64) {
	r := &reporter{stock: s, solution: found, out: out, level: level, values: peeled.Full, cvs: fit.History{}}
	r.addTrend()
	r.addFigures()
	peeled.Report(out)
	if table := out.Table("retro"); table != nil {
		table.ShowAsGrids([]string{"year"}, "peel", slices.DeleteFunc([]string{"f", "ssb", "recruits"}, r.lacks)...)
	}
	for _, name := range []string{"f", "ssb"} {
		out.Add(name+"_adjusted", r.values[name][s.last()]/(1+peeled.Rho(name)))
	}
	if e := found.estimation; e != nil {
		r.components = e.components(e.X, found.population)
		r.addComponents()
		r.addIndexFits()
	}
	found.report(r)
	r.addSelectivityFigure()
	r.addStock()
	r.handOver()
	r.warn()
	out.Summary = r.summary()
}

func (r *reporter) warn() {
	y := r.last()
	if cv := r.cvs["f"][y]; cv > mostPreciseCV {
		r.out.Warn("imprecise", "age.imprecise", "year", r.lastYear(), "cv", phrase.Percent(cv))
	}
	// The reported F can look sound while an age outside it has run away.
	if a := floats.MaxIdx(r.f[y]); r.f[y][a] > mostF {
		r.out.Warn("extreme_f", "age.extreme_f", "year", r.lastYear(), "age", r.firstAge+a, "f", r.f[y][a])
	}
}

func (r *reporter) year(y int) assessment.Cell { return assessment.Int(r.firstYear + y) }
func (r *reporter) age(a int) assessment.Cell  { return assessment.Int(r.firstAge + a) }

// lacks reports whether a quantity is unknown for want of weights or maturity.
func (r *reporter) lacks(quantity string) bool { return floats.HasNaN(r.values[quantity]) }

// cvsOf returns the standard error of the logarithm of each of a population's results, or NaN for each if there was no fit.
func (r *reporter) cvsOf(results func(population) []float64) []float64 {
	e := r.estimation
	if e == nil {
		return slices.Repeat([]float64{math.NaN()}, len(results(r.population)))
	}
	return fit.DeltaSEs(func(x []float64) []float64 { return vector.Logs(results(e.population(x))) }, e.X, e.covariance)
}

func (r *reporter) limits(value, cv float64) (lower, upper float64) {
	spread := math.Exp(fit.ZQuantile(r.level) * cv)
	return value / spread, value * spread
}

func (r *reporter) addEstimate(name string, value, cv float64) {
	lower, upper := r.limits(value, cv)
	r.out.AddInterval(name, value, value*cv, lower, upper)
}

func (r *reporter) addParameter(name string, i int) {
	r.addEstimate(name, math.Exp(r.estimation.X[i]), r.estimation.cv(i))
}

// parameter returns a parameter's value, cv and limits.
func (r *reporter) parameter(i int) []assessment.Cell {
	value, cv := math.Exp(r.estimation.X[i]), r.estimation.cv(i)
	lower, upper := r.limits(value, cv)
	return []assessment.Cell{assessment.Num(value), assessment.Num(cv), assessment.Num(lower), assessment.Num(upper)}
}

func (r *reporter) addTrend() {
	cvs := r.cvsOf(func(p population) []float64 {
		t := r.trend(p)
		return slices.Concat(t.f, t.recruits, t.biomass, t.ssb)
	})
	table := r.out.AddTable("summary", "year")
	for i, name := range quantities {
		r.cvs[name] = cvs[i*r.years() : (i+1)*r.years()]
		r.addEstimate(name, r.values[name][r.last()], r.cvs[name][r.last()])
		if !r.lacks(name) {
			table.Columns = append(table.Columns, name)
		}
	}
	for y := range r.years() {
		row := []assessment.Cell{r.year(y)}
		for _, name := range table.Columns[1:] {
			row = append(row, assessment.Num(r.values[name][y]))
		}
		table.Add(row...)
	}
}

func (r *reporter) addStock() {
	table := r.out.AddTable("stock", "year", "age", "n", "f")
	table.ShowAsGrids([]string{"year"}, "age", "n", "f")
	for y := range r.n {
		for a, n := range r.n[y] {
			table.Add(r.year(y), r.age(a), assessment.Num(n), assessment.Num(r.f[y][a]))
		}
	}
}

func (r *reporter) addComponents() {
	r.out.Add("ssq", r.estimation.Value)
	r.out.Add("df", float64(r.estimation.df))
	table := r.out.AddTable("components", "component", "n", "ssq", "q")
	for _, c := range r.components {
		var q assessment.Cell
		if c.hasQ {
			q = assessment.Num(c.q)
		}
		table.Add(assessment.Str(c.name), assessment.Int(len(c.residuals)), assessment.Num(floats.Dot(c.residuals, c.residuals)), q)
	}
}

// addIndexFits lists each value under the year of its survey, as it was given.
func (r *reporter) addIndexFits() {
	if r.indices == nil {
		return
	}
	table := r.out.AddTable("index_fit", indexFitColumns...)
	for i, c := range r.indexComponents(r.population) {
		x := r.indices[i]
		var observed, fitted []assessment.Point
		for j, o := range x.values {
			year, expected := float64(r.firstYear+o.year-x.lag), o.value*math.Exp(-c.residuals[j])
			table.Add(assessment.Str(x.name), assessment.Num(year), assessment.Num(o.value), assessment.Num(expected))
			observed, fitted = append(observed, assessment.Point{X: year, Y: o.value}), append(fitted, assessment.Point{X: year, Y: expected})
		}
		r.out.AddFigure(indexFigure(i, x.name, observed, fitted))
	}
}

func (r *reporter) addCatchFit(first, ages int) {
	table := r.out.AddTable("catch_fit", "year", "age", "residual")
	table.ShowAsGrids([]string{"year"}, "age", "residual")
	var bubbles []assessment.Point
	for i, residual := range r.catchComponent(r.population, first, ages, 1).residuals {
		year, age := r.year(first+i/ages), r.age(i%ages)
		table.Add(year, age, assessment.Num(residual))
		bubbles = append(bubbles, assessment.Point{X: year.Number(), Y: age.Number(), Size: residual})
	}
	r.out.AddFigure(residualFigure(bubbles))
}

func (r *reporter) summary() phrase.Phrase {
	f, _ := r.out.Estimate("f")
	ages := phrase.Say("age.summary.ages", "first", r.firstAge+r.fbar[0], "last", r.firstAge+r.fbar[1])
	if r.fbar[0] == r.fbar[1] {
		ages = phrase.Say("age.summary.age", "age", r.firstAge+r.fbar[0])
	}
	said := phrase.Say("age.summary.f", "year", r.lastYear(), "ages", ages, "f", f.Value)
	if !f.Upper.IsZero() {
		said = phrase.Say("age.summary.f_interval", "year", r.lastYear(), "ages", ages, "f", f.Value,
			"level", phrase.Percent(r.level), "lower", f.Lower.Number(), "upper", f.Upper.Number())
	}
	if ssb, ok := r.out.Estimate("ssb"); ok {
		said = phrase.Say("age.summary.ssb", "before", said, "ssb", ssb.Value)
	}
	adjusted, peeled := r.out.Estimate("f_adjusted")
	switch {
	case peeled && r.out.Warned(fit.RetrospectiveBias):
		return phrase.Say("age.summary.biased", "before", said, "adjusted", adjusted.Value)
	case r.out.Warned("imprecise"):
		return phrase.Say("age.summary.imprecise", "before", said)
	case r.out.Warned("untuned"):
		return phrase.Say("age.summary.untuned", "before", said)
	case !peeled:
		return phrase.Say("age.summary.unchecked", "before", said)
	}
	return said
}
