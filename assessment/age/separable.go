package age

import (
	"math"

	"github.com/catchbook/catchbook/assessment/internal/cohort"
)

// Every search starts from this F.
const startF = 0.3

// startSelectivity is each age's total catch over that of the peak age, and 1 from the peak up.
func (s *stock) startSelectivity() []float64 {
	g, peak := s.totalCatches(), s.peak()
	atPeak := g[peak]
	for a := range g {
		if g[a] /= atPeak; a >= peak {
			g[a] = 1
		}
	}
	return g
}

// startLogN is the logarithm of the numbers that give a cell's catch at the starting F and selectivity g.
func (s *stock) startLogN(y, a int, g []float64) float64 {
	return math.Log(s.catch[y][a] / cohort.Caught(startF*g[a], s.m[y][a]))
}

// catchComponent compares the catches at the first so many ages, from a year on, with the population's.
func (s *stock) catchComponent(p population, first, ages int, weight float64) component {
	residuals := make([]float64, 0, (s.years()-first)*ages)
	for y := first; y < s.years(); y++ {
		for a := range ages {
			residuals = append(residuals, s.residual.at(y, a, p.n[y][a]*s.caught.at(y, a, p.f[y][a])))
		}
	}
	return component{name: "catch", weight: weight, residuals: residuals}
}
