package store_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment/phrase"
	_ "github.com/catchbook/catchbook/assessment/seeded"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func trapFishery(t *testing.T) (*store.Store, *logbook.Fishery) {
	f := storetest.Fishery(t, "kenya")
	return storetest.With(t, f), f
}

func trapLog(id, day, vessel, kept string) logbook.Record {
	return logbook.Record{
		Kind: logbook.Logs, ID: id,
		Parent: logbook.RowOf("date", day, "vessel", vessel), Lines: []logbook.Row{logbook.RowOf("traps", "4", "kept", kept)},
	}
}

func addLog(t *testing.T, s *store.Store, f *logbook.Fishery, r logbook.Record) *logbook.Version {
	t.Helper()
	return storetest.Add(t, s, f, r.Kind, r.ID, r.Parent, r.Lines...)
}

func TestALogSentManyTimesAtOnceIsStoredOnce(t *testing.T) {
	s, f := trapFishery(t)
	outcomes := make([]store.Outcome, 8)
	var senders sync.WaitGroup
	for i := range outcomes {
		senders.Go(func() {
			_, outcomes[i], _ = s.AddRecord(t.Context(), f, trapLog("a", "2011-07-01", "Gaviota", "7"), storetest.Change)
		})
	}
	senders.Wait()
	slices.Sort(outcomes)
	if want := append([]store.Outcome{store.Added}, slices.Repeat([]store.Outcome{store.Unchanged}, 7)...); !slices.Equal(outcomes, want) {
		t.Errorf("outcomes %v", outcomes)
	}
	if _, _, err := s.AddRecord(t.Context(), f, trapLog("a", "2011-07-01", "Gaviota", "8"), storetest.Change); phrase.CodeOf(err) != logbook.CodeConflict {
		t.Errorf("other content gave %v", err)
	}
}

func TestEveryChangeIsAVersionAndAStaleEditIsRefused(t *testing.T) {
	s, f := trapFishery(t)
	ctx, original := t.Context(), trapLog("a", "2011-07-01", "Gaviota", "7")
	addLog(t, s, f, original)
	if _, err := s.ReviseRecord(ctx, f, trapLog("a", "2011-07-01", "Gaviota", "17"), 1, logbook.Change{By: "manager"}); phrase.CodeOf(err) != logbook.CodeInvalid {
		t.Errorf("an edit with no reason gave %v", err)
	}
	if _, err := s.ReviseRecord(ctx, f, trapLog("a", "2011-07-01", "Gaviota", "17"), 1, logbook.Change{By: "manager", Why: "misread"}); err != nil {
		t.Fatal(err)
	}
	if _, err := s.ReviseRecord(ctx, f, trapLog("a", "2011-07-01", "Gaviota", "70"), 1, storetest.Change); phrase.CodeOf(err) != logbook.CodeStale {
		t.Errorf("a stale edit gave %v", err)
	}
	if _, err := s.Review(ctx, f, []store.Seen{{Kind: logbook.Logs, ID: "a", Version: 2}}, logbook.Excluded, logbook.Change{By: "admin", Why: "not ours"}); err != nil {
		t.Fatal(err)
	}
	if _, outcome, err := s.AddRecord(ctx, f, original, storetest.Change); outcome != store.Superseded || err != nil {
		t.Errorf("a late resend gave %s, %v", outcome, err)
	}
	history, err := s.History(ctx, f, logbook.Logs, "a")
	var got []string
	for _, v := range history {
		got = append(got, fmt.Sprintln(v.Number, v.State, v.Lines[0].Text("kept"), v.Author, v.Change.By, v.Change.Why, v.Change.At.IsZero(), len(v.Flags)))
	}
	want := []string{"3 excluded 17 test admin not ours false 0\n", "2 active 17 test manager misread false 0\n", "1 active 7 test test a test false 0\n"}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

func TestAFailedBatchLeavesNothing(t *testing.T) {
	s, f := trapFishery(t)
	stop := errors.New("stop")
	err := s.Batch(t.Context(), f, storetest.Change, func(b *store.Batch) error {
		r := trapLog("a", "2011-07-01", "Gaviota", "7")
		if _, _, err := b.Add(r, logbook.Source{}); err != nil {
			return err
		}
		return stop
	})
	records, _ := s.CountRecords(t.Context(), f, store.Filter{Kind: logbook.Logs})
	names, _ := s.Names(t.Context(), f, logbook.Vessels)
	if !errors.Is(err, stop) || records != 0 || names != nil {
		t.Errorf("%v left %d records and the names %v", err, records, names)
	}
}

func TestTheDatabaseFlagsCopiesAndFishingWhileClosed(t *testing.T) {
	s, f := trapFishery(t)
	closes, _ := logbook.ParseDate("2011-08-01")
	if _, err := s.AddDecision(t.Context(), f, logbook.Decision{Season: 2011, Action: logbook.Close, Date: closes, Change: storetest.Change}); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range []logbook.Record{
		trapLog("a", "2011-07-31", "Sea Breeze", "7"), trapLog("b", "2011-07-31", "SEABREEZE", "1"), trapLog("c", "2011-08-01", "sea  breeze", "7"),
	} {
		v := addLog(t, s, f, r)
		got = append(got, v.Parent.Text("vessel"))
		for _, flag := range v.Flags {
			got = append(got, flag.Code)
		}
	}
	if want := []string{"Sea Breeze", "Sea Breeze", logbook.FlagDuplicate, "Sea Breeze", logbook.FlagClosedSeason}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFiltersPickAndPage(t *testing.T) {
	s, f := trapFishery(t)
	for i, vessel := range []string{"Gaviota", "100% Fish", "Gaviota", "Pelican"} {
		addLog(t, s, f, trapLog(fmt.Sprint("r", i), fmt.Sprintf("2011-07-0%d", 1+i/2), vessel, "7"))
	}
	if _, err := s.Review(t.Context(), f, []store.Seen{{Kind: logbook.Logs, ID: "r3", Version: 1}}, logbook.Excluded, storetest.Change); err != nil {
		t.Fatal(err)
	}
	day, _ := logbook.ParseDate("2011-07-01")
	for want, filter := range map[string]store.Filter{
		"r0 r1 r2": {},
		"r0 r1":    {To: day},
		"r0 r2":    {Vessel: "gaviota "},
		"r1":       {Search: "% f"},
		"":         {Search: "vessel"},
		"r3":       {States: []logbook.State{logbook.Excluded}},
		"r2 r1":    {NewestFirst: true, Limit: 2},
		"r1 r2":    {After: store.Position{Date: day, ID: "r0"}},
	} {
		filter.Kind = logbook.Logs
		found, err := s.Records(t.Context(), f, filter)
		var ids []string
		for _, v := range found {
			ids = append(ids, v.ID)
		}
		if got := strings.Join(ids, " "); got != want || err != nil {
			t.Errorf("%+v picked %q (%v), want %q", filter, got, err, want)
		}
	}
}

func TestAnyTextComesBackAsItWasStored(t *testing.T) {
	s, f := trapFishery(t)
	n := 0
	rapid.Check(t, func(rt *rapid.T) {
		n++
		text := rapid.StringMatching(`[a-z"\\:{}\[\],<&'é😀\x{2028}\n\t]{1,12}`)
		r := trapLog(fmt.Sprint(n), "2011-07-01", "V"+text.Draw(rt, "vessel"), "0")
		r.Parent = append(r.Parent, logbook.Cell{Column: "notes", Text: text.Draw(rt, "notes")})
		r.Lines = append(r.Lines, logbook.Row{{Column: "weight", Text: fmt.Sprint(rapid.Float64Range(0, 1e6).Draw(rt, "weight")), Unit: logbook.Ounces}})
		stored, _, err := s.AddRecord(t.Context(), f, r, storetest.Change)
		if err != nil {
			rt.Fatal(err)
		}
		read, err := s.Record(t.Context(), f, logbook.Logs, r.ID)
		if diff := cmp.Diff(stored, read, cmpopts.IgnoreFields(logbook.Record{}, "Kind")); err != nil || diff != "" {
			rt.Fatalf("%v\n%s", err, diff)
		}
	})
}

func TestSettingsCannotStrandStoredRecords(t *testing.T) {
	s, f := trapFishery(t)
	rename := func(f *logbook.Fishery) error {
		f.Gears[0].Code, f.Species = f.Gears[0].Code+"x", f.Species+"X"
		return nil
	}
	if err := s.EditFishery(t.Context(), f.Code, storetest.Change, rename); err != nil {
		t.Fatal(err)
	}
	f, _ = s.Fishery(t.Context(), "")
	addLog(t, s, f, trapLog("a", "2011-07-01", "Gaviota", "7"))
	problems, _ := errors.AsType[logbook.Problems](s.EditFishery(t.Context(), f.Code, storetest.Change, rename))
	history, _ := s.FisheryHistory(t.Context(), f.Code)
	if len(problems) != 2 || len(history) != 2 || history[0].Fishery.Species != "MZZX" {
		t.Errorf("problems %v, with %d versions", problems, len(history))
	}
}
