package planning

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// Choice names one thing that a manager may choose.
type Choice string

// The choices, in the order of the steps. Lengths are millimetres, and shares are percentages.
const (
	Since       Choice = "since" // the opening year of the first past season to be used
	Recruits    Choice = "recruits"
	RecruitFrom Choice = "recruit_from"
	RecruitTo   Choice = "recruit_to"
	Mortality   Choice = "m"
	Abundance   Choice = "abundance"
	Q           Choice = "q"
	LegalSize   Choice = "legal"
	Maturity    Choice = "maturity"
	Selectivity Choice = "selectivity" // the name of a [Curve]
	Target      Choice = "point"       // one of [Points]
	F           Choice = "f"
	Spread      Choice = "spread"
	Response    Choice = "response" // one of [Responses]
	Threshold   Choice = "threshold"
	Checkpoints Choice = "checkpoints"
	Cap         Choice = "cap"
	Step        Choice = "step"
	MinEffort   Choice = "min_effort"
	Limit       Choice = "f_limit"
	EffortOf    Choice = "effort" // the opening year of the season whose effort the test uses
)

// NoRecruits is the value of [Recruits] that sets aside any recruitment window.
const NoRecruits = "none"

// Fixed is the response of a quota that does not change.
const Fixed quota.Response = "fixed"

// Responses returns the ways in which a quota may answer the catch rates.
func Responses() []quota.Response { return []quota.Response{quota.Proportional, quota.Stepped, Fixed} }

// Points returns the reference points on offer, as per-recruit names them.
func Points() []string { return []string{"f01", "f_spr30", "f_spr20", "fmax"} }

// Choices holds what was chosen, written as a method's options are. What it leaves out takes a default.
type Choices map[Choice]string

var declared = func() []assessment.Option {
	number := func(c Choice, b assessment.Bounds) assessment.Option {
		return assessment.Option{Name: string(c), Type: assessment.Number, Bounds: b}
	}
	whole := func(c Choice) assessment.Option {
		return assessment.Option{Name: string(c), Type: assessment.Integer, Bounds: assessment.AtLeast(1), List: c == Checkpoints}
	}
	text := func(c Choice, among ...string) assessment.Option {
		return assessment.Option{Name: string(c), Type: assessment.Text, Choices: among}
	}
	positive, percent, rate := assessment.Above(0), assessment.AtLeast(0).AtMost(100), assessment.Above(0).AtMost(20)
	return []assessment.Option{
		whole(Since), text(Recruits, NoRecruits), whole(RecruitFrom), whole(RecruitTo), number(Mortality, rate),
		number(Abundance, positive.AtMost(1e15)), number(Q, positive.AtMost(1)), number(LegalSize, positive), number(Maturity, positive),
		text(Selectivity), text(Target, Points()...), number(F, rate), number(Spread, assessment.AtLeast(1.1).AtMost(mostSpread)),
		text(Response, string(quota.Proportional), string(quota.Stepped), string(Fixed)), number(Threshold, percent), whole(Checkpoints),
		number(Cap, percent), number(Step, percent), number(MinEffort, assessment.AtLeast(0)), number(Limit, rate), whole(EffortOf),
	}
}()

// ReadChoices asks for the text of each choice, and returns those that are sound with the problems of the rest.
func ReadChoices(typed func(Choice) string) (Choices, logbook.Problems) {
	chosen := Choices{}
	var problems logbook.Problems
	for _, o := range declared {
		text := strings.TrimSpace(typed(Choice(o.Name)))
		if text == "" {
			continue
		}
		cells, err := o.Parse(text)
		if err != nil {
			problems = append(problems, logbook.Problem{Field: o.Name, Text: allowed(o)})
			continue
		}
		chosen[Choice(o.Name)] = assessment.Setting{List: o.List, Values: cells}.String()
	}
	if from, to := chosen.whole(RecruitFrom), chosen.whole(RecruitTo); from > to || from == 0 && to > 0 {
		problems = append(problems, logbook.Problem{Field: string(RecruitTo), Text: phrase.Say("plan.bad.window")})
		delete(chosen, RecruitFrom)
		delete(chosen, RecruitTo)
	}
	return chosen, problems
}

func allowed(o assessment.Option) phrase.Phrase {
	switch {
	case o.List:
		return phrase.Say("plan.bad.list")
	case o.Type == assessment.Text:
		return phrase.Say("plan.bad.choice")
	case o.Type == assessment.Integer:
		return phrase.Say("plan.bad.whole")
	}
	return phrase.Say("plan.bad.number", "bounds", o.Bounds.Describe())
}

// value returns a choice as a number, if it was made.
func (c Choices) value(name Choice) Value {
	if v, ok := assessment.ParseNumber(c[name]); ok {
		return Value{v, Typed}
	}
	return Value{}
}

// share returns a percentage as a share of 1, or else the fallback.
func (c Choices) share(name Choice, fallback float64) float64 {
	if v := c.value(name); v.Known() {
		return plain.Significant(v.Number/100, 12)
	}
	return fallback
}

func (c Choices) whole(name Choice) int { return int(c.value(name).Number) }

func (c Choices) checkpoints() (periods []int) {
	for text := range strings.SplitSeq(c[Checkpoints], ",") {
		if period, ok := assessment.ParseNumber(text); ok {
			periods = append(periods, int(period))
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}
