package yearbook

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/confidential"
)

const (
	// mostSeasons are listed, and the latest modelledSeasons of them go into the catch rate index and the removals.
	mostSeasons     = 10
	modelledSeasons = 5
	// alikeShare is how much of two seasons' logged periods must be the same for their catch rates to be compared.
	alikeShare = 0.75
)

// Season is one season's logs.
type Season struct {
	logbook.Season
	Totals *analysis.Totals
	// Whole says that the season has ended.
	Whole bool
	// The masks are those of the public edition, in the order of the parts in Totals.
	Gears, Areas, periods confidential.Mask
	// ThinRate says that the catch rate is from too few vessels, and ThinRates says so of each period.
	ThinRate  bool
	ThinRates []bool
	// thinEnd says that the catch of an unfinished period, or of the closed time, is from too few.
	thinEnd, thinAfter bool
}

// Withheld reports whether the public may not see even the season's total.
func (s Season) Withheld() bool { return s.Gears.Total || s.Areas.Total || s.periods.Total }

// OpenByPeriod reports whether the public may see the season period by period.
func (s Season) OpenByPeriod() bool {
	return !s.Withheld() && !s.periods.Any() && !s.ThinRate && !slices.Contains(s.ThinRates, true)
}

// Alike reports whether two seasons have ended and have logs for much the same periods.
// Catch rates fall through a season, so one that was logged only in part cannot be set beside another.
func (s Season) Alike(other Season) bool {
	var both, either float64
	for i := range max(len(s.Totals.Periods), len(other.Totals.Periods)) {
		a, b := s.logged(i), other.logged(i)
		if a || b {
			either++
		}
		if a && b {
			both++
		}
	}
	return s.Whole && other.Whole && both > 0 && both >= alikeShare*either
}

// LoggedPeriods returns how many of the season's periods have logs.
func (s Season) LoggedPeriods() (n int) {
	for i := range s.Totals.Periods {
		if s.logged(i) {
			n++
		}
	}
	return n
}

func (s Season) logged(at int) bool {
	return at < len(s.Totals.Periods) && s.Totals.Periods[at].Logs > 0
}

func (g *gathering) readSeasons(ctx context.Context) error {
	for year := g.Season.Year - mostSeasons + 1; year <= g.Season.Year; year++ {
		s, err := g.season(ctx, year)
		if err != nil {
			return err
		}
		if s.Totals.Logs > 0 || g.Seasons != nil || year == g.Season.Year {
			g.Seasons = append(g.Seasons, s)
		}
	}
	return nil
}

func (g *gathering) season(ctx context.Context, year int) (Season, error) {
	season := g.Fishery.Season(year)
	t, err := g.Analyst.Totals(ctx, g.Fishery, season, g.Through)
	if err != nil {
		return Season{}, err
	}
	s := Season{Season: season, Totals: t, Whole: season.Closes <= g.Through && season.Closes < g.Fishery.Today(), thinAfter: g.rule.Hides(t.After.Vessels)}
	s.Gears = split(g.rule, t.Sum, t.Gears, func(gear analysis.Gear) analysis.Sum { return gear.Sum })
	s.Areas = split(g.rule, t.Sum, t.Areas, func(area analysis.Group) analysis.Sum { return area.Sum })
	s.periods = split(g.rule, t.Sum, t.Periods, func(period analysis.Period) analysis.Sum { return period.Sum })
	indexVessels, byPeriod := t.IndexVessels()
	s.ThinRate = g.rule.Hides(indexVessels)
	for i, period := range t.Periods {
		s.ThinRates = append(s.ThinRates, g.rule.Hides(byPeriod[i]))
		s.thinEnd = period.Last > g.Through && g.rule.Hides(period.Vessels)
	}
	return s, nil
}

func split[T any](rule confidential.Rule, total analysis.Sum, parts []T, sum func(T) analysis.Sum) confidential.Mask {
	figures := make([]confidential.Figure, len(parts))
	for i, part := range parts {
		figures[i] = confidential.Figure{Value: sum(part).Catch, From: sum(part).Vessels}
	}
	return rule.Split(confidential.Figure{Value: total.Catch, From: total.Vessels}, figures)
}
