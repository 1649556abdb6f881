package advice

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const fewestPairs = 6

// pairs holds each year's spawning with the recruits that came of it.
type pairs struct {
	years              []int
	spawning, recruits []float64
	lognormal          bool
}

// curveFit is a stock-recruitment curve fitted to pairs.
type curveFit struct {
	recruitment
	ssq, variance float64
	// end is -1 or 1 if beta is at the lower or upper end of its range, and so has no estimate.
	end int
	// covariance is that of ln alpha and ln beta, or nil.
	covariance *mat.SymDense
	// pConstant and pProportional test the curve against R = c and R = c·S.
	pConstant, pProportional float64
}

// fitCurve searches ln beta alone, since the best alpha for each beta has a closed form.
func (p pairs) fitCurve(kind shape) (curveFit, error) {
	n := len(p.spawning)
	if n < fewestPairs {
		return curveFit{}, phrase.Refuse(assessment.TooFewObservations, "stock-recruit.few_pairs", "pairs", n, "least", fewestPairs)
	}
	if slices.Min(p.spawning) == slices.Max(p.spawning) {
		return curveFit{}, phrase.Refuse(noContrast, "stock-recruit.no_contrast")
	}
	logMean := math.Log(stat.Mean(p.spawning, nil))
	low, high := logMean+math.Log(1e-4), logMean+math.Log(1e4)
	if kind == ricker {
		low, high = math.Log(1e-4)-logMean, math.Log(10)-logMean
	}
	best := func(logBeta float64) (alpha, ssq float64) {
		return p.scale(recruitment{shape: kind, alpha: 1, beta: math.Exp(logBeta)}.from)
	}
	logBeta, _ := fit.Minimise(func(logBeta float64) float64 { _, ssq := best(logBeta); return ssq }, low, high, 200)
	c := curveFit{recruitment: recruitment{shape: kind, beta: math.Exp(logBeta)}}
	c.alpha, c.ssq = best(logBeta)
	c.variance = c.ssq / float64(n-2)
	c.end = fit.Box{Lower: []float64{low}, Upper: []float64{high}}.Side([]float64{logBeta}, 0, 0.001)
	c.pConstant = p.test(c, func(float64) float64 { return 1 })
	c.pProportional = p.test(c, func(s float64) float64 { return s })
	if !fit.Finite(c.alpha, c.beta, c.slope(), c.ssq, c.pConstant, c.pProportional) {
		return c, series.OutOfRange()
	}
	c.covariance = p.covariance(c)
	return c, nil
}

// scale returns the multiple of form(S) that best fits the recruits, and its sum of squares.
func (p pairs) scale(form func(spawning float64) float64) (multiple, ssq float64) {
	g := make([]float64, len(p.spawning))
	for i, s := range p.spawning {
		g[i] = form(s)
	}
	multiple = floats.Dot(g, p.recruits) / floats.Dot(g, g)
	if p.lognormal {
		multiple = stat.GeometricMean(p.recruits, nil) / stat.GeometricMean(g, nil)
	}
	for i, r := range p.recruits {
		residual := r - multiple*g[i]
		if p.lognormal {
			residual = math.Log(r / (multiple * g[i]))
		}
		ssq += residual * residual
	}
	return multiple, ssq
}

// test returns the chance of so large a gain over a one-parameter form, if that form were true. F(1, df) is t² on df.
func (p pairs) test(c curveFit, form func(spawning float64) float64) float64 {
	_, ssq := p.scale(form)
	if ssq <= c.ssq {
		return 1
	}
	return fit.TwoSidedP(math.Sqrt((ssq-c.ssq)/c.variance), len(p.spawning)-2)
}

func (p pairs) covariance(c curveFit) *mat.SymDense {
	jacobian := mat.NewDense(len(p.spawning), 2, nil)
	for i, s := range p.spawning {
		row := []float64{1, -c.beta / (c.beta + s)}
		if c.shape == ricker {
			row[1] = -c.beta * s
		}
		if !p.lognormal {
			floats.Scale(c.from(s), row)
		}
		jacobian.SetRow(i, row)
	}
	covariance, _ := fit.Solution{Optimum: fit.Optimum{X: c.logs()}, Jacobian: jacobian}.Covariance(c.variance)
	return covariance
}

func (c curveFit) logs() []float64 { return []float64{math.Log(c.alpha), math.Log(c.beta)} }

// cv returns the standard error of the logarithm of something that the curve gives.
func (c curveFit) cv(quantity func(recruitment) float64) float64 {
	return fit.DeltaSE(func(x []float64) float64 {
		return math.Log(quantity(recruitment{shape: c.shape, alpha: math.Exp(x[0]), beta: math.Exp(x[1])}))
	}, c.logs(), c.covariance)
}
