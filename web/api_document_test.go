package web

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/gorillamux"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

func loadDocument(t *testing.T, body []byte) *openapi3.T {
	t.Helper()
	document, err := openapi3.NewLoader().LoadFromData(body)
	if err == nil {
		err = document.Validate(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return document
}

func TestOpenAPIIsValidAndDescribesExactlyTheRoutes(t *testing.T) {
	t.Parallel()
	document := loadDocument(t, []byte(newSite(t, "glovers").nobody().get(apiRoot+"/openapi.json").want(http.StatusOK, "weight_kg").body))
	described := map[string]bool{}
	for path, item := range document.Paths.Map() {
		for method := range item.Operations() {
			described[method+" "+apiRoot+path] = true
		}
	}
	for _, rt := range routes() {
		call := rt.method + " " + regexp.MustCompile(`:(\w+)`).ReplaceAllString(rt.path, "{$1}")
		if strings.HasPrefix(rt.path, apiRoot) && (!described[call] || rt.api.gives == "" && !strings.HasSuffix(call, "openapi.json")) {
			t.Errorf("%s is not described, or its reply is not: see replyTypes", call)
		}
		delete(described, call)
	}
	if len(described) > 0 {
		t.Errorf("these are not routes: %v", described)
	}
	for field := range reflect.TypeFor[runRequest]().Fields() {
		if key := field.Tag.Get("json"); document.Components.Schemas[openapi.RunRequest].Value.Properties[key] == nil {
			t.Errorf("a run takes %q, which is not described", key)
		}
	}
}

// closeObjects makes a key that is not described an error. The served document allows one, so that the API can grow.
func closeObjects(node any) {
	switch node := node.(type) {
	case map[string]any:
		for _, child := range node {
			closeObjects(child)
		}
		if node["type"] != nil && node["properties"] != nil {
			node["additionalProperties"] = false
		}
	case []any:
		for _, child := range node {
			closeObjects(child)
		}
	}
}

// contract holds calls and their replies against the document.
type contract struct {
	*visitor
	t        *testing.T
	document *openapi3.T
	router   routers.Router
	answered map[*openapi3.Operation]bool
}

func newContract(t *testing.T, v *visitor) *contract {
	var tree any
	if err := json.Unmarshal([]byte(v.get(apiRoot+"/openapi.json").body), &tree); err != nil {
		t.Fatal(err)
	}
	closeObjects(tree)
	closed, _ := json.Marshal(tree)
	document := loadDocument(t, closed)
	router, err := gorillamux.NewRouter(document)
	if err != nil {
		t.Fatal(err)
	}
	return &contract{v, t, document, router, map[*openapi3.Operation]bool{}}
}

// check makes a call such as "GET /fisheries", and returns the reply's body.
func (c *contract) check(status int, call, body string) string {
	c.t.Helper()
	method, path, _ := strings.Cut(call, " ")
	got := c.call(method, apiRoot+path, body).want(status)
	req := httptest.NewRequest(method, apiRoot+path, strings.NewReader(body))
	req.Header.Set("Content-Type", "application/json")
	route, parameters, err := c.router.FindRoute(req)
	if err != nil || route.Operation.Responses.Status(status) == nil {
		c.t.Fatalf("%s answered %d, which is not described: %v", call, status, err)
	}
	options := &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}
	sent := &openapi3filter.RequestValidationInput{Request: req, PathParams: parameters, Route: route, Options: options}
	if status < http.StatusBadRequest {
		c.answered[route.Operation] = true
		err = openapi3filter.ValidateRequest(c.t.Context(), sent)
	}
	if err := cmp.Or(err, openapi3filter.ValidateResponse(c.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: sent, Status: status, Header: got.header, Body: io.NopCloser(strings.NewReader(got.body)),
	})); err != nil {
		c.t.Errorf("%s: %.1500s", call, err)
	}
	return got.body
}

// copyRecord sends one of a fishery's records through each call of its kind, under the id "copy".
func (c *contract) copyRecord(path string) {
	var page struct{ Records []map[string]any }
	if err := json.Unmarshal([]byte(c.check(http.StatusOK, "GET "+path+"?limit=3", "")), &page); err != nil || len(page.Records) == 0 {
		c.t.Fatalf("%s has no records: %v", path, err)
	}
	record := page.Records[0]
	for _, key := range []string{"version", "state", "flags", "author", "change"} {
		delete(record, key)
	}
	record["id"] = "copy"
	body, _ := json.Marshal(record)
	c.check(http.StatusCreated, "POST "+path, string(body))
	c.check(http.StatusOK, "GET "+path+"/copy", "")
	record["version"], record["notes"], record["reason"] = 1, "Seen again", "A note was missed"
	body, _ = json.Marshal(record)
	c.check(http.StatusOK, "PUT "+path+"/copy", string(body))
	c.check(http.StatusOK, "PUT "+path+"/copy/state", `{"state": "returned", "version": 2, "reason": "Is this a copy?"}`)
	c.check(http.StatusConflict, "PUT "+path+"/copy/state", `{"state": "confirmed", "version": 1}`)
}

func TestEveryCallAnswersAsOpenAPISays(t *testing.T) {
	t.Parallel()
	const ok, created, reef, traps = http.StatusOK, http.StatusCreated, "/fisheries/reef", "/fisheries/traps"
	db := storetest.Open(t)
	if err := demo.Fill(t.Context(), db, time.Date(2025, 11, 20, 12, 0, 0, 0, time.UTC)); err != nil {
		t.Fatal(err)
	}
	s := serveStore(t, db, Config{})
	c := newContract(t, s.as(logbook.Admin))
	for _, kind := range logbook.Kinds() {
		fishery := reef
		if c.get(apiRoot + reef + "/" + kind.Name + "?limit=1").has(`"records":[]`) {
			fishery = traps
		}
		c.copyRecord(fishery + "/" + kind.Name)
	}
	c.check(ok, "PUT "+reef+"/review", `{"state": "confirmed", "records": [{"kind": "logbook", "id": "copy", "version": 3}]}`)
	c.check(ok, "PUT "+reef+"/locks/2020", `{"locked": true, "reason": "Reported"}`)
	c.check(ok, "PUT "+traps+"/cards-sold", `{"year": 2020, "size": 900, "reason": "From the licence office"}`)
	c.check(ok, "PUT "+traps+"/strata", `{"year": 2020, "stratum": "weekend", "size": 70, "reason": "Counted"}`)
	c.check(created, "PUT "+reef+"/annual-tables/old", `{"kind": "landings", "unit": "kg", "credit": "Simulated", "columns": ["year", "catch"], "rows": [[2001, 5]]}`)
	c.check(created, "POST "+reef+"/runs?wait=60", `{"method": "leslie", "season": 2025, "as_of": "2025-11-20"}`)
	c.check(ok, "POST "+reef+"/runs/1/cancel", "")
	var drawn struct{ ID json.Number }
	if err := json.Unmarshal([]byte(c.check(created, "POST "+traps+"/schedules", `{"first": "2021-11-01", "last": "2021-11-07", "seed": 1,
		"sites": [{"name": "Pier", "priority": 1}], "times": [{"start": "08:00", "end": "12:00"}], "weekday_shifts": 2, "weekend_shifts": 2}`)), &drawn); err != nil {
		t.Fatal(err)
	}
	schedule := traps + "/schedules/" + drawn.ID.String()
	c.check(ok, "PUT "+schedule+"/withdrawal", `{"reason": "Drawn by mistake", "whole": true}`)
	for _, path := range []string{"/openapi.json", "/fisheries", reef + "/runs/1", reef + "/annual-tables/old", schedule} {
		c.check(ok, "GET "+path, "")
	}
	for _, rt := range routes() { // every other list and report, of both fisheries
		path, inFishery := strings.CutPrefix(rt.path, apiRoot+"/fisheries/:code")
		if inFishery && rt.method == http.MethodGet && !strings.Contains(path, ":") {
			if len(rt.api.query) > 0 && rt.api.query[0] == "season" {
				path += "?season=2025"
			}
			c.check(ok, "GET "+reef+path, "")
			c.check(ok, "GET "+traps+path, "")
		}
	}
	c.check(http.StatusNotFound, "GET /fisheries/none/status", "")
	c.check(http.StatusBadRequest, "POST "+reef+"/logbook", "[")
	c.check(http.StatusUnprocessableEntity, "POST "+reef+"/logbook", `{"id": "a", "lines": [{"kept": -3}]}`)
	c.visitor = s.as(logbook.Viewer)
	c.check(http.StatusForbidden, "GET "+reef+"/logbook", "")
	c.visitor = s.nobody()
	c.check(http.StatusUnauthorized, "GET /fisheries", "")
	for path, item := range c.document.Paths.Map() {
		for method, operation := range item.Operations() {
			if !c.answered[operation] {
				t.Errorf("%s %s was never called: add it to this test", method, path)
			}
		}
	}
}
