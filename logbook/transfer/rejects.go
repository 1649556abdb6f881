package transfer

import (
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// Rejects asks for the rejected rows as a CSV file, to be corrected and imported
// with the same options. Each row has its place and its reason in two columns in front.
type Rejects struct {
	To io.Writer
	// Say puts a reason into words.
	Say func(phrase.Phrase) string
}

// noteRejected keeps the reason for each row of a rejected record, if they were asked for.
func (j *job) noteRejected(d *draft, errs []RowError) {
	if j.Rejects == nil {
		return
	}
	for _, e := range errs {
		why := e.Text
		if e.Header != "" {
			why = phrase.Say("import.rejects.column", "column", e.Header, "why", e.Text)
		}
		j.reasons[e.Row] = strings.TrimSpace(j.reasons[e.Row] + " " + j.Rejects.Say(why))
	}
	along := j.Rejects.Say(phrase.Say("import.rejects.with_record", "row", j.shownRow(errs[0].Row, errs[0].Column).Row))
	for _, row := range d.rows {
		if j.reasons[row] == "" {
			j.reasons[row] = along
		}
	}
}

// rejectColumn is a column of the file of rejected rows.
type rejectColumn struct {
	at     int
	source *source // nil if the cells go out as they came
}

func (j *job) rejectColumns() (columns []rejectColumn, header []string, types []sheet.Type) {
	header = []string{j.Rejects.Say(phrase.Say("import.rejects.reason")), j.Rejects.Say(phrase.Say("import.rejects.row"))}
	types = []sheet.Type{sheet.Text, sheet.Whole}
	sources := j.plan.sources()
	for at, name := range j.file.Names {
		column, t := rejectColumn{at: at}, sheet.Text
		i := slices.IndexFunc(sources, func(s *source) bool { return slices.Contains(s.at, at) })
		if i >= 0 && len(sources[i].at) == 1 {
			column.source, t = sources[i], sources[i].kind
		}
		if i < 0 && (j.file.IsForm() && name == "" || slices.Contains(header[:2], name)) {
			continue
		}
		mapped := func(m Mapping) bool {
			return strings.Contains(sheet.HeaderKey(m.Header), sheet.HeaderKey(j.file.Header[at]))
		}
		if slices.ContainsFunc(j.Map, mapped) {
			name = j.file.Header[at]
		}
		columns, header, types = append(columns, column), append(header, name), append(types, t)
	}
	if j.file.IsForm() && j.Kind == logbook.Lengths && j.plan.source(logbook.ColCount) == nil {
		header, types = append(header, string(logbook.ColCount)), append(types, sheet.Whole)
	}
	return columns, header, types
}

// writeRejects writes dates and numbers in their plain form, since a few rows alone may not show how the file wrote them.
func (j *job) writeRejects(ctx context.Context) error {
	columns, header, types := j.rejectColumns()
	out, err := sheet.CSV.NewWriter(j.Rejects.To, sheet.Layout{Header: header, Types: types})
	if err != nil {
		return err
	}
	err = j.pass(ctx, func(sheet.Row) float64 { return 1 }, func(row sheet.Row) error {
		reason, rejected := j.reasons[row.Number]
		if !rejected {
			return nil
		}
		cells := []string{reason, strconv.Itoa(j.file.Locate(row.Number, -1).Row)}
		for _, c := range columns {
			cells = append(cells, j.rejectCell(row, c))
		}
		if len(cells) < len(header) && j.hasNoAnimals(row) {
			cells = append(cells, "0")
		}
		return out.Write(append(cells, row.Beyond...))
	})
	if err != nil {
		return err
	}
	return out.Close()
}

func (j *job) rejectCell(row sheet.Row, c rejectColumn) string {
	if text, adjusted := j.adjusted[cellAt{row.Number, c.at}]; adjusted {
		return text
	}
	t := sheet.Text
	if c.source != nil && row.Beyond == nil {
		t = c.source.kind
	}
	if plain, why := j.formats.Plain(row, c.at, t); why.IsZero() {
		return plain
	}
	return row.Cells[c.at]
}
