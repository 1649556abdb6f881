// Package backups keeps a folder of a database's recent backups, and knows when they need attention.
package backups

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/catchbook/catchbook/logbook/store"
)

const (
	day = 24 * time.Hour
	// overdue allows for a backup that is a little late.
	overdue = day + 2*time.Hour
	// The clock is looked at, rather than a day being timed, because timers stop while a machine sleeps.
	lookEvery  = 5 * time.Minute
	retryAfter = time.Hour
)

// Keeper makes the backups of one database. It is safe for concurrent use.
type Keeper struct {
	database, folder string
	keep             int
	now              func() time.Time
	// turn is full while a backup is being made.
	turn chan struct{}

	mutex sync.Mutex
	// files is kept in memory so that a page never waits on the backup drive just to learn that all is well.
	files    []File
	failure  error
	failedAt time.Time
}

// New returns a keeper of the latest keep backups of each [Series]. If folder is empty, it is "backups" beside the database.
func New(database, folder string, keep int) *Keeper {
	if folder == "" {
		folder = filepath.Join(filepath.Dir(database), "backups")
	}
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	k := &Keeper{database: database, folder: folder, keep: keep, now: time.Now, turn: make(chan struct{}, 1)}
	k.Refresh()
	return k
}

// Status is how the backups stand.
type Status struct {
	Folder string
	Keep   int
	// Files has the newest first.
	Files []File
	// Latest is zero if there is none. It passes over files dated in the future, which a wrong clock made.
	Latest File
	Age    time.Duration
	// Overdue is set if the latest is too old or there is none, unless one is Running.
	Overdue, Running bool
	// Failure is why the last attempt failed; nil if it did not.
	Failure  error
	failedAt time.Time
}

// Status returns how the backups stood at the last [Keeper.Refresh], without touching the disk.
func (k *Keeper) Status() Status {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	s := Status{Folder: k.folder, Keep: k.keep, Files: k.files, Running: len(k.turn) > 0, Failure: k.failure, failedAt: k.failedAt}
	now := k.now()
	at := slices.IndexFunc(k.files, func(f File) bool { return !f.At.After(now) })
	if at >= 0 {
		s.Latest, s.Age = k.files[at], now.Sub(k.files[at].At)
	}
	s.Overdue = !s.Running && (at < 0 || s.Age > overdue)
	return s
}

// Refresh reads the folder again. One that cannot be read holds no backups that anyone can count on.
func (k *Keeper) Refresh() {
	files := k.list()
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.files = files
}

// Run makes a daily backup whenever the last is a day old, starting at once, until ctx ends.
func (k *Keeper) Run(ctx context.Context, log *slog.Logger) {
	for {
		if k.Refresh(); k.due() {
			if file, err := k.Take(ctx, Daily); err == nil {
				log.Info("backed up", "file", file.Path, "bytes", file.Bytes)
			} else if ctx.Err() == nil {
				log.Error("the daily backup failed", "folder", k.folder, "error", err)
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(lookEvery):
		}
	}
}

func (k *Keeper) due() bool {
	s, now := k.Status(), k.now()
	if s.Failure != nil {
		return now.Sub(s.failedAt).Abs() >= retryAfter
	}
	return !slices.ContainsFunc(s.Files, func(f File) bool { return f.Series == Daily && !f.At.After(now) && now.Sub(f.At) < day })
}

// Take makes a backup and then, only if that worked, removes the oldest of its series.
func (k *Keeper) Take(ctx context.Context, series Series) (File, error) {
	select {
	case k.turn <- struct{}{}:
		defer func() { <-k.turn }()
	case <-ctx.Done():
		return File{}, ctx.Err()
	}
	file, err := k.take(ctx, series)
	k.Refresh()
	if err == nil || ctx.Err() == nil { // being stopped is not a failure
		k.mutex.Lock()
		defer k.mutex.Unlock()
		k.failure, k.failedAt = err, k.now()
	}
	return file, err
}

func (k *Keeper) take(ctx context.Context, series Series) (File, error) {
	// Not MkdirAll: if a drive is not there, its path must not quietly appear on this one.
	if err := os.Mkdir(k.folder, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return File{}, folderRefusal(k.folder, err)
	}
	k.removeAbandoned()
	file := k.fileAt(series, k.now())
	health, err := store.BackUp(ctx, k.database, file.Path)
	if err != nil {
		return file, err
	}
	info, err := os.Stat(file.Path)
	if err != nil {
		return file, err
	}
	// A server that has lost its database starts an empty one, whose backups must not push out the real ones.
	if file.Bytes = info.Size(); health.Records > 0 {
		err = k.prune(file)
	}
	return file, err
}
