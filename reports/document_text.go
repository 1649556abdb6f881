package reports

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/typeface"
	"github.com/catchbook/catchbook/reports/words"
)

const (
	terminalWidth = 100
	meterWidth    = 40
)

// Text writes a document for a terminal. A figure appears only if it was given
// a table, and then as that table.
func Text(w io.Writer, p *words.Printer, doc document.Document) error {
	parts := []string{underlined(doc.Title, "=") + wrapped("", doc.Subtitle)}
	for _, block := range onScreen(doc.Blocks) {
		text, err := textBlock(p, block)
		if err != nil {
			return err
		}
		parts = append(parts, text)
	}
	_, err := io.WriteString(w, spaced(append(parts, wrapped("", doc.Footer))))
	return err
}

func textBlock(p *words.Printer, block document.Block) (string, error) {
	var parts []string
	switch b := block.(type) {
	case document.Heading:
		return underlined(b.Text, "-"), nil
	case document.Contents, document.PageBreak:
		return "", nil
	case document.Lead:
		return wrapped("", b.Text+" "+b.Detail), nil
	case document.Paragraph:
		return wrapped("", b.Text), nil
	case document.Notice:
		return wrapped("! ", b.Title+" "+b.Text), nil
	case document.List:
		for _, item := range b.Items {
			parts = append(parts, wrapped("- ", item))
		}
		return strings.Join(parts, ""), nil
	case document.Facts:
		table := document.Table{Columns: make([]document.Column, 3)}
		for _, f := range b.Items {
			table.Rows = append(table.Rows, []string{f.Label, f.Value, f.Note})
		}
		return textTable(table), nil
	case document.Meter:
		filled := int(math.Floor(b.Share() * meterWidth))
		bar := "[" + strings.Repeat("#", filled) + strings.Repeat(".", meterWidth-filled) + "] "
		return wrapped("", b.Label) + bar + oneLine(b.Text) + "\n" + wrapped("", b.Note), nil
	case document.Table:
		return textTable(b), nil
	case document.Figure:
		return textFigure(p, b), nil
	case document.Figures:
		for _, f := range b.Items {
			parts = append(parts, textFigure(p, f))
		}
		return spaced(parts), nil
	}
	return "", fmt.Errorf("a terminal cannot show a %T", block)
}

func textFigure(p *words.Printer, f document.Figure) string {
	if f.Table == nil {
		return ""
	}
	table := *f.Table
	table.Caption = p.Say(f.Figure.Title)
	return textTable(table)
}

// spaced joins the parts that are not empty, with a blank line between.
func spaced(parts []string) string {
	var b strings.Builder
	for _, part := range parts {
		if part != "" && b.Len() > 0 {
			b.WriteByte('\n')
		}
		b.WriteString(part)
	}
	return b.String()
}

// oneLine also drops control characters, so that users' text cannot steer the terminal.
func oneLine(text string) string {
	return strings.Join(typeface.Words(text), " ")
}

func underlined(text, rule string) string {
	if text = oneLine(text); text == "" {
		return ""
	}
	return text + "\n" + strings.Repeat(rule, uniseg.StringWidth(text)) + "\n"
}

// wrapped breaks text into lines that hang from a marker.
func wrapped(marker, text string) string {
	var b strings.Builder
	for _, line := range breakLines(text, terminalWidth-len(marker)) {
		b.WriteString(marker + line + "\n")
		marker = strings.Repeat(" ", len(marker))
	}
	return b.String()
}

// breakLines never breaks a word, so a line may be wider than asked.
func breakLines(text string, width int) []string {
	var lines []string
	for word := range strings.SplitSeq(oneLine(text), " ") {
		switch last := len(lines) - 1; {
		case word == "":
		case last >= 0 && uniseg.StringWidth(lines[last])+1+uniseg.StringWidth(word) <= width:
			lines[last] += " " + word
		default:
			lines = append(lines, word)
		}
	}
	return lines
}
