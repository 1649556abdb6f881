package web

import (
	"encoding/json"
	"fmt"

	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
)

func (r *request) runDownloads(run *runs.Run) (links []link) {
	shown := run.Shown()
	if len(shown.Estimates) > 0 {
		links = append(links, link{Label: r.words.T("document.estimates"), URL: r.runURL(run.ID, "estimates")})
	}
	for _, t := range shown.Tables {
		links = append(links, link{Label: reports.RunTableTitle(r.words, run, t.Name), URL: r.runURL(run.ID, "tables", t.Name)})
	}
	for _, in := range run.Inputs {
		links = append(links, link{Label: r.words.T("run.download.input", "table", in.Table), URL: r.runURL(run.ID, "inputs", in.Table)})
	}
	return links
}

func (r *request) runFileName(run *runs.Run, ending string) string {
	return fmt.Sprintf("%s-run-%d-%s%s", r.fishery.Code, run.ID, run.Method, ending)
}

func downloadRunPDF(r *request, run *runs.Run) error {
	changes, err := r.book.Changes(r.ctx, r.fishery, run)
	if err != nil {
		return err
	}
	return r.downloadDocument(r.runFileName(run, ".pdf"), reports.RunDocument(r.words, r.fishery, run, changes))
}

func downloadRunJSON(r *request, run *runs.Run) error {
	published, err := r.publishRun(run)
	if err != nil {
		return err
	}
	text, err := json.MarshalIndent(published, "", "  ")
	if err != nil {
		return err
	}
	return r.download(r.runFileName(run, ".json"), "application/json", text)
}

func downloadEstimates(r *request, run *runs.Run) error {
	return r.downloadCSV(r.runFileName(run, "-estimates.csv"), run.Shown().EstimatesTable().AsInput())
}

func downloadResultTable(r *request, run *runs.Run) error {
	t := run.Shown().Table(r.param("table"))
	if t == nil {
		return notFound()
	}
	return r.downloadCSV(r.runFileName(run, "-"+t.Name+".csv"), t.AsInput())
}

func downloadInputTable(r *request, run *runs.Run) error {
	in, given := run.Input(r.param("table"))
	if !given {
		return notFound()
	}
	t, err := r.book.Table(r.ctx, r.fishery, in.Digest)
	if err != nil {
		return err
	}
	return r.downloadCSV(r.runFileName(run, "-input-"+in.Table+".csv"), t)
}
