package logbook

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Surveys are counts made apart from the fishery: a visual search of an area, or a check of
// post-larval collectors, with a line for each species and stage. No fishing rule applies to them.
var Surveys = &Kind{
	Name: "surveys",
	Parent: []Field{
		required(dayOrMonthField), required(siteField),
		{Column: ColZone, Type: TextField, Hints: Carried | Listed},
		{Column: ColMethod, Type: TextField, Hints: Carried | Listed},
		{Column: ColHectares, Type: NumberField, bounds: assessment.Above(0).AtMost(1e8), Hints: Listed},
		{Column: ColCollectors, Type: CountField, bounds: assessment.AtLeast(1).AtMost(1e6), Hints: Listed}, notesField,
	},
	Lines:           []Field{speciesField, {Column: ColStage, Type: TextField}, required(hinted(countField(ColCount), Totalled))},
	KeepsBlankLines: true,
	review: func(v *review) {
		if len(v.Lines) == 0 {
			v.refuse(0, "lines", phrase.Say("survey.no_lines"))
		}
	},
	twin: surveyTwin,
}

// surveyTwin takes two surveys for copies if all but their notes agree and something was seen: empty transects are all alike.
func surveyTwin(r *Record) string {
	for _, line := range r.Lines {
		if count, _ := line.Number(ColCount); count > 0 {
			return linesKey([]Row{r.Parent.Only(r.Kind.Parent[:len(r.Kind.Parent)-1])}) + linesKey(r.Lines)
		}
	}
	return ""
}
