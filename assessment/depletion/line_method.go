package depletion

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// LeslieMethod is the method leslie: [Leslie] fitted to each season of a table.
var LeslieMethod = leslie.method("leslie")

// DeLuryMethod is the method delury: [DeLury] fitted to each season of a table.
var DeLuryMethod = delury.method("delury")

func (m model) method(name string) *assessment.Method {
	return &assessment.Method{
		Name:     name,
		Family:   "depletion",
		Question: assessment.QuestionAbundance,
		Tables:   []assessment.TableSpec{series.Table},
		Options: []assessment.Option{
			{Name: "ricker", Type: assessment.Boolean, Default: "true"},
			{Name: "interval", Type: assessment.Text, Default: string(Fieller), Choices: []string{string(Fieller), string(Delta)}},
			fit.LevelOption,
			firstPeriodOption,
			lastPeriodOption,
			{Name: "catch_share", Type: assessment.Number, Default: "1", Bounds: assessment.Above(0).AtMost(1)},
			{Name: "scale", Type: assessment.Boolean, Default: "false"},
		},
		Common: []string{"last_period"},
		Fit:    m.run,
	}
}

// lineRun is one run of either method.
type lineRun struct {
	periodRange
	model      model
	settings   Settings
	catchShare float64
	scale      bool
	seasons    []seasonLine
}

// seasonLine is one season's line, or the reason that it has none.
type seasonLine struct {
	// Season holds the rows from the first period on, and kept the leading ones that may be fitted.
	series.Season
	kept    series.Season
	line    Line
	refusal *phrase.Refusal
	scaled  bool
}

func (m model) run(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	r, err := m.readOptions(in.Options)
	if err != nil {
		return err
	}
	data := in.Table(series.Name)
	seasons, err := series.Read(data)
	if err != nil {
		return err
	}
	if len(seasons) == 0 {
		seasons = []series.Season{{}} // refused below, for having too few periods
	}
	for _, season := range seasons {
		s, err := r.fitSeason(data, season)
		if err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		r.seasons = append(r.seasons, s)
	}
	for _, s := range slices.Backward(r.seasons) {
		if s.refusal == nil {
			r.report(s, out)
			return nil
		}
	}
	return r.noSeasonFitted()
}

func (m model) readOptions(o *assessment.Options) (lineRun, error) {
	periods, err := readPeriodRange(o)
	return lineRun{
		periodRange: periods, model: m, catchShare: o.Number("catch_share"), scale: o.Bool("scale"),
		settings: Settings{Ricker: o.Bool("ricker"), Interval: Interval(o.Text("interval")), Level: o.Number("level")},
	}, err
}

// fitSeason returns an error only for a fault that must stop the whole run.
func (r lineRun) fitSeason(data *assessment.Data, season series.Season) (seasonLine, error) {
	s := seasonLine{Season: season.Within(r.first, math.MaxInt), scaled: r.scale}
	if math.IsInf(s.TotalCatch(), 0) {
		return s, series.OutOfRange()
	}
	s.kept = r.keep(s.Season)
	catch, effort := s.kept.Columns()
	if t := firstWithoutEffort(catch, effort); t >= 0 && r.model == delury {
		return s, data.BadValue(s.Rows[t].Index, "effort", phrase.Say("delury.no_effort_cell", "period", s.Rows[t].Period))
	}
	var err error
	s.line, err = r.model.fit(catch, effort, r.settings)
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok && (refusal.Code == NoDepletion || refusal.Code == assessment.TooFewObservations) {
		s.refusal, err = refusal, nil
	}
	return s, err
}

// keep returns the leading periods that pass last_period and catch_share.
func (r lineRun) keep(s series.Season) series.Season {
	most := (r.catchShare + 1e-9) * s.TotalCatch()
	var cumulative float64
	for i, row := range s.Rows {
		if cumulative += row.Catch; cumulative > most || row.Period > r.last {
			s.Rows = s.Rows[:i]
			break
		}
	}
	return s
}

func (r lineRun) noSeasonFitted() error {
	last := r.seasons[len(r.seasons)-1]
	text := last.About(last.refusal.Text)
	if len(r.seasons) > 1 {
		text = phrase.Say("depletion.line.no_season", "why", text)
	}
	return &phrase.Refusal{Code: last.refusal.Code, Text: text}
}

func (s seasonLine) shareUsed() float64 { return s.kept.TotalCatch() / s.TotalCatch() }

// stock is the abundance that the catch is measured against: N0, scaled if that was asked for.
func (s seasonLine) stock() float64 {
	if s.scaled {
		return s.line.N0.Value / s.shareUsed()
	}
	return s.line.N0.Value
}

func (s seasonLine) harvestRate() float64 { return s.TotalCatch() / s.stock() }
