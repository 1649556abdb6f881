package depletion

import (
	"math"
	"math/rand/v2"

	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// stock is one season's unknowns in the catch model, and how well they fit.
type stock struct {
	// In a season with no recruits r is 0, and logR is any value within the bounds.
	logN0, logR, n0, r float64
	// mean and squares are the mean of ln(CPUE / stock in mid-period) and the sum of
	// squares about it. squares is infinite if the stock is out of bounds or runs out.
	mean, squares float64
}

// try returns the stock with these logs of N0 and R. half is the survival over half a period.
func (p *problem) try(s *season, logN0, logR, half float64) stock {
	k := stock{logN0: logN0, logR: logR, squares: math.Inf(1)}
	if !p.within(logN0) || !p.within(logR) {
		return k
	}
	if k.n0 = math.Exp(logN0); s.recruits {
		k.r = math.Exp(logR)
	}
	// Residuals are summed about a rough centre, so that their squares lose no digits.
	centre := s.logCPUE[0] - logN0
	var sum, squares float64
	n, whole, i := k.n0, half*half, 0
	entry, seen, logCPUE := s.entry, s.seen, s.logCPUE
	for t, c := range s.catch {
		next := n*whole + (entry[t]*k.r-c)*half
		if next <= 0 {
			return k
		}
		if i < len(seen) && seen[i] == t {
			e := logCPUE[i] - math.Log((n+next)/2) - centre
			sum, squares, i = sum+e, squares+e*e, i+1
		}
		n = next
	}
	mean := sum / float64(i)
	k.mean, k.squares = centre+mean, max(0, squares-sum*mean)
	return k
}

// catchState is a point of the catch model's posterior, from which q is integrated out.
//
// With a flat prior on q the precision tau integrates out too: it is then
// Gamma(shape, rate), with the rate set by the stocks' fit. So the state holds
// noise = tau * rate, which is independent of the stocks under a flat prior and
// nearly so under any other. Holding tau itself would tie the stocks to fits as good as the present one.
type catchState struct {
	stocks   []stock
	m, noise float64
}

// pool returns the mean of ln(CPUE / stock) over all seasons, and the sum of squares about it.
func (p *problem) pool(stocks []stock) (mean, squares float64) {
	for s := range stocks {
		mean += stocks[s].mean * float64(len(p.seasons[s].seen))
	}
	mean /= p.rates
	for s := range stocks {
		d := stocks[s].mean - mean
		squares += stocks[s].squares + d*d*float64(len(p.seasons[s].seen))
	}
	return mean, squares
}

func (p *problem) noiseShape() float64 { return precisionShape + (p.rates-1)/2 }

// logLikelihood is the log posterior of the stocks given M and the noise, less a constant.
func (p *problem) logLikelihood(x *catchState) float64 {
	mean, squares := p.pool(x.stocks)
	if !fit.Finite(squares) {
		return math.Inf(-1)
	}
	rate := precisionRate + squares/2
	value := -p.noiseShape() * math.Log(rate)
	if p.QPriorSD > 0 {
		sd := math.Hypot(p.QPriorSD, math.Sqrt(rate/(p.rates*x.noise)))
		z := (mean - p.logQPrior) / sd
		value -= z*z/2 + math.Log(sd)
	}
	return value
}

// complete draws the noise and q given the stocks, and writes out the whole draw.
func (p *problem) complete(x *catchState, random *rand.Rand, row []float64) {
	mean, squares := p.pool(x.stocks)
	rate := precisionRate + squares/2
	if p.QPriorSD == 0 {
		x.noise = gamma(random, p.noiseShape())
	}
	tau := x.noise / rate
	centre, variance := mean, 1/(p.rates*tau)
	if p.QPriorSD > 0 {
		weight := 1 / (1 + variance/p.QPriorSD/p.QPriorSD) // of the data, against the prior
		centre, variance = p.logQPrior+weight*(mean-p.logQPrior), weight*variance
	}
	logQ := centre + math.Sqrt(variance)*random.NormFloat64()
	squares += p.rates * (logQ - mean) * (logQ - mean)
	if p.QPriorSD > 0 {
		tau = gamma(random, precisionShape+p.rates/2) / (precisionRate + squares/2)
		x.noise = tau * rate
	}
	row[columnQ], row[columnSigma], row[columnM], row[columnMisfit] = math.Exp(logQ), 1/math.Sqrt(tau), x.m, tau*squares
	for s, k := range x.stocks {
		row[columnN0(s)], row[columnR(s)] = k.n0, k.r
	}
}

// leastStock returns the N0 at which the stock, with r recruits, would just run out.
func (s *season) leastStock(r, half float64) float64 {
	var least float64
	for t := len(s.catch) - 1; t >= 0; t-- {
		least = max(0, (least/half+s.catch[t]-s.entry[t]*r)/half)
	}
	return least
}

// average describes the stock's average over the periods with a CPUE, which is what the catch rates tie to q.
// It is in proportion to alive * (N0 - empty).
type average struct{ empty, alive float64 }

// averageAt returns the average with r recruits.
func (s *season) averageAt(r, half float64) average {
	var sumAlive, sumChange, change float64
	alive, i := 1.0, 0
	for t, c := range s.catch {
		nextAlive, nextChange := alive*half*half, (change*half+s.entry[t]*r-c)*half
		if i < len(s.seen) && s.seen[i] == t {
			sumAlive, sumChange, i = sumAlive+alive+nextAlive, sumChange+change+nextChange, i+1
		}
		alive, change = nextAlive, nextChange
	}
	return average{empty: -sumChange / sumAlive, alive: sumAlive}
}

// keep returns the rise in ln N0 that leaves the average as it was when a gives way to next, and the log of that move's Jacobian.
func (a average) keep(n0 float64, next average) (rise, logJacobian float64) {
	if next == a {
		return 0, 0
	}
	rise = math.Log((next.empty + (n0-a.empty)*a.alive/next.alive) / n0)
	return rise, math.Log(a.alive/next.alive) - rise
}
