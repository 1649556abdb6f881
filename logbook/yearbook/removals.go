package yearbook

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/logbook/analysis"
)

// Removals is what fishing killed in a season.
type Removals struct {
	analysis.SeasonRemovals
	// ThinSport says that the recreational estimate is from too few fishers, and ThinTotal that the total would give some part away.
	ThinSport, ThinTotal bool
}

// Sport returns the recreational catch.
func (r Removals) Sport() analysis.Removal {
	return r.Counted[slices.IndexFunc(r.Counted, func(c analysis.Removal) bool { return c.Sector == analysis.Recreational })]
}

func (g *gathering) readRemovals(ctx context.Context) error {
	all, err := g.Analyst.Removals(ctx, g.Fishery, *g.scope(g.Season.Year-modelledSeasons+1, g.Season.Year))
	for _, s := range all {
		if r := (Removals{SeasonRemovals: s}); g.Removals != nil || r.Sport().State != analysis.NotSampled || s.Season.Year == g.Season.Year {
			g.Removals = append(g.Removals, r)
		}
	}
	return err
}
