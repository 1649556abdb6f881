package sheet_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/reports/words"
)

var (
	atAge = assessment.TableSpec{Name: "catch", Columns: []assessment.Column{
		{Name: "year", Type: assessment.Integer}, {Name: "age", Type: assessment.Integer}, {Name: "catch", Type: assessment.Number},
	}}
	atLength = assessment.TableSpec{Name: "lengths", Columns: []assessment.Column{
		{Name: "length", Type: assessment.Number}, {Name: "number", Type: assessment.Number},
		{Name: "year", Type: assessment.Integer}, {Name: "sex", Type: assessment.Text}, {Name: "berried", Type: assessment.Boolean},
	}}
	specs = []assessment.TableSpec{atAge, atLength}
)

// told gives a table as "header/row/row" followed by its notes, or else the refusal.
func told(data []byte, spec assessment.TableSpec, options sheet.TableOptions) string {
	english := words.For("en")
	table, notes, err := sheet.ReadUploadedTable("f", bytes.NewReader(data), int64(len(data)), spec, options)
	if err != nil {
		_, message := english.Error(err)
		return message
	}
	text := strings.Join(table.Columns, ",")
	for _, row := range table.Rows {
		text += "/" + strings.Join(row, ",")
	}
	text += "."
	for _, note := range notes {
		text += " " + english.Say(note)
	}
	return text
}

func tells(t *testing.T, spec assessment.TableSpec, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		if got := told([]byte(text), spec, sheet.TableOptions{}); !strings.Contains(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestCatchAtAgeIsReadAsItIsPrinted(t *testing.T) {
	const long = "year,age,catch/2001,1,5/2001,2,6/2002,1,7/2002,2,8."
	tells(t, atAge, map[string]string{
		"Year,1,2+\n2001,5,6\n2002,7,8":                                              long,
		"Table 3\nAño;Edad 1;Edad 2;Total\n2001;5;6;11\n2002;7;8;15\nTotal;12;14;26": long,
		"Year\\Age,1,2\n2001,5,6\n2002,7,8":                                          long,
		",a1,a2\n2001,5,6\n2002,7,8":                                                 long,
		"Year,Age,\n,1,2\n2001,5,6\n2002,7,8":                                        long,
		",Age,\nYear,1,2\n2001,5,6\n2002,7,8":                                        long,
		"year,age,catch\n2001,1,5\n2001,2+,6\n2002,1,7\n2002,2+,8":                   long + " f: The plus group 2+ was read as 2.",
		"Age,2001/02,2002/03\n1,5,\n2+,6,8":                                          "age,year,catch/1,2001,5/1,2002,/2,2001,6/2,2002,8.",
		"Season,Age 1,Age 2\n2001/02,5,6\n2002/03,7,8":                               long,
		"year,1+,2\n2001,5,6":                                                        "Only the last may be a plus group",
		"year,1,2,3 (est.)\n2001,5,6,7":                                              "its header “3 (est.)”",
		"year,1,2,2\n2001,5,6,7":                                                     "its header “2” is repeated",
	})
}

func TestLengthFrequenciesAreReadAsTheyArePrinted(t *testing.T) {
	tells(t, atLength, map[string]string{
		"Talla (mm),2001,2002\n80,1,-\n85,,3":      "length,year,number/80,2001,1/85,2002,3.",
		"length,Machos,Hembras,Total\n80,1,2,3":    "length,sex,number/80,male,1/80,female,2.",
		"year,80-84,85-89,90+\n2001,1,2,3":         "year,length,number/2001,82.5,1/2001,87.5,2/2001,92.5,3.",
		"length;number\n80-85;1,5\n85-90;2":        "length,number/82.5,1.5/87.5,2.",
		"length,number\n8.0-8.4,1\n8.5-8.9,2":      "length,number/8.25,1/8.75,2.",
		"length,number\n20-21,1\n22-23,2\n24-25,3": "length,number/21,1/23,2/25,3.",
		"length,number\n20-21,1\n22-23,2":          "length,number/20.5,1/22.5,2.",
		"length,sexo,berried\n80,M,no\n81,H,sí":    "length,sex,berried/80,male,false/81,female,true.",
		"length,sex\n80,M\n81,male\n82,F\n83,NA":   "length,sex/80,male/81,male/82,female/83,.",
		"length,sex\n80,m\n82,f":                   "length,sex/80,m/82,f.",
		"length (mm),length (cm)\n80,8":            "Both “length (mm)” and “length (cm)”",
		"length_cm,length,number (%)\n8,80,100":    "length_cm,length,number_percent/8,80,100.",
	})
}

func TestAHeaderThatAnOptionNamesKeepsItsName(t *testing.T) {
	got := told([]byte("length_mm,sex\n80,F"), atLength, sheet.TableOptions{MethodOptions: map[string]string{"x": "length_mm", "sex": "female"}})
	if got != "length_mm,sex/80,female." {
		t.Error(got)
	}
}

func TestLabelsThatLookAlikeAreJoinedOrPointedOut(t *testing.T) {
	tells(t, spec, map[string]string{
		"name,catch\nIne\u0301s,1":   "name,catch/In\u00e9s,1.",
		"name,catch\nreef,1\nREEF,2": "“reef” and “REEF” in the column “name” count as different",
	})
}

func TestTotalsAreToldFromData(t *testing.T) {
	tells(t, spec, map[string]string{
		"day,catch\n2011-06-15,1\nSubtotal,1\n2011-06-16,2\nTOTAL:,99": "day,catch/2011-06-15,1/2011-06-16,2. f: 2 rows were taken for totals",
		"name,catch\na,1\na,2\na Total,3":                              "name,catch/a,1/a,2. f: Row 4 was taken for totals",
		"name,catch\na,1\nb,2\nc,3\n,6":                                "name,catch/a,1/b,2/c,3. f: Row 5 was taken for totals",
		"name,catch\na,1\nb,2\ntotal,9":                                "name,catch/a,1/b,2/total,9. f: Row 4 is labelled as a total",
		"name,day,catch\na,2011-06-15,1\nTotal,2011-06-16,1":           "/Total,2011-06-16,1.",

		"day,name,catch\n2011-06-15,a,1\n2011-06-15,b,2\n2011-06-15,Total,3\n2011-06-16,a,0\n2011-06-16,TOTAL:,0": "catch/2011-06-15,a,1/2011-06-15,b,2/2011-06-16,a,0. f: 2 rows were",
		"soak_days,name,catch\n7,a,1\n7,b,2\n7,Subtotal,3":                                                        "catch/7,a,1/7,b,2. f: Row 4 was taken for totals",
		"day,name,catch\n2011-06-15,a,1\n2011-06-15,a Total,1":                                                    "catch/2011-06-15,a,1. f: Row 3 was taken for totals",
		"day,name,catch\n2011-06-15,a,1\n2011-06-15,total,9":                                                      "/2011-06-15,total,9. f: Row 3 is labelled as a total",
		"day,name,catch\n2011-06-15,a,1\n2011-06-16,total,1":                                                      "/2011-06-16,total,1.",
		"day,name,catch\n2011-06-15,total,1\n2011-06-15,total,1":                                                  "/2011-06-15,total,1/2011-06-15,total,1.",
		"day,name,catch\n2011-06-15,a,1\n2011-06-15,Veda total,1":                                                 "/2011-06-15,Veda total,1.",
	})
}

func TestDatesTimesAndDurationsAreReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range []struct {
		kind        sheet.Type
		cells, want string
	}{
		{sheet.Date, "15-Jun-2011|15-jun-11|15 junio 2011|15 de junio de 2011|June 15th, 2011|Wed, 15 Jun 2011 07:00|2011-Jun-15|40709|40709.75", "2011-06-15"},
		{sheet.Date, "2006-11|11/2006|Nov 2006|noviembre de 2006|2006 November", "2006-11"},
		{sheet.Date, "Nov-06|2011|31 June 2011|summer 2011", ""},
		{sheet.Time, "7:00 AM|07:00:00|7 am|7:00 a. m.|0700|7h00|07:00:00.000-06:00|2011-06-15T07:00:00Z|6/15/11 7:00|0.291667", "07:00"},
		{sheet.Time, "12:05 AM|0:05", "00:05"},
		{sheet.Time, "12:05 PM|12:05", "12:05"},
		{sheet.Time, "7:30pm|19:30", "19:30"},
		{sheet.Time, "7|7.30|0.30|13:00 AM|7:61|25:00", ""},
		{sheet.Duration, "1:30|01:30:00|1h30|1 h 30 min|90 min|1.5", "1.5"},
		{sheet.Duration, "1:75|1:30 PM", ""},
	} {
		for cell := range strings.SplitSeq(c.cells, "|") {
			text := "a\tb\n" + cell
			file, err := sheet.New("f", strings.NewReader(text), int64(len(text)), sheet.Wanted{Known: func(h string) bool { return len(h) == 1 && h > "9" }})
			if err != nil {
				t.Fatal(err)
			}
			want := c.want
			if want == "" { // it is left for the checks to refuse
				want = cell
			}
			if got, _ := file.Formats(sheet.Options{}).Plain(sheet.Row{Cells: []string{cell}}, 0, c.kind); got != want {
				t.Errorf("%q: got %q, want %q", cell, got, want)
			}
		}
	}
}

func BenchmarkReadTable(b *testing.B) {
	data := []byte("name,day,catch,soak_days,other\n" + strings.Repeat("Star,15/06/2011,12.125,3,north\n", 200_000))
	for b.Loop() {
		if _, _, err := sheet.ReadUploadedTable("f", bytes.NewReader(data), int64(len(data)), spec, sheet.TableOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
