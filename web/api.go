package web

import (
	"net/http"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

func apiRoutes() []route {
	return []route{
		{method: http.MethodGet, path: apiRoot + "/openapi.json", needs: nothing, handle: describeAPI, api: apiDoc{summary: "api.describe"}},
		{method: http.MethodGet, path: apiRoot + "/fisheries", needs: signIn, handle: listFisheriesJSON, api: apiDoc{summary: "api.fisheries", gives: "Fisheries"}},
	}
}

func describeAPI(r *request) error {
	var calls []openapi.Call
	for _, rt := range r.routes {
		path, isAPI := strings.CutPrefix(rt.path, apiRoot)
		if !isAPI {
			continue
		}
		call := openapi.Call{Method: rt.method, Path: path, Query: rt.api.query, Takes: rt.api.takes, Gives: rt.api.gives, Creates: rt.api.creates, Open: rt.needs == nothing}
		kind := ""
		if rt.kind != nil {
			kind = r.words.T("kind." + rt.kind.Name)
		}
		call.Summary = r.words.T(rt.api.summary, "kind", kind)
		for _, role := range logbook.Roles() {
			if rt.allows(&logbook.User{Role: role}) {
				call.Roles = append(call.Roles, string(role))
			}
		}
		calls = append(calls, call)
	}
	return r.JSON(http.StatusOK, openapi.Describe(r.words, apiRoot, r.signInCookie(), calls, logbook.Kinds(), replyTypes()))
}

// listFisheriesJSON tells a client what it needs to write records: codes, units and gears.
func listFisheriesJSON(r *request) error {
	list := make([]fisheryJSON, len(r.fisheries))
	for i, f := range r.fisheries {
		list[i] = fisheryJSON{f.Code, f.Name, f.Species, f.WeightUnit, f.LengthUnit, f.Measure, f.Gears, f.FormNames()}
	}
	return r.JSON(http.StatusOK, fisheriesJSON{list})
}
