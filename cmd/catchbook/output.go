package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func (a *app) printJSON(value any) error {
	encoder := json.NewEncoder(a.stdout)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// answer prints value with --json, and otherwise a line of text.
func (a *app) answer(value any, text string) error {
	if a.json {
		return a.printJSON(value)
	}
	return printLines(a.stdout, text)
}

// show prints value with --json, and otherwise a document.
func (a *app) show(value any, doc document.Document) error {
	if a.json {
		return a.printJSON(value)
	}
	return reports.Text(a.stdout, a.words, doc)
}

// showList is show for a table, with a sentence in its place if it has no rows.
func (a *app) showList(value any, title string, table document.Table, none string) error {
	if len(table.Rows) == 0 {
		return a.answer(value, none)
	}
	return a.show(value, document.Document{Title: title, Blocks: []document.Block{table}})
}

// printNotes writes to standard error, so that standard output stays fit for a program to read.
func (a *app) printNotes(notes []phrase.Phrase) {
	for _, text := range a.sayEach(notes) {
		_ = printLines(a.stderr, text) // there is nowhere left to report a failure
	}
}

// sayEach never returns nil, so that an empty list is [] in JSON.
func (a *app) sayEach(phrases []phrase.Phrase) []string {
	texts := make([]string, len(phrases))
	for i, ph := range phrases {
		texts[i] = a.words.Say(ph)
	}
	return texts
}

// printLines blanks control characters, so that a name quoted from a file cannot steer the terminal.
func printLines(w io.Writer, text string) error {
	_, err := fmt.Fprintln(w, strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return ' '
		}
		return r
	}, text))
	return err
}
