package age

import (
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// The refusal codes of this package.
const (
	incompleteCatch = "incomplete_catch" // a year and age has no catch
	notIdentifiable = "not_identifiable" // the data do not determine the answer
)

// model is a method with its options read. The full run and every peel fit the same one.
type model interface {
	fit(ctx context.Context, s *stock) (*solution, error)
}

// configure reads a method's own options, working out any defaults from the whole stock.
type configure func(in *assessment.Input, s *stock) (model, error)

var sharedOptions = slices.Concat(cohort.Options, []assessment.Option{
	{Name: "fbar", Type: assessment.Integer, List: true, Bounds: assessment.AtLeast(0)},
	{Name: "last_year", Type: assessment.Integer},
	{Name: "retro", Type: assessment.Integer, Default: "5", Bounds: assessment.AtLeast(0).AtMost(fit.MostPeels)},
	{Name: "life", Type: assessment.Text, Default: "short", Choices: []string{"short", "long"}},
})

func method(name string, configure configure, tables []assessment.TableSpec, options ...[]assessment.Option) *assessment.Method {
	return &assessment.Method{
		Name: name, Family: "age", Question: assessment.QuestionStatus,
		Tables:  append([]assessment.TableSpec{catchTable, agesTable}, tables...),
		Options: slices.Concat(sharedOptions, slices.Concat(options...)),
		Common:  []string{"fbar", "retro"},
		Fit:     configure.run,
	}
}

// alsoCommon adds to the options that a method's form shows without being asked.
func alsoCommon(m *assessment.Method, names ...string) *assessment.Method {
	m.Common = append(m.Common, names...)
	return m
}

func (c configure) run(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o, lastYear := in.Options, math.MaxInt
	if o.Has("last_year") {
		lastYear = o.Int("last_year")
	}
	var notes assessment.Result
	s, err := readStock(in, lastYear, &notes)
	if err != nil {
		return err
	}
	o.Set("last_year", assessment.Int(s.lastYear()))
	if err := s.readFbar(o); err != nil {
		return err
	}
	m, err := c(in, s)
	if err != nil {
		return err
	}
	found, err := m.fit(ctx, s)
	if err != nil {
		return err
	}
	peeled, err := retro(ctx, in, m, s, s.trend(found.population)).Run(ctx, in.Progress)
	if err != nil {
		return err
	}
	report(out, s, found, peeled, o.Number("level"))
	out.Warnings = append(out.Warnings, notes.Warnings...)
	return nil
}
