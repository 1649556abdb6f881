package age

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// ICAMethod is the method ica: Integrated Catch-at-Age, separable in recent years and a VPA before them.
var ICAMethod = alsoCommon(method("ica", configureICA, []assessment.TableSpec{indicesTable, indexInfoTable}, []assessment.Option{
	{Name: "separable_years", Type: assessment.Integer, Default: "6", Bounds: assessment.AtLeast(3)},
	{Name: "reference_age", Type: assessment.Integer, Bounds: assessment.AtLeast(0)},
	{Name: "last_selectivity", Type: assessment.Number, Default: "1", Bounds: assessment.Above(0)},
	{Name: "early_years", Type: assessment.Text, Default: "joint", Choices: []string{"joint", "held"}},
	fit.LevelOption,
}), "separable_years", "reference_age")

const (
	mostHeldRounds = 100
	// heldReach is how much further from 0 than in the joint fit the logarithms may go, in rounds that will ever settle.
	heldReach = 50
)

// ica has these parameters, in order: ln F at the reference age in each
// separable year; ln S below the last true age, but for the reference age;
// ln N in the last year; and ln N at the last true age in the other separable years.
type ica struct {
	separableYears, referenceAge int
	lastSelectivity              float64
	// held freezes the early years during each search.
	held bool
}

// integrated is the model laid over one stock.
type integrated struct {
	ica
	*stock
	// first is the first separable year.
	first int
}

func configureICA(in *assessment.Input, s *stock) (model, error) {
	o := in.Options
	reference, err := s.readAge(o, "reference_age", min(s.peak()+1, s.top()-1), s.top()-1)
	return ica{
		separableYears: o.Int("separable_years"), referenceAge: reference,
		lastSelectivity: o.Number("last_selectivity"), held: o.Text("early_years") == "held",
	}, err
}

func (m ica) fit(ctx context.Context, s *stock) (*solution, error) {
	w := integrated{ica: m, stock: s, first: max(0, s.years()-m.separableYears)}
	e, err := problem{population: w.population, components: w.components}.solve(ctx, w.start())
	advice := phrase.Say("ica.advice")
	if err == nil && m.held && w.first > 0 && e.Converged {
		e, err = w.hold(ctx, e.X)
		advice = phrase.Say("ica.advice.held")
	}
	if err != nil {
		return nil, err
	}
	found, err := e.accept(s, advice)
	if err != nil {
		return nil, err
	}
	found.selectivity, found.recruitsKnown, found.report = w.selectivity(e.X), s.recruitsSurveyed(), w.report
	return found, nil
}

// hold alternates a search with the early years frozen and a fresh VPA of them, until the parameters settle.
// The rounds may instead run away, and then end before the numbers overflow.
func (w integrated) hold(ctx context.Context, x []float64) (*estimation, error) {
	runaway := floats.Norm(x, math.Inf(1)) + heldReach
	for round := 1; ; round++ {
		early := w.population(x)
		e, err := problem{components: w.components, population: func(x []float64) population {
			p := w.separable(x, w.selectivity(x))
			copy(p.n, early.n[:w.first])
			copy(p.f, early.f[:w.first])
			return p
		}}.solve(ctx, x)
		if err != nil {
			return nil, err
		}
		still := floats.Distance(x, e.X, math.Inf(1)) < 1e-5
		if still || !e.Converged || round == mostHeldRounds || floats.Norm(e.X, math.Inf(1)) > runaway {
			e.population, e.Converged = w.population, e.Converged && still
			return e, nil
		}
		x = e.X
	}
}

// The places among the parameters of a year's F, an age's selectivity, and the two edges of the numbers.

func (w integrated) fullF(y int) int { return y - w.first }

func (w integrated) selectivityAt(a int) int {
	if a > w.referenceAge {
		a--
	}
	return w.fullF(w.years()) + a
}

func (w integrated) lastYearN(a int) int { return w.selectivityAt(w.top()) + a }

func (w integrated) topN(y int) int { return w.lastYearN(w.top()+1) + y - w.first }

func (w integrated) start() []float64 {
	g, top := w.startSelectivity(), w.top()
	g[top] = w.lastSelectivity
	x := slices.Repeat([]float64{math.Log(startF)}, w.years()-w.first)
	x = append(x, slices.Delete(vector.Logs(g[:top]), w.referenceAge, w.referenceAge+1)...)
	for a := range top + 1 {
		x = append(x, w.startLogN(w.last(), a, g))
	}
	for y := w.first; y < w.last(); y++ {
		x = append(x, w.startLogN(y, top, g))
	}
	return x
}

func (w integrated) selectivity(x []float64) []float64 {
	selectivity := slices.Repeat([]float64{w.lastSelectivity}, w.ages())
	for a := range w.top() {
		if selectivity[a] = 1; a != w.referenceAge {
			selectivity[a] = math.Exp(x[w.selectivityAt(a)])
		}
	}
	return selectivity
}

// separable returns a population with only its separable years filled in.
func (w integrated) separable(x, selectivity []float64) population {
	p, top := w.newPopulation(), w.top()
	for y := w.last(); y >= w.first; y-- {
		floats.ScaleTo(p.f[y], math.Exp(x[w.fullF(y)]), selectivity)
		for a := range top + 1 {
			switch {
			case y == w.last():
				p.n[y][a] = math.Exp(x[w.lastYearN(a)])
			case a == top:
				p.n[y][a] = math.Exp(x[w.topN(y)])
			default:
				p.n[y][a] = p.n[y+1][a+1] / w.survival.at(y, a, p.f[y][a])
			}
		}
		w.fromCatch(p, y, top+1, p.f[y][top])
	}
	return p
}

func (w integrated) population(x []float64) population {
	selectivity := w.selectivity(x)
	p := w.separable(x, selectivity)
	backward{equation: baranov, topF: func(below []float64) float64 {
		var sum float64
		for a := 1; a < len(below); a++ {
			sum += below[a] / selectivity[a]
		}
		return w.lastSelectivity * sum / float64(len(below)-1)
	}}.before(w.stock, p, w.first, 0)
	return p
}

func (w integrated) components(_ []float64, p population) []component {
	return append([]component{w.catchComponent(p, w.first, w.top()+1, 1)}, w.indexComponents(p)...)
}

func (w integrated) report(r *reporter) {
	r.addParameter("f_full", w.fullF(w.last()))
	selectivity := r.out.AddTable("selectivity", "age", "selectivity")
	for a, v := range r.selectivity {
		selectivity.Add(r.age(a), assessment.Num(v))
	}
	parameters := r.out.AddTable("parameters", "parameter", "year", "age", "value", "cv", "lower", "upper")
	var none assessment.Cell
	add := func(name string, year, age assessment.Cell, i int) {
		parameters.Add(append([]assessment.Cell{assessment.Str(name), year, age}, r.parameter(i)...)...)
	}
	for y := w.first; y < w.years(); y++ {
		add("f_full", r.year(y), none, w.fullF(y))
	}
	for a := range w.top() {
		if a != w.referenceAge {
			add("selectivity", none, r.age(a), w.selectivityAt(a))
		}
	}
	for a := range w.top() + 1 {
		add("n_last_year", none, r.age(a), w.lastYearN(a))
	}
	for y := w.first; y < w.last(); y++ {
		add("n_last_age", r.year(y), none, w.topN(y))
	}
	r.addCatchFit(w.first, w.top()+1)
}
