// Package survey turns field records into the catches, densities and sizes that
// assessments use. Each method treats its records as a sample of shifts, cards,
// sites or trips, and takes its standard errors from the differences between them.
package survey

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

const family = "survey"

// levelOption stops short of the levels whose limits are infinite, as these methods' summaries always state them.
var levelOption = func() assessment.Option {
	o := fit.LevelOption
	o.Bounds = o.Bounds.AtMost(0.999999)
	return o
}()

// measure is an estimate with its variance. Either is NaN where the data cannot give it.
type measure struct{ value, variance float64 }

var unmeasured = measure{math.NaN(), math.NaN()}

func (m measure) se() float64 { return math.Sqrt(m.variance) }

// plus adds an independent estimate.
func (m measure) plus(other measure) measure {
	return measure{m.value + other.value, m.variance + other.variance}
}

func (m measure) times(factor float64) measure {
	return measure{m.value * factor, m.variance * factor * factor}
}

// interval is the t interval, cut at 0 below.
func (m measure) interval(level float64, df int) (lower, upper float64) {
	lower, upper = fit.TInterval(m.value, m.se(), level, df)
	return max(lower, 0), upper
}

func (m measure) estimate(name string, level float64, df int) assessment.Estimate {
	lower, upper := m.interval(level, df)
	return assessment.Estimate{Name: name, Value: m.value, SE: assessment.Num(m.se()), Lower: assessment.Num(lower), Upper: assessment.Num(upper)}
}

// cells returns the value and its standard error.
func (m measure) cells() []assessment.Cell { return vector.Cells(m.value, m.se()) }

// errorBar spans one standard error either side of the value.
func (m measure) errorBar(x float64) assessment.Point {
	return assessment.Point{X: x, Low: max(m.value-m.se(), 0), High: m.value + m.se()}
}

// inRange refuses totals that have overflowed.
func inRange(totals ...measure) error {
	if slices.ContainsFunc(totals, func(m measure) bool { return !fit.Finite(m.value, m.variance) }) {
		return series.OutOfRange()
	}
	return nil
}

// sumVariance is the variance of the sum of n sampled values z,
//
//	n/(n-1) * Σ (1 - f[i]) * (z[i] - mean)²
//
// where f holds their sampling fractions, or is nil for none. One value gives (1 - f) z², which errs on the wide side.
func sumVariance(z, f []float64) float64 {
	n, mean, scale := float64(len(z)), 0.0, 1.0
	if n > 1 {
		mean, scale = stat.Mean(z, nil), n/(n-1)
	}
	var sum float64
	for i, v := range z {
		square := (v - mean) * (v - mean)
		if f != nil {
			square *= 1 - f[i]
		}
		sum += square
	}
	return scale * sum
}

// clusterRatio is Σy / Σx over sampled clusters. One cluster gives no variance.
func clusterRatio(y, x []float64) measure {
	var sumY, sumX float64
	for i := range y {
		sumY, sumX = sumY+y[i], sumX+x[i]
	}
	ratio := sumY / sumX
	if len(y) < 2 {
		return measure{ratio, math.NaN()}
	}
	z := make([]float64, len(y))
	for i := range z {
		z[i] = (y[i] - ratio*x[i]) / sumX
	}
	return measure{ratio, sumVariance(z, nil)}
}

// ratioOfTotals estimates Σy / Σx, given a way to estimate the total of any quantity of a unit.
func ratioOfTotals[Unit any](total func(func(Unit) float64) measure, y, x func(Unit) float64) measure {
	below := total(x).value
	if below <= 0 {
		return unmeasured
	}
	ratio := total(y).value / below
	return measure{ratio, total(func(u Unit) float64 { return (y(u) - ratio*x(u)) / below }).variance}
}
