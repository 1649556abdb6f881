package analysis

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Holdings is the kinds of record that a fishery has.
type Holdings struct {
	fishery *logbook.Fishery
	// latest holds the date of the last record of each kind that the fishery has.
	latest map[*logbook.Kind]logbook.Date
	// earliest is the date of the first record of any kind, or today.
	earliest logbook.Date
}

// Holdings looks up which kinds of record a fishery has, without reading any.
func (a *Analyst) Holdings(ctx context.Context, f *logbook.Fishery) (Holdings, error) {
	h := Holdings{fishery: f, latest: map[*logbook.Kind]logbook.Date{}, earliest: f.Today()}
	for _, kind := range logbook.Kinds() {
		earliest, latest, err := a.store.DateRange(ctx, f, store.Filter{Kind: kind})
		if err != nil {
			return h, err
		}
		if h.latest[kind] = latest; !earliest.IsZero() {
			h.earliest = min(h.earliest, earliest)
		}
	}
	return h, nil
}

// Seasons returns the seasons from the next to open back to the earliest with records of any kind.
func (h Holdings) Seasons() []logbook.Season { return seasonsBackTo(h.fishery, h.earliest) }

// LikelyScope is [UsualScope], except that it goes back to the latest season with records that the method needs.
func (h Holdings) LikelyScope(method string) Scope {
	var latest logbook.Date
	for _, b := range builders() {
		if slices.Contains(b.methods, method) && b.needs != nil {
			latest = max(latest, h.latest[b.needs[0]])
		}
	}
	usual := UsualScope(h.fishery, method)
	if latest.IsZero() || !usual.Single() {
		return usual
	}
	return OneSeason(min(usual.To, h.fishery.SeasonAt(latest).Year))
}

// Gives reports whether the fishery's records give a method's table. If not,
// lacks says what would; it is zero for a table that no records give.
func (h Holdings) Gives(method, table string) (ok bool, lacks phrase.Phrase) {
	b, ok := findBuilder(method, table)
	var kinds []phrase.Phrase
	for _, kind := range b.needs {
		if h.latest[kind].IsZero() {
			kinds = append(kinds, phrase.Say("kind."+kind.Name))
		}
	}
	if kinds != nil {
		return false, phrase.Say("analysis.lacks.records", "kinds", kinds)
	}
	if b.anyOf != nil && !slices.ContainsFunc(b.anyOf, func(kind *logbook.Kind) bool { return !h.latest[kind].IsZero() }) {
		for _, kind := range b.anyOf {
			kinds = append(kinds, phrase.Say("kind."+kind.Name))
		}
		return false, phrase.Say("analysis.lacks.records", "kinds", kinds)
	}
	if b.lacks != nil {
		lacks = b.lacks(h.fishery)
	}
	return ok && lacks.IsZero(), lacks
}
