package web

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/backups"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func siteWithBackups(t *testing.T, folder string) (*site, *backups.Keeper) {
	db := storetest.With(t, storetest.Fishery(t, "glovers"))
	keeper := backups.New(db.Path(), folder, 14)
	return serveStore(t, db, Config{Backups: keeper}), keeper
}

func TestAdminsAloneAreWarnedOfAMissingFailedOrOldBackup(t *testing.T) {
	t.Parallel()
	drive := filepath.Join(t.TempDir(), "drive")
	s, keeper := siteWithBackups(t, filepath.Join(drive, "backups"))
	admin := s.as(logbook.Admin)
	admin.get("/account").want(http.StatusOK, "There is no backup yet")
	admin.post("/backups", nil).want(http.StatusOK, "The last backup failed", "drive is connected")
	admin.get("/account").want(http.StatusOK, "The last backup failed")
	s.as(logbook.Manager).get("/account").want(http.StatusOK).lacks("The last backup")

	if err := os.Mkdir(drive, 0o700); err != nil {
		t.Fatal(err)
	}
	admin.post("/backups", nil).want(http.StatusOK, "passed its check", "less than an hour old", "Made the backup").lacks("failed")
	admin.get("/account").want(http.StatusOK).lacks("See the backups")

	old := "test.db.daily-" + time.Now().UTC().Add(-75*time.Hour).Format("20060102T150405Z") + ".bak"
	if err := os.Rename(keeper.Status().Latest.Path, filepath.Join(drive, "backups", old)); err != nil {
		t.Fatal(err)
	}
	keeper.Refresh()
	admin.get("/account").want(http.StatusOK, "3 days old")
	admin.get("/backups/"+old).want(http.StatusOK, "SQLite format 3")
	admin.get("/backups").want(http.StatusOK, "Downloaded the backup "+old)
	admin.get("/backups/..%2Ftest.db").want(http.StatusNotFound)
	s.as(logbook.Manager).get("/backups/" + old).want(http.StatusForbidden)
}

func TestAnAdminBacksUpAndDownloadsInABrowser(t *testing.T) {
	t.Parallel()
	s, keeper := siteWithBackups(t, "")
	p := s.browse(logbook.Admin, browsertest.Phone)
	p.Go("/backups")
	p.Follow(".page-head button")
	p.Screenshots("backups")
	name, content := p.Download("a[download]")
	if latest := keeper.Status().Latest; name != latest.Name || int64(len(content)) != latest.Bytes {
		t.Errorf("downloaded %d bytes as %s, want %+v", len(content), name, latest)
	}
}
