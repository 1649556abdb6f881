package production

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// SurplusMethod is the method production: [FitSurplus], with a bootstrap, retrospective peels and projections.
var SurplusMethod = &assessment.Method{
	Name:     "production",
	Family:   family,
	Question: assessment.QuestionStatus,
	Tables: []assessment.TableSpec{{Name: series.Name, Columns: []assessment.Column{
		yearColumn, catchColumn,
		{Name: "index", Type: assessment.Number, Presence: assessment.Optional, Bounds: positive},
		amountColumn("effort", assessment.Optional),
	}}},
	Options: []assessment.Option{
		{Name: "model", Type: assessment.Text, Default: "schaefer", Choices: []string{"schaefer", "fox", "pella"}},
		{Name: "shape", Type: assessment.Number, Bounds: positive},
		{Name: "fit_shape", Type: assessment.Boolean, Default: "false"},
		{Name: "depletion", Type: assessment.Number, Default: "1", Bounds: positive},
		{Name: "fit_depletion", Type: assessment.Boolean, Default: "false"},
		{Name: "residuals", Type: assessment.Text, Default: "log", Choices: []string{"log", "plain"}},
		{Name: "timing", Type: assessment.Text, Default: "mid", Choices: []string{"mid", "start"}},
		{Name: "r_min", Type: assessment.Number, Default: "0.01", Bounds: positive},
		{Name: "r_max", Type: assessment.Number, Default: "1.5", Bounds: positive},
		{Name: "k_min", Type: assessment.Number, Bounds: positive},
		{Name: "k_max", Type: assessment.Number, Bounds: positive},
		{Name: "fit_until", Type: assessment.Integer},
		{Name: "q_until", Type: assessment.Integer},
		{Name: "bootstrap", Type: assessment.Integer, Default: "1000", Bounds: notNegative.AtMost(mostReplicates)},
		fit.LevelOption,
		{Name: "seed", Type: assessment.Integer, Default: "1"},
		retroOption,
		{Name: "project_catch", Type: assessment.Number, List: true, Bounds: notNegative},
		{Name: "project_effort", Type: assessment.Number, List: true, Bounds: notNegative},
		{Name: "project_years", Type: assessment.Integer, Default: "15", Bounds: assessment.AtLeast(1).AtMost(mostYearsAhead)},
	},
	Common: []string{"bootstrap", "retro", "project_catch"},
	Fit:    runSurplus,
}

// defaultShape puts BMSY at 0.4 K.
const defaultShape = 0.188

// surplusRun is everything that one run of production found.
type surplusRun struct {
	Surplus
	replicates replicates
	peeled     *fit.Peeled
	outlooks   []outlook
}

func runSurplus(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	data, settings, err := readSurplus(in)
	if err != nil {
		return err
	}
	r := surplusRun{replicates: replicates{level: o.Number("level")}}
	if r.Surplus, err = FitSurplus(ctx, data, settings); err != nil {
		return err
	}
	if r.replicates.fits, err = r.bootstrap(ctx, o.Int("bootstrap"), o.Int("seed"), fit.Stage(in.Progress, 0, 0.9)); err != nil {
		return err
	}
	if r.peeled, err = r.retro(ctx, o.Int("retro"), fit.Stage(in.Progress, 0.9, 1)); err != nil {
		return err
	}
	if r.outlooks, err = r.Surplus.outlooks(ctx, readScenarios(o), r.replicates); err != nil {
		return err
	}
	r.report(out)
	return nil
}

func readSurplus(in *assessment.Input) (Series, SurplusSettings, error) {
	o := in.Options
	s := SurplusSettings{
		Depletion: o.Number("depletion"), FitShape: o.Bool("fit_shape"), FitDepletion: o.Bool("fit_depletion"),
		PlainResiduals: o.Text("residuals") == "plain", StartOfYear: o.Text("timing") == "start",
		RMin: o.Number("r_min"), RMax: o.Number("r_max"),
	}
	switch model := o.Text("model"); {
	case model == "pella":
		s.Shape = numberOr(o, "shape", defaultShape)
	case o.Has("shape") || s.FitShape:
		return Series{}, s, phrase.Refuse(assessment.BadOption, "production.shape_needs_pella", "model", model)
	case model == "schaefer":
		s.Shape = 1
	}
	if err := limitReruns(o, "project_catch", "project_effort"); err != nil {
		return Series{}, s, err
	}
	data, err := readSeries(in.Table(series.Name))
	if err != nil || len(data.Catch) == 0 {
		return data, s, err
	}
	largest := floats.Max(data.Catch)
	if math.IsInf(boundlessK*largest, 0) {
		return data, s, series.OutOfRange()
	}
	s.KMin, s.KMax = numberOr(o, "k_min", largest), numberOr(o, "k_max", boundlessK*largest)
	s.FitUntil = int(numberOr(o, "fit_until", float64(data.lastYear())))
	s.QUntil = int(numberOr(o, "q_until", float64(data.lastYear())))
	return data, s, nil
}

func readSeries(d *assessment.Data) (Series, error) {
	if !d.Has("index") && !d.Has("effort") {
		return Series{}, phrase.Refuse(assessment.MissingColumn, "production.needs_index", "found", d.Columns())
	}
	y, err := readConsecutive(d)
	if err != nil {
		return Series{}, err
	}
	data := Series{FirstYear: y.firstYear(), Catch: y.column("catch"), Index: y.column("index")}
	for t, effort := range y.column("effort") {
		if !d.Has("index") && effort > 0 && data.Catch[t] > 0 {
			if data.Index[t] = data.Catch[t] / effort; !allPositive(data.Index[t]) {
				return data, series.OutOfRange()
			}
		}
	}
	return data, nil
}

func readScenarios(o *assessment.Options) (scenarios []scenario) {
	for _, kind := range []string{fixedCatch, fixedEffort} {
		for _, level := range o.Numbers("project_" + kind) {
			scenarios = append(scenarios, scenario{kind: kind, level: level, years: o.Int("project_years")})
		}
	}
	return scenarios
}
