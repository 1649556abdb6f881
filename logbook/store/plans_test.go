package store

import (
	"database/sql"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

func TestAPageOfAListIsReadFromAnIndexInOrder(t *testing.T) {
	s, err := OpenOrCreate(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	f := &logbook.Fishery{Code: "any"}
	want := func(search, query string, args []any) {
		t.Helper()
		steps, err := fetch(t.Context(), s, func(t *tx) ([]string, error) {
			return all(t, func(rows *sql.Rows) (step string, err error) {
				err = rows.Scan(new(int), new(int), new(int), &step)
				return step, err
			}, `EXPLAIN QUERY PLAN SELECT lines FROM records `+query, args...)
		})
		plan := strings.Join(steps, "\n")
		if err != nil || !strings.Contains(plan, "SEARCH records USING INDEX "+search) || strings.Contains(plan, "B-TREE FOR ORDER BY") {
			t.Errorf("want %s, got %v:\n%s", search, err, plan)
		}
	}
	for search, filter := range map[string]Filter{
		"records_by_date (fishery=? AND kind=? AND ":                                {States: logbook.States()},
		"records_by_vessel (fishery=? AND kind=? AND vessel=? AND ":                 {Vessel: "a", Site: "b", Author: "c"},
		"records_by_site (fishery=? AND kind=? AND site=? AND ":                     {Site: "b"},
		"records_by_author_site (fishery=? AND kind=? AND author=? AND site=? AND ": {Site: "b", Author: "c"},
		"records_by_author (fishery=? AND kind=? AND author=? AND ":                 {Author: "c"},
		"records_flagged (fishery=? AND kind=? AND ":                                {Flagged: true},
		"records_in_review (fishery=? AND state=? AND date":                         {States: []logbook.State{logbook.Excluded}},
	} {
		filter.Kind, filter.NewestFirst, filter.Limit = logbook.Logs, true, 50
		filter.After = Position{logbook.NewDate(2011, 7, 1), "x"}
		query, args := filter.list(f)
		want(search, query, args)
	}
	for _, state := range logbook.Verdicts() {
		where, args := Queue{State: state, Kind: logbook.Logs, Flag: logbook.FlagOutlier}.where(f)
		want("records_in_review (fishery=? AND state=?", where+queueOrder, args)
	}
}
