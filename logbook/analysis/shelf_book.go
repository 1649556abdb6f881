package analysis

import (
	"maps"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
)

// book holds the digests of one season's logs, and of the closed time after it.
type book struct {
	fishery *logbook.Fishery
	forms   []string
	season  logbook.Season
	last    logbook.Date
	// days holds each day's logs in order of id. A fixed order of adding makes the
	// totals the same to the last digit, whatever order the logs came in.
	days   [][]*digest
	dayOf  map[string]int
	totals map[logbook.Date]*Totals
	used   int64
}

func newBook(f *logbook.Fishery, year int) *book {
	season := f.Season(year)
	_, last := f.YearOf(season)
	last = max(last, season.Closes)
	return &book{
		fishery: f, forms: f.FormNames(), season: season, last: last,
		days: make([][]*digest, last.Sub(season.Opens)+1), dayOf: map[string]int{}, totals: map[logbook.Date]*Totals{},
	}
}

// file puts the latest version of a log in place of any earlier one.
func (b *book) file(v *logbook.Version, date logbook.Date) {
	if day, had := b.dayOf[v.ID]; had {
		at := b.place(day, v.ID)
		b.days[day] = slices.Delete(b.days[day], at, at+1)
		delete(b.dayOf, v.ID)
		b.forgetFrom(day)
	}
	if v.State.Counts() && b.season.Opens <= date && date <= b.last {
		day := date.Sub(b.season.Opens)
		b.days[day] = slices.Insert(b.days[day], b.place(day, v.ID), digestLog(b.fishery, b.forms, v))
		b.dayOf[v.ID] = day
		b.forgetFrom(day)
	}
}

// forgetFrom drops the totals that a change to that day's logs has outdated.
func (b *book) forgetFrom(day int) {
	maps.DeleteFunc(b.totals, func(asOf logbook.Date, _ *Totals) bool { return asOf >= b.season.Opens.Add(day) })
}

func (b *book) place(day int, id string) int {
	at, _ := slices.BinarySearchFunc(b.days[day], id, func(d *digest, id string) int { return strings.Compare(d.id, id) })
	return at
}

// through returns the days from the opening to a date.
func (b *book) through(date logbook.Date) [][]*digest {
	return b.days[:max(0, min(date, b.last).Sub(b.season.Opens)+1)]
}

func (b *book) totalsAt(asOf logbook.Date) *Totals {
	asOf = min(asOf, b.last)
	if b.totals[asOf] == nil {
		if len(b.totals) >= mostTotals {
			clear(b.totals)
		}
		b.totals[asOf] = b.count(asOf)
	}
	return b.totals[asOf]
}
