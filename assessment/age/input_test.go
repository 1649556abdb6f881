package age_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/age"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func set(table string, row, column int, text string) func(*simulated) {
	return func(s *simulated) { s.tables[table].Rows[row][column] = text }
}

func repeatRow(table string) func(*simulated) {
	return func(s *simulated) { s.tables[table].Rows = append(s.tables[table].Rows, s.tables[table].Rows[0]) }
}

func keepRows(table string, count int) func(*simulated) {
	return func(s *simulated) { s.tables[table].Rows = s.tables[table].Rows[:count] }
}

func hideColumn(table string, column int) func(*simulated) {
	return func(s *simulated) { s.tables[table].Columns[column] = "unused" }
}

func zero(table, column string) func(*simulated) {
	return func(s *simulated) { s.scale(table, column, 0) }
}

func noEffort(s *simulated) { delete(s.tables, "effort") }

func TestFaultyInputIsRefusedOrWarnedOf(t *testing.T) {
	vpa, adapt, caa, ica := age.VPAMethod, age.ADAPTMethod, age.CatchAtAgeMethod, age.ICAMethod
	for _, c := range []struct {
		name    string
		method  *assessment.Method
		change  func(*simulated)
		options string
		// want is the code of the refusal or, after a "!", of a warning.
		want string
	}{
		{"an empty catch", vpa, set("catch", 9, 2, ""), "", "incomplete_catch"},
		{"a mistyped year", vpa, set("catch", 9, 0, "2000000000"), "", "incomplete_catch"},
		{"a repeated catch", vpa, repeatRow("catch"), "", assessment.BadValue},
		{"a negative catch", vpa, set("catch", 9, 2, "-1"), "", assessment.BadValue},
		{"no catch at an age", vpa, zero("catch", "catch"), "", assessment.BadValue},
		{"a zero catch", vpa, set("catch", 9, 2, "0"), "", "!zero_catches"},
		{"no M", vpa, hideColumn("ages", 1), "", assessment.BadOption},
		{"a weight missing", vpa, set("ages", 2, 2, ""), "", "!incomplete_biology"},
		{"fbar backwards", vpa, nil, "fbar=5,3", assessment.BadOption},
		{"fbar beyond the ages", vpa, nil, "fbar=3,50", assessment.BadOption},
		{"four years", vpa, nil, "last_year=2003", assessment.TooFewObservations},
		{"peels that leave four years", vpa, nil, "last_year=2006 retro=3", "!retro_incomplete"},
		{"no effort table", vpa, noEffort, "", assessment.MissingTable},
		{"no effort in the last year", vpa, keepRows("effort", 10), "", assessment.TooFewObservations},
		{"two tuning years", vpa, nil, "q_years=2001,2002", assessment.TooFewObservations},
		{"a given F", vpa, noEffort, "terminal_f=0.4 retro=5", "!untuned"},
		{"too few given F", vpa, nil, "terminal_f=0.4,0.5", assessment.BadOption},
		{"an absurd given F", vpa, nil, "terminal_f=6", "not_identifiable"},
		{"an absurd F outside fbar", vpa, nil, "terminal_f=6" + strings.Repeat(",0.4", simulate(1, 0).ages-3), "!untuned extreme_f"},
		{"an index with no rows", adapt, set("index_info", 0, 0, "other"), "", assessment.BadValue},
		{"an index listed twice", adapt, repeatRow("index_info"), "", assessment.BadValue},
		{"an index beyond the ages", adapt, set("index_info", 0, 2, "50"), "", assessment.BadValue},
		{"a negative index", adapt, set("indices", 0, 2, "-1"), "", assessment.BadValue},
		{"a repeated index value", adapt, repeatRow("indices"), "", assessment.BadValue},
		{"a zero index", adapt, set("indices", 0, 2, "0"), "", "!index_dropped"},
		{"only zero indices", adapt, zero("indices", "value"), "", assessment.TooFewObservations},
		{"indices that saw no living cohort", adapt, keepRows("indices", 12), "", "not_identifiable"},
		{"estimating the last true age", adapt, nil, "estimate_ages=50", assessment.BadOption},
		{"yield without weights", caa, hideColumn("ages", 2), "weight_yield=1", assessment.MissingColumn},
		{"effort that is not needed", caa, noEffort, "weight_effort=0 weight_smooth=1 blocks=2050", "!"},
		{"effort alone", caa, nil, "weight_catch=0", assessment.TooFewObservations},
		{"a block of one year and no effort", caa, nil, "weight_effort=0 last_year=2010 blocks=2010 full_age=6", "not_identifiable"},
		{"too many mean recruitments", caa, nil, "last_year=2006 mean_recruit_years=2", assessment.TooFewObservations},
		{"a reference age too old", ica, nil, "reference_age=50", assessment.BadOption},
		{"more separable years than years", ica, nil, "separable_years=99 early_years=held", "!"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := simulate(1, 0.1)
			if c.change != nil {
				c.change(s)
			}
			result, err := s.run(t, c.method, strings.Fields(c.options)...)
			warning, answered := strings.CutPrefix(c.want, "!")
			switch {
			case !answered && phrase.CodeOf(err) != c.want, answered && err != nil:
				t.Errorf("got %v, want %s", err, c.want)
			case answered && strings.Join(codes(result), " ") != warning:
				t.Errorf("got warnings %v, want %q", codes(result), warning)
			}
		})
	}
}

func TestACellOverridesItsAgeWhichOverridesTheOption(t *testing.T) {
	s := simulate(1, 0)
	s.tables["ages"].Rows[0][1] = ""
	catch := s.tables["catch"]
	catch.Columns = append(catch.Columns, "m")
	catch.Rows[len(catch.Rows)-1] = append(catch.Rows[len(catch.Rows)-1], "0.9")
	m := s.mustRun(t, age.VPAMethod, "m=0.7").Table("ages").Numbers("m")
	if m[0] != 0.7 || m[1] != s.m || m[s.ages-1] != 0.9 {
		t.Errorf("M in the last year is %v", m)
	}
}

func TestWithoutWeightsThereIsNoBiomass(t *testing.T) {
	s := simulate(1, 0.1)
	hideColumn("ages", 2)(s)
	r := s.mustRun(t, age.ICAMethod, "retro=1")
	for _, name := range []string{"biomass", "ssb", "rho_ssb", "ssb_adjusted"} {
		if !math.IsNaN(value(r, name)) || slices.Contains(r.Table("summary").Columns, name) {
			t.Errorf("%s is reported", name)
		}
	}
}

func TestWildIndicesMakeTheAnswerImprecise(t *testing.T) {
	s := simulate(2, 0.05)
	var row float64
	s.edit("indices", "value", func(_ []string, v float64) float64 { row++; return v * math.Exp(3*math.Sin(row*row)) })
	if r := s.mustRun(t, age.ADAPTMethod); !r.Warned("imprecise") {
		t.Errorf("got warnings %v and %+v", codes(r), r.Estimates[0])
	}
}

func TestARunawayAgeIsNamedInTheRefusal(t *testing.T) {
	_, err := simulate(6, 0.2).run(t, age.ADAPTMethod, "estimate_ages=") // age 7 was last surveyed three years ago
	if phrase.CodeOf(err) != "not_identifiable" || !strings.Contains(err.Error(), `lost=[plain text="7"]`) {
		t.Errorf("got %v", err)
	}
}
