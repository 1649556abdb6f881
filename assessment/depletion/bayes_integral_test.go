package depletion_test

import (
	"cmp"
	"encoding/csv"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
)

const belizeFile = "../../testdata/data/sim-belize-season.csv"

// belize returns periods of the simulated Belize season, which has a row for each.
func belize(t testing.TB, first, last int) (f depletion.Fishing) {
	t.Helper()
	file, err := os.Open(belizeFile)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[first : last+1] {
		catch, _ := assessment.ParseNumber(row[1])
		effort, _ := assessment.ParseNumber(row[2])
		f.Catch, f.Effort = append(f.Catch, catch), append(f.Effort, effort)
	}
	return f
}

// integral sums a posterior over a grid, straight from the model's equations. It shares
// nothing with the sampler: q is an axis of the grid, and only the precision is integrated by formula.
type integral struct {
	depletion.Model
	seasons []depletion.Fishing
	// The axes; n0 and r hold logs.
	n0, r, m []float64
	// qReach, if set, is how far the axis of ln q goes either way.
	qReach float64
	// visit hears the weight of each cell, with the last season's ln N0, the largest share caught and ln q.
	visit func(weight, logN0, caught, logQ float64)
}

func midpoints(low, high float64, n int) []float64 {
	half := (high - low) / float64(n) / 2
	return floats.Span(make([]float64, n), low+half, high-half)
}

// residuals returns ln(CPUE / stock in mid-period), or nil if the stock runs out.
func (g *integral) residuals(f depletion.Fishing, n, r, m, q float64) (all []float64) {
	m /= g.PeriodsPerYear
	whole, half := math.Exp(-m), math.Exp(-m/2)
	all = make([]float64, 0, len(f.Catch))
	for t, catch := range f.Catch {
		var entering float64
		if t+1 >= g.RecruitFrom && t+1 <= g.RecruitTo {
			entering = r / float64(g.RecruitTo-g.RecruitFrom+1)
		}
		next := n*whole + (entering-catch)*half
		mid := (n + next) / 2
		if g.Removal == depletion.ByEffort {
			next = n * math.Exp(-m-q*f.Effort[t])
			mid = math.Sqrt(n * next)
		}
		if next <= 0 {
			return nil
		}
		if n = next; f.Effort[t] > 0 {
			all = append(all, math.Log(catch/f.Effort[t]/mid))
		}
	}
	return all
}

// sums holds the number of some residuals, their sum and the sum of their squares.
type sums struct{ n, sum, squares float64 }

func sumsOf(residuals []float64) sums {
	return sums{float64(len(residuals)), floats.Sum(residuals), floats.Dot(residuals, residuals)}
}

// cell is a point of the grid of N0 and R, with the share caught and the residuals that it gives.
type cell struct {
	logN0, caught float64
	sums
}

// cells returns those points of one season's grid at which the stock lasts.
func (g *integral) cells(f depletion.Fishing, m float64) (all []cell) {
	recruits := g.r
	if len(f.Catch) < g.RecruitFrom {
		recruits = []float64{math.Inf(-1)}
	}
	for _, logN0 := range g.n0 {
		for _, logR := range recruits {
			n0, r := math.Exp(logN0), math.Exp(logR)
			if residuals := g.residuals(f, n0, r, m, 0); residuals != nil {
				all = append(all, cell{logN0, floats.Sum(f.Catch) / (n0 + r), sumsOf(residuals)})
			}
		}
	}
	return all
}

// sum joins a cell of the earlier seasons to each cell of those that remain, and then goes through q.
// The grid of q is laid about the mean residual, beyond which it has no weight.
func (g *integral) sum(m float64, earlier cell, remaining [][]cell) {
	if len(remaining) == 0 {
		mean, reach := earlier.sum/earlier.n, cmp.Or(g.qReach, 0.8)
		for i := range 32 {
			g.weigh(m, earlier, mean+reach*(float64(i)-15.5)/16)
		}
		return
	}
	for _, c := range remaining[0] {
		c.caught, c.sums = max(c.caught, earlier.caught), sums{c.n + earlier.n, c.sum + earlier.sum, c.squares + earlier.squares}
		g.sum(m, c, remaining[1:])
	}
}

func (g *integral) sumByCatch(m float64) {
	var seasons [][]cell
	for _, f := range g.seasons {
		seasons = append(seasons, g.cells(f, m))
	}
	g.sum(m, cell{}, seasons)
}

// sumByEffort serves one season, whose stock depends on q. Its grid is laid about the first catch rate.
func (g *integral) sumByEffort(m float64) {
	f := g.seasons[0]
	for _, logN0 := range g.n0 {
		n0, first := math.Exp(logN0), math.Log(f.Catch[0]/f.Effort[0])-logN0
		for _, logQ := range midpoints(first-1.3, first+0.9, 55) {
			if residuals := g.residuals(f, n0, 0, m, math.Exp(logQ)); residuals != nil {
				g.weigh(m, cell{logN0, floats.Sum(f.Catch) / n0, sumsOf(residuals)}, logQ)
			}
		}
	}
}

func (g *integral) weigh(m float64, c cell, logQ float64) {
	squares, prior := c.squares-2*logQ*c.sum+c.n*logQ*logQ, 0.0
	if g.MSD > 0 {
		prior -= (m - g.M) * (m - g.M) / (2 * g.MSD * g.MSD)
	}
	if g.QPriorSD > 0 {
		z := (logQ - math.Log(g.QPrior)) / g.QPriorSD
		prior -= z * z / 2
	}
	g.visit(math.Exp(prior-(0.01+c.n/2)*math.Log(0.01+squares/2)), c.logN0, c.caught, logQ)
}

func TestTheSamplerAgreesWithNumericalIntegration(t *testing.T) {
	early, short := []depletion.Fishing{belize(t, 1, 16)}, []depletion.Fishing{belize(t, 1, 12)}
	for name, c := range map[string]struct {
		model   depletion.Model
		seasons []depletion.Fishing
		steps   int
	}{
		"one stock":        {depletion.Model{M: 0.34}, early, 2000},
		"uncertain M":      {depletion.Model{M: 0.2, MSD: 0.3}, early, 500},
		"recruits":         {depletion.Model{M: 0.34, RecruitFrom: 21, RecruitTo: 35}, []depletion.Fishing{belize(t, 1, 35)}, 350},
		"a doubtful prior": {depletion.Model{M: 0.34, QPrior: 1e-5, QPriorSD: 0.8}, short, 2000},
		"two seasons":      {depletion.Model{M: 0.34}, []depletion.Fishing{belize(t, 1, 12), belize(t, 3, 14)}, 200},
		"effort":           {depletion.Model{M: 0.34, MSD: 0.3, Removal: depletion.ByEffort}, early, 400},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.model.PeriodsPerYear, c.model.ESS = 52, 10_000
			p, err := c.model.Sample(t.Context(), c.seasons, nil)
			if err != nil {
				t.Fatal(err)
			}
			g := integral{Model: p.Model, seasons: c.seasons, r: []float64{math.Inf(-1)}, m: []float64{c.model.M}}
			g.n0 = midpoints(math.Log(g.NMin), math.Log(g.NMax), c.steps)
			if g.RecruitTo > 0 {
				g.r = midpoints(math.Log(g.NMin), math.Log(g.NMax), 60)
			}
			if g.MSD > 0 {
				g.m = midpoints(0, g.M+4*g.MSD, 16)
			}
			compareWithIntegral(t, p, g)
		})
	}
}

func logsOf(c depletion.Credible) [3]float64 {
	return [3]float64{math.Log(c.Lower), math.Log(c.Median), math.Log(c.Upper)}
}

// Several seasons have moves of their own, which trade N0 against R and against M. Narrow bounds keep the grid small.
func TestSeveralSeasonsAgreeWithNumericalIntegration(t *testing.T) {
	unseen := belize(t, 2, 10)
	unseen.Effort[0] = 0 // no catch rate before the recruits, so little tells them from N0
	for name, c := range map[string]struct {
		model   depletion.Model
		seasons []depletion.Fishing
	}{
		"early recruits": {depletion.Model{M: 0.34, RecruitFrom: 2, RecruitTo: 2}, []depletion.Fishing{belize(t, 1, 1), unseen}},
		"uncertain M":    {depletion.Model{M: 3, MSD: 3}, []depletion.Fishing{belize(t, 1, 6), belize(t, 3, 12)}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c.model.PeriodsPerYear, c.model.NMin, c.model.NMax = 52, 10_000, 200_000
			p := mustSample(t, c.model, c.seasons...)
			axis := func(steps int) []float64 { return midpoints(math.Log(c.model.NMin), math.Log(c.model.NMax), steps) }
			g := integral{Model: p.Model, seasons: c.seasons, n0: axis(50), r: axis(24), m: []float64{c.model.M}}
			if g.MSD > 0 {
				g.r, g.m = []float64{math.Inf(-1)}, midpoints(0, g.M+4*g.MSD, 16)
			}
			compareWithIntegral(t, p, g)
		})
	}
}

// compareWithIntegral finds the exact probability below each of the sampler's limits, and on the plateau.
func compareWithIntegral(t *testing.T, p *depletion.Posterior, g integral) {
	t.Helper()
	n0, step := p.Seasons[len(p.Seasons)-1].N0, g.n0[1]-g.n0[0]
	names := []string{"the plateau", "N0's lower limit", "N0's median", "N0's upper limit", "q's lower limit", "q's median", "q's upper limit"}
	sampled, exact, total := []float64{p.PWeak, 0.1, 0.5, 0.9, 0.1, 0.5, 0.9}, make([]float64, len(names)), 0.0
	stocks, qs := logsOf(n0), logsOf(p.Q)
	g.visit = func(weight, logN0, caught, logQ float64) {
		if total += weight; caught < 0.05 {
			exact[0] += weight
		}
		for i := range stocks {
			exact[1+i] += weight * min(max((stocks[i]-logN0)/step+0.5, 0), 1) // the part of the cell below the limit
			if logQ < qs[i] {
				exact[4+i] += weight
			}
		}
	}
	for _, m := range g.m {
		if g.Removal == depletion.ByEffort {
			g.sumByEffort(m)
		} else {
			g.sumByCatch(m)
		}
	}
	for i, name := range names {
		want := exact[i] / total
		t.Logf("%s: sampled %.4f, exact %.4f", name, sampled[i], want)
		if se := math.Sqrt(want * (1 - want) / p.ESS); !(math.Abs(sampled[i]-want) <= 4*se) {
			t.Errorf("%s: sampled %.4f, exact %.4f", name, sampled[i], want)
		}
	}
}
