package length

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// slopeOf returns a multiple of a line's slope, with Student's limits.
func slopeOf(name string, l fit.Line, multiple, level float64) assessment.Estimate {
	return withLimits(name, multiple*l.Slope, l.SlopeSE(), fit.TQuantile(level, l.DF()))
}

func interceptOf(name string, l fit.Line, level float64) assessment.Estimate {
	return withLimits(name, l.Intercept, l.SEAt(0), fit.TQuantile(level, l.DF()))
}

// withLimits returns an estimate with limits q standard errors either side.
func withLimits(name string, value, se, q float64) assessment.Estimate {
	return assessment.Estimate{Name: name, Value: value, SE: assessment.Num(se), Lower: assessment.Num(value - q*se), Upper: assessment.Num(value + q*se)}
}
