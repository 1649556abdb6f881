package annual

import (
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

func (w writer) advice(s standing) string {
	var stance string
	switch {
	case len(s.readings) == 0:
	case s.old:
		stance = w.T("report.advice.update")
	case s.fishing == yearbook.Beyond && !yearbook.OnlySuggested(s.judged, yearbook.Fishing):
		stance = w.T("report.advice.reduce")
		if s.shaky() {
			stance = w.T("report.advice.reduce_if")
		}
	case s.stock == yearbook.Beyond:
		stance = w.T("report.advice.rebuild")
		if s.shaky() {
			stance = w.T("report.advice.rebuild_if")
		}
	case s.says(yearbook.Beyond) || s.says(yearbook.Disputed) || s.says(yearbook.Unclear):
		stance = w.T("report.advice.hold")
	}
	figures := compose.Sentences(w.ruleAdvice(), w.planAdvice(), w.modelAdvice(s))
	if figures == "" {
		figures = w.T("report.advice.none")
	}
	return compose.Sentences(stance, figures)
}

// ruleAdvice is for a season under way.
func (w writer) ruleAdvice() string {
	s := w.Status
	switch {
	case s.Phase != analysis.UnderWay:
		return ""
	case s.NeedsClosing() && (!w.public || !w.This().Withheld()):
		return w.T("report.advice.close")
	case s.Advice == nil || w.closed(w.Result("quota-adjust", yearbook.SeasonWork)):
		return ""
	case s.Advice.Checkpoint == 0:
		return w.T("report.advice.rule_waits", "quota", w.amount(s.Quota.Number()))
	case s.Advice.Differs:
		return w.T("report.advice.rule_differs", "advised", w.amount(s.Advice.Quota), "quota", w.amount(s.Quota.Number()))
	}
	return w.T("report.advice.rule_same", "quota", w.amount(s.Quota.Number()))
}

// planAdvice gives a quota only if past seasons gave the stock, and never a second one for a season whose rule is at work.
func (w writer) planAdvice() string {
	row, ok := w.chosenRow()
	fit, origin := w.Result("depletion", yearbook.PlanWork), w.Plan.Stock.Abundance.Origin
	if !ok || w.Plan.Season.Opens <= w.Through && w.Season.Rule != nil || origin != planning.Fitted && origin != planning.Cautious || w.closed(fit) {
		return ""
	}
	text := w.quotaSentence(row)
	if other := w.standingRow(); other != nil && other.F != row.F {
		text = compose.Sentences(text, w.T("report.advice.present_f", "f", phrase.Exact(other.F), "quota", w.expectedQuota(*other)))
	}
	if w.hasSport() {
		text = compose.Sentences(text, w.T("report.advice.no_sport"))
	}
	if w.Plan.Reference.F.Origin == planning.Reference {
		text = compose.Sentences(text, w.T("report.advice.target", "f", phrase.Exact(row.F), "point", w.T("plan.point."+w.Plan.Reference.Point)))
	}
	if len(fit.Doubts()) > 0 {
		text = compose.Sentences(text, w.T("report.advice.plan_warned"))
	}
	return text
}

func (w writer) modelAdvice(s standing) (text string) {
	var last *yearbook.Result
	for _, r := range s.readings {
		if r.From == last || r.From.Method != "benchmarks" || !r.Current(w.Season.Year) {
			continue
		}
		if abc, ok := r.From.Result.Estimate("abc"); ok {
			catch, unstated := w.Number(rounding.Rough(abc.Value)), w.T("report.advice.abc_unit")
			if unit, _ := w.ageUnit(r.From); unit != "" && r.From.OnlyTables {
				catch, unstated = w.T("status.weight", "weight", catch, "unit", unit), ""
			}
			last, text = r.From, compose.Sentences(text, w.T("report.advice.abc", "run", runs.FormatID(r.From.ID), "catch", catch), unstated)
		}
	}
	return text
}
