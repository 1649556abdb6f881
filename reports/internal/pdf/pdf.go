// Package pdf typesets a document with fpdf. Each block is cut into strips as
// wide as the text, and the strips are then dealt onto pages. Lengths are in points.
package pdf

import (
	"bytes"
	"cmp"
	"image/color"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"

	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/chart"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/typeface"
	"github.com/catchbook/catchbook/reports/words"
)

const (
	margin     = 42
	blockGap   = 9
	headingGap = 4
	family     = "sans"
)

// strip is a slice of a block that is never split between pages.
type strip struct {
	// gap is the space above it, unless it starts a page.
	gap, height float64
	// keep holds it on the same page as the next strip.
	keep bool
	// header, if any, is drawn first when the strip starts a page.
	header []strip
	// room is the least that must be left of a page for it to start there.
	room float64
	// newPage makes it start a page.
	newPage bool
	anchor  *anchor
	draw    func(top float64)
}

type writer struct {
	design
	file    *fpdf.Fpdf
	printer *words.Printer
	// width is that of the text, and bottom is as far down a page as it may reach.
	width, bottom   float64
	figures, tables int
	inSection       bool
	anchors         []*anchor
}

// Write writes a document as a PDF. The same document gives the same bytes.
func Write(out io.Writer, p *words.Printer, doc document.Document) error {
	w := newWriter(p, doc, fpdf.OrientationPortrait)
	strips, err := w.strips(doc)
	if err != nil {
		return err
	}
	pages, first := paginate(strips, w.top, w.bottom), 1
	if doc.Cover != nil {
		w.file.AddPage()
		w.cover(doc)
		first = 2
	}
	for i, page := range pages {
		for _, s := range page {
			if s.anchor != nil {
				s.anchor.page = first + i
				w.file.SetLink(s.anchor.link, s.top, first+i)
			}
		}
	}
	for i, page := range pages {
		w.file.AddPage()
		if doc.Draft {
			w.draftMark()
		}
		for _, s := range page {
			s.draw(s.top)
		}
		w.footer(doc.Footer, first+i, first+len(pages)-1)
	}
	return w.file.Output(out)
}

// strips cuts everything but the cover into strips.
func (w *writer) strips(doc document.Document) ([]strip, error) {
	var strips []strip
	if doc.Cover == nil {
		strips = w.title(doc)
	}
	anchorAt := map[int]*anchor{}
	for _, e := range compose.Entries(doc) {
		anchorAt[e.Block] = &anchor{Entry: e, link: w.file.AddLink()}
		w.anchors = append(w.anchors, anchorAt[e.Block])
	}
	var previous document.Block
	afterBreak := false
	for i, block := range doc.Blocks {
		more, err := w.block(block, anchorAt[i])
		if err != nil {
			return nil, err
		}
		if _, is := block.(document.PageBreak); is {
			afterBreak = true
		}
		if len(more) == 0 {
			continue
		}
		more[0].newPage = afterBreak
		if previous != nil {
			w.join(previous, block, &strips[len(strips)-1], more)
		}
		strips, previous, afterBreak = append(strips, more...), block, false
	}
	for i := range strips {
		strips[i].gap *= w.air
	}
	return strips, nil
}

// join settles how the last strip of one block meets the strips of the next.
func (w *writer) join(before, after document.Block, last *strip, next []strip) {
	first := &next[0]
	standClear := func() {
		if w.design == report {
			first.gap = max(first.gap, blockGap)
		}
	}
	switch b := before.(type) {
	case document.Heading:
		first.gap, first.newPage = headingGap, false
		if note, is := after.(document.Paragraph); is && note.Small {
			kept(next) // it belongs to the heading, and would not save it from being stranded
		}
	case document.Table, document.Figure, document.Figures:
		standClear()
	case document.Paragraph:
		if b.Small {
			standClear()
		} else if _, warns := after.(document.Notice); warns {
			last.keep = true // a result is not to be read without its warning
		}
	}
}

func newWriter(p *words.Printer, doc document.Document, orientation string) *writer {
	f := fpdf.New(orientation, "pt", string(cmp.Or(doc.Paper, document.A4)), "")
	f.SetAutoPageBreak(false, 0)
	f.SetCatalogSort(true)
	date := doc.Date
	if date.IsZero() {
		date = time.Unix(0, 0).UTC() // fpdf would read the clock
	}
	f.SetCreationDate(date)
	f.SetModificationDate(date)
	f.SetTitle(typeface.Printable(doc.Title), true)
	f.SetCreator("Catchbook", true)
	f.SetLang(cmp.Or(doc.Language, p.Language()))
	// fpdf writes into a font's bytes as it embeds them, so each document takes a copy.
	f.AddUTF8FontFromBytes(family, "", bytes.Clone(typeface.Face{}.TTF()))
	f.AddUTF8FontFromBytes(family, "B", bytes.Clone(typeface.Face{Bold: true}.TTF()))
	f.SetFont(family, "", body.Size)
	f.SetLineJoinStyle("round")
	width, height := f.GetPageSize()
	d := designOf(doc)
	return &writer{design: d, file: f, printer: p, width: width - 2*d.margin, bottom: height - d.foot}
}

type placedStrip struct {
	strip
	top float64
}

// paginate starts a new page before any run of kept-together strips that does
// not fit. A run taller than a page is split where the page ends.
func paginate(strips []strip, top, bottom float64) [][]placedStrip {
	pages, y := [][]placedStrip{nil}, top
	place := func(s strip) {
		last := len(pages) - 1
		if len(pages[last]) > 0 {
			y += s.gap
		}
		pages[last] = append(pages[last], placedStrip{s, y})
		y += s.height
	}
	for i, s := range strips {
		need := s.gap + s.height
		if startsRun := i == 0 || !strips[i-1].keep; startsRun {
			if run := runHeight(strips[i:]); run <= bottom-top {
				need = run
			}
		}
		if y > top && (s.newPage || y+max(need, s.room) > bottom) {
			pages, y = append(pages, nil), top
			for _, h := range s.header {
				place(h)
			}
		}
		place(s)
	}
	return pages
}

func runHeight(strips []strip) (height float64) {
	for _, s := range strips {
		if height += s.gap + s.height; !s.keep {
			break
		}
	}
	return height
}

func (w *writer) footer(text string, page, pages int) {
	top := w.bottom + 12
	number := w.printer.T("document.page", "page", page, "pages", pages)
	w.box(w.margin, top, w.width, 0.5, chart.Grid)
	w.write(small, w.margin+w.width-small.Width(number), top+4, number)
	room := w.width - small.Width(number) - 20
	lines := small.wrap(text, room)
	if len(lines) > 2 {
		lines = []string{lines[0], small.Shorten(lines[1]+" "+lines[2], room)}
	}
	w.writeLines(small, w.margin, top+4, lines)
}

func (w *writer) box(x, y, width, height float64, colour color.NRGBA) {
	w.file.SetFillColor(channels(colour))
	w.file.Rect(x, y, width, height, "F")
}

func channels(c color.NRGBA) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }
