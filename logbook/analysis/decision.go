package analysis

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Decide stores a decision together with the season's status as of a date,
// which is as [Analyst.Status] takes it. To accept the advice, d.Quota must be
// the advice that the manager saw: if it has changed since, Decide refuses with [logbook.CodeStale].
func (a *Analyst) Decide(ctx context.Context, f *logbook.Fishery, d logbook.Decision, asOf logbook.Date) (logbook.Decision, error) {
	if err := d.Check(f).Err(); err != nil {
		return d, err
	}
	s, err := a.Status(ctx, f, f.Season(d.Season), asOf)
	if err != nil {
		return d, err
	}
	made, err := a.store.Decisions(ctx, f, d.Season) // the status lacks those made after its date
	if err == nil {
		err = checkDecision(d, s.Advice, made, madeOn(f, d))
	}
	if err != nil {
		return d, err
	}
	if !d.Action.SetsQuota() {
		d.Quota = 0
	}
	if d.Figures, err = json.Marshal(s); err != nil {
		return d, err
	}
	return a.store.AddDecision(ctx, f, d)
}

// madeOn returns the day on which a decision was made; today if it has yet to be stored.
func madeOn(f *logbook.Fishery, d logbook.Decision) logbook.Date {
	if d.Change.At.IsZero() {
		return f.Today()
	}
	return logbook.DateOf(d.Change.At.In(f.Location()))
}

func checkDecision(d logbook.Decision, advice *Advice, made logbook.Decisions, today logbook.Date) error {
	refuse := func(why phrase.Phrase) error { return logbook.Problems{{Field: "action", Text: why}} }
	closure, closed := made.Closure(d.Date)
	inForce, _ := made.Quota(today)
	switch {
	case d.Action == logbook.AcceptAdvice && advice == nil:
		return refuse(phrase.Say("analysis.decide.no_advice"))
	case d.Action == logbook.AcceptAdvice && !sameQuota(d.Quota, advice.Quota):
		return phrase.Refuse(logbook.CodeStale, "analysis.decide.advice_changed", "was", d.Quota, "now", advice.Quota)
	case d.Action.SetsQuota() && d.Date < inForce.Date: // it would be saved and change nothing
		return logbook.Problems{{Field: "date", Text: phrase.Say("analysis.decide.overtaken", "date", inForce.Date)}}
	case d.Action == logbook.Close && closed:
		return refuse(phrase.Say("analysis.decide.already_closed", "date", closure.Date))
	case d.Action == logbook.Reopen && !closed:
		return refuse(phrase.Say("analysis.decide.not_closed", "date", d.Date))
	}
	return nil
}

// Decision returns one of a season's decisions with the status that it was made on, which is nil if it kept none.
func (a *Analyst) Decision(ctx context.Context, f *logbook.Fishery, season logbook.Season, id int64) (logbook.Decision, *Status, error) {
	decisions, err := a.store.Decisions(ctx, f, season.Year)
	if err != nil {
		return logbook.Decision{}, nil, err
	}
	for _, d := range decisions {
		if d.ID != id {
			continue
		}
		var then Status
		if len(d.Figures) > 0 {
			if err := json.Unmarshal(d.Figures, &then); err != nil {
				return d, nil, fmt.Errorf("the figures of decision %d: %w", id, err)
			}
		}
		if then.PeriodDays == 0 {
			return d, nil, nil
		}
		return d, &then, nil
	}
	return logbook.Decision{}, nil, phrase.Refuse(logbook.CodeNotFound, "analysis.decide.not_found", "season", season.Name())
}
