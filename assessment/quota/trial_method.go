package quota

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Test is the method rule-test: does a mid-season rule beat a quota that never changes?
var Test = &assessment.Method{
	Name:     "rule-test",
	Family:   "quota",
	Question: assessment.QuestionQuota,
	Tables:   []assessment.TableSpec{effortTable()},
	Options:  trialOptions(),
	Fit:      fitTest,
}

// effortTable is the series with its catch made optional.
func effortTable() assessment.TableSpec {
	spec := series.Table
	spec.Columns = slices.Clone(spec.Columns)
	for i := range spec.Columns {
		if spec.Columns[i].Name == "catch" {
			spec.Columns[i].Presence = assessment.Optional
		}
	}
	return spec
}

func trialOptions() []assessment.Option {
	shared := slices.DeleteFunc(slices.Clone(ruleOptions), func(o assessment.Option) bool {
		return o.Name == "response" || o.Name == "as_of" || o.Name == "season_periods"
	})
	return append(shared, []assessment.Option{
		{Name: "f_limit", Type: assessment.Number, Required: true, Bounds: assessment.Above(0)},
		{Name: "spread", Type: assessment.Number, Default: "2", Bounds: assessment.AtLeast(1)},
		{Name: "cpue_sd", Type: assessment.Number, Default: "0.25", Bounds: assessment.AtLeast(0)},
		{Name: "q_sd", Type: assessment.Number, Default: "0.1", Bounds: assessment.AtLeast(0)},
		{Name: "hyperstability", Type: assessment.Number, Default: "1", Bounds: assessment.Above(0)},
		{Name: "simulations", Type: assessment.Integer, Default: "10000", Bounds: assessment.AtLeast(1).AtMost(mostSimulations)},
		{Name: "seed", Type: assessment.Integer, Default: "1"},
	}...)
}

func readTrial(in *assessment.Input) (Trial, series.Season, error) {
	o, data := in.Options, in.Table(series.Name)
	t := Trial{
		Rule: ruleFrom(o), FLimit: o.Number("f_limit"), Spread: o.Number("spread"), CPUESD: o.Number("cpue_sd"), QSD: o.Number("q_sd"),
		Hyperstability: o.Number("hyperstability"), Simulations: o.Int("simulations"), Seed: o.Int("seed"),
	}
	if err := t.checkLimit(); err != nil {
		return t, series.Season{}, err
	}
	season, err := series.ReadOne(data)
	if err == nil {
		err = season.CheckLength(data)
	}
	if err != nil {
		return t, season, err
	}
	_, t.Effort = season.Filled(1, season.LastPeriod())
	return t, season, nil
}

func fitTest(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	t, season, err := readTrial(in)
	if err != nil {
		return err
	}
	c, err := t.Run(ctx, in.Progress)
	if err != nil {
		return err
	}
	out.Summary = phrase.Say("rule-test.summary", "limit", t.FLimit,
		"fixed", phrase.Percent(c.Fixed.OverLimit), "step", phrase.Percent(c.Stepped.OverLimit),
		"proportional", phrase.Percent(c.Proportional.OverLimit), "fixed_yield", phrase.Percent(c.Fixed.Yield),
		"step_yield", phrase.Percent(c.Stepped.Yield), "proportional_yield", phrase.Percent(c.Proportional.Yield),
		"alarms", phrase.Percent(c.Proportional.FalseAlarm))
	out.Notes = append(out.Notes, phrase.Say("rule-test.note.assumed", "least", t.Rule.Abundance/t.Spread, "most", t.Rule.Abundance*t.Spread))
	out.Add("initial_quota", t.Rule.InitialQuota())
	table, num := out.AddTable("rules", "rule", "p_over_limit", "yield_share", "p_quota_reached", "false_alarm"), assessment.Num
	for r, p := range []Performance{c.Fixed, c.Stepped, c.Proportional} {
		table.Add(assessment.Str(string(responses[r])), num(p.OverLimit), num(p.Yield), num(p.QuotaReached), num(p.FalseAlarm))
	}
	if c.Fixed.QuotaReached < 0.5 {
		out.Warn("quota_not_binding", "rule-test.quota_not_binding", "share", phrase.Percent(c.Fixed.QuotaReached))
	}
	if unknown := season.WithoutEffort(); unknown != nil {
		out.Warn(series.PeriodsSkipped, "rule-test.effort_unknown", "count", len(unknown), "period", unknown[0])
	}
	out.AddFigure(t.figure(c))
	return nil
}

func (t Trial) figure(c Comparison) assessment.Figure {
	level := func(f float64) []assessment.Point { return []assessment.Point{{Y: HarvestRate(f, t.Rule.M)}} }
	return assessment.Figure{
		Name:    "harvest",
		Title:   phrase.Say("rule-test.figure.harvest"),
		Caption: phrase.Say("rule-test.figure.harvest_caption", "count", len(c.Fixed.sample)),
		X:       assessment.Axis{Label: phrase.Say("rule-test.figure.opening")},
		Y:       assessment.Axis{Label: phrase.Say("rule-test.figure.caught"), FromZero: true, Percent: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Points, Tone: assessment.Muted, Label: phrase.Say("quota.value.fixed"), Points: c.Fixed.sample},
			{Mark: assessment.HollowPoints, Tone: assessment.Fitted, Label: phrase.Say("quota.value.step"), Points: c.Stepped.sample},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("quota.value.proportional"), Points: c.Proportional.sample},
			{Mark: assessment.LevelRule, Tone: assessment.Good, Label: phrase.Say("rule-test.figure.target"), Points: level(t.Rule.F)},
			{Mark: assessment.LevelRule, Tone: assessment.Danger, Label: phrase.Say("rule-test.figure.limit"), Points: level(t.FLimit)},
		},
	}
}
