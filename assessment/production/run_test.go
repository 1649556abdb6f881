package production

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// request is one run of a method in a test.
type request struct {
	method  *assessment.Method
	tables  map[string]*assessment.Table
	options string // as typed: "m=0.3 retro=2"
}

func (r request) with(options string) request {
	r.options += " " + options
	return r
}

func (r request) run(ctx context.Context) (*assessment.Result, error) {
	options := map[string]string{}
	for option := range strings.FieldsSeq(r.options) {
		name, value, _ := strings.Cut(option, "=")
		options[name] = value
	}
	return r.method.Run(ctx, assessment.Request{Tables: r.tables, Options: options})
}

func (r request) answer(t testing.TB) *assessment.Result {
	t.Helper()
	result, err := r.run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (r request) refused(t *testing.T, code string) {
	t.Helper()
	if _, err := r.run(t.Context()); phrase.CodeOf(err) != code {
		t.Errorf("%s: got %v, want %s", r.options, err, code)
	}
}

// edited returns the request with a changed copy of one table.
func (r request) edited(name string, edit func(*assessment.Table)) request {
	changed := &assessment.Table{Columns: slices.Clone(r.tables[name].Columns), Rows: vector.Map(r.tables[name].Rows, slices.Clone)}
	edit(changed)
	r.tables = maps.Clone(r.tables)
	r.tables[name] = changed
	return r
}

func (r request) scaled(name, column string, factor float64) request {
	return r.edited(name, func(t *assessment.Table) {
		at := slices.Index(t.Columns, column)
		for _, row := range t.Rows {
			if v, ok := assessment.ParseNumber(row[at]); ok {
				row[at] = assessment.FormatNumber(v * factor)
			}
		}
	})
}

// table reads rows separated by spaces, the first of which is the header.
func table(text string) *assessment.Table {
	rows := vector.Map(strings.Fields(text), func(row string) []string { return strings.Split(row, ",") })
	return &assessment.Table{Columns: rows[0], Rows: rows[1:]}
}

func seriesRequest(method *assessment.Method, t *assessment.Table, options string) request {
	return request{method, map[string]*assessment.Table{"series": t}, options}
}

func value(t testing.TB, result *assessment.Result, name string) float64 {
	t.Helper()
	e, ok := result.Estimate(name)
	if !ok {
		t.Fatalf("there is no estimate %s", name)
	}
	return e.Value
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !near(got, want, tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func warnings(result *assessment.Result) []string {
	return vector.Map(result.Warnings, func(w assessment.Warning) string { return w.Code })
}
