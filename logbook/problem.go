package logbook

import (
	"fmt"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// The codes of the refusals that this package and those below it return.
const (
	CodeInvalid  = "invalid"   // the input is impossible
	CodeNotFound = "not_found" // there is no such thing
	CodeConflict = "conflict"  // it exists already, with other content
	CodeStale    = "stale"     // someone else changed it first
)

// Problem is one reason that a record or a setting cannot be stored.
type Problem struct {
	// Line counts a record's lines from 1; 0 is the parent, or the thing as a whole.
	Line int
	// Field is a column, or a setting's path such as "gears[2].effort".
	Field string
	// Text says what is wrong and what to do; whoever shows it adds where.
	Text phrase.Phrase
}

// Problems is an error that lists everything wrong, so that it can all be put right at once.
type Problems []Problem

// add lists a problem with a field, unless why is zero.
func (ps *Problems) add(field string, why phrase.Phrase) {
	if !why.IsZero() {
		*ps = append(*ps, Problem{Field: field, Text: why})
	}
}

func (ps Problems) Error() string {
	parts := make([]string, len(ps))
	for i, p := range ps {
		parts[i] = fmt.Sprintf("line %d, %s: %s", p.Line, p.Field, p.Text)
	}
	return strings.Join(parts, "; ")
}

// Unwrap gives the problems as one [phrase.Refusal], for callers that show a single message.
func (ps Problems) Unwrap() error {
	var text phrase.Phrase
	for i, p := range ps {
		one := p.Text
		switch {
		case p.Line > 0:
			one = phrase.Say("problem.on_line", "line", p.Line, "field", p.Field, "why", p.Text)
		case p.Field != "":
			one = phrase.Say("problem.at", "field", p.Field, "why", p.Text)
		}
		if i > 0 {
			one = phrase.Say("problem.and", "first", text, "next", one)
		}
		if text = one; i == mostProblemsInOneMessage-1 && len(ps) > i+1 {
			text = phrase.Say("problem.more", "first", text, "count", len(ps)-i-1)
			break
		}
	}
	return &phrase.Refusal{Code: CodeInvalid, Text: text}
}

const mostProblemsInOneMessage = 20

// Err returns the problems as an error, or nil if there are none.
func (ps Problems) Err() error {
	if len(ps) == 0 {
		return nil
	}
	return ps
}
