package age

// solution is what any of the four methods finds.
type solution struct {
	population
	// estimation is nil for a VPA.
	estimation *estimation
	// selectivity is that of the last year, by age.
	selectivity []float64
	// recruitsKnown says that more than one small catch stands behind the last year's recruits.
	recruitsKnown bool
	// recruitsAssumed counts the last recruitments that were set to a mean, and not estimated.
	recruitsAssumed int
	// report adds what only this method has.
	report func(r *reporter)
}

// recentSelectivity is, for the methods that assume none, F at age over the reported F in the last five years.
func (s *stock) recentSelectivity(p population) []float64 {
	return s.relativeF(p, s.years()-fewestYears, s.years())
}

// recruitsSurveyed reports whether an index of the first age alone reaches the last year.
func (s *stock) recruitsSurveyed() bool {
	for _, x := range s.indices {
		if x.oldest == 0 && x.sawCohort(s.last(), 0) {
			return true
		}
	}
	return false
}
