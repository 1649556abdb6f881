package analysis

import (
	"context"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// buildEffortSamples takes the logs as a sample of the landings on receipts. Effort is
// in the gears' unit if they all have the same one, and otherwise in trips.
func (a *Analyst) buildEffortSamples(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	f, t := in.fishery, assessment.NewTable("year", "gear", "catch", "effort")
	unit := f.Gears[0].Effort
	if slices.ContainsFunc(f.Gears, func(g logbook.FishingGear) bool { return g.Effort != unit }) {
		unit = logbook.EffortTrips
	}
	var notes remarks
	notes.add("tables.effort.units", "weight", string(f.WeightUnit), "effort", phrase.Say("tables.effort."+string(unit)))
	var unusable int
	for _, in.season = range in.seasons {
		gears, err := a.sampleEffort(ctx, in, unit, &notes, &unusable)
		if err != nil {
			return nil, nil, err
		}
		for _, code := range slices.Sorted(maps.Keys(gears)) {
			t.Add(assessment.Int(in.season.Year), assessment.Str(code), assessment.Num(gears[code].Catch), assessment.Num(gears[code].effort))
		}
	}
	notes.count("tables.effort.unusable", "count", unusable)
	return t, notes, nil
}

// sampleEffort adds up a season by gear. It takes a log's use of a gear whole or not at all.
func (a *Analyst) sampleEffort(ctx context.Context, in scope, unit logbook.EffortUnit, notes *remarks, unusable *int) (map[string]fishing, error) {
	type trip struct{ log, gear string }
	var order []trip
	trips := map[trip]*fishing{}
	var own remarks
	err := a.eachFishing(ctx, in, logbook.Logs, logbook.InWeight, &own, func(o fishing, _ Gaps) {
		key := trip{o.record.ID, o.gearCode(in.fishery)}
		if trips[key] == nil {
			trips[key], order = &fishing{known: o.gear != noGear}, append(order, key)
		}
		sum := trips[key]
		sum.Catch, sum.effort, sum.known = sum.Catch+o.Catch, sum.effort+o.effort, sum.known && o.known
		if unit == logbook.EffortTrips {
			sum.effort = 1
		}
	})
	notes.inSeason(in, own)
	gears := map[string]fishing{}
	for _, key := range order {
		one, sum := trips[key], gears[key.gear]
		if !one.known || one.effort == 0 {
			*unusable++
			continue
		}
		sum.Catch, sum.effort = sum.Catch+one.Catch, sum.effort+one.effort
		gears[key.gear] = sum
	}
	return gears, err
}

// buildReceiptTotals gives each season's whole weight on receipts.
func (a *Analyst) buildReceiptTotals(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	t := assessment.NewTable("year", "catch")
	var notes remarks
	for _, in.season = range in.seasons {
		l, err := a.readLanded(ctx, in, logbook.Receipts, logbook.InWeight)
		if err != nil {
			return nil, nil, err
		}
		if notes.inSeason(in, l.notes); l.records {
			t.Add(assessment.Int(in.season.Year), assessment.Num(plain.Number(l.total)))
		}
	}
	notes.unfinished(in)
	return t, notes, nil
}
