package store_test

import (
	"encoding/csv"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/transfer"
)

var saveDatabase = flag.Bool("save-database", false, "write testdata/databases/format-N for the present format")

const savedName = "sim-catchbook.db"

// sure stops a test at an error, with the stack to say where.
func sure[T any](value T, err error) T {
	surely(err)
	return value
}

func surely(err error) {
	if err != nil {
		panic(err)
	}
}

// populated returns a database with something of everything in it.
func populated(t *testing.T) *store.Store {
	ctx, f, change := t.Context(), storetest.Fishery(t, "glovers"), storetest.Change
	s := storetest.With(t, f)
	for _, kind := range logbook.Kinds() {
		importer := transfer.Importer{Store: s, Fishery: f, Kind: kind, Change: change}
		if report, err := importer.Import(ctx, storetest.Path(t, "databases/source/sim-"+kind.Name+".csv")); err != nil {
			t.Fatalf("%s: %v: %+v", kind.Name, err, report)
		}
	}
	corrected := sure(s.Record(ctx, f, logbook.Logs, "L3")).Record
	corrected.Lines = []logbook.Row{logbook.RowOf("fisher", "Diver 3", "gear", "sailboat", "hours", "12", "kept", "78")}
	sure(s.ReviseRecord(ctx, f, corrected, 1, logbook.Change{By: "sampler", Why: "Misread"}))
	sure(s.Review(ctx, f, []store.Seen{{Kind: logbook.Logs, ID: "L7", Version: 1}}, logbook.Excluded, logbook.Change{By: "manager", Why: "Not believable"}))
	surely(s.EditFishery(ctx, f.Code, change, func(f *logbook.Fishery) error { f.Name = "Reef (simulated)"; return nil }))
	sure(s.AddDecision(ctx, f, logbook.Decision{Season: 2011, Action: logbook.SetQuota, Date: logbook.NewDate(2011, 7, 1), Quota: 21500.5, Change: change}))
	sure(s.AddDecision(ctx, f, logbook.Decision{Season: 2011, Action: logbook.Close, Date: logbook.NewDate(2011, 12, 1), Change: change}))
	surely(s.AddUser(ctx, &logbook.User{Name: "admin", Role: logbook.Admin}, "correct horse battery", change))
	surely(s.AddDemoUser(ctx, &logbook.User{Name: "fisher", Role: logbook.Fisher, Vessel: "Niña", Fisheries: []string{f.Code}}, change))
	sure(s.AddCredential(ctx, store.Token, "fisher", "phone", change))
	book := runs.New(s, analysis.New(s))
	spec := runs.Spec{Method: "leslie", Name: "Early weeks", Scope: &analysis.Scope{From: 2011, To: 2011}, Options: map[string]string{"last_period": "5"}}
	if run := sure(book.Run(ctx, f, spec, "manager", func(float64) {})); run.State != runs.Done {
		t.Fatalf("the run is %s", run.State)
	}
	return s
}

// exportsOf returns each kind's export, and a table of what no export holds, by file name.
func exportsOf(t *testing.T, s *store.Store) map[string]string {
	ctx, files := t.Context(), map[string]string{}
	f := sure(s.Fishery(ctx, "glovers"))
	for _, kind := range logbook.Kinds() {
		var text strings.Builder
		sure(transfer.Export(ctx, &text, sheet.CSV, s, f, store.Filter{Kind: kind}))
		files["sim-"+kind.Name+".csv"] = text.String()
	}
	rows := [][]string{{"what", "value"}}
	add := func(what string, values ...any) {
		rows = append(rows, []string{what, strings.TrimSpace(fmt.Sprintln(values...))})
	}
	for _, id := range []string{"L3", "L7", "L8"} {
		for _, v := range sure(s.History(ctx, f, logbook.Logs, id)) {
			add("version", id, v.Number, v.State, v.Lines[0].Text(logbook.ColKept), len(v.Flags), v.Change.By, v.Change.Why)
		}
	}
	for _, v := range sure(s.FisheryHistory(ctx, f.Code)) {
		add("settings", v.Number, v.Fishery.Name, v.Fishery.Season(2011).Opens, len(v.Fishery.Gears))
	}
	for _, d := range sure(s.AllDecisions(ctx, f)) {
		add("decision", d.Season, d.Action, d.Date, d.Quota, d.Change.By)
	}
	for _, u := range sure(s.Users(ctx)) {
		add("user", u.Name, u.Role, u.Vessel, u.Fisheries, len(sure(s.Credentials(ctx, store.Token, u.Name))))
	}
	book := runs.New(s, analysis.New(s))
	run := sure(book.Get(ctx, f, 1))
	abundance, _ := run.Result.Estimate("n0")
	add("run", run.Method, run.Name, run.State, len(sure(book.Tables(ctx, f, run))["series"].Rows), fmt.Sprintf("%.3f", abundance.Value))
	var text strings.Builder
	surely(csv.NewWriter(&text).WriteAll(rows))
	files["sim-other.csv"] = text.String()
	return files
}

func TestEverySavedDatabaseOpensAndExportsWhatItDid(t *testing.T) {
	if *saveDatabase {
		s := populated(t)
		folder := storetest.Path(t, fmt.Sprint("databases/format-", sure(store.Check(t.Context(), s.Path())).Format))
		surely(os.MkdirAll(folder, 0o755))
		sure(store.BackUp(t.Context(), s.Path(), filepath.Join(folder, savedName)))
		for name, text := range exportsOf(t, s) {
			surely(os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
		}
	}
	folders := sure(filepath.Glob(storetest.Path(t, "databases/format-*")))
	if len(folders) == 0 {
		t.Fatal("there is no saved database")
	}
	for _, folder := range folders {
		path := filepath.Join(t.TempDir(), "copy.db")
		sure(store.Restore(t.Context(), path, filepath.Join(folder, savedName), false, storetest.Change))
		s := sure(store.Open(t.Context(), path))
		now := exportsOf(t, s)
		for _, file := range sure(filepath.Glob(filepath.Join(folder, "*.csv"))) {
			want, got := columnsOf(string(sure(os.ReadFile(file)))), columnsOf(now[filepath.Base(file)])
			maps.DeleteFunc(got, func(name string, _ []string) bool { return want[name] == nil })
			if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
				t.Errorf("%s:\n%s", file, diff)
			}
		}
		if health := sure(store.Check(t.Context(), path)); health.Outdated || len(health.Faults) > 0 {
			t.Errorf("%s: %+v", folder, health)
		}
		surely(s.Close())
	}
}

func columnsOf(text string) map[string][]string {
	rows, columns := sure(csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()), map[string][]string{}
	for i := 1; i < len(rows); i++ {
		for at, name := range rows[0] {
			columns[name] = append(columns[name], rows[i][at])
		}
	}
	return columns
}
