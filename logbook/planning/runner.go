package planning

import (
	"context"
	"errors"
	"sync"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
	"github.com/catchbook/catchbook/logbook/runs"
)

// answersKept is the least number of the latest answers that a runner remembers; it holds at most twice that.
const answersKept = 32

// runner runs methods without saving them, and remembers the answers by the digest of their inputs.
type runner struct {
	book *runs.Book
	// turn lets one method work at a time, however many people are planning.
	turn chan struct{}

	mu            sync.Mutex
	recent, older map[string]*runs.Run
}

func newRunner(book *runs.Book) *runner {
	return &runner{book: book, turn: make(chan struct{}, 1), recent: map[string]*runs.Run{}}
}

// run returns a finished run, whose outcome is shared. One that broke the
// method's declaration is refused too, but was never prepared and cannot be saved.
func (n *runner) run(ctx context.Context, f *logbook.Fishery, spec runs.Spec) (r *runs.Run, prepared bool, err error) {
	r, err = n.book.Prepare(ctx, f, spec)
	if refusal, refused := errors.AsType[*phrase.Refusal](err); refused {
		return &runs.Run{Method: spec.Method, State: runs.Refused, Refusal: refusal}, false, nil
	}
	if err != nil {
		return nil, false, err
	}
	key, err := checksum.Of(inputsOf(r))
	if err != nil || n.recall(key, r) {
		return r, true, err
	}
	select {
	case n.turn <- struct{}{}:
		defer func() { <-n.turn }()
	case <-ctx.Done():
		return nil, false, ctx.Err()
	}
	if n.recall(key, r) {
		return r, true, nil
	}
	if err := n.book.Execute(ctx, r, nil); err != nil {
		return nil, false, err
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	n.keep(key, new(*r))
	return r, true, nil
}

// recall finishes a prepared run with a remembered answer, if there is one.
func (n *runner) recall(key string, r *runs.Run) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	known := n.recent[key]
	if known == nil {
		if known = n.older[key]; known == nil {
			return false
		}
		n.keep(key, known)
	}
	r.State, r.Summary, r.Warnings, r.Refusal, r.Outcome = known.State, known.Summary, known.Warnings, known.Refusal, known.Outcome
	return true
}

func (n *runner) keep(key string, r *runs.Run) {
	if len(n.recent) >= answersKept {
		n.older, n.recent = n.recent, map[string]*runs.Run{}
	}
	n.recent[key] = r
}

// runInputs is all that a run's answer depends on.
type runInputs struct {
	Method          string
	Options, Tables map[string]string
	Vary            *sensitivity.Variation
}

func inputsOf(r *runs.Run) runInputs {
	in := runInputs{Method: r.Method, Options: r.Request().Options, Tables: map[string]string{}, Vary: r.Spec.Vary}
	for _, input := range r.Inputs {
		in.Tables[input.Table] = input.Digest
	}
	return in
}
