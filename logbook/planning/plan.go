// Package planning works out a season's quota and rule from past seasons and the
// animal's biology, tests the rule, and adopts it. Every figure comes from a run
// of a method, and the runs are saved only when the plan is adopted.
package planning

import (
	"cmp"
	"context"
	"sync"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// Planner makes plans from one store. A program should keep one. It is safe for concurrent use.
type Planner struct {
	store    *store.Store
	analyst  *analysis.Analyst
	runner   *runner
	adopting sync.Mutex
}

// New returns a planner of the store's fisheries.
func New(s *store.Store, a *analysis.Analyst, book *runs.Book) *Planner {
	return &Planner{store: s, analyst: a, runner: newRunner(book)}
}

// Plan is what some choices come to. A step that lacks something says what, and the steps that need it stay empty.
type Plan struct {
	Fishery *logbook.Fishery
	// Season has the rule or quota that it has now, not the plan's.
	Season  logbook.Season
	Today   logbook.Date
	Choices Choices
	// M is the natural mortality, a year.
	M         Value
	Stock     Stock
	Reference ReferencePoints
	Table     DecisionTable

	// The rest is set by [Planner.Draft] alone.
	Proposal Proposal
	Trial    Trial
	// Decided is the manager's latest decision on the season's quota, which holds whatever the rule.
	Decided *logbook.Decision
	// Adopted is the plan last adopted for the season, if any.
	Adopted *Adoption
	// Digest changes whenever the settings, the records used or the choices would change the plan.
	Digest string

	behind []namedRun
}

type namedRun struct {
	name phrase.Phrase
	*runs.Run
}

// Open reports whether the season has opened.
func (p *Plan) Open() bool { return p.Season.Opens <= p.Today }

// NextSeason returns the next season to open.
func NextSeason(f *logbook.Fishery) logbook.Season { return f.Season(f.SeasonAt(f.Today()).Year + 1) }

// drafting is the making of one plan.
type drafting struct {
	*Planner
	*Plan
	// standing is the season's present rule, or an empty one.
	standing logbook.Rule
}

// Evidence returns a plan as far as its decision table, from the seasons before the one given, which may have ended.
func (pl *Planner) Evidence(ctx context.Context, f *logbook.Fishery, season logbook.Season, c Choices) (*Plan, error) {
	d := pl.begin(f, season, c)
	return d.Plan, inTurn(ctx, d.estimateStock, d.findPoints, d.tabulate)
}

// Draft returns a whole plan, and stores nothing. It refuses a season that has ended.
func (pl *Planner) Draft(ctx context.Context, f *logbook.Fishery, season logbook.Season, c Choices) (*Plan, error) {
	d := pl.begin(f, season, c)
	if season.Closes < d.Today {
		return nil, phrase.Refuse(logbook.CodeInvalid, "plan.ended", "season", season.Name(), "closes", season.Closes)
	}
	return d.Plan, inTurn(ctx, d.estimateStock, d.noteSeasonUnderWay, d.findPoints, d.tabulate, d.propose, d.test, d.seal)
}

func (pl *Planner) begin(f *logbook.Fishery, season logbook.Season, c Choices) drafting {
	d := drafting{Planner: pl, Plan: &Plan{Fishery: f, Season: season, Today: f.Today(), Choices: c}}
	d.standing = *cmp.Or(season.Rule, f.Rule, &logbook.Rule{})
	d.M = cmp.Or(c.value(Mortality), given(f.Biology.M, Settings), given(d.standing.M, Standing))
	return d
}

func inTurn(ctx context.Context, steps ...func(context.Context) error) error {
	for _, step := range steps {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

// run runs a method, and counts it among the runs behind the plan.
func (d drafting) run(ctx context.Context, name phrase.Phrase, spec runs.Spec) (*runs.Run, error) {
	r, prepared, err := d.runner.run(ctx, d.Fishery, spec)
	if prepared && err == nil {
		d.behind = append(d.behind, namedRun{name, r})
	}
	return r, err
}

// seal looks up what has already been settled for the season, and takes the plan's digest.
func (d drafting) seal(ctx context.Context) (err error) {
	decisions, err := d.store.Decisions(ctx, d.Fishery, d.Season.Year)
	if err != nil {
		return err
	}
	if decided, ok := decisions.Quota(d.Season.Closes); ok {
		d.Decided = &decided
	}
	if d.Adopted, err = d.Adoption(ctx, d.Fishery, d.Season); err != nil {
		return err
	}
	var inputs []runInputs
	for _, r := range d.behind {
		inputs = append(inputs, inputsOf(r.Run))
	}
	d.Digest, err = checksum.Of(struct {
		Fishery  *logbook.Fishery
		Season   int
		Open     bool
		Decided  bool
		Proposal Proposal
		Runs     []runInputs
		Adopted  *Adoption
	}{d.Fishery, d.Season.Year, d.Open(), d.Decided != nil, d.Proposal, inputs, d.Adopted})
	return err
}
