package survey

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// CatchHistory is the method catch-history: past catches, given one steady gear and one growing gear.
var CatchHistory = &assessment.Method{
	Name: "catch-history", Family: family, Question: assessment.QuestionRemovals,
	Tables: []assessment.TableSpec{{Name: "series", Columns: []assessment.Column{
		yearColumn,
		{Name: "share", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.Above(0).Below(1)},
		amount("catch", assessment.Gaps), amount("commercial", assessment.Optional),
	}}},
	Options: []assessment.Option{
		{Name: "growth_start", Type: assessment.Integer, Bounds: years},
		{Name: "trajectory", Type: assessment.Text, Choices: []string{"smooth", "delayed", "mean"}},
		{Name: "first_year", Type: assessment.Integer, Bounds: years},
		{Name: "flat_before", Type: assessment.Integer, Bounds: years},
	},
	Fit: runCatchHistory,
}

// longestHistory is the most years that are reconstructed.
const longestHistory = 500

type historyRun struct {
	gearGrowth
	// catch and commercial hold the years that have a value.
	catch, commercial                  map[int]float64
	firstYear, flatBefore, growthStart int
	hasDelay                           bool
	trajectory                         string
}

func runCatchHistory(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	var r historyRun
	d := in.Table("series")
	if err := r.readSeries(d, out); err != nil {
		return err
	}
	if err := r.readOptions(in.Options, slices.Min(d.Ints("year"))); err != nil {
		return err
	}
	table := r.addHistory(out)
	var total float64
	for _, catch := range table.Numbers("catch") {
		total += catch
	}
	if !fit.Finite(total, r.rate()) {
		return series.OutOfRange()
	}
	out.Add("steady_catch", r.steady)
	out.Add("growth_rate", r.rate())
	out.Add("total_catch", total)
	out.Summary = phrase.Say("catch-history.summary", "steady", r.steady, "from", r.from, "to", r.to,
		"first", r.first, "last", r.last, "total", total, "start", r.firstYear)
	out.AddFigure(r.figure(table))
	return nil
}

func byYear(d *assessment.Data, column string) map[int]float64 {
	values, years := map[int]float64{}, d.Ints("year")
	for i, v := range d.Numbers(column) {
		if !math.IsNaN(v) {
			values[years[i]] = v
		}
	}
	return values
}

func (r *historyRun) readSeries(d *assessment.Data, out *assessment.Result) error {
	if _, err := indexYears(d); err != nil {
		return err
	}
	share := byYear(d, "share")
	surveys := slices.Sorted(maps.Keys(share))
	r.catch, r.commercial = byYear(d, "catch"), byYear(d, "commercial")
	switch {
	case len(surveys) < 2:
		return phrase.Refuse(assessment.TooFewObservations, "catch-history.too_few")
	case len(surveys) > 2:
		return d.BadValue(slices.Index(d.Ints("year"), surveys[2]), "share", phrase.Say("catch-history.too_many"))
	case r.catch[surveys[1]] <= 0:
		return d.BadValue(slices.Index(d.Ints("year"), surveys[1]), "catch", phrase.Say("catch-history.no_catch"))
	}
	first, last := surveys[0], surveys[1]
	r.gearGrowth = newGearGrowth(first, last, share[first], share[last], r.catch[last])
	out.Warn("reconstructed", "catch-history.reconstructed")
	if share[last] < share[first] {
		out.Warn("share_fell", "catch-history.share_fell", "from", phrase.Percent(share[first]), "to", phrase.Percent(share[last]))
	}
	return nil
}

func (r *historyRun) readOptions(o *assessment.Options, earliest int) error {
	if !o.Has("first_year") {
		o.Set("first_year", assessment.Int(earliest))
	}
	if !o.Has("flat_before") {
		o.Set("flat_before", assessment.Int(o.Int("first_year")))
	}
	r.firstYear, r.flatBefore, r.growthStart, r.hasDelay = o.Int("first_year"), o.Int("flat_before"), o.Int("growth_start"), o.Has("growth_start")
	usual := "smooth"
	if r.hasDelay {
		usual = "mean"
	}
	r.trajectory = cmp.Or(o.Text("trajectory"), usual)
	o.Set("trajectory", assessment.Str(r.trajectory))
	for _, name := range []string{"first_year", "flat_before"} {
		if o.Int(name) > r.first {
			return phrase.Refuse(assessment.BadOption, "catch-history.after_first", "option", name, "first", r.first)
		}
	}
	switch {
	case r.hasDelay && (r.growthStart < r.first || r.growthStart >= r.last):
		return phrase.Refuse(assessment.BadOption, "catch-history.bad_start", "first", r.first, "last", r.last-1)
	case !r.hasDelay && r.trajectory != "smooth":
		return phrase.Refuse(assessment.BadOption, "catch-history.needs_start", "trajectory", r.trajectory)
	case r.last-r.firstYear >= longestHistory:
		code := assessment.BadValue
		if o.Given("first_year") {
			code = assessment.BadOption
		}
		return phrase.Refuse(code, "catch-history.too_long", "first", r.firstYear, "last", r.last, "most", longestHistory)
	}
	return nil
}

func (r *historyRun) trajectories(year int) (smooth, delayed, growing float64) {
	smooth, delayed = r.smooth(year, r.flatBefore), math.NaN()
	if r.hasDelay {
		delayed = r.delayed(year, r.growthStart)
	}
	switch r.trajectory {
	case "delayed":
		return smooth, delayed, delayed
	case "mean":
		return smooth, delayed, (smooth + delayed) / 2
	}
	return smooth, delayed, smooth
}

func (r *historyRun) addHistory(out *assessment.Result) *assessment.ResultTable {
	columns := []string{"year", "steady", "smooth", "delayed", "growing", "catch", "observed"}
	if len(r.commercial) > 0 {
		columns = append(columns, "total")
	}
	table := out.AddTable("history", columns...)
	add := func(year int, steady, smooth, delayed, growing float64) {
		catch, observed := r.catch[year]
		if !observed {
			catch = steady + growing
		}
		cells := append(vector.Cells(float64(year), steady, smooth, delayed, growing, catch), assessment.Bool(observed))
		if commercial, known := r.commercial[year]; known {
			cells = append(cells, assessment.Num(catch+commercial))
		}
		table.Add(cells...)
	}
	for year := r.firstYear; year <= r.last; year++ {
		smooth, delayed, growing := r.trajectories(year)
		add(year, r.steady, smooth, delayed, growing)
	}
	for _, year := range slices.Sorted(maps.Keys(r.catch)) {
		if none := math.NaN(); year > r.last {
			add(year, none, none, none, none)
		}
	}
	return table
}

func (r *historyRun) figure(table *assessment.ResultTable) assessment.Figure {
	points := func(column string, base float64) []assessment.Point {
		points := assessment.XY(table.Numbers("year"), table.Numbers(column))
		for i := range points {
			points[i].Y += base
		}
		return points
	}
	observed := slices.DeleteFunc(points("catch", 0), func(p assessment.Point) bool {
		_, given := r.catch[int(p.X)]
		return !given
	})
	return assessment.Figure{
		Name: "history", Title: phrase.Say("catch-history.table.history"), Caption: phrase.Say("catch-history.figure.caption"),
		X: assessment.Axis{Label: phrase.Say("assess.term.year"), Whole: true},
		Y: assessment.Axis{Label: phrase.Say("assess.term.catch"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Muted, Label: phrase.Say("catch-history.term.steady"), Points: points("steady", 0)},
			{Mark: assessment.Bars, Tone: assessment.Main, Label: phrase.Say("catch-history.term.growing"), Points: points("growing", 0)},
			{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("catch-history.term.smooth"), Points: points("smooth", r.steady)},
			{Mark: assessment.DashedLine, Tone: assessment.Caution, Label: phrase.Say("catch-history.term.delayed"), Points: points("delayed", r.steady)},
			{Mark: assessment.Points, Tone: assessment.Good, Label: phrase.Say("catch-history.term.observed"), Points: observed},
		},
	}
}
