package transfer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// source says where the values of one column come from.
type source struct {
	column logbook.Column
	unit   logbook.Unit
	kind   sheet.Type
	at     []int  // positions in the file; none if the value is set
	header string // as the file has it
	value  string // if it is set
	chosen bool   // by a mapping or a setting, not by its name

	split    *split
	cases    []string          // of the split, that fill this column
	fallback string            // for an empty cell
	recoded  map[string]string // by logbook.NameKey
	combine  string
}

// plan matches a file's headers to a kind's columns.
type plan struct {
	id            *source
	parent, lines []*source
	splits        []*split
	ignored       []string
	// states holds the position of an export's column of states, if the file has one.
	states []int
	// units holds the positions of the columns that say which unit each row is in.
	units []int
}

func (p *plan) sources() []*source {
	all := slices.Concat(p.parent, p.lines)
	if p.id != nil {
		all = append(all, p.id)
	}
	return all
}

func (p *plan) source(c logbook.Column) *source {
	for _, s := range p.sources() {
		if s.column == c {
			return s
		}
	}
	return nil
}

// header returns what the file calls a column, or the column's own name if the file lacks it.
func (p *plan) header(c logbook.Column) string {
	if s := p.source(c); s != nil && s.header != "" {
		return s.header
	}
	return string(c)
}

// planner builds a plan: mappings and settings first, then the headers that are left.
type planner struct {
	*job
	plan
	mapped []bool // by position in the file
}

func (p *planner) build() error {
	p.mapped = make([]bool, len(p.file.Header))
	for _, m := range p.Map {
		if err := p.addMapping(m); err != nil {
			return err
		}
	}
	for _, s := range p.Set {
		if err := p.addSetting(s); err != nil {
			return err
		}
	}
	var first error // the other headers are still matched, for whoever must correct the mapping
	for at := range p.file.Header {
		first = cmp.Or(first, p.addHeader(at))
	}
	p.findStates()
	p.findUnitColumns()
	return cmp.Or(first, p.addDateParts(), p.addRules(), p.checkNotWide(), p.checkComplete())
}

func (p *planner) newSource(name string) (*source, logbook.Field, error) {
	fd, unit, ok := fieldNamed(p.Kind, name)
	if !ok {
		return nil, fd, phrase.Refuse(logbook.CodeInvalid, "import.unknown_column",
			"name", name, "nearest", phrase.Nearest(name, columnNames(p.Kind)), "columns", columnNames(p.Kind))
	}
	if p.source(fd.Column) != nil {
		return nil, fd, phrase.Refuse(logbook.CodeInvalid, "import.chosen_twice", "column", string(fd.Column))
	}
	s := &source{column: fd.Column, unit: unit, kind: sheetType(fd), chosen: true}
	switch {
	case fd.Column == logbook.ColID:
		p.plan.id = s
	case p.Kind.OnParent(fd.Column):
		p.parent = append(p.parent, s)
	default:
		p.lines = append(p.lines, s)
	}
	return s, fd, nil
}

// take finds the one column of the file that a mapping names.
func (p *planner) take(name string) (int, error) {
	found := p.positions(name)
	if len(found) == 0 {
		return 0, phrase.Refuse(assessment.MissingColumn, "import.no_such_header",
			"header", name, "nearest", phrase.Nearest(name, p.file.Header), "row", p.file.HeaderRow)
	}
	if len(found) > 1 {
		return 0, phrase.Refuse(logbook.CodeInvalid, "import.repeated_header", "header", name)
	}
	p.mapped[found[0]] = true
	return found[0], nil
}

func (p *planner) addMapping(m Mapping) error {
	names, found := []string{m.Header}, p.positions(m.Header)
	if len(found) > 1 && strings.TrimSpace(m.Column) == "" {
		for _, at := range found {
			p.mapped[at], p.ignored = true, append(p.ignored, p.file.Header[at])
		}
		return nil
	}
	if _, _, _, conditional := cutCondition(m.Header); len(found) == 0 && conditional {
		return p.addCondition(m)
	} else if len(found) == 0 {
		names = strings.Split(m.Header, "+")
	}
	var at []int
	var headers []string
	for _, name := range names {
		position, err := p.take(name)
		if err != nil {
			return err
		}
		at, headers = append(at, position), append(headers, p.file.Header[position])
	}
	if strings.TrimSpace(m.Column) == "" {
		p.ignored = append(p.ignored, headers...)
		return nil
	}
	s, fd, err := p.newSource(m.Column)
	if err != nil {
		return err
	}
	if s.at, s.header = at, strings.Join(headers, "+"); len(at) > 1 && s.kind == sheet.Date {
		return p.orderDateParts(s)
	}
	if len(at) > 1 && s.kind != sheet.Text {
		return phrase.Refuse(logbook.CodeInvalid, "import.cannot_join", "column", string(s.column))
	}
	if s.unit == "" {
		s.unit, err = unitIn(p.Kind, fd, s.header)
	}
	return err
}

// positions finds a header as it was typed or, failing that, in any case and spacing.
func (p *planner) positions(name string) []int {
	var exact, alike []int
	key := sheet.HeaderKey(name)
	for at, header := range p.file.Header {
		if header == strings.TrimSpace(name) {
			exact = append(exact, at)
		} else if key != "" && p.file.Names[at] != "" && (sheet.HeaderKey(header) == key || sheet.HeaderKey(p.file.Names[at]) == key) &&
			strings.Count(header, "+") == strings.Count(name, "+") {
			alike = append(alike, at)
		}
	}
	if len(exact) > 1 && p.file.IsForm() && exact[0] == 0 { // the submission's id, and a question of that name
		return exact[:1]
	}
	if exact != nil {
		return exact
	}
	return alike
}

func (p *planner) addSetting(set Setting) error {
	s, _, err := p.newSource(set.Column)
	if err != nil {
		return err
	}
	s.value = strings.TrimSpace(set.Value)
	return p.checkValue(s, s.value)
}

// checkValue refuses a bad value once, and not on every row.
func (p *planner) checkValue(s *source, value string) error {
	row := logbook.Row{{Column: s.column, Text: value, Unit: s.unit}}
	probe := logbook.Record{Kind: p.Kind, ID: value, Lines: []logbook.Row{row}}
	if p.Kind.OnParent(s.column) {
		probe.Parent, probe.Lines = row, nil
	}
	if s.column == logbook.ColID {
		probe.Parent = nil
	}
	for _, problem := range probe.Check(p.Fishery, p.today) {
		if problem.Field == string(s.column) {
			return phrase.Refuse(logbook.CodeInvalid, "import.bad_setting", "column", problem.Field, "why", problem.Text)
		}
	}
	return nil
}

func (p *planner) addHeader(at int) error {
	header, name := p.file.Header[at], p.file.Names[at]
	if p.mapped[at] || name == "" {
		return nil
	}
	fd, _, known := fieldNamed(p.Kind, name)
	switch other := p.source(fd.Column); {
	case !known || other != nil && other.chosen:
		p.ignored = append(p.ignored, header)
		return nil
	case other != nil:
		return phrase.Refuse(logbook.CodeInvalid, "import.two_headers", "first", other.header, "second", header, "column", string(fd.Column))
	}
	s, _, err := p.newSource(name)
	if err == nil {
		s.at, s.header, s.chosen = []int{at}, header, false
	}
	return err
}

// checkNotWide refuses a length frequency as it is printed, of which each row would be stored as one animal.
func (p *planner) checkNotWide() error {
	var labels []string
	for at, header := range p.file.Header {
		if !p.mapped[at] && sheet.IsWideLabel(header) {
			labels = append(labels, header)
		}
	}
	if p.Kind != logbook.Lengths || len(labels) < 2 || p.source(logbook.ColCount) != nil || p.source(logbook.ColSex) != nil && p.measures() {
		return nil
	}
	return phrase.Refuse(logbook.CodeInvalid, "import.wide", "first", labels[0], "second", labels[1])
}

// measures reports whether any length of an animal is filled.
func (p *plan) measures() bool {
	return p.source(logbook.ColCarapace) != nil || p.source(logbook.ColTail) != nil || p.source(logbook.ColTotal) != nil
}

// checkComplete refuses a file that lacks a required column, or whose only header for a measure is in a unit that is not known.
func (p *planner) checkComplete() error {
	var lacking []string
	for _, fd := range p.Kind.Fields() {
		if p.source(fd.Column) != nil {
			continue
		}
		if fd.Required {
			lacking = append(lacking, string(fd.Column))
		}
		for at, header := range p.file.Header {
			name, _, bracketed := strings.Cut(p.file.Names[at], "(")
			if (fd.Units() != nil || fd.Type == logbook.DurationField) && !p.mapped[at] && bracketed && sheet.Means(name, string(fd.Column)) {
				if fd.Units() == nil {
					return phrase.Refuse(logbook.CodeInvalid, "import.not_hours", "header", header, "column", string(fd.Column))
				}
				return refuseUnit(header, fd)
			}
		}
	}
	if lacking == nil {
		return nil
	}
	const mostShown = 30
	headers := slices.DeleteFunc(slices.Clone(p.file.Header), func(header string) bool { return header == "" })
	return phrase.Refuse(assessment.MissingColumn, "import.missing_columns", "count", len(lacking), "columns", lacking,
		"first", lacking[0], "row", p.file.HeaderRow, "headers", headers[:min(len(headers), mostShown)])
}
