package web

import (
	"net/http"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

func TestEveryChoiceOfSeasonHoldsTheOneThatIsShown(t *testing.T) {
	manager := newSite(t, "glovers").as(logbook.Manager)
	for _, page := range []string{"season", "removals", "sampling", "matching", "review", "reports", "logbook"} {
		manager.get("/f/glovers/"+page+"?season=2003").want(http.StatusOK, `<option value="2003" selected>`)
	}
}
