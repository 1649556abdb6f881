package store_test

import (
	"fmt"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

func TestALimitedCountLeavesOutEveryExcludedRecord(t *testing.T) {
	const logs = 8
	d := newDesk(t)
	for i := range logs {
		d.add(dive(fmt.Sprint(i), fmt.Sprint("2011-07-1", i), "B", 9))
	}
	for excluded := range logs {
		for limit := 1; limit <= logs+1; limit++ {
			got, err := d.s.CountRecords(t.Context(), d.f, store.Filter{Kind: logbook.Logs, Limit: limit})
			if want := min(limit, logs-excluded); err != nil || got != want {
				t.Errorf("with %d excluded and a limit of %d, the count is %d, %v; want %d", excluded, limit, got, err, want)
			}
		}
		_, err := d.s.Review(t.Context(), d.f, []store.Seen{{Kind: logbook.Logs, ID: fmt.Sprint(excluded), Version: 1}}, logbook.Excluded, storetest.Change)
		d.must(err)
	}
}
