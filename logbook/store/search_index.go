package store

import (
	"cmp"
	"context"
	"database/sql"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/logbook"
)

// A row of search_index is numbered by its list, date and serial, from the highest bits down, so that
// the index gives one list's records in order of date. Two lists may share a number, and lose only time by it.
const (
	listBits, dateBits, serialBits = 11, 20, 32

	lastSearchedDay logbook.Date = 1<<dateBits - 1
	lastSerial                   = 1<<serialBits - 1
)

func searchRow(fishery int64, kind string, date logbook.Date, serial int64) int64 {
	list := (fishery + int64(crc32.ChecksumIEEE([]byte(kind)))) % (1 << listBits)
	return list<<(dateBits+serialBits) | int64(min(date, lastSearchedDay))<<serialBits | serial
}

const (
	// Fewer versions than this are quicker to search directly than to index.
	fewestIndexed = 250
	// mostIndexed keeps short the time for which saving has to wait.
	mostIndexed = 500
)

// searchProgress returns the serial up to which versions are indexed, and how many have been stored since.
func searchProgress(t *tx) (indexed, waiting int64, err error) {
	err = t.each(`SELECT serial, `+latestSerial+` - serial FROM search_progress`, nil,
		func(rows *sql.Rows) error { return rows.Scan(&indexed, &waiting) })
	return indexed, waiting, err
}

// IndexForSearch adds a few hundred records to the index that makes a search quick, and reports whether there were
// that many to add. A search finds the same records however far the index has got.
func (s *Store) IndexForSearch(ctx context.Context) (worked bool, err error) {
	var texts []searchText
	var from, through int64
	err = s.read(ctx, func(t *tx) (err error) {
		var waiting int64
		if from, waiting, err = searchProgress(t); err != nil || waiting < fewestIndexed {
			return err
		}
		through = from + min(waiting, mostIndexed)
		texts, err = all(t, scanSearchText, `SELECT fishery, kind, date, serial, id, parent, lines
			FROM records NOT INDEXED WHERE serial > ? AND serial <= ? AND current`, from, through)
		return err
	})
	if err != nil || through == 0 {
		return false, err
	}
	slices.SortFunc(texts, func(a, b searchText) int { return cmp.Compare(a.row, b.row) }) // FTS5 writes out all it holds at each step back
	return true, s.write(ctx, func(t *tx) error {
		if now, _, err := searchProgress(t); err != nil || now != from { // another process has been here
			return err
		}
		for _, text := range texts {
			if _, err := t.exec(`INSERT INTO search_index (rowid, text) VALUES (?, ?)`, text.row, text.values); err != nil {
				return err
			}
		}
		_, err := t.exec(`UPDATE search_progress SET serial = ?`, through)
		return err
	})
}

// searchText is a record's id and its different values, a line each.
type searchText struct {
	row    int64
	values string
}

func scanSearchText(rows *sql.Rows) (searchText, error) {
	var fishery, serial int64
	var kind, id, parent, lines string
	var date logbook.Date
	err := rows.Scan(&fishery, &kind, day{&date}, &serial, &id, &parent, &lines)
	values := []string{id}
	take := func(_, row gjson.Result) bool {
		row.ForEach(func(_, value gjson.Result) bool {
			if text := cmp.Or(value.Str, value.Raw); len(text) >= gramLength {
				values = append(values, text)
			}
			return true
		})
		return true
	}
	take(gjson.Result{}, gjson.Parse(parent))
	gjson.Parse(lines).ForEach(take)
	slices.Sort(values)
	return searchText{searchRow(fishery, kind, date, serial), strings.Join(slices.Compact(values), "\n")}, err
}
