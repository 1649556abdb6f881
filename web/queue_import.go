package web

import (
	"cmp"
	"context"
	"io"
	"log/slog"
	"maps"
	"net/http"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/words"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// QueueReport says what became of the records in a queue file.
type QueueReport struct {
	Added     int           `json:"added"`
	Unchanged int           `json:"unchanged"`
	Flagged   int           `json:"flagged"`
	Rejected  int           `json:"rejected"`
	Records   []QueueResult `json:"records"`
}

// QueueResult says what became of one of them.
type QueueResult struct {
	ID      string   `json:"id"`
	Author  string   `json:"author"`
	Title   string   `json:"title"`
	Outcome string   `json:"outcome"`
	Reasons []string `json:"reasons,omitempty"`
	Flags   []string `json:"flags,omitempty"`

	links queueLinks
}

// queueLinks are the ways on from a record of an imported queue.
// URL is the stored record's page. Fields, posted to FormURL, open a refused one for correction.
type queueLinks struct {
	URL, FormURL string
	Fields       map[string]string
}

// ImportQueue stores the records of a phone's queue file, each under its author's name and each on its own:
// one that is refused holds up no other. Their history says that by imported them from the file of that name.
func ImportQueue(ctx context.Context, db *store.Store, printer *words.Printer, by, name string, content []byte) (*QueueReport, error) {
	fisheries, err := db.Fisheries(ctx)
	if err != nil {
		return nil, err
	}
	r := &request{server: &server{store: db, config: Config{Log: slog.Default()}}, ctx: ctx, fisheries: fisheries, words: printer}
	return r.importQueue(by, name, content)
}

func (r *request) importQueue(by, name string, content []byte) (*QueueReport, error) {
	queue, err := entry.ReadQueue(content)
	if err != nil {
		return nil, err
	}
	report, why := &QueueReport{Records: []QueueResult{}}, r.words.T("queue.import.why", "by", by, "file", name)
	for i, q := range queue {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		receipt := r.importQueued(q, why)
		receipt.title = cmp.Or(receipt.title, r.words.T("queue.import.record", "number", i+1))
		report.add(q, receipt)
	}
	return report, nil
}

// importQueued takes the file's word for a record's author only from a manager, or from the command line, which has no user.
func (r *request) importQueued(q entry.Queued, why string) queueReceipt {
	if r.user != nil && r.user.Name != q.Author && (!r.user.Can(logbook.ReviewRecords) || r.user.Vessel != "") {
		return r.notStored(q, phrase.Refuse(logbook.CodeForbidden, "queue.not_own", "author", q.Author))
	}
	author, err := r.store.User(r.ctx, q.Author)
	if err != nil {
		return r.notStored(q, err)
	}
	author.Disabled = false // what someone entered before leaving still counts
	return r.receive(q, author, why)
}

func (report *QueueReport) add(q entry.Queued, receipt queueReceipt) {
	result := QueueResult{ID: q.ID, Author: q.Author, Title: receipt.title, Outcome: receipt.Outcome, Flags: receipt.Flags, links: queueLinks{URL: receipt.URL}}
	switch receipt.Outcome {
	case queuedAdded:
		report.Added++
		report.Flagged += min(1, len(receipt.Flags))
	case queuedUnchanged:
		report.Unchanged++
	default:
		report.Rejected++
	}
	if receipt.Reason != "" {
		result.Reasons = []string{receipt.Reason}
	}
	for _, fault := range receipt.Faults {
		result.Reasons = append(result.Reasons, fault.Text)
	}
	if receipt.formURL != "" {
		result.links.FormURL, result.links.Fields = receipt.formURL, maps.Clone(q.Fields)
		result.links.Fields["id"] = q.ID
	}
	report.Records = append(report.Records, result)
}

type queueImportPage struct {
	Report  *QueueReport
	Refusal string
}

// Links gives the template what a result keeps from other packages.
func (queueImportPage) Links(result QueueResult) queueLinks { return result.links }

func showQueueImport(r *request) error { return r.render("unsent_import", queueImportPage{}) }

func saveQueueImport(r *request) error {
	report, err := r.importUploadedQueue()
	if err != nil {
		_, why := r.words.Error(err)
		return r.renderStatus(r.statusLogged(err), "unsent_import", queueImportPage{Refusal: why})
	}
	return r.renderStatus(http.StatusOK, "unsent_import", queueImportPage{Report: report})
}

func (r *request) importUploadedQueue() (*QueueReport, error) {
	file, header, err := r.Request().FormFile("file")
	if err != nil {
		return nil, phrase.Refuse(logbook.CodeInvalid, "queue.unreadable")
	}
	defer file.Close()
	content, err := io.ReadAll(file)
	if err != nil {
		return nil, unreadableBody(err)
	}
	return r.importQueue(r.user.Name, header.Filename, content)
}
