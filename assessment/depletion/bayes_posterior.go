package depletion

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
)

// Credible is a posterior median with its equal-tailed interval.
type Credible struct {
	Median float64 `json:"value"`
	Lower  float64 `json:"lower"`
	Upper  float64 `json:"upper"`
}

// Posterior is what a [Model] and the data say together.
type Posterior struct {
	// Model is the one sampled, with its defaults filled in.
	Model   Model
	Seasons []SeasonPosterior
	// Sigma is the standard deviation of ln CPUE about the fit.
	Q, Sigma, M Credible
	// PWeak is the probability that under 5% of the stock was caught in every season. The data
	// fit almost equally well at any such size, so this plateau's mass depends on Model.NMax too.
	PWeak float64
	// BayesP is the chance that new data would fit worse. It is near 0.5 however bad the fit.
	BayesP float64
	// Autocorrelation is that of each residual with the next in its season.
	Autocorrelation float64
	// RHat and ESS are the worst over the parameters.
	RHat, ESS float64
	Draws     int
}

// SeasonPosterior is the part of a [Posterior] that belongs to one season.
type SeasonPosterior struct {
	Catch float64
	// Recruits says whether the season reaches the recruitment window. If not, R is zero.
	Recruits bool
	// Total is N0 + R. F is over the periods modelled, not a year. Caught is
	// Catch / Total, and FinalRatio the stock after the last period over N0.
	N0, R, Total, F, Caught, FinalRatio Credible
	// Abundance is the stock at the start of each period, and after the last.
	Abundance []Credible
	Fit       []FittedCPUE

	n0, r, caught []float64 // the draws; n0 and r in units of the largest season's catch
}

// FittedCPUE is one period's catch rate beside the posterior median of its expectation.
type FittedCPUE struct {
	// Period counts from 1.
	Period       int
	CPUE, Fitted float64
	// Residual is ln(CPUE / Fitted).
	Residual float64
}

// Current returns the stock at the end of the last period.
func (s SeasonPosterior) Current() Credible { return s.Abundance[len(s.Abundance)-1] }

// ProbabilityCaughtAbove returns the probability that the catch exceeds that share of N0 + R.
// It is the fair test against a target F for a whole year, given as its harvest rate.
func (s SeasonPosterior) ProbabilityCaughtAbove(share float64) float64 {
	return float64(floats.Count(func(v float64) bool { return v > share }, s.caught)) / float64(len(s.caught))
}

// Weak reports whether enough of the posterior lies on the plateau for upper limits of abundance to depend on Model.NMax.
func (p *Posterior) Weak() bool { return p.PWeak > 0.05 }

// PoorFit reports whether the residuals come in runs too long for chance.
func (p *Posterior) PoorFit() bool {
	var n int
	for _, s := range p.Seasons {
		n += len(s.Fit)
	}
	return p.Autocorrelation > 2/math.Sqrt(float64(n))
}

// Settled reports whether the chains agree and reached the effective sample size asked for.
func (p *Posterior) Settled() bool { return settled(p.RHat, p.ESS, p.Model.ESS) }

func (p *problem) weakShare(d draws) float64 {
	var weak int
	for i := range d.count {
		dented := false
		for s := range p.seasons {
			dented = dented || p.seasons[s].caught/(d.columns[columnN0(s)][i]+d.columns[columnR(s)][i]) >= slightDent
		}
		if !dented {
			weak++
		}
	}
	return float64(weak) / float64(d.count)
}

func (p *problem) summarise(ctx context.Context, d draws, weak float64, progress func(float64)) (*Posterior, error) {
	seasons, err := fit.Map(ctx, len(p.seasons), progress, func(s int) (SeasonPosterior, error) { return p.summariseSeason(ctx, d, s) })
	if err != nil {
		return nil, err
	}
	of := p.newSummariser(d.count)
	out := &Posterior{
		Model: p.Model, Seasons: seasons, PWeak: weak, RHat: d.rhat, ESS: d.ess, Draws: d.count,
		Q: of.credible(d.columns[columnQ], 1), Sigma: of.credible(d.columns[columnSigma], 1), M: of.credible(d.columns[columnM], 1),
	}
	for _, misfit := range d.columns[columnMisfit] {
		out.BayesP += mathext.GammaIncRegComp(p.rates/2, misfit/2) / float64(d.count)
	}
	var products, squares float64
	for _, s := range seasons {
		for i, f := range s.Fit {
			if squares += f.Residual * f.Residual; i > 0 {
				products += f.Residual * s.Fit[i-1].Residual
			}
		}
	}
	if !fit.Finite(squares) {
		return nil, series.OutOfRange()
	}
	if squares > 0 {
		out.Autocorrelation = products / squares
	}
	return out, nil
}

// summariseSeason runs every draw through the season together, a period at a time.
func (p *problem) summariseSeason(ctx context.Context, d draws, index int) (SeasonPosterior, error) {
	s, of := &p.seasons[index], p.newSummariser(d.count)
	out := SeasonPosterior{
		Catch: floats.Sum(s.Catch), Recruits: s.recruits,
		n0: d.columns[columnN0(index)], r: d.columns[columnR(index)],
	}
	b := bundle{n: slices.Clone(out.n0), r: out.r, q: d.columns[columnQ], f: make([]float64, d.count), rate: make([]float64, d.count)}
	for _, m := range d.columns[columnM] {
		b.half = append(b.half, p.halfSurvival(m))
	}
	for t := range s.catch {
		if err := ctx.Err(); err != nil {
			return out, err
		}
		out.Abundance = append(out.Abundance, of.credible(b.n, p.unit))
		b.advance(p.Removal, s, t)
		if i := len(out.Fit); i < len(s.seen) && s.seen[i] == t {
			fitted := fit.Select(b.rate, 0.5)
			out.Fit = append(out.Fit, FittedCPUE{t + 1, s.Catch[t] / s.Effort[t], fitted * p.unit, s.logCPUE[i] - math.Log(fitted)})
		}
	}
	out.Abundance = append(out.Abundance, of.credible(b.n, p.unit))
	out.caught = floats.AddTo(make([]float64, d.count), out.n0, out.r)
	out.N0, out.R, out.Total = out.Abundance[0], of.credible(out.r, p.unit), of.credible(out.caught, p.unit)
	for i, total := range out.caught {
		out.caught[i] = s.caught / total
	}
	floats.Div(b.n, out.n0)
	out.F, out.Caught, out.FinalRatio = of.credible(b.f, 1), of.credible(out.caught, 1), of.credible(b.n, 1)
	if !fit.Finite(out.Total.Upper, out.F.Upper, out.Caught.Upper, out.FinalRatio.Upper) {
		return out, series.OutOfRange()
	}
	return out, nil
}

// bundle holds, for every draw, the stock, the F so far and the last period's expected catch rate, with what drives them.
type bundle struct{ n, f, rate, r, q, half []float64 }

func (b bundle) advance(removal Removal, s *season, t int) {
	for i, n := range b.n {
		half := b.half[i]
		if removal == ByEffort {
			f := b.q[i] * s.Effort[t]
			half *= math.Exp(-f / 2)
			b.n[i], b.f[i], b.rate[i] = n*half*half, b.f[i]+f, b.q[i]*n*half
			continue
		}
		b.n[i] = n*(half*half) + (s.entry[t]*b.r[i]-s.catch[t])*half
		mid := (n + b.n[i]) / 2
		b.f[i], b.rate[i] = b.f[i]+s.catch[t]/mid, b.q[i]*mid
	}
}

// summariser finds intervals in scratch space of its own.
type summariser struct {
	level   float64
	scratch []float64
}

func (p *problem) newSummariser(draws int) summariser {
	return summariser{p.Level, make([]float64, draws)}
}

func (s summariser) credible(values []float64, unit float64) Credible {
	copy(s.scratch, values)
	at := func(p float64) float64 { return unit * fit.Select(s.scratch, p) }
	return Credible{Median: at(0.5), Lower: at((1 - s.level) / 2), Upper: at((1 + s.level) / 2)}
}
