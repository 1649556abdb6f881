package advice

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The bounds on a projection's work. One scenario's draws are in memory at a time.
const (
	mostYears      = 500
	mostDraws      = 200_000
	mostScenarios  = 100
	mostDrawnYears = 5_000_000
)

// ProjectMethod is the method project: the stock and its yield under each choice of F or catch.
var ProjectMethod = &assessment.Method{
	Name: "project", Family: family, Question: assessment.QuestionOutlook,
	Tables: []assessment.TableSpec{agesTable, numbersTable(false), historyTable},
	Options: slices.Concat([]assessment.Option{
		{Name: "f", Type: assessment.Number, List: true, Bounds: notNegative},
		{Name: "spr", Type: assessment.Number, List: true, Bounds: percentage},
		{Name: "catch", Type: assessment.Number, List: true, Bounds: notNegative},
		integer("first_year", "1", assessment.Bounds{}), integer("years", "10", assessment.AtLeast(1).AtMost(mostYears)),
		number("first_f", "", notNegative),
	}, stockOptions, []assessment.Option{
		integer("lag", "1", assessment.AtLeast(1)),
		integer("draws", "0", notNegative.AtMost(mostDraws)), integer("seed", "1", assessment.Bounds{}), fit.LevelOption,
		number("sigma_r", "0", notNegative), number("f_cv", "0", notNegative), number("ssb_limit", "", notNegative),
	}),
	Fit: runProject,
}

// outlook is one scenario's future. Without draws it has only the deterministic path.
type outlook struct {
	scenario
	path                 path
	lower, median, upper path
	// belowLimit is, by year, the share of draws with spawning under the limit.
	belowLimit []float64
}

// sampling says how to draw futures and sum them up.
type sampling struct {
	draws, seed int
	// limit is NaN if there is none.
	level, limit float64
}

func runProject(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	how := sampling{draws: o.Int("draws"), seed: o.Int("seed"), level: o.Number("level"), limit: o.Number("ssb_limit")}
	if count := len(o.Numbers("f")) + len(o.Numbers("spr")) + len(o.Numbers("catch")); count == 0 || count > mostScenarios {
		return phrase.Refuse(assessment.BadOption, "project.scenarios", "most", mostScenarios)
	}
	if how.draws*o.Int("years") > mostDrawnYears {
		return phrase.Refuse(assessment.BadOption, "project.too_much", "most", mostDrawnYears)
	}
	p, err := readProjection(in)
	if err != nil {
		return err
	}
	outlooks, err := p.readScenarios(o)
	if err != nil {
		return err
	}
	for i := range outlooks {
		progress := fit.Stage(in.Progress, float64(i)/float64(len(outlooks)), float64(i+1)/float64(len(outlooks)))
		if err := p.fill(ctx, &outlooks[i], how, progress); err != nil {
			return err
		}
	}
	p.report(out, outlooks, how)
	return nil
}

func readProjection(in *assessment.Input) (projection, error) {
	s, err := readStock(in)
	if err != nil {
		return projection{}, err
	}
	o := in.Options
	p := projection{
		stock: s, firstYear: o.Int("first_year"), years: o.Int("years"), lag: o.Int("lag"),
		firstF: o.Number("first_f"), sigmaR: o.Number("sigma_r"), fCV: o.Number("f_cv"), past: s.history.column("ssb"),
	}
	for y := 1; y < min(p.lag, p.years) && s.recruitment.shape != constant; y++ {
		year := p.firstYear + y - p.lag
		if _, known := p.past[year]; !known {
			return p, phrase.Refuse(assessment.MissingTable, "project.no_history", "year", p.firstYear+y, "spawned", year)
		}
	}
	return p, nil
}

func (s *stock) readScenarios(o *assessment.Options) (all []outlook, err error) {
	for _, kind := range []string{"f", "spr", "catch"} {
		for _, target := range o.Numbers(kind) {
			next := scenario{kind: kind, target: target, f: target}
			switch kind {
			case "spr":
				next.f, err = s.fAtSPR(target)
			case "catch":
				next.f = math.NaN()
			}
			if err != nil {
				return nil, err
			}
			all = append(all, outlook{scenario: next})
		}
	}
	return all, nil
}

// fill runs a scenario once without errors, and then once for each draw.
func (p projection) fill(ctx context.Context, o *outlook, how sampling, progress func(float64)) error {
	o.path = p.run(o.scenario, nil)
	draws, err := fit.Replicate(ctx, how.draws, how.seed, progress, func(_ int, random *rand.Rand) (path, error) {
		return p.run(o.scenario, random), nil
	})
	if err != nil {
		return err
	}
	if o.path.overflowed() || slices.ContainsFunc(draws, path.overflowed) {
		return series.OutOfRange()
	}
	if len(draws) == 0 {
		return nil
	}
	o.lower, o.median, o.upper, o.belowLimit = make(path, p.years), make(path, p.years), make(path, p.years), make([]float64, p.years)
	_, err = fit.Map(ctx, p.years, nil, func(y int) (struct{}, error) {
		o.sumUp(draws, y, how)
		return struct{}{}, nil
	})
	return err
}

func (future path) overflowed() bool {
	return slices.ContainsFunc(future, func(year [recorded]float64) bool { return !fit.Finite(year[:]...) })
}

func (o *outlook) sumUp(draws []path, y int, how sampling) {
	values := make([]float64, len(draws))
	for k := range recorded {
		for i, draw := range draws {
			values[i] = draw[y][k]
		}
		slices.Sort(values)
		o.lower[y][k], o.upper[y][k] = fit.Percentile(values, (1-how.level)/2), fit.Percentile(values, (1+how.level)/2)
		o.median[y][k] = fit.Percentile(values, 0.5)
		if k == atSpawning {
			below, _ := slices.BinarySearch(values, how.limit)
			o.belowLimit[y] = float64(below) / float64(len(draws))
		}
	}
}
