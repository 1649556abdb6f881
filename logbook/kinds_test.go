package logbook_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// typed makes a record from its parent and lines, with a bar before each line.
func typed(kind *logbook.Kind, text string) *logbook.Record {
	rows := strings.Split(text, "|")
	cells := func(text string) logbook.Row {
		return logbook.RowOf(strings.Fields(strings.ReplaceAll(text, "=", " "))...)
	}
	r := &logbook.Record{Kind: kind, ID: "a", Parent: cells(rows[0])}
	for _, line := range rows[1:] {
		r.Lines = append(r.Lines, cells(line))
	}
	return r
}

func strictFishery(t *testing.T) *logbook.Fishery {
	f := storetest.Fishery(t, "glovers") // open from 15 June to 14 February
	f.Limits = logbook.Limits{MinCarapaceMM: 76, MaxCarapaceMM: 150, Bag: 7, ProtectBerried: true, ClosedAreas: []string{"Reserve"}}
	f.Biology.CarapaceFromTail = &logbook.LengthLine{Slope: 0.5, InterceptMM: 6}
	return f
}

func TestTheImpossibleIsRefusedAndTheIllegalFlaggedInEveryKind(t *testing.T) {
	f := strictFishery(t)
	f.Gears[0].BagExempt = true // the sailboat
	const open, closed = "date=2011-07-01 site=Pier ", "date=2011-04-01 site=Pier "
	for kind, cases := range map[*logbook.Kind]map[string]string{
		logbook.Receipts: {
			open + "receipt=1 | weight=5":                "",
			open + "receipt=1":                           "refused lines 0",
			open + "receipt=1 | weight=5 |":              "refused weight 2",
			closed + "receipt=1 | weight=5 area=reserve": "closed_season 0, closed_area 1",
			"date=2011-07 receipt=1 | weight=5":          "refused date 0",
		},
		logbook.Shifts: {
			closed: "",
			open + "start=20:00 end=02:00 | count_time=01:00 anglers=0 | count_time=03:00 anglers=1": "inconsistent 2",
			open + "probability=0": "refused probability 0",
		},
		logbook.Interviews: {
			open: "",
			open + "anglers=2 | kept=14 | species=Conch kept=9": "",
			open + "anglers=2 | kept=10 | kept=5":               "over_bag 0",
			closed + "area=Reserve":                             "closed_season 0, closed_area 0",
			open + "hours=30":                                   "refused hours 0",
		},
		logbook.Cards: {
			"card=1 year=2011 fished=no":                                         "",
			"card=1 year=2011 fished=yes":                                        "inconsistent 0",
			"card=1 year=2011 fished=no | kept=0":                                "refused fished 0",
			"card=1 year=11":                                                     "refused year 0",
			"card=1 year=2011 | date=2012-01-01 kept=1":                          "refused date 1",
			"card=1 year=2011 | date=2011-04-01 kept=1":                          "closed_season 1",
			"card=1 year=2011 | date=2011-07-01 kept=5 | date=2011-07-01 kept=3": "over_bag 2",

			"card=1 year=2011 | date=2011-07-01 kept=5 gear=sailboat | date=2011-07-01 kept=3": "",
			"card=1 year=2011 | date=2011-07-01 kept=9 gear=sailboat | date=2011-07-01 kept=8": "over_bag 2",
		},
		logbook.Lengths: {
			open + "| carapace=76 | tail=140 | carapace=150 |":            "",
			open + "| carapace=75.9 | tail=139 | carapace=151":            "undersized 1, undersized 2, oversized 3",
			open + "| carapace=50 count=0 | carapace=50 species=Conch":    "",
			open + "| sex=hembra berried=yes | sex=macho berried=yes":     "berried 1, berried 2, inconsistent 2",
			closed + "source=Research | carapace=40 berried=yes":          "",
			closed + "source=creel-survey | carapace=40":                  "closed_season 0, undersized 1",
			open + "source=survey | carapace=820 | carapace=82 weight=40": "odd_length 1, odd_mean_weight 2",
			open + "catch_weight=5 sample_weight=6 | carapace=80":         "inconsistent 0",
			"date=2011-06 | carapace=80":                                  "",
			"date=2011-05 | carapace=80":                                  "closed_season 0",
			"date=2111-05 | carapace=80":                                  "refused date 0",
			open + "| carapace=-99999":                                    "refused carapace 1",
		},
		logbook.Surveys: {
			closed + "zone=Reserve | count=0": "",
			open + "| stage=adult":            "refused count 1",
		},
	} {
		for text, want := range cases {
			r := typed(kind, text)
			var got []string
			for _, p := range r.Check(f, date("2020-01-01")) {
				got = append(got, fmt.Sprint("refused ", p.Field, " ", p.Line))
			}
			for _, flag := range r.Flags {
				got = append(got, fmt.Sprint(flag.Code, " ", flag.Line))
			}
			if strings.Join(got, ", ") != want {
				t.Errorf("%s %s: got %q, want %q", kind.Name, text, got, want)
			}
		}
	}
}

func TestOnlyAnimalsOfTheSpeciesWithALengthAreMeasured(t *testing.T) {
	f := strictFishery(t)
	r := typed(logbook.Lengths, "date=2011-07 | carapace=80 count=3 | tail=150 | total=250 | sex=M | carapace=80 count=0 | carapace=80 species=Conch")
	if problems := r.Check(f, date("2020-01-01")); problems != nil {
		t.Fatal(problems)
	}
	if got := f.Measured(r); got != 5 {
		t.Errorf("%d measured, want 5", got)
	}
	if mm, known := f.SizeMM(r.Lines[1]); !known || mm != 81 {
		t.Errorf("a tail of 150 gives a carapace of %v", mm)
	}
	if f.Biology.CarapaceFromTail = nil; r.DayKnown() || r.Date() != date("2011-07-01") || r.LastDay() != date("2011-07-31") {
		t.Errorf("July is taken for %v to %v", r.Date(), r.LastDay())
	}
	if _, known := f.SizeMM(r.Lines[1]); known {
		t.Error("a tail converts with no relation")
	}
}

func TestAnInterviewBelongsToTheOneShiftThatFits(t *testing.T) {
	var shifts []*logbook.Version
	for id, text := range map[string]string{
		"day":   "date=2011-07-01 site=Pier start=12:00 end=20:00",
		"night": "date=2011-07-01 site=Pier start=20:00 end=02:00",
		"next":  "date=2011-07-02 site=Pier start=20:00 end=02:00",
		"beach": "date=2011-07-01 site=Beach",
	} {
		shifts = append(shifts, &logbook.Version{Record: logbook.Record{Kind: logbook.Shifts, ID: id, Parent: typed(logbook.Shifts, text).Parent}})
	}
	roster := logbook.NewRoster(shifts)
	for text, want := range map[string]string{
		"date=2011-07-01 site=PIER time=13:00":            "day",
		"date=2011-07-01 site=Pier time=20:00":            "night",
		"date=2011-07-02 site=Pier time=02:00":            "night",
		"date=2011-07-01 site=Pier time=01:00":            "night",
		"date=2011-07-02 site=Pier":                       "next",
		"date=2011-07-01 site=Beach time=23:59":           "beach",
		"date=2011-07-01 site=Pier time=13:00 shift=next": "next",
		"date=2011-07-01 site=Pier time=13:00 shift=lost": "",
		"date=2011-07-01 site=Pier time=09:00":            "",
		"date=2011-07-01 site=Pier":                       "",
	} {
		got := ""
		if shift := roster.ShiftOf(typed(logbook.Interviews, text)); shift != nil {
			got = shift.ID
		}
		if got != want {
			t.Errorf("%s: in shift %q, want %q", text, got, want)
		}
	}
}
