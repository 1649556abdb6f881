// Package cpue standardises catch rates: it estimates an index of abundance for
// each period, allowing for which boats fished, where, and under what moon and rules.
//
// Log catch rates follow a linear mixed model, and the chance of any catch a
// logistic regression. Every term is a factor, so both are fitted from counts and
// sums, and the cost of a fit depends on the number of levels, not of records.
package cpue

import (
	"context"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// Index is the method cpue-index.
var Index = &assessment.Method{
	Name: "cpue-index", Family: "cpue", Question: assessment.QuestionTrend,
	Tables: []assessment.TableSpec{{Name: "records", Columns: []assessment.Column{
		{Name: "catch", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.AtLeast(0)},
		{Name: "effort", Type: assessment.Number, Presence: assessment.Optional, Bounds: assessment.AtLeast(0)},
		{Name: period, Type: assessment.Text, Presence: assessment.Optional},
		{Name: "date", Type: assessment.Date, Presence: assessment.Optional},
		{Name: vessel, Type: assessment.Text, Presence: assessment.Optional},
	}}},
	Options: []assessment.Option{
		{Name: "period", Type: assessment.Text, Default: "year", Choices: []string{"year", "month"}},
		{Name: "terms", Type: assessment.Text, List: true},
		{Name: "random", Type: assessment.Text, List: true, Default: "auto"},
		{Name: "min_days", Type: assessment.Integer, Default: "1", Bounds: assessment.AtLeast(0)},
		{Name: "zeros", Type: assessment.Text, Default: "delta", Choices: []string{"delta", "drop"}},
		{Name: "screen", Type: assessment.Boolean, Default: "false"},
		{Name: "min_deviance", Type: assessment.Number, Default: "0.05", Bounds: assessment.AtLeast(0).AtMost(1)},
		{Name: "choose", Type: assessment.Text, Default: none, Choices: []string{none, "aic", "bic"}},
		{Name: "reml", Type: assessment.Boolean, Default: "true"},
		{Name: "at", Type: assessment.Text, List: true},
		{Name: "back_transform", Type: assessment.Text, Default: "mean", Choices: []string{"mean", "median", "se"}},
		fit.LevelOption,
	},
	Fit: run,
}

func run(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	d, o := in.Table("records"), in.Options
	ts, err := readTerms(o, d.HasValues(vessel))
	if err != nil {
		return err
	}
	r, err := readRecords(d, o, ts, out)
	if err != nil {
		return err
	}
	s := settings{screen: o.Bool("screen"), reml: o.Bool("reml"), minDeviance: o.Number("min_deviance"), choose: o.Text("choose")}
	m, err := standardise(ctx, r, ts, s, in.Progress, out)
	if err != nil {
		return err
	}
	return m.report(ctx, r, o, out)
}
