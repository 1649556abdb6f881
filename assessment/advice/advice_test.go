package advice_test

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/advice"
	"github.com/catchbook/catchbook/assessment/phrase"
	_ "github.com/catchbook/catchbook/assessment/seeded"
)

type tables = map[string]*assessment.Table

var (
	num, whole = assessment.Num, assessment.Int
	text       = assessment.FormatNumber
)

func run(t rapid.TB, m *assessment.Method, given tables, options ...string) (*assessment.Result, error) {
	t.Helper()
	req := assessment.Request{Tables: maps.Clone(given), Options: map[string]string{}}
	maps.DeleteFunc(req.Tables, func(name string, _ *assessment.Table) bool { _, takes := m.Table(name); return !takes })
	for _, option := range options {
		name, value, _ := strings.Cut(option, "=")
		req.Options[name] = value
	}
	return m.Run(context.Background(), req)
}

func mustRun(t rapid.TB, m *assessment.Method, given tables, options ...string) *assessment.Result {
	t.Helper()
	result, err := run(t, m, given, options...)
	if err != nil {
		t.Fatalf("%s: %v", m.Name, err)
	}
	return result
}

func value(r *assessment.Result, name string) float64 {
	if e, ok := r.Estimate(name); ok {
		return e.Value
	}
	return math.NaN()
}

func wantNear(t rapid.TB, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %g, not %g", what, got, want)
	}
}

func codes(r *assessment.Result) (all []string) {
	for _, w := range r.Warnings {
		all = append(all, w.Code)
	}
	return all
}

// simulatedStock has six ages and ten years of history, in the units given for animals and for weight.
func simulatedStock(animals, weight float64) tables {
	ages, numbers := assessment.NewTable("age", "m", "selectivity", "weight", "maturity"), assessment.NewTable("age", "n", "cv")
	for a := range 6 {
		age := float64(a + 1)
		ages.Add(num(age), num(0.3), num(min(1, age/3)), num(weight*age), num(min(1, float64(a)/3)))
		numbers.Add(num(age), num(animals*1000*math.Exp(-0.7*age)), num(0.2))
	}
	history := assessment.NewTable("year", "f", "ssb")
	for y := range 10 {
		history.Add(whole(2000+y), num(0.1+0.05*float64(y)), num(animals*weight*(3000-250*float64(y))))
	}
	return tables{"ages": ages, "numbers": numbers, "history": history}
}

// simulatedSeries has recruits that follow a curve, one year later, with lognormal noise.
func simulatedSeries(seed uint64, curve func(float64) float64, noise, animals, weight float64) tables {
	random, series := rand.New(rand.NewPCG(seed, 1)), assessment.NewTable("year", "ssb", "recruits")
	var recruits assessment.Cell
	for y := range 30 {
		spawning := 100 + 1900*random.Float64()
		series.Add(whole(1990+y), num(spawning*animals*weight), recruits)
		recruits = num(animals * curve(spawning) * math.Exp(noise*random.NormFloat64()))
	}
	return tables{"series": series}
}

var curves = map[string]struct {
	beta float64
	at   func(float64) float64
}{
	"beverton-holt": {500, func(s float64) float64 { return 1000 * s / (500 + s) }},
	"ricker":        {0.001, func(s float64) float64 { return 3 * s * math.Exp(-0.001*s) }},
}

func TestAKnownCurveIsRecoveredAndCovered(t *testing.T) {
	for model, curve := range curves {
		for _, errors := range []string{"lognormal", "normal"} {
			exact := mustRun(t, advice.StockRecruitMethod, simulatedSeries(1, curve.at, 0, 1, 1), "model="+model, "errors="+errors)
			wantNear(t, model+" beta", value(exact, "beta"), curve.beta, 1e-7)
		}
		var covered int
		for seed := range uint64(100) {
			beta, _ := mustRun(t, advice.StockRecruitMethod, simulatedSeries(seed, curve.at, 0.2, 1, 1), "model="+model).Estimate("beta")
			if beta.Lower.Number() < curve.beta && curve.beta < beta.Upper.Number() {
				covered++
			}
		}
		if covered < 88 {
			t.Errorf("%s: the 95%% interval covers beta in %d of 100 series", model, covered)
		}
	}
}

func TestNoiseIsSeldomTakenForACurve(t *testing.T) {
	for name, truth := range map[string]func(float64) float64{
		"constant": func(float64) float64 { return 700 }, "proportional": func(s float64) float64 { return s },
	} {
		var believed int
		for seed := range uint64(100) {
			if !mustRun(t, advice.StockRecruitMethod, simulatedSeries(seed, truth, 0.4, 1, 1)).Warned("curve_not_defined") {
				believed++
			}
		}
		if believed > 8 {
			t.Errorf("%s recruitment passed for a curve in %d of 100 series", name, believed)
		}
		exact := mustRun(t, advice.StockRecruitMethod, simulatedSeries(1, truth, 0, 1, 1), "phi0=5")
		if !exact.Warned("parameter_on_bound") || !math.IsNaN(value(exact, "alpha")) || !math.IsNaN(value(exact, "r0")) {
			t.Errorf("exactly %s recruitment gives %v", name, exact.Estimates)
		}
	}
}

func TestUnitsAndRowOrderChangeNoAdvice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		unit := rapid.Map(rapid.Float64Range(-6, 6), func(power float64) float64 { return math.Pow(10, power) })
		animals, weight, seed := unit.Draw(t, "animals"), unit.Draw(t, "weight"), rapid.Uint64().Draw(t, "seed")
		advise := func(animals, weight float64, shuffle bool) (results []*assessment.Result) {
			given := simulatedStock(animals, weight)
			maps.Copy(given, simulatedSeries(seed, curves["beverton-holt"].at, 0.1, animals, weight))
			for _, table := range given {
				if shuffle {
					slices.Reverse(table.Rows)
				}
			}
			curve := mustRun(t, advice.StockRecruitMethod, given)
			recruitment := []string{"sr_alpha=" + text(value(curve, "alpha")), "sr_beta=" + text(value(curve, "beta"))}
			return append(results, curve, mustRun(t, advice.BenchmarksMethod, given, recruitment...),
				mustRun(t, advice.ProjectMethod, given, append(recruitment, "catch="+text(300*animals*weight), "lag=2", "first_year=2010")...))
		}
		before, after := advise(1, 1, false), advise(animals, weight, true)
		wantNear(t, "p_constant", value(after[0], "p_constant"), value(before[0], "p_constant"), 1e-4)
		wantNear(t, "msst_ratio", value(after[1], "msst_ratio"), value(before[1], "msst_ratio"), 1e-5)
		wantNear(t, "abc", value(after[1], "abc"), animals*weight*value(before[1], "abc"), 1e-9)
		wantNear(t, "the last F", after[2].Table("projection").Numbers("f")[9], before[2].Table("projection").Numbers("f")[9], 1e-5)
		for i := range before {
			if diff := cmp.Diff(codes(before[i]), codes(after[i])); diff != "" {
				t.Error(diff)
			}
		}
	})
}

func TestAProjectionAtTheLimitSettlesOnTheBenchmarks(t *testing.T) {
	for _, options := range []string{
		"recruits=800 plus_group=false", "sr_alpha=1000 sr_beta=500 spawn_f=0.5 spawn_m=0.3", "sr_model=ricker sr_alpha=3 sr_beta=0.001",
	} {
		given, shared := simulatedStock(1, 1), strings.Fields(options)
		b := mustRun(t, advice.BenchmarksMethod, given, shared...)
		p := mustRun(t, advice.ProjectMethod, given, append(shared, "spr=30", "years=400")...).Table("projection")
		wantNear(t, options+": the first yield", p.Numbers("yield")[0], value(b, "ofl"), 1e-12)
		wantNear(t, options+": the last yield", p.Numbers("yield")[399], value(b, "msy"), 1e-9)
		wantNear(t, options+": the last spawning", p.Numbers("ssb")[399], value(b, "ssb_msy"), 1e-9)
	}
}

func TestAFixedCatchIsTakenInEveryDraw(t *testing.T) {
	r := mustRun(t, advice.ProjectMethod, simulatedStock(1, 1), "recruits=800", "catch=250", "draws=200", "sigma_r=0.3", "f_cv=0.5")
	for _, column := range []string{"yield", "yield_lower", "yield_upper"} {
		if diff := cmp.Diff(slices.Repeat([]float64{250}, 10), r.Table("projection").Numbers(column), cmpopts.EquateApprox(1e-10, 0)); diff != "" {
			t.Errorf("%s: %s", column, diff)
		}
	}
}

func TestScenariosMeetTheSameLuck(t *testing.T) {
	options := []string{"recruits=800", "draws=50", "sigma_r=0.5", "f_cv=0.2", "first_f=0.3", "f=0.1,0.6", "catch=100"}
	table := mustRun(t, advice.ProjectMethod, simulatedStock(1, 1), options...).Table("projection")
	recruits, f := table.Numbers("recruits_upper"), table.Numbers("f_upper")
	if !slices.Equal(recruits[:10], recruits[10:20]) || !slices.Equal(recruits[:10], recruits[20:]) || f[0] != f[20] || f[0] <= 0.3 {
		t.Errorf("upper limits: recruits %v, F %v", recruits, f)
	}
}

func TestRhoShowsTheStatusBothWays(t *testing.T) {
	raw := mustRun(t, advice.BenchmarksMethod, simulatedStock(1, 1), "recruits=300")
	adjusted := mustRun(t, advice.BenchmarksMethod, simulatedStock(1, 1), "recruits=300", "rho_f=-0.5", "rho_ssb=1")
	wantNear(t, "f_ratio", value(adjusted, "f_ratio"), 2*value(raw, "f_ratio"), 1e-12)
	wantNear(t, "abc", value(adjusted, "abc"), value(raw, "abc")/2, 1e-12)
	status := adjusted.Table("status")
	for i := range status.Rows {
		name := status.Cell(i, "quantity").String()
		wantNear(t, name, status.Cell(i, "unadjusted").Number(), value(raw, name), 0)
		wantNear(t, name, status.Cell(i, "adjusted").Number(), value(adjusted, name), 0)
	}
	if len(status.Rows) != 8 || raw.Warned("overfished") || !adjusted.Warned("overfished") {
		t.Errorf("%d rows; warnings %v, then %v", len(status.Rows), codes(raw), codes(adjusted))
	}
}

func TestCurrentMeansTheLastValuesOfEachColumn(t *testing.T) {
	given := simulatedStock(1, 1)
	given["history"].Rows[9][1] = ""
	r := mustRun(t, advice.BenchmarksMethod, given, "recruits=300", "current_years=2")
	wantNear(t, "f_current", value(r, "f_current"), math.Sqrt(0.45*0.5), 1e-12)
	wantNear(t, "ssb_current", value(r, "ssb_current"), math.Sqrt(1000*750), 1e-12)
}

func TestFaultyInputIsRefused(t *testing.T) {
	b, p := advice.BenchmarksMethod, advice.ProjectMethod
	for _, c := range []struct {
		name          string
		method        *assessment.Method
		change        func(tables)
		options, want string
	}{
		{"no recruitment", b, nil, "", assessment.BadOption},
		{"two recruitments", b, nil, "recruits=1 sr_alpha=1 sr_beta=1", assessment.BadOption},
		{"half a curve", b, nil, "sr_alpha=1", assessment.BadOption},
		{"a target below the limit", b, nil, "recruits=1 spr_limit=45", assessment.BadOption},
		{"a weak Ricker curve", b, nil, "sr_model=ricker sr_alpha=0.01 sr_beta=1", "cannot_replace"},
		{"no weights", b, func(g tables) { g["ages"].Columns[3] = "x" }, "recruits=1", assessment.MissingColumn},
		{"an empty history", b, func(g tables) { g["history"].Columns = []string{"year"} }, "recruits=1", assessment.MissingColumn},
		{"a repeated year", b, func(g tables) { g["history"].Rows[1][0] = "2000" }, "recruits=1", assessment.BadValue},
		{"an age too few", b, func(g tables) { g["numbers"].Rows = g["numbers"].Rows[1:] }, "recruits=1", assessment.BadValue},
		{"another age", p, func(g tables) { g["numbers"].Rows[0][0] = "9" }, "recruits=1 f=1", assessment.BadValue},
		{"no scenario", p, nil, "recruits=1", assessment.BadOption},
		{"too much work", p, nil, "recruits=1 f=1 draws=200000 years=100", assessment.BadOption},
		{"an SPR out of reach", p, nil, "recruits=1 spr=0.01", "spr_unreachable"},
		{"a lag beyond the history", p, nil, "sr_alpha=1 sr_beta=1 f=1 lag=2 first_year=2012", assessment.MissingTable},
		{"a lag that constant recruits ignore", p, nil, "recruits=1 f=1 lag=2", ""},
		{"a steady spawning stock", advice.StockRecruitMethod, func(g tables) {
			g["series"] = assessment.NewTable("year", "ssb", "recruits")
			for y := range 9 {
				g["series"].Add(whole(y), num(5), whole(y+1))
			}
		}, "", "no_contrast"},
	} {
		given := simulatedStock(1, 1)
		if c.change != nil {
			c.change(given)
		}
		if _, err := run(t, c.method, given, strings.Fields(c.options)...); phrase.CodeOf(err) != c.want {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}
