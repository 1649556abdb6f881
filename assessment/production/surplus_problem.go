package production

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The bounds of depletion and shape, when they are estimated.
const (
	leastDepletion, mostDepletion = 0.05, 1.5
	leastShape, mostShape         = 0.05, 5
)

// surplusProblem is the sum of squares as a function of x = (ln r, ln K, then
// ln depletion and ln shape if estimated). It holds scratch space, so each goroutine needs its own.
type surplusProblem struct {
	Series
	SurplusSettings
	box fit.Box
	// names holds the estimate that each element of x stands for.
	names []string
	// years lists the fitted years, counted from 0; the first qYears of them set catchability.
	years  []int
	qYears int
	// observed holds the index in those years, over indexUnit, as a logarithm unless residuals are plain.
	observed  []float64
	indexUnit float64
	// spread is the sum of squares of observed about its mean.
	spread float64
	// powers is nil unless the shape is fixed.
	powers *powerTable

	shares, modelled []float64
}

func newSurplusProblem(data Series, settings SurplusSettings) (*surplusProblem, error) {
	if len(data.Index) != len(data.Catch) || !allAmounts(data.Catch) ||
		slices.ContainsFunc(data.Index, func(v float64) bool { return v <= 0 || math.IsInf(v, 0) }) {
		return nil, badSeries()
	}
	p := &surplusProblem{Series: data, SurplusSettings: settings}
	p.estimate("r", p.RMin, p.RMax)
	p.estimate("k", p.KMin, p.KMax)
	if p.FitDepletion {
		p.estimate("depletion", leastDepletion, mostDepletion)
	}
	if p.FitShape {
		p.estimate("shape", leastShape, mostShape)
	} else {
		p.powers = newPowerTable(p.Shape)
	}
	var index []float64
	for t, v := range p.Index {
		if year := p.FirstYear + t; !math.IsNaN(v) && year <= p.FitUntil {
			if p.years, index = append(p.years, t), append(index, v); year <= p.QUntil {
				p.qYears++
			}
		}
	}
	if err := p.check(index); err != nil {
		return nil, err
	}
	p.indexUnit = floats.Max(index)
	p = p.observing(vector.Map(index, func(v float64) float64 {
		if p.PlainResiduals {
			return v / p.indexUnit
		}
		return math.Log(v) - math.Log(p.indexUnit)
	}))
	p.spread = stat.Variance(p.observed, nil) * float64(len(index)-1)
	return p, nil
}

func (p *surplusProblem) estimate(name string, least, most float64) {
	p.names = append(p.names, name)
	p.box.Lower, p.box.Upper = append(p.box.Lower, math.Log(least)), append(p.box.Upper, math.Log(most))
}

func (p *surplusProblem) check(index []float64) error {
	switch needed := 4 + len(p.names); {
	case len(index) < needed:
		return phrase.Refuse(assessment.TooFewObservations, "production.too_few", "count", len(index), "needed", needed)
	case constant(index):
		return phrase.Refuse(NoContrast, "production.flat_index")
	case floats.Max(p.Catch) == 0:
		return phrase.Refuse(NoContrast, "production.no_catch")
	case !allPositive(p.RMin, p.RMax, p.KMin, p.KMax, p.Depletion) || !allAmounts([]float64{p.Shape}):
		return badSettings()
	case p.RMin > p.RMax:
		return crossedOptions("r_min", p.RMin, "r_max", p.RMax)
	case p.KMin > p.KMax:
		return crossedOptions("k_min", p.KMin, "k_max", p.KMax)
	case p.qYears == 0:
		return phrase.Refuse(assessment.BadOption, "production.no_q_years", "until", p.QUntil, "first", p.FirstYear+p.years[0])
	}
	return nil
}

func crossedOptions(lowName string, low float64, highName string, high float64) error {
	return phrase.Refuse(assessment.BadOption, "production.crossed_options",
		"low_name", lowName, "low", phrase.Exact(low), "high_name", highName, "high", phrase.Exact(high))
}

// observing returns a copy that fits other observations and has its own scratch space.
func (p *surplusProblem) observing(observed []float64) *surplusProblem {
	other := *p
	other.observed = observed
	other.shares, other.modelled = make([]float64, len(p.Catch)+1), make([]float64, len(p.years))
	return &other
}

func (p *surplusProblem) stock(x []float64) Stock {
	s := Stock{R: math.Exp(x[0]), K: math.Exp(x[1]), Shape: p.Shape, Depletion: p.Depletion}
	if p.FitDepletion {
		s.Depletion = math.Exp(x[2])
	}
	if p.FitShape {
		s.Shape = math.Exp(x[len(x)-1])
	}
	return s
}

// objective is the share of the index's variation left unexplained, or +Inf if the stock collapses.
func (p *surplusProblem) objective(x []float64) float64 {
	if !p.stock(x).run(p.shares, p.Catch, p.powers) {
		return math.Inf(1)
	}
	ss, _ := p.compare()
	if math.IsNaN(ss) {
		return math.Inf(1)
	}
	return ss / p.spread
}

// compare fits the index to the last run. It returns the sum of squares and
// catchability (its logarithm, unless residuals are plain), and leaves the fitted values in modelled.
func (p *surplusProblem) compare() (ss, q float64) {
	modelled, observed := p.modelled, p.observed
	for i, t := range p.years {
		modelled[i] = p.exposed(p.shares[t], p.shares[t+1])
	}
	if early := modelled[:p.qYears]; p.PlainResiduals {
		q = floats.Dot(observed[:p.qYears], early) / floats.Dot(early, early)
		floats.Scale(q, modelled)
	} else {
		for i, v := range modelled {
			modelled[i] = quickLog(v)
		}
		q = (floats.Sum(observed[:p.qYears]) - floats.Sum(early)) / float64(p.qYears)
		floats.AddConst(q, modelled)
	}
	for i, v := range modelled {
		ss += (observed[i] - v) * (observed[i] - v)
	}
	return ss, q
}

// solution puts a feasible x into the units of the data.
func (p *surplusProblem) solution(x []float64) Surplus {
	s := Surplus{Stock: p.stock(x), problem: p, x: x}
	s.run(p.shares, p.Catch, p.powers)
	s.SS, s.Q = p.compare()
	s.R2 = 1 - s.SS/p.spread
	if p.PlainResiduals {
		s.SS *= p.indexUnit * p.indexUnit
	} else {
		s.Q = math.Exp(s.Q)
	}
	s.Q *= p.indexUnit / s.K
	s.Biomass, s.F = floats.ScaleTo(make([]float64, len(p.shares)), s.K, p.shares), make([]float64, len(p.Catch))
	for t, c := range p.Catch {
		s.F[t] = c / p.exposed(s.Biomass[t], s.Biomass[t+1])
	}
	return s
}
