package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func TestARefusedImportPrintsNoControlCharacterAndWrongUsageExitsWithTwo(t *testing.T) {
	folder := t.TempDir()
	catchbook := func(args ...string) (printed string, code int) {
		var out strings.Builder
		code = run(t.Context(), append(args, "--db", filepath.Join(folder, "test.db")), nil, &out, &out)
		return out.String(), code
	}
	file := filepath.Join(folder, "logs.csv")
	if err := os.WriteFile(file, []byte("date,vessel,gear,kept\n2011-06-15,Marlin,sail\x1b[2Jboat,10\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if printed, code := catchbook("fishery", "apply", storetest.Path(t, "scenario/glovers.toml")); code != exitDone {
		t.Fatal(printed)
	}
	if printed, code := catchbook("import", "logbook", file); code != exitRefused || !strings.Contains(printed, "[2Jboat") || strings.Contains(printed, "\x1b") {
		t.Errorf("exit %d: %q", code, printed)
	}
	if printed, code := catchbook("import", "logbook", file, "--rejected", filepath.Join(folder, "bad.xlsx"), "--json"); code != exitUsage {
		t.Errorf("exit %d: %s", code, printed)
	}
}
