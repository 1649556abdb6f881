package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/png"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// queuedLog is a record in the queue's first format, which every later version must go on reading.
func queuedLog(id, author, hours string) string {
	return fmt.Sprintf(`{"format": 1, "id": %q, "author": %q, "fishery": "glovers", "kind": "logbook", "units": "lb mm dmy", "fields": {"date": "2011-07-01",
		"vessel": "Dau", "line-1-offered": "", "line-1-fisher": "Ana", "line-1-gear": "skiff", "line-1-hours": %q, "line-1-kept": "12"}}`, id, author, hours)
}

func queueFile(records ...string) string {
	return `{"catchbook_queue": 1, "records": [` + strings.Join(records, ",") + `]}`
}

func (v *visitor) importQueue(content string) reply {
	v.site.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "phone.json")
	_, _ = file.Write([]byte(content))
	_ = form.Close()
	return v.send(http.MethodPost, "/unsent/import", form.FormDataContentType(), body.String())
}

// only returns the one stored record of a kind.
func (s *site) only(kind *logbook.Kind) *logbook.Version {
	s.t.Helper()
	records, err := s.store.Records(s.t.Context(), s.fishery, store.Filter{Kind: kind})
	if err != nil || len(records) != 1 {
		s.t.Fatalf("%d records of %s, error %v", len(records), kind.Name, err)
	}
	return records[0]
}

func TestAQueuedRecordIsStoredOnceAndOnlyAsItWasMeant(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	log := queuedLog("a", "sampler", "4")
	for _, step := range []struct {
		role            logbook.Role
		sent, want, why string
	}{
		{logbook.Manager, log, queuedOtherUser, ""},
		{logbook.Viewer, queuedLog("a", "viewer", "4"), queuedRefused, ""},
		{logbook.Fisher, queuedLog("a", "fisher", "4"), queuedRefused, testVessel},
		{logbook.Sampler, queuedLog("a", "sampler", "30"), queuedRefused, `"name":"line-1-hours"`},
		{logbook.Sampler, queuedLog("", "sampler", "4"), queuedRefused, "lacks its id"},
		{logbook.Sampler, strings.Replace(log, "lb mm", "kg mm", 1), queuedRefused, "units"},
		{logbook.Sampler, strings.Replace(log, "glovers", "gone", 1), queuedRefused, "gone"},
		{logbook.Sampler, strings.Replace(log, `"format": 1`, `"format": 2`, 1), queuedLater, "newer version"},
		{logbook.Sampler, log, queuedAdded, "/records/a"},
		{logbook.Sampler, log, queuedUnchanged, ""},
		{logbook.Sampler, queuedLog("a", "sampler", "5"), queuedConflict, "/records/a"},
	} {
		s.as(step.role).call(http.MethodPost, "/unsent/send", step.sent).want(http.StatusOK, `"outcome":"`+step.want+`"`, step.why)
	}
	s.wantRecords(logbook.Logs, storedLog("Dau", "4"))
}

func TestABusyOrFullDatabaseLeavesARecordWaiting(t *testing.T) {
	t.Parallel()
	r := &request{server: &server{config: Config{Log: slog.New(slog.DiscardHandler)}}, ctx: t.Context(), words: english}
	for _, err := range []error{phrase.Refuse(store.CodeBusy, "error.internal"), phrase.Refuse(store.CodeDiskFull, "error.internal"), io.ErrUnexpectedEOF} {
		if got := r.notStored(entry.Queued{}, err).Outcome; got != queuedLater {
			t.Errorf("%v makes a record %s", err, got)
		}
	}
}

func TestAQueueFileKeepsItsAuthorsAndCanBeImportedTwice(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.asUser(logbook.User{Name: "Ines", Role: logbook.Sampler})
	if err := s.store.EditUser(t.Context(), "Ines", storetest.Change, func(u *logbook.User) { u.Disabled = true }); err != nil {
		t.Fatal(err)
	}
	file := queueFile(queuedLog("bad", "Ines", "30"), queuedLog("a", "Ines", "4"), queuedLog("c", "Nobody", "4"))
	s.as(logbook.Sampler).importQueue(file).want(http.StatusOK, "Added: 0.", "Only a manager")
	office := s.as(logbook.Manager)
	office.importQueue(file).want(http.StatusOK, "Added: 1. Already stored: 0. Not stored: 2.", `name="id" value="bad"`)
	office.importQueue("\ufeff"+file).want(http.StatusOK, "Added: 0. Already stored: 1.")
	if log := s.only(logbook.Logs); log.Author != "Ines" {
		t.Errorf("the log is by %s", log.Author)
	}
	office.get("/f/glovers/logbook/records/a").want(http.StatusOK, "Imported by manager from the queue file phone.json")
	for _, spoilt := range []string{"", "date,vessel", file[:len(file)/2], `{"records": []}`, `{"catchbook_queue": 1}`} {
		office.importQueue(spoilt).want(http.StatusUnprocessableEntity, "not a queue file")
	}
	office.importQueue(`{"catchbook_queue": 2, "records": 5}`).want(http.StatusUnprocessableEntity, "newer version")
}

func TestEverythingInEachRolesKitCanBeKept(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	stamps := map[string]bool{}
	for _, role := range []logbook.Role{logbook.Fisher, logbook.Sampler, logbook.Admin} {
		v := s.as(role).staying()
		v.header.Set("Catchbook-Keep", "1")
		var kit struct {
			Stamp        string
			Pages, Files []string
		}
		if err := json.Unmarshal([]byte(v.get("/unsent/kit").body), &kit); err != nil || stamps[kit.Stamp] || len(kit.Pages) < 2 {
			t.Fatalf("a %s's kit is %+v, error %v", role, kit, err)
		}
		stamps[kit.Stamp] = true
		for _, page := range kit.Pages {
			if stamp := v.get(page).want(http.StatusOK).header.Get("Catchbook-Stamp"); stamp != kit.Stamp {
				t.Errorf("%s has the stamp %q", page, stamp)
			}
		}
		for _, file := range kit.Files {
			v.get(file).want(http.StatusOK)
		}
	}
}

func TestTheManifestsIconsAreTheSizesItGives(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").nobody()
	var manifest struct{ Icons []struct{ Src, Sizes string } }
	if err := json.Unmarshal([]byte(v.get("/manifest.webmanifest").body), &manifest); err != nil || len(manifest.Icons) == 0 {
		t.Fatalf("no icons, error %v", err)
	}
	for _, icon := range manifest.Icons {
		picture, err := png.DecodeConfig(strings.NewReader(v.get(icon.Src).body))
		if err != nil || fmt.Sprintf("%dx%d", picture.Width, picture.Height) != icon.Sizes {
			t.Errorf("%s is %+v, error %v", icon.Src, picture, err)
		}
	}
}
