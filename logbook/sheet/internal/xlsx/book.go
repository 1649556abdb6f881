// Package xlsx streams the cells of a workbook as text.
//
// Workbooks are written with excelize, but its row iterator will not serve for
// reading: it takes damaged XML for the end of the sheet, holds whole parts in
// memory, and gives a cell's value or its display but not its format, without
// which an hour and a half (0.0625) cannot be told from a number.
package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strings"
)

// The ways in which a workbook cannot be read.
var (
	ErrDamaged  = errors.New("the workbook is damaged")
	ErrLongCell = errors.New("a cell is too long")
	ErrWide     = errors.New("a row has too many columns")
	ErrMuchText = errors.New("the workbook has too much text")
)

// MostText bounds the bytes of a workbook's distinct texts, which are held in memory.
const MostText = 128 << 20

// Book is an open workbook.
type Book struct {
	Sheets []Sheet
	// From1904 is set if serial dates count from 1904, as on old Macintoshes.
	From1904 bool

	parts   map[string]*zip.File
	formats []format // by style
	text    string   // the shared texts, end to end
	ends    []int32
}

// Sheet is one worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

type relationships struct {
	All []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

const mainPart = "xl/workbook.xml"

func partName(member *zip.File) string {
	return strings.ToLower(strings.ReplaceAll(member.Name, `\`, "/"))
}

// IsWorkbook reports whether an archive is a workbook, and unpacks nothing.
func IsWorkbook(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(member *zip.File) bool { return partName(member) == mainPart })
}

// Open reads a workbook's list of sheets, its formats and its shared texts.
func Open(archive *zip.Reader) (*Book, error) {
	b := &Book{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		b.parts[partName(part)] = part
	}
	var links relationships
	if err := b.decode("xl/_rels/workbook.xml.rels", &links); err != nil {
		return nil, err
	}
	worksheets, taken := map[string]string{}, map[string]bool{}
	for _, link := range links.All {
		target, absolute := strings.CutPrefix(strings.ToLower(link.Target), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		var err error
		switch path.Base(link.Type) {
		case "worksheet":
			worksheets[link.ID] = target
		case "styles":
			err = b.readStyles(target)
		case "sharedStrings":
			err = b.readTexts(target)
		default:
			continue
		}
		if err != nil {
			return nil, err
		}
		if taken[target] { // unpacking one part many times would get round any limit on their size
			return nil, ErrDamaged
		}
		taken[target] = true
	}
	return b, b.listSheets(worksheets)
}

func (b *Book) listSheets(worksheets map[string]string) error {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	err := b.decode(mainPart, &book)
	b.From1904 = book.Properties.From1904
	for _, s := range book.Sheets {
		if part, ok := worksheets[s.Link]; ok { // a chart has a sheet, but no cells
			b.Sheets = append(b.Sheets, Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible", part: part})
			delete(worksheets, s.Link)
		}
	}
	return err
}

func (b *Book) open(name string) (io.Reader, error) {
	if b.parts[name] == nil {
		return nil, ErrDamaged
	}
	part, err := b.parts[name].Open() // it holds nothing but memory, so need not be closed
	if err != nil {
		return nil, ErrDamaged
	}
	return part, nil
}

// decode reads one of the parts that describe a workbook, none of which is large.
func (b *Book) decode(name string, into any) error {
	const largest = 32 << 20
	part, err := b.open(name)
	if err != nil || xml.NewDecoder(io.LimitReader(part, largest)).Decode(into) != nil {
		return ErrDamaged
	}
	return nil
}

func (b *Book) readTexts(name string) error {
	in, err := b.scan(name)
	if err != nil {
		return err
	}
	var all strings.Builder
	b.ends = []int32{0}
	for {
		start, err := in.nextStart()
		if errors.Is(err, io.EOF) {
			b.text = all.String()
			return nil
		}
		if err != nil {
			return err
		}
		if start.Name.Local != "si" {
			continue
		}
		content, err := in.content("si")
		if err != nil {
			return err
		}
		all.WriteString(content.text)
		if b.ends = append(b.ends, int32(all.Len())); all.Len()+4*len(b.ends) > MostText {
			return ErrMuchText
		}
	}
}
