package production

import (
	"cmp"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// yearly is a table with one row a year, read in order of year.
type yearly struct {
	data  *assessment.Data
	rows  []int
	years []int
}

func readYearly(d *assessment.Data) (yearly, error) {
	y, years := yearly{data: d}, d.Ints("year")
	for row := range years {
		y.rows = append(y.rows, row)
	}
	slices.SortStableFunc(y.rows, func(a, b int) int { return cmp.Compare(years[a], years[b]) })
	for i, row := range y.rows {
		if y.years = append(y.years, years[row]); i > 0 && y.years[i] == y.years[i-1] {
			return y, d.BadValue(row, "year", phrase.Say("production.repeated_year", "year", years[row]))
		}
	}
	return y, nil
}

// readConsecutive also refuses a table that skips a year.
func readConsecutive(d *assessment.Data) (yearly, error) {
	y, err := readYearly(d)
	if err != nil {
		return y, err
	}
	for i, year := range y.years {
		if i > 0 && year != y.years[i-1]+1 {
			return y, d.BadValue(y.rows[i], "year", phrase.Say("production.skipped_year", "before", y.years[i-1], "after", year))
		}
		if i == mostYears {
			return y, d.BadValue(y.rows[i], "year", phrase.Say("production.too_many_years", "most", mostYears))
		}
	}
	return y, nil
}

func (y yearly) column(name string) []float64 {
	values := y.data.Numbers(name)
	return vector.Map(y.rows, func(row int) float64 { return values[row] })
}

func (y yearly) firstYear() int {
	if len(y.years) == 0 {
		return 0
	}
	return y.years[0]
}
