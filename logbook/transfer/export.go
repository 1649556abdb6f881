package transfer

import (
	"context"
	"io"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

func layoutOf(kind *logbook.Kind) sheet.Layout {
	layout := sheet.Layout{Name: kind.Name, Header: columnNames(kind)}
	for _, fd := range fileFields(kind) {
		layout.Types = append(layout.Types, sheetType(fd))
	}
	return layout
}

const stateColumn = "state"

// Export writes the records that a filter picks, a row for each line, in the
// fishery's units. A filter that names states adds a last column, state. It returns the number of rows below the header.
func Export(ctx context.Context, w io.Writer, format sheet.Format, s *store.Store, f *logbook.Fishery, filter store.Filter) (rows int, err error) {
	fields := fileFields(filter.Kind)
	onParent := make([]bool, len(fields))
	for i, fd := range fields {
		onParent[i] = filter.Kind.OnParent(fd.Column)
	}
	layout := layoutOf(filter.Kind)
	if len(filter.States) > 0 {
		layout.Header, layout.Types = append(layout.Header, stateColumn), append(layout.Types, sheet.Text)
	}
	out, err := format.NewWriter(w, layout)
	if err != nil {
		return 0, err
	}
	cells := make([]string, len(layout.Header))
	fill := func(row logbook.Row, parent bool) {
		for i := 1; i < len(fields); i++ { // the id comes first
			if onParent[i] != parent {
				continue
			}
			cells[i] = ""
			if cell := row.Cell(fields[i].Column); cell != nil {
				cells[i] = cell.TextIn(fields[i].Unit(f))
			}
		}
	}
	err = s.EachRecord(ctx, f, filter, func(v *logbook.Version) error {
		if cells[0] = v.ID; len(cells) > len(fields) {
			cells[len(fields)] = string(v.State)
		}
		fill(v.Parent, true)
		lines := v.Lines
		if len(lines) == 0 {
			lines = []logbook.Row{nil}
		}
		for _, line := range lines {
			fill(line, false)
			if err := out.Write(cells); err != nil {
				return err
			}
			rows++
		}
		return nil
	})
	if err != nil {
		out.Abandon()
		return rows, err
	}
	return rows, out.Close()
}
