package store_test

import (
	"database/sql"
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var saveDatabase = flag.Bool("save-database", false, "write testdata/databases/format-N for the present format")

// The files of a saved database's folder, beside its exports.
const (
	savedName    = "sim-catchbook.db"
	holdingsName = "sim-holdings.json"
	tokenName    = "sim-token.txt"
)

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

func (o *office) save() {
	folder := storetest.Path(o.t, fmt.Sprint("databases/format-", sure(store.Check(o.ctx, o.s.Path())).Format))
	surely(os.MkdirAll(folder, 0o755))
	sure(store.BackUp(o.ctx, o.s.Path(), filepath.Join(folder, savedName)))
	files, h := o.exports(), o.holdings()
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(h)) {
		lines = append(lines, fmt.Sprintf("%s: %s", sure(json.Marshal(name)), h[name]))
	}
	files[holdingsName], files[tokenName] = "{\n"+strings.Join(lines, ",\n")+"\n}\n", o.token+"\n"
	for name, text := range files {
		surely(os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
	}
}

// savedFolders returns the folder of each saved database, the latest format last.
func savedFolders(t *testing.T) []string {
	folders := sure(filepath.Glob(storetest.Path(t, "databases/format-*")))
	if len(folders) == 0 {
		t.Fatal("there is no saved database")
	}
	slices.SortStableFunc(folders, func(a, b string) int { return len(a) - len(b) })
	return folders
}

// openSaved restores a copy of a saved database, and opens it through any later migrations.
func openSaved(t *testing.T, folder string) *office {
	path := filepath.Join(t.TempDir(), "copy.db")
	sure(store.Restore(t.Context(), path, filepath.Join(folder, savedName), false, storetest.Change))
	s := sure(store.Open(t.Context(), path))
	t.Cleanup(func() { s.Close() })
	o := newOffice(t, s)
	o.token = strings.TrimSpace(string(sure(os.ReadFile(filepath.Join(folder, tokenName)))))
	return o
}

func TestEverySavedDatabaseOpensAndHoldsWhatItDid(t *testing.T) {
	if *saveDatabase {
		populated(t).save()
	}
	for _, folder := range savedFolders(t) {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			o := openSaved(t, folder)
			if health := sure(store.Check(o.ctx, o.s.Path())); health.Outdated || len(health.Faults) > 0 {
				t.Errorf("%+v", health)
			}
			o.compareExports(folder)
			o.compareHoldings(folder)
			o.searchByIndex()
		})
	}
}

func (o *office) compareExports(folder string) {
	now := o.exports()
	for _, file := range sure(filepath.Glob(filepath.Join(folder, "*.csv"))) {
		want, got := columnsOf(string(sure(os.ReadFile(file)))), columnsOf(now[filepath.Base(file)])
		maps.DeleteFunc(got, func(name string, _ []string) bool { return want[name] == nil })
		if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
			o.t.Errorf("%s:\n%s", file, diff)
		}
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

func (o *office) compareHoldings(folder string) {
	var want, got map[string]any
	surely(json.Unmarshal(sure(os.ReadFile(filepath.Join(folder, holdingsName))), &want))
	surely(json.Unmarshal(sure(json.Marshal(o.holdings())), &got))
	gained := cmp.FilterPath(func(path cmp.Path) bool {
		key, isKey := path.Last().(cmp.MapIndex)
		if !isKey {
			return false
		}
		saved, _ := key.Values()
		return !saved.IsValid()
	}, cmp.Ignore())
	if diff := cmp.Diff(want, got, gained); diff != "" || len(want) == 0 {
		o.t.Errorf("-saved +now:\n%s", diff)
	}
}

// searchByIndex makes a list so long that its saved records can be found only through the saved index.
func (o *office) searchByIndex() {
	o.importBlankCards(2008, 2000)
	o.indexForSearch()
	found := sure(o.s.Records(o.ctx, o.f, store.Filter{Kind: logbook.Cards, Search: "north", Limit: 10}))
	if len(found) != 1 || found[0].ID != "C1" {
		o.t.Errorf("a search found %d cards, want C1 alone", len(found))
	}
}

// A migration that adds a table fails this until populated fills it, holdings reads it, and the database is saved again.
func TestEverySavedDatabaseOfTheLatestFormatHasRowsInEveryTable(t *testing.T) {
	folders := savedFolders(t)
	db := sure(sql.Open("sqlite", openSaved(t, folders[len(folders)-1]).s.Path()))
	defer db.Close()
	var tables string
	surely(db.QueryRowContext(t.Context(), `SELECT group_concat(name, ' ') FROM pragma_table_list
		WHERE schema = 'main' AND type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'`).Scan(&tables))
	for table := range strings.FieldsSeq(tables) {
		if table == "search_index" { // it keeps no text, and so can only be searched
			table += `('"201"')`
		}
		var filled bool
		if err := db.QueryRowContext(t.Context(), `SELECT EXISTS (SELECT 1 FROM `+table+`)`).Scan(&filled); !filled {
			t.Errorf("%s is empty: %v", table, err)
		}
	}
}
