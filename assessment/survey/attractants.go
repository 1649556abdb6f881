package survey

import (
	"context"
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Attractants is the method attractants: the animals that die as live bait in traps.
var Attractants = &assessment.Method{
	Name: "attractants", Family: family, Question: assessment.QuestionRemovals,
	Tables: []assessment.TableSpec{{Name: "months", Columns: []assessment.Column{
		text("year", assessment.Filled), text("month", assessment.Optional),
		amount("shorts_per_haul", assessment.Filled), amount("legals_per_haul", assessment.Optional), amount("soak_days", assessment.Filled),
		{Name: "mortality", Type: assessment.Number, Presence: assessment.Optional, Bounds: shares},
		amount("hauls", assessment.Optional), amount("landings", assessment.Optional), amount("catch_per_trap", assessment.Optional),
	}}},
	Options: []assessment.Option{
		{Name: "mortality", Type: assessment.Number, Bounds: shares},
		{Name: "mortality_days", Type: assessment.Number, Default: "28", Bounds: assessment.Above(0)},
		{Name: "scaling", Type: assessment.Text, Default: "compound", Choices: []string{"compound", "linear"}},
	},
	Fit: runAttractants,
}

// baitDying is the share of bait that dies in a soak, which is measured in the periods that mortality is for.
func baitDying(mortality, soak float64, linear bool) float64 {
	if linear {
		return min(1, mortality*soak)
	}
	return 1 - math.Pow(1-mortality, soak)
}

// bait is the live bait placed in some hauls, and what died of it.
type bait struct{ hauls, used, shortDeaths, legalDeaths float64 }

var baitColumns = []string{"hauls", "used", "short_deaths", "legal_deaths", "deaths"}

func (b bait) deaths() float64 { return b.shortDeaths + b.legalDeaths }

func (b bait) values() []float64 {
	return []float64{b.hauls, b.used, b.shortDeaths, b.legalDeaths, b.deaths()}
}

func (b bait) plus(other bait) bait {
	return bait{b.hauls + other.hauls, b.used + other.used, b.shortDeaths + other.shortDeaths, b.legalDeaths + other.legalDeaths}
}

type baitMonth struct {
	year, month string
	soak, dying float64
	bait
}

func runAttractants(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	months, err := readBait(in.Table("months"), in.Options)
	if err != nil {
		return err
	}
	table := out.AddTable("months", append([]string{"year", "month", "dying"}, baitColumns...)...)
	var total bait
	var long int
	for _, m := range months {
		table.Add(row(m.year, row(m.month), vector.Cells(m.dying), vector.Cells(m.values()...))...)
		if total = total.plus(m.bait); m.soak > 1 && m.hauls > 0 {
			long++
		}
	}
	if !fit.Finite(total.values()...) {
		return series.OutOfRange()
	}
	for i, v := range total.values() {
		out.Add(baitColumns[i], v)
	}
	if long > 0 {
		out.Warn("long_soak", "attractants.long_soak", "count", long, "days", in.Options.Number("mortality_days"))
	}
	out.Summary = phrase.Say("attractants.summary", "deaths", total.deaths(), "shorts", total.shortDeaths, "legals", total.legalDeaths, "hauls", total.hauls)
	out.Notes = append(out.Notes, phrase.Say("attractants.note.placements"))
	addBaitYears(months, out)
	return nil
}

func readBait(d *assessment.Data, o *assessment.Options) ([]baitMonth, error) {
	hauls, err := readHauls(d)
	if err != nil {
		return nil, err
	}
	if d.Len() == 0 {
		return nil, noRows("months")
	}
	years, labels, soaks := d.Texts("year"), d.Texts("month"), d.Numbers("soak_days")
	shorts, legals := d.Numbers("shorts_per_haul"), d.NumbersOr("legals_per_haul", 0)
	months := make([]baitMonth, d.Len())
	for i, mortality := range d.NumbersOr("mortality", o.Number("mortality")) {
		if math.IsNaN(mortality) {
			return nil, phrase.Refuse(assessment.BadOption, "attractants.no_mortality", "year", years[i])
		}
		soak := soaks[i] / o.Number("mortality_days")
		dying := baitDying(mortality, soak, o.Text("scaling") == "linear")
		months[i] = baitMonth{years[i], labels[i], soak, dying, bait{
			hauls: hauls[i], used: hauls[i] * (shorts[i] + legals[i]),
			shortDeaths: hauls[i] * shorts[i] * dying, legalDeaths: hauls[i] * legals[i] * dying,
		}}
	}
	return months, nil
}

// readHauls works out from the landings any hauls that are not given.
func readHauls(d *assessment.Data) ([]float64, error) {
	if !d.Has("hauls") && !d.Has("landings") {
		return nil, d.MissingColumn("hauls")
	}
	if !d.Has("hauls") && !d.Has("catch_per_trap") {
		return nil, d.MissingColumn("catch_per_trap")
	}
	hauls, landings, perTrap := d.Numbers("hauls"), d.Numbers("landings"), d.Numbers("catch_per_trap")
	for i := range hauls {
		switch {
		case !math.IsNaN(hauls[i]):
		case math.IsNaN(landings[i]):
			return nil, d.BadValue(i, "hauls", phrase.Say("attractants.no_hauls"))
		case landings[i] == 0:
			hauls[i] = 0
		case perTrap[i] > 0:
			hauls[i] = landings[i] / perTrap[i]
		default:
			return nil, d.BadValue(i, "catch_per_trap", phrase.Say("attractants.no_catch_rate"))
		}
	}
	return hauls, nil
}

func addBaitYears(months []baitMonth, out *assessment.Result) {
	var years []string
	totals := map[string]bait{}
	for _, m := range months {
		if _, seen := totals[m.year]; !seen {
			years = append(years, m.year)
		}
		totals[m.year] = totals[m.year].plus(m.bait)
	}
	table := out.AddTable("years", append([]string{"year"}, baitColumns...)...)
	var shorts, legals []assessment.Point
	for i, year := range years {
		b := totals[year]
		table.Add(row(year, vector.Cells(b.values()...))...)
		shorts, legals = append(shorts, assessment.Point{X: float64(i), Y: b.shortDeaths}), append(legals, assessment.Point{X: float64(i), Y: b.legalDeaths})
	}
	out.AddFigure(assessment.Figure{
		Name: "deaths", Title: phrase.Say("attractants.table.years"),
		X: assessment.Axis{Label: phrase.Say("assess.term.year"), Categories: vector.Map(years, phrase.Plain)},
		Y: assessment.Axis{Label: phrase.Say("attractants.term.deaths"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Main, Label: phrase.Say("attractants.figure.shorts"), Points: shorts},
			{Mark: assessment.Bars, Tone: assessment.Fitted, Label: phrase.Say("attractants.figure.legals"), Points: legals},
		},
	})
}
