package depletion_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/reports/words"
)

var english = words.For("en")

// run takes rows of period, catch, effort and season, parted by spaces.
func run(t *testing.T, m *assessment.Method, rows string, options map[string]string) (*assessment.Result, error) {
	t.Helper()
	table := assessment.NewTable("period", "catch", "effort", "season")
	for row := range strings.FieldsSeq(rows) {
		table.Rows = append(table.Rows, strings.Split(row, ","))
	}
	return m.Run(t.Context(), assessment.Request{Tables: map[string]*assessment.Table{"series": table}, Options: options})
}

func mustRun(t *testing.T, m *assessment.Method, rows string, options map[string]string) *assessment.Result {
	t.Helper()
	result, err := run(t, m, rows, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func wantEstimates(t *testing.T, r *assessment.Result, want map[string]float64) {
	t.Helper()
	for name, value := range want {
		if got, ok := r.Estimate(name); !ok || math.Abs(got.Value-value) > 1e-9*value {
			t.Errorf("%s: got %v, want %g", name, got, value)
		}
	}
}

func TestEarlierPeriodsAreDroppedAndLaterOnesOnlyCounted(t *testing.T) {
	r := mustRun(t, depletion.LeslieMethod, "1,9999,1 2,400,40 3,240,40 4,144,40 5,16,1",
		map[string]string{"ricker": "false", "first_period": "2", "last_period": "4"})
	wantEstimates(t, r, map[string]float64{"n0": 1000, "total_catch": 800, "share_used": 0.98, "harvest_rate": 0.8, "f": math.Log(5)})
	want := "The line puts the stock at the start of period 2 at 1,000 (95% interval 1,000 to 1,000). The catch of 800 is 80% of that."
	if got := english.Say(r.Summary); got != want {
		t.Error(got)
	}
	hollow := slices.IndexFunc(r.Figures[0].Layers, func(l assessment.Layer) bool { return l.Mark == assessment.HollowPoints })
	if got := r.Figures[0].Layers[hollow].Points; !slices.Equal(got, []assessment.Point{{X: 784, Y: 16}}) {
		t.Errorf("unfitted periods: %v", got)
	}
}

func TestZeroCatchIsFittedByLeslieAndOnlyCountedByDeLury(t *testing.T) {
	const rows = "1,800,10 2,400,10 3,0,10 4,100,10"
	leslie, delury := mustRun(t, depletion.LeslieMethod, rows, nil), mustRun(t, depletion.DeLuryMethod, rows, nil)
	wantEstimates(t, leslie, map[string]float64{"periods_used": 4})
	wantEstimates(t, delury, map[string]float64{"periods_used": 3, "q": math.Ln2 / 10})
	if leslie.Warned("periods_skipped") || !delury.Warned("periods_skipped") {
		t.Errorf("warnings: %v and %v", leslie.Warnings, delury.Warnings)
	}
}

func TestEstimatesDescribeTheLastSeasonThatFits(t *testing.T) {
	r := mustRun(t, depletion.LeslieMethod, "1,800,40,10 2,480,40,10 3,288,40,10 1,400,40,9 2,240,40,9 3,144,40,9 1,5,5,11",
		map[string]string{"ricker": "false"})
	wantEstimates(t, r, map[string]float64{"n0": 2000, "mean_n0": 1500, "mean_shortfall": 2000 - (1000 - 784)})
	var skipped []string
	for i, cell := range r.Table("seasons").Rows[2] {
		if !cell.IsZero() {
			skipped = append(skipped, r.Table("seasons").Columns[i]+"="+cell.String())
		}
	}
	if got := strings.Join(skipped, " "); got != "season=11 status=too_few_observations total_catch=5" {
		t.Errorf("the season that failed: %s", got)
	}
	if got := english.Say(r.Summary); !strings.HasPrefix(got, "Season 10: ") || !r.Warned("season_skipped") {
		t.Errorf("%s %v", got, r.Warnings)
	}
}

func TestASeasonSkippedForWantOfEffortNamesItsPeriods(t *testing.T) {
	r := mustRun(t, depletion.LeslieMethod, "1,400,40,9 2,240,40,9 3,144,40,9 1,400,40,10 2,240,,10 3,144,40,10", nil)
	if !r.Warned("season_skipped") || !r.Warned("periods_skipped") {
		t.Error(r.Warnings)
	}
}

func TestIfNoSeasonFitsTheLastGivesTheReason(t *testing.T) {
	for rows, want := range map[string]string{
		"":                                assessment.TooFewObservations,
		"1,5,5,a 1,5,5,b 2,5,5,b 3,5,5,b": depletion.NoDepletion,
		"1,5,5,c 1,5,5,b 2,5,5,b 3,5,5,b": assessment.TooFewObservations,
		"1,0,5 2,0,5 3,0,5":               depletion.NoDepletion,
	} {
		if _, err := run(t, depletion.LeslieMethod, rows, nil); phrase.CodeOf(err) != want {
			t.Errorf("%q: got %v, want %s", rows, err, want)
		}
	}
}

func TestAWeakDeclineIsNeverSummarisedWithAnInterval(t *testing.T) {
	for _, m := range []*assessment.Method{depletion.LeslieMethod, depletion.DeLuryMethod} {
		for _, interval := range []string{"fieller", "delta"} {
			r := mustRun(t, m, "1,100,10 2,80,10 3,105,10 4,85,10", map[string]string{"interval": interval})
			if got := english.Say(r.Summary); !strings.Contains(got, "no upper limit") || !r.Warned("weak_depletion") {
				t.Errorf("%s %s: %s", m.Name, interval, got)
			}
		}
	}
}

func TestTheCurvatureWarningSaysWhichWayTheDeclineBends(t *testing.T) {
	for rows, want := range map[string]string{
		"1,900,10 2,500,10 3,330,10 4,250,10 5,210,10 6,190,10": "flattens",
		"1,900,10 2,880,10 3,800,10 4,650,10 5,480,10 6,300,10": "steepens",
	} {
		r := mustRun(t, depletion.DeLuryMethod, rows, nil)
		if !slices.ContainsFunc(r.Warnings, func(w assessment.Warning) bool { return strings.Contains(english.Say(w.Text), want) }) {
			t.Errorf("want %s among %v", want, r.Warnings)
		}
	}
}

// simulate fishes 10,000 animals for 12 periods, with errors that are normal on the scale that each line fits.
func simulate(random *rand.Rand, logarithmic bool) (catch, effort []float64) {
	stock := 10000.0
	for t := range 12 {
		e, cpue := 100.0, 0.001*stock+0.3*random.NormFloat64()
		if logarithmic {
			cpue = 10 * math.Exp(-0.1*float64(t)+0.1*random.NormFloat64())
		}
		catch, effort, stock = append(catch, cpue*e), append(effort, e), stock-cpue*e
	}
	return catch, effort
}

var lines = map[string]func(catch, effort []float64, s depletion.Settings) (depletion.Line, error){
	"leslie": depletion.Leslie, "delury": depletion.DeLury,
}

func TestIntervalsCoverTheTruthAsOftenAsTheySay(t *testing.T) {
	const seasons = 2000
	for name, fit := range lines {
		random, covered := rand.New(rand.NewPCG(1, 1)), 0.0
		for range seasons {
			catch, effort := simulate(random, name == "delury")
			l, err := fit(catch, effort, depletion.Settings{Level: 0.8})
			if err == nil && l.N0.Lower.Number() < 10000 && 10000 < l.N0.Upper.Number() {
				covered++
			}
		}
		// Three standard errors of the share are 0.027.
		if share := covered / seasons; math.Abs(share-0.8) > 0.027 {
			t.Errorf("%s: 80%% intervals covered %.3f", name, share)
		}
	}
}

func TestUnitsChangeNothingButTheScale(t *testing.T) {
	for name, fit := range lines {
		catch, effort := simulate(rand.New(rand.NewPCG(2, 2)), true)
		before, errBefore := fit(catch, effort, depletion.Settings{Ricker: true})
		floats.Scale(1e6, catch)
		floats.Scale(1e-3, effort)
		after, errAfter := fit(catch, effort, depletion.Settings{Ricker: true})
		got := []float64{after.N0.Lower.Number() / 1e6, after.N0.Upper.Number() / 1e6, after.Q.Value / 1e3, after.CurvatureP.Number()}
		want := []float64{before.N0.Lower.Number(), before.N0.Upper.Number(), before.Q.Value, before.CurvatureP.Number()}
		if errBefore != nil || errAfter != nil || !floats.EqualApprox(got, want, 1e-9) {
			t.Errorf("%s: got %v, want %v (%v, %v)", name, got, want, errBefore, errAfter)
		}
	}
}
