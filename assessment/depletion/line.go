// Package depletion estimates how many animals there were when a season opened,
// from the way catch rates fall as the catch mounts up.
package depletion

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// NoDepletion is the code of the refusal for catch rates that do not fall.
const NoDepletion = "no_depletion"

// fewestPeriods leaves a line one degree of freedom for its error.
const fewestPeriods = 3

// Interval is a way of setting limits on N0.
type Interval string

// The kinds of interval.
const (
	Fieller Interval = "fieller" // every N0 that a t test does not reject
	Delta   Interval = "delta"   // N0 ± t standard errors
)

// Settings are the choices in fitting a line.
type Settings struct {
	// Ricker counts half of each period's own catch or effort in its cumulative total.
	Ricker bool
	// Interval is Fieller if empty.
	Interval Interval
	// Level is that of the intervals, 0.95 if zero.
	Level float64
}

// Line is a straight line through one season's falling catch rates.
type Line struct {
	// N0 is abundance before the first period, in the unit of catch. Either limit may be absent.
	N0 assessment.Estimate
	// Q is catchability: the share of the stock that one unit of effort takes.
	Q        assessment.Estimate
	RSquared float64
	// Weak says that the interval of Q includes 0: the data allow a stock of any size above some least one.
	Weak bool
	// CurvatureP is the p value of a squared term added to the line. It is
	// absent with fewer than five points, or if the line is exact.
	CurvatureP assessment.Cell
	// Flattens says which way the points bend: the decline slows, rather than steepens.
	Flattens bool
	Points   []Point
}

// Point is one period with a catch rate.
type Point struct {
	// Index is the period's place in the slices that were fitted.
	Index int
	// Cumulative is the catch (Leslie) or effort (DeLury) so far.
	Cumulative   float64
	CPUE, Fitted float64
	// Residual is in CPUE for Leslie, and in its logarithm for DeLury.
	Residual float64
}

// Leslie regresses the catch rate on K[t], the catch of all earlier periods:
//
//	cpue[t] = q*N0 - q*K[t]
//
// Catch and effort hold one element a period, in order. A period with no effort adds to K and is not fitted.
// It refuses fewer than three catch rates, and with [NoDepletion] a line that does not fall.
func Leslie(catch, effort []float64, s Settings) (Line, error) { return leslie.fit(catch, effort, s) }

// DeLury fits the line
//
//	ln cpue[t] = ln(q*N0) - q*E[t]
//
// where E[t] is the effort spent before period t. A period with no catch adds to
// E and is not fitted. It refuses what [Leslie] does, and also catch with no effort.
func DeLury(catch, effort []float64, s Settings) (Line, error) { return delury.fit(catch, effort, s) }

// model is one of the two lines.
type model int

const (
	leslie model = iota
	delury
)

// points returns the periods that have a catch rate on the model's scale.
func (m model) points(catch, effort []float64, ricker bool) []Point {
	accumulating := catch
	if m == delury {
		accumulating = effort
	}
	var points []Point
	var before float64
	for t, amount := range accumulating {
		if effort[t] > 0 && (m == leslie || catch[t] > 0) {
			p := Point{Index: t, Cumulative: before, CPUE: catch[t] / effort[t]}
			if ricker {
				p.Cumulative += amount / 2
			}
			points = append(points, p)
		}
		before += amount
	}
	return points
}

func (m model) fit(catch, effort []float64, s Settings) (Line, error) {
	s.Level = cmp.Or(s.Level, fit.DefaultLevel)
	if !fit.LevelOption.Bounds.Allow(s.Level) || !slices.Contains([]Interval{"", Fieller, Delta}, s.Interval) {
		return Line{}, phrase.Refuse(assessment.BadOption, "depletion.line.bad_settings")
	}
	if err := series.Check(catch, effort); err != nil {
		return Line{}, err
	}
	if t := firstWithoutEffort(catch, effort); t >= 0 && m == delury {
		return Line{}, phrase.Refuse(assessment.BadValue, "delury.no_effort", "period", t+1)
	}
	points := m.points(catch, effort, s.Ricker)
	if len(points) < fewestPeriods {
		return Line{}, phrase.Refuse(assessment.TooFewObservations, "depletion.line.too_few", "count", len(points), "needed", fewestPeriods)
	}
	x, y := m.coordinates(points)
	regression, err := m.regress(x, y)
	if err != nil {
		return Line{}, err
	}
	l := m.estimate(regression, s)
	if !fit.Finite(l.N0.Value, l.N0.SE.Number(), l.Q.SE.Number(), l.RSquared) || l.N0.Value <= 0 {
		return Line{}, series.OutOfRange()
	}
	l.CurvatureP, l.Flattens = curvature(regression, x, y)
	for i := range points {
		fitted := regression.At(x[i])
		points[i].Fitted, points[i].Residual = fitted, y[i]-fitted
		if m == delury {
			points[i].Fitted = math.Exp(fitted)
		}
	}
	l.Points = points
	return l, nil
}

func (m model) coordinates(points []Point) (x, y []float64) {
	x, y = make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		x[i], y[i] = p.Cumulative, p.CPUE
		if m == delury {
			y[i] = math.Log(p.CPUE)
		}
	}
	return x, y
}

// regress fits the line, and refuses one whose fall over the season is no more than rounding.
func (m model) regress(x, y []float64) (fit.Line, error) {
	r, varies := fit.StraightLine(x, y)
	if !fit.Finite(r.Slope, r.Intercept, r.Sxx, r.Syy) {
		return r, series.OutOfRange()
	}
	leastFall := 1e-9
	if m == leslie {
		leastFall *= r.MeanY
	}
	if !varies || -r.Slope*(x[len(x)-1]-x[0]) <= leastFall {
		return r, phrase.Refuse(NoDepletion, "depletion.line.no_depletion")
	}
	return r, nil
}

// curvature tests a squared term added to the line.
func curvature(r fit.Line, x, y []float64) (p assessment.Cell, flattens bool) {
	if r.N < 5 || r.RSS <= 1e-12*r.Syy {
		return assessment.Cell{}, false
	}
	centred, squared := make([]float64, r.N), make([]float64, r.N)
	for i := range x {
		centred[i] = (x[i] - r.MeanX) / math.Sqrt(r.Sxx)
		squared[i] = centred[i] * centred[i]
	}
	curve, ok := fit.LeastSquares(y, slices.Repeat([]float64{1}, r.N), centred, squared)
	if !ok {
		return assessment.Cell{}, false
	}
	return assessment.Num(curve.P(2)), curve.Coefficients[2] > 0
}
