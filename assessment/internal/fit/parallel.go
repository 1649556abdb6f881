package fit

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/catchbook/catchbook/assessment/internal/way"
)

// Map returns work(0) to work(n-1), in order, using every free core. If any fails it
// returns the error of the first that does, so the outcome never depends on the
// number of cores. progress may be nil. A panic in work is raised in the caller.
func Map[T any](ctx context.Context, n int, progress func(share float64), work func(i int) (T, error)) ([]T, error) {
	results, errs := make([]T, n), make([]error, n)
	var next, done atomic.Int64
	var failed atomic.Bool
	var panicked atomic.Pointer[any]
	onFreeCores(n, func(helping bool) {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.Store(&cause)
				failed.Store(true)
			}
		}()
		for ctx.Err() == nil && !failed.Load() {
			if helping && way.MustGive(ctx) {
				return
			}
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			if results[i], errs[i] = work(i); errs[i] != nil {
				failed.Store(true)
			} else if progress != nil {
				progress(float64(done.Add(1)) / float64(n))
			}
		}
	})
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	for _, err := range append([]error{ctx.Err()}, errs...) {
		if err != nil {
			return nil, err
		}
	}
	return results, nil
}

// cores is read at the start, as a server then gives itself more threads, to keep some clear of this work.
var cores = runtime.GOMAXPROCS(0)

// helpers counts the goroutines that are working beside their callers.
var helpers atomic.Int64

// onFreeCores runs work in the caller, and at the same time on each core that
// no other call is using, up to most in all. Nested calls so add no goroutines.
func onFreeCores(most int, work func(helping bool)) {
	var started sync.WaitGroup
	for range most - 1 {
		if helpers.Add(1) >= int64(min(cores, runtime.GOMAXPROCS(0))) {
			helpers.Add(-1)
			break
		}
		started.Go(func() {
			defer helpers.Add(-1)
			work(true)
		})
	}
	work(false)
	started.Wait()
}

// Replicate is [Map] for random work: item i draws from [Stream](seed, i).
func Replicate[T any](ctx context.Context, n, seed int, progress func(share float64), work func(i int, random *rand.Rand) (T, error)) ([]T, error) {
	return Map(ctx, n, progress, func(i int) (T, error) { return work(i, Stream(seed, i)) })
}

// Stream returns the random numbers of one item of a seeded run, independent of every other item's.
func Stream(seed, item int) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], uint64(seed))
	binary.LittleEndian.PutUint64(key[8:], uint64(item))
	return rand.New(rand.NewChaCha8(key))
}

// Stage turns the progress of one part of a run into that of the whole, of which it spans from to to.
func Stage(progress func(share float64), from, to float64) func(share float64) {
	if progress == nil {
		return nil
	}
	return func(share float64) { progress(from + share*(to-from)) }
}
