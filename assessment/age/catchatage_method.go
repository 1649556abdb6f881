package age

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// CatchAtAgeMethod is the method catch-at-age: a separable model fitted to catches at age and effort.
var CatchAtAgeMethod = method("catch-at-age", configureCatchAtAge, []assessment.TableSpec{effortTable}, []assessment.Option{
	{Name: "selectivity", Type: assessment.Text, Default: "free", Choices: []string{"free", "logistic"}},
	{Name: "full_age", Type: assessment.Integer, Bounds: assessment.AtLeast(0)},
	{Name: "blocks", Type: assessment.Integer, List: true},
	{Name: "weight_catch", Type: assessment.Number, Default: "1", Bounds: assessment.AtLeast(0)},
	{Name: "weight_effort", Type: assessment.Number, Default: "1", Bounds: assessment.AtLeast(0)},
	{Name: "weight_yield", Type: assessment.Number, Default: "0", Bounds: assessment.AtLeast(0)},
	{Name: "weight_smooth", Type: assessment.Number, Default: "0", Bounds: assessment.AtLeast(0)},
	{Name: "mean_recruit_years", Type: assessment.Integer, Default: "0", Bounds: assessment.AtLeast(0).AtMost(mostYears)},
	fit.LevelOption,
})

const mostBlocks = 12

func configureCatchAtAge(in *assessment.Input, s *stock) (model, error) {
	o := in.Options
	m := catchAtAge{
		logistic: o.Text("selectivity") == "logistic", changes: slices.Compact(slices.Sorted(slices.Values(o.Ints("blocks")))),
		weightCatch: o.Number("weight_catch"), weightEffort: o.Number("weight_effort"),
		weightYield: o.Number("weight_yield"), weightSmooth: o.Number("weight_smooth"),
		meanRecruitYears: o.Int("mean_recruit_years"),
	}
	switch {
	case len(m.changes) > mostBlocks:
		return nil, phrase.Refuse(assessment.BadOption, "assess.long_list", "option", "blocks", "most", mostBlocks)
	case m.weightEffort > 0 && in.Table(effortTable.Name) == nil:
		return nil, effortTable.Missing()
	case m.weightYield > 0 && !s.weight.complete():
		return nil, phrase.Refuse(assessment.MissingColumn, "catch-at-age.no_weights")
	case m.logistic:
		return m, nil
	}
	var err error
	m.fullAge, err = s.readAge(o, "full_age", min(s.peak()+2, s.top()), s.ages()-1)
	return m, err
}

func (w forward) report(r *reporter) {
	x := r.estimation.X
	r.addParameter("f_full", w.fullF(w.last()))
	table := r.out.AddTable("selectivity", "block", "age", "selectivity")
	table.ShowAsGrids([]string{"age"}, "block", "selectivity")
	for block, y := range w.blocks {
		selectivity := w.selectivity(x, block)
		for a, v := range selectivity {
			table.Add(r.year(y), r.age(a), assessment.Num(v))
		}
		r.curves = append(r.curves, curve{label: phrase.Say("catch-at-age.figure.block", "year", w.firstYear+y), byAge: selectivity})
	}
	if w.weightCatch > 0 {
		r.addCatchFit(0, w.ages())
	}
	for _, c := range r.components {
		if !c.hasQ {
			continue
		}
		r.out.Add("q", c.q)
		r.out.Notes = append(r.out.Notes, phrase.Say("age.note.steady_q"))
		fits := r.out.AddTable("index_fit", indexFitColumns...)
		for i, y := range w.efforts {
			fits.Add(assessment.Str(c.name), r.year(y), assessment.Num(w.effort[y]), assessment.Num(w.effort[y]*math.Exp(c.residuals[i])))
		}
	}
}
