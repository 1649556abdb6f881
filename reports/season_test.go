package reports_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/reporttest"
	"github.com/catchbook/catchbook/reports/words"
)

// fleet is a dive fishery whose season opens on 15 June 2011. Its rule expects
// about 3.3 animals an hour at first, and opens with a quota of 26,110.
type fleet struct {
	t       *testing.T
	store   *store.Store
	fishery *logbook.Fishery
	logs    int
}

func seasonDay(n int) logbook.Date { return logbook.NewDate(2011, 6, 14).Add(n) }

// fish logs 40 hours a day for a vessel, with a catch that falls by 1% a day.
func (f *fleet) fish(vessel string, first, last int, kept float64) {
	f.t.Helper()
	err := f.store.Batch(f.t.Context(), f.fishery, storetest.Change, func(b *store.Batch) error {
		for day := first; day <= last; day++ {
			f.logs++
			catch := fmt.Sprint(int(kept*(1-0.01*float64(day-first))) + day%3)
			r := logbook.Record{
				Kind: logbook.Logs, ID: fmt.Sprint(f.logs), Parent: logbook.RowOf("date", seasonDay(day).String(), "vessel", vessel),
				Lines: []logbook.Row{
					logbook.RowOf("fisher", "A", "gear", "sailboat", "hours", "20", "kept", catch, "weight", catch),
					logbook.RowOf("fisher", "B", "gear", "sailboat", "hours", "20", "kept", "0"),
				},
			}
			if err := r.Check(f.fishery, f.fishery.Today()).Err(); err != nil {
				return err
			}
			if _, _, err := b.Add(r, logbook.Source{}); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fleet) log(day int, line ...string) {
	f.logs++
	storetest.Add(f.t, f.store, f.fishery, logbook.Logs, fmt.Sprint(f.logs),
		logbook.RowOf("date", seasonDay(day).String(), "vessel", "Marlin"), logbook.RowOf(line...))
}

func (f *fleet) decide(day int, action logbook.Action, quota float64, why string) {
	f.t.Helper()
	d := logbook.Decision{Season: 2011, Action: action, Date: seasonDay(day), Quota: quota, Change: logbook.Change{By: "manager", Why: why}}
	if _, err := analysis.New(f.store).Decide(f.t.Context(), f.fishery, d, d.Date); err != nil {
		f.t.Fatal(err)
	}
}

func (f *fleet) status(day int) *analysis.Status {
	f.t.Helper()
	s, err := analysis.New(f.store).Status(f.t.Context(), f.fishery, f.fishery.Season(2011), seasonDay(day))
	if err != nil {
		f.t.Fatal(err)
	}
	return s
}

func (f *fleet) plainQuota(quota float64) { f.fishery.Rule, f.fishery.Quota = nil, &quota }

var seasonStates = []struct {
	name string
	day  int
	set  func(*fleet)
	lead string
	says []string
}{
	{"not open", -5, func(*fleet) {}, "No action is needed: the 2011-12 season does not open until 15 June 2011.", []string{"26,110 animals"}},
	{"no logs", 20, func(*fleet) {}, "It is not known whether action is needed", []string{"A checkpoint could not be judged"}},
	{"first day", 1, func(f *fleet) { f.fish("Marlin", 1, 1, 130) }, "No action is needed: 0.5% of the quota", []string{"end of week 2, on 28 June 2011"}},
	{"normal", 30, func(f *fleet) { f.fish("Marlin", 1, 30, 135) }, "No action is needed", []string{"within the trigger band", "stock on opening day", "No vessel has gone quiet", "no estimate of the current stock"}},
	{"low with a quiet vessel", 30, func(f *fleet) {
		f.fish("Marlin", 1, 30, 80)
		f.fish("Tarpon", 1, 10, 80)
		f.fish("Snook", -364, -300, 120)
	}, "Action is needed: the rule advises cutting the quota from 26,110 to", []string{"below the trigger", "Logs may be missing", "Tarpon", "Snook", "2010-11"}},
	{"high", 14, func(f *fleet) { f.fish("Marlin", 1, 14, 300) }, "Action is needed: the rule advises raising the quota from 26,110 to 39,166 animals.", []string{"only just fallen due"}},
	{"answered", 20, func(f *fleet) {
		f.fish("Marlin", 1, 20, 80)
		f.decide(16, logbook.SetQuota, 20000, "Weather kept the divers inshore.")
	}, "No action is needed", []string{"answered with a quota of 20,000", "Weather kept"}},
	{"moved", 20, func(f *fleet) {
		f.fish("Marlin", 1, 20, 80)
		f.decide(16, logbook.SetQuota, 20000, "Weather.")
		f.fish("Tarpon", 1, 20, 100)
	}, "Action is needed: the rule advises cutting the quota from 20,000", []string{"have changed since"}},
	{"soon", 10, func(f *fleet) { f.plainQuota(1200); f.fish("Marlin", 1, 10, 100) }, "Action will soon be needed: the quota is forecast to be reached on 27 June 2011.", nil},
	{"reached", 10, func(f *fleet) { f.plainQuota(900); f.fish("Marlin", 1, 10, 100) }, "Action is needed: the quota of 900 animals has been reached", []string{"65 over"}},
	{"closed", 12, func(f *fleet) {
		f.plainQuota(900)
		f.fish("Marlin", 1, 11, 100)
		f.decide(11, logbook.Close, 0, "The quota is reached.")
	}, "No action is needed: the fishery has been closed since 25 June 2011.", []string{"while the fishery was closed"}},
	{"a quota of nothing", 3, func(f *fleet) { f.plainQuota(0) }, "Action is needed: the quota of 0 animals", nil},
	{"ended", 260, func(f *fleet) { f.fish("Marlin", 1, 90, 135); f.log(250, "kept", "7") }, "No action is needed: the 2011-12 season ended on 14 February 2012.", []string{"One log with 7 animals is dated after"}},
	{"no quota, by weight, in ten days", 35, func(f *fleet) {
		f.fishery.Rule, f.fishery.CatchIn, f.fishery.PeriodDays = nil, logbook.InWeight, 10
		f.fish("Marlin", 1, 35, 100)
	}, "No action is needed: this season has no quota", []string{"lb an hour", "period 4 runs until"}},
	{"catch that cannot be counted", 3, func(f *fleet) { f.log(2, "gear", "sailboat", "weight", "40") }, "It is not known whether action is needed: no log gives", []string{"cannot be counted", "at most"}},
	{"some catch that cannot be counted", 20, func(f *fleet) {
		f.fish("Marlin", 1, 14, 135)
		f.log(16, "gear", "sailboat", "weight", "40", "form", "tail")
		f.log(16, "gear", "skiff", "kept", "4")
	}, "No action is needed on what is known", []string{"may be higher", "None of the catch of week 3"}},
	{"stock known", 84, func(f *fleet) { f.fishery.Rule.Checkpoints = []int{2}; f.fish("Marlin", 1, 84, 135) }, "No action is needed", []string{
		"Stock on 6 Sep 2011", "F to date, as a yearly rate", "80% interval", "Chance that F is over the target", "summed over the season so far",
	}},
	{"everything at once", 71, func(f *fleet) {
		f.fishery.Rule.Checkpoints = []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
		for year := range 3 {
			f.fish("Snook", -364-365*year, -330-365*year, 120)
		}
		f.fish("Marlin", 1, 71, 80)
		f.fish("Tarpon", 1, 10, 80)
		for _, line := range [][]string{{"kept", "3"}, {"gear", "sailboat"}, {"gear", "sailboat", "weight", "3"}, {"gear", "sailboat", "weight", "3", "form", "tail"}, nil} {
			f.log(3, line...)
		}
		f.log(-3, "kept", "3")
		for day := 20; day < 30; day++ {
			f.decide(day, []logbook.Action{logbook.Close, logbook.Reopen}[day%2], 0, strings.Repeat("A long reason. ", 100))
		}
	}, "Action is needed", nil},
}

// With CATCHBOOK_SCREENSHOTS set, each state's bulletin is saved in that folder.
func TestEveryStateOfASeasonIsAnsweredFirstAndFitsTwoPages(t *testing.T) {
	p := words.For("en")
	for _, state := range seasonStates {
		t.Run(state.name, func(t *testing.T) {
			f := &fleet{t: t, fishery: storetest.Fishery(t, "glovers")}
			f.store = storetest.With(t, f.fishery)
			state.set(f)
			s := f.status(state.day)
			doc := reports.SeasonDocument(p, s)
			if lead := doc.Blocks[0].(document.Lead).Text; !strings.HasPrefix(lead, state.lead) || strings.HasPrefix(lead, "Action is needed") != s.ActionNeeded() {
				t.Errorf("the lead is %q, and action needed is %v", lead, s.ActionNeeded())
			}
			text := strings.Join(strings.Fields(asText(t, doc)), " ")
			mustSay(t, text, state.says...)
			mustNotSay(t, text+asHTML(t, doc.Blocks...), "⟦", "NaN", "– animals", "of –", "_period")
			if s.PeriodDays != 7 {
				mustNotSay(t, strings.ToLower(asHTML(t, doc.Blocks...)), "week")
			}
			checkBulletin(t, state.name, asPDF(t, reports.Bulletin(p, s)))
			spanish := words.For("es")
			var pdf bytes.Buffer
			if err := reports.PDF(&pdf, spanish, reports.Bulletin(spanish, s)); err != nil {
				t.Fatal(err)
			}
			mustNotSay(t, reporttest.PDFText(t, pdf.Bytes()), "Página 3", "⟦")
			checkRoundTrip(t, s, doc)
		})
	}
}

func checkBulletin(t *testing.T, name string, pdf []byte) {
	t.Helper()
	if folder := os.Getenv("CATCHBOOK_SCREENSHOTS"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, "bulletin "+name+".pdf"), pdf, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	text := reporttest.PDFText(t, pdf)
	if pages := strings.Count(text, "\f"); pages > 2 {
		t.Errorf("the bulletin has %d pages", pages)
	}
	mustNotSay(t, text, "Marlin", "Tarpon", "Snook", "⟦")
}

// checkRoundTrip holds the page of a stored status against the original's.
func checkRoundTrip(t *testing.T, s *analysis.Status, want document.Document) {
	t.Helper()
	var stored bytes.Buffer
	var again analysis.Status
	if err := json.NewEncoder(&stored).Encode(s); err != nil {
		t.Fatal(err)
	}
	if err := json.NewDecoder(&stored).Decode(&again); err != nil {
		t.Fatal(err)
	}
	if asHTML(t, reports.SeasonDocument(words.For("en"), &again).Blocks...) != asHTML(t, want.Blocks...) {
		t.Error("the page changed on its way through JSON")
	}
}

func mustNotSay(t *testing.T, text string, unwanted ...string) {
	t.Helper()
	for _, part := range unwanted {
		if at := strings.Index(text, part); at >= 0 {
			t.Errorf("found %q in %q", part, text[max(0, at-60):min(len(text), at+60)])
		}
	}
}

func TestThePublicBulletinOfADailyFisheryFitsTwoPages(t *testing.T) {
	f := &fleet{t: t, fishery: storetest.Fishery(t, "glovers")}
	f.fishery.PeriodDays, f.fishery.Rule = 1, nil
	f.store = storetest.With(t, f.fishery)
	for _, vessel := range []string{"Marlin", "Tern", "Tarpon"} {
		f.fish(vessel, 1, 90, 100)
	}
	status, err := analysis.New(f.store).PublicStatus(t.Context(), f.fishery, f.fishery.Season(2011), seasonDay(100))
	if err != nil {
		t.Fatal(err)
	}
	var pdf bytes.Buffer
	if err := reports.PDF(&pdf, inEnglish, reports.PublicBulletin(inEnglish, status)); err != nil {
		t.Fatal(err)
	}
	if text := reporttest.PDFText(t, pdf.Bytes()); strings.Count(text, "\f") > 2 || !strings.Contains(text, "the latest 36 of 90 rows") {
		t.Errorf("the bulletin reads:\n%s", text)
	}
}
