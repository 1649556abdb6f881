package web

import (
	"context"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/backups"
	"github.com/catchbook/catchbook/logbook/store"
)

const backupsPath = "/backups"

func backupRoutes() []route {
	const needs = logbook.ManageBackups
	return []route{
		{method: http.MethodGet, path: backupsPath, needs: needs, handle: showBackups,
			menu: menuEntry{label: "backups.title", icon: "download", group: menuAdmin, order: 90}},
		{method: http.MethodPost, path: backupsPath, needs: needs, handle: takeBackup},
		{method: http.MethodGet, path: backupsPath + "/:name", needs: needs, handle: downloadBackup},
	}
}

type backupsPage struct {
	// Status is nil if this server makes no backups.
	Status    *backups.Status
	Age       phrase.Phrase
	Audit     []store.AuditEntry
	MoreAudit bool
}

// Megabytes returns a file's size for reading.
func (backupsPage) Megabytes(f backups.File) float64 { return float64(f.Bytes) / 1e6 }

func showBackups(r *request) (err error) {
	var page backupsPage
	if keeper := r.config.Backups; keeper != nil {
		keeper.Refresh()
		status := keeper.Status()
		page.Status, page.Age = &status, backupAge(status)
	}
	most := 50
	if r.QueryParam("audit") == "all" {
		most = -1
	}
	if page.Audit, err = r.store.Audit(r.ctx, most); err != nil {
		return err
	}
	page.MoreAudit = len(page.Audit) == most
	return r.render("backups", page)
}

func backupAge(s backups.Status) phrase.Phrase {
	switch hours := int(s.Age.Hours()); {
	case s.Latest.Name == "":
		return phrase.Say("backups.age.none")
	case hours < 1:
		return phrase.Say("backups.age.recent")
	case hours < 48:
		return phrase.Say("backups.age.hours", "count", hours)
	default:
		return phrase.Say("backups.age.days", "count", hours/24)
	}
}

// backupWarnings returns what every page tells an admin while the backups need attention.
func (r *request) backupWarnings() []notice {
	if r.config.Backups == nil || !r.user.Can(logbook.ManageBackups) {
		return nil
	}
	status, warning := r.config.Backups.Status(), notice{Tone: toneDanger}
	switch {
	case status.Failure != nil:
		code, why := r.words.Error(status.Failure)
		if code == "internal" { // an admin may see it, and needs to
			why = status.Failure.Error()
		}
		warning.Text = r.words.T("backups.failed", "why", why)
	case status.Overdue:
		warning.Tone, warning.Text = toneCaution, r.words.Say(backupAge(status))
	default:
		return nil
	}
	if r.route.path != backupsPath {
		warning.URL, warning.LinkText = backupsPath, r.words.T("backups.see")
	}
	return []notice{warning}
}

func takeBackup(r *request) error {
	if r.config.Backups == nil {
		return phrase.Refuse(logbook.CodeInvalid, "backups.off")
	}
	if file, err := r.config.Backups.Take(r.ctx, backups.Manual); err == nil { // a failure shows as the page's warning
		r.auditBackup(phrase.Say("audit.backed_up", "file", file.Name))
		r.flash("backups.taken")
	}
	return r.redirect(backupsPath)
}

func downloadBackup(r *request) error {
	if r.config.Backups == nil {
		return notFound()
	}
	listed := r.config.Backups.Status().Files
	at := slices.IndexFunc(listed, func(f backups.File) bool { return f.Name == r.param("name") })
	if at < 0 {
		return notFound()
	}
	file, err := os.Open(listed[at].Path)
	if err != nil {
		return notFound()
	}
	defer file.Close()
	if r.Request().Method == http.MethodGet {
		r.auditBackup(phrase.Say("audit.backup_downloaded", "file", listed[at].Name))
	}
	r.attachment(listed[at].Name, "application/vnd.sqlite3")
	// A large file can outlast the server's usual limit; where that cannot be lifted, the browser can resume.
	_ = http.NewResponseController(r.Response()).SetWriteDeadline(time.Now().Add(6 * time.Hour))
	http.ServeContent(r.Response(), r.Request(), "", listed[at].At, file)
	return nil
}

// auditBackup falls back on the log, because a database that cannot be written to is when a backup is most wanted.
func (r *request) auditBackup(what phrase.Phrase) {
	ctx, cancel := context.WithTimeout(r.ctx, 5*time.Second)
	defer cancel()
	if err := r.store.AddAudit(ctx, r.change(""), what); err != nil {
		r.config.Log.Warn("left out of the audit trail", "user", r.user.Name, "what", english.Say(what), "error", err)
	}
}
