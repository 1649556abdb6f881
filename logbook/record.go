package logbook

import "time"

// Record is one log, sample, interview or the like: a parent with its lines.
type Record struct {
	Kind *Kind
	// ID is made by whoever enters the record, so that sending it twice is safe.
	ID     string
	Parent Row
	Lines  []Row
	// Flags is set by [Record.Check] and by the store.
	Flags []Flag
}

// Date returns the day that the record is filed under.
func (r *Record) Date() Date {
	if r.Kind.filedUnder != nil {
		return r.Kind.filedUnder(r)
	}
	return r.Parent.Date(ColDate)
}

func isMonth(text string) bool { return len(text) == len("2006-11") }

// DayKnown reports whether [Record.Date] is the record's own day, and not just the first of its month or year.
func (r *Record) DayKnown() bool { return r.Kind.filedUnder == nil && !isMonth(r.Parent.Text(ColDate)) }

// LastDay returns the last day that the record may be of: its date, or the end of its month or year.
func (r *Record) LastDay() Date {
	year, month, _ := r.Date().Civil()
	switch {
	case r.DayKnown():
		return r.Date()
	case r.Kind.filedUnder != nil:
		month = time.December
	}
	return NewDate(year, month+1, 0)
}

// IsFishing reports whether the record tells of fishing on its date, to which the fishery's rules apply.
func (r *Record) IsFishing() bool { return r.Kind.fishing && !IsResearch(r) }
