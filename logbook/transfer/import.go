// Package transfer moves records between files and the store, for any kind of record.
//
// An import passes over its file three times, so that it never holds the file in
// memory: to learn how dates and numbers are written, to find which rows share a
// record, and to check and store each record as its last row arrives.
package transfer

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

// Mapping sends a header of the file, or several joined by "+", to a column.
// The column may name a unit, as "weight_g" does; if it is empty, the header is ignored.
// The header "Qty[Fate=K]" is Qty in the rows that have K under Fate.
type Mapping struct {
	Header string `json:"header"`
	Column string `json:"column"`
}

// Recoding replaces a value of a column, ignoring case and spacing.
type Recoding struct{ Column, From, To string }

// The ways to combine the different values that a record's rows give one of its own columns.
const (
	combineFirst = "first"
	combineSum   = "sum" // of the different values, each taken once
)

// Setting gives a column one value, in its plain form, on every row.
type Setting struct {
	Column string `json:"column"`
	Value  string `json:"value"`
}

// Importer says where a file's records go and how the file is to be read.
type Importer struct {
	Store   *store.Store
	Fishery *logbook.Fishery
	Kind    *logbook.Kind
	Change  logbook.Change
	// User, if set, holds the import to their vessel, and its updates to the records that they may correct.
	User *logbook.User

	Map []Mapping
	Set []Setting
	// Default fills the empty cells of a column.
	Default []Setting
	Recode  []Recoding
	// Combine gives columns the Value "first" or "sum", in place of rejecting rows that disagree.
	Combine   []Setting
	Sheet     string
	Missing   []string
	DateOrder sheet.DateOrder

	// SkipBad stores the good records of a file that has bad ones.
	SkipBad bool
	// Update makes a record that differs from the stored one its next version.
	Update bool
	// DryRun does everything and keeps nothing.
	DryRun bool
	// Rejects, if set, is sent the rejected rows, whether or not the rest are stored.
	Rejects *Rejects
	// Progress, if set, is told the share of the work that is done, from 0 to 1. It may be called from another goroutine.
	Progress func(done float64)
}

// Import stores the records of a file: all of them or, unless SkipBad is set, none.
// It returns a report even when it refuses the file.
func (im Importer) Import(ctx context.Context, path string) (*Report, error) {
	want := im.Wanted()
	want.Unpacking = func(done float64) error {
		if im.Progress != nil {
			im.Progress(Unpacked * done)
		}
		return ctx.Err()
	}
	file, err := sheet.Open(path, want)
	if err != nil {
		return &Report{DryRun: im.DryRun}, err
	}
	defer file.Close()
	return im.ImportFile(ctx, file)
}

// ImportFile is [Importer.Import] for a file that was opened with [Importer.Wanted].
func (im Importer) ImportFile(ctx context.Context, file *sheet.File) (*Report, error) {
	j := &job{Importer: im, file: file, today: im.Fishery.Today(), report: &Report{}, mostHeld: mostRowsHeld}
	return j.report, j.run(ctx)
}

// job is one import under way.
type job struct {
	Importer
	file     *sheet.File
	today    logbook.Date
	report   *Report
	mostHeld int

	plan     *plan
	formats  *sheet.Formats
	groups   grouping
	alike    map[string]int // how often each row that is a record by itself has come
	cardRows map[string]int // the first row of each card, by id
	batch    *store.Batch
	id       int64
	// These are kept only for Rejects.
	reasons  map[int]string // by row
	adjusted map[cellAt]string
}

var errDryRun = errors.New("a dry run keeps nothing")

// headroom is never touched, and so takes no memory itself. An import makes much garbage and keeps
// little, so without it the collector would run every few megabytes and take a quarter of the time.
const headroom = 24 << 20

func (j *job) run(ctx context.Context) error {
	defer runtime.KeepAlive(make([]byte, headroom))
	j.report.DryRun, j.report.LeftOut = j.DryRun, j.file.LeftOut
	j.cardRows, j.reasons, j.adjusted = map[string]int{}, map[int]string{}, map[cellAt]string{}
	err := j.prepare(ctx)
	j.report.Notes = slices.Concat(j.file.Notes, j.report.Notes)
	if err == nil {
		err = j.Store.Batch(ctx, j.Fishery, j.Change, func(b *store.Batch) error { return j.storeAll(ctx, b) })
	}
	if errors.Is(err, errDryRun) {
		err = nil
	}
	if cell, ok := errors.AsType[*sheet.CellError](err); ok {
		j.report.addError(RowError{Row: cell.Row, Header: cell.Header, Text: cell.Why})
	}
	j.report.Preview.dropEmptyColumns(j.Kind)
	j.report.finish(err == nil)
	return err
}

// prepare does all that can be done before the database is locked for writing.
func (j *job) prepare(ctx context.Context) (err error) {
	p := &planner{job: j}
	if err := p.build(); err != nil {
		return err
	}
	j.plan, j.report.Ignored = &p.plan, p.ignored
	if j.Kind == logbook.Lengths && !p.measures() {
		j.report.Notes = append(j.report.Notes, phrase.Say("import.note.unmeasured"))
	}
	if err := j.noteStruckOut(ctx); err != nil {
		return err
	}
	if err := j.learnFormats(ctx); err != nil {
		return err
	}
	return j.findGroups(ctx)
}

func (j *job) storeAll(ctx context.Context, b *store.Batch) (err error) {
	j.batch = b
	if j.id, err = b.BeginImport(j.Kind, j.file.Name, j.file.Digest); err != nil {
		return err
	}
	if err := j.eachChecked(ctx, func(d *draft) error { return j.storeGroup(ctx, d) }); err != nil {
		return err
	}
	if j.Rejects != nil { // before the commit, so that no row is left out unlisted
		if err := j.writeRejects(ctx); err != nil {
			return err
		}
	}
	if err := j.noteSameFile(ctx); err != nil {
		return err
	}
	j.report.NewNames = b.NewNames()
	switch {
	case j.report.Rejected > 0 && !j.SkipBad:
		return j.report.refusal()
	case j.DryRun:
		return errDryRun
	}
	j.report.Import = j.id
	return b.EndImport(j.id, j.report.ImportCounts)
}
