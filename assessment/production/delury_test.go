package production

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

// simulateDeLury makes two sectors and three indices from a random stock with M 0.3. It returns the true numbers too.
func simulateDeLury(random *rand.Rand, noise float64) (request, []float64) {
	fishery, indices := assessment.NewTable("year", "sector", "catch", "effort"), assessment.NewTable("year", "index", "value", "timing", "lag")
	observe := func(v float64) assessment.Cell { return assessment.Num(v * math.Exp(noise*random.NormFloat64())) }
	years, q := 10+random.IntN(10), []float64{between(random, 0.1, 0.6), between(random, 0.05, 0.3)}
	n, replacement := []float64{math.Pow(10, between(random, 4, 8))}, 0.0
	for t := range years {
		effort := []float64{between(random, 0.3, 2), between(random, 0.3, 2)}
		z := 0.3 + floats.Dot(q, effort)
		if t == 0 {
			replacement = n[0] * (1 - math.Exp(-z))
		}
		mean, recruits := n[t]*(1-math.Exp(-z))/z, replacement*math.Exp(0.4*random.NormFloat64())
		for s, name := range []string{"traps", "divers"} {
			fishery.Add(assessment.Int(2000+t), assessment.Str(name), observe(q[s]*effort[s]*mean), assessment.Num(effort[s]))
		}
		indices.Add(assessment.Int(2000+t), assessment.Str("opening"), observe(n[t]/7), assessment.Str("start"))
		indices.Add(assessment.Int(2000+t), assessment.Str("survey"), observe(mean/3), assessment.Str("mean"))
		indices.Add(assessment.Int(1998+t), assessment.Str("larvae"), observe(recruits*9), assessment.Str("recruits"), assessment.Int(2))
		n = append(n, n[t]*math.Exp(-z)+recruits)
	}
	for i, row := range indices.Rows {
		indices.Rows[i] = append(row, "")[:5]
	}
	return request{AnnualDepletionMethod, map[string]*assessment.Table{"fishery": fishery, "indices": indices}, "m=0.3 profile=false"}, n[:years]
}

func deluryProblemOf(t *testing.T, r request) *deluryProblem {
	t.Helper()
	in, err := r.method.Check(assessment.Request{Tables: r.tables, Options: map[string]string{"m": "0.3"}})
	if err != nil {
		t.Fatal(err)
	}
	m := DeLuryModel{M: 0.3, CatchCV: 0.1, IndexCV: 0.25, RecruitSD: 0.7}
	m.Sectors, _, m.Years, _ = readSectors(in.Table("fishery"))
	m.Indices, _ = readIndices(in.Table("indices"), 2000)
	m.Indices[0].Values[1].Weight = 4
	p, err := newDeLuryProblem(m)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func jiggled(random *rand.Rand, x []float64) []float64 {
	return vector.Map(x, func(v float64) float64 { return v + 0.7*random.NormFloat64() })
}

func TestTheDeLuryJacobianMatchesDifferences(t *testing.T) {
	random := fit.Stream(1, 0)
	r, _ := simulateDeLury(random, 0.1)
	p := deluryProblemOf(t, r)
	x := jiggled(random, p.start())
	differences := fit.Marquardt{N: p.residualCount, Residuals: p.residuals, Central: true, Step: 1e-5}
	if !mat.EqualApprox(p.search().JacobianAt(x), differences.JacobianAt(x), 1e-6) {
		t.Error("they differ")
	}
}

func TestNoRandomStartFindsABetterDeLuryFit(t *testing.T) {
	for seed := range 10 * *simulations {
		random := fit.Stream(seed, 0)
		r, _ := simulateDeLury(random, between(random, 0.02, 0.3))
		p := deluryProblemOf(t, r)
		got, err := p.Fit(t.Context())
		for range 5 {
			other, _ := p.search().Minimise(t.Context(), jiggled(random, p.start()))
			boundless := floats.Max(p.run(other.X).f) < untouchedF
			if err != nil && !boundless || err == nil && other.Value/2 < got.Objective-1e-6 {
				t.Errorf("seed %d: got %v (%v), but another start gives %v", seed, got.Objective, err, other.Value/2)
			}
		}
	}
}

func TestExactCatchesAndIndicesGiveBackTheirStock(t *testing.T) {
	for seed := range 10 {
		r, truth := simulateDeLury(fit.Stream(seed, 0), 0)
		for i, n := range r.with("recruit_sd=100").answer(t).Table("population").Numbers("n") {
			wantNear(t, "the stock", n, truth[i], 1e-3)
		}
	}
}

func TestRowsOutOfTheFitChangeNothing(t *testing.T) {
	r, _ := simulateDeLury(fit.Stream(1, 0), 0.1)
	unfitted := func(catch, weight string) *assessment.Result {
		return r.edited("fishery", func(f *assessment.Table) {
			f.Columns, f.Rows[4] = append(f.Columns, "weight"), append(f.Rows[4], weight)
			f.Rows[4][2] = catch
		}).edited("indices", func(i *assessment.Table) {
			i.Rows = append(i.Rows, []string{"2003", "lonely", "5" + catch, "mean", ""}, []string{"1950", "survey", "5" + catch, "mean", ""})
		}).answer(t)
	}
	want := unfitted("", "")
	for _, got := range []*assessment.Result{unfitted("0", "1"), unfitted("12345", "0")} {
		wantNear(t, "the stock", value(t, got, "n_last"), value(t, want, "n_last"), 1e-5)
	}
	if !want.Warned("index_dropped") {
		t.Errorf("got %v", warnings(want))
	}
}

func TestAClosedLastYearHasNoFToProfile(t *testing.T) {
	r, _ := simulateDeLury(fit.Stream(1, 0), 0.05)
	result := r.edited("fishery", func(f *assessment.Table) {
		for _, row := range f.Rows[len(f.Rows)-2:] {
			row[2], row[3] = "0", "0"
		}
	}).with("profile=true").answer(t)
	if n, _ := result.Estimate("n_last"); value(t, result, "f_last") != 0 || !(n.Lower.Number() < n.Value && n.Value < n.Upper.Number()) {
		t.Errorf("got %+v", result.Estimates)
	}
}

func TestAnnualDepletionRefusesWhatItCannotAnswer(t *testing.T) {
	r, _ := simulateDeLury(fit.Stream(1, 0), 0.1)
	for _, c := range []struct {
		table, code string
		edit        func(*assessment.Table)
	}{
		{"fishery", assessment.BadValue, func(f *assessment.Table) { f.Rows = f.Rows[1:] }},
		{"fishery", assessment.BadValue, func(f *assessment.Table) { f.Rows = f.Rows[:len(f.Rows)-1] }},
		{"fishery", assessment.BadValue, func(f *assessment.Table) { f.Rows = append(f.Rows, f.Rows[0]) }},
		{"fishery", assessment.TooFewObservations, func(f *assessment.Table) { f.Rows = f.Rows[:14] }},
		{"indices", assessment.BadValue, func(i *assessment.Table) { i.Rows[3][3] = "mean" }},
		{"indices", assessment.BadValue, func(i *assessment.Table) { i.Rows[0][3] = "spring" }},
		{"indices", assessment.TooFewObservations, func(i *assessment.Table) { i.Rows = i.Rows[:3] }},
	} {
		r.edited(c.table, c.edit).refused(t, c.code)
	}
	r.scaled("fishery", "catch", 0).refused(t, assessment.TooFewObservations)
}
