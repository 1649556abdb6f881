package reports

import (
	"math"

	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
)

// stockSection gives the stock, the fishing so far and the risk that it is over the target, or says why it cannot.
func (s seasonPage) stockSection() []document.Block {
	p, stock := s.p, s.Stock
	heading := document.Heading{Text: p.T("status.stock.heading")}
	switch {
	case s.Logs == 0 || stock == nil && s.StockRefusal == nil:
		return nil
	case stock == nil && s.brief:
		return []document.Block{document.Paragraph{Text: p.Say(s.StockRefusal.Text), Small: true}}
	case stock == nil:
		return []document.Block{heading, document.Paragraph{Text: p.Say(s.StockRefusal.Text)}}
	}
	label := p.T("status.stock.abundance", "date", p.ShortDate(stock.Date), "unit", s.catchUnit())
	facts := []document.Fact{s.credibleFact(label, stock.Abundance, 3)}
	if t := stock.Target; t != nil {
		facts = append(facts, s.credibleFact(p.T("status.stock.annual_f"), t.AnnualF, 2), document.Fact{
			Label: p.T("status.stock.over"), Value: s.chance(t.POver), Note: p.T("status.stock.target", "f", t.F),
		})
	} else {
		facts = append(facts, s.credibleFact(p.T("status.stock.f"), stock.F, 2))
	}
	blocks := []document.Block{heading, document.Facts{Items: facts}, document.Paragraph{Text: s.stockNote(), Small: true}}
	if s.brief {
		return blocks[1:]
	}
	return blocks
}

func (s seasonPage) credibleFact(label string, c depletion.Credible, digits int) document.Fact {
	return document.Fact{
		Label: label, Value: s.p.Number(rounding.Significant(c.Median, digits)),
		Note: s.p.T("status.stock.interval", "level", phrase.Percent(s.Stock.Level), "lower", rounding.Significant(c.Lower, digits), "upper", rounding.Significant(c.Upper, digits)),
	}
}

// chance never writes certainty, which a few thousand draws from a simple model cannot give.
func (s seasonPage) chance(probability float64) string {
	switch {
	case probability < 0.01:
		return "<" + s.p.Percent(0.01)
	case probability > 0.99:
		return ">" + s.p.Percent(0.99)
	}
	return s.p.Percent(math.Round(100*probability) / 100)
}

// stockNote says what F means here, and what the estimates assume.
func (s seasonPage) stockNote() string {
	p, stock := s.p, s.Stock
	meaning := p.T("status.stock.no_target", "share", phrase.Percent(stock.Caught.Median))
	if stock.Target != nil {
		meaning = p.T("status.stock.footing", "share", phrase.Percent(stock.Caught.Median), "f", rounding.Significant(stock.F.Median, 2))
	}
	basis := p.T("status.stock.alone", "period", s.period(stock.Period))
	if !stock.RuleQ.IsZero() {
		basis = p.T("status.stock.with_rule", "period", s.period(stock.Period))
	}
	assumed := p.T("status.stock.assumes", "m", stock.M)
	if stock.Recruits != nil {
		assumed = p.T("status.stock.assumes_recruits", "m", stock.M, "recruits", s.amount(rounding.Significant(stock.Recruits.Median, 2)))
	}
	return compose.Sentences(meaning, basis, assumed)
}
