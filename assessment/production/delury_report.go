package production

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r deluryRun) report(out *assessment.Result) {
	r.addEstimates(out)
	r.addYearTables(out)
	r.addComponents(out)
	out.Figures = slices.Concat(r.stockFigures(), r.fitFigures())
	fit.ReportProfiles(out, r.profiled)
	r.peeled.Report(out)
	r.addSensitivity(out)
	if dropped := r.problem.dropped; dropped != nil {
		out.Warn("index_dropped", "annual-depletion.dropped", "count", len(dropped), "names", dropped)
	}
	out.Summary = withDoubts(r.summary(out), out, fit.UnboundedInterval, fit.RetrospectiveBias)
	out.Notes = append(out.Notes, phrase.Say("annual-depletion.note"))
}

func (r deluryRun) addEstimates(out *assessment.Result) {
	covariance, _ := r.solution.Covariance(1)
	for _, h := range r.problem.headlines() {
		value := math.Exp(h.log(r.solution.X))
		lower, upper := math.NaN(), math.NaN()
		for _, p := range r.profiled {
			if p.Name == h.name {
				lower, upper = p.Lower, p.Upper
			}
		}
		out.AddInterval(h.name, value, value*fit.DeltaSE(h.log, r.solution.X, covariance), lower, upper)
	}
	out.Add("objective", r.Objective)
}

func (r deluryRun) summary(out *assessment.Result) phrase.Phrase {
	last := len(r.N) - 1
	stock := phrase.Say("annual-depletion.summary", "year", r.lastYear(), "n", r.N[last], "f", r.F[last])
	n, _ := out.Estimate("n_last")
	switch {
	case !n.Lower.IsZero() && !n.Upper.IsZero():
		return fit.Then(stock, phrase.Say("annual-depletion.summary.interval", "level", phrase.Percent(r.level), "lower", n.Lower.Number(), "upper", n.Upper.Number()))
	case r.profiled != nil:
		return fit.Then(stock, phrase.Say("annual-depletion.summary.unbounded"))
	}
	return fit.Then(stock, phrase.Say("annual-depletion.summary.unprofiled"))
}

// sectorF returns one sector's F in each year.
func (p Population) sectorF(s int) []float64 {
	return floats.ScaleTo(make([]float64, len(p.F)), math.Exp(p.solution.X[1+s]), p.problem.Sectors[s].Effort[:len(p.F)])
}

func (r deluryRun) addYearTables(out *assessment.Result) {
	population := out.AddTable("population", "year", "n", "n_mean", "recruits", "f", "deviation")
	sectors := out.AddTable("sectors", "year", "sector", "f", "fitted")
	f := make([][]float64, len(r.problem.Sectors))
	for s := range f {
		f[s] = r.sectorF(s)
	}
	for t, d := range r.problem.deviations(r.solution.X) {
		population.Add(vector.Cells(float64(r.firstYear+t), r.N[t], r.MeanN[t], r.Recruits[t], r.F[t], d)...)
		for s, sector := range r.problem.Sectors {
			sectors.Add(assessment.Int(r.firstYear+t), assessment.Str(sector.Name), assessment.Num(f[s][t]), assessment.Num(f[s][t]*r.MeanN[t]))
		}
	}
}

func (r deluryRun) addComponents(out *assessment.Result) {
	table := out.AddTable("components", "component", "n", "ss", "objective")
	add := func(name string, plain, scaled []float64) {
		table.Add(assessment.Str(name), assessment.Int(len(plain)), assessment.Num(floats.Dot(plain, plain)), assessment.Num(floats.Dot(scaled, scaled)/2))
	}
	p, e := r.problem, r.solution.Residuals
	for _, c := range slices.Concat(p.catches, p.indices) {
		scaled := e[c.first : c.first+len(c.years)]
		add(c.name, floats.DivTo(make([]float64, len(scaled)), scaled, c.scales), scaled)
	}
	add("recruitment", p.deviations(r.solution.X), e[len(e)-p.Years:])
}

func (r deluryRun) addSensitivity(out *assessment.Result) {
	table := &assessment.ResultTable{Name: "sensitivity", Columns: []string{"m", "n_first", "n_last", "f_last", "objective"}}
	stock := yearFigure("sensitivity_n", phrase.Say("annual-depletion.figure.n_by_m"), phrase.Say("annual-depletion.figure.opening"))
	fishing := yearFigure("sensitivity_f", phrase.Say("annual-depletion.figure.f_by_m"), phrase.Say("production.term.f"))
	draw := func(p Population) {
		label := phrase.Say("annual-depletion.figure.m", "m", phrase.Exact(p.problem.M))
		stock.Layers = append(stock.Layers, assessment.Layer{Mark: assessment.Line, Label: label, Points: vector.Points(r.firstYear, p.N)})
		fishing.Layers = append(fishing.Layers, assessment.Layer{Mark: assessment.Line, Label: label, Points: vector.Points(r.firstYear, p.F)})
	}
	draw(r.Population)
	for i, run := range r.reruns {
		if run.Refusal != nil {
			out.Warn(sensitivityIncomplete, "annual-depletion.m_refused", "m", phrase.Exact(r.otherM[i]), "why", run.Refusal.Text)
			continue
		}
		p, last := run.Value, len(r.N)-1
		table.Add(vector.Cells(r.otherM[i], p.N[0], p.N[last], p.F[last], p.Objective)...)
		draw(p)
	}
	if table.Rows != nil {
		out.Tables, out.Figures = append(out.Tables, table), append(out.Figures, stock, fishing)
	}
}

func (r deluryRun) stockFigures() []assessment.Figure {
	fishing := yearFigure("f", phrase.Say("annual-depletion.figure.f"), phrase.Say("production.term.f"))
	for s, sector := range r.problem.Sectors {
		fishing.Layers = append(fishing.Layers, assessment.Layer{Mark: assessment.Bars, Label: phrase.Plain(sector.Name), Points: vector.Points(r.firstYear, r.sectorF(s))})
	}
	return []assessment.Figure{
		yearFigure("stock", phrase.Say("annual-depletion.figure.stock"), phrase.Say("annual-depletion.figure.animals"),
			assessment.Layer{Mark: assessment.Bars, Tone: assessment.Muted, Label: phrase.Say("production.term.recruits"), Points: vector.Points(r.firstYear, r.Recruits)},
			assessment.Layer{Mark: assessment.Line, Tone: assessment.Main, Label: phrase.Say("annual-depletion.figure.opening"), Points: vector.Points(r.firstYear, r.N)}),
		fishing,
	}
}

func (r deluryRun) fitFigures() (figures []assessment.Figure) {
	add := func(name string, title, axis phrase.Phrase, c component, fitted []float64) {
		point := func(o Observation) assessment.Point {
			return assessment.Point{X: float64(r.firstYear + o.Year), Y: o.Value}
		}
		figures = append(figures, fitFigure(name, title, axis, vector.Points(r.firstYear, fitted), vector.Map(c.fitted, point), vector.Map(c.unfitted, point)))
	}
	for s, c := range r.problem.catches {
		fitted := r.sectorF(s)
		floats.Mul(fitted, r.MeanN)
		add("catch_"+strconv.Itoa(s+1), phrase.Say("annual-depletion.figure.catch", "name", c.name), phrase.Say("annual-depletion.figure.animals"), c, fitted)
	}
	h := r.problem.run(r.solution.X)
	for i, c := range r.problem.indices {
		q := math.Exp(floats.Dot(c.logRatios(make([]float64, r.problem.residualCount), h), c.shares))
		fitted := floats.ScaleTo(make([]float64, len(r.N)), q, follow(c.timing, h.n, h.mean, h.recruits))
		add("index_"+strconv.Itoa(i+1), phrase.Say("annual-depletion.figure.index", "name", c.name), phrase.Say("production.term.index"), c, fitted)
	}
	return figures
}
