package assessment_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/words"
)

// echo returns its input, so that the tests see what a method is handed.
var echo = &assessment.Method{
	Name: "echo",
	Tables: []assessment.TableSpec{{Name: "log", Columns: []assessment.Column{
		{Name: "year", Type: assessment.Integer},
		{Name: "catch", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.AtLeast(0)},
		{Name: "date", Type: assessment.Date, Presence: assessment.Optional},
	}}},
	Options: []assessment.Option{
		{Name: "m", Type: assessment.Number, Required: true, Bounds: assessment.Above(0).AtMost(2)},
		{Name: "ages", Type: assessment.Integer, List: true, Default: "1,2"},
		{Name: "plus", Type: assessment.Boolean, Default: "true"},
		{Name: "form", Type: assessment.Text, Choices: []string{"fox", "schaefer"}},
	},
	Fit: func(_ context.Context, in *assessment.Input, out *assessment.Result) error {
		years, catch := in.Table("log").Numbers("year"), in.Table("log").Numbers("catch")
		table := out.AddTable("log", "catch")
		for _, c := range catch {
			table.Add(assessment.Num(c))
		}
		out.Add("infinite", math.Inf(1))
		out.AddFigure(assessment.Figure{Name: "catch", Layers: []assessment.Layer{{Points: assessment.XY(years, catch)}}})
		out.AddFigure(assessment.Figure{Name: "empty", Layers: []assessment.Layer{{Points: []assessment.Point{{Y: math.NaN()}}}}})
		return nil
	},
}

// request reads rows parted by semicolons, and options parted by spaces.
func request(table, options string) assessment.Request {
	req := assessment.Request{Options: map[string]string{}}
	for option := range strings.FieldsSeq(options) {
		name, value, _ := strings.Cut(option, "=")
		req.Options[name] = value
	}
	if table != "" {
		var rows [][]string
		for row := range strings.SplitSeq(table, ";") {
			rows = append(rows, strings.Split(row, ","))
		}
		req.Tables = map[string]*assessment.Table{"log": {Columns: rows[0], Rows: rows[1:]}}
	}
	return req
}

func TestARefusalSaysWhatIsWrongAndWhere(t *testing.T) {
	const good = "year,catch;2011,5"
	for _, c := range []struct{ table, options, code, says string }{
		{good, "", "bad_option", "“m” has no default"},
		{good, "m=0", "bad_option", "above 0 and at most 2"},
		{good, "m=NaN", "bad_option", "must be a number"},
		{good, "m=1 agse=1", "bad_option", "Did you mean “ages”"},
		{good, "m=1 ages=1,2.5", "bad_option", "“2.5”, but must be a whole number"},
		{good, "m=1 ages=1e10", "bad_option", "at most 2,147,483,647"},
		{good, "m=1 ages=1" + strings.Repeat(",1", 1000), "bad_option", "more than 1000"},
		{good, "m=1 plus=maybe", "bad_option", "true or false"},
		{good, "m=1 form=pella", "bad_option", "fox and schaefer"},
		{"", "m=1", "missing_table", "columns year and catch"},
		{"year,landed;2011,5", "m=1", "missing_column", "no column “catch”"},
		{"year,catch,catch;2011,5,6", "m=1", "bad_value", "two columns called “catch”"},
		{good + ";2012,-1", "m=1", "bad_value", "row 3, column “catch”"},
		{good + ";,1", "m=1", "bad_value", "row 3, column “year”: the cell is empty"},
		{"year,catch,date;2011,5,2011-02-30", "m=1", "bad_value", "must be a date"},
	} {
		_, err := echo.Run(t.Context(), request(c.table, c.options))
		if code, message := words.For("en").Error(err); code != c.code || !strings.Contains(message, c.says) {
			t.Errorf("got %s: %s\nwant %s: %s", code, message, c.code, c.says)
		}
	}
}

func TestAColumnThatAnOptionNamesMustNotComeTwice(t *testing.T) {
	in, err := echo.Check(request("year,catch,depth,depth;2011,5,10,30", "m=1"))
	if err != nil {
		t.Fatal(err)
	}
	err = in.Table("log").Parse(assessment.Column{Name: "depth", Type: assessment.Number})
	if _, message := words.For("en").Error(err); !strings.Contains(message, "two columns called “depth”") {
		t.Error(message)
	}
}

func TestARefusalUsesTheSpreadsheetsRowNumber(t *testing.T) {
	req := request("year,catch;2011,x", "m=1")
	req.Tables["log"].RowNumbers = []int{14}
	_, err := echo.Run(t.Context(), req)
	if _, message := words.For("en").Error(err); !strings.Contains(message, "row 14") {
		t.Error(message)
	}
}

func TestZeroIsKeptAndNotObservedIsLeftOut(t *testing.T) {
	result, err := echo.Run(t.Context(), request("year,catch,unknown;2011, 0 ,x;2012,,y;2013", "m=1"))
	if err != nil {
		t.Fatal(err)
	}
	if log := result.Table("log"); log.Cell(0, "catch") != assessment.Num(0) || !log.Cell(1, "catch").IsZero() || !log.Cell(2, "catch").IsZero() {
		t.Errorf("cells: %q", log.Rows)
	}
	want := []assessment.Figure{{Name: "catch", Layers: []assessment.Layer{{Points: []assessment.Point{{X: 2011}}}}}}
	if diff := cmp.Diff(want, result.Figures); diff != "" || len(result.Estimates) > 0 {
		t.Errorf("estimates %v; figures:\n%s", result.Estimates, diff)
	}
}

func TestAResultListsTheOptionsAsUsed(t *testing.T) {
	result, err := echo.Run(t.Context(), request("year,catch", "plus=No m=0.340 form="))
	if err != nil {
		t.Fatal(err)
	}
	var used []string
	for _, s := range result.Options {
		used = append(used, s.Name+"="+s.String())
	}
	if got := strings.Join(used, " "); got != "m=0.34 ages=1,2 plus=false" {
		t.Error(got)
	}
}

func TestACancelledRunGivesNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := echo.Run(ctx, request("year,catch", "m=1")); result != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", result, err)
	}
}

func FuzzAnyRequestIsAnsweredOrRefused(f *testing.F) {
	f.Add("year,catch,date;2011,5,2011-06-15;2012", "m=0.3 ages=1,2 plus=yes form=fox")
	f.Add("catch,year;1e999,0x10", "m=1 ages=,")
	f.Fuzz(func(t *testing.T, table, options string) {
		if _, err := echo.Run(t.Context(), request(table, options)); err != nil {
			if code, message := words.For("en").Error(err); code == "internal" || strings.HasPrefix(message, "⟦") {
				t.Errorf("%v: %s", err, message)
			}
		}
	})
}
