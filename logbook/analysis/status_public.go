package analysis

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/confidential"
)

// PublicStatus is what anyone may know of a season. It is built up from what is
// safe, not cut down from a [Status], so that a new figure is private until it is added here.
type PublicStatus struct {
	// Setting has the season's dates, quota and decisions, and nothing from the logs.
	Setting *Status
	Rule    confidential.Rule
	Released
	// Fitted is the status on Through, for its methods' results. They echo the series, so it is nil if any of that is withheld.
	Fitted  *Status
	Earlier []PublicSeason
}

// Released is the part of a season's catch that may be published.
type Released struct {
	// Through is the last day that the figures cover; zero if they cover none.
	Through logbook.Date `json:"through,omitzero"`
	// Waiting says that there are later logs, which no figure includes.
	Waiting bool `json:"later_logs_withheld"`
	// Catch is absent if no released log gives one. It is Partial if some give none.
	Catch   assessment.Cell `json:"catch"`
	Partial bool            `json:"catch_partial"`
	Vessels int             `json:"vessels,omitempty"`
	// Effort and CPUE are absent if they are not known, or if RateWithheld.
	Effort       assessment.Cell `json:"effort"`
	CPUE         assessment.Cell `json:"cpue"`
	RateWithheld bool            `json:"rate_withheld"`
	// Series has a row for each period that has logs.
	Series []PublicPeriod `json:"series"`
}

// Withheld reports whether there are logs and none of them is released.
func (r Released) Withheld() bool { return r.Waiting && len(r.Series) == 0 }

// PublicPeriod is a row of the series. One that is Withheld has no figures of its own, but may end a batch and so have a Cumulative.
type PublicPeriod struct {
	Period       int             `json:"period"`
	Last         logbook.Date    `json:"last"`
	Catch        assessment.Cell `json:"catch"`
	Cumulative   assessment.Cell `json:"cumulative"`
	Withheld     bool            `json:"withheld"`
	Effort       assessment.Cell `json:"effort"`
	CPUE         assessment.Cell `json:"cpue"`
	RateWithheld bool            `json:"rate_withheld"`
}

// PublicSeason is an earlier season that has ended.
type PublicSeason struct {
	Season int    `json:"season"`
	Name   string `json:"season_name"`
	Released
}

// PublicStatus is [Analyst.Status] for those who may not learn what one vessel caught.
func (a *Analyst) PublicStatus(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date) (*PublicStatus, error) {
	s, err := a.Status(ctx, f, season, asOf)
	if err != nil {
		return nil, err
	}
	p := &PublicStatus{Setting: newStatus(f, season, s.AsOf, f.Today()), Rule: confidential.For(f), Earlier: []PublicSeason{}}
	p.Setting.Quota, p.Setting.OpeningQuota, p.Setting.Decisions, p.Setting.Closure = s.Quota, s.OpeningQuota, s.Decisions, s.Closure
	if p.Released, err = a.released(ctx, f, season, s.AsOf); err != nil {
		return nil, err
	}
	upToDate := season.CompletePeriods(p.Through) >= season.CompletePeriods(min(s.AsOf, f.Today().Add(-1))) // or a past checkpoint would read as not yet due
	if upToDate && len(p.Series) > 0 && !slices.ContainsFunc(p.Series, func(row PublicPeriod) bool { return row.RateWithheld }) {
		if p.Fitted, err = a.Status(ctx, f, season, p.Through); err != nil {
			return nil, err
		}
	}
	for _, e := range s.Earlier {
		released, err := a.released(ctx, f, f.Season(e.Season), 0)
		if err != nil {
			return nil, err
		}
		p.Earlier = append(p.Earlier, PublicSeason{Season: e.Season, Name: e.Name, Released: released})
	}
	return p, nil
}

// released returns the figures of the last release on or before asOf, which may be zero for today. Releases are
// worked out from the whole season as it stands, so asking for other dates shows nothing that lies between two of them.
func (a *Analyst) released(ctx context.Context, f *logbook.Fishery, season logbook.Season, asOf logbook.Date) (Released, error) {
	today, rule := f.Today(), confidential.For(f)
	whole, err := a.Totals(ctx, f, season, today)
	if err != nil {
		return Released{}, err
	}
	asOf = cmp.Or(asOf, today)
	over, ended := season.CompletePeriods(today.Add(-1)), today > season.Closes
	catches, rates := rule.Releases(whole.fleets[:over], ended), rule.Releases(whole.indexFleets[:over], ended)
	n := min(over, season.CompletePeriods(asOf))
	for n > 0 && !catches[n-1] {
		n--
	}
	r := Released{Series: []PublicPeriod{}}
	r.Waiting = slices.ContainsFunc(whole.Periods[n:], func(p Period) bool { return p.Logs > 0 && p.First <= asOf })
	if n == 0 {
		return r, nil
	}
	r.Through = whole.Periods[n-1].Last
	t, err := a.Totals(ctx, f, season, r.Through)
	if err == nil {
		r.add(t, f, catches, rates)
	}
	return r, err
}

func (r *Released) add(t *Totals, f *logbook.Fishery, catches, rates []bool) {
	var catch, effort float64
	for i, p := range t.Periods {
		catch += p.Catch
		r.RateWithheld = r.RateWithheld || catches[i] && !rates[i]
		if p.Logs == 0 {
			continue
		}
		row := PublicPeriod{Period: p.Period, Last: p.Last, Withheld: !catches[i] || i > 0 && !catches[i-1]}
		row.RateWithheld = row.Withheld || !rates[i] || i > 0 && !rates[i-1]
		if catches[i] {
			row.Cumulative = assessment.Num(catch)
		}
		if !row.Withheld {
			row.Catch = assessment.Num(p.Catch)
		}
		if !row.RateWithheld {
			row.Effort, row.CPUE = p.Effort, p.CPUE()
		}
		if !p.Effort.IsZero() {
			effort += p.Effort.Number()
		}
		r.Series = append(r.Series, row)
	}
	r.Vessels, r.Partial = t.Vessels, t.Gaps.MissingCatch(f.CatchIn) > 0
	if t.Logs > 0 && (t.Catch > 0 || !r.Partial) {
		r.Catch = assessment.Num(t.Catch)
	}
	if !r.RateWithheld && effort > 0 {
		r.Effort, r.CPUE = assessment.Num(effort), t.CPUE()
	}
}
