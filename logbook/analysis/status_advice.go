package analysis

import (
	"context"
	"encoding/json"
	"math"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
)

// Advice is what the rule advises, set beside what the manager has decided.
type Advice struct {
	Quota float64 `json:"quota"`
	// Checkpoint is the period of the latest one to be judged, and State its verdict; 0 if none has been.
	Checkpoint int         `json:"checkpoint"`
	State      quota.State `json:"state,omitempty"`
	// Differs says that Quota is not the quota in force.
	Differs bool `json:"differs"`
	// Answer is the last decision made on the quota, if it was made in the light of that checkpoint.
	Answer *logbook.Decision `json:"answer,omitempty"`
	// MovedFrom is the advice that was answered, if late or corrected logs have since moved it.
	MovedFrom assessment.Cell `json:"moved_from,omitzero"`
}

// worthReopening is the share by which answered advice must move to be put to
// the manager again. Every new log moves the mean weight, and so the advice, a little.
const worthReopening = 0.01

// sameQuota reports whether two quotas are one for practical purposes: within
// half a unit, or half a percent for quotas under 100.
func sameQuota(a, b float64) bool { return math.Abs(a-b) <= min(0.5, 0.005*max(a, b)) }

// addQuota works out the quota in force, the rule's advice and the outlook.
func (s *Status) addQuota(ctx context.Context, season logbook.Season, t *Totals, decisions logbook.Decisions) error {
	if season.Quota != nil {
		s.OpeningQuota = assessment.Num(*season.Quota)
	}
	rule, err := s.addRule(ctx, season, t)
	if err != nil {
		return err
	}
	for _, d := range decisions {
		d.Figures = nil
		s.Decisions = append(s.Decisions, d)
	}
	s.Quota = s.QuotaOn(s.AsOf)
	if d, closed := s.Decisions.Closure(min(s.AsOf, s.Closes)); closed {
		s.Closure = &d
	}
	for day, catch := range t.daily {
		if s.closedOn(s.Opens.Add(day)) {
			s.CatchWhileClosed += catch
		}
	}
	if s.Advice != nil {
		s.Advice.Differs = !sameQuota(s.Advice.Quota, s.Quota.Number())
		s.Advice.findAnswer(season, decisions)
	}
	if !s.Quota.IsZero() {
		s.Remaining = assessment.Num(max(0, s.Quota.Number()-s.Catch))
		s.Outlook = s.outlook(rule, t)
	}
	return nil
}

// QuotaOn returns the quota in force on a day; absent if there is none.
func (s *Status) QuotaOn(day logbook.Date) assessment.Cell {
	if d, decided := s.Decisions.Quota(day); decided {
		return assessment.Num(d.Quota)
	}
	return s.OpeningQuota
}

// addRule runs the season's rule on the complete periods, and returns it if it gave advice.
func (s *Status) addRule(ctx context.Context, season logbook.Season, t *Totals) (*quota.Rule, error) {
	if season.Rule == nil {
		return nil, nil
	}
	complete, options := t.Periods[:s.CompletePeriods], season.RuleOptions()
	options["as_of"] = strconv.Itoa(s.CompletePeriods)
	rule, err := quota.ParseRule(options)
	if err == nil {
		s.OpeningQuota = assessment.Num(rule.InitialQuota())
	}
	request := assessment.Request{Options: options, Tables: map[string]*assessment.Table{seriesName: seriesTable(complete)}}
	if s.Rule, s.RuleRefusal, err = attempt(ctx, quota.Adjust, request); s.Rule == nil {
		return nil, err
	}
	advice, err := rule.Advise(columns(complete))
	latest, _ := advice.Latest()
	s.Advice = &Advice{Quota: advice.Quota, Checkpoint: latest.Period, State: latest.State}
	return &rule, err
}

// findAnswer looks at the last decision on the quota to be made, whatever day it holds from. It goes by
// the advice that the decision was made on, or by its date if it kept no figures.
func (a *Advice) findAnswer(season logbook.Season, decisions logbook.Decisions) {
	var last logbook.Decision
	for _, d := range decisions {
		if d.Action.SetsQuota() && d.ID > last.ID {
			last = d
		}
	}
	if last.ID == 0 {
		return
	}
	var then struct {
		Advice *Advice `json:"advice"`
	}
	if json.Unmarshal(last.Figures, &then) != nil || then.Advice == nil {
		then.Advice = a.presumedAt(season, last)
	}
	if then.Advice.Checkpoint < a.Checkpoint {
		return
	}
	last.Figures = nil
	a.Answer = &last
	if was := then.Advice.Quota; math.Abs(a.Quota-was) > worthReopening*was {
		a.MovedFrom = assessment.Num(was)
	}
}

func (a *Advice) presumedAt(season logbook.Season, d logbook.Decision) *Advice {
	then := &Advice{Quota: a.Quota, Checkpoint: season.CompletePeriods(d.Date)}
	if d.Action == logbook.AcceptAdvice {
		then.Quota = d.Quota
	}
	return then
}
