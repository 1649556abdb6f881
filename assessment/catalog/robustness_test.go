package catalog_test

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// slowMethods gives fewer spoiled inputs than usual to each method that takes long over one.
var slowMethods = map[string]int{
	"selectivity": 150, "per-recruit": 150, "raise": 150, "catch-ages": 150,
	"cpue-index": 84, "lbspr": 60, "vpa": 60, "production": 48, "depletion": 26, "project": 24,
	"annual-depletion": 21, "adapt": 20, "rule-test": 20, "growth-key": 18, "catch-at-age": 12, "ica": 12,
}

// shuffledOnce lists the methods that are too slow to fit again for every case that has the same tables.
var shuffledOnce = []string{"annual-depletion", "catch-at-age", "depletion", "ica", "production"}

var thoroughness = flag.Int("thoroughness", 1, "multiplies the number of spoiled inputs that each method is given")

func TestShufflingRowsChangesNoEstimate(t *testing.T) {
	same := []gocmp.Option{gocmp.Transformer("Number", assessment.Cell.Number), cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-6, 1e-12)}
	eachMethod(t, func(t *testing.T, m *assessment.Method, cases []referenceCase) {
		random, shuffled := rand.New(rand.NewPCG(1, 1)), map[string]bool{}
		for _, c := range cases {
			files := fmt.Sprint(c.Data)
			if slices.Contains(shuffledOnce, m.Name) && shuffled[files] {
				continue
			}
			shuffled[files] = shuffled[files] || c.Error == ""
			req, shortened := c.briefRequest(m)
			if shortened {
				c.outcome = func() (*assessment.Result, error) { return m.Run(t.Context(), req) }
			}
			before, errBefore := c.outcome()
			for _, name := range slices.Sorted(maps.Keys(req.Tables)) {
				rows := req.Tables[name].Rows
				random.Shuffle(len(rows), reflect.Swapper(rows))
			}
			after, errAfter := m.Run(t.Context(), req)
			if errBefore != nil || errAfter != nil {
				if phrase.CodeOf(errBefore) != phrase.CodeOf(errAfter) {
					t.Errorf("%s: the error was %v and is now %v", c.name(), errBefore, errAfter)
				}
			} else if diff := gocmp.Diff(before.Estimates, after.Estimates, same...); diff != "" {
				t.Errorf("%s:\n%s", c.name(), diff)
			}
		}
	})
}

func TestSpoiledInputIsAnsweredOrRefused(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *assessment.Method, cases []referenceCase) {
		for seed := range cmp.Or(slowMethods[m.Name], 300) * *thoroughness {
			c := cases[seed%len(cases)]
			req, _ := c.briefRequest(m)
			s := spoiler{random: rand.New(rand.NewPCG(uint64(seed), 1)), method: m, req: req}
			var changes []string
			for range 1 + s.random.IntN(3) {
				changes = append(changes, s.spoil())
			}
			if faults := runGuarded(t.Context(), m, s.req); faults != nil {
				t.Fatalf("%s with %q (seed %d):\n%s", c.name(), changes, seed, strings.Join(faults, "\n"))
			}
		}
	})
}

// runGuarded turns a panic or a hang into a fault. Long work is no hang if it stops when cancelled.
func runGuarded(ctx context.Context, m *assessment.Method, req assessment.Request) []string {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	done := make(chan []string, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- []string{fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())}
			}
		}()
		result, err := m.Run(ctx, req)
		if errors.Is(err, context.DeadlineExceeded) {
			done <- nil
			return
		}
		done <- contractFaults(m, req, result, err)
	}()
	select {
	case faults := <-done:
		return faults
	case <-time.After(2 * time.Minute):
		return []string{"the run neither ends nor stops when cancelled"}
	}
}

var awkward = []string{
	"", "0", "1", "2", "-1", "0.5", "0.9999999999999999", "1000", "2147483647", "n/a",
	"1e15", "1e150", "1e300", "1.7e308", "1e-15", "1e-150", "1e-300", "5e-324",
}

// spoiler makes random changes to a request.
type spoiler struct {
	random *rand.Rand
	method *assessment.Method
	req    assessment.Request
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

// spoil makes one change and describes it.
func (s spoiler) spoil() string {
	tables := slices.Sorted(maps.Keys(s.req.Tables))
	if len(s.method.Options) > 0 && (len(tables) == 0 || s.random.IntN(5) < 2) {
		return s.spoilOption(pick(s.random, s.method.Options))
	}
	name := pick(s.random, tables)
	return name + ": " + s.spoilTable(s.req.Tables[name])
}

func (s spoiler) spoilOption(o assessment.Option) string {
	values := awkward
	if o.Type == assessment.Boolean {
		values = []string{"true", "false"}
	} else if o.Choices != nil {
		values = o.Choices
	}
	s.req.Options[o.Name] = pick(s.random, values)
	return o.Name + "=" + s.req.Options[o.Name]
}

func (s spoiler) spoilTable(t *assessment.Table) string {
	if len(t.Rows) == 0 {
		return "no rows to change"
	}
	row, column, value := s.random.IntN(len(t.Rows)), s.random.IntN(len(t.Columns)), pick(s.random, awkward)
	switch s.random.IntN(8) {
	case 0:
		t.Rows = t.Rows[:row]
		return fmt.Sprintf("only the first %d rows", row)
	case 1:
		t.Rows = slices.Delete(t.Rows, row, row+1)
		return fmt.Sprintf("row %d dropped", row+2)
	case 2:
		t.Rows = append(t.Rows, slices.Clone(t.Rows[row]))
		return fmt.Sprintf("row %d repeated", row+2)
	case 3:
		for _, r := range t.Rows {
			r[column] = value
		}
		return fmt.Sprintf("every %s=%s", t.Columns[column], value)
	case 4:
		factor, _ := assessment.ParseNumber(value)
		for _, r := range t.Rows {
			if v, ok := assessment.ParseNumber(r[column]); ok {
				r[column] = assessment.FormatNumber(v * factor)
			}
		}
		return fmt.Sprintf("every %s times %g", t.Columns[column], factor)
	default:
		t.Rows[row][column] = value
		return fmt.Sprintf("row %d %s=%s", row+2, t.Columns[column], value)
	}
}
