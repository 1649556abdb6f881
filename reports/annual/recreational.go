package annual

import (
	"slices"

	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

func (w writer) recreational() blocks {
	last := w.Removals[len(w.Removals)-1]
	sport := last.Sport()
	var all blocks
	switch {
	case sport.State == analysis.NotSampled:
		all = line(w.T("report.sport.none", "season", w.Season.Name()))
	case sport.Amount.IsZero():
		all = line(w.T("report.sport.no_estimate", "season", w.Season.Name()))
	case w.public && last.ThinSport:
		all = line(w.T("report.sport.withheld", "season", w.Season.Name()))
	default:
		all = blocks{w.sportLead(last)}
	}
	if slices.ContainsFunc(w.Removals, func(r yearbook.Removals) bool { return !r.Sport().Amount.IsZero() }) {
		all = append(all, w.sportTable())
	}
	if !w.public && sport.Notes != nil && sport.State != analysis.Estimated {
		var notes []string
		for _, note := range sport.Notes {
			notes = append(notes, w.Say(w.simplified(note)))
		}
		all = append(all, footnote(compose.Sentences(notes...)))
	}
	return append(all, w.others(Recreational)...)
}

func (w writer) sportLead(r yearbook.Removals) document.Lead {
	sport := r.Sport()
	lead := document.Lead{Text: w.T("report.sport.lead", "catch", w.amount(rounding.Rough(sport.Amount.Number())), "season", w.Season.Name())}
	if !sport.Lower.IsZero() && !sport.Upper.IsZero() {
		lead.Detail = w.T("report.sport.interval", "lower", w.about(sport.Lower.Number()), "upper", w.amount(rounding.Rough(sport.Upper.Number())))
	}
	if r.Unfinished || sport.State == analysis.Partial {
		lead.Tone, lead.Detail = document.Caution, compose.Sentences(lead.Detail, w.T("report.sport.partial"))
	}
	for _, other := range r.Compared {
		if other.Sector == analysis.Recreational && (other.Lower.Number() > sport.Upper.Number() || other.Upper.Number() < sport.Lower.Number()) {
			lead.Tone, lead.Detail = document.Caution, compose.Sentences(lead.Detail, w.T("report.sport.disputed"))
		}
	}
	return lead
}

func (w writer) sportTable() document.Table {
	t := document.Table{Caption: w.T("report.sport.table", "unit", w.parts.CatchUnit), Note: w.T("report.sport.note"), Columns: append(
		compose.Columns(w.T("status.term.season")), compose.Columns(w.T("removals.source"), w.T("report.sport.column"), w.T("removals.interval"), w.T("report.sport.all"))...,
	)}
	marked := func(amount float64, partial bool) string {
		if text := w.about(amount); !partial || text == compose.Absent {
			return text
		}
		return w.T("removals.state.partial", "amount", w.about(amount))
	}
	add := func(name string, r analysis.Removal, thin bool, total string) {
		source, between := compose.Absent, compose.Absent
		if r.Source != "" {
			source = w.T("removals.source." + r.Source)
		}
		if !r.Lower.IsZero() && !r.Upper.IsZero() {
			between = w.T("removals.range", "lower", w.about(r.Lower.Number()), "upper", w.about(r.Upper.Number()))
		}
		t.Rows = append(t.Rows, []string{name, source, w.unless(thin, marked(r.Amount.Number(), r.State == analysis.Partial)), w.unless(thin, between), total})
	}
	for _, r := range w.Removals {
		if t.Rows == nil && r.Sport().Amount.IsZero() {
			continue
		}
		name := r.Season.Name()
		if r.Unfinished {
			name = w.T("report.season.so_far", "season", name)
		}
		add(name, r.Sport(), r.ThinSport, w.unless(r.ThinTotal, marked(r.Total.Number(), r.Lacking != nil)))
		for _, other := range r.Compared {
			if other.Sector == analysis.Recreational && !other.Amount.IsZero() && !w.public {
				add("", other, false, w.T("report.sport.not_counted"))
			}
		}
	}
	return w.keyed(t)
}

// hasSport reports whether recreational fishing was sampled in this season or a recent one: it does not stop when the sampling does.
func (w writer) hasSport() bool {
	return slices.ContainsFunc(w.Removals, func(r yearbook.Removals) bool { return r.Sport().State != analysis.NotSampled })
}
