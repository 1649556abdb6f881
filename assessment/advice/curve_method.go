package advice

import (
	"context"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// StockRecruitMethod is the method stock-recruit: a curve of recruits against spawners, tested against having none.
var StockRecruitMethod = &assessment.Method{
	Name: "stock-recruit", Family: family, Question: assessment.QuestionReference,
	Tables: []assessment.TableSpec{{Name: "series", Columns: []assessment.Column{
		yearColumn,
		{Name: "ssb", Type: assessment.Number, Presence: assessment.Gaps, Bounds: positive},
		{Name: "recruits", Type: assessment.Number, Presence: assessment.Gaps, Bounds: positive},
	}}},
	Options: []assessment.Option{
		shapeOption("model"),
		integer("lag", "1", notNegative),
		{Name: "errors", Type: assessment.Text, Default: "lognormal", Choices: []string{"lognormal", "normal"}},
		number("phi0", "", positive),
		fit.LevelOption,
	},
	Fit: runStockRecruit,
}

const (
	significance = 0.05
	// widestCV is the cv from which an interval says nothing, and is left out.
	widestCV = 10
)

func runStockRecruit(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	p, err := readPairs(in.Table("series"), o.Int("lag"))
	if err != nil {
		return err
	}
	p.lognormal = o.Text("errors") == "lognormal"
	c, err := p.fitCurve(shape(o.Text("model")))
	if err != nil {
		return err
	}
	if c.end == 0 {
		c.addParameters(out, fit.TQuantile(o.Number("level"), len(p.years)-2))
		c.addUnfished(out, o.Number("phi0"))
	}
	mean := stat.GeometricMean(p.recruits, nil)
	out.Add("sigma", math.Sqrt(c.variance))
	out.Add("ssq", c.ssq)
	out.Add("n", float64(len(p.years)))
	out.Add("p_constant", c.pConstant)
	out.Add("p_proportional", c.pProportional)
	out.Add("mean_recruits", mean)
	c.judge(out, len(p.years), mean)
	table := out.AddTable("fit", "year", "ssb", "recruits", "fitted")
	for i, s := range p.spawning {
		table.Add(assessment.Int(p.years[i]), assessment.Num(s), assessment.Num(p.recruits[i]), assessment.Num(c.from(s)))
	}
	out.AddFigure(p.figure(c, mean))
	return nil
}

func readPairs(d *assessment.Data, lag int) (p pairs, err error) {
	rows, err := readYears(d)
	if err != nil {
		return p, err
	}
	spawning, recruits := rows.column("ssb"), rows.column("recruits")
	for _, year := range rows.years {
		s, spawned := spawning[year]
		if r, recruited := recruits[year+lag]; spawned && recruited {
			p.years, p.spawning, p.recruits = append(p.years, year), append(p.spawning, s), append(p.recruits, r)
		}
	}
	return p, nil
}

func (c curveFit) addParameters(out *assessment.Result, t float64) {
	add := func(name string, quantity func(recruitment) float64) {
		value, cv := quantity(c.recruitment), c.cv(quantity)
		spread := math.Exp(t * cv)
		if cv >= widestCV {
			spread = math.NaN()
		}
		out.AddInterval(name, value, value*cv, value/spread, value*spread)
	}
	add("alpha", func(r recruitment) float64 { return r.alpha })
	add("beta", func(r recruitment) float64 { return r.beta })
	add("slope", recruitment.slope)
}

func (c curveFit) addUnfished(out *assessment.Result, phi0 float64) {
	r0 := c.equilibrium(phi0)
	if r0 == 0 {
		out.Warn(cannotReplace, "stock-recruit.cannot_replace")
		return
	}
	out.Add("r0", r0)
	out.Add("ssb0", r0*phi0)
	out.Add("steepness", c.from(0.2*r0*phi0)/r0)
}

// judge says whether the data define the curve.
func (c curveFit) judge(out *assessment.Result, pairs int, mean float64) {
	var doubt phrase.Phrase
	switch {
	case c.pConstant > significance && c.pProportional > significance:
		doubt = phrase.Say("stock-recruit.doubt.both", "constant", c.pConstant, "proportional", c.pProportional)
	case c.pConstant > significance:
		doubt = phrase.Say("stock-recruit.doubt.constant", "p", c.pConstant)
	case c.pProportional > significance:
		doubt = phrase.Say("stock-recruit.doubt.proportional", "p", c.pProportional)
	case c.end != 0:
		doubt = phrase.Say("stock-recruit.doubt.bound")
	default:
		out.Summary = phrase.Say("stock-recruit.summary.defined", "pairs", pairs, "mean", mean)
		return
	}
	out.Summary = phrase.Say("stock-recruit.summary.undefined", "pairs", pairs, "mean", mean)
	out.Warn("curve_not_defined", "stock-recruit.curve_not_defined", "doubt", doubt, "mean", mean)
	if c.end < 0 {
		out.Warn("parameter_on_bound", "stock-recruit.on_lower_bound")
	} else if c.end > 0 {
		out.Warn("parameter_on_bound", "stock-recruit.on_upper_bound")
	}
}

func (p pairs) figure(c curveFit, mean float64) assessment.Figure {
	points := assessment.XY(p.spawning, p.recruits)
	for i, year := range p.years {
		points[i].Text = strconv.Itoa(year)
	}
	var curve []assessment.Point
	if c.end == 0 {
		for _, s := range floats.Span(make([]float64, 101), 0, 1.05*floats.Max(p.spawning)) {
			curve = append(curve, assessment.Point{X: s, Y: c.from(s)})
		}
	}
	return assessment.Figure{
		Name: "fit", Title: phrase.Say("stock-recruit.figure.fit"), Caption: phrase.Say("stock-recruit.figure.fit_caption"),
		X: assessment.Axis{Label: phrase.Say("advice.term.ssb"), FromZero: true},
		Y: assessment.Axis{Label: phrase.Say("advice.term.recruits"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.LevelRule, Tone: assessment.Muted, Label: phrase.Say("stock-recruit.term.mean_recruits"), Points: []assessment.Point{{Y: mean}}},
			{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("stock-recruit.figure.curve"), Points: curve},
			{Mark: assessment.Points, Tone: assessment.Main, Points: points},
		},
	}
}
