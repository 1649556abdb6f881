package length

import (
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// CatchCurve is the method catch-curve: total mortality from the right side of a length frequency.
var CatchCurve = &assessment.Method{
	Name:     "catch-curve",
	Family:   sizes.Family,
	Question: assessment.QuestionSizes,
	Tables:   []assessment.TableSpec{sizes.Table("lengths")},
	Options: sizes.Filters(
		sizes.Required(sizes.Positive("linf")), sizes.Required(sizes.Positive("k")), sizes.T0,
		sizes.NotNegative("m"), sizes.NotNegative("from"), sizes.Positive("to"), sizes.Width, fit.LevelOption),
	Fit: runCatchCurve,
}

// agedClass is a class with its age, the time spent in it, and ln(number/dt), which is -Inf if it is empty.
type agedClass struct {
	sizes.Class
	age, dt, logRate float64
	used             bool
}

// catchCurve is a catch curve on ages worked out from lengths (Sparre and Venema, 1998).
type catchCurve struct {
	growth  sizes.Growth
	classes []agedClass
	// first and last are the places of the outermost classes used.
	first, last int
	line        fit.Line
}

func newCatchCurve(growth sizes.Growth, classes []sizes.Class) *catchCurve {
	curve := &catchCurve{growth: growth}
	for _, c := range classes {
		if c.Upper < growth.Linf {
			dt := math.Log1p((c.Upper-c.Lower)/(growth.Linf-c.Upper)) / growth.K
			curve.classes = append(curve.classes, agedClass{Class: c, age: growth.Age(c.Mid), dt: dt, logRate: math.Log(c.Number / dt)})
		}
	}
	return curve
}

// regress fits the classes with mid-points between from and to; either may be NaN for its default.
func (c *catchCurve) regress(from, to float64) error {
	peak := 0
	for i, class := range c.classes {
		if class.logRate > c.classes[peak].logRate {
			peak = i
		}
	}
	var x, y []float64
	for i, class := range c.classes {
		started := class.Mid >= from || math.IsNaN(from) && i > peak
		within := class.Mid <= to || math.IsNaN(to) && class.Upper <= sizes.Tidy(0.95*c.growth.Linf)
		if !started || !within || class.Number == 0 {
			continue
		}
		if x == nil {
			c.first = i
		}
		c.classes[i].used, c.last = true, i
		x, y = append(x, class.age), append(y, class.logRate)
	}
	if len(x) < 3 {
		return phrase.Refuse(assessment.TooFewObservations, "catch-curve.too_few", "classes", len(x))
	}
	var ok bool
	if c.line, ok = fit.StraightLine(x, y); !ok || !fit.Finite(c.line.Slope, c.line.Sxx, c.line.RSS) {
		return series.OutOfRange()
	}
	if c.line.Slope*(x[len(x)-1]-x[0]) > -1e-12 {
		return phrase.Refuse("no_decline", "catch-curve.no_decline")
	}
	return nil
}

// ogive returns the lengths at 50% and 95% selection, from the shortfall of the classes before the line.
func (c *catchCurve) ogive() (l50, l95 float64, ok bool) {
	var x, y []float64
	for _, class := range c.classes[:c.first] {
		if s := math.Exp(class.logRate - c.line.At(class.age)); s > 0 && s < 1 {
			x, y = append(x, class.age), append(y, math.Log(1/s-1))
		}
	}
	line, ok := fit.StraightLine(x, y)
	l50, l95 = c.growth.Length(-line.Intercept/line.Slope), c.growth.Length(-(line.Intercept+sizes.Ln19)/line.Slope)
	return l50, l95, ok && line.Slope < 0
}

func runCatchCurve(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if err := sizes.NotAbove(o, "from", "to"); err != nil {
		return err
	}
	rows, grid, err := sizes.ReadClassed(in, "lengths")
	if err != nil {
		return err
	}
	classes := grid.Classes(rows)
	c := newCatchCurve(sizes.GrowthOf(o), classes)
	if err := c.regress(o.Number("from"), o.Number("to")); err != nil {
		return err
	}
	if len(c.classes) < len(classes) {
		out.Warn("beyond_linf", "catch-curve.beyond_linf", "length", classes[len(c.classes)].Lower)
	}
	c.addEstimates(o.Number("m"), o.Number("level"), out)
	c.addCurve(out)
	return nil
}

func (c *catchCurve) addEstimates(m, level float64, out *assessment.Result) {
	z := slopeOf("z", c.line, -1, level)
	out.AddEstimate(z)
	f := addFishing(z, m, out)
	out.Add("exploitation", f/z.Value)
	out.AddEstimate(interceptOf("intercept", c.line, level))
	out.Add("r2", c.line.RSquared())
	out.Add("from", c.classes[c.first].Mid)
	out.Add("to", c.classes[c.last].Mid)
	out.Summary = mortalitySummary(z, f, level)
	out.Notes = append(out.Notes, phrase.Say("length.note.steady"), phrase.Say("catch-curve.note"))
	if c.line.N < 5 {
		out.Warn("few_classes", "catch-curve.few_classes", "classes", c.line.N)
	}
	if c.line.RSquared() < 0.8 {
		out.Warn("poor_fit", "catch-curve.poor_fit", "share", phrase.Percent(c.line.RSquared()))
	}
	l50, l95, ok := c.ogive()
	if !ok {
		out.Warn("no_ogive", "catch-curve.no_ogive")
		return
	}
	out.Add("l50", l50)
	out.Add("l95", l95)
}

func (c *catchCurve) addCurve(out *assessment.Result) {
	t := out.AddTable("curve", "length", "number", "age", "dt", "log_rate", "fitted", "used")
	points := map[bool][]assessment.Point{}
	for _, class := range c.classes {
		t.Add(append(sizes.Cells(nil, class.Mid, class.Number, class.age, class.dt, class.logRate, c.line.At(class.age)), assessment.Bool(class.used))...)
		points[class.used] = append(points[class.used], assessment.Point{X: class.age, Y: class.logRate})
	}
	line := slices.Clone(points[true])
	for i, p := range line {
		line[i].Y = c.line.At(p.X)
	}
	out.AddFigure(assessment.Figure{
		Name: "curve", Title: phrase.Say("catch-curve.table.curve"), Caption: phrase.Say("catch-curve.figure.caption"),
		X: assessment.Axis{Label: phrase.Say("length.axis.age")}, Y: assessment.Axis{Label: phrase.Say("catch-curve.term.log_rate")},
		Layers: []assessment.Layer{
			sizes.Layer(assessment.Line, assessment.Fitted, phrase.Say("assess.term.fitted"), line...),
			sizes.Layer(assessment.HollowPoints, assessment.Main, phrase.Say("length.figure.unused"), points[false]...),
			sizes.Layer(assessment.Points, assessment.Main, phrase.Say("length.figure.used"), points[true]...),
		},
	})
}
