package production

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// deluryProblem is a [DeLuryModel] as a sum of squares in x = (ln N[0], each
// sector's ln q, each year's d). The residuals are those of the catches, then
// the indices, then d, each over its standard deviation. It is safe for concurrent use.
type deluryProblem struct {
	DeLuryModel
	// catches has an element for each sector, and indices one for each index that is kept.
	catches, indices []component
	dropped          []string
	residualCount    int
}

// component is the fitted observations of one sector or index.
type component struct {
	name   string
	timing Timing
	years  []int
	// logs holds the logarithm of each index value, or of each catch over its effort.
	logs []float64
	// scales turns a residual into standard deviations; shares is each one's part of the total weight.
	scales, shares []float64
	// unfitted holds the observations in the model's years that are not fitted.
	fitted, unfitted []Observation
	// first is the position of its first residual.
	first int
}

func newDeLuryProblem(m DeLuryModel) (*deluryProblem, error) {
	if err := m.check(); err != nil {
		return nil, err
	}
	p := &deluryProblem{DeLuryModel: m}
	for _, s := range m.Sectors {
		c := p.component(s.Name, MeanNumbers, s.Catches, s.Effort, m.CatchCV)
		if len(c.years) == 0 {
			return nil, phrase.Refuse(assessment.TooFewObservations, "annual-depletion.no_catch", "sector", s.Name)
		}
		p.catches, p.residualCount = append(p.catches, c), p.residualCount+len(c.years)
	}
	for _, index := range m.Indices {
		if c := p.component(index.Name, index.Timing, index.Values, slices.Repeat([]float64{1}, m.Years), m.IndexCV); len(c.years) >= 2 {
			p.indices, p.residualCount = append(p.indices, c), p.residualCount+len(c.years)
		} else {
			p.dropped = append(p.dropped, index.Name)
		}
	}
	if p.indices == nil {
		return nil, phrase.Refuse(assessment.TooFewObservations, "annual-depletion.no_index")
	}
	p.residualCount += m.Years
	return p, nil
}

func (p *deluryProblem) component(name string, timing Timing, all []Observation, effort []float64, cv float64) component {
	c := component{name: name, timing: timing, first: p.residualCount}
	for _, o := range all {
		switch {
		case o.Year < 0 || o.Year >= p.Years:
		case o.Weight == 0 || o.Value == 0 || effort[o.Year] == 0:
			c.unfitted = append(c.unfitted, o)
		default:
			c.fitted, c.years = append(c.fitted, o), append(c.years, o.Year)
			c.logs = append(c.logs, math.Log(o.Value)-math.Log(effort[o.Year]))
			c.scales, c.shares = append(c.scales, math.Sqrt(o.Weight/math.Log1p(cv*cv))), append(c.shares, o.Weight)
		}
	}
	floats.Scale(1/floats.Sum(c.shares), c.shares)
	return c
}

// start puts the stock at three years' catch, with every recruitment at the mean.
func (p *deluryProblem) start() []float64 {
	var meanCatch float64
	for _, c := range p.catches {
		for _, o := range slices.Concat(c.fitted, c.unfitted) {
			meanCatch += o.Value / float64(p.Years)
		}
	}
	x := make([]float64, 1+len(p.Sectors)+p.Years)
	x[0] = math.Log(3 * meanCatch)
	for s, c := range p.catches {
		x[1+s] = stat.Mean(c.logs, nil) - math.Log(2*meanCatch)
	}
	return x
}

func (p *deluryProblem) deviations(x []float64) []float64 { return x[1+len(p.Sectors):] }

// path is the stock's history at some x. Its numbers are multiples of N[0].
type path struct {
	q                              []float64
	n, mean, recruits, f, survival []float64
}

func (p *deluryProblem) run(x []float64) path {
	years := p.Years
	block := make([]float64, 5*years)
	h := path{
		q: vector.Map(x[1:1+len(p.Sectors)], math.Exp),
		n: block[:years], mean: block[years : 2*years], recruits: block[2*years : 3*years],
		f: block[3*years : 4*years], survival: block[4*years:],
	}
	for s, sector := range p.Sectors {
		floats.AddScaled(h.f, h.q[s], sector.Effort[:years])
	}
	n, replacement := 1.0, -math.Expm1(-p.M-h.f[0])
	for t, d := range p.deviations(x) {
		z := p.M + h.f[t]
		h.n[t], h.mean[t], h.survival[t] = n, -n*math.Expm1(-z)/z, math.Exp(-z)
		h.recruits[t] = replacement * math.Exp(d)
		n = n*h.survival[t] + h.recruits[t]
	}
	return h
}

// follow picks the one of three things that goes with a timing.
func follow[T any](timing Timing, start, mean, recruits T) T {
	switch timing {
	case StartNumbers:
		return start
	case MeanNumbers:
		return mean
	}
	return recruits
}

// logRatios fills e with the logarithm of each observation over the part of the path that it follows.
func (c component) logRatios(e []float64, h path) []float64 {
	e = e[c.first : c.first+len(c.years)]
	followed := follow(c.timing, h.n, h.mean, h.recruits)
	for i, t := range c.years {
		e[i] = c.logs[i] - math.Log(followed[t])
	}
	return e
}

func (p *deluryProblem) residuals(e, x []float64) {
	h := p.run(x)
	for s, c := range p.catches {
		part := c.logRatios(e, h)
		floats.AddConst(-x[0]-x[1+s], part)
		floats.Mul(part, c.scales)
	}
	for _, c := range p.indices {
		part := c.logRatios(e, h)
		floats.AddConst(-floats.Dot(part, c.shares), part)
		floats.Mul(part, c.scales)
	}
	floats.ScaleTo(e[len(e)-p.Years:], 1/p.RecruitSD, p.deviations(x))
}

// slopes holds, in a row for each year, the derivatives by x of the logarithms of N, mean N and recruits.
type slopes struct{ n, mean, recruits *mat.Dense }

func (p *deluryProblem) slopes(x []float64) slopes {
	h := p.run(x)
	d := slopes{mat.NewDense(p.Years, len(x), nil), mat.NewDense(p.Years, len(x), nil), mat.NewDense(p.Years, len(x), nil)}
	// throughZ adds the effect of each ln q on something that changes by this much for each unit of Z[t].
	throughZ := func(row []float64, t int, effect float64) {
		for s, sector := range p.Sectors {
			row[1+s] += effect * h.q[s] * sector.Effort[t]
		}
	}
	d.n.Set(0, 0, 1)
	for t := range p.Years {
		n, mean, recruits := d.n.RawRowView(t), d.mean.RawRowView(t), d.recruits.RawRowView(t)
		z := p.M + h.f[t]
		copy(mean, n)
		throughZ(mean, t, 1/math.Expm1(z)-1/z)
		recruits[0], p.deviations(recruits)[t] = 1, 1
		throughZ(recruits, 0, 1/math.Expm1(p.M+h.f[0]))
		if t+1 < p.Years {
			next, survivors := d.n.RawRowView(t+1), h.n[t]*h.survival[t]/h.n[t+1]
			floats.ScaleTo(next, survivors, n)
			throughZ(next, t, -survivors)
			floats.AddScaled(next, h.recruits[t]/h.n[t+1], recruits)
		}
	}
	return d
}

func (p *deluryProblem) jacobian(j *mat.Dense, x []float64) {
	d := p.slopes(x)
	fill := func(c component, catchability []float64) {
		followed := follow(c.timing, d.n, d.mean, d.recruits)
		for i, t := range c.years {
			floats.Scale(-c.scales[i], floats.AddTo(j.RawRowView(c.first+i), followed.RawRowView(t), catchability))
		}
	}
	catchability := make([]float64, len(x)) // the derivatives of a component's ln q
	for s, c := range p.catches {
		clear(catchability)
		catchability[1+s] = 1
		fill(c, catchability)
	}
	for _, c := range p.indices {
		clear(catchability)
		for i, t := range c.years {
			floats.AddScaled(catchability, -c.shares[i], follow(c.timing, d.n, d.mean, d.recruits).RawRowView(t))
		}
		fill(c, catchability)
	}
	for t := range p.Years {
		p.deviations(j.RawRowView(p.residualCount - p.Years + t))[t] = 1 / p.RecruitSD
	}
}
