package assessment

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Table is an input table in long form: one row an observation, each cell as
// plain text (see [FormatNumber]), and an empty cell for "not observed".
type Table struct {
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
	// RowNumbers, if set, holds the number that a spreadsheet shows for each row.
	// Otherwise the header is taken to be row 1.
	RowNumbers []int `json:"row_numbers,omitempty"`
}

// NewTable returns a table with these columns and no rows.
func NewTable(columns ...string) *Table { return &Table{Columns: columns} }

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, each(cells, Cell.String)) }

// RowNumber returns the number that a spreadsheet shows for Rows[i].
func (t *Table) RowNumber(i int) int {
	if i < len(t.RowNumbers) {
		return t.RowNumbers[i]
	}
	return i + 2
}

func (t *Table) cell(row, column int) string {
	if column < 0 || column >= len(t.Rows[row]) {
		return ""
	}
	return strings.TrimSpace(t.Rows[row][column])
}

// TableSpec declares an input table.
type TableSpec struct {
	Name     string
	Optional bool
	Columns  []Column
}

// Presence says whether a column and its cells may be left out.
type Presence int

// The kinds of presence.
const (
	Filled   Presence = iota // the column must be there, with a value in every row
	Gaps                     // the column must be there; cells may be empty
	Optional                 // the column may be absent, and cells may be empty
)

// Column declares one column of an input table.
type Column struct {
	Name     string
	Type     Type
	Presence Presence
	Bounds   Bounds
	// Unitless marks a pure number, so that a header with a unit ("weight_kg", for a weight in a fit) is some other column.
	Unitless bool
}

// Missing is the refusal for a run that needs this table and lacks it.
func (s TableSpec) Missing() error {
	var needed []string
	for _, c := range s.Columns {
		if c.Presence != Optional {
			needed = append(needed, c.Name)
		}
	}
	if needed == nil {
		needed = each(s.Columns, func(c Column) string { return c.Name })
	}
	return phrase.Refuse(MissingTable, "assess.missing_table", "table", s.Name, "columns", needed)
}

// Data is a table whose declared columns have been checked and parsed.
type Data struct {
	name    string
	table   *Table
	numbers map[string][]float64
}

// Read checks a table against the declaration.
func (s TableSpec) Read(t *Table) (*Data, error) {
	d := &Data{name: s.Name, table: t, numbers: map[string][]float64{}}
	for _, c := range s.Columns {
		if _, err := d.locate(c); err != nil {
			return nil, err
		}
	}
	for _, c := range s.Columns {
		if err := d.Parse(c); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// locate returns a column's place, or -1 if it is optional and absent.
func (d *Data) locate(c Column) (int, error) {
	at := slices.Index(d.table.Columns, c.Name)
	switch {
	case at < 0 && c.Presence != Optional:
		return at, d.MissingColumn(c.Name)
	case at >= 0 && slices.Contains(d.table.Columns[at+1:], c.Name):
		return at, phrase.Refuse(BadValue, "assess.repeated_column", "table", d.name, "column", c.Name)
	}
	return at, nil
}

// Parse checks one more column, such as one that an option names, and makes it
// available like a declared one.
func (d *Data) Parse(c Column) error {
	at, err := d.locate(c)
	if err != nil || at < 0 {
		return err
	}
	var values []float64
	if c.Type != Text && c.Type != Date {
		values = make([]float64, d.Len())
		d.numbers[c.Name] = values
	}
	for i := range d.Len() {
		text := d.table.cell(i, at)
		if text == "" && c.Presence == Filled {
			return d.BadValue(i, c.Name, phrase.Say("assess.empty_cell"))
		}
		v, expected := c.ParseCell(text)
		if !expected.IsZero() {
			return d.BadValue(i, c.Name, phrase.Say("assess.bad_cell", "value", text, "expected", expected))
		}
		if values != nil {
			values[i] = v
		}
	}
	return nil
}

// ParseCell reads one cell: its number, or NaN if it is empty, or else what the column expects.
func (c Column) ParseCell(text string) (float64, phrase.Phrase) {
	if text == "" {
		return math.NaN(), phrase.Phrase{}
	}
	switch c.Type {
	case Number, Integer:
		return c.Bounds.parse(text, c.Type == Integer)
	case Boolean:
		v, ok := parseBool(text)
		if !ok {
			return 0, phrase.Say("expected.boolean")
		}
		if v {
			return 1, phrase.Phrase{}
		}
	case Date:
		if _, err := time.Parse(time.DateOnly, text); err != nil {
			return 0, phrase.Say("expected.date")
		}
	case Text:
	}
	return 0, phrase.Phrase{}
}

// Len returns the number of rows.
func (d *Data) Len() int { return len(d.table.Rows) }

// Columns returns the names of all the table's columns, declared or not.
func (d *Data) Columns() []string { return d.table.Columns }

// Has reports whether the table has the column.
func (d *Data) Has(column string) bool { return slices.Contains(d.table.Columns, column) }

// HasValues reports whether any row has a value in the column.
func (d *Data) HasValues(column string) bool {
	at := slices.Index(d.table.Columns, column)
	for i := range d.Len() {
		if d.table.cell(i, at) != "" {
			return true
		}
	}
	return false
}

// Numbers returns a copy of a Number or Integer column, with NaN for each empty
// cell, and in every row if the column is absent.
func (d *Data) Numbers(column string) []float64 { return d.NumbersOr(column, math.NaN()) }

// NumbersOr is [Data.Numbers] with fallback in place of NaN.
func (d *Data) NumbersOr(column string, fallback float64) []float64 {
	out := slices.Repeat([]float64{fallback}, d.Len())
	for i, v := range d.numbers[column] {
		if !math.IsNaN(v) {
			out[i] = v
		}
	}
	return out
}

// Ints returns an Integer column, with 0 for each empty cell.
func (d *Data) Ints(column string) []int {
	return each(d.NumbersOr(column, 0), func(v float64) int { return int(v) })
}

// Bools returns a Boolean column, with fallback for each empty cell.
func (d *Data) Bools(column string, fallback bool) []bool {
	return each(d.Numbers(column), func(v float64) bool { return v == 1 || fallback && math.IsNaN(v) })
}

// Texts returns any column, declared or not, as trimmed text.
func (d *Data) Texts(column string) []string {
	at := slices.Index(d.table.Columns, column)
	out := make([]string, d.Len())
	for i := range out {
		out[i] = d.table.cell(i, at)
	}
	return out
}

// BadValue is the refusal for one cell; row counts from 0.
func (d *Data) BadValue(row int, column string, why phrase.Phrase) error {
	return phrase.Refuse(BadValue, "assess.bad_value",
		"table", d.name, "row", d.table.RowNumber(row), "column", column, "why", why)
}

// MissingColumn is the refusal for a column that the run needs and the table lacks.
func (d *Data) MissingColumn(column string) error {
	return phrase.Refuse(MissingColumn, "assess.missing_column", "table", d.name, "column", column, "found", d.table.Columns)
}
