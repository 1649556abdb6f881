package analysis

import (
	"math"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// lengthFamily is the family of the length-based and per-recruit methods.
const lengthFamily = "length"

// sampleOptions returns what the settings give the survey and length-based methods,
// for lengths in millimetres and weights in the fishery's unit.
func sampleOptions(f *logbook.Fishery, m *assessment.Method, season logbook.Season) map[string]string {
	values, b := map[string]float64{}, f.Biology
	switch m.Name {
	case "size-summary":
		values["legal_size"], values["target"] = f.Limits.MinCarapaceMM, monthlyTarget(f)
	case cardsMethod:
		if _, month, _ := season.Opens.Civil(); season.Closes.Year() > season.Year {
			values["season_start"] = float64(month)
		}
	case baitMethod:
		if b.BaitMortality != nil {
			return map[string]string{"mortality": assessment.FormatNumber(*b.BaitMortality)}
		}
	case "lbspr":
		if b.M != nil && b.K != nil {
			values["mk"] = *b.M / *b.K
		}
	}
	if m.Family == lengthFamily {
		addLengthOptions(f, values)
	}
	options := map[string]string{}
	for name, v := range values {
		if v > 0 {
			options[name] = assessment.FormatNumber(plain.Number(v))
		}
	}
	return options
}

// OptionNotes says how to read a result whose options, as typed, are those that the settings give.
func OptionNotes(f *logbook.Fishery, m *assessment.Method, options map[string]string) (notes []phrase.Phrase) {
	given := sampleOptions(f, m, logbook.Season{})
	if v := given["lw_a"]; v != "" && v == options["lw_a"] {
		notes = append(notes, phrase.Say("tables.options.units", "unit", string(f.WeightUnit)))
	}
	if v := given["target"]; v != "" && v == options["target"] {
		notes = append(notes, phrase.Say("tables.options.target"))
	}
	return notes
}

func addLengthOptions(f *logbook.Fishery, values map[string]float64) {
	b := f.Biology
	values["min_length"], values["max_length"] = f.Limits.MinCarapaceMM, f.Limits.MaxCarapaceMM
	if b.LWA != nil {
		values["lw_a"] = logbook.Grams.Convert(*b.LWA, f.WeightUnit)
	}
	if b.MatL50 != nil {
		values["mat_l50"] = *b.MatL50
	}
	if b.MatL50 != nil && b.MatL95 != nil {
		values["mat_l95"], values["mat_slope"] = *b.MatL95, math.Log(19)/(*b.MatL95-*b.MatL50)
	}
}

// monthlyTarget returns the animals to be measured a month at all sites together, or 0.
func monthlyTarget(f *logbook.Fishery) float64 {
	at := slices.IndexFunc(f.Targets, func(t logbook.Target) bool { return t.Kind == logbook.Lengths.Name && t.Site == "" && t.Gear == "" })
	switch {
	case at < 0:
		return 0
	case f.Targets[at].Per == "quarter":
		return math.Floor(float64(f.Targets[at].Count)/3*1e6) / 1e6 // rounded down, so that the quarter's count meets it
	}
	return float64(f.Targets[at].Count)
}

// fewestToRaise is the animals that a stratum's sample needs, below which it borrows.
const fewestToRaise = "30"

// lengthTableOptions returns the options that lengths from the records need, as they come one by one and not in classes.
func lengthTableOptions(f *logbook.Fishery, m *assessment.Method, table string) map[string]string {
	if _, classed := m.Option("width"); !classed || m.Family != lengthFamily || table == "landings" {
		return nil
	}
	options := map[string]string{"width": classWidth(f)}
	if m.Name == raiseMethod {
		options["min_sample"] = fewestToRaise
	}
	return options
}

// classWidth returns a round width in millimetres that gives at least 25 classes up to linf; 5 if that is not known.
func classWidth(f *logbook.Fishery) string {
	if f.Biology.Linf == nil {
		return "5"
	}
	for _, width := range []int{100, 50, 20, 10, 5, 2} {
		if 25*float64(width) <= *f.Biology.Linf {
			return strconv.Itoa(width)
		}
	}
	return "1"
}
