package transfer

import (
	"io"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// Template writes a blank file for a kind of record, in which each measure's header names the fishery's
// unit. A workbook offers each column's choices, and has a second sheet that explains the columns in the words that say gives.
func Template(w io.Writer, format sheet.Format, f *logbook.Fishery, kind *logbook.Kind, say func(phrase.Phrase) string) error {
	layout := layoutOf(kind)
	for i, fd := range fileFields(kind) {
		if unit := fd.Unit(f); unit != "" {
			layout.Header[i] += "_" + string(unit)
		}
		layout.Choices = append(layout.Choices, choiceCodes(f, fd))
	}
	layout.GuideName, layout.Guide = say(phrase.Say("dictionary.sheet")), append([][]string{dictionaryHeader}, dictionaryOf(f, kind, say)...)
	out, err := format.NewWriter(w, layout)
	if err != nil {
		return err
	}
	return out.Close()
}

func choiceCodes(f *logbook.Fishery, fd logbook.Field) (codes []string) {
	if fd.Type == logbook.BoolField {
		return []string{"true", "false"}
	}
	if fd.Choices != nil {
		for _, c := range fd.Choices(f) {
			codes = append(codes, c.Code)
		}
	}
	return codes
}

var dictionaryHeader = []string{"column", "belongs_to", "type", "unit", "required", "values", "meaning"}

// dictionaryOf describes each column of a kind's file.
func dictionaryOf(f *logbook.Fishery, kind *logbook.Kind, say func(phrase.Phrase) string) (rows [][]string) {
	for _, fd := range fileFields(kind) {
		owner, meaning := phrase.Say("dictionary.line"), say(phrase.Say("dictionary.column."+meaningKey(kind, fd.Column)))
		if kind.OnParent(fd.Column) {
			owner = phrase.Say("dictionary.record")
		}
		if value := fd.DefaultIn(f); value != "" {
			meaning += " " + say(phrase.Say("dictionary.default", "value", value))
		}
		rows = append(rows, []string{
			string(fd.Column), say(owner), say(phrase.Say("dictionary.type." + string(fd.Type))), string(fd.Unit(f)),
			strconv.FormatBool(fd.Required), strings.Join(choiceCodes(f, fd), ", "), meaning,
		})
	}
	return rows
}

// meaningKey tells apart the few columns whose meaning depends on the kind.
func meaningKey(kind *logbook.Kind, c logbook.Column) string {
	if kind == logbook.Lengths && c == logbook.ColWeight || kind == logbook.Shifts && c == logbook.ColAnglers ||
		kind == logbook.Surveys && c == logbook.ColCount || kind == logbook.Interviews && c == logbook.ColHours {
		return string(c) + "." + kind.Name
	}
	return string(c)
}
