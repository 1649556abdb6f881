package sheet

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook/sheet/internal/xlsx"
)

// mergeFiller repeats a name or date down the rows that its cell covers. It leaves
// quantities alone, since a catch that is merged over three rows was caught once.
type mergeFiller struct {
	labels []bool // by column: its numbers are repeated too
	ahead  []xlsx.Merge
	open   map[int]mergedValue // by column
}

type mergedValue struct {
	text string
	last int
}

// labelColumns hold numbers that name things.
var labelColumns = strings.Fields("id date year month day season period vessel site area zone receipt card shift stratum fisher")

func (p *part) newMergeFiller() *mergeFiller {
	if p.merges == nil {
		return nil
	}
	m := &mergeFiller{ahead: p.merges, open: map[int]mergedValue{}}
	for _, header := range p.cells {
		label := slices.ContainsFunc(labelColumns, func(column string) bool { return Means(header, column) })
		m.labels = append(m.labels, label || p.repeated != nil && p.repeated(header))
	}
	return m
}

func isQuantity(cell string) bool {
	padded := len(cell) > 1 && cell[0] == '0' && isDigits(cell)
	return isNumber(cell) && !padded
}

func (m *mergeFiller) fill(number int, cells []string) {
	for ; len(m.ahead) > 0 && m.ahead[0].First <= number; m.ahead = m.ahead[1:] {
		if merge := m.ahead[0]; merge.First == number && merge.Column < len(cells) && (m.labels[merge.Column] || !isQuantity(cells[merge.Column])) {
			m.open[merge.Column] = mergedValue{cells[merge.Column], merge.Last}
		}
	}
	for column, value := range m.open {
		if number > value.last {
			delete(m.open, column)
		} else if cells[column] == "" {
			cells[column] = value.text
		}
	}
}
