// Package sizes holds what the length-based methods share: the length table,
// its classes, growth and weight, and the options that go with them.
package sizes

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Family is the scope of these methods' words in the catalogue.
const Family = "length"

// Unknown is the sex of an animal that was not sexed.
const Unknown = "unknown"

// NoYear is the year of a row that names none. It sorts before every other.
const NoYear = -1

// Limits on a table, which bound the work of any method.
const (
	MostSexes = 12
	mostYears = 300
)

var anyYear = assessment.AtLeast(0).OrSplitYear()

// Year and Sex are the optional columns that split a table.
var (
	Year = assessment.Column{Name: "year", Type: assessment.Integer, Presence: assessment.Optional, Bounds: anyYear}
	Sex  = assessment.Column{Name: "sex", Type: assessment.Text, Presence: assessment.Optional}
)

// Table declares a length table, with any further columns.
func Table(name string, more ...assessment.Column) assessment.TableSpec {
	return assessment.TableSpec{Name: name, Columns: append([]assessment.Column{
		{Name: "length", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.Above(0)},
		{Name: "number", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0)},
		Year, Sex,
	}, more...)}
}

// Row is some animals of one length.
type Row struct {
	// Index is the row's place in its table, from 0.
	Index          int
	Length, Number float64
	// Year is the one in which a year such as 2007-08 opens, and YearLabel is what results call it.
	Year      int
	YearLabel string
	Sex       string
}

// Years returns a table's year column, with NoYear for an empty cell.
func Years(data *assessment.Data) []int {
	years := make([]int, data.Len())
	for i, year := range data.NumbersOr("year", NoYear) {
		years[i] = int(year)
	}
	return years
}

// YearLabels returns a table's year column for results: 2011.0 is 2011, and 2007-08 stays as it is.
// It refuses two labels for years that open together, which would be counted as one.
func YearLabels(data *assessment.Data) ([]string, error) {
	labels, first := data.Texts("year"), map[int]string{}
	for i, year := range Years(data) {
		if v, ok := assessment.ParseNumber(labels[i]); ok {
			labels[i] = assessment.FormatNumber(v)
		}
		if other, seen := first[year]; seen && other != labels[i] {
			return nil, data.BadValue(i, "year", phrase.Say("length.two_year_labels", "value", labels[i], "other", other))
		}
		first[year] = labels[i]
	}
	return labels, nil
}

// Selected reports, for each row of a table, whether it passes the options of [Filters].
func Selected(data *assessment.Data, o *assessment.Options) []bool {
	sexes, years, year := o.Texts("sex"), o.Ints("years"), Years(data)
	selected := make([]bool, data.Len())
	for i, sex := range data.Texts("sex") {
		selected[i] = (sexes == nil || slices.Contains(sexes, cmp.Or(sex, Unknown))) && (years == nil || slices.Contains(years, year[i]))
	}
	return selected
}

// Read returns the rows of a length table that have a length and pass the filters, in the table's order.
func Read(in *assessment.Input, table string) ([]Row, error) {
	data := in.Table(table)
	blank := 1.0
	if data.Has("number") {
		blank = 0
	}
	numbers, years, sexes, selected := data.NumbersOr("number", blank), Years(data), data.Texts("sex"), Selected(data, in.Options)
	labels, err := YearLabels(data)
	if err != nil {
		return nil, err
	}
	var rows []Row
	for i, length := range data.Numbers("length") {
		if selected[i] && !math.IsNaN(length) {
			rows = append(rows, Row{Index: i, Length: length, Number: numbers[i], Year: years[i], YearLabel: labels[i], Sex: cmp.Or(sexes[i], Unknown)})
		}
	}
	switch {
	case math.IsInf(Total(rows), 0):
		return nil, series.OutOfRange()
	case len(BySex(rows)) > MostSexes:
		return nil, TooManyKinds(table, "sex", MostSexes)
	case len(ByYear(rows)) > mostYears:
		return nil, TooManyKinds(table, "year", mostYears)
	}
	return rows, nil
}

// ReadSome is [Read] for a method that can do nothing with no animals.
func ReadSome(in *assessment.Input, table string) ([]Row, error) {
	rows, err := Read(in, table)
	switch {
	case err != nil || Total(rows) > 0:
		return rows, err
	case in.Options.Has("sex") || in.Options.Has("years"):
		return nil, phrase.Refuse(assessment.TooFewObservations, "length.none_selected", "table", table)
	}
	return nil, phrase.Refuse(assessment.TooFewObservations, "length.no_animals", "table", table)
}

// Total returns the number of animals.
func Total(rows []Row) (total float64) {
	for _, r := range rows {
		total += r.Number
	}
	return total
}

// BySex splits rows by sex, in alphabetical order.
func BySex(rows []Row) [][]Row { return split(rows, func(r Row) string { return r.Sex }) }

// ByYear splits rows by year, the earliest first.
func ByYear(rows []Row) [][]Row { return split(rows, func(r Row) int { return r.Year }) }

func split[K cmp.Ordered](rows []Row, key func(Row) K) [][]Row {
	var groups [][]Row
	places := map[K]int{}
	for _, r := range rows {
		at, seen := places[key(r)]
		if !seen {
			at, places[key(r)] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], r)
	}
	slices.SortFunc(groups, func(a, b []Row) int { return cmp.Compare(key(a[0]), key(b[0])) })
	return groups
}

// TooManyKinds is the refusal for a column with more distinct values than a method will work through.
func TooManyKinds(table, column string, most int) error {
	return phrase.Refuse(assessment.BadValue, "length.too_many_kinds", "table", table, "column", column, "most", most)
}

// Under reports whether a count falls short of a threshold by more than the rounding error of adding it up.
func Under(count, threshold float64) bool { return count < threshold*(1-1e-9) }
