package web

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// registerPage lists the names of one register, or changes one of them.
type registerPage struct {
	Register logbook.Register
	Tabs     []link
	Form     *form
	Entries  []store.RegisterEntry
	Pager    pager
	// Pairs holds likely spellings of one name, the less used first.
	Pairs [][2]store.RegisterEntry

	// Names are those to suggest when renaming, and Plan is what the change would do.
	Names []string
	Plan  *store.Renaming
}

func (r *request) registerPage(sent *form) (*registerPage, error) {
	page := &registerPage{Register: cmp.Or(logbook.Register(r.QueryParam("of")), logbook.Vessels), Form: sent}
	if !slices.Contains(logbook.Registers(), page.Register) {
		return nil, notFound()
	}
	for _, register := range logbook.Registers() {
		page.Tabs = append(page.Tabs, link{Label: r.words.T("register." + string(register)), URL: r.registerURL(register), Current: register == page.Register})
	}
	var err error
	page.Names, err = r.store.Names(r.ctx, r.fishery, page.Register)
	return page, err
}

func (r *request) registerURL(register logbook.Register) string {
	return r.url("registers") + "?of=" + url.QueryEscape(string(register))
}

func (r *request) listRegister(page *registerPage) error {
	const namesAPage, mostPairs = 200, 20
	entries, err := r.store.RegisterEntries(r.ctx, r.fishery, page.Register)
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.Name
	}
	for _, pair := range logbook.LikelyPairs(names, mostPairs) {
		a, b := entries[pair[0]], entries[pair[1]]
		if a.Records > b.Records {
			a, b = b, a
		}
		page.Pairs = append(page.Pairs, [2]store.RegisterEntry{a, b})
	}
	from, to := r.pageOf("page", len(entries), namesAPage, &page.Pager)
	page.Entries = entries[from:to]
	return err
}

func showRegister(r *request) error {
	page, err := r.registerPage(r.newForm(nil))
	if err != nil {
		return err
	}
	if err := r.listRegister(page); err != nil {
		return err
	}
	return r.render("register", page)
}

func addName(r *request) error {
	page, err := r.registerPage(r.postedForm())
	if err != nil {
		return err
	}
	refusal := r.store.AddName(r.ctx, r.fishery, page.Register, page.Form.Get("name"), r.change(""))
	if refusal == nil {
		r.flash("register.added", "name", page.Form.Get("name"))
		return r.redirect(r.registerURL(page.Register))
	}
	if err := r.listRegister(page); err != nil {
		return err
	}
	return r.renderRefused("register", page, page.Form, refusal)
}

func showRenaming(r *request) error {
	page, err := r.registerPage(r.newForm(r.QueryParams()))
	if err != nil {
		return err
	}
	if !slices.Contains(page.Names, page.Form.Get("from")) {
		return notFound()
	}
	if page.Form.Values.Has("to") {
		if err := r.planRenaming(page); err != nil {
			return r.renderRefused("register_rename", page, page.Form, err)
		}
	}
	return r.render("register_rename", page)
}

func (r *request) planRenaming(page *registerPage) error {
	plan, err := r.store.PlanRenaming(r.ctx, r.fishery, page.Register, page.Form.Get("from"), page.Form.Get("to"))
	if err == nil {
		page.Plan = &plan
	}
	return err
}

func saveRenaming(r *request) error {
	sent := r.postedForm()
	page, err := r.registerPage(sent)
	if err != nil {
		return err
	}
	done, refusal := r.store.Rename(r.ctx, r.fishery, page.Register, sent.Get("from"), sent.Get("to"), sent.Get("merge") == "true", r.change(sent.Get("reason")))
	if refusal != nil {
		return r.renderRefused("register_rename", page, sent, cmp.Or(r.planRenaming(page), refusal))
	}
	r.flash("register.done", "from", done.From, "to", done.To, "count", float64(done.Records))
	return r.redirect(r.registerURL(page.Register))
}
