package web

import (
	"html/template"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/words"
)

// methodFormView is the data of the template "assessment_form".
type methodFormView struct {
	Form         *form
	Method       string
	Title, About string
	// Moved asks for a second look at a form whose filled-in values changed as it was sent.
	Moved bool
	// Basis holds the choice of seasons and of saved runs, on which the rest depends.
	Basis         []formField
	Inputs        []inputView
	First, Others []formField
	// OthersOpen shows the less usual options, as one of them has been changed or is wrong.
	OthersOpen bool
	Varied     []formOption
	Hidden     []formOption
}

type inputView struct {
	Name         string
	Source, File formField
	Columns      template.HTML
}

// render shows the form, with the refusal of what it asked for if there is one.
func (f *methodForm) render(refusal error) error {
	status := http.StatusOK
	if refusal != nil {
		status = f.r.statusLogged(refusal)
		f.place(refusal)
	} else if len(f.Errors) > 0 {
		status = http.StatusUnprocessableEntity
	}
	v := methodFormView{
		Form: f.form, Method: f.method.Name, Title: f.words.MethodTitle(f.method), About: f.words.MethodAbout(f.method),
		Moved: f.moved && !f.Values.Has("refresh"), Basis: f.basisFields(),
	}
	for _, table := range f.method.Tables {
		input, err := f.inputView(table)
		if err != nil {
			return err
		}
		v.Inputs = append(v.Inputs, input)
	}
	f.addOptions(&v)
	for _, name := range slices.Sorted(maps.Keys(f.Values)) {
		if strings.HasPrefix(name, offeredField) || strings.HasPrefix(name, keptField) || strings.HasPrefix(name, keptNameField) {
			v.Hidden = append(v.Hidden, formOption{Label: name, Value: f.Get(name)})
		}
	}
	return f.r.renderStatus(status, "assessment_form", v)
}

// withChosen makes a select of a field, keeping a value that is not among its usual choices.
func withChosen(field formField, choices []formOption) formField {
	if field.Value != "" && !slices.ContainsFunc(choices, func(o formOption) bool { return o.Value == field.Value }) {
		choices = append(choices, formOption{Value: field.Value, Label: field.Value})
	}
	return field.Choose(choices)
}

func (f *methodForm) basisFields() []formField {
	var seasons []formOption
	since := []formOption{{Label: f.words.T("assessments.since.none")}, {Value: everySeason, Label: f.words.T("assessments.since.all")}}
	several := analysis.SpanOf(f.method.Name) != analysis.OnlyOne
	if several {
		seasons = append(seasons, formOption{Value: latestSeason, Label: f.words.T("assessments.season.latest")})
	}
	for i, s := range f.holdings.Seasons() {
		year := strconv.Itoa(s.Year)
		if seasons = append(seasons, formOption{Value: year, Label: s.Name()}); i > 1 {
			since = append(since, formOption{Value: year, Label: f.words.T("assessments.since.back_to", "season", s.Name())})
		}
	}
	fields := []formField{withChosen(f.Field("season", "assessments.season"), seasons)}
	if several {
		fields = append(fields, withChosen(f.Field("since", "assessments.since"), since))
	}
	if analysis.TableNames(f.method.Name) != nil {
		fields = append(fields, f.Field("as_of", "assessments.as_of").As("date"))
	}
	if analysis.TakesRecreational(f.method.Name) {
		choices := []formOption{{Label: f.words.T("tables.series.without")}, {Value: "true", Label: f.words.T("tables.series.with")}}
		fields = append(fields, f.Field(recreationalField, "tables.series.field").Choose(choices))
	}
	for _, feeder := range f.feeders {
		field := f.Field(feedField+feeder.From, "assessments.from")
		field.Label = f.words.T("assessments.from_of", "method", f.words.T(feeder.From+".title"))
		choices := []formOption{{Label: f.words.T("assessments.from.none")}}
		for _, run := range feeder.Runs {
			choices = append(choices, formOption{Value: runs.FormatID(run.ID), Label: f.r.runChoice(run)})
		}
		if len(choices) > 1 || field.Value != "" {
			fields = append(fields, withChosen(field, choices))
		}
	}
	return fields
}

func (f *methodForm) inputView(table assessment.TableSpec) (v inputView, err error) {
	v.Name, v.Source = table.Name, f.Field(sourceField+table.Name, "assessments.table").As("radios", f.sourceChoices(table))
	if v.Source.Label = f.words.T("document.input", "table", table.Name); table.Optional {
		v.Source.Label = f.words.T("document.input_optional", "table", table.Name)
	}
	if about, ok := f.words.Label(f.method, words.InputTable, table.Name); ok {
		v.Source.Hint = about
	}
	if v.File = f.Field(fileField+table.Name, "assessments.file"); f.Get(keptField+table.Name) != "" {
		v.File.Hint = f.words.T("assessments.file.kept", "file", f.Get(keptNameField+table.Name))
	}
	v.Columns, err = reports.HTML(f.words, reports.ColumnsHelp(f.words, f.method, table))
	return v, err
}

// usualOptions is how many of the options that a method declares first are shown without asking.
const usualOptions = 4

func (f *methodForm) addOptions(v *methodFormView) {
	var usual []formField
	v.Varied = []formOption{{Label: f.words.T("assessments.vary.none")}}
	for i, o := range f.method.Options {
		field := f.optionField(o)
		_, touched := f.spec.Options[o.Name]
		switch _, filled := f.offered[o.Name]; {
		case o.Required:
			v.First = append(v.First, field)
		case filled || i < usualOptions || slices.Contains(f.method.Common, o.Name):
			usual = append(usual, field)
		default:
			v.Others, v.OthersOpen = append(v.Others, field), v.OthersOpen || touched || field.Error != ""
		}
		label, _ := f.words.Label(f.method, words.OptionLabel, o.Name)
		v.Varied = append(v.Varied, formOption{Value: o.Name, Label: label})
	}
	v.First = append(v.First, usual...)
}

func (f *methodForm) optionField(o assessment.Option) formField {
	name := optionField + o.Name
	field := formField{Name: name, Type: "text", Value: f.Values.Get(name), Error: f.Errors[name]}
	if field.Label, _ = f.words.Label(f.method, words.OptionLabel, o.Name); o.Required {
		field.Label = f.words.T("assessments.required", "label", field.Label)
	}
	var hints []string
	if help, ok := f.words.Label(f.method, words.OptionHelp, o.Name); ok {
		hints = append(hints, help)
	}
	if choices := f.optionChoices(o); choices != nil {
		field = withChosen(field, choices)
	} else if o.List && len(o.Choices) > 0 {
		hints = append(hints, f.words.T("assessments.choices", "choices", o.Choices))
	} else if o.List && o.Type == assessment.Number {
		hints = append(hints, f.words.T("assessments.list_of_numbers"))
	} else if o.List {
		hints = append(hints, f.words.T("assessments.list"))
	}
	if offered, ok := f.offered[o.Name]; ok && offered.Origin == runs.Fed {
		hints = append(hints, f.words.T("assessments.offered.run", "id", runs.FormatID(offered.Run), "value", f.shown(o, offered.Value)))
	} else if ok {
		hints = append(hints, f.words.T("assessments.offered.settings", "value", f.shown(o, offered.Value)))
	}
	field.Hint = strings.Join(hints, " ")
	return field
}

// optionChoices returns nil for an option that is typed.
func (f *methodForm) optionChoices(o assessment.Option) (choices []formOption) {
	switch {
	case o.List:
	case o.Type == assessment.Boolean:
		choices = []formOption{{Value: "true", Label: f.words.T("document.yes")}, {Value: "false", Label: f.words.T("document.no")}}
	default:
		for _, choice := range o.Choices {
			label, _ := f.words.Label(f.method, words.Value, choice)
			choices = append(choices, formOption{Value: choice, Label: label})
		}
	}
	if choices != nil && o.Default == "" {
		choices = slices.Insert(choices, 0, formOption{Label: f.words.T("assessments.not_set")})
	}
	return choices
}
