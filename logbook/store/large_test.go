package store_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var (
	firstManyDay = logbook.NewDate(2011, 7, 1)
	oddNotes     = []string{"", "calm", `5" mesh`, "50% <off> & on", "Niña lost", "a_b\\c", "two\nlines", "AND OR", "NIÑA"}
)

// numberedLog is a checked log that is a copy of no other.
func numberedLog(f *logbook.Fishery, n int) logbook.Record {
	r := logbook.Record{
		Kind: logbook.Logs, ID: "log-" + strconv.Itoa(n),
		Parent: logbook.RowOf("date", firstManyDay.Add(n*7%20).String(), "vessel", fmt.Sprint("Boat ", n/20), "site", "Reef", "notes", oddNotes[n%len(oddNotes)]),
		Lines:  []logbook.Row{logbook.RowOf("fisher", fmt.Sprint("Diver ", n%131), "gear", "skiff", "hours", "6.25", "kept", strconv.Itoa(n%7))},
	}
	surely(r.Check(f, f.Today()).Err())
	return r
}

func addNumberedLogs(b *store.Batch, f *logbook.Fishery, from, to int) {
	for n := from; n < to; n++ {
		_, _, err := b.Add(numberedLog(f, n), logbook.Source{})
		surely(err)
	}
}

func TestASearchFindsTheSameRecordsWithTheIndexAsWithout(t *testing.T) {
	ctx, f := t.Context(), storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	surely(s.Batch(ctx, f, storetest.Change, func(b *store.Batch) error { addNumberedLogs(b, f, 0, 2700); return nil }))
	for sure(s.IndexForSearch(ctx)) { // the work is in the condition
	}
	moved := numberedLog(f, 4)
	moved.Parent = logbook.RowOf("date", "2011-07-03", "vessel", "Boat 0", "notes", "calm again")
	sure(s.ReviseRecord(ctx, f, moved, 1, storetest.Change))
	sure(s.Review(ctx, f, []store.Seen{{Kind: logbook.Logs, ID: "log-13", Version: 1}}, logbook.Excluded, storetest.Change))

	ids := func(filter store.Filter) (found []string) {
		for _, v := range sure(s.Records(ctx, f, filter)) {
			found = append(found, v.ID)
		}
		return found
	}
	for text, want := range map[string]int{
		"CALM": 301, `5" m`: 300, "% <off> &": 300, "niña": 298, "_b\\": 300, "o\nl": 300, "AND OR": 300, "diver 130": 20,
		"6.25": 2699, "log-269": 11, "hours": 0, "a%c": 0, "nobody": 0, "Ni": 598,
	} {
		filter := store.Filter{Kind: logbook.Logs, Search: text}
		whole := ids(filter) // with no limit, every record is read
		if len(whole) != want {
			t.Errorf("%q is in %d records, not %d", text, want, len(whole))
		}
		for _, filter.NewestFirst = range []bool{false, true} {
			filter.Limit = 40
			if got := ids(filter); !slices.Equal(got, whole[:min(len(whole), 40)]) || sure(s.CountRecords(ctx, f, filter)) != len(got) {
				t.Errorf("%+v: %v", filter, got)
			}
			slices.Reverse(whole)
		}
	}
	calm := sure(s.Records(ctx, f, store.Filter{Kind: logbook.Logs, Search: "calm"}))
	rapid.Check(t, func(t *rapid.T) {
		at, newest := rapid.IntRange(0, len(calm)-1).Draw(t, "after"), rapid.Bool().Draw(t, "newest")
		filter := store.Filter{
			Kind: logbook.Logs, Search: "calm", NewestFirst: newest, Limit: rapid.IntRange(1, 30).Draw(t, "limit"),
			From: firstManyDay.Add(rapid.IntRange(0, 1).Draw(t, "from")), After: store.Position{Date: calm[at].Date(), ID: calm[at].ID},
		}
		var want []string
		for i, v := range calm {
			if i != at && i < at == newest && v.Date() >= filter.From {
				want = append(want, v.ID)
			}
		}
		if newest {
			slices.Reverse(want)
		}
		if got := ids(filter); !slices.Equal(got, want[:min(len(want), filter.Limit)]) {
			t.Fatalf("got %v, want the first of %v", got, want)
		}
	})
	if faults := sure(store.Check(ctx, s.Path())).Faults; len(faults) > 0 {
		t.Error(faults)
	}
}

func TestALargeBatchStillKnowsEveryIDAndCopy(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	surely(s.Batch(t.Context(), f, storetest.Change, func(b *store.Batch) error { addNumberedLogs(b, f, 0, 1); return nil }))
	surely(s.Batch(t.Context(), f, storetest.Change, func(b *store.Batch) error {
		addNumberedLogs(b, f, 1, 700)
		for _, n := range []int{0, 1, 500, 699} { // from before the batch, and from before and after it took to its filter
			r := numberedLog(f, n)
			if _, outcome, err := b.Add(r, logbook.Source{}); outcome != store.Unchanged || sure(b.CopyOf(&r)) != r.ID {
				t.Errorf("log %d: %s, %v", n, outcome, err)
			}
		}
		return nil
	}))
}

func TestARegistersCountsFollowEveryChange(t *testing.T) {
	ctx, f := t.Context(), storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	add := func(n int) {
		r := numberedLog(f, n)
		storetest.Add(t, s, f, r.Kind, r.ID, r.Parent, r.Lines...)
	}
	revise := func(id int, as logbook.Record) {
		as.ID = "log-" + strconv.Itoa(id)
		sure(s.ReviseRecord(ctx, f, as, 1, storetest.Change))
	}
	for i, change := range []func(){
		func() { add(1) },
		func() { add(2); add(3) },
		func() {
			add(4)
			sure(s.Review(ctx, f, []store.Seen{{Kind: logbook.Logs, ID: "log-4", Version: 1}}, logbook.Excluded, storetest.Change))
		},
		func() { revise(1, numberedLog(f, 41)) },
		func() { revise(2, numberedLog(f, 2+131)) },
		func() { add(5); revise(5, numberedLog(f, 65)) },
	} {
		change()
		afresh := sure(store.Open(ctx, s.Path()))
		for _, register := range logbook.Registers() {
			if diff := cmp.Diff(sure(afresh.RegisterEntries(ctx, f, register)), sure(s.RegisterEntries(ctx, f, register))); diff != "" {
				t.Errorf("after change %d, %s:\n%s", i, register, diff)
			}
		}
		surely(afresh.Close())
	}
}
