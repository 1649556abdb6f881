package production

import "math"

// leastShare is the share of K below which a stock has collapsed.
const leastShare = 0.001

// smallShape is the shape below which 1 - share^shape would lose its digits.
const smallShape = 0.01

// Stock is a surplus-production model: each year the biomass B gains
//
//	G(B) = R/Shape B (1 - (B/K)^Shape)
//
// and loses the catch. Shape 1 is Schaefer's model, and Shape 0 is Fox's, G(B) = R B ln(K/B).
type Stock struct {
	R, K, Shape float64
	// Depletion is B/K at the start of the first year.
	Depletion float64
}

// BMSY returns the biomass that grows fastest.
func (s Stock) BMSY() float64 {
	if s.Shape == 0 {
		return s.K / math.E
	}
	return s.K * math.Exp(-math.Log1p(s.Shape)/s.Shape)
}

// FMSY returns the share of BMSY that can be taken each year.
func (s Stock) FMSY() float64 { return s.R / (1 + s.Shape) }

// MSY returns the maximum sustainable yield.
func (s Stock) MSY() float64 { return s.FMSY() * s.BMSY() }

// growth is G(B)/K at B/K = share.
func (s Stock) growth(share float64) float64 {
	switch {
	case s.Shape == 1:
		return s.R * share * (1 - share)
	case s.Shape == 0:
		return -s.R * share * quickLog(share)
	case s.Shape < smallShape:
		return -s.R * share * math.Expm1(s.Shape*math.Log(share)) / s.Shape
	}
	return s.R / s.Shape * share * (1 - quickExp(s.Shape*quickLog(share)))
}

// run fills shares, which is one longer than catch, with B/K at the start of
// each year. It reports false if the catches would collapse the stock.
// powers is that of the stock's shape, or nil.
func (s Stock) run(shares, catch []float64, powers *powerTable) bool {
	share, perK := s.Depletion, 1/s.K
	for t, c := range catch {
		if !(share >= leastShare) {
			return false
		}
		shares[t] = share
		if powers == nil {
			share = share - c*perK + s.growth(share)
		} else {
			share = share - c*perK + s.R/s.Shape*share*(1-powers.raise(share))
		}
	}
	shares[len(catch)] = share
	return share >= leastShare
}
