package analysis

import (
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Gaps counts what the logs left out, and what was done about it. An outing is
// one fisher's use of one gear in one log, or one trip where effort is in trips.
type Gaps struct {
	// Outings is the number with an index gear. FilledOutings of them gave no effort and
	// took the median, which makes FilledEffort; for OutingsWithoutEffort there was no median.
	Outings              int     `json:"outings"`
	FilledOutings        int     `json:"filled_outings"`
	FilledEffort         float64 `json:"filled_effort"`
	OutingsWithoutEffort int     `json:"outings_without_effort"`
	// OutingsWithoutCatch have an unknown catch, and so are left out of the catch rate.
	OutingsWithoutCatch int `json:"outings_without_catch"`

	// EstimatedLines took their catch, EstimatedCatch in all, from the mean weight.
	EstimatedLines int     `json:"estimated_lines"`
	EstimatedCatch float64 `json:"estimated_catch"`
	// The catch lacks these lines: with no mean weight to go on, and with neither count nor weight.
	LinesWithoutMean  int `json:"lines_without_mean_weight"`
	LinesWithoutCatch int `json:"lines_without_catch"`
	// The whole weight lacks these: in a form with no conversion (which a catch in
	// weight lacks too), and counted but not weighed where catch is in numbers.
	UnconvertedLines int `json:"unconverted_lines"`
	UnweighedLines   int `json:"unweighed_lines"`
	// RoughLines were converted to whole weight by the slope alone, for want of a count.
	RoughLines int `json:"roughly_converted_lines"`
	// LinesWithoutGear count as catch, and give no effort.
	LinesWithoutGear int `json:"lines_without_gear"`
	LogsWithoutLines int `json:"logs_without_lines"`
	FlaggedLogs      int `json:"flagged_logs"`
}

// MissingCatch returns the number of lines, and of logs with no lines, whose catch is unknown and so not in the total.
func (g Gaps) MissingCatch(in logbook.CatchIn) int {
	missing := g.LinesWithoutMean + g.LinesWithoutCatch + g.LogsWithoutLines
	if in == logbook.InWeight {
		missing += g.UnconvertedLines
	}
	return missing
}

// addCatch adds the gaps that bear on the catch.
func (g *Gaps) addCatch(more Gaps) {
	g.EstimatedLines += more.EstimatedLines
	g.EstimatedCatch += more.EstimatedCatch
	g.LinesWithoutMean += more.LinesWithoutMean
	g.LinesWithoutCatch += more.LinesWithoutCatch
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
