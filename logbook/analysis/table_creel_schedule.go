package analysis

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/schedule"
)

// followSchedules gives each shift that was drawn its schedule's stratum and probability, allowing
// for those that were missed, and leaves out the shifts that a schedule could have drawn and did not.
func (a *Analyst) followSchedules(ctx context.Context, s *creelSurvey, strata spellings) error {
	days := s.in.records(logbook.Shifts)
	schedules, err := a.schedules(ctx, s.in.fishery, s.in.asOf, overlapping(days.From, days.To))
	if err != nil {
		return err
	}
	byID := s.shiftsByID() // which lacks those of a schedule's shifts that fall in another season
	var covering []*schedule.Progress
	var unplanned []string
	for _, p := range slices.Backward(schedules) {
		for _, o := range p.Shifts {
			if shift := byID[o.Record]; shift != nil {
				shift.drawnWith(strata.of(o.Stratum), o.Adjusted)
			}
		}
		s.remarkOnMissed(p)
		total := p.Total()
		if total.Worked > 0 {
			unplanned = append(unplanned, p.Unplanned...)
		}
		if total.Worked > 0 || total.Missed == 0 {
			covering = append(covering, p)
		}
	}
	unplanned = slices.DeleteFunc(unplanned, func(id string) bool { return byID[id] == nil || byID[id].drawn })
	s.shifts = slices.DeleteFunc(s.shifts, func(c *creelShift) bool { return slices.Contains(unplanned, c.ID) })
	s.notes.count("schedule.unplanned", "count", len(unplanned))
	s.remarkOnUnscheduled(covering)
	return nil
}

func (c *creelShift) drawnWith(stratum string, probability float64) {
	v := *c.Version
	v.Parent = slices.DeleteFunc(slices.Clone(v.Parent), func(cell logbook.Cell) bool { return cell.Column == logbook.ColProbability })
	v.Parent = append(v.Parent, logbook.Cell{Column: logbook.ColProbability, Text: assessment.FormatNumber(probability), Number: probability})
	c.Version, c.stratum, c.drawn = &v, stratum, true
}

func (s *creelSurvey) remarkOnMissed(p *schedule.Progress) {
	for _, t := range p.Strata {
		args := []any{"first", p.Plan.First, "stratum", phrase.Say("schedule.stratum." + t.Stratum), "worked", t.Worked, "due", t.Worked + t.Missed}
		if t.Missed > 0 && t.Worked == 0 {
			s.notes.add("schedule.note.none_worked", args...)
			s.partial = s.partial || p.Total().Worked > 0 // with none at all, its days count as unscheduled
		} else if t.Missed > 0 {
			s.notes.add("schedule.note.some_missed", args...)
		}
	}
}

// remarkOnUnscheduled counts the open days so far that no schedule covers, in each season that has a shift
// from one. The survey is partial unless a shift was worked on one of those days, which may stand for the others.
func (s *creelSurvey) remarkOnUnscheduled(covering []*schedule.Progress) {
	for _, season := range s.in.seasons {
		if !slices.ContainsFunc(s.shifts, func(c *creelShift) bool { return c.drawn && c.season == season.Year }) {
			continue
		}
		var bare []logbook.Date
		for day := season.Opens; day <= min(season.Closes, s.in.asOf); day++ {
			if !slices.ContainsFunc(covering, func(p *schedule.Progress) bool { return p.Plan.First <= day && day <= p.Until() }) {
				bare = append(bare, day)
			}
		}
		s.notes.count("schedule.note.unscheduled", "count", len(bare), "season", season.Name())
		if bare != nil && !slices.ContainsFunc(s.shifts, func(c *creelShift) bool { return slices.Contains(bare, c.Date()) }) {
			s.partial = true
		}
	}
}
