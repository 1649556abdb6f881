package runs

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

const exact = 1e-8

// enterCreel gives each shift a night of its own in 2020, on which interviews after midnight must find it.
func (d *field) enterCreel(c reference) {
	days := map[string]logbook.Date{}
	for i, row := range c.rows("shifts") {
		days[row["shift"]], row["end"] = logbook.NewDate(2020, 6, 1+i), fmt.Sprintf("%02.0f:00", cmp.Or(row.number("hours"), 6)-3)
		d.enter(logbook.Shifts, row["shift"], row.fill("site=Pier start=21:00 end=$end stratum=$stratum probability=$prob parties=$parties date=")+days[row["shift"]].String())
	}
	for _, row := range c.rows("counts") {
		d.enter(logbook.Shifts, row["shift"], "", row.fill("anglers=$anglers"))
	}
	for _, row := range c.rows("interviews") {
		d.enter(logbook.Interviews, "", row.fill("site=Pier time=01:00 gear=$gear anglers=$anglers hours=$hours complete=$complete date=")+days[row["shift"]].Add(1).String(),
			row.fill("kept=$kept released=$released"), "species=CRAB kept=9")
	}
	for _, row := range c.rows("strata") {
		d.frame(logbook.Shifts, "2020", strings.ToUpper(row["stratum"]), row["units"])
	}
}

func TestCreelRecordsGiveTheCasesAnswers(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"access", "roving", "unequal-probabilities", "gaps"} {
		t.Run(name, func(t *testing.T) {
			d := newField(t, wholeYear, "hoop", "dive")
			c := d.reference("creel/" + name)
			d.enterCreel(c)
			d.enter(logbook.Interviews, "", "date=2020-02-01 site=Pier hours=2", "kept=50")
			d.enter(logbook.Interviews, "slip", "date=2020-06-01 site=Pier time=22:00 hours=2", "kept=500")
			d.exclude(logbook.Interviews, "slip")
			r := d.assess("creel", "2020", "")
			d.wantAnswer(r, c, exact)
			d.wantNotes(r.Notes, "tables.creel.unplaced", "tables.excluded")
		})
	}
}

func TestARunSaysThatCountsWereNotUsed(t *testing.T) {
	d := newField(t, wholeYear, "dive")
	d.smallCreel()
	d.enter(logbook.Shifts, "", "site=Pier date=2020-02-01", "anglers=4")
	d.wantNotes(d.assess("creel", "2020", "").Notes, "tables.creel.counts_unused")
}

func (d *field) enterCards(c reference) {
	for _, row := range c.rows("sales") {
		d.frame(logbook.Cards, row["year"], "", row["sold"])
	}
	for _, row := range c.rows("cards") {
		d.enter(logbook.Cards, row.fill("$year-$card"), row.fill("card=$card year=$year followup=$followup"))
	}
	for _, row := range c.rows("trips") {
		d.enter(logbook.Cards, row["date"][:5]+row["card"], "", row.fill("date=$date kept=$kept"))
	}
}

const winter = "[season]\nopens = \"09-28\"\ncloses = \"03-20\"\n"

func TestCardRecordsGiveTheCasesAnswer(t *testing.T) {
	d := newField(t, winter, "hoop")
	c := d.reference("report-cards/followup")
	d.enterCards(c)
	d.enter(logbook.Cards, "", "card=lost year=2021 returned=no")
	d.enter(logbook.Cards, "z-copy", "card=1 year=2021", "date=2021-10-01 kept=70")
	r := d.assess("report-cards", "2021", "")
	d.wantAnswer(r, c, exact)
	d.wantNotes(r.Notes, "tables.cards.outstanding", "tables.cards.copies")
	if o, _ := r.Option("season_start"); o.Value != "9" {
		t.Errorf("season_start is %q", o.Value)
	}
}

func TestCardsOfTwoSeasonsGiveTheCatchHistoryCasesCurve(t *testing.T) {
	d := newField(t, wholeYear, "dive", "hoop")
	for year, kept := range map[string][2]int{"1992": {60, 15}, "2008": {60, 240}} {
		d.frame(logbook.Cards, year, "", "2000")
		d.enter(logbook.Cards, "", "card=1 year="+year, fmt.Sprintf("date=%s-05-01 gear=dive kept=%d", year, kept[0]))
		d.enter(logbook.Cards, "", "card=2 year="+year, fmt.Sprintf("date=%s-05-01 gear=hoop kept=%d", year, kept[1]))
	}
	d.wantValues(d.assess("catch-history", "all", ""), d.reference("catch-history/smooth"), exact, "steady_catch", "growth_rate")
}

func TestLogsGiveTheIndexCasesAnswer(t *testing.T) {
	d := newField(t, wholeYear, "dive", "net")
	c := d.reference("cpue-index/belize-random-vessel")
	for i, row := range c.rows("records") {
		row["fisher"] = fmt.Sprint("f", i)
		d.enter(logbook.Logs, row.fill("$date-$vessel"), row.fill("date=$date vessel=$vessel"), row.fill("fisher=$fisher gear=dive hours=$effort kept=$catch"),
			row.fill("fisher=$fisher gear=dive hours=$effort species=CONCH kept=40"), row.fill("fisher=$fisher gear=dive hours=$effort form=head weight=1"))
	}
	d.enter(logbook.Logs, "", "date=2010-07-01 vessel=boat-01", "gear=net hours=1 kept=900")
	r := d.assess("cpue-index", "all", "period=month min_days=3")
	d.wantAnswer(r, c, 1e-6)
	d.wantNotes(r.Notes, "tables.outings.other_gear")
}

func TestSurveysGiveTheDensityCasesAnswer(t *testing.T) {
	d := newField(t, "[season]\nopens = \"08-15\"\ncloses = \"02-14\"\n", "dive")
	c := d.reference("density/like-belize")
	for _, row := range c.rows("counts") {
		d.enter(logbook.Surveys, "", row.fill("date=$period site=$site zone=$zone hectares=$area"), row.fill("count=$count"), "species=CONCH count=30")
	}
	d.enter(logbook.Surveys, "", "date=2005-01-01 site=c1 zone=conservation collectors=5", "stage=puerulus count=80")
	r := d.save(Spec{ // the first surveys are dated only by the month in which the first season opens
		Method: "density", Scope: d.scope("2004..2011"), Options: map[string]string{"fished": "general-use", "reserve": "conservation"},
		Sources: map[string]Source{"habitat": File("habitat.csv", c.tables["habitat"])},
	})
	d.wantAnswer(r, c, exact)
	d.wantNotes(r.Notes, "tables.density.no_area")
}

func TestTrapLogsGiveTheBaitCasesAnswer(t *testing.T) {
	d := newField(t, wholeYear+"[biology]\nbait_mortality = 0.1", "trap:traps")
	c := d.reference("attractants/worked-example")
	for _, row := range c.rows("months") {
		day, half := fmt.Sprintf("date=%s-%02.0f-05", row["year"], row.number("month")), row.number("hauls")/2
		d.enter(logbook.Logs, "", day+" vessel=A", fmt.Sprintf("traps=%v bait=%v kept=5 soak_days=%s", half, half*row.number("shorts_per_haul"), row["soak_days"]))
		d.enter(logbook.Logs, "", day+" vessel=B", fmt.Sprintf("traps=%v kept=5", half))
	}
	r := d.assess("attractants", "2020", "")
	d.wantAnswer(r, c, exact)
	d.wantNotes(r.Notes, "tables.bait.raised")
}

func TestSamplesInCentimetresGiveTheSizeCasesAnswer(t *testing.T) {
	d := newField(t, "length_unit = \"cm\"\n"+wholeYear+"[limits]\nmin_carapace_mm = 76\n[[targets]]\nkind = \"lengths\"\nper = \"quarter\"\ncount = 150", "dive")
	c := d.reference("size-summary/quarters")
	for _, row := range c.rows("lengths") {
		d.enter(logbook.Lengths, row.fill("$site-$date-$trip"), row.fill("date=$date site=$site vessel=$trip"), fmt.Sprintf("sex=%s carapace=%.2f", row["sex"], row.number("length")/10))
	}
	d.enter(logbook.Lengths, "", "date=2006-03-01 source=research", "carapace=3")
	d.enter(logbook.Lengths, "", "date=2006-03-01", "species=CRAB carapace=3", "tail=14", "sex=male")
	r := d.assess("size-summary", "all", "")
	d.wantAnswer(r, c, exact)
	d.wantNotes(r.Notes, "lengths.research", "lengths.other_species", "lengths.unconverted", "lengths.unmeasured")
}

func TestLogsAndReceiptsGiveTheEffortCasesAnswer(t *testing.T) {
	d := newField(t, "weight_unit = \"kg\"\n"+wholeYear, "trap:trips", "dive", "net", "line")
	c := d.reference("raise-effort/sim-empty-trips")
	for _, row := range c.rows("samples") {
		for trip := range int(row.number("effort")) {
			weight := cmp.Or(map[int]string{0: row["catch"]}[trip], "0")
			d.enter(logbook.Logs, "", row.fill("date=$year-05-01 vessel=A"), row.fill("gear=$gear weight=")+weight)
		}
	}
	for _, row := range c.rows("landings") {
		d.enter(logbook.Receipts, "", row.fill("date=$year-05-01 receipt=1"), row.fill("weight=$catch"))
	}
	got, want := d.assess("raise-effort", "2020..2021", "").Result.Table("series").Numbers("effort"), c.result.Table("series").Numbers("effort")
	if math.IsNaN(want[0]) {
		t.Fatal("the case raises no effort in its first year")
	}
	for i := range want {
		d.wantNear("effort", got[i], want[i], exact)
	}
}
