package web

import (
	"net/url"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

const runsPerPage = 30

// runPage is one page of the saved runs, as the address picks them.
type runPage struct {
	list    []*runs.Run
	changes map[int64]runs.Changes
	// next is the value of "before" that gives the older runs; 0 if there are none.
	next int64
}

func (r *request) runPage() (page runPage, err error) {
	filter := store.RunFilter{Method: r.QueryParam("method"), Most: runsPerPage + 1}
	if before := r.QueryParam("before"); before != "" {
		if filter.Before, err = runs.ParseID(before); err != nil {
			return page, err
		}
	}
	if page.list, err = r.book.List(r.ctx, r.fishery, filter); err != nil {
		return page, err
	}
	if len(page.list) > runsPerPage {
		page.list, page.next = page.list[:runsPerPage], page.list[runsPerPage-1].ID
	}
	page.changes, err = r.book.ChangesOfEach(r.ctx, r.fishery, page.list)
	return page, err
}

type runListView struct {
	Rows    []runRow
	Filters *form
	Methods []formOption
	Pager   pager
	// Models counts the rows that can be laid over one another.
	Models int
}

type runRow struct {
	*runs.Run
	URL, Title, Byline string
	Lead               document.Lead
	Changes            runs.Changes
}

func (r *request) runRow(run *runs.Run, changes runs.Changes) runRow {
	return runRow{
		Run: run, URL: r.runURL(run.ID), Title: reports.RunTitle(r.words, run), Byline: reports.RunByline(r.words, r.fishery, run),
		Lead: reports.RunLead(r.words, run), Changes: changes,
	}
}

func listRuns(r *request) error {
	page, err := r.runPage()
	if err != nil {
		return err
	}
	v := runListView{Filters: r.newForm(r.QueryParams()), Methods: []formOption{{Label: r.words.T("runs.any_method")}}}
	for _, m := range catalog.All() {
		v.Methods = append(v.Methods, formOption{Value: m.Name, Label: r.words.MethodTitle(m)})
	}
	for _, run := range page.list {
		if run.IsModel() {
			v.Models++
		}
		v.Rows = append(v.Rows, r.runRow(run, page.changes[run.ID]))
	}
	first := r.url("runs") + "?method=" + url.QueryEscape(r.QueryParam("method"))
	if r.QueryParam("before") != "" {
		v.Pager.First = first
	}
	if page.next != 0 {
		v.Pager.Next = first + "&before=" + runs.FormatID(page.next)
	}
	return r.render("run_list", v)
}
