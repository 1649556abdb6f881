package sheet

import (
	"archive/zip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/sheet/internal/xlsx"
)

// archiveParts lists the sheets of a workbook, or the tables in any other ZIP archive.
func (f *File) archiveParts(source io.ReaderAt, size int64) ([]*part, error) {
	archive, err := zip.NewReader(source, size)
	if err != nil {
		return nil, refuseDamaged(f.Name)
	}
	var tables []*zip.File
	var unpacked uint64 // archive/zip holds each member to the size that it declares
	isWorkbook := xlsx.IsWorkbook(archive)
	for _, member := range archive.File {
		name := strings.ToLower(member.Name)
		isTable := slices.Contains([]string{".csv", ".tsv"}, path.Ext(name)) &&
			!strings.HasPrefix(name, "media/") && !strings.HasPrefix(path.Base(name), "._")
		if isTable {
			tables = append(tables, member)
		}
		if isTable || isWorkbook { // a workbook may keep a sheet under any name
			unpacked += min(member.UncompressedSize64, mostUnpacked+1)
		}
	}
	if unpacked > mostUnpacked {
		return nil, refuseUnpacked(f.Name)
	}
	var book *xlsx.Book
	if isWorkbook {
		book, err = xlsx.Open(archive)
	}
	switch {
	case err != nil:
		return nil, workbookError(err, f.Name, 0)
	case len(tables) > mostParts || book != nil && len(book.Sheets) > mostParts:
		return nil, phrase.Refuse(CodeUnreadable, "sheet.too_many_parts", "file", f.Name, "most", mostParts)
	case book != nil:
		return f.workbookParts(book), nil
	case tables == nil:
		return nil, phrase.Refuse(CodeUnreadable, "sheet.no_tables", "file", f.Name)
	}
	return f.unpack(tables)
}

func refuseDamaged(file string) error {
	return phrase.Refuse(CodeUnreadable, "sheet.damaged", "file", file)
}

// unpack copies tables end to end into one temporary file, so that no name in the archive is ever a path.
func (f *File) unpack(members []*zip.File) (parts []*part, err error) {
	out, err := f.newSpool()
	if err != nil {
		return nil, err
	}
	for _, member := range members {
		start := out.size
		in, err := member.Open()
		if err != nil {
			return nil, refuseDamaged(f.Name)
		}
		if _, err := io.Copy(out, in); err != nil && out.err == nil {
			return nil, refuseDamaged(f.Name)
		}
		section, err := out.from(start)
		if err != nil {
			return nil, err
		}
		parts = append(parts, &part{name: member.Name, text: &textFile{name: member.Name, source: section, size: section.Size()}})
	}
	return parts, nil
}

func (f *File) workbookParts(book *xlsx.Book) (parts []*part) {
	f.workbook, f.from1904 = true, book.From1904
	for _, s := range book.Sheets {
		parts = append(parts, &part{name: s.Name, hidden: s.Hidden, worksheet: func() *worksheetReader {
			rows, err := book.Rows(s, xlsx.Limits{Columns: mostColumns, RowBytes: longestRow})
			return &worksheetReader{name: f.Name, rows: rows, err: err}
		}})
	}
	return parts
}

// worksheetReader reads a sheet straight from its workbook.
type worksheetReader struct {
	name string
	rows *xlsx.Rows
	err  error
}

func (r *worksheetReader) row() int { return r.rows.Number }

func (r *worksheetReader) next() (cells []string, err error) {
	if r.err == nil {
		cells, r.err = r.rows.Next()
	}
	if slices.ContainsFunc(cells, isTooLong) {
		r.err = xlsx.ErrLongCell
	}
	return cells, workbookError(r.err, r.name, r.rows.Number)
}

func workbookError(err error, file string, row int) error {
	switch {
	case errors.Is(err, xlsx.ErrDamaged):
		return refuseDamaged(file)
	case errors.Is(err, xlsx.ErrWide):
		return refuseWideRow(file, row)
	case errors.Is(err, xlsx.ErrMuchText), errors.Is(err, xlsx.ErrLongCell) && row == 0:
		return phrase.Refuse(CodeUnreadable, "sheet.too_much_text", "file", file, "most", xlsx.MostText/megabyte)
	case errors.Is(err, xlsx.ErrLongCell):
		return refuseLongCell(file, row)
	}
	return err
}

// spoolWorksheet copies a sheet to a temporary CSV file, which is many times quicker to pass over again.
func (f *File) spoolWorksheet(p *part) error {
	out, err := f.newSpool()
	if err != nil {
		return err
	}
	in := p.worksheet()
	var line []byte
	for written := 0; ; written++ {
		cells, err := in.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		for in.row() > p.row && len(p.cells) < len(cells) { // no cell of a sheet can slip, so this column merely has no header
			p.cells = append(p.cells, "")
		}
		for line = line[:0]; written < in.row()-1; written++ {
			line = append(line, '\n')
		}
		line = append(appendCells(line, cells), '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	p.merges = in.rows.Merges
	slices.SortFunc(p.merges, func(a, b xlsx.Merge) int { return a.First - b.First })
	p.text, err = out.text()
	p.delimiter = ','
	return err
}
