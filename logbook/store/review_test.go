package store_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// desk is a manager's view of the dive fishery.
type desk struct {
	*testing.T
	s *store.Store
	f *logbook.Fishery
}

func newDesk(t *testing.T) desk {
	f := storetest.Fishery(t, "glovers")
	d := desk{t, storetest.With(t, f), f}
	d.must(d.s.AddDemoUser(t.Context(), &logbook.User{Name: storetest.Change.By, Role: logbook.Sampler}, storetest.Change))
	return d
}

func (d desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func dive(id, day, vessel string, kept ...int) logbook.Record {
	r := logbook.Record{Kind: logbook.Logs, ID: id, Parent: logbook.RowOf("date", day, "vessel", vessel)}
	for i, n := range kept {
		r.Lines = append(r.Lines, logbook.RowOf("fisher", fmt.Sprint("F", i), "gear", "sailboat", "hours", "5", "kept", strconv.Itoa(n)))
	}
	return r
}

func (d desk) add(r logbook.Record) *logbook.Version { return addLog(d.T, d.s, d.f, r) }

func (d desk) log(id string) *logbook.Version {
	v, err := d.s.Record(d.Context(), d.f, logbook.Logs, id)
	d.must(err)
	return v
}

func (d desk) rule(state logbook.State, ids ...string) error {
	var seen []store.Seen
	for _, id := range ids {
		seen = append(seen, store.Seen{Kind: logbook.Logs, ID: id, Version: d.log(id).Number})
	}
	_, err := d.s.Review(d.Context(), d.f, seen, state, logbook.Change{By: "manager", Why: "reviewed"})
	return err
}

func (d desk) revise(r logbook.Record) error {
	_, err := d.s.ReviseRecord(d.Context(), d.f, r, d.log(r.ID).Number, storetest.Change)
	return err
}

func (d desk) wantWaiting(want ...string) {
	d.Helper()
	queue, err := d.s.Queue(d.Context(), d.f, store.Queue{Limit: 100})
	d.must(err)
	var got []string
	for _, v := range queue {
		got = append(got, v.ID)
	}
	if !slices.Equal(got, want) {
		d.Errorf("waiting are %v, want %v", got, want)
	}
}

func TestAConfirmedOrReturnedRecordThatIsEditedIsJudgedAfresh(t *testing.T) {
	d := newDesk(t)
	d.add(dive("early", "2011-06-01", "A", 3))
	d.must(d.rule(logbook.Confirmed, "early"))
	d.must(d.revise(dive("early", "2011-06-01", "A", 3)))
	d.wantWaiting()
	d.must(d.revise(dive("early", "2011-06-01", "A", 4)))
	d.wantWaiting("early")
	d.must(d.rule(logbook.Returned, "early"))
	d.wantWaiting()
	d.must(d.revise(dive("early", "2011-06-01", "A", 4))) // right as it stands
	d.wantWaiting("early")
}

func TestACopyStopsWaitingOnceItsTwinHasGone(t *testing.T) {
	d := newDesk(t)
	for _, id := range []string{"a", "b", "c"} {
		d.add(dive(id, "2011-07-01", "A", 3))
	}
	d.must(d.rule(logbook.Excluded, "a"))
	d.wantWaiting("c")
	if twin := d.log("c").Flags[0].Twin(); twin != "b" {
		t.Errorf("c is called a copy of %s", twin)
	}
	d.must(d.revise(dive("b", "2011-07-02", "A", 3)))
	d.wantWaiting()
	d.must(d.rule(logbook.Active, "a"))
	d.wantWaiting("a")
	d.must(d.rule(logbook.Excluded, "c", "a"))
	d.wantWaiting()
}

func TestNothingMovesIntoOrOutOfALockedSeason(t *testing.T) {
	d := newDesk(t)
	d.add(dive("in", "2011-07-01", "A", 3))
	d.add(dive("out", "2012-07-01", "B", 3))
	d.must(d.s.SetLock(t.Context(), d.f.Code, 2011, true, storetest.Change))
	add := func(kind *logbook.Kind, parent logbook.Row, lines ...logbook.Row) error {
		_, _, err := d.s.AddRecord(t.Context(), d.f, logbook.Record{Kind: kind, ID: "new", Parent: parent, Lines: lines}, storetest.Change)
		return err
	}
	_, renaming := d.s.Rename(t.Context(), d.f, logbook.Vessels, "A", "B", true, storetest.Change)
	for what, err := range map[string]error{
		"the last day": add(logbook.Logs, logbook.RowOf("date", "2012-02-14", "vessel", "A")),
		"a month":      add(logbook.Lengths, logbook.RowOf("date", "2011-06")),
		"a trip":       add(logbook.Cards, logbook.RowOf("card", "1", "year", "2012"), logbook.RowOf("date", "2012-01-05", "kept", "1")),
		"an edit":      d.revise(dive("in", "2011-07-01", "A", 4)),
		"moving out":   d.revise(dive("in", "2012-07-02", "A", 3)),
		"moving in":    d.revise(dive("out", "2011-07-02", "B", 3)),
		"excluding":    d.rule(logbook.Excluded, "in"),
		"returning":    d.rule(logbook.Returned, "in"),
		"merging":      renaming,
	} {
		if phrase.CodeOf(err) != logbook.CodeLocked {
			t.Errorf("%s: %v", what, err)
		}
	}
	d.must(d.rule(logbook.Confirmed, "in"))
	d.add(dive("after", "2012-02-15", "A", 3))
}

func TestAMergeKeepsVerdictsAndFindsCopies(t *testing.T) {
	d := newDesk(t)
	d.add(dive("a", "2011-07-01", "Marisol", 3))
	d.add(dive("b", "2011-07-01", "Marysol", 3))
	d.add(dive("c", "2011-07-02", "Marysol", 3))
	d.must(d.revise(dive("c", "2011-07-02", "Marysol", 4)))
	d.must(d.rule(logbook.Returned, "c"))
	_, err := d.s.Rename(t.Context(), d.f, logbook.Vessels, "Marysol", "marisol", true, storetest.Change)
	d.must(err)
	d.wantWaiting("b")
	returned, err := d.s.ReturnedTo(t.Context(), d.f, storetest.Change.By)
	if err != nil || len(returned) != 1 || returned[0].Verdict.Why != "reviewed" || returned[0].Parent.Text(logbook.ColVessel) != "Marisol" {
		t.Errorf("returned are %+v, %v", returned, err)
	}
	if _, outcome, err := d.s.AddRecord(t.Context(), d.f, dive("c", "2011-07-02", "Marysol", 3), storetest.Change); outcome != store.Superseded {
		t.Errorf("the first version, sent again, is %q: %v", outcome, err)
	}
	d.must(d.s.AddName(t.Context(), d.f, logbook.Sites, "middle caye", storetest.Change))
	_, err = d.s.Rename(t.Context(), d.f, logbook.Sites, "middle caye", "Middle Cay", false, storetest.Change)
	d.must(err)
	if f, err := d.s.Fishery(t.Context(), d.f.Code); err != nil || f.Targets[0].Site != "" || f.Targets[1].Site != "Middle Cay" {
		t.Errorf("the targets are %+v, %v", f.Targets, err)
	}
}

func TestOutliersNeedHistoryAndHeapsAreFlaggedOnce(t *testing.T) {
	d := newDesk(t)
	d.add(dive("first", "2011-06-15", "A", 9, 301))
	for day := 16; day <= 28; day++ {
		d.add(dive(fmt.Sprint(day), fmt.Sprint("2011-06-", day), "A", 8, 9, 11, 12, 14))
	}
	d.add(dive("poor", "2011-06-29", "A", 0, 1))
	d.wantWaiting()
	if flags := d.add(dive("slip", "2012-06-16", "A", 11, 111)).Flags; len(flags) != 1 || flags[0].Code != logbook.FlagOutlier || flags[0].Line != 2 {
		t.Errorf("a tenfold slip, a season later, has the flags %v", flags)
	}
	for day := 1; day <= 6; day++ {
		d.add(dive(fmt.Sprint("round", day), fmt.Sprint("2011-07-0", day), "B", 10, 15, 20))
	}
	d.wantWaiting("slip", "round3")
}

func TestACreelScheduleFollowsItsRenamedSite(t *testing.T) {
	d := newDesk(t)
	opens := d.f.Season(2011).Opens
	d.must(d.s.AddName(t.Context(), d.f, logbook.Sites, "Peir", storetest.Change))
	_, err := d.s.DrawSchedule(t.Context(), d.f, schedule.Plan{
		First: opens, Last: opens.Add(27), Sites: []schedule.Site{{Name: "Peir", Priority: 1}},
		Times: []schedule.Span{{Start: "08:00", End: "12:00"}}, WeekdayShifts: 2, WeekendShifts: 2,
	}, storetest.Change)
	d.must(err)
	_, err = d.s.Rename(t.Context(), d.f, logbook.Sites, "Peir", "Pier", false, storetest.Change)
	d.must(err)
	schedules, err := d.s.Schedules(t.Context(), d.f)
	if d.must(err); schedules[0].Plan.Sites[0].Name != "Pier" || schedules[0].Shifts[0].Site != "Pier" {
		t.Errorf("the schedule is %+v", schedules[0])
	}
}

// Were both called copies, excluding every likely duplicate would lose the catch.
func TestCorrectingAnOriginalDoesNotMakeItACopyOfItsCopy(t *testing.T) {
	d := newDesk(t)
	d.add(dive("original", "2011-07-01", "A", 3))
	d.add(dive("copy", "2011-07-01", "A", 3))
	d.must(d.revise(dive("original", "2011-07-01", "A", 4)))
	d.wantWaiting("copy")
	d.must(d.revise(dive("copy", "2011-07-01", "A", 4)))
	d.wantWaiting("copy")
	d.add(dive("other", "2011-07-02", "A", 3))
	d.must(d.revise(dive("other", "2011-07-01", "A", 3)))
	d.wantWaiting("copy", "other")
}

func TestASeasonsQueueAndChangesTakeInTheCardsOfItsOpeningYear(t *testing.T) {
	d := newDesk(t)
	first, last := d.f.YearOf(d.f.Season(2011))
	d.add(dive("early", "2011-06-01", "A", 3))
	for _, year := range []string{"2010", "2011", "2012"} {
		storetest.Add(t, d.s, d.f, logbook.Cards, year, logbook.RowOf("card", "1", "year", year, "fished", "yes"))
	}
	for _, kind := range []*logbook.Kind{nil, logbook.Cards} {
		if count, err := d.s.CountQueue(t.Context(), d.f, store.Queue{Kind: kind, From: first, To: last}); count != 2 {
			t.Errorf("%d wait, want the cards of 2011 and 2012: %v", count, err)
		}
	}
	for _, to := range []logbook.Date{last, 0} {
		if c, err := d.s.ChangesSince(t.Context(), d.f, store.Filter{Kind: logbook.Cards, From: first, To: to}, 0); c.Added != 2 {
			t.Errorf("to %q, the changes are %+v, want 2 added: %v", to, c, err)
		}
	}
}
