package main

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

// nation is a database of a fleet's records, indexed for search.
type nation struct {
	*installation
	*fleet
	// signIns holds a cookie for "manager" and for "sampler", who entered none of the records.
	signIns map[string]string
}

func newNation(b *testing.B, lines int) *nation {
	b.Helper()
	n := &nation{fleet: newFleet(b, lines), signIns: map[string]string{}}
	n.installation = n.install(b)
	kept := filepath.Join(*keptFolder, fmt.Sprintf("sim-%d.db", lines))
	if _, err := os.Stat(kept); *keptFolder == "" || err != nil {
		n.fill(b)
		if *keptFolder != "" {
			n.must(os.Rename(n.db, kept))
		}
	}
	if *keptFolder != "" {
		n.db = kept
	}
	s, err := store.Open(b.Context(), n.db)
	n.must(err)
	defer s.Close()
	n.token, err = s.AddCredential(b.Context(), store.Token, "manager", "", storetest.Change)
	n.must(err)
	for _, user := range []string{"manager", "sampler"} {
		n.signIns[user], err = s.AddCredential(b.Context(), store.SignIn, user, "", storetest.Change)
		n.must(err)
	}
	return n
}

func (n *nation) fill(b *testing.B) {
	b.Helper()
	for i, fill := range []func(io.Writer){n.logs, n.lengths, n.receipts, n.cards} {
		n.run(exitDone, "", "import", [...]string{"logbook", "lengths", "receipts", "cards"}[i], n.write(b, fill))
	}
	s, err := store.Open(b.Context(), n.db)
	n.must(err)
	defer s.Close()
	n.must(s.AddDemoUser(b.Context(), &logbook.User{Name: "sampler", Role: logbook.Sampler}, storetest.Change))
	var indexing spent
	indexing.on(func() {
		for worked := true; worked; n.must(err) {
			worked, err = s.IndexForSearch(b.Context())
		}
	})
	b.Logf("indexing for search took %.1f s, and %.1f processor seconds", indexing.wall.Seconds(), indexing.processor.Seconds())
}

// save sends a vessel's log for a day.
func (n *nation) save(server *runningServer, id string, vessel int, day logbook.Date) apiAnswer {
	lines := make([]string, linesATrip)
	for place := range lines {
		kept := 8 + (vessel+place*3)%9
		lines[place] = fmt.Sprintf(`{"fisher": %q, "gear": "sailboat", "area": "Zone 1", "hours": 6, "kept": %d, "weight": %d}`,
			fisherName(vessel, place), kept, kept+4)
	}
	return server.call(http.MethodPost, "logbook", fmt.Sprintf(`{"id": %q, "date": "%s", "vessel": %q, "site": %q, "lines": [%s]}`,
		id, day, vesselName(vessel), siteName(vessel), strings.Join(lines, ",")))
}

// open fetches a page as a user, and returns how long that took.
func (n *nation) open(server *runningServer, user, path string) time.Duration {
	req, err := http.NewRequest(http.MethodGet, strings.Replace(server.url, "/api/v1/fisheries/", "/f/", 1)+path, http.NoBody)
	n.must(err)
	req.AddCookie(&http.Cookie{Name: "catchbook", Value: n.signIns[user]})
	start := time.Now()
	res, err := server.client.Do(req)
	n.must(err)
	defer res.Body.Close()
	_, err = io.Copy(io.Discard, res.Body)
	if err != nil || res.StatusCode != http.StatusOK || res.Request.URL.Path != req.URL.Path {
		n.t.Fatalf("%s: %s at %s, %v", path, res.Status, res.Request.URL, err)
	}
	return time.Since(start)
}

// saveOne saves a log dated so many days ago.
func (n *nation) saveOne(server *runningServer, daysAgo int) {
	id := strconv.FormatInt(time.Now().UnixNano(), 36)
	if got := n.save(server, id, n.IntN(fleetVessels), n.fishery.Today().Add(-daysAgo)); got.status != http.StatusCreated {
		n.t.Errorf("%+v", got)
	}
}

type timedPage struct {
	name, user, path string
	// daysAgo is the age of the logs that are saved meanwhile.
	daysAgo int
}

func (n *nation) pages() []timedPage {
	early := n.days[n.trips/100]
	deep, season := "after_id=x&after_date="+early.String(), "season="+strconv.Itoa(n.fishery.SeasonAt(early).Year)
	vessel, site := "vessel="+url.QueryEscape(vesselName(7)), "site="+url.QueryEscape(siteName(7))
	fisher := "q=" + url.QueryEscape(fisherName(7, 1))
	pages := []timedPage{
		{"season-late-logs", "manager", "season", 30}, {"logs-sampler", "sampler", "logbook", 0},
		{"logs-sampler-site", "sampler", "logbook?" + site, 0}, {"logs-sampler-flagged", "sampler", "logbook?show=flagged", 0},
		{"logs-sampler-vessel", "sampler", "logbook?" + vessel, 0}, {"search-sampler", "sampler", "logbook?q=sailboat", 0},
	}
	for _, page := range [][2]string{
		{"season", "season"}, {"logs", "logbook"}, {"logs-deep", "logbook?" + deep}, {"logs-season", "logbook?" + season},
		{"logs-vessel", "logbook?" + vessel}, {"logs-site", "logbook?" + site}, {"logs-site-deep", "logbook?" + site + "&" + deep},
		{"logs-site-flagged", "logbook?show=flagged&" + site}, {"logs-vessel-elsewhere", "logbook?" + vessel + "&site=" + url.QueryEscape(siteName(8))},
		{"logs-flagged", "logbook?show=flagged"}, {"logs-excluded", "logbook?show=excluded"}, {"logs-all", "logbook?show=all"},
		{"search-fisher", "logbook?" + fisher}, {"search-fisher-deep", "logbook?" + fisher + "&" + deep},
		{"search-receipt", "logbook?q=" + receiptNumber(n.trips/80)}, {"search-common", "logbook?q=sailboat"},
		{"search-absent", "logbook?q=Nobody"}, {"search-vessel-absent", "logbook?q=Nobody&" + vessel},
		{"lengths", "lengths"}, {"lengths-deep", "lengths?" + deep}, {"lengths-search", "lengths?q=" + url.QueryEscape(vesselName(7))},
		{"receipts", "receipts"}, {"cards", "cards"}, {"cards-search", "cards?q=C01234"},
		{"review", "review"}, {"review-deep", "review?page=9999"}, {"review-flag", "review?flag=" + logbook.FlagOddWeight},
		{"review-excluded", "review?tab=excluded"},
		{"register-vessels", "registers"}, {"register-fishers", "registers?of=fishers"},
		{"entry-form", "logbook/new"},
	} {
		pages = append(pages, timedPage{page[0], "manager", page[1], 0})
	}
	return pages
}

// BenchmarkNationalPages opens each page of a real server, after a first view that it reports apart, while logs are being saved.
func BenchmarkNationalPages(b *testing.B) {
	atEachSize(b, func(b *testing.B, lines int) {
		n := newNation(b, lines)
		start := time.Now()
		server := n.serve("--backup-keep", "0")
		n.open(server, "manager", "season")
		b.Logf("the season page was ready %.1f s after the server was started", time.Since(start).Seconds())
		for _, page := range n.pages() {
			b.Run(page.name, func(b *testing.B) {
				first := n.open(server, page.user, page.path)
				var waits []time.Duration
				before := n.processorTime(server)
				for b.Loop() {
					var saving sync.WaitGroup // each view has the last save to take in, and another beside it
					saving.Go(func() { n.saveOne(server, page.daysAgo) })
					waits = append(waits, n.open(server, page.user, page.path))
					saving.Wait()
				}
				slices.Sort(waits)
				b.ReportMetric(first.Seconds()*1000, "first-ms")
				b.ReportMetric(waits[(len(waits)*95-1)/100].Seconds()*1000, "p95-ms")
				b.ReportMetric((n.processorTime(server)-before).Seconds()*1000/float64(b.N), "server-cpu-ms")
			})
		}
		b.Logf("the server's peak memory was %s kB", regexp.MustCompile(`VmHWM:\s*(\d+)`).FindStringSubmatch(n.process(server, "status"))[1])
	})
}

func (n *nation) process(server *runningServer, file string) string {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", server.Process.Pid, file))
	n.must(err)
	return string(text)
}

// processorTime returns the server's user and system time so far.
func (n *nation) processorTime(server *runningServer) (used time.Duration) {
	const userField, tick = 13, 10 * time.Millisecond
	for _, field := range strings.Fields(n.process(server, "stat"))[userField : userField+2] {
		ticks, err := strconv.Atoi(field)
		n.must(err)
		used += time.Duration(ticks) * tick
	}
	return used
}

// BenchmarkNationalSaving is [BenchmarkFiftyClientsSaveLogs] in a large database, with logs of five lines.
func BenchmarkNationalSaving(b *testing.B) {
	atEachSize(b, func(b *testing.B, lines int) {
		n := newNation(b, lines)
		server, today := n.serve("--backup-keep", "0"), n.fishery.Today()
		n.open(server, "manager", "season")
		before, run := n.processorTime(server), strconv.FormatInt(time.Now().Unix(), 36)
		stop := keepAssessing(b, server, n.fishery.SeasonAt(today).Year)
		saved := saveFromFiftyClients(b, func(id string, i int) apiAnswer {
			return n.save(server, run+id, i%fleetVessels, today.Add(-i/fleetVessels))
		})
		b.ReportMetric((n.processorTime(server) - before).Seconds(), "server-cpu-s")
		stop()
		killNine(server.Cmd)
		s, err := store.Open(b.Context(), n.db)
		n.must(err)
		defer s.Close()
		for _, id := range saved {
			_, err := s.Record(b.Context(), n.fishery, logbook.Logs, run+id)
			n.must(err)
		}
	})
}
