package pdf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/reports/internal/chart"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/typeface"
)

// anchor is a heading as the contents point to it. Its page is known once the strips have been dealt.
type anchor struct {
	compose.Entry
	link, page int
}

// These keep a section from starting with only its first sentence at the foot of a page.
const majorRoom, minorRoom = 130, 95

func (w *writer) heading(a *anchor) []strip {
	if a == nil {
		return nil
	}
	style, level, gap := w.major, 0, 14*w.air
	if a.Minor {
		style, gap = w.minor, 10
	}
	if a.Minor && w.inSection {
		level = 1
	}
	indent := 0.0
	if a.Number != "" {
		indent = max(27, style.Width(a.Number)+9)
	}
	strips := w.bookmarked(level, a.Label(), w.paragraph(style, a.Text, indent, 0))
	if len(strips) == 0 {
		return nil
	}
	if a.Number != "" {
		strips[0].before(func(top float64) { w.write(style, w.margin, top, a.Number) })
	}
	strips[0].anchor = a
	w.inSection = w.inSection || !a.Minor
	if w.design == report {
		strips[0].room = minorRoom
		if !a.Minor {
			strips[0].room = majorRoom
			strips = append(strips, w.headingRule())
		}
	}
	return below(gap, kept(strips))
}

func (w *writer) headingRule() strip {
	return strip{height: 6, draw: func(top float64) { w.box(w.margin, top+2, w.width, 0.8, accent) }}
}

// contents lists the headings. It keeps to one page, if need be by leaving out the minor ones.
func (w *writer) contents() []strip {
	title := w.printer.T("document.contents")
	head := below(14*w.air, kept(append(w.bookmarked(0, title, w.paragraph(w.major, title, 0, 0)), w.headingRule())))
	var all, majors []strip
	for _, a := range w.anchors {
		if !a.InContents() {
			continue
		}
		lines := w.contentsEntry(a)
		if all = append(all, lines...); !a.Minor {
			majors = append(majors, lines...)
		}
	}
	height := 0.0
	for _, s := range slices.Concat(head, all) {
		height += w.air*s.gap + s.height
	}
	if height > w.bottom-w.top {
		all = majors
	}
	return slices.Concat(head, all)
}

func (w *writer) contentsEntry(a *anchor) []strip {
	const numberWidth, pageWidth = 24, 22
	style, left, gap := textStyle{typeface.Face{Size: w.body.Size, Bold: true}, chart.Ink}, 0.0, 5.0
	if a.Minor {
		style, left, gap = noticeText, numberWidth, 0.5
	}
	indent := left + numberWidth
	if a.Minor {
		indent += 4
	}
	lines := style.wrap(a.Text, w.width-indent-2*pageWidth)
	if len(lines) == 0 {
		return nil
	}
	return []strip{{gap: gap, height: style.height(lines), draw: func(top float64) {
		last, right, page := top+style.height(lines[1:]), w.margin+w.width, strconv.Itoa(a.page)
		room := w.width - indent - style.Width(lines[len(lines)-1]) - pageWidth - 4
		leader := strings.Repeat(" .", int(room/small.Width(" .")))
		w.write(style, w.margin+left, top, a.Number)
		w.writeLines(style, w.margin+indent, top, lines)
		w.writeOnBaseline(small, right-pageWidth-small.Width(leader), last+style.Size, leader)
		w.write(style, right-style.Width(page), last, page)
		w.file.Link(w.margin, top, w.width, style.height(lines), a.link)
	}}}
}
