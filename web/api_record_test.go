package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

const logsAPI = "/api/v1/fisheries/glovers/logbook"

func logJSON(id, vessel string, kept int) string {
	return fmt.Sprintf(`{"id": %q, "date": "2011-06-20", "vessel": %q, "lines": [{"gear": "skiff", "hours": 6, "kept": %d}]}`, id, vessel, kept)
}

func asEdit(record string, version int) string {
	return fmt.Sprintf(`{"version": %d, "reason": "misread", %s`, version, record[1:])
}

// withToken returns a program that has the user's API token and no cookie.
func (s *site) withToken(name string) *visitor {
	s.t.Helper()
	token, err := s.store.AddCredential(s.t.Context(), store.Token, name, "", storetest.Change)
	if err != nil {
		s.t.Fatal(err)
	}
	v := s.nobody()
	v.header = http.Header{"Authorization": {"Bearer " + token}}
	return v
}

func decoded[T any](r reply) (value T) {
	r.t.Helper()
	if err := json.Unmarshal([]byte(r.body), &value); err != nil {
		r.t.Fatal(err, r.body)
	}
	return value
}

func TestALogSentManyTimesAtOnceIsStoredOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler)
	v, statuses := s.withToken("sampler"), make([]int, 6)
	var senders sync.WaitGroup
	for i := range statuses {
		senders.Go(func() { statuses[i] = v.call(http.MethodPost, logsAPI, logJSON("a", "Ana", 7)).status })
	}
	senders.Wait()
	if slices.Sort(statuses); !slices.Equal(statuses, []int{200, 200, 200, 200, 200, 201}) {
		t.Errorf("statuses %v", statuses)
	}
	v.call(http.MethodPost, logsAPI, logJSON("a", "Ana", 8)).want(http.StatusConflict, `"code":"conflict"`)
}

func TestAnEditNeedsItsVersionAndAReasonAndALateResendDoesNotUndoIt(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	first, second := logJSON("a", "Ana", 7), logJSON("a", "Ana", 9)
	v.call(http.MethodPost, logsAPI, first).want(http.StatusCreated, `"version":1`, `"state":"active"`)
	v.call(http.MethodPut, logsAPI+"/a", second).want(http.StatusUnprocessableEntity, `"field":"version"`, `"field":"reason"`)
	v.call(http.MethodPut, logsAPI+"/a", asEdit(logJSON("b", "Ana", 9), 1)).want(http.StatusUnprocessableEntity, `"field":"id"`)
	v.call(http.MethodPut, logsAPI+"/a", `{"state": "excluded", `+asEdit(second, 1)[1:]).want(http.StatusUnprocessableEntity, `"field":"state"`)
	v.call(http.MethodPut, logsAPI+"/a", asEdit(second, 1)).want(http.StatusOK, `"version":2`, `"reason":"misread"`)
	v.call(http.MethodPut, logsAPI+"/a", asEdit(second, 1)).want(http.StatusOK, `"version":2`)
	v.call(http.MethodPut, logsAPI+"/a", asEdit(logJSON("a", "Ana", 10), 1)).want(http.StatusConflict, `"code":"stale"`)
	v.call(http.MethodPost, logsAPI, first).want(http.StatusOK, `"version":2`, `"kept":9`)
	v.call(http.MethodPut, logsAPI+"/b", asEdit(logJSON("b", "Ana", 1), 1)).want(http.StatusNotFound)
}

func TestWhatGetGivesCanBePutBackUnderAnyID(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	for _, id := range []string{"2011/06/a", "a b", "100%", "%2F", "a+b?c#d", "ñandú", "a/", "../x", "new"} {
		sent := fmt.Sprintf(`{"id": %q, "date": "2011-03-20", "vessel": "Ana", "lines": [{"gear": "skiff", "kept": 2, "weight_kg": 1}]}`, id)
		path := v.call(http.MethodPost, logsAPI, sent).want(http.StatusCreated).header.Get("Location")
		got := v.get(path).want(http.StatusOK, `"weight":2.20462262185`, "is in the closed season")
		if back := decoded[struct{ ID string }](got).ID; back != id || path != logsAPI+"/"+url.PathEscape(id) {
			t.Errorf("%q came back as %q from %s", id, back, path)
		}
		v.call(http.MethodPut, path, `{"reason": "none",`+got.body[1:]).want(http.StatusOK, `"version":1`)
	}
}

func TestARefusalNamesEachFieldAndLine(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	got := v.call(http.MethodPost, logsAPI, `{"id": "a", "date": "2999-01-01", "boat": "Ana",
		"lines": [{"gear": "skiff", "kept": 1}, {"gear": "net", "kept": -3, "hours": 30, "weight_mm": 2}]}`).want(http.StatusUnprocessableEntity)
	var places []string
	for _, p := range decoded[refusalJSON](got).Errors {
		places = append(places, fmt.Sprint(p.Line, " ", p.Field))
	}
	if diff := cmp.Diff([]string{"0 boat", "0 date", "0 vessel", "2 weight_mm", "2 gear", "2 hours", "2 kept"}, places); diff != "" {
		t.Error(diff)
	}
	v.call(http.MethodPost, logsAPI, `{"id": `).want(http.StatusBadRequest, "bad_json")
	v.get(logsAPI).want(http.StatusOK, `"records":[]`)
}

func TestPagesOfAListHoldEachRecordOnce(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	want := []string{"a", "b c", "d", "e"}
	for _, id := range want {
		v.call(http.MethodPost, logsAPI, logJSON(id, "Boat "+id, 1)).want(http.StatusCreated)
	}
	list := func(query string) (ids []string) {
		for cursor, more := "", true; more; more = cursor != "" {
			page := decoded[struct {
				Records []struct{ ID string }
				Next    string
			}](v.get(logsAPI + "?limit=2&cursor=" + cursor + "&" + query).want(http.StatusOK))
			for _, r := range page.Records {
				ids = append(ids, r.ID)
			}
			cursor = page.Next
		}
		return ids
	}
	for query, want := range map[string][]string{
		"": want, "order=newest": {"e", "d", "b c", "a"}, "season=2011&state=all": want, "season=2010&to=2012-01-01": nil,
		"vessel=boat+D": {"d"}, "from=2011-06-21": nil, "state=excluded": nil, "flagged=true": nil,
	} {
		if got := list(query); !slices.Equal(got, want) {
			t.Errorf("%q lists %q, want %q", query, got, want)
		}
	}
	for _, query := range []string{"boat=a", "limit=0", "cursor=x", "from=june", "season=next", "state=gone", "site=a&site=b"} {
		name, _, _ := strings.Cut(query, "=")
		v.get(logsAPI+"?"+query).want(http.StatusUnprocessableEntity, `"field":"`+name+`"`)
	}
}

func TestAFisherHasOnlyTheirVesselAndASamplerOnlyTheirOwnRecords(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	fisher, sampler, manager := s.as(logbook.Fisher), s.as(logbook.Sampler), s.as(logbook.Manager)
	sampler.call(http.MethodPost, logsAPI, logJSON("typed-for-them", "SEA STAR", 1)).want(http.StatusCreated)
	manager.call(http.MethodPost, logsAPI, logJSON("rival", "Ana", 2)).want(http.StatusCreated)

	fisher.call(http.MethodPost, logsAPI, logJSON("own", "sea star", 3)).want(http.StatusCreated)
	fisher.call(http.MethodPost, logsAPI, logJSON("x", "Ana", 3)).want(http.StatusForbidden)
	fisher.call(http.MethodPost, logsAPI, logJSON("x", "", 3)).want(http.StatusUnprocessableEntity, `"field":"vessel"`)
	fisher.get(logsAPI).want(http.StatusOK, `"own"`, "typed-for-them").lacks("rival")
	fisher.get(logsAPI + "?vessel=Ana").want(http.StatusForbidden)
	fisher.get(logsAPI + "/rival").want(http.StatusForbidden).lacks("Ana")
	fisher.call(http.MethodPut, logsAPI+"/own", asEdit(logJSON("own", testVessel, 4), 1)).want(http.StatusForbidden)

	sampler.get(logsAPI).want(http.StatusOK, "typed-for-them").lacks("rival")
	sampler.get(logsAPI + "/rival").want(http.StatusForbidden)
	sampler.call(http.MethodPut, logsAPI+"/rival", asEdit(logJSON("rival", "Ana", 5), 1)).want(http.StatusForbidden)
	sampler.call(http.MethodPost, logsAPI, logJSON("rival", "Ana", 2)).want(http.StatusOK).lacks("kept")
	manager.call(http.MethodPut, logsAPI+"/own", asEdit(logJSON("own", testVessel, 4), 1)).want(http.StatusOK)
}
