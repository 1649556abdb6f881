package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

func (w writer) referencePoints() blocks {
	r, fit := w.Plan.Reference, w.Result("depletion", yearbook.PlanWork)
	var all blocks
	switch {
	case r.Lacks != nil:
		all = line(w.T("report.points.no_biology", "settings", w.lackedBiology(r.Lacks)))
	case len(r.Curves) == 0:
		all = line(w.T("report.points.no_legal"))
	case !r.F.Known():
		all = line(w.T("report.points.no_point"))
	default:
		all = blocks{document.Lead{
			Text:   w.T("report.points.lead", "point", w.T("plan.point."+r.Point), "f", phrase.Exact(r.F.Number)),
			Detail: compose.Sentences(w.T("report.points.about"), w.Say(r.Chosen.About), w.againstRule()),
		}}
	}
	all = append(all, w.pointsTable()...)
	tables := w.decisionTables()
	switch row, chosen := w.chosenRow(); {
	case tables == nil && len(r.Curves) > 0:
		all = append(all, line(w.T("report.points.no_table"))...)
	case tables == nil:
	case w.closed(fit):
		all = append(all, line(w.T("report.points.withheld"))...)
	default:
		text := w.T("report.points.stock." + string(w.Plan.Stock.Abundance.Origin))
		if chosen {
			text = compose.Sentences(w.quotaSentence(row), text)
		}
		all = append(all, document.Heading{Minor: true, Text: w.T("report.points.choices")}, document.Paragraph{Text: compose.Sentences(text, w.T("report.points.reading"))})
		if fit != nil {
			all = append(all, w.cautions(fit)...)
		}
		all = append(all, tables...)
	}
	return append(all, w.others(References)...)
}

// decisionTables marks no row as chosen: the plan's target is only its default, and the choice is the managers'.
func (w writer) decisionTables() blocks {
	plan := *w.Plan
	plan.Table.Rows = slices.Clone(plan.Table.Rows)
	for i := range plan.Table.Rows {
		plan.Table.Rows[i].Chosen = false
	}
	return reports.DecisionTables(w.Printer, &plan)
}

// pointsTable gives the public no warning from a selectivity run, as it may quote the samples.
func (w writer) pointsTable() blocks {
	all := reports.ReferencePointsTable(w.Printer, w.Plan.Reference)
	if w.public && len(all) > 1 {
		return append(all[:1], footnote(w.T("report.run.unquoted", "count", len(all)-1)))
	}
	return all
}

func (w writer) againstRule() string {
	if rule := w.Season.Rule; rule != nil && rule.F != nil && *rule.F != w.Plan.Reference.F.Number {
		return w.T("report.points.rule", "f", phrase.Exact(*rule.F))
	}
	return ""
}

func (w writer) chosenRow() (planning.DecisionRow, bool) {
	if at := slices.IndexFunc(w.Plan.Table.Rows, func(r planning.DecisionRow) bool { return r.Chosen }); at >= 0 {
		return w.Plan.Table.Rows[at], true
	}
	return planning.DecisionRow{}, false
}

// standingRow returns the row of the F that the rule aims at now, or nil.
func (w writer) standingRow() *planning.DecisionRow {
	if at := slices.IndexFunc(w.Plan.Table.Rows, func(r planning.DecisionRow) bool { return r.Origin == planning.Standing }); at >= 0 {
		return &w.Plan.Table.Rows[at]
	}
	return nil
}

func (w writer) quotaSentence(row planning.DecisionRow) string {
	return w.T("report.points.quota", "season", w.Plan.Season.Name(), "f", phrase.Exact(row.F), "quota", w.expectedQuota(row), "stock", w.amount(w.Plan.Stock.Abundance.Number))
}

// expectedQuota writes a row's quota for the expected stock, which is its middle column.
func (w writer) expectedQuota(row planning.DecisionRow) string {
	return w.amount(rounding.Rough(row.Quotas[len(row.Quotas)/2]))
}

// lackedBiology puts the names of settings into words.
func (w writer) lackedBiology(settings []string) (parts []string) {
	for _, name := range settings {
		if key := "report.biology." + name; w.Has(key) {
			name = w.T(key)
		}
		parts = append(parts, name)
	}
	return slices.Compact(parts)
}
