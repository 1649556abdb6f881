package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

func (w writer) depletion() blocks {
	s, fit, leslie := w.Status, w.Result("depletion", yearbook.SeasonWork), w.usual("leslie")
	var all blocks
	switch {
	case s.Logs == 0:
		all = line(w.T("report.depletion.none", "season", w.Season.Name()))
	case w.closed(fit) || w.public && w.This().Withheld():
		all = line(w.T("report.run.withheld"))
	case s.Stock == nil:
		all = line(w.Say(s.StockRefusal.Text))
	default:
		all = append(blocks{w.depletionLead()}, w.parts.Stock...)
	}
	if leslie != nil {
		all = slices.Concat(all, line(compose.Sentences(w.labelled(w.title(leslie), w.answer(leslie)), w.leslieUnit(leslie), w.againstLeslie(fit, leslie))),
			w.cautions(leslie), abreast(w.figures(leslie, "fit", "residuals")...))
	}
	if !w.public || w.This().OpenByPeriod() {
		all = append(all, w.parts.Checkpoints...)
	}
	return slices.Concat(all, w.decisions(), w.others(Depletion, leslie))
}

func (w writer) depletionLead() document.Lead {
	s := w.Status.Stock
	lead := document.Lead{
		Text: w.T("report.depletion.lead", "share", phrase.Percent(s.Caught.Median), "date", s.Date),
		Detail: w.T("report.depletion.detail", "level", phrase.Percent(s.Level), "lower", phrase.Percent(s.Caught.Lower), "upper", phrase.Percent(s.Caught.Upper),
			"stock", w.amount(rounding.Rough(s.Opening.Median)), "least", rounding.Rough(s.Opening.Lower), "most", rounding.Rough(s.Opening.Upper)),
	}
	if w.hasSport() {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.depletion.logged_only"))
	}
	return lead
}

// leslieUnit is silent on a chosen run, whose table may be in any unit.
func (w writer) leslieUnit(leslie *yearbook.Result) string {
	if leslie.Result == nil || leslie.Chosen || w.closed(leslie) {
		return ""
	}
	return w.T("report.depletion.unit", "unit", w.parts.CatchUnit)
}

// againstLeslie doubts a line that stands alone, or that disagrees with the season's estimate of the opening stock.
func (w writer) againstLeslie(fit, leslie *yearbook.Result) string {
	if leslie == nil || w.closed(fit) || w.closed(leslie) || leslie.Result == nil || leslie.Chosen {
		return ""
	}
	if fit == nil {
		return w.T("report.depletion.line_alone")
	}
	n0, _ := leslie.Result.Estimate("n0")
	if opening := w.Status.Stock.Opening; n0.Upper.Number() < opening.Lower || n0.Lower.Number() > opening.Upper {
		return w.T("report.depletion.disputed")
	}
	return ""
}

// decisions leaves out of the public edition the reasons, which are free text and may name a vessel.
func (w writer) decisions() blocks {
	s := w.Status
	if len(s.Decisions) == 0 {
		if s.Quota.IsZero() || s.Logs == 0 {
			return nil
		}
		return line(w.T("report.decisions.none"))
	}
	t := document.Table{Caption: w.T("report.decisions.table"), Columns: []document.Column{{Heading: w.T("status.decisions.from")}, {Heading: w.T("status.decisions.decision")}}}
	if !w.public {
		t.Columns = append(t.Columns, document.Column{Heading: w.T("status.decisions.reason")})
	}
	for _, d := range s.Decisions {
		t.Rows = append(t.Rows, []string{w.ShortDate(d.Date), reports.DecisionText(w.Printer, s, d), d.Change.Why}[:len(t.Columns)])
	}
	return blocks{t}
}
