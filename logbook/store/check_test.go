package store_test

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook/store"
)

func TestCheckFindsEachBrokenRuleAndNoBackupIsMadeOfIt(t *testing.T) {
	sound := filepath.Join(t.TempDir(), "sound.bak")
	o := filledBy(t, (*office).addUsers, (*office).addRecords, (*office).review, (*office).manage, (*office).assess)
	sure(store.BackUp(t.Context(), o.s.Path(), sound))
	for spoil, key := range map[string]string{
		`UPDATE records SET current = 1 WHERE id = 'L3'`:                 "check.not_one_current",
		`UPDATE records SET current = 0 WHERE id = 'L1'`:                 "check.not_one_current",
		`UPDATE records SET current = NOT current WHERE id = 'L3'`:       "check.not_one_current",
		`DELETE FROM records WHERE id = 'L3' AND version = 1`:            "check.version_gap",
		`UPDATE records SET version = 3 WHERE id = 'L3' AND version = 2`: "check.version_gap",
		`UPDATE records SET lines = '[{"kept":7' WHERE id = 'L1'`:        "check.record_unreadable",
		`UPDATE records SET parent = '{"colour":"red"}' WHERE id = 'V1'`: "check.record_unreadable",
		`UPDATE records SET flags = '[' WHERE id = 'L1'`:                 "check.record_unreadable",
		`UPDATE records SET kind = 'logbool' WHERE id = 'L1'`:            "check.unknown_kind",
		`UPDATE decisions SET fishery = 9`:                               "check.foreign_key",
		`UPDATE fishery_versions SET settings = '{"code": 7}'`:           "check.settings_unreadable",
		`DELETE FROM fishery_versions WHERE version = 1`:                 "check.settings_gap",
		`UPDATE run_tables SET content = (SELECT result FROM runs)`:      "check.run_table",
		`UPDATE runs SET result = substr(result, 1, length(result) - 1)`: "check.run",
		`PRAGMA writable_schema = 1; UPDATE sqlite_schema SET sql = replace(sql, 'season, date', 'date, season') WHERE name = 'decisions_by_season'`: "check.structure",
	} {
		path := filepath.Join(t.TempDir(), "spoilt.db")
		surely(os.WriteFile(path, sure(os.ReadFile(sound)), 0o600))
		db := sure(sql.Open("sqlite", path))
		sure(db.ExecContext(t.Context(), `DROP TRIGGER records_are_never_erased; DROP TRIGGER records_are_never_overwritten;
			DROP TRIGGER finished_runs_are_never_overwritten;`+spoil))
		surely(db.Close())
		if health, err := store.Check(t.Context(), path); err != nil || len(health.Faults) == 0 || health.Faults[0].Key != key {
			t.Errorf("%s: %v, %v", spoil, health.Faults, err)
		}
		if _, err := store.BackUp(t.Context(), path, sound); !strings.Contains(fmt.Sprint(err), "backup.unsound") {
			t.Fatalf("%s: backing up gives %v", spoil, err)
		}
	}
}
