package yearbook

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/analysis"
)

// Question is one of the two that make up a stock's status.
type Question string

// The questions.
const (
	Fishing Question = "fishing" // is it fished too hard?
	Stock   Question = "stock"   // is it too small?
)

// Verdict is the answer to a [Question].
type Verdict string

// The verdicts. Only readings taken together can be Unknown or Disputed.
const (
	Unknown  Verdict = "unknown"
	Within   Verdict = "within"
	Beyond   Verdict = "beyond"
	Unclear  Verdict = "unclear"
	Disputed Verdict = "disputed"
)

// Doubt is a reason to trust a reading less.
type Doubt string

// The doubts.
const (
	Biased      Doubt = "biased"
	Warned      Doubt = "warned"
	Stale       Doubt = "stale"
	NoInterval  Doubt = "no_interval"
	PartSeason  Doubt = "part_season"
	Assumed     Doubt = "assumed"     // it leans on the rule's catchability
	Equilibrium Doubt = "equilibrium" // it takes the stock to be in balance
	Unreviewed  Doubt = "unreviewed"  // an annual model run with default options
	Hindsight   Doubt = "hindsight"   // it uses later seasons
)

const (
	// SPRLimit is the conventional least share of the unfished spawning.
	SPRLimit = 0.2
	// likely is the probability at which a side of the target is taken.
	likely = 0.9
	// currentYears is how many seasons old a reading may be and still speak for this one.
	currentYears = 2
)

// Reading is one method's answer to a question.
type Reading struct {
	Question Question
	Verdict  Verdict
	From     *Result
	// Year is the one that it speaks of, or 0 if the run does not say.
	Year int
	// Value is a ratio to the reference point, an SPR or a probability, by method. A limit that it lacks is NaN.
	Value, Lower, Upper float64
	Doubts              []Doubt
}

// Readings returns what each result says about the stock's status. Methods that rest on catch alone, or on effort in equilibrium, say nothing.
func (y *Year) Readings() (all []Reading) {
	for _, r := range y.Results {
		for _, reading := range y.read(r) {
			if math.IsNaN(reading.Value) {
				continue
			}
			reading.From = r
			reading.Doubts = append(r.Doubts(), reading.Doubts...)
			if reading.Year > y.Season.Year {
				reading.Doubts = append(reading.Doubts, Hindsight)
			}
			if reading.Year == y.Season.Year && !y.This().Whole && !r.IsAnnual() {
				reading.Doubts = append(reading.Doubts, PartSeason)
			}
			all = append(all, reading)
		}
	}
	return all
}

// Cautions returns a result's warnings, own and inherited, but for those that only state a finding.
func (r *Result) Cautions() []assessment.Warning {
	return slices.DeleteFunc(r.AllWarnings(), func(w assessment.Warning) bool {
		return slices.Contains([]string{"overfishing", "overfished", "quota_reached", "quota_not_reached"}, w.Code)
	})
}

// Doubts returns those that hold for everything that a result says.
func (r *Result) Doubts() (doubts []Doubt) {
	cautions, isBias := r.Cautions(), func(w assessment.Warning) bool { return w.Code == "retrospective_bias" }
	if slices.ContainsFunc(cautions, isBias) {
		doubts = append(doubts, Biased)
	}
	if len(slices.DeleteFunc(cautions, isBias)) > 0 {
		doubts = append(doubts, Warned)
	}
	if r.Stale {
		doubts = append(doubts, Stale)
	}
	if r.ID == 0 && r.IsAnnual() {
		doubts = append(doubts, Unreviewed)
	}
	return doubts
}

func (y *Year) read(r *Result) []Reading {
	switch {
	case r.Method == "depletion" && r.Role == SeasonWork:
		return readDepletion(y.Status)
	case r.Result == nil || r.Role != Finding:
		return nil
	case r.Method == "lbspr" && !r.Result.Warned("at_bound"):
		spr := against(Fishing, estimate(r.Result, "spr"), SPRLimit, false)
		spr.Year, spr.Doubts = lastYear(r.Result, "years"), append(spr.Doubts, Equilibrium)
		return []Reading{spr}
	case r.Method == "benchmarks":
		return ratios(lastYear(r.Result, "ratios"), estimate(r.Result, "f_ratio"), estimate(r.Result, "msst_ratio"))
	case r.Method == "production" && !r.Result.Warned("poor_fit") && !r.Result.Warned("at_bound"):
		return ratios(lastYear(r.Result, "fit"), estimate(r.Result, "f_fmsy"), estimate(r.Result, "b_bmsy"))
	}
	return nil
}

func readDepletion(s *analysis.Status) []Reading {
	if s.Stock == nil || s.Stock.Target == nil {
		return nil
	}
	r := Reading{Question: Fishing, Verdict: Unclear, Year: s.Season, Value: s.Stock.Target.POver, Lower: math.NaN(), Upper: math.NaN()}
	if r.Value >= likely {
		r.Verdict = Beyond
	} else if r.Value <= 1-likely && s.Phase == analysis.Ended { // until then there is catch to come
		r.Verdict = Within
	}
	if !s.Stock.RuleQ.IsZero() {
		r.Doubts = []Doubt{Assumed}
	}
	return []Reading{r}
}

func ratios(year int, fishing, stock assessment.Estimate) []Reading {
	f, b := against(Fishing, fishing, 1, true), against(Stock, stock, 1, false)
	f.Year, b.Year = year, year
	return []Reading{f, b}
}

// against takes a side of a reference point only if the whole interval is on it.
func against(q Question, e assessment.Estimate, reference float64, ceiling bool) Reading {
	r := Reading{Question: q, Verdict: Within, Value: e.Value, Lower: e.Lower.Number(), Upper: e.Upper.Number()}
	if e.Lower.IsZero() || e.Upper.IsZero() {
		r.Lower, r.Upper, r.Doubts = math.NaN(), math.NaN(), []Doubt{NoInterval}
	}
	switch {
	case min(r.Lower, r.Value) <= reference && reference <= max(r.Upper, r.Value):
		r.Verdict = Unclear
	case ceiling && r.Value > reference, !ceiling && r.Value < reference:
		r.Verdict = Beyond
	}
	return r
}

func estimate(r *assessment.Result, name string) assessment.Estimate {
	if e, ok := r.Estimate(name); ok {
		return e
	}
	return assessment.Estimate{Value: math.NaN()}
}

func lastYear(r *assessment.Result, table string) (year int) {
	if t := r.Table(table); t != nil {
		for _, v := range t.Numbers("year") {
			if v > float64(year) {
				year = int(v)
			}
		}
	}
	return year
}

// Current reports whether a reading is recent enough to speak for a season.
func (r Reading) Current(season int) bool { return r.Year != 0 && r.Year >= season-currentYears }

// Judge takes the readings on a question together. One that cannot tell does not outweigh one that can.
func Judge(readings []Reading, q Question) Verdict {
	said := func(v Verdict) bool {
		return slices.ContainsFunc(readings, func(r Reading) bool { return r.Question == q && r.Verdict == v })
	}
	if said(Beyond) && said(Within) {
		return Disputed
	}
	for _, v := range []Verdict{Beyond, Within, Unclear} {
		if said(v) {
			return v
		}
	}
	return Unknown
}

// OnlySuggested reports whether the side taken on a question rests only on readings that take the stock
// to be in balance. Their intervals leave that assumption out, so they cannot settle it.
func OnlySuggested(readings []Reading, q Question) bool {
	verdict := Judge(readings, q)
	return (verdict == Beyond || verdict == Within) && !slices.ContainsFunc(readings, func(r Reading) bool {
		return r.Question == q && r.Verdict == verdict && !slices.Contains(r.Doubts, Equilibrium)
	})
}
