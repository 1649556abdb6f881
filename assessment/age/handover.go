package age

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// handOver adds the tables that benchmarks and projections take, under the names they take them by.
func (r *reporter) handOver() {
	r.addAges()
	r.addHistory()
	r.addNumbers()
}

// addAges gives the last year's biology with the latest selectivity.
func (r *reporter) addAges() {
	table, y := r.out.AddTable("ages", "age", "m", "selectivity", "weight", "stock_weight", "maturity"), r.last()
	num := assessment.Num
	for a, selectivity := range r.selectivity {
		table.Add(r.age(a), num(r.m[y][a]), num(selectivity), num(r.weight[y][a]), num(r.stockWeight[y][a]), num(r.maturity[y][a]))
	}
}

// addHistory restates each year's mean F as the F at selectivity 1 that has that mean under the latest selectivity.
func (r *reporter) addHistory() {
	table := r.out.AddTable("history", "year", "f", "ssb")
	for y, f := range r.values["f"] {
		table.Add(r.year(y), assessment.Num(f/r.meanF(r.selectivity)), assessment.Num(r.values["ssb"][y]))
	}
}

// addNumbers carries the stock to the start of the next year. Typical
// recruitment stands in for that year's, and for the last year's unless it is known.
func (r *reporter) addNumbers() {
	typical := func(p population) (mean, cv float64) {
		logMean, sd := stat.MeanStdDev(vector.Logs(p.n[:r.last()].column(0)), nil)
		return math.Exp(logMean), sd
	}
	next := func(p population) []float64 {
		y, n := r.last(), make([]float64, r.ages())
		now := slices.Clone(p.n[y])
		mean, _ := typical(p)
		if !r.recruitsKnown {
			now[0] = mean
		}
		cohort.Advance(n, now, p.f[y], r.m[y], r.plusGroup)
		n[0] = mean
		return n
	}
	mean, spread := typical(r.population)
	cvs := r.cvsOf(next)
	for a := 1; a <= min(r.recruitsAssumed, r.top()); a++ {
		cvs[a] = math.Hypot(cvs[a], spread) // a mean is well known, but a single year class is not
	}
	if cvs[0] = spread; !r.recruitsKnown {
		cvs[1] = spread
		r.out.Notes = append(r.out.Notes, phrase.Say("age.note.recruits_replaced", "year", r.lastYear()))
	}
	r.out.Add("mean_recruits", mean)
	table := r.out.AddTable("numbers", "year", "age", "n", "cv")
	for a, n := range next(r.population) {
		table.Add(r.year(r.years()), r.age(a), assessment.Num(n), assessment.Num(cvs[a]))
	}
}
