// Package compose holds what the writers and typesetters of every document share.
package compose

import (
	"slices"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/words"
)

// Absent stands in a cell for a figure that does not exist, which is neither zero nor withheld.
const Absent = "–"

// Sentences joins those that are not empty.
func Sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(all), func(text string) bool { return text == "" }), " ")
}

// Columns returns a column of names and then columns of numbers.
func Columns(first string, numbers ...string) []document.Column {
	all := []document.Column{{Heading: first}}
	for _, heading := range numbers {
		all = append(all, NumberColumn(heading))
	}
	return all
}

// NumberColumn returns a column that keeps to the right.
func NumberColumn(heading string) document.Column {
	return document.Column{Heading: heading, Align: document.Right}
}

// WithUnit heads a column or an axis: "Catch (animals)".
func WithUnit(quantity, unit phrase.Phrase) phrase.Phrase {
	return phrase.Say("status.with_unit", "quantity", quantity, "unit", unit)
}

// Whole writes a catch or an effort in whole units, without turning some into none.
func Whole(p *words.Printer, v float64) string {
	if v < 10 {
		return p.Number(v)
	}
	return p.Fixed(v, 0)
}

// Dated returns the [document.Document.Date] of a document of that day.
func Dated(day logbook.Date) time.Time {
	year, month, date := day.Civil()
	return time.Date(year, month, date, 0, 0, 0, 0, time.UTC)
}
