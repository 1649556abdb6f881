package analysis

import "github.com/catchbook/catchbook/assessment/phrase"

// remarks say what a table left out or filled in.
type remarks []phrase.Phrase

func (r *remarks) add(key string, namesAndValues ...any) {
	*r = append(*r, phrase.Say(key, namesAndValues...))
}

// count adds a remark about n things, unless there are none.
func (r *remarks) count(key, name string, n int, namesAndValues ...any) { //nolint:unparam // the catalogue's test reads the name at each call
	if n > 0 {
		r.add(key, append(namesAndValues, name, float64(n))...)
	}
}

// inSeason adds remarks, which name their season if the scope has several.
func (r *remarks) inSeason(in scope, more []phrase.Phrase) {
	for _, note := range more {
		if in.several {
			note = phrase.Say("analysis.note.in_season", "season", in.season.Name(), "note", note)
		}
		*r = append(*r, note)
	}
}

// unfinished remarks on a last season that has not closed.
func (r *remarks) unfinished(in scope) {
	if in.season.Opens <= in.asOf && in.asOf < in.season.Closes {
		r.add("tables.unfinished", "season", in.season.Name(), "closes", in.season.Closes)
	}
}
