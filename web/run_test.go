package web

import (
	"bytes"
	"html"
	"mime/multipart"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/reporttest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

const (
	methodsPage = "/f/glovers/assessments/"
	runsPage    = "/f/glovers/runs"
	runsAPI     = "/api/v1/fisheries/glovers/runs"
)

// fallingSeason has four weeks of 2012 on the line CPUE = 0.001 × (10,000 − catch before).
func fallingSeason(t *testing.T) *site {
	s := newSite(t, "glovers")
	for date, kept := range map[string]string{"2012-06-15": "1000", "2012-06-22": "900", "2012-06-29": "810", "2012-07-06": "729"} {
		s.addHundredHours(date, kept)
	}
	return s
}

func (s *site) addHundredHours(date, kept string) {
	lines := []logbook.Row{logbook.RowOf("fisher", "a", "gear", "sailboat", "hours", "20", "kept", kept)}
	for _, fisher := range []string{"b", "c", "d", "e"} {
		lines = append(lines, logbook.RowOf("fisher", fisher, "gear", "sailboat", "hours", "20", "kept", "0"))
	}
	storetest.Add(s.t, s.store, s.fishery, logbook.Logs, date, logbook.RowOf("date", date, "vessel", "Ray"), lines...)
}

// hiddenFields returns what a browser would send back unseen, with each filled-in field as it was offered.
func (r reply) hiddenFields(more ...string) url.Values {
	values := url.Values{}
	for _, m := range regexp.MustCompile(`type="hidden" name="([^"]+)" value="([^"]*)"`).FindAllStringSubmatch(r.body, -1) {
		values.Set(m[1], html.UnescapeString(m[2]))
		values.Set(strings.TrimPrefix(m[1], offeredField), html.UnescapeString(m[2]))
	}
	for i := 0; i < len(more); i += 2 {
		values.Set(more[i], more[i+1])
	}
	return values
}

func (v *visitor) postTable(path string, values url.Values, field, name, content string) reply {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	for key := range values {
		_ = w.WriteField(key, values.Get(key))
	}
	file, _ := w.CreateFormFile(field, name)
	_, _ = file.Write([]byte(content))
	w.Close()
	return v.send(http.MethodPost, path, w.FormDataContentType(), body.String())
}

func TestEveryMethodHasAFormThatRefusesOrRunsWithoutAFault(t *testing.T) {
	t.Parallel()
	v := fallingSeason(t).as(logbook.Manager)
	list := v.get("/f/glovers/assessments").want(http.StatusOK, "You have the data")
	for _, m := range catalog.All() {
		list.want(http.StatusOK, `id="method-`+m.Name+`"`)
		page := v.get(methodsPage + m.Name).want(http.StatusOK)
		for _, o := range m.Options {
			page.want(http.StatusOK, `id="option-`+o.Name+`"`)
		}
		for _, table := range m.Tables {
			v.get(methodsPage + m.Name + "/templates/" + table.Name).want(http.StatusOK)
		}
		if got := v.post(methodsPage+m.Name, page.hiddenFields()); got.status != http.StatusUnprocessableEntity {
			got.want(http.StatusOK).lacks("fault of the program")
		}
	}
	newSite(t, "glovers").as(logbook.Manager).get("/f/glovers/assessments").want(http.StatusOK, "No records have been entered under Logbook")
}

func TestAFormThatComesBackKeepsItsTypingAndItsUpload(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	const path, series = methodsPage + "leslie", "period,catch,effort,notes\n1,1000,100,=1+1\n2,900,100,\n3,810,100,\n"
	typed := v.get(path).hiddenFields("option-level", "95", "option-ricker", "false", "name", "<b>Mine</b>")
	back := v.postTable(path, typed, "file-series", "weeks.csv", series).
		want(http.StatusUnprocessableEntity, `id="option-level-error"`, `value="95"`, "weeks.csv is uploaded")
	v.post(path, back.hiddenFields("option-level", "0.9", "option-ricker", "false", "name", "<b>Mine</b>")).
		want(http.StatusOK, "10,000", "The file weeks.csv", "&lt;b&gt;Mine")
	v.get(runsPage+"/1/inputs/series").want(http.StatusOK, "2,900,100").lacks(",=1+1")
	v.get(runsPage+"/1/tables/fit").want(http.StatusOK, "period,cumulative")
	v.get(runsPage+"/1/estimates").want(http.StatusOK, "name,value,se,lower,upper")
	v.get(path+"?like=1").want(http.StatusOK, `value="0.9"`, "weeks.csv is uploaded")

	v.postTable(path, back.hiddenFields(), "file-series", "bad.csv", "period,catch,effort\n1,many,3\n").
		want(http.StatusUnprocessableEntity, `id="source-series-error"`, "row 2")
	v.postTable(path, back.hiddenFields(), "file-series", "up.csv", "period,catch,effort\n1,1,9\n2,2,9\n3,4,9\n").
		want(http.StatusOK, "This run gives no number")
}

func TestAFormNeverRunsOnValuesThatItDidNotShow(t *testing.T) {
	t.Parallel()
	v := fallingSeason(t).as(logbook.Manager)
	v.call(http.MethodPost, runsAPI+"?wait=30", `{"method": "leslie", "season": 2012, "options": {"ricker": false}}`).want(http.StatusCreated)
	const path = methodsPage + "quota-adjust"
	typed := v.get(path).want(http.StatusOK, "The settings give 60000").hiddenFields("season", "2012", "from-leslie", "1", "option-f", "0.5")
	back := v.post(path, typed).want(http.StatusOK, "Nothing has been run yet", "Run 1 gives", `value="0.5"`)
	v.post(path, back.hiddenFields("season", "2012", "from-leslie", "1", "option-f", "0.5")).want(http.StatusOK, "rests on run 1")
}

func TestAnInheritedWarningIsOnThePageThePDFTheJSONAndTheList(t *testing.T) {
	t.Parallel()
	v := fallingSeason(t).as(logbook.Manager)
	first := v.call(http.MethodPost, runsAPI+"?wait=30", `{"method": "leslie", "season": "2012"}`).want(http.StatusCreated)
	code := gjson.Get(first.body, "warnings.0.code").String()
	second := v.call(http.MethodPost, runsAPI+"?wait=30", `{"method": "quota-adjust", "season": 2012, "from": [1], "options": {"checkpoints": [1, 3]}}`)
	if got := gjson.Get(second.body, `run.warnings.#(run==1).code`).String(); code == "" || got != code {
		t.Fatalf("the warning %q became %q in %s", code, got, second.body)
	}
	for _, path := range []string{runsPage + "/2", runsPage + "/2/json", runsPage + "?method=quota-adjust", runsAPI + "?method=quota-adjust"} {
		v.get(path).want(http.StatusOK, "From run 1")
	}
	if text := reporttest.PDFText(t, []byte(v.get(runsPage+"/2/pdf").body)); !strings.Contains(text, "From run 1") {
		t.Errorf("the PDF lacks the warning:\n%s", text)
	}
}

func TestTheRunsAPIRefusesWhatItCannotRunAndSavesNothing(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	for body, code := range map[string]string{
		`{"method": "lesley"}`:                      "unknown_method",
		`{"method": "leslie"}`:                      "missing_table",
		`{"method": "leslie", "option": {}}`:        "bad_request",
		`{"method": "leslie", "from": [9]}`:         "not_found",
		`{"method": "leslie", "options": {"x": 1}}`: "bad_option",
		`{"method": "leslie", "season": 2012, "vary": {"option": "level", "values": []}}`:     "bad_option",
		`{"method": "leslie", "tables": {"series": {"columns": ["a"], "rows": [[1, null]]}}}`: "bad_value",
	} {
		if got := gjson.Get(v.call(http.MethodPost, runsAPI, body).body, "error.code").String(); got != code {
			t.Errorf("%s is refused as %q, not %q", body, got, code)
		}
	}
	v.get(runsAPI).want(http.StatusOK, `"runs":[]`)
}

func TestAnAnalystRunsFeedsRenewsAndComparesInABrowser(t *testing.T) {
	t.Parallel()
	s := fallingSeason(t)
	page := browsertest.Open(t, s.URL, browsertest.Desktop)
	page.UseSignIn(s.as(logbook.Manager).secret)
	page.Go("/f/glovers/assessments")
	page.Screenshots("assessments")
	page.Follow("#method-leslie a")
	if season := page.Value("#season"); season != "2012" {
		t.Errorf("the form opens on %s, not the latest season with logs", season)
	}
	page.Navigate(func() { page.Choose("#since", "all") })
	page.Choose("#option-ricker", "false")
	page.Follow("#run")
	page.WaitText(".doc-lead", "10,000")

	page.Follow(`#feeds a[href*="quota-adjust"]`)
	page.WaitText("#option-abundance-hint", "Run 1 gives")
	page.Click("#sensitivity summary")
	page.Choose("#vary", "m")
	page.Fill("#vary_values", "0.25, 0.34, 0.43")
	page.Screenshots("assessment-form")
	page.Follow("#run")
	page.WaitText(".doc-table", "m = 0.43")
	page.Screenshots("run-sensitivity")

	s.addHundredHours("2012-07-13", "400")
	page.Go(runsPage + "/1")
	page.WaitText("main", "1 added, 0 corrected, 0 excluded")
	page.Screenshots("run-stale")
	page.Follow("#repeat")
	page.WaitText(".notice.good", "the same numbers again")
	page.Follow("#again")
	page.WaitText(".page-head", "renews run 1")
	page.Go(runsPage)
	if stale := page.Count(".runs .badge.danger"); stale != 2 {
		t.Errorf("%d runs are marked stale, not the first and the one that rests on it", stale)
	}
	page.Click("#run-1 input")
	page.Click("#run-3 input")
	page.Screenshots("run-list")
	page.Follow("#compare")
	page.WaitText("main", "one row differs")
	page.Screenshots("run-compare")
}
