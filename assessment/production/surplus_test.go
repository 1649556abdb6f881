package production

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

func surplusRequest(data Series) request {
	rows := assessment.NewTable("year", "catch", "index")
	for t, c := range data.Catch {
		rows.Add(vector.Cells(float64(data.FirstYear+t), c, data.Index[t])...)
	}
	return seriesRequest(SurplusMethod, rows, "bootstrap=0")
}

// fishedDownAndUp is 31 simulated years of a Schaefer stock (r 0.4, K 10,000) with noise in the index alone.
func fishedDownAndUp(seed int, noise float64) Series {
	random, data, biomass := fit.Stream(seed, 0), Series{FirstYear: 1990}, 10_000.0
	for t := range 31 {
		catch := 0.35 * math.Sin(float64(t+1)/10.5) * biomass
		next := biomass + 0.4*biomass*(1-biomass/10_000) - catch
		data.Catch, data.Index = append(data.Catch, catch), append(data.Index, 0.001*(biomass+next)/2*math.Exp(noise*random.NormFloat64()))
		biomass = next
	}
	return data
}

func TestExactSeriesGiveBackTheirStock(t *testing.T) {
	for seed := range 12 * *simulations {
		random := fit.Stream(seed, 0)
		shape := []float64{1, 0, defaultShape}[seed%3]
		data, truth := simulateSeries(random, shape, between(random, 0.4, 1), 0)
		settings := defaultSettings(data, shape)
		settings.FitDepletion = true
		got, err := FitSurplus(t.Context(), data, settings)
		if err != nil || !near(got.R, truth.R, 1e-3) || !near(got.K, truth.K, 1e-3) || !near(got.Depletion, truth.Depletion, 1e-3) {
			t.Errorf("seed %d: got %+v (%v), want %+v", seed, got.Stock, err, truth)
		}
	}
}

func TestAnIndexUnrelatedToTheCatchSeldomPassesWithoutAlarm(t *testing.T) {
	series, silent := 100**simulations, 0
	for seed := range series {
		random := fit.Stream(seed, 0)
		data, _ := simulateSeries(random, 1, 1, 0.1)
		for i := range data.Index {
			data.Index[i] = math.Exp(0.2 * random.NormFloat64())
		}
		if result, err := surplusRequest(data).run(t.Context()); err == nil && len(result.Warnings) == 0 {
			silent++
		}
	}
	if t.Logf("%d of %d passed without alarm", silent, series); silent*100 > series {
		t.Error("that is over 1%")
	}
}

func TestBootstrapIntervalsMostlyCoverTheTrueYield(t *testing.T) {
	series, covered := 30**simulations, 0
	for seed := range series {
		msy, _ := surplusRequest(fishedDownAndUp(seed, 0.15)).with("bootstrap=100").answer(t).Estimate("msy")
		if msy.Lower.Number() < 1000 && 1000 < msy.Upper.Number() {
			covered++
		}
	}
	if t.Logf("%d of %d intervals cover the truth", covered, series); covered*10 < series*8 {
		t.Error("that is under 80%")
	}
}

func TestTheBootstrapDependsOnTheSeedAndNotOnTheCores(t *testing.T) {
	r := surplusRequest(fishedDownAndUp(1, 0.15)).with("bootstrap=50 residuals=plain project_catch=900")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := r.answer(t)
	runtime.GOMAXPROCS(5)
	if !reflect.DeepEqual(alone, r.answer(t)) || reflect.DeepEqual(alone.Estimates, r.with("seed=2").answer(t).Estimates) {
		t.Error("the cores changed the result, or the seed did not")
	}
	if fixed, _ := alone.Estimate("depletion"); !fixed.Lower.IsZero() {
		t.Errorf("a fixed parameter has an interval: %+v", fixed)
	}
}

func TestFishingAtEMSYSettlesAtMSY(t *testing.T) {
	for _, options := range []string{"timing=mid", "timing=start", "model=fox", "model=pella shape=2"} {
		r := surplusRequest(fishedDownAndUp(1, 0.05)).with(options)
		effort := value(t, r.answer(t), "emsy")
		result := r.with(fmt.Sprintf("project_effort=%v project_catch=0,5000 project_years=200 bootstrap=10", effort)).answer(t)
		ends := result.Table("scenarios")
		wantNear(t, options+": unfished biomass", ends.Numbers("biomass_end")[0], value(t, result, "k"), 1e-6)
		wantNear(t, options+": collapsed biomass", ends.Numbers("biomass_end")[1], 0.001*value(t, result, "k"), 1e-9)
		wantNear(t, options+": catch", ends.Numbers("catch_end")[2], value(t, result, "msy"), 1e-6)
		if chance := ends.Numbers("p_above_bmsy"); chance[0] != 1 || chance[1] != 0 || !ends.Cell(2, "year_collapse").IsZero() || !result.Warned("projected_collapse") {
			t.Errorf("%s: got %v", options, ends.Rows)
		}
	}
}

func TestTwoStocksThatFitAlikeAreBothReported(t *testing.T) {
	// Jamaica's series (Martin-Murray 2009) suits both a fast stock that began at half of K and a slow one that began nearly gone.
	jamaica := seriesRequest(SurplusMethod, table(`year,catch,effort 1979,12.54, 1980,9.23, 1981,28.52, 1982,31.17, 1983,36.48, 1984,39.14,
		1985,131.41, 1986,116.5, 1987,94.58, 1988,74.43, 1989,83.72, 1990,97.82, 1991,111.93, 1992,179.18, 1993,132.3, 1994,173.71, 1995,243,
		1996,140.18, 1997,79.256,714 1998,105.7,2014 1999,284.231,4202 2000,287.773,4002 2001,166.769,2452 2002,130.238,715 2003,294.69,
		2004,450.81, 2005,367.604,7436 2006,97.324,7643 2007,111.535,8368`), "bootstrap=0 fit_depletion=true").answer(t)
	if !jamaica.Warned(rivalFit) || value(t, jamaica, "r2") < 0.76 {
		t.Errorf("got %v with R² %v", warnings(jamaica), value(t, jamaica, "r2"))
	}
	if clear := surplusRequest(fishedDownAndUp(1, 0.1)).with("fit_depletion=true retro=3").answer(t); len(clear.Warnings) > 0 {
		t.Errorf("a clear signal raised %v", warnings(clear))
	}
}

func TestProductionRefusesWhatItCannotAnswer(t *testing.T) {
	good := surplusRequest(fishedDownAndUp(1, 0.05))
	for options, code := range map[string]string{
		"shape=2": assessment.BadOption, "model=fox fit_shape=true": assessment.BadOption, "r_min=2": assessment.BadOption,
		"k_max=10": assessment.BadOption, "q_until=1900": assessment.BadOption, "bootstrap=10001": assessment.BadOption,
		"project_catch=1" + strings.Repeat(",1", mostReruns): assessment.BadOption,
		"fit_until=1994": assessment.TooFewObservations, "fit_until=1995 fit_depletion=true": assessment.TooFewObservations,
		"k_max=3000 r_max=0.1": assessment.NotConverged,
	} {
		good.with(options).refused(t, code)
	}
	good.scaled("series", "catch", 0).refused(t, NoContrast)
	good.scaled("series", "catch", 0).with("fit_until=1992").refused(t, assessment.TooFewObservations)
	good.scaled("series", "index", 0).refused(t, assessment.BadValue)
	good.edited("series", func(s *assessment.Table) { s.Rows = slices.Delete(s.Rows, 4, 5) }).refused(t, assessment.BadValue)
	good.edited("series", func(s *assessment.Table) { s.Columns[2] = "cpue" }).refused(t, assessment.MissingColumn)
}

func TestAStockOnALowCeilingWarnsAndIsNotRefused(t *testing.T) {
	if result := surplusRequest(fishedDownAndUp(1, 0.05)).with("k_max=9000").answer(t); !result.Warned(atBound) {
		t.Errorf("got %v", warnings(result))
	}
}

func TestRefusedPeelsAreLeftOutOfRho(t *testing.T) {
	result := surplusRequest(fishedDownAndUp(1, 0)).with("retro=30").answer(t)
	if peels := result.Table("retro").Numbers("peel"); floats.Max(peels) != 25 || !slices.Equal(warnings(result), []string{fit.RetroIncomplete}) {
		t.Errorf("%v peels, with %v", floats.Max(peels), warnings(result))
	}
}

func BenchmarkProductionWith1000Bootstraps(b *testing.B) {
	for _, model := range []string{"schaefer", "fox", "pella", "pella fit_shape=true"} {
		b.Run(model, func(b *testing.B) {
			r := surplusRequest(fishedDownAndUp(1, 0.1)).with("bootstrap=1000 fit_depletion=true model=" + model)
			for b.Loop() {
				r.answer(b)
			}
		})
	}
}
