package survey

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// measured is a number of animals of one length from one trip.
type measured struct {
	trip          int
	length, count float64
}

// sizeSample describes a sample of lengths whose unit is the trip. What one trip cannot give is NaN.
type sizeSample struct {
	animals     float64
	trips       int
	mean, below measure
	sd          float64
	// effective is the number of independent animals that would tell as much about the share below
	// legal size, and effectiveMean the same for the mean.
	effective, effectiveMean float64
}

// summariseSizes needs at least one animal.
func summariseSizes(sample []measured, legalSize float64) sizeSample {
	// Lengths are taken from the first, so that equal lengths have a spread of exactly 0.
	origin, place := sample[0].length, map[int]int{}
	var animals, length, short []float64
	var s sizeSample
	for _, m := range sample {
		j, seen := place[m.trip]
		if !seen {
			j, place[m.trip] = len(animals), len(animals)
			animals, length, short = append(animals, 0), append(length, 0), append(short, 0)
		}
		s.animals += m.count
		animals[j] += m.count
		length[j] += m.count * (m.length - origin)
		if m.length < legalSize {
			short[j] += m.count
		}
	}
	s.trips, s.mean, s.below = len(animals), clusterRatio(length, animals), clusterRatio(short, animals)
	var squares float64
	for _, m := range sample {
		off := m.length - origin - s.mean.value
		squares += m.count * off * off
	}
	s.mean.value += origin
	s.sd = math.Sqrt(squares / (s.animals - 1))
	s.effectiveMean = s.effectiveSize(s.sd*s.sd, s.mean.variance)
	s.effective = s.effectiveSize(s.below.value*(1-s.below.value), s.below.variance)
	if s.trips > 1 && !s.mixed() {
		s.effective = float64(s.trips)
	}
	return s
}

func (s sizeSample) effectiveSize(ofOneAnimal, ofEstimate float64) float64 {
	if ofEstimate == 0 {
		return s.animals
	}
	return min(s.animals, ofOneAnimal/ofEstimate)
}

// mixed reports whether there are animals on both sides of the legal size.
func (s sizeSample) mixed() bool { return s.below.value > 0 && s.below.value < 1 }

// belowInterval is Korn and Graubard's interval for the share below legal size.
func (s sizeSample) belowInterval(level float64) (lower, upper float64) {
	p, m, tail := s.below.value, s.effective, (1-level)/2
	if s.mixed() {
		m *= math.Pow(fit.TQuantile(level, int(s.animals)-1)/fit.TQuantile(level, s.trips-1), 2)
	}
	if !fit.Finite(m) || m <= 0 {
		return math.NaN(), math.NaN()
	}
	lower, upper = 0, 1
	if p > 0 {
		lower = mathext.InvRegIncBeta(m*p, m*(1-p)+1, tail)
	}
	if p < 1 {
		upper = mathext.InvRegIncBeta(m*p+1, m*(1-p), 1-tail)
	}
	return lower, upper
}

// sizePlan is the sampling that would find the share below legal size to a wanted precision.
type sizePlan struct{ icc, trips, animals float64 }

// plan needs a mixed sample from at least two trips.
func (s sizeSample) plan(level, precision, perTrip float64) sizePlan {
	var plan sizePlan
	if k := float64(s.trips); s.animals > k {
		plan.icc = min(1, (s.animals/s.effective-1)/(s.animals/k-1))
	}
	z, p := fit.ZQuantile(level), s.below.value
	plan.trips = max(2, math.Ceil(z*z*p*(1-p)*(1+(perTrip-1)*plan.icc)/(perTrip*precision*precision)))
	plan.animals = math.Ceil(plan.trips*perTrip - 1e-9)
	return plan
}
