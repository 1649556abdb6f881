package web

import (
	"net/http"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// recordRoutes returns the pages of every kind of record. A handler finds its kind in r.route.kind.
func recordRoutes() []route {
	isForm := func(rt route) bool { return rt.kind != nil && strings.HasSuffix(rt.path, "/new") }
	all := []route{{method: http.MethodGet, path: "/f/:code/enter", needs: logbook.EnterRecords, handle: showEntryChoices, menu: menuEntry{
		label: "menu.enter", icon: "plus", group: menuRecords, covers: isForm, homeOf: []logbook.Role{logbook.Fisher, logbook.Sampler},
	}}}
	for _, kind := range logbook.Kinds() {
		list := "/f/:code/" + kind.Name
		// An id may be any text, "new" included, so ids have a folder to themselves.
		one := list + "/records/:id"
		var menu menuEntry
		if kind == logbook.Logs { // the other lists are tabs beside it
			menu = menuEntry{label: "menu.browse", icon: "book", group: menuRecords, order: 1, covers: func(rt route) bool { return rt.kind != nil }}
		}
		for _, rt := range []route{
			{method: http.MethodGet, path: list + "/new", needs: logbook.EnterRecords, handle: showEntry},
			{method: http.MethodPost, path: list + "/new", needs: logbook.EnterRecords, handle: saveEntry},
			{method: http.MethodGet, path: list + "/blank", needs: logbook.EnterRecords, handle: downloadBlankForm},
			{method: http.MethodGet, path: list, needs: logbook.ReadRecords, handle: showRecords, menu: menu},
			{method: http.MethodGet, path: one, needs: logbook.ReadRecords, handle: showRecord},
			{method: http.MethodPost, path: one, needs: logbook.ReviewRecords, handle: saveRecordState},
			{method: http.MethodGet, path: one + "/edit", needs: logbook.CorrectRecords, handle: showCorrection},
			{method: http.MethodPost, path: one + "/edit", needs: logbook.CorrectRecords, handle: saveCorrection},
		} {
			rt.kind = kind
			all = append(all, rt)
		}
	}
	return all
}

// recordURL returns the path of a record's page.
func (r *request) recordURL(record *logbook.Record) string {
	return r.url(record.Kind.Name, "records", record.ID)
}

// recordLink is empty if the user may not read the record.
func (r *request) recordLink(kind *logbook.Kind, id string) link {
	v, err := r.record(kind, id)
	if err != nil {
		return link{}
	}
	return link{Label: r.wording().Title(v.Record), URL: r.recordURL(&v.Record)}
}

// correctionURL returns the path of the form that corrects a record, or "" if the user may not.
func (r *request) correctionURL(v *logbook.Version) string {
	if r.user.CheckCorrect(v) != nil {
		return ""
	}
	return r.recordURL(&v.Record) + "/edit"
}

// wording puts the route's kind of record into the user's words.
func (r *request) wording() entry.Wording {
	return entry.Wording{Words: r.words, Fishery: r.fishery, Kind: r.route.kind}
}
