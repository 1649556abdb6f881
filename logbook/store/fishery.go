package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// FisheryVersion is a fishery's settings as they stood after one change.
type FisheryVersion struct {
	Fishery *logbook.Fishery
	Number  int
	Change  logbook.Change
}

const selectFisheries = `
	SELECT settings, version, changed_by, changed_at, reason
	FROM fishery_versions JOIN fisheries ON fisheries.id = fishery `

func scanFishery(rows *sql.Rows) (FisheryVersion, error) {
	// Settings may have been stored without a measure.
	v, settings := FisheryVersion{Fishery: &logbook.Fishery{Measure: logbook.ColCarapace}}, ""
	if err := rows.Scan(&settings, &v.Number, &v.Change.By, instant{&v.Change.At}, &v.Change.Why); err != nil {
		return v, err
	}
	return v, json.Unmarshal([]byte(settings), v.Fishery)
}

// ApplyFishery adds a fishery, or stores a new version of its settings if they differ.
func (s *Store) ApplyFishery(ctx context.Context, f *logbook.Fishery, change logbook.Change) (outcome Outcome, err error) {
	err = s.write(ctx, func(t *tx) error {
		outcome, err = applyFishery(t, f, change)
		return err
	})
	return outcome, err
}

// AddFishery is [Store.ApplyFishery] for a new fishery: it refuses a code that is taken.
func (s *Store) AddFishery(ctx context.Context, f *logbook.Fishery, change logbook.Change) error {
	return s.write(ctx, func(t *tx) error {
		taken, err := first(t, column[bool], `SELECT EXISTS (SELECT 1 FROM fisheries WHERE code = ?)`, f.Code)
		if taken {
			return logbook.Problems{{Field: "code", Text: phrase.Say("fishery.code_taken", "code", f.Code)}}
		}
		if err == nil {
			_, err = applyFishery(t, f, change)
		}
		return err
	})
}

// EditFishery applies edit to a fishery's latest settings and stores the
// outcome, so that two people changing different settings cannot undo each other.
func (s *Store) EditFishery(ctx context.Context, code string, change logbook.Change, edit func(*logbook.Fishery) error) error {
	return s.write(ctx, func(t *tx) error { return editFishery(t, code, change, edit) })
}

func editFishery(t *tx, code string, change logbook.Change, edit func(*logbook.Fishery) error) error {
	f, err := findFishery(t, code)
	if err != nil {
		return err
	}
	code = f.Code
	if err := edit(f); err != nil {
		return err
	}
	f.Code = code
	_, err = applyFishery(t, f, change)
	return err
}

func applyFishery(t *tx, f *logbook.Fishery, change logbook.Change) (Outcome, error) {
	if err := f.Check().Err(); err != nil {
		return "", err
	}
	settings, err := json.Marshal(f)
	if err != nil {
		return "", err
	}
	if _, err := t.exec(`INSERT INTO fisheries (code) VALUES (?) ON CONFLICT DO NOTHING`, f.Code); err != nil {
		return "", err
	}
	id, err := fisheryID(t, f.Code)
	if err != nil {
		return "", err
	}
	old, err := first(t, scanFishery, selectFisheries+`WHERE fishery = ? ORDER BY version DESC LIMIT 1`, id)
	if err != nil {
		return "", err
	}
	outcome := Added
	if old.Fishery != nil {
		if was, err := json.Marshal(old.Fishery); err != nil || slices.Equal(was, settings) {
			return Unchanged, err
		}
		if err := keepRecordsMeaningful(t, id, old.Fishery, f); err != nil {
			return "", err
		}
		if err := keepLockedDates(t, f); err != nil {
			return "", err
		}
		outcome = Revised
	}
	change = stamped(change)
	_, err = t.exec(`INSERT INTO fishery_versions VALUES (?, ?, ?, ?, ?, ?)`,
		id, old.Number+1, string(settings), change.By, formatInstant(change.At), change.Why)
	return outcome, err
}

// keepRecordsMeaningful refuses settings under which stored records would silently drop out of the figures.
func keepRecordsMeaningful(t *tx, fishery int64, old, next *logbook.Fishery) error {
	type loss struct {
		column  logbook.Column
		value   string
		problem logbook.Problem
	}
	var losses []loss
	for _, g := range old.Gears {
		if _, kept := next.Gear(g.Code); !kept {
			losses = append(losses, loss{logbook.ColGear, g.Code,
				logbook.Problem{Field: "gears", Text: phrase.Say("settings.gear_in_use", "code", g.Code)}})
		}
	}
	for _, form := range slices.Sorted(maps.Keys(old.Forms)) {
		if _, kept := next.Forms[form]; !kept {
			losses = append(losses, loss{logbook.ColForm, form,
				logbook.Problem{Field: "forms", Text: phrase.Say("settings.form_in_use", "form", form)}})
		}
	}
	if old.Species != next.Species {
		losses = append(losses, loss{logbook.ColSpecies, old.Species,
			logbook.Problem{Field: "species", Text: phrase.Say("settings.species_in_use", "species", old.Species)}})
	}
	var problems logbook.Problems
	for _, l := range losses {
		used, err := first(t, column[bool], `SELECT EXISTS (SELECT 1 FROM records
			WHERE fishery = ?1 AND current AND (instr(lines, ?2) OR instr(parent, ?2)))`, fishery, encodedText(l.column, l.value))
		if err != nil {
			return err
		}
		if used {
			problems = append(problems, l.problem)
		}
	}
	return problems.Err()
}

// Fisheries returns every fishery, in order of code.
func (s *Store) Fisheries(ctx context.Context) ([]*logbook.Fishery, error) {
	return fetch(ctx, s, listFisheries)
}

func listFisheries(t *tx) ([]*logbook.Fishery, error) {
	return all(t, func(rows *sql.Rows) (*logbook.Fishery, error) {
		v, err := scanFishery(rows)
		return v.Fishery, err
	}, selectFisheries+`WHERE version = (SELECT max(version) FROM fishery_versions WHERE fishery = fisheries.id) ORDER BY code`)
}

// Fishery returns the fishery with this code, or the only one if code is empty.
// The caller gets a copy of its own.
func (s *Store) Fishery(ctx context.Context, code string) (*logbook.Fishery, error) {
	return fetch(ctx, s, func(t *tx) (*logbook.Fishery, error) { return findFishery(t, code) })
}

func findFishery(t *tx, code string) (*logbook.Fishery, error) {
	fisheries, err := listFisheries(t)
	if err != nil {
		return nil, err
	}
	var codes []string
	for _, f := range fisheries {
		if strings.EqualFold(f.Code, code) || code == "" && len(fisheries) == 1 {
			return f, nil
		}
		codes = append(codes, f.Code)
	}
	switch {
	case codes == nil:
		return nil, phrase.Refuse(logbook.CodeNotFound, "fishery.none")
	case code == "":
		return nil, phrase.Refuse(logbook.CodeInvalid, "fishery.choose", "codes", codes)
	}
	return nil, phrase.Refuse(logbook.CodeNotFound, "fishery.not_found", "code", code, "codes", codes)
}

// FisheryHistory returns every version of a fishery's settings, the latest first.
func (s *Store) FisheryHistory(ctx context.Context, code string) ([]FisheryVersion, error) {
	return fetch(ctx, s, func(t *tx) ([]FisheryVersion, error) {
		return all(t, scanFishery, selectFisheries+`WHERE code = ? ORDER BY version DESC`, code)
	})
}

func fisheryID(t *tx, code string) (int64, error) {
	id, err := first(t, column[int64], `SELECT id FROM fisheries WHERE code = ?`, code)
	if err == nil && id == 0 {
		err = phrase.Refuse(logbook.CodeNotFound, "fishery.none")
	}
	return id, err
}

// ofFishery is the SQL condition that picks one fishery's rows; its argument is the code.
const ofFishery = `fishery = (SELECT id FROM fisheries WHERE code = ?)`
