package production

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
	_ "github.com/catchbook/catchbook/assessment/seeded"
)

// sameConclusions checks that a run in other units, with its rows shuffled, has
// the same refusal or warnings, and each named estimate times its factor.
func sameConclusions(t *rapid.T, before, after request, factors map[string]float64) {
	for _, name := range slices.Sorted(maps.Keys(after.tables)) {
		after = after.edited(name, func(table *assessment.Table) { table.Rows = rapid.Permutation(table.Rows).Draw(t, name) })
	}
	first, firstErr := before.run(t.Context())
	second, secondErr := after.run(t.Context())
	if phrase.CodeOf(firstErr) != phrase.CodeOf(secondErr) {
		t.Fatalf("the error was %v and is now %v", firstErr, secondErr)
	}
	if firstErr != nil {
		return
	}
	if !slices.Equal(warnings(first), warnings(second)) {
		t.Fatalf("the warnings were %v and are now %v", warnings(first), warnings(second))
	}
	for name, factor := range factors {
		a, _ := first.Estimate(name)
		if b, _ := second.Estimate(name); !near(b.Value, a.Value*factor, 1e-3) {
			t.Fatalf("%s was %v and is now %v, want %v times as much", name, a.Value, b.Value, factor)
		}
	}
}

func drawUnit(t *rapid.T, name string) float64 {
	return math.Pow(10, rapid.Float64Range(-6, 6).Draw(t, name))
}

func drawStream(t *rapid.T) *rand.Rand { return fit.Stream(rapid.Int().Draw(t, "seed"), 0) }

func TestUnitsAndRowOrderChangeNoProductionConclusion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data, _ := simulateSeries(drawStream(t), 1, 1, 0.1)
		catch, index := drawUnit(t, "catch"), drawUnit(t, "index")
		before := surplusRequest(data).with(rapid.SampledFrom([]string{"", "model=fox", "residuals=plain", "timing=start"}).Draw(t, "options"))
		sameConclusions(t, before, before.scaled("series", "catch", catch).scaled("series", "index", index),
			map[string]float64{"r": 1, "k": catch, "msy": catch, "q": index / catch, "b_bmsy": 1, "f_fmsy": 1, "r2": 1})
	})
}

func TestUnitsAndRowOrderChangeNoEquilibriumConclusion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data, _ := simulateSeries(drawStream(t), 1, 1, 0.1)
		rows := assessment.NewTable("year", "catch", "effort")
		for i, c := range data.Catch {
			rows.Add(vector.Cells(float64(data.FirstYear+i), c, c/data.Index[i])...)
		}
		catch, effort := drawUnit(t, "catch"), drawUnit(t, "effort")
		before := seriesRequest(EquilibriumMethod, rows, rapid.SampledFrom([]string{"", "model=fox"}).Draw(t, "options"))
		sameConclusions(t, before, before.scaled("series", "catch", catch).scaled("series", "effort", effort),
			map[string]float64{"msy": catch, "emsy": effort, "e_emsy": 1, "r2": 1})
	})
}

func TestUnitsAndRowOrderChangeNoRaisedYear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		catch := drawUnit(t, "catch")
		after := effortRequest.scaled("samples", "catch", catch).scaled("landings", "catch", catch).scaled("samples", "effort", drawUnit(t, "effort"))
		sameConclusions(t, effortRequest, after, map[string]float64{"years_raised": 1})
	})
}

func TestUnitsAndRowOrderChangeNoAnnualDepletionConclusion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		before, _ := simulateDeLury(drawStream(t), 0.1)
		catch := drawUnit(t, "catch")
		after := before.scaled("fishery", "catch", catch).scaled("fishery", "effort", drawUnit(t, "effort")).scaled("indices", "value", drawUnit(t, "index"))
		sameConclusions(t, before, after, map[string]float64{"n_first": catch, "n_last": catch, "f_last": 1, "objective": 1})
	})
}

func TestUnitsAndRowOrderChangeNoFismoConclusion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data, _ := simulateSeries(drawStream(t), 1, 1, 0.1)
		catch, length := drawUnit(t, "catch"), drawUnit(t, "length")
		before := fismoRequest(data.Catch...).with(rapid.SampledFrom([]string{"", "alpha=0.2", "variant=original"}).Draw(t, "options"))
		after := before.scaled("series", "catch", catch).with(fmt.Sprintf("linf=%g lw_a=%g", 60*length, 0.012/(length*length*length)))
		sameConclusions(t, before, after, map[string]float64{"msy": catch, "recruits_init": catch, "fmsy": 1, "f_last": 1})
	})
}
