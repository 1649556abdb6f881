package annual

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

const (
	mostRows      = 20000
	longestName   = 60
	longestCredit = 600
)

// Check puts a table into its plain form, or says what is wrong with it. A problem's
// Line counts the rows as they were given, from 1, and its Field is a column or a detail.
func (t *Table) Check() (problems logbook.Problems) {
	if _, err := ParseKind(string(t.Kind)); err != nil {
		return logbook.Problems{{Field: "kind", Text: refusalText(err)}}
	}
	if len(t.Rows) > mostRows {
		return logbook.Problems{{Text: phrase.Say("annual.too_many_rows", "most", float64(mostRows))}}
	}
	if problems = append(t.checkRows(), t.checkDetails()...); problems != nil {
		return problems
	}
	t.Rows = slices.DeleteFunc(t.Rows, isBlank)
	t.sort()
	rows := t.byKey()
	t.unlink(func(key string) bool { return rows[key] == nil })
	return nil
}

func refusalText(err error) phrase.Phrase {
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		return refusal.Text
	}
	return phrase.Plain(err.Error())
}

func isBlank(row []string) bool { return strings.Join(row, "") == "" }

func (t *Table) checkDetails() (problems logbook.Problems) {
	need := func(met bool, field string, text phrase.Phrase) {
		if !met {
			problems = append(problems, logbook.Problem{Field: field, Text: text})
		}
	}
	within := func(text string, most int) bool { return text != "" && utf8.RuneCountInString(text) <= most }
	t.Name, t.Unit, t.Credit = plain.Line(t.Name), plainUnit(plain.Line(t.Unit)), plain.Line(t.Credit)
	need(within(t.Name, longestName) && !strings.ContainsAny(t.Name, `+:/\`) && strings.Trim(t.Name, ".") != "",
		"name", phrase.Say("annual.bad_name", "most", longestName))
	need(within(t.Unit, longestName) || t.Unit == "" && !t.Kind.HasUnit(), "unit", phrase.Say("annual.bad_unit", "most", longestName))
	need(within(t.Credit, longestCredit), "credit", phrase.Say("annual.bad_credit", "most", longestCredit))
	unit, known := Mass(string(t.WeightUnit))
	need(known || t.WeightUnit == "" && !t.hasWeights(), "weight_unit", phrase.Say("annual.bad_weight_unit"))
	if known {
		t.WeightUnit = unit
	}
	return problems
}

func (t *Table) checkRows() (problems logbook.Problems) {
	columns, seen := t.Kind.Spec().Columns, map[string]bool{}
	for i, given := range t.Rows {
		row := make([]string, len(columns))
		for c := range min(len(given), len(row)) {
			row[c] = plain.Line(given[c])
		}
		if t.Rows[i] = row; isBlank(row) {
			continue
		}
		sound := len(problems)
		for c, column := range columns {
			if why := checkCell(column, &row[c]); !why.IsZero() {
				problems = append(problems, logbook.Problem{Line: i + 1, Field: column.Name, Text: why})
			}
		}
		key := t.key(row)
		if seen[key] && len(problems) == sound {
			problems = append(problems, logbook.Problem{Line: i + 1, Field: columns[0].Name, Text: phrase.Say("annual.repeated", "key", key)})
		}
		seen[key] = true
	}
	return problems
}

// checkCell writes a number in its plain form, or says why the cell cannot stand.
func checkCell(c assessment.Column, cell *string) phrase.Phrase {
	switch {
	case *cell == "" && c.Presence == assessment.Filled:
		return phrase.Say("annual.empty_cell")
	case *cell == "":
	case c.Type == assessment.Text:
		if utf8.RuneCountInString(*cell) > longestName {
			return phrase.Say("annual.long_cell", "most", longestName)
		}
	default:
		v, expected := c.ParseCell(*cell)
		if !expected.IsZero() {
			return phrase.Say("annual.bad_cell", "value", *cell, "expected", expected)
		}
		*cell = assessment.FormatNumber(v)
	}
	return phrase.Phrase{}
}

// unlink unties from their runs the rows that gone picks.
func (t *Table) unlink(gone func(key string) bool) {
	for i := range t.Links {
		t.Links[i].Keys = slices.DeleteFunc(t.Links[i].Keys, gone)
	}
	t.Links = slices.DeleteFunc(t.Links, func(l Link) bool { return len(l.Keys) == 0 })
}
