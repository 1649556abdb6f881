package logbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Frame is the size of what a sample was drawn from, by which the sample is raised to a total:
// the [Cards] sold in a year, or the [Shifts] that could have been worked in a stratum in a season.
type Frame struct {
	Kind *Kind `json:"-"`
	// Year is a calendar year for cards, and a season's opening year for shifts.
	Year int `json:"year"`
	// Stratum is empty for cards.
	Stratum string `json:"stratum,omitempty"`
	// Size is nil in a change that withdraws the figure.
	Size   *int   `json:"size"`
	Change Change `json:"change"`
}

// defaultStratum is the stratum of a shift that names none.
const defaultStratum = "all"

// StratumOf returns the stratum of a shift.
func StratumOf(shift *Record) string { return cmp.Or(shift.Parent.Text(ColStratum), defaultStratum) }

// ParseFrame reads a frame as it was typed; an empty size withdraws the figure. Its problems are on
// the fields "year", "stratum" and "size".
func ParseFrame(f *Fishery, kind *Kind, year, stratum, size string) (Frame, Problems) {
	frame := Frame{Kind: kind}
	var problems Problems
	season, err := f.ParseSeason(strings.TrimSpace(year))
	if frame.Year = season.Year; err != nil || kind == Cards && strings.TrimSpace(year) != strconv.Itoa(season.Year) {
		problems.add("year", phrase.Say("frame.bad_year", "value", shown(year)))
	}
	count := Field{Type: CountField, bounds: assessment.AtLeast(0).AtMost(1e9)}
	if kind == Shifts {
		frame.Stratum, count.bounds = cmp.Or(oneLine(strings.TrimSpace(stratum)), defaultStratum), assessment.AtLeast(1).AtMost(1e9)
		problems.add("stratum", checkText(frame.Stratum, LongestText))
	}
	if cell := (Cell{Text: strings.TrimSpace(size)}); cell.Text != "" {
		problems.add("size", count.parseNumber(f, &cell))
		frame.Size = new(int(cell.Number))
	}
	return frame, problems
}

// Frames are the changes to one kind's frames, in the order that they were made.
type Frames []Frame

// Size returns the figure that holds for a year and a stratum, in any case and spacing, if there is one.
func (fs Frames) Size(year int, stratum string) (int, bool) {
	for _, frame := range slices.Backward(fs) {
		if frame.Year == year && NameKey(frame.Stratum) == NameKey(stratum) {
			if frame.Size == nil {
				break
			}
			return *frame.Size, true
		}
	}
	return 0, false
}

// Current returns the frames that hold, each with a size, in order of year and stratum.
func (fs Frames) Current() Frames {
	current := Frames{}
	for _, frame := range fs {
		current = slices.DeleteFunc(current, func(old Frame) bool { return old.Year == frame.Year && NameKey(old.Stratum) == NameKey(frame.Stratum) })
		if frame.Size != nil {
			current = append(current, frame)
		}
	}
	slices.SortFunc(current, func(a, b Frame) int { return cmp.Or(a.Year-b.Year, strings.Compare(a.Stratum, b.Stratum)) })
	return current
}
