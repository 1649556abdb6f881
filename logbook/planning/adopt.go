package planning

import (
	"context"
	"encoding/json"
	"reflect"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/checksum"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// Adoption is a plan that was adopted. It set either a Rule or a fixed Quota.
type Adoption struct {
	ID      int64          `json:"id,omitempty"`
	Change  logbook.Change `json:"-"`
	Rule    *logbook.Rule  `json:"rule,omitempty"`
	Quota   *float64       `json:"quota,omitempty"`
	Choices Choices        `json:"choices"`
	Runs    []SavedRun     `json:"runs"`
	// Superseded is set if the settings have since given the season another rule or quota.
	Superseded bool `json:"-"`
}

// SavedRun is one of the runs behind an adopted plan.
type SavedRun struct {
	ID   int64         `json:"id"`
	Name phrase.Phrase `json:"name"`
}

// Adoption returns the plan last adopted for a season, or nil.
func (pl *Planner) Adoption(ctx context.Context, f *logbook.Fishery, season logbook.Season) (*Adoption, error) {
	row, err := pl.store.LatestPlan(ctx, f, season.Year)
	if err != nil || row.ID == 0 {
		return nil, err
	}
	a := &Adoption{ID: row.ID, Change: row.Change}
	if err := json.Unmarshal(row.Details, a); err != nil {
		return nil, err
	}
	a.Superseded = !reflect.DeepEqual(a.Rule, season.Rule) || !reflect.DeepEqual(a.Quota, season.Quota)
	return a, nil
}

// Consent is a manager's agreement to a plan.
type Consent struct {
	// Seen is the [Plan.Digest] of the plan that was shown.
	Seen string
	// MidSeason accepts that the season has already opened.
	MidSeason bool
	Change    logbook.Change
}

// The fields that a refused [Consent] names.
const (
	FieldReason    = "reason"
	FieldMidSeason = "mid_season"
)

// Adopt makes a plan the season's own rule or quota, and saves the runs behind it under names that say puts
// into words. It refuses with [logbook.CodeStale] unless the choices still come to the plan that was seen.
func (pl *Planner) Adopt(ctx context.Context, f *logbook.Fishery, season logbook.Season, c Choices, consent Consent, say func(phrase.Phrase) string) error {
	pl.adopting.Lock()
	defer pl.adopting.Unlock()
	p, err := pl.Draft(ctx, f, season, c)
	if err != nil {
		return err
	}
	if err := p.check(consent); err != nil {
		return err
	}
	a := Adoption{Choices: c, Rule: &p.Proposal.Rule}
	if p.Proposal.Response == Fixed {
		a.Rule, a.Quota = nil, &p.Proposal.Quota
	}
	latest, err := pl.store.Fishery(ctx, f.Code)
	if err != nil {
		return err
	}
	if err := p.apply(a, latest); err != nil { // tried first on a copy, so that a refusal leaves no runs behind
		return err
	}
	if a.Runs, err = pl.saveRuns(ctx, p, consent.Change.By, say); err != nil {
		return err
	}
	details, err := json.Marshal(a)
	if err != nil {
		return err
	}
	row := store.PlanRow{Season: season.Year, Details: details, Change: consent.Change}
	return pl.store.AddPlan(ctx, f, row, func(latest *logbook.Fishery) error { return p.apply(a, latest) })
}

func stale() error { return phrase.Refuse(logbook.CodeStale, "plan.stale") }

func (p *Plan) check(consent Consent) error {
	if consent.Seen != p.Digest {
		return stale()
	}
	if why := p.Proposal.Refusal; !why.IsZero() {
		return &phrase.Refusal{Code: logbook.CodeInvalid, Text: why}
	}
	problems := consent.Change.CheckReason()
	if p.Open() && !consent.MidSeason {
		problems = append(problems, logbook.Problem{Field: FieldMidSeason, Text: phrase.Say("plan.confirm_needed")})
	}
	return problems.Err()
}

// apply writes an adoption into the latest settings, if those are still the ones that the plan was made from.
func (p *Plan) apply(a Adoption, latest *logbook.Fishery) error {
	was, err := checksum.Of(p.Fishery)
	if err != nil {
		return err
	}
	if now, err := checksum.Of(latest); err != nil {
		return err
	} else if now != was {
		return stale()
	}
	if latest.Seasons == nil {
		latest.Seasons = map[string]logbook.SeasonSettings{}
	}
	year := strconv.Itoa(p.Season.Year)
	own := latest.Seasons[year]
	own.Rule, own.Quota = a.Rule, a.Quota
	latest.Seasons[year] = own
	return latest.Check().Err()
}

func (pl *Planner) saveRuns(ctx context.Context, p *Plan, by string, say func(phrase.Phrase) string) (saved []SavedRun, err error) {
	for _, r := range p.behind {
		if r.Name, err = runs.CleanName(say(phrase.Say("plan.run.name", "season", p.Season.Name(), "part", r.name))); err != nil {
			return nil, err
		}
		if err := pl.runner.book.Save(ctx, p.Fishery, r.Run, by); err != nil {
			return nil, err
		}
		saved = append(saved, SavedRun{r.ID, r.name})
	}
	for _, c := range p.Reference.Curves {
		if c.Measured != nil {
			saved = append(saved, SavedRun{c.Measured.ID, c.Label})
		}
	}
	return saved, nil
}
