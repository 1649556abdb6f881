package analysis

import (
	"cmp"
	"slices"

	"github.com/catchbook/catchbook/logbook"
)

// Completeness says how far the logs can be taken for the whole fishery. Late logs look like low catch.
type Completeness struct {
	LatestLog logbook.Date `json:"latest_log,omitzero"`
	// QuietVessels have logs this season but none lately, and landed QuietShare of the catch.
	QuietVessels int     `json:"quiet_vessels"`
	QuietShare   float64 `json:"quiet_share"`
	// AbsentVessels had logs in the season before and have none in this.
	AbsentVessels int `json:"absent_vessels"`
	// Quiet and Absent name those vessels. [Status.WithoutVessels] leaves them out.
	Quiet  []QuietVessel `json:"quiet,omitempty"`
	Absent []string      `json:"absent,omitempty"`
	Gaps
}

// QuietVessel is a vessel whose logs have stopped coming.
type QuietVessel struct {
	Name    string       `json:"vessel"`
	LastLog logbook.Date `json:"last_log"`
	Logs    int          `json:"logs"`
}

// QuietAfterDays is the silence, in open days, that any vessel is allowed. One that fishes
// seldom is allowed twice the mean gap between its own logs.
const QuietAfterDays = 7

// completeness looks for silent vessels only while they could be fishing.
func (s *Status) completeness(t, previous *Totals) Completeness {
	c := Completeness{Gaps: t.Gaps}
	fishing := s.Phase == UnderWay && s.Closure == nil
	openAfter := s.openDaysAfter()
	present := make(map[string]bool, len(t.byVessel))
	for _, v := range t.byVessel {
		present[v.Name], c.LatestLog = true, max(c.LatestLog, v.Last)
		if fishing && v.isQuiet(openAfter[v.Last.Sub(s.Opens)]) {
			c.Quiet = append(c.Quiet, QuietVessel{Name: v.Name, LastLog: v.Last, Logs: v.Logs})
			if t.Catch > 0 {
				c.QuietShare += v.Catch / t.Catch
			}
		}
	}
	for _, v := range previous.byVessel {
		if fishing && openAfter[0] >= QuietAfterDays && !present[v.Name] {
			c.Absent = append(c.Absent, v.Name)
		}
	}
	slices.SortStableFunc(c.Quiet, func(a, b QuietVessel) int { return cmp.Compare(b.Logs, a.Logs) })
	c.QuietVessels, c.AbsentVessels = len(c.Quiet), len(c.Absent)
	return c
}

// openDaysAfter gives, for each day of the season so far, the number of days since on which it was not closed.
func (s *Status) openDaysAfter() []int {
	after := make([]int, max(0, min(s.AsOf, s.Closes).Sub(s.Opens)+1))
	for day := len(after) - 1; day > 0; day-- {
		if after[day-1] = after[day]; !s.closedOn(s.Opens.Add(day)) {
			after[day-1]++
		}
	}
	return after
}

func (v vesselTotals) isQuiet(silentDays int) bool {
	usualGap := float64(v.Last.Sub(v.First)) / float64(max(1, v.Days-1))
	return float64(silentDays) > max(QuietAfterDays, 2*usualGap)
}

// WithoutVessels returns a copy that names no vessel, for those who may see totals only.
func (s *Status) WithoutVessels() *Status {
	public := *s
	public.Completeness.Quiet, public.Completeness.Absent = nil, nil
	return &public
}
