package reports

import (
	"fmt"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// PlanSections is a plan's document in parts, so that a page can put each step's choices after it.
type PlanSections struct {
	Answer, Stock, Reference, Table, Trial, Adoption []document.Block
}

// PlanSteps sets out a drafted plan for a manager with no statistics. Each step opens with its heading.
func PlanSteps(p *words.Printer, plan *planning.Plan) PlanSections {
	w := newPlanPage(p, plan)
	return PlanSections{
		Answer: w.answer(), Stock: w.stockStep(), Reference: w.referenceStep(), Table: w.tableStep(), Trial: w.trialStep(), Adoption: w.adoptionStep(),
	}
}

// PlanDocument is [PlanSteps] as one document, for print.
func PlanDocument(p *words.Printer, plan *planning.Plan) document.Document {
	s := PlanSteps(p, plan)
	subtitle := p.T("plan.subtitle", "season", plan.Season.Name(), "date", plan.Today)
	return document.Document{
		Title: plan.Fishery.Name, Subtitle: subtitle, Footer: subtitle, Language: p.Language(), Date: compose.Dated(plan.Today),
		Blocks: slices.Concat(s.Answer, s.Stock, s.Reference, s.Table, s.Trial, s.Adoption),
	}
}

// PlanFileName returns a name for a plan's PDF, such as "glovers-2012-plan.pdf".
func PlanFileName(plan *planning.Plan) string {
	return fmt.Sprintf("%s-%d-plan.pdf", plan.Fishery.Code, plan.Season.Year)
}

// planPage writes the parts of a plan's document.
type planPage struct {
	*planning.Plan
	p     *words.Printer
	units seasonPage
}

func newPlanPage(p *words.Printer, plan *planning.Plan) planPage {
	return planPage{Plan: plan, p: p, units: unitsOf(p, plan.Fishery)}
}

// unitsOf returns a page that can write a fishery's amounts and periods, and nothing else.
func unitsOf(p *words.Printer, f *logbook.Fishery) seasonPage {
	effort, _ := f.IndexEffort()
	return seasonPage{p: p, Status: &analysis.Status{CatchIn: f.CatchIn, WeightUnit: f.WeightUnit, EffortUnit: effort, PeriodDays: f.PeriodDays}}
}

func caution(text string) document.Block { return document.Notice{Tone: document.Caution, Text: text} }

// exactly writes an abundance with its unit and all its digits.
func (s seasonPage) exactly(v float64) string {
	return s.p.T("status.weight", "weight", phrase.Exact(v), "unit", s.catchUnit())
}

func (w planPage) answer() []document.Block {
	plan := w.Proposal
	if !plan.Refusal.IsZero() {
		return append([]document.Block{document.Lead{Tone: document.Caution, Text: w.p.T("plan.lead.incomplete"), Detail: w.p.Say(plan.Refusal)}}, w.openWarning()...)
	}
	lead := document.Lead{Text: w.p.T("plan.lead", "season", w.Season.Name(), "quota", w.units.amount(plan.Quota)), Detail: w.p.T("plan.lead.untested")}
	if t := w.Trial; t.Tested() {
		chosen := planning.Performance(t.Chosen, plan.Response)
		lead.Detail = w.p.T("plan.lead.tested", "limit", phrase.Exact(t.Limit.Number), "risk", phrase.Percent(chosen.OverLimit), "fixed", phrase.Percent(t.Chosen.Fixed.OverLimit),
			"alarms", phrase.Percent(chosen.FalseAlarm))
		if plan.Response == planning.Fixed {
			lead.Detail = w.p.T("plan.lead.tested_fixed", "limit", phrase.Exact(t.Limit.Number), "risk", phrase.Percent(chosen.OverLimit))
		}
	}
	blocks := append([]document.Block{lead}, w.openWarning()...)
	if w.Stock.Weak() || w.Stock.Fit() != nil && w.Stock.Fit().Warned("poor_fit") {
		blocks = append(blocks, caution(w.p.T("plan.lead.doubtful")))
	}
	if c := w.Reference.Chosen; c != nil && c.F["f_spr20"] > 0 && w.Reference.F.Number >= c.F["f_spr20"] {
		blocks = append(blocks, caution(w.p.T("plan.lead.hard", "f", phrase.Exact(c.F["f_spr20"]))))
	}
	return append(blocks, w.keyFigures())
}

func (w planPage) keyFigures() document.Facts {
	facts := []document.Fact{
		{Label: w.p.T("plan.fact.stock"), Value: w.p.Exact(w.Stock.Abundance.Number), Note: w.p.Say(w.units.catchUnit())},
		{Label: w.p.T("plan.fact.f"), Value: w.p.Exact(w.Reference.F.Number), Note: w.p.T("plan.fact.takes", "share", phrase.Percent(w.share(w.Reference.F.Number)))},
		{Label: w.p.T("plan.fact.quota"), Value: w.units.number(w.Proposal.Quota), Note: w.p.Say(w.units.catchUnit())},
	}
	if past := w.Stock.Past; len(past) > 0 {
		last := past[len(past)-1]
		facts = append(facts, document.Fact{Label: w.p.T("plan.fact.last", "season", last.Name()), Value: w.units.number(last.Catch), Note: w.p.Say(w.units.catchUnit())})
	}
	return document.Facts{Items: facts}
}

func (w planPage) openWarning() []document.Block {
	if !w.Open() {
		return nil
	}
	return []document.Block{document.Notice{Tone: document.Danger, Title: w.p.T("plan.open.title"), Text: w.p.T("plan.open", "opens", w.Season.Opens)}}
}

// warnings shows a run's own warnings, but for those that the plan puts in its own words.
func (w planPage) warnings(r *runs.Run, except ...string) (blocks []document.Block) {
	for _, warning := range r.Warnings {
		if !slices.Contains(except, warning.Code) {
			blocks = append(blocks, caution(w.p.Say(warning.Text)))
		}
	}
	return blocks
}

func (w planPage) adoptionStep() []document.Block {
	blocks := []document.Block{document.Heading{Text: w.p.T("plan.adopt.heading")}}
	if !w.Proposal.Refusal.IsZero() {
		return append(blocks, caution(w.p.Say(w.Proposal.Refusal)))
	}
	proposed := w.Season
	if proposed.Rule, proposed.Quota = &w.Proposal.Rule, nil; w.Proposal.Response == planning.Fixed {
		proposed.Rule, proposed.Quota = nil, &w.Proposal.Quota
	}
	blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.adopt.about", "season", w.Season.Name())}, RuleInWords(w.p, w.Fishery, proposed))
	if quota, has := openingQuota(w.Season); has {
		blocks = append(blocks, document.Paragraph{Text: w.p.T("plan.adopt.replaces", "quota", w.units.amount(quota))})
	}
	if !w.Trial.Tested() {
		blocks = append(blocks, caution(w.p.T("plan.lead.untested")))
	}
	if d := w.Decided; d != nil {
		blocks = append(blocks, caution(w.p.T("plan.adopt.decided", "date", d.Date)))
	}
	return append(blocks, w.openWarning()...)
}
