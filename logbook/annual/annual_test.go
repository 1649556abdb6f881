package annual_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	_ "github.com/catchbook/catchbook/assessment/seeded"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
)

func rows(text string) (all [][]string) {
	for line := range strings.FieldsSeq(text) {
		all = append(all, strings.Split(line, ","))
	}
	return all
}

func table(t *testing.T, kind annual.Kind, unit, text string) *annual.Table {
	t.Helper()
	made := &annual.Table{Name: string(kind), Kind: kind, Unit: unit, WeightUnit: "kg", Credit: "Simulated", Rows: rows(text)}
	if problems := made.Check(); problems != nil {
		t.Fatal(problems)
	}
	return made
}

func wantRows(t *testing.T, got [][]string, want string) {
	t.Helper()
	if diff := cmp.Diff(rows(want), got); diff != "" {
		t.Error(diff)
	}
}

func TestEveryBadCellIsNamedAtOnce(t *testing.T) {
	bad := &annual.Table{Name: "a+b", Kind: annual.Landings, Rows: rows("2001,5 , 2002,-1 ,7 2001.0,6 98,NaN")}
	var got []string
	for _, p := range bad.Check() {
		got = append(got, fmt.Sprint(p.Line, p.Field))
	}
	if diff := cmp.Diff(strings.Fields("3catch 4year 5year 6year 6catch 0name 0unit 0credit"), got); diff != "" {
		t.Error(diff)
	}
}

func TestJoiningByYearKeepsGapsApartFromZero(t *testing.T) {
	parts := []*annual.Table{table(t, annual.Landings, "t", "2002,0 2001,5 2003,7"), table(t, annual.Indices, "cpue", "2000,a,9 2001,a,2 2002,b,3 2003,a,1")}
	data, notes, err := annual.Input("production", "series", annual.ParseRefs("x+y:a"), parts)
	if err != nil || notes[len(notes)-1].Key != "annual.note.no_landings" {
		t.Fatal(notes, err)
	}
	wantRows(t, data.Rows, "2001,5,2 2002,0, 2003,7,1")
	if _, _, err := annual.Input("production", "series", annual.ParseRefs("x+y"), parts); err == nil {
		t.Error("one of two indices was chosen without asking")
	}
}

func TestUnitsAreConvertedOrRefused(t *testing.T) {
	fismo := func(unit string) (*assessment.Table, error) {
		data, _, err := annual.Input("fismo", "series", nil, []*annual.Table{table(t, annual.Landings, unit, "2001,2500")})
		return data, err
	}
	data, _ := fismo("Kgs")
	wantRows(t, data.Rows, "2001,2.5")
	_, counted := fismo("numbers")
	raised := annual.CheckTogether([]*annual.Table{table(t, annual.Landings, "t", "2001,1"), table(t, annual.EffortSamples, "kg", "2001,trap,1,1")})
	pounds := table(t, annual.Biology, "", "1,2")
	pounds.WeightUnit = "lb"
	weighed := annual.CheckTogether([]*annual.Table{table(t, annual.CatchAtAge, "numbers", "2001,1,5,2"), pounds})
	for i, err := range []error{counted, raised, weighed} {
		if phrase.CodeOf(err) != annual.CodeUnits {
			t.Errorf("mixture %d: %v", i, err)
		}
	}
}

func TestASheetOfWeightsLeavesTheCatchAlone(t *testing.T) {
	catch := table(t, annual.CatchAtAge, "numbers", "2001,1,50 2001,2,30")
	if _, err := catch.Fill(&assessment.Table{Columns: []string{"year", "age", "catch"}, Rows: rows("2001,2,0.7")}, "weight"); err != nil {
		t.Fatal(err)
	}
	wantRows(t, catch.Data().Rows, "2001,1,50, 2001,2,30,0.7")
}

func TestASheetOfCatchesReplacesItsYearsAndKeepsTheirWeights(t *testing.T) {
	catch := table(t, annual.CatchAtAge, "numbers", "2000,2,7,0.6 2001,1,50,0.4 2001,2,30,0.7")
	if _, err := catch.Fill(&assessment.Table{Columns: []string{"year", "age", "catch"}, Rows: rows("2001,1,80")}, "catch"); err != nil {
		t.Fatal(err)
	}
	wantRows(t, catch.Data().Rows, "2000,2,7,0.6 2001,1,80,0.4")
}

func TestOnlyCatchAtAgeIsFilledAColumnAtATime(t *testing.T) {
	effort := table(t, annual.Effort, "hours", "2001,5")
	if _, err := effort.Fill(&assessment.Table{Columns: []string{"year", "effort"}, Rows: rows("2001,6")}, "catch"); phrase.CodeOf(err) != logbook.CodeInvalid {
		t.Errorf("got %v", err)
	}
}

func TestIndicesMayHaveAColumnEach(t *testing.T) {
	indices := table(t, annual.Indices, "cpue", "")
	if _, err := indices.Fill(&assessment.Table{Columns: []string{"year", "traps", "dives"}, Rows: rows("2001,1, 2002,2,0")}, ""); err != nil {
		t.Fatal(err)
	}
	wantRows(t, indices.Data().Rows, "2001,traps,1 2002,traps,2 2002,dives,0")
}

func TestAnOfferNeverChangesAFigureUnasked(t *testing.T) {
	years := rapid.Custom(func(t *rapid.T) (all [][]string) {
		for _, year := range rapid.SliceOfDistinct(rapid.IntRange(2000, 2008), rapid.ID).Draw(t, "years") {
			all = append(all, []string{strconv.Itoa(year), rapid.SampledFrom([]string{"", "0", "1", "2"}).Draw(t, "catch")})
		}
		return all
	})
	rapid.Check(t, func(t *rapid.T) {
		was, offer := &annual.Table{Kind: annual.Landings, Rows: years.Draw(t, "held")}, annual.Offer{Rows: years.Draw(t, "offered")}
		now := was.Clone()
		now.Take(offer, nil)
		shown, _ := was.Plan(offer)
		made := annual.Differences(was, now)
		for _, d := range made {
			if d.Was != "" {
				t.Fatalf("%+v was overwritten", d)
			}
		}
		if len(made) != len(shown) {
			t.Fatalf("%v was shown, and %v done", shown, made)
		}
	})
}

func TestAYearsCatchAtAgeIsReplacedWholeSoThatNoPlusGroupIsCountedTwice(t *testing.T) {
	catch := table(t, annual.CatchAtAge, "numbers", "2001,1,50 2001,2,30 2001,3,20 2002,3,9")
	offer := annual.Offer{Run: 2, Rows: [][]string{catch.Row("2001", "1", "50"), catch.Row("2001", "2", "50")}}
	if err := catch.TakeWhole(offer, true); err != nil {
		t.Fatal(err)
	}
	wantRows(t, catch.Data().Rows, "2001,1,50 2001,2,50 2002,3,9")
	offer.Rows = offer.Rows[:1]
	if err := catch.TakeWhole(offer, false); phrase.CodeOf(err) != logbook.CodeConflict {
		t.Errorf("an age was dropped unasked: %v", err)
	}
}
