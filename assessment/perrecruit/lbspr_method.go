package perrecruit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// LBSPR is the method lbspr: the spawning potential ratio that each year's catch lengths imply.
var LBSPR = &assessment.Method{
	Name:     "lbspr",
	Family:   sizes.Family,
	Question: assessment.QuestionSizes,
	Tables:   []assessment.TableSpec{sizes.Table("lengths")},
	Options: sizes.Filters(
		sizes.Required(sizes.Positive("linf")), sizes.Required(sizes.Positive("mk")),
		sizes.Required(sizes.Positive("mat_l50")), sizes.Required(sizes.Positive("mat_l95")),
		sizes.Number("cv_linf", "0.1", quantity.Below(0.5)), sizes.Number("fec_b", "3", quantity),
		sizes.Width, sizes.Positive("sample_size"),
		assessment.Option{Name: "compatible", Type: assessment.Boolean, Default: "false"}, fit.LevelOption),
	Fit: runLBSPR,
}

// The least that a year needs to be fitted.
const (
	leastAnimals = 20
	leastClasses = 4
)

// yearFit is one year's lengths and what they imply. stock is nil if the year was skipped.
type yearFit struct {
	year  int
	label string
	n     float64
	stock *steadyStock
	fishing
	spr float64
	// estimates holds spr, fm, sl50 and sl95.
	estimates            []assessment.Estimate
	atBound, noIntervals bool
}

func runLBSPR(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if err := cmp.Or(sizes.Below(o, "mat_l50", "linf"), sizes.Below(o, "mat_l50", "mat_l95")); err != nil {
		return err
	}
	history := lifeHistory{
		linf: o.Number("linf"), cvLinf: o.Number("cv_linf"), mk: o.Number("mk"), fecundityPower: o.Number("fec_b"),
		maturity: sizes.LogisticThrough(o.Number("mat_l50"), o.Number("mat_l95")), compatible: o.Bool("compatible"),
	}
	rows, grid, err := sizes.ReadClassed(in, "lengths")
	if err != nil {
		return err
	}
	samples := sizes.ByYear(rows)
	all, err := fit.Map(ctx, len(samples), in.Progress, func(i int) (yearFit, error) {
		y, err := newYearFit(samples[i], grid, history, o.Number("sample_size"))
		if err == nil && y.stock != nil {
			err = y.estimate(ctx, fit.ZQuantile(o.Number("level")))
		}
		return y, err
	})
	if err != nil {
		return err
	}
	years := slices.DeleteFunc(slices.Clone(all), func(y yearFit) bool { return y.stock == nil })
	if len(years) == 0 {
		return phrase.Refuse(assessment.TooFewObservations, "lbspr.too_few", "animals", leastAnimals, "classes", leastClasses)
	}
	warnOfYears(all, out)
	reportYears(years, o.Number("level"), out)
	return nil
}

func newYearFit(rows []sizes.Row, grid sizes.Grid, history lifeHistory, sampleSize float64) (yearFit, error) {
	y := yearFit{year: rows[0].Year, label: rows[0].YearLabel, n: sampleSize}
	total := sizes.Total(rows)
	if math.IsNaN(sampleSize) {
		y.n = total
	}
	occupied := slices.DeleteFunc(grid.Classes(rows), func(c sizes.Class) bool { return c.Number == 0 })
	if sizes.Under(y.n, leastAnimals) || len(occupied) < leastClasses {
		return y, nil
	}
	first, last := grid.Span(rows)
	if err := grid.CheckSpan(0, max(history.largestAsymptote(), grid.Mid(last))); err != nil {
		return y, err
	}
	for grid.Lower(first-1) >= 0 {
		first--
	}
	for grid.Upper(last) < sizes.Tidy(history.largestAsymptote()) {
		last++
	}
	classes := grid.Count(rows, first, last)
	for i := 0; y.n != total && i < len(classes); i++ {
		classes[i].Number = classes[i].Number / total * y.n
	}
	y.stock = newSteadyStock(history, classes)
	return y, nil
}

// estimate fits the year; z is the normal quantile of its intervals.
func (y *yearFit) estimate(ctx context.Context, z float64) error {
	s := y.stock
	best, err := s.search(ctx, y.n)
	if err != nil {
		return err
	}
	if !best.Converged {
		return phrase.Refuse(assessment.NotConverged, "lbspr.not_converged", "years", yearNames([]yearFit{*y}))
	}
	y.fishing = s.fishingAt(best.X)
	if y.spr = s.spr(y.fishing); !fit.Finite(y.spr) {
		return series.OutOfRange()
	}
	for i := range best.X {
		y.atBound = y.atBound || searchBox.Side(best.X, i, 0.01) != 0
	}
	values := func(x []float64) []float64 {
		f := s.fishingAt(x)
		return []float64{s.spr(f), f.fm, f.sl50, f.sl95}
	}
	ses := slices.Repeat([]float64{math.NaN()}, 4)
	covariance := fit.Invert(fit.Hessian(s.misfit(y.n), best.X))
	if y.noIntervals = y.atBound || covariance == nil; !y.noIntervals {
		covariance.ScaleSym(1/y.n, covariance)
		ses = fit.DeltaSEs(values, best.X, covariance)
	}
	for i, v := range values(best.X) {
		spread := math.Exp(z * ses[i] / v)
		lower, upper := v/spread, v*spread
		if i == 0 {
			spread = math.Exp(z * ses[i] / (v * (1 - v)))
			lower, upper = v/(v+(1-v)*spread), v/(v+(1-v)/spread)
		}
		y.estimates = append(y.estimates, assessment.Estimate{
			Name: []string{"spr", "fm", "sl50", "sl95"}[i], Value: v,
			SE: assessment.Num(ses[i]), Lower: assessment.Num(lower), Upper: assessment.Num(upper),
		})
	}
	return nil
}

// shareTooLarge returns the share of the animals in classes that no growth group reaches.
func (y yearFit) shareTooLarge() (share float64) {
	for _, c := range y.stock.classes {
		if c.Lower >= sizes.Tidy(y.stock.largestAsymptote()) {
			share += c.Number / y.n
		}
	}
	return share
}
