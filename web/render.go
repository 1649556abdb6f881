package web

import (
	"bytes"
	"html/template"
	"net/http"
	"slices"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

// view is the dot of every page's template.
type view struct {
	// Data is what the handler gave.
	Data any

	User *logbook.User
	// Fishery is the page's, or else the one last opened; nil if there is none.
	Fishery   *logbook.Fishery
	Fisheries []*logbook.Fishery
	Menu      []link
	// Above is the way back from a page that is not in the menu. A template's "back" can name another.
	Above   *link
	Flashes []notice
	// Returned holds the records that wait for the user to correct them, on the pages where a day starts.
	Returned []reviewItem
	Language string
	Demo     bool
	// Revisit is the address to come back to after changing language.
	Revisit string
	// Kept says that this copy of the page is for showing later, when there is no signal.
	Kept bool
}

// URL returns the path of a page of the fishery: {{.URL "logbook" $id}}.
func (v view) URL(segments ...string) string { return fisheryURL(v.Fishery, segments...) }

// DemoAuthors credits the report that the page's fishery is taken from, if it is one of the demo's published ones.
func (v view) DemoAuthors() string {
	if v.Fishery == nil {
		return ""
	}
	authors, _ := demo.Report(v.Fishery.Code)
	return authors
}

// DemoLeads returns the ways to the demo's published assessments, by catalogue key, for a user who may see them.
// Only the first page of the menu offers them.
func (v view) DemoLeads() (leads []link) {
	if len(v.Menu) == 0 || !v.Menu[0].Current {
		return nil
	}
	for _, f := range v.Fisheries {
		if key := map[string]string{demo.Florida: "demo.florida", demo.California: "demo.california"}[f.Code]; key != "" && v.Can(logbook.KeepTables) {
			leads = append([]link{{Label: key, URL: fisheryURL(f)}}, leads...)
		}
	}
	return leads
}

// Can reports whether the user has a permission: {{if .Can "set_rules"}}.
func (v view) Can(p logbook.Permission) bool { return v.User.Can(p) }

// Local returns an instant in the fishery's time zone: {{moment ($.Local .At)}}.
func (v view) Local(t time.Time) time.Time {
	if v.Fishery == nil {
		return t.Local()
	}
	return t.In(v.Fishery.Location())
}

// Tabs returns the destinations that a phone keeps in view.
func (v view) Tabs() []link {
	const fit = 3
	if len(v.Menu) < 2 {
		return nil
	}
	return v.Menu[:min(len(v.Menu), fit)]
}

// render shows templates/NAME.html with data.
func (r *request) render(name string, data any) error {
	return r.renderStatus(http.StatusOK, name, data)
}

// renderStatus is render with another status code, such as statusOf(err) for a form that comes back.
func (r *request) renderStatus(status int, name string, data any) error {
	page, err := r.pages.find(r.words.Language(), name)
	if err != nil {
		return err
	}
	v := view{
		Data: data, User: r.user, Fishery: r.currentFishery(), Fisheries: r.fisheries,
		Kept: r.isToKeep(), Language: r.words.Language(), Demo: r.config.Demo, Revisit: r.revisit(),
	}
	v.Menu, v.Above = r.menu()
	if v.Kept {
		r.Response().Header().Set("Catchbook-Stamp", r.keptStamp())
	} else {
		v.Flashes = append(r.flashes.take(r.credential.ID), r.backupWarnings()...)
	}
	if !v.Kept && r.route.menu.homeOf != nil && status == http.StatusOK {
		if v.Returned, err = r.returnedToMe(); err != nil {
			return err
		}
	}
	var html bytes.Buffer // a template that fails half-way must not send half a page
	if err := page.ExecuteTemplate(&html, "layout", v); err != nil {
		return err
	}
	if !v.Kept && r.fishery != nil && len(r.fisheries) > 1 && r.cookie(fisheryCookie) != r.fishery.Code {
		r.setCookie(fisheryCookie, r.fishery.Code)
	}
	return r.HTMLBlob(status, html.Bytes())
}

// inTwoParts returns a document's HTML before the first block that starts the rest, and from there on, for a form to go between.
func (r *request) inTwoParts(doc document.Document, startsRest func(document.Block) bool) (top, rest template.HTML, err error) {
	cut := slices.IndexFunc(doc.Blocks, startsRest)
	if cut < 0 {
		cut = len(doc.Blocks)
	}
	if top, err = reports.HTML(r.words, doc.Blocks[:cut]...); err == nil {
		rest, err = reports.HTML(r.words, doc.Blocks[cut:]...)
	}
	return top, rest, err
}
