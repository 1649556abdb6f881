package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var totalLabel = regexp.MustCompile(`(?i)^((grand?|sub|suma|season|annual)[ -]?)?(total(s|es)?|sum|suma)\b`)

func isTotalLabel(cell string) bool {
	if len(cell) < len("sum") {
		return false
	}
	if strings.HasSuffix(cell, " Total") { // as a spreadsheet labels the subtotals that it inserts
		return true
	}
	first := cell[0] | ' ' // in lower case
	return (first == 't' || first == 's' || first == 'g' || first == 'a') && totalLabel.MatchString(cell)
}

// cutTotal takes "Total" off the end of a cell. It is quick, as every cell of a file comes here.
func cutTotal(cell string) (before string, found bool) {
	cell = strings.TrimSuffix(cell, ":")
	for _, word := range [...]string{"total", "totals", "totales"} {
		if at := len(cell) - len(word); at >= 0 && cell[at]|' ' == 't' && strings.EqualFold(cell[at:], word) {
			return cell[:at], true
		}
	}
	return "", false
}

// totalsShape reports whether a row is only numbers after a label such as "Total", whose position
// it gives, or after an empty first cell (-1). A day's subtotal may have its date in front of the label.
func totalsShape(cells []string) (label int, ok bool) {
	first := slices.IndexFunc(cells, isFilled)
	if first < 0 {
		return 0, false
	}
	if label = first; !isTotalLabel(cells[first]) {
		label = slices.IndexFunc(cells, func(cell string) bool { _, found := cutTotal(cell); return found })
	}
	if label < 0 && first == 0 {
		return 0, false
	}
	for _, cell := range cells[label+1:] {
		if cell != "" && cell != "-" && cell != uncalculated && !isNumber(cell) && !clockForm.MatchString(cell) {
			return 0, false
		}
	}
	return label, true
}

// isTotals reports whether a row sums up others. A file with no row of that shape costs no pass.
func (f *File) isTotals(row Row) (bool, error) {
	if _, ok := totalsShape(row.Cells); !ok {
		return false, nil
	}
	if f.totals == nil {
		if err := f.findTotals(); err != nil {
			return false, err
		}
	}
	return f.totals[row.Number], nil
}

// columnSum adds up a column under each decimal mark: over the file, and since the last totals.
type columnSum struct{ whole, part [2]float64 }

func cellValues(cell string) (values [2]float64, ok bool) {
	if !isNumber(cell) {
		return values, false
	}
	values[0], _ = assessment.ParseNumber(withDecimalMark(cell, '.'))
	values[1], _ = assessment.ParseNumber(withDecimalMark(cell, ','))
	return values, true
}

// totalsFinder tells totals from a row of data whose site or index is called "total".
type totalsFinder struct {
	sums      []columnSum
	last      []string // the last row of data
	rows      int
	firstGaps bool // a row of data has an empty first cell
}

func (t *totalsFinder) add(cells []string) {
	t.last, t.firstGaps = append(t.last[:0], cells...), t.firstGaps || cells[0] == ""
	t.rows++
	for c, cell := range cells {
		values, _ := cellValues(cell)
		for mark, v := range values {
			t.sums[c].whole[mark] += v
			t.sums[c].part[mark] += v
		}
	}
}

// agreeing counts the numbers after a row's label, other than zeros, and those that are the sum of their column.
func (t *totalsFinder) agreeing(cells []string, label int) (sums, numbers int) {
	const rounding = 0.002
	for c, cell := range cells {
		values, ok := cellValues(cell)
		if !ok || values[0] == 0 || c < label {
			continue
		}
		near := func(sum [2]float64) bool {
			return math.Abs(sum[0]-values[0]) <= rounding*math.Abs(values[0]) || math.Abs(sum[1]-values[1]) <= rounding*math.Abs(values[1])
		}
		if numbers++; near(t.sums[c].whole) || near(t.sums[c].part) {
			sums++
		}
	}
	return sums, numbers
}

// closesGroup reports whether a row with cells in front of its label has those of the row above, and a label that is
// not a name: "Total", or the name above with "Total" after it.
func (t *totalsFinder) closesGroup(cells []string, label int) bool {
	if t.rows == 0 {
		return false
	}
	for c, cell := range cells[:label] {
		if cell != "" && cell != t.last[c] {
			return false
		}
	}
	name, _ := cutTotal(cells[label])
	_, afterTotal := cutTotal(t.last[label])
	return !afterTotal && (totalLabel.MatchString(cells[label]) || strings.TrimSpace(name) == t.last[label])
}

// sumsUp judges a row that has the shape of totals.
func (t *totalsFinder) sumsUp(cells []string, label int) bool {
	const fewestUnlabelled = 3
	sums, numbers := t.agreeing(cells, label)
	switch {
	case t.rows == 0:
		return false
	case label < 0:
		return t.rows >= fewestUnlabelled && !t.firstGaps && sums > 0 && sums == numbers
	case !isBlank(cells[:label]):
		return numbers == 0 || 2*sums > numbers
	}
	dayFirst, monthFirst := dateReadings(t.last[label])
	outOfPlace := t.last[label] == "" || isDigits(t.last[label][:1]) || !dayFirst.IsZero() || !monthFirst.IsZero()
	return outOfPlace || numbers == 0 || 2*sums > numbers
}

func (f *File) findTotals() error {
	f.totals = map[int]bool{}
	t := totalsFinder{sums: make([]columnSum, len(f.Header))}
	var first, doubtful, unlabelled int
	err := f.table.each(func(row Row) error {
		label, shaped := totalsShape(row.Cells)
		switch unlabelled = 0; {
		case !shaped:
		case label >= 0 && Means(f.Header[label], "index"): // indices are never added up, but one of all ages is often called "total"
		case label > 0 && !isBlank(row.Cells[:label]) && !t.closesGroup(row.Cells, label):
		case !t.sumsUp(row.Cells, label):
			if label >= 0 && doubtful == 0 {
				doubtful = row.Number
			}
		case label < 0: // only the last row is taken for totals without saying so
			unlabelled = row.Number
		default:
			if f.totals[row.Number] = true; first == 0 {
				first = row.Number
			}
			for c := range t.sums {
				t.sums[c].part = [2]float64{}
			}
			return nil
		}
		t.add(row.Cells)
		return nil
	})
	if unlabelled > 0 {
		if f.totals[unlabelled] = true; first == 0 {
			first = unlabelled
		}
	}
	if first > 0 {
		f.Notes = append(f.Notes, phrase.Say("sheet.note.totals", "count", len(f.totals), "row", first))
	}
	if doubtful > 0 {
		f.Notes = append(f.Notes, phrase.Say("sheet.note.not_totals", "row", doubtful))
	}
	return err
}
