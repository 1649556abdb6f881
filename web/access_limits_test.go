package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// everyQuery asks for the record "theirs", or the thing numbered 1, in each way that some page takes.
var everyQuery = []string{
	"", "?season=2011", "?q=ecret", "?vessel=secret+ship", "?author=manager", "?show=flagged", "?state=excluded", "?saved=theirs", "?like=theirs",
	"?shift=theirs", "?like=1&run=1&run=2&a=1&b=2&schedule=1&planned=1&season=2011", "?after_date=2030-01-01&after_id=z",
}

func TestAFisherReadsNothingOfAnotherVesselsLogs(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	storetest.Add(t, s.store, s.fishery, logbook.Logs, "theirs", logbook.RowOf("date", "2011-06-20", "vessel", "Secret Ship", "notes", "Secret spot"),
		logbook.RowOf("fisher", "Secret Diver", "gear", "sailboat", "hours", "6", "kept", "7654", "area", "Secret Reef"))
	s.addLog("mine", "2011-06-20", testVessel, "fisher=Ana gear=sailboat hours=4 kept=12")
	s.as(logbook.Manager).get(logList+"/records/theirs").want(http.StatusOK, "Secret Diver", "7,654")
	secrets := []string{"Secret", "7654", "7,654"}
	for _, v := range []*visitor{s.as(logbook.Fisher), s.asUser(logbook.User{Name: "Deckhand", Role: logbook.Sampler, Vessel: testVessel})} {
		for _, rt := range routes() {
			if rt.method != http.MethodGet || rt.kind != nil && rt.kind != logbook.Logs || rt.needs == nothing {
				continue
			}
			rt.path = strings.Replace(rt.path, ":id", "theirs", 1)
			for _, query := range everyQuery {
				got := v.get(samplePath(rt) + query).readable().lacks(secrets...)
				if query == "" && got.status == http.StatusForbidden {
					break
				}
			}
		}
		v.get(logList + "/records/theirs").want(http.StatusForbidden)
		v.call(http.MethodPost, logsAPI, logJSON("theirs", testVessel, 1)).want(http.StatusConflict).lacks(secrets...)
		v.call(http.MethodPost, logsAPI, logJSON("theirs", "secret ship", 7654)).want(http.StatusForbidden).lacks(secrets...)
		v.call(http.MethodPut, logsAPI+"/theirs", asEdit(logJSON("theirs", testVessel, 1), 1)).want(http.StatusForbidden).lacks(secrets...)
		v.post(newLog, typedLog("id", "theirs")).want(http.StatusConflict).lacks(secrets...)
		v.post(newLog, typedLog("vessel", "secret ship", "do", "crew")).lacks(secrets...)
		v.post(logList+"/records/theirs/edit", correctedLog("id", "theirs")).want(http.StatusForbidden).lacks(secrets...)
		v.post(logList+"/records/mine/edit", correctedLog("id", "theirs")).lacks(secrets...)
	}
	deckhand := s.asUser(logbook.User{Name: "Deckhand"})
	for _, vessel := range []string{testVessel, "secret ship"} {
		page := deckhand.importFile("again.csv", "id,date,vessel,kept\ntheirs,2011-06-20,"+vessel+",1\n").lacks(secrets...)
		deckhand.press(page, "update=yes&commit=yes").lacks(secrets...)
	}
	resent := strings.Replace(queuedLog("theirs", "fisher", "4"), "Dau", testVessel, 1)
	s.as(logbook.Fisher).call(http.MethodPost, "/unsent/send", resent).want(http.StatusOK, queuedConflict).lacks(secrets...)
	s.as(logbook.Fisher).get(logList).want(http.StatusOK, "records/mine")
	if v, err := s.store.Record(t.Context(), s.fishery, logbook.Logs, "theirs"); err != nil || v.Number != 1 {
		t.Errorf("the other vessel's log is now %v (%v)", v, err)
	}
}

func TestOneFisherysThingsCannotBeHadUnderAnothersCode(t *testing.T) {
	t.Parallel()
	s := filledSite(t, "Secret")
	other := storetest.Fishery(t, "glovers")
	other.Code = "other"
	if err := s.store.AddFishery(t.Context(), other, storetest.Change); err != nil {
		t.Fatal(err)
	}
	v := s.asUser(logbook.User{Name: "Amina", Role: logbook.Manager, Fisheries: []string{other.Code}})
	ids := strings.NewReplacer(":code", other.Code, ":method", "leslie", "tables/:table", "tables/Secret", ":season", "2011", "season/decisions/:id", "season/decisions/1", "imports/:id", "imports/1", ":id", "Secret")
	for _, rt := range routes() {
		path := pathParameter.ReplaceAllString(ids.Replace(rt.path), "1")
		namesAThing := strings.Count(rt.path, ":") > 1 && !strings.Contains(rt.path, "s/:season") && !strings.Contains(rt.path, ":method")
		switch {
		case namesAThing && rt.method != http.MethodPut:
			got := v.send(rt.method, path+"?season=2011", "application/x-www-form-urlencoded", url.Values{"state": {"excluded"}, "reason": {"Mine"}, "base": {"1"}, "extent": {"whole"}}.Encode())
			if got.status != http.StatusNotFound && got.status != http.StatusForbidden {
				t.Errorf("%s %s answers %d", rt.method, path, got.status)
			}
		case rt.method == http.MethodGet && rt.inFishery():
			v.get(path + everyQuery[len(everyQuery)-2]).readable().lacks("Secret")
		}
	}
	v.get("/unsent/kit").lacks("glovers")
	v.call(http.MethodPost, "/unsent/send", queuedLog("a", "Amina", "4")).want(http.StatusOK, queuedRefused)
}
