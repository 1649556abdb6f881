package logbook_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var today = date("2011-12-01")

// row reads "kept=3,weight_kg=2".
func row(text string) (r logbook.Row) {
	for pair := range strings.SplitSeq(text, ",") {
		key, value, _ := strings.Cut(pair, "=")
		cell := logbook.Cell{Column: logbook.Column(key), Text: value}
		if field, unit, ok := logbook.Logs.FindField(key); ok {
			cell.Column, cell.Unit = field.Column, unit
		}
		r = append(r, cell)
	}
	return r
}

func newLog(parent string, lines ...string) *logbook.Record {
	r := &logbook.Record{Kind: logbook.Logs, ID: "a", Parent: row(parent)}
	for _, line := range lines {
		r.Lines = append(r.Lines, row(line))
	}
	return r
}

func checked(t *testing.T, f *logbook.Fishery, parent string, lines ...string) *logbook.Record {
	t.Helper()
	r := newLog(parent, lines...)
	if problems := r.Check(f, today); problems != nil {
		t.Fatal(problems)
	}
	return r
}

const gaviota = "date=2011-07-01,vessel=Gaviota"

func TestTheImpossibleIsRefusedByLineAndField(t *testing.T) {
	r := newLog("date=2011-12-02,vessel= ",
		"kept=-1,hours=30", "kept= ", "gear=net,kept=2.5,weight=NaN", "colour=red,fisher=a\x00b,weight=1,weight_kg=1")
	var got []string
	for _, p := range r.Check(storetest.Fishery(t, "glovers"), today) {
		got = append(got, fmt.Sprint(p.Line, " ", p.Field, " ", p.Text.Key))
	}
	want := []string{
		"0 date field.future_date", "0 vessel field.required", "1 hours field.impossible", "1 kept field.negative",
		"3 gear field.not_a_choice", "3 kept field.not_whole", "3 weight field.not_a_number",
		"4 colour field.unknown", "4 weight field.given_twice", "4 fisher field.unprintable",
	}
	if diff := cmp.Diff(want, got); diff != "" || len(r.Lines) != 4 {
		t.Errorf("%d lines left\n%s", len(r.Lines), diff)
	}
}

func TestDefaultsAreFilledAndZeroIsNotMissing(t *testing.T) {
	r := checked(t, storetest.Fishery(t, "kenya"), gaviota, "kept=0,released=,weight_g=0,species=mzz")
	want := logbook.Row{
		{Column: "gear", Text: "trap"}, {Column: "species", Text: "MZZ"}, {Column: "kept", Text: "0"},
		{Column: "weight", Text: "0", Unit: logbook.Grams}, {Column: "form", Text: "whole"},
	}
	if diff := cmp.Diff(want, r.Lines[0]); diff != "" || r.Flags != nil {
		t.Errorf("flags %v\n%s", r.Flags, diff)
	}
}

func TestTheSuspiciousIsKeptAndFlagged(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	f.Limits.ClosedAreas, f.Limits.Bag, f.Gears[0].BagExempt = []string{"No Take"}, 10, true
	for _, c := range []struct {
		parent string
		lines  []string
		want   []string
	}{
		{gaviota, []string{"gear=sailboat,fisher=A,kept=20,weight=10,form=Tails"}, nil},
		{gaviota, []string{"gear=sailboat,weight=3,form=head", "gear=sailboat,species=COO,kept=1,weight=90"}, nil},
		{"date=2011-06-14,vessel=G", []string{"gear=skiff,kept=1"}, []string{logbook.FlagClosedSeason}},
		{gaviota, []string{"gear=skiff,kept=1,area=notake"}, []string{logbook.FlagClosedArea}},
		{gaviota, []string{"gear=skiff,kept=2,weight=100,form=tail"}, []string{logbook.FlagOddWeight}},
		{gaviota, []string{"gear=skiff,kept=0,weight=4"}, []string{logbook.FlagOddWeight}},
		{gaviota, []string{"gear=skiff,fisher=A,kept=6", "gear=skiff,fisher=a,kept=5", "gear=skiff,fisher=A,kept=1"}, []string{logbook.FlagOverBag}},
		{gaviota, []string{"gear=skiff,fisher=A,hours=13,kept=1", "gear=skiff,fisher=A,hours=13,kept=1"}, []string{logbook.FlagLongDay}},
		{gaviota, []string{"gear=skiff,fisher=A,hours=13,kept=1", "gear=skiff,fisher=A,hours=13,kept=1,form=tail"}, nil},
		{gaviota, []string{"gear=sailboat,fisher=A,kept=8", "gear=skiff,fisher=A,kept=8"}, nil},
		{gaviota, []string{"gear=sailboat,fisher=A,kept=50", "gear=skiff,fisher=A,kept=11"}, []string{logbook.FlagOverBag}},
		{gaviota, []string{"hours=5"}, []string{logbook.FlagNoGear, logbook.FlagNoCatch}},
	} {
		var got []string
		for _, flag := range checked(t, f, c.parent, c.lines...).Flags {
			got = append(got, flag.Code)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s %v: flags %v, want %v", c.parent, c.lines, got, c.want)
		}
	}
}

func TestLineOrderAndUnitsMakeNoDifference(t *testing.T) {
	f := storetest.Fishery(t, "kenya")
	old := checked(t, f, gaviota, "weight_lb=1", "kept=2", "kept=2")
	if same := checked(t, f, gaviota, "kept=2.0", "kept=2", "weight_g=453.59237"); !logbook.Same(old, same) {
		t.Errorf("they differ: %v", logbook.Differences(old, same))
	}
	differences := logbook.Differences(old, checked(t, f, gaviota, "kept=2", "weight_lb=1", "kept=3"))
	if len(differences) != 1 || differences[0].Line != 3 || differences[0].Old.Text != "2" || differences[0].New.Text != "3" {
		t.Errorf("differences: %+v", differences)
	}
	if logbook.Same(old, checked(t, f, gaviota, "weight_lb=1", "kept=2")) {
		t.Error("a repeated line was not missed")
	}
}

// Files imported under one release must find the same records under the next.
func TestADerivedIDNeverChanges(t *testing.T) {
	f := storetest.Fishery(t, "kenya")
	// printf 'date=2011-07-01\0vessel=seabreeze\0' | sha256sum
	const want = "2011-07-01-971524fe81c30948"
	for _, vessel := range []string{"Sea Breeze", "SEABREEZE "} {
		if got := checked(t, f, "date=2011-07-01,vessel="+vessel, "kept=1").DerivedID(""); got != want {
			t.Errorf("%q gave %s, want %s", vessel, got, want)
		}
	}
}

func TestTheQuotaInForceIsTheLatestDecisionToDate(t *testing.T) {
	decisions := logbook.Decisions{
		{Action: logbook.SetQuota, Date: date("2011-07-01"), Quota: 900},
		{Action: logbook.Close, Date: date("2011-07-10")},
		{Action: logbook.AcceptAdvice, Date: date("2011-07-12"), Quota: 700},
		{Action: logbook.Reopen, Date: date("2011-07-20")},
	}
	for day, want := range map[string]string{"2011-06-30": "0 false", "2011-07-10": "900 true", "2011-07-19": "700 true", "2011-07-20": "700 false"} {
		quota, _ := decisions.Quota(date(day))
		_, closed := decisions.Closure(date(day))
		if got := fmt.Sprint(quota.Quota, closed); got != want {
			t.Errorf("%s: quota and closure %s, want %s", day, got, want)
		}
	}
}
