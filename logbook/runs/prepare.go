package runs

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
)

// buildFunc builds a table from the records.
type buildFunc func(context.Context, *logbook.Fishery, analysis.TableRequest) (*assessment.Table, []phrase.Phrase, error)

// preparation is the work of turning a spec into tables and options.
type preparation struct {
	book    *Book
	fishery *logbook.Fishery
	method  *assessment.Method
	build   buildFunc
	feeds   map[int64]fed
	// from lists the runs that feed it, in the order in which they are asked.
	from []int64
	// annual holds the annual tables loaded so far.
	annual []*annual.Table
	run    *Run
}

// Prepare gathers a run's tables and options, and refuses them if they break
// the method's declaration. It stores nothing.
func (b *Book) Prepare(ctx context.Context, f *logbook.Fishery, spec Spec) (*Run, error) {
	p, err := b.begin(ctx, f, spec)
	if err != nil {
		return nil, err
	}
	revision, err := b.store.Revision(ctx) // first, so that a record stored meanwhile counts as a change
	if err != nil {
		return nil, err
	}
	p.run.Serial = revision.Records
	if err := p.gatherTables(ctx); err != nil {
		return nil, err
	}
	p.run.Notes = append(p.run.Notes, analysis.OptionNotes(f, p.method, p.run.typedOptions())...)
	p.run.WeightUnit = p.weightUnit()
	return p.run, p.check()
}

// Prefill returns the options that a spec comes to, without building any table.
func (b *Book) Prefill(ctx context.Context, f *logbook.Fishery, spec Spec) ([]Option, error) {
	p, err := b.begin(ctx, f, spec)
	if err != nil {
		return nil, err
	}
	return p.run.Options, nil
}

// begin reads the runs that feed a spec, and settles its options.
func (b *Book) begin(ctx context.Context, f *logbook.Fishery, spec Spec) (p *preparation, err error) {
	p = &preparation{book: b, fishery: f, build: b.analyst.Table, feeds: map[int64]fed{}}
	if p.method, err = b.find(spec.Method); err != nil {
		return nil, err
	}
	if spec.Name, err = CleanName(spec.Name); err != nil {
		return nil, err
	}
	spec.Sources = maps.Clone(spec.Sources)
	p.run = &Run{
		Method: spec.Method, Name: spec.Name, State: Running, At: time.Now().UTC().Truncate(time.Second),
		Spec: spec, Version: logbook.ProgramVersion(), tables: map[string]*assessment.Table{},
	}
	if p.from, err = b.lineage(ctx, f, spec); err != nil {
		return nil, err
	}
	for _, id := range slices.Concat(p.from, spec.runs()) {
		if p.feeds[id].from != nil {
			continue
		}
		if p.feeds[id], err = b.feed(ctx, f, id, spec.Method); err != nil {
			return nil, err
		}
	}
	if s := spec.Scope; s != nil && s.Recreational && (!analysis.TakesRecreational(spec.Method) || p.source("series").Kind != FromRecords) {
		return nil, phrase.Refuse(logbook.CodeInvalid, "tables.series.not_from_records")
	}
	p.gatherOptions()
	return p, nil
}

func (p *preparation) gatherOptions() {
	r, spec := p.run, p.run.Spec
	chosen := map[string]Option{}
	offer := func(values map[string]string, origin Origin, run int64) {
		for name, value := range values {
			if _, taken := chosen[name]; !taken {
				chosen[name] = Option{Name: name, Value: strings.TrimSpace(value), Origin: origin, Run: run}
			}
		}
	}
	if spec.Vary != nil {
		chosen[spec.Vary.Option] = Option{}
	}
	offer(spec.Options, Typed, 0)
	for _, id := range slices.Concat(p.from, spec.runs()) {
		offer(p.feeds[id].Options, Fed, id)
	}
	for _, table := range p.method.Tables {
		if s := p.source(table.Name); s.Kind == FromRecords {
			offer(analysis.TableOptions(p.fishery, p.method, table.Name, *s.Scope), Settings, 0)
		}
	}
	if spec.Scope != nil {
		offer(analysis.Options(p.fishery, p.method, spec.Scope.Last(p.fishery)), Settings, 0)
	}
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		if o := chosen[name]; o.Value != "" {
			if r.Options = append(r.Options, o); o.Origin == Fed {
				r.restOn(p.feeds[o.Run].from)
			}
		}
	}
	if seed, draws := p.method.Option("seed"); draws {
		r.Seed = cmp.Or(chosen[seed.Name].Value, seed.Default)
	}
}

func (p *preparation) gatherTables(ctx context.Context) error {
	r := p.run
	for _, spec := range p.method.Tables {
		source := p.source(spec.Name)
		table, notes, err := p.load(ctx, spec.Name, source)
		if err != nil {
			return err
		}
		r.Notes = append(r.Notes, notes...) // which may say why an optional table is empty
		if table == nil || spec.Optional && source.Kind == FromRecords && len(table.Rows) == 0 {
			continue
		}
		digest, err := checksum.Of(table)
		if err != nil {
			return err
		}
		switch source.Kind {
		case FromFile:
			source.Table, source.Digest, r.Notes = nil, digest, append(r.Notes, source.Notes...)
			r.Spec.Sources[spec.Name] = source
		case FromAnnual:
			source.Annual = p.versioned(source.Annual)
		case FromRun:
			r.restOn(p.feeds[source.Run].from)
		default:
		}
		r.tables[spec.Name] = table
		r.Inputs = append(r.Inputs, Input{Table: spec.Name, Source: source, Digest: digest, Rows: len(table.Rows)})
	}
	return nil
}

// weightUnit traces the relation of weight to length back to the settings, which give it in the fishery's unit.
func (p *preparation) weightUnit() logbook.Unit {
	relation, _ := p.run.Option("lw_a")
	switch _, overridden := p.run.Input("biology"); {
	case overridden:
	case relation.Origin == Settings:
		return p.fishery.WeightUnit
	case relation.Origin == Fed:
		return p.feeds[relation.Run].from.WeightUnit
	}
	return ""
}

func (p *preparation) check() error {
	request := p.run.Request()
	for name := range p.run.Spec.Sources {
		if _, declared := p.method.Table(name); !declared {
			request.Tables[name] = nil // for the method to refuse
		}
	}
	if v := p.run.Spec.Vary; v != nil {
		if err := v.Check(p.method); err != nil {
			return err
		}
		request = v.With(request, 0)
	}
	_, err := p.method.Check(request)
	return err
}

// Request returns the tables and options of a run that [Book.Prepare] made.
func (r *Run) Request() assessment.Request {
	return assessment.Request{Tables: maps.Clone(r.tables), Options: r.typedOptions()}
}
