package cpue

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The refusals of this method.
const (
	notEstimable = "not_estimable"
	tooFewLevels = "too_few_levels"
	tooLarge     = "model_too_large"
)

// settings say how the model is chosen and fitted.
type settings struct {
	screen, reml bool
	minDeviance  float64
	// choose is "aic", "bic" or none.
	choose string
}

// candidate is one set of random terms, fitted by maximum likelihood.
type candidate struct {
	random           terms
	parameters       int
	loglik, aic, bic float64
}

// model is the standardisation of a set of records.
type model struct {
	settings
	terms terms
	// y is the log catch rate of each record with a catch, less their mean, which is centre.
	y      []float64
	centre float64

	analysis analysis
	grid     grid
	fixed    fixedPart
	chances  []chance

	candidates []candidate
	chosen     candidate
	final      *mixed
	sigma      float64
}

// standardise leaves each term with its final role, and r with the records that the index rests on.
func standardise(ctx context.Context, r *records, ts terms, s settings, progress func(float64), out *assessment.Result) (*model, error) {
	y, err := r.positives(ts)
	if err != nil {
		return nil, err
	}
	m := &model{settings: s, terms: ts, y: y, centre: stat.Mean(y, nil)}
	floats.AddConst(-m.centre, y)
	if m.screen {
		if err := m.screenTerms(ctx, out); err != nil {
			return nil, err
		}
	}
	if err := m.prepare(ctx); err != nil {
		return nil, err
	}
	r.dropLevelsWithoutCatch(m.mains(), out)
	if m.chances, err = chances(ctx, r, m.mains(), m.grid); err != nil {
		return nil, err
	}
	return m, m.fit(ctx, progress)
}

// mains returns period and the other fixed main effects.
func (m *model) mains() terms { return m.terms.with(fixed).where((*term).isMain) }

func (m *model) screenTerms(ctx context.Context, out *assessment.Result) error {
	best, aliased, err := stepDown(ctx, m.terms, m.y)
	if err != nil {
		return err
	}
	if aliased != nil {
		out.Warn("aliased_term", "cpue-index.aliased_term", "count", len(aliased), "terms", aliased.names())
	}
	if m.analysis, err = analyse(ctx, best, m.y); err != nil {
		return err
	}
	kept := m.analysis.important(m.minDeviance)
	for _, t := range m.terms {
		if !slices.Contains(kept, t) {
			t.role = dropped
		}
	}
	return nil
}

// prepare sets up the fixed part, and refuses what cannot be fitted before any long work.
func (m *model) prepare(ctx context.Context) (err error) {
	fixedTerms, randomTerms := m.terms.with(fixed), m.terms.with(random)
	if m.grid, err = newGrid(m.mains()); err != nil {
		return err
	}
	for _, t := range randomTerms {
		if t.size == 1 {
			return phrase.Refuse(tooFewLevels, "cpue-index.one_level", "term", t.name())
		}
		if t.size == len(m.y) {
			return phrase.Refuse(tooFewLevels, "cpue-index.level_each", "term", t.name())
		}
	}
	tooWide := checkWidth(denseWidth(fixedTerms.factors(), randomTerms.factors()))
	if tooWide == nil && !m.screen {
		if m.analysis, err = analyse(ctx, fixedTerms, m.y); err != nil {
			return err
		}
	}
	if _, t := m.grid.contrast(fixedTerms); t != nil {
		return phrase.Refuse(notEstimable, "cpue-index.empty_cell", "term", t.name())
	}
	if tooWide != nil {
		return tooWide
	}
	m.fixed = newFixedPart(fixedTerms.factors(), m.y)
	for t, label := range m.terms[0].labels {
		if !m.fixed.factor.spans(m.contrast(m.terms[0], t)) {
			return phrase.Refuse(notEstimable, "cpue-index.confounded", "period", label, "terms", fixedTerms[1:].names())
		}
	}
	return nil
}

// contrast gives the marginal mean at one level of a main effect, or nil if an interaction lacks a cell for it.
func (m *model) contrast(t *term, level int) []float64 {
	weights, _ := m.grid.holding(t, level).contrast(m.terms.with(fixed))
	return weights
}

// choices lists the sets of random terms to compare: by size, then in term order.
func (m *model) choices() []terms {
	all := m.terms.with(random)
	if m.choose == none {
		return []terms{all}
	}
	sets := []terms{nil}
	for size := 1; size <= len(all); size++ {
		for _, places := range combin.Combinations(len(all), size) {
			var set terms
			for _, k := range places {
				set = append(set, all[k])
			}
			sets = append(sets, set)
		}
	}
	return sets
}

func (m *model) score(c candidate) float64 {
	if m.choose == "bic" {
		return c.bic
	}
	return c.aic
}

func (m *model) fit(ctx context.Context, progress func(float64)) error {
	n, choices := float64(len(m.y)), m.choices()
	for i, set := range choices {
		trial := newMixed(m.fixed, set.factors(), m.y)
		deviance, err := trial.optimise(ctx, false)
		if err != nil {
			return err
		}
		k := m.fixed.rank + len(set) + 1
		c := candidate{set, k, -deviance / 2, deviance + 2*float64(k), deviance + float64(k)*math.Log(n)}
		if m.candidates = append(m.candidates, c); i == 0 || m.score(c) < m.score(m.chosen) {
			m.chosen, m.final = c, trial
		}
		progress(float64(i+1) / float64(len(choices)+1))
	}
	for _, t := range m.terms.with(random) {
		if !slices.Contains(m.chosen.random, t) {
			t.role = dropped
		}
	}
	if m.reml || len(m.chosen.random) == 0 {
		if _, err := m.final.optimise(ctx, true); err != nil {
			return err
		}
		n = float64(m.df())
	}
	m.sigma = math.Sqrt(m.final.q() / n)
	return nil
}

func (m *model) df() int { return len(m.y) - m.fixed.rank }

// variance is that of one record's log catch rate about the fixed prediction.
func (m *model) variance() float64 { return m.sigma * m.sigma * (1 + floats.Sum(m.final.g)) }

// marginalMean returns a period's mean log catch rate over the grid.
func (m *model) marginalMean(t int) (mean, se float64) {
	mean, se = m.final.estimate(m.contrast(m.terms[0], t))
	return m.centre + mean, m.sigma * se
}

// ratio compares a level of a main effect with its reference level. It is NaN if the data cannot.
func (m *model) ratio(t *term, level int) float64 {
	difference, reference := m.contrast(t, level), m.contrast(t, max(0, slices.Index(t.labels, t.at)))
	if difference == nil || reference == nil {
		return math.NaN()
	}
	if floats.Sub(difference, reference); !m.fixed.factor.spans(difference) {
		return math.NaN()
	}
	value, _ := m.final.estimate(difference)
	return math.Exp(value)
}
