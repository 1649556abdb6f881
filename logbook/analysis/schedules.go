package analysis

import (
	"context"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/logbook/store"
)

// Schedules returns the creel schedules with days from first to last, each beside the shifts worked,
// the latest drawn first. A zero date sets no limit.
func (a *Analyst) Schedules(ctx context.Context, f *logbook.Fishery, first, last logbook.Date) ([]*schedule.Progress, error) {
	return a.schedules(ctx, f, f.Today(), overlapping(first, last))
}

func overlapping(first, last logbook.Date) func(*schedule.Schedule) bool {
	return func(s *schedule.Schedule) bool {
		return s.Plan.Last >= first && (last.IsZero() || s.Plan.First <= last)
	}
}

// Schedule returns the creel schedule with a number, as it was typed.
func (a *Analyst) Schedule(ctx context.Context, f *logbook.Fishery, id string) (*schedule.Progress, error) {
	found, err := a.schedules(ctx, f, f.Today(), func(s *schedule.Schedule) bool { return strconv.FormatInt(s.ID, 10) == id })
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, phrase.Refuse(logbook.CodeNotFound, "schedule.not_found", "id", id)
	}
	return found[0], nil
}

// schedules sets each one that is wanted beside the shifts worked by the end of a day, the latest drawn first.
func (a *Analyst) schedules(ctx context.Context, f *logbook.Fishery, asOf logbook.Date, wanted func(*schedule.Schedule) bool) ([]*schedule.Progress, error) {
	stored, err := a.store.Schedules(ctx, f)
	if err != nil {
		return nil, err
	}
	found := []*schedule.Progress{}
	for _, s := range slices.Backward(stored) {
		if !wanted(s) {
			continue
		}
		shifts, err := a.store.Records(ctx, f, store.Filter{Kind: logbook.Shifts, From: s.Plan.First, To: min(s.Plan.Last, asOf)})
		if err != nil {
			return nil, err
		}
		found = append(found, s.Compare(shifts, min(asOf.Add(1), f.Today())))
	}
	return found, nil
}

// WithdrawSchedule cancels a schedule's shifts after today or, if whole is set, all of them.
func (a *Analyst) WithdrawSchedule(ctx context.Context, f *logbook.Fishery, id string, whole bool, change logbook.Change) (*schedule.Progress, error) {
	s, err := a.Schedule(ctx, f, id)
	if err != nil {
		return nil, err
	}
	from := max(s.Plan.First, f.Today().Add(1))
	if whole {
		from = s.Plan.First
	}
	if from > s.Until() {
		return nil, phrase.Refuse(logbook.CodeConflict, "schedule.nothing_to_withdraw", "id", id)
	}
	if err := a.store.WithdrawSchedule(ctx, f, s.ID, schedule.Withdrawal{From: from, Change: change}); err != nil {
		return nil, err
	}
	return a.Schedule(ctx, f, id)
}
