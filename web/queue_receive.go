package web

import (
	"encoding/json"
	"errors"
	"net/http"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// What can become of a queued record. A device lets go of it only on the first two.
const (
	queuedAdded     = "added"
	queuedUnchanged = "unchanged"
	queuedRefused   = "refused"    // it needs correcting
	queuedConflict  = "conflict"   // its id is stored with other content
	queuedLater     = "later"      // the fault is the server's, so it is worth sending again as it is
	queuedOtherUser = "other_user" // its author is not who is signed in
)

// queueReceipt is the answer about one queued record.
type queueReceipt struct {
	ID      string        `json:"id"`
	Outcome string        `json:"outcome"`
	Reason  string        `json:"reason,omitempty"`
	Faults  []entry.Fault `json:"faults,omitempty"`
	Flags   []string      `json:"flags,omitempty"`
	URL     string        `json:"url,omitempty"`

	title string
	// formURL is set if posting the record's fields there shows what is wrong with them.
	formURL string
}

func receiveQueued(r *request) error {
	var q entry.Queued
	if err := json.NewDecoder(r.Request().Body).Decode(&q); err != nil {
		return unreadableBody(err)
	}
	if !q.Newer() && q.Author != r.user.Name {
		return r.JSON(http.StatusOK, queueReceipt{ID: q.ID, Outcome: queuedOtherUser})
	}
	return r.JSON(http.StatusOK, r.receive(q, r.user, ""))
}

// receive stores a queued record as its author would have from the form, with the same checks and limits.
func (r *request) receive(q entry.Queued, author *logbook.User, why string) queueReceipt {
	if q.Newer() {
		return queueReceipt{ID: q.ID, Outcome: queuedLater, Reason: r.words.T("queue.newer")}
	}
	as, err := r.asAuthor(q, author)
	if err != nil {
		return r.notStored(q, err)
	}
	form := q.Form(as.fishery, as.route.kind)
	if err := entry.CheckLines(len(form.Lines)); err != nil {
		return r.notStored(q, err)
	}
	if q.Units != form.Units() {
		return r.notStored(q, phrase.Refuse(logbook.CodeInvalid, "queue.other_units", "was", q.Units, "now", form.Units()))
	}
	record, sound := as.checkTyped(form, q.Fields["do"] == "nothing")
	if !sound {
		return queueReceipt{
			ID: q.ID, Outcome: queuedRefused, Faults: form.View(r.words).Faults,
			title: r.words.T("kind." + form.Kind.Name + ".one"), formURL: as.url(form.Kind.Name, "new"),
		}
	}
	if err := as.checkEnter(record); err != nil {
		return r.notStored(q, err)
	}
	stored, outcome, err := r.store.AddRecord(r.ctx, as.fishery, record, as.change(why), form.Attached...)
	receipt := queueReceipt{ID: q.ID, Outcome: queuedUnchanged}
	if err != nil {
		receipt = r.notStored(q, err)
	} else if outcome == store.Added {
		receipt.Outcome = queuedAdded
	}
	if (err == nil || receipt.Outcome == queuedConflict) && stored != nil && author.CheckRead(stored) == nil {
		as.describeStored(&receipt, stored)
	}
	return receipt
}

// asAuthor returns the request that the author would have made in the record's fishery.
func (r *request) asAuthor(q entry.Queued, author *logbook.User) (_ *request, err error) {
	if !q.Complete() {
		return nil, phrase.Refuse(logbook.CodeInvalid, "queue.incomplete")
	}
	as := *r
	if as.route.kind, err = logbook.FindKind(q.Kind); err != nil {
		return nil, err
	}
	switch as.user, as.fishery = author, r.findFishery(q.Fishery); {
	case !author.CanOpen(q.Fishery) || r.user != nil && !r.user.CanOpen(q.Fishery):
		return nil, phrase.Refuse(logbook.CodeForbidden, "access.other_fishery")
	case as.fishery == nil:
		return nil, phrase.Refuse(logbook.CodeNotFound, "web.no_such_fishery", "code", q.Fishery)
	case !author.Can(logbook.EnterRecords) || !author.CanUse(as.route.kind):
		return nil, logbook.Forbidden()
	}
	as.user = new(*author) // their vessel may have another name in each fishery
	return &as, as.followVessel()
}

func (r *request) describeStored(receipt *queueReceipt, stored *logbook.Version) {
	receipt.URL = r.recordURL(&stored.Record)
	receipt.title = r.words.T("kind."+stored.Kind.Name+".one") + " · " + r.wording().Title(stored.Record)
	for _, flag := range stored.Flags {
		receipt.Flags = append(receipt.Flags, r.wording().Flag(flag))
	}
}

func (r *request) notStored(q entry.Queued, err error) queueReceipt {
	receipt := queueReceipt{ID: q.ID, Outcome: queuedRefused}
	_, receipt.Reason = r.words.Error(err)
	switch {
	case phrase.CodeOf(err) == logbook.CodeConflict:
		receipt.Outcome, receipt.Reason = queuedConflict, r.words.T("queue.used_form")
	case statusOf(err) >= http.StatusInternalServerError:
		receipt.Outcome = queuedLater
		if !errors.Is(err, r.ctx.Err()) {
			r.config.Log.Error("queued record not stored", "id", q.ID, "error", err)
		}
	}
	return receipt
}
