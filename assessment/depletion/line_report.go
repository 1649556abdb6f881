package depletion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// report fills in the result, whose estimates describe the latest season that has a line.
func (r lineRun) report(latest seasonLine, out *assessment.Result) {
	out.Summary = r.summary(latest)
	out.Notes = append(out.Notes, phrase.Say("depletion.line.note.closed"))
	if r.scale {
		out.Notes = append(out.Notes, phrase.Say("depletion.line.note.scaled"))
	}
	for _, e := range latest.estimates() {
		out.AddEstimate(e)
	}
	r.addFitTable(out)
	seasons := r.addSeasonsTable(out)
	for _, s := range r.seasons {
		r.warn(s, out)
	}
	out.AddFigure(r.lineFigure(latest))
	out.AddFigure(r.residualFigure(latest))
	if len(r.seasons) > 1 {
		for _, column := range []string{"n0", "n0_scaled", "q", "shortfall"} {
			out.Add("mean_"+column, stat.Mean(slices.DeleteFunc(seasons.Numbers(column), math.IsNaN), nil))
		}
		out.AddFigure(r.seasonsFigure())
	}
}

// estimates lists the same names for every season of a run, with NaN or infinity for one that does not exist.
func (s seasonLine) estimates() []assessment.Estimate {
	all := []assessment.Estimate{s.line.N0}
	if s.scaled {
		all = append(all, assessment.Estimate{Name: "n0_scaled", Value: s.stock()})
	}
	return append(all, []assessment.Estimate{
		s.line.Q,
		{Name: "total_catch", Value: s.TotalCatch()},
		{Name: "harvest_rate", Value: s.harvestRate()},
		{Name: "f", Value: -math.Log1p(-s.harvestRate())},
		{Name: "periods_used", Value: float64(len(s.line.Points))},
		{Name: "share_used", Value: s.shareUsed()},
		{Name: "r_squared", Value: s.line.RSquared},
		{Name: "curvature_p", Value: s.line.CurvatureP.Number()},
	}...)
}

// addSeasonTable starts a table, and returns it with a function that adds a row.
// Both begin with the season if the input names seasons.
func addSeasonTable(out *assessment.Result, labelled bool, name string, columns ...string) (*assessment.ResultTable, func(string, ...assessment.Cell)) {
	if !labelled {
		t := out.AddTable(name, columns...)
		return t, func(_ string, cells ...assessment.Cell) { t.Add(cells...) }
	}
	t := out.AddTable(name, append([]string{"season"}, columns...)...)
	return t, func(season string, cells ...assessment.Cell) {
		t.Add(append([]assessment.Cell{assessment.Label(season)}, cells...)...)
	}
}

func (r lineRun) addFitTable(out *assessment.Result) {
	_, add := addSeasonTable(out, r.seasons[0].Label != "", "fit", "period", "cumulative", "cpue", "fitted", "residual")
	num := assessment.Num
	for _, s := range r.seasons {
		for _, p := range s.line.Points {
			add(s.Label, assessment.Int(s.Rows[p.Index].Period), num(p.Cumulative), num(p.CPUE), num(p.Fitted), num(p.Residual))
		}
	}
}

func (r lineRun) addSeasonsTable(out *assessment.Result) *assessment.ResultTable {
	columns := []string{"status", "n0", "n0_lower", "n0_upper", "n0_scaled", "q", "total_catch", "harvest_rate", "f",
		"periods_used", "share_used", "r_squared", "curvature_p", "shortfall"}
	columns = slices.DeleteFunc(columns, func(c string) bool {
		return c == "n0_scaled" && !r.scale || c == "shortfall" && len(r.seasons) == 1
	})
	table, add := addSeasonTable(out, r.seasons[0].Label != "", "seasons", columns...)
	for i, s := range r.seasons {
		cells := s.cells()
		if i > 0 && s.refusal == nil && r.seasons[i-1].refusal == nil {
			before := r.seasons[i-1]
			cells["shortfall"] = assessment.Num(s.stock() - (before.stock() - before.TotalCatch()))
		}
		row := make([]assessment.Cell, len(columns))
		for j, column := range columns {
			row[j] = cells[column]
		}
		add(s.Label, row...)
	}
	return table
}

// cells returns the season's own part of its row, by column.
func (s seasonLine) cells() map[string]assessment.Cell {
	if s.refusal != nil {
		return map[string]assessment.Cell{"status": assessment.Str(s.refusal.Code), "total_catch": assessment.Num(s.TotalCatch())}
	}
	cells := map[string]assessment.Cell{"status": assessment.Str("ok"), "n0_lower": s.line.N0.Lower, "n0_upper": s.line.N0.Upper}
	for _, e := range s.estimates() {
		cells[e.Name] = assessment.Num(e.Value)
	}
	return cells
}

func (r lineRun) warn(s seasonLine, out *assessment.Result) {
	if s.refusal != nil {
		out.Warn("season_skipped", "depletion.line.season_skipped", "season", s.Label, "why", s.refusal.Text)
	} else {
		r.warnOfLine(s, out)
	}
	s.kept.WarnWithoutEffort(out)
	if r.model == delury {
		s.kept.WarnWithoutCatch(out)
	}
}

func (r lineRun) warnOfLine(s seasonLine, out *assessment.Result) {
	if s.line.Weak {
		s.Warn(out, "weak_depletion", phrase.Say("depletion.line.weak_depletion", "level", phrase.Percent(r.settings.Level)))
	}
	if n := len(s.line.Points); n < 5 {
		s.Warn(out, "few_periods", phrase.Say("depletion.line.few_periods", "periods", n))
	}
	if s.harvestRate() >= 1 {
		s.Warn(out, "catch_exceeds_n0", phrase.Say("depletion.line.catch_exceeds_n0", "catch", s.TotalCatch(), "stock", s.stock()))
	}
	switch curved := s.line.CurvatureP.Number() < 0.05; {
	case curved && s.line.Flattens:
		s.Warn(out, "curvature", phrase.Say("depletion.line.flattens"))
	case curved:
		s.Warn(out, "curvature", phrase.Say("depletion.line.steepens"))
	}
}

func (r lineRun) summary(s seasonLine) phrase.Phrase {
	n0, level, when := s.line.N0, phrase.Percent(r.settings.Level), r.start()
	if s.line.Weak || n0.Lower.IsZero() || n0.Upper.IsZero() {
		return s.About(phrase.Say("depletion.line.summary.weak", "when", when, "n0", n0.Value, "catch", s.TotalCatch()))
	}
	taken := phrase.Say("depletion.line.summary.taken", "catch", s.TotalCatch(), "share", phrase.Percent(s.harvestRate()))
	if s.harvestRate() >= 1 {
		taken = phrase.Say("depletion.line.summary.exceeded", "catch", s.TotalCatch())
	}
	if s.scaled {
		taken = phrase.Say("depletion.line.summary.scaled", "scaled", s.stock(), "taken", taken)
	}
	return s.About(phrase.Say("depletion.line.summary", "when", when, "n0", n0.Value, "level", level,
		"lower", n0.Lower.Number(), "upper", n0.Upper.Number(), "taken", taken))
}
