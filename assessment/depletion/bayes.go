package depletion

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Removal is what drives the stock down in a [Model].
type Removal string

// The kinds of removal. With m the natural mortality of one period, and L[t] the share of the recruits R that arrive in it:
//
//	catch:   N[t+1] = N[t] exp(-m) + (L[t] R - catch[t]) exp(-m/2)
//	effort:  N[t+1] = N[t] exp(-m - q effort[t])
const (
	ByCatch  Removal = "catch"
	ByEffort Removal = "effort"
)

// Model is a Bayesian depletion model: ln CPUE is normal about ln(q times the
// stock in mid-period). Each season has its own opening stock and recruits, and
// all share q, M and the noise. Only PeriodsPerYear must be set; other zero fields take the defaults of [BayesMethod].
type Model struct {
	Removal Removal
	// M is natural mortality a year. If MSD is above 0, it has a normal prior cut at 0.
	M, MSD         float64
	PeriodsPerYear float64
	// Recruits arrive evenly from period RecruitFrom to RecruitTo, counted from 1; both are 0 if none do.
	RecruitFrom, RecruitTo int
	// NMin and NMax bound the log-uniform prior of every opening stock and every number of recruits.
	NMin, NMax float64
	// If QPriorSD is above 0, ln q has a normal prior about ln QPrior, and otherwise a flat one.
	QPrior, QPriorSD float64
	// Level is the probability within each interval.
	Level float64
	// ESS is the effective sample size to draw until.
	ESS  int
	Seed int
}

// Fishing is a season's catch and effort in every period from the first, with 0 where there was none.
type Fishing struct {
	// Label, if any, names the season in refusals.
	Label         string
	Catch, Effort []float64
}

const (
	defaultLevel = 0.8
	defaultESS   = 4000
	// priorSpan is how far the default bounds of abundance lie from the largest catch, as a factor.
	priorSpan = 1000
	// slightDent is the share of the stock caught below which the data barely tell one size from another.
	slightDent  = 0.05
	mostSeasons = 100
)

// Sample draws from the posterior until it has the effective sample size asked
// for, or a million draws. The same seed gives the same numbers on any number
// of cores. progress may be nil.
//
// It refuses with [NoDepletion] if most of the posterior lies where the catch
// makes no dent, unless the prior on q is firm enough to size the stock by itself.
func (m Model) Sample(ctx context.Context, seasons []Fishing, progress func(share float64)) (*Posterior, error) {
	m.Removal, m.Level, m.ESS = cmp.Or(m.Removal, ByCatch), cmp.Or(m.Level, defaultLevel), cmp.Or(m.ESS, defaultESS)
	if progress == nil {
		progress = func(float64) {}
	}
	if err := m.check(); err != nil {
		return nil, err
	}
	p, err := m.pose(seasons)
	if err != nil {
		return nil, err
	}
	d, err := p.draw(ctx, fit.Stage(progress, 0, 0.9))
	if err != nil {
		return nil, err
	}
	if d.rhat > failedRHat {
		return nil, phrase.Refuse(assessment.NotConverged, "depletion.bayes.not_converged", "draws", d.count)
	}
	weak := p.weakShare(d)
	if weak > 0.5 && !m.firmQ() {
		return nil, phrase.Refuse(NoDepletion, "depletion.bayes.no_depletion", "weak", phrase.Percent(weak))
	}
	return p.summarise(ctx, d, weak, fit.Stage(progress, 0.9, 1))
}

func (m Model) firmQ() bool { return m.QPriorSD > 0 && m.QPriorSD <= 1 }

func (m Model) check() error {
	recruits := m.RecruitFrom != 0 || m.RecruitTo != 0
	switch {
	case !fit.Finite(m.M, m.MSD, m.PeriodsPerYear, m.NMin, m.NMax, m.QPrior, m.QPriorSD) ||
		min(m.M, m.MSD, m.NMin, m.NMax, m.QPriorSD) < 0 || m.PeriodsPerYear <= 0 || m.QPriorSD > 0 && m.QPrior <= 0 ||
		!fit.LevelOption.Bounds.Allow(m.Level) || m.ESS < 0 || m.Removal != ByCatch && m.Removal != ByEffort:
		return phrase.Refuse(assessment.BadOption, "depletion.bayes.bad_model")
	case recruits && m.Removal == ByEffort:
		return phrase.Refuse(assessment.BadOption, "depletion.bayes.recruits_need_catch")
	case m.RecruitTo < m.RecruitFrom:
		return phrase.Refuse(assessment.BadOption, "depletion.bayes.window_backwards", "from", m.RecruitFrom, "to", m.RecruitTo)
	}
	return nil
}

// problem is a model with its data. Abundance and catch are in units of the
// largest season's catch, so that nothing depends on the user's unit.
type problem struct {
	Model
	seasons []season
	unit    float64
	// low and high bound the log of every abundance.
	low, high float64
	// logQPrior is the prior's centre.
	logQPrior float64
	// rates counts the CPUEs of all seasons.
	rates float64
}

// season is one season's data, by period.
type season struct {
	Fishing
	catch []float64
	// entry is the share of the recruits that arrives in each period.
	entry    []float64
	recruits bool
	// seen lists the periods, from 0, that have a CPUE, and logCPUE their values.
	seen    []int
	logCPUE []float64
	caught  float64
}

func (m Model) pose(seasons []Fishing) (*problem, error) {
	if err := m.checkData(seasons); err != nil {
		return nil, err
	}
	p := &problem{Model: m}
	for _, f := range seasons {
		p.unit = max(p.unit, floats.Sum(f.Catch))
	}
	if err := p.setBounds(); err != nil {
		return nil, err
	}
	for _, f := range seasons {
		s := p.newSeason(f)
		p.seasons, p.rates = append(p.seasons, s), p.rates+float64(len(s.seen))
	}
	return p, p.checkEnough()
}

func (m Model) checkData(seasons []Fishing) error {
	periods := 0
	for _, f := range seasons {
		if err := series.Check(f.Catch, f.Effort); err != nil {
			return err
		}
		if t := firstWithoutEffort(f.Catch, f.Effort); t >= 0 && m.Removal == ByEffort {
			return f.refuse(assessment.BadValue, phrase.Say("depletion.bayes.no_effort", "period", t+1))
		}
		periods += len(f.Catch)
	}
	return checkSize(len(seasons), periods)
}

func checkSize(seasons, periods int) error {
	if seasons > mostSeasons || periods > series.MostPeriods {
		return phrase.Refuse(assessment.BadValue, "depletion.bayes.too_large", "seasons", mostSeasons, "periods", series.MostPeriods)
	}
	return nil
}

func (f Fishing) refuse(code string, text phrase.Phrase) error {
	return &phrase.Refusal{Code: code, Text: series.Season{Label: f.Label}.About(text)}
}

func (p *problem) setBounds() error {
	if p.unit == 0 {
		p.unit = 1 // refused later, for having no CPUE
		return nil
	}
	p.NMin, p.NMax = cmp.Or(p.NMin, p.unit/priorSpan), cmp.Or(p.NMax, p.unit*priorSpan)
	p.low, p.high, p.logQPrior = math.Log(p.NMin/p.unit), math.Log(p.NMax/p.unit), math.Log(cmp.Or(p.QPrior, 1))
	const widest = 600 // beyond this, a sum of abundances may overflow
	switch {
	case !fit.Finite(2 * p.unit):
		return series.OutOfRange()
	case p.NMax <= 2*p.unit:
		return phrase.Refuse(assessment.BadOption, "depletion.bayes.n_max_too_low", "n_max", p.NMax, "catch", p.unit)
	case p.NMin >= p.NMax:
		return phrase.Refuse(assessment.BadOption, "depletion.bayes.bounds_backwards", "n_min", p.NMin, "n_max", p.NMax)
	case p.low < -widest || p.high > widest || p.low == p.high:
		return series.OutOfRange()
	}
	return nil
}

func (p *problem) newSeason(f Fishing) season {
	s := season{Fishing: f, catch: make([]float64, len(f.Catch)), entry: make([]float64, len(f.Catch))}
	from, to := max(p.RecruitFrom, 1), min(p.RecruitTo, len(f.Catch))
	for t := from; t <= to; t++ {
		s.entry[t-1], s.recruits = 1/float64(to-from+1), true
	}
	for t, c := range f.Catch {
		s.catch[t] = c / p.unit
		if c > 0 && f.Effort[t] > 0 {
			s.seen, s.logCPUE = append(s.seen, t), append(s.logCPUE, math.Log(c)-math.Log(p.unit)-math.Log(f.Effort[t]))
		}
	}
	s.caught = floats.Sum(s.catch)
	return s
}

func (p *problem) checkEnough() error {
	needed := 3 + max(1, len(p.seasons))
	for _, s := range p.seasons {
		if len(s.seen) == 0 {
			return s.refuse(assessment.TooFewObservations, phrase.Say("depletion.bayes.no_cpue"))
		}
		if s.recruits {
			needed++
			if s.seen[len(s.seen)-1]+1 < p.RecruitFrom {
				return s.refuse(assessment.TooFewObservations, phrase.Say("depletion.bayes.recruits_unseen"))
			}
		}
	}
	if int(p.rates) < needed {
		return phrase.Refuse(assessment.TooFewObservations, "depletion.bayes.too_few", "count", int(p.rates), "needed", needed)
	}
	return nil
}

// The prior of the precision of ln CPUE is a gamma distribution.
const (
	precisionShape = 0.01
	precisionRate  = 0.01
)

// logPriorM is the log of M's prior density, less a constant.
func (p *problem) logPriorM(m float64) float64 {
	switch {
	case m < 0:
		return math.Inf(-1)
	case p.MSD == 0:
		return 0
	}
	z := (m - p.M) / p.MSD
	return -z * z / 2
}

func (p *problem) within(logAbundance float64) bool {
	return logAbundance >= p.low && logAbundance <= p.high
}

// halfSurvival is the share of the stock that escapes natural death for half a period.
func (p *problem) halfSurvival(m float64) float64 { return math.Exp(-m / p.PeriodsPerYear / 2) }
