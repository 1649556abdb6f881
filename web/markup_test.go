package web

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"html"
	"io"
	"mime"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/press"
	"github.com/catchbook/catchbook/reports/reporttest"
)

// awkward is at once a formula, a way out of an attribute, a tag, a template action and a format verb.
const awkward = `=1+"zq'><zq>{{.}}%d&lt;\)`

// filledSite has the text in every field that takes text, and one of each thing that a fishery keeps.
func filledSite(t *testing.T, text string) *site {
	f := storetest.Fishery(t, "glovers")
	f.Name, f.Species, f.Gears[0].Name, f.Gears[1].Code, f.Targets[1].Site = text, text, text, text, text
	f.Limits.ClosedAreas, f.Forms[strings.ToLower(text)] = []string{text}, f.Forms["tail"]
	s := serveStore(t, storetest.With(t, f), Config{})
	var err error
	if s.fishery, err = s.store.Fishery(t.Context(), f.Code); err != nil {
		t.Fatal(err)
	}
	admin, quoted := s.asUser(logbook.User{Name: text, Role: logbook.Admin}), asJSON(text)
	s.asUser(logbook.User{Name: text + "2", Role: logbook.Fisher, Vessel: text})
	admin.post("/account/tokens", url.Values{"label": {text}}).want(http.StatusOK)
	s.addEveryKind(text)
	for date, kept := range map[string]string{"2011-06-15": "1000", "2011-06-22": "900", "2011-06-29": "810", "2011-07-06": "729"} {
		s.addHundredHours(date, kept)
	}
	admin.post(logList+pathOf("records", text), url.Values{"state": {"confirmed"}, "base": {"1"}, "reason": {text}}).want(http.StatusOK)
	admin.post(lowSeasonForm, url.Values{"action": {"close"}, "date": {"2011-06-30"}, "reason": {text}}).want(http.StatusOK)
	admin.post("/f/glovers/sampling/schedules", url.Values{
		"first": {"2011-07-04"}, "last": {"2011-07-05"}, "sites": {text + " = 2"}, "times": {"8:00-12:00"}, "weekday_shifts": {"2"}, "weekend_shifts": {"0"},
	}).want(http.StatusOK)
	admin.post("/f/glovers/sampling/schedules/1", url.Values{"extent": {"whole"}, "reason": {text}}).want(http.StatusOK)
	admin.call(http.MethodPut, apiRoot+pathOf("fisheries", "glovers", "annual-tables", strings.NewReplacer("+", "", `\`, "").Replace(text)),
		`{"kind": "indices", "unit": `+quoted+`, "credit": `+quoted+`, "columns": ["year", "index", "value"], "rows": [[2001, `+quoted+`, 5], [2002, `+quoted+`, 6]]}`).want(http.StatusCreated)
	cell := `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	admin.postTable(methodsPage+"leslie", admin.get(methodsPage+"leslie").hiddenFields("name", text, "source-series", "file"), "file-series", text+".csv",
		"period,catch,effort,"+cell+"\n1,1000,100,"+cell+"\n2,900,100,\n3,810,100,\n").want(http.StatusOK)
	admin.postTable(methodsPage+"density", admin.get(methodsPage+"density").hiddenFields("name", text, "source-counts", "file"), "file-counts", text+".csv",
		"period,zone,site,count,area\n"+cell+","+cell+",a,3,1\n"+cell+","+cell+",b,5,1\n"+cell+","+cell+","+cell+",4,1\n").want(http.StatusOK)
	admin.press(admin.importFile(text+".csv", "date,vessel,kept,"+cell+"\n2011-07-04,"+cell+",3,"+cell+"\n"), "commit=yes").want(http.StatusOK, "Undo this import")
	admin.importFile(text+"2.csv", "date,vessel,kept\n2011-07-05,"+cell+","+cell+"\n").want(http.StatusOK)
	for _, run := range []string{"/1", "/2"} {
		admin.get(runsAPI+run+"?wait=20").want(http.StatusOK, `"state":"done"`)
	}
	admin.post("/f/glovers/settings/seasons/2010/lock", url.Values{"locked": {"true"}, "reason": {text}}).want(http.StatusOK)
	admin.post("/f/glovers/reports/setup?season=2011", url.Values{
		"version": {"0"}, "agency": {text}, "advice": {text}, "paper": {string(document.A4)}, press.CommentaryField(annual.Summary): {text}, "run": {"1", "2"},
	}).want(http.StatusOK)
	const draft = "/f/glovers/reports/draft?season=2011"
	admin.post(draft, admin.get(draft).hiddenFields("reason", text)).want(http.StatusOK)
	return s
}

func asJSON(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

// addEveryKind stores a record of each kind with the text as its id and in each of its text fields.
func (s *site) addEveryKind(text string) {
	needed := map[logbook.Column]string{"date": "2011-06-20", "year": "2011", "gear": "sailboat", "hours": "2", "kept": "3", "weight": "2", "count": "1", "carapace": "90"}
	row := func(fields []logbook.Field) logbook.Row {
		var cells []string
		for _, fd := range fields {
			if fd.Type == logbook.TextField || fd.Type == logbook.NotesField {
				cells = append(cells, string(fd.Column), text)
			} else if value, ok := needed[fd.Column]; ok {
				cells = append(cells, string(fd.Column), value)
			}
		}
		return logbook.RowOf(cells...)
	}
	for _, kind := range logbook.Kinds() {
		var lines []logbook.Row
		if kind != logbook.Shifts {
			lines = append(lines, row(kind.Lines))
		}
		storetest.Add(s.t, s.store, s.fishery, kind, text, row(kind.Parent), lines...)
	}
}

// parts returns the files in a zip archive or a workbook.
func (r reply) parts() map[string]string {
	archive, err := zip.NewReader(strings.NewReader(r.body), int64(len(r.body)))
	if err != nil {
		return nil
	}
	parts := map[string]string{}
	for _, file := range archive.File {
		var content bytes.Buffer
		opened, err := file.Open()
		if err == nil {
			_, err = io.Copy(&content, opened)
		}
		if err != nil {
			r.t.Fatalf("%s in %s: %v", file.Name, r.path, err)
		}
		parts[file.Name] = content.String()
	}
	return parts
}

// readable unpacks a PDF or an archive, so that its text can be searched.
func (r reply) readable() reply {
	if strings.HasPrefix(r.body, "%PDF") {
		r.body = reporttest.PDFText(r.t, []byte(r.body))
	}
	for _, part := range r.parts() {
		r.body += part
	}
	return r
}

var (
	linkInPage = regexp.MustCompile(`href="(/[^"#]*)`)
	// activeMarkup is the tag unescaped, or a quote that has closed an attribute.
	activeMarkup = regexp.MustCompile(`<zq|="[^"<>]*=1(\+|&#43;)"zq`)
	// spoiltText is the text escaped twice, unescaped once too often, or run as a template or a format.
	spoiltText = regexp.MustCompile(`(?:&lt;|<)zq(?:&gt;|>)\{\{\.\}\}%d<|&lt;zq|%!d|<zq>map\[`)
)

func TestMarkupQuotesAndFormulasStayTextEverywhere(t *testing.T) {
	t.Parallel()
	admin := filledSite(t, awkward).asUser(logbook.User{Name: awkward})
	queue, seen, found := []string{}, map[string]int{}, map[string]int{}
	for _, rt := range routes() {
		if rt.method == http.MethodGet && strings.Count(rt.path, ":") == strings.Count(rt.path, ":code") {
			queue = append(queue, samplePath(rt)+"?season=2011", samplePath(rt)+"?q="+url.QueryEscape(awkward))
		}
	}
	shape := regexp.MustCompile(`=[^&]*|\b\d{4}\b|assessments/[\w-]+`)
	for ; len(queue) > 0; queue = queue[1:] {
		like := shape.ReplaceAllString(queue[0], "")
		if seen[like]++; seen[like] > 1 {
			continue
		}
		got := admin.get(queue[0])
		if got.status >= http.StatusInternalServerError {
			t.Errorf("%s answers %d", got.path, got.status)
		}
		mediaType, _, _ := strings.Cut(got.header.Get("Content-Type"), ";")
		got.wantInert(mediaType)
		if got.readable().has("<zq>") {
			found[mediaType]++
		}
		for _, link := range linkInPage.FindAllStringSubmatch(got.body, -1) {
			queue = append(queue, html.UnescapeString(link[1]))
		}
	}
	for _, mediaType := range []string{"text/html", "text/csv", "application/pdf"} {
		if found[mediaType] < 3 {
			t.Errorf("the text came back in only %d of %s", found[mediaType], mediaType)
		}
	}
	t.Log(len(seen), "addresses; the text came back in", found)
}

func (r reply) wantInert(mediaType string) {
	if header := r.header.Get("Content-Disposition"); header != "" {
		_, parameters, err := mime.ParseMediaType(header)
		if name := parameters["filename"]; err != nil || len(parameters) != 1 || strings.ContainsAny(name, `/\"<>`) {
			r.t.Errorf("%s is sent as %s (%v)", r.path, header, err)
		}
	}
	switch mediaType {
	case "text/html", "image/svg+xml":
		if at := activeMarkup.FindStringIndex(r.body); at != nil {
			r.t.Errorf("%s holds live markup: %s", r.path, r.body[max(0, at[0]-80):at[1]])
		}
		if spoilt := spoiltText.FindString(html.UnescapeString(r.body)); spoilt != "" {
			r.t.Errorf("%s spoils the text: %s", r.path, spoilt)
		}
	case "application/pdf":
		if spoilt := spoiltText.FindString(r.readable().body); spoilt != "" {
			r.t.Errorf("%s spoils the text: %s", r.path, spoilt)
		}
	case "text/csv":
		r.wantNoFormula(r.body)
	}
	for name, part := range r.parts() {
		if strings.HasSuffix(name, ".csv") {
			r.wantNoFormula(part)
		}
		if strings.ContainsAny(name, `\"<>`) || strings.HasSuffix(name, ".xml") && (strings.Contains(part, "<f>") || strings.Contains(part, "<zq")) {
			r.t.Errorf("%s in %s has an unsafe name, a formula or live markup", name, r.path)
		}
	}
}

func (r reply) wantNoFormula(content string) {
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content, "\ufeff"))).ReadAll()
	if err != nil || slices.ContainsFunc(slices.Concat(rows...), func(cell string) bool { return strings.HasPrefix(cell, "=") }) {
		r.t.Errorf("%s is not CSV (%v), or has a formula:\n%s", r.path, err, content)
	}
}
