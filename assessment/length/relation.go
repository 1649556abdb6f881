package length

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The models of relation.
const (
	powerModel     = "power"
	linearModel    = "linear"
	geometricModel = "geometric"
	logisticModel  = "logistic"
)

// pairs is the measurements of some animals. Each row stands for n of them: 1, except in the logistic, where y of the n are mature.
type pairs struct{ x, y, n []float64 }

func (p *pairs) add(x, y, n float64) { p.x, p.y, p.n = append(p.x, x), append(p.y, y), append(p.n, n) }

// relation is a fitted model.
type relation struct {
	// estimates starts with a and b, and has the same names for every fit of one model.
	estimates []assessment.Estimate
	at        func(x float64) float64
}

func (r *relation) add(name string, value float64) {
	r.estimates = append(r.estimates, assessment.Estimate{Name: name, Value: value})
}

// relating is the settings of a fit.
type relating struct {
	model       string
	biasCorrect bool
	level       float64
}

func (s relating) fit(p pairs) (r relation, err error) {
	n := floats.Sum(p.n)
	if sizes.Under(n, 5) || slices.Min(p.x) == slices.Max(p.x) {
		return r, phrase.Refuse(assessment.TooFewObservations, "relation.too_few")
	}
	if s.model == logisticModel {
		r, err = logistic(p, s.level)
	} else {
		r, err = s.fitLine(p)
	}
	if err != nil {
		return r, err
	}
	r.add("n", n)
	if !fit.Finite(r.estimates[0].Value, r.estimates[1].Value, n) {
		return r, series.OutOfRange()
	}
	return r, nil
}

func (s relating) fitLine(p pairs) (r relation, err error) {
	if s.model == powerModel {
		p.x, p.y = vector.Logs(p.x), vector.Logs(p.y)
	}
	line, ok := fit.StraightLine(p.x, p.y)
	if !ok || !fit.Finite(line.Sxx, line.Syy, line.Slope) {
		return r, series.OutOfRange()
	}
	r2 := line.RSquared()
	if slices.Min(p.y) == slices.Max(p.y) {
		if r2 = math.NaN(); s.model == geometricModel {
			return r, phrase.Refuse(assessment.TooFewObservations, "relation.one_y")
		}
	}
	switch s.model {
	case powerModel:
		r = power(line, s.level, s.biasCorrect)
	case geometricModel:
		r = geometric(line, s.level)
	default:
		r = relation{estimates: []assessment.Estimate{interceptOf("a", line, s.level), slopeOf("b", line, 1, s.level)}, at: line.At}
		r.add("sigma", line.Sigma())
	}
	r.add("r2", r2)
	return r, nil
}

// power turns a line through logarithms into y = a*x^b. Such a line gives the
// median; the correction makes that the mean, which is what sums of weights need.
func power(line fit.Line, level float64, biasCorrect bool) relation {
	correction, applied := math.Exp(line.Sigma()*line.Sigma()/2), 1.0
	if biasCorrect {
		applied = correction
	}
	logA := interceptOf("a", line, level)
	back := func(log float64) float64 { return math.Exp(log) * applied }
	r := relation{
		estimates: []assessment.Estimate{
			{Name: "a", Value: back(logA.Value), Lower: assessment.Num(back(logA.Lower.Number())), Upper: assessment.Num(back(logA.Upper.Number()))},
			slopeOf("b", line, 1, level),
		},
		at: sizes.Weight{A: back(logA.Value), B: line.Slope}.At,
	}
	r.add("sigma", line.Sigma())
	r.add("correction", correction)
	return r
}

// geometric returns the reduced major axis, which is the same line whichever measurement is called x.
func geometric(line fit.Line, level float64) relation {
	b := math.Copysign(math.Sqrt(line.Syy/line.Sxx), line.Slope)
	if line.Slope == 0 {
		b = 0
	}
	t := fit.TQuantile(level, line.DF())
	spread := t * t * line.RSS / line.Syy / float64(line.DF())
	near, far := b*(math.Sqrt(spread+1)-math.Sqrt(spread)), b*(math.Sqrt(spread+1)+math.Sqrt(spread))
	intercept := func(slope float64) float64 { return line.MeanY - slope*line.MeanX }
	between := func(name string, value, one, other float64) assessment.Estimate {
		return assessment.Estimate{Name: name, Value: value, Lower: assessment.Num(min(one, other)), Upper: assessment.Num(max(one, other))}
	}
	return relation{
		estimates: []assessment.Estimate{between("a", intercept(b), intercept(near), intercept(far)), between("b", b, near, far)},
		at:        func(x float64) float64 { return intercept(b) + b*x },
	}
}
