package logbook

import "github.com/catchbook/catchbook/assessment"

// FieldType is the kind of value that a field holds.
type FieldType string

// The types of field, with the plain form of each.
const (
	TextField     FieldType = "text"     // one line of text
	NotesField    FieldType = "notes"    // any text
	ChoiceField   FieldType = "choice"   // the code of one of the field's choices
	DateField     FieldType = "date"     // 2011-06-15
	TimeField     FieldType = "time"     // 07:30
	BoolField     FieldType = "boolean"  // true or false
	CountField    FieldType = "count"    // a whole number
	NumberField   FieldType = "number"   // 6.2
	DurationField FieldType = "duration" // hours, as 1.5
	WeightField   FieldType = "weight"   // a number with a unit
	LengthField   FieldType = "length"   // a number with a unit
)

// Numeric reports whether values of this type are numbers.
func (t FieldType) Numeric() bool {
	return t == CountField || t == NumberField || t == DurationField || t == WeightField || t == LengthField
}

// Field declares one column of a kind of record.
type Field struct {
	Column   Column
	Type     FieldType
	Required bool
	// bounds are the possible values of a number: in kilograms for a weight, in millimetres for a length.
	bounds assessment.Bounds
	// Register, if set, is the list of names that the field's values join.
	Register Register
	// Choices gives the values of a ChoiceField.
	Choices func(*Fishery) []Choice
	// Default, if set, gives the value of an empty cell; "" if this fishery has none.
	Default func(*Fishery) string
	// MonthAlone lets a DateField hold a year and month with no day, as 2006-11.
	MonthAlone bool
	// Hints say how pages present the field.
	Hints Hint
	// Effort, if set, makes the field a usual one only where a gear counts its effort that way.
	Effort EffortUnit
	// measure, if set, makes the field a usual one only in a fishery with that Measure.
	measure Column
}

// Choice is one value of a ChoiceField.
type Choice struct {
	Code string
	// Name is the fishery's own name for it; if empty, the catalogue has "choice.COLUMN.CODE".
	Name string
	// Spellings are other ways that people write it.
	Spellings []string
}

// Units returns the units that the field may be given in, or nil.
func (fd Field) Units() []Unit {
	switch fd.Type {
	case WeightField:
		return WeightUnits()
	case LengthField:
		return LengthUnits()
	default:
		return nil
	}
}

// Unit returns the unit of the field's bare numbers in a fishery, or none.
func (fd Field) Unit(f *Fishery) Unit {
	switch fd.Type {
	case WeightField:
		return f.WeightUnit
	case LengthField:
		return f.LengthUnit
	default:
		return ""
	}
}
