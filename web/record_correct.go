package web

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// correctable returns the record in the request's path, if the user may correct it on a form.
func (r *request) correctable() (*logbook.Version, error) {
	v, err := r.record(r.route.kind, r.param("id"))
	if err != nil {
		return nil, err
	}
	return v, cmp.Or(r.user.CheckCorrect(v), entry.CheckLines(len(v.Lines)))
}

func showCorrection(r *request) error {
	v, err := r.correctable()
	if err != nil {
		return err
	}
	form := entry.Correcting(r.fishery, v, r.notation())
	if v.Kind == logbook.Shifts && r.QueryParam("adding") != "" {
		form.Reason = r.words.T("shift.completing")
		form.AddLines(1)
	}
	locked, err := r.whyLocked(v)
	if err != nil {
		return err
	}
	if v.State == logbook.Returned {
		history, err := r.recordHistory(v.Kind, v.ID)
		if err != nil {
			return err
		}
		verdict := logbook.Verdict(history)
		r.flashNotice(notice{Tone: toneCaution, Text: r.words.T("review.returned_help", "by", verdict.By, "why", verdict.Why)})
	}
	return r.renderEntry(http.StatusOK, form, &entryPage{Refusal: locked})
}

func saveCorrection(r *request) error {
	old, err := r.correctable()
	if err != nil {
		return err
	}
	form, err := r.postedEntry()
	if err != nil {
		return err
	}
	if form.ID = old.ID; form.Base < 1 {
		return phrase.Refuse(codeBadRequest, "web.unreadable")
	}
	if r.onlyRearranges() {
		return r.rearrange(form)
	}
	record, sound := r.checkEntry(form)
	if !sound {
		return r.renderEntry(http.StatusUnprocessableEntity, form, &entryPage{})
	}
	stored, err := r.reviseRecord(record, form.Base, form.Reason)
	switch {
	case phrase.CodeOf(err) == logbook.CodeStale:
		return r.refuseStale(form)
	case err != nil:
		return r.refuseEntry(form, err)
	case stored.Number == form.Base:
		r.flashNotice(notice{Text: r.words.T("record.done.unchanged")})
	default:
		r.flash("record.done.corrected")
	}
	return r.redirect(r.recordURL(&stored.Record))
}

// refuseStale shows what others changed above the form, which is then based on their version.
func (r *request) refuseStale(form *entry.Form) error {
	history, err := r.recordHistory(form.Kind, form.ID)
	if err != nil {
		return r.refuseEntry(form, err)
	}
	origins, err := r.origins(history)
	if err != nil {
		return r.refuseEntry(form, err)
	}
	since := slices.DeleteFunc(r.describeHistory(history, origins), func(c recordChange) bool { return c.Number <= form.Base })
	form.Base = history[0].Number
	return r.renderEntry(http.StatusConflict, form, &entryPage{Refusal: r.words.T("entry.stale", "by", history[0].Change.By), Since: since})
}
