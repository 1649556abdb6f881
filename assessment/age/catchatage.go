package age

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// recruitMeanYears is how many recruitments are averaged for those that are not estimated.
const recruitMeanYears = 6

// catchAtAge projects cohorts forwards under separable F. Its parameters are,
// in order: ln recruits; the first year's ln N past the recruits; ln F at full
// selectivity by year; and each block's ln S below the full age, or a50 and ln d.
type catchAtAge struct {
	logistic bool
	fullAge  int
	// changes holds the calendar years in which a new selectivity starts, in order.
	changes                                              []int
	weightCatch, weightEffort, weightYield, weightSmooth float64
	meanRecruitYears                                     int
}

// forward is the model laid over one stock.
type forward struct {
	catchAtAge
	*stock
	// blocks holds the first year of each selectivity, starting with 0.
	blocks  []int
	efforts []int
}

func (m catchAtAge) fit(ctx context.Context, s *stock) (*solution, error) {
	w := forward{catchAtAge: m, stock: s, blocks: []int{0}, efforts: s.effortYears()}
	for _, year := range m.changes {
		if year > s.firstYear && year <= s.lastYear() {
			w.blocks = append(w.blocks, year-s.firstYear)
		}
	}
	if m.weightEffort > 0 && len(w.efforts) < fewestEffortYears {
		return nil, phrase.Refuse(assessment.TooFewObservations, "catch-at-age.few_efforts",
			"found", len(w.efforts), "first", s.firstYear, "last", s.lastYear(), "least", fewestEffortYears)
	}
	if m.meanRecruitYears > 0 && w.freeRecruits() < recruitMeanYears {
		return nil, phrase.Refuse(assessment.TooFewObservations, "catch-at-age.few_recruits",
			"years", s.years(), "least", m.meanRecruitYears+recruitMeanYears)
	}
	e, err := problem{population: w.population, components: w.components}.solve(ctx, w.start())
	if err != nil {
		return nil, err
	}
	found, err := e.accept(s, phrase.Say("catch-at-age.advice"))
	if err != nil {
		return nil, err
	}
	found.selectivity, found.report = w.selectivity(e.X, len(w.blocks)-1), w.report
	found.recruitsKnown, found.recruitsAssumed = m.meanRecruitYears > 0, m.meanRecruitYears
	return found, nil
}

func (w forward) freeRecruits() int { return w.years() - w.meanRecruitYears }

// fullF returns the place among the parameters of a year's F; the selectivities follow the last.
func (w forward) fullF(y int) int { return w.freeRecruits() + w.ages() - 1 + y }

func (w forward) start() (x []float64) {
	g := w.startSelectivity()
	for y := range w.freeRecruits() {
		x = append(x, w.startLogN(y, 0, g))
	}
	for a := 1; a < w.ages(); a++ {
		x = append(x, w.startLogN(0, a, g))
	}
	x = append(x, slices.Repeat([]float64{math.Log(startF)}, w.years())...)
	block := []float64{float64(w.peak() - 1), 0}
	if !w.logistic {
		block = vector.Logs(g[:w.fullAge])
	}
	return append(x, slices.Repeat(block, len(w.blocks))...)
}

func (w forward) selectivity(x []float64, block int) []float64 {
	x = x[w.fullF(w.years()):]
	selectivity := slices.Repeat([]float64{1}, w.ages())
	for a := range selectivity {
		if w.logistic {
			selectivity[a] = sizes.Logistic{L50: x[2*block], Slope: sizes.Ln19 / math.Exp(x[2*block+1])}.At(float64(a))
		} else if a < w.fullAge {
			selectivity[a] = math.Exp(x[block*w.fullAge+a])
		}
	}
	return selectivity
}

func (w forward) population(x []float64) population {
	p, free, oldest := w.newPopulation(), w.freeRecruits(), w.ages()-1
	var selectivity []float64
	for y := range w.years() {
		if block := slices.Index(w.blocks, y); block >= 0 {
			selectivity = w.selectivity(x, block)
		}
		floats.ScaleTo(p.f[y], math.Exp(x[w.fullF(y)]), selectivity)
		if y > 0 {
			cohort.Advance(p.n[y], p.n[y-1], p.f[y-1], w.m[y-1], w.plusGroup)
		}
		for a := 1; y == 0 && a <= oldest; a++ {
			p.n[0][a] = math.Exp(x[free+a-1])
		}
		if y < free {
			p.n[y][0] = math.Exp(x[y])
		} else {
			p.n[y][0] = stat.Mean(p.n[free-recruitMeanYears:free].column(0), nil)
		}
	}
	return p
}

func (w forward) components(x []float64, p population) (all []component) {
	logF := x[w.fullF(0):w.fullF(w.years())]
	if w.weightCatch > 0 {
		all = append(all, w.catchComponent(p, 0, w.ages(), w.weightCatch))
	}
	if w.weightEffort > 0 {
		ratios := make([]float64, len(w.efforts))
		for i, y := range w.efforts {
			ratios[i] = logF[y] - math.Log(w.effort[y])
		}
		all = append(all, proportional("effort", w.weightEffort, ratios))
	}
	if w.weightYield > 0 {
		all = append(all, component{name: "yield", weight: w.weightYield, residuals: w.yieldResiduals(p)})
	}
	if w.weightSmooth > 0 {
		steps := floats.SubTo(make([]float64, w.last()), logF[1:], logF[:w.last()])
		all = append(all, component{name: "smooth", weight: w.weightSmooth, residuals: steps})
	}
	return all
}

func (w forward) yieldResiduals(p population) []float64 {
	residuals := make([]float64, w.years())
	for y, observed := range w.yield {
		fallBack(&observed, floats.Dot(w.catch[y], w.weight[y]))
		residuals[y] = math.Log(observed / cohort.Yield(p.n[y], p.f[y], w.m[y], w.weight[y]))
	}
	return residuals
}
