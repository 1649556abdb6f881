package annual

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/reporttest"
	"github.com/catchbook/catchbook/reports/words"
)

// Request says which report a test wants.
type Request struct {
	Fishery *logbook.Fishery
	Season  logbook.Season
	AsOf    logbook.Date
	Outline Outline
	Edition Edition
}

var english = words.For("en")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// sourcesOf remembers nothing from an earlier report.
func sourcesOf(s *store.Store) yearbook.Sources {
	a := analysis.New(s)
	return yearbook.Sources{Store: s, Analyst: a, Runs: runs.New(s, a)}
}

func gather(t testing.TB, s *store.Store, r Request) (*yearbook.Year, error) {
	return yearbook.Gather(t.Context(), sourcesOf(s), r.Fishery, r.Season, r.AsOf, r.Outline.Runs)
}

func build(t testing.TB, s *store.Store, r Request) document.Document {
	return Write(english, must(gather(t, s, r)), r.Outline, r.Edition)
}

func pdfOf(t testing.TB, doc document.Document) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := reports.PDF(&b, english, doc); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func textOf(t testing.TB, all []document.Block) string {
	t.Helper()
	var b strings.Builder
	if err := reports.Text(&b, english, document.Document{Blocks: all}); err != nil {
		t.Fatal(err)
	}
	return oneLine(b.String())
}

// sectionIn returns the blocks under a section's heading.
func sectionIn(doc document.Document, s Section) (all []document.Block) {
	var inside bool
	for _, block := range doc.Blocks {
		switch h, heading := block.(document.Heading); {
		case heading && !h.Minor:
			inside = h.Text == s.Title(english)
		case block == document.Block(document.PageBreak{}):
			inside = false
		case inside:
			all = append(all, block)
		}
	}
	return all
}

func says(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
}

func neverSays(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, word := range append(unwanted, "NaN", "<no value>", "report.is", "report.doubt", "{{") {
		if strings.Contains(text, word) {
			t.Errorf("%q is in:\n%s", word, text)
		}
	}
}

func diveDemo(t testing.TB) (*store.Store, Request) {
	s := storetest.Open(t)
	if err := demo.Fill(t.Context(), s, time.Date(2025, 9, 1, 12, 0, 0, 0, time.UTC)); err != nil {
		t.Fatal(err)
	}
	f, asOf := must(s.Fishery(t.Context(), demo.DiveFishery)), logbook.NewDate(2025, 9, 1)
	return s, Request{Fishery: f, Season: f.Season(f.SeasonAt(asOf).Year - 1), AsOf: asOf}
}

func TestDemoReports(t *testing.T) {
	s, request := diveDemo(t)
	t.Run("the PDF has the numbers of the runs, and the same bytes each time", func(t *testing.T) {
		request := request
		request.Season = request.Fishery.Season(request.Season.Year - 1) // the last season's catch rates give no stock estimate
		pdf := pdfOf(t, build(t, s, request))
		if !bytes.Equal(pdf, pdfOf(t, build(t, s, request))) {
			t.Error("two reports of the same inputs differ")
		}
		text, from := oneLine(reporttest.PDFText(t, pdf)), sourcesOf(s)
		scope := analysis.Scope{From: request.Season.Year, To: request.Season.Year, AsOf: request.AsOf}
		for method, name := range map[string]string{"leslie": "n0", "catch-curve": "z", "size-summary": "mean"} {
			r := must(from.Runs.Run(t.Context(), request.Fishery, runs.Spec{Method: method, Scope: &scope}, "analyst", nil))
			e, _ := r.Result.Estimate(name)
			says(t, text, " "+english.Number(rounding.Rough(e.Value)), r.Inputs[0].Digest[:digestShown])
		}
		status := must(from.Analyst.Status(t.Context(), request.Fishery, request.Season, request.AsOf))
		says(t, text, "a catch of "+english.Number(status.Catch)+" animals", "about "+english.Percent(status.Stock.Caught.Median)+" of the stock", logbook.ProgramVersion())
		says(t, text, "The line’s stock and catch are in animals.")
		neverSays(t, text, "withheld", "(chosen)")
		says(t, textOf(t, sectionIn(build(t, s, request), Appendix)), "saved as run")
	})
	t.Run("a biased status says so on the summary's one page", func(t *testing.T) {
		if err := demo.SaveRuns(t.Context(), s, demo.Florida); err != nil {
			t.Fatal(err)
		}
		f := must(s.Fishery(t.Context(), demo.Florida))
		doc := build(t, s, Request{Fishery: f, Season: f.Season(2009)})
		status := must(sourcesOf(s).Runs.List(t.Context(), f, store.RunFilter{Method: "benchmarks"}))[0]
		ratio, _ := must(sourcesOf(s).Runs.Get(t.Context(), f, status.ID)).Result.Estimate("f_ratio")
		page := oneLine(strings.Split(reporttest.PDFText(t, pdfOf(t, doc)), "\f")[1])
		says(t, page, "assessment that is biased", english.Percent(ratio.Value)+" of its limit", "Without that allowance", "The models disagree", "Not sure")
		says(t, page, "the 3 years to 2009", "the status would be different", "If this status is right", "0,000 lb a year.")
		says(t, textOf(t, sectionIn(doc, Models)), "no allowance for its bias")
		models := textOf(t, sectionIn(doc, Models))
		says(t, models, "run with “Natural mortality M (a year)” = 0.25, 0.34 and 0.43", "Spawning biomass is put at 13,600,000.")
		if found := regexp.MustCompile(`\w+_\w+|\d,\d\d\d,\d*[1-9]`).FindString(models); found != "" {
			t.Errorf("a minister is shown %q in:\n%s", found, models)
		}
		later := textOf(t, sectionIn(build(t, s, Request{Fishery: f, Season: f.Season(2020)}), Summary))
		says(t, later, "The status of the stock in 2020-21 is not known.", "is for 2009", "biased")
		neverSays(t, later, "acceptable catch")
	})
	t.Run("an annual model is not run on a guess between two tables", func(t *testing.T) {
		f := must(s.Fishery(t.Context(), demo.Cuba))
		text := textOf(t, build(t, s, Request{Fishery: f, Season: f.Season(2001)}).Blocks)
		says(t, text, "The status of the stock is not known.", "an analyst must choose")
	})
}

func addLog(t testing.TB, s *store.Store, f *logbook.Fishery, year, day int, vessel, gear, area string, kept int) {
	date := f.Season(year).Opens.Add(day).String()
	storetest.Add(t, s, f, logbook.Logs, strings.Join([]string{date, vessel, gear, area}, "-"), logbook.RowOf("date", date, "vessel", vessel),
		logbook.RowOf("gear", gear, "area", area, "hours", "5", "kept", fmt.Sprint(kept)))
}

func TestAFisheryWithNoRecordsGetsNoStatusAndALineForEachSection(t *testing.T) {
	f := storetest.Fishery(t, "kenya")
	doc := build(t, storetest.With(t, f), Request{Fishery: f, Season: f.Season(2011)})
	says(t, textOf(t, sectionIn(doc, Summary)), "The status of the stock is not known.", "no figure for a catch limit")
	for _, s := range []Section{Landings, CatchRates, Sizes, Recreational, Depletion, Models} {
		if n := len(sectionIn(doc, s)); n != 1 {
			t.Errorf("%s has %d blocks, want one line", s, n)
		}
	}
	neverSays(t, oneLine(reporttest.PDFText(t, pdfOf(t, doc))))
}

func TestOneWeekOfLogsIsNeverTakenForAWholeSeason(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	for day := range 7 {
		addLog(t, s, f, 2010, day*30, "Marlin", "sailboat", "North", 20)
		addLog(t, s, f, 2011, day, "Marlin", "sailboat", "North", 30)
	}
	text := textOf(t, build(t, s, Request{Fishery: f, Season: f.Season(2011), AsOf: f.Season(2011).Opens.Add(6)}).Blocks)
	says(t, text, "The status of the stock is not known.", "210 animals in 2011-12 so far", "By the same day of 2010-11 the logs showed 20 animals")
	neverSays(t, text, "more than was logged", "higher in 2011-12")
	text = textOf(t, build(t, s, Request{Fishery: f, Season: f.Season(2011)}).Blocks)
	says(t, text, "It is not compared with 2010-11")
	neverSays(t, text, "more than was logged", "higher in 2011-12")
}

func TestAnOutlineOrdersSectionsAndAChosenRunThatIsStaleSaysSo(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	for week := range 5 {
		addLog(t, s, f, 2011, 7*week, "Marlin", "sailboat", "North", 100-15*week+week%2)
	}
	run := must(sourcesOf(s).Runs.Run(t.Context(), f, runs.Spec{Method: "leslie", Scope: new(analysis.OneSeason(2011))}, "analyst", nil))
	addLog(t, s, f, 2011, 1, "Tern", "sailboat", "North", 90)
	request := Request{Fishery: f, Season: f.Season(2011), Outline: Outline{
		Sections: []Section{Depletion, Fishery, Depletion, "other"}, Runs: []int64{run.ID}, Agency: "Fisheries Department",
		Advice: "Keep the season short.", Commentary: map[Section]string{Depletion: "A storm closed the reef."},
	}}
	doc := build(t, s, request)
	var headings []string
	for _, block := range doc.Blocks {
		if h, ok := block.(document.Heading); ok && !h.Minor {
			headings = append(headings, h.Text)
		}
	}
	if got, want := strings.Join(headings, "|"), "Summary|Depletion and quota decisions|The fishery and its rules"; got != want || doc.Cover.Agency != request.Outline.Agency {
		t.Errorf("sections %s, want %s; cover %+v", got, want, doc.Cover)
	}
	says(t, textOf(t, sectionIn(doc, Summary)), "Keep the season short.")
	says(t, textOf(t, sectionIn(doc, Depletion)), "A storm closed the reef.", "(run 1)", "have changed since this run was made")
	request.Outline.Runs = []int64{99}
	if _, err := gather(t, s, request); phrase.CodeOf(err) != logbook.CodeNotFound {
		t.Errorf("a run that does not exist gave %v", err)
	}
}

func BenchmarkLargestDemoReport(b *testing.B) {
	s, request := diveDemo(b)
	if err := demo.SaveRuns(b.Context(), s, demo.DiveFishery); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if err := reports.PDF(io.Discard, english, build(b, s, request)); err != nil {
			b.Fatal(err)
		}
	}
}
