package logbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Lengths are length samples: the animals measured from one landing or survey, with a line
// for each animal, or for each size and its count.
var Lengths = &Kind{
	Name: "lengths",
	Parent: []Field{
		required(dayOrMonthField), hinted(siteField, Carried),
		{Column: ColVessel, Type: TextField, Register: Vessels, Hints: Listed},
		hinted(gearField, Carried),
		{Column: ColSource, Type: TextField, Hints: Carried | Listed},
		weightOf(ColCatchWeight), weightOf(ColSampleWeight), notesField,
	},
	Lines: []Field{
		speciesField,
		{Column: ColSex, Type: ChoiceField, Choices: func(*Fishery) []Choice { return sexes }},
		lengthField(ColCarapace, ColCarapace), lengthField(ColTail, ColCarapace), hinted(lengthField(ColTotal, ColTotal), Rare),
		hinted(weightField, Rare),
		{Column: ColMaturity, Type: TextField, Hints: Rare},
		{Column: ColBerried, Type: BoolField},
		{Column: ColCount, Type: CountField, bounds: assessment.AtLeast(0).AtMost(1e8), Hints: Totalled | Rare, Default: func(*Fishery) string { return "1" }},
	},
	fishing:         true,
	KeepsBlankLines: true,
	review:          reviewLengths,
	twin:            lengthsTwin,
}

// The sexes.
const (
	SexMale    = "male"
	SexFemale  = "female"
	SexUnknown = "unknown"
)

var sexes = []Choice{
	{Code: SexMale, Spellings: []string{"m", "males", "macho", "machos"}},
	{Code: SexFemale, Spellings: []string{"f", "females", "h", "hembra", "hembras"}},
	{Code: SexUnknown, Spellings: []string{"u", "unk", "?", "i", "unsexed", "undetermined", "indeterminate", "desconocido", "indeterminado"}},
}

// Measures returns the lengths that a fishery may go by.
func Measures() []Column { return []Column{ColCarapace, ColTotal} }

func lengthField(c, measure Column) Field {
	return Field{Column: c, Type: LengthField, bounds: assessment.Above(0).AtMost(20_000), measure: measure}
}

func weightOf(c Column) Field {
	fd := hinted(weightField, Rare)
	fd.Column = c
	return fd
}

// SizeMM returns the length of the animals on a line of a length sample, in the fishery's Measure:
// as measured or, failing that, from the tail by the fishery's relation, if it has one.
func (f *Fishery) SizeMM(line Row) (mm float64, known bool) {
	if mm, known = line.In(f.Measure, Millimetres); known {
		return mm, true
	}
	tail, measured := line.In(ColTail, Millimetres)
	relation := f.Biology.CarapaceFromTail
	if !measured || relation == nil {
		return 0, false
	}
	mm = relation.Slope*tail + relation.InterceptMM
	return max(mm, 0), mm > 0
}

// Measured returns how many animals of the fishery's species have a length of any sort in a length sample.
func (f *Fishery) Measured(sample *Record) int {
	var animals float64
	for _, line := range sample.Lines {
		if f.IsCatch(line) && (line.Cell(ColCarapace) != nil || line.Cell(ColTail) != nil || line.Cell(ColTotal) != nil) {
			count, _ := line.Number(ColCount)
			animals += count
		}
	}
	return int(animals)
}

var researchWords = []string{"research", "survey", "surveys", "scientific", "independent", "investigación", "investigacion", "científico", "cientifico", "censo"} //nolint:misspell // Spanish

// IsResearch reports whether a length sample's source says that it was not taken from anyone's
// catch, so that no fishing rule applies to it. A creel or market survey samples a catch.
func IsResearch(sample *Record) bool {
	words := strings.FieldsFunc(strings.ToLower(sample.Parent.Text(ColSource)), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	return has(researchWords...) && !has("creel", "market", "port", "landing", "landings")
}

func reviewLengths(v *review) {
	if len(v.Lines) == 0 { // written out, so that an export's blank row cannot come back as an animal
		v.Lines, v.typedAt = []Row{v.checkRow(0, v.Kind.Lines, RowOf(string(ColCount), "0"))}, []int{1}
	}
	fished := v.IsFishing()
	if fished && v.fishery.SeasonAt(v.LastDay()).Closes < v.Date() {
		v.flagClosedPeriod()
	}
	catch, caught := v.Parent.In(ColCatchWeight, Kilograms)
	if sample, _ := v.Parent.In(ColSampleWeight, Kilograms); caught && sample > catch*(1+conversionNoise) {
		v.flag(0, FlagInconsistent, phrase.Say("flag.sample_over_catch"))
	}
	for i, line := range v.Lines {
		if count, _ := line.Number(ColCount); count == 0 || !v.fishery.IsCatch(line) {
			continue
		}
		if fished {
			v.flagIllegalAnimal(i+1, line)
		}
		v.flagOddAnimal(i+1, line)
	}
}

func (v *review) flagClosedPeriod() {
	if v.DayKnown() {
		v.flagClosedSeason(0, v.Date())
		return
	}
	v.flag(0, FlagClosedSeason, phrase.Say("flag.closed_month", "closed", v.fishery.SeasonAt(v.Date()).Closes))
}

// conversionNoise keeps an animal of exactly the legal size legal in any unit.
const conversionNoise = 1e-9

func (v *review) flagIllegalAnimal(number int, line Row) {
	limits, unit := v.fishery.Limits, v.fishery.LengthUnit
	shown := func(mm float64) float64 { return Millimetres.Convert(mm, unit) }
	switch mm, known := v.fishery.SizeMM(line); {
	case known && mm < limits.MinCarapaceMM*(1-conversionNoise):
		v.flag(number, FlagUndersized, phrase.Say("flag.undersized", "length", shown(mm), "limit", shown(limits.MinCarapaceMM), "unit", string(unit)))
	case known && limits.MaxCarapaceMM > 0 && mm > limits.MaxCarapaceMM*(1+conversionNoise):
		v.flag(number, FlagOversized, phrase.Say("flag.oversized", "length", shown(mm), "limit", shown(limits.MaxCarapaceMM), "unit", string(unit)))
	}
	if berried, _ := line.Bool(ColBerried); berried && limits.ProtectBerried {
		v.flag(number, FlagBerried, phrase.Say("flag.berried"))
	}
}

// An animal is odd at half as long again as the mean greatest length, or at a weight this many times off the relation.
const (
	oddLengthFactor = 1.5
	oddWeightFactor = 2
)

func (v *review) flagOddAnimal(number int, line Row) {
	if berried, _ := line.Bool(ColBerried); berried && line.Text(ColSex) == SexMale {
		v.flag(number, FlagInconsistent, phrase.Say("flag.berried_male"))
	}
	mm, known := v.fishery.SizeMM(line)
	if !known {
		return
	}
	if linf, unit := v.fishery.Biology.Linf, v.fishery.LengthUnit; linf != nil && mm > oddLengthFactor**linf {
		v.flag(number, FlagOddLength, phrase.Say("flag.odd_length", "length", Millimetres.Convert(mm, unit), "unit", string(unit)))
		return
	}
	kg, weighed := line.In(ColWeight, Kilograms)
	usual, related := v.fishery.Biology.WeightKg(mm)
	count, _ := line.Number(ColCount)
	near := func(kg float64) bool { return usual/oddWeightFactor <= kg && kg <= usual*oddWeightFactor }
	if unit := v.fishery.WeightUnit; weighed && related && !near(kg) && !near(kg/count) {
		v.flag(number, FlagOddWeight, phrase.Say("flag.odd_animal_weight",
			"weight", Kilograms.Convert(kg, unit), "usual", Kilograms.Convert(usual, unit), "unit", string(unit)))
	}
}

// lengthsTwin takes two samples for copies if they hold the same animals, and too many for that to be chance.
func lengthsTwin(r *Record) string {
	const fewest = 3
	if len(r.Lines) < fewest {
		return ""
	}
	return r.Parent.Text(ColSite) + "\x00" + linesKey(r.Lines)
}
