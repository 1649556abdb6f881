package annual

import (
	"slices"

	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// source is a published work. Its citation is the same in every language.
type source struct {
	short, full string
	methods     []string
}

// sources are in the order in which they are listed.
func sources() []source {
	return []source{
		{
			"Babcock, Coleman & Gibson", "Babcock, E. A., Coleman, R. & Gibson, J. Toward catch quotas for spiny lobster (Panulirus argus) at Glover's Reef Marine Reserve.",
			[]string{"depletion", "quota-table", "selectivity"},
		},
		{
			"Beverton & Holt 1957", "Beverton, R. J. H. & Holt, S. J. 1957. On the dynamics of exploited fish populations. Fishery Investigations, Series II, 19.",
			[]string{"per-recruit", "mean-length", "stock-recruit"},
		},
		{
			"Chavez & Gorostieta 2010", "Chavez, E. A. & Gorostieta, M. 2010. Bioeconomic assessment of the red spiny lobster fishery of Baja California, Mexico. CalCOFI Reports 51: 153–161.",
			[]string{"fismo"},
		},
		{
			"Hilborn & Walters 1992", "Hilborn, R. & Walters, C. J. 1992. Quantitative fisheries stock assessment: choice, dynamics and uncertainty. Chapman & Hall, New York.",
			[]string{"production", "delury"},
		},
		{
			"Maunder & Punt 2004", "Maunder, M. N. & Punt, A. E. 2004. Standardizing catch and effort data: a review of recent approaches. Fisheries Research 70: 141–159.",
			[]string{"cpue-index"},
		},
		{
			"Mohn 1999", "Mohn, R. 1999. The retrospective problem in sequential population analysis: an investigation using cod fishery and simulated data. " +
				"ICES Journal of Marine Science 56: 473–488.",
			[]string{"ica", "adapt", "vpa", "catch-at-age", "annual-depletion"},
		},
		{"Patterson 1998", "Patterson, K. R. 1998. Integrated catch at age analysis, version 1.4. FRS Marine Laboratory, Aberdeen.", []string{"ica"}},
		{
			"Quinn & Deriso 1999", "Quinn, T. J. & Deriso, R. B. 1999. Quantitative fish dynamics. Oxford University Press, New York.",
			[]string{"adapt", "vpa", "catch-at-age"},
		},
		{
			"Ricker 1975", "Ricker, W. E. 1975. Computation and interpretation of biological statistics of fish populations. Bulletin of the Fisheries Research Board of Canada 191.",
			[]string{"leslie"},
		},
		{
			"Sparre & Venema 1998", "Sparre, P. & Venema, S. C. 1998. Introduction to tropical fish stock assessment. Part 1: Manual. FAO Fisheries Technical Paper 306.1, Rev. 2.",
			[]string{"catch-curve", "length-cohort", "thompson-bell", "equilibrium-production"},
		},
	}
}

func (w writer) methods() blocks {
	var used, items, references, credits []string
	for _, r := range w.Results {
		if r.State == runs.Done && !slices.Contains(used, r.Method) {
			used = append(used, r.Method)
		}
		notes := slices.Clone(r.Notes)
		for _, t := range r.Tables {
			notes = append(notes, t.Describe())
		}
		for _, note := range notes {
			if text := w.Say(note); isCredit(note.Key) && !slices.Contains(credits, text) {
				credits = append(credits, text)
			}
		}
	}
	if used == nil {
		return line(w.T("report.methods.none"))
	}
	for _, method := range used {
		text := w.T(method + ".about")
		var cited []string
		for _, s := range sources() {
			if slices.Contains(s.methods, method) {
				cited, references = append(cited, s.short), append(references, s.full)
			}
		}
		if cited != nil {
			text = compose.Sentences(text, w.T("report.methods.see", "sources", cited))
		}
		items = append(items, w.labelled(w.T(method+".title"), text))
	}
	all := blocks{document.Paragraph{Text: w.T("report.methods.lead")}, document.List{Items: items}}
	if slices.Sort(references); references != nil {
		all = append(all, document.Heading{Minor: true, Text: w.T("report.methods.references")}, document.List{Items: slices.Compact(references)})
	}
	if credits != nil {
		all = append(all, document.Heading{Minor: true, Text: w.T("report.methods.data")}, document.List{Items: credits})
	}
	return all
}

func isCredit(key string) bool {
	return key == "annual.note.credit" || key == "annual.note.credit_units"
}
