package recordjson

import (
	"encoding/json"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// history is what a stored record has beyond its columns.
type history struct {
	Version int           `json:"version"`
	State   logbook.State `json:"state"`
	Flags   []flag        `json:"flags"`
	Author  string        `json:"author"`
	Change  change        `json:"change"`
}

type flag struct {
	Code    string `json:"code"`
	Line    int    `json:"line,omitempty"`
	Message string `json:"message"`
}

// change is nested so that sending a record back does not repeat the last edit's reason.
type change struct {
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason,omitempty"`
}

// Encode writes a stored record with its measures in the fishery's units. say puts its flags into words.
// [Decode] reads the result back as the same record.
func Encode(f *logbook.Fishery, v *logbook.Version, say func(phrase.Phrase) string) (json.RawMessage, error) {
	out := appendString([]byte(`{"id":`), v.ID)
	out = append(appendCells(out, f, v.Kind, v.Parent), `,"lines":[`...)
	for _, line := range v.Lines {
		out = append(appendCells(append(separate(out), '{'), f, v.Kind, line), '}')
	}
	h := history{v.Number, v.State, []flag{}, v.Author, change{v.Change.By, v.Change.At, v.Change.Why}}
	for _, fl := range v.Flags {
		h.Flags = append(h.Flags, flag{fl.Code, fl.Line, say(fl.Text)})
	}
	rest, err := json.Marshal(h)
	if err != nil {
		return nil, err
	}
	return append(append(out, "],"...), rest[1:]...), nil
}

func appendCells(out []byte, f *logbook.Fishery, kind *logbook.Kind, row logbook.Row) []byte {
	for _, cell := range row {
		field, _ := kind.Field(cell.Column)
		out = append(appendString(separate(out), string(cell.Column)), ':')
		if field.Type.Numeric() || field.Type == logbook.BoolField {
			out = append(out, cell.TextIn(field.Unit(f))...)
		} else {
			out = appendString(out, cell.Text)
		}
	}
	return out
}

// separate adds a comma unless an object or an array has just begun.
func separate(out []byte) []byte {
	if last := out[len(out)-1]; last == '{' || last == '[' {
		return out
	}
	return append(out, ',')
}

func appendString(out []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string always can be
	return append(out, quoted...)
}
