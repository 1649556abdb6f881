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
