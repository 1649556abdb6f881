package reports

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// RemovalsDocument sets out the last of some seasons sector by sector, and then all of them side by side.
func RemovalsDocument(p *words.Printer, f *logbook.Fishery, seasons []analysis.SeasonRemovals) document.Document {
	w, last := removalsWriter{p, f}, seasons[len(seasons)-1]
	counted := w.accounts(last.Counted)
	counted.Rows = append(counted.Rows, []string{p.T("removals.total"), w.total(last), w.interval(last.Lower, last.Upper), ""})
	counted.Note = p.T("removals.interval_note")
	blocks := []document.Block{w.lead(last), counted}
	if last.Compared != nil {
		compared := w.accounts(last.Compared)
		compared.Note = p.T("removals.compared.note")
		blocks = append(blocks, document.Heading{Text: p.T("removals.compared"), Minor: true}, compared)
	}
	if notes := w.notes(last); notes != nil {
		blocks = append(blocks, document.Heading{Text: p.T("removals.notes"), Minor: true}, document.List{Items: notes})
	}
	if len(seasons) > 1 {
		blocks = append(blocks, document.Heading{Text: p.T("removals.by_season")}, w.bySeason(seasons))
		if figure := w.figure(seasons); figure.Layers != nil {
			blocks = append(blocks, document.Figure{Figure: figure})
		}
	}
	return document.Document{Title: p.T("removals.title"), Subtitle: p.Say(w.inMeasure("removals.subtitle.")), Footer: f.Name, Language: p.Language(), Blocks: blocks}
}

type removalsWriter struct {
	*words.Printer
	fishery *logbook.Fishery
}

// inMeasure picks the wording for numbers or for weight.
func (w removalsWriter) inMeasure(prefix string, namesAndValues ...any) phrase.Phrase {
	return phrase.Say(prefix+string(w.fishery.CatchIn), append(namesAndValues, "unit", string(w.fishery.WeightUnit))...)
}

func (w removalsWriter) figures(c assessment.Cell) string {
	return compose.Whole(w.Printer, c.Number())
}

func anyWithheld(s analysis.SeasonRemovals) bool {
	return slices.ContainsFunc(s.Counted, func(r analysis.Removal) bool { return r.State == analysis.Withheld })
}

func (w removalsWriter) lead(s analysis.SeasonRemovals) document.Lead {
	if s.Total.IsZero() && anyWithheld(s) {
		return document.Lead{Text: w.T("public.removals.lead", "season", s.Season.Name())}
	}
	if s.Total.IsZero() {
		return document.Lead{Tone: document.Caution, Text: w.T("removals.lead.none", "season", s.Season.Name())}
	}
	total, name := w.inMeasure("removals.total.", "total", w.figures(s.Total)), s.Season.Name()
	lead := document.Lead{Text: w.T("removals.lead", "total", total, "season", name)}
	if s.Unfinished {
		lead.Text, lead.Detail = w.T("removals.lead.so_far", "total", total, "season", name), w.T("removals.open", "closes", s.Season.Closes)
	}
	if s.Lacking == nil {
		return lead
	}
	var sectors []phrase.Phrase
	for _, sector := range s.Lacking {
		sectors = append(sectors, phrase.Say("removals.of."+string(sector)))
	}
	detail := compose.Sentences(w.T("removals.lacking", "sectors", sectors), lead.Detail)
	return document.Lead{Tone: document.Caution, Text: w.T("removals.lead.partial", "total", total, "season", name), Detail: detail}
}

func (w removalsWriter) amount(state analysis.RemovalState, amount assessment.Cell) string {
	switch state {
	case analysis.Estimated:
		return w.figures(amount)
	case analysis.Partial:
		return w.T("removals.state.partial", "amount", w.figures(amount))
	default:
		return w.T("removals.state." + string(state))
	}
}

func (w removalsWriter) total(s analysis.SeasonRemovals) string {
	switch {
	case s.Total.IsZero() && anyWithheld(s):
		return w.amount(analysis.Withheld, s.Total)
	case s.Total.IsZero():
		return w.amount(analysis.NotEstimated, s.Total)
	case s.Lacking != nil:
		return w.amount(analysis.Partial, s.Total)
	}
	return w.figures(s.Total)
}

func (w removalsWriter) interval(lower, upper assessment.Cell) string {
	if lower.IsZero() || upper.IsZero() {
		return compose.Absent
	}
	return w.T("removals.range", "lower", w.figures(lower), "upper", w.figures(upper))
}

func (w removalsWriter) sector(r analysis.Removal) string {
	return w.T("removals.sector." + string(r.Sector))
}

func (w removalsWriter) source(r analysis.Removal) string {
	if r.Source == "" {
		return compose.Absent
	}
	return w.T("removals.source." + r.Source)
}

func (w removalsWriter) accounts(accounts []analysis.Removal) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: w.T("removals.sector")}, {Heading: w.Say(w.inMeasure("removals.amount.")), Align: document.Right},
		{Heading: w.T("removals.interval"), Align: document.Right}, {Heading: w.T("removals.source")},
	}}
	for _, r := range accounts {
		t.Rows = append(t.Rows, []string{w.sector(r), w.amount(r.State, r.Amount), w.interval(r.Lower, r.Upper), w.source(r)})
	}
	return t
}

func (w removalsWriter) notes(s analysis.SeasonRemovals) (items []string) {
	for _, r := range slices.Concat(s.Counted, s.Compared) {
		for _, note := range r.Notes {
			items = append(items, w.T("removals.note", "sector", w.sector(r), "source", w.source(r), "note", note))
		}
	}
	return items
}

func (w removalsWriter) seasonName(s analysis.SeasonRemovals) phrase.Phrase {
	if s.Unfinished {
		return phrase.Say("removals.season.open", "season", s.Season.Name())
	}
	return phrase.Plain(s.Season.Name())
}

func (w removalsWriter) bySeason(seasons []analysis.SeasonRemovals) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: w.T("removals.season")}, {Heading: w.T("removals.total"), Align: document.Right}, {Heading: w.T("removals.interval"), Align: document.Right},
	}}
	for _, r := range seasons[0].Counted {
		t.Columns = append(t.Columns, document.Column{Heading: w.sector(r), Align: document.Right})
	}
	for _, s := range slices.Backward(seasons) {
		row := []string{w.Say(w.seasonName(s)), w.total(s), w.interval(s.Lower, s.Upper)}
		for _, r := range s.Counted {
			text := w.amount(r.State, r.Amount)
			if !r.Amount.IsZero() && r.Sector != analysis.Bait {
				text = w.T("removals.with_source", "amount", text, "source", phrase.Say("removals.short."+r.Source))
			}
			row = append(row, text)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (w removalsWriter) figure(seasons []analysis.SeasonRemovals) assessment.Figure {
	figure := assessment.Figure{
		Name: "removals", Title: phrase.Say("removals.figure"), Caption: phrase.Say("removals.figure.caption"),
		X: assessment.Axis{Label: phrase.Say("removals.season")}, Y: assessment.Axis{Label: w.inMeasure("removals.amount."), FromZero: true},
	}
	for _, s := range seasons {
		figure.X.Categories = append(figure.X.Categories, w.seasonName(s))
	}
	for place, r := range seasons[0].Counted {
		layer := assessment.Layer{Mark: assessment.Bars, Label: phrase.Say("removals.sector." + string(r.Sector))}
		for i, s := range seasons {
			if amount := s.Counted[place].Amount; !amount.IsZero() {
				layer.Points = append(layer.Points, assessment.Point{X: float64(i), Y: amount.Number()})
			}
		}
		if layer.Points != nil {
			figure.Layers = append(figure.Layers, layer)
		}
	}
	return figure
}
