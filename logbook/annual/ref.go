package annual

import (
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// Ref names a table, or one index in a table of indices.
type Ref struct {
	Name  string `json:"name"`
	Index string `json:"index,omitempty"`
	// Version is the one that a run was given. A run is always made from the latest.
	Version int `json:"version,omitempty"`
}

// Refs are the tables that make one input of a method.
type Refs []Ref

// ParseRefs reads "Landings", "Landings+Effort" or "Landings+Indices:trap survey".
func ParseRefs(text string) (refs Refs) {
	names, index, _ := strings.Cut(text, ":")
	for name := range strings.SplitSeq(names, "+") {
		refs = append(refs, Ref{Name: plain.Line(name)})
	}
	refs[len(refs)-1].Index = plain.Line(index)
	return refs
}

// String is the inverse of [ParseRefs].
func (refs Refs) String() string {
	var parts []string
	for _, r := range refs {
		if r.Index != "" {
			r.Name += ":" + r.Index
		}
		parts = append(parts, r.Name)
	}
	return strings.Join(parts, "+")
}

// Describe names the tables for people.
func (refs Refs) Describe() phrase.Phrase {
	var parts []phrase.Phrase
	for _, r := range refs {
		part := phrase.Say("annual.ref", "name", r.Name)
		if r.Version != 0 {
			part = phrase.Say("annual.ref_version", "name", r.Name, "version", r.Version)
		}
		if r.Index != "" {
			part = phrase.Say("annual.ref_index", "table", part, "index", r.Index)
		}
		parts = append(parts, part)
	}
	return phrase.Say("annual.source", "tables", parts, "count", len(parts))
}
