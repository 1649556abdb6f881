package production

import "math"

const (
	mantissaBits = 52
	mantissaMask = 1<<mantissaBits - 1
	exponentBias = 1023
	logTableBits = 8
)

// logTable holds the reciprocal and logarithm of evenly spaced numbers from 1 up to 2.
var logTable = func() (table [1 << logTableBits]struct{ reciprocal, log float64 }) {
	for i := range table {
		v := 1 + float64(i)/float64(len(table))
		table[i].reciprocal, table[i].log = 1/v, math.Log(v)
	}
	return table
}()

// quickLog is the logarithm of a share of K, which must be positive and finite.
// Most of a bootstrap's time goes on logarithms, and this one saves math.Log's
// division and special cases: it looks up the leading bits and sums a short series for the rest.
func quickLog(share float64) float64 {
	bits := math.Float64bits(share)
	nearest := &logTable[bits>>(mantissaBits-logTableBits)%(1<<logTableBits)]
	r := math.Float64frombits(bits&mantissaMask|exponentBias<<mantissaBits)*nearest.reciprocal - 1
	square := r * r
	return float64(int(bits>>mantissaBits)-exponentBias)*math.Ln2 + nearest.log + r + square*((r*(1.0/3)-0.5)+square*(r*0.2-0.25))
}

// exp2Table holds the bits of 2 to evenly spaced powers from 0 up to 1.
var exp2Table = func() (table [1 << logTableBits]uint64) {
	for i := range table {
		table[i] = math.Float64bits(math.Exp2(float64(i) / float64(len(table))))
	}
	return table
}()

// quickExp undoes [quickLog] by the same means, for a fit in which the shape keeps changing.
func quickExp(x float64) float64 {
	const (
		step  = math.Ln2 / (1 << logTableBits)
		shift = 3 << (mantissaBits - 1) // adding it rounds to a whole number, and leaves that in the lowest bits
	)
	if !(x > -700 && x < 700) {
		return math.Exp(x)
	}
	shifted := x*(1/step) + shift
	steps, r := math.Float64bits(shifted), x-(shifted-shift)*step
	square := r * r
	return math.Float64frombits(exp2Table[steps%(1<<logTableBits)]+steps>>logTableBits<<mantissaBits) * (1 + r + square*(0.5+r*(1.0/6)+square*(1.0/24)))
}
