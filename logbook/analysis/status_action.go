package analysis

import (
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
)

// ActionNeeded reports whether the season waits on a decision.
func (s *Status) ActionNeeded() bool { return s.NeedsClosing() || s.NeedsAnswer() }

// NeedsClosing reports whether the quota is used up and the fishery is neither closed nor about to be.
func (s *Status) NeedsClosing() bool {
	return s.Phase == UnderWay && s.Outlook != nil && s.Outlook.Reached && s.Closure == nil && !s.closedOn(s.AsOf.Add(1))
}

// NeedsAnswer reports whether the rule advises another quota and the manager has
// yet to answer. In a closed fishery that matters only if the advice would allow more fishing.
func (s *Status) NeedsAnswer() bool {
	a := s.Advice
	if s.Phase != UnderWay || a == nil || !a.Differs || a.Answer != nil && a.MovedFrom.IsZero() {
		return false
	}
	return s.Closure == nil || a.Quota > s.Quota.Number() && !quota.Reached(s.Catch, a.Quota)
}

// Planned returns the first decision to take an action in what is left of the season, if there is one.
func (s *Status) Planned(action logbook.Action) (logbook.Decision, bool) {
	for _, d := range s.Decisions {
		if d.Date > s.AsOf && d.Date <= s.Closes && d.Action == action {
			return d, true
		}
	}
	return logbook.Decision{}, false
}

// closedOn reports whether a decision closes the fishery on a day.
func (s *Status) closedOn(day logbook.Date) bool {
	_, closed := s.Decisions.Closure(day)
	return closed
}
