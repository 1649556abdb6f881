package planning

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// Proposal is what adopting the plan would set.
type Proposal struct {
	Response quota.Response
	// Rule has every option set, and so takes none from the default rule. It has no F, M,
	// Abundance or Q while those are not known. With the response [Fixed] it is only tested.
	Rule logbook.Rule
	// Quota is the quota at the opening.
	Quota float64
	// Refusal says why the plan cannot be adopted as it stands.
	Refusal phrase.Phrase
}

// usualRule returns the present rule's options, with the method's defaults in its gaps.
func (d drafting) usualRule() (quota.Rule, error) {
	season := d.Season
	season.Rule = &d.standing
	options := season.RuleOptions()
	maps.Copy(options, map[string]string{"f": "1", "m": "1", "abundance": "1", "q": "1", "checkpoints": "1"}) // required, and not used
	usual, err := quota.ParseRule(options)
	if usual.Checkpoints = d.standing.Checkpoints; len(usual.Checkpoints) == 0 {
		usual.Checkpoints = []int{min(2, season.Periods())}
	}
	return usual, err
}

func (d drafting) propose(context.Context) error {
	usual, err := d.usualRule()
	if err != nil {
		return err
	}
	p, c := &d.Proposal, d.Choices
	p.Response = cmp.Or(quota.Response(c[Response]), usual.Response)
	if _, indexed := d.Fishery.IndexEffort(); !indexed || c[Response] == "" && d.Season.Quota != nil && !d.Stock.Q.Known() {
		p.Response = Fixed
	}
	p.Rule = logbook.Rule{
		Checkpoints: c.checkpoints(), Threshold: new(c.share(Threshold, usual.Threshold)), Response: string(usual.Response),
		Step: new(c.share(Step, usual.Step)), Cap: new(c.share(Cap, usual.Cap)), Expected: string(usual.Expected),
		MinEffort: new(cmp.Or(c.value(MinEffort), Value{usual.MinEffort, Standing}).Number),
	}
	if p.Rule.Checkpoints == nil {
		p.Rule.Checkpoints = usual.Checkpoints
	}
	if p.Response != Fixed {
		p.Rule.Response = string(p.Response)
	}
	d.completeProposal()
	return nil
}

// completeProposal adds the numbers of the earlier steps, or says which are missing.
func (d drafting) completeProposal() {
	p := &d.Proposal
	var missing []phrase.Phrase
	take := func(v Value, needed bool, name phrase.Phrase) *float64 {
		if v.Known() {
			return &v.Number
		}
		if needed {
			missing = append(missing, name)
		}
		return nil
	}
	p.Rule.M = take(d.M, true, phrase.Say("plan.missing.m"))
	p.Rule.Abundance = take(d.Stock.Abundance, true, phrase.Say("plan.missing.abundance"))
	p.Rule.Q = take(d.Stock.Q, p.Response != Fixed, phrase.Say("plan.missing.q"))
	if p.Rule.F = take(d.Reference.F, true, phrase.Say("plan.missing.f")); missing != nil {
		p.Refusal = phrase.Say("plan.missing", "what", missing)
		return
	}
	p.Quota = quota.HarvestRate(*p.Rule.F, *p.Rule.M) * *p.Rule.Abundance
	if p.Response == Fixed { // the quota itself is adopted, so it is rounded as it is shown
		if p.Quota >= 100 || d.Fishery.CatchIn == logbook.InNumbers {
			p.Quota = math.Round(p.Quota)
		} else {
			p.Quota = plain.Significant(p.Quota, 3)
		}
		return
	}
	_, err := quota.ParseRule(d.proposedOptions())
	if refusal, refused := errors.AsType[*phrase.Refusal](err); refused {
		p.Refusal = refusal.Text
	}
}

func (d drafting) proposedOptions() map[string]string {
	season := d.Season
	season.Rule = &d.Proposal.Rule
	return season.RuleOptions()
}
