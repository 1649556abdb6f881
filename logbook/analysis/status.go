package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Phase is where a date stands in a season.
type Phase string

// The phases.
const (
	NotOpen  Phase = "not_open"
	UnderWay Phase = "under_way"
	Ended    Phase = "ended"
)

// Status is the state of a season on one day. It holds everything that the
// season page shows, and survives a round trip through JSON, which is how a
// decision keeps the figures that it was made on.
type Status struct {
	Fishery     string             `json:"fishery"`
	FisheryName string             `json:"fishery_name"`
	CatchIn     logbook.CatchIn    `json:"catch_in"`
	WeightUnit  logbook.Unit       `json:"weight_unit"`
	EffortUnit  logbook.EffortUnit `json:"effort_unit,omitempty"` // empty if no gear is an index

	Season          int          `json:"season"`
	SeasonName      string       `json:"season_name"`
	Opens           logbook.Date `json:"opens"`
	Closes          logbook.Date `json:"closes"`
	PeriodDays      int          `json:"period_days"`
	AsOf            logbook.Date `json:"as_of"`
	Phase           Phase        `json:"phase"`
	CompletePeriods int          `json:"complete_periods"`

	Catch float64 `json:"catch"`
	// WholeKg is absent if animals were caught and none was weighed.
	WholeKg assessment.Cell `json:"whole_weight_kg"`
	// Effort is that of the series, added up; absent if no period has any.
	Effort  assessment.Cell `json:"effort"`
	CPUE    assessment.Cell `json:"cpue"`
	Logs    int             `json:"logs"`
	Vessels int             `json:"vessels"`
	// Series has a row for each period that has logs, the current one included.
	Series []Period `json:"series"`
	// Before and After are the catch logged in the closed times on either side of the season.
	Before Sum `json:"before_opening,omitzero"`
	After  Sum `json:"after_closing,omitzero"`

	// Quota is the one in force. It, Remaining and Outlook are absent if there is none.
	Quota     assessment.Cell `json:"quota,omitzero"`
	Remaining assessment.Cell `json:"remaining,omitzero"`
	Outlook   *Outlook        `json:"outlook,omitempty"`
	// OpeningQuota is the plain quota or the rule's initial one, before any decision.
	OpeningQuota assessment.Cell `json:"opening_quota,omitzero"`
	// Closure is the decision that keeps the fishery closed, if one does.
	Closure *logbook.Decision `json:"closure,omitempty"`
	// CatchWhileClosed is the part of Catch dated on days that a decision had closed.
	CatchWhileClosed float64 `json:"catch_while_closed,omitempty"`
	// Decisions are those made by AsOf, without their figures. Some may take effect later.
	Decisions logbook.Decisions `json:"decisions"`

	// Rule is the result of quota-adjust on the complete periods; nil if the season has no rule.
	Rule        *assessment.Result `json:"rule,omitempty"`
	RuleRefusal *phrase.Refusal    `json:"rule_refusal,omitempty"`
	Advice      *Advice            `json:"advice,omitempty"`
	// Leslie is the result of leslie on the complete periods, unless it refused.
	Leslie        *assessment.Result `json:"leslie,omitempty"`
	LeslieRefusal *phrase.Refusal    `json:"leslie_refusal,omitempty"`
	// Stock is the Bayesian estimate of the stock, unless StockRefusal says why the data do not support one.
	Stock        *Stock          `json:"stock,omitempty"`
	StockRefusal *phrase.Refusal `json:"stock_refusal,omitempty"`

	// Earlier holds those of the three seasons before that have ended and have logs, the latest first.
	Earlier      []EarlierSeason `json:"earlier_seasons"`
	Completeness Completeness    `json:"completeness"`
}

// EarlierSeason is a past season, for comparison.
type EarlierSeason struct {
	Season int    `json:"season"`
	Name   string `json:"season_name"`
	Sum
	// CatchBySameDay is its catch after as many days as the present season has run.
	CatchBySameDay float64 `json:"catch_by_same_day"`
	// MissingCatch is as [Gaps.MissingCatch] gives it.
	MissingCatch int      `json:"entries_without_catch"`
	Series       []Period `json:"series"`
}

const earlierSeasons = 3

// Status returns the state of a season from the logs and decisions dated up to
// asOf, or up to today if that is sooner. With no date it is today's, and a past
// season is shown as it ended.
func (a *Analyst) Status(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date) (*Status, error) {
	today := f.Today()
	asOf = min(asOf, today) // days to come would pass for days with no fishing
	horizon := cmp.Or(asOf, today)
	totals, err := a.Totals(ctx, f, season, horizon)
	if err != nil {
		return nil, err
	}
	decisions, err := a.store.Decisions(ctx, f, season.Year)
	if err != nil {
		return nil, err
	}
	s := newStatus(f, season, cmp.Or(asOf, min(today, season.Closes)), today)
	s.addTotals(totals)
	decisions = slices.DeleteFunc(decisions, func(d logbook.Decision) bool { return d.Date > horizon && madeOn(f, d) > horizon })
	if err := s.addQuota(ctx, season, totals, decisions); err != nil {
		return nil, err
	}
	request := assessment.Request{Tables: map[string]*assessment.Table{seriesName: seriesTable(totals.Periods[:s.CompletePeriods])}}
	if s.Leslie, s.LeslieRefusal, err = attempt(ctx, depletion.LeslieMethod, request); err != nil {
		return nil, err
	}
	if err := a.addStock(ctx, f, season, s); err != nil {
		return nil, err
	}
	previous, err := a.addEarlier(ctx, f, s, horizon)
	if err != nil {
		return nil, err
	}
	s.Completeness = s.completeness(totals, previous)
	return s, nil
}

func newStatus(f *logbook.Fishery, season logbook.Season, asOf, today logbook.Date) *Status {
	s := &Status{
		Fishery: f.Code, FisheryName: f.Name, CatchIn: f.CatchIn, WeightUnit: f.WeightUnit,
		Season: season.Year, SeasonName: season.Name(), Opens: season.Opens, Closes: season.Closes, PeriodDays: season.PeriodDays,
		AsOf: asOf, Phase: UnderWay, CompletePeriods: season.CompletePeriods(asOf),
		Decisions: logbook.Decisions{}, Earlier: []EarlierSeason{},
	}
	s.EffortUnit, _ = f.IndexEffort()
	switch {
	case asOf < season.Opens:
		s.Phase = NotOpen
	case asOf >= season.Closes && today > season.Closes:
		s.Phase = Ended
	}
	return s
}

// Calendar returns the season's dates and periods.
func (s *Status) Calendar() logbook.Season {
	return logbook.Season{Year: s.Season, Opens: s.Opens, Closes: s.Closes, PeriodDays: s.PeriodDays}
}

func (s *Status) addTotals(t *Totals) {
	s.Catch, s.CPUE, s.Logs, s.Vessels, s.After = t.Catch, t.CPUE(), t.Logs, t.Vessels, t.After
	if t.WholeKg > 0 || t.Gaps.UnweighedLines+t.Gaps.UnconvertedLines+t.Gaps.LinesWithoutMean == 0 {
		s.WholeKg = assessment.Num(t.WholeKg)
	}
	s.Series = logged(t.Periods)
	var effort float64
	for _, p := range s.Series {
		if !p.Effort.IsZero() {
			effort += p.Effort.Number()
			s.Effort = assessment.Num(effort)
		}
	}
}

// logged returns the periods that have logs. One with none is not a period with no catch.
func logged(periods []Period) []Period {
	return slices.DeleteFunc(append([]Period{}, periods...), func(p Period) bool { return p.Logs == 0 })
}

// addEarlier returns the totals of the season before, whether or not it has logs.
func (a *Analyst) addEarlier(ctx context.Context, f *logbook.Fishery, s *Status, horizon logbook.Date) (previous *Totals, err error) {
	daysRun := max(0, s.AsOf.Sub(s.Opens)+1)
	for year := s.Season - 1; year >= s.Season-earlierSeasons; year-- {
		season := f.Season(year)
		t, err := a.Totals(ctx, f, season, horizon)
		if err != nil {
			return nil, err
		}
		if previous == nil {
			previous, s.Before = t, t.After
		}
		if t.Logs == 0 || horizon < season.Closes || f.Today() <= season.Closes { // one under way would pass for a whole season
			continue
		}
		earlier := EarlierSeason{Season: year, Name: season.Name(), Sum: t.Sum, MissingCatch: t.Gaps.MissingCatch(f.CatchIn), Series: logged(t.Periods)}
		for _, catch := range t.daily[:min(daysRun, len(t.daily))] {
			earlier.CatchBySameDay += catch
		}
		s.Earlier = append(s.Earlier, earlier)
	}
	return previous, nil
}
