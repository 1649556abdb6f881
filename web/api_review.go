package web

import (
	"net/http"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/recordjson"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/openapi"
)

// reviewedJSON is a record of any kind, with the change that put it in its state.
type reviewedJSON struct {
	Kind    string            `json:"kind"`
	Record  openapi.AnyRecord `json:"record"`
	Verdict logbook.Change    `json:"verdict"`
}

func (r *request) sendReviewed(records []store.Reviewed, total int) error {
	reply := reviewedListJSON{[]reviewedJSON{}, total}
	for _, v := range records {
		record, err := recordjson.Encode(r.fishery, v.Version, r.words.Say)
		if err != nil {
			return err
		}
		reply.Records = append(reply.Records, reviewedJSON{v.Kind.Name, openapi.AnyRecord{RawMessage: record}, v.Verdict})
	}
	return r.JSON(http.StatusOK, reply)
}

func listQueueJSON(r *request) error {
	q, err := r.askedQueue()
	if err != nil {
		return err
	}
	total, err := r.store.CountQueue(r.ctx, r.fishery, q)
	if err != nil {
		return err
	}
	records, err := r.store.Queue(r.ctx, r.fishery, q)
	if err != nil {
		return err
	}
	return r.sendReviewed(records, total)
}

func listReturnedJSON(r *request) error {
	items, err := r.returnedToMe()
	if err != nil {
		return err
	}
	var records []store.Reviewed
	for _, item := range items {
		records = append(records, item.Reviewed)
	}
	return r.sendReviewed(records, len(records))
}

func putStateJSON(r *request) error {
	var sent struct {
		State   logbook.State
		Version int
		Reason  string
	}
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	if sent.Version < 1 {
		return logbook.Problems{{Field: "version", Text: phrase.Say("json.needs_version")}}
	}
	stored, err := r.store.Review(r.ctx, r.fishery, []store.Seen{{Kind: r.route.kind, ID: r.param("id"), Version: sent.Version}}, sent.State, r.change(sent.Reason))
	if err != nil {
		return err
	}
	return r.recordJSON(http.StatusOK, stored[0])
}

func putReviewJSON(r *request) error {
	var sent struct {
		State   logbook.State
		Reason  string
		Records []struct {
			Kind, ID string
			Version  int
		}
	}
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	var chosen []store.Seen
	for _, record := range sent.Records {
		kind, err := logbook.FindKind(record.Kind)
		if err != nil {
			return err
		}
		chosen = append(chosen, store.Seen{Kind: kind, ID: record.ID, Version: record.Version})
	}
	stored, err := r.review(chosen, sent.State, sent.Reason)
	if err != nil {
		return err
	}
	var records []store.Reviewed
	for _, v := range stored {
		records = append(records, store.Reviewed{Version: v, Verdict: v.Change})
	}
	return r.sendReviewed(records, len(records))
}

func listLocksJSON(r *request) error {
	locks, err := r.store.Locks(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, locksJSON{append(logbook.Locks{}, locks...)})
}

func putLockJSON(r *request) error {
	var sent struct {
		Locked *bool
		Reason string
	}
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	if sent.Locked == nil {
		return logbook.Problems{{Field: "locked", Text: phrase.Say("lock.needs_locked")}}
	}
	season, err := r.fishery.ParseSeason(r.param("season"))
	if err != nil {
		return err
	}
	if err := r.store.SetLock(r.ctx, r.fishery.Code, season.Year, *sent.Locked, r.change(sent.Reason)); err != nil {
		return err
	}
	return listLocksJSON(r)
}
