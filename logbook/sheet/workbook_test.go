package sheet_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/reports/words"
)

func zipOf(t *testing.T, namesAndTexts ...string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: namesAndTexts[i]})
		if err == nil {
			_, err = w.Write([]byte(namesAndTexts[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// rawWorkbook has one sheet, and a style 1 with the given number format.
func rawWorkbook(t *testing.T, rows, texts, format string) []byte {
	return zipOf(t,
		"xl/workbook.xml", `<workbook><sheets><sheet name="Data" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>`+
			`<Relationship Type="x/sharedStrings" Target="t.xml"/><Relationship Type="x/styles" Target="f.xml"/></Relationships>`,
		"xl/s.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>", "xl/t.xml", "<sst>"+texts+"</sst>",
		"xl/f.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="`+format+`"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`)
}

func workbook(t *testing.T, fill func(*excelize.File) error) []byte {
	book := excelize.NewFile()
	var out bytes.Buffer
	if err := errors.Join(fill(book), book.Write(&out), book.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func addSheet(book *excelize.File, name string, rows ...[]any) error {
	_, err := book.NewSheet(name)
	for i := range rows {
		first, _ := excelize.CoordinatesToCellName(1, i+1)
		err = errors.Join(err, book.SetSheetRow(name, first, &rows[i]))
	}
	return err
}

func TestAWorkbookReadsTheSameInBothDateSystems(t *testing.T) {
	for from1904, serial := range map[bool]int{false: 40710, true: 39248} {
		data := workbook(t, func(book *excelize.File) error {
			return errors.Join(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}),
				addSheet(book, "Sheet1", []any{"Read me"}, []any{"Weights are in kg"}),
				addSheet(book, "June", []any{"Catch in June"}, nil, []any{"Name", "Day", "Catch"},
					[]any{"007", time.Date(2011, 6, 15, 7, 30, 0, 0, time.UTC), 1.234}, []any{nil, serial, nil}, []any{"Total", nil, 1.234}),
				book.MergeCell("June", "A1", "C1"), book.MergeCell("June", "A4", "A5"), book.MergeCell("June", "C4", "C5"))
		})
		const want = "name,day,catch/007,2011-06-15,1.234/007,2011-06-16,. f: The sheet “June” was read, and not Sheet1."
		if got := told(data, spec, sheet.TableOptions{}); !strings.HasPrefix(got, want) {
			t.Errorf("from 1904 %v: %s", from1904, got)
		}
	}
}

func TestTwoSheetsThatFitMustBeChosenBetween(t *testing.T) {
	data := workbook(t, func(book *excelize.File) error {
		return errors.Join(addSheet(book, "2011", []any{"name", "catch"}, []any{"a", 1}), addSheet(book, "2012", []any{"name", "catch", "day"}, []any{"b", 2}),
			addSheet(book, "Old", []any{"name", "catch"}, []any{"c", 3}), book.SetSheetVisible("Old", false))
	})
	for name, want := range map[string]string{"": "2012 and 2011. Choose one", "2011": "name,catch/a,1.", "old": "name,catch/c,3.", "2013": "has no sheet “2013”"} {
		if got := told(data, spec, sheet.TableOptions{Sheet: name}); !strings.Contains(got, want) {
			t.Errorf("%q: %s", name, got)
		}
	}
}

func TestACellIsReadByItsTypeAndFormat(t *testing.T) {
	one := assessment.TableSpec{Columns: []assessment.Column{{Name: "name", Type: assessment.Text}}}
	for _, c := range [][3]string{
		{`<c s="1"><v>7</v></c>`, "000", "name/007."},
		{`<c s="1"><v>1.0625</v></c>`, "[h]:mm", "name/25:30."},
		{`<c s="1"><v>0.3125</v></c>`, "h:mm AM/PM", "name/7:30."},
		{`<c s="1"><v>40709</v></c>`, "[$-40A]d-mmm-yy;@", "name/2011-06-15."},
		{`<c s="1"><v>2.46</v></c>`, "0.0 &quot;days&quot;", "name/2.46."},
		{`<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>`, "", "name/0.3."},
		{`<c t="str"><f>A1</f><v>text</v></c>`, "", "name/text."},
		{`<c t="b"><v>1</v></c>`, "", "name/true."},
		{`<c t="inlineStr"><is><r><t>a_x0020_</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>`, "", "name/a b."},
		{`<c><f>1+1</f><v></v></c>`, "", "saved without its result"},
		{`<c t="s"><v>9</v></c>`, "", "is damaged"},
		{`<c s="1"><v>39022</v></c>`, "mmm-yy", "name/2006-11."},
		{`<c><v>1</v></c><c t="str"><v>aside</v></c>`, "", "name,/1,aside."},
		{`<c><v>1</a></b></c>`, "", "is damaged"},
		{`<c><v>1</v>`, "", "is damaged"},
		{`<c r="ALM2"><v>1</v></c>`, "", "more than 1000 columns"},
		{`<c t="str"><v>` + strings.Repeat("x", 70_000) + `</v></c>`, "", "has a cell of more than"},
		{`<c t="str"><v>` + strings.Repeat("x", 3<<20) + `</v></c>`, "", "has a cell of more than"},
	} {
		data := rawWorkbook(t, `<row><c t="s"><v>0</v></c></row><row>`+c[0]+"</row>", "<si><t>name</t></si>", c[1])
		if got := told(data, one, sheet.TableOptions{}); !strings.Contains(got, c[2]) {
			t.Errorf("%.80s: got %.200s, want %s", c[0], got, c[2])
		}
	}
}

func TestWhatIsTooLargeIsRefusedBeforeItIsRead(t *testing.T) {
	for _, name := range []string{"xl/worksheets/sheet1.xml", "elsewhere/sheet1.xml", "table.csv"} {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		_, err := archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 1<<30 + 1})
		if err == nil && name != "table.csv" {
			_, err = archive.Create("xl/workbook.xml")
		}
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		if got := told(out.Bytes(), spec, sheet.TableOptions{}); !strings.Contains(got, "unpacks to more than 1 GB") {
			t.Error(name, got)
		}
	}
	_, err := sheet.New("f", nil, sheet.LargestUpload+1, sheet.Wanted{})
	if _, got := words.For("en").Error(err); !strings.Contains(got, "larger than 100 MB") {
		t.Error(got)
	}
}

// Each naming would unpack the part again, however often it fitted within the limit.
func TestAWorkbookThatNamesOnePartTwiceIsDamaged(t *testing.T) {
	data := zipOf(t, "xl/workbook.xml", `<workbook><sheets><sheet name="A" id="a"/><sheet name="B" id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/>`+
			`<Relationship Id="b" Type="x/worksheet" Target="/xl/s.xml"/></Relationships>`, "xl/s.xml", "<worksheet/>")
	if got := told(data, spec, sheet.TableOptions{}); !strings.Contains(got, "is damaged") {
		t.Error(got)
	}
}

func TestAWrittenWorkbookHasTypedCellsAndNoFormulas(t *testing.T) {
	var out bytes.Buffer
	w, err := sheet.XLSX.NewWriter(&out, sheet.Layout{
		Name: "logs", Header: strings.Fields("a b c d e"), Types: []sheet.Type{sheet.Date, sheet.Time, sheet.Number, sheet.Text, sheet.Text},
	})
	if err != nil || errors.Join(w.Write([]string{"2011-06-15", "07:30", "1.5", "007", "=1+1"}), w.Close()) != nil {
		t.Fatal("the workbook was not written", err)
	}
	book, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	raw, _ := book.GetRows("logs", excelize.Options{RawCellValue: true})
	shown, _ := book.GetRows("logs")
	formula, _ := book.GetCellFormula("logs", "E2")
	if got := strings.Join(append(raw[1], shown[1][:2]...), " ") + formula; got != "40709 0.3125 1.5 007 =1+1 2011-06-15 07:30" {
		t.Error(got)
	}
}
