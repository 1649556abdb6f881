package annual

import (
	"slices"

	"github.com/catchbook/catchbook/logbook"
	tables "github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// units says what an annual model's amounts are in, as a method knows only numbers. It is silent unless the tables leave no doubt.
func (w writer) units(r *yearbook.Result) string {
	if !r.OnlyTables || r.Refusal != nil || w.closed(r) {
		return ""
	}
	switch r.Method {
	case "fismo", "annual-depletion": // their own sentences name the unit
		return ""
	case "production", "equilibrium-production":
		return w.productionUnits(r)
	}
	switch unit, inThousands := w.ageUnit(r); {
	case unit == "":
		return ""
	case inThousands:
		return compose.Sentences(w.T("report.units.weight", "unit", unit), w.T("report.units.thousands"))
	default:
		return w.T("report.units.weight", "unit", unit)
	}
}

func (w writer) productionUnits(r *yearbook.Result) (text string) {
	for _, t := range r.Tables {
		if t.Kind == tables.Landings {
			text = compose.Sentences(w.T("report.units.catch", "unit", t.UnitName()), text)
		} else if t.Kind == tables.Effort && r.Method == "equilibrium-production" {
			text = compose.Sentences(text, w.T("report.units.effort", "unit", t.UnitName()))
		}
	}
	return text
}

// ageUnit returns the unit of biomass, which is that of the numbers at age times that of an animal's weight; empty if in doubt.
func (w writer) ageUnit(r *yearbook.Result) (unit string, inThousands bool) {
	var counts []string
	var weights []logbook.Unit
	for _, t := range r.Tables {
		if t.Kind == tables.CatchAtAge || t.Kind == tables.NumbersAtAge {
			counts = append(counts, t.Unit)
		}
		if t.Kind.Weighs() && (t.Has("weight") || t.Has("stock_weight")) {
			weights = append(weights, t.WeightUnit)
		}
	}
	switch counts, weights = slices.Compact(counts), slices.Compact(weights); {
	case len(counts) != 1 || len(weights) != 1:
	case counts[0] == tables.Numbers:
		return string(weights[0]), false
	case counts[0] == tables.Thousands && weights[0] == logbook.Kilograms:
		return string(logbook.Tonnes), true
	case counts[0] == tables.Thousands:
		return w.T("report.units.thousands_of", "unit", string(weights[0])), true
	}
	return "", false
}
