package store

import (
	"cmp"
	"context"
	"database/sql"

	"github.com/catchbook/catchbook/logbook"
)

// Revision marks a moment in the database's life. It moves on with every
// version of a record and every entry in the audit trail.
type Revision struct{ Records, audit int64 }

// Revision returns the present revision.
func (s *Store) Revision(ctx context.Context) (Revision, error) {
	return fetch(ctx, s, func(t *tx) (Revision, error) {
		return first(t, func(rows *sql.Rows) (r Revision, err error) {
			err = rows.Scan(&r.Records, &r.audit)
			return r, err
		}, `SELECT `+latestSerial+`, (SELECT coalesce(max(id), 0) FROM audit)`)
	})
}

// RecordChanges counts records by what has become of them. One that was put back counts as added.
type RecordChanges struct{ Added, Corrected, Excluded int }

// ChangesSince compares records with what they were at [Revision.Records]. It
// takes those of the filter's kind that were, or now are, within its dates.
func (s *Store) ChangesSince(ctx context.Context, f *logbook.Fishery, filter Filter, serial int64) (RecordChanges, error) {
	return fetch(ctx, s, func(t *tx) (RecordChanges, error) {
		return first(t, func(rows *sql.Rows) (c RecordChanges, err error) {
			err = rows.Scan(&c.Added, &c.Corrected, &c.Excluded)
			return c, err
		}, `SELECT count(*) FILTER (WHERE counts AND NOT counted),
				count(*) FILTER (WHERE counts AND counted AND differs),
				count(*) FILTER (WHERE counted AND NOT counts)
			FROM (SELECT now.`+countedStates+` AS counts, coalesce(was.`+countedStates+`, 0) AS counted,
					was.parent <> now.parent OR was.lines <> now.lines AS differs
				FROM records AS now NOT INDEXED LEFT JOIN records AS was ON was.serial =
					(SELECT max(serial) FROM records WHERE fishery = now.fishery AND kind = now.kind AND id = now.id AND serial <= ?1)
				WHERE now.serial > ?1 AND now.current AND now.fishery = (SELECT id FROM fisheries WHERE code = ?2) AND now.kind = ?3
					AND (now.date BETWEEN ?4 AND ?5 OR was.date BETWEEN ?4 AND ?5))`,
			serial, f.Code, filter.Kind.Name, filter.Kind.FiledFrom(filter.From).String(), cmp.Or(filter.To.String(), "9999-12-31"))
	})
}
