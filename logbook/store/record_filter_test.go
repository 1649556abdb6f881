package store_test

import (
	"fmt"
	"strings"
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

func TestASampleDatedByTheMonthOfAnOpeningIsListedWithThatSeason(t *testing.T) {
	d := newDesk(t) // whose seasons open on 15 June
	for _, date := range []string{"2011-05", "2011-06-01", "2011-06", "2011-06-15", "2012-05", "2012-06-01", "2012-06-14", "2012-06"} {
		storetest.Add(t, d.s, d.f, logbook.Lengths, date, logbook.RowOf("date", date), logbook.RowOf("carapace", "90"))
	}
	for year, want := range map[int]string{2010: "2011-05 2011-06-01", 2011: "2011-06 2011-06-15 2012-05 2012-06-01 2012-06-14", 2012: "2012-06"} {
		filter := store.Filter{Kind: logbook.Lengths, Limit: 50}
		filter.InSeason(d.f, d.f.Season(year))
		var got []string
		d.must(d.s.EachRecord(t.Context(), d.f, filter, func(v *logbook.Version) error {
			got = append(got, v.ID)
			return nil
		}))
		count, err := d.s.CountRecords(t.Context(), d.f, filter)
		if strings.Join(got, " ") != want || count != len(got) || err != nil {
			t.Errorf("%d has %v, counted as %d, %v; want %s", year, got, count, err, want)
		}
	}
}
