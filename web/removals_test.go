package web

import (
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

// addCreel stores shifts that estimate a recreational catch of 10 × (3 + 4 + 5 + 4) = 160 in 2012.
func (s *site) addCreel() {
	for date, kept := range map[string]string{"2012-06-16": "3", "2012-06-23": "4", "2012-06-30": "5", "2012-07-07": "4"} {
		storetest.Add(s.t, s.store, s.fishery, logbook.Shifts, date, logbook.RowOf("date", date, "site", "Pier", "probability", "0.1"))
		storetest.Add(s.t, s.store, s.fishery, logbook.Interviews, date, logbook.RowOf("date", date, "site", "Pier", "hours", "2"), logbook.RowOf("kept", kept))
	}
}

func TestTheRemovalsPageSaysWhenItsTotalIsPartial(t *testing.T) {
	t.Parallel()
	s := fallingSeason(t)
	manager := s.as(logbook.Manager)
	manager.get("/f/glovers/removals?season=2012").want(http.StatusOK, "3,439 (partial)", "Not sampled", "the recreational catch")
	const api = "/api/v1/fisheries/glovers/removals?season=2012"
	if got := gjson.Get(manager.get(api).body, "seasons.0.[partial,counted.1.amount]").Raw; got != "[true,null]" {
		t.Errorf("partial and the recreational catch are %s", got)
	}
	s.addCreel()
	manager.get("/f/glovers/removals?season=2012").want(http.StatusOK, "Fishing removed an estimated 3,599 animals", "Creel survey").lacks("(partial)")
	s.as(logbook.Viewer).get("/f/glovers/removals?season=2012").want(http.StatusOK, "Withheld", "160 (partial)").lacks("3,439", "3,599")
	manager.get("/f/glovers/removals?season=soon").lacks("Fishing removed")
}

func TestADepletionRunCanTakeTheRecreationalCatchAndARelationBecomeTheBiology(t *testing.T) {
	t.Parallel()
	s := fallingSeason(t)
	s.addCreel()
	s.addHundredHours("2011-07-01", "2500")
	storetest.Add(t, s.store, s.fishery, logbook.Receipts, "r", logbook.RowOf("date", "2012-07-01", "receipt", "1"), logbook.RowOf("weight", "2000"))
	var animals []logbook.Row
	for mm := 76.0; mm < 120; mm++ {
		animals = append(animals, logbook.RowOf("carapace", fmt.Sprint(mm), "weight", fmt.Sprintf("%.2f", 0.005*math.Pow(mm, 2.6)/453.6)))
	}
	storetest.Add(t, s.store, s.fishery, logbook.Lengths, "l", logbook.RowOf("date", "2012-07-01"), animals...)

	p := s.browse(logbook.Admin, browsertest.Desktop)
	p.Go("/f/glovers/removals?season=2012")
	p.Screenshots("removals")

	p.Go(methodsPage + "leslie")
	p.Navigate(func() { p.Choose("#recreational", "true") })
	p.Screenshots("assessment-recreational")
	p.Follow("#run")
	p.WaitText("main", "with the recreational catch")

	p.Go(methodsPage + "relation")
	p.Follow("#run")
	p.WaitText("#biology", "lw_b")
	p.Screenshots("run-biology")
	s.as(logbook.Manager).post(p.Path()+"/biology", nil).want(http.StatusForbidden)
	p.Follow("#adopt")
	p.WaitText("#biology", "The settings hold these values.")
	history, err := s.store.FisheryHistory(t.Context(), "glovers")
	if err != nil || !strings.Contains(fmt.Sprint(history), "Taken from run 2") {
		t.Errorf("the settings' history is %v, %v", history, err)
	}
}
