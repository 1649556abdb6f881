package yearbook_test

import (
	"fmt"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/yearbook"
)

// office is the scenario's fishery, whose index gear is the sailboat and whose seasons open on 15 June.
type office struct {
	*testing.T
	store   *store.Store
	fishery *logbook.Fishery
	records int
}

func newOffice(t *testing.T) *office {
	f := storetest.Fishery(t, "glovers")
	return &office{T: t, store: storetest.With(t, f), fishery: f}
}

func (o *office) add(kind *logbook.Kind, date, vessel string, line ...string) {
	o.records++
	storetest.Add(o.T, o.store, o.fishery, kind, fmt.Sprint(o.records), logbook.RowOf("date", date, "vessel", vessel), logbook.RowOf(line...))
}

func (o *office) gather(year int) *yearbook.Year {
	o.Helper()
	analyst := analysis.New(o.store)
	from := yearbook.Sources{Store: o.store, Analyst: analyst, Runs: runs.New(o.store, analyst)}
	y, err := yearbook.Gather(o.Context(), from, o.fishery, o.fishery.Season(year), 0, nil)
	if err != nil {
		o.Fatal(err)
	}
	return y
}

func TestOneVesselsCatchRateIsWithheldInEarlierSeasonsToo(t *testing.T) {
	o := newOffice(t)
	for _, vessel := range []string{"A", "B", "C"} {
		o.add(logbook.Logs, "2011-06-15", vessel, "gear", "sailboat", "hours", "5", "kept", "9")
		o.add(logbook.Logs, "2011-06-22", vessel, "gear", "skiff", "hours", "5", "kept", "9")
	}
	o.add(logbook.Logs, "2011-06-23", "A", "gear", "sailboat", "hours", "5", "kept", "9")
	for _, year := range []int{2011, 2012} {
		if s := o.gather(year).Seasons[0]; s.OpenByPeriod() || s.ThinRate || s.ThinRates[0] || !s.ThinRates[1] {
			t.Errorf("in the report on %d, the thin rates of 2011 are %v", year, s.ThinRates[:2])
		}
	}
}

func TestSamplesDatedByTheOpeningMonthAreCountedInTheSeasonThatUsesThem(t *testing.T) {
	o := newOffice(t)
	o.add(logbook.Lengths, "2011-06", "A", "carapace", "80", "count", "40")
	for _, vessel := range []string{"B", "C", "D"} {
		o.add(logbook.Lengths, "2012-06", vessel, "carapace", "90", "count", "40")
	}
	for year, want := range map[int]yearbook.Access{2011: yearbook.Closed, 2012: yearbook.Pooled} {
		if r := o.gather(year).Result("size-summary", yearbook.Finding); r == nil || r.Access != want {
			t.Errorf("the sizes of %d are %+v", year, r)
		}
	}
}
