package web

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/reporttest"
)

func TestPagesBeforeSignInFollowTheBrowser(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").nobody()
	for header, want := range map[string]string{"es-MX,es;q=0.9,en;q=0.8": "Iniciar sesión", "fr, es;q=0.5": "Iniciar sesión", "es;q=0.5, en": "Sign in", ";;": "Sign in"} {
		v.header.Set("Accept-Language", header)
		v.get("/signin").want(http.StatusOK, want)
	}
	v.post("/signin/language", url.Values{"language": {"es"}}).want(http.StatusNotFound)
}

func TestASpanishFormReadsDecimalCommasAndRefusesTwoReadings(t *testing.T) {
	t.Parallel()
	const root = "/f/glovers/"
	s := newSite(t, "glovers")
	v := s.asUser(logbook.User{Name: "Inés", Role: logbook.Admin, Language: "es"})
	v.post(root+"settings/biology", url.Values{"base": {"1"}, "biology.lw_b": {"2.891"}}).want(http.StatusUnprocessableEntity, "puede ser 2891 o 2,8910")
	v.post(root+"settings/biology", url.Values{"base": {"1"}, "biology.lw_b": {"2,8910"}}).want(http.StatusOK, `value="2,8910"`)
	if f, err := s.store.Fishery(t.Context(), "glovers"); err != nil || *f.Biology.LWB != 2.891 {
		t.Errorf("stored %+v, %v", f.Biology, err)
	}
	table := url.Values{"option-f": {"0,2; 0,4"}, "option-abundance": {"20,30"}, "option-m": {"0,34"}}
	v.post(root+"assessments/quota-table", table).want(http.StatusUnprocessableEntity, "un número o dos")
	table.Set("option-abundance", "66000")
	v.post(root+"assessments/quota-table", table).want(http.StatusOK)
	v.get(root+"assessments/quota-table?like=1").want(http.StatusOK, `value="0,2; 0,4"`, `value="0,34"`)
}

var (
	placeholder = regexp.MustCompile(`\{\{.*?\}\}`)
	pageLink    = regexp.MustCompile(`<a [^>]*href="(/[^"#]*)`)
	particulars = regexp.MustCompile(`=[^&]*|/[^/?]*[0-9A-Z][^/?]*`)
)

// englishWording returns each run of three words or more that English has and Spanish does not.
func englishWording() (runs []string) {
	var spanish strings.Builder
	for _, key := range messages.For("es").Keys() {
		spanish.WriteString(strings.Join(messages.For("es").Forms(key), "\n"))
	}
	source := messages.For(messages.English)
	for _, key := range source.Keys() {
		for _, run := range placeholder.Split(source.Forms(key)[0], -1) {
			if fields := strings.Fields(run); len(fields) >= 3 && len(run) >= 15 && !strings.Contains(spanish.String(), run) {
				runs = append(runs, strings.Join(fields, " "))
			}
		}
	}
	return runs
}

// It follows every link, but only one of those that differ just in an id or a parameter's value.
func TestTheDemoInSpanishHasNoEnglishMessage(t *testing.T) {
	t.Parallel()
	db := storetest.Open(t)
	if err := demo.FillDive(t.Context(), db, time.Now()); err != nil {
		t.Fatal(err)
	}
	v, wording := serveStore(t, db, Config{Demo: true}).nobody(), englishWording()
	v.post("/signin/language", url.Values{"language": {"es"}, "next": {"/signin"}}).want(http.StatusOK, "Pruebe Catchbook")
	home := v.post("/signin/demo", url.Values{"name": {"admin"}}).path
	seen, pdfs := map[string]bool{}, 0
	for queue := []string{home, strings.TrimSuffix(home, "/season") + "/reports/draft"}; len(queue) > 0; queue = queue[1:] {
		page := v.get(queue[0])
		text := html.UnescapeString(page.body)
		if kind := page.header.Get("Content-Type"); kind == "application/pdf" {
			text, pdfs = reporttest.PDFText(t, []byte(page.body)), pdfs+1
		} else if !strings.HasPrefix(kind, "text/html") {
			continue
		}
		for _, link := range pageLink.FindAllStringSubmatch(text, -1) {
			shape := particulars.ReplaceAllString(link[1], "*")
			if !seen[shape] && !strings.Contains(link[1], "language=en") && !strings.Contains(link[1], "archive") {
				seen[shape], queue = true, append(queue, link[1])
			}
		}
		text = strings.Join(strings.Fields(text), " ")
		found := slices.DeleteFunc(append([]string{"⟦"}, wording...), func(run string) bool { return !strings.Contains(text, run) })
		if len(found) > 0 || page.status != http.StatusOK {
			t.Errorf("%s has the status %d and says %q", queue[0], page.status, found)
		}
	}
	if len(seen) < 50 || pdfs < 3 {
		t.Errorf("only %d links were followed, %d of them to PDFs", len(seen), pdfs)
	}
}
