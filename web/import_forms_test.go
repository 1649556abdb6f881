package web

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/catchbook/catchbook/logbook"
)

// koboWorkbook makes a workbook of sheets, each given as a name and its rows.
func koboWorkbook(t *testing.T, namesAndRows ...string) string {
	t.Helper()
	book := excelize.NewFile()
	err := book.SetSheetName("Sheet1", namesAndRows[0])
	for i := 0; i < len(namesAndRows); i += 2 {
		_, made := book.NewSheet(namesAndRows[i])
		for row, cells := range strings.Split(namesAndRows[i+1], "\n") {
			first, _ := excelize.CoordinatesToCellName(1, row+1)
			err = errors.Join(err, made, book.SetSheetRow(namesAndRows[i], first, new(strings.Split(cells, ","))))
		}
	}
	var file strings.Builder
	if err := errors.Join(err, book.Write(&file), book.Close()); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// The page sends every guessed column back as a choice, so a file that is checked twice is read by another path.
func TestAFormsExportIsStoredAlikeAsGuessedAndAsCheckedAgain(t *testing.T) {
	exports := map[string]string{
		"kobo.xlsx": koboWorkbook(t,
			"Trips", `start,end,trip/date,trip/vessel,trip/gear,trip/hours,_id,_uuid,_notes,_validation_status,meta/rootUuid,_index
2011-07-09 07:00,2011-07-09 07:05,2011-07-04,Star,skiff,6,71,edited,x,Approved,uuid:a,1
2011-07-09 07:10,2011-07-09 07:15,2011-07-05,Moon,skiff,4,72,b,,,,2
2011-07-09 07:20,2011-07-09 07:25,2011-07-06,Sun,skiff,5,73,c,,Not Approved,,3`,
			"catch", `catch/kept,catch/weight_kg,_index,_parent_table_name,_parent_index,_submission__id,_submission__uuid
5,4,1,Trips,1,71,edited
9,7,2,Trips,3,73,c
7,6,3,Trips,1,71,edited`),
		"odk.zip": zipOf(
			"trips.csv", `SubmissionDate,trip-date,trip-vessel,trip-gear,trip-hours,meta-instanceID,KEY,ReviewState
2011-07-09T10:00:00Z,2011-07-04,Star,skiff,6,edited,a,approved
2011-07-09T10:00:00Z,2011-07-05,Moon,skiff,4,b,b,
2011-07-09T10:00:00Z,2011-07-06,Sun,skiff,5,c,c,rejected`,
			"trips-catch.csv", "catch-kept,catch-weight_kg,PARENT_KEY,KEY\n5,4,a,a/catch[1]\n9,7,c,c/catch[1]\n7,6,a,a/catch[2]"),
	}
	for name, content := range exports {
		for _, way := range []string{"as guessed", "checked again"} {
			t.Run(name+" "+way, func(t *testing.T) {
				s := newSite(t, "glovers")
				v := s.as(logbook.Sampler)
				page := v.importFile(name, content)
				if way == "checked again" {
					page = v.press(page, "")
				}
				v.press(page.want(http.StatusOK, "Import 3 rows", "1 submission was rejected"), "commit=yes").want(http.StatusOK, "Undo this import")
				s.wantRecords(logbook.Logs,
					"date=2011-07-04 vessel=Star | gear=skiff hours=6 kept=5 weight=4 | gear=skiff hours=0 kept=7 weight=6",
					"date=2011-07-05 vessel=Moon | gear=skiff hours=4 kept=0 weight=0")
				v.get("/f/glovers/logbook/records/a").want(http.StatusOK, name+", row 2", "4 kg")
				v.importFile(name, content).want(http.StatusOK).lacks(`id="commit"`)
			})
		}
	}
}
