// Package document declares what a report says, once. Package reports shows
// it as a web page, a PDF or terminal text. Every string is plain text, already
// in the reader's language.
package document

import (
	"time"

	"github.com/catchbook/catchbook/assessment"
)

// Document is a whole report.
type Document struct {
	Title    string
	Subtitle string
	// Footer stands at the foot of every page, beside the page number.
	Footer string
	// Language is a code such as "en"; if empty, the printer's.
	Language string
	// Date goes in the PDF's metadata. The clock is never read, so the same
	// document always gives the same bytes.
	Date  time.Time
	Paper Paper
	// Cover, if any, gives the title a page of its own, and sets the rest as a long report: larger type, wider margins.
	Cover *Cover
	// Numbered numbers the headings: 1, 1.1, 2.
	Numbered bool
	// Draft marks every page as a draft.
	Draft  bool
	Blocks []Block
}

// Cover is what a report's first page shows besides its title and subtitle. Any of it may be empty.
type Cover struct {
	Agency string
	Logo   Logo
	// Edition and Date are in words: "Public edition", "Records to 14 February 2012".
	Edition, Date string
	// Notes stand in small type at the foot.
	Notes []string
}

// Paper is a page size.
type Paper string

// The page sizes. The zero value is A4.
const (
	A4     Paper = "A4"
	Letter Paper = "Letter"
)

// Papers returns the page sizes.
func Papers() []Paper { return []Paper{A4, Letter} }

// Block is one part of a document: a value of one of this package's types.
type Block interface{ block() }

// Tone says how the reader should take a statement.
type Tone string

// The tones. The zero value is calm.
const (
	Calm    Tone = ""
	Good    Tone = "good"
	Caution Tone = "caution"
	Danger  Tone = "danger"
)

// Heading starts a section, and is a bookmark in the PDF.
type Heading struct {
	Text string
	// Minor makes it a heading within a section.
	Minor bool
	// Unnumbered leaves it, and the headings within it, out of a document's numbering.
	Unnumbered bool
}

// Contents is a table of all the document's headings, each a link, with page numbers in a PDF.
type Contents struct{}

// PageBreak starts a new page of a PDF, unless one has just begun.
type PageBreak struct{}

// Lead is the first sentence: the answer that the reader came for.
type Lead struct {
	Tone Tone
	Text string
	// Detail, if any, follows in ordinary type.
	Detail string
}

// Paragraph is running text.
type Paragraph struct {
	Text string
	// Small sets it as a footnote.
	Small bool
}

// Notice is a warning set apart from the text.
type Notice struct {
	Tone Tone
	// Title, if any, opens the notice in bold.
	Title string
	Text  string
}

// List is a bulleted list.
type List struct{ Items []string }

// Facts is a row of key figures.
type Facts struct{ Items []Fact }

// Fact is one key figure, such as "Catch to date", "12,480", "animals".
type Fact struct{ Label, Value, Note string }

// Meter is a bar that shows a share of a total, such as catch against quota.
type Meter struct {
	Tone Tone
	// Label stands above the bar on the left, and Text, which gives the numbers in words, on the right.
	Label, Text string
	// Note, if any, stands below the bar.
	Note         string
	Value, Total float64
}

// Share returns how much of the bar is filled, from 0 to 1.
func (m Meter) Share() float64 {
	switch {
	case m.Value > 0 && m.Value >= m.Total:
		return 1
	case m.Value > 0 && m.Total > 0:
		return m.Value / m.Total
	}
	return 0
}

// Table is a table of text. It is numbered in the PDF if it has a caption.
type Table struct {
	Caption string
	Columns []Column
	Rows    [][]string
	// Note, if any, stands below the table.
	Note string
}

// Cell returns a row's text in a column; empty if the row stops short of it.
func (t Table) Cell(row, column int) string {
	if column >= len(t.Rows[row]) {
		return ""
	}
	return t.Rows[row][column]
}

// Column is one column of a table.
type Column struct {
	Heading string
	Align   Align
}

// Align is the side of its column that text keeps to.
type Align int

// The alignments: Left for words, Right for numbers.
const (
	Left Align = iota
	Right
)

// Figure is a chart. Its phrases are put into words when it is drawn.
type Figure struct {
	Figure assessment.Figure
	// Table holds the numbers behind the figure, which a page offers beneath
	// it. If nil, one is made from the figure's layers.
	Table *Table
}

// Figures sets figures two abreast where there is room.
type Figures struct{ Items []Figure }

// ScreenOnly holds blocks that a page and the terminal show and a PDF leaves out.
type ScreenOnly struct{ Blocks []Block }

func (Heading) block()    {}
func (Contents) block()   {}
func (PageBreak) block()  {}
func (Lead) block()       {}
func (Paragraph) block()  {}
func (Notice) block()     {}
func (List) block()       {}
func (Facts) block()      {}
func (Meter) block()      {}
func (Table) block()      {}
func (Figure) block()     {}
func (Figures) block()    {}
func (ScreenOnly) block() {}
