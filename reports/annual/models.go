package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/words"
)

// modelFigures names the few figures of a method that a reader needs: its answer, and its most telling diagnostic. No names stands for its first figure.
func modelFigures(r *yearbook.Result, overlaid bool) []string {
	switch {
	case r.Spec.Vary != nil:
		return nil
	case r.Method == "production":
		return []string{"fit", "kobe", "projected_biomass", "projected_catch"}
	case r.Method == "annual-depletion":
		return []string{"stock", "retro_f"}
	case r.Method == "fismo":
		return []string{"f", "sensitivity"}
	case r.Method == "equilibrium-production":
		return []string{"cpue", "catch"}
	case r.Method == "project":
		return []string{"ssb", "yield"}
	case r.IsModel() && overlaid:
		return []string{"retro_f", "retro_ssb"}
	case r.IsModel():
		return []string{"f", "ssb", "retro_f", "retro_ssb"}
	}
	return nil
}

// agreement lays the models that this edition shows over one another. The lead is empty if there are not two.
func (w writer) agreement() (lead document.Lead, disagree bool, all blocks) {
	var models []*runs.Run
	for _, r := range w.findings(Models) {
		if r.IsModel() && w.sees(r, yearbook.Pooled) {
			models = append(models, r.Run)
		}
	}
	if len(models) < 2 {
		return lead, false, nil
	}
	return reports.ModelsAgreement(w.Printer, runs.Overlaid(models))
}

func (w writer) models() blocks {
	results := w.findings(Models)
	if len(results) == 0 {
		return line(w.T("report.models.none"))
	}
	var doubted []string
	var answered int
	for _, r := range results {
		if r.Refusal == nil {
			answered++
		}
		if r.Refusal == nil && len(r.Doubts()) > 0 {
			doubted = append(doubted, w.title(r))
		}
	}
	lead, _, overlay := w.agreement()
	if lead.Text == "" {
		lead.Text = w.T("report.models.lead", "answered", answered, "count", len(results))
	}
	if doubted != nil {
		lead.Tone, lead.Detail = document.Caution, w.T("report.models.doubted", "runs", doubted)
	}
	all := append(blocks{lead}, overlay...)
	if overlay != nil {
		all = append(all, footnote(w.T("report.models.note")))
	}
	for _, r := range results {
		all = slices.Concat(all, w.present(w.withoutEchoes(r), modelFigures(r, overlay != nil)...), w.spread(r))
	}
	return all
}

// withoutEchoes leaves out of a result the warnings that it inherits from a run that is itself presented, and points to that run.
func (w writer) withoutEchoes(r *yearbook.Result) *yearbook.Result {
	shown, run := *r, *r.Run
	shown.Run, run.Inherited = &run, nil
	var from []int64
	var cited []phrase.Phrase
	for _, warning := range r.Inherited {
		presented := slices.ContainsFunc(w.findings(Models), func(other *yearbook.Result) bool { return other.ID == warning.Run })
		if !presented {
			run.Inherited = append(run.Inherited, warning)
		} else if !slices.Contains(from, warning.Run) {
			from, cited = append(from, warning.Run), append(cited, runs.Cite(warning.Run, warning.Method))
		}
	}
	if cited != nil {
		code := "inherited"
		if slices.Contains(r.Doubts(), yearbook.Biased) {
			code = "retrospective_bias" // so that the result is still known to be biased
		}
		run.Warnings = append(slices.Clip(run.Warnings), assessment.Warning{Code: code, Text: phrase.Say("report.run.inherits", "run", cited)})
	}
	return &shown
}

// spread tabulates the leading estimates of a sensitivity run, a column for each value tried.
func (w writer) spread(r *yearbook.Result) blocks {
	if r.Sensitivity == nil || !w.sees(r, yearbook.Pooled) {
		return nil
	}
	const leading = 4
	m, err := catalog.Find(r.Method)
	s := r.Sensitivity
	first := slices.IndexFunc(s.Variants, func(v sensitivity.Variant) bool { return v.Result != nil })
	if err != nil || first < 0 {
		return nil
	}
	option, _ := w.Label(m, words.OptionLabel, s.Option)
	t := document.Table{Caption: w.T("sensitivity.estimates", "option", option), Columns: compose.Columns(w.T("document.quantity"))}
	for _, v := range s.Variants {
		t.Columns = append(t.Columns, compose.NumberColumn(w.typedValue(v.Value)))
	}
	estimates := s.Variants[first].Result.Estimates
	for _, e := range estimates[:min(leading, len(estimates))] {
		quantity, _ := w.Label(m, words.Term, e.Name)
		row := []string{quantity}
		for _, v := range s.Variants {
			row = append(row, compose.Estimate(w.Printer, roughEstimate(v.Result, e.Name)))
		}
		t.Rows = append(t.Rows, row)
	}
	return blocks{t}
}

// roughEstimate returns nil if there is no result, or it has no such estimate.
func roughEstimate(r *assessment.Result, name string) *assessment.Estimate {
	if r == nil {
		return nil
	}
	e, ok := r.Estimate(name)
	if !ok {
		return nil
	}
	e.Value = rounding.Estimate(e.Value)
	return &e
}
