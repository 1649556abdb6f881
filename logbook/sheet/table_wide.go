package sheet

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// The columns that a printed table has along its top or down its side.
const (
	yearAxis   = "year"
	ageAxis    = "age"
	lengthAxis = "length"
	sexAxis    = "sex"
)

var (
	yearLabel  = regexp.MustCompile(`^(?:x|y|year|año)?[ _]?((?:18|19|20)\d\d)(?:[-/–](?:\d\d|\d{4}))?$`)
	classLabel = regexp.MustCompile(`^(?:(?:age|edad|a|x|length|talla|l)[ _.-]?)?(\d+(?:[.,]\d+)?(?: ?[-–] ?\d+(?:[.,]\d+)?)?) ?(?:mm|cm)? ?(\+|_?plus)?$`)
)

// axisLabel reads a header as a year, a sex, or (with no axis) an age or length. The value is "" if it is none.
func axisLabel(header string) (axis, value string) {
	header = strings.ToLower(header)
	if m := yearLabel.FindStringSubmatch(header); m != nil {
		return yearAxis, m[1]
	}
	if m := classLabel.FindStringSubmatch(header); m != nil && m[2] != "" {
		return "", m[1] + "+"
	} else if m != nil {
		return "", m[1]
	}
	if header == "unknown" || header == "unsexed" || header == "indeterminado" {
		return sexAxis, logbook.SexUnknown
	}
	return sexAxis, sexes[header]
}

// IsWideLabel reports whether a header is one that a printed table has along its top: a year, a sex, an age or a length.
func IsWideLabel(header string) bool {
	_, value := axisLabel(header)
	return value != ""
}

// wideLayout says how a table that is printed wide becomes a long one.
type wideLayout struct {
	axis, value string
	labels      map[int]string // by column
}

// valueColumn returns the column that the body of a wide table fills, or "" if this table is never wide.
func (r *tableReader) valueColumn() string {
	for _, pair := range [][2]string{{ageAxis, "catch"}, {lengthAxis, "number"}, {lengthAxis, "count"}} {
		if r.declared(pair[0]) != nil && r.declared(pair[1]) != nil {
			return pair[1]
		}
	}
	return ""
}

func (r *tableReader) lacks(name string) bool {
	return r.declared(name) != nil && !slices.Contains(r.table.Columns, name)
}

// findLayout returns nil unless two or more headers are values of a column that the table lacks.
func (r *tableReader) findLayout(headers []string) *wideLayout {
	byAxis := map[string]map[int]string{yearAxis: {}, sexAxis: {}, "": {}}
	for c, header := range headers {
		if axis, value := axisLabel(header); value != "" && (axis != sexAxis || r.declared(r.table.Columns[c]) == nil) {
			byAxis[axis][c] = value
		}
	}
	for _, axis := range []string{yearAxis, lengthAxis, ageAxis, sexAxis} {
		labels, named := byAxis[axis]
		if !named {
			labels = byAxis[""]
		}
		if len(labels) > 1 && r.lacks(axis) {
			return &wideLayout{axis: axis, value: r.valueColumn(), labels: labels}
		}
	}
	return nil
}

// lowerHeader takes the labels from the row below a header such as "Year, Age", in which "Age" spans them.
func (r *tableReader) lowerHeader() *wideLayout {
	if len(r.table.Rows) == 0 || r.table.Rows[0][0] != "" || !isBlank(r.headers[min(2, len(r.headers)):len(r.headers)-1]) {
		return nil
	}
	spanning := r.table.Columns[1]
	r.table.Columns[1] = ""
	layout := r.findLayout(r.table.Rows[0])
	if layout == nil {
		r.table.Columns[1] = spanning
		return nil
	}
	r.headers = append(r.headers[:1:1], r.table.Rows[0][1:]...)
	r.table.Rows, r.table.RowNumbers = r.table.Rows[1:], r.table.RowNumbers[1:]
	return layout
}

// lengthen turns catch at age or a length frequency, as it is printed, into a row for each cell.
func (r *tableReader) lengthen() error {
	if !r.lacks(r.valueColumn()) || len(r.headers) < 3 {
		return nil
	}
	layout := r.findLayout(r.headers)
	if layout == nil {
		layout = r.lowerHeader()
	}
	if layout == nil {
		return nil
	}
	r.nameCorner(layout)
	kept, err := r.sideColumns(layout)
	if err != nil {
		return err
	}
	long, across := &assessment.Table{}, slices.Sorted(maps.Keys(layout.labels))
	pick := func(cells []string, last ...string) (picked []string) {
		for _, c := range kept {
			picked = append(picked, cells[c])
		}
		return append(picked, last...)
	}
	for i, cells := range r.table.Rows {
		r.readSideLabels(cells, kept)
		for _, c := range across {
			if layout.value != "catch" && (cells[c] == "" || cells[c] == "-" || cells[c] == "–") { // no animals of this length
				continue
			}
			long.Rows, long.RowNumbers = append(long.Rows, pick(cells, layout.labels[c], cells[c])), append(long.RowNumbers, r.table.RowNumber(i))
		}
	}
	long.Columns, r.headers = pick(r.table.Columns, layout.axis, layout.value), pick(r.headers, layout.axis, layout.value)
	r.table, r.notes = long, append(r.notes, phrase.Say("sheet.note.wide", "axis", layout.axis, "column", layout.value))
	return nil
}

// readSideLabels reads "2001/02" or "Age 3" down the side as it would along the top.
func (r *tableReader) readSideLabels(cells []string, side []int) {
	for _, c := range side {
		name := r.table.Columns[c]
		if axis, value := axisLabel(cells[c]); value != "" && (axis == yearAxis && name == yearAxis || axis == "" && (name == ageAxis || name == lengthAxis)) {
			cells[c] = value
		}
	}
}

// nameCorner names a first column headed "Year\Age", or nothing, after what the table still lacks.
func (r *tableReader) nameCorner(layout *wideLayout) {
	corner := strings.Split(SnakeCase(r.headers[0]), "_")
	if _, isLabel := layout.labels[0]; isLabel || r.declared(r.table.Columns[0]) != nil {
		return
	}
	for _, axis := range []string{lengthAxis, ageAxis, yearAxis} {
		named := slices.ContainsFunc(corner, func(word string) bool { return Means(word, axis) })
		needed := r.lacks(axis) && (axis != yearAxis || layout.value == "catch")
		if axis != layout.axis && r.lacks(axis) && (named || needed || r.headers[0] == "") {
			r.table.Columns[0] = axis
			return
		}
	}
}

// sideColumns lists the columns that are repeated on each long row.
func (r *tableReader) sideColumns(layout *wideLayout) (kept []int, err error) {
	first, seen := slices.Min(slices.Collect(maps.Keys(layout.labels))), map[string]bool{}
	for c, header := range r.headers {
		label, isLabel := layout.labels[c]
		switch {
		case isLabel && !seen[label]:
			seen[label] = true
		case isTotalLabel(header):
		case !isLabel && (r.declared(r.table.Columns[c]) != nil || c < first && !strings.ContainsAny(header, "0123456789")):
			kept = append(kept, c)
		case isLabel || strings.ContainsAny(header, "0123456789"):
			return nil, phrase.Refuse(assessment.BadValue, "sheet.wide_header", "file", r.file.Name, "header", header, "axis", layout.axis)
		case slices.ContainsFunc(r.table.Rows, func(cells []string) bool { return cells[c] != "" }):
			r.notes = append(r.notes, phrase.Say("sheet.note.wide_ignored", "header", header, "column", c+1))
		}
	}
	return kept, nil
}
