package age

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// What a believable answer has: F in the last year between these, and a
// Jacobian whose least singular value is at least this share of its greatest.
const (
	leastF, mostF      = 0.001, 5.0
	leastSingularRatio = 1e-6
)

// component is one source of data's part in the sum of squares.
type component struct {
	name   string
	weight float64
	// residuals are on the log scale, before weighting.
	residuals []float64
	// hasQ says that a catchability, q, was worked out to centre the residuals.
	hasQ bool
	q    float64
}

// proportional turns log ratios, in place, into residuals about their mean, ln q.
func proportional(name string, weight float64, logRatios []float64) component {
	logQ := stat.Mean(logRatios, nil)
	floats.AddConst(-logQ, logRatios)
	return component{name: name, weight: weight, residuals: logRatios, hasQ: true, q: math.Exp(logQ)}
}

// problem is a least-squares fit of a population to the data.
type problem struct {
	population func(x []float64) population
	components func(x []float64, p population) []component
}

// estimation is a solved problem.
type estimation struct {
	fit.Solution
	problem
	df         int
	covariance *mat.SymDense
}

func (p problem) solve(ctx context.Context, start []float64) (*estimation, error) {
	e := &estimation{problem: p, df: -len(start)}
	search := fit.Marquardt{Residuals: p.weighted}
	for _, c := range p.components(start, p.population(start)) {
		search.N += len(c.residuals)
		if c.hasQ {
			e.df--
		}
	}
	if e.df += search.N; e.df < 1 {
		return nil, phrase.Refuse(assessment.TooFewObservations, "age.no_freedom", "observations", search.N, "parameters", search.N-e.df)
	}
	var err error
	if e.Solution, err = search.Minimise(ctx, start); err != nil {
		return nil, err
	}
	if e.Jacobian == nil {
		return nil, series.OutOfRange()
	}
	return e, nil
}

func (p problem) weighted(residuals, x []float64) {
	for _, c := range p.components(x, p.population(x)) {
		floats.ScaleTo(residuals[:len(c.residuals)], math.Sqrt(c.weight), c.residuals)
		residuals = residuals[len(c.residuals):]
	}
}

// accept refuses a fit that the data do not determine, with advice on what to try, and otherwise returns its solution.
func (e *estimation) accept(s *stock, advice phrase.Phrase) (*solution, error) {
	p := e.population(e.X)
	if err := s.checkLastF(p, advice); err != nil {
		return nil, err
	}
	var ratio float64
	if e.covariance, ratio = e.Covariance(e.Value / float64(e.df)); ratio < leastSingularRatio {
		return nil, phrase.Refuse(notIdentifiable, "age.singular", "advice", advice)
	}
	if !e.Converged {
		return nil, phrase.Refuse(assessment.NotConverged, "age.not_converged", "advice", advice)
	}
	return &solution{population: p, estimation: e}, nil
}

// checkLastF refuses a population that has collapsed, exploded or overflowed.
func (s *stock) checkLastF(p population, advice phrase.Phrase) error {
	f := s.meanF(p.f[s.last()])
	if f < leastF || f > mostF && fit.Finite(f) {
		return phrase.Refuse(notIdentifiable, "age.implausible_f", "year", s.lastYear(), "f", f, "least", leastF, "most", mostF, "advice", advice)
	}
	for y := range p.n {
		if !fit.Finite(floats.Sum(p.n[y]), floats.Sum(p.f[y])) {
			return series.OutOfRange()
		}
	}
	return nil
}

// cv returns the standard error of parameter i, which is a logarithm.
func (e *estimation) cv(i int) float64 { return math.Sqrt(e.covariance.At(i, i)) }
