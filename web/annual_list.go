package web

import (
	"net/http"
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

func annualRoutes() []route {
	const needs, get, post = logbook.KeepTables, http.MethodGet, http.MethodPost
	const all, one, api = "/f/:code/annual", "/f/:code/annual/tables/:table", apiRoot + "/fisheries/:code/annual-tables"
	return []route{
		{method: get, path: all, needs: needs, handle: listAnnual, menu: menuEntry{label: "annual.title", under: "assessments.title", order: 2}},
		{method: get, path: all + "/new", needs: needs, handle: showNewAnnual},
		{method: post, path: all + "/new", needs: needs, handle: createAnnual},
		{method: get, path: one, needs: needs, handle: onAnnual(showAnnual)},
		{method: get, path: one + "/csv", needs: needs, handle: onAnnual(downloadAnnual)},
		{method: get, path: one + "/edit", needs: needs, handle: onAnnual(showAnnualGrid)},
		{method: post, path: one + "/edit", needs: needs, handle: onAnnual(saveAnnualGrid)},
		{method: get, path: one + "/upload", needs: needs, handle: onAnnual(showAnnualUpload)},
		{method: post, path: one + "/upload", needs: needs, handle: onAnnual(uploadAnnual)},
		{method: get, path: one + "/extend", needs: needs, handle: onAnnual(showAnnualYears)},
		{method: post, path: one + "/extend", needs: needs, handle: onAnnual(extendAnnual)},
		{method: get, path: "/f/:code/runs/:run/store", needs: needs, handle: onRun(showStoreRun)},
		{method: post, path: "/f/:code/runs/:run/store", needs: needs, handle: onRun(storeRun)},
		{method: get, path: "/f/:code/runs/models", needs: logbook.RunAssessments, handle: compareModels},
		{method: get, path: api, needs: needs, handle: listAnnualJSON, api: apiDoc{summary: "annual.api.list", gives: "StoredAnnualTables"}},
		{method: get, path: api + "/:table", needs: needs, handle: onAnnual(getAnnualJSON), api: apiDoc{summary: "annual.api.get", gives: "StoredAnnualTable", query: []string{"version"}}},
		{method: http.MethodPut, path: api + "/:table", needs: needs, handle: putAnnualJSON, api: apiDoc{summary: "annual.api.put", gives: "StoredAnnualTable", creates: true, takes: openapi.AnnualTable}},
	}
}

func (r *request) annualURL(t *annual.Table, segments ...string) string {
	return r.url(append([]string{"annual", "tables", t.Name}, segments...)...)
}

type annualListView struct {
	Tables []annualRow
	// Citation is that of the report behind one of the demo's fisheries.
	Citation string
	// Findings holds the latest run of each annual method, and Models those of them that can be laid over one another.
	Findings []runRow
	Models   []int64
}

type annualRow struct {
	*annual.Table
	URL, Span, Byline string
}

// annualMethods are in the order of their findings: assessments, then the advice drawn from them.
var annualMethods = []string{
	"ica", "catch-at-age", "adapt", "vpa", "production", "annual-depletion", "fismo", "equilibrium-production",
	"raise-effort", "stock-recruit", "benchmarks", "project",
}

func listAnnual(r *request) error {
	tables, err := r.store.AnnualTables(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	var v annualListView
	if r.config.Demo {
		_, v.Citation = demo.Report(r.fishery.Code)
	}
	for _, t := range tables {
		v.Tables = append(v.Tables, annualRow{t, r.annualURL(t), reports.AnnualSpan(r.words, t), reports.AnnualByline(r.words, r.fishery, t)})
	}
	latest, err := r.latestAnnualRuns()
	if err != nil {
		return err
	}
	changes, err := r.book.ChangesOfEach(r.ctx, r.fishery, latest)
	if err != nil {
		return err
	}
	for _, run := range latest {
		v.Findings = append(v.Findings, r.runRow(run, changes[run.ID]))
		if run.IsModel() && len(v.Models) < runs.MostModels {
			v.Models = append(v.Models, run.ID)
		}
	}
	return r.render("annual_list", v)
}

func (r *request) latestAnnualRuns() (latest []*runs.Run, err error) {
	for _, method := range annualMethods {
		list, err := r.book.List(r.ctx, r.fishery, store.RunFilter{Method: method, Most: runsPerPage})
		if err != nil {
			return nil, err
		}
		if at := slices.IndexFunc(list, func(run *runs.Run) bool { return run.Finished() && run.Spec.Vary == nil }); at >= 0 {
			latest = append(latest, list[at])
		}
	}
	return latest, nil
}

// startsAtAnnual reports whether the user may read totals, and the fishery has annual tables and no records.
func (r *request) startsAtAnnual(f *logbook.Fishery) (bool, error) {
	if f == nil || !r.user.Can(logbook.ReadTotals) {
		return false, nil
	}
	for _, kind := range logbook.Kinds() {
		if _, latest, err := r.store.DateRange(r.ctx, f, store.Filter{Kind: kind}); err != nil || !latest.IsZero() {
			return false, err
		}
	}
	tables, err := r.store.AnnualTables(r.ctx, f)
	return len(tables) > 0, err
}
