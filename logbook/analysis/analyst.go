// Package analysis turns a fishery's records into figures: catch and effort,
// the state of a season, and the tables that assessment methods take.
package analysis

import (
	"bytes"
	"context"
	"encoding/json"
	"sync"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Analyst answers questions about the records in one store. It remembers a
// digest of the logs it has read and fetches only what has changed since, so a
// program should keep one. It is safe for concurrent use.
type Analyst struct {
	store *store.Store

	mu       sync.Mutex
	shelves  map[string]*shelf // by fishery code
	stocks   stockCache
	cardFile cardFile
}

// New returns an analyst of the store's records.
func New(s *store.Store) *Analyst { return &Analyst{store: s, shelves: map[string]*shelf{}} }

// shelf returns the fishery's digests, starting afresh if its settings have changed.
func (a *Analyst) shelf(f *logbook.Fishery) (*shelf, error) {
	settings, err := json.Marshal(f)
	if err != nil {
		return nil, err
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	s := a.shelves[f.Code]
	if s == nil || !bytes.Equal(s.settings, settings) {
		if s, err = newShelf(a.store, settings); err != nil {
			return nil, err
		}
		a.shelves[f.Code] = s
	}
	return s, nil
}

// Totals returns a season's catch and effort from the logs dated up to asOf.
// Later logs play no part, not even in the median effort or the mean weight.
// The result is shared: callers must not change it.
func (a *Analyst) Totals(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date) (t *Totals, err error) {
	s, err := a.shelf(f)
	if err == nil {
		err = s.read(ctx, season, func(b *book) { t = b.totalsAt(asOf) })
	}
	return t, err
}
