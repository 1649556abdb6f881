package reports

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/transfer"
	"github.com/catchbook/catchbook/reports/words"
)

// ImportSummary is an import's report in words, for a page or a terminal.
type ImportSummary struct {
	// Names has a sentence for the ignored columns, and one for each register's new names.
	Names []string
	// Lists holds those of the flags, differences, corrections and errors that are not empty.
	Lists []ImportList
	Notes []string
	// Outcome gives the counts. It is empty if the file was refused.
	Outcome []string
}

// ImportList is a heading and its first items.
type ImportList struct {
	Heading string
	Items   []string
	// More counts the items that were left off.
	More int
}

// SummariseImport puts a report into words, with at most so many items in a list. refusal is the import's error.
func SummariseImport(p *words.Printer, r *transfer.Report, refusal error, most int) ImportSummary {
	s := ImportSummary{Notes: converted(r.Notes, p.Say)}
	names := func(heading string, all []string) {
		if more := len(all) - most; more > 0 {
			all = append(all[:most:most], p.T("import.report.more_names", "count", more))
		}
		if len(all) > 0 {
			s.Names = append(s.Names, heading+" "+p.List(all))
		}
	}
	list := func(heading string, total int, items []phrase.Phrase) {
		if shown := items[:min(len(items), most)]; len(shown) > 0 {
			s.Lists = append(s.Lists, ImportList{Heading: heading, Items: converted(shown, p.Say), More: total - len(shown)})
		}
	}
	names(p.T("import.report.ignored"), r.Ignored)
	for _, register := range logbook.Registers() {
		names(p.T("import.report.new_"+string(register)), r.NewNames[register])
	}
	list(p.T("import.report.flags"), len(r.Flags), converted(r.Flags, func(f transfer.RowFlag) phrase.Phrase {
		return phrase.Say("sheet.at_row", "row", f.Row, "why", f.Flag.Text)
	}))
	if r.Updated > 0 { // otherwise each is among the errors
		list(p.T("import.report.differing"), len(r.Differing), converted(r.Differing, func(d transfer.Differing) phrase.Phrase {
			return phrase.Say("import.report.differences", "id", d.ID, "differences", d.Differences)
		}))
	}
	list(p.T("import.report.corrected"), len(r.Corrected), converted(r.Corrected, func(at transfer.RecordAt) phrase.Phrase {
		return phrase.Say("sheet.at_row", "row", at.Row, "why", at.ID)
	}))
	if phrase.CodeOf(refusal) != sheet.CodeDateOrder { // that refusal names its own cell
		list(p.T("import.report.errors"), r.ErrorCount, converted(r.Errors, transfer.RowError.Phrase))
	}
	if refusal != nil {
		return s
	}
	if r.DryRun {
		s.Outcome = append(s.Outcome, p.T("import.report.dry_run"))
	}
	s.Outcome = append(s.Outcome, p.T("import.report.counts",
		"added", r.Added, "updated", r.Updated, "unchanged", r.Unchanged, "rejected", r.Rejected, "flagged", r.Flagged))
	return s
}

// ImportText gives a report for a terminal, with the outcome last, where the eye lands after a long list.
func ImportText(p *words.Printer, r *transfer.Report, refusal error) string {
	const mostPrinted = 20 // keeps a list to a screen
	s := SummariseImport(p, r, refusal, mostPrinted)
	lines := s.Names
	for _, list := range s.Lists {
		lines = append(append(lines, list.Heading), converted(list.Items, func(item string) string { return "  " + item })...)
		if list.More > 0 {
			lines = append(lines, "  "+p.T("cli.import.more"))
		}
	}
	return strings.Join(slices.Concat(lines, s.Notes, s.Outcome), "\n")
}
