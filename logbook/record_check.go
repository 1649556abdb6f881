package logbook

import (
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// MostLines is the most lines that one record may have.
const MostLines = 100_000

// Check turns a record as it was typed into one that can be stored: it puts
// each value in its plain form, fills in defaults, drops empty cells and lines,
// and sets the flags. What is impossible comes back as problems, whose line
// numbers are those of the record as it was given; the record is then unchanged.
func (r *Record) Check(f *Fishery, today Date) Problems {
	v := &review{fishery: f, today: today, Record: Record{Kind: r.Kind, ID: strings.TrimSpace(r.ID)}}
	v.checkID()
	if len(r.Lines) > MostLines {
		v.refuse(0, "lines", phrase.Say("record.too_many_lines", "most", MostLines))
		return v.problems
	}
	v.Parent = v.checkRow(0, r.Kind.Parent, r.Parent)
	v.Lines, v.typedAt = make([]Row, 0, len(r.Lines)), make([]int, 0, len(r.Lines))
	for i, line := range r.Lines {
		if r.Kind.KeepsBlankLines || !line.IsBlank() {
			v.typedAt = append(v.typedAt, i+1)
			v.Lines = append(v.Lines, v.checkRow(len(v.typedAt), r.Kind.Lines, line))
		}
	}
	if len(v.problems) == 0 && r.Kind.review != nil {
		r.Kind.review(v)
	}
	if len(v.problems) == 0 {
		*r = v.Record
	}
	return v.problems
}

// CheckParent is [Record.Check] for the parent's fields alone, each by itself.
func (r *Record) CheckParent(f *Fishery, today Date) Problems {
	v := &review{fishery: f, today: today}
	if parent := v.checkRow(0, r.Kind.Parent, r.Parent); len(v.problems) == 0 {
		r.Parent = parent
	}
	return v.problems
}

// review is a record on its way through the checks.
type review struct {
	Record
	fishery  *Fishery
	today    Date
	typedAt  []int // each kept line's number among the lines as given
	problems Problems
}

// refuse records a problem; line counts the kept lines from 1, and 0 is the parent.
func (v *review) refuse(line int, c Column, why phrase.Phrase) {
	if line > 0 {
		line = v.typedAt[line-1]
	}
	v.problems = append(v.problems, Problem{Line: line, Field: string(c), Text: why})
}

func (v *review) flag(line int, code string, why phrase.Phrase) {
	v.Flags = append(v.Flags, Flag{Code: code, Line: line, Text: why})
}

func (v *review) checkID() {
	switch why := checkText(v.ID, LongestText); {
	case v.ID == "":
		v.refuse(0, ColID, phrase.Say("field.required"))
	case !why.IsZero():
		v.refuse(0, ColID, why)
	case strings.ContainsAny(v.ID, "\n\t") || v.ID == "." || v.ID == "..": // no URL can name a record called ".."
		v.refuse(0, ColID, phrase.Say("record.bad_id"))
	}
}

// checkRow returns the row with its cells parsed, in the order of its fields.
func (v *review) checkRow(line int, fields []Field, typed Row) Row {
	for i, cell := range typed {
		if indexOf(fields, cell.Column) < 0 {
			v.refuse(line, cell.Column, phrase.Say("field.unknown", "fields", columnNames(fields)))
		} else if typed[:i].Cell(cell.Column) != nil {
			v.refuse(line, cell.Column, phrase.Say("field.given_twice"))
		}
	}
	row := make(Row, 0, min(len(typed)+2, len(fields)))
	for i := range fields {
		fd := &fields[i]
		cell := Cell{Column: fd.Column}
		if given := typed.Cell(fd.Column); given != nil {
			cell.Text, cell.Unit = strings.TrimSpace(given.Text), given.Unit
		}
		if cell.Text == "" && fd.Default != nil {
			cell.Text = fd.Default(v.fishery)
		}
		if cell.Text == "" {
			if fd.Required {
				v.refuse(line, fd.Column, phrase.Say("field.required"))
			}
			continue
		}
		row = append(row, cell)
		if why := fd.parse(v.fishery, v.today, &row[len(row)-1]); !why.IsZero() {
			v.refuse(line, fd.Column, why)
		}
	}
	return row
}

func columnNames(fields []Field) []string {
	names := make([]string, len(fields))
	for i, fd := range fields {
		names[i] = string(fd.Column)
	}
	return names
}
