package production

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// AgedStock describes an animal and its fishery for [AgedStock.Fismo].
type AgedStock struct {
	// Length at age a is Linf (1 - exp(-K (a - T0))), and weight in grams is WeightA length^WeightB.
	Linf, K, T0, WeightA, WeightB float64
	M                             float64
	// Ages run from 1 to MaxAge, with no plus group.
	AgeCapture, AgeMaturity, MaxAge int
	// Steepness is that of a Beverton-Holt curve in mature biomass. If it is 0,
	// the curve is in mature numbers, and half its ceiling at Alpha times their starting value.
	Steepness, Alpha float64
	// Original takes a year's F off the numbers before it works out that year's
	// catch from them, and finds FMSY from a 31-year run, as Neilson (2011) did.
	Original bool
	// The stock starts in balance under FInit, yielding MeanCatch tonnes a year.
	FInit, MeanCatch float64
}

// agedModel is an [AgedStock] with its starting state and recruitment curve worked out. Ages count from 0 in slices.
type agedModel struct {
	AgedStock
	weights []float64 // tonnes
	start   agedYear
	// Recruitment is top S / (S + half), for spawners S.
	top, half float64
	// Only one of r0 and beta is a number.
	r0, beta float64
}

// agedYear is one year's numbers at age and fishing mortality.
type agedYear struct {
	n []float64
	f float64
}

func (s AgedStock) check() error {
	for _, age := range []struct {
		option string
		value  int
	}{{"age_capture", s.AgeCapture}, {"age_maturity", s.AgeMaturity}} {
		if age.value < 1 || age.value > s.MaxAge {
			return phrase.Refuse(assessment.BadOption, "fismo.bad_age", "option", age.option, "age", age.value, "most", s.MaxAge)
		}
	}
	curve := s.Steepness > 0.2 && s.Steepness <= 1 || s.Steepness == 0 && s.Alpha >= 0
	switch {
	case s.MeanCatch == 0:
		return phrase.Refuse(assessment.BadOption, "fismo.no_mean_catch")
	case !curve || s.T0 >= 1 || s.MaxAge > mostAges || !allPositive(s.Linf, s.K, s.WeightA, s.WeightB, s.M, s.FInit, s.MeanCatch):
		return badSettings()
	}
	return nil
}

const mostAges = 200

func newAgedModel(s AgedStock) (*agedModel, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	const gramsPerTonne = 1e6
	m := &agedModel{AgedStock: s, r0: math.NaN(), beta: math.NaN()}
	growth, weight := sizes.Growth{Linf: s.Linf, K: s.K, T0: s.T0}, sizes.Weight{A: s.WeightA, B: s.WeightB}
	for age := 1; age <= s.MaxAge; age++ {
		m.weights = append(m.weights, weight.At(growth.Length(float64(age)))/gramsPerTonne)
	}
	m.start = m.perRecruit(s.FInit)
	phi, recruits := m.spawners(m.start.n), s.MeanCatch/m.yield(m.start)
	floats.Scale(recruits, m.start.n)
	if !allPositive(m.weights...) || !allPositive(recruits, m.biomass(m.start.n, 1)) {
		return nil, series.OutOfRange()
	}
	if h := s.Steepness; h > 0 {
		phi0 := m.spawners(m.perRecruit(0).n)
		surplus := 4*h*phi - (1-h)*phi0
		if surplus <= 0 {
			return nil, phrase.Refuse(assessment.BadOption, "fismo.unsustainable", "f_init", s.FInit, "steepness", h)
		}
		m.r0 = recruits * (5*h - 1) * phi / surplus
		m.top, m.half = 4*h*m.r0/(5*h-1), m.r0*phi0*(1-h)/(5*h-1)
	} else {
		m.beta, m.top, m.half = (1+s.Alpha)/phi, recruits*(1+s.Alpha), s.Alpha*phi*recruits
	}
	if !allPositive(m.top, phi) || !fit.Finite(m.half) {
		return nil, series.OutOfRange()
	}
	return m, nil
}

// firstThinned is the first age, counted from 0, whose numbers have been cut by fishing as well as by M.
func (m *agedModel) firstThinned() int {
	if m.Original {
		return m.AgeCapture - 1
	}
	return m.AgeCapture
}

// age moves from into to, a year older, under f. Given one slice twice, it builds a stock in balance from its recruits.
func (m *agedModel) age(to, from []float64, f float64) {
	natural, fished, first := math.Exp(-m.M), math.Exp(-m.M-f), m.firstThinned()
	for a := 1; a < len(to); a++ {
		if a < first {
			to[a] = from[a-1] * natural
		} else {
			to[a] = from[a-1] * fished
		}
	}
}

func (m *agedModel) perRecruit(f float64) agedYear {
	n := make([]float64, m.MaxAge)
	n[0] = 1
	m.age(n, n, f)
	return agedYear{n: n, f: f}
}

// next returns the year after last, fished at f.
func (m *agedModel) next(last agedYear, f float64) agedYear {
	year := agedYear{n: make([]float64, m.MaxAge), f: f}
	m.advance(year, last)
	return year
}

func (m *agedModel) advance(year, last agedYear) {
	year.n[0] = m.recruits(last.n)
	if m.Original {
		m.age(year.n, last.n, year.f)
	} else {
		m.age(year.n, last.n, last.f)
	}
}

// biomass is that of this age and older.
func (m *agedModel) biomass(n []float64, age int) float64 {
	return floats.Dot(n[age-1:], m.weights[age-1:])
}

func (m *agedModel) adults(n []float64) float64 { return floats.Sum(n[m.AgeMaturity-1:]) }

func (m *agedModel) spawners(n []float64) float64 {
	if m.Steepness > 0 {
		return m.biomass(n, m.AgeMaturity)
	}
	return m.adults(n)
}

// recruits is the next year's offspring of n.
func (m *agedModel) recruits(n []float64) float64 {
	if s := m.spawners(n); s > 0 {
		return m.top * (s / (s + m.half))
	}
	return 0
}

func (m *agedModel) exploitation(f float64) float64 { return f / (f + m.M) }

func (m *agedModel) yield(y agedYear) float64 {
	return cohort.Caught(y.f, m.M) * m.biomass(y.n, m.AgeCapture)
}
