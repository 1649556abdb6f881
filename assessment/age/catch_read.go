package age

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The size of a catch table, bounded so that the work of a fit is.
const (
	fewestYears, mostYears   = 5, 150
	fewestTrueAges, mostAges = 3, 100
)

var biologyColumns = []assessment.Column{
	{Name: "m", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.Above(0)},
	{Name: "weight", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0)},
	{Name: "stock_weight", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0)},
	{Name: "maturity", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0).AtMost(1)},
}

var (
	yearColumn = assessment.Column{Name: "year", Type: assessment.Integer}
	ageColumn  = assessment.Column{Name: "age", Type: assessment.Integer, Bounds: assessment.AtLeast(0)}

	catchTable = assessment.TableSpec{Name: "catch", Columns: append([]assessment.Column{
		yearColumn, ageColumn, {Name: "catch", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.AtLeast(0)},
	}, biologyColumns...)}
	agesTable   = assessment.TableSpec{Name: "ages", Optional: true, Columns: append([]assessment.Column{ageColumn}, biologyColumns...)}
	effortTable = assessment.TableSpec{Name: "effort", Optional: true, Columns: []assessment.Column{
		yearColumn,
		{Name: "effort", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.Above(0)},
		{Name: "yield", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.Above(0)},
	}}
)

// reader builds a stock from the tables, ignoring all data after lastYear.
type reader struct {
	in       *assessment.Input
	lastYear int
	// notes takes the warnings about the data.
	notes *assessment.Result
	stock *stock
	// rows holds the catch table's row for each year and age.
	rows map[[2]int]int
}

func readStock(in *assessment.Input, lastYear int, notes *assessment.Result) (*stock, error) {
	o := in.Options
	r := reader{in: in, lastYear: lastYear, notes: notes, rows: map[[2]int]int{},
		stock: &stock{plusGroup: o.Bool("plus_group"), spawnF: o.Number("spawn_f"), spawnM: o.Number("spawn_m")}}
	for _, step := range []func() error{r.readCatch, r.checkSize, r.replaceZeros, r.readBiology, r.readEffort, r.readIndices} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.stock.remember()
	return r.stock, nil
}

func (r reader) readCatch() error {
	d, s := r.in.Table(catchTable.Name), r.stock
	var years, ages []int
	allAges := d.Ints("age")
	for i, year := range d.Ints("year") {
		if year > r.lastYear {
			continue
		}
		cell := [2]int{year, allAges[i]}
		if _, repeated := r.rows[cell]; repeated {
			return d.BadValue(i, "age", phrase.Say("age.repeated_cell", "year", year, "age", allAges[i]))
		}
		r.rows[cell], years, ages = i, append(years, year), append(ages, allAges[i])
	}
	if years == nil {
		return tooFewYears(0)
	}
	s.firstYear, s.firstAge = slices.Min(years), slices.Min(ages)
	lastYear, lastAge, catch := slices.Max(years), slices.Max(ages), d.Numbers("catch")
	// However wide the span, a gap is met within as many steps as there are rows.
	for year := s.firstYear; year <= lastYear; year++ {
		var row []float64
		for age := s.firstAge; age <= lastAge; age++ {
			i, ok := r.rows[[2]int{year, age}]
			if !ok || math.IsNaN(catch[i]) {
				return phrase.Refuse(incompleteCatch, "age.incomplete_catch", "year", year, "age", age,
					"first_year", s.firstYear, "last_year", lastYear, "first_age", s.firstAge, "last_age", lastAge)
			}
			row = append(row, catch[i])
		}
		s.catch = append(s.catch, row)
	}
	return nil
}

func tooFewYears(years int) error {
	return phrase.Refuse(assessment.TooFewObservations, "age.too_few_years", "years", years, "least", fewestYears)
}

func (r reader) checkSize() error {
	switch s := r.stock; {
	case s.years() < fewestYears:
		return tooFewYears(s.years())
	case s.top()+1 < fewestTrueAges:
		return phrase.Refuse(assessment.TooFewObservations, "age.too_few_ages", "ages", s.top()+1, "least", fewestTrueAges)
	case s.years() > mostYears || s.ages() > mostAges:
		return phrase.Refuse(assessment.BadValue, "age.too_large", "years", mostYears, "ages", mostAges)
	}
	return nil
}

// replaceZeros gives each zero catch half the smallest positive catch at its age.
func (r reader) replaceZeros() error {
	s, zeros := r.stock, 0
	var ages []int
	for a := range s.ages() {
		positive := slices.DeleteFunc(s.catch.column(a), func(c float64) bool { return c == 0 })
		if len(positive) == 0 {
			row := r.rows[[2]int{s.firstYear, s.firstAge + a}]
			return r.in.Table(catchTable.Name).BadValue(row, "catch", phrase.Say("age.never_caught", "age", s.firstAge+a))
		}
		if len(positive) == s.years() {
			continue
		}
		zeros, ages = zeros+s.years()-len(positive), append(ages, a)
		for _, row := range s.catch {
			if row[a] == 0 {
				row[a] = slices.Min(positive) / 2
			}
		}
	}
	if zeros > 0 {
		r.notes.Warn("zero_catches", "age.zero_catches", "count", zeros, "ages", s.nameAges(ages))
	}
	return nil
}

func (r reader) readBiology() error {
	s := r.stock
	ageRows, err := r.rowsBy(agesTable.Name, "age")
	if err != nil {
		return err
	}
	s.m, s.maturity = r.biology("m", ageRows), r.biology("maturity", ageRows)
	s.weight, s.stockWeight = r.biology("weight", ageRows), r.biology("stock_weight", ageRows)
	for y := range s.years() {
		for a := range s.ages() {
			fallBack(&s.weight[y][a], s.stockWeight[y][a])
			fallBack(&s.stockWeight[y][a], s.weight[y][a])
			if fallBack(&s.m[y][a], r.in.Options.Number("m")); math.IsNaN(s.m[y][a]) {
				return phrase.Refuse(assessment.BadOption, "age.no_m", "year", s.firstYear+y, "age", s.firstAge+a)
			}
		}
	}
	r.dropIfPartial(&s.maturity, "age.partial_maturity")
	if r.dropIfPartial(&s.weight, "age.partial_weights") {
		s.stockWeight = s.weight
	}
	return nil
}

// dropIfPartial empties a grid that has gaps, so that no series covers only some years, and reports whether it did.
func (r reader) dropIfPartial(g *grid, key string) bool {
	if g.complete() {
		return false
	}
	cells := slices.Concat(*g...)
	if slices.ContainsFunc(cells, func(v float64) bool { return !math.IsNaN(v) }) {
		s, gap := r.stock, slices.IndexFunc(cells, math.IsNaN)
		r.notes.Warn("incomplete_biology", key, "year", s.firstYear+gap/s.ages(), "age", s.firstAge+gap%s.ages())
	}
	*g = newGrid(r.stock.years(), r.stock.ages(), math.NaN())
	return true
}

func fallBack(v *float64, other float64) {
	if math.IsNaN(*v) {
		*v = other
	}
}

// biology takes each cell from the catch table, or else from the table of ages.
func (r reader) biology(column string, ageRows map[int]int) grid {
	s := r.stock
	byCell := r.in.Table(catchTable.Name).Numbers(column)
	byAge := r.spread(agesTable.Name, column, ageRows, s.firstAge, s.ages())
	g := newGrid(s.years(), s.ages(), 0)
	for y := range g {
		for a := range g[y] {
			g[y][a] = byCell[r.rows[[2]int{s.firstYear + y, s.firstAge + a}]]
			fallBack(&g[y][a], byAge[a])
		}
	}
	return g
}

func (r reader) readEffort() error {
	s := r.stock
	rows, err := r.rowsBy(effortTable.Name, "year")
	s.effort = r.spread(effortTable.Name, "effort", rows, s.firstYear, s.years())
	s.yield = r.spread(effortTable.Name, "yield", rows, s.firstYear, s.years())
	return err
}

// rowsBy finds the row of each value of an optional table's key.
func (r reader) rowsBy(table, key string) (map[int]int, error) {
	d, rows := r.in.Table(table), map[int]int{}
	if d == nil {
		return nil, nil
	}
	for i, value := range d.Ints(key) {
		if _, repeated := rows[value]; repeated {
			return nil, d.BadValue(i, key, phrase.Say("age.repeated", "value", value))
		}
		rows[value] = i
	}
	return rows, nil
}

// spread lays a column out over count consecutive keys, with NaN for those that have no row.
func (r reader) spread(table, column string, rows map[int]int, first, count int) []float64 {
	out := slices.Repeat([]float64{math.NaN()}, count)
	if len(rows) == 0 {
		return out
	}
	values := r.in.Table(table).Numbers(column)
	for k := range out {
		if i, ok := rows[first+k]; ok {
			out[k] = values[i]
		}
	}
	return out
}
