package age

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// ADAPTMethod is the method adapt: a VPA whose last year's F is fitted to indices of abundance.
var ADAPTMethod = method("adapt", configureADAPT, []assessment.TableSpec{indicesTable, indexInfoTable}, backwardOptions, []assessment.Option{
	{Name: "estimate_ages", Type: assessment.Integer, List: true, Bounds: assessment.AtLeast(0)},
	{Name: "selectivity_years", Type: assessment.Integer, Default: "5", Bounds: assessment.AtLeast(1).AtMost(mostYears)},
	fit.LevelOption,
})

// mostSelectivityPasses ends the inner loop of one evaluation, which then counts as failed.
const mostSelectivityPasses = 5000

// adapt has a parameter ln F for the last year at each estimated age.
type adapt struct {
	backward
	estimated        []int
	selectivityYears int
}

func configureADAPT(in *assessment.Input, s *stock) (model, error) {
	o := in.Options
	m := adapt{backward: readBackward(o), selectivityYears: o.Int("selectivity_years")}
	if !o.Has("estimate_ages") {
		ages := s.bestSeenAges()
		if ages == nil {
			return nil, phrase.Refuse(notIdentifiable, "adapt.nothing_seen", "year", s.lastYear())
		}
		s.setAges(o, "estimate_ages", ages...)
	}
	ages, err := s.readAges(o, "estimate_ages", s.top()-1)
	slices.Sort(ages)
	m.estimated = slices.Compact(ages)
	return m, err
}

// seen reports whether an index, of a single age if that is asked for, has seen the animals now of this age.
func (s *stock) seen(age int, single bool) bool {
	return slices.ContainsFunc(s.indices, func(x index) bool {
		return (!single || x.youngest == x.oldest) && x.sawCohort(s.last(), age)
	})
}

// bestSeenAges returns the ages that a single-age index has seen, or failing those the seen age with the largest catch.
func (s *stock) bestSeenAges() []int {
	var single, largest []int
	totals := s.totalCatches()
	for a := range s.top() {
		if s.seen(a, true) {
			single = append(single, a)
		}
		if s.seen(a, false) && (largest == nil || totals[a] > totals[largest[0]]) {
			largest = []int{a}
		}
	}
	if single != nil {
		return single
	}
	return largest
}

func (m adapt) fit(ctx context.Context, s *stock) (*solution, error) {
	for _, a := range m.estimated {
		if !s.seen(a, false) {
			return nil, phrase.Refuse(notIdentifiable, "adapt.unseen", "age", s.firstAge+a, "year", s.lastYear())
		}
	}
	e, err := problem{
		population: func(x []float64) population { return m.population(ctx, s, x) },
		components: func(_ []float64, p population) []component { return s.indexComponents(p) },
	}.solve(ctx, slices.Repeat([]float64{math.Log(startF)}, len(m.estimated)))
	if err != nil {
		return nil, err
	}
	found, err := e.accept(s, m.advice(s, e.X))
	if err != nil {
		return nil, err
	}
	found.selectivity = s.recentSelectivity(found.population)
	found.recruitsKnown = m.estimated[0] == 0 && s.recruitsSurveyed()
	found.report = func(r *reporter) {
		r.out.Notes = append(r.out.Notes, phrase.Say("adapt.note.exact_catches"))
		table := r.out.AddTable("parameters", "parameter", "age", "value", "cv", "lower", "upper")
		for i, a := range m.estimated {
			table.Add(append([]assessment.Cell{assessment.Str("f"), r.age(a)}, r.parameter(i)...)...)
		}
	}
	return found, nil
}

// advice names the ages whose F has run away, as that of a cohort seen only when young may.
func (m adapt) advice(s *stock, x []float64) phrase.Phrase {
	var lost, kept []int
	for i, a := range m.estimated {
		if f := math.Exp(x[i]); f > mostF || f < leastF*leastF {
			lost = append(lost, a)
		} else {
			kept = append(kept, a)
		}
	}
	if lost == nil || kept == nil {
		return phrase.Say("adapt.advice")
	}
	return phrase.Say("adapt.advice_ages", "count", len(lost), "lost", s.nameAges(lost), "kept", s.nameAges(kept))
}

func (m adapt) population(ctx context.Context, s *stock, x []float64) population {
	p, estimates := s.newPopulation(), make([]float64, len(x))
	for i := range x {
		estimates[i] = math.Exp(x[i])
	}
	terminal := slices.Repeat([]float64{stat.Mean(estimates, nil)}, s.top())
	for i, a := range m.estimated {
		terminal[a] = estimates[i]
	}
	if len(m.estimated) < s.top() && !m.followSelectivity(ctx, s, p, terminal) {
		terminal = slices.Repeat([]float64{math.NaN()}, s.top())
	}
	m.fromTerminal(s, p, terminal, 0)
	return p
}

// followSelectivity sets the terminal F of the ages not estimated from recent
// selectivity, which itself depends on them, and reports whether the two came to agree.
func (m adapt) followSelectivity(ctx context.Context, s *stock, p population, terminal []float64) bool {
	first := max(0, s.last()-m.selectivityYears)
	for pass := 0; pass < mostSelectivityPasses && ctx.Err() == nil; pass++ {
		m.fromTerminal(s, p, terminal, first)
		selectivity := s.relativeF(p, first, s.last())
		var sumF, sumSelectivity float64
		for _, a := range m.estimated {
			sumF, sumSelectivity = sumF+terminal[a], sumSelectivity+selectivity[a]
		}
		for a := range terminal {
			if !slices.Contains(m.estimated, a) {
				terminal[a] = selectivity[a] * sumF / sumSelectivity
			}
		}
		if settled(p.f[s.last()][:s.top()], terminal, 1e-12) {
			return true
		}
	}
	return false
}
