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

// Selectivity is the method selectivity: the sizes that a fishery catches, against a survey that sees all alike.
var Selectivity = &assessment.Method{
	Name:     "selectivity",
	Family:   sizes.Family,
	Question: assessment.QuestionSizes,
	Tables:   []assessment.TableSpec{sizes.Table("fishery"), sizes.Table("survey"), depthsTable},
	Options: sizes.Filters(
		sizes.Width, sizes.Positive("full_length"), sizes.Number("min_survey", "1", quantity),
		sizes.NotNegative("min_length"), sizes.Positive("max_length"),
		sizes.NotNegative("adult_length"), sizes.Number("deep_share", "", assessment.Above(0).AtMost(1)), sizes.Positive("migration_to")),
	Fit: runSelectivity,
}

// leastPoints is the fewest lengths to which a curve is fitted.
const leastPoints = 3

// comparison is a fishery and a survey on one set of classes.
type comparison struct {
	fishery, survey []sizes.Class
	// full is the place of the fully selected class.
	full int
	// empirical is NaN for a class with too few survey animals.
	empirical []float64

	logistic sizes.Logistic
	dome     *fittedDome
}

func runSelectivity(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o, depths := in.Options, in.Table(depthsTable.Name)
	err := sizes.NotAbove(o, "min_length", "max_length")
	if depths != nil {
		err = cmp.Or(err, sizes.Need(o, "adult_length", "deep_share"))
	}
	if err != nil {
		return err
	}
	c, err := compare(in, out)
	if err != nil {
		return err
	}
	if err := c.fitCurves(ctx, out); err != nil {
		return err
	}
	combined := selectivity{gear: c.logistic.At, minLength: o.Number("min_length"), maxLength: o.Number("max_length")}
	if depths != nil {
		if combined.migration, err = fitMigration(ctx, depths, o, out); err != nil {
			return err
		}
	}
	out.Summary = phrase.Say("selectivity.summary", "l50", c.logistic.L50, "l95", c.logistic.L95(), "full", phrase.Exact(c.fishery[c.full].Mid))
	out.Notes = append(out.Notes, phrase.Say("selectivity.note"))
	c.addCurve(combined, out)
	out.Figures = slices.Insert(out.Figures, 0, c.figure(combined, depths != nil || o.Has("min_length") || o.Has("max_length")))
	return nil
}

func compare(in *assessment.Input, out *assessment.Result) (*comparison, error) {
	fishery, errFishery := sizes.Read(in, "fishery")
	survey, errSurvey := sizes.Read(in, "survey")
	if err := cmp.Or(errFishery, errSurvey); err != nil {
		return nil, err
	}
	both := slices.Concat(fishery, survey)
	grid, err := sizes.NewGrid(in.Options.Number("width"), both)
	if err != nil {
		return nil, err
	}
	if sizes.Total(fishery) == 0 {
		return nil, phrase.Refuse("no_reference_class", "selectivity.no_catch")
	}
	first, last := grid.Span(both)
	c := &comparison{fishery: grid.Count(fishery, first, last), survey: grid.Count(survey, first, last)}
	c.full = sizes.Fullest(c.fishery)
	if in.Options.Has("full_length") {
		c.full = grid.Class(in.Options.Number("full_length")) - first
	}
	if fewest := min(sizes.Total(fishery), sizes.Total(survey)); sizes.Under(fewest, 100) {
		out.Warn("small_sample", "selectivity.small_sample", "fishery", sizes.Total(fishery), "survey", sizes.Total(survey))
	}
	usable := func(i int) bool {
		return c.survey[i].Number > 0 && !sizes.Under(c.survey[i].Number, in.Options.Number("min_survey"))
	}
	if c.full < 0 || c.full >= len(c.fishery) || c.fishery[c.full].Number == 0 || !usable(c.full) {
		return nil, phrase.Refuse("no_reference_class", "selectivity.no_reference_class", "length", phrase.Exact(grid.Mid(first+c.full)))
	}
	c.empirical = slices.Repeat([]float64{math.NaN()}, len(c.fishery))
	for i := range c.empirical {
		if !usable(i) {
			continue
		}
		c.empirical[i] = (c.fishery[i].Number / c.fishery[c.full].Number) / (c.survey[i].Number / c.survey[c.full].Number)
		if !fit.Finite(c.empirical[i]) {
			return nil, series.OutOfRange()
		}
	}
	return c, nil
}

// points returns the empirical selectivities of the first n classes.
func (c *comparison) points(n int) (points observations) {
	for i, s := range c.empirical[:n] {
		if !math.IsNaN(s) {
			points = append(points, assessment.Point{X: c.fishery[i].Mid, Y: s})
		}
	}
	return points
}

func (c *comparison) fitCurves(ctx context.Context, out *assessment.Result) error {
	rising, all := c.points(c.full+1), c.points(len(c.empirical))
	if len(rising) < leastPoints {
		return phrase.Refuse(assessment.TooFewObservations, "selectivity.too_few", "classes", len(rising), "needed", leastPoints)
	}
	if !slices.ContainsFunc(rising, func(p assessment.Point) bool { return p.Y <= 0.5 }) {
		return phrase.Refuse("no_ascent", "selectivity.no_ascent")
	}
	logistic, rss, err := rising.logistic(ctx)
	if err != nil {
		return err
	}
	c.logistic = logistic
	out.Add("full_length", c.fishery[c.full].Mid)
	out.Add("sel_l50", logistic.L50)
	out.Add("sel_slope", logistic.Slope)
	out.Add("sel_l95", logistic.L95())
	out.Add("logistic_rss", rss)
	if len(all)-len(rising) < 2 {
		out.Warn("no_gamma", "selectivity.no_gamma")
		return nil
	}
	if c.dome, err = all.dome(ctx); err != nil {
		return err
	}
	out.Add("gamma_shape", c.dome.shape)
	out.Add("gamma_scale", c.dome.scale)
	out.Add("gamma_mode", c.dome.mode())
	out.Add("gamma_height", c.dome.height)
	out.Add("gamma_rss", c.dome.rss)
	out.Notes = append(out.Notes, phrase.Say("selectivity.note.rss"))
	return nil
}

func (c *comparison) addCurve(combined selectivity, out *assessment.Result) {
	t := out.AddTable("curve", "length", "fishery", "survey", "empirical", "logistic", "gamma", "combined")
	for i, class := range c.fishery {
		gamma := math.NaN()
		if c.dome != nil {
			gamma = c.dome.at(class.Mid)
		}
		t.Add(sizes.Cells(nil, class.Mid, class.Number, c.survey[i].Number, c.empirical[i], c.logistic.At(class.Mid), gamma, combined.at(class.Mid))...)
	}
	sizes.DropEmptyColumns(t)
}

func (c *comparison) figure(combined selectivity, showCombined bool) assessment.Figure {
	trace := func(f func(float64) float64) []assessment.Point {
		return sizes.Trace(f, max(0, c.fishery[0].Lower), c.fishery[len(c.fishery)-1].Upper)
	}
	layers := []assessment.Layer{sizes.Layer(assessment.Line, assessment.Fitted, phrase.Say("selectivity.term.logistic"), trace(c.logistic.At)...)}
	if c.dome != nil {
		fitted := trace(func(x float64) float64 { return c.dome.height * c.dome.at(x) })
		layers = append(layers, sizes.Layer(assessment.DashedLine, assessment.Muted, phrase.Say("selectivity.figure.gamma"), fitted...))
	}
	if showCombined {
		layers = append(layers, sizes.Layer(assessment.DashedLine, assessment.Good, phrase.Say("selectivity.term.combined"), trace(combined.at)...))
	}
	return assessment.Figure{
		Name: "curves", Title: phrase.Say("selectivity.table.curve"), Caption: phrase.Say("selectivity.figure.caption"),
		X: sizes.LengthAxis(), Y: assessment.Axis{Label: phrase.Say("length.axis.selectivity"), FromZero: true},
		Layers: append(layers, sizes.Layer(assessment.Points, assessment.Main, phrase.Say("selectivity.term.empirical"), c.points(len(c.empirical))...)),
	}
}
