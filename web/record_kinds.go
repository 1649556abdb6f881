package web

// What forms, lists and pages add for particular kinds of record.

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// kindLinks returns a link for each kind that the user has a use for: to its list, or to its form.
func (r *request) kindLinks(toForm bool) []link {
	icons := map[*logbook.Kind]string{
		logbook.Logs: "book", logbook.Receipts: "report", logbook.Shifts: "calendar", logbook.Interviews: "users",
		logbook.Cards: "table", logbook.Lengths: "ruler", logbook.Surveys: "waves",
	}
	var links []link
	for _, kind := range logbook.Kinds() {
		l := link{Label: r.words.T("kind." + kind.Name), URL: r.url(kind.Name), Icon: icons[kind], Current: kind == r.route.kind}
		if toForm {
			l.Label, l.URL = r.words.T("kind."+kind.Name+".one"), r.url(kind.Name, "new")
		}
		if r.user.CanUse(kind) {
			links = append(links, l)
		}
	}
	return links
}

// startInShift starts an interview in the shift whose page it was opened from.
func (r *request) startInShift(form *entry.Form) error {
	id := r.QueryParam("shift")
	if id == "" || form.Kind != logbook.Interviews {
		return nil
	}
	shift, err := r.record(logbook.Shifts, id)
	if err != nil {
		return err
	}
	form.Set(logbook.ColShift, shift.ID)
	form.Set(logbook.ColDate, shift.Date().String())
	form.Set(logbook.ColSite, shift.Parent.Text(logbook.ColSite))
	form.StartAt(logbook.ColTime)
	return nil
}

// namedShift returns the shift that an interview's form names, if the user may read it.
func (r *request) namedShift(form *entry.Form) *logbook.Version {
	id := form.Parent.Text(logbook.ColShift)
	if id == "" {
		return nil
	}
	shift, _ := r.record(logbook.Shifts, id) // it may be entered later
	return shift
}

// checkShift catches a shift carried over from the interview before to another day.
func (r *request) checkShift(form *entry.Form, interview *logbook.Record) {
	shift := r.namedShift(form)
	if shift == nil || len(form.Problems) > 0 || form.Base > 0 {
		return
	}
	last := shift.Date()
	if logbook.EndsNextDay(&shift.Record) {
		last = last.Add(1)
	}
	if day := interview.Date(); day < shift.Date() || day > last {
		form.Refuse(0, logbook.ColShift, phrase.Say("entry.other_days_shift", "date", shift.Date()))
	}
}

// checkCard refuses a card whose number and year another record has.
func (r *request) checkCard(form *entry.Form, card *logbook.Record) {
	if form.Kind != logbook.Cards || len(form.Problems) > 0 || form.Base > 0 {
		return
	}
	// If the search fails so will the saving, which says why.
	if other, _ := r.store.CopyOf(r.ctx, r.fishery, card); other != "" && other != card.ID {
		form.Refuse(0, logbook.ColCard, phrase.Say("entry.card_entered", "card", card.Parent.Text(logbook.ColCard), "year", card.Parent.Text(logbook.ColYear)))
	}
}

// creelLinks are the records that go with a shift, an interview or its length sample.
type creelLinks struct {
	Shift, Interview, Sample *logbook.Version
	// NoShift says that an interview belongs to no shift.
	NoShift bool
	// Interviews are those of a shift that the user may read, in order of time. Unread counts the rest.
	Interviews []listRow
	Unread     int
}

// Linked returns those of the shift, the interview and the sample that there are.
func (l creelLinks) Linked() []*logbook.Version {
	return slices.DeleteFunc([]*logbook.Version{l.Shift, l.Interview, l.Sample}, func(v *logbook.Version) bool { return v == nil })
}

func (r *request) creelLinks(v *logbook.Version) (links creelLinks, err error) {
	switch v.Kind {
	case logbook.Shifts:
		links.Interviews, links.Unread, err = r.interviewsOf(v)
	case logbook.Interviews:
		links.Sample, _ = r.record(logbook.Lengths, logbook.InterviewSampleID(v.ID)) // most have none
		shift := r.namedShift(&entry.Form{Parent: v.Parent})
		var roster *logbook.Roster
		if roster, err = r.rosterAround(v, shift); err != nil {
			return links, err
		}
		if shift = roster.ShiftOf(&v.Record); shift != nil && r.user.CheckRead(shift) == nil {
			links.Shift = shift
		}
		links.NoShift = shift == nil
	case logbook.Lengths:
		if id, taken := strings.CutSuffix(v.ID, logbook.InterviewSampleSuffix); taken {
			links.Interview, _ = r.record(logbook.Interviews, id) // the user may not be allowed it
		}
	}
	return links, err
}

// rosterAround holds everyone's shifts from the day before a record to the day after, and one more if it is given and counts.
func (r *request) rosterAround(v, also *logbook.Version) (*logbook.Roster, error) {
	shifts, err := r.store.Records(r.ctx, r.fishery, store.Filter{Kind: logbook.Shifts, From: v.Date().Add(-1), To: v.Date().Add(1)})
	if also != nil && also.State.Counts() && !slices.ContainsFunc(shifts, func(s *logbook.Version) bool { return s.ID == also.ID }) {
		shifts = append(shifts, also)
	}
	return logbook.NewRoster(shifts), err
}

func (r *request) interviewsOf(shift *logbook.Version) (rows []listRow, unread int, err error) {
	roster, err := r.rosterAround(shift, nil)
	if err != nil {
		return nil, 0, err
	}
	filter := store.Filter{Kind: logbook.Interviews, From: shift.Date(), To: shift.Date().Add(1)}
	err = r.store.EachRecord(r.ctx, r.fishery, filter, func(v *logbook.Version) error {
		switch of := roster.ShiftOf(&v.Record); {
		case of == nil || of.ID != shift.ID:
		case r.user.CheckRead(v) == nil:
			rows = append(rows, r.listRow(v))
		default:
			unread++
		}
		return nil
	})
	when := func(row listRow) string { return row.Date().String() + row.Parent.Text(logbook.ColTime) }
	slices.SortStableFunc(rows, func(a, b listRow) int { return strings.Compare(when(a), when(b)) })
	return rows, unread, err
}
