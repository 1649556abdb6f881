package web

import (
	"bytes"
	"encoding/json"
	"net/http"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

func runAPIRoutes() []route {
	const needs, all = logbook.RunAssessments, apiRoot + "/fisheries/:code/runs"
	wait := []string{"wait"}
	return []route{
		{method: http.MethodGet, path: all, needs: needs, handle: listRunsJSON, api: apiDoc{summary: "api.run.list", gives: "Runs", query: []string{"method", "before"}}},
		{
			method: http.MethodPost, path: all, needs: needs, handle: startRunJSON, bodyLimit: runBodyLimit,
			api: apiDoc{summary: "api.run.start", gives: "Run", creates: true, query: wait, takes: openapi.RunRequest},
		},
		{method: http.MethodGet, path: all + "/:run", needs: needs, handle: getRunJSON, api: apiDoc{summary: "api.run.get", gives: "Run", query: wait}},
		{method: http.MethodPost, path: all + "/:run/cancel", needs: needs, handle: onRun(cancelRunJSON), api: apiDoc{summary: "api.run.cancel", gives: "Run"}},
	}
}

// runRequest is the body that starts a run.
type runRequest struct {
	Method  string                `json:"method"`
	Name    string                `json:"name"`
	Season  typedValue            `json:"season"`
	AsOf    string                `json:"as_of"`
	Options map[string]typedValue `json:"options"`
	Tables  map[string]struct {
		Columns []string            `json:"columns"`
		Rows    [][]assessment.Cell `json:"rows"`
	} `json:"tables"`
	Annual map[string]string `json:"annual"`
	From   []int64           `json:"from"`
	// Recreational adds the recreational catch to a depletion series.
	Recreational bool `json:"recreational"`
	Vary         *struct {
		Option string       `json:"option"`
		Values []typedValue `json:"values"`
	} `json:"vary"`
}

// typedValue is a number, text or truth value, or an array of them, as it would be typed.
type typedValue string

func (v *typedValue) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("[")) {
		data = []byte("[" + string(data) + "]")
	}
	var setting assessment.Setting
	err := json.Unmarshal(data, &setting.Values)
	*v = typedValue(setting.String())
	return err
}

func (asked runRequest) spec(f *logbook.Fishery) (runs.Spec, error) {
	spec := runs.Spec{Method: asked.Method, Name: asked.Name, From: asked.From, Options: map[string]string{}, Sources: map[string]runs.Source{}}
	for name, value := range asked.Options {
		spec.Options[name] = string(value)
	}
	for name, refs := range asked.Annual {
		spec.Sources[name] = runs.Annual(refs)
	}
	for name, given := range asked.Tables {
		if _, twice := asked.Annual[name]; twice {
			return spec, phrase.Refuse(codeBadRequest, "annual.given_twice", "table", name)
		}
		table, err := sentTable(name, given.Columns, given.Rows)
		if err != nil {
			return spec, err
		}
		spec.Sources[name] = runs.File(name+".json", table)
	}
	if asked.Vary != nil {
		spec.Vary = &sensitivity.Variation{Option: asked.Vary.Option}
		for _, value := range asked.Vary.Values {
			spec.Vary.Values = append(spec.Vary.Values, string(value))
		}
	}
	if asked.Season == "" && asked.AsOf == "" && !asked.Recreational {
		return spec, nil
	}
	scope, err := analysis.ParseScope(f, string(asked.Season), asked.AsOf)
	scope.Recreational = asked.Recreational
	spec.Scope = &scope
	return spec, err
}

const longestWait = 60 // seconds

// patience reads how long the caller will wait for a run to end.
func (r *request) patience() (time.Duration, error) {
	text := r.QueryParam("wait")
	seconds, ok := assessment.ParseNumber(text)
	if text != "" && (!ok || seconds < 0 || seconds > longestWait) {
		return 0, phrase.Refuse(logbook.CodeInvalid, "api.run.bad_wait", "most", longestWait)
	}
	return time.Duration(seconds * float64(time.Second)), nil
}

func startRunJSON(r *request) error {
	patience, err := r.patience()
	if err != nil {
		return err
	}
	var asked runRequest
	if err := r.readJSON(&asked); err != nil {
		return err
	}
	spec, err := asked.spec(r.fishery)
	if err != nil {
		return err
	}
	id, err := r.worker.Start(r.ctx, r.fishery, spec, r.user.Name)
	if err != nil {
		return err
	}
	r.Response().Header().Set("Location", apiRoot+pathOf("fisheries", r.fishery.Code, "runs", runs.FormatID(id)))
	return r.answerRun(http.StatusCreated, id, patience)
}

func getRunJSON(r *request) error {
	id, err := runs.ParseID(r.param("run"))
	if err != nil {
		return err
	}
	patience, err := r.patience()
	if err != nil {
		return err
	}
	return r.answerRun(http.StatusOK, id, patience)
}

func cancelRunJSON(r *request, run *runs.Run) error {
	r.worker.Cancel(run.ID)
	return r.answerRun(http.StatusOK, run.ID, quickRun)
}

func (r *request) answerRun(status int, id int64, patience time.Duration) error {
	run, err := r.worker.Await(r.ctx, r.fishery, id, patience)
	if err != nil {
		return err
	}
	published, err := r.publishRun(run)
	if err != nil {
		return err
	}
	return r.JSON(status, published)
}

func (r *request) publishRun(run *runs.Run) (reports.PublishedRun, error) {
	changes, err := r.book.Changes(r.ctx, r.fishery, run)
	published := reports.RunJSON(r.words, r.fishery, run, changes)
	if run.State == runs.Running {
		published.Run.Progress = new(r.worker.Progress(run.ID))
	}
	return published, err
}

func listRunsJSON(r *request) error {
	page, err := r.runPage()
	if err != nil {
		return err
	}
	published := reports.RunsJSON(r.words, r.fishery, page.list, page.changes)
	published.Next = page.next
	return r.JSON(http.StatusOK, published)
}
