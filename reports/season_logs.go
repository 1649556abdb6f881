package reports

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// mostNamed is the most vessels that a page names in one list.
const mostNamed = 25

func (s seasonPage) completenessSection() []document.Block {
	p, c := s.p, s.Completeness
	notes := slices.Concat(s.gapNotes(), s.unratedNote(), s.outsideNotes())
	if s.Logs == 0 && len(notes) == 0 {
		return nil
	}
	blocks := []document.Block{document.Heading{Text: p.T("status.logs.heading")}}
	if s.Logs > 0 {
		fleet := phrase.Say("status.logs.vessels", "count", float64(s.Vessels))
		summary := p.T("status.logs.summary", "count", float64(s.Logs), "vessels", fleet, "date", c.LatestLog)
		blocks = append(blocks, document.Paragraph{Text: compose.Sentences(summary, s.silence())})
	}
	if len(c.Quiet) > 0 {
		blocks = append(blocks, s.quietTable())
	}
	if len(c.Absent) > 0 {
		names := c.Absent
		if len(names) > mostNamed {
			names = append(names[:mostNamed:mostNamed], p.T("status.logs.more", "count", len(names)-mostNamed))
		}
		blocks = append(blocks, document.Paragraph{Text: p.T("status.logs.absent_names", "names", names)})
	}
	switch {
	case len(notes) > 0 && s.brief:
		blocks = append(blocks, document.Paragraph{Text: compose.Sentences(notes...), Small: true})
	case len(notes) > 0:
		blocks = append(blocks, document.List{Items: notes})
	}
	return blocks
}

// silence says how many vessels' logs have stopped or never started.
func (s seasonPage) silence() string {
	c := s.Completeness
	var quiet, absent string
	switch {
	case c.QuietVessels > 0:
		quiet = s.p.T("status.logs.quiet", "count", c.QuietVessels, "days", analysis.QuietAfterDays, "share", phrase.Percent(c.QuietShare))
	case s.Phase == analysis.UnderWay && s.Closure == nil && c.AbsentVessels == 0:
		quiet = s.p.T("status.logs.none_quiet")
	}
	if c.AbsentVessels > 0 {
		absent = s.p.T("status.logs.absent", "count", c.AbsentVessels)
	}
	return compose.Sentences(quiet, absent)
}

func (s seasonPage) quietTable() document.Table {
	p, quiet := s.p, s.Completeness.Quiet
	t := document.Table{Columns: []document.Column{
		textColumn(p.T("status.logs.quiet_vessel")), textColumn(p.T("status.logs.last")),
		compose.NumberColumn(p.T("status.logs.days_since")), compose.NumberColumn(p.T("status.term.logs")),
	}}
	if len(quiet) > mostNamed {
		t.Note, quiet = p.T("status.logs.busiest", "shown", mostNamed, "all", len(quiet)), quiet[:mostNamed]
	}
	for _, v := range quiet {
		t.Rows = append(t.Rows, []string{v.Name, p.ShortDate(v.LastLog), s.count(s.AsOf.Sub(v.LastLog)), s.count(v.Logs)})
	}
	return t
}

func (s seasonPage) gapNotes() []string {
	return converted(s.Completeness.Notes(s.CatchIn), s.p.Say)
}

// unratedNote names the periods that have catch and no catch rate, in a season where others have one.
func (s seasonPage) unratedNote() []string {
	var periods []phrase.Phrase
	for _, row := range s.Series {
		if row.Catch > 0 && row.Effort.IsZero() {
			periods = append(periods, s.period(row.Period))
		}
	}
	if len(periods) == 0 || s.CPUE.IsZero() {
		return nil
	}
	if len(periods) > mostPrinted {
		periods = append(periods[:mostPrinted], phrase.Say("status.logs.more", "count", len(periods)-mostPrinted))
	}
	return []string{s.p.T("status.logs.unrated", "periods", periods)}
}

func (s seasonPage) outsideNotes() (notes []string) {
	if s.Before.Logs > 0 {
		notes = append(notes, s.p.T("status.logs.before", "count", float64(s.Before.Logs), "catch", s.amount(s.Before.Catch)))
	}
	if s.After.Logs > 0 {
		notes = append(notes, s.p.T("status.logs.after", "count", float64(s.After.Logs), "catch", s.amount(s.After.Catch)))
	}
	return notes
}

// longestPrintedReason is in characters.
const longestPrintedReason = 140

func (s seasonPage) decisionsSection() []document.Block {
	p, decisions := s.p, s.Decisions
	if len(decisions) == 0 {
		return nil
	}
	t := document.Table{Columns: []document.Column{
		textColumn(p.T("status.decisions.from")), textColumn(p.T("status.decisions.decision")),
		textColumn(p.T("status.decisions.reason")), textColumn(p.T("status.decisions.by")),
	}}
	if s.brief && len(decisions) > mostPrinted {
		t.Note, decisions = p.T("status.decisions.latest", "shown", mostPrinted, "all", len(decisions)), decisions[len(decisions)-mostPrinted:]
	}
	for _, d := range decisions {
		why := d.Change.Why
		if letters := []rune(why); s.brief && len(letters) > longestPrintedReason {
			why = string(letters[:longestPrintedReason]) + "…"
		}
		t.Rows = append(t.Rows, []string{p.ShortDate(d.Date), DecisionText(p, s.Status, d), why, d.Change.By})
	}
	return []document.Block{document.Heading{Text: p.T("status.decisions.heading")}, t}
}

// DecisionText says what was decided: "Quota set at 18,000 animals".
func DecisionText(p *words.Printer, s *analysis.Status, d logbook.Decision) string {
	return p.T("status.decision."+string(d.Action), "quota", CatchText(p, s, d.Quota))
}
