package production

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

const mostReplicates = 10_000

// replicates are fits to data like those observed. With none, there are no intervals.
type replicates struct {
	fits  []Surplus
	level float64
}

// bootstrap refits the model to its fitted index with the centred residuals drawn afresh.
func (s Surplus) bootstrap(ctx context.Context, count, seed int, progress func(float64)) ([]Surplus, error) {
	p := s.problem.observing(s.problem.observed)
	p.objective(s.x)
	residuals := floats.SubTo(make([]float64, len(p.years)), p.observed, p.modelled)
	floats.AddConst(-stat.Mean(residuals, nil), residuals)
	return fit.Replicate(ctx, count, seed, progress, func(_ int, random *rand.Rand) (Surplus, error) {
		replicate := p.observing(vector.Map(p.modelled, func(v float64) float64 { return v + residuals[random.IntN(len(residuals))] }))
		return replicate.solution(replicate.polish(s.x).X), nil
	})
}

// spread returns the standard error and limits of a quantity, or NaN without replicates.
func (r replicates) spread(quantity func(Surplus) float64) (se, lower, upper float64) {
	return fit.Spread(vector.Map(r.fits, quantity), r.level)
}

// band returns the limits of a quantity in each year.
func (r replicates) band(data Series, quantity func(s Surplus, t int) float64) []assessment.Point {
	band := make([]assessment.Point, len(data.Catch))
	for t := range band {
		band[t].X = float64(data.FirstYear + t)
		_, band[t].Low, band[t].High = r.spread(func(s Surplus) float64 { return quantity(s, t) })
	}
	return band
}
