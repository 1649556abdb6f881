package annual

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Fill replaces the rows with those of a file, and checks them. Indices may have a column each. If
// column is set, the file is years by ages and holds only that column; the table's others stay.
// The notes say what was guessed or ignored, and problems bear the file's row numbers.
func (t *Table) Fill(file *assessment.Table, column string) (notes []phrase.Phrase, err error) {
	if t.Kind == Indices && !slices.Contains(file.Columns, indexColumn) && slices.Contains(file.Columns, yearColumn) {
		file, notes = lengthenIndices(file), append(notes, phrase.Say("annual.note.wide_indices"))
	}
	if column != "" && (t.Kind != CatchAtAge || t.at(column) < t.Kind.Keys()) {
		return nil, phrase.Refuse(logbook.CodeInvalid, "annual.bad_column", "column", column, "known", CatchAtAge.Columns()[CatchAtAge.Keys():])
	}
	rows, more, err := t.Kind.arrange(file)
	if err != nil {
		return nil, err
	}
	if column != "" && column != catchColumn {
		t.moveCatch(rows, column, slices.Contains(file.Columns, column))
	}
	old := t.Clone()
	t.Rows = rows
	if err := locate(t.Check(), file); err != nil {
		return nil, err
	}
	if column == catchColumn {
		old.dropRows(old.agesLeftOver(t.Rows))
	}
	if column != "" {
		t.keepOthers(old, column)
	}
	return append(notes, more...), nil
}

// arrange puts a file's cells in the order of the kind's columns.
func (k Kind) arrange(file *assessment.Table) (rows [][]string, notes []phrase.Phrase, err error) {
	columns := k.Spec().Columns
	for _, c := range columns {
		at := slices.Index(file.Columns, c.Name)
		if at < 0 && c.Presence != assessment.Optional {
			return nil, nil, phrase.Refuse(assessment.MissingColumn, "assess.missing_column", "table", string(k), "column", c.Name, "found", file.Columns)
		}
		if at >= 0 && slices.Contains(file.Columns[at+1:], c.Name) {
			return nil, nil, phrase.Refuse(assessment.BadValue, "assess.repeated_column", "table", string(k), "column", c.Name)
		}
	}
	for _, cells := range file.Rows {
		row := make([]string, len(columns))
		for c, column := range columns {
			if at := slices.Index(file.Columns, column.Name); at >= 0 && at < len(cells) {
				row[c] = cells[at]
			}
		}
		rows = append(rows, row)
	}
	ignored := slices.DeleteFunc(slices.Clone(file.Columns), func(name string) bool { return name == "" || slices.Contains(k.Columns(), name) })
	if len(ignored) > 0 {
		notes = append(notes, phrase.Say("annual.note.ignored", "columns", ignored))
	}
	return rows, notes, nil
}

func locate(problems logbook.Problems, file *assessment.Table) error {
	for i, p := range problems {
		if p.Line > 0 {
			problems[i].Line = file.RowNumber(p.Line - 1)
		}
	}
	return problems.Err()
}

// moveCatch puts the figures of a file that was read as catch at age in the column they belong in, unless the file named that column too.
func (t *Table) moveCatch(rows [][]string, column string, named bool) {
	at, catch := t.at(column), t.at(catchColumn)
	for _, row := range rows {
		if !named {
			row[at] = row[catch]
		}
		row[catch] = ""
	}
}

// keepOthers brings back all but one column of an earlier state of the table, and its ties to runs.
func (t *Table) keepOthers(old *Table, column string) {
	at, rows := t.at(column), t.byKey()
	for _, row := range old.Rows {
		if now := rows[t.key(row)]; now != nil {
			row[at] = now[at]
			copy(now, row)
		} else {
			t.Rows = append(t.Rows, row)
		}
	}
	t.Links = old.Links
	t.sort()
}

func lengthenIndices(wide *assessment.Table) *assessment.Table {
	long, year := assessment.NewTable(yearColumn, indexColumn, valueColumn), slices.Index(wide.Columns, yearColumn)
	for c, name := range wide.Columns {
		for i, row := range wide.Rows {
			if c != year && max(c, year) < len(row) && strings.TrimSpace(row[c]) != "" {
				long.Rows, long.RowNumbers = append(long.Rows, []string{row[year], name, row[c]}), append(long.RowNumbers, wide.RowNumber(i))
			}
		}
	}
	return long
}
