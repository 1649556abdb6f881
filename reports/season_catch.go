package reports

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

func (s seasonPage) catchSection() []document.Block {
	if !s.catchIsKnown() {
		return nil
	}
	figures := document.Figures{Items: []document.Figure{s.catchFigure()}}
	if !s.CPUE.IsZero() {
		figures.Items = append(figures.Items, s.rateFigure())
	}
	blocks := []document.Block{document.Heading{Text: s.p.T("status.catch.heading")}, figures}
	switch {
	case s.EffortUnit == "":
		blocks = append(blocks, document.Paragraph{Text: s.p.T("status.rate.no_index")})
	case s.CPUE.IsZero():
		blocks = append(blocks, document.Paragraph{Text: s.p.T("status.rate.no_effort")})
	}
	return blocks
}

// elapsed places the end of a day on an axis of periods, on which period 1 runs from 0 to 1.
func (s seasonPage) elapsed(day logbook.Date) float64 {
	return float64(max(0, min(day, s.Closes).Sub(s.Opens)+1)) / float64(s.PeriodDays)
}

func (s seasonPage) catchFigure() document.Figure {
	landed := []assessment.Point{{}}
	for _, row := range s.Series {
		last := landed[len(landed)-1]
		if start := s.elapsed(row.First.Add(-1)); start > last.X { // level across periods with no logs
			landed = append(landed, assessment.Point{X: start, Y: last.Y})
		}
		landed = append(landed, assessment.Point{X: s.elapsed(min(row.Last, s.AsOf)), Y: last.Y + row.Catch})
	}
	now := assessment.Point{X: s.elapsed(s.AsOf), Y: s.Catch}
	if now.X > landed[len(landed)-1].X {
		landed = append(landed, now)
	}
	f := assessment.Figure{
		Name: "catch", Title: phrase.Say("status.catch.title"), X: s.periodAxis(),
		Y: assessment.Axis{Label: compose.WithUnit(phrase.Say("status.term.catch"), s.catchUnit()), FromZero: true},
	}
	if s.Outlook != nil {
		f.Title, f.Layers = phrase.Say("status.catch.title_quota"), s.quotaLayers(now)
	}
	f.Layers = append(f.Layers, assessment.Layer{Mark: assessment.Line, Tone: assessment.Main, Label: phrase.Say("status.catch.landed"), Points: landed})
	return document.Figure{Figure: f, Table: s.catchTable()}
}

func (s seasonPage) quotaLayers(now assessment.Point) []assessment.Layer {
	projected := []assessment.Point{now}
	for _, step := range s.Outlook.Path {
		projected = append(projected, assessment.Point{X: s.elapsed(step.Date), Y: step.Catch})
	}
	end := projected[len(projected)-1].X
	var steps []assessment.Point
	stepOn := func(day logbook.Date) {
		if limit := s.QuotaOn(day); !limit.IsZero() {
			steps = append(steps, assessment.Point{X: s.elapsed(day.Add(-1)), Y: limit.Number()})
		}
	}
	stepOn(s.Opens)
	for _, d := range s.Decisions {
		if d.Action.SetsQuota() && d.Date > s.Opens && d.Date <= s.AsOf {
			stepOn(d.Date)
		}
	}
	steps = append(steps, assessment.Point{X: end, Y: s.Quota.Number()})
	layers := []assessment.Layer{{Mark: assessment.Steps, Tone: assessment.Danger, Label: phrase.Say("status.fact.quota"), Points: steps}}
	if s.NeedsAnswer() {
		layers = append(layers, assessment.Layer{
			Mark: assessment.LevelRule, Tone: assessment.Caution, Label: phrase.Say("status.catch.advised"), Points: []assessment.Point{{Y: s.Advice.Quota}},
		})
	}
	if len(projected) > 1 {
		layers = append(layers, assessment.Layer{Mark: assessment.DashedLine, Tone: assessment.Fitted, Label: phrase.Say("status.catch.forecast"), Points: projected})
	}
	return layers
}

func (s seasonPage) catchTable() *document.Table {
	p := s.p
	t := &document.Table{Note: s.seriesNote(), Columns: []document.Column{
		compose.NumberColumn(s.periodHeading()), textColumn(p.T("status.term.to")), compose.NumberColumn(p.T("status.term.logs")),
		s.catchColumn(phrase.Say("status.term.catch")), s.catchColumn(phrase.Say("status.term.cumulative")),
	}}
	var catch float64
	for _, row := range s.Series {
		catch += row.Catch
		t.Rows = append(t.Rows, []string{s.count(row.Period), p.DayAndMonth(min(row.Last, s.AsOf)), s.count(row.Logs), s.number(row.Catch), s.number(catch)})
	}
	if s.Outlook != nil && len(s.Outlook.Path) > 0 {
		end := s.Outlook.Path[len(s.Outlook.Path)-1]
		t.Note = compose.Sentences(t.Note, p.T("status.catch.forecast_note", "catch", s.amount(end.Catch), "date", end.Date))
	}
	return t
}

func (s seasonPage) seriesNote() string {
	last := s.Series[len(s.Series)-1]
	var unfinished, gaps string
	if last.Period > s.CompletePeriods {
		unfinished = s.p.T("status.catch.unfinished", "period", s.period(last.Period), "date", last.Last)
	}
	if len(s.Series) < max(last.Period, s.CompletePeriods) {
		gaps = s.p.T("status.catch.gaps")
	}
	return compose.Sentences(unfinished, gaps)
}

func ratePoints(series []analysis.Period, keep func(period int) bool) (points []assessment.Point) {
	for _, row := range series {
		if rate := row.CPUE(); !rate.IsZero() && keep(row.Period) {
			points = append(points, assessment.Point{X: float64(row.Period), Y: rate.Number()})
		}
	}
	return points
}

// lastCompared is the last period of earlier seasons to be drawn: far enough ahead to show what
// usually follows, but not so far that this season's first periods are squeezed into a corner.
func (s seasonPage) lastCompared() int { return max(12, 2*(s.CompletePeriods+1)) }

func (s seasonPage) rateFigure() document.Figure {
	f := assessment.Figure{
		Name: "rate", Title: phrase.Say(s.periodWords() + ".rate_title"), X: s.periodAxis(),
		Y: assessment.Axis{Label: compose.WithUnit(phrase.Say("status.term.cpue"), s.rateUnit()), FromZero: true},
	}
	add := func(mark assessment.Mark, tone assessment.Tone, label phrase.Phrase, points []assessment.Point) {
		if len(points) > 0 {
			f.Layers = append(f.Layers, assessment.Layer{Mark: mark, Tone: tone, Label: label, Points: points})
		}
	}
	for _, e := range s.Earlier {
		points, mark := ratePoints(e.Series, func(period int) bool { return period <= s.lastCompared() }), assessment.Line
		if len(points) == 1 {
			mark = assessment.Points
		}
		add(mark, assessment.Muted, phrase.Plain(e.Name), points)
	}
	complete := ratePoints(s.Series, func(period int) bool { return period <= s.CompletePeriods })
	add(assessment.Line, assessment.Main, phrase.Plain(s.SeasonName), complete)
	add(assessment.Points, assessment.Main, phrase.Plain(s.SeasonName), complete)
	add(assessment.HollowPoints, assessment.Main, phrase.Say("status.rate.unfinished"),
		ratePoints(s.Series, func(period int) bool { return period > s.CompletePeriods }))
	return document.Figure{Figure: f, Table: s.rateTable()}
}

func (s seasonPage) rateTable() *document.Table {
	p := s.p
	t := &document.Table{Note: p.T("status.rate.note", "unit", s.rateUnit()), Columns: []document.Column{
		compose.NumberColumn(s.periodHeading()), compose.NumberColumn(p.Say(compose.WithUnit(phrase.Say("status.term.effort"), s.effortUnit()))), compose.NumberColumn(s.SeasonName),
	}}
	seasons := [][]analysis.Period{s.Series}
	for _, e := range s.Earlier {
		t.Columns, seasons = append(t.Columns, compose.NumberColumn(e.Name)), append(seasons, e.Series)
	}
	for period := 1; period <= s.lastCompared(); period++ {
		row := []string{s.count(period), compose.Absent}
		for i, series := range seasons {
			found := periodOf(series, period)
			if row = append(row, s.rate(found.CPUE().Number())); i == 0 && found.IndexEffort > 0 {
				row[1] = p.Number(found.IndexEffort)
			}
		}
		if slices.ContainsFunc(row[1:], func(cell string) bool { return cell != compose.Absent }) {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// rate writes a catch rate for a table, with the decimals of the season's own so that digits align.
func (s seasonPage) rate(v float64) string {
	decimals := rounding.Decimals(cmp.Or(s.CPUE.Number(), v))
	if v > 0 && v*math.Pow10(decimals) < 1 { // something must not read as nothing
		return s.p.Number(v)
	}
	return s.p.Fixed(v, decimals)
}

func periodOf(series []analysis.Period, period int) analysis.Period {
	if at, found := slices.BinarySearchFunc(series, period, func(p analysis.Period, n int) int { return p.Period - n }); found {
		return series[at]
	}
	return analysis.Period{}
}

func (s seasonPage) earlierSection() []document.Block {
	if len(s.Earlier) == 0 {
		return nil
	}
	p, running := s.p, s.Phase == analysis.UnderWay
	t := document.Table{Columns: []document.Column{textColumn(p.T("status.term.season")), compose.NumberColumn(p.T("status.term.vessels"))}}
	if running {
		t.Columns = append(t.Columns, s.catchColumn(phrase.Say("status.earlier.by_day", "day", s.AsOf.Sub(s.Opens)+1)))
	}
	t.Columns = append(t.Columns, s.catchColumn(phrase.Say("status.earlier.whole")))
	add := func(name string, vessels int, soFar, whole string) {
		row := []string{name, s.count(vessels)}
		if running {
			row = append(row, soFar)
		}
		t.Rows = append(t.Rows, append(row, whole))
	}
	switch {
	case s.catchIsKnown() && running:
		add(s.SeasonName, s.Vessels, s.number(s.Catch), compose.Absent)
	case s.catchIsKnown():
		add(s.SeasonName, s.Vessels, "", s.number(s.Catch))
	}
	for _, e := range s.Earlier {
		add(e.Name, e.Vessels, s.number(e.CatchBySameDay), s.number(e.Catch))
		if e.MissingCatch > 0 {
			t.Note = compose.Sentences(t.Note, p.T("status.earlier.missing", "season", e.Name))
		}
	}
	return []document.Block{document.Heading{Text: p.T("status.earlier.heading")}, t}
}
