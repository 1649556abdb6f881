package runs

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/internal/plain"
	"github.com/catchbook/catchbook/logbook/store"
)

// Book holds the saved runs of one store. A program should keep one. It is safe for concurrent use.
type Book struct {
	store   *store.Store
	analyst *analysis.Analyst
	find    func(name string) (*assessment.Method, error)

	mu     sync.Mutex
	checks map[string]*checks // by fishery code
}

// New returns the book of a store's runs.
func New(s *store.Store, a *analysis.Analyst) *Book {
	return &Book{store: s, analyst: a, find: catalog.Find, checks: map[string]*checks{}}
}

// FormatID writes a run's number as it is shown and typed.
func FormatID(id int64) string { return strconv.FormatInt(id, 10) }

// ParseID reads a run's number.
func ParseID(text string) (int64, error) {
	id, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil || id < 1 {
		return 0, phrase.Refuse(logbook.CodeNotFound, "runs.not_found", "id", text)
	}
	return id, nil
}

// Run prepares a run, waits for it and saves it. If the method refuses the data the
// run is saved all the same, in the state [Refused], and the error is nil. progress may be nil.
func (b *Book) Run(ctx context.Context, f *logbook.Fishery, spec Spec, by string, progress func(float64)) (*Run, error) {
	r, err := b.Prepare(ctx, f, spec)
	if err == nil {
		err = b.Execute(ctx, r, progress)
	}
	if err == nil {
		err = b.Save(ctx, f, r, by)
	}
	return r, err
}

// Save stores a run that [Book.Prepare] made, with its tables, and gives it an ID.
func (b *Book) Save(ctx context.Context, f *logbook.Fishery, r *Run, by string) (err error) {
	row := store.RunRow{ID: r.ID, Method: r.Method, Name: r.Name, State: string(r.State), Change: logbook.Change{By: by, At: r.At}}
	var digests []string
	for _, in := range r.Inputs {
		if table := r.tables[in.Table]; table != nil {
			if _, err := b.Keep(ctx, f, table); err != nil {
				return err
			}
		}
		digests = append(digests, in.Digest)
	}
	if row.Details, err = json.Marshal(r); err != nil {
		return err
	}
	if r.State == Done {
		if row.Result, _, err = pack(r.Outcome); err != nil {
			return err
		}
	}
	id, err := b.store.PutRun(ctx, f, row, digests)
	if err == nil {
		r.ID, r.By = id, by
	}
	return err
}

// Get returns a run with its outcome.
func (b *Book) Get(ctx context.Context, f *logbook.Fishery, id int64) (*Run, error) {
	return b.get(ctx, f, id, true)
}

func (b *Book) get(ctx context.Context, f *logbook.Fishery, id int64, withOutcome bool) (*Run, error) {
	row, err := b.store.Run(ctx, f, id, withOutcome)
	if err != nil {
		return nil, err
	}
	return decode(row)
}

// List returns runs without their outcomes, the latest first.
func (b *Book) List(ctx context.Context, f *logbook.Fishery, filter store.RunFilter) ([]*Run, error) {
	rows, err := b.store.Runs(ctx, f, filter)
	list := make([]*Run, len(rows))
	for i := 0; err == nil && i < len(rows); i++ {
		list[i], err = decode(rows[i])
	}
	return list, err
}

func decode(row store.RunRow) (*Run, error) {
	r := &Run{ID: row.ID, Method: row.Method, Name: row.Name, State: State(row.State), By: row.Change.By, At: row.Change.At}
	err := json.Unmarshal(row.Details, r)
	if err == nil && len(row.Result) > 0 {
		err = unpack(row.Result, &r.Outcome)
	}
	if err != nil {
		return nil, fmt.Errorf("run %d: %w", row.ID, err)
	}
	r.Spec.Name = r.Name
	return r, nil
}

// Rename gives a run another name, or none.
func (b *Book) Rename(ctx context.Context, f *logbook.Fishery, id int64, name string) error {
	name, err := CleanName(name)
	if err != nil {
		return err
	}
	return b.store.RenameRun(ctx, f, id, name)
}

const longestName = 120

// CleanName returns a run's name on one line, or refuses one that is too long.
func CleanName(name string) (string, error) {
	if name = plain.Line(name); utf8.RuneCountInString(name) > longestName {
		return "", phrase.Refuse(logbook.CodeInvalid, "runs.long_name", "most", longestName)
	}
	return name, nil
}

// ParseIDs reads the numbers of several runs.
func ParseIDs(texts []string) (ids []int64, err error) {
	ids = make([]int64, len(texts))
	for i := 0; err == nil && i < len(texts); i++ {
		ids[i], err = ParseID(texts[i])
	}
	return ids, err
}
