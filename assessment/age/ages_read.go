package age

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (s *stock) readFbar(o *assessment.Options) error {
	if !o.Has("fbar") {
		s.setAges(o, "fbar", s.peak(), min(s.peak()+3, s.top()))
	}
	ages, err := s.readAges(o, "fbar", s.ages()-1)
	if err != nil {
		return err
	}
	if len(ages) != 2 || ages[0] > ages[1] {
		return phrase.Refuse(assessment.BadOption, "age.bad_fbar")
	}
	s.fbar = [2]int(ages)
	return nil
}

func (s *stock) setAges(o *assessment.Options, name string, ages ...int) {
	cells := make([]assessment.Cell, len(ages))
	for i, a := range ages {
		cells[i] = assessment.Int(s.firstAge + a)
	}
	o.Set(name, cells...)
}

// readAges turns an option's ages into places in the grid, and refuses any beyond oldest.
func (s *stock) readAges(o *assessment.Options, name string, oldest int) ([]int, error) {
	ages := o.Ints(name)
	for i, age := range ages {
		if ages[i] -= s.firstAge; ages[i] < 0 || ages[i] > oldest {
			return nil, phrase.Refuse(assessment.BadOption, "age.bad_age", "option", name, "age", age, "first", s.firstAge, "last", s.firstAge+oldest)
		}
	}
	return ages, nil
}

func (s *stock) readAge(o *assessment.Options, name string, fallback, oldest int) (int, error) {
	if !o.Has(name) {
		s.setAges(o, name, fallback)
	}
	ages, err := s.readAges(o, name, oldest)
	if err != nil {
		return 0, err
	}
	return ages[0], nil
}
