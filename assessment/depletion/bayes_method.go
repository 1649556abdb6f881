package depletion

import (
	"context"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// BayesMethod is the method depletion: [Model.Sample] on all the seasons of a table.
var BayesMethod = &assessment.Method{
	Name:     "depletion",
	Family:   "depletion",
	Question: assessment.QuestionAbundance,
	Tables:   []assessment.TableSpec{series.Table},
	Options: []assessment.Option{
		{Name: "model", Type: assessment.Text, Default: string(ByCatch), Choices: []string{string(ByCatch), string(ByEffort)}},
		{Name: "m", Type: assessment.Number, Required: true, Bounds: assessment.AtLeast(0)},
		{Name: "m_sd", Type: assessment.Number, Default: "0", Bounds: assessment.AtLeast(0)},
		{Name: "periods_per_year", Type: assessment.Number, Default: "52", Bounds: assessment.Above(0)},
		firstPeriodOption,
		lastPeriodOption,
		{Name: "recruit_from", Type: assessment.Integer, Bounds: assessment.AtLeast(1)},
		{Name: "recruit_to", Type: assessment.Integer, Bounds: assessment.AtLeast(1)},
		{Name: "n_min", Type: assessment.Number, Bounds: assessment.Above(0)},
		{Name: "n_max", Type: assessment.Number, Bounds: assessment.Above(0)},
		{Name: "q_prior", Type: assessment.Number, Bounds: assessment.Above(0)},
		{Name: "q_prior_sd", Type: assessment.Number, Bounds: assessment.Above(0)},
		{Name: "level", Type: assessment.Number, Default: assessment.FormatNumber(defaultLevel), Bounds: fit.LevelOption.Bounds},
		{Name: "ess", Type: assessment.Integer, Default: assessment.FormatNumber(defaultESS), Bounds: assessment.AtLeast(1).AtMost(1e8)},
		{Name: "seed", Type: assessment.Integer, Default: "1"},
	},
	Common: []string{"last_period", "recruit_from", "recruit_to"},
	Fit:    fitBayes,
}

// bayesRun is one run of [BayesMethod].
type bayesRun struct {
	*Posterior
	periodRange
	// rows holds each season's rows within the periods modelled.
	rows []series.Season
}

func fitBayes(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	m, err := readModel(o)
	if err != nil {
		return err
	}
	var r bayesRun
	if r.periodRange, err = readPeriodRange(o); err != nil {
		return err
	}
	fishing, err := r.readSeasons(in.Table(series.Name), m.Removal)
	if err != nil {
		return err
	}
	if o.Has("recruit_from") {
		m.RecruitFrom, m.RecruitTo = max(0, m.RecruitFrom-r.first+1), max(0, m.RecruitTo-r.first+1)
	}
	if r.Posterior, err = m.Sample(ctx, fishing, in.Progress); err != nil {
		return err
	}
	o.Set("n_min", assessment.Num(r.Model.NMin))
	o.Set("n_max", assessment.Num(r.Model.NMax))
	r.report(out)
	return nil
}

func readModel(o *assessment.Options) (Model, error) {
	for _, pair := range [][2]string{{"recruit_from", "recruit_to"}, {"q_prior", "q_prior_sd"}} {
		if o.Has(pair[0]) != o.Has(pair[1]) {
			return Model{}, phrase.Refuse(assessment.BadOption, "depletion.bayes.both_or_neither", "one", pair[0], "other", pair[1])
		}
	}
	orZero := func(name string) float64 {
		if !o.Has(name) {
			return 0
		}
		return o.Number(name)
	}
	m := Model{
		Removal: Removal(o.Text("model")), M: o.Number("m"), MSD: o.Number("m_sd"), PeriodsPerYear: o.Number("periods_per_year"),
		RecruitFrom: o.Int("recruit_from"), RecruitTo: o.Int("recruit_to"), NMin: orZero("n_min"), NMax: orZero("n_max"),
		QPrior: orZero("q_prior"), QPriorSD: orZero("q_prior_sd"), Level: o.Number("level"), ESS: o.Int("ess"), Seed: o.Int("seed"),
	}
	return m, m.check()
}

// readSeasons runs each season to its last row, or to the last period asked for if that is earlier.
func (r *bayesRun) readSeasons(data *assessment.Data, removal Removal) ([]Fishing, error) {
	seasons, err := series.Read(data)
	if err != nil {
		return nil, err
	}
	var fishing []Fishing
	periods := 0
	for _, s := range seasons {
		end := min(s.LastPeriod(), r.last)
		s = s.Within(r.first, end)
		if t := firstWithoutEffort(s.Columns()); t >= 0 && removal == ByEffort {
			return nil, data.BadValue(s.Rows[t].Index, "effort", phrase.Say("depletion.bayes.no_effort_cell", "period", s.Rows[t].Period))
		}
		periods += max(0, end-r.first+1)
		if err := checkSize(len(seasons), periods); err != nil {
			return nil, err
		}
		f := Fishing{Label: s.Label}
		f.Catch, f.Effort = s.Filled(r.first, end)
		fishing, r.rows = append(fishing, f), append(r.rows, s)
	}
	return fishing, nil
}
