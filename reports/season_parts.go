package reports

import (
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/words"
)

// SeasonParts holds the pieces of a season's document that a longer report uses. One that the season lacks is empty.
type SeasonParts struct {
	CatchUnit, EffortUnit, RateUnit phrase.Phrase
	// Stock is the estimate of the stock, with what it assumes, and Checkpoints the rule's table.
	Stock, Checkpoints []document.Block
	Catch, Rate        []document.Figure
}

// SeasonPieces takes a season's document apart.
func SeasonPieces(p *words.Printer, status *analysis.Status) SeasonParts {
	s := seasonPage{p: p, Status: status}
	parts := SeasonParts{CatchUnit: s.catchUnit()}
	if s.EffortUnit != "" {
		parts.EffortUnit, parts.RateUnit = s.effortUnit(), s.rateUnit()
	}
	if s.Stock != nil && s.Logs > 0 {
		parts.Stock = s.stockSection()[1:]
	}
	if all := s.checkpoints(); len(all) > 0 && s.Advice.Checkpoint > 0 {
		parts.Checkpoints = []document.Block{s.checkpointTable(all)}
	}
	if s.catchIsKnown() {
		parts.Catch = []document.Figure{s.catchFigure()}
	}
	if !s.CPUE.IsZero() {
		parts.Rate = []document.Figure{s.rateFigure()}
	}
	return parts
}
