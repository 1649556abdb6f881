package store

import (
	"context"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Outcome is what became of something offered to the store.
type Outcome string

// The outcomes.
const (
	Added     Outcome = "added"
	Revised   Outcome = "revised"
	Unchanged Outcome = "unchanged"
	// Superseded means that the record came as it once stood, and has been corrected since.
	Superseded Outcome = "superseded"
	// Conflicts means that the id is taken by a record that never had this content.
	Conflicts Outcome = "conflicts"
)

// AddRecord checks a record and stores it, unless it is there already, so that
// sending it twice is safe. It returns [logbook.Problems] for an impossible
// record, and a refusal with [logbook.CodeConflict] for an id that has other content.
// Records attached to it, such as an interview's length sample, are stored with it or not at all.
func (s *Store) AddRecord(ctx context.Context, f *logbook.Fishery, r logbook.Record, change logbook.Change, attached ...logbook.Record) (stored *logbook.Version, outcome Outcome, err error) {
	records := append([]logbook.Record{r}, attached...)
	for i := range records {
		if err := records[i].Check(f, f.Today()).Err(); err != nil {
			return nil, "", err
		}
	}
	err = s.writeTogether(ctx, inBatch(f, change, func(b *Batch) error {
		for i, record := range records {
			v, became, err := b.Add(record, logbook.Source{})
			if i == 0 {
				stored, outcome = v, became
			}
			if became == Conflicts {
				return phrase.Refuse(logbook.CodeConflict, "record.conflict", "id", record.ID)
			} else if err != nil {
				return err
			}
		}
		return nil
	}))
	return stored, outcome, err
}

// CopyOf is [Batch.CopyOf] outside a batch.
func (s *Store) CopyOf(ctx context.Context, f *logbook.Fishery, r *logbook.Record) (string, error) {
	return fetch(ctx, s, func(t *tx) (string, error) {
		id, err := fisheryID(t, f.Code)
		if err != nil {
			return "", err
		}
		return copyOf(t, id, r)
	})
}

// ReviseRecord checks a record and stores it as the version after base. If base
// is no longer the latest, it refuses with [logbook.CodeStale]. The change needs a reason.
func (s *Store) ReviseRecord(ctx context.Context, f *logbook.Fishery, r logbook.Record, base int, change logbook.Change) (stored *logbook.Version, err error) {
	if err := append(r.Check(f, f.Today()), change.CheckReason()...).Err(); err != nil {
		return nil, err
	}
	err = s.Batch(ctx, f, change, func(b *Batch) error {
		stored, err = b.Revise(r, base, logbook.Source{})
		return err
	})
	return stored, err
}
