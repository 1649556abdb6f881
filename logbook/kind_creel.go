package logbook

import (
	"cmp"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Shifts are the sampling units of a creel survey: a site over a stretch of time, with a line for
// each instantaneous count. A shift with no counts and no interviews is still a shift worked.
var Shifts = &Kind{
	Name: "shifts",
	Parent: []Field{
		required(dateField), required(siteField),
		{Column: ColStart, Type: TimeField, Hints: Listed},
		{Column: ColEnd, Type: TimeField, Hints: Listed},
		{Column: ColStratum, Type: TextField, Hints: Listed},
		{Column: ColProbability, Type: NumberField, bounds: assessment.Above(0).AtMost(1)},
		hinted(countField(ColParties), Listed), notesField,
	},
	Lines:  []Field{{Column: ColCountTime, Type: TimeField}, countField(ColAnglers), countField(ColBoats)},
	review: reviewShift,
	twin:   func(r *Record) string { return r.Parent.Text(ColSite) + "\x00" + r.Parent.Text(ColStart) },
}

// Interviews are a creel survey's talks with fishing parties, with a line for each species.
// One with no lines caught nothing.
var Interviews = &Kind{
	Name: "interviews",
	Parent: []Field{
		required(dateField), required(hinted(siteField, Carried)),
		{Column: ColShift, Type: TextField, Hints: Carried | Rare},
		{Column: ColTime, Type: TimeField, Hints: Listed},
		{Column: ColMode, Type: TextField, Hints: Carried},
		hinted(gearField, Carried), areaField,
		{Column: ColAnglers, Type: CountField, bounds: assessment.AtLeast(1).AtMost(1e4), Hints: Listed},
		hinted(hoursField, Listed),
		{Column: ColComplete, Type: BoolField}, notesField,
	},
	Lines:       []Field{usual(speciesField), hinted(countField(ColKept), Totalled|Caught), hinted(countField(ColReleased), Totalled)},
	fishing:     true,
	OneRowAlone: true,
	review:      reviewInterview,
	twin:        interviewTwin,
}

// InterviewSampleID returns the id of the length sample that holds the animals measured during an interview.
func InterviewSampleID(interviewID string) string { return interviewID + InterviewSampleSuffix }

// InterviewSampleSuffix ends the id of a length sample that was taken during an interview.
const InterviewSampleSuffix = "~lengths"

const minutesADay = hoursADay * 60

// minutes returns a time of day as minutes since midnight, and whether it was given.
func (r Row) minutes(c Column) (int, bool) {
	t, err := time.Parse("15:04", r.Text(c))
	return t.Hour()*60 + t.Minute(), err == nil
}

// shiftSpan returns a shift's start and end in minutes from the midnight that begins its date, and
// whether both were given. An end that is not after the start is on the next day. A time that is
// not given is the edge of the day.
func shiftSpan(parent Row) (start, end int, known bool) {
	start, began := parent.minutes(ColStart)
	end, ended := parent.minutes(ColEnd)
	switch {
	case !ended:
		end = minutesADay - 1
	case began && end <= start:
		end += minutesADay
	}
	return start, end, began && ended
}

// ShiftHours returns the length of a shift, which may cross midnight, if it has a start and an end.
func ShiftHours(shift *Record) (float64, bool) {
	start, end, known := shiftSpan(shift.Parent)
	return float64(end-start) / 60, known
}

// EndsNextDay reports whether a shift crosses midnight.
func EndsNextDay(shift *Record) bool {
	_, end, _ := shiftSpan(shift.Parent)
	return end >= minutesADay
}

func reviewShift(v *review) {
	start, end, known := shiftSpan(v.Parent)
	if known && end-start == minutesADay {
		v.flag(0, FlagInconsistent, phrase.Say("flag.whole_day_shift"))
	}
	for i, line := range v.Lines {
		if at, timed := line.minutes(ColCountTime); timed && known && (at < start || at > end) && at+minutesADay > end {
			v.flag(i+1, FlagInconsistent, phrase.Say("flag.count_outside_shift", "time", line.Text(ColCountTime),
				"start", v.Parent.Text(ColStart), "end", v.Parent.Text(ColEnd)))
		}
	}
}

func reviewInterview(v *review) {
	v.flagClosedSeason(0, v.Date())
	v.flagClosedArea(0, v.Parent.Text(ColArea))
	var kept float64
	for _, line := range v.Lines {
		if n, _ := line.Number(ColKept); v.fishery.IsCatch(line) {
			kept += n
		}
	}
	anglers, _ := v.Parent.Number(ColAnglers)
	v.addToBag(0, v.Parent.Text(ColGear), 0, kept, cmp.Or(anglers, 1))
}

// interviewTwin takes two interviews for copies only if they agree to the minute: many parties fish alike and catch nothing.
func interviewTwin(r *Record) string {
	if r.Parent.Text(ColTime) == "" {
		return ""
	}
	return r.Parent.Text(ColSite) + "\x00" + r.Parent.Text(ColTime) + "\x00" + r.Parent.Text(ColAnglers) + "\x00" +
		r.Parent.Text(ColHours) + "\x00" + linesKey(r.Lines)
}
