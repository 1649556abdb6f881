package perrecruit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
)

// growthGroups is the number of asymptotic lengths, spread over two standard deviations either side of the mean.
const growthGroups = 13

// lifeHistory is what length-based SPR must be told about the animal.
type lifeHistory struct {
	linf, cvLinf, mk, fecundityPower float64
	maturity                         sizes.Logistic
	// compatible takes selectivity for mortality where the R package LBSPR does.
	compatible bool
}

func (h lifeHistory) largestAsymptote() float64 { return h.linf * (1 + 2*h.cvLinf) }

// steadyStock is the growth-type-group model of Hordyk and others (2016) on one set of classes.
type steadyStock struct {
	lifeHistory
	classes []sizes.Class
	groups  [growthGroups]growthGroup
}

// growthGroup is the animals that share an asymptote. Its slices cover the classes that they reach.
type growthGroup struct {
	recruits float64
	// passage is ln((G - L2) / (G - L1)): minus K times the time spent in a class, and -Inf in the last.
	passage, eggs []float64
}

func newSteadyStock(h lifeHistory, classes []sizes.Class) *steadyStock {
	s := &steadyStock{lifeHistory: h, classes: classes}
	for i := range s.groups {
		u := -2 + 4*float64(i)/(growthGroups-1)
		g, asymptote := &s.groups[i], h.linf*(1+h.cvLinf*u)
		g.recruits = math.Exp(-u * u / 2)
		for _, c := range classes {
			g.eggs = append(g.eggs, math.Pow(c.Mid/h.linf, h.fecundityPower)*h.maturity.At(c.Mid*h.linf/asymptote))
			if c.Upper >= asymptote*(1-1e-12) {
				g.passage = append(g.passage, math.Inf(-1))
				break
			}
			g.passage = append(g.passage, math.Log((asymptote-c.Upper)/(asymptote-c.Lower)))
		}
	}
	return s
}

// fishing is the three fitted parameters.
type fishing struct{ sl50, sl95, fm float64 }

// fishingAt reads the search's parameters: ln(sl50/linf), ln((sl95 - sl50)/linf) and ln(F/M).
func (s *steadyStock) fishingAt(x []float64) fishing {
	return fishing{sl50: s.linf * math.Exp(x[0]), sl95: s.linf * (math.Exp(x[0]) + math.Exp(x[1])), fm: math.Exp(x[2])}
}

func (f fishing) selectivity() sizes.Logistic { return sizes.LogisticThrough(f.sl50, f.sl95) }

// standing returns the animals alive in each class, and their eggs. A compatible
// model takes selectivity lag class widths below each mid-point.
func (s *steadyStock) standing(f fishing, lag float64) (numbers []float64, eggs float64) {
	if !s.compatible {
		lag = 0
	}
	numbers = make([]float64, len(s.classes))
	zk, selected := make([]float64, len(s.classes)), f.selectivity()
	for i, c := range s.classes {
		zk[i] = s.mk * (1 + f.fm*selected.At(c.Mid-lag*(c.Upper-c.Lower)))
	}
	for _, g := range s.groups {
		entering := g.recruits
		for i, passage := range g.passage {
			leaving := entering * math.Exp(zk[i]*passage)
			alive := (entering - leaving) / zk[i]
			numbers[i] += alive
			eggs += alive * g.eggs[i]
			entering = leaving
		}
	}
	return numbers, eggs
}

// catchShares returns the share of the catch expected in each class.
func (s *steadyStock) catchShares(f fishing) []float64 {
	shares, _ := s.standing(f, 0.5)
	selected := f.selectivity()
	for i, c := range s.classes {
		shares[i] *= selected.At(c.Mid)
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

func (s *steadyStock) spr(f fishing) float64 {
	_, fished := s.standing(f, 1)
	f.fm = 0
	_, unfished := s.standing(f, 1)
	return fished / unfished
}

var searchBox = fit.Box{
	Lower: []float64{math.Log(0.01), math.Log(0.001), math.Log(0.001)},
	Upper: []float64{0, 0, math.Log(20)},
}

// misfit returns the multinomial negative log likelihood for each of n animals,
// so that the search behaves alike for samples and for raised catches.
func (s *steadyStock) misfit(n float64) func(x []float64) float64 {
	return func(x []float64) (sum float64) {
		for i, p := range s.catchShares(s.fishingAt(x)) {
			if number := s.classes[i].Number; number > 0 {
				sum -= number / n * math.Log(p+1e-6)
			}
		}
		return sum
	}
}

// search finds the best parameters from two starts. Each descent is finished by
// a simplex, which copes with the flat valleys near the bounds.
func (s *steadyStock) search(ctx context.Context, n float64) (fit.Optimum, error) {
	mode, misfit := min(s.classes[sizes.Fullest(s.classes)].Mid/s.linf, 0.95), s.misfit(n)
	best := fit.Optimum{Value: math.Inf(1)}
	for _, start := range [][]float64{
		{math.Log(mode), math.Log(mode / 5), math.Log(0.5)},
		{math.Log(0.7 * mode), math.Log(mode / 5), math.Log(2)},
	} {
		end, err := fit.Descent{Box: searchBox, F: misfit}.Minimise(ctx, start)
		if err != nil {
			return best, err
		}
		end = fit.Simplex{Box: searchBox, Size: 0.3, Tolerance: 1e-13, Patience: 40, MostEvaluations: 3000}.Minimise(misfit, end.X)
		if end.Value < best.Value {
			best = end
		}
	}
	return best, nil
}
