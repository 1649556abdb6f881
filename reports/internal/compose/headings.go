package compose

import (
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/reports/document"
)

// Entry is a heading as the table of contents lists it.
type Entry struct {
	document.Heading
	// Number is such as "3" or "3.1"; empty if the heading has none.
	Number string
	// Block is the heading's place in the document's blocks.
	Block int
}

// Label returns the number and the text together.
func (e Entry) Label() string { return strings.TrimSpace(e.Number + " " + e.Text) }

// Entries returns a document's headings, in order.
func Entries(d document.Document) []Entry {
	var entries []Entry
	major, minor, counting := 0, 0, false
	for i, block := range d.Blocks {
		h, is := block.(document.Heading)
		if !is || strings.TrimSpace(h.Text) == "" {
			continue
		}
		if !h.Minor {
			counting = d.Numbered && !h.Unnumbered
		}
		e := Entry{Heading: h, Block: i}
		switch {
		case !counting || h.Unnumbered:
		case h.Minor:
			minor++
			e.Number = strconv.Itoa(major) + "." + strconv.Itoa(minor)
		default:
			major, minor = major+1, 0
			e.Number = strconv.Itoa(major)
		}
		entries = append(entries, e)
	}
	return entries
}

// InContents reports whether a table of contents lists the entry. It leaves out minor headings that have no number.
func (e Entry) InContents() bool { return !e.Minor || e.Number != "" }
