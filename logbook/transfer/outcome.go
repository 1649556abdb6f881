package transfer

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// storeGroup offers one checked record to the store and counts what became of its rows.
func (j *job) storeGroup(ctx context.Context, d *draft) error {
	rejected := j.report.Rejected
	err := j.offer(ctx, d)
	if err == nil && j.report.Rejected == rejected {
		j.report.Totals.add(j.Fishery, &d.Record)
		j.preview(d)
	}
	return err
}

func (j *job) offer(ctx context.Context, d *draft) error {
	if len(d.errs) > 0 {
		j.reject(d, d.errs...)
		return nil
	}
	if err := j.checkVessel(ctx, d); err != nil {
		return j.rejectForbidden(d, err)
	}
	if err := j.findCard(d); err != nil {
		return err
	}
	if row, twice := j.cardRows[d.ID]; twice { // an update would drop the trips of the other rows
		j.reject(d, RowError{Row: d.rows[0], Text: phrase.Say("import.twice", "id", d.ID, "row", row)})
		return nil
	} else if j.Kind == logbook.Cards {
		j.cardRows[d.ID] = j.recordAt(d).Row
	}
	stored, outcome, err := j.batch.Add(d.Record, logbook.Source{Import: j.id, Row: j.recordAt(d).Row})
	switch {
	case err != nil:
		return j.rejectLocked(d, err)
	case outcome == store.Added:
		j.report.Added += len(d.rows)
		j.countStored(d, stored)
		return nil
	case outcome == store.Superseded && stored.Source.Import == 0:
		j.report.Corrected = appendListed(j.report.Corrected, j.recordAt(d))
	case outcome != store.Unchanged:
		return j.storeDifferent(d, stored)
	}
	j.report.Unchanged += len(d.rows)
	if !stored.State.Counts() {
		j.report.excluded += len(d.rows)
	}
	return nil
}

// findCard gives a card that came with no id that of the stored card with its number and year, however that was entered.
func (j *job) findCard(d *draft) error {
	if j.Kind != logbook.Cards || d.ID != d.DerivedID("") {
		return nil
	}
	id, err := j.batch.CopyOf(&d.Record)
	if id != "" {
		d.ID = id
	}
	return err
}

func (j *job) reject(d *draft, errs ...RowError) {
	j.report.Rejected += len(d.rows)
	j.noteRejected(d, errs)
	for _, e := range errs {
		place := j.shownRow(e.Row, e.Column)
		e.Sheet, e.Row = place.Sheet, place.Row
		j.report.addError(e)
	}
}

// storeDifferent deals with a record whose id is stored with other content.
func (j *job) storeDifferent(d *draft, old *logbook.Version) error {
	if !j.mayCorrect(old) {
		j.reject(d, RowError{Row: d.rows[0], Text: phrase.Say("import.not_yours", "id", d.ID)})
		return nil
	}
	differences := logbook.Differences(&old.Record, &d.Record)
	first := differences[0]
	row := d.rowOf(first.Line, first.Column)
	described := j.describe(differences, d)
	j.report.Differing = appendListed(j.report.Differing, Differing{j.recordAt(d), described})
	switch {
	case !j.Update:
		j.report.conflicts += len(d.rows)
		j.reject(d, j.errorAt(row, first.Column, phrase.Say("import.conflict", "id", d.ID, "differences", described)))
		return nil
	case j.groups.strays > 0 && len(d.Lines) < len(old.Lines):
		j.reject(d, RowError{Row: d.rows[0], Text: phrase.Say("import.would_lose_lines", "id", d.ID, "row", j.groups.firstStray)})
		return nil
	}
	stored, err := j.batch.Revise(d.Record, old.Number, logbook.Source{Import: j.id, Row: j.recordAt(d).Row})
	if err == nil {
		j.report.Updated += len(d.rows)
		j.countStored(d, stored)
	}
	return j.rejectLocked(d, err)
}

// rejectLocked makes a bad record of one that a locked season refuses, and returns any other error.
func (j *job) rejectLocked(d *draft, err error) error {
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok && refusal.Code == logbook.CodeLocked {
		j.reject(d, RowError{Row: d.rows[0], Text: refusal.Text})
		return nil
	}
	return err
}

// countStored notes what a person should know of a record that has just been stored.
func (j *job) countStored(d *draft, stored *logbook.Version) {
	var flagged []int
	for _, flag := range stored.Flags {
		row := d.rowOf(flag.Line, "")
		j.report.Flags = appendListed(j.report.Flags, RowFlag{RecordAt{Row: j.shownRow(row, "").Row, ID: d.ID}, flag})
		if flagged = append(flagged, row); flag.Line == 0 {
			flagged = append(flagged, d.rows...)
		}
	}
	slices.Sort(flagged)
	j.report.Flagged += len(slices.Compact(flagged))
	for _, line := range stored.Lines {
		if species := line.Text(logbook.ColSpecies); species != "" && !strings.EqualFold(species, j.Fishery.Species) {
			j.report.otherSpecies++
		}
	}
	if !stored.State.Counts() {
		j.report.excluded += len(d.rows)
	}
	j.report.stray = j.groups.firstStray
}

// describe puts differences into phrases: one for each changed value, and one for each whole line that comes or goes.
func (j *job) describe(differences []logbook.Difference, d *draft) []phrase.Phrase {
	const mostDescribed = 8
	var described []phrase.Phrase
	for len(differences) > 0 {
		count := 1
		for count < len(differences) && differences[count].Line == differences[0].Line {
			count++
		}
		described, differences = append(described, j.describeLine(differences[:count], d)...), differences[count:]
	}
	if more := len(described) - mostDescribed; more > 1 {
		return append(described[:mostDescribed], phrase.Say("import.difference.more", "count", more))
	}
	return described
}

func (j *job) describeLine(differences []logbook.Difference, d *draft) (described []phrase.Phrase) {
	var olds, news []string
	for _, diff := range differences {
		if diff.Old != nil {
			olds = append(olds, string(diff.Column)+" "+cellText(diff.Old))
		}
		if diff.New != nil {
			news = append(news, string(diff.Column)+" "+cellText(diff.New))
		}
	}
	// A line has values by default, so one that differs in its every value is absent from one side.
	line := differences[0].Line
	switch {
	case line > 0 && olds == nil && line <= len(d.Lines) && len(news) == len(d.Lines[line-1]):
		return []phrase.Phrase{phrase.Say("import.difference.new_line", "row", j.shownRow(d.rowOf(line, ""), "").Row)}
	case line > 0 && news == nil:
		return []phrase.Phrase{phrase.Say("import.difference.lacking", "values", strings.Join(olds, ", "))}
	}
	for _, diff := range differences {
		described = append(described, phrase.Say("import.difference.value",
			"row", j.shownRow(d.rowOf(line, diff.Column), diff.Column).Row, "column", string(diff.Column), "new", cellPhrase(diff.New), "old", cellPhrase(diff.Old)))
	}
	return described
}

func cellText(cell *logbook.Cell) string {
	return strings.TrimSpace(cell.Text + " " + string(cell.Unit))
}

func cellPhrase(cell *logbook.Cell) phrase.Phrase {
	if cell == nil {
		return phrase.Say("import.difference.empty")
	}
	return phrase.Plain(cellText(cell))
}

// noteSameFile says so if this very file has been imported before, and rows that were stored then are being added
// again: a record with no id is known by its columns, which other options or defaults change. A workbook
// or archive is not judged, as another of its sheets may have been read.
func (j *job) noteSameFile(ctx context.Context) error {
	if j.report.Added == 0 || j.file.Sheets != nil {
		return nil
	}
	earlier, err := j.Store.Imports(ctx, j.Fishery)
	for _, i := range earlier {
		if i.Digest == j.file.Digest && i.Kind == j.Kind.Name && i.Undone == nil && i.Counts.Added > 0 && j.report.Added > i.Counts.Rejected {
			j.report.Notes = append(j.report.Notes, phrase.Say("import.note.same_file", "id", strconv.FormatInt(i.ID, 10)))
			break
		}
	}
	return err
}
