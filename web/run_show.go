package web

import (
	"html/template"
	"net/http"
	"net/url"
	"time"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func runRoutes() []route {
	const needs, get, post, one = logbook.RunAssessments, http.MethodGet, http.MethodPost, "/f/:code/runs/:run"
	menu := menuEntry{label: "runs.title", under: "assessments.title", order: 1}
	return []route{
		{method: get, path: "/f/:code/runs", needs: needs, handle: listRuns, menu: menu},
		{method: get, path: "/f/:code/runs/compare", needs: needs, handle: compareRuns},
		{method: get, path: one, needs: needs, handle: onRun(showRun)},
		{method: get, path: one + "/pdf", needs: needs, handle: onRun(downloadRunPDF)},
		{method: get, path: one + "/json", needs: needs, handle: onRun(downloadRunJSON)},
		{method: get, path: one + "/estimates", needs: needs, handle: onRun(downloadEstimates)},
		{method: get, path: one + "/tables/:table", needs: needs, handle: onRun(downloadResultTable)},
		{method: get, path: one + "/inputs/:table", needs: needs, handle: onRun(downloadInputTable)},
		{method: post, path: one + "/cancel", needs: needs, handle: onRun(cancelRun)},
		{method: post, path: one + "/repeat", needs: needs, handle: onRun(repeatRun)},
		{method: post, path: one + "/again", needs: needs, handle: onRun(runAgain)},
		{method: post, path: one + "/biology", needs: logbook.ManageSettings, handle: onRun(adoptBiology)},
		{method: post, path: one + "/name", needs: needs, handle: onRun(renameRun)},
	}
}

// onRun makes a handler of one that works on the run that the path names.
func onRun(handle func(*request, *runs.Run) error) func(*request) error {
	return func(r *request) error {
		run, err := r.savedRun(r.param("run"))
		if err != nil {
			return err
		}
		return handle(r, run)
	}
}

func (r *request) savedRun(text string) (*runs.Run, error) {
	id, err := runs.ParseID(text)
	if err != nil {
		return nil, err
	}
	return r.worker.Await(r.ctx, r.fishery, id, 0)
}

func (r *request) runURL(id int64, segments ...string) string {
	return r.url(append([]string{"runs", runs.FormatID(id)}, segments...)...)
}

// quickRun is how long a page waits for a run, so that most are never seen in progress.
const quickRun = time.Second

// goToRun sends the browser to a run that has just been started or cancelled.
func (r *request) goToRun(id int64) error {
	if _, err := r.worker.Await(r.ctx, r.fishery, id, quickRun); err != nil {
		return err
	}
	return r.redirect(r.runURL(id))
}

type runView struct {
	*runs.Run
	URL, Title, Byline string
	Stale              bool
	// Renewal is the current run that was made from a stale one, if there is one.
	Renewal *runs.Run
	Percent int
	// Answer is the top of the document, down to the last warning, and Rest what follows.
	Answer, Rest template.HTML
	Downloads    []link
	// Related holds the runs that it rests on or replaces, and Feeds the methods that can use it.
	Related, Feeds []link
	Form           *form
	Others         []formOption
	Biology        *biologyView
}

func showRun(r *request, run *runs.Run) error {
	v := runView{Run: run, URL: r.runURL(run.ID), Title: reports.RunTitle(r.words, run), Byline: reports.RunByline(r.words, r.fishery, run)}
	if run.State == runs.Running {
		v.Percent = int(100 * r.worker.Progress(run.ID))
		return r.render("run_progress", v)
	}
	changes, err := r.book.Changes(r.ctx, r.fishery, run)
	if err != nil {
		return err
	}
	if v.Answer, v.Rest, err = r.inTwoParts(reports.RunDocument(r.words, r.fishery, run, changes), followsAnswer); err != nil {
		return err
	}
	v.Stale, v.Downloads, v.Form = len(changes) > 0, r.runDownloads(run), r.newForm(url.Values{"name": {run.Name}})
	v.Related, v.Feeds, v.Biology = r.relatedRuns(run), r.feedLinks(run), r.biologyOf(run)
	if v.Stale {
		if v.Renewal, err = r.book.Renewal(r.ctx, r.fishery, run); err != nil {
			return err
		}
	}
	if v.Others, err = r.comparableRuns(run); err != nil {
		return err
	}
	return r.render("run", v)
}

func followsAnswer(b document.Block) bool {
	switch b.(type) {
	case document.Lead, document.Notice, document.List:
		return false
	}
	return true
}

func (r *request) relatedRuns(run *runs.Run) (links []link) {
	for _, id := range run.RestsOn {
		links = append(links, link{Label: r.words.T("run.rests_on", "id", runs.FormatID(id)), URL: r.runURL(id)})
	}
	if id := run.Replaces; id != 0 {
		links = append(links, link{Label: r.words.T("run.replaces", "id", runs.FormatID(id)), URL: r.runURL(id)})
	}
	return links
}

func (r *request) feedLinks(run *runs.Run) (links []link) {
	if _, stores := annual.KindFrom(run.Method); stores && run.Result != nil {
		links = append(links, link{Label: r.words.T("annual.store"), URL: r.runURL(run.ID, "store")})
	}
	for _, feed := range catalog.Feeds() {
		if feed.From == run.Method && run.Result != nil {
			links = append(links, link{Label: r.words.T(feed.To + ".title"), URL: r.url("assessments", feed.To) + "?from=" + runs.FormatID(run.ID)})
		}
	}
	return links
}

// comparableRuns offers the latest runs of the same method. The list of runs offers any two.
func (r *request) comparableRuns(run *runs.Run) (choices []formOption, err error) {
	list, err := r.book.List(r.ctx, r.fishery, store.RunFilter{Method: run.Method, State: string(runs.Done), Most: runsPerPage})
	for _, other := range list {
		if other.ID != run.ID && run.Finished() {
			choices = append(choices, formOption{Value: runs.FormatID(other.ID), Label: r.runChoice(other)})
		}
	}
	return choices, err
}

// runChoice tells a run from others of its method, in a select.
func (r *request) runChoice(run *runs.Run) string {
	about := run.Name
	if about == "" && len(run.Inputs) > 0 {
		about = r.words.Say(run.Inputs[0].Source.Describe(r.fishery))
	} else if about == "" {
		about = r.words.Moment(run.At.In(r.fishery.Location()))
	}
	return r.words.T("compare.run", "id", runs.FormatID(run.ID), "title", about)
}
