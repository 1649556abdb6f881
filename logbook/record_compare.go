package logbook

import (
	"crypto/sha256"
	"encoding/hex"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Difference is one value that differs between two records. Old or New is nil where there is none.
type Difference struct {
	// Line counts from 1, in the new record unless the line was removed; 0 is the parent.
	Line     int
	Column   Column
	Old, New *Cell
}

// Differences compares two checked records of one kind. The order of lines and
// the unit that a measure was entered in make no difference.
func Differences(old, next *Record) []Difference {
	found := rowDifferences(nil, 0, old.Kind.Parent, old.Parent, next.Parent)
	removed, added := unmatched(old.Lines, next.Lines)
	for i := range max(len(removed), len(added)) {
		var was, is Row
		line := 0
		if i < len(removed) {
			line, was = removed[i]+1, old.Lines[removed[i]]
		}
		if i < len(added) {
			line, is = added[i]+1, next.Lines[added[i]]
		}
		found = rowDifferences(found, line, old.Kind.Lines, was, is)
	}
	return found
}

// Same reports whether two checked records say the same thing.
func Same(a, b *Record) bool { return len(Differences(a, b)) == 0 }

// unmatched returns the positions of the lines on each side that have no equal on the other.
func unmatched(old, next []Row) (removed, added []int) {
	if slices.EqualFunc(old, next, sameRow) {
		return nil, nil
	}
	// Lines can be equal only if they agree in all but their measures, so only those are compared.
	waiting := map[string][]int{}
	for i, line := range old {
		waiting[unitless(line)] = append(waiting[unitless(line)], i)
	}
	for i, line := range next {
		key := unitless(line)
		if at := slices.IndexFunc(waiting[key], func(j int) bool { return sameRow(old[j], line) }); at >= 0 {
			waiting[key] = slices.Delete(waiting[key], at, at+1)
		} else {
			added = append(added, i)
		}
	}
	for _, left := range waiting {
		removed = append(removed, left...)
	}
	slices.Sort(removed)
	return removed, added
}

func unitless(row Row) string {
	var b strings.Builder
	for _, cell := range row {
		if cell.Unit == "" {
			b.WriteString(string(cell.Column) + "=" + cell.Text + "\x00")
		}
	}
	return b.String()
}

func rowDifferences(found []Difference, line int, fields []Field, old, next Row) []Difference {
	for i := range fields {
		was, is := old.Cell(fields[i].Column), next.Cell(fields[i].Column)
		if was != is && (was == nil || is == nil || !sameCell(*was, *is)) {
			found = append(found, Difference{Line: line, Column: fields[i].Column, Old: was, New: is})
		}
	}
	return found
}

func sameRow(a, b Row) bool { return slices.EqualFunc(a, b, sameCell) }

// sameCell allows for the digits that a measure loses when an export converts it.
func sameCell(a, b Cell) bool {
	if a.Column != b.Column || a.Unit == b.Unit {
		return a.Column == b.Column && a.Text == b.Text
	}
	return math.Abs(a.Unit.Convert(a.Number, b.Unit)-b.Number) <= 1e-9*math.Abs(b.Number)
}

// Twin returns a number that likely copies of one record share, among records of
// one kind and date; 0 if the kind cannot tell. The record's names must be as the register spells them.
// It is stored with each record, so a kind's twins must never change.
func (r *Record) Twin() int64 {
	if r.Kind.twin == nil {
		return 0
	}
	text := r.Kind.twin(r)
	if text == "" {
		return 0
	}
	h := fnv.New64a()
	h.Write([]byte(text))
	return int64(h.Sum64()>>1) | 1
}

// DerivedID returns the id of a checked record that came without one, from its
// parent alone (or its whole row, if a row is a record), so that the same rows in
// another copy of the file find the same record. extra tells apart records that
// agree in all that. Stored records depend on this never changing.
func (r *Record) DerivedID(extra string) string {
	var b strings.Builder
	for _, cell := range r.Parent {
		if r.Kind.identity != nil && !slices.Contains(r.Kind.identity, cell.Column) {
			continue
		}
		text := cell.standard()
		if fd, _ := r.Kind.Field(cell.Column); fd.Register != "" || cell.Column == ColCard {
			text = NameKey(text)
		}
		b.WriteString(string(cell.Column) + "=" + text + "\x00")
	}
	if r.Kind.OneRowAlone {
		b.WriteString(linesKey(r.Lines))
	}
	sum := sha256.Sum256([]byte(b.String() + extra))
	// The date comes first so that ids sort, and fill their index, in order of time.
	when := r.Parent.Text(ColDate) + r.Parent.Text(ColYear)
	return when + "-" + hex.EncodeToString(sum[:8])
}

// standard returns a value in a form that does not depend on the unit it was entered in.
func (c Cell) standard() string {
	if c.Unit == "" {
		return c.Text
	}
	return strconv.FormatFloat(c.Number*c.Unit.size(), 'g', 9, 64)
}

// linesKey returns what two sets of lines share if they say the same in any order.
func linesKey(lines []Row) string {
	keys := make([]string, len(lines))
	for i, line := range lines {
		for _, cell := range line {
			keys[i] += string(cell.Column) + "=" + cell.standard() + "\x00"
		}
	}
	slices.Sort(keys)
	return strings.Join(keys, "\n")
}
