package web

import (
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestASamplerMakesUpAMissedShiftFromItsScheduleOnAPhone(t *testing.T) {
	t.Parallel()
	db := storetest.OpenCopy(t, wholeDemo)
	page := browsertest.Open(t, serveStore(t, db, Config{Demo: true}).URL, browsertest.Phone)
	page.Go("/")
	page.Follow(`button[value="sampler"]`)
	if page.Count("#returned") != 1 || page.Count("#this-week progress") != 3 {
		t.Errorf("a sampler's day starts with: %s", page.Text("main"))
	}
	for _, path := range []string{"enter", "sampling", "sampling/schedules", "sampling/schedules/3"} {
		page.Go("/f/traps/" + path)
		page.Screenshots("sampling-" + strings.ReplaceAll(path, "/", "-"))
	}
	missed := page.Count("#planned .danger")
	page.Follow("#planned .button")
	page.Follow("#save")
	if page.Go("/f/traps/sampling/schedules/3"); page.Count("#planned .danger") != missed-1 {
		t.Errorf("of %d missed shifts, %d are left", missed, page.Count("#planned .danger"))
	}
}
