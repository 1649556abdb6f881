// Package annual words the annual assessment report, a section to a file.
// Package yearbook gathers its evidence.
package annual

import (
	"slices"

	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// Write words the report. One gathering serves both editions and every language.
func Write(p *words.Printer, y *yearbook.Year, o Outline, edition Edition) document.Document {
	w := writer{Printer: p, Year: y, outline: o, public: edition == Public, parts: reports.SeasonPieces(p, y.Status)}
	doc := document.Document{
		Title: y.Fishery.Name, Subtitle: p.T("report.subtitle", "season", y.Season.Name()),
		Footer:   p.T("report.footer", "fishery", y.Fishery.Name, "season", y.Season.Name()),
		Language: p.Language(), Date: compose.Dated(y.Through), Paper: o.Paper, Cover: w.cover(), Numbered: true,
	}
	doc.Blocks = append(w.section(Summary), document.PageBreak{}, document.Contents{}, document.PageBreak{})
	for _, s := range o.order() {
		doc.Blocks = append(doc.Blocks, w.section(s)...)
	}
	return doc
}

func (w writer) cover() *document.Cover {
	cover := &document.Cover{Agency: w.outline.Agency, Edition: w.T("report.edition.full"), Date: w.T("report.through", "date", w.Through)}
	if !w.This().Whole {
		cover.Notes = append(cover.Notes, w.T("report.under_way"))
	}
	if slices.ContainsFunc(w.Results, func(r *yearbook.Result) bool { return r.Tables != nil }) {
		cover.Notes = append(cover.Notes, w.T("report.models.own"))
	}
	if w.public {
		cover.Edition, cover.Notes = w.T("report.edition.public"), append(cover.Notes, w.key())
	}
	return cover
}

// section returns a section's heading, its finding, the analyst's commentary, and then the rest.
func (w writer) section(s Section) blocks {
	body := map[Section]func() blocks{
		Summary: w.summary, Fishery: w.fishery, Landings: w.landings, Sampling: w.sampling, CatchRates: w.catchRates,
		Sizes: w.sizes, Recreational: w.recreational, Depletion: w.depletion, References: w.referencePoints,
		Models: w.models, Warnings: w.warnings, Methods: w.methods, Appendix: w.appendix,
	}[s]()
	heading := document.Heading{Text: s.Title(w.Printer), Unnumbered: s == Summary || s == Appendix}
	return slices.Concat(blocks{heading, body[0]}, attributed(w.T("report.commentary"), w.outline.Commentary[s]), body[1:])
}

// Title returns a section's heading.
func (s Section) Title(p *words.Printer) string { return p.T("report.section." + string(s)) }
