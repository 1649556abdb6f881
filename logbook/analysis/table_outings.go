package analysis

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// standInsFor returns the stand-ins that the season's totals use, for catch in a measure that need not be the fishery's own.
func (a *Analyst) standInsFor(ctx context.Context, in scope, measure logbook.CatchIn) (*standIns, error) {
	s, err := a.shelf(in.fishery)
	if err != nil {
		return nil, err
	}
	var found standIns
	err = s.read(ctx, in.season, func(b *book) { found = b.standIns(b.through(min(in.asOf, in.season.Closes))) })
	found.fishery = new(*in.fishery)
	found.fishery.CatchIn = measure
	return &found, err
}

// fishing is one outing of a log, or the whole of a receipt, worked out as the season's totals work it out.
type fishing struct {
	outing
	record *logbook.Version
	Sum
	// effort is in the gear's own unit. known says that all the catch is known, and rated that it gives an index of abundance.
	effort       float64
	known, rated bool
}

// eachFishing visits the outings in one season's logs or receipts, the closed time after it included.
func (a *Analyst) eachFishing(ctx context.Context, in scope, kind *logbook.Kind, measure logbook.CatchIn, notes *remarks, visit func(fishing, Gaps)) error {
	s, err := a.standInsFor(ctx, in, measure)
	if err != nil {
		return err
	}
	return a.eachRecord(ctx, in.only(in.season), kind, notes, func(v *logbook.Version) {
		for _, o := range outings(s.fishery, linesOf(s.fishery, v)) {
			var gaps Gaps
			one := s.workOut(v, o, &gaps)
			visit(one, gaps)
		}
	})
}

func (s *standIns) workOut(v *logbook.Version, o outing, gaps *Gaps) fishing {
	var d digest
	from := d.addOuting(s.fishery, s.forms, o)
	one := fishing{outing: o, record: v, known: s.catchKnown(from), rated: s.rated(from)}
	for i := range d.catches {
		one.add(s.catch(&d.catches[i], gaps))
	}
	for i := range d.efforts {
		effort, _ := s.effort(&d.efforts[i], gaps)
		one.effort += effort
	}
	return one
}

// addCatch adds the gaps that bear on the catch.
func (g *Gaps) addCatch(more Gaps) {
	g.EstimatedLines += more.EstimatedLines
	g.EstimatedCatch += more.EstimatedCatch
	g.LinesWithoutMean += more.LinesWithoutMean
	g.LinesWithoutCatch += more.LinesWithoutCatch
}

func (o fishing) gearCode(f *logbook.Fishery) string {
	if o.gear == noGear {
		return unknownLabel
	}
	return f.Gears[o.gear].Code
}

// named returns what an outing's lines say in a column, joined if they differ.
func (o outing) named(column logbook.Column, names spellings) string {
	var all []string
	for _, line := range o.lines {
		if text := line.Text(column); text != "" {
			all = append(all, names.of(text))
		}
	}
	slices.Sort(all)
	return strings.Join(slices.Compact(all), "+")
}

// buildOutings gives cpue-index a row for each outing of an index gear. A year is a season.
func (a *Analyst) buildOutings(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	t := assessment.NewTable("period", "date", "vessel", "fisher", "gear", "area", "site", "catch", "effort")
	f, areas, fishers := in.fishery, spellings{}, spellings{}
	var notes remarks
	var gaps Gaps
	var closed, otherGear, unrated int
	for _, in.season = range in.seasons {
		var excluded remarks
		err := a.eachFishing(ctx, in, logbook.Logs, f.CatchIn, &excluded, func(o fishing, own Gaps) {
			switch day := o.record.Date(); {
			case day > in.season.Closes:
				closed++
			case o.gear == noGear || !f.Gears[o.gear].IsIndex():
				otherGear++
			case !o.rated:
				unrated++
			default:
				gaps.addCatch(own)
				gaps.Outings, gaps.FilledOutings = gaps.Outings+own.Outings, gaps.FilledOutings+own.FilledOutings
				period := strconv.Itoa(in.season.Year)
				if in.options["period"] == "month" {
					period = monthOf(day)
				}
				t.Rows = append(t.Rows, []string{
					period, day.String(), o.record.Parent.Text(logbook.ColVessel), o.named(logbook.ColFisher, fishers), o.gearCode(f),
					o.named(logbook.ColArea, areas), o.record.Parent.Text(logbook.ColSite), assessment.FormatNumber(o.Catch), assessment.FormatNumber(o.effort),
				})
			}
		})
		if err != nil {
			return nil, nil, err
		}
		notes.inSeason(in, excluded)
	}
	notes.count("tables.outings.closed", "count", closed)
	notes.count("tables.outings.other_gear", "count", otherGear)
	notes.count("tables.outings.unrated", "count", unrated)
	notes.unfinished(in)
	return t, append(notes, gaps.Notes(f.CatchIn)...), nil
}

func monthOf(day logbook.Date) string { return day.String()[:len("2006-11")] }

// unfinished remarks on a last season that has not closed.
func (r *remarks) unfinished(in scope) {
	if in.season.Opens <= in.asOf && in.asOf < in.season.Closes {
		r.add("tables.unfinished", "season", in.season.Name(), "closes", in.season.Closes)
	}
}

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
