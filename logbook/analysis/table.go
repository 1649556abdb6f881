package analysis

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// Span is how many seasons a method's tables may hold.
type Span int

// The spans.
const (
	AnySeasons  Span = iota // usually one season, but several will do
	OnlyOne                 // one season
	ManySeasons             // usually every season
)

// builder makes an input table for the methods that mean the same thing by its name.
type builder struct {
	table   string
	methods []string
	span    Span
	// needs are the kinds of record without which there is no table, and also the others that it reads.
	needs, also []*logbook.Kind
	// anyOf are kinds of which it needs at least one.
	anyOf []*logbook.Kind
	// options names those of a method's options that shape the table.
	options []string
	// lacks, if set, says cheaply what else the fishery needs for the table; nothing if it is the zero phrase.
	lacks func(*logbook.Fishery) phrase.Phrase
	build buildFunc
}

// builders lists the tables that the records can give. Of several with one
// name, the first is the one meant when no method is named.
func builders() []builder {
	logs := []*logbook.Kind{logbook.Logs}
	return append([]builder{
		{table: seriesName, methods: depletionMethods(), needs: logs, lacks: lacksIndexGear, build: (*Analyst).buildSeries},
		{table: seriesName, methods: []string{"quota-adjust", "rule-test"}, span: OnlyOne, needs: logs, build: (*Analyst).buildSeries},
	}, sampleBuilders()...)
}

func (b builder) kinds() []*logbook.Kind { return slices.Concat(b.needs, b.anyOf, b.also) }

func findBuilder(method, table string) (builder, bool) {
	for _, b := range builders() {
		if b.table == table && (method == "" || slices.Contains(b.methods, method)) {
			return b, true
		}
	}
	return builder{}, false
}

// TableNames returns the names of the tables that the records can give a method, or any method if it is empty.
func TableNames(method string) []string {
	var names []string
	for _, b := range builders() {
		if method == "" || slices.Contains(b.methods, method) {
			names = append(names, b.table)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// SpanOf returns how many seasons a method takes from the records. It is
// OnlyOne for a method that takes nothing from them but a season's settings.
func SpanOf(method string) Span {
	var spans []Span
	for _, b := range builders() {
		if slices.Contains(b.methods, method) {
			spans = append(spans, b.span)
		}
	}
	if spans == nil || slices.Contains(spans, OnlyOne) {
		return OnlyOne
	}
	return slices.Max(spans)
}

// UsualScope returns the seasons that a method takes unless it is told: all of them, or the latest to have opened.
func UsualScope(f *logbook.Fishery, method string) Scope {
	if SpanOf(method) == ManySeasons {
		return Scope{}
	}
	return OneSeason(f.SeasonAt(f.Today()).Year)
}

// TableRequest asks for a table from the records.
type TableRequest struct {
	// Method may be empty, for the first table of that name.
	Method, Table string
	Scope         Scope
	// Options are the run's, as typed. A few of them shape some tables.
	Options map[string]string
	// Unfinished keeps what a method cannot safely take, such as a period that has not ended.
	Unfinished bool
}

// Table builds a method's input table from the records. The notes say what was left out and why.
func (a *Analyst) Table(ctx context.Context, f *logbook.Fishery, r TableRequest) (*assessment.Table, []phrase.Phrase, error) {
	b, in, err := a.plan(ctx, f, r)
	if err != nil {
		return nil, nil, err
	}
	return b.build(a, ctx, in)
}

func (a *Analyst) plan(ctx context.Context, f *logbook.Fishery, r TableRequest) (builder, scope, error) {
	b, ok := findBuilder(r.Method, r.Table)
	switch known := TableNames(r.Method); {
	case known == nil:
		return b, scope{}, phrase.Refuse(assessment.MissingTable, "analysis.no_tables", "method", r.Method)
	case !ok:
		return b, scope{}, phrase.Refuse(assessment.MissingTable, "analysis.unknown_table", "table", r.Table, "known", known)
	case r.Scope.Recreational && (r.Table != seriesName || r.Method != "" && !TakesRecreational(r.Method)):
		return b, scope{}, phrase.Refuse(logbook.CodeInvalid, "tables.series.not_here", "methods", depletionMethods())
	case b.span == OnlyOne && !r.Scope.Single():
		return b, scope{}, phrase.Refuse(logbook.CodeInvalid, "analysis.one_season_only", "table", r.Table)
	}
	in, err := a.resolve(ctx, f, r.Scope, b.kinds())
	if in.recreational = r.Scope.Recreational && r.Table == seriesName; in.recreational {
		b.also = slices.Concat(b.also, recreationalKinds())
	}
	in.method, in.options, in.forMethod = r.Method, r.Shaping(), !r.Unfinished
	return b, in, err
}

// Shaping returns those of the options that shape the table.
func (r TableRequest) Shaping() map[string]string {
	b, _ := findBuilder(r.Method, r.Table)
	shaping := map[string]string{}
	for _, name := range b.options {
		if value := r.Options[name]; value != "" {
			shaping[name] = value
		}
	}
	return shaping
}

// Reads returns the records that a table is built from, a filter for each kind.
func (a *Analyst) Reads(ctx context.Context, f *logbook.Fishery, r TableRequest) ([]store.Filter, error) {
	b, in, err := a.plan(ctx, f, r)
	if err != nil {
		return nil, err
	}
	var filters []store.Filter
	for _, kind := range b.kinds() {
		filters = append(filters, in.records(kind))
	}
	return filters, nil
}

// Holdings is the kinds of record that a fishery has.
type Holdings struct {
	fishery *logbook.Fishery
	// latest holds the date of the last record of each kind that the fishery has.
	latest map[*logbook.Kind]logbook.Date
	// earliest is the date of the first record of any kind, or today.
	earliest logbook.Date
}

// Holdings looks up which kinds of record a fishery has, without reading any.
func (a *Analyst) Holdings(ctx context.Context, f *logbook.Fishery) (Holdings, error) {
	h := Holdings{fishery: f, latest: map[*logbook.Kind]logbook.Date{}, earliest: f.Today()}
	for _, kind := range logbook.Kinds() {
		earliest, latest, err := a.store.DateRange(ctx, f, store.Filter{Kind: kind})
		if err != nil {
			return h, err
		}
		if h.latest[kind] = latest; !earliest.IsZero() {
			h.earliest = min(h.earliest, earliest)
		}
	}
	return h, nil
}

// Seasons returns the seasons from the next to open back to the earliest with records of any kind.
func (h Holdings) Seasons() []logbook.Season { return seasonsBackTo(h.fishery, h.earliest) }

// LikelyScope is [UsualScope], except that it goes back to the latest season with records that the method needs.
func (h Holdings) LikelyScope(method string) Scope {
	var latest logbook.Date
	for _, b := range builders() {
		if slices.Contains(b.methods, method) && b.needs != nil {
			latest = max(latest, h.latest[b.needs[0]])
		}
	}
	usual := UsualScope(h.fishery, method)
	if latest.IsZero() || !usual.Single() {
		return usual
	}
	return OneSeason(min(usual.To, h.fishery.SeasonAt(latest).Year))
}

// Gives reports whether the fishery's records give a method's table. If not,
// lacks says what would; it is zero for a table that no records give.
func (h Holdings) Gives(method, table string) (ok bool, lacks phrase.Phrase) {
	b, ok := findBuilder(method, table)
	var kinds []phrase.Phrase
	for _, kind := range b.needs {
		if h.latest[kind].IsZero() {
			kinds = append(kinds, phrase.Say("kind."+kind.Name))
		}
	}
	if kinds != nil {
		return false, phrase.Say("analysis.lacks.records", "kinds", kinds)
	}
	if b.anyOf != nil && !slices.ContainsFunc(b.anyOf, func(kind *logbook.Kind) bool { return !h.latest[kind].IsZero() }) {
		for _, kind := range b.anyOf {
			kinds = append(kinds, phrase.Say("kind."+kind.Name))
		}
		return false, phrase.Say("analysis.lacks.records", "kinds", kinds)
	}
	if b.lacks != nil {
		lacks = b.lacks(h.fishery)
	}
	return ok && lacks.IsZero(), lacks
}
