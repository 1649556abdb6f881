// Package yearbook gathers everything that the annual report tells of one season: the figures
// from the records, a run of each method that they support, and what those say about the stock.
package yearbook

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/confidential"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// Sources are where the facts come from.
type Sources struct {
	Store   *store.Store
	Analyst *analysis.Analyst
	Runs    *runs.Book
}

// Year is the evidence on one season. It holds every figure, and marks those that the public may not see.
type Year struct {
	Fishery *logbook.Fishery
	Season  logbook.Season
	// Through is the last day whose records count.
	Through logbook.Date
	Status  *analysis.Status
	// Seasons run from the earliest with logs to this one, which is always there.
	Seasons []Season
	// Landings holds the annual tables of that kind.
	Landings []*annual.Table
	Targets  []analysis.TargetPeriod
	Matching *analysis.Matching
	Removals []Removals
	// Plan is for the first season that had not closed by Through, or else for the next.
	Plan *planning.Plan
	// Results holds every run that the report draws on, and Missing the methods that could not be run.
	Results []*Result
	Missing []Missing
	// PassedOver holds the saved models that were left out as stale.
	PassedOver []*runs.Run
}

// Missing says what a method lacks.
type Missing struct {
	Method string
	Why    []phrase.Phrase
}

// This returns the season of the report.
func (y *Year) This() Season { return y.Seasons[len(y.Seasons)-1] }

// Result returns the first result of a method that plays a part, or nil.
func (y *Year) Result(method string, role Role) *Result {
	if at := slices.IndexFunc(y.Results, func(r *Result) bool { return r.Method == method && r.Role == role }); at >= 0 {
		return y.Results[at]
	}
	return nil
}

// gathering is the making of one Year.
type gathering struct {
	Sources
	*Year
	rule confidential.Rule
	// asOf is as it was asked for, and may be zero.
	asOf   logbook.Date
	tables []*annual.Table
	// saved holds the fishery's finished runs, without their outcomes, the latest first.
	saved  []*runs.Run
	counts map[census]int
}

// Gather collects the evidence from the records dated up to asOf, which may be zero. The chosen saved
// runs take the place of those that it would find or make for their methods. It stores nothing.
func Gather(ctx context.Context, from Sources, f *logbook.Fishery, season logbook.Season, asOf logbook.Date, chosen []int64) (*Year, error) {
	_, eve := f.YearOf(season)
	asOf = min(asOf, f.Today())
	g := &gathering{
		Sources: from, Year: &Year{Fishery: f, Season: season, Through: min(cmp.Or(asOf, f.Today()), eve)},
		rule: confidential.For(f), asOf: asOf, counts: map[census]int{},
	}
	if err := together(ctx, g.readSeasons, g.readSaved); err != nil {
		return nil, err
	}
	run := func(ctx context.Context) error { return g.runMethods(ctx, chosen) }
	if err := together(ctx, g.readStatus, g.readSampling, g.readRemovals, g.readPlan, run); err != nil {
		return nil, err
	}
	if err := g.addWorkings(ctx); err != nil {
		return nil, err
	}
	return g.Year, g.screen(ctx)
}

// together does steps at the same time. Each must write to fields of its own.
func together(ctx context.Context, steps ...func(context.Context) error) error {
	var group sync.WaitGroup
	faults := make([]error, len(steps))
	for i, step := range steps {
		group.Go(func() {
			defer func() {
				if fault := recover(); fault != nil { // no caller could recover it from here
					faults[i] = fmt.Errorf("panic: %v\n%s", fault, debug.Stack())
				}
			}()
			faults[i] = step(ctx)
		})
	}
	group.Wait()
	return cmp.Or(faults...)
}

// refusalIn sets a refusal apart from a fault.
func refusalIn(err error) (*phrase.Refusal, error) {
	if refusal, refused := errors.AsType[*phrase.Refusal](err); refused {
		return refusal, nil
	}
	return nil, err
}

func (g *gathering) scope(from, to int) *analysis.Scope {
	return &analysis.Scope{From: from, To: to, AsOf: g.asOf}
}

func (g *gathering) readSaved(ctx context.Context) (err error) {
	if g.tables, err = g.Store.AnnualTables(ctx, g.Fishery); err != nil {
		return err
	}
	g.Landings = slices.DeleteFunc(slices.Clone(g.tables), func(t *annual.Table) bool { return t.Kind != annual.Landings || len(t.Rows) == 0 })
	g.saved, err = g.Runs.List(ctx, g.Fishery, store.RunFilter{})
	g.saved = slices.DeleteFunc(g.saved, func(r *runs.Run) bool { return !r.Finished() })
	return err
}

func (g *gathering) readStatus(ctx context.Context) (err error) {
	g.Status, err = g.Analyst.Status(ctx, g.Fishery, g.Season, g.asOf)
	return err
}

func (g *gathering) readSampling(ctx context.Context) (err error) {
	if g.Targets, err = g.Analyst.Targets(ctx, g.Fishery, g.Season, g.Through); err != nil {
		return err
	}
	g.Matching, err = g.Analyst.Matching(ctx, g.Fishery, g.Season, g.Through)
	return err
}

// readPlan keeps to the seasons that had closed, as a plan knows no date but today.
func (g *gathering) readPlan(ctx context.Context) (err error) {
	season := g.Fishery.SeasonAt(g.Through)
	if season.Closes <= g.Through && season.Closes < g.Fishery.Today() {
		season = g.Fishery.Season(season.Year + 1)
	}
	g.Plan, err = planning.New(g.Store, g.Analyst, g.Runs).Evidence(ctx, g.Fishery, season, nil)
	return err
}
