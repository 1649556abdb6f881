package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// creelSurvey is the shifts of some seasons, each with its interviews.
type creelSurvey struct {
	in     scope
	shifts []*creelShift
	frames logbook.Frames
	// partial says that some of the fishing is known to have had no chance of being sampled, or a whole stratum was missed.
	partial bool
	notes   remarks
}

type creelShift struct {
	*logbook.Version
	season  int
	stratum string
	parties []party
	// untimed counts the finished parties whose interviews give no hours, and so cannot be used.
	untimed int
	// drawn says that the shift is one of a stored schedule's.
	drawn bool
}

// party is one interview that can be used.
type party struct {
	logbook.Row
	kept     float64
	released assessment.Cell
}

func creelTable(name string) buildFunc {
	return func(a *Analyst, ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
		s, err := a.readCreel(ctx, in)
		if err != nil {
			return nil, nil, err
		}
		if s.shifts == nil && in.forMethod {
			return nil, nil, phrase.Refuse(assessment.TooFewObservations, "tables.creel.no_shifts")
		}
		switch name {
		case "shifts":
			return s.shiftsTable(), s.notes, nil
		case "strata":
			return s.strataTable()
		case "counts":
			return s.countsTable()
		}
		return s.interviewsTable(), nil, nil
	}
}

func (a *Analyst) readCreel(ctx context.Context, in scope) (*creelSurvey, error) {
	frames, err := a.store.Frames(ctx, in.fishery, logbook.Shifts)
	if err != nil {
		return nil, err
	}
	s, names := &creelSurvey{in: in}, spellings{}
	for _, frame := range frames.Current() {
		if frame.Stratum = names.of(frame.Stratum); in.seasons[0].Year <= frame.Year && frame.Year <= in.season.Year {
			s.frames = append(s.frames, frame)
		}
	}
	err = a.eachRecord(ctx, in, logbook.Shifts, &s.notes, func(v *logbook.Version) {
		s.shifts = append(s.shifts, &creelShift{Version: v, season: in.seasonOf(v), stratum: names.of(logbook.StratumOf(&v.Record))})
	})
	if err != nil {
		return nil, err
	}
	if err := a.followSchedules(ctx, s, names); err != nil {
		return nil, err
	}
	if missed := s.unsampled(); missed != nil && s.byProbability() { // without probabilities the method refuses
		s.notes.add("tables.creel.unsampled", "strata", missed)
		s.partial = true
	}
	return s, a.readInterviews(ctx, s)
}

func (s *creelSurvey) shiftsByID() map[string]*creelShift {
	byID := map[string]*creelShift{}
	for _, shift := range s.shifts {
		byID[shift.ID] = shift
	}
	return byID
}

// readInterviews reads a day beyond each end of the scope, since a shift may cross midnight.
func (a *Analyst) readInterviews(ctx context.Context, s *creelSurvey) error {
	f, within := s.in.fishery, s.in.records(logbook.Interviews)
	filter := s.in.records(logbook.Shifts)
	filter.From, filter.To = filter.From.Add(-1), filter.To.Add(1)
	near, err := a.store.Records(ctx, f, filter)
	if err != nil {
		return err
	}
	roster, byID := logbook.NewRoster(near), s.shiftsByID()
	var excluded, unplaced, untimed, blank int
	filter.Kind, filter.From, filter.States = logbook.Interviews, within.From, logbook.Verdicts()
	err = a.store.EachRecord(ctx, f, filter, func(v *logbook.Version) error {
		found := roster.ShiftOf(&v.Record)
		switch {
		case found == nil && v.Date() > within.To, found != nil && byID[found.ID] == nil:
		case !v.State.Counts():
			excluded++
		case found == nil:
			unplaced++
		case v.Parent.Cell(logbook.ColHours) == nil:
			if untimed++; finished(v.Parent) {
				byID[found.ID].untimed++
			}
		default:
			p, keptBlank := partyOf(f, v)
			if byID[found.ID].parties = append(byID[found.ID].parties, p); keptBlank {
				blank++
			}
		}
		return nil
	})
	s.notes.count("tables.excluded", "count", excluded, "kind", phrase.Say("kind."+logbook.Interviews.Name))
	s.notes.count("tables.creel.unplaced", "count", unplaced)
	s.notes.count("tables.creel.untimed", "count", untimed)
	s.notes.count("tables.creel.kept_blank", "count", blank)
	return err
}

func finished(interview logbook.Row) bool {
	complete, given := interview.Bool(logbook.ColComplete)
	return complete || !given
}

func partyOf(f *logbook.Fishery, v *logbook.Version) (p party, keptBlank bool) {
	p.Row = v.Parent
	var released float64
	for _, line := range v.Lines {
		if !f.IsCatch(line) {
			continue
		}
		kept, counted := line.Number(logbook.ColKept)
		p.kept, keptBlank = p.kept+kept, keptBlank || !counted
		if n, given := line.Number(logbook.ColReleased); given {
			released += n
			p.released = assessment.Num(released)
		}
	}
	return p, keptBlank
}

// label keeps the strata of different seasons apart.
func (s *creelSurvey) label(season int, stratum string) assessment.Cell {
	if len(s.in.seasons) > 1 {
		stratum = s.in.fishery.Season(season).Name() + " " + stratum
	}
	return assessment.Str(stratum)
}

func (c *creelShift) hasProbability() bool { return c.Parent.Cell(logbook.ColProbability) != nil }

// byProbability reports whether any shift says what its chance of being drawn was.
func (s *creelSurvey) byProbability() bool {
	return slices.ContainsFunc(s.shifts, (*creelShift).hasProbability)
}

// byFrame reports whether any shift is raised to its stratum's possible shifts, which are those of a whole season.
func (s *creelSurvey) byFrame() bool {
	return slices.ContainsFunc(s.shifts, func(c *creelShift) bool { return !c.hasProbability() })
}

func (s *creelSurvey) shiftsTable() *assessment.Table {
	worked, drawn := map[assessment.Cell]float64{}, map[assessment.Cell]bool{}
	for _, c := range s.shifts {
		label := s.label(c.season, c.stratum)
		worked[label], drawn[label] = worked[label]+1, drawn[label] || c.hasProbability()
	}
	t := assessment.NewTable("shift", "stratum", "prob", "parties", "hours", "date", "site")
	for _, c := range s.shifts {
		label, prob := s.label(c.season, c.stratum), cellOf(c.Parent.Number(logbook.ColProbability))
		if units, known := s.frames.Size(c.season, c.stratum); known && !drawn[label] && s.byProbability() {
			prob = assessment.Num(worked[label] / float64(units))
		}
		t.Add(assessment.Str(c.ID), label, prob, c.partiesFinished(), cellOf(logbook.ShiftHours(&c.Record)),
			assessment.Str(c.Date().String()), assessment.Str(c.Parent.Text(logbook.ColSite)))
	}
	return t
}

// partiesFinished keeps a party whose interview cannot be used among those that fished.
func (c *creelShift) partiesFinished() assessment.Cell {
	if n, given := c.Parent.Number(logbook.ColParties); given || c.untimed == 0 {
		return cellOf(n, given)
	}
	n := c.untimed
	for _, p := range c.parties {
		if finished(p.Row) {
			n++
		}
	}
	return assessment.Int(n)
}

// unsampled names the strata that have possible shifts, and none worked.
func (s *creelSurvey) unsampled() (names []string) {
	for _, frame := range s.frames {
		if !slices.ContainsFunc(s.shifts, func(c *creelShift) bool { return c.season == frame.Year && c.stratum == frame.Stratum }) {
			names = append(names, s.label(frame.Year, frame.Stratum).String())
		}
	}
	return names
}

// strataTable has no rows if the shifts have probabilities.
func (s *creelSurvey) strataTable() (*assessment.Table, []phrase.Phrase, error) {
	t := assessment.NewTable("stratum", "units")
	var notes remarks
	for _, c := range s.shifts {
		if _, known := s.frames.Size(c.season, c.stratum); !known && !c.hasProbability() {
			return nil, nil, phrase.Refuse(assessment.MissingTable, "tables.creel.no_frame", "stratum", c.stratum, "season", s.in.fishery.Season(c.season).Name())
		}
	}
	if s.byProbability() {
		return t, nil, nil
	}
	for _, frame := range s.frames {
		t.Add(s.label(frame.Year, frame.Stratum), assessment.Int(*frame.Size))
	}
	if len(t.Rows) > 0 && s.in.asOf < s.in.season.Closes {
		notes.add("tables.creel.whole_season", "season", s.in.season.Name(), "closes", s.in.season.Closes)
	}
	return t, notes, nil
}

func (s *creelSurvey) interviewsTable() *assessment.Table {
	t := assessment.NewTable("shift", "anglers", "hours", "kept", "released", "complete", "gear", "mode", "area", "site")
	modes, areas := spellings{}, spellings{}
	label := func(text string) assessment.Cell { return assessment.Str(cmp.Or(text, unknownLabel)) }
	for _, c := range s.shifts {
		for _, p := range c.parties {
			t.Add(assessment.Str(c.ID), cellOf(p.Number(logbook.ColAnglers)), cellOf(p.Number(logbook.ColHours)), assessment.Num(p.kept),
				p.released, assessment.Bool(finished(p.Row)), label(p.Text(logbook.ColGear)), label(modes.of(p.Text(logbook.ColMode))),
				label(areas.of(p.Text(logbook.ColArea))), label(p.Text(logbook.ColSite)))
		}
	}
	return t
}

func (c *creelShift) counts(column logbook.Column) (counts []float64) {
	for _, line := range c.Lines {
		if n, given := line.Number(column); given {
			counts = append(counts, n)
		}
	}
	return counts
}

func (c *creelShift) counted() bool {
	return c.counts(logbook.ColAnglers) != nil || c.counts(logbook.ColBoats) != nil
}

// countsTable has no rows for an access-point survey: one in which shifts with counts do not outnumber those with only interviews.
func (s *creelSurvey) countsTable() (*assessment.Table, []phrase.Phrase, error) {
	var counted, uncounted, ofAnglers, ofBoats, empty int
	for _, c := range s.shifts {
		ofAnglers, ofBoats = ofAnglers+min(1, len(c.counts(logbook.ColAnglers))), ofBoats+min(1, len(c.counts(logbook.ColBoats)))
		if c.counted() {
			counted++
		} else if len(c.parties)+c.untimed > 0 {
			uncounted++
		}
	}
	var notes remarks
	column := logbook.ColAnglers
	switch {
	case counted <= uncounted:
		notes.count("tables.creel.counts_unused", "count", counted)
		return assessment.NewTable("shift", string(column)), notes, nil
	case ofAnglers == counted:
	case ofBoats == counted:
		column = logbook.ColBoats
	default:
		return nil, nil, phrase.Refuse(assessment.BadValue, "tables.creel.mixed_counts")
	}
	t := assessment.NewTable("shift", string(column))
	for _, c := range s.shifts {
		counts := c.counts(column)
		if seen, _ := c.Parent.Number(logbook.ColParties); counts == nil && len(c.parties)+c.untimed == 0 && seen == 0 {
			counts, empty = []float64{0}, empty+1
		}
		for _, n := range counts {
			t.Add(assessment.Str(c.ID), assessment.Num(n))
		}
	}
	notes.count("tables.creel.nobody_came", "count", empty)
	return t, notes, nil
}

// request returns the survey as the method takes it.
func (s *creelSurvey) request() (assessment.Request, error) {
	r := assessment.Request{Tables: map[string]*assessment.Table{"shifts": s.shiftsTable(), "interviews": s.interviewsTable()}}
	for _, part := range []struct {
		name  string
		build func() (*assessment.Table, []phrase.Phrase, error)
	}{{"strata", s.strataTable}, {"counts", s.countsTable}} {
		t, notes, err := part.build()
		if err != nil {
			return r, err
		}
		if s.notes = append(s.notes, notes...); len(t.Rows) > 0 {
			r.Tables[part.name] = t
		}
	}
	return r, nil
}
