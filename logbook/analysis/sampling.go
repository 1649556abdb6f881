package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Sampling is where a season's sampling stands on a day.
type Sampling struct {
	Season   int            `json:"season"`
	AsOf     logbook.Date   `json:"as_of"`
	Targets  []TargetPeriod `json:"targets"`
	ThisWeek []Need         `json:"this_week"`
	// Sizes is nil if no animal from the catch has been measured, or the fishery has no legal size.
	Sizes *Sizes `json:"sizes,omitempty"`
}

// Need is what a target still wants this week.
type Need struct {
	TargetPeriod
	// Needed more by the end of Until, which is Sunday or the period's last day, will have it on pace.
	Needed int          `json:"needed"`
	Until  logbook.Date `json:"until"`
	// LeastSampled, for lengths from any site, is the one with the most recent landings for each sample.
	LeastSampled string `json:"least_sampled,omitempty"`
}

// Sampling returns a season's sampling as of a day, or today if that is zero.
// precision is as typed for [Sizes], or empty.
func (a *Analyst) Sampling(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date, precision string) (s *Sampling, err error) {
	s = &Sampling{Season: season.Year, AsOf: cmp.Or(asOf, f.Today())}
	if s.Targets, err = a.Targets(ctx, f, season, s.AsOf); err != nil {
		return nil, err
	}
	if s.ThisWeek, err = a.needs(ctx, f, s.Targets, s.AsOf); err != nil {
		return nil, err
	}
	s.Sizes, err = a.sizes(ctx, f, Scope{From: season.Year, To: season.Year, AsOf: s.AsOf}, precision)
	return s, err
}

// ThisWeek returns what the targets that cover today still want.
func (a *Analyst) ThisWeek(ctx context.Context, f *logbook.Fishery) ([]Need, error) {
	today := f.Today()
	periods, err := a.covering(ctx, f, f.Targets, today)
	if err != nil {
		return nil, err
	}
	return a.needs(ctx, f, periods, today)
}

// needs puts the targets that are furthest from being met first.
func (a *Analyst) needs(ctx context.Context, f *logbook.Fishery, periods []TargetPeriod, day logbook.Date) (needs []Need, err error) {
	needs = []Need{}
	sunday := day.Add((7 - int(day.Weekday())) % 7)
	for _, p := range periods {
		if !p.Covers(day) {
			continue
		}
		n := Need{TargetPeriod: p, Until: min(sunday, p.Last), Needed: max(0, p.dueBy(sunday)-p.Got)}
		if n.Needed > 0 && p.Kind == logbook.Lengths.Name && p.Site == "" {
			if n.LeastSampled, err = a.leastSampled(ctx, f, p.Gear, day); err != nil {
				return nil, err
			}
		}
		needs = append(needs, n)
	}
	slices.SortStableFunc(needs, func(a, b Need) int { return cmp.Compare(b.Needed*a.Wanted, a.Needed*b.Wanted) })
	return needs, nil
}

// leastSampled looks back four weeks. It names no site unless there is a choice.
func (a *Analyst) leastSampled(ctx context.Context, f *logbook.Fishery, gear string, day logbook.Date) (string, error) {
	landings, samples := map[string]int{}, map[string]int{}
	for kind, bySite := range map[*logbook.Kind]map[string]int{logbook.Logs: landings, logbook.Lengths: samples} {
		err := a.store.EachRecord(ctx, f, store.Filter{Kind: kind, From: day.Add(-27), To: day}, func(v *logbook.Version) error {
			if site := v.Parent.Text(logbook.ColSite); site != "" && usedGear(&v.Record, gear) && sampled(f, &v.Record) > 0 {
				bySite[site]++
			}
			return nil
		})
		if err != nil {
			return "", err
		}
	}
	if len(landings) < 2 {
		return "", nil
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(landings)), func(a, b string) int {
		return cmp.Compare(landings[a]*(samples[b]+1), landings[b]*(samples[a]+1))
	}), nil
}
