package cpue_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/cpue"
	"github.com/catchbook/catchbook/assessment/phrase"
	_ "github.com/catchbook/catchbook/assessment/seeded"
)

// fleet simulates records in which abundance falls by 10% a period while better boats join.
type fleet struct {
	records, vessels, periods int
	seed                      uint64
	catchUnit                 float64
	// settled has every boat fishing from the start.
	settled bool
}

const vesselSD, pairSD, recordSD = 0.4, 0.2, 0.5

func (f fleet) table() *assessment.Table {
	random, table := rand.New(rand.NewPCG(f.seed, 1)), assessment.NewTable("period", "vessel", "area", "rule", "trip", "catch", "effort")
	pairs := make([]float64, f.vessels*f.periods)
	for i := range pairs {
		pairs[i] = pairSD * random.NormFloat64()
	}
	for i := range f.records {
		period, effort := i%f.periods, 1+random.IntN(5)
		vessel := random.IntN(f.vessels/2 + f.vessels/2*(period+1)/f.periods)
		if f.settled {
			vessel = random.IntN(f.vessels)
		}
		power := vesselSD * math.Sqrt(12) * ((float64(vessel)+0.5)/float64(f.vessels) - 0.5)
		rate := math.Exp(-0.1*float64(period) + power + pairs[period*f.vessels+vessel] + recordSD*random.NormFloat64())
		table.Add(assessment.Int(period), assessment.Int(vessel), assessment.Int(random.IntN(3)), assessment.Bool(period > 1), assessment.Int(i),
			assessment.Num(rate*float64(effort)*f.catchUnit), assessment.Int(effort))
	}
	return table
}

// fit takes options such as "terms=vessel,area random=none".
func fit(ctx context.Context, table *assessment.Table, options string) (*assessment.Result, error) {
	req := assessment.Request{Tables: map[string]*assessment.Table{"records": table}, Options: map[string]string{}}
	for option := range strings.FieldsSeq(options) {
		name, value, _ := strings.Cut(option, "=")
		req.Options[name] = value
	}
	return cpue.Index.Run(ctx, req)
}

func mustFit(t *testing.T, table *assessment.Table, options string) *assessment.Result {
	t.Helper()
	result, err := fit(t.Context(), table, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestTheIndexRecoversADeclineThatBetterBoatsHideAndStaysSmall(t *testing.T) {
	r := mustFit(t, fleet{30000, 300, 10, 1, 1, false}.table(), "terms=vessel,period:vessel")
	index, nominal := r.Table("index").Numbers("index"), r.Table("index").Numbers("nominal")
	if fall, raw := math.Log(index[9]/index[0]), math.Log(nominal[9]/nominal[0]); math.Abs(fall+0.9) > 0.07 || raw < -0.7 {
		t.Errorf("a fall of 0.9 was found as %g, and %g in the raw rates", fall, raw)
	}
	if saved, err := json.Marshal(r); err != nil || len(saved) > 80_000 {
		t.Errorf("the result takes %d bytes: %v", len(saved), err)
	}
}

func TestTheFitRecoversEachSourceOfVariation(t *testing.T) {
	r := mustFit(t, fleet{30000, 300, 10, 1, 1, true}.table(), "terms=vessel,period:vessel")
	sd := r.Table("terms").Numbers("sd")
	sigma, _ := r.Estimate("sigma")
	if got := []float64{sd[1], sd[2], sigma.Value}; !floats.EqualApprox(got, []float64{vesselSD, pairSD, recordSD}, 0.015) {
		t.Errorf("the standard deviations are %v", got)
	}
}

func TestTheUnitOfCatchChangesNoConclusion(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		seed, unit := rapid.Uint64().Draw(r, "seed"), math.Exp(rapid.Float64Range(-10, 10).Draw(r, "log unit"))
		before, after := mustFit(t, fleet{80, 8, 4, seed, 1, false}.table(), ""), mustFit(t, fleet{80, 8, 4, seed, unit, false}.table(), "")
		for _, column := range []string{"relative", "cv"} {
			if a, b := before.Table("index").Numbers(column), after.Table("index").Numbers(column); !floats.EqualApprox(a, b, 1e-5) {
				r.Fatalf("%s was %v and is %v", column, a, b)
			}
		}
	})
}

func TestModelsThatCannotBeFittedAreRefused(t *testing.T) {
	table := fleet{2400, 10, 4, 1, 1, false}.table()
	for options, code := range map[string]string{
		"terms=a:b:c":                   assessment.BadOption,
		"terms=area:area":               assessment.BadOption,
		"terms=period:area,area:period": assessment.BadOption,
		"random=area":                   assessment.BadOption,
		"random=period":                 assessment.BadOption,
		"terms=vessel,period:vessel random=vessel": assessment.BadOption,
		"at=vessel:1":                  assessment.BadOption,
		"at=period:1":                  assessment.BadOption,
		"terms=area at=area:9":         assessment.BadOption,
		"terms=moon":                   assessment.MissingColumn,
		"terms=trip random=trip":       "too_few_levels",
		"terms=rule":                   "not_estimable",
		"terms=trip":                   "model_too_large",
		"terms=trip,catch screen=true": "model_too_large",
		"min_days=2000":                assessment.TooFewObservations,
	} {
		if _, err := fit(t.Context(), table, options); phrase.CodeOf(err) != code {
			t.Errorf("%s: got %v, want %s", options, err, code)
		}
	}
}

func TestRatesThatTheModelFitsExactlyAreRefused(t *testing.T) {
	table := assessment.NewTable("period", "vessel", "catch")
	for i := range 24 {
		table.Add(assessment.Int(i%2), assessment.Int(i%3), assessment.Int((1+i%2)*(1+i%3)))
	}
	for _, options := range []string{"random=none", "random=vessel", "screen=true"} {
		if _, err := fit(t.Context(), table, options); phrase.CodeOf(err) != assessment.TooFewObservations {
			t.Errorf("%s: got %v", options, err)
		}
	}
}

func TestScreeningDropsARuleThatChangedOnlyBetweenPeriodsAndIgnoresItsLevel(t *testing.T) {
	r := mustFit(t, fleet{400, 10, 4, 1, 1, false}.table(), "terms=vessel,rule screen=true at=rule:false")
	if role := r.Table("terms").Cell(2, "role").String(); role != "dropped" || !r.Warned("aliased_term") {
		t.Errorf("the rule is %s, with warnings %v", role, r.Warnings)
	}
}

func TestACancelledFitStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	fits := 0
	_, err := cpue.Index.Run(ctx, assessment.Request{
		Tables:   map[string]*assessment.Table{"records": fleet{400, 10, 4, 1, 1, false}.table()},
		Options:  map[string]string{"terms": "vessel,period:vessel", "choose": "aic"},
		Progress: func(float64) { fits++; cancel() },
	})
	if !errors.Is(err, context.Canceled) || fits != 1 {
		t.Errorf("got %v after %d of 4 fits", err, fits)
	}
}
