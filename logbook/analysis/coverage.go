package analysis

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Coverage is how much of a [logbook.Frame] is in hand: one year's cards, or one stratum's shifts in a season.
type Coverage struct {
	Year    int    `json:"year"`
	Stratum string `json:"stratum,omitempty"`
	// Size is the cards sold or the possible shifts; nil if nobody has said.
	Size *int `json:"size"`
	// Got is the cards returned, each number once, or the shifts worked.
	Got int `json:"got"`
	// FollowedUp is the cards that were not returned but were reached in a follow-up.
	FollowedUp int `json:"followed_up,omitempty"`
}

// Share returns the return rate of cards or the share of shifts worked; nil if it is not known, or the counts are impossible.
func (c Coverage) Share() *float64 {
	if c.Size == nil || *c.Size == 0 || c.Exceeded() {
		return nil
	}
	return new(float64(c.Got) / float64(*c.Size))
}

// Exceeded reports whether more are in hand than there could be.
func (c Coverage) Exceeded() bool { return c.Size != nil && c.Got+c.FollowedUp > *c.Size }

// Coverage returns a row for each year of [logbook.Cards], or each season and stratum of
// [logbook.Shifts], that has records or a frame; the latest year first.
func (a *Analyst) Coverage(ctx context.Context, f *logbook.Fishery, kind *logbook.Kind) ([]Coverage, error) {
	frames, err := a.store.Frames(ctx, f, kind)
	if err != nil {
		return nil, err
	}
	type key struct {
		year int
		name string
	}
	rows, at := []Coverage{}, map[key]int{}
	row := func(year int, stratum string) *Coverage {
		k := key{year, logbook.NameKey(stratum)}
		if _, known := at[k]; !known {
			at[k], rows = len(rows), append(rows, Coverage{Year: year, Stratum: stratum})
		}
		return &rows[at[k]]
	}
	for _, frame := range frames.Current() {
		row(frame.Year, frame.Stratum).Size = frame.Size
	}
	cards := map[int]cardsInHand{}
	err = a.store.EachRecord(ctx, f, store.Filter{Kind: kind}, func(v *logbook.Version) error {
		if kind == logbook.Shifts {
			row(f.SeasonAt(v.Date()).Year, logbook.StratumOf(&v.Record)).Got++
			return nil
		}
		year := logbook.CardYear(&v.Record)
		if cards[year] == nil {
			cards[year] = cardsInHand{}
		}
		cards[year].add(v)
		return nil
	})
	for year, inHand := range cards {
		c := row(year, "")
		c.Got, c.FollowedUp = inHand.count()
	}
	slices.SortFunc(rows, func(a, b Coverage) int { return cmp.Or(b.Year-a.Year, strings.Compare(a.Stratum, b.Stratum)) })
	return rows, err
}
