package production

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// AnnualDepletionMethod is the method annual-depletion: a [DeLuryModel], with
// likelihood profiles, retrospective peels and runs at other values of M.
var AnnualDepletionMethod = &assessment.Method{
	Name:     "annual-depletion",
	Family:   family,
	Question: assessment.QuestionStatus,
	Tables: []assessment.TableSpec{
		{Name: "fishery", Columns: []assessment.Column{
			yearColumn, {Name: "sector", Type: assessment.Text}, amountColumn("catch", assessment.Gaps),
			amountColumn("effort", assessment.Filled), fit.WeightColumn,
		}},
		{Name: "indices", Columns: []assessment.Column{
			yearColumn, {Name: "index", Type: assessment.Text},
			{Name: "value", Type: assessment.Number, Presence: assessment.Gaps, Bounds: positive},
			{Name: "timing", Type: assessment.Text, Presence: assessment.Gaps},
			{Name: "lag", Type: assessment.Integer, Presence: assessment.Optional},
			fit.WeightColumn,
		}},
	},
	Options: []assessment.Option{
		{Name: "m", Type: assessment.Number, Required: true, Bounds: positive},
		{Name: "catch_cv", Type: assessment.Number, Default: "0.1", Bounds: positive},
		{Name: "index_cv", Type: assessment.Number, Default: "0.25", Bounds: positive},
		{Name: "recruit_sd", Type: assessment.Number, Default: assessment.FormatNumber(math.Sqrt(0.5)), Bounds: positive},
		{Name: "profile", Type: assessment.Boolean, Default: "true"},
		fit.LevelOption,
		retroOption,
		{Name: "m_values", Type: assessment.Number, List: true, Bounds: positive},
	},
	Common: []string{"retro"},
	Fit:    runDeLury,
}

// The size of the problem grows with the square of its years, and with each series.
const (
	mostDeLuryYears  = 200
	mostDeLurySeries = 50
)

// deluryRun is everything that one run of annual-depletion found.
type deluryRun struct {
	Population
	firstYear int
	level     float64
	profiled  []fit.Profiled
	peeled    *fit.Peeled
	otherM    []float64
	reruns    []fit.Rerun[Population]
}

func runDeLury(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if err := limitReruns(o, "m_values"); err != nil {
		return err
	}
	r := deluryRun{level: o.Number("level"), otherM: o.Numbers("m_values")}
	m := DeLuryModel{M: o.Number("m"), CatchCV: o.Number("catch_cv"), IndexCV: o.Number("index_cv"), RecruitSD: o.Number("recruit_sd")}
	var err error
	if m.Sectors, r.firstYear, m.Years, err = readSectors(in.Table("fishery")); err != nil {
		return err
	}
	if m.Indices, err = readIndices(in.Table("indices"), r.firstYear); err != nil {
		return err
	}
	if r.Population, err = m.Fit(ctx); err != nil {
		return err
	}
	if o.Bool("profile") {
		if r.profiled, err = r.profiles(ctx, r.level, fit.Stage(in.Progress, 0, 0.8)); err != nil {
			return err
		}
	}
	if r.peeled, err = r.retro(ctx, o.Int("retro"), fit.Stage(in.Progress, 0.8, 0.9)); err != nil {
		return err
	}
	if r.reruns, err = fit.Reruns(ctx, len(r.otherM), fit.Stage(in.Progress, 0.9, 1), func(i int) (Population, error) {
		other := m
		other.M = r.otherM[i]
		return other.Fit(ctx)
	}); err != nil {
		return err
	}
	r.report(out)
	return nil
}

func (r deluryRun) lastYear() int { return r.firstYear + len(r.N) - 1 }

func (r deluryRun) retro(ctx context.Context, peels int, progress func(float64)) (*fit.Peeled, error) {
	return fit.Retro{
		Quantities: []fit.Quantity{
			{Column: "n", Label: phrase.Say("annual-depletion.figure.opening"), Role: fit.StockSize},
			{Column: "f", Label: phrase.Say("production.term.f"), Role: fit.Fishing},
			{Column: "recruits", Label: phrase.Say("production.term.recruits")},
		},
		FirstYear: r.firstYear, LastYear: r.lastYear(), Full: r.history(), Peels: peels, Limits: fit.LongLived,
		Refit: func(peel int) (fit.History, error) {
			shorter := r.problem.DeLuryModel
			shorter.Years -= peel
			peeled, err := shorter.Fit(ctx)
			return peeled.history(), err
		},
	}.Run(ctx, progress)
}

// group is the rows of one sector or index, in order of year.
type group struct {
	name string
	rows []int
}

// readGroups splits a table by the names in a column, in order of name, and refuses a year that comes twice in one.
func readGroups(d *assessment.Data, column string) ([]group, error) {
	names, years, rows := d.Texts(column), d.Ints("year"), map[string][]int{}
	for row, name := range names {
		if rows[name] = append(rows[name], row); len(rows) > mostDeLurySeries {
			return nil, d.BadValue(row, column, phrase.Say("annual-depletion.too_many_series", "most", mostDeLurySeries))
		}
	}
	groups := vector.Map(assessment.SortedLabels(names), func(name string) group { return group{name, rows[name]} })
	for _, g := range groups {
		slices.SortStableFunc(g.rows, func(a, b int) int { return cmp.Compare(years[a], years[b]) })
		for i, row := range g.rows[1:] {
			if years[row] == years[g.rows[i]] {
				return nil, d.BadValue(row, "year", phrase.Say("annual-depletion.repeated_year", "name", g.name, "year", years[row]))
			}
		}
	}
	return groups, nil
}

func readSectors(d *assessment.Data) (sectors []Sector, firstYear, span int, err error) {
	groups, err := readGroups(d, "sector")
	if err != nil || len(groups) == 0 {
		return nil, 0, 0, err
	}
	years, catch, effort, weight := d.Ints("year"), d.Numbers("catch"), d.Numbers("effort"), d.NumbersOr("weight", 1)
	firstYear, lastYear := slices.Min(years), slices.Max(years)
	if span = lastYear - firstYear + 1; span > mostDeLuryYears {
		return nil, 0, 0, d.BadValue(slices.Index(years, lastYear), "year", phrase.Say("production.too_many_years", "most", mostDeLuryYears))
	}
	for _, g := range groups {
		s := Sector{Name: g.name}
		for t := range span {
			row := g.rows[min(t, len(g.rows)-1)]
			if years[row] != firstYear+t {
				return nil, 0, 0, d.BadValue(row, "year", phrase.Say("annual-depletion.skipped_year", "sector", g.name, "year", firstYear+t))
			}
			if s.Effort = append(s.Effort, effort[row]); !math.IsNaN(catch[row]) {
				s.Catches = append(s.Catches, Observation{Year: t, Value: catch[row], Weight: weight[row]})
			}
		}
		sectors = append(sectors, s)
	}
	return sectors, firstYear, span, nil
}

func readIndices(d *assessment.Data, firstYear int) ([]Index, error) {
	groups, err := readGroups(d, "index")
	if err != nil {
		return nil, err
	}
	years, lags, timings := d.Ints("year"), d.Ints("lag"), d.Texts("timing")
	values, weight := d.Numbers("value"), d.NumbersOr("weight", 1)
	var indices []Index
	for _, g := range groups {
		index := Index{Name: g.name}
		for _, row := range g.rows {
			timing, observed := Timing(timings[row]), !math.IsNaN(values[row])
			switch {
			case timing == "" && !observed:
				continue
			case !timing.known():
				return nil, d.BadValue(row, "timing", phrase.Say("annual-depletion.bad_timing"))
			case index.Timing != "" && timing != index.Timing:
				return nil, d.BadValue(row, "timing", phrase.Say("annual-depletion.mixed_timing", "name", g.name, "first", string(index.Timing), "second", string(timing)))
			}
			if index.Timing = timing; observed {
				index.Values = append(index.Values, Observation{Year: years[row] + lags[row] - firstYear, Value: values[row], Weight: weight[row]})
			}
		}
		index.Timing = cmp.Or(index.Timing, StartNumbers) // of an index with nothing in it, which the fit drops
		indices = append(indices, index)
	}
	return indices, nil
}
