package analysis

import (
	"context"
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

// Notes says, a sentence for each kind of gap, what was filled in or left out.
func (g Gaps) Notes(in logbook.CatchIn) []phrase.Phrase {
	var notes []phrase.Phrase
	note := func(count int, text phrase.Phrase) {
		if count > 0 {
			notes = append(notes, text)
		}
	}
	n := func(count int) float64 { return float64(count) } // so that thousands are marked
	note(g.FilledOutings, phrase.Say("analysis.gap.filled", "count", n(g.FilledOutings), "outings", n(g.Outings),
		"share", phrase.Percent(n(g.FilledOutings)/n(g.Outings))))
	note(g.OutingsWithoutEffort, phrase.Say("analysis.gap.no_median", "count", n(g.OutingsWithoutEffort)))
	if in == logbook.InWeight {
		note(g.EstimatedLines, phrase.Say("analysis.gap.weight_estimated", "count", n(g.EstimatedLines)))
		note(g.LinesWithoutMean, phrase.Say("analysis.gap.no_mean_for_weight", "count", n(g.LinesWithoutMean)))
		note(g.UnconvertedLines, phrase.Say("analysis.gap.unconverted_catch", "count", n(g.UnconvertedLines)))
	} else {
		note(g.EstimatedLines, phrase.Say("analysis.gap.count_estimated", "count", n(g.EstimatedLines), "catch", g.EstimatedCatch))
		note(g.LinesWithoutMean, phrase.Say("analysis.gap.no_mean_for_count", "count", n(g.LinesWithoutMean)))
		note(g.UnconvertedLines, phrase.Say("analysis.gap.unconverted", "count", n(g.UnconvertedLines)))
		note(g.UnweighedLines, phrase.Say("analysis.gap.unweighed", "count", n(g.UnweighedLines)))
	}
	note(g.RoughLines, phrase.Say("analysis.gap.rough", "count", n(g.RoughLines)))
	note(g.LinesWithoutCatch, phrase.Say("analysis.gap.no_catch", "count", n(g.LinesWithoutCatch)))
	note(g.OutingsWithoutCatch, phrase.Say("analysis.gap.unrated", "count", n(g.OutingsWithoutCatch)))
	note(g.LinesWithoutGear, phrase.Say("analysis.gap.no_gear", "count", n(g.LinesWithoutGear)))
	note(g.LogsWithoutLines, phrase.Say("analysis.gap.no_lines", "count", n(g.LogsWithoutLines)))
	note(g.FlaggedLogs, phrase.Say("analysis.gap.flagged", "count", n(g.FlaggedLogs)))
	return notes
}
