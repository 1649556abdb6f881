package transfer

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
)

func TestSpanishHeadersAndADateInPartsNeedNoMapping(t *testing.T) {
	im := office(t)
	im.Kind = logbook.Lengths
	accept(t, im, "Mes;Año;Día;Sexo;Longitud total (cm)\nnoviembre;2006;;macho;26,5\n6;2011;15;H;30\n", store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColDate, logbook.ColTotal, "2006-11/26.5 cm", "2011-06-15/30 cm")
	holds(t, im, logbook.ColDate, logbook.ColSex, "2006-11/male", "2011-06-15/female")
	im.Map = []Mapping{{"Y+M", "date"}}
	refuse(t, im, "Y,M,total\n2006,13,300", "“2006 13” is not a date")
}

func TestAColumnOfUnitsCannotContradictTheUnitThatIsRead(t *testing.T) {
	im := office(t)
	refuse(t, im, "date,vessel,weight_kg,Unit\n2011-06-15,A,5,kg\n2011-06-15,B,5,Lbs", "says lb, but this value would be read in kg")
	im.Map = []Mapping{{"Unidad de peso", ""}}
	refuse(t, im, "date,vessel,weight,Unidad de peso\n2011-06-15,A,5,onzas", "Rename its header weight_oz")
	im.Map = nil
	accept(t, im, "date,vessel,kept,weight_kg,Weight units\n2011-06-15,A,4,5,kilos\n2011-06-15,B,4,,lb\n2011-06-15,C,4,6,North", store.ImportCounts{Added: 3})
}

func TestAnAccentIsTheSameHoweverItIsEncoded(t *testing.T) {
	im := office(t)
	accept(t, im, "date,vessel,kept,area\n2011-06-15,Star,5,R\u00edo", store.ImportCounts{Added: 1})
	accept(t, im, "date,vessel,kept,area\n2011-06-15,Star,5,Ri\u0301o", store.ImportCounts{Unchanged: 1})
}

func TestAPrintedLengthFrequencyIsNotStoredAsOneAnimalARow(t *testing.T) {
	im := office(t)
	im.Kind = logbook.Lengths
	refuse(t, im, "date,80-84,85-89\n2011-06-15,4,7", "a printed length frequency")
	refuse(t, im, "date,carapace,Males,Females\n2011-06-15,80,4,7", "a printed length frequency")
}

func TestOneHeaderFillsTwoColumnsByWhatAnotherSays(t *testing.T) {
	im := office(t)
	im.Kind, im.Map = logbook.Interviews, []Mapping{{"Qty[Fate=K]", "kept"}, {"Qty[Fate=R]", "released"}}
	im.Default, im.Recode = []Setting{{"kept", "0"}}, []Recoding{{"gear", "Pots", "trap"}}
	const header = "id,date,site,time,anglers,gear,hours,Fate,Qty\n"
	const rows = "a,2011-06-15,Pier,7:00 PM,2,pots,1:30,K,2\na,2011-06-15,Pier,7:00 PM,2,pots,0:30,r,3\n" +
		"a,2011-06-15,Pier,7:00 PM,2,pots,1:30,R,1\nb,2011-06-16,Pier,8:00 AM,1,trap,1,,\n"
	refuse(t, im, header+rows, "has the same id and “1.5”")
	im.Combine = []Setting{{"hours", combineSum}}
	refuse(t, im, header+"c,2011-06-15,Pier,,1,,1,X,4", "nothing says where it goes when Fate is “X”")
	accept(t, im, header+rows, store.ImportCounts{Added: 4})
	holds(t, im, logbook.ColHours, logbook.ColKept, "1/0", "2/2/0/0")
	holds(t, im, logbook.ColTime, logbook.ColReleased, "08:00/", "19:00//3/1")
}

func TestRejectedRowsComeBackToBeCorrectedAndSentAgain(t *testing.T) {
	im := office(t)
	var rejected strings.Builder
	im.SkipBad, im.Rejects = true, &Rejects{To: &rejected, Say: english.Say}
	accept(t, im, "Fecha;vessel;traps;weight\n15/06/2011;A;1;2,5\n03/06/2011;B;1;1.234\n03/06/2011;B;five;1\n", store.ImportCounts{Added: 1, Rejected: 2})
	if got := rejected.String(); !strings.Contains(got, "as row 4.\",3,2011-06-03,B,1,1234\n") || !strings.Contains(got, "traps: “five” is not a number") {
		t.Fatal(got)
	}
	im.Rejects = nil
	accept(t, im, strings.Replace(rejected.String(), ",five,", ",5,", 1), store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColDate, logbook.ColWeight, "2011-06-03/1234 kg/1 kg", "2011-06-15/2.5 kg")
}

func TestTheGuessAndThePreviewShowWhatWillBeStored(t *testing.T) {
	im := office(t)
	const text = "Fecha,Boat,Peso (lb)\n15 junio 2011,Star,3\n"
	guess, err := im.Guess(open(t, im, text))
	if want := []Mapping{{"Fecha", "date"}, {"Boat", ""}, {"Peso (lb)", "weight_lb"}}; err == nil || !slices.Equal(guess, want) {
		t.Fatal(guess, err)
	}
	guess[1].Column, im.Map, im.DryRun = "vessel", guess, true
	preview := accept(t, im, text, store.ImportCounts{Added: 1}).Preview
	var got []string
	for i, cell := range preview.Rows[0].Cells[1:] {
		got = append(got, string(preview.Columns[i+1])+" "+cellText(cell))
	}
	if want := "date 2011-06-15, vessel Star, gear trap, species MZZ, weight 3 lb, form whole"; strings.Join(got, ", ") != want {
		t.Error(got)
	}
}

func TestEveryTemplateIsReadWithNoColumnIgnored(t *testing.T) {
	im := office(t)
	for _, im.Kind = range logbook.Kinds() {
		for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
			var out strings.Builder
			if err := Template(&out, format, im.Fishery, im.Kind, english.Say); err != nil {
				t.Fatal(err)
			}
			if report := accept(t, im, out.String(), store.ImportCounts{}); report.Ignored != nil {
				t.Errorf("%s as %s: ignored %v", im.Kind.Name, format, report.Ignored)
			}
		}
	}
}

func TestAnArchiveExplainsEveryColumnAndImportsAgain(t *testing.T) {
	im := office(t)
	accept(t, im, "date,vessel,traps,kept\n2011-06-15,Star,4,5\n", store.ImportCounts{Added: 1})
	var out bytes.Buffer
	if rows, err := Archive(t.Context(), &out, im.Store, im.Fishery, english.Say); rows != 1 || err != nil {
		t.Fatal(rows, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		text, err := fs.ReadFile(archive, name)
		if err != nil || bytes.Contains(text, []byte("⟦")) {
			t.Fatalf("%s: %v: %s", name, err, text)
		}
		return strings.TrimPrefix(string(text), "\ufeff")
	}
	dictionary := read("dictionary.csv")
	for _, member := range archive.File {
		header, _, _ := strings.Cut(read(member.Name), "\n")
		for column := range strings.SplitSeq(header, ",") {
			if strings.HasSuffix(member.Name, ".csv") && member.Name != "dictionary.csv" && !strings.Contains(dictionary, member.Name+","+column+",") {
				t.Errorf("%s %s is not explained", member.Name, column)
			}
		}
	}
	if f, err := logbook.ParseFishery([]byte(read("fishery.toml"))); err != nil || f.Code != im.Fishery.Code || !strings.Contains(read("registers.csv"), "vessels,Star") {
		t.Error("the settings or the registers are wrong", err)
	}
	accept(t, im, out.String(), store.ImportCounts{Unchanged: 1})
}

func TestACellMergedDownARecordsRowsKeepsThemOneRecord(t *testing.T) {
	merged := func(header, first []any) string {
		book, out := excelize.NewFile(), &strings.Builder{}
		err := errors.Join(book.SetSheetRow("Sheet1", "A1", &header), book.SetSheetRow("Sheet1", "A2", &first), book.SetCellValue("Sheet1", "D3", 6),
			book.MergeCell("Sheet1", "A2", "A3"), book.MergeCell("Sheet1", "B2", "B3"), book.MergeCell("Sheet1", "C2", "C3"), book.Write(out), book.Close())
		if err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	im := office(t)
	im.Kind = logbook.Surveys
	accept(t, im, merged([]any{"date", "site", "hectares", "count"}, []any{"2011-06-15", "Reef", 0.25, 5}), store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColHectares, logbook.ColCount, "0.25/5/6")

	im.Kind, im.Map = logbook.Logs, []Mapping{{"TripNo", "id"}}
	accept(t, im, merged([]any{"date", "vessel", "TripNo", "kept"}, []any{"2011-06-15", "Star", 12, 5}), store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColID, logbook.ColKept, "12/5/6")

	im.Map = nil
	accept(t, im, merged([]any{"date", "vessel", "traps", "kept"}, []any{"2011-06-16", "Star", 12, 5}), store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColDate, logbook.ColTraps, "2011-06-15//", "2011-06-16/12/")
}

func TestACardSpeltTwoWaysInOneFileLosesNoTrip(t *testing.T) {
	im := office(t)
	im.Kind, im.Update = logbook.Cards, true
	accept(t, im, "card,year,kept\nA12,2011,3\na 12,2011,4\n", store.ImportCounts{Added: 2})
	holds(t, im, logbook.ColCard, logbook.ColKept, "A12/3/4")
	const exported = "id,card,year,kept\nx,B7,2011,3\n"
	accept(t, im, exported, store.ImportCounts{Added: 1})
	refuse(t, im, exported+",B7,2011,4\n", "Earlier rows of this file, from row 2")
}

func TestTheSameFileReadAsOtherRecordsIsPointedOut(t *testing.T) {
	const text = "date,site,Beach,anglers,kept\n2011-06-15,Pier,North,2,5\n2011-06-15,Pier,North,1,?\n"
	im := office(t)
	im.Kind, im.SkipBad = logbook.Interviews, true
	warned := func(want store.ImportCounts) bool {
		return strings.Contains(fmt.Sprint(accept(t, im, text, want).Notes), "import.note.same_file")
	}
	accept(t, im, text, store.ImportCounts{Added: 1, Rejected: 1})
	if im.Missing = []string{"?"}; warned(store.ImportCounts{Added: 1, Unchanged: 1}) {
		t.Error("a row that was rejected before is taken for a second copy")
	}
	if im.Map = []Mapping{{"Beach", "area"}}; !warned(store.ImportCounts{Added: 2}) {
		t.Error("every interview was stored twice without a word")
	}
}
