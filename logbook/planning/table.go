package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook/internal/plain"
	"github.com/catchbook/catchbook/logbook/runs"
)

// The true stock is taken to be from half to double the expected one, as in the
// Glover's Reef assessment, or more widely spread if past seasons were.
const (
	usualSpread = 2
	mostSpread  = 10
)

// DecisionTable is the third step: the quota that each F gives, and what comes of it if the stock is not as expected.
type DecisionTable struct {
	// Spread is the factor by which the true stock may be smaller or larger than expected.
	Spread Value
	// Abundances are the plausible stocks, rising, with the expected one in the middle.
	Abundances []float64
	// Rows rise in F. There are none without an abundance, a natural mortality and some F.
	Rows []DecisionRow
	// Run is that of quota-table.
	Run *runs.Run
}

// DecisionRow is one F at each of the abundances.
type DecisionRow struct {
	F float64
	// Point names a reference point; any other F has an Origin.
	Point  string
	Origin Origin
	Chosen bool
	Quotas []float64
	// Realised is the F that results from the quota for the expected stock; absent if that takes the whole stock.
	Realised []assessment.Cell
}

func (d drafting) tabulate(ctx context.Context) (err error) {
	t, expected, rows := &d.Table, d.Stock.Abundance, d.decisionRows()
	t.Spread = cmp.Or(d.Choices.value(Spread), d.Stock.spread())
	if !expected.Known() || !d.M.Known() || rows == nil {
		return nil
	}
	at := func(power float64) float64 {
		return plain.Significant(expected.Number*math.Pow(t.Spread.Number, power), 3)
	}
	t.Abundances = []float64{at(-1), at(-0.5), expected.Number, at(0.5), at(1)}
	var rates []float64
	for _, row := range rows {
		rates = append(rates, row.F)
	}
	t.Run, err = d.run(ctx, phrase.Say("plan.run.table"), runs.Spec{Method: quota.Table.Name, Options: map[string]string{
		"f": numberList(rates), "abundance": numberList(t.Abundances), "m": d.M.option(), "assumed_abundance": expected.option(),
	}})
	if err != nil || t.Run.Result == nil {
		return err
	}
	cells := t.Run.Result.Table("quotas")
	for i := range cells.Rows {
		row := &rows[i/len(t.Abundances)]
		row.Quotas, row.Realised = append(row.Quotas, cells.Cell(i, "quota").Number()), append(row.Realised, cells.Cell(i, "realised_f"))
	}
	t.Rows = rows
	return nil
}

// decisionRows returns the chosen curve's points, a typed F, and that of the present rule.
func (d drafting) decisionRows() (rows []DecisionRow) {
	r := d.Reference
	for _, point := range Points() {
		if r.Chosen != nil && r.Chosen.F[point] > 0 {
			rows = append(rows, DecisionRow{F: r.Chosen.F[point], Point: point, Chosen: r.F.Origin == Reference && point == r.Point})
		}
	}
	if r.F.Origin == Typed {
		rows = append(rows, DecisionRow{F: r.F.Number, Origin: Typed, Chosen: true})
	}
	if f := d.standing.F; f != nil && !slices.ContainsFunc(rows, func(row DecisionRow) bool { return row.F == *f }) {
		rows = append(rows, DecisionRow{F: *f, Origin: Standing, Chosen: r.F.Origin == Standing})
	}
	slices.SortStableFunc(rows, func(a, b DecisionRow) int { return cmp.Compare(a.F, b.F) })
	return rows
}

func (s Stock) spread() Value {
	spread := Value{usualSpread, Assumed}
	if s.Fit() == nil || s.Weak() {
		return spread
	}
	for _, p := range s.Used {
		ratio := p.Opening.Median / s.Abundance.Number
		if factor := min(math.Ceil(10*max(ratio, 1/ratio))/10, mostSpread); factor > spread.Number {
			spread = Value{factor, Fitted}
		}
	}
	return spread
}
