package store

import (
	"context"
	"database/sql"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// SetLock locks or unlocks a season, unless it is so already. Only a season that has closed can be locked. The change needs a reason.
func (s *Store) SetLock(ctx context.Context, code string, year int, locked bool, change logbook.Change) error {
	if err := change.CheckReason().Err(); err != nil {
		return err
	}
	return s.write(ctx, func(t *tx) error {
		f, err := findFishery(t, code)
		if err != nil {
			return err
		}
		locks, err := listLocks(t, f.Code)
		if _, is := locks.Of(year); err != nil || is == locked {
			return err
		}
		season := f.Season(year)
		if locked && f.Today() <= season.Closes {
			return phrase.Refuse(logbook.CodeInvalid, "lock.not_closed", "season", season.Name(), "closes", season.Closes)
		}
		change = stamped(change)
		if _, err = t.exec(`INSERT INTO season_locks (fishery, season, locked, opens, closes, changed_by, changed_at, reason)
			SELECT id, ?, ?, ?, ?, ?, ?, ? FROM fisheries WHERE code = ?`,
			year, locked, season.Opens.String(), season.Closes.String(), change.By, formatInstant(change.At), change.Why, f.Code); err != nil {
			return err
		}
		if locked {
			return audit(t, change, phrase.Say("audit.season_locked", "season", season.Name(), "fishery", f.Code))
		}
		return audit(t, change, phrase.Say("audit.season_unlocked", "season", season.Name(), "fishery", f.Code))
	})
}

// Locks returns every locking and unlocking of a fishery's seasons.
func (s *Store) Locks(ctx context.Context, f *logbook.Fishery) (logbook.Locks, error) {
	return fetch(ctx, s, func(t *tx) (logbook.Locks, error) { return listLocks(t, f.Code) })
}

func listLocks(t *tx, code string) (logbook.Locks, error) {
	return all(t, func(rows *sql.Rows) (l logbook.Lock, err error) {
		err = rows.Scan(&l.Season, &l.Locked, day{&l.Opens}, day{&l.Closes}, &l.Change.By, instant{&l.Change.At}, &l.Change.Why)
		return l, err
	}, `SELECT season, locked, opens, closes, changed_by, changed_at, reason FROM season_locks WHERE `+ofFishery+` ORDER BY id DESC`, code)
}

// keepLockedDates refuses settings that would move records into or out of a locked season by moving its dates.
func keepLockedDates(t *tx, next *logbook.Fishery) error {
	locks, err := listLocks(t, next.Code)
	for _, l := range locks.InForce() {
		if season := next.Season(l.Season); season.Opens != l.Opens || season.Closes != l.Closes {
			return phrase.Refuse(logbook.CodeLocked, "lock.dates", "season", l.SeasonName(), "opens", l.Opens, "closes", l.Closes)
		}
	}
	return err
}
