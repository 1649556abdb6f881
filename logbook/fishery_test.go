package logbook_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	_ "github.com/catchbook/catchbook/assessment/seeded"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/words"
)

// settings returns the least a fishery needs, with top-level keys before it and tables after.
func settings(before, after string) []byte {
	return []byte(before + `
code = "x"
name = "X"
species = "SLC"
season = { opens = "06-15", closes = "02-14" }
[[gears]]
code = "dive"
effort = "hours"
` + after)
}

func parse(t testing.TB, before, after string) *logbook.Fishery {
	t.Helper()
	f, err := logbook.ParseFishery(settings(before, after))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func date(text string) logbook.Date {
	d, _ := logbook.ParseDate(text)
	return d
}

const rule = "[biology]\nm = 0.34\n[rule]\nf = 0.7\nabundance = 60000\nq = 5e-5\n"

func TestAnImpossibleSettingIsNamed(t *testing.T) {
	for _, c := range []struct{ before, after, field, says string }{
		{`namme = "x"`, "", "namme", "Did you mean “name”"},
		{"", "efort = 1", "gears.efort", "Did you mean “effort”"},
		{"", "[seasons.2012.rule]\ntreshold = 1", "seasons.2012.rule.treshold", "“threshold”"},
		{`quota = "lots"`, "", "quota", "wrong kind of value"},
		{`quota = -1`, "", "quota", "at least 0"},
		{`quota = nan`, "", "quota", "not a number"},
		{`quota = 5`, rule, "quota", "both"},
		{`timezone = "Belize City"`, "", "timezone", "not a time zone"},
		{`weight_unit = "mm"`, "", "weight_unit", "kg"},
		{`measure = "tail"`, "", "measure", "total"},
		{`measure = "total"`, "[biology]\ncarapace_from_tail = { slope = 0.5 }", "measure", "cannot convert tails"},
		{`period_days = -7`, "", "period_days", "at least 1"},
		{"", "[limits]\nmin_carapace_mm = 80\nmax_carapace_mm = 70", "limits.max_carapace_mm", "above 80"},
		{"", "[[gears]]\ncode = \"Dive\"\neffort = \"hours\"", "gears[2].code", "Two gears"},
		{"", "index = true\n[[gears]]\ncode = \"trap\"\neffort = \"traps\"\nindex = true", "gears[2].index", "cannot be added up"},
		{"", "index = false\n" + rule, "rule", "needs a catch rate"},
		{"", "[rule]\nf = 0.7\nabundance = 1\nq = 1", "biology.m", "natural mortality"},
		{"", rule + "threshold = 20", "rule", "threshold"},
		{"", rule + "checkpoints = [2, 36]", "rule", "36"},
		{"", rule + "checkpoints = [8]\n[seasons.2012]\ncloses = \"07-01\"", "seasons.2012.rule", "8"},
		{"", "[seasons.2012]\nopens = \"02-01\"", "seasons.2012.opens", "after the next opens"},
		{"", "[seasons.2012]\nopens = \"2013-06-01\"", "seasons.2012", "must open in 2012"},
		{"", "[seasons.next]\nquota = 1", "seasons.next", "year it opens"},
		{"", "[[targets]]\nkind = \"lengths\"\nper = \"month\"\ncount = 9\ngear = \"net\"", "targets[1].gear", "dive"},
		{"", "[forms.tail]\nintercept_kg = 1", "forms.tail.slope", "above 0"},
	} {
		_, err := logbook.ParseFishery(settings(c.before, c.after))
		problems, _ := errors.AsType[logbook.Problems](err)
		_, message := words.For("en").Error(err)
		if len(problems) != 1 || problems[0].Field != c.field || !strings.Contains(message, c.says) {
			t.Errorf("%s%s\ngave %q, want one problem on %s that says %q", c.before, c.after, message, c.field, c.says)
		}
	}
}

func TestSettingsSurviveBeingWrittenOut(t *testing.T) {
	for _, f := range []*logbook.Fishery{
		storetest.Fishery(t, "glovers"), storetest.Fishery(t, "kenya"),
		parse(t, "confidential_below = 0", rule+"threshold = 0\n[seasons.2012]\nquota = 0\nopens = \"2012-07-01\""),
	} {
		text, err := f.TOML()
		if err != nil {
			t.Fatal(err)
		}
		again, err := logbook.ParseFishery(append([]byte("\ufeff"), text...))
		if diff := cmp.Diff(f, again); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", f.Code, err, diff)
		}
	}
}

func TestASeasonsOwnSettingsLieOverTheDefaults(t *testing.T) {
	f := parse(t, "", rule+"threshold = 0.3\n[seasons.2012]\nopens = \"07-01\"\nquota = 900\n[seasons.2013.rule]\nabundance = 40000")
	if s := f.Season(2012); s.Opens != date("2012-07-01") || s.Closes != date("2013-02-14") || *s.Quota != 900 || s.Rule != nil {
		t.Errorf("2012 is %+v", s)
	}
	want := map[string]string{
		"f": "0.7", "m": "0.34", "abundance": "40000", "q": "0.00005", "threshold": "0.3", "season_periods": "35", "periods_per_year": "52",
	}
	if diff := cmp.Diff(want, f.Season(2013).RuleOptions()); diff != "" {
		t.Error(diff)
	}
}

func TestASeasonIsNamedByItsOpeningYear(t *testing.T) {
	f := parse(t, "", "")
	for day, want := range map[string]string{"2011-06-14": "2010-11", "2011-06-15": "2011-12", "2012-02-15": "2011-12", "2000-01-01": "1999-00"} {
		s := f.SeasonAt(date(day))
		if again, err := f.ParseSeason(s.Name()); s.Name() != want || err != nil || again.Opens != s.Opens {
			t.Errorf("%s is in %s (%v), want %s", day, s.Name(), err, want)
		}
	}
	for _, name := range []string{"", "11", "2011-13", "2011-06-15"} {
		if _, err := f.ParseSeason(name); err == nil {
			t.Errorf("%q was taken for a season", name)
		}
	}
}

func TestEveryOpenDayIsInOnePeriodThatIsCompleteOnItsLastDay(t *testing.T) {
	f := parse(t, "", "")
	rapid.Check(t, func(t *rapid.T) {
		monthDay := func(label string) logbook.MonthDay {
			return logbook.MonthDay(date("2000-01-01").Add(rapid.IntRange(0, 365).Draw(t, label)).String()[5:])
		}
		f.Calendar = logbook.Calendar{Opens: monthDay("opens"), Closes: monthDay("closes")}
		f.PeriodDays = rapid.IntRange(1, 40).Draw(t, "period_days")
		s := f.Season(rapid.IntRange(1999, 2030).Draw(t, "year"))
		day := s.Opens.Add(rapid.IntRange(0, s.Closes.Sub(s.Opens)).Draw(t, "day"))
		period := s.Period(day)
		first, last := s.PeriodDates(period)
		if day < first || day > last || s.CompletePeriods(last) != period || s.CompletePeriods(last-1) != period-1 {
			t.Fatalf("%s is in period %d, %s to %s, of %+v", day, period, first, last, s)
		}
	})
}

func TestADateIsNotShiftedByTheTimeZone(t *testing.T) {
	east, west := parse(t, `timezone = "Pacific/Kiritimati"`, ""), parse(t, `timezone = "Etc/GMT+12"`, "")
	if ahead := east.Today().Sub(west.Today()); !slices.Contains([]int{1, 2}, ahead) {
		t.Errorf("today is %d days later 26 hours east", ahead)
	}
	if d := date("1969-12-31"); d.Add(1).String() != "1970-01-01" || d.Weekday().String() != "Wednesday" {
		t.Errorf("%s is a %s", d, d.Weekday())
	}
}

func FuzzParseFishery(f *testing.F) {
	f.Add(settings("", rule))
	f.Add(settings("quota = 5", "[seasons.2012]\ncloses = \"2013-01-01\"\n[forms.tail]\nslope = 3"))
	f.Fuzz(func(t *testing.T, text []byte) {
		fishery, err := logbook.ParseFishery(text)
		if err != nil {
			if code, message := words.For("en").Error(err); code != logbook.CodeInvalid {
				t.Fatalf("%s: %s", code, message)
			}
			return
		}
		written, err := fishery.TOML()
		if err != nil {
			t.Fatal(err)
		}
		if again, err := logbook.ParseFishery(written); err != nil || !cmp.Equal(fishery, again, cmpopts.EquateEmpty()) {
			t.Fatalf("the settings differ once written and read again: %v", err)
		}
	})
}
