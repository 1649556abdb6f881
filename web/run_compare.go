package web

import (
	"html/template"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

type comparisonView struct {
	Title, PDF string
	Runs       []link
	Body       template.HTML
}

// compareRuns sets the two runs named by "run" side by side, the earlier first.
func compareRuns(r *request) error {
	ids, err := runs.ParseIDs(r.QueryParams()["run"])
	if err != nil {
		return err
	}
	if slices.Sort(ids); len(ids) != 2 {
		r.flashNotice(notice{Tone: toneCaution, Text: r.words.T("runs.choose_two")})
		return r.redirect(r.url("runs"))
	}
	both, err := r.book.Compare(r.ctx, r.fishery, ids[0], ids[1])
	if err != nil {
		return err
	}
	changes, err := r.book.ChangesOfEach(r.ctx, r.fishery, []*runs.Run{both.A, both.B})
	if err != nil {
		return err
	}
	doc := reports.ComparisonDocument(r.words, r.fishery, both, changes)
	if r.QueryParam("format") == "pdf" {
		doc.Date = both.B.At
		return r.downloadDocument(r.runFileName(both.A, "-and-run-"+runs.FormatID(both.B.ID)+".pdf"), doc)
	}
	return r.showComparison(doc, both.A, both.B)
}

// compareModels lays the runs named by "run" over one another.
func compareModels(r *request) error {
	ids, err := runs.ParseIDs(r.QueryParams()["run"])
	if err != nil {
		return err
	}
	models, err := r.book.Models(r.ctx, r.fishery, ids)
	if phrase.CodeOf(err) == logbook.CodeInvalid {
		_, why := r.words.Error(err)
		r.flashNotice(notice{Tone: toneCaution, Text: why})
		return r.redirect(r.url("runs"))
	} else if err != nil {
		return err
	}
	changes, err := r.book.ChangesOfEach(r.ctx, r.fishery, models.Runs)
	if err != nil {
		return err
	}
	doc := reports.ModelsDocument(r.words, r.fishery, models, changes)
	if r.QueryParam("format") == "pdf" {
		return r.downloadDocument(r.fishery.Code+"-models.pdf", doc)
	}
	return r.showComparison(doc, models.Runs...)
}

func (r *request) showComparison(doc document.Document, compared ...*runs.Run) (err error) {
	v := comparisonView{Title: doc.Title, PDF: r.Request().URL.RequestURI() + "&format=pdf"}
	for _, run := range compared {
		v.Runs = append(v.Runs, link{Label: r.words.T("runs.source.run", "id", runs.FormatID(run.ID)), URL: r.runURL(run.ID)})
	}
	if v.Body, err = reports.HTML(r.words, doc.Blocks...); err != nil {
		return err
	}
	return r.render("run_compare", v)
}
