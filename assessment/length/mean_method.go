package length

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// MeanLength is the method mean-length: total mortality from the mean length of fully selected animals.
var MeanLength = &assessment.Method{
	Name:     "mean-length",
	Family:   sizes.Family,
	Question: assessment.QuestionSizes,
	Tables:   []assessment.TableSpec{{Name: "lengths", Optional: true, Columns: sizes.Table("lengths").Columns}},
	Options: sizes.Filters(
		sizes.Required(sizes.Positive("linf")), sizes.Required(sizes.Positive("k")), sizes.Required(sizes.NotNegative("lc")),
		sizes.Positive("lmax"), sizes.NotNegative("m"), sizes.Positive("mean"), sizes.NotNegative("mean_se"), sizes.Positive("sample_size"), fit.LevelOption),
	Fit: runMeanLength,
}

// lengthMean is the mean of the fully selected animals. Whatever is not known is NaN.
type lengthMean struct {
	mean, se float64
	// n is the animals in the mean, and measured those that were really measured.
	n, measured float64
	// rows holds every length, selected or not.
	rows []sizes.Row
}

func runMeanLength(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if err := cmp.Or(sizes.Below(o, "lc", "linf"), sizes.Below(o, "lc", "lmax"), sizes.Below(o, "lmax", "linf")); err != nil {
		return err
	}
	model := meanModel{linf: o.Number("linf"), k: o.Number("k"), lc: o.Number("lc"), lmax: o.Number("lmax")}
	s, err := readMean(in, model)
	if err != nil {
		return err
	}
	q := fit.ZQuantile(o.Number("level"))
	z := model.estimate("z", s.mean, s.se, q)
	switch {
	case !fit.Finite(s.mean, model.mean(0)) || math.IsInf(z.Value, 0) || math.IsInf(s.se, 0):
		return series.OutOfRange()
	case math.IsNaN(z.Value):
		return phrase.Refuse("no_solution", "mean-length.no_solution", "mean", s.mean, "low", model.lc, "high", model.mean(0))
	}
	unbounded := model
	unbounded.lmax = math.NaN()
	out.AddEstimate(z)
	out.AddEstimate(unbounded.estimate("z_bh", s.mean, s.se, q))
	out.Summary = mortalitySummary(z, addFishing(z, o.Number("m"), out), o.Number("level"))
	out.AddInterval("mean", s.mean, s.se, s.mean-q*s.se, s.mean+q*s.se)
	out.Add("n", s.n)
	if sizes.Under(s.measured, 50) {
		out.Warn("small_sample", "mean-length.small_sample", "animals", s.measured)
	}
	out.Notes = append(out.Notes, phrase.Say("length.note.steady"), phrase.Say("mean-length.note"))
	if s.rows != nil {
		out.AddFigure(s.histogram(model))
	}
	out.AddFigure(model.figure(s.mean, z.Value))
	return nil
}

func readMean(in *assessment.Input, model meanModel) (lengthMean, error) {
	o := in.Options
	s := lengthMean{mean: o.Number("mean"), se: o.Number("mean_se"), n: math.NaN(), measured: o.Number("sample_size")}
	switch given := in.Table("lengths") != nil; {
	case given && (o.Has("mean") || o.Has("mean_se")), !given && !o.Has("mean"):
		return s, phrase.Refuse(assessment.BadOption, "mean-length.table_or_mean")
	case !given:
		return s, nil
	}
	var err error
	if s.rows, err = sizes.ReadSome(in, "lengths"); err != nil {
		return s, err
	}
	var lengths, numbers []float64
	s.n = 0
	for _, r := range s.rows {
		if r.Number == 0 || r.Length < model.lc || r.Length > model.lmax {
			continue
		}
		lengths, numbers, s.n = append(lengths, r.Length), append(numbers, r.Number), s.n+r.Number
	}
	if !o.Has("sample_size") {
		s.measured = s.n
	}
	if fewest := min(s.n, s.measured); sizes.Under(fewest, 10) {
		return s, phrase.Refuse(assessment.TooFewObservations, "mean-length.too_few", "animals", fewest)
	}
	mean, sd := stat.MeanStdDev(lengths, numbers)
	if slices.Min(lengths) == slices.Max(lengths) {
		mean, sd = lengths[0], 0 // rounding must not lift the mean off lc
	}
	s.mean, s.se = mean, sd/math.Sqrt(s.measured)
	return s, nil
}

func (s lengthMean) histogram(model meanModel) assessment.Figure {
	rule := func(tone assessment.Tone, label phrase.Phrase, x float64) assessment.Layer {
		return sizes.Layer(assessment.UprightRule, tone, label, assessment.Point{X: x})
	}
	return assessment.Figure{
		Name: "lengths", Title: phrase.Say("mean-length.figure.lengths"),
		X: sizes.LengthAxis(), Y: assessment.Axis{Label: phrase.Say("length.term.number"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Muted, Points: sizes.Bars(drawnClasses(s.rows))},
			rule(assessment.Good, phrase.Say("mean-length.option.lc"), model.lc),
			rule(assessment.Caution, phrase.Say("mean-length.option.lmax"), model.lmax),
			rule(assessment.Fitted, phrase.Say("mean-length.term.mean"), s.mean),
		},
	}
}

// drawnClasses returns the rows' own classes if they are few, and otherwise at most 40 of a round width.
func drawnClasses(rows []sizes.Row) []sizes.Class {
	const most = 40
	if grid, err := sizes.NewGrid(math.NaN(), rows); err == nil {
		if first, last := grid.Span(rows); last-first < most {
			return grid.Classes(rows)
		}
	}
	low, high := math.Inf(1), 0.0
	for _, r := range rows {
		low, high = min(low, r.Length), max(high, r.Length)
	}
	grid, err := sizes.NewGrid(sizes.RoundWidth((high-low)/most), rows)
	if err != nil {
		return nil
	}
	return grid.Classes(rows)
}

func (m meanModel) figure(mean, z float64) assessment.Figure {
	return assessment.Figure{
		Name: "mortality", Title: phrase.Say("mean-length.figure.mortality"), Caption: phrase.Say("mean-length.figure.mortality_caption"),
		X: assessment.Axis{Label: phrase.Say("length.term.z"), FromZero: true}, Y: assessment.Axis{Label: phrase.Say("mean-length.term.mean")},
		Layers: []assessment.Layer{
			{Mark: assessment.Line, Tone: assessment.Fitted, Points: sizes.Trace(func(z float64) float64 { return m.mean(z / m.k) }, 0, max(2*z, 4*m.k))},
			sizes.Layer(assessment.Points, assessment.Main, phrase.Say("mean-length.figure.observed"), assessment.Point{X: z, Y: mean}),
		},
	}
}
