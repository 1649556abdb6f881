package analysis

import (
	"cmp"
	"context"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// ParseWhen reads a season's name and a date, either of which may be empty. With
// no name the season is the latest to have opened by the date, or by today.
func ParseWhen(f *logbook.Fishery, name, date string) (season logbook.Season, asOf logbook.Date, err error) {
	if name, date = strings.TrimSpace(name), strings.TrimSpace(date); date != "" {
		var ok bool
		if asOf, ok = logbook.ParseDate(date); !ok {
			return season, 0, phrase.Refuse(logbook.CodeInvalid, "analysis.bad_date", "date", date)
		}
	}
	if name == "" {
		return f.SeasonAt(cmp.Or(asOf, f.Today())), asOf, nil
	}
	season, err = f.ParseSeason(name)
	return season, asOf, err
}

// Seasons returns the seasons from the next to open back to the earliest with logs.
func (a *Analyst) Seasons(ctx context.Context, f *logbook.Fishery) ([]logbook.Season, error) {
	earliest, _, err := a.store.DateRange(ctx, f, store.Filter{Kind: logbook.Logs})
	if err != nil {
		return nil, err
	}
	return seasonsBackTo(f, cmp.Or(earliest, f.Today())), nil
}

func seasonsBackTo(f *logbook.Fishery, earliest logbook.Date) (seasons []logbook.Season) {
	for year := f.SeasonAt(f.Today()).Year + 1; year >= f.SeasonAt(earliest).Year; year-- {
		seasons = append(seasons, f.Season(year))
	}
	return seasons
}
