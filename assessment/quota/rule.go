// Package quota sets a season's quota from a target fishing mortality, and
// adjusts it when the first catch rates show that the stock is not the size expected.
//
// Functions here take a season as two slices of equal length, catch and effort,
// with one element for each finished period from the opening. A period with no
// fishing holds 0 in both.
package quota

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// HarvestRate returns the share of the opening stock that a year's fishing takes:
//
//	h = F / (F + M) * (1 - exp(-(F + M)))
//
// It is 0 when f is.
func HarvestRate(f, m float64) float64 {
	if f == 0 {
		return 0
	}
	return -math.Expm1(-(f + m)) / (1 + m/f)
}

// Response is how the quota answers a catch rate outside the trigger band.
type Response string

// The responses.
const (
	Proportional Response = "proportional" // in proportion to the implied abundance, within Cap
	Stepped      Response = "step"         // up or down by Step
)

// Expectation is the catch rate that a checkpoint is judged against.
type Expectation string

// The expectations.
const (
	Depleted Expectation = "depleted" // q times what should be left after catch and natural deaths
	Plain    Expectation = "plain"    // q times the opening abundance
)

// Rule is a harvest rule. Its fields are the options of [Adjust]; [ParseRule] fills in their defaults.
type Rule struct {
	// F and M are the target fishing mortality and the natural mortality, a year.
	F, M float64
	// Abundance is the stock expected at the opening, in the unit of catch.
	Abundance float64
	// Q is catchability: the share of the stock that one unit of effort takes.
	Q              float64
	PeriodsPerYear float64
	// SeasonPeriods is the season's last period.
	SeasonPeriods int
	// Checkpoints are the periods, rising, at whose end the catch rate is judged.
	Checkpoints []int
	// Threshold is half the width of the trigger band, as a share of the expected catch rate.
	Threshold float64
	Response  Response
	// Step and Cap are shares of the initial quota.
	Step, Cap float64
	// MinEffort is the effort since the opening that a checkpoint needs in order to count.
	MinEffort float64
	Expected  Expectation
}

// InitialQuota returns the quota at the opening: HarvestRate(F, M) * Abundance.
func (r Rule) InitialQuota() float64 { return HarvestRate(r.F, r.M) * r.Abundance }

var (
	share   = assessment.AtLeast(0).AtMost(1)
	periods = assessment.AtLeast(1).AtMost(series.MostPeriods)

	ruleOptions = []assessment.Option{
		{Name: "f", Type: assessment.Number, Required: true, Bounds: assessment.Above(0)},
		{Name: "m", Type: assessment.Number, Required: true, Bounds: assessment.AtLeast(0)},
		{Name: "abundance", Type: assessment.Number, Required: true, Bounds: assessment.Above(0)},
		{Name: "q", Type: assessment.Number, Required: true, Bounds: assessment.Above(0)},
		{Name: "periods_per_year", Type: assessment.Number, Default: "52", Bounds: assessment.Above(0).AtMost(series.MostPeriods)},
		{Name: "checkpoints", Type: assessment.Integer, List: true, Default: "2", Bounds: periods},
		{Name: "threshold", Type: assessment.Number, Default: "0.2", Bounds: share},
		{Name: "response", Type: assessment.Text, Default: string(Proportional), Choices: []string{string(Proportional), string(Stepped)}},
		{Name: "step", Type: assessment.Number, Default: "0.25", Bounds: share},
		{Name: "cap", Type: assessment.Number, Default: "0.5", Bounds: share},
		{Name: "min_effort", Type: assessment.Number, Default: "0", Bounds: assessment.AtLeast(0)},
		{Name: "expected", Type: assessment.Text, Default: string(Depleted), Choices: []string{string(Depleted), string(Plain)}},
		{Name: "as_of", Type: assessment.Integer, Bounds: assessment.AtLeast(0).AtMost(series.MostPeriods)},
		{Name: "season_periods", Type: assessment.Integer, Bounds: periods},
	}
)

// ParseRule checks the options of [Adjust], as they are typed, and returns the rule that they state.
func ParseRule(options map[string]string) (Rule, error) {
	o, err := Adjust.ParseOptions(options)
	if err != nil {
		return Rule{}, err
	}
	return readRule(o)
}

func readRule(o *assessment.Options) (Rule, error) {
	if !o.Has("season_periods") {
		o.Set("season_periods", assessment.Num(math.Floor(o.Number("periods_per_year"))))
	}
	r := ruleFrom(o)
	return r, r.checkCheckpoints()
}

func ruleFrom(o *assessment.Options) Rule {
	return Rule{
		F: o.Number("f"), M: o.Number("m"), Abundance: o.Number("abundance"), Q: o.Number("q"),
		PeriodsPerYear: o.Number("periods_per_year"), SeasonPeriods: o.Int("season_periods"),
		Checkpoints: o.Ints("checkpoints"), Threshold: o.Number("threshold"),
		Response: Response(o.Text("response")), Step: o.Number("step"), Cap: o.Number("cap"),
		MinEffort: o.Number("min_effort"), Expected: Expectation(o.Text("expected")),
	}
}

// check guards callers in Go; options and tables have been checked more closely by the time they get here.
func (r Rule) check(catch, effort []float64) error {
	stock := fit.Finite(r.F, r.M, r.Abundance, r.Q, r.PeriodsPerYear) && min(r.F, r.Abundance, r.Q, r.PeriodsPerYear) > 0 && r.M >= 0
	trigger := share.Allow(r.Threshold) && share.Allow(r.Step) && share.Allow(r.Cap) && r.MinEffort >= 0
	known := slices.Contains([]Response{"", Proportional, Stepped}, r.Response) && slices.Contains([]Expectation{"", Depleted, Plain}, r.Expected)
	if !stock || !trigger || !known || r.SeasonPeriods > series.MostPeriods {
		return phrase.Refuse(assessment.BadOption, "quota-adjust.bad_rule", "most", series.MostPeriods)
	}
	if err := series.Check(catch, effort); err != nil {
		return err
	}
	return r.checkCheckpoints()
}

func (r Rule) checkCheckpoints() error {
	before := 0
	for _, k := range r.Checkpoints {
		if k <= before {
			return phrase.Refuse(assessment.BadOption, "quota-adjust.checkpoints_not_rising", "period", k, "before", before)
		}
		if k > r.SeasonPeriods {
			return phrase.Refuse(assessment.BadOption, "quota-adjust.checkpoint_after_season", "period", k, "last", r.SeasonPeriods)
		}
		before = k
	}
	return nil
}
