package store

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Batch changes records in one transaction: all of them, or none. Every record
// that it is given must have passed [logbook.Record.Check]. A method that refuses
// with [logbook.CodeLocked] has changed nothing, so the batch may go on.
type Batch struct {
	t         *tx
	fishery   *logbook.Fishery
	fisheryID int64
	change    logbook.Change
	names     map[spelling]string
	newNames  map[logbook.Register][]string
	decisions map[int]logbook.Decisions
	locks     logbook.Locks // those in force
	past      pastRecords
	left      []twinGroup
	stored    int64 // versions
	sieve     *sieve
}

// Batch runs work in a write transaction, and keeps its changes only if it returns nil.
func (s *Store) Batch(ctx context.Context, f *logbook.Fishery, change logbook.Change, work func(*Batch) error) error {
	return s.write(ctx, inBatch(f, change, work))
}

func inBatch(f *logbook.Fishery, change logbook.Change, work func(*Batch) error) func(*tx) error {
	return func(t *tx) error {
		b, err := newBatch(t, f, change)
		if err != nil {
			return err
		}
		if err := work(b); err != nil {
			return err
		}
		return b.settleTwins()
	}
}

func newBatch(t *tx, f *logbook.Fishery, change logbook.Change) (*Batch, error) {
	id, err := fisheryID(t, f.Code)
	if err != nil {
		return nil, err
	}
	locks, err := listLocks(t, f.Code)
	return &Batch{
		t: t, fishery: f, fisheryID: id, change: stamped(change), locks: locks.InForce(),
		names: map[spelling]string{}, newNames: map[logbook.Register][]string{}, decisions: map[int]logbook.Decisions{},
	}, err
}

// SetChange says who makes the batch's changes from here on, when and why.
func (b *Batch) SetChange(change logbook.Change) { b.change = stamped(change) }

// Add stores a record whose id is new or withdrawn. Otherwise it changes nothing, and says
// how the record compares with the stored one. Either way it returns the latest version.
func (b *Batch) Add(r logbook.Record, source logbook.Source) (*logbook.Version, Outcome, error) {
	history, err := b.history(r.Kind, r.ID)
	if err != nil {
		return nil, "", err
	}
	if len(history) == 0 {
		v := &logbook.Version{Record: r, Number: 1, State: logbook.Active, Author: b.change.By, Source: source}
		return v, Added, b.insertContent(nil, v)
	}
	if history[0].State == logbook.Withdrawn {
		return b.addAgain(r, history[0], source)
	}
	if history, err = b.withoutReversed(history); err != nil {
		return nil, "", err
	}
	if err := b.respell(&r, false); err != nil {
		return nil, "", err
	}
	for _, earlier := range history[1:] { // its names may have been merged since
		if err := b.respell(&earlier.Record, false); err != nil {
			return nil, "", err
		}
	}
	switch at := slices.IndexFunc(history, func(v *logbook.Version) bool { return logbook.Same(&v.Record, &r) }); {
	case at == 0:
		return history[0], Unchanged, nil
	case at > 0:
		return history[0], Superseded, nil
	}
	return history[0], Conflicts, nil
}

// Revise stores a record as the version after base. If it says what the latest
// version says, that version is returned and nothing changes; but a returned
// record goes back to the manager, as its author has found nothing to correct.
func (b *Batch) Revise(r logbook.Record, base int, source logbook.Source) (*logbook.Version, error) {
	old, err := b.latest(r.Kind, r.ID)
	if err != nil {
		return nil, err
	}
	answered := old.State == logbook.Returned && old.Number == base && source.Import == 0
	if err := b.respell(&r, false); err != nil || logbook.Same(&old.Record, &r) && !answered {
		return old, err
	}
	if err := b.locks.Check(&r); err != nil {
		return nil, err
	}
	if err := b.retire(old, base); err != nil {
		return nil, err
	}
	v := &logbook.Version{Record: r, Number: old.Number + 1, State: old.State.Corrected(), Author: old.Author, Source: source}
	b.noteLeaving(old, v)
	return v, b.insertContent(old, v)
}

// SetState stores the record in another state, as the version after base.
func (b *Batch) SetState(kind *logbook.Kind, id string, base int, state logbook.State) (*logbook.Version, error) {
	old, err := b.latest(kind, id)
	if err != nil || old.State == state {
		return old, err
	}
	retire := b.retire
	if state == logbook.Confirmed && old.State.Counts() { // no figure changes, so a lock has nothing to protect
		retire = b.retireEvenIfLocked
	}
	if err := retire(old, base); err != nil {
		return nil, err
	}
	v := *old
	v.Number, v.State = old.Number+1, state
	b.noteLeaving(old, &v)
	if state.Counts() && !old.State.Counts() { // a copy may have taken its place meanwhile
		if err := b.flagDuplicate(old, &v.Record); err != nil {
			return nil, err
		}
	}
	return &v, b.insert(&v)
}

func (b *Batch) history(kind *logbook.Kind, id string) ([]*logbook.Version, error) {
	if b.sieve.lacks(sieveKey{kind: kind.Name, id: id}) {
		return nil, nil
	}
	return all(b.t, versionScanner(kind),
		selectVersions+`WHERE fishery = ? AND kind = ? AND id = ? ORDER BY version DESC`, b.fisheryID, kind.Name, id)
}

func (b *Batch) latest(kind *logbook.Kind, id string) (*logbook.Version, error) {
	history, err := b.history(kind, id)
	if err != nil {
		return nil, err
	}
	if len(history) == 0 {
		return nil, recordNotFound(id)
	}
	return history[0], nil
}

// retire makes way for the version after old, unless the editor had not seen old or its season is locked.
func (b *Batch) retire(old *logbook.Version, base int) error {
	if err := b.locks.Check(&old.Record); err != nil {
		return err
	}
	return b.retireEvenIfLocked(old, base)
}

func (b *Batch) retireEvenIfLocked(old *logbook.Version, base int) error {
	if old.Number != base {
		return phrase.Refuse(logbook.CodeStale, "record.stale", "by", old.Change.By, "version", old.Number)
	}
	_, err := b.t.exec(`UPDATE records SET current = 0 WHERE serial = ?`, old.Serial)
	return err
}

// insertContent stores new content: its names join the registers, and it gains the flags that only the database can give.
// old is the version before, or nil.
func (b *Batch) insertContent(old, v *logbook.Version) error {
	if err := b.locks.Check(&v.Record); err != nil {
		return err
	}
	if err := b.respell(&v.Record, true); err != nil {
		return err
	}
	if err := b.flagClosure(&v.Record); err != nil {
		return err
	}
	if err := b.flagDuplicate(old, &v.Record); err != nil {
		return err
	}
	if err := b.flagAgainstHistory(&v.Record); err != nil {
		return err
	}
	return b.insert(v)
}

func (b *Batch) insert(v *logbook.Version) (err error) {
	var flags []byte
	if len(v.Flags) > 0 {
		if flags, err = json.Marshal(v.Flags); err != nil {
			return err
		}
	}
	parent, lines := encodeRecord(&v.Record)
	twin := v.Twin()
	v.Change = b.change
	v.Serial, err = b.t.exec(`
		INSERT INTO records (fishery, kind, id, version, current, state, parent, lines, flags, date, vessel, site, twin,
			author, changed_by, changed_at, reason, import, import_row)
		VALUES (?, ?, ?, ?, 1, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		b.fisheryID, v.Kind.Name, v.ID, v.Number, string(v.State), parent, lines, orNull(string(flags)), v.Date().String(),
		orNull(v.Parent.Text(logbook.ColVessel)), orNull(v.Parent.Text(logbook.ColSite)), orNull(twin),
		v.Author, v.Change.By, formatInstant(v.Change.At), v.Change.Why, orNull(v.Source.Import), orNull(v.Source.Row))
	if err != nil {
		return err
	}
	return b.noteStored(v, twin)
}

func (b *Batch) flagClosure(r *logbook.Record) (err error) {
	date := r.Date()
	season := b.fishery.SeasonAt(date)
	if !r.IsFishing() || !season.Contains(date) {
		return nil
	}
	decisions, known := b.decisions[season.Year]
	if !known {
		if decisions, err = listDecisions(b.t, b.fishery, season.Year); err != nil {
			return err
		}
		b.decisions[season.Year] = decisions
	}
	if closure, closed := decisions.Closure(date); closed {
		r.Flags = append(r.Flags, logbook.Flag{
			Code: logbook.FlagClosedSeason, Text: phrase.Say("flag.closed_by_decision", "closed", closure.Date),
		})
	}
	return nil
}
