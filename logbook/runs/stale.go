package runs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
	"github.com/catchbook/catchbook/logbook/store"
)

// Changes says why a run is stale, a sentence for each reason. It is empty if the run is current.
type Changes []phrase.Phrase

// checks remembers what [Book.ChangesOfEach] found, while the database and the settings stand still.
type checks struct {
	stamp string
	made  time.Time
	byRun sync.Map // of Changes, by ID
}

// checksLast bounds how long a list can miss a change that leaves the store's revision as it was.
const checksLast = time.Minute

// inquiry is one look at the staleness of some runs, in which no table is built twice.
type inquiry struct {
	book    *Book
	fishery *logbook.Fishery
	known   *checks
	built   map[string]*assessment.Table
}

// Changes says whether a saved run is stale: whether its sources now give other
// tables, the settings other options, or a run that it rests on is stale.
func (b *Book) Changes(ctx context.Context, f *logbook.Fishery, r *Run) (Changes, error) {
	return b.inquire(f, &checks{}).changes(ctx, r)
}

// ChangesOfEach is [Book.Changes] for a list, by ID. It remembers its answers until something is stored.
func (b *Book) ChangesOfEach(ctx context.Context, f *logbook.Fishery, list []*Run) (map[int64]Changes, error) {
	known, err := b.remembered(ctx, f)
	if err != nil {
		return nil, err
	}
	q, all := b.inquire(f, known), map[int64]Changes{}
	for _, r := range list {
		if all[r.ID], err = q.changes(ctx, r); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (b *Book) inquire(f *logbook.Fishery, known *checks) *inquiry {
	return &inquiry{book: b, fishery: f, known: known, built: map[string]*assessment.Table{}}
}

func (b *Book) remembered(ctx context.Context, f *logbook.Fishery) (*checks, error) {
	revision, err := b.store.Revision(ctx)
	if err != nil {
		return nil, err
	}
	settings, err := checksum.Of(f)
	if err != nil {
		return nil, err
	}
	stamp := fmt.Sprint(revision, settings, f.Today())
	b.mu.Lock()
	defer b.mu.Unlock()
	if c := b.checks[f.Code]; c == nil || c.stamp != stamp || time.Since(c.made) > checksLast {
		b.checks[f.Code] = &checks{stamp: stamp, made: time.Now()}
	}
	return b.checks[f.Code], nil
}

func (q *inquiry) changes(ctx context.Context, r *Run) (Changes, error) {
	if !r.Finished() {
		return nil, nil
	}
	found, _ := q.known.byRun.Load(r.ID)
	if changes, ok := found.(Changes); ok {
		return changes, nil
	}
	changes, err := q.ownChanges(ctx, r)
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		changes, err = Changes{phrase.Say("runs.changed.cannot_rebuild", "why", refusal.Text)}, nil
	}
	if err != nil {
		return nil, err
	}
	for _, id := range r.RestsOn {
		under, err := q.book.get(ctx, q.fishery, id, false)
		if err != nil {
			return nil, err
		}
		theirs, err := q.changes(ctx, under)
		if err != nil {
			return nil, err
		}
		if len(theirs) > 0 {
			changes = append(changes, phrase.Say("runs.changed.rests_on", "run", Cite(id, under.Method)))
		}
	}
	q.known.byRun.Store(r.ID, changes)
	return changes, nil
}

// ownChanges prepares the run's spec again, and compares what that comes to.
func (q *inquiry) ownChanges(ctx context.Context, was *Run) (Changes, error) {
	p, err := q.book.begin(ctx, q.fishery, was.Spec)
	if err != nil {
		return nil, err
	}
	p.build = q.build
	for name, source := range was.Spec.Sources {
		if source.Kind == FromFile { // which cannot change, and may be large
			p.run.Spec.Sources[name] = Source{Kind: LeftOut}
		}
	}
	if err := p.gatherTables(ctx); err != nil {
		return nil, err
	}
	changes, err := q.annualChanges(ctx, was, p)
	if err != nil {
		return nil, err
	}
	var read []store.Filter
	for _, spec := range p.method.Tables {
		before, _ := was.Input(spec.Name)
		after, _ := p.run.Input(spec.Name)
		if before.Source.Kind == FromFile || before.Digest == after.Digest {
			continue
		}
		text, err := q.book.describeInputs(ctx, q.fishery, spec.Name, before.Digest, p.run.tables[spec.Name])
		if err != nil {
			return nil, err
		}
		changes = append(changes, text...)
		if source := p.source(spec.Name); source.Kind == FromRecords {
			filters, err := q.book.analyst.Reads(ctx, q.fishery, p.run.tableRequest(spec.Name, source))
			if err != nil {
				return nil, err
			}
			read = append(read, filters...)
		}
	}
	records, err := q.recordChanges(ctx, read, was.Serial)
	return slices.Concat(records, changes, optionChanges(p.method, was, p.run)), err
}

func (q *inquiry) build(ctx context.Context, f *logbook.Fishery, r analysis.TableRequest) (_ *assessment.Table, _ []phrase.Phrase, err error) {
	key := fmt.Sprintf("%q %q %v %q", r.Method, r.Table, r.Scope, r.Shaping())
	if q.built[key] == nil {
		q.built[key], _, err = q.book.analyst.Table(ctx, f, r)
	}
	return q.built[key], nil, err
}

// describeInputs says how a table differs from the one stored under a digest. Either may be absent.
func (b *Book) describeInputs(ctx context.Context, f *logbook.Fishery, name, digest string, now *assessment.Table) (Changes, error) {
	switch {
	case digest == "":
		return Changes{phrase.Say("runs.changed.table_new", "table", name)}, nil
	case now == nil:
		return Changes{phrase.Say("runs.changed.table_gone", "table", name)}, nil
	}
	was, err := b.Table(ctx, f, digest)
	if err != nil {
		return nil, err
	}
	d := compareTables(was, now)
	changes := Changes{phrase.Say("runs.changed.table", "table", name, "was", float64(len(was.Rows)), "now", float64(len(now.Rows)), "count", float64(d.Rows))}
	for _, total := range d.Totals {
		changes = append(changes, phrase.Say("runs.changed.total", "table", name, "column", total.Column,
			"was", total.A, "now", total.B, "by", total.B-total.A))
	}
	return changes, nil
}

func (q *inquiry) recordChanges(ctx context.Context, read []store.Filter, serial int64) (Changes, error) {
	var changes Changes
	seen := map[*logbook.Kind]bool{}
	for _, filter := range read {
		if seen[filter.Kind] {
			continue
		}
		seen[filter.Kind] = true
		c, err := q.book.store.ChangesSince(ctx, q.fishery, filter, serial)
		if err != nil {
			return nil, err
		}
		if c != (store.RecordChanges{}) {
			changes = append(changes, phrase.Say("runs.changed.records", "kind", phrase.Say("kind."+filter.Kind.Name),
				"added", float64(c.Added), "corrected", float64(c.Corrected), "excluded", float64(c.Excluded)))
		}
	}
	return changes, nil
}

func optionChanges(m *assessment.Method, was, now *Run) Changes {
	var changes Changes
	for _, o := range m.Options {
		before, _ := was.Option(o.Name)
		after, _ := now.Option(o.Name)
		switch a, b := cmp.Or(before.Value, o.Default), cmp.Or(after.Value, o.Default); {
		case a == b:
		case a == "":
			changes = append(changes, phrase.Say("runs.changed.option_new", "option", o.Name, "now", b))
		case b == "":
			changes = append(changes, phrase.Say("runs.changed.option_gone", "option", o.Name, "was", a))
		default:
			changes = append(changes, phrase.Say("runs.changed.option", "option", o.Name, "was", a, "now", b))
		}
	}
	return changes
}
