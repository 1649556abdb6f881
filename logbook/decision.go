package logbook

import (
	"encoding/json"
	"math"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Action is what a manager decided.
type Action string

// The actions of a decision.
const (
	AcceptAdvice Action = "accept" // the quota becomes the one that the rule advised
	SetQuota     Action = "set"
	Close        Action = "close"
	Reopen       Action = "reopen"
)

// SetsQuota reports whether the action carries a quota.
func (a Action) SetsQuota() bool { return a == AcceptAdvice || a == SetQuota }

// Decision sets a season's quota, or closes or reopens the fishery, from a date.
type Decision struct {
	ID     int64  `json:"id"`
	Season int    `json:"season"`
	Action Action `json:"action"`
	// Date is the first day on which the decision holds.
	Date  Date    `json:"date"`
	Quota float64 `json:"quota"`
	// Change holds the manager and the reason.
	Change Change `json:"change"`
	// Figures is the season's status as it stood when the decision was made.
	Figures json.RawMessage `json:"figures,omitempty"`
}

// Check returns what makes the decision impossible.
func (d *Decision) Check(f *Fishery) Problems {
	var problems Problems
	if !d.Action.SetsQuota() && d.Action != Close && d.Action != Reopen {
		problems.add("action", phrase.Say("decision.no_action"))
	}
	if d.Action.SetsQuota() && (d.Quota < 0 || math.IsNaN(d.Quota) || math.IsInf(d.Quota, 0)) {
		problems.add("quota", phrase.Say("decision.bad_quota"))
	}
	// A quota is often set, and a late opening declared, before the season opens.
	first := f.Season(d.Season - 1).Opens
	_, last := f.YearOf(f.Season(d.Season))
	if d.Date < first || d.Date > last {
		problems.add("date", phrase.Say("decision.bad_date", "first", first, "last", last))
	}
	return append(problems, d.Change.CheckReason()...)
}

// Decisions are one season's decisions, in order of date and then of making.
type Decisions []Decision

// Quota returns the decision that sets the quota in force on a day, if any does.
func (ds Decisions) Quota(day Date) (Decision, bool) { return ds.latest(day, true) }

// Closure returns the decision that keeps the fishery closed on a day, if any does.
func (ds Decisions) Closure(day Date) (Decision, bool) {
	d, ok := ds.latest(day, false)
	return d, ok && d.Action == Close
}

func (ds Decisions) latest(day Date, setsQuota bool) (Decision, bool) {
	for i := len(ds) - 1; i >= 0; i-- {
		if ds[i].Date <= day && ds[i].Action.SetsQuota() == setsQuota {
			return ds[i], true
		}
	}
	return Decision{}, false
}
