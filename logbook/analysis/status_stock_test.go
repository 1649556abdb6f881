package analysis_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/logbook/analysis"
)

// fishDown logs weeks of 100 hours on a stock of 10,000 with no natural deaths and q = 0.001, and
// returns what is left. Each week's catch rate is off by that week's factor.
func (o *office) fishDown(factors ...float64) (left float64) {
	left = 10_000
	for week, factor := range factors {
		catch := math.Round(left * 0.1 / 1.05)
		var crew []string
		for fisher := range 10 {
			crew = append(crew, fmt.Sprintf("fisher=F%d gear=dive hours=%.3f kept=0", fisher, 10/factor))
		}
		crew[0] = strings.Replace(crew[0], "kept=0", fmt.Sprintf("kept=%.0f weight=%.0f", catch, catch/2), 1)
		o.log(date("06-01").Add(7*week).String(), "Ray", crew...)
		left -= catch
	}
	return left
}

var (
	steady = []float64{1.02, 0.98, 1, 1.01, 0.99, 1.02, 0.98, 1}
	noisy  = []float64{1.1, 0.75, 1.3, 0.8, 1.25, 0.8, 1.2, 0.9}
)

func TestTheStockIsFoundAndJudgedByTheShareCaught(t *testing.T) {
	for weeks, over := range map[int]float64{6: 0, 8: 1} { // the target takes half; six weeks take 45% and eight 55%
		o := newOffice(t, "", divers+rule)
		left := o.fishDown(steady[:weeks]...)
		s := o.status("08-10").Stock
		if s == nil || s.Period != weeks || !s.RuleQ.IsZero() {
			t.Fatalf("%d weeks: %+v", weeks, s)
		}
		if s.Abundance.Lower > left || s.Abundance.Upper < left || math.Abs(s.Target.POver-over) > 0.3 {
			t.Errorf("%d weeks leave %g: %+v, %+v", weeks, left, s.Abundance, s.Target)
		}
		near(t, "the yearly F, with no natural deaths", s.Target.AnnualF.Median, -math.Log1p(-s.Caught.Median))
	}
}

func TestTheRulesCatchabilityOnlyRulesOutThePlateau(t *testing.T) {
	o := newOffice(t, "", divers+rule)
	o.fishDown(noisy...)
	s := o.status("08-10")
	if s.Stock == nil || s.Stock.RuleQ.Number() != 0.001 {
		t.Fatalf("with a rule: %+v, %v", s.Stock, s.StockRefusal)
	}
	series, _, err := o.analyst.Table(t.Context(), o.fishery, analysis.TableRequest{Method: "depletion", Table: "series", Scope: analysis.OneSeason(2020)})
	must(t, err)
	again, err := depletion.BayesMethod.Run(t.Context(), assessment.Request{Tables: map[string]*assessment.Table{"series": series}, Options: s.Stock.Options()})
	must(t, err)
	opening, _ := again.Estimate("n0")
	near(t, "the opening stock from the options that a report names", opening.Value, s.Stock.Opening.Median)
}

func TestNoStockIsGivenThatTheLogsDoNotSupport(t *testing.T) {
	const mortal = "[biology]\nm = 0\n"
	for _, c := range []struct {
		settings string
		factors  []float64
		code     string
	}{
		{divers, steady, "no_natural_mortality"},
		{divers + rule, steady[:5], assessment.TooFewObservations},
		{divers + rule, []float64{1, 1.15, 1.25, 1.45, 1.55, 1.8, 1.9, 2.2}, depletion.NoDepletion},
		{divers + mortal, noisy, "weak_depletion"},
		{divers + mortal, []float64{1.6, 1.5, 1.3, 1.1, 0.9, 0.8, 0.8, 0.9, 1.1, 1.3, 1.5, 1.6}, "late_rise"},
		{divers + mortal, []float64{0.6, 0.7, 0.9, 1.1, 1.3, 1.4, 1.4, 1.3, 1.1, 0.9, 0.7, 0.6}, "poor_fit"},
	} {
		o := newOffice(t, "", c.settings)
		o.fishDown(c.factors...)
		if s := o.status("08-30"); s.Stock != nil || s.StockRefusal.Code != c.code {
			t.Errorf("want %s: got %+v, %v", c.code, s.Stock, s.StockRefusal)
		}
	}
}

func TestRecruitsInTheSettingsAreEstimated(t *testing.T) {
	o := newOffice(t, "", divers+"[biology]\nm = 0\nrecruit_from = 9\nrecruit_to = 9\n")
	o.fishDown(append(steady, 1.25, 1.5, 1.5)...)
	if s := o.status("08-30"); s.Stock == nil || s.Stock.Recruits == nil || s.Stock.Recruits.Lower < 1000 || s.Stock.Target != nil {
		t.Errorf("got %+v, %v", s.Stock, s.StockRefusal)
	}
}

func TestTheStockIsFittedAgainOnlyWhenACompletePeriodChanges(t *testing.T) {
	o := newOffice(t, "", divers+rule)
	o.fishDown(steady...)
	o.log("06-02", "Eel", "gear=dive weight=20") // its count and hours are filled in from the other logs
	before := o.status("07-28").Stock
	o.log("07-27", "Eel", "gear=dive hours=1 kept=50 weight=90")
	if now := o.status("07-29").Stock; now != before || now == nil {
		t.Errorf("a log of the current week changed %+v to %+v", before, now)
	}
	o.log("07-26", "Eel", "gear=dive hours=10 kept=50")
	if now := o.status("07-29").Stock; now.Abundance == before.Abundance {
		t.Error("a late log changed nothing")
	}
}
