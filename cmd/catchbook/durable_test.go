//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"
)

// samplers save logs without pause, each until one is not accepted.
type samplers struct {
	working  sync.WaitGroup
	mutex    sync.Mutex
	saved    []string
	refusals []apiAnswer
}

func startSamplers(server *runningServer, prefix string) *samplers {
	s := &samplers{}
	for sampler := range 4 {
		s.working.Go(func() {
			for i, going := 0, true; going; i++ {
				id := fmt.Sprintf("%s-%d-%d", prefix, sampler, i)
				got := server.save(id, i)
				s.mutex.Lock()
				if going = got.status == http.StatusCreated; going {
					s.saved = append(s.saved, id)
				} else {
					s.refusals = append(s.refusals, got)
				}
				s.mutex.Unlock()
			}
		})
	}
	return s
}

func (s *samplers) counts() (saved, refused int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.saved), len(s.refusals)
}

func (in *installation) awaitMore(s *samplers, more int) {
	in.t.Helper()
	before, _ := s.counts()
	in.until("more logs are saved", func() bool {
		saved, refused := s.counts()
		if refused > 0 {
			s.mutex.Lock()
			defer s.mutex.Unlock()
			in.t.Fatalf("a sampler was turned away: %+v", s.refusals[0])
		}
		return saved >= before+more
	})
}

// wantSaved returns the ids of all logs, which must include every one acknowledged.
func (in *installation) wantSaved(acknowledged []string) map[string]bool {
	in.t.Helper()
	ids := in.logIDs()
	for _, id := range acknowledged {
		if !ids[id] {
			in.t.Fatalf("%s was acknowledged and is lost", id)
		}
	}
	return ids
}

const bigImport = 8000

// importHalfWay returns an import that is frozen with the write lock, and with part of its work already in the log.
func (in *installation) importHalfWay() *exec.Cmd {
	in.t.Helper()
	cmd := in.start(in.command("import", "logbook", in.logFile(bigImport)))
	in.until("the import is writing", func() bool {
		info, err := os.Stat(in.db + "-wal")
		return err == nil && info.Size() > 1<<20
	})
	in.must(cmd.Process.Signal(syscall.SIGSTOP))
	return cmd
}

func TestKillingTheServerLosesNoAcknowledgedLog(t *testing.T) {
	t.Parallel()
	in := install(t)
	var acknowledged []string
	for round := range 3 {
		server := in.serve()
		s := startSamplers(server, fmt.Sprint(round))
		in.awaitMore(s, 20+17*round)
		killNine(server.Cmd)
		s.working.Wait()
		acknowledged = append(acknowledged, s.saved...)
	}
	in.wantSaved(acknowledged)
}

func TestAKilledImportLeavesNothingAndCanBeRunAgain(t *testing.T) {
	t.Parallel()
	in := install(t)
	killNine(in.importHalfWay())
	if ids := in.logIDs(); len(ids) > 0 {
		t.Fatalf("%d logs were left behind", len(ids))
	}
	in.run(exitDone, `"added": 100,`, "import", "logbook", in.logFile(100), "--json")
}

func TestSamplersWaitOutAnImportWhetherItEndsOrIsKilled(t *testing.T) {
	t.Parallel()
	for signal, imported := range map[syscall.Signal]int{syscall.SIGCONT: bigImport, syscall.SIGKILL: 0} {
		in := install(t)
		importing := in.importHalfWay()
		server := in.serve()
		s := startSamplers(server, "phone")
		if got := server.call(http.MethodGet, "status?season=2011", ""); got.status != http.StatusOK {
			t.Errorf("reading during an import: %+v", got)
		}
		in.run(exitDone, "with 0 records", "backup", "during.bak")
		time.Sleep(200 * time.Millisecond) // many of SQLite's own waits
		if saved, refused := s.counts(); saved+refused > 0 {
			t.Fatalf("while the import held the lock, %d logs were saved and %d refused", saved, refused)
		}
		in.must(importing.Process.Signal(signal))
		in.awaitMore(s, 20)
		if err := importing.Wait(); (err == nil) != (imported > 0) {
			t.Errorf("after %v the import ended with %v", signal, err)
		}
		in.must(server.Process.Signal(syscall.SIGTERM))
		in.must(server.Wait())
		s.working.Wait()
		// A server that is asked to stop answers all that it has stored, so the count is exact.
		if ids := in.wantSaved(s.saved); len(ids) != imported+len(s.saved) {
			t.Errorf("after %v there are %d logs, want %d imported and %d entered", signal, len(ids), imported, len(s.saved))
		}
		if _, err := os.Stat(in.db + "-wal"); err == nil {
			t.Error("the log is still there after a clean stop")
		}
	}
}

func TestAnImportGetsItsTurnAmongBusySamplers(t *testing.T) {
	t.Parallel()
	in := install(t)
	server := in.serve()
	s := startSamplers(server, "phone")
	in.awaitMore(s, 10)
	in.run(exitDone, `"added": 200,`, "import", "logbook", in.logFile(200), "--json")
	in.awaitMore(s, 10)
	killNine(server.Cmd)
	s.working.Wait()
	in.wantSaved(append(s.saved, "file-0", "file-199"))
}

func TestAServerStoppedDuringAnImportTellsWaitingSamplersToRetry(t *testing.T) {
	t.Parallel()
	in := install(t)
	in.importHalfWay()
	server := in.serve()
	// The server asks for the body only from inside the handler, so by then the request is under way.
	req, err := http.NewRequest(http.MethodPost, server.url+"logbook", &signallingBody{
		Reader:  bytes.NewReader([]byte(`{"id": "a", "date": "2012-07-01", "vessel": "A", "lines": [{"gear": "skiff", "hours": 6, "kept": 1}]}`)),
		process: server.Process,
	})
	in.must(err)
	req.Header = http.Header{"Authorization": {"Bearer " + in.token}, "Content-Type": {"application/json"}, "Expect": {"100-continue"}}
	res, err := (&http.Transport{ExpectContinueTimeout: time.Minute}).RoundTrip(req)
	in.must(err)
	if res.Body.Close(); res.StatusCode != http.StatusServiceUnavailable || res.Header.Get("Retry-After") == "" {
		t.Errorf("the sampler got %s, with %v", res.Status, res.Header)
	}
	in.must(server.Wait())
}

// signallingBody asks a process to stop when it is first read.
type signallingBody struct {
	io.Reader
	process *os.Process
	once    sync.Once
}

func (b *signallingBody) Read(p []byte) (n int, err error) {
	if b.once.Do(func() { err = b.process.Signal(syscall.SIGTERM) }); err != nil {
		return 0, err
	}
	return b.Reader.Read(p)
}

func TestAFullDiskRefusesEntryAndLosesNothing(t *testing.T) {
	t.Parallel()
	in := install(t)
	in.mostKB = 600
	server := in.serve("--backup-keep", "0")
	s := startSamplers(server, "phone")
	s.working.Wait()
	for _, got := range s.refusals {
		if got.status != http.StatusInsufficientStorage || len(s.saved) == 0 {
			t.Errorf("after %d logs: %+v", len(s.saved), got)
		}
	}
	if got := server.call(http.MethodGet, "status?season=2012", ""); got.status != http.StatusOK {
		t.Errorf("reading on a full disk: %+v", got)
	}
	killNine(server.Cmd)
	in.mostKB = 0
	if ids := in.wantSaved(s.saved); len(ids) != len(s.saved) {
		t.Errorf("there are %d logs, but %d were acknowledged", len(ids), len(s.saved))
	}
}

func TestAFullDiskStopsAnImportBackupOrRestoreWithoutHarm(t *testing.T) {
	t.Parallel()
	in := install(t)
	in.run(exitDone, "", "import", "logbook", in.logFile(5))
	in.run(exitDone, "with 5 records", "backup", "early.bak")
	file := in.logFile(1000)
	in.mostKB = 600
	in.run(exitRefused, "Free some space", "import", "logbook", file)
	if in.mostKB = 0; len(in.logIDs()) != 5 {
		t.Error("the refused import changed the logs")
	}

	in.run(exitDone, "", "import", "logbook", file)
	in.run(exitDone, "with 1000 records", "backup", "late.bak")
	before := in.files()
	in.mostKB = 600
	in.run(exitRefused, "Free some space", "backup", "early.bak")
	in.run(exitRefused, "Free some space", "backup", "new.bak")
	in.run(exitRefused, "Free some space", "restore", "late.bak", "--force")
	if !maps.Equal(before, in.files()) {
		t.Error("the folder's files have changed")
	}
}

// files returns the content of each file beside the database, but for SQLite's index of the log.
func (in *installation) files() map[string]string {
	paths, err := filepath.Glob(filepath.Join(in.folder, "*"))
	in.must(err)
	files := map[string]string{}
	for _, path := range paths {
		if content, err := os.ReadFile(path); err == nil && path != in.db+"-shm" {
			files[path] = string(content)
		}
	}
	return files
}

func TestRestoreWaitsForTheServerButNotForADeadOne(t *testing.T) {
	t.Parallel()
	in := install(t)
	server := in.serve("--backup-dir", "nightly")
	in.until("there is a daily backup", func() bool {
		found, _ := filepath.Glob(filepath.Join(in.folder, "nightly", "office.db.daily-*.bak"))
		return len(found) == 1
	})
	server.save("early", 0)
	in.run(exitDone, "with 1 record,", "backup", "copy.bak")
	server.save("late", 1)
	in.run(exitRefused, "open in a server", "restore", "copy.bak", "--force")
	killNine(server.Cmd)

	before := in.files()
	in.run(exitDone, "has 2 records", "check")
	in.run(exitRefused, "Add --force", "restore", "copy.bak")
	if !maps.Equal(before, in.files()) || before[in.db+"-wal"] == "" {
		t.Error("the database or its log has changed")
	}
	in.run(exitDone, "is kept as", "restore", "copy.bak", "--force")
	if _, err := os.Stat(in.db + "-wal"); err == nil {
		t.Error("the old log is beside the new file")
	}
	if ids := in.logIDs(); !maps.Equal(ids, map[string]bool{"early": true}) {
		t.Errorf("restored %v", ids)
	}
	aside, _ := filepath.Glob(in.db + ".replaced-*Z")
	in.db = aside[0]
	in.wantSaved([]string{"early", "late"})
}

func TestADamagedFileIsReportedNeverCopiedAndKeptWhenReplaced(t *testing.T) {
	t.Parallel()
	for name, damage := range map[string]func([]byte) []byte{
		"header":    func(b []byte) []byte { clear(b[:100]); return b },
		"pages":     func(b []byte) []byte { clear(b[len(b)-8*4096:]); return b },
		"cut short": func(b []byte) []byte { return b[:len(b)/2] },
		"emptied":   func([]byte) []byte { return nil },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in := install(t)
			in.run(exitDone, "", "import", "logbook", in.logFile(50))
			in.run(exitDone, "", "backup", "good.bak")
			damaged := damage([]byte(in.files()[in.db]))
			in.must(os.WriteFile(in.db, damaged, 0o600))
			in.must(os.WriteFile(filepath.Join(in.folder, "bad.bak"), damaged, 0o600))

			before := in.files()
			in.run(exitRefused, "restore the latest backup", "check")
			in.run(exitRefused, `"bad_database"`, "backup", "good.bak", "--json")
			in.run(exitRefused, `"bad_database"`, "restore", "bad.bak", "--force", "--json")
			if !maps.Equal(before, in.files()) {
				t.Error("the folder's files have changed")
			}
			in.run(exitDone, "with 50 records", "restore", "good.bak", "--force")
			aside, _ := filepath.Glob(in.db + ".replaced-*Z")
			if len(in.logIDs()) != 50 || len(aside) != 1 || in.files()[aside[0]] != string(damaged) {
				t.Errorf("the logs are not back, or the damaged file is not kept as it was: %v", aside)
			}
		})
	}
}

func TestABackupReplacesOnlyAnEarlierBackup(t *testing.T) {
	t.Parallel()
	in, other := install(t), install(t)
	in.must(os.Symlink(in.db, filepath.Join(in.folder, "alias.db")))
	in.must(os.Link(in.db, filepath.Join(in.folder, "twin.db")))
	for _, name := range []string{"office.db", "./office.db-wal", "office.db-lock", "alias.db", "twin.db"} {
		in.run(exitRefused, "is the database itself", "backup", name)
	}
	for _, name := range []string{other.db, in.logFile(1), in.folder} {
		in.run(exitRefused, "other than a backup", "backup", name)
	}
	in.run(exitRefused, "Check that its folder exists", "backup", "nowhere/copy.bak")
	in.run(exitRefused, "is the database itself", "restore", "alias.db", "--force")
	for range 2 {
		in.run(exitDone, "passed its check", "backup", "it's 100% ours?.bak")
	}
	in.db = filepath.Join(in.folder, "new.db")
	in.run(exitDone, "Restored", "restore", "it's 100% ours?.bak")
	in.run(exitDone, "glovers", "fishery", "list")
}
