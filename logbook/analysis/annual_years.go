package analysis

import (
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
)

// AnnualYears returns what the logbooks of each finished season come to, in the units of
// a table of landings or effort. It refuses a table in units that they cannot give.
func (a *Analyst) AnnualYears(ctx context.Context, f *logbook.Fishery, table *annual.Table) (offer annual.Offer, err error) {
	measure, err := annualMeasure(f, table)
	if err != nil {
		return offer, err
	}
	in, err := a.resolve(ctx, f, Scope{}, []*logbook.Kind{logbook.Logs})
	if err != nil {
		return offer, err
	}
	var said remarks
	for _, in.season = range in.seasons {
		season := in.season
		totals, err := a.Totals(ctx, f, season, in.asOf)
		if err != nil {
			return offer, err
		}
		var notes []phrase.Phrase
		switch value := measure(totals); {
		case totals.Logs == 0: // which is not a catch of zero
		case season.Closes >= in.asOf:
			notes = append(notes, phrase.Say("annual.note.unfinished", "closes", season.Closes))
		case math.IsNaN(value), value == 0 && totals.Gaps.MissingCatch(f.CatchIn) > 0:
			notes = append(totals.Gaps.Notes(f.CatchIn), phrase.Say("annual.note.unknown", "unit", table.Unit))
		default:
			offer.Rows = append(offer.Rows, table.Row(strconv.Itoa(season.Year), annual.Figure(value)))
			if notes = totals.Gaps.Notes(f.CatchIn); totals.After.Logs > 0 {
				notes = append(notes, phrase.Say("analysis.note.after", "count", totals.After.Logs, "closes", season.Closes))
			}
		}
		said.inSeason(in, notes)
	}
	offer.Notes = said
	return offer, nil
}

// annualMeasure returns the function that gives a season's figure for a table, or NaN if it is not known.
func annualMeasure(f *logbook.Fishery, table *annual.Table) (func(*Totals) float64, error) {
	mass, weighs := annual.Mass(table.Unit)
	size, counts := table.Count()
	switch {
	case !table.Kind.Extends():
		return nil, phrase.Refuse(logbook.CodeInvalid, "annual.cannot_extend", "name", table.Name)
	case table.Kind == annual.Effort:
		unit, indexed := f.IndexEffort()
		if !indexed {
			return nil, &phrase.Refusal{Code: logbook.CodeInvalid, Text: lacksIndexGear(f)}
		}
		if !strings.EqualFold(table.Unit, string(unit)) {
			return nil, table.MixedUnits(string(unit))
		}
		return func(t *Totals) float64 { return t.raisedEffort().Number() }, nil
	case weighs && f.CatchIn == logbook.InWeight:
		return func(t *Totals) float64 { return f.WeightUnit.Convert(t.Catch, mass) }, nil
	case f.CatchIn == logbook.InWeight:
		return nil, table.MixedUnits(string(f.WeightUnit))
	case counts:
		return func(t *Totals) float64 { return t.Catch / size }, nil
	case weighs:
		return func(t *Totals) float64 {
			if t.Gaps.UnweighedLines+t.Gaps.UnconvertedLines > 0 {
				return math.NaN()
			}
			return logbook.Kilograms.Convert(t.WholeKg, mass)
		}, nil
	}
	return nil, table.MixedUnits(annual.Numbers)
}
