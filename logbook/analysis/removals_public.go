package analysis

import (
	"context"
	"errors"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/confidential"
	"github.com/catchbook/catchbook/logbook/store"
)

// PublicRemovals is [Analyst.Removals] for those who may not learn what one vessel or fisher caught. A withheld
// amount is in no total, so none gives it away. It takes no date, as two dates' figures could be subtracted.
func (a *Analyst) PublicRemovals(ctx context.Context, f *logbook.Fishery, s Scope) ([]SeasonRemovals, error) {
	if !s.AsOf.IsZero() {
		return nil, phrase.Refuse(logbook.CodeForbidden, "public.removals.no_date")
	}
	seasons, err := a.Removals(ctx, f, s)
	if err != nil {
		return nil, err
	}
	for i, whole := range seasons {
		public := SeasonRemovals{Season: whole.Season, Unfinished: whole.Unfinished}
		for _, account := range whole.Counted {
			if account, err = a.publicAccount(ctx, f, whole, account); err != nil {
				return nil, err
			}
			public.add(account, Removal{})
		}
		public.sum()
		seasons[i] = public
	}
	return seasons, nil
}

func (a *Analyst) publicAccount(ctx context.Context, f *logbook.Fishery, s SeasonRemovals, r Removal) (Removal, error) {
	withheld := func(why phrase.Phrase) Removal {
		return Removal{Sector: r.Sector, Source: r.Source, State: Withheld, Notes: []phrase.Phrase{why}}
	}
	rule := confidential.For(f)
	tooFew := withheld(phrase.Say("public.removals.too_few", "fewest", rule.Below))
	r.Notes = nil // they quote the figures of a few records
	switch {
	case r.Amount.IsZero():
		return r, nil
	case r.Sector == Commercial && r.Source == "logs":
		return a.publicLogs(ctx, f, s.Season, r, tooFew)
	case s.Unfinished && r.Sector != Recreational: // it would be seen to grow by one vessel's day
		return withheld(phrase.Say("public.removals.until_closed")), nil
	}
	if sources, err := a.countSources(ctx, f, s.Season, r, rule.Below); err != nil || rule.Hides(max(1, sources)) {
		return tooFew, err
	}
	return r, nil
}

// publicLogs keeps to the catch that the season page gives, so that the two differ only by a closed time with vessels enough.
func (a *Analyst) publicLogs(ctx context.Context, f *logbook.Fishery, season logbook.Season, r, withheld Removal) (Removal, error) {
	released, err := a.released(ctx, f, season, 0)
	if err != nil || released.Catch.IsZero() {
		return withheld, err
	}
	t, err := a.Totals(ctx, f, season, f.Today())
	if err != nil {
		return withheld, err
	}
	if released.Waiting || confidential.For(f).Hides(t.After.Vessels) {
		r.Amount, r.State = assessment.Num(released.Catch.Number()), Partial
		r.Notes = []phrase.Phrase{phrase.Say("public.waiting", "date", released.Through)}
	}
	return r, nil
}

var errEnough = errors.New("enough have been counted")

// countSources counts the vessels, parties or card holders behind an account, stopping at enough.
func (a *Analyst) countSources(ctx context.Context, f *logbook.Fishery, season logbook.Season, r Removal, enough int) (int, error) {
	filter := store.Filter{Kind: map[string]*logbook.Kind{
		"logs": logbook.Logs, "receipts": logbook.Receipts, "creel": logbook.Interviews, "cards": logbook.Cards,
	}[r.Source]}
	filter.From, filter.To = f.YearOf(season)
	sources := map[string]bool{}
	err := a.store.EachRecord(ctx, f, filter, func(v *logbook.Version) error {
		if source := sourceOf(v, f, season, r); source != "" {
			sources[source] = true
		}
		if len(sources) >= enough {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return len(sources), err
}

// sourceOf returns whom a record's part of an account comes from; "" if it has none, or does not say.
func sourceOf(v *logbook.Version, f *logbook.Fishery, season logbook.Season, r Removal) string {
	first, last := f.YearOf(season)
	adds := r.Amount.Number() == 0 || slices.ContainsFunc(v.Lines, func(line logbook.Row) bool {
		switch v.Kind {
		case logbook.Logs:
			return line.Text(logbook.ColBait) != "" && line.Text(logbook.ColBait) != "0"
		case logbook.Cards:
			day := line.Date(logbook.ColDate)
			return day.IsZero() || day >= first && day <= last
		}
		return line.Text(logbook.ColSpecies) == "" || line.Text(logbook.ColSpecies) == f.Species
	})
	switch {
	case !adds:
		return ""
	case r.Sector == Recreational:
		return v.ID
	}
	return logbook.NameKey(v.Parent.Text(logbook.ColVessel))
}
