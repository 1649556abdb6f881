package analysis_test

import (
	"fmt"
	"testing"

	"github.com/catchbook/catchbook/logbook/annual"
)

func TestASeasonWhoseCatchIsUnknownIsNotOfferedAsZero(t *testing.T) {
	o := newOffice(t, "", traps)
	o.log("2019-06-02", "Ray", "traps=5 kept=1500")
	o.log("06-02", "Ray", "traps=5 weight=40") // with no mean weight to count it by
	o.log("2021-06-02", "Ray", "traps=5 kept=0")
	offer, err := o.analyst.AnnualYears(t.Context(), o.fishery, &annual.Table{Kind: annual.Landings, Unit: annual.Thousands})
	must(t, err)
	if got, want := fmt.Sprint(offer.Rows), "[[2019 1.5] [2021 0]]"; got != want {
		t.Errorf("the offer is %s, want %s", got, want)
	}
}
