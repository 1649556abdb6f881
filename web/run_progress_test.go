package web

import (
	"net/http"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestALongRunShowsItsProgressLetsEntryGoOnAndCanBeCancelled(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Manager)
	page := browsertest.Open(t, s.URL, browsertest.Desktop)
	page.UseSignIn(v.secret)
	// Eight times the most work that one run may ask for.
	v.call(http.MethodPost, runsAPI, `{"method": "rule-test", "season": 2012, "options": {"f_limit": 1, "simulations": 1000000},
		"vary": {"option": "seed", "values": [1, 2, 3, 4, 5, 6, 7, 8]},
		"tables": {"series": {"columns": ["period", "effort"], "rows": [[1, 100], [450, 100]]}}}`).want(http.StatusCreated, `"running"`)
	page.Go("/f/glovers/runs/1")
	page.WaitFor(`document.querySelector("#progress").value > 0`)
	s.addHundredHours("2012-06-15", "10")
	page.Follow("#cancel")
	page.WaitFor(`document.querySelector("#again") && !document.querySelector("#progress")`)
	v.get(runsAPI+"/1").want(http.StatusOK, `"state":"cancelled"`)
}
