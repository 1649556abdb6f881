package runs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// desk is a book whose fishery has four weeks of 2012 on the line CPUE = 0.001 × (10,000 − catch before).
type desk struct {
	*Book
	t testing.TB
	f *logbook.Fishery
}

func newDesk(t testing.TB) *desk {
	t.Helper()
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	d := &desk{Book: New(s, analysis.New(s)), t: t, f: f}
	for date, kept := range map[string]int{"2012-06-15": 1000, "2012-06-22": 900, "2012-06-29": 810, "2012-07-06": 729} {
		d.log(date, date, kept)
	}
	return d
}

func (d *desk) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

// hundredHours is a log of that much diving.
func hundredHours(id, date string, kept int) logbook.Record {
	r := logbook.Record{Kind: logbook.Logs, ID: id, Parent: logbook.RowOf("date", date, "vessel", "Ray")}
	for i, kept := range []int{kept, 0, 0, 0, 0} {
		r.Lines = append(r.Lines, logbook.RowOf("fisher", fmt.Sprint("diver", i), "gear", "sailboat", "hours", "20", "kept", fmt.Sprint(kept)))
	}
	return r
}

func (d *desk) log(id, date string, kept int) {
	d.t.Helper()
	_, _, err := d.store.AddRecord(d.t.Context(), d.f, hundredHours(id, date, kept), storetest.Change)
	d.must(err)
}

// run saves a run of the 2012 season, and returns it as it is read back.
func (d *desk) run(method string, options map[string]string, from ...int64) *Run {
	d.t.Helper()
	return d.save(Spec{Method: method, Scope: new(analysis.OneSeason(2012)), Options: options, From: from})
}

func (d *desk) save(spec Spec) *Run {
	d.t.Helper()
	r, err := d.Run(d.t.Context(), d.f, spec, "Ana", nil)
	d.must(err)
	r, err = d.Get(d.t.Context(), d.f, r.ID)
	d.must(err)
	return r
}

// wantChanges fails unless the run's page and the list agree on these reasons, each given by its beginning.
func (d *desk) wantChanges(r *Run, want ...string) {
	d.t.Helper()
	changes, err := d.Changes(d.t.Context(), d.f, r)
	d.must(err)
	listed, err := d.ChangesOfEach(d.t.Context(), d.f, []*Run{r})
	d.must(err)
	if diff := cmp.Diff(changes, listed[r.ID]); diff != "" {
		d.t.Errorf("the list disagrees: %s", diff)
	}
	if !slices.EqualFunc(changes, want, func(got phrase.Phrase, want string) bool {
		return strings.HasPrefix(got.String(), "runs.changed."+want)
	}) {
		d.t.Errorf("changes are %v, want %q", changes, want)
	}
}

var plainLine = map[string]string{"ricker": "false"}

func TestAStaleRunSaysWhatChangedAndStillRepeats(t *testing.T) {
	d := newDesk(t)
	r := d.run("leslie", plainLine)
	d.log("other season", "2013-06-20", 5)
	d.wantChanges(r)

	d.log("late", "2012-07-13", 600)
	_, err := d.store.ReviseRecord(t.Context(), d.f, hundredHours("2012-06-22", "2012-06-22", 950), 1, storetest.Change)
	d.must(err)
	_, err = d.store.Review(t.Context(), d.f, []store.Seen{{Kind: logbook.Logs, ID: "2012-06-29", Version: 1}}, logbook.Excluded, storetest.Change)
	d.must(err)
	d.wantChanges(r, "records kind=[kind.logbook] added=1 corrected=1 excluded=1", `table table="series" was=4 now=4 count=2`,
		`total table="series" column="catch" was=3439 now=3279`)
	if again, err := d.Repeat(t.Context(), d.f, r, nil); err != nil || !again.Same() || again.Values < 20 {
		t.Errorf("the repeat gave %+v, %v", again, err)
	}
}

func TestARepeatNoticesAnotherNumber(t *testing.T) {
	d := newDesk(t)
	r := d.run("leslie", plainLine)
	r.Result.Estimates[0].Value *= 1.000001
	r.Result.Table("fit").Rows[1][1] = assessment.Cell{}
	if again, err := d.Repeat(t.Context(), d.f, r, nil); err != nil || again.Differing != 2 {
		t.Errorf("the repeat gave %+v, %v", again, err)
	}
}

func TestRecordsAfterARunsDateDoNotMakeItStale(t *testing.T) {
	d := newDesk(t)
	r := d.save(Spec{Method: "leslie", Scope: &analysis.Scope{From: 2012, To: 2012, AsOf: logbook.NewDate(2012, 7, 12)}})
	all := d.save(Spec{Method: "leslie", Scope: &analysis.Scope{}})
	d.log("later", "2012-07-13", 600)
	d.wantChanges(r)
	d.wantChanges(all, "records", "table", "total", "total")
}

func TestOnlyTheSettingsThatARunTookMakeItStale(t *testing.T) {
	d := newDesk(t)
	filled, typed := d.run("quota-adjust", nil), d.run("quota-adjust", map[string]string{"m": "0.3"})
	d.wantChanges(filled)
	d.f.Biology.M = new(0.5)
	d.wantChanges(filled, `option option="m" was="0.34" now="0.5"`)
	d.wantChanges(typed)
}

func TestAFedRunTakesNumbersWarningsAndStalenessFromItsSource(t *testing.T) {
	d := newDesk(t)
	line := d.run("leslie", plainLine)
	rule := d.save(Spec{Method: "quota-adjust", Scope: new(analysis.OneSeason(2013)), From: []int64{line.ID}})
	abundance, _ := rule.Option("abundance")
	if n, _ := assessment.ParseNumber(abundance.Value); math.Abs(n-10000) > 1e-6 || abundance.Run != line.ID {
		t.Errorf("abundance is %+v", abundance)
	}
	if len(line.Warnings) == 0 || len(rule.Inherited) != len(line.Warnings) || rule.Inherited[0].Run != line.ID {
		t.Errorf("%v were inherited as %v", line.Warnings, rule.Inherited)
	}
	if own := d.run("quota-adjust", map[string]string{"abundance": "9000", "q": "0.001"}, line.ID); own.RestsOn != nil {
		t.Errorf("a run that took nothing rests on %v", own.RestsOn)
	}

	d.log("late", "2012-07-13", 500)
	d.wantChanges(rule, "rests_on")
	renewed, err := d.Again(t.Context(), d.f, rule, "Ana", nil)
	d.must(err)
	d.wantChanges(renewed)
	if now, _ := renewed.Option("abundance"); now.Value == abundance.Value || now.Run == line.ID || renewed.Replaces != rule.ID {
		t.Errorf("run again, abundance is %+v", now)
	}
	if twice, err := d.Again(t.Context(), d.f, rule, "Ana", nil); err != nil || !slices.Equal(twice.RestsOn, renewed.RestsOn) {
		t.Errorf("the line was not renewed once for both: %+v, %v", twice, err)
	}
}

func TestWarningsPassDownAChainOnceEach(t *testing.T) {
	first := &Run{ID: 1, Warnings: []assessment.Warning{{Code: "bias"}, {Code: "bound"}}}
	second, third := &Run{ID: 2, Warnings: []assessment.Warning{{Code: "flat"}}}, &Run{ID: 3}
	second.restOn(first)
	third.restOn(second)
	third.restOn(first)
	var got []string
	for _, w := range third.Inherited {
		got = append(got, fmt.Sprint(w.Code, w.Run))
	}
	if diff := cmp.Diff([]string{"flat2", "bias1", "bound1"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestALineThatSkipsTheOpeningCannotGiveTheOpeningAbundance(t *testing.T) {
	d := newDesk(t)
	late := d.run("leslie", map[string]string{"first_period": "2"})
	if _, err := d.Prepare(t.Context(), d.f, Spec{Method: "quota-adjust", From: []int64{late.ID}}); phrase.CodeOf(err) != catalog.CannotFeed {
		t.Errorf("got %v", err)
	}
}

func TestEveryFeedNamesWhatItsMethodsDeclare(t *testing.T) {
	for _, feed := range catalog.Feeds() {
		_, fromErr := catalog.Find(feed.From)
		to, err := catalog.Find(feed.To)
		if fromErr != nil || err != nil {
			t.Errorf("%s to %s: %v, %v", feed.From, feed.To, fromErr, err)
			continue
		}
		for _, name := range feed.Tables {
			if _, ok := to.Table(name); !ok {
				t.Errorf("%s has no table %s", feed.To, name)
			}
		}
		for _, name := range feed.Options {
			if _, ok := to.Option(name); !ok {
				t.Errorf("%s has no option %s", feed.To, name)
			}
		}
	}
}

func TestARunAndItsTablesBelongToOneFishery(t *testing.T) {
	d := newDesk(t)
	r, other := d.run("leslie", nil), storetest.Fishery(t, "kenya")
	d.must(d.store.AddFishery(t.Context(), other, storetest.Change))
	_, runErr := d.Get(t.Context(), other, r.ID)
	_, tableErr := d.Table(t.Context(), other, r.Inputs[0].Digest)
	if phrase.CodeOf(runErr) != logbook.CodeNotFound || phrase.CodeOf(tableErr) != logbook.CodeNotFound {
		t.Errorf("got %v and %v", runErr, tableErr)
	}
}

func TestAFinishedRunCannotBeOverwrittenButCanBeRenamed(t *testing.T) {
	d := newDesk(t)
	r := d.run("leslie", nil)
	if err := d.Save(context.Background(), d.f, r, "Ana"); err == nil {
		t.Error("it was saved over")
	}
	d.must(d.Rename(t.Context(), d.f, r.ID, " First\ntry "))
	if list, err := d.List(t.Context(), d.f, store.RunFilter{}); err != nil || len(list) != 1 || list[0].Name != "First try" {
		t.Errorf("got %v, %v", list, err)
	}
}

func TestAComparisonGivesOnlyWhatDiffersAndEachEstimatesChange(t *testing.T) {
	d := newDesk(t)
	a := d.run("leslie", plainLine)
	tables, err := d.Tables(t.Context(), d.f, a)
	d.must(err)
	slices.Reverse(tables["series"].Rows)
	b := d.save(Spec{Method: "leslie", Sources: map[string]Source{"series": File("same.csv", tables["series"])}})
	c, err := d.Compare(t.Context(), d.f, a.ID, b.ID)
	d.must(err)
	if diff := cmp.Diff([]OptionPair{{"ricker", "false", "true"}}, c.Options); diff != "" || c.Inputs != nil {
		t.Errorf("inputs %v, options %s", c.Inputs, diff)
	}
	// Half of each period's catch steepens the line by 1/0.95 about the same N0.
	q := c.Estimates[slices.IndexFunc(c.Estimates, func(p EstimatePair) bool { return p.Name == "q" })]
	if _, share := q.Difference(); math.Abs(share.Number()-(1/0.95-1)) > 1e-9 {
		t.Errorf("q changes by %v", share)
	}
}

// BenchmarkListAfterAChange marks a page of 30 runs, on 2,000 logs, with nothing remembered.
func BenchmarkListAfterAChange(b *testing.B) {
	d := newDesk(b)
	for i := range 2000 {
		d.log(fmt.Sprint(i), logbook.NewDate(2012, 6, 15).Add(i%200).String(), 400-i%200)
	}
	var list []*Run
	for i := range 30 {
		list = append(list, d.run("leslie", map[string]string{"last_period": fmt.Sprint(5 + i)}))
	}
	d.log("late", "2012-07-13", 500)
	for b.Loop() {
		clear(d.checks)
		_, err := d.ChangesOfEach(b.Context(), d.f, list)
		d.must(err)
	}
}
