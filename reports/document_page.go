package reports

import (
	"cmp"
	"encoding/base64"
	"html/template"

	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/digits"
	"github.com/catchbook/catchbook/reports/words"
)

// Page returns a whole document as a fragment of a page: its cover, any draft
// mark, linked contents, and the same section, figure and table numbers as its PDF.
func Page(p *words.Printer, doc document.Document) (template.HTML, error) {
	page := &htmlPage{p: p, entries: compose.Entries(doc)}
	return page.finish(page.writeWhole(doc))
}

type openingView struct {
	document.Document
	DraftMark, DraftNote string
	Logo                 template.URL
}

func (h *htmlPage) writeWhole(doc document.Document) error {
	doc.Language = cmp.Or(doc.Language, h.p.Language())
	opening := openingView{Document: doc, DraftMark: h.p.T("document.draft"), DraftNote: h.p.T("document.draft_note")}
	if doc.Cover != nil {
		opening.Logo = LogoURL(doc.Cover.Logo)
	}
	if err := blockTemplates.ExecuteTemplate(&h.out, "opening", opening); err != nil {
		return err
	}
	entryAt := map[int]compose.Entry{}
	for _, e := range h.entries {
		entryAt[e.Block] = e
	}
	for i, block := range doc.Blocks {
		// What the PDF leaves out takes no number, so that the two agree.
		_, screenOnly := block.(document.ScreenOnly)
		h.numbering = !screenOnly
		if err := h.write(doc.Blocks[i:i+1], entryAt[i]); err != nil {
			return err
		}
	}
	return blockTemplates.ExecuteTemplate(&h.out, "closing", doc)
}

// LogoURL returns an address that holds the logo itself, so that a stored page needs no other file. It is empty for no logo.
func LogoURL(logo document.Logo) template.URL {
	if len(logo) == 0 {
		return ""
	}
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(logo)) //nolint:gosec // base64 holds nothing to escape
}

type headingView struct {
	compose.Entry
	Linked bool
}

type contentsView struct {
	Title   string
	Entries []compose.Entry
}

func (h *htmlPage) contents() contentsView {
	view := contentsView{Title: h.p.T("document.contents")}
	for _, e := range h.entries {
		if e.InContents() {
			view.Entries = append(view.Entries, e)
		}
	}
	return view
}

type tableView struct {
	document.Table
	pads [][]string
}

// Pad returns the unseen text that lines a cell's number up with its column.
func (t tableView) Pad(row, column int) string {
	if t.pads == nil {
		return ""
	}
	return t.pads[column][row]
}

func (h *htmlPage) table(t document.Table) tableView {
	view := tableView{Table: t}
	if !h.numbering || len(t.Columns) == 0 {
		return view
	}
	if t.Caption != "" {
		h.tables++
		view.Caption = h.p.T("document.table", "number", h.tables, "title", t.Caption)
	}
	for i := range t.Columns {
		view.pads = append(view.pads, digits.Padding(h.p, t, i))
	}
	return view
}
