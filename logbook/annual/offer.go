package annual

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// Offer is figures that the records or a saved run could put in a table.
type Offer struct {
	// Rows are in the table's columns and units. An empty cell offers nothing.
	Rows [][]string
	// Run is the saved run that they come from, if any.
	Run   int64
	Notes []phrase.Phrase
}

// Plan sorts an offer into the cells that a table lacks and those where it holds another figure.
func (t *Table) Plan(o Offer) (added, differing []Difference) {
	rows, columns := t.byKey(), t.Kind.Columns()
	for _, row := range o.Rows {
		held := rows[t.key(row)]
		for c := t.Kind.Keys(); c < len(row); c++ {
			d := Difference{Key: t.key(row), Column: columns[c], Now: row[c]}
			switch {
			case row[c] == "":
			case held == nil || held[c] == "":
				added = append(added, d)
			case held[c] != row[c]:
				d.Was = held[c]
				differing = append(differing, d)
			}
		}
	}
	return added, differing
}

// Take fills the cells that the table lacks. It replaces a figure only in the rows whose keys are given.
func (t *Table) Take(o Offer, replace []string) {
	rows, taken := t.byKey(), map[string]bool{}
	link := Link{Run: o.Run}
	for _, row := range o.Rows {
		key := t.key(row)
		taken[key], link.Keys = true, append(link.Keys, key)
		if rows[key] == nil {
			t.Rows = append(t.Rows, slices.Clone(row))
			continue
		}
		for c, cell := range row {
			if cell != "" && (rows[key][c] == "" || slices.Contains(replace, key)) {
				rows[key][c] = cell
			}
		}
	}
	if o.Run != 0 {
		t.unlink(func(key string) bool { return taken[key] })
		t.Links = append(t.Links, link)
	}
}

// TakeWhole takes all of a run's figures or none, as years from two fits of a model do not belong together.
func (t *Table) TakeWhole(o Offer, replace bool) error {
	_, differing := t.Plan(o)
	left := t.agesLeftOver(o.Rows)
	if differing = append(differing, left...); len(differing) > 0 && !replace {
		d := differing[0]
		return phrase.Refuse(logbook.CodeConflict, "annual.would_replace", "table", t.Name, "count", len(differing), "key", d.Key, "was", d.Was, "now", d.Now)
	}
	var keys []string
	for _, d := range differing {
		keys = append(keys, d.Key)
	}
	t.Take(o, keys)
	t.dropRows(left)
	return nil
}

// agesLeftOver returns the table's catches in the years of some new rows, at ages that those lack.
// They hold the same animals under another age, such as their plus group.
func (t *Table) agesLeftOver(rows [][]string) (left []Difference) {
	if t.Kind != CatchAtAge {
		return nil
	}
	years, offered, catch := map[string]bool{}, map[string]bool{}, t.at(catchColumn)
	for _, row := range rows {
		years[row[0]], offered[t.key(row)] = true, true
	}
	for _, row := range t.Rows {
		if years[row[0]] && !offered[t.key(row)] && row[catch] != "" {
			left = append(left, Difference{Key: t.key(row), Column: catchColumn, Was: row[catch], Now: "0"})
		}
	}
	return left
}

func (t *Table) dropRows(gone []Difference) {
	t.Rows = slices.DeleteFunc(t.Rows, func(row []string) bool {
		return slices.ContainsFunc(gone, func(d Difference) bool { return d.Key == t.key(row) })
	})
}

// Row returns a row of the table's width that starts with these cells.
func (t *Table) Row(cells ...string) []string {
	row := make([]string, len(t.Kind.Columns()))
	copy(row, cells)
	return row
}

// Figure writes a worked-out number without the noise in its last digits; NaN is an empty cell.
func Figure(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return assessment.FormatNumber(plain.Number(v))
}

// KindFrom returns the kind of table that a method's result can be stored in, if any.
func KindFrom(method string) (Kind, bool) {
	kind, ok := map[string]Kind{"cpue-index": Indices, "catch-ages": CatchAtAge}[method]
	return kind, ok
}

// OfferOf returns what a result can put in the table. index names the series, if it is an
// index, and weights is the unit of its weights at age, which are left out if that is empty.
func (t *Table) OfferOf(run int64, r *assessment.Result, index string, weights logbook.Unit) (o Offer, err error) {
	if kind, ok := KindFrom(r.Method); !ok || kind != t.Kind {
		return o, phrase.Refuse(logbook.CodeInvalid, "annual.cannot_store", "method", r.Method, "table", t.Name)
	}
	if t.Kind == Indices {
		o.Rows = t.indexRows(r.Table("index"), plain.Line(index))
	} else if o.Rows, err = t.ageRows(r.Table("catch"), weights); err != nil {
		return o, err
	}
	for _, row := range o.Rows {
		if _, expected := t.Kind.Spec().Columns[0].ParseCell(row[0]); row[0] == "" || !expected.IsZero() {
			return o, phrase.Refuse(logbook.CodeInvalid, "annual.not_by_year")
		}
	}
	o.Run = run
	return o, nil
}

func (t *Table) indexRows(index *assessment.ResultTable, name string) (rows [][]string) {
	for i, v := range index.Numbers("index") {
		rows = append(rows, t.Row(index.Cell(i, "period").String(), name, Figure(v)))
	}
	return rows
}

// ageRows converts numbers and weights to the table's units.
func (t *Table) ageRows(catch *assessment.ResultTable, weights logbook.Unit) (rows [][]string, err error) {
	size, counts := t.Count()
	if !counts {
		return nil, t.MixedUnits(Numbers)
	}
	unit, known := Mass(string(weights))
	if !known && weights != "" {
		return nil, phrase.Refuse(logbook.CodeInvalid, "annual.bad_weight_unit")
	}
	if t.WeightUnit == "" { // so it holds no weights
		t.WeightUnit = unit
	}
	for i, n := range catch.Numbers("number") {
		weight := math.NaN()
		if known {
			weight = unit.Convert(catch.Cell(i, "weight").Number(), t.WeightUnit)
		}
		rows = append(rows, t.Row(catch.Cell(i, yearColumn).String(), catch.Cell(i, ageColumn).String(), Figure(n/size), Figure(weight)))
	}
	return rows, nil
}
