package analysis

import (
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"slices"
	"sync"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

const (
	// A shelf keeps this many seasons and logs at most, but always the seasons of one status.
	mostBooks   = 12
	mostLogs    = 300_000
	fewestBooks = earlierSeasons + 1
	// mostTotals is the most dates that a book keeps totals for.
	mostTotals = 8
)

// shelf holds one fishery's books, and keeps them in step with the store.
type shelf struct {
	store    *store.Store
	fishery  *logbook.Fishery
	settings []byte // the fishery as JSON

	mu    sync.Mutex
	books map[int]*book // by opening year
	since int64         // every book has all the changes up to this one
	uses  int64
}

// newShelf makes a fishery of its own from the settings, since a caller may change theirs.
func newShelf(s *store.Store, settings []byte) (*shelf, error) {
	made := &shelf{store: s, settings: settings, books: map[int]*book{}}
	return made, json.Unmarshal(settings, &made.fishery)
}

// read brings a season's book up to date, and keeps it still during the visit.
func (s *shelf) read(ctx context.Context, season logbook.Season, visit func(*book)) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := s.catchUp(ctx); err != nil {
		return err
	}
	b, err := s.book(ctx, season)
	if err == nil {
		visit(b)
	}
	return err
}

// catchUp files each log that has changed in the book it now belongs to. Filing
// one twice does no harm, so a failure part of the way through needs no undoing.
func (s *shelf) catchUp(ctx context.Context) error {
	if s.since == 0 { // the database was empty, and to follow from 0 would read every season
		clear(s.books)
		return nil
	}
	since, err := s.store.Follow(ctx, s.fishery, store.Filter{Kind: logbook.Logs}, s.since, func(v *logbook.Version) error {
		day := v.Date()
		for _, b := range s.books {
			b.file(v, day)
		}
		return nil
	})
	if err == nil {
		s.since = since
	}
	return err
}

func (s *shelf) book(ctx context.Context, season logbook.Season) (*book, error) {
	b := s.books[season.Year]
	if b == nil {
		b = newBook(s.fishery, season.Year)
		filter := store.Filter{Kind: logbook.Logs, From: b.season.Opens, To: b.last}
		since, err := s.store.Follow(ctx, s.fishery, filter, 0, func(v *logbook.Version) error {
			b.file(v, v.Date())
			return nil
		})
		if err != nil {
			return nil, err
		}
		s.books[season.Year], s.since = b, cmp.Or(s.since, since)
	}
	s.uses++
	b.used = s.uses
	s.makeRoom()
	return b, nil
}

func (s *shelf) logs() (count int) {
	for _, b := range s.books {
		count += len(b.dayOf)
	}
	return count
}

func (s *shelf) makeRoom() {
	for len(s.books) > fewestBooks && (len(s.books) > mostBooks || s.logs() > mostLogs) {
		idlest := slices.MinFunc(slices.Collect(maps.Values(s.books)), func(a, b *book) int { return cmp.Compare(a.used, b.used) })
		delete(s.books, idlest.season.Year)
	}
}
