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
	return w.ageUnits(r)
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

// ageUnits multiplies the unit of the numbers at age by that of an animal's weight.
func (w writer) ageUnits(r *yearbook.Result) string {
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
		return ""
	case counts[0] == tables.Numbers:
		return w.T("report.units.weight", "unit", string(weights[0]))
	case counts[0] == tables.Thousands && weights[0] == logbook.Kilograms:
		return compose.Sentences(w.T("report.units.weight", "unit", string(logbook.Tonnes)), w.T("report.units.thousands"))
	case counts[0] == tables.Thousands:
		return compose.Sentences(w.T("report.units.thousand_weights", "unit", string(weights[0])), w.T("report.units.thousands"))
	}
	return ""
}
