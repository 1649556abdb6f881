package yearbook

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// Access is how much of a result the public may see. A method echoes its inputs, so it is as private as they are.
type Access int

// The levels of access, from the widest.
const (
	// Open is a result that takes nothing from the records.
	Open Access = iota
	// Pooled shows its answer and the figures that the report picks, but no warning that quotes the records.
	Pooled
	// AnswerOnly shows no figure.
	AnswerOnly
	Closed
)

// census names the vessels or fishers behind one kind of record in a season.
type census struct {
	kind *logbook.Kind
	year int
}

// count returns how many there are. Samples and receipts with no vessel count once for each day and site.
func (g *gathering) count(ctx context.Context, c census) (int, error) {
	if n, known := g.counts[c]; known {
		return n, nil
	}
	season, seen := g.Fishery.Season(c.year), map[string]bool{}
	first, last := g.Fishery.YearOf(season)
	_, month, _ := first.Civil() // a sample dated by the month of an opening is that season's
	filter := store.Filter{Kind: c.kind, From: logbook.NewDate(c.year, month, 1), To: min(last, g.Through)}
	if c.kind == logbook.Cards { // filed under New Year's Day
		filter.From, filter.To = logbook.NewDate(c.year, time.January, 1), min(season.Closes, g.Through)
	}
	err := g.Store.EachRecord(ctx, g.Fishery, filter, func(v *logbook.Version) error {
		switch {
		case c.kind != logbook.Cards && g.Fishery.SeasonAt(v.LastDay()).Year != c.year:
		case c.kind == logbook.Cards && logbook.StandingOf(&v.Record) == logbook.CardOutstanding, c.kind == logbook.Lengths && logbook.IsResearch(&v.Record):
		case c.kind == logbook.Cards:
			seen[logbook.NameKey(v.Parent.Text(logbook.ColCard))] = true
		case c.kind == logbook.Interviews:
			seen[v.ID] = true
		case slices.ContainsFunc(v.Lines, g.Fishery.IsCatch):
			seen[logbook.NameKey(cmp.Or(v.Parent.Text(logbook.ColVessel), v.Date().String()+v.Parent.Text(logbook.ColSite)))] = true
		}
		return nil
	})
	g.counts[c] = len(seen)
	return len(seen), err
}

func (g *gathering) thin(ctx context.Context, kind *logbook.Kind, year int) (bool, error) {
	if kind == logbook.Shifts || kind == logbook.Surveys { // the department's own counts
		return false, nil
	}
	n, err := g.count(ctx, census{kind, year})
	return g.rule.Hides(n), err
}

// screen marks what the public may not see of the results and the removals.
func (g *gathering) screen(ctx context.Context) (err error) {
	for _, r := range g.Results {
		if r.Access, err = g.access(ctx, r.Run, r.Chosen || r.IsAnnual()); err != nil {
			return err
		}
		if r.Stale && r.Access != Open { // its totals differ from today's by a few records
			r.Access = Closed
		}
	}
	if fit, table := g.Result("depletion", PlanWork), g.Result("quota-table", PlanWork); fit != nil && table != nil && fit.Access == Closed {
		table.Access = Closed
	}
	for i := range g.Removals {
		if err := g.screenRemovals(ctx, &g.Removals[i]); err != nil {
			return err
		}
	}
	return nil
}

func (g *gathering) screenRemovals(ctx context.Context, r *Removals) error {
	s, err := g.season(ctx, r.Season.Year)
	if err != nil {
		return err
	}
	kind := logbook.Interviews
	if r.Sport().Source == "cards" {
		kind = logbook.Cards
	}
	if r.ThinSport, err = g.thin(ctx, kind, s.Year); err != nil {
		return err
	}
	receipts, err := g.thin(ctx, logbook.Receipts, s.Year)
	r.ThinTotal = r.ThinSport || receipts || s.Withheld() || s.thinAfter || s.Gears.Any()
	return err
}

// access is that of a run's most private input. A run of someone's own design may have cut the records in any way.
func (g *gathering) access(ctx context.Context, r *runs.Run, designed bool) (level Access, err error) {
	for _, in := range r.Inputs {
		var own Access
		switch in.Source.Kind {
		case runs.FromRecords:
			own, err = g.recordsAccess(ctx, r, in, designed)
		case runs.FromFile, runs.FromAnnual:
			own, err = g.tableAccess(ctx, r, in)
		default:
		}
		if level = max(level, own); err != nil {
			return level, err
		}
	}
	for _, id := range r.RestsOn {
		under, err := g.Runs.Get(ctx, g.Fishery, id)
		if err != nil {
			return level, err
		}
		own, err := g.access(ctx, under, designed)
		if level = max(level, own); err != nil {
			return level, err
		}
	}
	return level, nil
}

func (g *gathering) recordsAccess(ctx context.Context, r *runs.Run, in runs.Input, designed bool) (Access, error) {
	scope := *in.Source.Scope
	filters, err := g.Analyst.Reads(ctx, g.Fishery, analysis.TableRequest{Method: r.Method, Table: in.Table, Scope: scope})
	if err != nil || designed && (scope.AsOf != g.asOf || scope.Last(g.Fishery).Year > g.Season.Year) { // it may differ from the report's totals by one vessel
		return Closed, err
	}
	level := Pooled
	if designed {
		level = AnswerOnly
	}
	for _, filter := range filters {
		for year := g.Fishery.SeasonAt(filter.From).Year; year <= scope.Last(g.Fishery).Year; year++ {
			own, err := g.seasonAccess(ctx, filter.Kind, year, r.Method, designed)
			if level = max(level, own); err != nil {
				return Closed, err
			}
		}
	}
	return level, nil
}

func (g *gathering) seasonAccess(ctx context.Context, kind *logbook.Kind, year int, method string, designed bool) (Access, error) {
	if kind != logbook.Logs {
		if thin, err := g.thin(ctx, kind, year); thin || err != nil {
			return Closed, err
		}
		return Pooled, nil
	}
	s, err := g.season(ctx, year)
	switch {
	case err != nil || s.Withheld() || s.ThinRate || s.thinEnd, designed && (!s.OpenByPeriod() || s.Gears.Any() || s.Areas.Any() || s.thinAfter):
		return Closed, err
	case method != cpueIndex && !s.OpenByPeriod():
		return AnswerOnly, nil
	}
	return Pooled, nil
}

// tableAccess closes a table that has a row for a season that is withheld, as it may have been filled from the logs.
// An uploaded file that names vessels or fishers is treated as records.
func (g *gathering) tableAccess(ctx context.Context, r *runs.Run, in runs.Input) (Access, error) {
	t := r.Request().Tables[in.Table]
	if t == nil {
		var err error
		if t, err = g.Runs.Table(ctx, g.Fishery, in.Digest); err != nil {
			return Closed, err
		}
	}
	if slices.Contains(t.Columns, "vessel") || slices.Contains(t.Columns, "fisher") || g.EchoesWithheld(t) {
		return Closed, nil
	}
	return Open, nil
}

// EchoesWithheld reports whether a table has a row for a season whose catch or effort the public may not see.
func (y *Year) EchoesWithheld(t *assessment.Table) bool {
	at := max(slices.Index(t.Columns, "year"), slices.Index(t.Columns, "season"))
	split := slices.Contains(t.Columns, "effort") || slices.Contains(t.Columns, "gear") || slices.Contains(t.Columns, "sector")
	return at >= 0 && slices.ContainsFunc(y.Seasons, func(s Season) bool {
		return (s.Withheld() || s.thinAfter || split && s.Gears.Any()) &&
			slices.ContainsFunc(t.Rows, func(row []string) bool { return at < len(row) && row[at] == assessment.Int(s.Year).String() })
	})
}
