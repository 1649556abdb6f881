package production

import (
	"fmt"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/vector"
)

func fismoRequest(catch ...float64) request {
	rows := assessment.NewTable("year", "catch")
	for t, c := range catch {
		rows.Add(vector.Cells(float64(2000+t), c)...)
	}
	return seriesRequest(FismoMethod, rows, "linf=60 k=0.25 lw_a=0.012 lw_b=3 m=0.3 age_capture=3 age_maturity=3 max_age=12 f_init=0.15")
}

func TestASteadyCatchKeepsTheStartingF(t *testing.T) {
	for _, options := range []string{"", "steepness=1", "alpha=0.3", "variant=original", "variant=original age_capture=1", "age_capture=1 age_maturity=1"} {
		result := fismoRequest(80, 80, 80, 80, 80, 80).with(options).answer(t)
		for _, f := range result.Table("years").Numbers("f") {
			wantNear(t, options+": F", f, 0.15, 1e-9)
		}
		wantNear(t, options+": the forecast", value(t, result, "forecast_catch"), 80, 1e-9)
	}
}

func TestAForecastAtFMSYSettlesAtMSY(t *testing.T) {
	r := fismoRequest(80, 120, 0, 90, 60)
	result := r.with(fmt.Sprintf("forecast_years=200 forecast_f=%v", value(t, r.answer(t), "fmsy"))).answer(t)
	wantNear(t, "the last catch", value(t, result, "forecast_catch"), value(t, result, "msy"), 1e-6)
	if f := result.Table("years").Numbers("f")[2]; f != 0 {
		t.Errorf("a year without catch has an F of %v", f)
	}
}

func TestEachCaptureAgeIsAWholeRunOfItsOwn(t *testing.T) {
	r := fismoRequest(80, 120, 70, 90, 160)
	result := r.with("capture_ages=5,13").answer(t)
	runs := result.Table("sensitivity")
	for _, e := range r.with("age_capture=5").answer(t).Estimates {
		wantNear(t, e.Name, runs.Cell(0, e.Name).Number(), e.Value, 0)
	}
	if len(runs.Rows) != 1 || !result.Warned(sensitivityIncomplete) {
		t.Errorf("%d runs, with %v", len(runs.Rows), warnings(result))
	}
}

func TestFismoRefusesWhatItCannotAnswer(t *testing.T) {
	r := fismoRequest(0, 100, 100, 100, 5000)
	for _, options := range []string{"alpha=0.2 steepness=0.75", "steepness=0.2", "t0=1", "age_maturity=13", "mean_until=2000", "mean_from=2005"} {
		r.with(options).refused(t, assessment.BadOption)
	}
	r.with("mean_until=2003").refused(t, CatchTooLarge)
	fismoRequest(1, 2, 3, 4).refused(t, assessment.TooFewObservations)
}
