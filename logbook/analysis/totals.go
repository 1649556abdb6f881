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
	// Gears come in the order of the settings, and areas in order of name.
	// Lines that name no gear, or no area, make a group with no name.
	Gears []Gear
	Areas []Group
	Gaps  Gaps
	// After is what was logged in the closed time that follows the season. No other figure includes it.
	After Sum

	afterGaps Gaps
	// byVessel is in order of name.
	byVessel []vesselTotals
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

// vesselTotals has the days on which a vessel has logs.
type vesselTotals struct {
	Group
	First, Last logbook.Date
	Days        int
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
