package annual

import (
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func (w writer) fishery() blocks {
	f, limits := w.Fishery, w.Fishery.Limits
	var gears, rules []string
	for _, g := range f.Gears {
		gears = append(gears, w.gearName(g.Code))
	}
	managed := w.T("report.fishery.no_quota")
	if w.Season.Rule != nil {
		managed = w.T("report.fishery.rule")
	} else if w.Season.Quota != nil {
		managed = w.T("report.fishery.quota")
	}
	rules = append(rules, w.T("report.fishery.species", "species", f.Species), w.T("report.fishery.gears", "gears", gears, "count", len(gears)))
	add := func(holds bool, text string) {
		if holds {
			rules = append(rules, text)
		}
	}
	add(limits.MinCarapaceMM > 0, w.T("report.fishery.min_size", "mm", phrase.Exact(limits.MinCarapaceMM)))
	add(limits.MaxCarapaceMM > 0, w.T("report.fishery.max_size", "mm", phrase.Exact(limits.MaxCarapaceMM)))
	add(limits.Bag > 0, w.T("report.fishery.bag", "bag", phrase.Exact(limits.Bag)))
	add(limits.ProtectBerried, w.T("report.fishery.berried"))
	add(len(limits.ClosedAreas) > 0, w.T("report.fishery.closed_areas", "areas", limits.ClosedAreas))
	lead := document.Lead{
		Text:   w.T("report.fishery.lead", "season", w.Season.Name(), "opens", w.Season.Opens, "closes", w.Season.Closes),
		Detail: managed,
	}
	return blocks{lead, document.List{Items: append(rules, reports.RuleInWords(w.Printer, f, w.Season).Items...)}}
}
