package store

import (
	"database/sql"
	"maps"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/logbook"
)

// nameUse is how many records have a name, unless withdrawn, and the date of the latest.
type nameUse struct {
	records int
	last    logbook.Date
}

// nameUses is a register's uses as they stood at a serial. It never changes once it is shared.
type nameUses struct {
	serial int64
	byName map[string]nameUse
}

type usesKey struct {
	fishery  string
	register logbook.Register
}

// holderOf names the column that holds each register's names.
var holderOf = map[logbook.Register]string{logbook.Vessels: "vessel", logbook.Sites: "site", logbook.Fishers: "lines"}

// usesOf counts a register's names. To count afresh reads every record, so it adds only the
// new ones to its last answer, unless a correction has changed a name or a date.
func (s *Store) usesOf(t *tx, f *logbook.Fishery, register logbook.Register) (map[string]nameUse, error) {
	serial, err := first(t, column[int64], `SELECT `+latestSerial)
	if err != nil {
		return nil, err
	}
	key, since, uses := usesKey{f.Code, register}, int64(0), map[string]nameUse{}
	kept, _ := s.uses.Load(key)
	if last, ok := kept.(*nameUses); ok && last.serial <= serial {
		if altered, err := namesAltered(t, key, last.serial); err != nil {
			return nil, err
		} else if !altered {
			since, uses = last.serial, maps.Clone(last.byName)
		}
	}
	which := `version = 1` // any later one has the same names and date
	if since == 0 {
		which = `current AND state <> 'withdrawn'`
	}
	query := `SELECT date, ` + holderOf[register] + ` FROM records NOT INDEXED WHERE serial > ? AND ` + which + ` AND ` + ofFishery
	err = t.each(query, []any{since, f.Code}, func(rows *sql.Rows) error {
		var date logbook.Date
		var held sql.NullString
		err := rows.Scan(day{&date}, &held)
		for name := range namesIn(register, held.String) {
			uses[name] = nameUse{uses[name].records + 1, max(uses[name].last, date)}
		}
		return err
	})
	if err == nil {
		s.uses.Store(key, &nameUses{serial, uses})
	}
	return uses, err
}

// namesAltered reports whether any version since a serial differs from the one before in its date,
// in the register's names, or by being withdrawn.
func namesAltered(t *tx, key usesKey, since int64) (altered bool, err error) {
	holder := holderOf[key.register]
	err = t.each(`SELECT was.date <> now.date OR 'withdrawn' IN (was.state, now.state),
		was.`+holder+`, now.`+holder+` FROM records AS now NOT INDEXED
		CROSS JOIN records AS was ON was.fishery = now.fishery AND was.kind = now.kind AND was.id = now.id AND was.version = now.version - 1
		WHERE now.serial > ? AND now.version > 1 AND now.`+ofFishery, []any{since, key.fishery}, func(rows *sql.Rows) error {
		var moved bool
		var was, now sql.NullString
		err := rows.Scan(&moved, &was, &now)
		altered = altered || moved || !maps.Equal(namesIn(key.register, was.String), namesIn(key.register, now.String))
		return err
	})
	return altered, err
}

// namesIn returns the different names in the column that holds a register's.
func namesIn(register logbook.Register, held string) map[string]bool {
	names := map[string]bool{}
	if register != logbook.Fishers {
		names[held] = true
		return names
	}
	gjson.Parse(held).ForEach(func(_, line gjson.Result) bool {
		names[line.Get(string(logbook.ColFisher)).Str] = true
		return true
	})
	return names
}
