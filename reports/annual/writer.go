package annual

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/words"
)

// writer words one edition of a report. Every section that it returns opens with its finding.
type writer struct {
	*words.Printer
	*yearbook.Year
	outline Outline
	public  bool
	parts   reports.SeasonParts
}

type blocks = []document.Block

func line(text string) blocks { return blocks{document.Paragraph{Text: text}} }

func footnote(text string) document.Block { return document.Paragraph{Text: text, Small: true} }

// attributed sets the analyst's own words apart from those that come from the numbers.
func attributed(title, text string) (all blocks) {
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "\r\n", "\n"), "\n\n") {
		if part = strings.TrimSpace(part); part != "" {
			all, title = append(all, document.Notice{Title: title, Text: part}), ""
		}
	}
	return all
}

func list(items []string) blocks {
	if len(items) == 0 {
		return nil
	}
	return blocks{document.List{Items: items}}
}

func abreast(figures ...document.Figure) blocks {
	if len(figures) == 0 {
		return nil
	}
	return blocks{document.Figures{Items: figures}}
}

func (w writer) amount(catch float64) string { return reports.CatchText(w.Printer, w.Status, catch) }

func (w writer) whole(v float64) string { return compose.Whole(w.Printer, v) }

// about writes an estimate of a catch.
func (w writer) about(v float64) string { return w.whole(rounding.Rough(v)) }

func (w writer) count(n int) string { return w.Fixed(float64(n), 0) }

func (w writer) headed(quantity string, unit phrase.Phrase) string {
	return w.Say(compose.WithUnit(phrase.Plain(quantity), unit))
}

// unless returns a cell's text, or the mark of a figure that this edition withholds.
func (w writer) unless(withheld bool, text string) string {
	if withheld && w.public && text != compose.Absent {
		return w.T("confidential.withheld")
	}
	return text
}

// keyed adds the key to a table that has a cell with no figure.
func (w writer) keyed(t document.Table) document.Table {
	has := func(mark string) bool {
		return slices.ContainsFunc(t.Rows, func(row []string) bool { return slices.Contains(row, mark) })
	}
	if w.public && has(w.T("confidential.withheld")) {
		t.Note = compose.Sentences(t.Note, w.key())
	} else if has(compose.Absent) {
		t.Note = compose.Sentences(t.Note, w.T("report.key"))
	}
	return t
}

func (w writer) key() string { return w.T("confidential.key", "below", *w.Fishery.ConfidentialBelow) }

func (w writer) seasonName(s yearbook.Season) string {
	if s.Whole || s.Totals.Logs == 0 {
		return s.Name()
	}
	return w.T("report.season.so_far", "season", s.Name())
}

func (w writer) seasonAxis(names []string) assessment.Axis {
	axis := assessment.Axis{Label: phrase.Say("status.term.season")}
	for _, name := range names {
		axis.Categories = append(axis.Categories, phrase.Plain(name))
	}
	return axis
}

func (w writer) gearName(code string) string {
	gear, _ := w.Fishery.Gear(code)
	return cmp.Or(gear.Name, code, w.T("report.not_stated"))
}
