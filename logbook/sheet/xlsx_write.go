package sheet

import (
	"errors"
	"io"
	"slices"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func newWorkbookWriter(w io.Writer, layout Layout) (RowWriter, error) {
	out := &workbookWriter{to: w, book: excelize.NewFile(), layout: layout}
	if err := out.start(); err != nil {
		return nil, errors.Join(err, out.book.Close())
	}
	return out, nil
}

// workbookWriter streams rows to a temporary file of excelize's, and packs them at the end.
type workbookWriter struct {
	to     io.Writer
	book   *excelize.File
	layout Layout
	stream *excelize.StreamWriter
	styles []int // by column
	bold   int
	row    int
	values []any
	err    error
}

// A column of text is formatted as text, so that what is typed into it keeps its leading zeros.
var numberFormats = map[Type]string{Text: "@", Code: "@", Date: "yyyy-mm-dd", Time: "hh:mm"}

func (w *workbookWriter) start() (err error) {
	const width = 14
	name := w.layout.Name
	if err := errors.Join(w.book.SetSheetName(w.book.GetSheetName(0), name), w.offerChoices()); err != nil {
		return err
	}
	if w.bold, err = w.book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}}); err != nil {
		return err
	}
	if w.stream, err = w.book.NewStreamWriter(name); err != nil {
		return err
	}
	header := make([]any, len(w.layout.Header))
	w.styles = make([]int, len(header))
	for i, t := range slices.Backward(w.layout.Types) { // excelize lists the last column set first, and a sheet lists them in order
		var style excelize.Style
		if format, ok := numberFormats[t]; ok {
			style.CustomNumFmt = &format
		}
		id, styleErr := w.book.NewStyle(&style)
		w.styles[i], header[i] = id, excelize.Cell{StyleID: w.bold, Value: w.layout.Header[i]}
		err = errors.Join(err, styleErr, w.stream.SetColStyle(i+1, i+1, id),
			w.stream.SetColWidth(i+1, i+1, float64(max(width, len(w.layout.Header[i])+2))))
	}
	w.row = 1
	return errors.Join(err, w.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		w.stream.SetRow("A1", header))
}

func (w *workbookWriter) offerChoices() error {
	for i, choices := range w.layout.Choices {
		list := excelize.NewDataValidation(true)
		if len(choices) == 0 || list.SetDropList(choices) != nil { // a list that is too long for a spreadsheet is left to the guide
			continue
		}
		first, _ := excelize.CoordinatesToCellName(i+1, 2)
		last, _ := excelize.CoordinatesToCellName(i+1, excelize.TotalRows)
		list.Sqref = first + ":" + last
		if err := w.book.AddDataValidation(w.layout.Name, list); err != nil {
			return err
		}
	}
	return nil
}

func (w *workbookWriter) Write(cells []string) error {
	if w.row++; w.row > excelize.TotalRows {
		w.err = phrase.Refuse(codeUnwritable, "sheet.too_many_rows")
	}
	w.values = w.values[:0]
	for i, cell := range cells {
		// excelize would cut such a text short without a word.
		if len(cell) >= excelize.TotalCellChars && len(utf16.Encode([]rune(cell))) >= excelize.TotalCellChars {
			w.err = phrase.Refuse(codeUnwritable, "sheet.too_long_for_workbook", "row", w.row)
		}
		w.values = append(w.values, w.typed(i, cell))
	}
	if w.err == nil {
		first, _ := excelize.CoordinatesToCellName(1, w.row)
		w.err = w.stream.SetRow(first, w.values)
	}
	return w.err
}

// typed returns the value of a cell, or nil for none. What does not parse, such as a month with no day, stays text.
func (w *workbookWriter) typed(column int, cell string) any {
	const hoursADay = 24
	styled := func(value any) any { return excelize.Cell{StyleID: w.styles[column], Value: value} }
	switch w.layout.Types[column] {
	case Number, Whole, Duration:
		if v, ok := assessment.ParseNumber(cell); ok {
			return v
		}
	case Date:
		if day, err := time.Parse(time.DateOnly, cell); err == nil && day.Year() > 1900 {
			return styled(day)
		}
	case Time:
		if clock, err := time.Parse("15:04", cell); err == nil {
			return styled((float64(clock.Hour()) + float64(clock.Minute())/60) / hoursADay)
		}
	case Text, Code:
	}
	if cell == "" {
		return nil
	}
	if unguard(cell) != cell { // a cell of text is never run, so needs a guard only to keep an apostrophe of its own
		cell = "'" + cell
	}
	return styled(cell)
}

func (w *workbookWriter) Abandon() { _ = w.book.Close() } // it only removes temporary files

func (w *workbookWriter) Close() error {
	defer w.Abandon()
	if w.err != nil {
		return w.err
	}
	if err := errors.Join(w.stream.Flush(), w.writeGuide()); err != nil {
		return err
	}
	return w.book.Write(w.to)
}

func (w *workbookWriter) writeGuide() error {
	const narrow, wide = 18, 100
	name, guide := w.layout.GuideName, w.layout.Guide
	if guide == nil {
		return nil
	}
	_, err := w.book.NewSheet(name)
	for i := range guide {
		first, _ := excelize.CoordinatesToCellName(1, i+1)
		err = errors.Join(err, w.book.SetSheetRow(name, first, &guide[i]))
	}
	last, _ := excelize.ColumnNumberToName(len(guide[0]))
	return errors.Join(err, w.book.SetRowStyle(name, 1, 1, w.bold), w.book.SetColWidth(name, "A", last, narrow), w.book.SetColWidth(name, last, last, wide))
}
