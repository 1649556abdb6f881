package annual

import (
	"cmp"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// targetTally is one sampling target over those of its periods that have ended.
type targetTally struct {
	analysis.TargetPeriod
	periods, met int
}

func (w writer) tallies() (all []targetTally, periods, met int) {
	for _, t := range w.Targets {
		if t.Last > w.Through {
			continue
		}
		at := slices.IndexFunc(all, func(a targetTally) bool {
			return a.Kind == t.Kind && a.Site == t.Site && a.Gear == t.Gear && a.Per == t.Per
		})
		if at < 0 {
			at, all = len(all), append(all, targetTally{TargetPeriod: analysis.TargetPeriod{Kind: t.Kind, Site: t.Site, Gear: t.Gear, Per: t.Per}})
		}
		a := &all[at]
		a.Wanted, a.Got, a.periods, periods = a.Wanted+t.Wanted, a.Got+t.Got, a.periods+1, periods+1
		if t.State == analysis.TargetMet {
			a.met, met = a.met+1, met+1
		}
	}
	return all, periods, met
}

func (w writer) sampling() blocks {
	tallies, periods, met := w.tallies()
	all := line(w.T("report.sampling.not_due"))
	if len(w.Fishery.Targets) == 0 {
		all = line(w.T("report.sampling.no_targets"))
	}
	if periods > 0 {
		lead := document.Lead{Text: w.T("report.sampling.lead", "met", met, "count", periods)}
		if met < periods {
			lead.Tone = document.Caution
		}
		all = blocks{lead, w.targetsTable(tallies)}
	}
	return append(all, list(w.quality())...)
}

func (w writer) targetsTable(tallies []targetTally) document.Table {
	t := document.Table{Caption: w.T("report.sampling.table"), Note: w.T("report.sampling.note"), Columns: slices.Concat(
		compose.Columns(w.T("targets.what")), compose.Columns(w.T("column.site")), compose.Columns(w.T("column.gear"), w.T("targets.wanted"), w.T("targets.got"), w.T("report.sampling.met")),
	)}
	for _, a := range tallies {
		gear := w.T("targets.all")
		if a.Gear != "" {
			gear = w.gearName(a.Gear)
		}
		// A count of logs is a count of trips, and that of one site or gear may be one vessel's.
		trips := a.Kind == logbook.Logs.Name && (w.This().Withheld() || a.Site != "" || a.Gear != "" && w.This().Gears.Any() || !w.This().OpenByPeriod())
		t.Rows = append(t.Rows, []string{
			w.T("targets.kind." + a.Kind), cmp.Or(a.Site, w.T("targets.all")), gear, w.count(a.Wanted), w.unless(trips, w.count(a.Got)),
			w.T("report.sampling.of", "met", a.met, "all", a.periods),
		})
	}
	return w.keyed(t)
}

// quality says how far the logs can be trusted. The public gets no amount, as a few faulty lines may be one vessel's.
func (w writer) quality() (items []string) {
	s, m := w.Status, w.Matching
	if s.Logs == 0 || w.public && w.This().Withheld() {
		return nil
	}
	if m.Receipts == 0 {
		items = append(items, w.T("report.quality.no_receipts"))
	} else {
		items = append(items, w.T("report.quality.receipts", "share", phrase.Percent(float64(m.ReceiptsMatched)/float64(m.Receipts))))
	}
	notes := s.Completeness.Notes(s.CatchIn)
	if w.public {
		if len(notes) > 0 {
			items = append(items, w.T("report.quality.gaps"))
		}
		return items
	}
	for _, note := range notes {
		items = append(items, w.Say(note))
	}
	if c := s.Completeness; c.QuietVessels > 0 {
		items = append(items, w.T("status.logs.quiet", "count", c.QuietVessels, "days", analysis.QuietAfterDays, "share", phrase.Percent(c.QuietShare)))
	}
	if absent := s.Completeness.AbsentVessels; absent > 0 {
		items = append(items, w.T("status.logs.absent", "count", absent))
	}
	if after := w.This().Totals.After; after.Logs > 0 {
		items = append(items, w.T("status.logs.after", "count", float64(after.Logs), "catch", w.amount(after.Catch)))
	}
	return items
}
