// Package press takes the annual report from set-up to issue. It keeps an
// analyst's choices, prints drafts, and stores each issue for good.
package press

import (
	"context"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/words"
)

// Press prints the reports of one store. A program should keep one. It is safe for concurrent use.
type Press struct {
	from yearbook.Sources
	// turn lets one report be gathered at a time, so that many at once cannot crowd out the samplers.
	turn chan struct{}
}

// New returns a press.
func New(from yearbook.Sources) *Press { return &Press{from: from, turn: make(chan struct{}, 1)} }

// Order says which report is wanted.
type Order struct {
	Fishery *logbook.Fishery
	Season  logbook.Season
	// AsOf leaves out records dated later; zero is to date.
	AsOf logbook.Date
	// Paper, if set, takes the place of the set-up's.
	Paper document.Paper
}

// FileName suggests a name for a draft's PDF.
func (o Order) FileName(edition annual.Edition) string {
	name := o.Fishery.Code + "-annual-" + o.Season.Name()
	if edition == annual.Public {
		name += "-public"
	}
	return name + ".pdf"
}

// Proof is a report with its evidence gathered, from which any edition can be printed in any language.
type Proof struct {
	order Order
	setup Setup
	year  *yearbook.Year
}

// Proof gathers a report by the season's set-up. It only reads, so records can be entered meanwhile.
func (pr *Press) Proof(ctx context.Context, order Order) (*Proof, error) {
	select {
	case pr.turn <- struct{}{}:
		defer func() { <-pr.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	setup, err := pr.Setup(ctx, order.Fishery, order.Season.Year)
	if err != nil {
		return nil, err
	}
	if order.Paper != "" {
		setup.Outline.Paper = order.Paper
	}
	year, err := yearbook.Gather(ctx, pr.from, order.Fishery, order.Season, order.AsOf, setup.Outline.Runs)
	if err != nil {
		return nil, err
	}
	return &Proof{order, setup, year}, nil
}

// Draft returns the report, marked as a draft.
func (pf *Proof) Draft(p *words.Printer, edition annual.Edition) document.Document {
	doc := annual.Write(p, pf.year, pf.setup.Outline, edition)
	doc.Cover.Logo, doc.Draft = pf.setup.Logo.Picture, true
	return doc
}
