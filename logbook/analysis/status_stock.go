package analysis

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"sync"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
)

// Stock is what the season's complete periods say about the stock, by the catch model of package depletion.
type Stock struct {
	// Period is the last one fitted, and Date its last day.
	Period int          `json:"period"`
	Date   logbook.Date `json:"date"`
	// Level is the probability within each interval.
	Level float64 `json:"level"`
	// Abundance is the stock at the end of Period.
	Abundance depletion.Credible  `json:"abundance"`
	Opening   depletion.Credible  `json:"n0"`
	Recruits  *depletion.Credible `json:"r,omitempty"`
	// Caught is the catch as a share of the opening stock and any recruits, and F the fishing mortality summed over the periods.
	Caught depletion.Credible `json:"fraction_caught"`
	F      depletion.Credible `json:"f"`
	// Target is absent if the season has no rule.
	Target *StockTarget `json:"target,omitempty"`
	// M is the natural mortality assumed, a year.
	M float64 `json:"m"`
	// RuleQ, if present, is the rule's catchability, which was needed as a prior.
	RuleQ assessment.Cell `json:"q_prior,omitzero"`
}

// Options returns those with which the method depletion gives this estimate, besides what the settings fill in.
func (s *Stock) Options() map[string]string {
	options := map[string]string{"m": assessment.FormatNumber(s.M)}
	if !s.RuleQ.IsZero() {
		options["q_prior"], options["q_prior_sd"] = s.RuleQ.String(), assessment.FormatNumber(ruleQDoubt)
	}
	return options
}

// StockTarget sets the fishing so far against the rule's target F. That target
// becomes a quota as if fished over a whole year, and a quick season takes the
// same quota with a lower summed F. So the two are compared by the share of the stock that they take.
type StockTarget struct {
	F float64 `json:"f"`
	// AnnualF is the F that, over a year, would take the share caught so far.
	AnnualF depletion.Credible `json:"annual_f"`
	// POver is the probability that AnnualF is above F.
	POver float64 `json:"p_over"`
}

// The codes of [Status.StockRefusal], besides those of [depletion.Model.Sample].
const (
	stockNeedsM    = "no_natural_mortality"
	stockIsWeak    = "weak_depletion"
	stockFitIsPoor = "poor_fit"
)

const (
	// fewestStockRates leaves a few degrees of freedom beyond the model's least, as the page asks no analyst to judge the fit.
	fewestStockRates = 6
	// ruleQDoubt is the log standard deviation given to the rule's q: an 80% chance of being right within a factor of 1.9.
	ruleQDoubt = 0.5
	mostStocks = 64
)

// stockQuestion is everything that an estimate depends on.
type stockQuestion struct {
	model   depletion.Model
	fishing depletion.Fishing
	// ruleF and ruleQ are 0 if the season has no rule.
	ruleF, ruleQ float64
	date         logbook.Date
}

// addStock counts only the logs of complete periods, even for the mean weight
// and median effort, so that logs of the current period never call for a new fit.
func (a *Analyst) addStock(ctx context.Context, f *logbook.Fishery, season logbook.Season, s *Status) error {
	var periods []Period
	if s.CompletePeriods > 0 {
		_, end := season.PeriodDates(s.CompletePeriods)
		t, err := a.Totals(ctx, f, season, end)
		if err != nil {
			return err
		}
		periods = t.Periods[:s.CompletePeriods]
	}
	q, err := newStockQuestion(f, season, periods)
	if err == nil {
		s.Stock, err = a.stocks.answer(ctx, q)
	}
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		s.StockRefusal, err = refusal, nil
	}
	return err
}

func newStockQuestion(f *logbook.Fishery, season logbook.Season, periods []Period) (q stockQuestion, err error) {
	if _, indexed := f.IndexEffort(); !indexed {
		return q, phrase.Refuse(assessment.TooFewObservations, "status.stock.no_index")
	}
	b := f.Biology
	m := b.M
	if rule, err := quota.ParseRule(season.RuleOptions()); season.Rule != nil && err == nil {
		m, q.ruleF, q.ruleQ = &rule.M, rule.F, rule.Q
	}
	if m == nil {
		return q, phrase.Refuse(stockNeedsM, "status.stock.no_m")
	}
	q.model = depletion.Model{M: *m, PeriodsPerYear: season.PeriodsPerYear(), RecruitFrom: b.RecruitFrom, RecruitTo: b.RecruitTo, Seed: 1}
	if b.MSD != nil {
		q.model.MSD = *b.MSD
	}
	if withLogs := logged(periods); len(withLogs) > 0 { // later periods may have had fishing whose logs are still to come
		last := withLogs[len(withLogs)-1]
		q.date = last.Last
		q.fishing.Catch, q.fishing.Effort = columns(periods[:last.Period])
	}
	var rates int
	for t, catch := range q.fishing.Catch {
		if catch > 0 && q.fishing.Effort[t] > 0 {
			rates++
		}
	}
	if rates < fewestStockRates {
		return q, phrase.Refuse(assessment.TooFewObservations, "status.stock.too_few", "needed", fewestStockRates, "days", season.PeriodDays, "count", rates)
	}
	return q, nil
}

// estimate lets the season speak for itself if it can. The rule's q is brought in
// only to rule out the plateau, and only once a real decline is more likely than not.
func (q stockQuestion) estimate(ctx context.Context) (*Stock, error) {
	seasons := []depletion.Fishing{q.fishing}
	p, err := q.model.Sample(ctx, seasons, nil)
	if err == nil {
		if from := lateRise(p); from > 0 {
			return nil, phrase.Refuse(LateRise, "status.stock.late_rise", "period", from)
		}
	}
	if err == nil && p.Weak() && !p.PoorFit() && q.ruleQ > 0 {
		q.model.QPrior, q.model.QPriorSD = q.ruleQ, ruleQDoubt
		p, err = q.model.Sample(ctx, seasons, nil)
	}
	refusal, refused := errors.AsType[*phrase.Refusal](err)
	switch {
	case refused && refusal.Code == depletion.NoDepletion:
		return nil, phrase.Refuse(refusal.Code, "status.stock.no_depletion")
	case refused && refusal.Code == assessment.TooFewObservations:
		return nil, phrase.Refuse(refusal.Code, "status.stock.recruits_unseen")
	case refused:
		return nil, phrase.Refuse(refusal.Code, "status.stock.failed")
	case err != nil:
		return nil, err
	case !p.Settled():
		return nil, phrase.Refuse(assessment.NotConverged, "status.stock.failed")
	case p.PoorFit():
		return nil, phrase.Refuse(stockFitIsPoor, "status.stock.poor_fit")
	case p.Weak():
		return nil, phrase.Refuse(stockIsWeak, "status.stock.weak")
	}
	return q.stock(p), nil
}

func (q stockQuestion) stock(p *depletion.Posterior) *Stock {
	s := p.Seasons[0]
	stock := &Stock{
		Period: len(q.fishing.Catch), Date: q.date, Level: p.Model.Level, M: q.model.M,
		Abundance: s.Current(), Opening: s.N0, Caught: s.Caught, F: s.F,
	}
	if s.Recruits {
		stock.Recruits = new(s.R)
	}
	if q.model.QPriorSD > 0 {
		stock.RuleQ = assessment.Num(q.ruleQ)
	}
	if q.ruleF > 0 {
		annual := func(share float64) float64 {
			f, _ := quota.FishingMortality(share, q.model.M) // the model never lets the whole stock be caught
			return f
		}
		stock.Target = &StockTarget{
			F: q.ruleF, POver: s.ProbabilityCaughtAbove(quota.HarvestRate(q.ruleF, q.model.M)),
			AnnualF: depletion.Credible{Median: annual(s.Caught.Median), Lower: annual(s.Caught.Lower), Upper: annual(s.Caught.Upper)},
		}
	}
	return stock
}

// stockCache keeps answers under a digest of their question, so none can go stale. The zero value is ready.
type stockCache struct {
	mu      sync.Mutex
	answers map[[sha256.Size]byte]stockAnswer
}

type stockAnswer struct {
	stock   *Stock
	refusal error
}

// answer returns a shared Stock, which callers must not change.
func (c *stockCache) answer(ctx context.Context, q stockQuestion) (*Stock, error) {
	key := sha256.Sum256(fmt.Appendf(nil, "%v", q))
	c.mu.Lock()
	known, found := c.answers[key]
	c.mu.Unlock()
	if found {
		return known.stock, known.refusal
	}
	stock, err := q.estimate(ctx)
	if _, refused := errors.AsType[*phrase.Refusal](err); err != nil && !refused {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.answers == nil || len(c.answers) >= mostStocks {
		c.answers = map[[sha256.Size]byte]stockAnswer{}
	}
	c.answers[key] = stockAnswer{stock, err}
	return stock, err
}
