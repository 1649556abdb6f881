package logbook

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Logs is the logbook: one vessel's day, with a line for each fisher or trap string and product.
var Logs = &Kind{
	Name:   "logbook",
	Parent: []Field{required(dateField), required(vesselField), siteField, receiptField, notesField},
	Lines: []Field{
		{Column: ColFisher, Type: TextField, Register: Fishers, Hints: Remembered},
		hinted(gearField, Remembered),
		areaField,
		speciesField,
		ofEffort(hinted(hoursField, Totalled), EffortHours),
		ofEffort(hinted(countField(ColTraps), Totalled), EffortTraps),
		{Column: ColSoakDays, Type: NumberField, bounds: assessment.AtLeast(0).AtMost(366), Effort: EffortTraps},
		hinted(countField(ColKept), Totalled|Caught),
		hinted(countField(ColReleased), Rare),
		hinted(countField(ColBait), Rare),
		hinted(weightField, Totalled|Caught),
		hinted(formField, Remembered),
	},
	fishing: true,
	review:  reviewLog,
	twin:    logTwin,
}

func reviewLog(v *review) {
	v.flagClosedSeason(0, v.Date())
	if len(v.Lines) == 0 {
		why := phrase.Say("flag.no_catch")
		if onlyGear(v.fishery) == "" {
			why = phrase.Say("flag.no_lines")
		}
		v.flag(0, FlagNoCatch, why)
	}
	low, high := v.fishery.plausibleKg()
	for i, line := range v.Lines {
		v.flagClosedArea(i+1, line.Text(ColArea))
		if line.Text(ColGear) == "" {
			v.flag(i+1, FlagNoGear, phrase.Say("flag.no_gear"))
		}
		if v.fishery.IsCatch(line) {
			v.flagCatch(i+1, line, low, high)
		}
	}
	v.flagFishersDays()
}

// IsCatch reports whether a line counts toward catch and quota: the fishery's species, and not head meat.
func (f *Fishery) IsCatch(line Row) bool {
	return strings.EqualFold(line.Text(ColSpecies), f.Species) && line.Text(ColForm) != FormHead
}

func (v *review) flagCatch(number int, line Row, lowKg, highKg float64) {
	kept, counted := line.Number(ColKept)
	kg, weighed := line.In(ColWeight, Kilograms)
	conversion, convertible := v.fishery.Conversion(line.Text(ColForm))
	switch {
	case !counted && !weighed:
		v.flag(number, FlagNoCatch, phrase.Say("flag.no_catch"))
	case counted && weighed && (kept == 0) != (kg == 0):
		v.flag(number, FlagOddWeight, phrase.Say("flag.count_against_weight"))
	case kg > 0 && !convertible:
		v.flag(number, FlagNoConversion, phrase.Say("flag.no_conversion", "form", line.Text(ColForm)))
	case kg > 0 && kept > 0:
		if mean := conversion.WholeKg(kg, kept) / kept; mean < lowKg || mean > highKg {
			unit := v.fishery.WeightUnit
			v.flag(number, FlagOddWeight, phrase.Say("flag.odd_weight", "mean", Kilograms.Convert(max(mean, 0), unit),
				"low", Kilograms.Convert(lowKg, unit), "high", Kilograms.Convert(highKg, unit), "unit", string(unit)))
		}
	}
}

// flagFishersDays flags each named fisher once, on the line that takes them over 24 hours or the bag limit.
func (v *review) flagFishersDays() {
	type product struct{ fisher, species, form string }
	hours, kept := map[product]float64{}, map[string]float64{}
	for i, line := range v.Lines {
		fisher := line.Text(ColFisher)
		if fisher == "" {
			continue
		}
		key := product{NameKey(fisher), line.Text(ColSpecies), line.Text(ColForm)}
		before := hours[key]
		more, _ := line.Number(ColHours)
		if hours[key] += more; before <= hoursADay && hours[key] > hoursADay {
			v.flag(i+1, FlagLongDay, phrase.Say("flag.long_day", "fisher", fisher, "hours", hours[key]))
		}
		if more, _ = line.Number(ColKept); v.fishery.IsCatch(line) {
			kept[key.fisher] = v.addToBag(i+1, line.Text(ColGear), kept[key.fisher], more, 1)
		}
	}
}

// logTwin takes two logs for copies if the same vessel landed on the same day
// with the same crew and gear, even if a figure was typed differently.
func logTwin(r *Record) string {
	crew := make([]string, len(r.Lines))
	for i, line := range r.Lines {
		crew[i] = line.Text(ColFisher) + "\x00" + line.Text(ColGear)
	}
	slices.Sort(crew)
	return r.Parent.Text(ColVessel) + "\x00" + strings.Join(slices.Compact(crew), "\x00")
}
