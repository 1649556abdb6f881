package sheet

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/sheet/internal/xlsx"
)

// codeSheet is the code of the refusal of a file in which the sheet to read must be named.
const codeSheet = "choose_sheet"

// part is one table of a file: a sheet, a member of an archive, or the whole of a CSV file.
type part struct {
	name   string
	hidden bool
	heading
	notes []phrase.Phrase
	// err says why the part cannot be read, which matters only if it is chosen.
	err error

	text      *textFile               // nil until a worksheet is loaded
	worksheet func() *worksheetReader // nil for text
	merges    []xlsx.Merge
	repeated  func(header string) bool // as in Wanted
}

// examine finds a part's encoding and header.
func (p *part) examine(file string, want Wanted) {
	p.repeated = want.Repeated
	if p.worksheet != nil {
		p.heading, p.err = bestHeading(p.worksheet(), want.Known)
	} else if p.notes, p.err = p.text.examine(); p.err == nil {
		p.heading, p.err = p.text.findHeading(want.Known)
	}
	if p.cells != nil {
		p.err = nil // a fault below the header is met again when the rows are read
	} else if p.err == nil {
		p.err = phrase.Refuse(CodeUnreadable, "sheet.empty", "file", file)
	}
	if p.above > 0 {
		p.notes = append(p.notes, phrase.Say("sheet.note.title", "row", p.row))
	}
}

// load makes a part ready to be passed over.
func (f *File) load(p *part) error {
	if p.err != nil || p.text != nil {
		return p.err
	}
	return f.spoolWorksheet(p)
}

func (p *part) isCalled(name string) bool {
	key := HeaderKey(name)
	return key != "" && (key == HeaderKey(p.name) || p.worksheet == nil && key == HeaderKey(strings.TrimSuffix(p.name, path.Ext(p.name))))
}

func partNames(parts []*part) (names []string) {
	for _, p := range parts {
		names = append(names, p.name)
	}
	return names
}

func (f *File) namedPart(parts []*part, name string) (*part, error) {
	at := slices.IndexFunc(parts, func(p *part) bool { return p.name == name })
	if at < 0 {
		at = slices.IndexFunc(parts, func(p *part) bool { return p.isCalled(name) })
	}
	if at < 0 { // ODK puts the form's name before a repeat's
		at = slices.IndexFunc(parts, func(p *part) bool { return strings.HasSuffix(p.name, "-"+name+".csv") })
	}
	if at < 0 {
		return nil, phrase.Refuse(codeSheet, "sheet.no_such_sheet", "file", f.Name, "name", name, "sheets", partNames(parts))
	}
	return parts[at], nil
}

// choosePart takes the part that was asked for, or else the only one whose headers fit.
func (f *File) choosePart(parts []*part, want Wanted) (*part, error) {
	if want.Sheet != "" && parts[0].name != "" {
		return f.namedPart(parts, want.Sheet)
	}
	filled := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.hidden || p.cells == nil })
	if len(filled) == 0 {
		return parts[0], nil
	}
	slices.SortStableFunc(filled, func(a, b *part) int { return b.known - a.known })
	// A year's sheet that lacks a column or two is as likely to be meant as the fullest.
	fitting := slices.DeleteFunc(slices.Clone(filled), func(p *part) bool { return 3*p.known < 2*filled[0].known })
	if at := slices.IndexFunc(filled, func(p *part) bool { return p.known > 0 && p.isCalled(want.Name) }); at >= 0 {
		fitting = filled[at : at+1]
	}
	if withRows := slices.DeleteFunc(slices.Clone(fitting), func(p *part) bool { return p.first == nil }); len(withRows) > 1 {
		return nil, phrase.Refuse(codeSheet, "sheet.which_sheet", "file", f.Name, "sheets", partNames(withRows))
	} else if len(withRows) == 1 {
		fitting = withRows
	}
	chosen := fitting[0]
	others := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p == chosen || p.first == nil })
	if len(others) > 0 {
		f.Notes = append(f.Notes, phrase.Say("sheet.note.sheet", "name", chosen.name, "others", partNames(others)))
	}
	return chosen, nil
}

// each passes over the rows below the header that have something in them.
func (p *part) each(visit func(Row) error) error {
	rows := p.text.rows(p.delimiter)
	merged := p.newMergeFiller()
	width, headers := 0, len(p.cells)
	for {
		cells, err := rows.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		for len(cells) < headers {
			cells = append(cells, "")
		}
		if rows.number <= p.row || isBlank(cells) || headers > 1 && slices.Equal(cells, p.cells) { // each printed page repeats the header
			continue
		}
		if width == 0 {
			width = max(len(cells), headers) // some programs end every row but the header with a delimiter
		}
		row := Row{Number: rows.number, Done: rows.done()}
		if len(cells) > headers && (len(cells) > width || !isBlank(cells[headers:])) {
			row.Fault, row.Beyond = phrase.Say("sheet.too_many_cells", "cells", len(cells), "headers", headers), cells[headers:]
		}
		if row.Cells = cells[:headers]; merged != nil {
			merged.fill(row.Number, row.Cells)
		}
		if err := visit(row); err != nil {
			return err
		}
	}
}

// isBlank takes trimmed cells.
func isBlank(cells []string) bool { return !slices.ContainsFunc(cells, isFilled) }

func isFilled(cell string) bool { return cell != "" }
