package annual

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
)

// Table is one version of an annual table. Its JSON form is for storage.
type Table struct {
	Name string `json:"name"`
	Kind Kind   `json:"kind"`
	// Unit is that of the main figure: the catch, the effort or the index.
	Unit string `json:"unit,omitempty"`
	// WeightUnit is that of the weight of one animal.
	WeightUnit logbook.Unit `json:"weight_unit,omitempty"`
	// Credit says whose figures they are.
	Credit string `json:"credit"`
	// Rows have a cell for each of the kind's columns. An empty cell was not observed.
	Rows [][]string `json:"rows"`
	// Links name the saved runs that rows came from.
	Links []Link `json:"links,omitempty"`

	// Version counts from 1. In a table to be stored it is the version that was edited, or 0.
	Version int            `json:"-"`
	Change  logbook.Change `json:"-"`
}

// Link ties rows, by their keys, to the saved run that gave them.
type Link struct {
	Run  int64    `json:"run"`
	Keys []string `json:"keys"`
}

// Clone returns a copy that can be edited.
func (t *Table) Clone() *Table {
	c := *t
	c.Rows, c.Links = slices.Clone(t.Rows), slices.Clone(t.Links)
	for i, row := range c.Rows {
		c.Rows[i] = slices.Clone(row)
	}
	for i, link := range c.Links {
		c.Links[i].Keys = slices.Clone(link.Keys)
	}
	return &c
}

// key names a row, as in "2009, 3".
func (t *Table) key(row []string) string { return strings.Join(row[:t.Kind.Keys()], ", ") }

func (t *Table) byKey() map[string][]string {
	rows := make(map[string][]string, len(t.Rows))
	for _, row := range t.Rows {
		rows[t.key(row)] = row
	}
	return rows
}

func (t *Table) at(column string) int { return slices.Index(t.Kind.Columns(), column) }

// Has reports whether any row has a value in a column.
func (t *Table) Has(column string) bool {
	at := t.at(column)
	return at >= 0 && slices.ContainsFunc(t.Rows, func(row []string) bool { return row[at] != "" })
}

// Distinct returns the different values of a column, in the order first met.
func (t *Table) Distinct(column string) (values []string) {
	at, seen := t.at(column), map[string]bool{}
	for _, row := range t.Rows {
		if at >= 0 && !seen[row[at]] {
			values, seen[row[at]] = append(values, row[at]), true
		}
	}
	return values
}

// Data returns the rows in long form, without the optional columns that are empty.
func (t *Table) Data() *assessment.Table {
	data := &assessment.Table{Rows: make([][]string, len(t.Rows))}
	for at, c := range t.Kind.Spec().Columns {
		if c.Presence == assessment.Optional && !t.Has(c.Name) {
			continue
		}
		data.Columns = append(data.Columns, c.Name)
		for i, row := range t.Rows {
			data.Rows[i] = append(data.Rows[i], row[at])
		}
	}
	return data
}

func (t *Table) sort() {
	slices.SortStableFunc(t.Rows, func(a, b []string) int {
		for c := range t.Kind.Keys() {
			x, _ := assessment.ParseNumber(a[c])
			y, _ := assessment.ParseNumber(b[c])
			if order := cmp.Compare(x, y); order != 0 && t.Kind.Spec().Columns[c].Type != assessment.Text {
				return order
			}
		}
		return 0
	})
}

// Difference is one cell that is not the same in two versions, or with no Key one of the table's details.
type Difference struct {
	Key    string `json:"row,omitempty"`
	Column string `json:"column"`
	Was    string `json:"was"`
	Now    string `json:"now"`
}

// Differences lists what changed from one version of a table to another.
func Differences(was, now *Table) (all []Difference) {
	note := func(key, column, a, b string) {
		if a != b {
			all = append(all, Difference{key, column, a, b})
		}
	}
	note("", "unit", was.Unit, now.Unit)
	note("", "weight_unit", string(was.WeightUnit), string(now.WeightUnit))
	note("", "credit", was.Credit, now.Credit)
	columns := now.Kind.Columns()
	before, after, blank := was.byKey(), now.byKey(), make([]string, len(columns))
	compare := func(key string, a, b []string) {
		for c := now.Kind.Keys(); c < len(columns); c++ {
			note(key, columns[c], a[c], b[c])
		}
	}
	for _, row := range now.Rows {
		old, had := before[now.key(row)]
		if !had {
			old = blank
		}
		compare(now.key(row), old, row)
	}
	for _, row := range was.Rows {
		if after[was.key(row)] == nil {
			compare(was.key(row), row, blank)
		}
	}
	return all
}

// RunsBehind returns the saved runs that gave rows of the table, or of one index in it.
func (t *Table) RunsBehind(index string) (ids []int64) {
	for _, link := range t.Links {
		if index == "" || slices.ContainsFunc(link.Keys, func(key string) bool { return strings.HasSuffix(key, ", "+index) }) {
			ids = append(ids, link.Run)
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
