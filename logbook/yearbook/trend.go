package yearbook

import (
	"math"
	"slices"
)

// Direction is which way an estimate has moved.
type Direction string

// The directions.
const (
	Higher  Direction = "higher"
	Lower   Direction = "lower"
	Overlap Direction = "overlap" // the intervals allow no change
)

// Change compares the standardised catch rates of two seasons.
type Change struct {
	From, To  Season
	Direction Direction
	// Share is the size of the change, as a share of the earlier rate.
	Share float64
}

// RateChanges compares the index's last season with the one before it and with its first, where they are [Season.Alike].
// A direction is given only if the two intervals do not overlap.
func (y *Year) RateChanges() (changes []Change) {
	r := y.Result(cpueIndex, Finding)
	if r == nil || r.Result == nil || r.Stale {
		return nil
	}
	t := r.Result.Table("index")
	index, lower, upper := t.Numbers("index"), t.Numbers("lower"), t.Numbers("upper")
	var rows []int
	var seasons []Season
	for _, s := range y.Seasons {
		if row := slices.Index(t.Numbers("period"), float64(s.Year)); row >= 0 && s.Whole && index[row] > 0 {
			rows, seasons = append(rows, row), append(seasons, s)
		}
	}
	last := len(rows) - 1
	for _, from := range slices.Compact([]int{last - 1, 0}) {
		if last < 1 || !seasons[from].Alike(seasons[last]) {
			continue
		}
		a, b := rows[from], rows[last]
		c := Change{From: seasons[from], To: seasons[last], Direction: Overlap, Share: math.Abs(index[b]/index[a] - 1)}
		if lower[b] > upper[a] {
			c.Direction = Higher
		} else if upper[b] < lower[a] {
			c.Direction = Lower
		}
		changes = append(changes, c)
	}
	return changes
}
