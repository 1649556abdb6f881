package cpue

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// mostGridCells bounds the combinations of levels over which probabilities are averaged.
const mostGridCells = 50_000_000

// chance is the probability of a catch in a period, and its standard error.
type chance struct{ p, se float64 }

// logistic is a regression of catch > 0 on main effects. Records that share every level are one row.
type logistic struct {
	design
	trials, catches []float64
	coefficients    []float64
	// information is factorised, at the coefficients.
	information triangle
}

func newLogistic(r *records, mains terms) *logistic {
	factors := make([]*factor, len(mains))
	for k, t := range mains {
		factors[k] = newFactor(r.columns[t.name()], r.rows)
	}
	cells := factors[0]
	for _, f := range factors[1:] {
		cells = cross(cells, f)
	}
	l, members := &logistic{trials: make([]float64, cells.size), catches: make([]float64, cells.size)}, cells.members()
	for i, cell := range cells.codes {
		if l.trials[cell]++; r.catch[r.rows[i]] > 0 {
			l.catches[cell]++
		}
	}
	for k, f := range factors {
		factors[k] = &factor{size: f.size}
		for _, records := range members {
			factors[k].codes = append(factors[k].codes, f.codes[records[0]])
		}
	}
	l.design = newDesign(factors)
	l.coefficients, l.information = make([]float64, l.width), newTriangle(l.width)
	return l
}

// expit returns p and 1 - p, each to full precision.
func expit(logit float64) (p, q float64) {
	small := math.Exp(-math.Abs(logit))
	if logit >= 0 {
		return 1 / (1 + small), small / (1 + small)
	}
	return small / (1 + small), 1 / (1 + small)
}

// evaluate leaves the information unfactorised.
func (l *logistic) evaluate() (deviance float64, score []float64) {
	for _, row := range l.information {
		clear(row)
	}
	score = make([]float64, l.width)
	var columns []int
	for i, trials := range l.trials {
		p, q := expit(l.predict(i, l.coefficients))
		catches, zeros := l.catches[i], trials-l.catches[i]
		if catches > 0 {
			deviance -= 2 * catches * math.Log(p)
		}
		if zeros > 0 {
			deviance -= 2 * zeros * math.Log(q)
		}
		columns = l.columns(i, columns)
		for k, column := range columns {
			score[column] += catches*q - zeros*p
			for _, other := range columns[:k+1] {
				l.information[column][other] += trials * p * q
			}
		}
	}
	return deviance, score
}

// fit takes Newton steps from 0.
func (l *logistic) fit(ctx context.Context) error {
	const mostSteps, tolerance = 100, 1e-10
	deviance, step := l.evaluate()
	l.information.factorise(l.information.floors(aliasTolerance))
	var aliased []int
	for j := range l.width {
		if l.information.aliased(j) {
			aliased = append(aliased, j)
		}
	}
	for range mostSteps {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.information.solveInPlace(step)
		l.information.backSolve(step)
		floats.Add(l.coefficients, step)
		before := deviance
		deviance, step = l.evaluate()
		// A level with no zeros has almost no information, but is not aliased.
		floors := l.information.floors(1e-14)
		for _, j := range aliased {
			floors[j] = math.Inf(1)
		}
		l.information.factorise(floors)
		if math.Abs(deviance-before) < tolerance*(deviance+0.1) && !math.IsInf(deviance, 0) {
			return nil
		}
	}
	return phrase.Refuse(assessment.NotConverged, "cpue-index.zeros_not_converged")
}

// average returns the mean probability over a grid, with weights for each factor's levels.
func (l *logistic) average(weights [][]float64) chance {
	gradient := make([]float64, l.width)
	var walk func(k int, logit, weight float64) (p, slope float64)
	walk = func(k int, logit, weight float64) (p, slope float64) {
		if k == len(weights) {
			p, q := expit(logit)
			return weight * p, weight * p * q
		}
		for level, w := range weights[k] {
			if w > 0 {
				column := l.starts[k] + level
				partP, partSlope := walk(k+1, logit+l.coefficients[column], weight*w)
				p, slope = p+partP, slope+partSlope
				gradient[column] += partSlope
			}
		}
		return p, slope
	}
	p, _ := walk(0, 0, 1)
	l.information.solveInPlace(gradient)
	return chance{p, floats.Norm(gradient, 2)}
}

// periodsWithZeros tells for each period whether any record in use has no catch.
func (r *records) periodsWithZeros() map[string]bool {
	has, periods := map[string]bool{}, r.columns[period]
	for _, i := range r.rows {
		if r.catch[i] == 0 {
			has[periods[i]] = true
		}
	}
	return has
}

func checkGridSize(mains terms) error {
	cells := 1.0
	for _, t := range mains {
		if t.at == "" {
			cells *= float64(t.size)
		}
	}
	if cells > mostGridCells {
		return phrase.Refuse(tooLarge, "cpue-index.grid_too_large", "cells", cells, "most", mostGridCells)
	}
	return nil
}

// chances returns the probability of a catch in each period, which is the first of the main effects.
func chances(ctx context.Context, r *records, mains terms, g grid) ([]chance, error) {
	all, hasZeros := slices.Repeat([]chance{{p: 1}}, mains[0].size), r.periodsWithZeros()
	if len(hasZeros) == 0 {
		return all, nil
	}
	if err := checkGridSize(mains); err != nil {
		return nil, err
	}
	l := newLogistic(r, mains)
	if err := l.fit(ctx); err != nil {
		return nil, err
	}
	for t, label := range mains[0].labels {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if hasZeros[label] {
			held, weights := g.holding(mains[0], t), make([][]float64, len(mains))
			for k, main := range mains {
				weights[k] = held[main.name()]
			}
			all[t] = l.average(weights)
		}
	}
	return all, nil
}
