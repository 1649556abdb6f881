// Package entry is the form for any kind of record, made from the kind's
// declaration: what was typed, the record that it means, and how it is laid out.
// It knows nothing of requests or of the database.
package entry

import (
	"crypto/rand"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/numeral"
)

// MostLines is the most lines on a form; with more, it could pass the number of fields that a request may have.
const MostLines = 500

// CheckLines refuses more lines than a form holds. Laying a form out takes time in the square of their number.
func CheckLines(count int) error {
	if count > MostLines {
		return phrase.Refuse(logbook.CodeInvalid, "entry.too_many_lines", "most", MostLines)
	}
	return nil
}

// Form is a record as it is being typed. Nothing in it has been checked, so all of it can be shown again.
type Form struct {
	Fishery *logbook.Fishery
	Kind    *logbook.Kind
	// ID is made with the form, so that sending it twice stores one record.
	ID string
	// Base is the version that is being corrected, and Reason says why; a new record has neither.
	Base   int
	Reason string
	Parent logbook.Row
	Lines  []Line
	// Animals is the text of the animals measured, on a form that [Form.Measures].
	Animals string
	// Attached holds the records to be stored with the form's own, once [Form.Record] has made them.
	Attached []logbook.Record
	// ShiftName, if set, is shown in place of the id of an interview's shift.
	ShiftName string
	// More says that the rarely used columns are in view.
	More bool
	// Problems are shown beside their fields.
	Problems logbook.Problems

	// notation is that of the page on which the form was filled in, whoever sends it on.
	notation numeral.Notation
	focus    string // the name of the field to start in, if not the usual one
}

// Line is one line of a form.
type Line struct {
	Cells logbook.Row
	// Offered is the name that the form, and not the person, put on the line.
	Offered string
	// Stored says that the line is part of the record being corrected.
	Stored bool
}

// New returns an empty form, dated today.
func New(f *logbook.Fishery, kind *logbook.Kind) *Form {
	form := &Form{Fishery: f, Kind: kind}
	form.Renew()
	if kind.OnParent(logbook.ColDate) {
		form.Set(logbook.ColDate, f.Today().String())
	}
	return form
}

// Correcting returns the form that corrects a stored record.
func Correcting(f *logbook.Fishery, v *logbook.Version, n numeral.Notation) *Form {
	form := &Form{Fishery: f, Kind: v.Kind, ID: v.ID, Base: v.Number, notation: n}
	form.Parent = form.asTyped(v.Kind.Parent, v.Parent)
	for _, line := range v.Lines {
		form.Lines = append(form.Lines, Line{Cells: form.asTyped(v.Kind.Lines, line), Stored: true})
	}
	return form
}

// Read returns the form that a browser sent.
func Read(f *logbook.Fishery, kind *logbook.Kind, sent url.Values) *Form {
	form := &Form{
		Fishery: f, Kind: kind, ID: sent.Get("id"), Reason: sent.Get("reason"), More: sent.Has("more"),
		notation: numeral.WithMark(sent.Get("decimal")),
		Parent:   readRow(sent, 0, kind.Parent), Animals: sent.Get(string(animalsField)),
	}
	form.Base, _ = strconv.Atoi(sent.Get("base")) // anything else is no version, and so stale
	for i, n := range lineNumbers(sent) {
		form.Lines = append(form.Lines, Line{
			Cells: readRow(sent, n, kind.Lines), Offered: sent.Get(fieldName(n, "offered")), Stored: sent.Has(fieldName(n, "stored")),
		})
		if sent.Get("remove") == strconv.Itoa(n) {
			form.Lines = form.Lines[:len(form.Lines)-1]
			form.focusOnLine(i + 1)
		}
	}
	return form
}

func lineNumbers(sent url.Values) []int {
	var numbers []int
	for name := range sent {
		rest, onLine := strings.CutPrefix(name, "line-")
		digits, _, _ := strings.Cut(rest, "-")
		if n, err := strconv.Atoi(digits); onLine && err == nil && n > 0 {
			numbers = append(numbers, n)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func readRow(sent url.Values, line int, fields []logbook.Field) logbook.Row {
	var row logbook.Row
	for _, fd := range fields {
		name := fieldName(line, string(fd.Column))
		cell := logbook.Cell{Column: fd.Column, Text: sent.Get(name)}
		if unit := logbook.Unit(sent.Get(name + "-unit")); slices.Contains(fd.Units(), unit) {
			cell.Unit = unit
		}
		if cell.Text != "" {
			row = append(row, cell)
		}
	}
	return row
}

// fieldName is a field's name and id on the page: "vessel" on the parent, "line-2-kept" on a line.
func fieldName(line int, column string) string {
	if line == 0 {
		return column
	}
	return "line-" + strconv.Itoa(line) + "-" + column
}

// Renew gives the form an id that no record has.
func (form *Form) Renew() { form.ID = strings.ToLower(rand.Text()[:16]) }

// Set puts a value in one of the parent's fields.
func (form *Form) Set(c logbook.Column, text string) {
	if cell := form.Parent.Cell(c); cell != nil {
		cell.Text = text
	} else {
		form.Parent = append(form.Parent, logbook.Cell{Column: c, Text: text})
	}
}

// Carry starts the form with what is carried forward from the record before.
func (form *Form) Carry(before *logbook.Record) {
	for _, cell := range before.Parent.Only(logbook.Hinted(form.Kind.Parent, logbook.Carried)) {
		form.Set(cell.Column, cell.Text)
	}
}

// StartAt starts the typing in one of the parent's fields.
func (form *Form) StartAt(c logbook.Column) { form.focus = string(c) }

// AddLines adds empty lines, and starts the typing in the first of them.
func (form *Form) AddLines(count int) {
	form.focusOnLine(len(form.Lines) + 1)
	for ; count > 0 && len(form.Lines) < MostLines; count-- {
		form.Lines = append(form.Lines, form.nextLine())
	}
}

// nextLine is an empty line that has the remembered choices, such as the gear, of the line above.
func (form *Form) nextLine() Line {
	if len(form.Lines) == 0 {
		return Line{}
	}
	choices := slices.DeleteFunc(logbook.Hinted(form.Kind.Lines, logbook.Remembered),
		func(fd logbook.Field) bool { return fd.Type != logbook.ChoiceField })
	return Line{Cells: form.Lines[len(form.Lines)-1].Cells.Only(choices)}
}

func (form *Form) focusOnLine(n int) {
	if i := slices.IndexFunc(form.Kind.Lines, func(fd logbook.Field) bool { return fd.Usual(form.Fishery) }); i >= 0 {
		form.focus = fieldName(n, string(form.Kind.Lines[i].Column))
	}
}
