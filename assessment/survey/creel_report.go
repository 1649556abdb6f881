package survey

import (
	"context"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// lowPrecision is the standard error of the harvest, as a share of it, above which a run is warned.
const lowPrecision = 0.3

type namedMeasure struct {
	name string
	measure
}

// measures lists what this survey can estimate.
func (r *creelRun) measures(e expansion) []namedMeasure {
	all := []namedMeasure{{"effort", e.total(effortOf)}, {"harvest", e.total(harvestOf)}, {"catch_rate", e.catchRate()}}
	if r.hasReleased {
		all = append(all, namedMeasure{"released", e.total(releasedOf)})
	}
	if !r.roving {
		all = append(all, namedMeasure{"trips", e.total(tripsOf)})
	}
	return all
}

func (r *creelRun) cells(e expansion) (cells []assessment.Cell) {
	for _, m := range r.measures(e) {
		cells = append(cells, m.cells()...)
	}
	return cells
}

func (r *creelRun) report(ctx context.Context, out *assessment.Result) error {
	whole, err := r.expand("")
	if err != nil {
		return err
	}
	effort, harvest := whole.total(effortOf), whole.total(harvestOf)
	if err := inRange(effort, harvest, whole.total(releasedOf), whole.total(tripsOf)); err != nil {
		return err
	}
	var columns []string
	for _, m := range r.measures(whole) {
		out.AddEstimate(m.estimate(m.name, r.level, r.df()))
		columns = append(columns, m.name, m.name+"_se")
	}
	out.Add("df", float64(r.df()))
	out.Add("interviews", float64(r.used))
	r.summarise(effort, harvest, out)
	r.warn(effort, harvest, out)
	r.addStrata(whole, columns, out)
	if err := r.addGroups(ctx, columns, out); err != nil {
		return err
	}
	r.addShifts(whole, out)
	return nil
}

func (r *creelRun) summarise(effort, harvest measure, out *assessment.Result) {
	hours := phrase.Say("creel.angler_hours", "hours", effort.value)
	if r.countsBoats {
		hours = phrase.Say("creel.boat_hours", "hours", effort.value)
	}
	lower, upper := harvest.interval(r.level, r.df())
	out.Summary = phrase.Say("creel.summary", "shifts", len(r.shifts), "harvest", harvest.value, "effort", hours,
		"level", phrase.Percent(r.level), "lower", lower, "upper", upper)
	out.Notes = append(out.Notes, phrase.Say("creel.note.frame"))
}

func (r *creelRun) warn(effort, harvest measure, out *assessment.Result) {
	var single, imputed []string
	for _, stratum := range r.strata {
		if shifts := r.within[stratum]; len(shifts) == 1 && shifts[0].chance < 1 {
			single = append(single, stratum)
		}
	}
	for _, s := range r.shifts {
		if s.unexplained() {
			imputed = append(imputed, s.name)
		}
	}
	if single != nil {
		out.Warn("single_shift_stratum", "creel.single_shift_stratum", "count", len(single), "strata", series.SomeOf(single))
	}
	if imputed != nil {
		out.Warn("imputed_shift", "creel.imputed_shift", "count", len(imputed), "shifts", series.SomeOf(imputed))
	}
	if r.dropped > 0 && r.roving {
		out.Warn("interviews_dropped", "creel.dropped_short", "count", r.dropped)
	} else if r.dropped > 0 {
		out.Warn("interviews_dropped", "creel.dropped_incomplete", "count", r.dropped)
	}
	if harvest.se() > lowPrecision*harvest.value {
		out.Warn("low_precision", "creel.low_precision", "share", phrase.Percent(harvest.se()/harvest.value))
	}
	if effort.value == 0 {
		out.Warn("no_effort", "creel.no_effort")
	}
}

func (r *creelRun) addStrata(whole expansion, columns []string, out *assessment.Result) {
	table := out.AddTable("strata", append([]string{"stratum", "shifts"}, columns...)...)
	var harvests []measure
	for i, stratum := range r.strata {
		e := expansion{strata: whole.strata[i : i+1], fpc: whole.fpc}
		table.Add(row(stratum, vector.Cells(float64(len(r.within[stratum]))), r.cells(e))...)
		harvests = append(harvests, e.total(harvestOf))
	}
	out.AddFigure(barFigure("strata", phrase.Say("creel.figure.strata"), phrase.Say("creel.term.stratum"), phrase.Say("survey.term.harvest"), r.strata, harvests))
}

func (r *creelRun) addGroups(ctx context.Context, columns []string, out *assessment.Result) error {
	if len(r.groups) == 0 {
		return nil
	}
	table := out.AddTable("groups", append([]string{"group"}, columns...)...)
	for _, group := range r.groups {
		if err := ctx.Err(); err != nil {
			return err
		}
		e, err := r.expand(group)
		if err != nil {
			return err
		}
		table.Add(row(group, r.cells(e))...)
	}
	return nil
}

func (r *creelRun) addShifts(whole expansion, out *assessment.Result) {
	totals := make([]shiftTotal, len(r.shifts))
	for _, stratum := range whole.strata {
		for _, s := range stratum {
			totals[r.rows[s.name]] = s
		}
	}
	table := out.AddTable("shifts", "shift", "weight", "effort", "harvest", "imputed")
	var observed, filled []assessment.Point
	for _, s := range totals {
		table.Add(append(row(s.name, vector.Cells(1/s.chance, s.total.effort, s.total.harvest)), assessment.Bool(s.unexplained()))...)
		if point := (assessment.Point{X: s.total.effort, Y: s.total.harvest}); s.unexplained() {
			filled = append(filled, point)
		} else {
			observed = append(observed, point)
		}
	}
	effort := phrase.Say("creel.figure.angler_hours")
	if r.countsBoats {
		effort = phrase.Say("creel.figure.boat_hours")
	}
	out.AddFigure(assessment.Figure{
		Name: "shifts", Title: phrase.Say("creel.figure.shifts"),
		X: assessment.Axis{Label: effort, FromZero: true},
		Y: assessment.Axis{Label: phrase.Say("survey.term.harvest"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("creel.figure.observed"), Points: observed},
			{Mark: assessment.HollowPoints, Tone: assessment.Caution, Label: phrase.Say("creel.term.imputed"), Points: filled},
		},
	})
}
