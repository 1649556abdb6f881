package survey

import (
	"math"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var cardColumns = []string{"harvest", "harvest_se", "trips", "trips_se"}

func (years cardYears) cells() []assessment.Cell {
	return append(years.total(keptOn).cells(), years.total(tripsOn).cells()...)
}

// reported is the floor: what the cards in hand add up to.
func (y cardYear) reported() (kept float64) {
	for _, c := range y.fished {
		kept += c.kept
	}
	return kept
}

func (r *cardsRun) scenarioHarvest(y cardYear) float64 {
	if r.scenario == nil {
		return math.NaN()
	}
	return r.scenario.harvest(y)
}

func (r *cardsRun) report(out *assessment.Result) error {
	var df, sold, returned int
	var reported, asReturned, scenario float64
	for _, y := range r.years {
		df, sold, returned = df+y.df(), sold+y.sold, returned+y.returned
		reported, asReturned, scenario = reported+y.reported(), asReturned+y.asReturned(keptOn).value, scenario+r.scenarioHarvest(y)
	}
	harvest, rate := r.years.total(keptOn), float64(returned)/float64(sold)
	if err := inRange(harvest); err != nil {
		return err
	}
	out.AddEstimate(harvest.estimate("harvest", r.level, df))
	out.AddEstimate(r.years.total(tripsOn).estimate("trips", r.level, df))
	out.AddEstimate(r.years.total(fishedOn).estimate("fished", r.level, df))
	out.AddEstimate(ratioOfTotals(r.years.total, keptOn, tripsOn).estimate("catch_rate", r.level, df))
	out.Add("harvest_reported", reported)
	out.Add("harvest_as_returned", asReturned)
	out.Add("harvest_scenario", scenario)
	out.Add("return_rate", rate)
	lower, upper := harvest.interval(r.level, df)
	out.Summary = phrase.Say("report-cards.summary", "harvest", harvest.value, "level", phrase.Percent(r.level),
		"lower", lower, "upper", upper, "rate", phrase.Percent(rate), "reported", reported)
	r.warn(out)
	r.addYears(out)
	r.addGears(out)
	r.addSeasons(out)
	return nil
}

func (r *cardsRun) warn(out *assessment.Result) {
	var low []string
	for _, y := range r.years {
		if y.followedUp == 0 && y.returnRate() < r.minReturn {
			low = append(low, strconv.Itoa(y.year))
		}
	}
	if low != nil {
		out.Warn("low_return", "report-cards.low_return", "years", series.SomeOf(low), "least", phrase.Percent(r.minReturn))
	}
	if len(r.trips) == 0 {
		out.Warn("no_effort", "report-cards.no_effort")
	}
	if slices.ContainsFunc(r.years, func(y cardYear) bool { return y.followedUp == 0 && y.missing() > 0 }) {
		out.Notes = append(out.Notes, phrase.Say("report-cards.note.non_response"))
	}
}

func (r *cardsRun) addYears(out *assessment.Result) {
	columns := slices.Concat([]string{"year", "sold", "returned", "followed_up", "return_rate"}, cardColumns, []string{"percent_of_commercial"})
	if r.scenario != nil {
		columns = append(columns, "harvest_scenario", "scenario_percent_of_commercial")
	}
	table := out.AddTable("years", columns...)
	var labels []string
	var floor, scenarios, estimates, limits []assessment.Point
	for i, y := range r.years {
		harvest, scenario, percent := y.total(keptOn), r.scenarioHarvest(y), 100*r.meanWeight/y.commercial
		labels = append(labels, strconv.Itoa(y.year))
		table.Add(row(labels[i], vector.Cells(float64(y.sold), float64(y.returned), float64(y.followedUp), y.returnRate()),
			cardYears{y}.cells(), vector.Cells(percent*harvest.value, scenario, percent*scenario))...)
		x := float64(i)
		lower, upper := harvest.interval(r.level, y.df())
		floor, scenarios = append(floor, assessment.Point{X: x, Y: y.reported()}), append(scenarios, assessment.Point{X: x, Y: scenario})
		estimates, limits = append(estimates, assessment.Point{X: x, Y: harvest.value}), append(limits, assessment.Point{X: x, Low: lower, High: upper})
	}
	out.AddFigure(assessment.Figure{
		Name: "years", Title: phrase.Say("report-cards.figure.years"),
		X: assessment.Axis{Label: phrase.Say("assess.term.year"), Categories: vector.Map(labels, phrase.Plain)},
		Y: assessment.Axis{Label: phrase.Say("survey.term.harvest"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Muted, Label: phrase.Say("report-cards.figure.floor"), Points: floor},
			{Mark: assessment.Ranges, Tone: assessment.Main, Label: phrase.Say("survey.figure.interval", "level", phrase.Percent(r.level)), Points: limits},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("report-cards.figure.estimate"), Points: estimates},
			{Mark: assessment.HollowPoints, Tone: assessment.Caution, Label: phrase.Say("report-cards.figure.scenario"), Points: scenarios},
		},
	})
}

func (r *cardsRun) addGears(out *assessment.Result) {
	table := out.AddTable("gears", append([]string{"gear"}, cardColumns...)...)
	gears, trips := groupBy(r.trips, func(t cardTrip) string { return t.gear })
	var harvests []measure
	for _, gear := range gears {
		years := r.years.with(trips[gear])
		table.Add(row(gear, years.cells())...)
		harvests = append(harvests, years.total(keptOn))
	}
	out.AddFigure(barFigure("gears", phrase.Say("report-cards.table.gears"), phrase.Say("report-cards.term.gear"), phrase.Say("survey.term.harvest"), gears, harvests))
}

func (r *cardsRun) addSeasons(out *assessment.Result) {
	table := out.AddTable("seasons", slices.Concat([]string{"season"}, cardColumns, []string{"complete"})...)
	seasons, trips := groupBy(r.trips, func(t cardTrip) string { return strconv.Itoa(t.season) })
	var partial []string
	for _, season := range seasons {
		year := trips[season][0].season
		_, hasStart := r.find(year)
		_, hasEnd := r.find(year + 1)
		complete := hasStart && (hasEnd || r.seasonStart == 1)
		table.Add(append(row(season, r.years.with(trips[season]).cells()), assessment.Bool(complete))...)
		if !complete {
			partial = append(partial, season)
		}
	}
	if partial != nil {
		out.Warn("partial_season", "report-cards.partial_season", "count", len(partial), "seasons", series.SomeOf(partial))
	}
}
