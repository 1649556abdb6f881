package logbook

import (
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// State is where a stored record stands.
type State string

// The states of a record.
const (
	Active    State = "active"
	Excluded  State = "excluded"  // kept, but left out of every figure
	Confirmed State = "confirmed" // a manager has seen its flags and lets it stand
	Returned  State = "returned"  // sent back to its author to correct; it counts meanwhile
	Withdrawn State = "withdrawn" // added by an import that was undone, and so as if never entered
)

// States returns every state.
func States() []State { return []State{Active, Confirmed, Returned, Excluded, Withdrawn} }

// Counts reports whether a record in this state is part of the figures.
func (s State) Counts() bool { return s != Excluded && s != Withdrawn }

// Change says who changed something, when and why.
type Change struct {
	By string `json:"by"`
	// At is filled in by the store if it is zero.
	At  time.Time `json:"at"`
	Why string    `json:"why,omitempty"`
}

// CheckReason returns a problem, on the field "reason", unless the change says why it was made.
func (c Change) CheckReason() Problems {
	why := checkText(strings.ReplaceAll(c.Why, "\r", ""), longestReason)
	if strings.TrimSpace(c.Why) == "" {
		why = phrase.Say("change.needs_reason")
	}
	if why.IsZero() {
		return nil
	}
	return Problems{{Field: "reason", Text: why}}
}

const longestReason = 2000

// Source says which import a record came from. The zero Source is entry by hand.
type Source struct {
	Import int64
	// Row is the record's first row in the file, as a spreadsheet numbers it.
	Row int
}

// Version is a record as it stood after one change. Versions are never altered or erased.
type Version struct {
	Record
	// Number counts a record's versions from 1.
	Number int
	// Serial rises with every change to any record in the database.
	Serial int64
	State  State
	// Author entered the first version.
	Author string
	Change Change
	Source Source
}

// Verdicts returns the states that a manager may put a record in.
func Verdicts() []State { return []State{Active, Confirmed, Returned, Excluded} }

// Waiting reports whether the record has flags that no manager has ruled on.
func (v *Version) Waiting() bool { return v.State == Active && len(v.Flags) > 0 }

// Verdict returns the change that put a record in its present state, given its versions with the latest first.
func Verdict(history []*Version) Change {
	at := 0
	for at+1 < len(history) && history[at+1].State == history[0].State {
		at++
	}
	return history[at].Change
}

// Corrected returns the state that a record takes when its content changes: one that counts is judged afresh.
func (s State) Corrected() State {
	if s.Counts() {
		return Active
	}
	return s
}
