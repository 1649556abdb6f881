package reports

import (
	_ "embed"
	"fmt"
	"html/template"
	"strings"

	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/chart"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

//go:embed document.html
var blockMarkup string

// longestUnbroken is the length up to which a cell, such as a date or a season, stays on one line.
const longestUnbroken = 12

var blockTemplates = template.Must(template.New("").Funcs(template.FuncMap{
	"isNumber": func(c document.Column) bool { return c.Align == document.Right },
	"isShort":  func(text string) bool { return len(text) <= longestUnbroken },
	"percent":  func(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) },
}).Parse(blockMarkup))

// HTML returns blocks as a fragment of a page, with all their text escaped and
// no inline styles. Its headings start at h2.
func HTML(p *words.Printer, blocks ...document.Block) (template.HTML, error) {
	page := &htmlPage{p: p}
	return page.finish(page.write(blocks, compose.Entry{}))
}

// htmlPage writes blocks as HTML. In a whole document it numbers the figures and tables as the PDF does.
type htmlPage struct {
	p               *words.Printer
	out             strings.Builder
	numbering       bool
	figures, tables int
	entries         []compose.Entry
}

func (h *htmlPage) finish(err error) (template.HTML, error) {
	if err != nil {
		return "", err
	}
	return template.HTML(h.out.String()), nil //nolint:gosec // html/template wrote it
}

// write takes the entry of the heading that is the only block, or else the zero entry.
func (h *htmlPage) write(blocks []document.Block, entry compose.Entry) error {
	for _, block := range onScreen(blocks) {
		name, data := h.view(block, entry)
		if name == "" {
			return fmt.Errorf("a page cannot show a %T", block)
		}
		if err := blockTemplates.ExecuteTemplate(&h.out, name, data); err != nil {
			return err
		}
	}
	return nil
}

// onScreen returns the blocks with those for the screen only in their places.
func onScreen(blocks []document.Block) []document.Block {
	var all []document.Block
	for _, block := range blocks {
		if only, ok := block.(document.ScreenOnly); ok {
			all = append(all, onScreen(only.Blocks)...)
		} else {
			all = append(all, block)
		}
	}
	return all
}

// view returns the template that shows a block, and its data.
func (h *htmlPage) view(block document.Block, entry compose.Entry) (name string, data any) {
	switch b := block.(type) {
	case document.Heading:
		entry.Heading = b
		return "heading", headingView{entry, h.numbering}
	case document.Contents:
		return "contents", h.contents()
	case document.PageBreak:
		return "break", nil
	case document.Lead:
		return "lead", b
	case document.Paragraph:
		return "paragraph", b
	case document.Notice:
		return "notice", b
	case document.List:
		return "list", b
	case document.Facts:
		return "facts", b
	case document.Meter:
		return "meter", b
	case document.Table:
		return "table", h.table(b)
	case document.Figure:
		return "figure", h.figure(b, false)
	case document.Figures:
		views := make([]figureView, len(b.Items))
		for i, f := range b.Items {
			views[i] = h.figure(f, i < len(b.Items)/2*2)
		}
		return "figures", views
	}
	return "", nil
}

// A page holds each figure at two sizes, in CSS pixels, and document.css shows the one that suits its room.
var (
	phoneChart = chart.Size{Width: 300, Plot: 165, Text: 12}
	halfChart  = chart.Size{Width: 500, Plot: 220, Text: 13}
	wholeChart = chart.Size{Width: 960, Plot: 260, Text: 13.5}
)

type figureView struct {
	Title, Caption, Disclose string
	// Paired is set for a figure that has another beside it on a wide screen.
	Paired   bool
	Drawings template.HTML
	Table    tableView
}

func (h *htmlPage) figure(f document.Figure, paired bool) figureView {
	p := h.p
	view := figureView{
		Title: p.Say(f.Figure.Title), Caption: p.Say(f.Figure.Caption), Disclose: p.T("document.numbers_behind"), Paired: paired,
	}
	wide := wholeChart
	if paired {
		wide = halfChart
	}
	name := p.T("document.chart_of", "title", view.Title)
	//nolint:gosec // package chart escapes all text
	view.Drawings = template.HTML(chart.New(p, f.Figure, phoneChart).SVG("doc-narrow", name) + chart.New(p, f.Figure, wide).SVG("doc-wide", name))
	if f.Table != nil {
		view.Table.Table = *f.Table
	} else {
		view.Table.Table = figureTable(p, f.Figure)
	}
	if h.numbering {
		h.figures++
		view.Title = p.T("document.figure", "number", h.figures, "title", view.Title)
	}
	return view
}
