package logbook

import (
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Cards are report cards: one holder's year, with a line for each trip. A card is known by
// its number and year, and is filed under the year's first day.
var Cards = &Kind{
	Name: "cards",
	Parent: []Field{
		{Column: ColCard, Type: TextField, Required: true, Hints: Listed},
		{Column: ColYear, Type: CountField, Required: true, bounds: assessment.AtLeast(0), Hints: Carried | Listed},
		{Column: ColReturned, Type: BoolField, Hints: Rare},
		{Column: ColFished, Type: BoolField, Hints: Listed | Rare},
		{Column: ColFollowup, Type: BoolField, Hints: Carried | Listed}, notesField,
	},
	Lines: []Field{
		{Column: ColDate, Type: DateField}, {Column: ColArea, Type: TextField}, hinted(gearField, Remembered),
		hinted(countField(ColKept), Totalled|Caught),
	},
	review:     reviewCard,
	twin:       func(r *Record) string { return NameKey(r.Parent.Text(ColCard)) },
	filedUnder: func(r *Record) Date { return NewDate(CardYear(r), time.January, 1) },
	identity:   []Column{ColCard, ColYear},
}

// CardYear returns the year of a checked card.
func CardYear(card *Record) int {
	year, _ := card.Parent.Number(ColYear)
	return int(min(year, latestYear))
}

// CardStanding says how a card came to be known.
type CardStanding string

// The standings of a card.
const (
	CardReturned    CardStanding = "returned"
	CardFollowedUp  CardStanding = "followup"    // not sent back, but reached in a follow-up sample
	CardOutstanding CardStanding = "outstanding" // listed, but neither sent back nor reached
)

// StandingOf returns a card's standing. A card that does not say otherwise was returned.
func StandingOf(card *Record) CardStanding {
	if followed, _ := card.Parent.Bool(ColFollowup); followed {
		return CardFollowedUp
	}
	if returned, given := card.Parent.Bool(ColReturned); given && !returned {
		return CardOutstanding
	}
	return CardReturned
}

func reviewCard(v *review) {
	year := CardYear(&v.Record)
	if year < earliestYear || year > v.today.Year() {
		v.refuse(0, ColYear, phrase.Say("card.bad_year", "value", v.Parent.Text(ColYear)))
		return
	}
	switch fished, given := v.Parent.Bool(ColFished); {
	case given && !fished && len(v.Lines) > 0:
		v.refuse(0, ColFished, phrase.Say("card.trips_without_fishing"))
	case fished && len(v.Lines) == 0:
		v.flag(0, FlagInconsistent, phrase.Say("flag.fished_without_trips"))
	case len(v.Lines) > 0 && StandingOf(&v.Record) == CardOutstanding:
		v.flag(0, FlagInconsistent, phrase.Say("flag.trips_not_returned"))
	}
	keptOn := map[Date]float64{}
	for i, trip := range v.Lines {
		v.flagClosedArea(i+1, trip.Text(ColArea))
		kept, counted := trip.Number(ColKept)
		if !counted {
			v.flag(i+1, FlagNoCatch, phrase.Say("flag.trip_without_catch"))
		}
		day := trip.Date(ColDate)
		if day.IsZero() {
			v.addToBag(i+1, trip.Text(ColGear), 0, kept, 1)
			continue
		}
		if day.Year() != year {
			v.refuse(i+1, ColDate, phrase.Say("card.trip_in_other_year", "date", day, "year", v.Parent.Text(ColYear)))
		}
		v.flagClosedSeason(i+1, day)
		keptOn[day] = v.addToBag(i+1, trip.Text(ColGear), keptOn[day], kept, 1)
	}
}
