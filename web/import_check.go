package web

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/transfer"
	"github.com/catchbook/catchbook/logbook/uploads"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/entry"
)

const (
	mostImportItems = 100
	// leftOutColumn is the choice of no column for a header. One that is left empty is still the reader's to judge.
	leftOutColumn = "-"
	fixedField    = "fixed-"
)

// uploadPage is an upload as it was last checked, or as it is being worked on.
type uploadPage struct {
	entry.Wording
	uploads.Status
	Name, URL, RejectedURL string
	Form                   *form
	Summary                reports.ImportSummary
	// Problem says why the file cannot be imported as it is.
	Problem string
	Mapped  []mappedHeader
	// Fixed has a field for each column that no header fills; FixedOpen says that one of them needs looking at.
	Fixed        []formField
	FixedOpen    bool
	SheetChoices []formOption
}

type mappedHeader struct {
	uploads.Header
	Field formField
}

func (r *request) uploadPage(u *uploads.Upload, status uploads.Status) *uploadPage {
	page := &uploadPage{
		Wording: r.wording().For(u.Kind), Status: status, Name: u.Name, URL: r.uploadURL(u), RejectedURL: r.rejectedURL(u, status), Form: r.newForm(nil),
	}
	if errors.Is(status.Err, context.Canceled) {
		page.Problem = r.words.T("imports.cancelled")
	} else if status.Err != nil {
		_, page.Problem = r.words.Error(status.Err)
	}
	if status.Report != nil {
		page.Summary = reports.SummariseImport(r.words, status.Report, status.Err, mostImportItems)
	}
	c, values := status.Choices, page.Form.Values
	values.Set("sheet", c.Sheet)
	values.Set("date_order", string(c.DateOrder))
	values.Set("missing", strings.Join(c.Missing, "; "))
	if c.Update {
		values.Set("update", "yes")
	}
	page.SheetChoices = []formOption{{Label: r.words.T("imports.sheet.any")}}
	for _, name := range status.Sheets {
		page.SheetChoices = append(page.SheetChoices, formOption{Value: name, Label: name})
	}
	page.addHeaders()
	page.addFixed()
	return page
}

// Percent is the progress, for a bar.
func (page *uploadPage) Percent() int { return int(100 * page.Progress) }

// DateOrders returns the choices of how a file's dates are written.
func (f *form) DateOrders() []formOption {
	return append([]formOption{{Label: f.words.T("imports.date_order.any")}}, optionsOf(f.words, "imports.date_order.", sheet.DayFirst, sheet.MonthFirst)...)
}

// columnChoices lists the kind's columns, with a measure once for each of its units.
func (page *uploadPage) columnChoices() []formOption {
	choices := []formOption{{Value: leftOutColumn, Label: page.Words.T("imports.column.left_out")}, {Value: string(logbook.ColID), Label: page.Wording.Name(logbook.ColID)}}
	for _, fd := range page.Kind.Fields() {
		if fd.Units() == nil {
			choices = append(choices, formOption{Value: string(fd.Column), Label: page.Wording.Name(fd.Column)})
		}
		for _, unit := range fd.Units() {
			label := page.Words.T("imports.column.with_unit", "column", page.Wording.Name(fd.Column), "unit", string(unit))
			choices = append(choices, formOption{Value: string(fd.Column) + "_" + string(unit), Label: label})
		}
	}
	return choices
}

func (page *uploadPage) addHeaders() {
	choices := page.columnChoices()
	for i, h := range page.Headers {
		field := formField{Name: "column-" + strconv.Itoa(i), Label: h.Name, Value: h.Column, Options: choices}
		switch fd, _ := page.Kind.Field(logbook.Column(h.Column)); {
		case h.LeftOut:
			field.Value = leftOutColumn
		case h.Column == "":
			field.Options = append([]formOption{{Label: page.Words.T("imports.column.unknown")}}, choices...)
		case fd.Units() != nil:
			field.Value += "_" + string(fd.Unit(page.Fishery))
		}
		page.Form.Values.Set(field.Name, field.Value)
		page.Mapped = append(page.Mapped, mappedHeader{h, field})
	}
}

func (page *uploadPage) addFixed() {
	for _, fd := range page.Kind.Fields() {
		field := formField{Name: fixedField + string(fd.Column), Label: page.Label(fd), Type: "text"}
		for _, set := range page.Choices.Set {
			if set.Column == string(fd.Column) {
				field.Value = set.Value
			}
		}
		filled := slices.ContainsFunc(page.Headers, func(h uploads.Header) bool {
			filling, _, _ := page.Kind.FindField(h.Column)
			return filling.Column == fd.Column
		})
		if field.Value == "" && (filled || page.Headers == nil) {
			continue
		}
		if fd.Type == logbook.DateField {
			field.Type = "date"
		} else if fd.Choices != nil {
			field = field.Choose([]formOption{{}})
			for _, choice := range fd.Choices(page.Fishery) {
				field.Options = append(field.Options, formOption{Value: choice.Code, Label: page.Value(&logbook.Cell{Column: fd.Column, Text: choice.Code})})
			}
		}
		page.Form.Values.Set(field.Name, field.Value)
		page.Fixed, page.FixedOpen = append(page.Fixed, field), page.FixedOpen || field.Value != "" || fd.Required
	}
}

// readingOptions reads the fields that say how a file writes its dates and its missing values.
func readingOptions(f *form, suffix string) (options sheet.Options) {
	if order := sheet.DateOrder(f.Get("date_order" + suffix)); order == sheet.DayFirst || order == sheet.MonthFirst {
		options.DateOrder = order
	}
	for code := range strings.SplitSeq(strings.ReplaceAll(f.Get("missing"+suffix), ", ", ";"), ";") {
		if code = strings.TrimSpace(code); code != "" {
			options.Missing = append(options.Missing, code)
		}
	}
	return options
}

// readChoices reads the form of an upload. Another sheet has other headers, so it starts the mapping afresh.
func readChoices(f *form, kind *logbook.Kind, shown uploads.Status) uploads.Choices {
	options := readingOptions(f, "")
	c := uploads.Choices{Sheet: f.Values.Get("sheet"), Missing: options.Missing, DateOrder: options.DateOrder, Update: f.Values.Has("update")}
	if c.Sheet != shown.Choices.Sheet {
		return c
	}
	for i, h := range shown.Headers {
		if column := f.Get("column-" + strconv.Itoa(i)); column != "" {
			c.Columns = append(c.Columns, transfer.Mapping{Header: h.Name, Column: strings.TrimPrefix(column, leftOutColumn)})
		}
	}
	for _, fd := range kind.Fields() {
		if value := f.Get(fixedField + string(fd.Column)); value != "" {
			c.Set = append(c.Set, transfer.Setting{Column: string(fd.Column), Value: value})
		}
	}
	return c
}

// PreviewColumns heads the first rows.
func (page *uploadPage) PreviewColumns() (columns []shownValue) {
	for _, c := range page.Report.Preview.Columns {
		if fd, known := page.Kind.Field(c); known { // which an id is not
			columns = append(columns, shownValue{Label: page.Wording.Name(c), Numeric: fd.Type.Numeric()})
		}
	}
	return columns
}

// PreviewValues puts one of the first rows into words.
func (page *uploadPage) PreviewValues(row transfer.PreviewRow) (values []shownValue) {
	for i, c := range page.Report.Preview.Columns {
		if fd, known := page.Kind.Field(c); known {
			values = append(values, shownValue{Text: page.Value(row.Cells[i]), Numeric: fd.Type.Numeric()})
		}
	}
	return values
}

// Decimals is how many places a sum is shown to.
func (*uploadPage) Decimals(sum float64) int {
	if sum == math.Trunc(sum) {
		return 0
	}
	return 2
}

// ToStore counts the rows that a commit would add or update.
func (page *uploadPage) ToStore() int { return page.Report.Added + page.Report.Updated }
