package analysis

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Scope is the seasons that a table is built from. The zero Scope is every season, to date.
type Scope struct {
	// From and To are the opening years of the first and last season. Without them the scope
	// starts with the earliest record, and ends with the latest season to have opened.
	From int `json:"from,omitempty"`
	To   int `json:"to,omitempty"`
	// AsOf leaves out records dated later. Without it the scope moves on with the days.
	AsOf logbook.Date `json:"as_of,omitzero"`
	// Recreational adds the recreational catch to the series of a method that [TakesRecreational].
	Recreational bool `json:"recreational,omitempty"`
}

// OneSeason returns the scope of the season that opens in a year, to date.
func OneSeason(year int) Scope { return Scope{From: year, To: year} }

const (
	allSeasons = "all"
	rangeMark  = ".."
)

// ParseScope reads "2011", "2011-12", "2008..2011", "2008..", "..2011" or
// "all", and a date. Either may be empty, as for [ParseWhen].
func ParseScope(f *logbook.Fishery, seasons, date string) (Scope, error) {
	seasons = strings.TrimSpace(seasons)
	if strings.EqualFold(seasons, allSeasons) {
		seasons = rangeMark
	}
	from, to, several := strings.Cut(seasons, rangeMark)
	first, asOf, err := ParseWhen(f, from, date)
	if err != nil || !several {
		return Scope{From: first.Year, To: first.Year, AsOf: asOf}, err
	}
	last, _, err := ParseWhen(f, to, date)
	s := Scope{AsOf: asOf}
	if from != "" {
		s.From = first.Year
	}
	if to != "" {
		s.To = last.Year
	}
	if err == nil && s.From > last.Year {
		err = phrase.Refuse(logbook.CodeInvalid, "analysis.backward_seasons", "from", first.Name(), "to", last.Name())
	}
	return s, err
}

// Single reports whether the scope is one named season.
func (s Scope) Single() bool { return s.From != 0 && s.From == s.To }

// Seasons returns the seasons as [ParseScope] reads them.
func (s Scope) Seasons() string {
	year := func(y int) string { return strings.TrimPrefix(strconv.Itoa(y), "0") }
	switch {
	case s.Single():
		return year(s.From)
	case s.From == 0 && s.To == 0:
		return allSeasons
	}
	return year(s.From) + rangeMark + year(s.To)
}

// Describe names the seasons, and the date if there is one.
func (s Scope) Describe(f *logbook.Fishery) phrase.Phrase {
	from, to := f.Season(s.From).Name(), f.Season(s.To).Name()
	seasons := phrase.Say("analysis.scope.range", "from", from, "to", to)
	switch {
	case s.Single():
		seasons = phrase.Say("analysis.scope.one", "season", from)
	case s.From == 0 && s.To == 0:
		seasons = phrase.Say("analysis.scope.all")
	case s.From == 0:
		seasons = phrase.Say("analysis.scope.until", "to", to)
	case s.To == 0:
		seasons = phrase.Say("analysis.scope.since", "from", from)
	}
	if s.Recreational {
		seasons = phrase.Say("tables.series.with_recreational", "seasons", seasons)
	}
	if s.AsOf.IsZero() {
		return seasons
	}
	return phrase.Say("analysis.scope.as_of", "seasons", seasons, "date", s.AsOf)
}

// day returns the last day whose records count.
func (s Scope) day(f *logbook.Fishery) logbook.Date { return min(cmp.Or(s.AsOf, f.Today()), f.Today()) }

// Last returns the scope's last season, whose settings a method takes.
func (s Scope) Last(f *logbook.Fishery) logbook.Season {
	if s.To != 0 {
		return f.Season(s.To)
	}
	return f.SeasonAt(s.day(f))
}

// scope is a [Scope] worked out for one builder.
type scope struct {
	fishery *logbook.Fishery
	// seasons are in order and never empty; season is the last of them.
	seasons []logbook.Season
	season  logbook.Season
	// several says that a range of seasons was asked for, even if it holds only one.
	several bool
	asOf    logbook.Date
	// method names the method that the table is for, and options holds those of the run's options that the builder reads.
	method  string
	options map[string]string
	// forMethod asks for only what a method can safely take, such as complete periods.
	forMethod bool
	// recreational adds the recreational catch to a series.
	recreational bool
}

// records returns the filter of a kind's records in the scope, the closed time after each season included.
func (in scope) records(kind *logbook.Kind) store.Filter {
	_, last := in.fishery.YearOf(in.season)
	return store.Filter{Kind: kind, From: in.seasons[0].Opens, To: min(last, in.asOf)}
}

// resolve works out the seasons of a scope, which if it is open starts with the earliest record of these kinds.
func (a *Analyst) resolve(ctx context.Context, f *logbook.Fishery, s Scope, kinds []*logbook.Kind) (scope, error) {
	in := scope{fishery: f, season: s.Last(f), several: !s.Single(), asOf: s.day(f)}
	first := min(cmp.Or(s.From, in.season.Year), in.season.Year)
	for i := 0; s.From == 0 && i < len(kinds); i++ {
		earliest, _, err := a.store.DateRange(ctx, f, store.Filter{Kind: kinds[i]})
		if err != nil {
			return in, err
		}
		if !earliest.IsZero() {
			first = min(first, f.SeasonAt(earliest).Year)
		}
	}
	for year := first; year <= in.season.Year; year++ {
		in.seasons = append(in.seasons, f.Season(year))
	}
	return in, nil
}

// only returns the scope of one season.
func (in scope) only(season logbook.Season) scope {
	in.seasons, in.season, in.several = []logbook.Season{season}, season, false
	return in
}

// seasonOf returns the opening year of a record's season. A record dated by
// the month in which a season opens belongs to that season.
func (in scope) seasonOf(v *logbook.Version) int { return in.fishery.SeasonAt(v.LastDay()).Year }

// eachRecord visits the scope's records of a kind that count, and remarks on those that are excluded.
func (a *Analyst) eachRecord(ctx context.Context, in scope, kind *logbook.Kind, notes *remarks, visit func(*logbook.Version)) error {
	filter := in.records(kind)
	year, month, _ := filter.From.Civil()
	filter.From, filter.States = logbook.NewDate(year, month, 1), logbook.Verdicts()
	var excluded int
	err := a.store.EachRecord(ctx, in.fishery, filter, func(v *logbook.Version) error {
		switch season := in.seasonOf(v); {
		case kind != logbook.Cards && (season < in.seasons[0].Year || season > in.season.Year):
		case v.State.Counts():
			visit(v)
		default:
			excluded++
		}
		return nil
	})
	notes.count("tables.excluded", "count", excluded, "kind", phrase.Say("kind."+kind.Name))
	return err
}
