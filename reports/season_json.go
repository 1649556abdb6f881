package reports

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/words"
)

// PublishedStatus is a season's status in the shape that the command line and
// the API give as JSON: the status itself, with its results and refusals put into words.
type PublishedStatus struct {
	// Summary is the first sentence of the season page.
	Summary      string `json:"summary"`
	ActionNeeded bool   `json:"action_needed"`
	*analysis.Status
	Rule          *PublishedResult  `json:"rule,omitempty"`
	RuleRefusal   *publishedWarning `json:"rule_refusal,omitempty"`
	Leslie        *PublishedResult  `json:"leslie,omitempty"`
	LeslieRefusal *publishedWarning `json:"leslie_refusal,omitempty"`
	StockRefusal  *publishedWarning `json:"stock_refusal,omitempty"`
	// Notes say what was filled in or left out.
	Notes []string `json:"notes"`
}

// StatusJSON returns a status ready for [json.Marshal].
func StatusJSON(p *words.Printer, s *analysis.Status) PublishedStatus {
	page := seasonPage{Status: s, p: p}
	out := PublishedStatus{Summary: page.lead().Text, ActionNeeded: s.ActionNeeded(), Status: s, Notes: page.gapNotes()}
	if s.Rule != nil {
		out.Rule = new(resultJSON(p, quota.Adjust, s.Rule))
	}
	if s.Leslie != nil {
		out.Leslie = new(resultJSON(p, depletion.LeslieMethod, s.Leslie))
	}
	out.RuleRefusal, out.LeslieRefusal = publishedRefusal(p, s.RuleRefusal), publishedRefusal(p, s.LeslieRefusal)
	out.StockRefusal = publishedRefusal(p, s.StockRefusal)
	return out
}

func publishedRefusal(p *words.Printer, r *phrase.Refusal) *publishedWarning {
	if r == nil {
		return nil
	}
	return &publishedWarning{r.Code, p.Say(r.Text)}
}

// PublishedPublicStatus is the JSON of a public status. A figure that is withheld is null, beside a flag that says so.
type PublishedPublicStatus struct {
	Summary    string             `json:"summary"`
	Fishery    string             `json:"fishery"`
	CatchIn    logbook.CatchIn    `json:"catch_in"`
	WeightUnit logbook.Unit       `json:"weight_unit"`
	EffortUnit logbook.EffortUnit `json:"effort_unit,omitempty"`
	Season     int                `json:"season"`
	AsOf       logbook.Date       `json:"as_of"`
	Phase      analysis.Phase     `json:"phase"`
	Withheld   bool               `json:"withheld"`
	analysis.Released
	Quota     assessment.Cell         `json:"quota,omitzero"`
	Closure   *logbook.Decision       `json:"closure,omitempty"`
	Decisions logbook.Decisions       `json:"decisions"`
	Rule      *PublishedResult        `json:"rule,omitempty"`
	Stock     *analysis.Stock         `json:"stock,omitempty"`
	Earlier   []analysis.PublicSeason `json:"earlier_seasons"`
}

// PublicStatusJSON returns a public status ready for [json.Marshal].
func PublicStatusJSON(p *words.Printer, public *analysis.PublicStatus) PublishedPublicStatus {
	s := public.Setting
	out := PublishedPublicStatus{
		Summary: publicPage{seasonPage{Status: s, p: p}, public}.lead().Text, Fishery: s.Fishery,
		CatchIn: s.CatchIn, WeightUnit: s.WeightUnit, EffortUnit: s.EffortUnit, Season: s.Season, AsOf: s.AsOf, Phase: s.Phase,
		Withheld: public.Withheld(), Released: public.Released, Quota: s.Quota, Closure: s.Closure, Decisions: s.Decisions, Earlier: public.Earlier,
	}
	if public.Fitted != nil {
		out.Rule, out.Stock = StatusJSON(p, public.Fitted).Rule, public.Fitted.Stock
	}
	return out
}
