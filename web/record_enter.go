package web

import (
	"net/http"
	"net/url"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// entryPage is the form for a new record or a correction.
type entryPage struct {
	entry.Wording
	Form *entry.View
	// Action is where the form is sent; Back, where leaving it leads.
	Action, Back string
	Suggestions  suggestions
	// Saved is the record that was saved just before, or that this form saved earlier.
	Saved *savedRecord
	// Refusal says why the form was not saved, if no field is to blame.
	Refusal string
	// Returned says that the form holds what was sent, and is not a new one.
	Returned bool
	// Since holds the changes that others made while a correction was being typed.
	Since []recordChange
	// Targets are those that the animals measured may count toward.
	Targets []analysis.TargetPeriod
}

type savedRecord struct {
	*logbook.Version
	URL, CorrectionURL string
	// Sample holds the animals measured during an interview.
	Sample *logbook.Version
}

const mostFlagsAfterSaving = 4

// FirstFlags returns the flags that fit above the next form, and MoreFlags how many that leaves.
func (s *savedRecord) FirstFlags() []logbook.Flag { return s.Flags[:len(s.Flags)-s.MoreFlags()] }

func (s *savedRecord) MoreFlags() int { return max(0, len(s.Flags)-mostFlagsAfterSaving) }

func (r *request) saved(v *logbook.Version) *savedRecord {
	s := &savedRecord{Version: v, URL: r.recordURL(&v.Record), CorrectionURL: r.correctionURL(v)}
	if v.Kind == logbook.Interviews {
		s.Sample, _ = r.record(logbook.Lengths, logbook.InterviewSampleID(v.ID)) // most have none
	}
	return s
}

func showEntry(r *request) error {
	form, page := entry.New(r.fishery, r.route.kind), &entryPage{}
	if id := r.QueryParam("saved"); id != "" {
		before, err := r.record(form.Kind, id)
		if err != nil {
			return err
		}
		form.Carry(&before.Record)
		page.Saved = r.saved(before)
	}
	if err := r.startInShift(form); err != nil {
		return err
	}
	if err := r.startAsPlanned(form); err != nil {
		return err
	}
	if r.user.Vessel != "" && form.Kind.OnParent(logbook.ColVessel) {
		form.Set(logbook.ColVessel, r.user.Vessel)
	}
	var err error
	if page.Suggestions, err = r.suggestions(form.Kind); err != nil {
		return err
	}
	form.Offer(page.Suggestions.crewOf(form))
	return r.renderEntry(http.StatusOK, form, page)
}

func (r *request) postedEntry() (*entry.Form, error) {
	form := entry.Read(r.fishery, r.route.kind, r.Request().PostForm)
	return form, entry.CheckLines(len(form.Lines))
}

func saveEntry(r *request) error {
	form, err := r.postedEntry()
	if err != nil {
		return err
	}
	form.Base = 0
	if r.onlyRearranges() {
		return r.rearrange(form)
	}
	record, sound := r.checkEntry(form)
	if !sound {
		return r.renderEntry(http.StatusUnprocessableEntity, form, &entryPage{})
	}
	stored, _, err := r.addRecord(record, form.Attached...)
	switch {
	case err == nil:
		return r.redirect(r.url(form.Kind.Name, "new") + "?saved=" + url.QueryEscape(stored.ID))
	case phrase.CodeOf(err) == logbook.CodeConflict:
		return r.refuseUsedForm(form)
	}
	return r.refuseEntry(form, err)
}

// checkEntry returns the record that a form means, or sets the form's problems.
func (r *request) checkEntry(form *entry.Form) (logbook.Record, bool) {
	return r.checkTyped(form, r.FormValue("do") == "nothing")
}

// checkTyped is checkEntry for a form that may have come in a queue, so it must not read the HTTP request.
func (r *request) checkTyped(form *entry.Form, caughtNothing bool) (logbook.Record, bool) {
	record, _ := form.Record(caughtNothing)
	present, err := r.underPresentVessel(logbook.Record{Parent: form.Parent}) // if this fails so will the saving, which says why
	if vessel := present.Parent.Text(logbook.ColVessel); err == nil && logbook.NameKey(vessel) != "" && r.user.CheckVessel(vessel) != nil {
		form.Refuse(0, logbook.ColVessel, phrase.Say("entry.own_vessel", "vessel", r.user.Vessel))
	}
	r.checkShift(form, &record)
	r.checkCard(form, &record)
	return record, len(form.Problems) == 0
}

// refuseUsedForm answers someone who went back to a saved form and typed over it. Only
// they know whether that is a new record or a correction, and a guess could count a catch twice.
func (r *request) refuseUsedForm(form *entry.Form) error {
	page := &entryPage{Refusal: r.wording().T("entry.used_form")}
	if first, err := r.record(form.Kind, form.ID); err == nil {
		page.Saved = r.saved(first)
	}
	form.Renew()
	return r.renderEntry(http.StatusConflict, form, page)
}

// refuseEntry shows the form again with any error, a full disk included, so that no typing is lost.
func (r *request) refuseEntry(form *entry.Form, err error) error {
	_, why := r.words.Error(err)
	return r.renderEntry(r.statusLogged(err), form, &entryPage{Refusal: why})
}

// onlyRearranges reports whether the form was sent by a button that stands in for the script.
func (r *request) onlyRearranges() bool {
	return r.FormValue("do") == "lines" || r.FormValue("do") == "crew" || r.FormValue("remove") != ""
}

func (r *request) rearrange(form *entry.Form) (err error) {
	const linesAtATime = 5
	page := &entryPage{}
	switch r.FormValue("do") {
	case "lines":
		form.AddLines(linesAtATime)
	case "crew":
		if page.Suggestions, err = r.suggestions(form.Kind); err != nil {
			return r.refuseEntry(form, err)
		}
		form.OfferAgain(page.Suggestions.crewOf(form))
	}
	return r.renderEntry(http.StatusOK, form, page)
}

func (r *request) renderEntry(status int, form *entry.Form, page *entryPage) error {
	if page.Suggestions.Lists == nil {
		var err error
		// The form holds someone's typing, which matters more than its suggestions.
		if page.Suggestions, err = r.suggestions(form.Kind); err != nil {
			r.config.Log.Error("cannot read the registers", "error", err)
		}
	}
	if shift := r.namedShift(form); shift != nil {
		form.ShiftName = r.wording().Title(shift.Record)
	}
	if day := form.Parent.Date(logbook.ColDate); form.Measures() && !day.IsZero() {
		var err error
		if page.Targets, err = r.analyst.TargetsOn(r.ctx, r.fishery, logbook.Lengths, day); err != nil {
			r.config.Log.Error("cannot count toward the targets", "error", err)
		}
	}
	page.Wording, page.Form = r.wording(), form.View(r.words)
	page.Returned = r.route.method == http.MethodPost
	page.Action, page.Back = r.url(form.Kind.Name, "new"), r.url(form.Kind.Name)
	if form.Base > 0 {
		page.Back = r.url(form.Kind.Name, "records", form.ID)
		page.Action = page.Back + "/edit"
	}
	return r.renderStatus(status, "record_form", page)
}
