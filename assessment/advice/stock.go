package advice

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

const (
	// highestF ends every search for an F.
	highestF = 5.0
	mostAges = 200
)

var (
	agesTable    = assessment.TableSpec{Name: "ages", Columns: cohort.Columns(assessment.Optional)}
	stockOptions = slices.Concat(cohort.Options, recruitmentOptions)
)

func numbersTable(optional bool) assessment.TableSpec {
	return assessment.TableSpec{Name: "numbers", Optional: optional, Columns: []assessment.Column{
		{Name: "age", Type: assessment.Integer, Bounds: notNegative},
		{Name: "n", Type: assessment.Number, Bounds: notNegative},
		{Name: "cv", Type: assessment.Number, Presence: assessment.Optional, Bounds: notNegative},
	}}
}

// stock is what benchmarks and projections both start from.
type stock struct {
	life        cohort.Cohort
	recruitment recruitment
	history     yearly
	// These are by age. Numbers and cv are nil if there is no table of them.
	m, selectivity, weight, numbers, cv []float64
}

func readStock(in *assessment.Input) (s *stock, err error) {
	o, ages := in.Options, in.Table(agesTable.Name)
	s = &stock{}
	if s.recruitment, err = readRecruitment(o); err != nil {
		return nil, err
	}
	if ages.Len() > mostAges {
		return nil, ages.BadValue(mostAges, "age", phrase.Say("advice.too_many_rows", "most", mostAges))
	}
	if s.life, err = cohort.Read(ages, o); err != nil {
		return nil, err
	}
	for _, stage := range s.life.Stages {
		s.m, s.selectivity, s.weight = append(s.m, stage.M), append(s.selectivity, stage.Selectivity), append(s.weight, stage.Weight)
	}
	if s.history, err = readYears(in.Table(historyTable.Name)); err != nil {
		return nil, err
	}
	return s, s.readNumbers(in.Table("numbers"))
}

func (s *stock) readNumbers(d *assessment.Data) error {
	if d == nil {
		return nil
	}
	first, count := int(s.life.Stages[0].Age), len(s.life.Stages)
	s.numbers, s.cv = slices.Repeat([]float64{math.NaN()}, count), make([]float64, count)
	n, cv := d.Numbers("n"), d.NumbersOr("cv", 0)
	for i, age := range d.Ints("age") {
		a := age - first
		if a < 0 || a >= count {
			return d.BadValue(i, "age", phrase.Say("advice.other_age", "age", age, "first", first, "last", first+count-1))
		}
		if !math.IsNaN(s.numbers[a]) {
			return d.BadValue(i, "age", phrase.Say("age.repeated", "value", age))
		}
		s.numbers[a], s.cv[a] = n[i], cv[i]
	}
	if a := slices.IndexFunc(s.numbers, math.IsNaN); a >= 0 {
		return phrase.Refuse(assessment.BadValue, "advice.age_missing", "age", first+a)
	}
	return nil
}

// fAtSPR returns the F that cuts spawning per recruit to this percentage of the unfished.
func (s *stock) fAtSPR(percent float64) (float64, error) {
	unfished := s.life.At(0).Spawning
	switch {
	case unfished == 0:
		return 0, phrase.Refuse(sprUnreachable, "advice.no_spawners")
	case !fit.Finite(unfished, s.life.At(highestF).Spawning):
		return 0, series.OutOfRange()
	}
	spr := func(f float64) float64 { return s.life.At(f).Spawning / unfished }
	f, ok := fit.Root(func(f float64) float64 { return spr(f) - percent/100 }, 0, highestF)
	if !ok {
		return 0, phrase.Refuse(sprUnreachable, "advice.spr_unreachable",
			"target", phrase.Exact(percent), "most", highestF, "spr", phrase.Percent(spr(highestF)))
	}
	return f, nil
}

// yield returns the catch in weight that F takes from numbers n. It leaves F at age in fAtAge.
func (s *stock) yield(n []float64, f float64, fAtAge []float64) float64 {
	return cohort.Yield(n, floats.ScaleTo(fAtAge, f, s.selectivity), s.m, s.weight)
}

// noteUnit says what spawning is measured in, if that is not biomass.
func (s *stock) noteUnit(out *assessment.Result) {
	if s.life.CountsEggs {
		out.Notes = append(out.Notes, phrase.Say("advice.note.eggs"))
	}
}
