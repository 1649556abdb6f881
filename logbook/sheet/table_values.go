package sheet

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// sexes gives the sex that each spelling of male or female means.
var sexes = func() map[string]string {
	bySpelling := map[string]string{}
	field, _ := logbook.Lengths.Field(logbook.ColSex)
	for _, sex := range field.Choices(nil) {
		for _, spelling := range append([]string{sex.Code}, sex.Spellings...) {
			if sex.Code != logbook.SexUnknown {
				bySpelling[spelling] = sex.Code
			}
		}
	}
	return bySpelling
}()

// translateValues writes each sex, and each yes or no, as the methods do.
func (r *tableReader) translateValues() {
	for c, name := range r.table.Columns {
		if column := r.declared(name); column != nil && column.Type == assessment.Boolean {
			for _, cells := range r.table.Rows {
				if yes, ok := logbook.ParseYesNo(cells[c]); ok {
					cells[c] = strconv.FormatBool(yes)
				}
			}
		} else if name == sexAxis && r.sexNeedsTranslating(c) {
			for _, cells := range r.table.Rows {
				cells[c] = cmp.Or(sexes[strings.ToLower(cells[c])], cells[c])
			}
		}
	}
}

// sexNeedsTranslating reports whether a column is in Spanish or spells one sex in two ways. Otherwise
// its labels stay as they are, in the results too, unless an option asks for "male" or "female".
func (r *tableReader) sexNeedsTranslating(c int) bool {
	written, spanish := map[string]string{}, false
	for _, cells := range r.table.Rows {
		lower := strings.ToLower(cells[c])
		sex := sexes[lower]
		if sex == "" {
			continue
		}
		if earlier := written[sex]; earlier != "" && earlier != cells[c] {
			return true
		}
		written[sex], spanish = cells[c], spanish || lower[0] == 'h' || strings.HasPrefix(lower, "mac")
	}
	for _, spelling := range written {
		if r.options.names(spelling) {
			return false
		}
	}
	return spanish || r.options.names(logbook.SexMale) || r.options.names(logbook.SexFemale)
}

// compareLabels makes one label of those whose accents are only encoded differently, and
// tells of the first two that differ only in case or spacing, which a method keeps apart.
func (r *tableReader) compareLabels(c int) {
	const mostLabels = 5000 // a column with more holds remarks or ids
	composed, first, noted := map[string]string{}, map[string]string{}, false
	for _, cells := range r.table.Rows {
		label, seen := composed[cells[c]]
		if !seen && len(composed) == mostLabels {
			return
		}
		if !seen {
			label = norm.NFC.String(cells[c])
			key := logbook.NameKey(label)
			if other := first[key]; other != "" && other != label && !noted {
				noted, r.notes = true, append(r.notes, phrase.Say("sheet.note.alike", "first", other, "second", label, "column", r.headers[c]))
			}
			composed[cells[c]], first[key] = label, label
		}
		cells[c] = label
	}
}
