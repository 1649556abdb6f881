package analysis

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
)

// Totals is a season's catch and effort up to a date.
type Totals struct {
	Sum
	// Periods runs from the opening to the period of the date, with or without logs.
	Periods []Period
	// Gears come in the order of the settings, areas and vessels in order of name.
	// Lines that name no gear, or no area, make a group with no name.
	Gears   []Gear
	Areas   []Group
	Vessels []Vessel
	Gaps    Gaps
	// After is what was logged in the closed time that follows the season. No other figure includes it.
	After Sum

	afterGaps Gaps
	// daily is the catch of each day from the opening.
	daily []float64
	// fleets numbers the vessels of each period, and indexFleets those behind its catch rate.
	fleets, indexFleets [][]int
}

// IndexVessels returns how many vessels are behind the season's catch rate, and behind each period's.
func (t *Totals) IndexVessels() (all int, byPeriod []int) {
	for _, fleet := range t.indexFleets {
		byPeriod = append(byPeriod, len(fleet))
	}
	return len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(t.indexFleets...))))), byPeriod
}

// Sum is the catch and effort of some logs. Catch is in numbers, or in whole
// weight in the fishery's unit, and is that of all gears.
type Sum struct {
	Catch   float64 `json:"catch"`
	WholeKg float64 `json:"whole_weight_kg"`
	// IndexCatch and IndexEffort are those of the index gears, where both are known.
	IndexCatch  float64 `json:"index_catch"`
	IndexEffort float64 `json:"index_effort"`
	Logs        int     `json:"logs"`
	// Vessels is the number of different vessels behind the figures.
	Vessels int `json:"vessels"`
}

// CPUE returns the catch rate of the index gears, absent if they have no effort.
func (s Sum) CPUE() assessment.Cell { return assessment.Num(s.IndexCatch / s.IndexEffort) }

// raisedEffort is the index effort that would have taken the whole catch, so
// that catch / effort is the index catch rate. It is absent if there is no such effort.
func (s Sum) raisedEffort() assessment.Cell {
	switch {
	case s.IndexEffort == 0:
		return assessment.Cell{}
	case s.Catch == s.IndexCatch:
		return assessment.Num(s.IndexEffort)
	}
	return assessment.Num(s.IndexEffort * s.Catch / s.IndexCatch)
}

// Period is one row of a season's series.
type Period struct {
	Period int          `json:"period"`
	First  logbook.Date `json:"first"`
	Last   logbook.Date `json:"last"`
	Sum
	// Effort is that of the index gears, raised from their catch to the whole catch.
	Effort assessment.Cell `json:"effort"`
}

// Group is the part of a season's totals that goes with one name.
type Group struct {
	Name string `json:"name"`
	Sum
}

// Gear is one gear's totals; its Name is the gear's code.
type Gear struct {
	Group
	// Effort is in the gear's own unit, and includes FilledEffort.
	Effort       float64 `json:"effort"`
	FilledEffort float64 `json:"filled_effort"`
	// Median stands in for effort that was not given. It is absent if none ever was.
	Median assessment.Cell `json:"median_effort"`
}

// Vessel is one vessel's totals, with the days on which it has logs.
type Vessel struct {
	Group
	First logbook.Date `json:"first"`
	Last  logbook.Date `json:"last"`
	Days  int          `json:"days"`
}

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

// columns returns the catch and effort of some periods as package quota takes them.
func columns(periods []Period) (catch, effort []float64) {
	catch, effort = make([]float64, len(periods)), make([]float64, len(periods))
	for i, p := range periods {
		if catch[i] = p.Catch; !p.Effort.IsZero() {
			effort[i] = p.Effort.Number()
		}
	}
	return catch, effort
}
