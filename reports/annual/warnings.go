package annual

import (
	"slices"

	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

func (w writer) warnings() blocks {
	warned, gaps := w.warned(), w.gaps()
	if len(warned)+len(gaps) == 0 {
		return line(w.T("report.warnings.none"))
	}
	lead := document.Lead{Tone: document.Caution, Text: w.T("report.warnings.no_results")}
	if warned != nil {
		lead.Text = w.T("report.warnings.lead", "count", len(warned))
	}
	if gaps != nil {
		lead.Text = compose.Sentences(lead.Text, w.T("report.gaps.lead", "count", len(gaps)))
	}
	all := append(blocks{lead}, list(warned)...)
	if gaps != nil {
		all = append(all, document.Heading{Minor: true, Text: w.T("report.gaps.heading")}, document.List{Items: gaps})
	}
	return all
}

// warned has an item for each result in doubt. It points to the section that prints the warnings, or else prints them itself.
func (w writer) warned() (items []string) {
	for _, r := range w.Results {
		var texts []string
		for _, d := range r.Doubts() {
			if d != yearbook.Warned {
				texts = append(texts, w.T("report.doubt."+string(d)))
			}
		}
		if r == w.usual("leslie") {
			if doubt := w.againstLeslie(w.Result("depletion", yearbook.SeasonWork), r); doubt != "" {
				texts = append(texts, doubt)
			}
		}
		if section, n := sectionOf(r), len(r.Cautions()); n > 0 && r.Role == yearbook.Finding && slices.Contains(w.outline.order(), section) {
			texts = append(texts, w.T("report.warnings.see", "count", n, "section", section.Title(w.Printer)))
		} else {
			texts = append(texts, w.warningsOf(r)...)
		}
		if item := w.labelled(w.title(r), compose.Sentences(texts...)); len(texts) > 0 && r.Refusal == nil && !w.closed(r) && !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	return items
}

// gaps has a line for each thing that the report could not do, saying what it would take.
func (w writer) gaps() (items []string) {
	var reasons []string
	methods := map[string][]string{}
	for _, m := range w.Missing {
		var texts []string
		for _, why := range m.Why {
			texts = append(texts, w.Say(why))
		}
		reason := compose.Sentences(texts...)
		if methods[reason] == nil {
			reasons = append(reasons, reason)
		}
		methods[reason] = append(methods[reason], w.T(m.Method+".title"))
	}
	for _, reason := range reasons {
		items = append(items, w.labelled(w.List(methods[reason]), reason))
	}
	for _, r := range w.Results {
		if item := w.labelled(w.title(r), w.answer(r)); r.Refusal != nil && !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	if w.Status.Logs > 0 && w.Status.Stock == nil {
		items = append(items, w.T("report.gaps.stock"))
	}
	atAge := func(r *yearbook.Result) bool { return r.IsModel() && r.Result.Table("ages") != nil }
	if slices.ContainsFunc(w.Results, atAge) && w.usual("benchmarks") == nil {
		items = append(items, w.T("report.gaps.benchmarks"))
	}
	for _, r := range w.PassedOver {
		items = append(items, w.T("report.gaps.stale", "run", runs.Cite(r.ID, r.Method)))
	}
	if w.Removals[len(w.Removals)-1].Sport().State == analysis.NotSampled {
		items = append(items, w.T("report.gaps.sport"))
	}
	return items
}
