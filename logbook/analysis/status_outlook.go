package analysis

import (
	"math"

	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
)

// Basis is what a projection of the catch rests on.
type Basis string

// The bases of a projection.
const (
	// ByRule runs the rule's stock on at the effort of the last three complete periods.
	ByRule Basis = "rule"
	// ByPace carries on the mean daily catch of the last three periods' worth of days.
	ByPace Basis = "pace"
)

// Outlook says when the quota in force was, or will be, reached, counting all catch to date.
type Outlook struct {
	Reached bool `json:"reached"`
	// Date is zero if the season ends first, or if there is nothing to project from.
	Date logbook.Date `json:"date,omitzero"`
	// Basis is empty if nothing was projected.
	Basis Basis `json:"basis,omitempty"`
	// Path is the projected catch since the opening at the end of each period, up to Date or the season's end.
	Path []Projected `json:"path,omitempty"`
}

// Projected is the catch expected from the opening to the end of a day.
type Projected struct {
	Date  logbook.Date `json:"date"`
	Catch float64      `json:"catch"`
}

const recentPeriods = 3

func (s *Status) outlook(rule *quota.Rule, t *Totals) *Outlook {
	limit := s.Quota.Number()
	if quota.Reached(s.Catch, limit) {
		return &Outlook{Reached: true, Date: reachedOn(s.Opens, t.daily, limit)}
	}
	if s.Phase != UnderWay || s.Closure != nil || s.AsOf >= s.Closes {
		return &Outlook{}
	}
	basis, daily := ByRule, s.dailyByRule(rule, t)
	if daily == nil {
		basis, daily = ByPace, s.dailyByPace(t)
	}
	if daily == nil {
		return &Outlook{}
	}
	o, season, catch := &Outlook{Basis: basis}, s.Calendar(), s.Catch
	for day := s.AsOf.Add(1); day <= s.Closes && o.Date.IsZero(); day++ {
		period := season.Period(day)
		if !s.closedOn(day) {
			catch += daily(period)
		}
		if quota.Reached(catch, limit) {
			o.Date = day
		}
		if _, last := season.PeriodDates(period); day == last || day == o.Date {
			o.Path = append(o.Path, Projected{Date: day, Catch: catch})
		}
	}
	return o
}

// reachedOn returns no date for a quota of 0, which no day's catch used up.
func reachedOn(opens logbook.Date, daily []float64, limit float64) logbook.Date {
	var catch float64
	for day, more := range daily {
		if catch += more; limit > 0 && quota.Reached(catch, limit) {
			return opens.Add(day)
		}
	}
	return 0
}

// dailyByRule gives a day's catch in each period to come, or nil if the rule's model foresees none.
func (s *Status) dailyByRule(rule *quota.Rule, t *Totals) func(period int) float64 {
	if rule == nil {
		return nil
	}
	catch, effort := columns(t.Periods[:s.CompletePeriods])
	p, err := rule.Project(catch, effort, math.Inf(1))
	if err != nil || len(p.Periods) == 0 || p.Periods[0].Catch <= 0 {
		return nil
	}
	return func(period int) float64 { return p.Periods[period-s.CompletePeriods-1].Catch / float64(s.PeriodDays) }
}

// dailyByPace leaves out the days on which the fishery was closed, and is nil if nothing was caught lately.
func (s *Status) dailyByPace(t *Totals) func(period int) float64 {
	var catch, days float64
	for day := len(t.daily) - 1; day >= 0 && days < float64(recentPeriods*s.PeriodDays); day-- {
		if !s.closedOn(s.Opens.Add(day)) {
			catch, days = catch+t.daily[day], days+1
		}
	}
	if catch == 0 {
		return nil
	}
	return func(int) float64 { return catch / days }
}
