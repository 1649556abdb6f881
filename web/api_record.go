package web

import (
	"net/http"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/recordjson"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

// recordAPIRoutes gives every kind of record the same four calls.
func recordAPIRoutes() []route {
	var all []route
	for _, kind := range logbook.Kinds() {
		path, names := apiRoot+"/fisheries/:code/"+kind.Name, openapi.NamesOf(kind)
		all = append(all,
			route{method: http.MethodPost, path: path, needs: logbook.EnterRecords, kind: kind, handle: postRecordJSON,
				api: apiDoc{summary: "api.record.add", takes: names.New, gives: names.Stored, creates: true}},
			route{method: http.MethodGet, path: path, needs: logbook.ReadRecords, kind: kind, handle: listRecordsJSON,
				api: apiDoc{summary: "api.record.list", query: listParameters, gives: names.Page}},
			route{method: http.MethodGet, path: path + "/:id", needs: logbook.ReadRecords, kind: kind, handle: getRecordJSON,
				api: apiDoc{summary: "api.record.get", gives: names.Stored}},
			route{method: http.MethodPut, path: path + "/:id", needs: logbook.CorrectRecords, kind: kind, handle: putRecordJSON,
				api: apiDoc{summary: "api.record.edit", takes: names.Edit, gives: names.Stored}},
		)
	}
	return all
}

func postRecordJSON(r *request) error {
	sent, err := r.sentRecord()
	if err != nil {
		return err
	}
	stored, outcome, err := r.addRecord(sent.Record)
	if err != nil {
		return err
	}
	status := http.StatusOK
	if outcome == store.Added {
		status = http.StatusCreated
		r.Response().Header().Set("Location", apiRoot+pathOf("fisheries", r.fishery.Code, stored.Kind.Name, stored.ID))
	}
	if r.user.CheckRead(stored) != nil { // it is safely stored, but someone else sent it first
		return r.JSON(status, struct {
			ID string `json:"id"`
		}{stored.ID})
	}
	return r.recordJSON(status, stored)
}

func getRecordJSON(r *request) error {
	stored, err := r.record(r.route.kind, r.param("id"))
	if err != nil {
		return err
	}
	return r.recordJSON(http.StatusOK, stored)
}

func putRecordJSON(r *request) error {
	old, err := r.record(r.route.kind, r.param("id"))
	if err != nil {
		return err
	}
	sent, err := r.sentRecord()
	if err != nil {
		return err
	}
	var problems logbook.Problems
	if strings.TrimSpace(sent.ID) != old.ID {
		problems = append(problems, logbook.Problem{Field: "id", Text: phrase.Say("json.other_id", "id", old.ID)})
	}
	if sent.Version < 1 {
		problems = append(problems, logbook.Problem{Field: "version", Text: phrase.Say("json.needs_version")})
	}
	if sent.Version == old.Number && sent.State != "" && sent.State != old.State {
		problems = append(problems, logbook.Problem{Field: "state", Text: phrase.Say("json.state_is_fixed")})
	}
	if problems != nil {
		return append(problems, r.change(sent.Reason).CheckReason()...)
	}
	sent.ID = old.ID
	stored, err := r.reviseRecord(sent.Record, sent.Version, sent.Reason)
	if err != nil {
		return err
	}
	return r.recordJSON(http.StatusOK, stored)
}

func (r *request) sentRecord() (recordjson.Sent, error) {
	body, err := r.body()
	if err != nil {
		return recordjson.Sent{}, err
	}
	return recordjson.Decode(r.fishery, r.route.kind, r.param("id"), body)
}

func (r *request) recordJSON(status int, v *logbook.Version) error {
	body, err := recordjson.Encode(r.fishery, v, r.words.Say)
	if err != nil {
		return err
	}
	return r.JSON(status, body)
}
