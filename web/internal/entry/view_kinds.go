package entry

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
)

// adapt fits an input to what its kind needs beyond the declaration.
func (v *View) adapt(w Wording, line int, in *Input) {
	column := string(in.Column) + "." + v.Kind.Name
	if line == 0 && w.Words.Has("entry.hint."+column) {
		in.Hint = w.Words.T("entry.hint." + column)
	}
	if w.Words.Has("entry.suggest." + column) {
		in.Usually = strings.Split(w.Words.T("entry.suggest."+column), "|")
	}
	_, month := logbook.ParseDate(in.Value + "-01")
	switch {
	case in.MonthAlone && month: // a date control would show it as empty
		in.Control = "text"
	case v.Kind == logbook.Cards && in.Column == logbook.ColDate:
		in.Control, in.Keyboard, in.Label = "text", "decimal", w.Words.T("entry.day_month")
		if monthFirst(v.Fishery) {
			in.Label = w.Words.T("entry.month_day")
		}
	case in.Column == logbook.ColShift && v.ShiftName != "":
		in.Control, in.Hint = "select", ""
		in.Options = []Option{{Label: w.Words.T("entry.find_shift")}, {Value: in.Value, Label: v.ShiftName, Selected: true}}
	}
}

// focusCard starts at the number, once the year that a stack of cards shares has been given.
func (v *View) focusCard() {
	if v.Parent.Text(logbook.ColYear) != "" {
		v.focus = cmp.Or(v.focus, string(logbook.ColCard))
	}
}

// Pad is the field for the animals measured, with what its script needs to know of the fishery. Zero is not known.
type Pad struct {
	Field [1]Input
	// Measures are the lengths that the buttons can write, by their marks. The fishery's own needs none, though it has Mark.
	Measures []Option
	Mark     string
	Unit     logbook.Unit
	// UnitMM is the unit in millimetres; the other lengths are in millimetres.
	UnitMM, Least, Most, Usual float64
	// Slope and Intercept give a carapace from a tail.
	Slope, Intercept float64
}

func (v *View) pad(w Wording) *Pad {
	f := v.Fishery
	field := logbook.Field{Column: animalsField, Type: logbook.TextField}
	pad := &Pad{
		Field: [1]Input{v.input(w, 0, field, logbook.Cell{Text: v.Animals}, w.Words.T("animals.label", "unit", string(f.LengthUnit)))},
		Unit:  f.LengthUnit, UnitMM: f.LengthUnit.Convert(1, logbook.Millimetres),
		Least: f.Limits.MinCarapaceMM, Most: f.Limits.MaxCarapaceMM, Usual: f.Limits.MinCarapaceMM,
	}
	for _, mark := range "ctl" {
		fd, _ := logbook.Lengths.Field(animalMeasures[mark])
		if fd.Column == f.Measure {
			pad.Mark, pad.Measures = string(mark), slices.Insert(pad.Measures, 0, Option{Label: w.Label(fd)})
		} else {
			pad.Measures = append(pad.Measures, Option{Value: string(mark), Label: w.Label(fd)})
		}
	}
	if f.Biology.Linf != nil {
		pad.Usual = cmp.Or(pad.Usual, *f.Biology.Linf/2)
	}
	if line := f.Biology.CarapaceFromTail; line != nil {
		pad.Slope, pad.Intercept = line.Slope, line.InterceptMM
	}
	return pad
}

// LinesRare reports whether the lines are one step away, as on a length sample whose animals go in the pad.
func (v *View) LinesRare() bool {
	return v.Pad != nil && v.Kind == logbook.Lengths && !slices.ContainsFunc(v.Lines, func(l Line) bool { return !v.untouched(l) })
}
