package reports

import (
	"fmt"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// widestGrid is the most columns of values that fit across a printed page.
const widestGrid = 10

// resultTables sets out one table of a result: as its grids if it asks for
// any, and otherwise row by row. A table with no rows gives nothing.
func resultTables(p *words.Printer, m *assessment.Method, t *assessment.ResultTable) []document.Block {
	if len(t.Rows) == 0 {
		return nil
	}
	long := resultTable(p, m, t)
	if len(t.Grids) == 0 {
		return []document.Block{long}
	}
	var blocks []document.Block
	for _, g := range t.Grids {
		wide := pivot(t, long, g)
		if value := label(p, m, words.Term, g.Value); value != long.Caption {
			wide.Caption = p.T("document.grid", "table", long.Caption, "value", value)
		}
		wide.Note = p.T("document.grid_across", "across", label(p, m, words.Term, g.Across))
		blocks = append(blocks, splitAcross(p, wide, len(g.Down))...)
	}
	return blocks
}

// pivot rearranges long, which is t in words. It matches cells by value, as two may round to the same text.
func pivot(t *assessment.ResultTable, long document.Table, g assessment.Grid) document.Table {
	text := func(row int, column string) string { return long.Rows[row][slices.Index(t.Columns, column)] }
	wide := document.Table{Caption: long.Caption}
	for _, name := range g.Down {
		wide.Columns = append(wide.Columns, long.Columns[slices.Index(t.Columns, name)])
	}
	columnOf, rowOf := map[assessment.Cell]int{}, map[string]int{}
	for i := range t.Rows {
		head := t.Cell(i, g.Across)
		if _, met := columnOf[head]; !met {
			columnOf[head] = len(wide.Columns)
			wide.Columns = append(wide.Columns, document.Column{Heading: text(i, g.Across), Align: document.Right})
		}
	}
	for i := range t.Rows {
		var key string
		for _, name := range g.Down {
			key += fmt.Sprintf("%q", t.Cell(i, name))
		}
		if _, met := rowOf[key]; !met {
			row := slices.Repeat([]string{compose.Absent}, len(wide.Columns))
			for c, name := range g.Down {
				row[c] = text(i, name)
			}
			rowOf[key], wide.Rows = len(wide.Rows), append(wide.Rows, row)
		}
		wide.Rows[rowOf[key]][columnOf[t.Cell(i, g.Across)]] = text(i, g.Value)
	}
	return wide
}

// splitAcross cuts a grid into parts of about equal width, each with the columns that label the rows.
func splitAcross(p *words.Printer, wide document.Table, labels int) []document.Block {
	values := len(wide.Columns) - labels
	parts := (values + widestGrid - 1) / widestGrid
	var blocks []document.Block
	for i := range parts {
		from, to := labels+values*i/parts, labels+values*(i+1)/parts
		part := document.Table{Caption: wide.Caption, Note: wide.Note, Columns: slices.Concat(wide.Columns[:labels], wide.Columns[from:to])}
		if i > 0 {
			part.Caption = p.T("document.grid_continued", "caption", wide.Caption)
		}
		for _, row := range wide.Rows {
			part.Rows = append(part.Rows, slices.Concat(row[:labels], row[from:to]))
		}
		blocks = append(blocks, part)
	}
	return blocks
}
