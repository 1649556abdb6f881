package sheet

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var classForm = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?(?:[-–] ?(\d+(?:[.,]\d+)?)|(\+))$`)

// class is an age or length written as 80-85 or as 8+.
type class struct {
	lower, upper float64
	plus         bool
	first        int // row
}

func classLimit(text string) float64 {
	v, _ := assessment.ParseNumber(strings.Replace(text, ",", ".", 1))
	return v
}

// readClasses writes a plus group as its first age, and a class of lengths as its mid-point.
func (r *tableReader) readClasses() error {
	for c, name := range r.table.Columns {
		if column := r.declared(name); column == nil || column.Type == assessment.Text || name != ageAxis && name != "age_max" && name != lengthAxis {
			continue
		}
		classes, largest := map[string]class{}, 0.0
		for i, cells := range r.table.Rows {
			if !strings.ContainsAny(cells[c], "+-–") {
				largest = max(largest, classLimit(cells[c]))
			} else if m := classForm.FindStringSubmatch(cells[c]); m != nil && (m[3] != "" || name == lengthAxis) {
				classes[cells[c]] = class{classLimit(m[1]), classLimit(m[2]), m[3] != "", i}
				largest = max(largest, classLimit(m[1]))
			}
		}
		if err := r.replaceClasses(c, classes, largest); err != nil {
			return err
		}
	}
	return nil
}

func (r *tableReader) replaceClasses(c int, classes map[string]class, largest float64) error {
	values, ranged := map[string]string{}, false
	gap, width := classSpacing(classes)
	for _, text := range slices.Sorted(maps.Keys(classes)) {
		k := classes[text]
		if k.plus && k.lower < largest || !k.plus && k.upper <= k.lower {
			return r.badValue(k.first, r.table.Columns[c], phrase.Say("sheet.bad_class", "value", text))
		}
		middle := (k.lower + k.upper + gap) / 2
		if k.plus {
			middle = k.lower + width/2
		}
		values[text] = r.asWritten(middle)
		if k.plus {
			r.notes = append(r.notes, phrase.Say("sheet.note.plus_group", "value", text, "number", phrase.Exact(middle)))
		} else if !ranged {
			ranged, r.notes = true, append(r.notes, phrase.Say("sheet.note.classes", "value", text, "number", phrase.Exact(middle)))
		}
	}
	for i := 0; i < len(r.table.Rows) && len(values) > 0; i++ {
		if value, ok := values[r.table.Rows[i][c]]; ok {
			r.table.Rows[i][c] = value
		}
	}
	return nil
}

// asWritten gives a number the decimal mark that the file's own numbers are likely to have.
func (r *tableReader) asWritten(v float64) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', 6, 64), "0"), ".")
	if r.file.semicolons {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

// classSpacing finds the gap that 80-84 and 85-89 leave, which belongs to the class below it, and the last class's width.
func classSpacing(classes map[string]class) (gap, width float64) {
	ordered := slices.SortedFunc(maps.Values(classes), func(a, b class) int { return cmp.Compare(a.lower, b.lower) })
	gap = math.Inf(1)
	for i, k := range ordered {
		if k.plus {
			continue
		}
		if width = k.upper - k.lower; i+1 < len(ordered) {
			gap = min(gap, ordered[i+1].lower-k.upper)
		}
	}
	// 20-21 and 22-23 may lack 21-22 by chance, but a third such class shows that each holds two whole lengths.
	const fewestSpaced = 3
	if gap < 0 || gap > 1 || gap > width || gap == width && len(ordered) < fewestSpaced { // classes are missing between, and not merely rounded
		gap = 0
	}
	return gap, width + gap
}
