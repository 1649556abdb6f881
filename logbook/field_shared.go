package logbook

import "github.com/catchbook/catchbook/assessment"

// The fields that several kinds of record have.
var (
	notesField      = Field{Column: ColNotes, Type: NotesField}
	dateField       = Field{Column: ColDate, Type: DateField, Hints: Carried | Listed}
	dayOrMonthField = Field{Column: ColDate, Type: DateField, MonthAlone: true, Hints: Carried | Listed}
	vesselField     = Field{Column: ColVessel, Type: TextField, Register: Vessels, Hints: Carried | Listed}
	siteField       = Field{Column: ColSite, Type: TextField, Register: Sites, Hints: Listed}
	receiptField    = Field{Column: ColReceipt, Type: TextField}
	areaField       = Field{Column: ColArea, Type: TextField, Hints: Rare}
	speciesField    = Field{Column: ColSpecies, Type: TextField, Hints: Product | Rare, Default: func(f *Fishery) string { return f.Species }}
	gearField       = Field{Column: ColGear, Type: ChoiceField, Choices: gearChoices, Default: onlyGear}
	hoursField      = Field{Column: ColHours, Type: DurationField, bounds: assessment.AtLeast(0).AtMost(hoursADay)}
	weightField     = Field{Column: ColWeight, Type: WeightField, bounds: assessment.AtLeast(0).AtMost(1e7)}
	formField       = Field{Column: ColForm, Type: ChoiceField, Hints: Product, Choices: formChoices, Default: func(*Fishery) string { return FormWhole }}
)

const hoursADay = 24

func countField(c Column) Field {
	return Field{Column: c, Type: CountField, bounds: assessment.AtLeast(0).AtMost(1e8)}
}

func required(fd Field) Field {
	fd.Required = true
	return fd
}

func gearChoices(f *Fishery) []Choice {
	choices := make([]Choice, len(f.Gears))
	for i, g := range f.Gears {
		choices[i] = Choice{Code: g.Code, Name: g.Name}
	}
	return choices
}

func onlyGear(f *Fishery) string {
	if len(f.Gears) == 1 {
		return f.Gears[0].Code
	}
	return ""
}

var standardForms = []Choice{
	{Code: FormWhole, Spellings: []string{"entero", "entera", "live", "round"}},
	{Code: FormTail, Spellings: []string{"tails", "cola", "colas"}},
	{Code: FormHead, Spellings: []string{"heads", "head meat", "cabeza", "cabezas"}},
}

func formChoices(f *Fishery) []Choice {
	choices := standardForms[:len(standardForms):len(standardForms)]
	if _, tail := f.Forms[FormTail]; len(f.Forms) == 0 || len(f.Forms) == 1 && tail {
		return choices
	}
	for _, name := range f.FormNames()[len(standardForms):] {
		choices = append(choices, Choice{Code: name, Name: name})
	}
	return choices
}
