package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

const (
	landingsAPI  = "/api/v1/fisheries/glovers/annual-tables/Landings"
	landingsPage = "/f/glovers/annual/tables/Landings"
)

func putLandings(v *visitor, unit, more string) reply {
	return v.call(http.MethodPut, landingsAPI, `{"kind": "landings", "unit": "`+unit+`", "credit": "Simulated", "columns": ["year", "catch"], `+more+`}`)
}

func TestAnAnnualTableKeepsItsVersionsAndRefusesAStaleEdit(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	putLandings(v, "t", `"rows": [[2001, 5], [2002, null]]`).want(http.StatusCreated, "[2002,null]")
	putLandings(v, "t", `"rows": [[2001, 6]]`).want(http.StatusConflict)
	putLandings(v, "t", `"version": 1, "rows": [[2001, 6]]`).want(http.StatusUnprocessableEntity, "reason")
	putLandings(v, "t", `"version": 1, "reason": "Misread", "rows": [[2001, 6]]`).want(http.StatusOK, `"version":2`)
	mine := url.Values{"version": {"1"}, "unit": {"t"}, "credit": {"Simulated"}, "reason": {"Late receipts"}, "cell": {"2001", "777"}}
	v.post(landingsPage+"/edit", mine).want(http.StatusConflict, "saved version 2", `value="777"`, "What changed meanwhile")
	mine["version"] = []string{"2", "1"}
	v.post(landingsPage+"/edit", mine).want(http.StatusOK, "saved as version 3", "Misread", "Late receipts")
	v.get(landingsPage+"/csv?version=1").want(http.StatusOK, "2001,5")
}

func TestOnlyFinishedSeasonsExtendATableAndOnlyInItsUnit(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	for id, date := range map[string]string{"a": "2010-07-01", "b": "2012-07-01", "c": s.fishery.SeasonAt(s.fishery.Today()).Opens.String()} {
		storetest.Add(t, s.store, s.fishery, logbook.Logs, id, logbook.RowOf("date", date, "vessel", "Gaviota"), logbook.RowOf("gear", "skiff", "hours", "4", "kept", "20"))
	}
	v := s.as(logbook.Manager)
	putLandings(v, "thousands", `"rows": [[2010, 9]]`).want(http.StatusCreated)
	offered := "2012=0.02 "
	if now := s.fishery.SeasonAt(s.fishery.Today()); now.Closes < s.fishery.Today() {
		offered += now.Opens.String()[:4] + "=0.02 "
	}
	offered += "2010=0.02 "
	v.get(landingsPage+"/extend").want(http.StatusOK, `value="`+offered+`"`, "2010: replace 9")
	sent := url.Values{"version": {"1"}, "offered": {"2012=1 "}, "reason": {"New year"}}
	v.post(landingsPage+"/extend", sent).want(http.StatusConflict)
	sent.Set("offered", offered)
	v.post(landingsPage+"/extend", sent).want(http.StatusOK, "saved as version 2")
	v.get(landingsAPI).want(http.StatusOK, "[[2010,9],[2012,0.02]")
	putLandings(v, "boxes", `"version": 2, "reason": "Unit", "rows": [[2010, 9]]`).want(http.StatusOK)
	v.get(landingsPage+"/extend").want(http.StatusOK, "cannot be mixed")
}

func TestAWideUploadBecomesCatchAtAge(t *testing.T) {
	t.Parallel()
	var body strings.Builder
	for name, value := range map[string]string{
		"name": "Ages <b>", "kind": "catch_at_age", "unit": "numbers", "credit": "Simulated", `file"; filename="ages.csv`: "Year,1,2,3\n2001,10,20,0\n2002,11,21,3\n",
	} {
		body.WriteString("--edge\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + value + "\r\n")
	}
	v := newSite(t, "glovers").as(logbook.Manager)
	page := v.send(http.MethodPost, "/f/glovers/annual/new", "multipart/form-data; boundary=edge", body.String()+"--edge--\r\n").want(http.StatusOK, "saved as version 1")
	if strings.Contains(page.body, "Ages <b>") {
		t.Error("the name became markup")
	}
	v.get("/api/v1/fisheries/glovers/annual-tables").want(http.StatusOK, "[2001,3,0,null", "[2002,2,21,null")
}

// publishedSite serves the demo's published fisheries, with the runs of some.
func publishedSite(t *testing.T, codes ...string) *site {
	db := storetest.Open(t)
	if err := demo.FillPublished(t.Context(), db, time.Now()); err != nil {
		t.Fatal(err)
	}
	if err := demo.SaveRuns(t.Context(), db, codes...); err != nil {
		t.Fatal(err)
	}
	return serveStore(t, db, Config{Demo: true})
}

func TestFloridasBiasStandsBesideEverythingDrawnFromIt(t *testing.T) {
	t.Parallel()
	const florida, bias = "/f/" + demo.Florida, "Mohn"
	v := publishedSite(t, demo.Florida, demo.California).as(logbook.Manager)
	v.post("/signin/demo", url.Values{"name": {"manager"}})
	v.get(florida).want(http.StatusOK, "0.146", bias, "Update Assessment Report").lacks("simulated.")
	v.get("/f/"+demo.California).want(http.StatusOK, "Neilson", "holds no answer", "Refused")
	for _, path := range []string{"/runs/3", "/runs/4", "/runs/4/json", "/runs?method=benchmarks", "/runs/compare?run=3&run=4", "/runs/models?run=1&run=5"} {
		v.get(florida+path).want(http.StatusOK, bias)
	}
	v.get("/api/v1/fisheries/"+demo.Florida+"/runs?method=project").want(http.StatusOK, "retrospective_bias")
	v.get(florida+"/runs/models?run=1&run=5").want(http.StatusOK, "The models disagree", "divided by its own mean for 1985 to 2009", "in numbers")
	v.get(florida+"/runs/models?run=1&run=5&format=pdf").want(http.StatusOK, "%PDF")
	v.get(florida+"/runs/models?run=1&run=3").want(http.StatusOK, "is not one")
	v.get(florida+"/assessments/project?from=3").want(http.StatusOK, `value="2010"`)
	v.call(http.MethodPost, "/api/v1/fisheries/"+demo.California+"/runs?wait=20",
		`{"method": "equilibrium-production", "annual": {"series": "Commercial landings+Commercial effort"}}`).want(http.StatusCreated, "joined by year")
}

func TestAnAnalystPastesAYearAndRunsTheModelAgain(t *testing.T) {
	t.Parallel()
	s := publishedSite(t, demo.Cuba, demo.Jamaica)
	s.as(logbook.Manager)
	page := browsertest.Open(t, s.URL, browsertest.Desktop)
	page.Go("/")
	page.Follow(`button[value]`)
	page.Go("/f/" + demo.Cuba)
	page.Screenshots("annual-home")
	page.Follow("#models")
	page.WaitText("main", "As estimated, without scaling")
	page.Screenshots("annual-models")
	page.Go("/f/" + demo.Cuba + "/annual/tables/Catch%20at%20age/edit")
	page.Screenshots("annual-grid-wide")

	page.Go("/f/" + demo.Jamaica + "/annual/tables/Landings")
	page.Follow("#edit")
	page.Click("#grid tbody tr:nth-child(29) input")
	page.Type("\r")
	browsertest.Eval[bool](page, `(() => {
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "2008\t120\r\n2009\t1 3o\r\n");
		return document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
	})()`)
	page.Fill("#reason", "Two more years")
	page.Follow("#save")
	const wrong = `#grid tbody tr:nth-child(31) input[aria-invalid]`
	if page.Value(wrong) != "1 3o" || page.Count("#grid .error") != 1 {
		t.Fatalf("the grid shows: %s", page.Text("main"))
	}
	page.Screenshots("annual-grid")
	page.Fill(wrong, "130")
	page.Follow("#save")
	page.WaitText("#history", "2 changes")
	page.Screenshots("annual-table")

	page.Go("/f/" + demo.Jamaica + "/runs/6")
	page.WaitText("main", "from version 1 to version 2")
	page.Follow("#change")
	page.Screenshots("annual-method-form")
	page.Follow("#run")
	page.WaitFor(`document.querySelector("main").textContent.includes("“Landings” (version 2)")`)
}
