package survey

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r *sizeRun) report(o *assessment.Options, out *assessment.Result) {
	all := r.whole
	lower, upper := all.belowInterval(r.level)
	out.Add("n", all.animals)
	out.Add("trips", float64(all.trips))
	out.AddEstimate(all.mean.estimate("mean", r.level, all.trips-1))
	out.AddInterval("below", all.below.value, all.below.se(), lower, upper)
	out.Add("n_eff", all.effective)
	out.Add("n_eff_mean", all.effectiveMean)
	out.Summary = phrase.Say("size-summary.summary", "animals", all.animals, "count", all.trips,
		"mean", all.mean.value, "below", phrase.Percent(all.below.value), "legal", phrase.Exact(r.legalSize))
	if fit.Finite(lower, upper) {
		out.Summary = phrase.Say("size-summary.summary.interval", "summary", out.Summary, "level", phrase.Percent(r.level),
			"lower", phrase.Percent(lower), "upper", phrase.Percent(upper), "effective", math.Round(all.effective))
	}
	switch {
	case all.trips == 1:
		out.Warn("no_plan", "size-summary.no_plan.one_trip")
	case !all.mixed():
		out.Warn("no_plan", "size-summary.no_plan.one_side")
	default:
		plan := all.plan(r.level, o.Number("precision"), o.Number("per_trip"))
		out.Add("icc", plan.icc)
		out.Add("trips_needed", plan.trips)
		out.Add("animals_needed", plan.animals)
	}
	r.addGroups(out)
	r.addFigures(out)
}

func (r *sizeRun) addGroups(out *assessment.Result) {
	hasTarget := !math.IsNaN(r.target)
	columns := slices.Concat(r.by, []string{"n", "trips", "mean", "sd", "mean_se", "below", "below_se", "below_lower", "below_upper", "n_eff", "n_eff_mean"})
	if hasTarget {
		columns = append(columns, "target", "met")
	}
	table := out.AddTable("groups", columns...)
	var single, met int
	for _, g := range r.groups {
		lower, upper := g.belowInterval(r.level)
		cells := append(vector.Map(g.labels, assessment.Label), vector.Cells(g.animals, float64(g.trips), g.mean.value, g.sd, g.mean.se(),
			g.below.value, g.below.se(), lower, upper, g.effective, g.effectiveMean, r.target)...)
		table.Add(append(cells, assessment.Bool(g.animals >= r.target))...)
		if g.trips == 1 {
			single++
		}
		if g.animals >= r.target {
			met++
		}
	}
	if single > 0 {
		out.Warn("single_trip", "size-summary.single_trip", "count", single)
	}
	if hasTarget {
		out.Add("groups_met", float64(met))
	}
	if hasTarget && met < len(r.groups) {
		out.Warn("below_target", "size-summary.below_target", "count", len(r.groups)-met, "groups", len(r.groups), "target", r.target)
	}
}
