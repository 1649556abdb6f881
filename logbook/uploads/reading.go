package uploads

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/transfer"
)

// Header is one of a file's headers, with the column that it fills.
type Header struct {
	Name string
	// Column may name a unit. If it is empty, LeftOut says whether that was chosen.
	Column  string
	LeftOut bool
	// Samples are its first few different values.
	Samples []string
}

// reading is one check or import of an upload. It fills in its own copy of the status.
type reading struct {
	Actor
	Status
	upload          *Upload
	change          logbook.Change
	dryRun, skipBad bool
}

func (r *reading) importer() transfer.Importer {
	c := r.Choices
	return transfer.Importer{
		Store: r.upload.desk.store, Fishery: r.Fishery, Kind: r.upload.Kind, User: r.User,
		Change: logbook.Change{By: r.User.Name, Why: r.change.Why},
		Map:    c.mappings(), Set: c.Set, Sheet: c.Sheet, Missing: c.Missing, DateOrder: c.DateOrder,
		Update: c.Update, SkipBad: r.skipBad, DryRun: r.dryRun, Progress: r.upload.setProgress,
	}
}

func (r *reading) open(ctx context.Context) (*sheet.File, error) {
	want := r.importer().Wanted()
	want.Unpacking = func(done float64) error {
		r.upload.setProgress(transfer.Unpacked * done)
		return ctx.Err()
	}
	return sheet.New(r.upload.Name, r.upload.file.reader(), r.upload.file.size, want)
}

func (r *reading) run(ctx context.Context) error {
	if r.Round == 1 {
		r.Sheets = sheet.Sheets(r.upload.file.reader(), r.upload.file.size)
	}
	file, err := r.openRecalling(ctx)
	if err != nil {
		r.Headers = nil
		return err
	}
	defer file.Close()
	rejects, err := newScratch()
	if err != nil {
		return err
	}
	im := r.importer()
	im.Rejects = &transfer.Rejects{To: rejects, Say: r.Say}
	r.Report, err = im.ImportFile(ctx, file)
	if r.Headers = r.describe(file); err == nil && r.Report.Rejected > 0 {
		r.rejects = rejects
	} else {
		_ = rejects.release() // nothing in it is wanted
	}
	if r.Stored() {
		if err := r.remember(context.WithoutCancel(ctx)); err != nil { // the records are stored all the same
			r.upload.desk.log.Error("a mapping was not remembered", "error", err)
		}
	}
	return err
}

// describe lists the headers as they are guessed, but for those that the user has settled.
func (r *reading) describe(file *sheet.File) (headers []Header) {
	unaided := r.importer()
	unaided.Map, unaided.Set = nil, nil
	guesses, _ := unaided.Guess(file) // the import itself has said what is wrong
	for _, guess := range guesses {
		names := []string{guess.Header}
		if !slices.Contains(file.Header, guess.Header) {
			names = strings.Split(guess.Header, "+")
		}
		for _, name := range names {
			h := Header{Name: name, Column: guess.Column}
			if at := slices.IndexFunc(r.Choices.Columns, func(m transfer.Mapping) bool { return strings.EqualFold(m.Header, name) }); at >= 0 {
				h.Column = r.Choices.Columns[at].Column
				h.LeftOut = h.Column == ""
			}
			if !slices.ContainsFunc(headers, func(other Header) bool { return other.Name == name }) {
				headers = append(headers, h)
			}
		}
	}
	addSamples(file, headers)
	return headers
}

var errSampled = errors.New("enough rows have been seen")

func addSamples(file *sheet.File, headers []Header) {
	const mostRows, mostSamples, longest = 50, 3, 30
	seen := 0
	_ = file.Each(func(row sheet.Row) error { // a file that cannot be read has been refused already
		for i := range headers {
			h, at := &headers[i], slices.Index(file.Header, headers[i].Name)
			if at < 0 || row.Cells[at] == "" || len(h.Samples) == mostSamples {
				continue
			}
			sample := strings.Clone(row.Cells[at])
			if letters := []rune(sample); len(letters) > longest {
				sample = string(letters[:longest]) + "…"
			}
			if !slices.Contains(h.Samples, sample) {
				h.Samples = append(h.Samples, sample)
			}
		}
		if seen++; seen == mostRows {
			return errSampled
		}
		return nil
	})
}
