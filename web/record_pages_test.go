package web

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

const firstLog = logList + "/records/log-1"

func correctedLog(over ...string) url.Values {
	return typedLog(append([]string{"base", "1", "line-1-stored", "yes", "reason", "misread the sheet"}, over...)...)
}

func TestACorrectionNeedsAReasonAndShowsInTheHistory(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler := s.as(logbook.Sampler)
	sampler.post(newLog, typedLog())
	sampler.post(firstLog+"/edit", correctedLog("line-1-kept", "21", "reason", " ")).
		want(http.StatusUnprocessableEntity, "Say why").wantInput("line-1-kept", `value="21"`).wantInput("reason", "autofocus")
	sampler.post(firstLog+"/edit", correctedLog()).want(http.StatusOK, "nothing was changed").lacks("Version 2")
	for range 2 {
		sampler.post(firstLog+"/edit", correctedLog("line-1-kept", "21")).want(http.StatusOK, "Entered by sampler", "Corrected by sampler",
			"Reason: misread the sheet", `Line 1 (Ana), Kept</th><td class="typed">12</td><td class="typed">21<`).lacks("Version 3")
	}
	s.asUser(logbook.User{Name: "other", Role: logbook.Sampler}).post(firstLog+"/edit", correctedLog("base", "2")).want(http.StatusForbidden)
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=21")
}

func TestAStaleCorrectionIsRefusedWithItsTypingKept(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler := s.as(logbook.Sampler)
	sampler.post(newLog, typedLog())
	s.as(logbook.Manager).post(firstLog+"/edit", correctedLog("line-1-hours", "5")).want(http.StatusOK)
	sampler.post(firstLog+"/edit", correctedLog("line-1-kept", "21")).
		want(http.StatusConflict, "manager changed this record", "Line 1 (Ana), Hours").lacks("Entered by").
		wantInput("line-1-kept", `value="21"`).wantInput("reason", "misread the sheet").wantInput("base", `value="2"`)
	s.wantLines("fisher=Ana gear=sailboat hours=5 kept=12")
}

func TestOnlyAManagerExcludesAndCountsAgainWithAReason(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler, manager := s.as(logbook.Sampler), s.as(logbook.Manager)
	state := func(base, state, why string) url.Values {
		return url.Values{"base": {base}, "state": {state}, "reason": {why}}
	}
	sampler.post(newLog, typedLog())
	sampler.get(firstLog).want(http.StatusOK).lacks("set-state")
	sampler.post(firstLog, state("1", "excluded", "mine")).want(http.StatusForbidden)
	manager.post(firstLog, state("1", "excluded", "")).want(http.StatusUnprocessableEntity, "Say why")
	manager.post(firstLog, state("1", "erased", "gone")).want(http.StatusBadRequest)
	manager.post(firstLog, state("1", "excluded", "a copy")).want(http.StatusOK, "Excluded by manager", "a copy", "left out of every figure")
	s.wantLines()
	manager.post(firstLog, state("1", "active", "not a copy")).want(http.StatusConflict, "not a copy</textarea>")
	manager.post(firstLog, state("2", "active", "not a copy")).want(http.StatusOK, "Counted again by manager")
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=12")
}

var recordLinks = regexp.MustCompile(`<a href="(` + logList + `/records/[^"]*)"`)

func (r reply) listed() (paths []string) {
	for _, match := range recordLinks.FindAllStringSubmatch(r.body, -1) {
		paths = append(paths, html.UnescapeString(match[1]))
	}
	return paths
}

func TestAnIdMayHoldAnyCharacters(t *testing.T) {
	t.Parallel()
	for _, id := range []string{"new", "a/b", "a/edit", "100%", "%2F", "../x", "a b+c?d#e&f", `<i>"ñ"\`} {
		s := newSite(t, "glovers")
		s.addLog(id, "2011-06-20", testVessel, "fisher=Ana gear=sailboat hours=4 kept=12")
		manager := s.as(logbook.Manager)
		page := manager.get(logList).listed()[0]
		manager.get(page).want(http.StatusOK, id, "History")
		manager.get(page+"/edit").want(http.StatusOK, page+"/edit")
		manager.post(page+"/edit", correctedLog("line-1-kept", "9")).want(http.StatusOK, "Version 2")
		manager.post(page, url.Values{"base": {"2"}, "state": {"excluded"}, "reason": {"a copy"}}).want(http.StatusOK, "Version 3")
	}
}

func TestTheListFilters(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager := s.as(logbook.Manager)
	manager.get(logList).want(http.StatusOK, "No logs yet", newLog)
	s.addLog("a", "2011-06-20", "Marisol", "fisher=Ana gear=skiff hours=4 kept=12", "fisher=Ben gear=skiff kept=3", "fisher=Ana gear=skiff hours=4 kept=12 form=head")
	s.addLog("b", "2012-03-01", "Rival", "fisher=Zed gear=skiff kept=1")
	s.addLog("c", "2012-07-01", "Rival", "fisher=Zed gear=skiff kept=1")
	storetest.Add(t, s.store, s.fishery, logbook.Logs, "d", logbook.RowOf("date", "2012-07-02", "vessel", "Rival", "site", "Middle Caye"), logbook.RowOf("gear", "skiff", "kept", "0"))
	manager.post(logList+"/records/c", url.Values{"base": {"1"}, "state": {"excluded"}, "reason": {"a copy"}})
	for query, want := range map[string]string{
		"": "dba", "season=2011": "ba", "season=2011-12&to=2011-12-31": "a", "from=2012-03-01": "db", "vessel=+rival": "db", "site=middlecaye": "d",
		"show=flagged": "b", "show=excluded": "c", "show=all": "dcba", "q=ben": "a", "q=%25": "",
	} {
		got := ""
		for _, path := range manager.get(logList + "?" + query).want(http.StatusOK).listed() {
			got += path[len(path)-1:]
		}
		if got != want {
			t.Errorf("?%s lists %q, want %q", query, got, want)
		}
	}
	manager.get(logList+"?q=ben").want(http.StatusOK, `"Kept">15<`, `"Hours">≥ 4<`, "Head meat").lacks(">27<")
	manager.get(logList+"?q=nobody").want(http.StatusOK, "Nothing matches")
	for _, query := range []string{"from=soon", "season=last", "from=2012-01-02&to=2012-01-01"} {
		manager.get(logList+"?"+query).want(http.StatusUnprocessableEntity, "aria-invalid").lacks("/records/")
	}
}

func TestPagingVisitsEveryLogOnceAndKeepsTheFilter(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("other", "2011-06-19", "Rival")
	for i := range recordsAPage + 3 {
		s.addLog(fmt.Sprintf("a&b/%02d", i), "2011-06-20", "Marisol")
	}
	manager := s.as(logbook.Manager)
	first := manager.get(logList+"?vessel=Marisol").want(http.StatusOK, "53 logs")
	next := regexp.MustCompile(`rel="next" href="(.*?)"`).FindStringSubmatch(first.body)[1]
	second := manager.get(html.UnescapeString(next)).want(http.StatusOK, "53 logs").lacks(`rel="next"`)
	all := append(first.listed(), second.listed()...)
	if slices.Sort(all); len(all) != recordsAPage+3 || len(slices.Compact(all)) != recordsAPage+3 {
		t.Errorf("the pages list %v", all)
	}
}
