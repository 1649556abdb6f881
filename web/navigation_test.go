package web

import (
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

var (
	menuInPage  = regexp.MustCompile(`(?s)<nav class="menu".*?</nav>`)
	entryInMenu = regexp.MustCompile(`</svg>([^<]+)</a>`)
)

func TestEachRolesMenuIsShortAndInTheOrderOfItsDay(t *testing.T) {
	t.Parallel()
	const manager = "Season, Review, Enter, Records, Sampling, Import and export, Assessments, Reports, Settings"
	s := newSite(t, "glovers")
	for role, want := range map[logbook.Role]string{
		logbook.Fisher:  "Enter, Records",
		logbook.Sampler: "Enter, Records, Sampling, Import and export",
		logbook.Viewer:  "Season, Reports",
		logbook.Manager: manager,
		logbook.Admin:   manager + ", Users, Backups",
	} {
		var labels []string
		for _, entry := range entryInMenu.FindAllStringSubmatch(menuInPage.FindString(s.as(role).get("/").body), -1) {
			labels = append(labels, entry[1])
		}
		if got := strings.Join(labels, ", "); got != want {
			t.Errorf("a %s has %s", role, got)
		}
	}
}

func TestNoRoleIsOfferedALinkThatItCannotFollow(t *testing.T) {
	t.Parallel()
	s := filledSite(t, "Marisol")
	for _, role := range logbook.Roles() {
		found := map[string]reply{}
		s.as(role).findPages(found, "/f/glovers", "/")
		if found["/account"].path == "" {
			t.Errorf("a %s reached only %d pages", role, len(found))
		}
	}
}

func TestEveryListOfANewFisherySaysWhatToDoNext(t *testing.T) {
	t.Parallel()
	f := storetest.Fishery(t, "glovers")
	f.Targets = nil
	admin := serveStore(t, storetest.With(t, f), Config{}).as(logbook.Admin)
	lists := []string{"review", "matching", "registers", "sampling", "runs", "annual", "reports"}
	for _, kind := range logbook.Kinds() {
		lists = append(lists, kind.Name)
	}
	for _, list := range lists {
		admin.get("/f/glovers/"+list).want(http.StatusOK, `<div class="empty">`)
	}
}

func TestAFisheryWithOnlyAnnualTablesOpensAtWhatTheRoleCanRead(t *testing.T) {
	t.Parallel()
	db := storetest.Open(t)
	if err := demo.FillPublished(t.Context(), db, time.Now()); err != nil {
		t.Fatal(err)
	}
	s := serveStore(t, db, Config{})
	for role, want := range map[logbook.Role]string{logbook.Manager: "/annual", logbook.Viewer: "/reports", logbook.Sampler: "/enter"} {
		if got := s.as(role).get(study).want(http.StatusOK).path; got != study+want {
			t.Errorf("a %s starts at %s", role, got)
		}
	}
}

func TestAPageOutsideTheMenuHasAWayBack(t *testing.T) {
	t.Parallel()
	admin := newSite(t, "glovers").as(logbook.Admin)
	admin.get("/users/new").want(http.StatusOK, `<a class="back no-print" href="/users">`)
	admin.get("/f/glovers/annual/new").want(http.StatusOK, `<a class="back no-print" href="/f/glovers/annual">`)
	admin.get("/users").want(http.StatusOK).lacks(`class="back`)
}
