package reports

import (
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
)

// AnnualJSON is the published form of an annual table. An empty cell is null.
type AnnualJSON struct {
	Name       string              `json:"name"`
	Kind       annual.Kind         `json:"kind"`
	Unit       string              `json:"unit"`
	WeightUnit logbook.Unit        `json:"weight_unit"`
	Credit     string              `json:"credit"`
	Version    int                 `json:"version"`
	By         string              `json:"by"`
	At         time.Time           `json:"at"`
	Reason     string              `json:"reason"`
	Runs       []int64             `json:"from_runs,omitempty"`
	Columns    []string            `json:"columns"`
	Rows       [][]assessment.Cell `json:"rows"`
}

// PublishAnnual returns a table as the command line and the API give it.
func PublishAnnual(t *annual.Table) AnnualJSON {
	out := AnnualJSON{
		t.Name, t.Kind, t.Unit, t.WeightUnit, t.Credit, t.Version, t.Change.By, t.Change.At, t.Change.Why, t.RunsBehind(""), t.Kind.Columns(), [][]assessment.Cell{},
	}
	for _, row := range t.Rows {
		cells := make([]assessment.Cell, len(row))
		for c, column := range t.Kind.Spec().Columns {
			if v, ok := assessment.ParseNumber(row[c]); ok && column.Type != assessment.Text {
				cells[c] = assessment.Num(v)
			} else if row[c] != "" {
				cells[c] = assessment.Str(row[c])
			}
		}
		out.Rows = append(out.Rows, cells)
	}
	return out
}

// PublishAnnuals returns several tables, or several versions of one, under the key "tables".
func PublishAnnuals(tables []*annual.Table) any {
	list := []AnnualJSON{}
	for _, t := range tables {
		list = append(list, PublishAnnual(t))
	}
	return struct {
		Tables []AnnualJSON `json:"tables"`
	}{list}
}
