package depletion_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var belizeModel = depletion.Model{M: 0.34, MSD: 0.04, PeriodsPerYear: 52, RecruitFrom: 21, RecruitTo: 35, Seed: 1}

func mustSample(t testing.TB, m depletion.Model, seasons ...depletion.Fishing) *depletion.Posterior {
	t.Helper()
	p, err := m.Sample(t.Context(), seasons, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// truth is a simulated season and what lay behind it.
type truth struct {
	depletion.Fishing
	n0, r, left, f, q float64
}

// simulateSeason lands a falling catch for 20 weeks, about half the stock in all. Effort is what a noisy catch rate needs to take it.
func simulateSeason(m depletion.Model, index int) truth {
	random := fit.Stream(7, index)
	s := truth{n0: 50_000 * math.Exp(0.4*random.Float64()), q: 5e-5 * math.Exp(random.NormFloat64()/4)}
	if m.RecruitTo > 0 {
		s.r = 15_000 * math.Exp(0.5*random.Float64())
	}
	n, half := s.n0, math.Exp(-(m.M+m.MSD*random.NormFloat64())/52/2)
	for week := 1; week <= 20; week++ {
		catch, entering := 3600*math.Pow(0.91, float64(week-1)), 0.0
		if week >= m.RecruitFrom && week <= m.RecruitTo {
			entering = s.r / float64(m.RecruitTo-m.RecruitFrom+1)
		}
		next, noise := n*half*half+(entering-catch)*half, math.Exp(0.12*random.NormFloat64())
		mid, effort := (n+next)/2, catch/(s.q*(n+next)/2*noise)
		f := catch / mid
		if m.Removal == depletion.ByEffort {
			effort = 1200
			f, next = s.q*effort, n*half*half*math.Exp(-s.q*effort)
			catch = f * math.Sqrt(n*next) * noise
		}
		s.Catch, s.Effort, s.f, n = append(s.Catch, catch), append(s.Effort, effort), s.f+f, next
	}
	s.left = n
	return s
}

// The band of 73% to 87% is three standard errors about 80% with 300 seasons, and two with 150.
func TestEightyPercentIntervalsCoverTheTruthEightyPercentOfTheTime(t *testing.T) {
	for name, c := range map[string]struct {
		model   depletion.Model
		seasons int
	}{
		"catch":    {depletion.Model{MSD: 0.04}, 300},
		"recruits": {depletion.Model{RecruitFrom: 16, RecruitTo: 17}, 150},
		"effort":   {depletion.Model{Removal: depletion.ByEffort}, 150},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m, seasons := c.model, c.seasons
			m.M, m.PeriodsPerYear, m.ESS = 0.34, 52, 100
			covered := map[string]float64{}
			for m.Seed = range seasons {
				s := simulateSeason(m, m.Seed)
				p := mustSample(t, m, s.Fishing)
				count := func(name string, c depletion.Credible, value float64) {
					if covered[name] += 0; c.Lower <= value && value <= c.Upper {
						covered[name] += 1 / float64(seasons)
					}
				}
				count("N0", p.Seasons[0].N0, s.n0)
				count("current abundance", p.Seasons[0].Current(), s.left)
				count("F", p.Seasons[0].F, s.f)
				count("q", p.Q, s.q)
				if s.r > 0 {
					count("R", p.Seasons[0].R, s.r)
				}
			}
			for name, share := range covered {
				t.Logf("%s: %.0f%%", name, 100*share)
				if share < 0.73 || share > 0.87 {
					t.Errorf("%s is covered in %.0f%% of seasons", name, 100*share)
				}
			}
		})
	}
}

func TestThePosteriorIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := mustSample(t, belizeModel, belize(t, 1, 35))
	runtime.GOMAXPROCS(7)
	if diff := cmp.Diff(one, mustSample(t, belizeModel, belize(t, 1, 35)), cmpopts.IgnoreUnexported(depletion.SeasonPosterior{})); diff != "" {
		t.Error(diff)
	}
}

func TestUnitsChangeNothingInThePosteriorButItsScale(t *testing.T) {
	for _, removal := range []depletion.Removal{depletion.ByCatch, depletion.ByEffort} {
		m, f := depletion.Model{Removal: removal, M: 0.34, PeriodsPerYear: 52, ESS: 500}, belize(t, 1, 16)
		before := mustSample(t, m, f)
		for i := range f.Catch {
			f.Catch[i], f.Effort[i] = f.Catch[i]*0.4536, f.Effort[i]*60
		}
		after := mustSample(t, m, f)
		want := []float64{before.Seasons[0].N0.Upper * 0.4536, before.Q.Median / 60, before.Seasons[0].F.Lower, before.PWeak}
		got := []float64{after.Seasons[0].N0.Upper, after.Q.Median, after.Seasons[0].F.Lower, after.PWeak}
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 0)); diff != "" {
			t.Errorf("%s:\n%s", removal, diff)
		}
	}
}

func TestTheProbabilityOfExceedingALimitMatchesItsInterval(t *testing.T) {
	s := mustSample(t, belizeModel, belize(t, 1, 16)).Seasons[0]
	got := []float64{s.ProbabilityCaughtAbove(s.Caught.Lower), s.ProbabilityCaughtAbove(s.Caught.Upper), s.ProbabilityCaughtAbove(s.Caught.Median)}
	if diff := cmp.Diff([]float64{0.9, 0.1, 0.5}, got, cmpopts.EquateApprox(0, 0.002)); diff != "" || s.Recruits {
		t.Error(diff, s.Recruits)
	}
}

const falling = "1,100,10 2,88,10 3,81,10 4,71,10 5,66,10 6,58,10"

func bayes(t *testing.T, rows, options string) (*assessment.Result, error) {
	t.Helper()
	typed := map[string]string{"m": "0.3", "ess": "400"}
	for option := range strings.FieldsSeq(options) {
		name, value, _ := strings.Cut(option, "=")
		typed[name] = value
	}
	return run(t, depletion.BayesMethod, rows, typed)
}

func TestPeriodsKeepTheTablesNumbersAndASeasonRunsToTheLastPeriodAskedFor(t *testing.T) {
	for options, want := range map[string][]float64{
		"first_period=2 last_period=8":                 {2, 3, 4, 5, 6, 7, 8, 9},
		"first_period=2 last_period=40":                {2, 3, 4, 5, 6, 7, 8, 9, 10},
		"first_period=3 recruit_from=1 recruit_to=2":   {3, 4, 5, 6, 7, 8, 9, 10},
		"first_period=3 recruit_from=10 recruit_to=12": {3, 4, 5, 6, 7, 8, 9, 10},
	} {
		r, err := bayes(t, falling+" 9,52,10", options)
		if err != nil {
			t.Fatal(err)
		}
		_, recruits := r.Estimate("r")
		if got := r.Table("abundance").Numbers("period"); !slices.Equal(got, want) || recruits || r.Table("fit").Numbers("period")[0] != want[0] {
			t.Errorf("%s: periods %v, recruits %v", options, got, recruits)
		}
	}
}

func TestModelsThatTheDataCannotSupportAreRefused(t *testing.T) {
	for _, c := range []struct{ rows, options, code string }{
		{falling, "recruit_from=3", assessment.BadOption},
		{falling, "recruit_from=4 recruit_to=3", assessment.BadOption},
		{falling, "q_prior_sd=1", assessment.BadOption},
		{falling, "n_max=928", assessment.BadOption},
		{falling, "n_min=2000 n_max=2000", assessment.BadOption},
		{falling, "m=500", assessment.BadOption},
		{falling, "first_period=4 last_period=3", assessment.BadOption},
		{"", "", assessment.TooFewObservations},
		{"1,0,5 2,0,5 3,0,5 4,0,5", "", assessment.TooFewObservations},
		{falling, "last_period=4 recruit_from=3 recruit_to=4", assessment.TooFewObservations},
		{falling + " 7,50,0", "recruit_from=7 recruit_to=9", assessment.TooFewObservations},
		{strings.ReplaceAll(falling+" ", " ", ",2011 ") + "1,9,0,2012", "", assessment.TooFewObservations},
		{falling + " 20110615,5,5", "", assessment.BadValue},
		{"1,50,10 2,51,10 3,50,10 4,52,10", "q_prior=0.00001 q_prior_sd=1.01", depletion.NoDepletion},
		{"1,50,10 2,51,10 3,50,10 4,52,10", "q_prior=0.00001 q_prior_sd=1", ""},
	} {
		if _, err := bayes(t, c.rows, c.options); (err == nil) != (c.code == "") || err != nil && phrase.CodeOf(err) != c.code {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func TestTheEffortModelWarnsOfACatchBeyondItsStock(t *testing.T) {
	r, err := bayes(t, "1,1000,10 2,30,10 3,100,10 4,3,10 5,9,10 6,0.4,10 7,1,10 8,0.04,10", "model=effort")
	if err != nil || !r.Warned("catch_exceeds_n0") {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestAnUpperLimitOnThePlateauIsKeptOutOfTheSummary(t *testing.T) {
	r, err := bayes(t, "1,100,10 2,80,10 3,95,10 4,70,10 5,75,10 6,62,10", "")
	if err != nil {
		t.Fatal(err)
	}
	if summary := english.Say(r.Summary); !r.Warned("weak_depletion") || strings.Contains(summary, "interval") {
		t.Errorf("%s %v", summary, r.Warnings)
	}
}

func TestALongRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := belizeModel
	m.ESS = 20_000
	if _, err := m.Sample(ctx, []depletion.Fishing{belize(t, 1, 35)}, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSample(b *testing.B) {
	f := belize(b, 1, 35)
	for b.Loop() {
		mustSample(b, belizeModel, f)
	}
}
