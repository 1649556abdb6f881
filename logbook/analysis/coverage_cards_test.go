package analysis_test

import (
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func TestAYearsCardReturnsFollowNewAndExcludedCards(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	a := analysis.New(s)
	add := func(id, number, year string) {
		storetest.Add(t, s, f, logbook.Cards, id, logbook.RowOf("card", number, "year", year, "returned", "yes", "fished", "no"))
	}
	want := func(year, returned int) {
		t.Helper()
		if c, err := a.CardReturns(t.Context(), f, year); err != nil || c.Got != returned {
			t.Errorf("%d: got %+v, %v; want %d", year, c, err, returned)
		}
	}
	want(2011, 0)
	add("a", "C1", "2011")
	want(2011, 1)
	add("b", "c 1", "2011")
	add("c", "C2", "2011")
	add("d", "C3", "2012")
	want(2011, 2)
	if _, err := s.Review(t.Context(), f, []store.Seen{{Kind: logbook.Cards, ID: "c", Version: 1}}, logbook.Excluded, storetest.Change); err != nil {
		t.Fatal(err)
	}
	want(2011, 1)
	want(2012, 1)
}
