package reports

import (
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/catchbook/catchbook/reports/document"
)

const (
	columnGap = "  "
	// narrowestText is the width below which wrapping a column makes it harder to read than a long line does.
	narrowestText = 24
	// narrowestHeading is the same for a heading.
	narrowestHeading = 10
)

func textTable(t document.Table) string {
	var b strings.Builder
	b.WriteString(wrapped("", t.Caption))
	widths := textWidths(t)
	if slices.ContainsFunc(t.Columns, func(c document.Column) bool { return c.Heading != "" }) {
		writeRow(&b, t.Columns, widths, func(c int) string { return t.Columns[c].Heading })
		writeRow(&b, t.Columns, widths, func(c int) string { return strings.Repeat("-", widths[c]) })
	}
	for row := range t.Rows {
		writeRow(&b, t.Columns, widths, func(c int) string { return t.Cell(row, c) })
	}
	return b.String() + wrapped("", t.Note)
}

// textWidths gives each column the room it asks for. If the table is then too
// wide it wraps the headings, and after them the widest columns of words.
func textWidths(t document.Table) []int {
	widths := make([]int, len(t.Columns))
	for _, limit := range [][2]int{{terminalWidth, terminalWidth}, {narrowestHeading, terminalWidth}} {
		for c := range widths {
			widths[c] = textWidth(t, c, limit[0], limit[1])
		}
		if lineWidth(widths) <= terminalWidth {
			return widths
		}
	}
	for limit := terminalWidth; limit >= narrowestText && lineWidth(widths) > terminalWidth; limit -= 4 {
		for c, column := range t.Columns {
			if column.Align == document.Left && widths[c] > limit {
				widths[c] = textWidth(t, c, narrowestHeading, limit)
			}
		}
	}
	return widths
}

// textWidth is the width of a column whose heading and cells are wrapped at these limits.
func textWidth(t document.Table, column, headingLimit, cellLimit int) int {
	width := 0
	widen := func(text string, limit int) {
		for _, line := range breakLines(text, limit) {
			width = max(width, uniseg.StringWidth(line))
		}
	}
	widen(t.Columns[column].Heading, headingLimit)
	for row := range t.Rows {
		widen(t.Cell(row, column), cellLimit)
	}
	return width
}

func lineWidth(widths []int) int {
	total := -len(columnGap)
	for _, w := range widths {
		total += w + len(columnGap)
	}
	return total
}

func writeRow(b *strings.Builder, columns []document.Column, widths []int, cell func(column int) string) {
	cells, height := make([][]string, len(columns)), 1
	for c := range columns {
		cells[c] = breakLines(cell(c), widths[c])
		height = max(height, len(cells[c]))
	}
	for i := range height {
		line := make([]string, len(columns))
		for c, column := range columns {
			if i < len(cells[c]) {
				line[c] = cells[c][i]
			}
			padding := strings.Repeat(" ", max(0, widths[c]-uniseg.StringWidth(line[c])))
			if column.Align == document.Right {
				line[c] = padding + line[c]
			} else {
				line[c] += padding
			}
		}
		b.WriteString(strings.TrimRight(strings.Join(line, columnGap), " ") + "\n")
	}
}
