package logbook

import (
	"slices"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Kind declares one kind of record. The declaration drives its form, list,
// checks, import, export and API schema.
type Kind struct {
	// Name is the name in commands and routes.
	Name string
	// Parent holds the fields that a record has once, ending with its notes; Lines, those of each line.
	Parent, Lines []Field
	// fishing says that a record reports fishing on its date, and so is flagged if the fishery was closed.
	fishing bool
	// KeepsBlankLines says that every row of a file is a line, even with its line columns empty:
	// an animal that was not measured, or a line that lacks what it must have.
	KeepsBlankLines bool
	// OneRowAlone says that a row with no id is a record by itself, however like another it is.
	OneRowAlone bool

	// review adds the problems and flags that involve more than one field. It sees only records whose fields are sound.
	review func(*review)
	// twin names what two records share if one is likely a second copy of the other; "" if nothing can be said.
	twin func(*Record) string
	// filedUnder gives the date of a kind whose parent has only a year.
	filedUnder func(*Record) Date
	// identity, if set, names the only parent columns that tell one record from another.
	identity []Column
}

// Kinds returns every kind of record.
func Kinds() []*Kind { return []*Kind{Logs, Receipts, Shifts, Interviews, Cards, Lengths, Surveys} }

// FiledFrom returns the earliest date that a record of fishing on a day is filed under: for a card, its year's first.
func (k *Kind) FiledFrom(day Date) Date {
	if k.filedUnder != nil && !day.IsZero() {
		return NewDate(day.Year(), time.January, 1)
	}
	return day
}

// FindKind returns the kind with this name.
func FindKind(name string) (*Kind, error) {
	var names []string
	for _, k := range Kinds() {
		if k.Name == name {
			return k, nil
		}
		names = append(names, k.Name)
	}
	return nil, phrase.Refuse(CodeNotFound, "record.unknown_kind", "name", name, "kinds", names)
}

// Fields returns the parent's fields and then the lines'.
func (k *Kind) Fields() []Field { return slices.Concat(k.Parent, k.Lines) }

// Field returns the field of a column, and whether the kind has it.
func (k *Kind) Field(c Column) (Field, bool) {
	for _, fields := range [][]Field{k.Parent, k.Lines} {
		if i := indexOf(fields, c); i >= 0 {
			return fields[i], true
		}
	}
	return Field{}, false
}

// OnParent reports whether a column belongs to the parent.
func (k *Kind) OnParent(c Column) bool { return c == ColID || indexOf(k.Parent, c) >= 0 }

// FindField reads a key such as "weight" or "weight_kg". The unit is zero if the key names none.
func (k *Kind) FindField(key string) (Field, Unit, bool) {
	if f, ok := k.Field(Column(key)); ok {
		return f, "", true
	}
	cut := strings.LastIndexByte(key, '_')
	if cut < 0 {
		return Field{}, "", false
	}
	f, known := k.Field(Column(key[:cut]))
	unit, _ := ParseUnit(key[cut+1:])
	if !known || !slices.Contains(f.Units(), unit) {
		return Field{}, "", false
	}
	return f, unit, true
}

func indexOf(fields []Field, c Column) int {
	for i := range fields {
		if fields[i].Column == c {
			return i
		}
	}
	return -1
}
