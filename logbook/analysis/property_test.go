package analysis_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/catchbook/catchbook/assessment"
	_ "github.com/catchbook/catchbook/assessment/seeded"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var cells = cmp.Options{cmp.Comparer(func(a, b assessment.Cell) bool { return a == b }), cmp.AllowUnexported(analysis.Totals{})}

// line is a line of a log; a number that is 0 is left out.
type line struct {
	labels          string
	hours, kept, kg int
}

var lines = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) line {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "label") + " " }
	return line{
		labels: pick("", "fisher=A", "fisher=B") + pick("gear=dive", "gear=hookah", "gear=net", "") + pick("", "", "species=CONCH") +
			pick("", "form=tail", "form=head") + pick("", "area=North"),
		hours: rapid.IntRange(0, 8).Draw(t, "hours"), kept: rapid.IntRange(0, 4).Draw(t, "kept"), kg: rapid.IntRange(0, 4).Draw(t, "kg"),
	}
}), 1, 6)

// written writes each line as some equal parts, with its weight in a unit.
func written(all []line, parts int, unit logbook.Unit) (texts []string) {
	for _, l := range all {
		text := l.labels + "released=0"
		if l.hours > 0 {
			text += fmt.Sprint(" hours=", float64(l.hours)/float64(parts))
		}
		if l.kept > 0 {
			text += fmt.Sprint(" kept=", 12*l.kept/parts)
		}
		if l.kg > 0 {
			text += fmt.Sprint(" weight=", logbook.Kilograms.Convert(float64(l.kg)/float64(parts), unit), ":", unit)
		}
		for range parts {
			texts = append(texts, text)
		}
	}
	return texts
}

// put stores a log in place of any with its id.
func (o *office) put(r logbook.Record) {
	must(o.t, r.Check(o.fishery, o.fishery.Today()).Err())
	must(o.t, o.store.Batch(o.t.Context(), o.fishery, storetest.Change, func(b *store.Batch) error {
		stored, outcome, err := b.Add(r, logbook.Source{})
		if err == nil && outcome != store.Added {
			_, err = b.Revise(r, stored.Number, logbook.Source{})
		}
		return err
	}))
}

func TestSplittingReorderingOrChangingUnitsChangesNothing(t *testing.T) {
	offices := []*office{newOffice(t, "", divers), newOffice(t, byWeight, divers)}
	rapid.Check(t, func(t *rapid.T) {
		o, all := offices[rapid.IntRange(0, 1).Draw(t, "office")], lines.Draw(t, "lines")
		figures := func(texts []string) []float64 {
			o.put(record("a", "06-01", "Ray", texts...))
			p := o.totals("06-07").Periods[0]
			return []float64{p.Catch, p.WholeKg, p.IndexCatch, p.IndexEffort, p.Effort.Number()}
		}
		want := figures(written(all, 1, logbook.Kilograms))
		changed := written(all, rapid.SampledFrom([]int{1, 2, 4}).Draw(t, "parts"), rapid.SampledFrom(logbook.WeightUnits()).Draw(t, "unit"))
		got := figures(rapid.Permutation(changed).Draw(t, "order"))
		for i := range want {
			if math.IsNaN(got[i]) != math.IsNaN(want[i]) || math.Abs(got[i]-want[i]) > 1e-9*(1+want[i]) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestTheCacheEqualsAFreshCountAfterAnyEdits(t *testing.T) {
	o := newOffice(t, "", divers)
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		for range rapid.IntRange(1, 3).Draw(t, "edits") {
			id := rapid.SampledFrom([]string{"a", "b", "c", "d", "e", "f", "g"}).Draw(t, "id")
			if old, err := o.store.Record(ctx, o.fishery, logbook.Logs, id); err == nil && rapid.Bool().Draw(t, "change state") {
				state := map[logbook.State]logbook.State{logbook.Active: logbook.Excluded, logbook.Excluded: logbook.Active}[old.State]
				_, err = o.store.Review(ctx, o.fishery, []store.Seen{{Kind: logbook.Logs, ID: id, Version: old.Number}}, state, storetest.Change)
				must(o.t, err)
				continue
			}
			day := rapid.SampledFrom([]string{"2019-07-01", "05-31", "06-01", "06-01", "06-09", "08-31", "09-01", "2021-06-01"}).Draw(t, "day")
			o.put(record(id, day, rapid.SampledFrom([]string{"Ray", "Eel"}).Draw(t, "vessel"), written(lines.Draw(t, "lines"), 1, logbook.Pounds)...))
		}
		if rapid.IntRange(0, 30).Draw(t, "settings") == 17 {
			o.fishery.Forms["tail"] = logbook.Conversion{Slope: o.fishery.Forms["tail"].Slope + 1}
		}
		season := o.fishery.Season(rapid.IntRange(2019, 2021).Draw(t, "season"))
		asOf := date(rapid.SampledFrom([]string{"06-05", "2022-01-01"}).Draw(t, "as of"))
		cached, err := o.analyst.Totals(ctx, o.fishery, season, asOf)
		must(o.t, err)
		fresh, err := analysis.New(o.store).Totals(ctx, o.fishery, season, asOf)
		must(o.t, err)
		if diff := cmp.Diff(fresh, cached, cells); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestTheCacheSeesTheFirstLogAndNewSettings(t *testing.T) {
	o := newOffice(t, "", traps)
	near(t, "catch with no logs", o.totals("06-07").Catch, 0)
	o.log("06-01", "Ray", "traps=1 kept=10 weight=1 form=tail")
	near(t, "whole weight", o.totals("06-07").WholeKg, 4)
	o.fishery.Forms["tail"] = logbook.Conversion{Slope: 2}
	near(t, "whole weight by the new conversion", o.totals("06-07").WholeKg, 2)
}
