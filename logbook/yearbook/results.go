package yearbook

import (
	"context"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/runs"
)

// Role is the part that a run plays in the report.
type Role string

// The roles.
const (
	// Finding is a run that the report presents.
	Finding Role = "finding"
	// SeasonWork is behind the season's estimate of the stock or its rule's advice, and PlanWork behind the plan.
	SeasonWork Role = "season"
	PlanWork   Role = "plan"
)

// Result is a finished run. Its ID is 0 if it was made for the report.
type Result struct {
	*runs.Run
	Role          Role
	Chosen, Stale bool
	Access        Access
	// Tables are the annual tables behind an annual model, through the runs that it rests on.
	// OnlyTables says that it has no other input, so that their units are its own.
	Tables     []*annual.Table
	OnlyTables bool
}

const cpueIndex = "cpue-index"

// modelMethods are those whose latest saved runs are reported unasked, in the order of the report.
func modelMethods() []string {
	return []string{"ica", "catch-at-age", "adapt", "vpa", "annual-depletion", "production", "equilibrium-production", "fismo", "stock-recruit", "benchmarks", "project"}
}

// runMethods settles which runs the report presents, and makes those that are not saved.
func (g *gathering) runMethods(ctx context.Context, chosen []int64) error {
	for _, id := range slices.Compact(slices.Sorted(slices.Values(chosen))) {
		r, err := g.load(ctx, id)
		if err != nil {
			return err
		}
		r.Chosen, g.Results = true, append(g.Results, r)
	}
	if err := g.findModels(ctx); err != nil {
		return err
	}
	specs, err := g.recordSpecs(ctx)
	if err != nil {
		return err
	}
	specs = slices.DeleteFunc(append(specs, g.modelSpecs()...), func(s runs.Spec) bool { return g.has(s.Method, false) })
	made, steps := make([]*Result, len(specs)), make([]func(context.Context) error, len(specs))
	for i, spec := range specs {
		steps[i] = func(ctx context.Context) (err error) {
			made[i], err = g.run(ctx, spec)
			return err
		}
	}
	if err := together(ctx, steps...); err != nil {
		return err
	}
	g.Results = append(g.Results, made...)
	g.Missing = slices.DeleteFunc(g.Missing, func(m Missing) bool { return g.has(m.Method, false) })
	for _, r := range g.Results {
		if r.OnlyTables = r.IsAnnual(); r.OnlyTables {
			if err := g.traceTables(ctx, r, r.Run); err != nil {
				return err
			}
		}
	}
	slices.SortStableFunc(g.Results, func(a, b *Result) int {
		return slices.Index(modelMethods(), a.Method) - slices.Index(modelMethods(), b.Method)
	})
	return nil
}

func (g *gathering) has(method string, varied bool) bool {
	return slices.ContainsFunc(g.Results, func(r *Result) bool { return r.Method == method && (r.Spec.Vary != nil) == varied })
}

func (g *gathering) load(ctx context.Context, id int64) (*Result, error) {
	r, err := g.Runs.Get(ctx, g.Fishery, id)
	if err != nil {
		return nil, err
	}
	if !r.Finished() {
		return nil, phrase.Refuse(logbook.CodeInvalid, "report.unfinished_run", "run", runs.Cite(id, r.Method))
	}
	changes, err := g.Runs.Changes(ctx, g.Fishery, r)
	return &Result{Run: r, Role: Finding, Stale: len(changes) > 0}, err
}

// findModels takes the latest saved run of each annual model, and the latest that varies an option, unless
// it is stale: an older one was set aside by whoever made the later. An analyst who chose any model gets only those chosen.
func (g *gathering) findModels(ctx context.Context) error {
	if slices.ContainsFunc(g.Results, (*Result).IsAnnual) {
		return nil
	}
	for _, method := range modelMethods() {
		for _, varied := range []bool{false, true} {
			at := slices.IndexFunc(g.saved, func(r *runs.Run) bool { return r.Method == method && (r.Spec.Vary != nil) == varied })
			if at < 0 {
				continue
			}
			r, err := g.load(ctx, g.saved[at].ID)
			switch {
			case err != nil:
				return err
			case r.Stale:
				g.PassedOver = append(g.PassedOver, r.Run)
			default:
				g.Results = append(g.Results, r)
			}
		}
	}
	return nil
}

// IsAnnual reports whether the run is an annual model, or gives status or projections from one.
func (r *Result) IsAnnual() bool { return slices.Contains(modelMethods(), r.Method) }

// recordSpecs returns the runs that the records support, and notes what the rest lack.
func (g *gathering) recordSpecs(ctx context.Context) (specs []runs.Spec, err error) {
	ask := func(method string, scope *analysis.Scope, lacks phrase.Phrase) {
		if lacks.IsZero() {
			specs = append(specs, runs.Spec{Method: method, Scope: scope})
		} else {
			g.Missing = append(g.Missing, Missing{method, []phrase.Phrase{lacks}})
		}
	}
	unless := func(have bool, lacks phrase.Phrase) phrase.Phrase {
		if have {
			return phrase.Phrase{}
		}
		return lacks
	}
	this := g.scope(g.Season.Year, g.Season.Year)
	ask("leslie", this, unless(g.This().Totals.IndexEffort > 0, phrase.Say("report.lacks.rates")))
	var whole []int
	for _, s := range g.Seasons[max(0, len(g.Seasons)-modelledSeasons):] {
		if s.Whole && s.Totals.IndexEffort > 0 {
			whole = append(whole, s.Year)
		}
	}
	if len(whole) > 1 {
		ask(cpueIndex, g.scope(whole[0], whole[len(whole)-1]), phrase.Phrase{})
	} else {
		ask(cpueIndex, nil, phrase.Say("report.lacks.seasons"))
	}
	sampled, err := g.count(ctx, census{logbook.Lengths, g.Season.Year})
	for _, method := range []string{"size-summary", "catch-curve", "lbspr"} {
		ask(method, this, unless(sampled > 0, phrase.Say("report.lacks.lengths")))
	}
	return specs, err
}

// modelSpecs returns, if no annual model is saved or chosen, a run with default options of each that the annual tables can give in only one way.
func (g *gathering) modelSpecs() (specs []runs.Spec) {
	if slices.ContainsFunc(g.Results, (*Result).IsAnnual) {
		return nil
	}
	for _, method := range []string{"catch-at-age", "adapt", "annual-depletion", "production"} {
		m, err := catalog.Find(method)
		if err != nil {
			continue
		}
		spec := runs.Spec{Method: method, Scope: g.scope(g.Season.Year, g.Season.Year), Sources: map[string]runs.Source{}}
		var lacks, kinds []phrase.Phrase
		for _, table := range m.Tables {
			switch choices, needs := annual.Choices(g.tables, method, table), annual.Needs(method, table.Name); {
			case len(choices) == 1:
				spec.Sources[table.Name] = runs.Source{Kind: runs.FromAnnual, Annual: choices[0]}
			case len(choices) > 1:
				lacks = append(lacks, phrase.Say("report.lacks.choice", "table", table.Name))
			case !table.Optional:
				kinds = append(kinds, annual.DescribeNeeds(needs)...)
			}
		}
		if kinds != nil {
			lacks = []phrase.Phrase{phrase.Say("report.lacks.annual", "kinds", kinds)}
		}
		if lacks != nil {
			g.Missing = append(g.Missing, Missing{method, lacks})
		} else {
			specs = append(specs, spec)
		}
	}
	return specs
}

// run gives the saved run that has the same tables and options, or else makes one.
func (g *gathering) run(ctx context.Context, spec runs.Spec) (*Result, error) {
	r, err := g.prepare(ctx, spec)
	if err != nil || r.Finished() {
		return &Result{Run: r, Role: Finding}, err
	}
	if at := slices.IndexFunc(g.saved, func(saved *runs.Run) bool { return sameQuestion(saved, r) }); at >= 0 {
		saved, err := g.Runs.Get(ctx, g.Fishery, g.saved[at].ID)
		if err == nil {
			saved.Spec, saved.Inputs = r.Spec, r.Inputs // the same tables, whatever scope once gave them
		}
		return &Result{Run: saved, Role: Finding}, err
	}
	return &Result{Run: r, Role: Finding}, g.Runs.Execute(ctx, r, nil)
}

// prepare turns a refusal of the tables or options into a refused run.
func (g *gathering) prepare(ctx context.Context, spec runs.Spec) (*runs.Run, error) {
	r, err := g.Runs.Prepare(ctx, g.Fishery, spec)
	refusal, err := refusalIn(err)
	if refusal == nil {
		return r, err
	}
	if r == nil {
		r = &runs.Run{Method: spec.Method, Spec: spec, Version: logbook.ProgramVersion()}
	}
	r.State, r.Refusal = runs.Refused, refusal
	return r, nil
}

func sameQuestion(a, b *runs.Run) bool {
	return a.Method == b.Method && a.Spec.Vary == nil && a.Version == b.Version && maps.Equal(a.Request().Options, b.Request().Options) &&
		slices.EqualFunc(a.Inputs, b.Inputs, func(x, y runs.Input) bool { return x.Table == y.Table && x.Digest == y.Digest })
}

// addWorkings lists the runs behind the season's status and the plan, so that the appendix can name them.
func (g *gathering) addWorkings(ctx context.Context) error {
	scope := g.scope(g.Season.Year, g.Season.Year)
	if stock := g.Status.Stock; stock != nil {
		fitted := *scope
		_, fitted.AsOf = g.Season.PeriodDates(g.Status.CompletePeriods)
		r, err := g.prepare(ctx, runs.Spec{Method: "depletion", Scope: &fitted, Options: stock.Options()})
		if err != nil {
			return err
		}
		r.State, r.Refusal, r.Spec.Scope = runs.Done, nil, scope
		g.Results = append(g.Results, &Result{Run: r, Role: SeasonWork})
	}
	if rule := g.Status.Rule; rule != nil && g.Status.Logs > 0 {
		r, err := g.prepare(ctx, runs.Spec{Method: rule.Method, Scope: scope})
		if err != nil {
			return err
		}
		r.State, r.Refusal, r.Result, r.Summary, r.Warnings = runs.Done, nil, rule, rule.Summary, rule.Warnings
		g.Results = append(g.Results, &Result{Run: r, Role: SeasonWork})
	}
	behind := []*runs.Run{g.Plan.Stock.Run}
	for _, curve := range g.Plan.Reference.Curves {
		behind = append(behind, curve.Measured, curve.Run)
	}
	for _, r := range append(behind, g.Plan.Table.Run) {
		if r != nil {
			g.Results = append(g.Results, &Result{Run: r, Role: PlanWork})
		}
	}
	return nil
}
