package reports

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

func (w planPage) share(f float64) float64 { return quota.HarvestRate(f, w.M.Number) }

func (w planPage) origin(v planning.Value) phrase.Phrase {
	return phrase.Say("plan.origin." + string(v.Origin))
}

func (w planPage) stockStep() []document.Block {
	s := w.Stock
	blocks := []document.Block{document.Heading{Text: w.p.T("plan.stock.heading")}, document.Paragraph{Text: w.p.T("plan.stock.about")}}
	switch {
	case s.Run == nil:
		blocks = append(blocks, caution(w.p.Say(s.Lacks)))
	case s.Fit() == nil && s.Run.Refusal.Code == "no_depletion":
		blocks = append(blocks, caution(w.p.T("plan.stock.no_depletion")))
	case s.Fit() == nil:
		blocks = append(blocks, caution(w.p.T("plan.stock.refused", "why", s.Run.Refusal.Text)))
	default:
		blocks = append(blocks, w.pastStocks()...)
	}
	if now := s.UnderWay; now != nil && now.Stock != nil {
		opening := now.Stock.Opening
		blocks = append(blocks, document.Notice{Text: w.p.T("plan.stock.under_way", "season", now.SeasonName,
			"stock", w.units.amount(opening.Median), "lower", opening.Lower, "upper", opening.Upper)})
	}
	if s.Abundance.Known() {
		blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.stock.expected", "stock", w.units.exactly(s.Abundance.Number), "origin", w.origin(s.Abundance))})
	}
	if s.Q.Known() {
		blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.stock.q", "q", phrase.Exact(s.Q.Number), "origin", w.origin(s.Q))})
	}
	return blocks
}

func (w planPage) pastStocks() (blocks []document.Block) {
	s := w.Stock
	if s.Weak() {
		blocks = append(blocks, caution(w.p.T("plan.stock.weak")))
	}
	if s.Fit().Warned("poor_fit") {
		blocks = append(blocks, caution(w.p.T("plan.stock.poor_fit")))
	}
	unit := w.p.Say(w.units.catchUnit())
	t := document.Table{
		Caption: w.p.T("plan.stock.table", "unit", unit), Note: w.p.T("plan.stock.no_recruits"),
		Columns: compose.Columns(w.p.T("plan.column.season"), w.p.T("plan.column.opening"), w.p.T("plan.column.range"), w.p.T("plan.column.catch"), w.p.T("plan.column.caught")),
	}
	if s.RecruitFrom > 0 {
		t.Note = w.p.T("plan.stock.recruits", "from", w.units.period(s.RecruitFrom), "to", w.units.period(s.RecruitTo))
	}
	for _, past := range s.Used {
		upper := w.units.number(past.Opening.Upper)
		between := w.p.T("plan.between", "lower", w.units.number(past.Opening.Lower), "upper", upper)
		if s.Weak() {
			between = w.p.T("plan.at_least", "lower", w.units.number(past.Opening.Lower))
		}
		t.Rows = append(t.Rows, []string{past.Name(), w.units.number(past.Opening.Median), between, w.units.number(past.Catch), w.p.Percent(past.Caught.Median)})
	}
	blocks = slices.Concat(blocks, w.warnings(s.Run, "weak_depletion", "poor_fit"), []document.Block{t})
	if len(s.Run.Notes) > 0 {
		blocks = append(blocks, document.Paragraph{Small: true, Text: w.p.T("plan.stock.notes")})
	}
	return blocks
}

func pointName(p *words.Printer, point string) string { return p.T("plan.point." + point) }

// ReferencePointsTable sets out a plan's reference points under each selectivity, with its
// warnings. It says which points do not exist, and gives nothing if the plan has no curves.
func ReferencePointsTable(p *words.Printer, r planning.ReferencePoints) (blocks []document.Block) {
	if len(r.Curves) == 0 {
		return nil
	}
	t := document.Table{Caption: p.T("plan.points.table"), Columns: compose.Columns(p.T("plan.column.curve"))}
	for _, point := range planning.Points() {
		t.Columns = append(t.Columns, document.Column{Heading: pointName(p, point), Align: document.Right})
	}
	for _, c := range r.Curves {
		row := []string{p.Say(c.Label)}
		for _, point := range planning.Points() {
			switch {
			case c.F[point] > 0:
				row = append(row, p.Exact(c.F[point]))
			case c.Run.Result == nil || r.NeedsMaturity(point):
				row = append(row, p.T("plan.points.unknown"))
			default:
				row, t.Note = append(row, p.T("plan.points.none")), p.T("plan.points.none_note")
			}
		}
		t.Rows, blocks = append(t.Rows, row), append(blocks, curveWarnings(p, c)...)
	}
	if !r.MaturityMM.Known() {
		blocks = append(blocks, caution(p.T("plan.points.no_maturity")))
	}
	return append([]document.Block{t}, blocks...)
}

func curveWarnings(p *words.Printer, c planning.Curve) (blocks []document.Block) {
	warn := func(text phrase.Phrase) {
		blocks = append(blocks, caution(p.T("plan.curve.warning", "curve", c.Label, "text", text)))
	}
	if c.Run.Refusal != nil {
		warn(c.Run.Refusal.Text)
	}
	if c.Stale {
		warn(phrase.Say("plan.curve.stale"))
	}
	if c.Measured != nil {
		for _, warning := range c.Measured.AllWarnings() {
			warn(warning.Text)
		}
	}
	return blocks
}

func (w planPage) referenceStep() []document.Block {
	r := w.Reference
	blocks := []document.Block{document.Heading{Text: w.p.T("plan.points.heading")}, document.Paragraph{Text: w.p.T("plan.points.about")}}
	if r.Lacks != nil {
		blocks = append(blocks, caution(w.p.T("plan.points.no_biology", "settings", r.Lacks)))
	} else if !r.LegalMM.Known() {
		blocks = append(blocks, caution(w.p.T("plan.points.no_legal")))
	}
	blocks = append(blocks, ReferencePointsTable(w.p, r)...)
	switch {
	case r.F.Origin == planning.Reference:
		blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.points.chosen", "f", phrase.Exact(r.F.Number), "point", pointName(w.p, r.Point),
			"curve", r.Chosen.Label, "meaning", w.p.T("plan.point."+r.Point+".hint"), "about", r.Chosen.About)})
	case r.F.Known():
		blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.points.given", "f", phrase.Exact(r.F.Number), "origin", w.origin(r.F))})
	case r.Chosen != nil && (r.Chosen.Run.Result == nil || r.NeedsMaturity(r.Point)):
		blocks = append(blocks, caution(w.p.T("plan.points.chosen_unknown", "point", pointName(w.p, r.Point))))
	case r.Chosen != nil:
		blocks = append(blocks, caution(w.p.T("plan.points.chosen_none", "point", pointName(w.p, r.Point), "curve", r.Chosen.Label)))
	}
	return blocks
}

// DecisionTables sets out a plan's decision table as two grids, F down and abundance across: the
// quota, and the F that results if the expected stock is wrong. It gives nothing if the plan has no table.
func DecisionTables(p *words.Printer, plan *planning.Plan) []document.Block {
	w, t := newPlanPage(p, plan), plan.Table
	if len(t.Rows) == 0 {
		return nil
	}
	columns := compose.Columns(p.T("plan.column.target"))
	for i, abundance := range t.Abundances {
		heading := p.Exact(abundance)
		if i == len(t.Abundances)/2 {
			heading = p.T("plan.table.expected", "stock", heading)
		}
		columns = append(columns, document.Column{Heading: heading, Align: document.Right})
	}
	quotas := document.Table{Caption: p.T("plan.table.quotas", "unit", w.units.catchUnit()), Columns: columns}
	realised := document.Table{Caption: p.T("plan.table.realised"), Columns: columns, Note: p.T("quota-table.note.year")}
	for _, row := range t.Rows {
		allowed, results := []string{w.rowName(row)}, []string{w.rowName(row)}
		for i, catch := range row.Quotas {
			allowed, results = append(allowed, w.units.number(catch)), append(results, w.realised(row.Realised[i]))
		}
		quotas.Rows, realised.Rows = append(quotas.Rows, allowed), append(realised.Rows, results)
	}
	return []document.Block{quotas, realised}
}

func (w planPage) realised(f assessment.Cell) string {
	if f.IsZero() {
		return w.p.T("plan.table.whole_stock")
	}
	return w.p.Number(f.Number())
}

func (w planPage) rowName(row planning.DecisionRow) string {
	name := w.p.T("plan.table.typed")
	if row.Point != "" {
		name = pointName(w.p, row.Point)
	} else if row.Origin == planning.Standing {
		name = w.p.T("plan.table.standing")
	}
	if row.Chosen {
		return w.p.T("plan.table.row_chosen", "name", name, "f", phrase.Exact(row.F))
	}
	return w.p.T("plan.table.row", "name", name, "f", phrase.Exact(row.F))
}

func (w planPage) tableStep() []document.Block {
	t := w.Table
	blocks := []document.Block{document.Heading{Text: w.p.T("plan.table.heading")}}
	if t.Run != nil && t.Run.Refusal != nil {
		return append(blocks, caution(w.p.Say(t.Run.Refusal.Text)))
	}
	if len(t.Rows) == 0 {
		return append(blocks, document.Paragraph{Text: w.p.T("plan.table.waiting")})
	}
	blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.table.about", "least", phrase.Exact(t.Abundances[0]), "most", w.units.exactly(slices.Max(t.Abundances)))})
	blocks = append(blocks, DecisionTables(w.p, w.Plan)...)
	for _, row := range t.Rows {
		if row.Chosen {
			small := w.units.exactly(t.Abundances[0])
			text := w.p.T("plan.table.if_lost", "stock", small)
			if !row.Realised[0].IsZero() {
				text = w.p.T("plan.table.if_small", "stock", small, "share", phrase.Percent(w.share(row.Realised[0].Number())), "meant", phrase.Percent(w.share(row.F)))
			}
			blocks = append(blocks, document.Paragraph{Text: text})
		}
	}
	return blocks
}
