package schedule

import (
	"slices"

	"github.com/catchbook/catchbook/logbook"
)

// State is what has become of a shift that was drawn.
type State string

// The states.
const (
	Worked    State = "worked"
	Missed    State = "missed" // its day has passed, and it has no record
	Due       State = "due"    // today
	Upcoming  State = "upcoming"
	Cancelled State = "cancelled" // the schedule was withdrawn before its day
)

// Progress is a schedule beside the shifts that were worked.
type Progress struct {
	*Schedule
	// Shifts stand in for the schedule's, in the same order.
	Shifts []Outcome `json:"shifts"`
	Strata []Tally   `json:"strata"`
	// Unplanned holds the ids of shifts that the schedule could have drawn and did not, but that were worked.
	Unplanned []string `json:"unplanned"`
}

// Outcome is a shift that was drawn, and what became of it.
type Outcome struct {
	Shift
	State State `json:"state"`
	// Record is the id of the shift's record, if it was worked.
	Record string `json:"record,omitempty"`
	// Adjusted is the probability to raise a worked shift by: the drawn one times the share of its stratum that was worked.
	Adjusted float64 `json:"adjusted_probability,omitempty"`
}

// Tally counts one stratum's shifts, leaving out those that were cancelled.
type Tally struct {
	Stratum string `json:"stratum"`
	Planned int    `json:"planned"`
	Worked  int    `json:"worked"`
	Missed  int    `json:"missed"`
}

// share returns the share worked of the shifts whose time has come. If shifts are missed for
// reasons that have nothing to do with the fishing, those worked are a random subsample of this size.
func (t Tally) share() float64 {
	if t.Missed == 0 {
		return 1
	}
	return float64(t.Worked) / float64(t.Worked+t.Missed)
}

// Total returns the strata's tallies added up.
func (p *Progress) Total() (total Tally) {
	for _, t := range p.Strata {
		total.Planned, total.Worked, total.Missed = total.Planned+t.Planned, total.Worked+t.Worked, total.Missed+t.Missed
	}
	return total
}

// Compare sets the records of shifts against the schedule. A record is of the drawn shift at its site
// and date with which it shares most time; with no times, of the first there that has no record.
func (s *Schedule) Compare(records []*logbook.Version, today logbook.Date) *Progress {
	p := &Progress{Schedule: s, Shifts: make([]Outcome, len(s.Shifts)), Unplanned: []string{}}
	for i, shift := range s.Shifts {
		p.Shifts[i] = Outcome{Shift: shift, State: s.stateWithoutRecord(shift, today)}
	}
	for _, timed := range []bool{true, false} {
		for _, v := range records {
			if _, known := logbook.ShiftHours(&v.Record); known == timed && s.covers(&v.Record) {
				p.place(&v.Record)
			}
		}
	}
	p.tally(Weekday)
	p.tally(Weekend)
	return p
}

func (s *Schedule) stateWithoutRecord(shift Shift, today logbook.Date) State {
	switch {
	case shift.Date > s.Until():
		return Cancelled
	case shift.Date < today:
		return Missed
	case shift.Date == today:
		return Due
	}
	return Upcoming
}

// covers reports whether the schedule stands for a record's site, date and time.
func (s *Schedule) covers(r *logbook.Record) bool {
	return s.Plan.First <= r.Date() && r.Date() <= s.Until() &&
		slices.ContainsFunc(s.Plan.Sites, Site{Name: r.Parent.Text(logbook.ColSite)}.same) &&
		slices.ContainsFunc(s.Plan.Times, func(span Span) bool { return fit(span, r) > 0 })
}

// fit returns the minutes that a record shares with a span, if that is at least half of the shorter; 1 if it has no times.
func fit(span Span, r *logbook.Record) int {
	if _, timed := logbook.ShiftHours(r); !timed {
		return 1
	}
	worked := Span{r.Parent.Text(logbook.ColStart), r.Parent.Text(logbook.ColEnd)}
	if shared := span.shared(worked, 0); 2*shared >= min(span.shared(span, 0), worked.shared(worked, 0)) {
		return shared
	}
	return 0
}

func (p *Progress) place(r *logbook.Record) {
	var best *Outcome
	site, most := Site{Name: r.Parent.Text(logbook.ColSite)}, 0
	for i, o := range p.Shifts {
		if o.Date == r.Date() && o.Record == "" && site.same(Site{Name: o.Site}) && fit(o.Span, r) > most {
			best, most = &p.Shifts[i], fit(o.Span, r)
		}
	}
	if best == nil {
		p.Unplanned = append(p.Unplanned, r.ID)
		return
	}
	best.State, best.Record = Worked, r.ID
}

func (p *Progress) tally(stratum string) {
	t := Tally{Stratum: stratum}
	for _, o := range p.Shifts {
		if o.Stratum != stratum || o.State == Cancelled {
			continue
		}
		if t.Planned++; o.State == Worked {
			t.Worked++
		} else if o.State == Missed {
			t.Missed++
		}
	}
	for i, o := range p.Shifts {
		if o.Stratum == stratum && o.State == Worked {
			p.Shifts[i].Adjusted = o.Probability * t.share()
		}
	}
	p.Strata = append(p.Strata, t)
}
