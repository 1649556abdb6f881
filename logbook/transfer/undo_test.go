package transfer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/transfer"
)

// ledger imports logs that are written as "id:kept", and undoes them.
type ledger struct {
	t *testing.T
	transfer.Importer
}

func newLedger(t *testing.T) ledger {
	f := storetest.Fishery(t, "glovers")
	return ledger{t, transfer.Importer{Store: storetest.With(t, f), Fishery: f, Kind: logbook.Logs, Change: storetest.Change, Update: true}}
}

func (l ledger) load(logs ...string) *transfer.Report {
	l.t.Helper()
	text := "id,date,vessel,kept\n"
	for _, log := range logs {
		id, kept, _ := strings.Cut(log, ":")
		text += id + ",2011-07-04,Boat " + id + "," + kept + "\n"
	}
	file, err := sheet.New("logs.csv", strings.NewReader(text), int64(len(text)), l.Wanted())
	l.must(err)
	defer file.Close()
	report, err := l.ImportFile(l.t.Context(), file)
	l.must(err)
	return report
}

func (l ledger) must(err error) {
	l.t.Helper()
	if err != nil {
		l.t.Fatal(err)
	}
}

func (l ledger) undo(r *transfer.Report) *store.Undoing {
	l.t.Helper()
	u, err := l.Store.UndoImport(l.t.Context(), l.Fishery, r.Import, logbook.Change{By: "Marta", Why: "wrong file"}, false)
	l.must(err)
	return u
}

func (l ledger) wantCounted(want ...string) {
	l.t.Helper()
	records, err := l.Store.Records(l.t.Context(), l.Fishery, store.Filter{Kind: l.Kind})
	l.must(err)
	var got []string
	for _, v := range records {
		got = append(got, v.ID+":"+v.Lines[0].Text(logbook.ColKept))
	}
	if !slices.Equal(got, want) {
		l.t.Fatalf("%v count, want %v", got, want)
	}
}

func (l ledger) correct(id, kept string) {
	l.t.Helper()
	v, err := l.Store.Record(l.t.Context(), l.Fishery, l.Kind, id)
	l.must(err)
	v.Lines[0].Cell(logbook.ColKept).Text = kept
	_, err = l.Store.ReviseRecord(l.t.Context(), l.Fishery, v.Record, v.Number, logbook.Change{By: "Ana", Why: "misread"})
	l.must(err)
}

func TestAnUndoneImportLeavesWhatWasThereAndCanBeImportedAgain(t *testing.T) {
	l := newLedger(t)
	l.load("a:1", "b:2")
	l.correct("b", "3")
	for range 2 {
		second := l.load("a:10", "b:20", "c:30")
		if second.Added != 1 || second.Updated != 2 {
			t.Fatalf("counts are %+v", second.ImportCounts)
		}
		l.wantCounted("a:10", "b:20", "c:30")
		if u := l.undo(second); u.Withdrawn != 1 || u.Restored != 2 || len(u.Left) != 0 {
			t.Fatalf("undoing gave %+v", u)
		}
		l.wantCounted("a:1", "b:3")
	}
	l.Update = false
	l.load("c:5") // a withdrawn record is no conflict
	l.wantCounted("a:1", "b:3", "c:5")
	if history, _ := l.Store.History(t.Context(), l.Fishery, l.Kind, "c"); len(history) != 5 {
		t.Errorf("the record has %d versions, want 5", len(history))
	}
}

func TestUndoingLeavesAndListsWhatOthersHaveChanged(t *testing.T) {
	l := newLedger(t)
	first := l.load("a:1", "b:2", "c:3", "d:4")
	l.correct("a", "9")
	for id, state := range map[string]logbook.State{"b": logbook.Confirmed, "c": logbook.Excluded} {
		_, err := l.Store.Review(t.Context(), l.Fishery, []store.Seen{{Kind: l.Kind, ID: id, Version: 1}}, state, logbook.Change{By: "Ana", Why: "seen"})
		l.must(err)
	}
	want := []store.LeftRecord{{ID: "a", By: "Ana", State: logbook.Active}, {ID: "b", By: "Ana", State: logbook.Confirmed}, {ID: "c", By: "Ana", State: logbook.Excluded}}
	if u := l.undo(first); u.Withdrawn != 1 || !slices.Equal(u.Left, want) {
		t.Fatalf("undoing gave %+v", u)
	}
	l.load("a:1", "b:2", "c:3", "d:4")
	l.wantCounted("a:9", "b:2", "d:4")
}

func TestImportsUndoneInEitherOrderLeaveNothing(t *testing.T) {
	for _, order := range [][2]int{{0, 1}, {1, 0}} {
		l := newLedger(t)
		reports := []*transfer.Report{l.load("a:1"), l.load("a:2")}
		l.undo(reports[order[0]])
		l.undo(reports[order[1]])
		l.wantCounted()
	}
}

func TestAnUndoingThatIsRefusedOrRehearsedChangesNothing(t *testing.T) {
	l := newLedger(t)
	id := l.load("a:1").Import
	try := func(id int64, why string, dryRun bool, wantCode string) {
		t.Helper()
		_, err := l.Store.UndoImport(t.Context(), l.Fishery, id, logbook.Change{By: "Marta", Why: why}, dryRun)
		if phrase.CodeOf(err) != wantCode || wantCode == "" && err != nil {
			t.Fatalf("got %v, want the code %q", err, wantCode)
		}
		l.wantCounted("a:1")
	}
	try(id, "", true, "")
	try(id, "", false, logbook.CodeInvalid)
	try(id+1, "wrong", false, logbook.CodeNotFound)
	l.must(l.Store.SetLock(t.Context(), l.Fishery.Code, 2011, true, logbook.Change{By: "Marta", Why: "final"}))
	try(id, "wrong", false, logbook.CodeLocked)
}

func TestUndoingAnUpdateDoesNotMakeAnOriginalACopy(t *testing.T) {
	l := newLedger(t)
	l.load("a:1")
	storetest.Add(t, l.Store, l.Fishery, l.Kind, "copy", logbook.RowOf("date", "2011-07-04", "vessel", "Boat a"), logbook.RowOf("kept", "1"))
	l.undo(l.load("a:2"))
	if count, err := l.Store.CountQueue(t.Context(), l.Fishery, store.Queue{Flag: logbook.FlagDuplicate}); count != 1 {
		t.Errorf("%d of the two are called copies: %v", count, err)
	}
}
