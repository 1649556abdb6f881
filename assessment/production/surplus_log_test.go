package production

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestTheQuickLogarithmIsRightTo15Digits(t *testing.T) {
	for _, share := range append(floats.LogSpan(make([]float64, 100_000), 1e-4, 100), 0.5, 1, 2, math.Nextafter(1, 0)) {
		if got, want := quickLog(share), math.Log(share); math.Abs(got-want) > 1e-15*max(1, math.Abs(want)) {
			t.Fatalf("ln %v is %v, want %v", share, got, want)
		}
	}
}

func TestTheQuickExponentialIsRightTo14DigitsOverEveryShareAndShape(t *testing.T) {
	for _, x := range append(floats.Span(make([]float64, 100_000), -40, 25), 0, -1e-300, -750) {
		if got, want := quickExp(x), math.Exp(x); !near(got, want, 1e-14) {
			t.Fatalf("exp %v is %v, want %v", x, got, want)
		}
	}
}
