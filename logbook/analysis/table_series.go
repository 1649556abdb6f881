package analysis

import (
	"context"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

const seriesName = "series"

func seriesTable(periods []Period) *assessment.Table {
	t := assessment.NewTable("period", "catch", "effort")
	for _, p := range periods {
		if p.Logs > 0 || p.Catch > 0 { // a period with no logs may have a recreational catch
			t.Add(assessment.Int(p.Period), assessment.Num(p.Catch), p.Effort)
		}
	}
	return t
}

func lacksIndexGear(f *logbook.Fishery) phrase.Phrase {
	if _, indexed := f.IndexEffort(); !indexed {
		return phrase.Say("analysis.lacks.index_gear")
	}
	return phrase.Phrase{}
}

// buildSeries gives a range of seasons a season column, and leaves out those with no logs.
func (a *Analyst) buildSeries(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	if !in.several {
		return a.seasonSeries(ctx, in)
	}
	all := assessment.NewTable(append([]string{"season"}, seriesTable(nil).Columns...)...)
	var notes remarks
	for _, in.season = range in.seasons {
		table, more, err := a.seasonSeries(ctx, in)
		if err != nil {
			return nil, nil, err
		}
		for _, row := range table.Rows {
			all.Rows = append(all.Rows, append([]string{strconv.Itoa(in.season.Year)}, row...))
		}
		notes.inSeason(in, more)
	}
	return all, notes, nil
}

func (a *Analyst) seasonSeries(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	t, err := a.Totals(ctx, in.fishery, in.season, in.asOf)
	if err != nil {
		return nil, nil, err
	}
	var notes remarks
	if t.Logs == 0 {
		notes.add("analysis.note.no_logs", "season", in.season.Name())
	}
	if _, indexed := in.fishery.IndexEffort(); !indexed {
		notes.add("analysis.note.no_index")
	}
	periods, complete := t.Periods, in.season.CompletePeriods(in.asOf)
	switch unfinished := periods[complete:]; {
	case len(unfinished) == 0 || unfinished[0].Logs == 0:
	case in.forMethod:
		notes.add("analysis.note.unfinished_left_out", "period", complete+1, "last", unfinished[0].Last)
	default:
		notes.add("analysis.note.unfinished", "period", complete+1, "last", unfinished[0].Last)
	}
	if in.forMethod {
		periods = periods[:complete]
	}
	if t.After.Logs > 0 {
		notes.add("analysis.note.after", "count", t.After.Logs, "closes", in.season.Closes)
	}
	if in.recreational && t.Logs > 0 {
		if periods, err = a.addRecreational(ctx, in, periods, &notes); err != nil {
			return nil, nil, err
		}
	}
	return seriesTable(periods), append(notes, t.Gaps.Notes(in.fishery.CatchIn)...), nil
}

func depletionMethods() []string { return []string{"leslie", "delury", "depletion"} }

// TakesRecreational reports whether a method's series can have the recreational catch added to it.
func TakesRecreational(method string) bool { return slices.Contains(depletionMethods(), method) }

// addRecreational adds each period's recreational catch, and raises its effort to keep the catch rate.
// It refuses unless the whole season has an estimate: a part would pass for the whole.
func (a *Analyst) addRecreational(ctx context.Context, in scope, periods []Period, notes *remarks) ([]Period, error) {
	h, _, err := a.readRecreational(ctx, in)
	if err != nil {
		return nil, err
	}
	each, err := a.toMeasure(ctx, in, &h.Removal)
	switch {
	case err != nil:
		return nil, err
	case h.State == NotSampled:
		return nil, phrase.Refuse(assessment.MissingTable, "tables.series.not_sampled", "season", in.season.Name())
	case h.State != Estimated:
		return nil, phrase.Refuse(assessment.MissingTable, "tables.series.no_estimate", "season", in.season.Name())
	}
	periods = slices.Clone(periods)
	var added float64
	for _, p := range h.portions {
		if at := in.season.Period(p.date) - 1; in.season.Contains(p.date) && at < len(periods) {
			periods[at].Catch, added = periods[at].Catch+p.animals*each, added+p.animals*each
			periods[at].Effort = periods[at].raisedEffort()
		}
	}
	notes.add("tables.series.added", "added", added, "total", h.Amount.Number(), "source", phrase.Say("removals.from."+h.Source))
	*notes = append(*notes, h.Notes...)
	return periods, nil
}
