package web

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// WorkAhead does in the background what the first to open a page would otherwise wait for: it keeps each
// fishery's present season worked out, and new records indexed for search. No page's content depends on it.
// Call stop before closing the store.
func (s *Site) WorkAhead(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var working sync.WaitGroup
	working.Go(func() { s.server.repeat(ctx, s.server.indexSome) })
	working.Go(func() { s.server.repeat(ctx, (&seasonWarmer{server: s.server}).warm) })
	return func() {
		cancel()
		working.Wait()
	}
}

const (
	restWhenIdle   = 2 * time.Second
	restAfterFault = 10 * time.Minute
)

// repeat runs a step, and rests for as long as it says, until ctx ends.
func (s *server) repeat(ctx context.Context, step func(context.Context) (time.Duration, error)) {
	for ctx.Err() == nil {
		rest, err := safely(ctx, step)
		if err != nil && ctx.Err() == nil {
			s.config.Log.Warn("background work failed", "error", err)
			rest = restAfterFault
		}
		select {
		case <-ctx.Done():
		case <-time.After(rest):
		}
	}
}

func safely(ctx context.Context, step func(context.Context) (time.Duration, error)) (rest time.Duration, err error) {
	defer catchPanic(&err)
	return step(ctx)
}

// indexSome leaves gaps in which another process can take the lock for writing, and waits for a rush of saving to pass.
func (s *server) indexSome(ctx context.Context) (time.Duration, error) {
	const gap = 20 * time.Millisecond
	if s.store.InRush() {
		return restWhenIdle, nil
	}
	worked, err := s.store.IndexForSearch(ctx)
	if !worked {
		return restWhenIdle, err
	}
	return gap, err
}

// seasonWarmer remembers what each fishery's season was last worked out from.
type seasonWarmer struct {
	*server
	revision store.Revision
	days     map[string]logbook.Date
}

// warm rests for several times as long as it works, so that it takes little from those who are saving logs.
func (w *seasonWarmer) warm(ctx context.Context) (time.Duration, error) {
	const restPerWork, longestRest = 10, 30 * time.Second
	start := time.Now()
	revision, err := w.store.Revision(ctx)
	if err != nil {
		return 0, err
	}
	if revision != w.revision || w.days == nil {
		w.revision, w.days = revision, map[string]logbook.Date{}
	}
	fisheries, err := w.store.Fisheries(ctx)
	for _, f := range fisheries {
		if today := f.Today(); w.days[f.Code] != today {
			w.days[f.Code] = today
			_, failed := w.analyst.Status(ctx, f, f.SeasonAt(today), 0)
			err = errors.Join(err, failed)
		}
	}
	return min(max(restWhenIdle, restPerWork*time.Since(start)), longestRest), err
}
