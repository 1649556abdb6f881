package transfer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/words"
)

var english = words.For("en")

// office imports into a new database that holds the trap fishery, which has one gear and weighs in kilograms.
func office(t testing.TB) Importer {
	f := storetest.Fishery(t, "kenya")
	return Importer{Store: storetest.With(t, f), Fishery: f, Kind: logbook.Logs, Change: storetest.Change}
}

type failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

func open(t failer, im Importer, text string) *sheet.File {
	t.Helper()
	file, err := sheet.New("logs.csv", strings.NewReader(text), int64(len(text)), im.Wanted())
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func accept(t failer, im Importer, text string, want store.ImportCounts) *Report {
	t.Helper()
	report, err := im.ImportFile(context.Background(), open(t, im, text))
	if err != nil || report.ImportCounts != want {
		t.Fatalf("got %+v, want %+v: %v %v", report.ImportCounts, want, err, report.Errors)
	}
	return report
}

// refuse imports a file that must be refused and change nothing, and looks for want in all that is said.
func refuse(t *testing.T, im Importer, text, want string) *Report {
	t.Helper()
	before := export(t, im)
	report, err := im.ImportFile(t.Context(), open(t, im, text))
	_, said := english.Error(err)
	for _, e := range report.Errors {
		said += "\n" + english.Say(e.Phrase())
	}
	if err == nil || !strings.Contains(said, want) || report.Added != 0 || export(t, im) != before {
		t.Errorf("got %q with %d added, want a refusal with %q", said, report.Added, want)
	}
	return report
}

func export(t failer, im Importer) string {
	t.Helper()
	var out strings.Builder
	if _, err := Export(context.Background(), &out, sheet.CSV, im.Store, im.Fishery, store.Filter{Kind: im.Kind}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// holds compares some columns of what is stored, as "vessel/line/line", in any order of records.
func holds(t *testing.T, im Importer, parent, line logbook.Column, want ...string) {
	t.Helper()
	records, err := im.Store.Records(t.Context(), im.Fishery, store.Filter{Kind: im.Kind})
	var got []string
	for _, r := range records {
		text := r.Parent.Text(parent)
		if parent == logbook.ColID {
			text = r.ID
		}
		for _, l := range r.Lines {
			if text += "/"; l.Cell(line) != nil {
				text += cellText(l.Cell(line))
			}
		}
		got = append(got, text)
	}
	slices.Sort(got)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func places(r *Report) (places []string) {
	for _, e := range r.Errors {
		places = append(places, fmt.Sprint(e.Row, " ", e.Header))
	}
	return places
}

const twoLogs = "date,vessel,kept\n2011-06-15,Alba,5\n2011-06-15,Brisa,7\n15/06/2011, ALBA ,5\n"

func TestRowsThatAgreeShareARecordWhereverTheyAre(t *testing.T) {
	im := office(t)
	report := accept(t, im, twoLogs, store.ImportCounts{Added: 3})
	holds(t, im, "vessel", "kept", "Alba/5/5", "Brisa/7")
	if got := slices.Sorted(slices.Values(report.NewNames[logbook.Vessels])); !slices.Equal(got, []string{"Alba", "Brisa"}) {
		t.Errorf("new vessels: %v", got)
	}
}

func TestTheSameFileAddsNothingAndALongerCopyOnlyWhatIsNew(t *testing.T) {
	im := office(t)
	accept(t, im, twoLogs, store.ImportCounts{Added: 3})
	accept(t, im, twoLogs, store.ImportCounts{Unchanged: 3})
	report := accept(t, im, twoLogs+"\n2011-06-16,alba,1\n", store.ImportCounts{Added: 1, Unchanged: 3})
	imports, err := im.Store.Imports(t.Context(), im.Fishery)
	if err != nil || len(imports) != 3 || imports[0].Counts != report.ImportCounts || imports[0].File != "logs.csv" ||
		imports[1].Digest != imports[2].Digest || imports[0].Digest == imports[1].Digest || imports[0].Change.By != "test" {
		t.Errorf("imports: %+v, %v", imports, err)
	}
	latest, err := im.Store.Records(t.Context(), im.Fishery, store.Filter{Kind: im.Kind, NewestFirst: true, Limit: 1})
	if want := (logbook.Source{Import: imports[0].ID, Row: 6}); err != nil || latest[0].Source != want {
		t.Errorf("source: %+v, want %+v", latest[0].Source, want)
	}
}

func TestHeadersNameUnitsAndMappingsComeFirst(t *testing.T) {
	for _, c := range []struct {
		header, want, ignored string
		maps                  []Mapping
		sets                  []Setting
	}{
		{header: "WEIGHT,Crew", want: "2 kg", ignored: "Crew"},
		{header: "Weight (lbs),x", want: "2 lb", ignored: "x"},
		{header: "WeightInGrams,Kept %", want: "2 g", ignored: "Kept %"},
		{header: "Total,weight", want: "2 g", ignored: "weight", maps: []Mapping{{"total", "weight_g"}}},
		{header: "Catch (lb),x", want: "2 lb", ignored: "x", maps: []Mapping{{"Catch (lb)", "weight"}}},
		{header: "Catch (in lbs) whole,x", want: "2 lb", ignored: "x", maps: []Mapping{{"Catch (in lbs) whole", "weight"}}},
		{header: "TotalCatchLbs,x", want: "2 lb", ignored: "x", maps: []Mapping{{"TotalCatchLbs", "weight"}}},
		{header: "weightlb,x", want: "2 lb", ignored: "x", maps: []Mapping{{"weightlb", "weight"}}},
		{header: "WeightT,x", want: "2 t", ignored: "x", maps: []Mapping{{"WeightT", "weight"}}},
		{header: "CatchT,x", want: "2 kg", ignored: "x", maps: []Mapping{{"CatchT", "weight"}}},
		{header: "Catch_lb,x", want: "2 oz", ignored: "x", maps: []Mapping{{"Catch_lb", "weight_oz"}}},
		{header: "hours,x", want: "2 kg", ignored: "x", maps: []Mapping{{"hours", "weight"}}},
		{header: "weight,weight_lb", want: "3 lb", ignored: "weight", maps: []Mapping{{"weight", ""}}},
		{header: "weight,x", want: "9 oz", ignored: "weight x", sets: []Setting{{"weight_oz", "9"}}},
	} {
		im := office(t)
		im.Map, im.Set = c.maps, c.sets
		report := accept(t, im, " Date ,VESSEL,"+c.header+"\n2011-06-15,Alba,2,3\n", store.ImportCounts{Added: 1})
		holds(t, im, "vessel", "weight", "Alba/"+c.want)
		holds(t, im, "vessel", "hours", "Alba/")
		if got := strings.Join(report.Ignored, " "); got != c.ignored {
			t.Errorf("%s: ignored %q, want %q", c.header, got, c.ignored)
		}
	}
}

func TestHeadersThatCannotBeMatchedAreRefused(t *testing.T) {
	im := office(t)
	refuse(t, im, "date,boat\n", "--map 'HEADER=vessel'")
	refuse(t, im, "date,vessel,weight_kg,weight_lb\n", "Both “weight_kg” and “weight_lb”")
	refuse(t, im, "date,vessel,Weight (stone)\n", "does not name a unit")
	for want, m := range map[string]Mapping{
		"Did you mean “boat”": {"boot", "vessel"}, "Did you mean vessel": {"boat", "vesel"},
		"can be joined only": {"a+b", "kept"}, "fills the columns date and vessel": {"date+boat", "id"},
	} {
		im.Map = []Mapping{m}
		refuse(t, im, "date,boat,a,b\n", want)
	}
	im.Map = []Mapping{{"Catch_tons", "weight"}}
	refuse(t, im, "date,vessel,Catch_tons\n", "does not name a unit")
	im.Map = []Mapping{{"Catch_tons", "weight_t"}}
	accept(t, im, "date,vessel,Catch_tons\n", store.ImportCounts{})
	im.Map, im.Set = nil, []Setting{{"gear", "net"}}
	refuse(t, im, twoLogs, "The value set for gear cannot be used")
}

func TestJoinedHeadersMakeIDsThatDoNotCollide(t *testing.T) {
	im := office(t)
	im.Map = []Mapping{{"Day+Page #+Row", "id"}, {"Day", "date"}}
	accept(t, im, "Day,Page #,Row,vessel,kept\n15/6/11,1~2,3,A,1\n15/6/11,1,2~3,B,2\n2011-06-15,1,2~3,B,3\n", store.ImportCounts{Added: 3})
	holds(t, im, "id", "kept", "2011-06-15~1!~2~3/1", "2011-06-15~1~2!~3/2/3")
}

func TestRowsWithOneIDMayNotContradictEachOther(t *testing.T) {
	im := office(t)
	report := refuse(t, im, "id,date,Vessel,kept\nt1,2011-06-15,Alba,1\nt1,2011-06-15,Brisa,2\n", "row 2 has the same id and “Alba”")
	if got := places(report); !slices.Equal(got, []string{"3 Vessel"}) || report.Rejected != 2 {
		t.Errorf("errors at %v, %d rejected", got, report.Rejected)
	}
	accept(t, im, "id,date,vessel,kept,notes\nt1,2011-06-15,Alba,1,\nt1,,AL BA,2,rough\n", store.ImportCounts{Added: 2})
	holds(t, im, "notes", "kept", "rough/1/2")
}

func TestABadRowTakesItsWholeRecordWithIt(t *testing.T) {
	const text = "date,vessel,Kept\n2011-06-15,Alba,5\n2011-06-15,Brisa,7\n\n2011-06-15,Alba,five\n2011-06-15,Coral,1\n2011-06-15,Coral,6,2\n"
	im := office(t)
	report := refuse(t, im, text, "4 rows cannot be stored")
	if got := places(report); !slices.Equal(got, []string{"5 Kept", "7 "}) {
		t.Errorf("errors at %q", got)
	}
	if names, err := im.Store.Names(t.Context(), im.Fishery, logbook.Vessels); err != nil || len(names) > 0 {
		t.Errorf("a refused file registered %v, %v", names, err)
	}
	im.SkipBad = true
	accept(t, im, text, store.ImportCounts{Added: 1, Rejected: 4})
	holds(t, im, "vessel", "kept", "Brisa/7")
}

func TestARowWithNoKnownRecordIsWarnedOfAndCostsNoStoredLine(t *testing.T) {
	im := office(t)
	im.SkipBad, im.Update = true, true
	damaged := strings.Replace(twoLogs, "15/06/2011", "15/06/20111", 1)
	report := accept(t, im, damaged, store.ImportCounts{Added: 2, Rejected: 1})
	if len(report.Notes) != 1 || !strings.Contains(english.Say(report.Notes[0]), "which record row 4 belongs to") {
		t.Errorf("notes: %v", report.Notes)
	}
	accept(t, im, twoLogs, store.ImportCounts{Updated: 2, Unchanged: 1})
	accept(t, im, damaged, store.ImportCounts{Unchanged: 1, Rejected: 2})
	holds(t, im, "vessel", "kept", "Alba/5/5", "Brisa/7")
}

func TestOtherLinesAreAConflictUntilUpdated(t *testing.T) {
	im := office(t)
	accept(t, im, twoLogs, store.ImportCounts{Added: 3})
	changed := strings.Replace(twoLogs, "Brisa,7", "Brisa,8", 1)
	refuse(t, im, changed, "kept in row 3 is 8 (stored: 7)")
	refuse(t, im, twoLogs+"2011-06-15,Brisa,7\n", "row 5 is a new line")
	refuse(t, im, "date,vessel,kept\n2011-06-15,Alba,5\n", "the file lacks what is stored")
	updater := im
	updater.Update = true
	accept(t, updater, changed, store.ImportCounts{Updated: 1, Unchanged: 2})
	holds(t, im, "vessel", "kept", "Alba/5/5", "Brisa/8")
	refuse(t, im, twoLogs, "kept in row 3 is 7 (stored: 8)")
}

func TestACorrectionOrExclusionByHandOutlivesTheFile(t *testing.T) {
	const text = "id,date,vessel,kept\nt1,2011-06-15,Alba,50\nt2,2011-06-15,Brisa,7\n"
	im := office(t)
	accept(t, im, text, store.ImportCounts{Added: 2})
	corrected := logbook.Record{Kind: im.Kind, ID: "t1",
		Parent: logbook.RowOf("date", "2011-06-15", "vessel", "Alba"), Lines: []logbook.Row{logbook.RowOf("kept", "5")}}
	_, err := im.Store.ReviseRecord(t.Context(), im.Fishery, corrected, 1, im.Change)
	_, err2 := im.Store.Review(t.Context(), im.Fishery, []store.Seen{{Kind: im.Kind, ID: "t2", Version: 1}}, logbook.Excluded, im.Change)
	if err := errors.Join(err, err2); err != nil {
		t.Fatal(err)
	}
	im.Update = true
	if report := accept(t, im, text, store.ImportCounts{Unchanged: 2}); !slices.Equal(report.Corrected, []RecordAt{{2, "t1"}}) {
		t.Errorf("corrected: %v", report.Corrected)
	}
	holds(t, im, "id", "kept", "t1/5")
	if strings.Contains(export(t, im), "t2") {
		t.Error("an excluded record was exported")
	}
}

func TestADryRunCountsAndKeepsNothing(t *testing.T) {
	im := office(t)
	im.DryRun = true
	accept(t, im, twoLogs, store.ImportCounts{Added: 3})
	holds(t, im, "vessel", "kept")
	if imports, err := im.Store.Imports(t.Context(), im.Fishery); err != nil || len(imports) > 0 {
		t.Errorf("imports: %v, %v", imports, err)
	}
}

func TestFlagsAreCountedInRows(t *testing.T) {
	im := office(t)
	oneLine := "id,date,vessel,kept,traps\nt1,2011-06-15,Alba,1,2\nt1,2011-06-15,Alba,,2\n"
	if report := accept(t, im, oneLine, store.ImportCounts{Added: 2, Flagged: 1}); report.Flags[0].Row != 3 {
		t.Errorf("flags: %v", report.Flags)
	}
	accept(t, im, strings.ReplaceAll(oneLine, "t1", "copy"), store.ImportCounts{Added: 2, Flagged: 2})
}

func TestAnOpenDateOrderIsAskedAboutUnlessTheFisheryHasOne(t *testing.T) {
	const text = "Date,vessel,kept\n10/11/2011,Alba,1\n"
	im := office(t)
	if got := places(refuse(t, im, text, "Choose a date order")); !slices.Equal(got, []string{"2 Date"}) {
		t.Errorf("errors at %v", got)
	}
	im.Fishery.DateOrder = "mdy"
	accept(t, im, text, store.ImportCounts{Added: 1})
	holds(t, im, "date", "kept", "2011-10-11/1")
}

func TestNAIsANameUnlessDeclaredMissing(t *testing.T) {
	const text = "date,vessel,site,kept,traps\n2011-06-15,Alba,NA,0,NA\n"
	im := office(t)
	if report := accept(t, im, text, store.ImportCounts{Added: 1}); len(report.Notes) != 1 {
		t.Errorf("notes: %v", report.Notes)
	}
	holds(t, im, "site", "traps", "NA/")
	im = office(t)
	im.Missing = []string{"NA"}
	accept(t, im, text, store.ImportCounts{Added: 1})
	holds(t, im, "site", "kept", "/0")
}

// scattered is a file sorted by fisher, so that every record's rows are far apart.
func scattered(records, lines int) string {
	var b strings.Builder
	b.WriteString("date,vessel,fisher,traps,weight\n")
	for line := range lines {
		for record := range records {
			b.WriteString(logRow(record, line))
		}
	}
	return b.String()
}

func logRow(record, line int) string {
	return fmt.Sprintf("%s,Boat %d,F%d,%d,%d.5\n", logbook.NewDate(2011, 1, 1+record/200), record%200, line, 1+line, record%90)
}

func TestScatteredRecordsAreGatheredInBoundedMemory(t *testing.T) {
	text := scattered(50, 3)
	roomy, tight := office(t), office(t)
	accept(t, roomy, text, store.ImportCounts{Added: 150})
	for _, mostHeld := range []int{1, 10} {
		j := &job{Importer: tight, file: open(t, tight, text), today: tight.Fishery.Today(), report: &Report{}, mostHeld: mostHeld}
		if err := j.run(t.Context()); err != nil || j.report.Added+j.report.Unchanged != 150 || export(t, tight) != export(t, roomy) {
			t.Errorf("holding %d rows: %+v, %v", mostHeld, j.report.ImportCounts, err)
		}
	}
}

func TestACancelledImportKeepsNothing(t *testing.T) {
	im := office(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	im.Progress = func(done float64) {
		if done > grouped {
			cancel()
		}
	}
	if report, err := im.ImportFile(ctx, open(t, im, scattered(3000, 1))); !errors.Is(err, context.Canceled) || report.Added > 0 {
		t.Errorf("got %d added, %v", report.Added, err)
	}
	holds(t, im, "vessel", "kept")
}

func BenchmarkImport(b *testing.B) {
	const records, lines = 10_000, 5
	var text strings.Builder
	text.WriteString("date,vessel,fisher,traps,weight\n")
	for i := range records * lines {
		text.WriteString(logRow(i/lines, i%lines))
	}
	for b.Loop() {
		accept(b, office(b), text.String(), store.ImportCounts{Added: records * lines})
	}
	b.ReportMetric(float64(b.N*records*lines)/b.Elapsed().Seconds(), "rows/s")
}
