package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func TestMain(m *testing.M) {
	// Under the race detector a server that the tests go on to kill must stop at a race, or nobody would hear of it.
	// Each of the many commands would also sleep for a second as it ends.
	if err := os.Setenv("GORACE", "halt_on_error=1 atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	testscript.Main(m, map[string]func(){"catchbook": main})
}

// TestScripts runs each file in testdata as a user at a terminal. $TESTDATA is the repository's testdata folder.
func TestScripts(t *testing.T) {
	shared := filepath.Clean(storetest.Path(t, "."))
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", shared)
			return nil
		},
	})
}
