package web

import (
	"archive/zip"
	"bufio"
	"bytes"
	"fmt"
	"html"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/messages"
)

const (
	importsPath = "/f/glovers/imports"
	// officeFile has headers of its own, dates that could go either way, a missing code and one impossible row.
	officeFile = "Day out,Skipper's craft,Bugs,Catch (kg)\n04/07/2011,Marisol,12,5\n05/07/2011,Peña,7,-999\n06/07/2011,Marisol,-3,1\n"
)

func (v *visitor) sendImport(name, content string) reply {
	v.site.t.Helper()
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	_ = w.WriteField("kind", "logbook")
	file, _ := w.CreateFormFile("file", name)
	_, _ = io.WriteString(file, content)
	_ = w.Close()
	return v.send(http.MethodPost, importsPath, w.FormDataContentType(), body.String())
}

func (v *visitor) importFile(name, content string) reply {
	v.site.t.Helper()
	return v.settled(v.sendImport(name, content))
}

// settled reloads a page of progress, as a browser without scripts does.
func (v *visitor) settled(r reply) reply {
	for r.has(`<progress id="progress"`) {
		r = v.get(r.path)
	}
	return r
}

var (
	typedInput   = regexp.MustCompile(`<input type="(?:hidden|text|date|checkbox)"[^>]* name="([^"]+)"[^>]* value="([^"]*)"( checked)?>`)
	chosenOption = regexp.MustCompile(`name="([^"]+)"[^>]*>(?:<option [^>]*>[^<]*</option>)*?<option value="([^"]*)" selected>`)
)

// press sends a page's form as it stands, but for some changes written as a query.
func (v *visitor) press(page reply, changes string) reply {
	v.site.t.Helper()
	values, _ := url.ParseQuery(changes)
	for _, m := range append(typedInput.FindAllStringSubmatch(page.body, -1), chosenOption.FindAllStringSubmatch(page.body, -1)...) {
		if !values.Has(m[1]) && (!strings.Contains(m[0], `type="checkbox"`) || strings.HasSuffix(m[0], "checked>")) {
			values.Set(m[1], html.UnescapeString(m[2]))
		}
	}
	return v.settled(v.post(page.path, values))
}

func (s *site) wantLogs(want int) {
	s.t.Helper()
	if got, err := s.store.CountRecords(s.t.Context(), s.fishery, store.Filter{Kind: logbook.Logs}); err != nil || got != want {
		s.t.Fatalf("%d logs count (%v), want %d", got, err, want)
	}
}

const officeMapping = "column-0=date&column-1=vessel&column-2=kept&column-3=weight_kg&date_order=dmy&missing=-999"

func TestAnOfficeFileIsMappedCheckedImportedOnceAndItsRejectsSentAgain(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Sampler)
	page := v.importFile("july.csv", officeFile).want(http.StatusOK, "Nothing in the file fills", "Marisol · Peña").lacks("--map", `id="commit"`)
	page = v.press(page, officeMapping).want(http.StatusOK, "Import 2 rows", "2 records, dated from 4 July 2011 to 5 July 2011", "11.02 lb", "New vessels: Marisol and Peña", "ow 4, column")
	v.press(page, "commit=yes").want(http.StatusUnprocessableEntity, "tick “Leave out the rejected rows”")
	s.wantLogs(0)

	done := v.press(page, "commit=yes&skip_bad=yes").want(http.StatusOK, "Undo this import")
	if again := v.press(page, "commit=yes&skip_bad=yes"); again.path != done.path {
		t.Errorf("committing again led to %s, not %s", again.path, done.path)
	}
	if imports, _ := s.store.Imports(t.Context(), s.fishery); len(imports) != 1 {
		t.Errorf("there are %d imports", len(imports))
	}
	s.wantLogs(2)

	rejected := v.get(page.path+"/rejected.csv").want(http.StatusOK, "reason,original_row,Day out", "2011-07-06").lacks("Peña")
	page = v.importFile("fixed.csv", strings.Replace(rejected.body, ",-3,", ",3,", 1)).want(http.StatusOK, "imported before", "Import 1 row")
	v.press(page, "commit=yes").want(http.StatusOK, "Undo this import")
	s.wantLogs(3)
	v.get(importsPath).want(http.StatusOK, "july.csv", "fixed.csv")
}

func TestACommitStoresOnlyWhatTheUserWasShown(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	first := v.importFile("a.csv", "date,vessel,kept,weight\n2011-07-04,Marisol,3,2\n").want(http.StatusOK, "2 lb")
	second := v.press(first, "commit=yes&column-3=weight_kg").want(http.StatusOK, "you changed how the file is read", "4.41 lb")
	v.press(second, "commit=yes&round=1").want(http.StatusConflict, "checked again since")
	s.wantLogs(0)
}

func TestAFixedValueIsRememberedOnlyForWhoeverGaveIt(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v, file := s.as(logbook.Sampler), "Yr,Mo,Dy,kept\n2011,7,4,3\n"
	page := v.press(v.importFile("a.csv", file), "column-0=date&column-1=date&column-2=date&fixed-vessel=Marisol").want(http.StatusOK, "4 July 2011")
	v.press(page, "commit=yes")
	s.wantLogs(1)
	v.importFile("b.csv", strings.Replace(file, ",4,", ",5,", 1)).want(http.StatusOK, "will be “Marisol” in every row", "5 July 2011")
	s.as(logbook.Manager).importFile("b.csv", file).want(http.StatusOK, "imported before", "fills the column vessel").lacks("Marisol")
}

func zipOf(namesAndContents ...string) string {
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for i := 0; i < len(namesAndContents); i += 2 {
		file, _ := w.Create(namesAndContents[i])
		_, _ = io.WriteString(file, namesAndContents[i+1])
	}
	_ = w.Close()
	return packed.String()
}

func TestTheUserChoosesAmongSheetsThatFit(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	page := v.importFile("years.zip", zipOf("2011.csv", "date,vessel,kept\n2011-07-04,A,1\n", "2012.csv", "date,vessel,kept\n2012-07-04,B,2\n"))
	page.want(http.StatusOK, "Say which under “Sheet”", `<option value="2012`).lacks("--sheet")
	v.press(page, "sheet=2012").want(http.StatusOK, "4 July 2012", "Import 1 row")
}

func TestAnODKExportImportsWithItsGuessedColumnsSentBack(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	page := v.importFile("trips.zip", zipOf(
		"trips.csv", "SubmissionDate,trip-date,trip-vessel,KEY,ReviewState\n2011-07-04T10:00:00Z,2011-07-04,A,uuid:1,\n2011-07-05T10:00:00Z,2011-07-05,B,uuid:2,\n2011-07-05T10:00:00Z,2011-07-05,C,uuid:3,rejected\n",
		"trips-catch.csv", "kept,PARENT_KEY,KEY\n4,uuid:1,uuid:1/catch[1]\n"))
	v.press(v.press(page, "").want(http.StatusOK, "Import 2 rows"), "commit=yes")
	s.wantLogs(2)
	v.get("/f/glovers/logbook/records/uuid:2").want(http.StatusOK, "trips.zip, row 3")
}

func TestASamplerImportsAndExportsWithinTheirLimits(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	manager, sampler := s.as(logbook.Manager), s.asUser(logbook.User{Name: "Ana", Role: logbook.Sampler, Vessel: "Marisol"})
	theirs := manager.importFile("theirs.csv", "id,date,vessel,kept\nm,2011-07-04,Marisol,4321\n")
	for _, path := range []string{"", "/progress", "/rejected.csv"} {
		sampler.get(theirs.path + path).want(http.StatusNotFound)
	}
	sampler.post(theirs.path+"/discard", nil).want(http.StatusNotFound)
	stored := manager.press(theirs, "commit=yes")
	sampler.post(stored.path+"/undo", url.Values{"reason": {"x"}, "confirmed": {"yes"}}).want(http.StatusForbidden)
	sampler.get(importsPath).lacks("theirs.csv", "archive.zip")

	page := sampler.importFile("mine.csv", "id,date,vessel,kept\nm,2011-07-04,Marisol,1\no,2011-07-05,Other,2\nown,2011-07-06,marisol,3\n")
	page = sampler.press(page, "update=yes").want(http.StatusOK, "not yours to change", "Import 1 row").lacks("4321", "4,321", "New vessels")
	sampler.press(page, "commit=yes&skip_bad=yes")
	s.wantLogs(2)
	page = sampler.importFile("mine.csv", "id,date,vessel,kept\nown,2011-07-06,Marisol,8\n").want(http.StatusOK, "kept in row 2 is 8 (stored: 3)")
	sampler.press(sampler.press(page, "update=yes"), "commit=yes")
	sampler.get("/f/glovers/logbook/export.csv").want(http.StatusOK, "own,2011-07-06,Marisol", ",8,").lacks("4321")
	sampler.get("/f/glovers/logbook/export.csv?vessel=Other").want(http.StatusForbidden)
}

func TestAnUndoneImportIsInNoFigureAndIsMarkedInTheArchive(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	const season = "/f/glovers/season?season=2011"
	before := v.get(season).want(http.StatusOK).body
	done := v.press(v.importFile("july.csv", "id,date,vessel,kept,weight,hours\nx,2011-07-04,Marisol,30,47,5\n"), "commit=yes")
	if v.get(season).body == before {
		t.Fatal("the import did not change the season")
	}
	v.post(done.path+"/undo", url.Values{"reason": {" "}, "confirmed": {"yes"}}).want(http.StatusUnprocessableEntity)
	v.post(done.path+"/undo", url.Values{"reason": {"Last year's"}}).want(http.StatusOK, "Nothing has changed yet")
	s.wantLogs(1)
	v.post(done.path+"/undo", url.Values{"reason": {"Last year's"}, "confirmed": {"yes"}}).want(http.StatusOK, "Undone by manager")
	if after := v.get(season).body; after != before {
		t.Errorf("the season is\n%s\nand was\n%s", after, before)
	}
	v.get("/f/glovers/logbook/records/x").want(http.StatusOK, "Withdrawn by manager", "july.csv, row 2", "Last year's")
	v.get("/f/glovers/logbook/export.csv").want(http.StatusOK).lacks("Marisol")
	v.get("/f/glovers/logbook/export.csv?show=all").want(http.StatusOK, ",state", ",withdrawn")

	packed := v.fetch("/f/glovers/archive.zip")
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	file, err := archive.Open("excluded/logbook.csv")
	if err != nil {
		t.Fatal(err)
	}
	if text, _ := io.ReadAll(file); !bytes.Contains(text, []byte(",withdrawn")) {
		t.Errorf("the archive has %s", text)
	}
}

// fetch returns a file that is not text.
func (v *visitor) fetch(path string) []byte {
	v.site.t.Helper()
	res, err := v.client.Get(v.site.URL + path)
	if err != nil || res.StatusCode != http.StatusOK {
		v.site.t.Fatalf("%s: %v %v", path, res, err)
	}
	defer res.Body.Close()
	content, err := io.ReadAll(res.Body)
	if err != nil {
		v.site.t.Fatal(err)
	}
	return content
}

func TestAnExportFollowsTheListsFiltersAndImportsUnchanged(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	v.press(v.importFile("a.csv", "date,vessel,kept\n2011-07-04,Marisol,1\n2012-07-04,Peña,2\n"), "commit=yes")
	v.get("/f/glovers/logbook?season=2012").want(http.StatusOK, "/f/glovers/logbook/export.xlsx?season=2012")
	v.importFile("b.xlsx", string(v.fetch("/f/glovers/logbook/export.xlsx?season=2012"))).want(http.StatusOK, "1 record, dated 4 July 2012", "nothing to import")
	v.get("/f/glovers/logbook/export.csv?from=soon").want(http.StatusBadRequest, "soon")
	v.get("/f/glovers/logbook/template.csv").want(http.StatusOK, "weight_lb")
}

func TestACancelledImportStoresNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	page := v.importFile("a.csv", "date,vessel,kept\n2011-07-04,Marisol,1\n")
	err := s.store.Batch(t.Context(), s.fishery, logbook.Change{}, func(*store.Batch) error { // the import must wait for this
		v.post(page.path, url.Values{"commit": {"yes"}, "round": {"1"}, "column-0": {"date"}, "column-1": {"vessel"}, "column-2": {"kept"}}).
			want(http.StatusOK, "Storing the records", `http-equiv="refresh"`)
		page = v.post(page.path+"/cancel", nil).want(http.StatusOK, "Cancelled. Nothing was stored.")
		return nil
	})
	if s.wantLogs(0); err != nil {
		t.Fatal(err)
	}
	v.press(v.press(page, ""), "commit=yes")
	s.wantLogs(1)
}

func TestOnlyAFewUploadsAreHeldAndADiscardedOneIsGone(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	var pages []reply
	for i := range 6 {
		pages = append(pages, v.importFile(fmt.Sprint(i, ".csv"), "\xd0\xcf\x11\xe0").want(http.StatusOK, ".xlsx"))
	}
	v.get(pages[0].path).want(http.StatusNotFound, "no longer held")
	v.post(pages[1].path+"/discard", nil).want(http.StatusOK, "2.csv").lacks("1.csv")
}

func TestAnUploadOverTheLimitIsRefusedBeforeItIsSent(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Sampler)
	host := strings.TrimPrefix(s.URL, "http://")
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", host)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(20 * time.Second))
	fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: %s\r\nOrigin: %s\r\nCookie: catchbook=%s\r\nContent-Length: %d\r\n\r\n", importsPath, host, s.URL, v.secret, uploadBodyLimit+1)
	res, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer res.Body.Close()
	if res.StatusCode != http.StatusRequestEntityTooLarge {
		t.Errorf("status %d", res.StatusCode)
	}
}

func TestNoMessageAboutAFileNamesAnOptionOnAPage(t *testing.T) {
	t.Parallel()
	option, seen := regexp.MustCompile(`--[a-z]`), 0
	for _, key := range messages.For(messages.English).Keys() {
		if strings.HasPrefix(key, "import.") || strings.HasPrefix(key, "sheet.") {
			if seen++; option.MatchString(english.T(key)) {
				t.Errorf("%s: %s", key, english.T(key))
			}
		}
	}
	if seen == 0 {
		t.Error("no message was looked at")
	}
}

func TestAMethodsTableIsReadWithItsSheetAndMissingCodes(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Manager)
	const path, header = methodsPage + "leslie", "period,catch,effort\n"
	file := zipOf("a.csv", header+"1,1,9\n", "b.csv", header+"1,1000,100\n2,900,100\n3,810,100\n", "c.csv", header+"nil,5,9\n2,4,9\n3,3,9\n")
	back := v.postTable(path, v.get(path).hiddenFields(), "file-series", "weeks.zip", file).want(http.StatusUnprocessableEntity, "Say which under “Sheet”")
	v.post(path, back.hiddenFields("sheet-series", "b")).want(http.StatusUnprocessableEntity, "Choose the file again")
	v.postTable(path, back.hiddenFields("sheet-series", "c", "missing-series", "nil"), "file-series", "weeks.zip", file).want(http.StatusUnprocessableEntity, "the cell is empty")
	v.postTable(path, back.hiddenFields("sheet-series", "b", "option-ricker", "false"), "file-series", "weeks.zip", file).want(http.StatusOK, "10,000")
}
