package annual

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// mostHistories is how many annual tables of landings are drawn.
const mostHistories = 2

func (w writer) landings() blocks {
	this := w.This()
	all := line(w.T("report.landings.none", "season", this.Name()))
	if this.Totals.Logs > 0 {
		all = blocks{w.landingsLead()}
	} else if w.histories() != nil {
		all = line(w.T("report.landings.only_annual", "season", this.Name()))
	}
	if len(w.Seasons) > 1 || this.Totals.Logs > 0 {
		all = append(all, w.seasonsTable())
	}
	var figures []document.Figure
	if !w.public || this.OpenByPeriod() {
		figures = w.parts.Catch
	}
	all = append(all, abreast(slices.Concat(figures, w.seasonsFigure(), w.histories())...)...)
	if this.Totals.Logs > 0 && (!w.public || !this.Withheld()) {
		all = slices.Concat(all, blocks{w.gearsTable()}, w.areasTable())
	}
	return append(all, w.others(Landings)...)
}

// catchKnown is false if there are no logs, or none of them gives a catch that can be counted.
func (w writer) catchKnown(t *analysis.Totals) bool {
	return t.Logs > 0 && (t.Catch > 0 || t.Gaps.MissingCatch(w.Fishery.CatchIn) == 0)
}

func (w writer) catchOf(t *analysis.Totals) string {
	if !w.catchKnown(t) {
		return compose.Absent
	}
	return w.whole(t.Catch)
}

func (w writer) landingsLead() document.Lead {
	this, s := w.This(), w.Status
	switch {
	case w.public && this.Withheld():
		return document.Lead{Text: w.T("report.landings.withheld", "season", this.Name())}
	case !w.catchKnown(this.Totals):
		return document.Lead{Tone: document.Caution, Text: w.T("report.landings.unknown", "season", this.Name())}
	}
	lead := document.Lead{Text: w.T("report.landings.lead", "catch", w.amount(s.Catch), "season", this.Name())}
	if !this.Whole {
		lead.Text = w.T("report.landings.so_far", "catch", w.amount(s.Catch), "season", this.Name(), "date", w.Through)
	}
	if quota := s.Quota.Number(); quota > 0 {
		lead.Detail = w.T("report.landings.of_quota", "share", phrase.Percent(s.Catch/quota), "quota", w.amount(quota))
	}
	lead.Detail = compose.Sentences(lead.Detail, w.againstLast())
	if this.Totals.Gaps.MissingCatch(w.Fishery.CatchIn) > 0 {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.landings.incomplete"))
	}
	return lead
}

// againstLast compares the catch with the season before, like with like. The public is given no
// catch to a day of an earlier season, as what followed it may be one vessel's.
func (w writer) againstLast() string {
	if len(w.Seasons) < 2 {
		return ""
	}
	this, last := w.This(), w.Seasons[len(w.Seasons)-2]
	switch earlier := w.Status.Earlier; {
	case last.Totals.Catch == 0 || w.public && (last.Withheld() || !this.Whole):
		return ""
	case !this.Whole && len(earlier) > 0:
		return w.T("report.landings.same_day", "season", earlier[0].Name, "catch", w.amount(earlier[0].CatchBySameDay))
	case !this.Whole:
		return ""
	case 2*min(this.LoggedPeriods(), last.LoggedPeriods()) < max(this.LoggedPeriods(), last.LoggedPeriods()):
		return w.T("report.landings.unlike", "season", last.Name())
	}
	change := this.Totals.Catch/last.Totals.Catch - 1
	switch share := phrase.Percent(math.Abs(change)); {
	case share < 0.01:
		return w.T("report.landings.same", "season", last.Name())
	case change > 0:
		return w.T("report.landings.more", "share", share, "season", last.Name())
	default:
		return w.T("report.landings.less", "share", share, "season", last.Name())
	}
}

func (w writer) seasonsTable() document.Table {
	t := document.Table{
		Caption: w.T("report.landings.by_season"),
		Columns: compose.Columns(w.T("status.term.season"), w.T("status.term.vessels"), w.T("status.term.logs"), w.headed(w.T("status.term.catch"), w.parts.CatchUnit)),
	}
	rated := w.Status.EffortUnit != ""
	if rated {
		t.Note = w.T("report.landings.index_note")
		t.Columns = append(t.Columns, compose.Columns("", w.headed(w.T("status.term.effort"), w.parts.EffortUnit), w.headed(w.T("status.term.cpue"), w.parts.RateUnit))[1:]...)
	}
	for _, s := range w.Seasons {
		row := []string{w.seasonName(s), compose.Absent, compose.Absent, compose.Absent, compose.Absent, compose.Absent}
		if sum, hidden := s.Totals.Sum, s.Withheld(); sum.Logs > 0 {
			row[1], row[2], row[3] = w.unless(hidden, w.count(sum.Vessels)), w.unless(hidden, w.count(sum.Logs)), w.unless(hidden, w.catchOf(s.Totals))
			if sum.IndexEffort > 0 { // effort times the rate is the index gears' catch, which would give away the other gears'
				row[4] = w.unless(hidden || s.ThinRate || s.Gears.Any(), w.whole(sum.IndexEffort))
				row[5] = w.unless(hidden || s.ThinRate, w.Number(sum.CPUE().Number()))
			}
		}
		t.Rows = append(t.Rows, row[:len(t.Columns)])
	}
	return w.keyed(t)
}

func (w writer) seasonsFigure() []document.Figure {
	var names []string
	layers := []assessment.Layer{{Mark: assessment.Bars, Tone: assessment.Main}, {Mark: assessment.Bars, Tone: assessment.Muted}}
	for _, s := range w.Seasons {
		if !w.catchKnown(s.Totals) || w.public && s.Withheld() {
			continue
		}
		layer := &layers[0]
		if !s.Whole {
			layer = &layers[1]
		}
		layer.Points, names = append(layer.Points, assessment.Point{X: float64(len(names)), Y: s.Totals.Catch}), append(names, w.seasonName(s))
	}
	if len(names) < 2 {
		return nil
	}
	return []document.Figure{{Figure: assessment.Figure{
		Name: "landings", Title: phrase.Say("report.landings.figure"), X: w.seasonAxis(names),
		Y:      assessment.Axis{Label: phrase.Plain(w.headed(w.T("status.term.catch"), w.parts.CatchUnit)), FromZero: true},
		Layers: slices.DeleteFunc(layers, func(l assessment.Layer) bool { return l.Points == nil }),
	}}}
}

// histories draws the longest annual tables of landings, up to the season.
func (w writer) histories() (figures []document.Figure) {
	for _, table := range w.Landings {
		data := table.Data()
		layer := assessment.Layer{Mark: assessment.Bars, Tone: assessment.Main}
		for _, row := range data.Rows {
			year, _ := assessment.ParseNumber(row[0])
			if catch, ok := assessment.ParseNumber(row[1]); ok && int(year) <= w.Season.Year {
				layer.Points = append(layer.Points, assessment.Point{X: year, Y: catch})
			}
		}
		if layer.Points == nil || w.public && w.EchoesWithheld(data) {
			continue
		}
		figures = append(figures, document.Figure{Figure: assessment.Figure{
			Name: "history", Title: phrase.Plain(table.Name), Caption: phrase.Say("report.landings.credit", "credit", table.Credit),
			X:      assessment.Axis{Label: phrase.Say("annual.column.year"), Whole: true},
			Y:      assessment.Axis{Label: phrase.Plain(w.headed(w.T("status.term.catch"), table.UnitName())), FromZero: true},
			Layers: []assessment.Layer{layer},
		}})
	}
	slices.SortStableFunc(figures, func(a, b document.Figure) int { return len(b.Figure.Layers[0].Points) - len(a.Figure.Layers[0].Points) })
	return figures[:min(len(figures), mostHistories)]
}

func (w writer) partColumns(first string) []document.Column {
	return compose.Columns(first, w.T("status.term.vessels"), w.headed(w.T("status.term.catch"), w.parts.CatchUnit), w.T("report.landings.share"))
}

func (w writer) partRow(s yearbook.Season, name string, part analysis.Sum, hidden bool) []string {
	catch, share := compose.Absent, compose.Absent
	if w.catchKnown(s.Totals) {
		catch = w.whole(part.Catch)
	}
	if s.Totals.Catch > 0 {
		share = w.Percent(part.Catch / s.Totals.Catch)
	}
	return []string{name, w.unless(hidden, w.count(part.Vessels)), w.unless(hidden, catch), w.unless(hidden, share)}
}

func (w writer) gearsTable() document.Table {
	this := w.This()
	t := document.Table{
		Caption: w.T("report.landings.by_gear", "season", w.seasonName(this)),
		Columns: append(w.partColumns(w.T("column.gear")), document.Column{Heading: w.T("status.term.effort"), Align: document.Right}),
	}
	if !w.hasAreas() {
		t.Note = w.T("report.landings.no_areas")
	}
	for i, g := range this.Totals.Gears {
		effort := compose.Absent
		if gear, known := w.Fishery.Gear(g.Name); known && g.Effort > 0 {
			effort = w.T("status.weight", "weight", w.whole(g.Effort), "unit", w.effortUnit(gear))
		}
		t.Rows = append(t.Rows, append(w.partRow(this, w.gearName(g.Name), g.Sum, this.Gears.Parts[i]), w.unless(this.Gears.Parts[i], effort)))
	}
	return w.keyed(t)
}

func (w writer) effortUnit(g logbook.FishingGear) string {
	return w.T("status.unit." + string(g.Effort))
}

func (w writer) hasAreas() bool {
	return slices.ContainsFunc(w.This().Totals.Areas, func(a analysis.Group) bool { return a.Name != "" })
}

func (w writer) areasTable() blocks {
	this := w.This()
	if !w.hasAreas() {
		return nil
	}
	t := document.Table{Caption: w.T("report.landings.by_area", "season", w.seasonName(this)), Columns: w.partColumns(w.T("column.area"))}
	rated := w.Status.EffortUnit != ""
	if rated {
		t.Note = w.T("report.landings.area_note")
		t.Columns = append(t.Columns, document.Column{Heading: w.headed(w.T("status.term.effort"), w.parts.EffortUnit), Align: document.Right})
	}
	for i, a := range this.Totals.Areas {
		row := w.partRow(this, cmp.Or(a.Name, w.T("report.not_stated")), a.Sum, this.Areas.Parts[i])
		if rated {
			// The areas' effort adds up to the season's, and may be that of fewer vessels than fished there.
			row = append(row, w.unless(this.Areas.Parts[i] || this.ThinRate || this.Gears.Any(), w.areaEffort(a)))
		}
		t.Rows = append(t.Rows, row)
	}
	if rated && w.public && w.hasOtherGears() {
		t.Columns, t.Note = t.Columns[:len(t.Columns)-1], ""
		for i, row := range t.Rows {
			t.Rows[i] = row[:len(t.Columns)]
		}
	}
	return blocks{w.keyed(t)}
}

func (w writer) areaEffort(a analysis.Group) string {
	if a.IndexEffort == 0 {
		return compose.Absent
	}
	return w.whole(a.IndexEffort)
}

// hasOtherGears reports whether any gear but those of the index fished this season.
func (w writer) hasOtherGears() bool {
	return slices.ContainsFunc(w.This().Totals.Gears, func(used analysis.Gear) bool {
		gear, _ := w.Fishery.Gear(used.Name)
		return !gear.IsIndex()
	})
}
