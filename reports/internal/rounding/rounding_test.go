package rounding

import (
	"math"
	"testing"
)

func TestAnEstimateKeepsItsSignAndItsFirstDigits(t *testing.T) {
	for v, want := range map[float64]float64{0: 0, 66123.4: 66100, -66150: -66200, 999.7: 1000, 0.012345: 0.0123} {
		if got := Rough(v); !(math.Abs(got-want) <= 1e-12*math.Abs(want)) {
			t.Errorf("%v became %v, want %v", v, got, want)
		}
	}
}
