package entry

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// The animals measured are one text field, a line each, such as "M 82" or "f91b". The pad on the page
// only writes such lines, so a form's whole state stays in its fields and works without scripts.
// web/static/entry/animals.js reads the same lines for the histogram.

// animalsField is the name of that field.
const animalsField logbook.Column = "animals"

var (
	animalLine  = regexp.MustCompile(`^([a-z ]*?)(\d+(?:[.,]\d+)?)([a-z ]*?)(?:[x×*] *(\d+))?$`)
	animalMarks = map[rune]logbook.Cell{
		'm': {Column: logbook.ColSex, Text: logbook.SexMale},
		'f': {Column: logbook.ColSex, Text: logbook.SexFemale},
		'h': {Column: logbook.ColSex, Text: logbook.SexFemale},
		'u': {Column: logbook.ColSex, Text: logbook.SexUnknown},
		'b': {Column: logbook.ColBerried, Text: "true"},
	}
	animalMeasures = map[rune]logbook.Column{'c': logbook.ColCarapace, 't': logbook.ColTail, 'l': logbook.ColTotal}
)

// readAnimal reads one line, and reports whether it has just one meaning. A length with no mark is the usual one.
func readAnimal(text string, usual logbook.Column) (logbook.Row, bool) {
	parts := animalLine.FindStringSubmatch(strings.Join(strings.Fields(strings.ToLower(text)), " "))
	if parts == nil {
		return nil, false
	}
	row := logbook.Row{{Text: strings.Replace(parts[2], ",", ".", 1)}}
	for _, letter := range strings.ReplaceAll(parts[1]+parts[3], " ", "") {
		if measure, is := animalMeasures[letter]; is && row[0].Column == "" {
			row[0].Column = measure
		} else if mark, is := animalMarks[letter]; is && row.Cell(mark.Column) == nil {
			row = append(row, mark)
		} else {
			return nil, false
		}
	}
	row[0].Column = cmp.Or(row[0].Column, usual)
	if parts[4] != "" {
		row = append(row, logbook.Cell{Column: logbook.ColCount, Text: parts[4]})
	}
	return row, true
}

// Measures reports whether the form has the field for animals measured.
func (form *Form) Measures() bool {
	return form.Base == 0 && (form.Kind == logbook.Lengths || form.Kind == logbook.Interviews)
}

// animals returns a line of a length sample for each animal typed, or refuses the first that is wrong.
func (form *Form) animals() (rows []logbook.Row) {
	if !form.Measures() {
		return nil
	}
	today := form.Fishery.Today()
	for i, text := range strings.Split(form.Animals, "\n") {
		if text = strings.TrimSpace(text); text == "" {
			continue
		}
		row, readable := readAnimal(text, form.Fishery.Measure)
		why := phrase.Say("animals.unreadable")
		if readable {
			probe := logbook.Record{Kind: logbook.Lengths, ID: "probe", Parent: logbook.RowOf("date", today.String()), Lines: []logbook.Row{row}}
			problems := probe.Check(form.Fishery, today)
			if problems == nil {
				rows = append(rows, row)
				continue
			}
			why = problems[0].Text
		}
		const longestShown = 30
		shown := []rune(strings.ToValidUTF8(text, "?"))
		form.Refuse(0, animalsField, phrase.Say("animals.on_line", "line", i+1, "text", string(shown[:min(len(shown), longestShown)]), "why", why))
		break
	}
	return rows
}

// attachSample makes the length sample of the animals measured during a checked interview.
func (form *Form) attachSample(interview *logbook.Record, animals []logbook.Row) {
	sample := logbook.Record{Kind: logbook.Lengths, ID: logbook.InterviewSampleID(interview.ID), Lines: animals}
	sample.Parent = append(slices.DeleteFunc(slices.Clone(interview.Parent), func(c logbook.Cell) bool {
		return c.Column != logbook.ColDate && c.Column != logbook.ColSite && c.Column != logbook.ColGear
	}), logbook.Cell{Column: logbook.ColSource, Text: "creel"})
	if problems := sample.Check(form.Fishery, form.Fishery.Today()); problems != nil {
		form.Refuse(0, animalsField, problems[0].Text)
		return
	}
	var caught float64
	for _, line := range interview.Lines {
		if form.Fishery.IsCatch(line) {
			kept, _ := line.Number(logbook.ColKept)
			released, _ := line.Number(logbook.ColReleased)
			caught += kept + released
		}
	}
	// An interview with no lines caught nothing, so a catch left out would lower the catch rate.
	if measured := form.Fishery.Measured(&sample); float64(measured) > caught {
		form.Refuse(1, logbook.ColKept, phrase.Say("animals.more_than_caught", "count", measured, "caught", caught))
	}
	form.Attached = []logbook.Record{sample}
}
