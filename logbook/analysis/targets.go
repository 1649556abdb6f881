package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// TargetState is where sampling stands against a target.
type TargetState string

// The states of a target.
const (
	TargetMet      TargetState = "met"
	TargetShort    TargetState = "short" // the period is over
	TargetOnPace   TargetState = "on_pace"
	TargetBehind   TargetState = "behind"
	TargetUpcoming TargetState = "upcoming"
)

// TargetPeriod is one sampling target in one month or quarter.
type TargetPeriod struct {
	Kind string `json:"kind"`
	// Site and Gear are empty for all together.
	Site string `json:"site"`
	Gear string `json:"gear"`
	// Per is "month" or "quarter", and Period is written 2007-03 or 2007-Q1.
	Per    string `json:"per"`
	Period string `json:"period"`
	// First and Last are the days of the period that the target covers.
	First  logbook.Date `json:"first"`
	Last   logbook.Date `json:"last"`
	Wanted int          `json:"wanted"`
	Got    int          `json:"got"`
	State  TargetState  `json:"state"`
}

// Covers reports whether a day is one of the period's.
func (p TargetPeriod) Covers(day logbook.Date) bool { return p.First <= day && day <= p.Last }

// dueBy returns the least that keeps the period on pace at the end of a day.
func (p TargetPeriod) dueBy(day logbook.Date) int {
	days := p.Last.Sub(p.First) + 1
	return shareUp(p.Wanted, min(max(day.Sub(p.First)+1, 0), days), days)
}

func shareUp(amount, part, whole int) int { return (amount*part + whole - 1) / whole }

func (p TargetPeriod) stateOn(day logbook.Date) TargetState {
	switch {
	case p.Got >= p.Wanted:
		return TargetMet
	case day < p.First:
		return TargetUpcoming
	case day >= p.Last:
		return TargetShort
	case p.Got >= p.dueBy(day):
		return TargetOnPace
	}
	return TargetBehind
}

// Targets returns every period of a season for each of the fishery's targets in turn, from the
// records dated up to asOf, or today if that is zero.
//
// A target covers the open season, so a period's count is scaled to the days that it is open, and
// rounded up. An all-year target covers, whole, every period from the opening to the eve of the next.
func (a *Analyst) Targets(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date) ([]TargetPeriod, error) {
	asOf = cmp.Or(asOf, f.Today())
	all := []TargetPeriod{}
	for _, target := range f.Targets {
		periods := targetPeriods(f, season, target)
		if err := a.countSampling(ctx, f, periods, asOf); err != nil {
			return nil, err
		}
		all = append(all, periods...)
	}
	return all, nil
}

// TargetsOn returns the periods of the targets for one kind of record that cover a day, as they stand today.
func (a *Analyst) TargetsOn(ctx context.Context, f *logbook.Fishery, kind *logbook.Kind, day logbook.Date) ([]TargetPeriod, error) {
	return a.covering(ctx, f, slices.DeleteFunc(slices.Clone(f.Targets), func(t logbook.Target) bool { return t.Kind != kind.Name }), day)
}

// covering counts only the period of each target that covers a day.
func (a *Analyst) covering(ctx context.Context, f *logbook.Fishery, targets []logbook.Target, day logbook.Date) (found []TargetPeriod, err error) {
	for _, target := range targets {
		periods := targetPeriods(f, f.SeasonAt(day), target)
		at := slices.IndexFunc(periods, func(p TargetPeriod) bool { return p.Covers(day) })
		if at < 0 {
			continue
		}
		if err := a.countSampling(ctx, f, periods[at:at+1], f.Today()); err != nil {
			return nil, err
		}
		found = append(found, periods[at])
	}
	return found, nil
}

func targetPeriods(f *logbook.Fishery, season logbook.Season, target logbook.Target) (periods []TargetPeriod) {
	opens, closes := season.Opens, season.Closes
	if target.AllYear {
		opens, closes = f.YearOf(season)
	}
	for day := opens; day <= closes; {
		name, first, last := calendarPeriod(day, target.Per)
		p := TargetPeriod{Kind: target.Kind, Site: target.Site, Gear: target.Gear, Per: target.Per, Period: name, First: first, Last: last}
		if !target.AllYear {
			p.First, p.Last = max(first, opens), min(last, closes)
		}
		p.Wanted = shareUp(target.Count, p.Last.Sub(p.First)+1, last.Sub(first)+1)
		periods, day = append(periods, p), last.Add(1)
	}
	return periods
}

func calendarPeriod(day logbook.Date, per string) (name string, first, last logbook.Date) {
	year, month, _ := day.Civil()
	name, months := fmt.Sprintf("%d-%02d", year, month), time.Month(1)
	if per == "quarter" {
		name, month, months = fmt.Sprintf("%d-Q%d", year, (month+2)/3), month-(month-1)%3, 3
	}
	return name, logbook.NewDate(year, month, 1), logbook.NewDate(year, month+months, 0)
}

// countSampling fills in what was got in consecutive periods of one target, and their states.
func (a *Analyst) countSampling(ctx context.Context, f *logbook.Fishery, periods []TargetPeriod, asOf logbook.Date) error {
	target := periods[0]
	kind, err := logbook.FindKind(target.Kind)
	if err != nil {
		return err
	}
	_, from, _ := calendarPeriod(target.First, "month") // a sample dated by its month is filed under the first day
	filter := store.Filter{Kind: kind, Site: target.Site, From: from, To: min(asOf, periods[len(periods)-1].Last)}
	err = a.store.EachRecord(ctx, f, filter, func(v *logbook.Version) error {
		first, last := v.Date(), v.LastDay()
		for i, p := range periods {
			if first <= p.Last && p.First <= min(last, asOf) && usedGear(&v.Record, target.Gear) {
				periods[i].Got += sampled(f, &v.Record)
			}
		}
		return nil
	})
	for i := range periods {
		periods[i].State = periods[i].stateOn(asOf)
	}
	return err
}

// usedGear reports whether a record is of a gear. A shift has none, and is worked for them all.
func usedGear(r *logbook.Record, gear string) bool {
	has := func(row logbook.Row) bool { return row.Text(logbook.ColGear) == gear }
	return gear == "" || r.Kind == logbook.Shifts || has(r.Parent) || slices.ContainsFunc(r.Lines, has)
}

func sampled(f *logbook.Fishery, r *logbook.Record) int {
	if r.Kind == logbook.Lengths {
		return f.Measured(r)
	}
	return 1
}
