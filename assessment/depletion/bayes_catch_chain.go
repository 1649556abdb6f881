package depletion

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const (
	// trialJumps are made while warming up, to see how often the mesh's proposals are accepted.
	trialJumps = 150
	// usefulAcceptance is the least at which jumps mix faster than sweeps.
	usefulAcceptance = 0.2
	// ridgeAcceptance is the least at which a wide mesh is left where it is, whatever M is proposed.
	ridgeAcceptance = 0.5
	// stuckChance is the chance, aimed for, that all the jumps between two draws are rejected.
	stuckChance = 0.05
	// stepsPerSweep spaces the sweeps of a chain that jumps. They reach whatever the mesh has missed.
	stepsPerSweep = 50
	// narrowSpread widens the proposals of M where catch rates are precise enough to pull M into a tail of its prior.
	narrowSpread = 1.5
)

// catchChain samples the catch model. A sweep slice-samples along each of a few
// lines, and serves any number of seasons. With one season it can also jump:
// propose N0 and R from a mesh fitted to the posterior, and M from its prior.
// A jump costs a fortieth of a sweep, and can cross between peak and plateau at once.
type catchChain struct {
	*problem
	random *rand.Rand
	// trial is scratch space for a proposal.
	state, trial catchState
	mesh         *fit.Mesh
	ridge        ridge
	// spread is the standard deviation of the M proposed, over that of its prior.
	spread float64
	// jumps is the number made in each step, and steps counts those taken.
	jumps, steps int
}

func (p *problem) catchChains() starter {
	var mesh *fit.Mesh
	if len(p.seasons) == 1 {
		mesh = p.meshAt(p.M)
	}
	findRidge := sync.OnceValue(func() ridge { return p.findRidge(mesh) })
	return func(ctx context.Context, i int, random *rand.Rand) (chain, error) {
		c := &catchChain{problem: p, random: random, mesh: mesh, spread: 1}
		if err := c.start(i); err != nil {
			return nil, err
		}
		return c, c.warmUp(ctx, findRidge)
	}
}

// start finds a point at which no stock runs out, if need be with more recruits or a lower M.
func (c *catchChain) start(i int) error {
	for _, m := range []float64{c.M, c.M / 2, c.M / 8, 0} {
		c.state = catchState{m: m, noise: c.noiseShape()}
		half := c.halfSurvival(m)
		for s := range c.seasons {
			c.state.stocks = append(c.state.stocks, c.startSeason(&c.seasons[s], i, half))
		}
		if fit.Finite(c.logLikelihood(&c.state) + c.logPriorM(m)) {
			c.trial.stocks = slices.Clone(c.state.stocks)
			return nil
		}
		if c.MSD == 0 {
			break
		}
	}
	return phrase.Refuse(assessment.BadOption, "depletion.bayes.no_stock_fits", "n_max", c.NMax)
}

func (c *catchChain) startSeason(s *season, i int, half float64) (k stock) {
	for _, logR := range []float64{min(max(math.Log(s.caught/4), c.low), c.high), c.high} {
		if !s.recruits {
			logR = c.low
		}
		least := s.leastStock(math.Exp(logR), half)
		if least < s.caught {
			least = s.caught // a stock that only just lasts is a poor start
		}
		if k = c.try(s, c.startingStock(i, least), logR, half); fit.Finite(k.squares) {
			break
		}
	}
	return k
}

func (c *catchChain) warmUp(ctx context.Context, findRidge func() ridge) error {
	row := make([]float64, columnN0(len(c.seasons)))
	if c.mesh != nil {
		if err := repeat(ctx, 5, func() { c.step(row) }); err != nil {
			return err
		}
		rate := float64(c.jump(trialJumps)) / trialJumps
		if c.MSD > 0 && c.isNarrow(c.mesh) {
			c.spread = narrowSpread
		}
		if c.spread > 1 || rate < ridgeAcceptance && c.MSD > 0 {
			c.ridge = findRidge()
			rate = float64(c.jump(trialJumps)) / trialJumps
		}
		if rate >= usefulAcceptance {
			c.jumps = max(1, int(math.Ceil(math.Log(stuckChance)/math.Log1p(-rate))))
			return repeat(ctx, 20, func() { c.step(row) })
		}
	}
	return repeat(ctx, warmUp, func() { c.step(row) })
}

func (c *catchChain) step(row []float64) {
	if c.steps++; c.jumps == 0 || c.steps%stepsPerSweep == 0 {
		c.sweep()
	}
	if c.mesh != nil {
		c.jump(max(c.jumps, 1))
	}
	c.complete(&c.state, c.random, row)
}

// jump makes n independence Metropolis-Hastings steps, and counts those accepted.
// M's prior is its proposal, so the two cancel, but for what is left over if the proposal is spread wider.
func (c *catchChain) jump(n int) (accepted int) {
	shiftN0, shiftR := c.ridge.shift(c.state.m - c.M)
	fromN0, fromR := c.state.stocks[0].logN0-shiftN0, c.state.stocks[0].logR-shiftR
	if !c.within(fromN0) || !c.within(fromR) { // no jump could come back here, so none may leave
		return 0
	}
	leftOver := 1 - 1/(c.spread*c.spread)
	here := c.logLikelihood(&c.state) - c.mesh.LogDensity(fromN0, fromR) + leftOver*c.logPriorM(c.state.m)
	c.trial.m, c.trial.noise = c.state.m, c.state.noise
	for range n {
		if c.MSD > 0 {
			for c.trial.m = -1; c.trial.m < 0; {
				c.trial.m = c.M + c.spread*c.MSD*c.random.NormFloat64()
			}
		}
		logN0, logR, logProposal := c.mesh.Draw(c.random)
		shiftN0, shiftR = c.ridge.shift(c.trial.m - c.M)
		c.trial.stocks[0] = c.try(&c.seasons[0], logN0+shiftN0, logR+shiftR, c.halfSurvival(c.trial.m))
		if there := c.logLikelihood(&c.trial) - logProposal + leftOver*c.logPriorM(c.trial.m); there > here-c.random.ExpFloat64() {
			c.state.stocks[0], c.state.m, here = c.trial.stocks[0], c.trial.m, there
			accepted++
		}
	}
	return accepted
}

func (c *catchChain) sweep() {
	span, half := c.high-c.low, c.halfSurvival(c.state.m)
	recruits := false
	for s := range c.seasons {
		season, now := &c.seasons[s], &c.state.stocks[s]
		c.slice(span, func(step float64) float64 {
			c.trial.stocks[s] = c.try(season, now.logN0+step, now.logR, half)
			return 0
		})
		if season.recruits {
			recruits = true
			c.slice(span, func(step float64) float64 {
				c.trial.stocks[s] = c.try(season, now.logN0, now.logR+step, half)
				return 0
			})
		}
	}
	c.scale(false)
	if recruits {
		c.scale(true)
	}
	if c.MSD > 0 {
		c.slice(6*c.MSD, func(step float64) float64 {
			c.trial.m = c.state.m + step
			for s, now := range c.state.stocks {
				c.trial.stocks[s] = c.try(&c.seasons[s], now.logN0, now.logR, c.halfSurvival(c.trial.m))
			}
			return 0
		})
	}
	if c.mesh == nil { // a mesh follows these ridges by itself
		c.tradeRecruits()
		c.tradeMortality()
	}
}

// tradeRecruits moves each season's R, with the N0 that keeps its average stock the same.
// Catch rates can hardly tell early recruits from opening stock.
func (c *catchChain) tradeRecruits() {
	half := c.halfSurvival(c.state.m)
	for s := range c.seasons {
		season, now := &c.seasons[s], c.state.stocks[s]
		if !season.recruits {
			continue
		}
		before := season.averageAt(now.r, half)
		c.slice(c.high-c.low, func(step float64) float64 {
			rise, logJacobian := before.keep(now.n0, season.averageAt(now.r*math.Exp(step), half))
			c.trial.stocks[s] = c.try(season, now.logN0+rise, now.logR+step, half)
			return logJacobian
		})
	}
}

// tradeMortality moves M, with each N0 that keeps its season's average stock the same.
func (c *catchChain) tradeMortality() {
	if c.MSD == 0 {
		return
	}
	before := make([]average, len(c.seasons))
	for s, now := range c.state.stocks {
		before[s] = c.seasons[s].averageAt(now.r, c.halfSurvival(c.state.m))
	}
	c.slice(6*c.MSD, func(step float64) (logJacobian float64) {
		c.trial.m = c.state.m + step
		half := c.halfSurvival(c.trial.m)
		for s, now := range c.state.stocks {
			rise, part := before[s].keep(now.n0, c.seasons[s].averageAt(now.r, half))
			c.trial.stocks[s], logJacobian = c.try(&c.seasons[s], now.logN0+rise, now.logR, half), logJacobian+part
		}
		return logJacobian
	})
}

// scale moves along the ridge on which q times each season's average stock stays
// the same: it multiplies every average by one factor, with or without the
// recruits. Such moves form a group, so weighting by their Jacobian keeps the posterior (Liu and Sabatti 2000).
func (c *catchChain) scale(withRecruits bool) {
	half := c.halfSurvival(c.state.m)
	empty := make([]float64, len(c.seasons))
	for s, now := range c.state.stocks {
		if withRecruits {
			now.r = 0
		}
		empty[s] = c.seasons[s].averageAt(now.r, half).empty
	}
	c.slice(c.high-c.low, func(step float64) (logJacobian float64) {
		grown := math.Expm1(step)
		for s, now := range c.state.stocks {
			rise := math.Log1p(grown * (1 - empty[s]/now.n0))
			if step == 0 {
				rise = 0 // even if the average stock has underflowed
			}
			if withRecruits && c.seasons[s].recruits {
				now.logR += step
			}
			c.trial.stocks[s] = c.try(&c.seasons[s], now.logN0+rise, now.logR, half)
			logJacobian += step - rise
		}
		return logJacobian
	})
}

// slice samples along a path through the state. move puts the point that far along it
// into c.trial, and returns the log of the path's Jacobian there.
func (c *catchChain) slice(width float64, move func(step float64) float64) {
	c.trial.m, c.trial.noise = c.state.m, c.state.noise
	copy(c.trial.stocks, c.state.stocks)
	fit.Slice(c.random, width, c.logLikelihood(&c.state)+c.logPriorM(c.state.m), func(step float64) float64 {
		return move(step) + c.logLikelihood(&c.trial) + c.logPriorM(c.trial.m)
	})
	c.state.m = c.trial.m
	copy(c.state.stocks, c.trial.stocks)
}
