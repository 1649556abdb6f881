package reports

import (
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// CoverageTable lays out the cards returned of those sold, or the shifts worked of those possible.
func CoverageTable(p *words.Printer, f *logbook.Fishery, kind *logbook.Kind, rows []analysis.Coverage) document.Table {
	figure := func(key string) document.Column {
		return document.Column{Heading: p.T(key + "." + kind.Name), Align: document.Right}
	}
	table := document.Table{Columns: []document.Column{{Heading: p.T("frame.year." + kind.Name)}}}
	if kind == logbook.Shifts {
		table.Columns = append(table.Columns, document.Column{Heading: p.T("column.stratum")})
	}
	table.Columns = append(table.Columns, figure("frame.size"), figure("frame.got"), figure("frame.share"))
	if kind == logbook.Cards {
		table.Columns = append(table.Columns, figure("frame.followed_up"))
	}
	for _, c := range rows {
		size, share := p.T("record.not_given"), compose.Absent
		if c.Size != nil {
			size = p.Fixed(float64(*c.Size), 0)
		}
		if known := c.Share(); known != nil {
			share = p.Percent(*known)
		} else if c.Exceeded() {
			share = p.T("frame.exceeded." + kind.Name)
		}
		row := []string{strconv.Itoa(c.Year), size, p.Fixed(float64(c.Got), 0), share, p.Fixed(float64(c.FollowedUp), 0)}
		if kind == logbook.Shifts {
			row = append([]string{f.Season(c.Year).Name(), c.Stratum}, row[1:4]...)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
