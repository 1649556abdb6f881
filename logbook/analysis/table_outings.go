package analysis

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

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
