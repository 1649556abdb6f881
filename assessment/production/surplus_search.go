package production

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

// The surface is a thin curved valley beside the cliff where the stock
// collapses, and may have several dips along it. So the search first finds the
// valley's floor at many values of r, and only then walks along it.
const (
	rSteps, kSteps = 12, 40
	kRefinements   = 12
	runnersUp      = 2
	mostRestarts   = 8
	leastGain      = 1e-12
	tie            = 1e-10
)

// search returns the foot of each dip that it finds, the best first; none if every stock within the bounds collapses.
func (p *surplusProblem) search(ctx context.Context) ([]fit.Optimum, error) {
	var feet []fit.Optimum
	for _, start := range p.starts(ctx) {
		if ctx.Err() != nil || math.IsInf(start.Value, 1) {
			continue
		}
		// A tie goes to the earlier start, so that rounding cannot choose between equal fits.
		feet = append(feet, p.settle(ctx, start.X))
		if last := len(feet) - 1; feet[last].Value < feet[0].Value-tie {
			feet[0], feet[last] = feet[last], feet[0]
		}
	}
	return feet, ctx.Err()
}

// starts returns the points of the valley's floor that are lower than their
// neighbours in r, at each trial depletion and shape, and the best of the rest; the lowest first.
func (p *surplusProblem) starts(ctx context.Context) []fit.Optimum {
	var dips, slopes []fit.Optimum
	for _, x := range p.trials() {
		if ctx.Err() != nil {
			return nil
		}
		row := vector.Map(floats.Span(make([]float64, rSteps), p.box.Lower[0], p.box.Upper[0]), func(r float64) fit.Optimum {
			return p.bestK(append([]float64{r, 0}, x...))
		})
		for i, at := range row {
			if at.Value <= min(row[max(i-1, 0)].Value, row[min(i+1, rSteps-1)].Value) {
				dips = append(dips, at)
			} else {
				slopes = append(slopes, at)
			}
		}
	}
	byValue := func(a, b fit.Optimum) int { return cmp.Compare(a.Value, b.Value) }
	slices.SortStableFunc(slopes, byValue)
	starts := append(dips, slopes[:min(runnersUp, len(slopes))]...)
	slices.SortStableFunc(starts, byValue)
	return starts
}

// trials returns the starting values of the parameters after r and K.
func (p *surplusProblem) trials() [][]float64 {
	grid := [][]float64{nil}
	if p.FitDepletion {
		grid = crossed(grid, leastDepletion, 0.12, 0.25, 0.5, 1)
	}
	if p.FitShape {
		grid = crossed(grid, min(max(p.Shape, leastShape), mostShape), 1, 3)
	}
	return grid
}

// settle polishes x until that gains nothing: a simplex can flatten against the cliff or a bound and stall.
func (p *surplusProblem) settle(ctx context.Context, x []float64) fit.Optimum {
	best := p.polish(x)
	for range mostRestarts {
		last := best.Value
		if best = p.polish(p.followValley(ctx, best.X)); best.Value > last-leastGain {
			break
		}
	}
	return best
}

// followValley runs Levenberg-Marquardt from x, which keeps its footing where the valley is too thin for a simplex.
func (p *surplusProblem) followValley(ctx context.Context, x []float64) []float64 {
	found, err := fit.Marquardt{Box: p.box, N: len(p.years), Central: true, Step: 1e-9, Residuals: func(e, x []float64) {
		feasible := fit.Finite(p.objective(x))
		if floats.SubTo(e, p.observed, p.modelled); !feasible {
			e[0] = math.NaN()
		}
	}}.Minimise(ctx, x)
	if err != nil {
		return x
	}
	return found.X
}

// crossed extends each point of a grid by the logarithm of each value.
func crossed(grid [][]float64, values ...float64) (extended [][]float64) {
	for _, x := range grid {
		for _, v := range values {
			extended = append(extended, append(slices.Clone(x), math.Log(v)))
		}
	}
	return extended
}

// bestK scans K with the rest of x held, and closes in on the best.
func (p *surplusProblem) bestK(x []float64) fit.Optimum {
	low, high := p.box.Lower[1], p.box.Upper[1]
	best, least := high, math.Inf(1)
	try := func(k float64) {
		x[1] = min(max(k, low), high)
		if v := p.objective(x); v < least {
			best, least = x[1], v
		}
	}
	spacing := (high - low) / (kSteps - 1)
	for i := range kSteps {
		try(low + float64(i)*spacing)
	}
	for range kRefinements {
		centre := best
		spacing /= 2
		try(centre - spacing)
		try(centre + spacing)
	}
	x[1] = best
	return fit.Optimum{X: x, Value: least}
}

func (p *surplusProblem) polish(x []float64) fit.Optimum {
	return fit.Simplex{Box: p.box, Size: 0.05, Tolerance: leastGain, Patience: 50, MostEvaluations: 4000}.Minimise(p.objective, x)
}
