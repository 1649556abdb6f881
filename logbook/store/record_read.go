package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

const selectVersions = `
	SELECT serial, id, version, state, parent, lines, flags, author, changed_by, changed_at, reason, import, import_row
	FROM records `

func versionScanner(kind *logbook.Kind) func(*sql.Rows) (*logbook.Version, error) {
	return func(rows *sql.Rows) (*logbook.Version, error) {
		v := &logbook.Version{Record: logbook.Record{Kind: kind}}
		var parent, lines, state string
		var flags sql.NullString
		var imported, row sql.NullInt64
		err := rows.Scan(&v.Serial, &v.ID, &v.Number, &state, &parent, &lines, &flags,
			&v.Author, &v.Change.By, instant{&v.Change.At}, &v.Change.Why, &imported, &row)
		if err == nil {
			err = decodeRecord(&v.Record, parent, lines)
		}
		if err == nil && flags.Valid {
			err = json.Unmarshal([]byte(flags.String), &v.Flags)
		}
		if err != nil {
			return nil, fmt.Errorf("%s %q: %w", kind.Name, v.ID, err)
		}
		v.State, v.Source = logbook.State(state), logbook.Source{Import: imported.Int64, Row: int(row.Int64)}
		return v, nil
	}
}

// Record returns the latest version of a record.
func (s *Store) Record(ctx context.Context, f *logbook.Fishery, kind *logbook.Kind, id string) (*logbook.Version, error) {
	history, err := s.History(ctx, f, kind, id)
	if err != nil {
		return nil, err
	}
	return history[0], nil
}

// History returns every version of a record, the latest first.
func (s *Store) History(ctx context.Context, f *logbook.Fishery, kind *logbook.Kind, id string) ([]*logbook.Version, error) {
	history, err := fetch(ctx, s, func(t *tx) ([]*logbook.Version, error) { return versionsOf(t, f, kind, id) })
	if err == nil && len(history) == 0 {
		err = recordNotFound(id)
	}
	return history, err
}

func versionsOf(t *tx, f *logbook.Fishery, kind *logbook.Kind, id string) ([]*logbook.Version, error) {
	return all(t, versionScanner(kind), selectVersions+`WHERE `+ofFishery+` AND kind = ? AND id = ? ORDER BY version DESC`, f.Code, kind.Name, id)
}

// latestSerial is the SQL for the serial of the last version stored, or 0.
const latestSerial = `(SELECT coalesce(max(serial), 0) FROM records)`

func recordNotFound(id string) error {
	return phrase.Refuse(logbook.CodeNotFound, "record.not_found", "id", id)
}

func eachRecord(t *tx, f *logbook.Fishery, filter Filter, visit func(*logbook.Version) error) error {
	found, searched, err := searchByIndex(t, f, filter)
	if err != nil {
		return err
	}
	if !searched {
		list, args := filter.list(f)
		return eachVersion(t, filter.Kind, selectVersions+list, args, visit)
	}
	for _, match := range found {
		if err := eachVersion(t, filter.Kind, selectVersions+`WHERE serial = ?`, []any{match.serial}, visit); err != nil {
			return err
		}
	}
	return nil
}

func eachVersion(t *tx, kind *logbook.Kind, query string, args []any, visit func(*logbook.Version) error) error {
	scan := versionScanner(kind)
	return t.each(query, args, func(rows *sql.Rows) error {
		v, err := scan(rows)
		if err != nil {
			return err
		}
		return visit(v)
	})
}

// EachRecord calls visit for every record that the filter picks, without holding them all in memory.
func (s *Store) EachRecord(ctx context.Context, f *logbook.Fishery, filter Filter, visit func(*logbook.Version) error) error {
	return s.read(ctx, func(t *tx) error { return eachRecord(t, f, filter, visit) })
}

// Records returns the records that the filter picks.
func (s *Store) Records(ctx context.Context, f *logbook.Fishery, filter Filter) ([]*logbook.Version, error) {
	var found []*logbook.Version
	err := s.EachRecord(ctx, f, filter, func(v *logbook.Version) error {
		found = append(found, v)
		return nil
	})
	return found, err
}

// CountRecords returns how many records the filter picks, which is no more than its Limit if it has one.
func (s *Store) CountRecords(ctx context.Context, f *logbook.Fishery, filter Filter) (int, error) {
	return fetch(ctx, s, func(t *tx) (int, error) { return countRecords(t, f, filter) })
}

func countRecords(t *tx, f *logbook.Fishery, filter Filter) (int, error) {
	if found, searched, err := searchByIndex(t, f, filter); searched || err != nil {
		return len(found), err
	}
	if filter.Limit > 0 && len(filter.States) == 0 && filter.Search == "" {
		if count, known, err := countByIndex(t, f, filter); known || err != nil {
			return count, err
		}
	}
	return countList(t, f, filter)
}

// countByIndex counts without reading each record's state, which the indexes of lists lack. That settles it if
// the kind has no records that do not count, or too few to bring the list below its limit.
func countByIndex(t *tx, f *logbook.Fishery, filter Filter) (count int, known bool, err error) {
	limit := filter.Limit
	uncounted, err := first(t, column[int], `SELECT count(*) FROM (SELECT 1 FROM records INDEXED BY records_in_review
		WHERE current AND `+inReview+` AND `+ofFishery+` AND state IN `+uncountedStates+` AND kind = ? LIMIT ?)`, f.Code, filter.Kind.Name, limit)
	if err != nil || uncounted == limit {
		return 0, false, err
	}
	filter.anyState, filter.Limit = true, limit+uncounted
	count, err = countList(t, f, filter)
	return min(count, limit), uncounted == 0 || count == filter.Limit, err
}

func countList(t *tx, f *logbook.Fishery, filter Filter) (int, error) {
	list, args := filter.list(f)
	return first(t, column[int], `SELECT count(*) FROM (SELECT 1 FROM records `+list+`)`, args...)
}

// DateRange returns the dates of the earliest and latest records that the filter picks; zero if there are none.
func (s *Store) DateRange(ctx context.Context, f *logbook.Fishery, filter Filter) (earliest, latest logbook.Date, err error) {
	where, args := filter.where(f)
	where = filter.indexed() + where
	query := `SELECT (SELECT min(date) FROM records ` + where + `), (SELECT max(date) FROM records ` + where + `)`
	err = s.read(ctx, func(t *tx) error {
		return t.each(query, append(args, args...), func(rows *sql.Rows) error { return rows.Scan(day{&earliest}, day{&latest}) })
	})
	return earliest, latest, err
}

// Follow keeps a copy of records up to date, such as a season's totals. With
// since = 0 it visits every record that the filter picks. Otherwise it visits the
// latest version of each record of the filter's kind that has changed since,
// whatever its date or state, as it may have left the filter. It returns the
// value of since for the next call.
func (s *Store) Follow(ctx context.Context, f *logbook.Fishery, filter Filter, since int64, visit func(*logbook.Version) error) (int64, error) {
	return fetch(ctx, s, func(t *tx) (int64, error) {
		serial, err := first(t, column[int64], `SELECT `+latestSerial)
		switch {
		case err != nil || serial == since:
			return serial, err
		case since == 0:
			return serial, eachRecord(t, f, filter, visit)
		}
		// NOT INDEXED still allows the search by serial, which is the short way.
		return serial, eachVersion(t, filter.Kind,
			selectVersions+`NOT INDEXED WHERE serial > ? AND current AND `+ofFishery+` AND kind = ? ORDER BY serial`,
			[]any{since, f.Code, filter.Kind.Name}, visit)
	})
}
