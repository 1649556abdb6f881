package survey

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// ReportCards is the method report-cards: the catch of all card holders, from the cards that came back.
var ReportCards = &assessment.Method{
	Name: "report-cards", Family: family, Question: assessment.QuestionRemovals,
	Tables: []assessment.TableSpec{
		{Name: "sales", Columns: []assessment.Column{
			yearColumn, {Name: "sold", Type: assessment.Integer, Bounds: assessment.AtLeast(0)}, amount("commercial", assessment.Optional),
		}},
		{Name: "cards", Columns: []assessment.Column{
			yearColumn, text("card", assessment.Filled), {Name: "followup", Type: assessment.Boolean, Presence: assessment.Optional},
		}},
		{Name: "trips", Columns: []assessment.Column{
			text("card", assessment.Filled), {Name: "date", Type: assessment.Date}, amount("kept", assessment.Filled), text("gear", assessment.Optional),
		}},
	},
	Options: []assessment.Option{
		{Name: "not_fished", Type: assessment.Number, Bounds: shares},
		{Name: "zero_catch", Type: assessment.Number, Bounds: shares},
		{Name: "like", Type: assessment.Text, Default: "successful", Choices: []string{"successful", "all"}},
		{Name: "season_start", Type: assessment.Integer, Default: "1", Bounds: assessment.AtLeast(1).AtMost(12)},
		{Name: "mean_weight", Type: assessment.Number, Default: "1", Bounds: assessment.Above(0)},
		{Name: "min_return", Type: assessment.Number, Default: "0.7", Bounds: shares},
		levelOption,
	},
	Fit: runReportCards,
}

type cardsRun struct {
	level, meanWeight, minReturn float64
	seasonStart                  int
	// scenario is nil unless one was asked for.
	scenario *cardScenario
	years    cardYears
	trips    []cardTrip
}

func runReportCards(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	r := cardsRun{level: o.Number("level"), meanWeight: o.Number("mean_weight"), minReturn: o.Number("min_return"), seasonStart: o.Int("season_start")}
	if o.Has("not_fished") || o.Has("zero_catch") {
		for _, name := range []string{"not_fished", "zero_catch"} {
			if !o.Has(name) {
				o.Set(name, assessment.Num(0))
			}
		}
		r.scenario = &cardScenario{o.Number("not_fished"), o.Number("zero_catch"), o.Text("like") == "all"}
	}
	sales := in.Table("sales")
	if err := r.readSales(sales); err != nil {
		return err
	}
	cards, err := r.readCards(in.Table("cards"))
	if err != nil {
		return err
	}
	if err := r.readTrips(in.Table("trips"), cards); err != nil {
		return err
	}
	if err := r.checkReturns(sales); err != nil {
		return err
	}
	r.years = r.years.with(r.trips)
	return r.report(out)
}

func (r *cardsRun) readSales(d *assessment.Data) error {
	sold, commercial := d.Ints("sold"), d.Numbers("commercial")
	for i, year := range d.Ints("year") {
		r.years = append(r.years, cardYear{year: year, sold: sold[i], commercial: commercial[i]})
	}
	slices.SortFunc(r.years, func(a, b cardYear) int { return cmp.Compare(a.year, b.year) })
	_, err := indexYears(d)
	return err
}

func (r *cardsRun) find(year int) (int, bool) {
	return slices.BinarySearchFunc(r.years, year, func(y cardYear, year int) int { return cmp.Compare(y.year, year) })
}

type cardKey struct {
	year   int
	number string
}

// readCards returns, for each card, a trip that lacks only its own details.
func (r *cardsRun) readCards(d *assessment.Data) (map[cardKey]cardTrip, error) {
	cards, names, followUp := map[cardKey]cardTrip{}, d.Texts("card"), d.Bools("followup", false)
	for i, year := range d.Ints("year") {
		at, sold := r.find(year)
		if !sold {
			return nil, d.BadValue(i, "year", phrase.Say("report-cards.unknown_year", "year", year))
		}
		key := cardKey{year, names[i]}
		if _, seen := cards[key]; seen {
			return nil, d.BadValue(i, "card", phrase.Say("report-cards.repeated_card", "card", names[i], "year", year))
		}
		cards[key] = cardTrip{year: at, card: i, followUp: followUp[i]}
		if followUp[i] {
			r.years[at].followedUp++
		} else {
			r.years[at].returned++
		}
	}
	return cards, nil
}

func (r *cardsRun) readTrips(d *assessment.Data, cards map[cardKey]cardTrip) error {
	names, kept, gears := d.Texts("card"), d.Numbers("kept"), textsOr(d, "gear", unknown)
	for i, date := range d.Texts("date") {
		year, month := yearAndMonth(date)
		trip, known := cards[cardKey{year, names[i]}]
		if !known {
			return d.BadValue(i, "card", phrase.Say("report-cards.unknown_card", "card", names[i], "year", year))
		}
		trip.kept, trip.gear, trip.season = kept[i], gears[i], year
		if month < r.seasonStart {
			trip.season--
		}
		r.trips = append(r.trips, trip)
	}
	return nil
}

func (r *cardsRun) checkReturns(sales *assessment.Data) error {
	for i, year := range sales.Ints("year") {
		at, _ := r.find(year)
		if y := r.years[at]; y.returned+y.followedUp > y.sold {
			return sales.BadValue(i, "sold", phrase.Say("report-cards.more_than_sold", "cards", y.returned+y.followedUp))
		}
	}
	for _, y := range r.years {
		if y.returned < 2 {
			return phrase.Refuse(assessment.TooFewObservations, "report-cards.too_few_returned", "year", y.year)
		}
		if y.followedUp == 1 {
			return phrase.Refuse(assessment.TooFewObservations, "report-cards.one_followed_up", "year", y.year)
		}
	}
	if len(r.years) == 0 {
		return noRows("sales")
	}
	return nil
}
