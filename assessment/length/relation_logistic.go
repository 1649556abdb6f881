package length

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// separated reports whether some length divides the mature from the immature, so that no slope is steep enough.
func (p pairs) separated() bool {
	lowMature, highMature, lowYoung, highYoung := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for i, x := range p.x {
		if p.y[i] > 0 {
			lowMature, highMature = min(lowMature, x), max(highMature, x)
		}
		if p.y[i] < p.n[i] {
			lowYoung, highYoung = min(lowYoung, x), max(highYoung, x)
		}
	}
	return highYoung <= lowMature || highMature <= lowYoung
}

// logit is the line height + slope*(x - centre) on the logit scale.
type logit struct{ centre, height, slope float64 }

func (l logit) at(x float64) float64 { return l.height + l.slope*(x-l.centre) }

func (l logit) share(x float64) float64 { return 1 / (1 + math.Exp(-l.at(x))) }

// misfit is the binomial negative log likelihood.
func (l logit) misfit(p pairs) (sum float64) {
	for i, x := range p.x {
		eta := l.at(x)
		sum += p.n[i]*(max(eta, 0)+math.Log1p(math.Exp(-math.Abs(eta)))) - p.y[i]*eta
	}
	return sum
}

// newton returns the same line about the centre at which the information matrix
// is diagonal, that diagonal, and Newton's step in height and slope.
func (l logit) newton(p pairs) (centred logit, information, step [2]float64) {
	weights, residuals := make([]float64, len(p.x)), make([]float64, len(p.x))
	for i, x := range p.x {
		share := l.share(x)
		weights[i], residuals[i] = p.n[i]*share*(1-share), p.y[i]-p.n[i]*share
	}
	centre := stat.Mean(p.x, weights)
	for i, x := range p.x {
		information[0], information[1] = information[0]+weights[i], information[1]+weights[i]*(x-centre)*(x-centre)
		step[0], step[1] = step[0]+residuals[i], step[1]+residuals[i]*(x-centre)
	}
	return logit{centre, l.at(centre), l.slope}, information, [2]float64{step[0] / information[0], step[1] / information[1]}
}

// logistic fits P = 1/(1 + exp(-a - b*x)) by maximum likelihood.
func logistic(p pairs, level float64) (relation, error) {
	if p.separated() {
		return relation{}, phrase.Refuse("separated", "relation.separated")
	}
	var line logit
	for range 200 {
		centred, information, step := line.newton(p)
		spread := math.Sqrt(information[1] / information[0])
		if !fit.Finite(step[0], step[1], spread) {
			break
		}
		if math.Abs(step[0])+math.Abs(step[1])*spread < 1e-10 {
			if centred.slope*spread < 1e-10 {
				return relation{}, phrase.Refuse("no_increase", "relation.no_increase")
			}
			return centred.relation(information, fit.ZQuantile(level))
		}
		// Halve a step that overshoots. Near the top, rounding hides the gain, so allow for it.
		before := centred.misfit(p)
		for size := 1.0; size > 1e-9; size /= 2 {
			if line = (logit{centred.centre, centred.height + size*step[0], centred.slope + size*step[1]}); line.misfit(p) <= before*(1+1e-9) {
				break
			}
		}
	}
	return relation{}, phrase.Refuse(assessment.NotConverged, "relation.not_converged")
}

func (l logit) relation(information [2]float64, q float64) (relation, error) {
	seAt := func(x float64) float64 { return math.Sqrt(1/information[0] + (x-l.centre)*(x-l.centre)/information[1]) }
	reaching := func(name string, height float64) assessment.Estimate {
		x := l.centre + (height-l.height)/l.slope
		return withLimits(name, x, seAt(x)/l.slope, q)
	}
	r := relation{at: l.share, estimates: []assessment.Estimate{
		withLimits("a", l.at(0), seAt(0), q), withLimits("b", l.slope, 1/math.Sqrt(information[1]), q),
		reaching("l50", 0), reaching("l95", sizes.Ln19),
	}}
	if !fit.Finite(r.estimates[2].Value, r.estimates[3].Value) {
		return r, series.OutOfRange()
	}
	return r, nil
}
