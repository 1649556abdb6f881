package transfer

import (
	"context"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// Unpacked is the share of an import's work that is done when a workbook or archive has been opened.
const Unpacked = 0.25

// The shares of the rest of the work that are done when the first and second passes end.
const (
	learnt  = 0.05
	grouped = 0.2
)

// pass goes once over the file's rows, but for those struck out. Now and then it looks for cancellation and reports progress.
func (j *job) pass(ctx context.Context, progress func(sheet.Row) float64, visit func(sheet.Row) error) error {
	const rowsBetweenLooks = 1024
	seen, start := 0, 0.0
	if j.file.Sheets != nil {
		start = Unpacked
	}
	return j.file.Each(func(row sheet.Row) error {
		if seen++; seen%rowsBetweenLooks == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			if j.Progress != nil {
				j.Progress(start + (1-start)*progress(row))
			}
		}
		if j.plan.struckOut(row) {
			return nil
		}
		return visit(row)
	})
}

func (j *job) learnFormats(ctx context.Context) error {
	j.formats = j.file.Formats(sheet.Options{
		Missing: j.Missing, DateOrder: j.DateOrder, UsualDateOrder: sheet.DateOrder(j.Fishery.DateOrder),
	})
	sources := j.plan.sources()
	noted := make([]bool, len(j.file.Header)) // a column gets one note at most
	err := j.pass(ctx, func(row sheet.Row) float64 { return learnt * row.Done }, func(row sheet.Row) error {
		for at, header := range j.file.Header {
			if header == "" && !noted[at] && row.Cells[at] != "" {
				noted[at] = true
				j.report.Notes = append(j.report.Notes, phrase.Say("import.note.no_header", "column", at+1, "row", row.Number))
			}
		}
		for _, s := range sources {
			for _, at := range s.at {
				if len(s.at) == 1 {
					j.formats.Learn(row, at, s.kind)
				}
				if s.kind == sheet.Text && !noted[at] && sheet.IsNA(row.Cells[at]) {
					noted[at] = j.noteNA(row, at)
				}
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	notes, err := j.formats.Settle()
	j.report.Notes = append(j.report.Notes, notes...)
	return err
}

// noteNA says so if a text such as "NA" is about to be kept as a name, and reports whether it is.
func (j *job) noteNA(row sheet.Row, at int) bool {
	text, _ := j.formats.Plain(row, at, sheet.Text)
	if text != "" {
		j.report.Notes = append(j.report.Notes, phrase.Say("import.note.na", "value", text, "column", j.file.Header[at], "row", j.file.Locate(row.Number, at).Row))
	}
	return text != ""
}
