package logbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
)

// Cell is one value of a record. Whoever reads a form or a file sets Column,
// Text and perhaps Unit; [Record.Check] does the rest.
type Cell struct {
	Column Column
	// Text is the value in its plain form: 2011-06-15, 07:30, 6.2, true.
	Text string
	// Number is the value of a numeric field, as entered: in Unit, for a weight or a length.
	Number float64
	Unit   Unit
}

// TextIn returns the value in its plain form, converted to a unit. For a value that has none, unit must be zero.
func (c Cell) TextIn(unit Unit) string {
	// These hide the rounding of a conversion, and are more than [Same] needs to know the value again.
	const digits = 12
	if c.Unit == unit {
		return c.Text
	}
	rounded, _ := assessment.ParseNumber(strconv.FormatFloat(c.Unit.Convert(c.Number, unit), 'g', digits, 64))
	return assessment.FormatNumber(rounded)
}

// Row is a record's parent or one of its lines. A value that was not measured
// has no cell, which keeps it apart from zero.
type Row []Cell

// Cell returns the cell of a column, or nil.
func (r Row) Cell(c Column) *Cell {
	for i := range r {
		if r[i].Column == c {
			return &r[i]
		}
	}
	return nil
}

// Text returns a value in its plain form, or "" if there is none.
func (r Row) Text(c Column) string {
	if cell := r.Cell(c); cell != nil {
		return cell.Text
	}
	return ""
}

// Number returns a count or other number that has no unit, and whether it was given.
func (r Row) Number(c Column) (float64, bool) {
	if cell := r.Cell(c); cell != nil {
		return cell.Number, true
	}
	return 0, false
}

// In returns a weight or a length in the unit asked for, and whether it was given.
func (r Row) In(c Column, unit Unit) (float64, bool) {
	if cell := r.Cell(c); cell != nil {
		return cell.Unit.Convert(cell.Number, unit), true
	}
	return 0, false
}

// Bool returns a yes or no, and whether it was given.
func (r Row) Bool(c Column) (value, given bool) {
	text := r.Text(c)
	return text == "true", text != ""
}

// Date returns a date, or the zero Date if there is none. A month alone gives its first day.
func (r Row) Date(c Column) Date {
	text := r.Text(c)
	if isMonth(text) {
		text += "-01"
	}
	d, _ := ParseDate(text)
	return d
}

// RowOf makes an unchecked row from alternating columns and values.
func RowOf(columnsAndValues ...string) Row {
	row := make(Row, 0, len(columnsAndValues)/2)
	for i := 0; i+1 < len(columnsAndValues); i += 2 {
		row = append(row, Cell{Column: Column(columnsAndValues[i]), Text: columnsAndValues[i+1]})
	}
	return row
}

// IsBlank reports whether the row holds nothing but white space.
func (r Row) IsBlank() bool {
	return !slices.ContainsFunc(r, func(c Cell) bool { return strings.TrimSpace(c.Text) != "" })
}

// Only returns a copy of the row with just the cells of those fields.
func (r Row) Only(fields []Field) Row {
	return slices.DeleteFunc(slices.Clone(r), func(c Cell) bool { return indexOf(fields, c.Column) < 0 })
}
