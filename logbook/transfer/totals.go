package transfer

import (
	"slices"

	"github.com/catchbook/catchbook/logbook"
)

// Totals adds up the records of a file that are not rejected, to be held against the file's own totals.
type Totals struct {
	Records     int
	First, Last logbook.Date
	// Sums has a cell for each column of catch or effort that has any value, in the fishery's units. Only its Number is set, not its Text.
	Sums logbook.Row
}

func (t *Totals) add(f *logbook.Fishery, r *logbook.Record) {
	if t.Records++; t.Records == 1 {
		t.First, t.Last = r.Date(), r.Date()
	}
	t.First, t.Last = min(t.First, r.Date()), max(t.Last, r.Date())
	for i := range r.Kind.Lines {
		fd := &r.Kind.Lines[i]
		if !fd.Is(logbook.Totalled) {
			continue
		}
		for _, line := range r.Lines {
			if cell := line.Cell(fd.Column); cell != nil {
				t.addCell(cell, fd.Unit(f))
			}
		}
	}
}

func (t *Totals) addCell(cell *logbook.Cell, unit logbook.Unit) {
	at := slices.IndexFunc(t.Sums, func(sum logbook.Cell) bool { return sum.Column == cell.Column })
	if at < 0 {
		at, t.Sums = len(t.Sums), append(t.Sums, logbook.Cell{Column: cell.Column, Unit: unit})
	}
	t.Sums[at].Number += cell.Unit.Convert(cell.Number, unit)
}
