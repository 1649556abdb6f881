// Package uploads holds a file between its arrival at the server and its import, while its owner
// corrects how it is read. Checking and storing go on in the background.
package uploads

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

// codeTooLarge is the code of the refusal of a file of more than [sheet.LargestUpload] bytes.
const codeTooLarge = "too_large"

// The limits bound the disk that uploads take.
const (
	mostEach = 5 // uploads of one user; another displaces the oldest that is idle
	lifetime = 12 * time.Hour
)

// Desk holds the uploads of one server. They do not outlast it.
type Desk struct {
	store *store.Store
	log   *slog.Logger
	ctx   context.Context //nolint:containedctx // it ends the background work
	stop  context.CancelFunc
	// turn is full while a file is being read, which may unpack a gigabyte.
	turn    chan struct{}
	working sync.WaitGroup

	mutex   sync.Mutex
	uploads []*Upload // the oldest first
}

// NewDesk returns an empty desk, which must be closed before the store is.
func NewDesk(s *store.Store, log *slog.Logger) *Desk {
	d := &Desk{store: s, log: log, turn: make(chan struct{}, 1)}
	d.ctx, d.stop = context.WithCancel(context.Background())
	return d
}

// Close stops all work, storing nothing of an import that is under way, and removes the files.
func (d *Desk) Close() {
	d.stop()
	d.working.Wait()
	for _, u := range d.pick(func(*Upload) bool { return true }) {
		d.Discard(u)
	}
}

// Actor is who works on an upload, with their limits and the fishery's settings as they now stand.
type Actor struct {
	User    *logbook.User
	Fishery *logbook.Fishery
	// Say puts the reasons for rejected rows into words.
	Say func(phrase.Phrase) string
}

// Receive copies a file to private temporary storage, and starts to check it.
func (d *Desk) Receive(who Actor, kind *logbook.Kind, name string, content io.Reader) (*Upload, error) {
	file, err := newScratch()
	if err != nil {
		return nil, err
	}
	size, err := io.Copy(file, io.LimitReader(content, sheet.LargestUpload+1))
	if size > sheet.LargestUpload {
		err = phrase.Refuse(codeTooLarge, "sheet.upload_too_large", "file", name, "most", sheet.LargestUpload>>20)
	}
	if err != nil {
		return nil, errors.Join(err, file.release())
	}
	u := &Upload{ID: rand.Text(), Name: name, Kind: kind, desk: d, owner: who.User.Name, fishery: who.Fishery.Code, file: file}
	u.Check(who, Choices{})
	idle := d.pick(func(other *Upload) bool { return other.owner == u.owner && !other.Status().Busy })
	d.mutex.Lock()
	d.uploads, u.expiry = append(d.uploads, u), time.AfterFunc(lifetime, func() { d.Discard(u) })
	d.mutex.Unlock()
	held := d.pick(func(other *Upload) bool { return other.owner == u.owner })
	for _, old := range slices.Concat(idle, []*Upload{u})[:min(max(0, len(held)-mostEach), len(idle)+1)] {
		if d.Discard(old); old == u {
			return nil, phrase.Refuse(store.CodeBusy, "imports.too_many", "most", mostEach)
		}
	}
	return u, nil
}

func (d *Desk) pick(wanted func(*Upload) bool) []*Upload {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return slices.DeleteFunc(slices.Clone(d.uploads), func(u *Upload) bool { return !wanted(u) })
}

// Of returns a user's uploads to a fishery, the oldest first.
func (d *Desk) Of(who Actor) []*Upload {
	return d.pick(func(u *Upload) bool {
		return u.owner == who.User.Name && u.fishery == who.Fishery.Code && who.User.CanUse(u.Kind)
	})
}

// Find returns one of a user's uploads. Anyone else's is not found.
func (d *Desk) Find(who Actor, id string) (*Upload, error) {
	for _, u := range d.Of(who) {
		if u.ID == id {
			return u, nil
		}
	}
	return nil, phrase.Refuse(logbook.CodeNotFound, "imports.upload_gone")
}

// Discard stops any work on an upload and removes its files.
func (d *Desk) Discard(u *Upload) {
	d.mutex.Lock()
	d.uploads = slices.DeleteFunc(d.uploads, func(other *Upload) bool { return other == u })
	u.expiry.Stop()
	d.mutex.Unlock()
	if err := u.close(); err != nil {
		d.log.Error("an upload was not removed", "error", err)
	}
}
