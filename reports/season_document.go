package reports

import (
	"fmt"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// SeasonDocument sets out a season for a manager. Its first sentence says
// whether action is needed. It names vessels if the status does.
func SeasonDocument(p *words.Printer, s *analysis.Status) document.Document {
	return seasonPage{Status: s, p: p}.document()
}

// Bulletin is [SeasonDocument] for print: it names no vessel, and cuts its lists short to keep within two pages.
func Bulletin(p *words.Printer, s *analysis.Status) document.Document {
	doc := seasonPage{Status: s.WithoutVessels(), p: p, brief: true}.document()
	doc.Subtitle = p.T("status.bulletin.subtitle", "season", s.SeasonName, "date", s.AsOf)
	doc.Footer = p.T("status.bulletin.footer", "fishery", s.FisheryName, "date", s.AsOf)
	return doc
}

// BulletinFileName returns a name for the bulletin's PDF, such as "glovers-2011-bulletin-2011-06-28.pdf".
func BulletinFileName(s *analysis.Status) string {
	return fmt.Sprintf("%s-%d-bulletin-%s.pdf", s.Fishery, s.Season, s.AsOf)
}

// CatchText writes a catch or a quota with its unit: "10,755 animals".
func CatchText(p *words.Printer, s *analysis.Status, catch float64) string {
	return seasonPage{Status: s, p: p}.amount(catch)
}

// seasonPage writes the parts of a season's document.
type seasonPage struct {
	*analysis.Status
	p     *words.Printer
	brief bool
}

func (s seasonPage) document() document.Document {
	return s.documentOf(slices.Concat(
		[]document.Block{s.lead()}, s.cautions(), s.keyFigures(), s.stockSection(),
		s.catchSection(), s.evidenceSection(), s.completenessSection(), s.earlierSection(), s.decisionsSection(),
	))
}

func (s seasonPage) documentOf(blocks []document.Block) document.Document {
	return document.Document{
		Title: s.FisheryName, Subtitle: s.p.T("status.subtitle", "season", s.SeasonName, "date", s.AsOf),
		Language: s.p.Language(), Date: compose.Dated(s.AsOf), Blocks: blocks,
	}
}

func (s seasonPage) keyFigures() []document.Block {
	facts := []document.Fact{s.catchFact()}
	if s.Outlook != nil {
		facts = append(facts,
			document.Fact{Label: s.p.T("status.fact.quota"), Value: s.number(s.Quota.Number()), Note: s.quotaSource()},
			s.remainingFact(),
		)
	}
	facts = append(facts, s.dateFact())
	if !s.CPUE.IsZero() {
		facts = append(facts, document.Fact{Label: s.p.T("status.fact.cpue"), Value: s.p.Number(s.CPUE.Number()), Note: s.p.Say(s.rateUnit())})
	}
	blocks := []document.Block{document.Facts{Items: facts}}
	if s.Outlook != nil && s.catchIsKnown() {
		blocks = append(blocks, s.meter())
	}
	return blocks
}

// catchIsKnown is false where a catch of 0 would only mean that no log gives one.
func (s seasonPage) catchIsKnown() bool {
	return s.Logs > 0 && (s.Catch > 0 || s.Completeness.MissingCatch(s.CatchIn) == 0)
}

func (s seasonPage) remainingFact() document.Fact {
	fact := document.Fact{Label: s.p.T("status.fact.remaining"), Value: s.number(s.Remaining.Number()), Note: s.p.Say(s.catchUnit())}
	if s.Phase == analysis.Ended || s.Closure != nil {
		fact.Label = s.p.T("status.fact.uncaught")
	}
	if s.Phase != analysis.NotOpen && (s.Logs == 0 || s.Completeness.MissingCatch(s.CatchIn) > 0) {
		fact.Note = s.p.T("status.fact.at_most", "unit", s.catchUnit())
	}
	return fact
}

func (s seasonPage) catchFact() document.Fact {
	fact := document.Fact{Label: s.p.T("status.fact.catch"), Value: s.number(s.Catch), Note: s.p.Say(s.catchUnit())}
	switch {
	case s.Logs == 0:
		fact.Value, fact.Note = compose.Absent, s.p.T("status.fact.no_logs")
	case !s.catchIsKnown():
		fact.Value, fact.Note = compose.Absent, s.p.T("status.fact.unknown")
	case s.CatchIn == logbook.InNumbers && s.WholeKg.Number() > 0:
		weight := s.weight(logbook.Kilograms.Convert(s.WholeKg.Number(), s.WeightUnit))
		fact.Note = s.p.T("status.fact.weighing", "weight", weight)
		if s.Completeness.UnweighedLines+s.Completeness.UnconvertedLines > 0 {
			fact.Note = s.p.T("status.fact.weighing_at_least", "weight", weight)
		}
	}
	return fact
}

func (s seasonPage) quotaSource() string {
	if d, decided := s.Decisions.Quota(s.AsOf); decided {
		return s.p.T("status.fact.quota_decided", "date", s.p.ShortDate(d.Date))
	}
	return s.p.T("status.fact.quota_opening")
}

// dateFact gives the date that matters most: when the quota runs out, or else when the season opens or closes.
func (s seasonPage) dateFact() document.Fact {
	on := func(label string, day logbook.Date, note string) document.Fact {
		return document.Fact{Label: label, Value: s.p.ShortDate(day), Note: note}
	}
	switch o := s.Outlook; {
	case s.Phase == analysis.NotOpen:
		return on(s.p.T("status.fact.opens"), s.Opens, "")
	case o != nil && o.Reached && !o.Date.IsZero():
		return on(s.p.T("status.fact.reached"), o.Date, "")
	case o != nil && !o.Date.IsZero():
		return on(s.p.T("status.fact.projected"), o.Date, s.p.T("status.fact.forecast"))
	case s.Closure != nil:
		return on(s.p.T("status.fact.closed"), s.Closure.Date, "")
	case s.Phase == analysis.Ended:
		return on(s.p.T("status.fact.ended"), s.Closes, "")
	}
	return on(s.p.T("status.fact.closes"), s.Closes, "")
}

func (s seasonPage) meter() document.Meter {
	limit := s.Quota.Number()
	m := document.Meter{Label: s.p.T("status.meter"), Value: s.Catch, Total: limit, Note: s.outlook()}
	m.Text = s.p.T("status.meter.of", "catch", s.number(s.Catch), "quota", s.amount(limit))
	if limit > 0 {
		m.Text = s.p.T("status.meter.share", "amounts", m.Text, "share", phrase.Percent(s.Catch/limit))
	}
	switch {
	case s.Outlook.Reached:
		m.Tone = document.Danger
	case s.runsOutSoon():
		m.Tone = document.Caution
	}
	return m
}

// outlook says when the quota will be reached, and on what assumption.
func (s seasonPage) outlook() string {
	o := s.Outlook
	assumption := phrase.Say("status.outlook.by_pace")
	if o.Basis == analysis.ByRule {
		assumption = phrase.Say("status.outlook.by_rule")
	}
	switch {
	case o.Reached || s.Phase != analysis.UnderWay || s.Closure != nil || s.AsOf >= s.Closes:
		return ""
	case o.Basis == "":
		return s.p.T("status.outlook.none")
	case o.Date.IsZero():
		return s.p.T("status.outlook.lasts", "assumption", assumption)
	}
	return s.p.T("status.outlook.date", "assumption", assumption, "date", o.Date)
}

// number writes a catch or quota without its unit. Animals are whole.
func (s seasonPage) number(v float64) string {
	if s.CatchIn == logbook.InNumbers {
		v = math.Round(v)
	}
	return s.p.Number(v)
}

// amount writes a catch or quota with its unit.
func (s seasonPage) amount(v float64) string {
	if s.CatchIn == logbook.InWeight {
		return s.weight(v)
	}
	return s.p.T("status.animals", "count", math.Round(v))
}

func (s seasonPage) weight(v float64) string {
	return s.p.T("status.weight", "weight", v, "unit", string(s.WeightUnit))
}

func (s seasonPage) count(n int) string { return s.p.Number(float64(n)) }

func (s seasonPage) catchUnit() phrase.Phrase {
	if s.CatchIn == logbook.InWeight {
		return phrase.Plain(string(s.WeightUnit))
	}
	return phrase.Say("status.unit.animals")
}

func (s seasonPage) rateUnit() phrase.Phrase {
	return phrase.Say("status.rate."+string(s.EffortUnit), "catch", s.catchUnit())
}

func (s seasonPage) effortUnit() phrase.Phrase {
	return phrase.Say("status.unit." + string(s.EffortUnit))
}

// periodWords returns the start of the keys that call a period a day, a week or a period.
func (s seasonPage) periodWords() string {
	switch s.PeriodDays {
	case 1:
		return "status.day"
	case 7:
		return "status.week"
	}
	return "status.period"
}

// period names one period within a sentence: "week 4".
func (s seasonPage) period(n int) phrase.Phrase {
	return phrase.Say(s.periodWords()+".numbered", "n", n)
}

func (s seasonPage) periodHeading() string { return s.p.T(s.periodWords() + ".heading") }

func (s seasonPage) periodAxis() assessment.Axis {
	return assessment.Axis{Label: phrase.Say(s.periodWords()+".axis", "days", s.PeriodDays), Whole: true}
}

func (s seasonPage) periodEnd(n int) logbook.Date {
	_, last := s.Calendar().PeriodDates(n)
	return last
}

func textColumn(heading string) document.Column { return document.Column{Heading: heading} }

func (s seasonPage) catchColumn(quantity phrase.Phrase) document.Column {
	return compose.NumberColumn(s.p.Say(compose.WithUnit(quantity, s.catchUnit())))
}
