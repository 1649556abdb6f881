package length

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// mortalityRules give M from longevity: Hoenig (1983), Then and others (2015), and Hamel and Cope (2022).
var mortalityRules = map[string]func(tmax float64) float64{
	"hoenig":     func(tmax float64) float64 { return math.Exp(1.44 - 0.982*math.Log(tmax)) },
	"then":       func(tmax float64) float64 { return 4.899 * math.Pow(tmax, -0.916) },
	"hamel-cope": func(tmax float64) float64 { return 5.4 / tmax },
}

// LifeHistory is the method life-history: rough natural mortality and growth from little more than longevity.
var LifeHistory = &assessment.Method{
	Name:     "life-history",
	Family:   sizes.Family,
	Question: assessment.QuestionBiology,
	Options: []assessment.Option{
		sizes.Number("tmax", "", assessment.Above(0).AtMost(1000)), sizes.Positive("m"),
		{Name: "rule", Type: assessment.Text, Default: "then", Choices: slices.Sorted(maps.Keys(mortalityRules))},
		sizes.Number("mk", "1.5", assessment.Above(0)), sizes.Positive("k"), sizes.Positive("linf"),
		sizes.Positive("max_weight"), sizes.Positive("lw_a"), sizes.Positive("lw_b"),
		sizes.NotNegative("known_age"), sizes.NotNegative("known_length"),
	},
	Fit: runLifeHistory,
}

// givenOr returns an option, or the value worked out in its place.
func givenOr(o *assessment.Options, name string, derived float64) float64 {
	if o.Has(name) {
		return o.Number(name)
	}
	return derived
}

func runLifeHistory(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if !o.Has("tmax") && !o.Has("m") {
		return phrase.Refuse(assessment.BadOption, "life-history.no_longevity")
	}
	err := sizes.Together(o, "known_age", "known_length")
	if o.Has("max_weight") && !o.Has("linf") {
		err = cmp.Or(err, sizes.Need(o, "lw_a", "lw_b"))
	}
	if err != nil {
		return err
	}
	m := givenOr(o, "m", mortalityRules[o.Text("rule")](o.Number("tmax")))
	g := sizes.Growth{K: givenOr(o, "k", m/o.Number("mk")), Linf: o.Number("linf")}
	if o.Has("max_weight") {
		g.Linf = givenOr(o, "linf", math.Pow(o.Number("max_weight")/o.Number("lw_a"), 1/o.Number("lw_b")))
	}
	if !fit.Finite(m, g.K) || g.K == 0 || math.IsInf(g.Linf, 0) || g.Linf == 0 {
		return series.OutOfRange()
	}
	if o.Number("known_length") >= g.Linf {
		return phrase.Refuse(assessment.BadOption, "life-history.known_beyond_linf", "length", o.Number("known_length"), "linf", g.Linf)
	}
	t0 := o.Number("known_age") - g.Age(o.Number("known_length"))
	out.Add("m", m)
	out.Add("k", g.K)
	out.Add("linf", g.Linf)
	out.Add("t0", t0)
	out.Summary = phrase.Say("life-history.summary", "m", m, "k", g.K)
	out.Notes = append(out.Notes, phrase.Say("life-history.note"))
	if o.Has("tmax") {
		t := out.AddTable("mortality", "rule", "m")
		for _, rule := range slices.Sorted(maps.Keys(mortalityRules)) {
			t.Add(assessment.Str(rule), assessment.Num(mortalityRules[rule](o.Number("tmax"))))
		}
	}
	if math.IsNaN(g.Linf) {
		return nil
	}
	if math.IsNaN(t0) {
		out.Notes = append(out.Notes, phrase.Say("life-history.note.t0"))
	} else {
		g.T0 = t0
	}
	out.Summary = phrase.Say("life-history.summary.linf", "m", m, "k", g.K, "linf", g.Linf)
	addGrowthCurve(g, givenOr(o, "tmax", 20), out)
	return nil
}

func addGrowthCurve(g sizes.Growth, oldest float64, out *assessment.Result) {
	t := out.AddTable("growth", "age", "length")
	for age := 0.0; age <= oldest; age++ {
		t.Add(assessment.Num(age), assessment.Num(g.Length(age)))
	}
	out.AddFigure(assessment.Figure{
		Name: "growth", Title: phrase.Say("life-history.table.growth"),
		X: assessment.Axis{Label: phrase.Say("length.axis.age")}, Y: assessment.Axis{Label: phrase.Say("length.term.length"), FromZero: true},
		Layers: []assessment.Layer{
			sizes.Layer(assessment.LevelRule, assessment.Muted, phrase.Say("life-history.term.linf"), assessment.Point{Y: g.Linf}),
			{Mark: assessment.Line, Tone: assessment.Main, Points: sizes.Trace(g.Length, 0, oldest)},
		},
	})
}
