package production

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const (
	atBound  = "at_bound"
	rivalFit = "rival_fit"
)

func (r surplusRun) report(out *assessment.Result) {
	stock, fishing := r.replicates.band(r.problem.Series, Surplus.bBMSY), r.replicates.band(r.problem.Series, Surplus.fFMSY)
	r.addEstimates(out)
	r.warn(out)
	r.addFitTable(out, stock, fishing)
	out.Figures = slices.Concat(r.fitFigures(), r.statusFigures(stock, fishing), r.outlookFigures())
	r.peeled.Report(out)
	r.reportOutlooks(out)
	out.Summary = withDoubts(r.summary(out), out, atBound, poorFit, rivalFit, fit.RetrospectiveBias)
	out.Notes = append(out.Notes, phrase.Say("production.note.assumes"))
	if len(r.replicates.fits) > 0 {
		out.Notes = append(out.Notes, phrase.Say("production.note.bootstrap"))
	}
}

func (r surplusRun) addEstimates(out *assessment.Result) {
	p, last := r.problem, len(r.F)-1
	for _, e := range []struct {
		name  string
		fixed bool
		of    func(Surplus) float64
	}{
		{name: "r", of: func(s Surplus) float64 { return s.R }},
		{name: "k", of: func(s Surplus) float64 { return s.K }},
		{name: "q", of: func(s Surplus) float64 { return s.Q }},
		{name: "depletion", fixed: !p.FitDepletion, of: func(s Surplus) float64 { return s.Depletion }},
		{name: "shape", fixed: !p.FitShape, of: func(s Surplus) float64 { return s.Shape }},
		{name: "msy", of: Surplus.MSY},
		{name: "bmsy", of: Surplus.BMSY},
		{name: "fmsy", of: Surplus.FMSY},
		{name: "emsy", of: Surplus.emsy},
		{name: "b_next", of: func(s Surplus) float64 { return s.Biomass[last+1] }},
		{name: "b_bmsy", of: func(s Surplus) float64 { return s.bBMSY(last) }},
		{name: "f_fmsy", of: func(s Surplus) float64 { return s.fFMSY(last) }},
	} {
		if e.fixed {
			out.Add(e.name, e.of(r.Surplus))
			continue
		}
		se, lower, upper := r.replicates.spread(e.of)
		out.AddInterval(e.name, e.of(r.Surplus), se, lower, upper)
	}
	out.Add("ss", r.SS)
	out.Add("sigma", math.Sqrt(r.SS/float64(len(p.years))))
	out.Add("r2", r.R2)
}

func (r surplusRun) warn(out *assessment.Result) {
	for i, name := range r.problem.names {
		switch side, bound := r.boundSide(i), math.Exp(r.x[i]); {
		case side > 0:
			out.Warn(atBound, "production.at_upper_bound", "parameter", phrase.Say("production.term."+name), "bound", bound)
		case side < 0:
			out.Warn(atBound, "production.at_lower_bound", "parameter", phrase.Say("production.term."+name), "bound", bound)
		}
	}
	if r.R2 < poorR2 {
		out.Warn(poorFit, "production.poor_fit", "r2", phrase.Percent(r.R2))
	}
	if other := r.rival; other != nil {
		out.Warn(rivalFit, "production.rival", "r2", other.R2, "best_r2", r.R2, "r", other.R, "k", other.K,
			"msy", other.MSY(), "stock", phrase.Percent(other.bBMSY(len(r.F)-1)))
	}
}

func (r surplusRun) addFitTable(out *assessment.Result, stock, fishing []assessment.Point) {
	p := r.problem
	table := out.AddTable("fit", "year", "catch", "index", "fitted", "residual", "biomass", "biomass_mid", "f", "b_bmsy", "f_fmsy")
	if len(r.replicates.fits) > 0 {
		table.Columns = append(table.Columns, "b_bmsy_lower", "b_bmsy_upper", "f_fmsy_lower", "f_fmsy_upper")
	}
	for t, catch := range p.Catch {
		table.Add(vector.Cells(float64(p.FirstYear+t), catch, p.Index[t], r.fitted(t), r.residual(t),
			r.Biomass[t], r.Biomass[t]/2+r.Biomass[t+1]/2, r.F[t], r.bBMSY(t), r.fFMSY(t),
			stock[t].Low, stock[t].High, fishing[t].Low, fishing[t].High)...)
	}
}

func (r surplusRun) summary(out *assessment.Result) phrase.Phrase {
	last := len(r.F) - 1
	yield := phrase.Say("production.summary.msy", "msy", r.MSY())
	if msy, _ := out.Estimate("msy"); !msy.Lower.IsZero() && !msy.Upper.IsZero() {
		yield = phrase.Say("production.summary.msy_interval", "msy", r.MSY(),
			"level", phrase.Percent(r.replicates.level), "lower", msy.Lower.Number(), "upper", msy.Upper.Number())
	}
	return fit.Then(yield, phrase.Say("production.summary.status",
		"year", r.problem.lastYear(), "stock", phrase.Percent(r.bBMSY(last)), "fishing", phrase.Percent(r.fFMSY(last))))
}

// firstYear is the first projected year that matches, or an absent cell.
func (o outlook) firstYear(match func(projected) bool) assessment.Cell {
	if i := slices.IndexFunc(o.rows, match); i >= 0 {
		return assessment.Int(o.rows[i].year)
	}
	return assessment.Cell{}
}

func (c scenario) label() phrase.Phrase {
	if c.kind == fixedCatch {
		return phrase.Say("production.scenario.catch", "level", phrase.Exact(c.level))
	}
	return phrase.Say("production.scenario.effort", "level", phrase.Exact(c.level))
}

func (r surplusRun) reportOutlooks(out *assessment.Result) {
	if len(r.outlooks) == 0 {
		return
	}
	const clearlyAbove = 1.001 // a stock that only creeps up to a reference point has not passed it
	years := out.AddTable("projection", "kind", "level", "year", "biomass", "catch", "f", "b_bmsy", "f_fmsy", "collapsed")
	ends := out.AddTable("scenarios", "kind", "level", "biomass_end", "catch_end", "year_above_bmsy", "year_above_fmsy", "year_collapse")
	if len(r.replicates.fits) > 0 {
		ends.Columns = append(ends.Columns, "p_above_bmsy")
	}
	for _, o := range r.outlooks {
		kind := []assessment.Cell{assessment.Str(o.kind), assessment.Num(o.level)}
		for _, p := range o.rows {
			cells := vector.Cells(float64(p.year), p.biomass, p.catch, p.f, p.biomass/r.BMSY(), p.f/r.FMSY())
			years.Add(append(slices.Concat(kind, cells), assessment.Bool(p.collapsed))...)
		}
		last, collapse := o.rows[len(o.rows)-1], o.firstYear(func(p projected) bool { return p.collapsed })
		ends.Add(append(kind, assessment.Num(last.biomass), assessment.Num(last.catch),
			o.firstYear(func(p projected) bool { return p.biomass/r.BMSY() > clearlyAbove }),
			o.firstYear(func(p projected) bool { return p.f/r.FMSY() > clearlyAbove }),
			collapse, assessment.Num(o.aboveBMSY))...)
		if !collapse.IsZero() {
			out.Warn("projected_collapse", "production.collapse", "scenario", o.label(), "year", int(collapse.Number()))
		}
	}
}
