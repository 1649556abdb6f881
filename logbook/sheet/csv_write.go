package sheet

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/catchbook/catchbook/assessment"
)

// csvWriter writes CSV in UTF-8, in which no text can be taken for a formula.
type csvWriter struct {
	csv   *csv.Writer
	types []Type
	cells []string
}

// newCSVWriter starts a file with its header, after the byte-order mark without
// which Excel garbles accents.
func newCSVWriter(w io.Writer, layout Layout) (RowWriter, error) {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return nil, err
	}
	out := &csvWriter{csv: csv.NewWriter(w)}
	err := out.Write(layout.Header)
	out.types = layout.Types
	return out, err
}

// Write adds a row of cells in their plain form.
func (w *csvWriter) Write(cells []string) error {
	w.cells = w.cells[:0]
	for i, cell := range cells {
		if isFormula(cell) && !w.isNumber(i, cell) {
			cell = "'" + cell
		}
		w.cells = append(w.cells, cell)
	}
	return w.csv.Write(w.cells)
}

func (w *csvWriter) isNumber(column int, cell string) bool {
	_, ok := assessment.ParseNumber(cell)
	return ok && column < len(w.types) && w.types[column] != Text
}

// Close writes out what is buffered. It does not close the underlying writer.
func (w *csvWriter) Close() error {
	w.csv.Flush()
	return w.csv.Error()
}

// Abandon has nothing to release.
func (w *csvWriter) Abandon() {}

// isFormula reports whether text needs a guarding apostrophe: if a spreadsheet
// would run it, or if it starts as guarded text does and would lose its own.
func isFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0
}

// unguard takes off the apostrophe that a writer put on.
func unguard(text string) string {
	if strings.HasPrefix(text, "'") && isFormula(text) {
		return text[1:]
	}
	return text
}

// WriteTable writes a table as CSV. Only a table that goes beyond ASCII gets a
// byte-order mark, which Excel needs and many other programs trip over.
func WriteTable(w io.Writer, table *assessment.Table) error {
	rows := append([][]string{table.Columns}, table.Rows...)
	accented := func(cell string) bool {
		return strings.ContainsFunc(cell, func(r rune) bool { return r >= utf8.RuneSelf })
	}
	if slices.ContainsFunc(rows, func(cells []string) bool { return slices.ContainsFunc(cells, accented) }) {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	out := &csvWriter{csv: csv.NewWriter(w), types: slices.Repeat([]Type{Number}, len(table.Columns))}
	for _, cells := range rows {
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	return out.Close()
}
