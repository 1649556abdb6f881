package runs

import (
	"fmt"
	"math"
	"testing"

	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// jamaica has the report's weight relation, in the settings' grams, for a fishery that weighs in pounds.
const (
	jamaica = "weight_unit = \"lb\"\n" + wholeYear + "[biology]\nm = 0.34\nlinf = 185.4\nk = 0.23\nlw_a = 0.00243\nlw_b = 2.764\n"
	belize  = wholeYear + "[biology]\nm = 0.34\nlinf = 183\nk = 0.24\nmat_l50 = 80\nmat_l95 = 92\nlw_a = 0.0046\nlw_b = 2.63\n"
	pound   = 0.45359237
)

// enterJamaica has receipts for all the landings, and logs for a little of them.
func (d *field) enterJamaica() reference {
	c := d.reference("raise/jamaica")
	for _, row := range c.rows("lengths") {
		d.enter(logbook.Lengths, row["year"], row.fill("date=$year-05-01"), row.fill("sex=$sex carapace=$length count=$number"))
	}
	for _, row := range c.rows("landings") {
		d.enter(logbook.Receipts, "", row.fill("date=$year-05-01 receipt=1"), row.fill("weight=$weight:kg"), "species=CONCH weight=900", "form=head weight=70")
		d.enter(logbook.Logs, "", row.fill("date=$year-05-01 vessel=A"), "hours=5 kept=100 weight=120")
	}
	d.enter(logbook.Lengths, "i1"+logbook.InterviewSampleSuffix, "date=2005-05-01", "carapace=140 count=500")
	return c
}

func TestRaisedRecordsFeedTheCohortAndTheForecastWhichGoStaleTogether(t *testing.T) {
	d := newField(t, jamaica, "dive")
	c := d.enterJamaica()
	raise := d.assess("raise", "2005..2007", "")
	d.wantAnswer(raise, c, exact)
	d.wantNotes(raise.Notes, "tables.landings.receipts", "tables.lengths.recreational")

	const males, published = "sex=male terminal_e=0.885", 1e-4 // the case's catch at length is rounded
	cohort, want := d.assess("length-cohort", "2005..2007", males, raise.ID), d.reference("length-cohort/jamaica-males")
	d.wantValues(cohort, want, published, "recruits")
	d.wantValues(d.assess("length-cohort", "2005..2007", males), want, published, "recruits")

	forecast, want := d.assess("thompson-bell", "2005..2007", "", cohort.ID), d.reference("thompson-bell/jamaica-males")
	for _, r := range []*Run{forecast, d.assess("thompson-bell", "2005..2007", males)} {
		d.wantNotes(r.Notes, "tables.options.units")
		got, _ := r.Result.Estimate("msy")
		kg, _ := want.result.Estimate("msy")
		d.wantNear("the best yield in pounds", got.Value, kg.Value/pound, published)
	}

	ages := d.assess("catch-ages", "2005..2007", "plus_age=8", raise.ID)
	number, _ := raise.Result.Estimate("number")
	aged, _ := ages.Result.Estimate("aged")
	d.wantNear("the aged catch", aged.Value, number.Value, exact)

	d.wantChanges(forecast)
	d.enter(logbook.Receipts, "", "date=2006-06-01 receipt=2", "weight=500")
	d.flush()
	for _, r := range []*Run{cohort, forecast, ages} {
		d.wantChanges(r, "rests_on")
	}
}

// enterFrequency multiplies a case's numbers, which need not be whole, before rounding them.
func (d *field) enterFrequency(rows []caseRow, source string, times float64) {
	for _, row := range rows {
		d.enter(logbook.Lengths, source, "date=2020-05-01 source="+source, fmt.Sprintf("carapace=%s count=%.0f", row["length"], row.number("number")*times))
	}
}

func TestCountedLogsGiveTheSlicingCasesAges(t *testing.T) {
	d := newField(t, wholeYear+"[biology]\nlinf = 100\nk = 0.69314718\n", "dive")
	c := d.reference("catch-ages/slicing-by-hand")
	d.enterFrequency(c.rows("catch"), "market", 2)
	for _, row := range c.rows("catch") {
		d.enter(logbook.Logs, "log", "date=2020-05-01 vessel=A", row.fill("hours=1 kept=$number"))
	}
	got := d.assess("catch-ages", "2020", "plus_age=3 width=10").Result.Table("catch").Numbers("number")
	for age, want := range c.result.Table("catch").Numbers("number") {
		d.wantNear("catch at age", got[age], want, exact)
	}
}

func TestAMoultKeyAgesARaisedCatch(t *testing.T) {
	d := newField(t, jamaica, "dive")
	d.enterJamaica()
	raise := d.assess("raise", "2005..2007", "")
	moults := d.reference("catch-ages/slicing-by-hand").tables["catch"]
	moults.Columns, moults.Rows = []string{"length", "probability", "increment", "increment_sd"}, [][]string{{"1", "0.25", "5", "2"}}
	key := d.save(Spec{
		Method: "growth-key", Sources: map[string]Source{"moults": File("moults.csv", moults)},
		Options: map[string]string{"start_length": "30", "z": "0.5", "width": "5", "animals": "300"},
	})
	ages := d.assess("catch-ages", "2005..2007", "", raise.ID, key.ID)
	number, _ := raise.Result.Estimate("number")
	aged, _ := ages.Result.Estimate("aged")
	d.wantNear("the aged catch", aged.Value, number.Value, exact)
	if in, _ := ages.Input("key"); in.Source.Run != key.ID {
		t.Errorf("the key is from %+v", in.Source)
	}
}

func TestSamplesGiveTheCatchCurveCasesAnswer(t *testing.T) {
	d := newField(t, belize, "dive")
	c := d.reference("catch-curve/steady-state")
	d.enterFrequency(c.rows("lengths"), "market", 100)
	d.wantValues(d.assess("catch-curve", "2020", ""), c, exact, "z", "f", "from", "to")
}

func TestSamplesGiveTheSpawningRatioCasesAnswer(t *testing.T) {
	d := newField(t, belize, "dive")
	c := d.reference("lbspr/simulated-truth")
	d.enterFrequency(c.rows("lengths"), "market", 1000)
	d.wantValues(d.assess("lbspr", "2020", "width=2"), c, 1e-4, "spr", "fm", "sl50", "sl95")
}

func TestConvertedTailsGiveTheMeanLengthCasesAnswer(t *testing.T) {
	d := newField(t, belize+"carapace_from_tail = { slope = 0.5, intercept_mm = 10 }", "dive")
	d.enter(logbook.Lengths, "", "date=2020-05-01", "carapace=104.5 count=30", "tail=229 count=30", "carapace=80 count=9")
	r := d.assess("mean-length", "2020", "lc=90")
	d.wantValues(r, d.reference("mean-length/belize-interval"), exact, "z", "f", "mean")
	d.wantNotes(r.Notes, "tables.lengths.converted")
}

func TestAFisheryThatGoesByTotalLengthIsAssessedByIt(t *testing.T) {
	d := newField(t, "measure = \"total\"\n"+belize, "dive")
	d.enter(logbook.Lengths, "", "date=2020-05-01", "total=104.5 count=30", "total=124.5 carapace=95 count=30", "total=80 count=9", "carapace=150 count=7")
	r := d.assess("mean-length", "2020", "lc=90")
	d.wantValues(r, d.reference("mean-length/belize-interval"), exact, "z", "f", "mean")
	d.wantNotes(r.Notes, "tables.lengths.unit_total", "tables.lengths.unconverted")

	for mm := 100.; mm <= 200; mm += 10 {
		d.enter(logbook.Lengths, "", "date=2021-05-01", fmt.Sprintf("total=%g carapace=%g weight=%g:g", mm, mm/3, 1e-5*mm*mm*mm))
	}
	a, _ := d.assess("relation", "2021", "model=power x=length y=weight").Result.Estimate("a")
	d.wantNear("the weight at a total length of 1 mm", a.Value, 1e-5, 1e-6)
}

func TestCatchAndResearchSamplesGiveASelectivityThatFeedsPerRecruit(t *testing.T) {
	d := newField(t, belize+"[limits]\nmin_carapace_mm = 76", "dive")
	c := d.reference("selectivity/simulated-reef")
	d.enterFrequency(c.rows("fishery"), "market", 1)
	d.enterFrequency(c.rows("survey"), "research", 1)
	curve := d.save(Spec{
		Method: "selectivity", Scope: d.scope("2020"), Sources: map[string]Source{"depths": File("depths.csv", c.tables["depths"])},
		Options: map[string]string{"full_length": "92.5", "deep_share": "0.125", "adult_length": "76", "migration_to": "110"},
	})
	d.wantAnswer(curve, c, exact)
	yield := d.assess("per-recruit", "2020", "step=1", curve.ID)
	for _, name := range []string{"sel_l50", "sel_slope", "migration_top", "migration_l50", "migration_slope"} {
		given, _ := yield.Option(name)
		want, _ := curve.Result.Estimate(name)
		d.wantNear(name, caseRow{name: given.Value}.number(name), want.Value, 0)
	}
	slope, _ := yield.Option("mat_slope")
	d.wantNear("mat_slope", caseRow{"": slope.Value}.number(""), math.Log(19)/12, exact)
	d.wantChanges(yield)
	d.enter(logbook.Lengths, "", "date=2020-06-01", "carapace=90")
	d.flush()
	d.wantChanges(yield, "rests_on")
}

func TestMeasuredAnimalsGiveTheRelationsWhichBecomeTheBiology(t *testing.T) {
	d := newField(t, "weight_unit = \"kg\"\nlength_unit = \"cm\"\n"+wholeYear, "dive")
	weights := d.reference("relation/lobster-weight")
	for _, row := range weights.rows("animals") {
		line := row.fill("sex=$sex maturity=$mature")
		for column, name := range map[string]string{"length": "carapace", "tail_length": "tail", "weight": "weight"} {
			if row[column] != "" {
				line += fmt.Sprintf(" %s=%.4f", name, row.number(column)/map[bool]float64{true: 1000, false: 10}[name == "weight"])
			}
		}
		d.enter(logbook.Lengths, "sample", "date=2020-05-01", line)
	}
	adopt := func(name, options string) *Run {
		r := d.assess("relation", "all", options)
		d.wantAnswer(r, d.reference("relation/"+name), exact)
		d.must(d.Adopt(t.Context(), d.f, r, storetest.Change))
		return r
	}
	last := adopt("lobster-weight", "")
	adopt("lobster-maturity", "model=logistic")
	adopt("lobster-tail-linear", "model=linear x=tail_length y=length")
	f, err := d.store.Fishery(t.Context(), d.f.Code)
	d.must(err)
	kg, _ := f.Biology.WeightKg(100)
	d.wantNear("the weight at 100 mm", kg, 0.0055759495*math.Pow(100, 2.5936309)/1000, 1e-6)
	d.wantNear("mat_l50", *f.Biology.MatL50, 15.985677/0.23835201, 1e-6)
	mm, _ := f.SizeMM(logbook.Row{{Column: logbook.ColTail, Number: 15, Unit: logbook.Centimetres}})
	d.wantNear("the carapace of a 15 cm tail", mm, 18.484056+0.49168932*150, 1e-6)

	d.enter(logbook.Lengths, "", "date=2020-06-01", "carapace=9 weight=0.6")
	d.flush()
	fromFile := d.save(Spec{Method: "relation", Sources: map[string]Source{"animals": File("animals.csv", weights.tables["animals"])}})
	backwards := d.assess("relation", "all", "model=linear x=length y=tail_length")
	for name, r := range map[string]*Run{"stale": last, "from a file": fromFile, "backwards": backwards} {
		if err := d.Adopt(t.Context(), d.f, r, storetest.Change); phrase.CodeOf(err) != catalog.CannotFeed {
			t.Errorf("adopting a run that is %s gave %v", name, err)
		}
	}
}

func TestWeightsAtAgeAreStoredInTheUnitThatTheyWereWorkedOutIn(t *testing.T) {
	d := newField(t, "weight_unit = \"lb\"\n"+wholeYear+"[biology]\nlinf = 180\nk = 0.25\nlw_a = 0.0046\nlw_b = 2.63", "dive")
	d.enter(logbook.Logs, "", "date=2020-05-01 vessel=A", "hours=5 kept=500")
	d.enter(logbook.Lengths, "", "date=2020-05-01", "carapace=82 count=30", "carapace=103 count=20")
	direct := d.assess("catch-ages", "2020", "plus_age=6")
	fed := d.assess("catch-ages", "2020", "plus_age=6", d.assess("raise", "2020", "").ID)
	d.f.WeightUnit = logbook.Kilograms
	for name, r := range map[string]*Run{"direct": direct, "fed": fed} {
		stored, err := d.StoreAnnual(t.Context(), d.f, r, Storing{Table: name, Credit: "Simulated"}, storetest.Change)
		if d.must(err); stored.WeightUnit != logbook.Pounds {
			t.Errorf("the %s run's pounds are stored as %q", name, stored.WeightUnit)
		}
	}
}
