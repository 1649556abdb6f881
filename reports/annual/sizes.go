package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

func (w writer) sizes() blocks {
	summary, curve, spr := w.usual("size-summary"), w.usual("catch-curve"), w.usual("lbspr")
	all := line(w.T("report.sizes.none", "season", w.Season.Name()))
	if summary != nil {
		lead := document.Lead{Text: w.answer(summary)}
		if summary.Result != nil && !w.closed(summary) {
			lead = w.sizesLead(summary)
		}
		all = append(blocks{lead}, w.cautions(summary)...)
	}
	all = append(all, abreast(slices.Concat(w.figures(summary, "lengths"), w.figures(curve, "curve"))...)...)
	var fitted bool
	for _, r := range []*yearbook.Result{curve, spr} {
		if r != nil {
			all, fitted = slices.Concat(all, line(w.labelled(w.title(r), w.answer(r))), w.cautions(r)), fitted || r.Result != nil
		}
	}
	if fitted {
		all = append(all, footnote(w.T("report.sizes.note")))
	}
	return append(all, w.others(Sizes, summary, curve, spr)...)
}

func (w writer) sizesLead(r *yearbook.Result) document.Lead {
	lead := document.Lead{Text: w.answer(r), Detail: w.T("report.sizes.unit")}
	if below, ok := r.Result.Estimate("below"); ok && w.usesLegalSize(r) {
		lead = document.Lead{Text: w.T("report.sizes.lead", "share", w.Percent(below.Value)), Detail: compose.Sentences(lead.Text, lead.Detail)}
	}
	if !r.Chosen && !w.This().Whole {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.doubt.part_season"))
	}
	return lead
}

// usesLegalSize is false for a chosen run that tries another size limit: animals below that are not undersized.
func (w writer) usesLegalSize(r *yearbook.Result) bool {
	given, _ := r.Option("legal_size")
	size, ok := assessment.ParseNumber(given.Value)
	return ok && size == w.Fishery.Limits.MinCarapaceMM
}
