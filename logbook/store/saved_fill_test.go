package store_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"log/slog"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/transfer"
	"github.com/catchbook/catchbook/logbook/uploads"
	"github.com/catchbook/catchbook/logbook/yearbook"
	report "github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/press"
	"github.com/catchbook/catchbook/reports/words"
)

const savedPassword = "correct horse battery"

var english = words.For("en")

// office works on one fishery through the code that commands and pages call.
type office struct {
	t       *testing.T
	ctx     context.Context
	s       *store.Store
	f       *logbook.Fishery
	analyst *analysis.Analyst
	book    *runs.Book
	planner *planning.Planner
	press   *press.Press
	// token is the secret of the fisher's API token.
	token string
}

func newOffice(t *testing.T, s *store.Store) *office {
	o := &office{t: t, ctx: t.Context(), s: s, f: sure(s.Fishery(t.Context(), "glovers")), analyst: analysis.New(s)}
	o.book = runs.New(s, o.analyst)
	o.planner, o.press = planning.New(s, o.analyst, o.book), press.New(yearbook.Sources{Store: s, Analyst: o.analyst, Runs: o.book})
	return o
}

func by(who, why string) logbook.Change {
	return logbook.Change{By: who, Why: why, At: time.Date(2012, time.March, 5, 15, 4, 5, 0, time.UTC)}
}

func filledBy(t *testing.T, steps ...func(*office)) *office {
	o := newOffice(t, storetest.With(t, storetest.Fishery(t, "glovers")))
	for _, fill := range steps {
		fill(o)
		o.f = sure(o.s.Fishery(o.ctx, o.f.Code))
	}
	return o
}

// populated returns a database with something of everything in it.
func populated(t *testing.T) *office {
	return filledBy(t, (*office).addUsers, (*office).addRecords, (*office).addUndoneImport, (*office).review, (*office).manage,
		(*office).addSampling, (*office).assess, (*office).plan, (*office).issueReport, (*office).lock, (*office).indexForSearch)
}

func (o *office) lock() {
	surely(o.s.SetLock(o.ctx, o.f.Code, 2010, true, by("manager", "Nothing to add")))
	surely(o.s.SetLock(o.ctx, o.f.Code, 2010, false, by("manager", "Logs were found")))
	surely(o.s.SetLock(o.ctx, o.f.Code, 2011, true, by("manager", "Reported")))
}

func (o *office) indexForSearch() {
	for sure(o.s.IndexForSearch(o.ctx)) {
	}
}

func (o *office) addUsers() {
	change := by("admin", "")
	surely(o.s.AddUser(o.ctx, &logbook.User{Name: "admin", Role: logbook.Admin}, savedPassword, change))
	for _, u := range []*logbook.User{
		{Name: "fisher", Role: logbook.Fisher, Vessel: "Niña", Fisheries: []string{o.f.Code}, Language: "es"},
		{Name: "sampler", Role: logbook.Sampler},
		{Name: "viewer", Role: logbook.Viewer, Disabled: true},
	} {
		surely(o.s.AddDemoUser(o.ctx, u, change))
	}
	o.token = sure(o.s.AddCredential(o.ctx, store.Token, "fisher", "phone", change))
}

func (o *office) addRecords() {
	for _, kind := range logbook.Kinds() {
		importer := transfer.Importer{Store: o.s, Fishery: o.f, Kind: kind, Change: by("sampler", "From paper")}
		if report, err := importer.Import(o.ctx, storetest.Path(o.t, "databases/source/sim-"+kind.Name+".csv")); err != nil {
			o.t.Fatalf("%s: %v: %+v", kind.Name, err, report)
		}
	}
	who, upload := o.upload()
	upload.Check(who, uploads.Choices{
		Columns: []transfer.Mapping{{Header: "Boat", Column: "vessel"}, {Header: "Catch", Column: "weight_g"}},
		Set:     []transfer.Setting{{Column: "gear", Value: "skiff"}}, Missing: []string{"-99"}, DateOrder: sheet.DayFirst,
	})
	surely(upload.Commit(who, upload.Wait(o.ctx, time.Minute).Round, false, "From the co-op"))
	surely(upload.Wait(o.ctx, time.Minute).Err)
}

// upload sends a file whose headers need mapping, as the web does, and waits for its first check.
func (o *office) upload() (uploads.Actor, *uploads.Upload) {
	desk := uploads.NewDesk(o.s, slog.Default())
	o.t.Cleanup(desk.Close)
	who := uploads.Actor{User: sure(o.s.User(o.ctx, "sampler")), Fishery: o.f, Say: english.Say}
	text := sure(os.ReadFile(storetest.Path(o.t, "databases/source/sim-upload.csv")))
	upload := sure(desk.Receive(who, logbook.Logs, "sim-upload.csv", bytes.NewReader(text)))
	upload.Wait(o.ctx, time.Minute)
	return who, upload
}

// importBlankCards imports that many cards of a year, numbered from 1.
func (o *office) importBlankCards(year, count int) *transfer.Report {
	var text strings.Builder
	text.WriteString("card,year\n")
	for card := range count {
		fmt.Fprintf(&text, "%d,%d\n", card+1, year)
	}
	importer := transfer.Importer{Store: o.s, Fishery: o.f, Kind: logbook.Cards, Change: by("sampler", "")}
	file := sure(sheet.New("sim-blank-cards.csv", strings.NewReader(text.String()), int64(text.Len()), importer.Wanted()))
	defer file.Close()
	return sure(importer.ImportFile(o.ctx, file))
}

// addUndoneImport also leaves enough versions for the search index to be begun.
func (o *office) addUndoneImport() {
	sure(o.s.UndoImport(o.ctx, o.f, o.importBlankCards(2009, 125).Import, by("manager", "The wrong year"), false))
}

func (o *office) review() {
	corrected := sure(o.s.Record(o.ctx, o.f, logbook.Logs, "L3")).Record
	corrected.Lines = []logbook.Row{logbook.RowOf("fisher", "Diver 3", "gear", "sailboat", "hours", "12", "kept", "78")}
	sure(o.s.ReviseRecord(o.ctx, o.f, corrected, 1, by("sampler", "Misread")))
	sure(o.s.Review(o.ctx, o.f, []store.Seen{{Kind: logbook.Logs, ID: "L7", Version: 1}}, logbook.Excluded, by("manager", "Not believable")))
	sure(o.s.Review(o.ctx, o.f, []store.Seen{{Kind: logbook.Logs, ID: "L8", Version: 1}}, logbook.Returned, by("manager", "Check the date")))
	sure(o.s.Review(o.ctx, o.f, []store.Seen{{Kind: logbook.Lengths, ID: "M1", Version: 1}}, logbook.Confirmed, by("manager", "")))
	sure(o.s.Rename(o.ctx, o.f, logbook.Vessels, "Boat C", "Cormorant", false, by("manager", "Its painted name")))
}

func (o *office) manage() {
	surely(o.s.EditFishery(o.ctx, o.f.Code, by("admin", "Every setting"), func(f *logbook.Fishery) error {
		f.Name, f.DateOrder = "Reef (simulated)", "dmy"
		f.Limits = logbook.Limits{MinCarapaceMM: 76, MaxCarapaceMM: 160, Bag: 100, ProtectBerried: true, ClosedAreas: []string{"Reserve"}}
		f.Biology.MatL50, f.Biology.MatL95, f.Biology.BaitMortality = new(81.0), new(95.0), new(0.1)
		f.Gears[1].BagExempt, f.Targets[0].Gear, f.Targets[0].AllYear = true, "skiff", true
		f.Seasons = map[string]logbook.SeasonSettings{"2010": {Opens: "07-01", Closes: "2011-01-31", Quota: new(18000.0)}}
		return nil
	}))
	for _, d := range []logbook.Decision{
		{Action: logbook.SetQuota, Date: logbook.NewDate(2011, 7, 1), Quota: 21500.5, Figures: []byte(`{"catch":289}`), Change: by("manager", "Low catch rates")},
		{Action: logbook.Close, Date: logbook.NewDate(2011, 12, 1), Change: by("manager", "Storm damage")},
	} {
		d.Season = 2011
		sure(o.s.AddDecision(o.ctx, o.f, d))
	}
}

func (o *office) addSampling() {
	for _, typed := range []struct {
		kind          *logbook.Kind
		stratum, size string
	}{{logbook.Cards, "", "500"}, {logbook.Cards, "", "480"}, {logbook.Shifts, "weekend", "140"}, {logbook.Shifts, "night", "9"}, {logbook.Shifts, "night", ""}} {
		frame, problems := logbook.ParseFrame(o.f, typed.kind, "2011", typed.stratum, typed.size)
		surely(problems.Err())
		frame.Change = by("manager", "Counted")
		sure(o.s.SetFrame(o.ctx, o.f, frame))
	}
	for _, month := range []time.Month{time.July, time.August} {
		first := logbook.NewDate(2011, month, 1)
		sure(o.s.DrawSchedule(o.ctx, o.f, schedule.Plan{
			First: first, Last: first.Add(13), Holidays: []logbook.Date{first.Add(3)}, WeekdayShifts: 2, WeekendShifts: 2, Seed: 7,
			Sites: []schedule.Site{{Name: "Pier", Priority: 2}, {Name: "Middle Caye", Priority: 1}}, Times: []schedule.Span{{Start: "20:00", End: "02:00"}},
		}, by("manager", "")))
	}
	sure(o.analyst.WithdrawSchedule(o.ctx, o.f, "2", true, by("manager", "No boat")))
}

func (o *office) assess() {
	spec := runs.Spec{Method: "leslie", Name: "Early weeks", Scope: &analysis.Scope{From: 2011, To: 2011}, Options: map[string]string{"last_period": "5"}}
	if run := sure(o.book.Run(o.ctx, o.f, spec, "manager", func(float64) {})); run.State != runs.Done {
		o.t.Fatalf("the run is %s", run.State)
	}
	table := &annual.Table{Name: "Landings", Kind: annual.Landings, Unit: "t", Credit: "Simulated", Rows: [][]string{{"2008", "12.5"}, {"2009", ""}}}
	sure(o.s.PutAnnualTable(o.ctx, o.f, table, by("manager", "")))
	table.Rows = append(table.Rows, []string{"2010", "0"})
	sure(o.s.PutAnnualTable(o.ctx, o.f, table, by("manager", "Another year")))
}

func (o *office) plan() {
	season, choices := planning.NextSeason(o.f), planning.Choices{planning.Abundance: "48000", planning.Q: "0.00005", planning.F: "0.6"}
	consent := planning.Consent{Seen: sure(o.planner.Draft(o.ctx, o.f, season, choices)).Digest, Change: by("manager", "Agreed")}
	surely(o.planner.Adopt(o.ctx, o.f, season, choices, consent, english.Say))
}

func (o *office) issueReport() {
	var picture bytes.Buffer
	surely(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 8, 8))))
	surely(o.press.Save(o.ctx, o.f, 2011, press.Setup{Logo: sure(o.press.KeepLogo(o.ctx, o.f, picture.Bytes())), Outline: report.Outline{
		Sections: []report.Section{report.Fishery}, Runs: []int64{1}, Commentary: map[report.Section]string{report.Fishery: "All of it is simulated."},
		Advice: "Keep the rule.", Agency: "A simulated department", Paper: document.Letter,
	}}, by("manager", "")))
	proof := sure(o.press.Proof(o.ctx, press.Order{Fishery: o.f, Season: o.f.Season(2011), AsOf: logbook.NewDate(2012, 3, 5)}))
	sure(o.press.Issue(o.ctx, proof, 0, by("manager", "")))
}
