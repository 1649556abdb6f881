package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

func TestAMisspeltKeyOrASecondValueIsRefusedByEveryCall(t *testing.T) {
	manager := newSite(t, "glovers").as(logbook.Manager)
	for _, c := range []struct{ method, path, body string }{
		{http.MethodPut, "/strata", `{"year": 2011, "size": 40}`},
		{http.MethodPut, "/cards-sold", `{"year": 2011, "size": 40}`},
		{http.MethodPut, "/annual-tables/Landings", `{"kind": "landings", "unit": "t", "credit": "Us", "columns": ["year", "catch"], "rows": [[2001, 5]]}`},
		{http.MethodPut, "/locks/2011", `{"locked": true, "reason": "Done"}`},
		{http.MethodPut, "/review", `{"state": "confirmed"}`},
		{http.MethodPut, "/logbook/a/state", `{"state": "confirmed", "version": 1}`},
		{http.MethodPost, "/runs", `{"method": "leslie"}`},
		{http.MethodPost, "/schedules", `{"first": "2011-07-04"}`},
		{http.MethodPut, "/schedules/1/withdrawal", `{"reason": "Storm"}`},
	} {
		manager.call(c.method, gloversAPI+c.path, strings.Replace(c.body, "{", `{"stratun": "weekend", `, 1)).want(http.StatusBadRequest, "stratun")
		manager.call(c.method, gloversAPI+c.path, c.body+c.body).want(http.StatusBadRequest, "more than one")
	}
}
