package store

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"strings"

	sqlite3 "modernc.org/sqlite/lib"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Health is what [Check] found.
type Health struct {
	// Format is the number of the last migration applied. If it is Outdated, only SQLite's own checks were made.
	Format   int64
	Outdated bool
	// Records counts each record once, however many versions it has.
	Records int
	// Faults is empty for a sound database. It stops at a hundred.
	Faults []phrase.Phrase
}

const mostFaults = 100

// Check examines a database or a backup, which may be in use, and changes nothing.
// Damage is reported in the faults; an error means that the file could not be examined.
func Check(ctx context.Context, path string) (Health, error) {
	if err := mustExist(path); err != nil {
		return Health{}, err
	}
	if exists(realPath(path) + lockEnding) { // a backup has no lock file, and is not given one
		lock, err := lockShared(ctx, path)
		if err != nil {
			return Health{}, err
		}
		defer lock.Close()
	}
	health, err := examine(ctx, path)
	return health, explain(path, err)
}

func examine(ctx context.Context, path string) (Health, error) {
	f, err := formatInUse(ctx, path)
	e := &examination{Health: Health{Format: f.found, Outdated: f.found < f.known}}
	if err == nil {
		err = inspect(path, func(db *sql.DB) error { return transact(ctx, db, e.run) })
	}
	if resultCode(err) == sqlite3.SQLITE_CORRUPT {
		e.fault(phrase.Say("check.structure", "detail", err.Error()))
		err = nil
	}
	return e.Health, err
}

// examination is one check under way, on one consistent view.
type examination struct {
	Health
	t *tx
}

func (e *examination) fault(what phrase.Phrase) {
	if len(e.Faults) < mostFaults {
		e.Faults = append(e.Faults, what)
	}
}

func (e *examination) run(t *tx) (err error) {
	e.t = t
	if err := e.structure(); err != nil || len(e.Faults) > 0 { // nothing read from broken pages can be trusted
		return err
	}
	steps := []func() error{e.foreignKeys}
	if !e.Outdated { // the rest is written for the present format
		steps = append(steps, e.versions, e.contents, e.settings, e.runTables, e.runs, e.reports)
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	e.Records, err = first(t, column[int], `SELECT count(*) FROM records WHERE current`)
	return err
}

// eachText calls found with each row of a query that gives one text.
func (e *examination) eachText(query string, found func(string)) error {
	return e.t.each(query, nil, func(rows *sql.Rows) error {
		text, err := column[string](rows)
		if err == nil {
			found(text)
		}
		return err
	})
}

func (e *examination) structure() error {
	return e.eachText(`PRAGMA integrity_check(10)`, func(detail string) {
		if detail != "ok" {
			e.fault(phrase.Say("check.structure", "detail", strings.Join(strings.Fields(detail), " ")))
		}
	})
}

func (e *examination) foreignKeys() error {
	return e.eachText(`SELECT DISTINCT "table" FROM pragma_foreign_key_check`, func(table string) {
		e.fault(phrase.Say("check.foreign_key", "table", table))
	})
}

// versions relies on the unique index, which rules out a number used twice.
func (e *examination) versions() error {
	return e.t.each(`
		SELECT kind, id, min(version) <> 1 OR max(version) <> count(*) AS gaps,
			sum(current <> 0) <> 1 OR max(iif(current, version, 0)) <> max(version) AS astray
		FROM records GROUP BY fishery, kind, id HAVING gaps OR astray`, nil, func(rows *sql.Rows) error {
		var kind, id string
		var gaps, astray bool
		err := rows.Scan(&kind, &id, &gaps, &astray)
		if gaps {
			e.fault(phrase.Say("check.version_gap", "kind", kind, "id", id))
		}
		if astray {
			e.fault(phrase.Say("check.not_one_current", "kind", kind, "id", id))
		}
		return err
	})
}

func (e *examination) contents() error {
	// decodeRecord forgives JSON that is cut short, so SQLite is asked too.
	err := e.eachText(`SELECT kind || ' ' || json_quote(id) FROM records WHERE NOT (json_valid(parent) AND json_valid(lines))`,
		func(record string) { e.fault(phrase.Say("check.record_unreadable", "detail", record)) })
	if err != nil {
		return err
	}
	names, err := all(e.t, column[string], `SELECT DISTINCT kind FROM records`)
	for i := 0; err == nil && i < len(names); i++ {
		kind, unknown := logbook.FindKind(names[i])
		if unknown != nil {
			e.fault(phrase.Say("check.unknown_kind", "kind", names[i]))
			continue
		}
		scan := versionScanner(kind)
		err = e.t.each(selectVersions+`WHERE kind = ?`, []any{names[i]}, func(rows *sql.Rows) error {
			if _, err := scan(rows); err != nil {
				e.fault(phrase.Say("check.record_unreadable", "detail", err.Error()))
			}
			return nil
		})
	}
	return err
}

func (e *examination) settings() error {
	err := e.eachText(`SELECT code FROM fisheries LEFT JOIN fishery_versions ON fishery = id
		GROUP BY id HAVING min(version) IS NOT 1 OR max(version) <> count(*)`,
		func(code string) { e.fault(phrase.Say("check.settings_gap", "code", code)) })
	if err != nil {
		return err
	}
	return e.t.each(selectFisheries, nil, func(rows *sql.Rows) error {
		if v, err := scanFishery(rows); err != nil {
			e.fault(phrase.Say("check.settings_unreadable", "version", v.Number, "detail", err.Error()))
		}
		return nil
	})
}

func (e *examination) runTables() error {
	return e.t.each(`SELECT digest, content FROM run_tables`, nil, func(rows *sql.Rows) error {
		var digest string
		var content []byte
		if err := rows.Scan(&digest, &content); err != nil {
			return err
		}
		if hash := sha256.New(); unzip(hash, content) != nil || hex.EncodeToString(hash.Sum(nil)) != digest {
			e.fault(phrase.Say("check.run_table", "digest", digest))
		}
		return nil
	})
}

func (e *examination) runs() error {
	return e.t.each(selectRuns+`result FROM runs`, nil, func(rows *sql.Rows) error {
		r, err := scanRun(rows)
		if err != nil || !json.Valid(r.Details) || len(r.Result) > 0 && unzip(io.Discard, r.Result) != nil {
			e.fault(phrase.Say("check.run", "id", r.ID))
		}
		return nil
	})
}

func (e *examination) reports() error {
	return e.t.each(`SELECT season, number, pdf_digest, page_digest, pdf, page FROM report_copies JOIN report_issues ON id = issue`,
		nil, func(rows *sql.Rows) error {
			var season, number, pdfDigest, pageDigest string
			var pdf, page []byte
			err := rows.Scan(&season, &number, &pdfDigest, &pageDigest, &pdf, &page)
			if err == nil && (digestOf(pdf) != pdfDigest || digestOf(page) != pageDigest) {
				e.fault(phrase.Say("check.report", "season", season, "number", number))
			}
			return err
		})
}

// unzip reads to the end, where gzip keeps a checksum.
func unzip(w io.Writer, content []byte) error {
	zip, err := gzip.NewReader(bytes.NewReader(content))
	if err != nil {
		return err
	}
	_, err = io.Copy(w, zip)
	return errors.Join(err, zip.Close())
}
