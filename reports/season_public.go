package reports

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// PublicSeasonDocument sets out a season for those who may not learn what one vessel caught.
func PublicSeasonDocument(p *words.Printer, s *analysis.PublicStatus) document.Document {
	return publicPage{seasonPage{Status: s.Setting, p: p}, s}.document()
}

// PublicBulletin is [PublicSeasonDocument] for print.
func PublicBulletin(p *words.Printer, s *analysis.PublicStatus) document.Document {
	doc := publicPage{seasonPage{Status: s.Setting, p: p, brief: true}, s}.document()
	doc.Subtitle = p.T("public.bulletin.subtitle", "season", s.Setting.SeasonName, "date", s.Setting.AsOf)
	if doc.Footer = s.Setting.FisheryName; !s.Through.IsZero() {
		doc.Footer = p.T("status.bulletin.footer", "fishery", s.Setting.FisheryName, "date", s.Through)
	}
	return doc
}

// PublicBulletinFileName returns a name such as "glovers-2011-bulletin-2011-06-28-public.pdf".
func PublicBulletinFileName(s *analysis.PublicStatus) string {
	return strings.TrimSuffix(BulletinFileName(s.Setting), ".pdf") + "-public.pdf"
}

// publicPage takes its wording from a page of the setting, which has no figures.
type publicPage struct {
	seasonPage
	public *analysis.PublicStatus
}

func (s publicPage) document() document.Document {
	blocks := slices.Concat([]document.Block{s.lead()}, s.keyFigures(), s.catchSection())
	if s.public.Fitted != nil {
		fitted := seasonPage{Status: s.public.Fitted, p: s.p, brief: s.brief}
		if blocks = append(blocks, fitted.stockSection()...); !s.brief {
			blocks = append(blocks, fitted.evidenceSection()...)
		}
	}
	note := document.Paragraph{Text: s.p.T("confidential.key", "below", s.public.Rule.Below), Small: true}
	return s.documentOf(slices.Concat(blocks, s.earlierSection(), s.decisionsSection(), []document.Block{note}))
}

// lead states facts only. Whether action is needed depends on logs that are not released.
func (s publicPage) lead() document.Lead {
	p, r := s.p, s.public.Released
	var text, waiting, partial string
	switch {
	case s.Phase == analysis.NotOpen:
		text = p.T("status.lead.not_open", "season", s.SeasonName, "date", s.Opens)
	case r.Withheld():
		text = p.T("public.lead.withheld", "season", s.SeasonName, "fewest", s.public.Rule.Below)
	case r.Catch.IsZero():
		text = p.T("public.lead.no_data", "season", s.SeasonName)
	default:
		text = p.T("public.lead.catch", "catch", s.amount(r.Catch.Number()), "date", r.Through)
	}
	if r.Waiting && !r.Withheld() {
		waiting = p.T("public.waiting", "date", r.Through)
	}
	if r.Partial {
		partial = p.T("public.partial")
	}
	return leadOf(document.Calm, text, waiting, partial, s.quotaSentence(), s.closureSentence())
}

// cell tells a withheld figure from one that is not known, and both from zero.
func (s publicPage) cell(value assessment.Cell, withheld bool, write func(float64) string) string {
	switch {
	case withheld:
		return s.p.T("confidential.withheld")
	case value.IsZero():
		return compose.Absent
	}
	return write(value.Number())
}

func (s publicPage) keyFigures() []document.Block {
	p, r := s.p, s.public.Released
	facts := []document.Fact{{Label: p.T("status.fact.catch"), Value: s.cell(r.Catch, r.Withheld(), s.number), Note: p.Say(s.catchUnit())}}
	if !r.Catch.IsZero() {
		facts[0].Label = p.T("public.fact.catch", "date", p.ShortDate(r.Through))
	}
	if !s.Quota.IsZero() {
		facts = append(facts, document.Fact{Label: p.T("status.fact.quota"), Value: s.number(s.Quota.Number()), Note: s.quotaSource()})
	}
	if facts = append(facts, s.dateFact()); s.EffortUnit != "" {
		facts = append(facts, document.Fact{Label: p.T("status.fact.cpue"), Value: s.cell(r.CPUE, r.RateWithheld || r.Withheld(), p.Number), Note: p.Say(s.rateUnit())})
	}
	blocks := []document.Block{document.Facts{Items: facts}}
	if catch, limit := r.Catch.Number(), s.Quota.Number(); !r.Catch.IsZero() && limit > 0 {
		amounts := p.T("status.meter.of", "catch", s.number(catch), "quota", s.amount(limit))
		blocks = append(blocks, document.Meter{
			Label: p.T("public.meter", "date", p.ShortDate(r.Through)), Value: catch, Total: limit,
			Text: p.T("status.meter.share", "amounts", amounts, "share", phrase.Percent(catch/limit)),
		})
	}
	return blocks
}

func (s publicPage) catchSection() []document.Block {
	p, r := s.p, s.public.Released
	if r.Catch.IsZero() {
		return nil
	}
	table := document.Table{Columns: []document.Column{
		compose.NumberColumn(s.periodHeading()), textColumn(p.T("status.term.to")),
		s.catchColumn(phrase.Say("status.term.catch")), s.catchColumn(phrase.Say("status.term.cumulative")),
	}}
	if s.EffortUnit != "" {
		table.Columns = append(table.Columns, compose.NumberColumn(p.Say(compose.WithUnit(phrase.Say("status.term.cpue"), s.rateUnit()))))
	}
	landed := []assessment.Point{{}}
	for _, row := range r.Series {
		cells := []string{
			s.count(row.Period), p.DayAndMonth(row.Last), s.cell(row.Catch, row.Withheld, s.number),
			s.cell(row.Cumulative, row.Cumulative.IsZero(), s.number), s.cell(row.CPUE, row.RateWithheld, p.Number),
		}
		if table.Rows = append(table.Rows, cells[:len(table.Columns)]); !row.Cumulative.IsZero() {
			landed = append(landed, assessment.Point{X: s.elapsed(row.Last), Y: row.Cumulative.Number()})
		}
	}
	if end := s.elapsed(r.Through); end > landed[len(landed)-1].X {
		landed = append(landed, assessment.Point{X: end, Y: r.Catch.Number()})
	}
	if len(r.Series) < s.Calendar().Period(r.Through) {
		table.Note = p.T("status.catch.gaps")
	}
	blocks := []document.Block{document.Heading{Text: p.T("status.catch.heading")}, document.Figure{Figure: s.landedFigure(landed), Table: &table}}
	if s.brief { // print leaves out the table behind a figure
		blocks = append(blocks, s.latestRows(table))
	}
	return blocks
}

// latestRows keeps the bulletin of a season with many periods to two pages.
func (s publicPage) latestRows(t document.Table) document.Table {
	const most = 36
	if n := len(t.Rows); n > most {
		t.Rows, t.Note = t.Rows[n-most:], compose.Sentences(t.Note, s.p.T("public.latest_rows", "shown", most, "all", n))
	}
	return t
}

func (s publicPage) landedFigure(landed []assessment.Point) assessment.Figure {
	label := phrase.Say("status.catch.landed")
	f := assessment.Figure{
		Name: "catch", Title: phrase.Say("status.catch.title"), X: s.periodAxis(),
		Y: assessment.Axis{Label: compose.WithUnit(phrase.Say("status.term.catch"), s.catchUnit()), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Line, Tone: assessment.Main, Label: label, Points: landed},
			{Mark: assessment.Points, Tone: assessment.Main, Label: label, Points: landed[1:]},
		},
	}
	if !s.Quota.IsZero() {
		f.Layers = append(f.Layers, assessment.Layer{
			Mark: assessment.LevelRule, Tone: assessment.Danger, Label: phrase.Say("status.fact.quota"), Points: []assessment.Point{{Y: s.Quota.Number()}},
		})
	}
	return f
}

func (s publicPage) earlierSection() []document.Block {
	if len(s.public.Earlier) == 0 {
		return nil
	}
	t := document.Table{Columns: []document.Column{textColumn(s.p.T("status.term.season")), s.catchColumn(phrase.Say("status.earlier.whole"))}}
	for _, e := range s.public.Earlier {
		if t.Rows = append(t.Rows, []string{e.Name, s.cell(e.Catch, e.Withheld(), s.number)}); e.Partial {
			t.Note = compose.Sentences(t.Note, s.p.T("status.earlier.missing", "season", e.Name))
		}
	}
	return []document.Block{document.Heading{Text: s.p.T("status.earlier.heading")}, t}
}
