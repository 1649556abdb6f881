package logbook

import "slices"

// ProductTotal adds up the lines of one record that agree in every [Product]
// field. Products are never added together: their weights are of different
// things, and their lines repeat the same effort.
type ProductTotal struct {
	// Product holds the cells that the lines share.
	Product Row
	// Sums holds a sum for each [Totalled] field, in the kind's order.
	Sums []Sum
}

// Sum is the total of one column, in the fishery's unit.
type Sum struct {
	Column Column
	Value  float64
	// Given and Missing count the lines that have a value and that lack one. With none given there is no total.
	Given, Missing int
}

// Sum returns the total of one column.
func (t ProductTotal) Sum(c Column) Sum {
	if i := slices.IndexFunc(t.Sums, func(s Sum) bool { return s.Column == c }); i >= 0 {
		return t.Sums[i]
	}
	return Sum{Column: c}
}

// Totals returns the totals of a checked record, in the order that its products first appear.
func (r *Record) Totals(f *Fishery) []ProductTotal {
	products, totalled := Hinted(r.Kind.Lines, Product), Hinted(r.Kind.Lines, Totalled)
	caught := Hinted(r.Kind.Lines, Caught)
	var totals []ProductTotal
	position := map[string]int{}
	for _, line := range r.linesOrZero() {
		product := line.Only(products)
		key := NameKey(unitless(product))
		if _, known := position[key]; !known {
			position[key] = len(totals)
			totals = append(totals, ProductTotal{Product: product, Sums: make([]Sum, len(totalled))})
		}
		nothing := slices.ContainsFunc(line.Only(caught), func(c Cell) bool { return c.Number == 0 })
		for i, fd := range totalled {
			sum := &totals[position[key]].Sums[i]
			sum.Column = fd.Column
			if v, given := line.In(fd.Column, fd.Unit(f)); given {
				sum.Value, sum.Given = sum.Value+v, sum.Given+1
			} else if !nothing || !fd.Is(Caught) { // where none were kept, no weight is lacking
				sum.Missing++
			}
		}
	}
	return totals
}

// linesOrZero returns the lines, or a line of zeros for a record in which having none means that nothing was caught.
func (r *Record) linesOrZero() []Row {
	fished, given := r.Parent.Bool(ColFished)
	if len(r.Lines) == 0 && (r.Kind == Interviews || given && !fished) {
		return []Row{RowOf(string(ColKept), "0", string(ColReleased), "0")}
	}
	return r.Lines
}
