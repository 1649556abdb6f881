package advice

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// policy is the choices that turn a stock into benchmarks.
type policy struct {
	// sprLimit and sprTarget are percentages.
	sprLimit, sprTarget float64
	currentYears        int
	// pStar is the accepted chance of overfishing, and sigmaOFL the standard deviation of ln OFL.
	pStar, sigmaOFL float64
}

// equilibrium is where the stock settles under one F.
type equilibrium struct{ f, spawning, yield float64 }

type benchmarks struct {
	*stock
	policy
	limit, target equilibrium
	// phi0 is unfished spawning per recruit, and msst the spawning below which the stock is overfished.
	phi0, msst float64
}

// status is the stock against its benchmarks, with NaN for what the tables given cannot tell.
type status struct {
	f, spawning, fRatio, spawningRatio, msstRatio, spr, ofl, abc float64
}

func (s *stock) benchmarks(p policy) (b benchmarks, err error) {
	b = benchmarks{stock: s, policy: p, phi0: s.life.At(0).Spawning}
	if b.limit, err = s.settleAt(p.sprLimit); err != nil {
		return b, err
	}
	if b.target, err = s.settleAt(p.sprTarget); err != nil {
		return b, err
	}
	var m, maturity []float64
	for _, stage := range s.life.Stages {
		m, maturity = append(m, stage.M), append(maturity, stage.Maturity)
	}
	b.msst = b.limit.spawning * max(1-stat.Mean(m, maturity), 0.5)
	if !fit.Finite(1/b.msst, 1/b.limit.f) {
		return b, series.OutOfRange()
	}
	return b, nil
}

func (s *stock) settleAt(spr float64) (equilibrium, error) {
	f, err := s.fAtSPR(spr)
	if err != nil {
		return equilibrium{}, err
	}
	each := s.life.At(f)
	recruits := s.recruitment.equilibrium(each.Spawning)
	e := equilibrium{f: f, spawning: recruits * each.Spawning, yield: recruits * each.Yield}
	switch {
	case recruits == 0:
		return e, phrase.Refuse(cannotReplace, "benchmarks.cannot_replace", "spr", phrase.Exact(spr), "f", f)
	case !fit.Finite(e.spawning, e.yield):
		return e, series.OutOfRange()
	}
	return e, nil
}

// status divides the assessment's F and stock by 1 + their rho.
func (b benchmarks) status(rhoF, rhoSSB float64) status {
	now := status{f: b.current("f") / (1 + rhoF), spawning: b.current("ssb") / (1 + rhoSSB), ofl: math.NaN()}
	now.fRatio, now.spawningRatio, now.msstRatio = now.f/b.limit.f, now.spawning/b.limit.spawning, now.spawning/b.msst
	now.spr = b.life.At(now.f).Spawning / b.phi0
	if math.IsNaN(now.f) {
		now.spr = math.NaN()
	}
	if b.numbers != nil {
		now.ofl = b.yield(b.numbers, b.limit.f, make([]float64, len(b.numbers))) / (1 + rhoSSB)
	}
	now.abc = now.ofl * math.Exp(distuv.UnitNormal.Quantile(b.pStar)*b.sigmaOFL)
	return now
}

// current returns the geometric mean of a column's last values in the history, or NaN if it has none.
func (b benchmarks) current(column string) float64 {
	byYear := b.history.column(column)
	years := slices.Sorted(maps.Keys(byYear))
	years = years[max(0, len(years)-b.currentYears):]
	var sum float64
	for _, year := range years {
		sum += math.Log(byYear[year])
	}
	return math.Exp(sum / float64(len(years)))
}

func (s status) values() []float64 {
	return []float64{s.f, s.spawning, s.fRatio, s.spawningRatio, s.msstRatio, s.spr, s.ofl, s.abc}
}

// statusNames names [status.values].
var statusNames = []string{"f_current", "ssb_current", "f_ratio", "ssb_ratio", "msst_ratio", "spr_current", "ofl", "abc"}
