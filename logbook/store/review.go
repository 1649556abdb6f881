package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Queue picks records of any kind for review, the newest first. A field left zero picks any.
type Queue struct {
	// State is that of the records. With none, or Active, they are the flagged ones that wait for a manager.
	State logbook.State
	Kind  *logbook.Kind
	// Flag is the code of a flag that they have.
	Flag          string
	From, To      logbook.Date
	Offset, Limit int
	// CountTo is where [Store.CountQueue] stops.
	CountTo int
}

func (q Queue) where(f *logbook.Fishery) (string, []any) {
	where, args := `INDEXED BY records_in_review WHERE current AND `+inReview+` AND `+ofFishery, []any{f.Code}
	add := func(wanted bool, condition string, values ...any) {
		if wanted {
			where, args = where+` AND `+condition, append(args, values...)
		}
	}
	add(true, `state = ?`, string(cmp.Or(q.State, logbook.Active)))
	if q.Kind != nil {
		add(true, `kind = ?`, q.Kind.Name)
	}
	add(q.Flag != "", `instr(flags, ?)`, encodedText("code", q.Flag))
	add(!q.From.IsZero(), `date >= ? AND (date >= ? OR kind = ?)`, logbook.Cards.FiledFrom(q.From).String(), q.From.String(), logbook.Cards.Name)
	add(!q.To.IsZero(), `date <= ?`, q.To.String())
	return where, args
}

const queueOrder = ` ORDER BY date DESC, kind, id`

// Reviewed is a record with the change that put it in its state, which a later version may have kept.
type Reviewed struct {
	*logbook.Version
	Verdict logbook.Change
}

// Queue returns a page of the records that q picks.
func (s *Store) Queue(ctx context.Context, f *logbook.Fishery, q Queue) ([]Reviewed, error) {
	where, args := q.where(f)
	return fetch(ctx, s, func(t *tx) ([]Reviewed, error) {
		return listReviewed(t, f, where+queueOrder+` LIMIT ? OFFSET ?`, append(args, max(q.Limit, 1), q.Offset)...)
	})
}

// CountQueue returns how many records q picks, whatever its Limit.
func (s *Store) CountQueue(ctx context.Context, f *logbook.Fishery, q Queue) (int, error) {
	where, args := q.where(f)
	const unlimited = -1
	return fetch(ctx, s, func(t *tx) (int, error) {
		return first(t, column[int], `SELECT count(*) FROM (SELECT 1 FROM records `+where+` LIMIT ?)`, append(args, cmp.Or(q.CountTo, unlimited))...)
	})
}

// ReturnedTo returns the records that wait for a user to correct them, in the order they were returned.
func (s *Store) ReturnedTo(ctx context.Context, f *logbook.Fishery, author string) ([]Reviewed, error) {
	return fetch(ctx, s, func(t *tx) ([]Reviewed, error) {
		return listReviewed(t, f, `INDEXED BY records_returned
			WHERE current AND state = 'returned' AND `+ofFishery+` AND author = ? ORDER BY serial`, f.Code, author)
	})
}

func listReviewed(t *tx, f *logbook.Fishery, where string, args ...any) ([]Reviewed, error) {
	keys, err := all(t, func(rows *sql.Rows) (key [2]string, err error) {
		err = rows.Scan(&key[0], &key[1])
		return key, err
	}, `SELECT kind, id FROM records `+where, args...)
	if err != nil {
		return nil, err
	}
	found := make([]Reviewed, len(keys))
	for i, key := range keys {
		kind, err := logbook.FindKind(key[0])
		if err != nil {
			return nil, err
		}
		history, err := versionsOf(t, f, kind, key[1])
		if err != nil {
			return nil, err
		}
		found[i] = Reviewed{history[0], logbook.Verdict(history)}
	}
	return found, nil
}

// Seen names the version of a record that a manager looked at.
type Seen struct {
	Kind    *logbook.Kind
	ID      string
	Version int
}

// Review puts records in a state: all of them or, if one has changed since it was seen or cannot be put so, none.
// Every state but Confirmed needs a reason.
func (s *Store) Review(ctx context.Context, f *logbook.Fishery, records []Seen, state logbook.State, change logbook.Change) (stored []*logbook.Version, err error) {
	var problems logbook.Problems
	if !slices.Contains(logbook.Verdicts(), state) {
		problems = logbook.Problems{{Field: "state", Text: phrase.Say("review.bad_state")}}
	}
	if state != logbook.Confirmed || change.Why != "" {
		problems = append(problems, change.CheckReason()...)
	}
	if problems != nil {
		return nil, problems
	}
	err = s.Batch(ctx, f, change, func(b *Batch) error {
		for _, seen := range records {
			v, err := b.SetState(seen.Kind, seen.ID, seen.Version, state)
			if err == nil && state == logbook.Returned {
				err = b.checkReturnable(v)
			}
			if err != nil {
				return &ReviewError{Seen: seen, error: err}
			}
			stored = append(stored, v)
		}
		return nil
	})
	return stored, err
}

// ReviewError says which record stopped a review.
type ReviewError struct {
	error
	Seen Seen
}

func (e *ReviewError) Unwrap() error { return e.error }

// checkReturnable refuses to return a record to someone who would never see it, or could not correct it.
func (b *Batch) checkReturnable(v *logbook.Version) error {
	author, err := findUser(b.t, v.Author)
	if err != nil && phrase.CodeOf(err) == "" {
		return err
	}
	if err != nil || !author.Can(logbook.CorrectRecords) || !author.CanOpen(b.fishery.Code) {
		return phrase.Refuse(logbook.CodeInvalid, "review.nobody_to_return_to", "author", v.Author)
	}
	return nil
}
