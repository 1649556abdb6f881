package store

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Undoing is what became of the records of an import that was undone.
type Undoing struct {
	// Withdrawn counts the records that the import had added, and Restored those that it had updated.
	Withdrawn int `json:"withdrawn"`
	Restored  int `json:"restored"`
	// Left lists the records that stay as they are, because they have been changed since.
	Left   []LeftRecord   `json:"left"`
	Change logbook.Change `json:"change"`
}

// LeftRecord is a record that an undoing left alone, with who last changed it and the state that it was in.
type LeftRecord struct {
	ID    string        `json:"id"`
	By    string        `json:"by"`
	State logbook.State `json:"state"`
}

var errRehearsal = errors.New("a rehearsal keeps nothing")

// UndoImport takes back an import by storing new versions: the records that it added are withdrawn, and those that it
// updated get their earlier content. If any is in a locked season, nothing changes. The change needs a reason.
// With dryRun it only says what would happen.
func (s *Store) UndoImport(ctx context.Context, f *logbook.Fishery, id int64, change logbook.Change, dryRun bool) (*Undoing, error) {
	if err := change.CheckReason().Err(); err != nil && !dryRun {
		return nil, err
	}
	u := &Undoing{Left: []LeftRecord{}}
	err := s.Batch(ctx, f, change, func(b *Batch) error {
		if err := b.undoImport(id, u); err != nil || !dryRun {
			return err
		}
		return errRehearsal
	})
	if err != nil && !errors.Is(err, errRehearsal) {
		return nil, err
	}
	return u, nil
}

func (b *Batch) undoImport(id int64, u *Undoing) error {
	imported, err := findImport(b.t, b.fishery, id)
	if err != nil {
		return err
	}
	if imported.Undone != nil {
		return phrase.Refuse(logbook.CodeConflict, "imports.undone_already", "file", imported.File, "by", imported.Undone.Change.By)
	}
	kind, err := logbook.FindKind(imported.Kind)
	if err != nil {
		return err
	}
	undone, err := all(b.t, column[int64], `SELECT import FROM import_undoings`)
	if err != nil {
		return err
	}
	records, err := all(b.t, column[string], `SELECT DISTINCT id FROM records INDEXED BY records_by_import WHERE import = ?`, id)
	if err != nil {
		return err
	}
	undone, u.Change = append(undone, id), b.change
	for _, record := range records {
		history, err := b.history(kind, record)
		if err == nil {
			err = b.undoRecord(id, history, undone, u)
		}
		if err != nil {
			return err
		}
	}
	outcome, err := json.Marshal(u)
	if err != nil {
		return err
	}
	_, err = b.t.exec(`INSERT INTO import_undoings VALUES (?, ?, ?, ?, ?)`, id, string(outcome), b.change.By, formatInstant(b.change.At), b.change.Why)
	return err
}

// undoRecord takes a record back to its last version that owes nothing to an import that is undone.
func (b *Batch) undoRecord(id int64, history []*logbook.Version, undone []int64, u *Undoing) error {
	now := history[0]
	back := slices.IndexFunc(history, func(v *logbook.Version) bool {
		return v.State == logbook.Withdrawn || !slices.Contains(undone, v.Source.Import)
	})
	taken, withdraw := history, back < 0 || history[back].State == logbook.Withdrawn
	if back >= 0 {
		taken = history[:back]
	}
	if now.State == logbook.Withdrawn {
		return nil
	}
	if by, changed := b.changedSince(id, history, withdraw); changed {
		u.Left = append(u.Left, LeftRecord{ID: now.ID, By: by, State: now.State})
		return nil
	}
	next := *now
	if withdraw {
		next.State = logbook.Withdrawn
		u.Withdrawn++
	} else {
		if next = *history[back]; next.State.Counts() != now.State.Counts() {
			next.State = now.State.Corrected()
		}
		u.Restored++
	}
	if err := b.replace(now, &next); err != nil {
		return err
	}
	for _, v := range taken {
		if _, err := b.t.exec(`INSERT OR IGNORE INTO import_reversals VALUES (?, ?)`, next.Serial, v.Source.Import); err != nil {
			return err
		}
	}
	return nil
}

// changedSince reports whether a record has been corrected since an import, or ruled on by someone else. An excluded
// record is never withdrawn, since importing it again would then make it count.
func (b *Batch) changedSince(id int64, history []*logbook.Version, withdraw bool) (by string, changed bool) {
	now := history[0]
	if now.Source.Import != id {
		return now.Change.By, true
	}
	ruled := slices.ContainsFunc(history, func(v *logbook.Version) bool { return v.Source.Import == id && v.State != now.State })
	by = logbook.Verdict(history).By
	return by, ruled && by != b.change.By || withdraw && now.State == logbook.Excluded
}

// replace stores an earlier or withdrawn version as the one after now.
func (b *Batch) replace(now, next *logbook.Version) error {
	if err := b.locks.Check(&next.Record); err != nil {
		return err
	}
	if err := b.retire(now, now.Number); err != nil {
		return err
	}
	if next.Number = now.Number + 1; next.State.Counts() {
		if err := b.respell(&next.Record, false); err != nil {
			return err
		}
		if err := b.flagDuplicate(now, &next.Record); err != nil {
			return err
		}
	}
	b.noteLeaving(now, next)
	return b.insert(next)
}

// addAgain stores a record in the place of one that was withdrawn.
func (b *Batch) addAgain(r logbook.Record, withdrawn *logbook.Version, source logbook.Source) (*logbook.Version, Outcome, error) {
	if err := b.locks.Check(&r); err != nil {
		return nil, "", err
	}
	if err := b.retireEvenIfLocked(withdrawn, withdrawn.Number); err != nil { // it is in no figure
		return nil, "", err
	}
	v := &logbook.Version{Record: r, Number: withdrawn.Number + 1, State: logbook.Active, Author: b.change.By, Source: source}
	return v, Added, b.insertContent(withdrawn, v)
}

// withoutReversed drops the earlier versions that an undoing took back, so that the same file is not mistaken for a stale copy.
func (b *Batch) withoutReversed(history []*logbook.Version) ([]*logbook.Version, error) {
	if len(history) == 1 {
		return history, nil
	}
	now := history[0]
	reversed, err := all(b.t, column[int64], `SELECT import_reversals.import FROM records JOIN import_reversals USING (serial)
		WHERE fishery = ? AND kind = ? AND id = ?`, b.fisheryID, now.Kind.Name, now.ID)
	return slices.DeleteFunc(history, func(v *logbook.Version) bool { return v != now && slices.Contains(reversed, v.Source.Import) }), err
}
