// Package sheet is the one reader and writer of the files that spreadsheets save.
//
// A [File] is a header and rows of text that can be passed over any number of
// times without being held in memory. [Formats] learns from one pass how the
// file writes its dates and numbers, and puts them in their plain form on the next.
package sheet

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// CodeUnreadable is the code of the refusal of a file that cannot be read for certain.
const CodeUnreadable = "unreadable_file"

// Options say what a file does not say for itself.
type Options struct {
	// Missing lists the codes that stand for no value, in any column.
	Missing []string
	// DateOrder says how the dates are written, and the file must not contradict it.
	DateOrder DateOrder
	// UsualDateOrder is used if neither DateOrder nor the file settles the order.
	UsualDateOrder DateOrder
}

// Wanted says which table of a file to read.
type Wanted struct {
	// Known reports whether a header names a column. The header is the row near
	// the top that has the most such cells, and the sheet is the one whose header does.
	Known func(header string) bool
	// Repeated, if set, reports whether a number that is merged down several rows under a header holds for each of them.
	Repeated func(header string) bool
	// Sheet, if set, is the sheet of a workbook or the table of an archive.
	Sheet string
	// Name is what the table is for, such as "logbook". A sheet of that name is preferred.
	Name string
	// Unpacking, if set, is told now and then what share of a workbook or archive has been read. An error from it stops the work.
	Unpacking func(done float64) error
}

// Row is one row below the header that has something in it.
type Row struct {
	// Number is the number that a spreadsheet shows beside the row, except in a form: see [File.Locate].
	Number int
	// Cells has a trimmed cell for each header. The slice is reused for the next row.
	Cells []string
	// Fault, if set, says why the row cannot be used. Beyond then holds any cells past the last header.
	Fault  phrase.Phrase
	Beyond []string
	// Done is the share of the file that has been read, from 0 to 1.
	Done float64
}

// File is a table in a file.
type File struct {
	// Name is the file's name, without its folder.
	Name string
	// Digest is the SHA-256 of the file's bytes, in hexadecimal.
	Digest    string
	Header    []string
	HeaderRow int
	// Names is Header as it is matched to columns. In a form, a question has
	// lost its groups and what the program itself recorded has no name.
	Names []string
	// Sheets lists the sheets of a workbook or the tables of an archive.
	Sheets []string
	// LeftOut counts a form's submissions that a reviewer rejected, which have no rows.
	LeftOut int
	// Notes tell a person of each guess that was made about the file. They are complete after the first pass.
	Notes []phrase.Phrase

	table                          *part
	form                           *joinedForm
	totals                         map[int]bool // by row; nil until they are looked for
	workbook, from1904, semicolons bool
	release                        []func() error
}

// Open opens a CSV file, a workbook, or an export from ODK Central or KoboToolbox.
func Open(path string, want Wanted) (*File, error) {
	source, size, release, err := openSeekable(path)
	if err != nil {
		return nil, err
	}
	f := &File{Name: filepath.Base(path), release: []func() error{release}}
	return f.opened(f.read(source, size, want))
}

// New is [Open] for an upload, of at most [LargestUpload] bytes.
func New(name string, source io.ReaderAt, size int64, want Wanted) (*File, error) {
	if size > LargestUpload {
		return nil, phrase.Refuse(CodeUnreadable, "sheet.upload_too_large", "file", name, "most", LargestUpload/megabyte)
	}
	f := &File{Name: name}
	return f.opened(f.read(source, size, want))
}

func (f *File) opened(err error) (*File, error) {
	if err != nil {
		_ = f.Close() // err says more
		return nil, err
	}
	return f, nil
}

// openSeekable copies a pipe, which can be read only once, to a temporary file.
func openSeekable(path string) (source io.ReaderAt, size int64, release func() error, err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, 0, nil, phrase.Refuse(CodeUnreadable, "sheet.no_file", "file", path)
	case err == nil && info.IsDir():
		return nil, 0, nil, phrase.Refuse(CodeUnreadable, "sheet.folder", "file", path)
	}
	file, openErr := os.Open(path)
	if err != nil || openErr != nil {
		return nil, 0, nil, phrase.Refuse(CodeUnreadable, "sheet.cannot_open", "file", path)
	}
	if info.Mode().IsRegular() {
		return file, info.Size(), file.Close, nil
	}
	defer file.Close()
	spool, release, err := TemporaryFile()
	if err != nil {
		return nil, 0, nil, err
	}
	if size, err = io.Copy(spool, file); err != nil {
		return nil, 0, nil, errors.Join(err, release())
	}
	return spool, size, release, nil
}

// read finds the table. What a file is shows in its first bytes, whatever its name says.
func (f *File) read(source io.ReaderAt, size int64, want Wanted) (err error) {
	hash, start := sha256.New(), make([]byte, 4)
	if _, err := io.Copy(hash, io.NewSectionReader(source, 0, size)); err != nil {
		return err
	}
	f.Digest = hex.EncodeToString(hash.Sum(nil))
	if _, err := source.ReadAt(start, 0); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	parts := []*part{{text: &textFile{name: f.Name, source: source, size: size}}}
	switch {
	case bytes.Equal(start, []byte("\xd0\xcf\x11\xe0")):
		return phrase.Refuse(CodeUnreadable, "sheet.old_workbook", "file", f.Name)
	case bytes.Equal(start, []byte("PK\x03\x04")):
		watched := &watchedSource{ReaderAt: source, size: size, watch: want.Unpacking}
		defer watched.end(&err)
		if parts, err = f.archiveParts(watched, size); err != nil {
			return err
		}
		f.Sheets = partNames(parts)
	}
	if len(parts) == 0 {
		return phrase.Refuse(CodeUnreadable, "sheet.empty", "file", f.Name)
	}
	for _, p := range parts {
		p.examine(f.Name, want)
	}
	return f.findTable(parts, want)
}

func (f *File) findTable(parts []*part, want Wanted) (err error) {
	if form := findForm(parts, want.Known); form != nil {
		if at := slices.IndexFunc(parts, func(p *part) bool { return p.err != nil && p.text != nil && p.text.size > 0 }); at >= 0 {
			return parts[at].err // it may be the repeat that holds the catch
		}
		if leaf, err := f.chooseRepeat(form, parts, want); err != nil {
			return err
		} else if leaf != nil {
			return f.joinForm(form, leaf)
		}
	}
	if f.table, err = f.choosePart(parts, want); err != nil {
		return err
	}
	if err := f.load(f.table); err != nil {
		return err
	}
	f.Header, f.Names, f.HeaderRow, f.semicolons = f.table.cells, f.table.cells, f.table.row, f.table.delimiter == ';'
	f.Notes = append(f.Notes, f.table.notes...)
	return nil
}

// Close releases the file, and any temporary copies of its tables.
func (f *File) Close() (err error) {
	for _, release := range f.release {
		err = errors.Join(err, release())
	}
	f.release = nil
	return err
}

// Each passes over the rows below the header, other than totals, stopping at an error.
func (f *File) Each(visit func(Row) error) error {
	return f.table.each(func(row Row) error {
		if f.form != nil {
			row.Fault = f.form.faults[row.Number]
		} else if totals, err := f.isTotals(row); totals || err != nil {
			return err
		}
		return visit(row)
	})
}
