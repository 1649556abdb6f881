package web

import (
	"html/template"
	"net/url"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports"
)

type annualYearsView struct {
	*annualForm
	Notes []phrase.Phrase
	// Added lists the years that the table lacks, and Differing offers to replace those where it holds another figure.
	Added     template.HTML
	Differing []formOption
	// Offered is the figures as they were shown, so that no others are stored.
	Offered string
}

func (r *request) annualYears(t *annual.Table, typed url.Values) (*annualYearsView, annual.Offer, error) {
	offer, err := r.analyst.AnnualYears(r.ctx, r.fishery, t)
	if err != nil {
		return nil, offer, err
	}
	v := &annualYearsView{annualForm: r.newAnnualForm(t, typed), Notes: offer.Notes}
	added, differing := t.Plan(offer)
	for _, d := range slices.Concat(added, differing) {
		v.Offered += d.Key + "=" + d.Now + " "
	}
	for _, d := range differing {
		v.Differing = append(v.Differing, formOption{Value: d.Key, Label: r.words.T("annual.replace_year", "year", d.Key, "was", d.Was, "now", d.Now)})
	}
	if added != nil {
		v.Added, err = reports.HTML(r.words, reports.AnnualDifferences(r.words, t.Kind, added))
	}
	return v, offer, err
}

func showAnnualYears(r *request, t *annual.Table) error {
	v, _, err := r.annualYears(t, nil)
	if phrase.CodeOf(err) != "" {
		_, why := r.words.Error(err)
		r.flashNotice(notice{Tone: toneCaution, Text: why})
		return r.redirect(r.annualURL(t))
	} else if err != nil {
		return err
	}
	v.Form.Values.Set("reason", r.words.T("annual.extend.reason"))
	return r.render("annual_extend", v)
}

func extendAnnual(r *request, t *annual.Table) error {
	v, offer, err := r.annualYears(t, r.Request().PostForm)
	if err != nil {
		return err
	}
	if v.Form.Values.Get("offered") != v.Offered || v.Form.Get("version") != strconv.Itoa(t.Version) {
		err = phrase.Refuse(logbook.CodeStale, "annual.extend.moved")
	} else {
		extended := t.Clone()
		extended.Take(offer, v.Form.Values["replace"])
		err = r.putAnnual(extended, v.Form)
	}
	if err != nil {
		return r.renderRefused("annual_extend", v, v.Form, err)
	}
	return r.redirect(r.annualURL(t))
}

type storeRunView struct {
	Run    *runs.Run
	Kind   annual.Kind
	Form   *form
	Tables []string
	// Units is nil unless the run has weights whose unit must be asked for.
	Units []formOption
}

func (r *request) storeRunView(run *runs.Run, typed url.Values) (*storeRunView, error) {
	kind, ok := annual.KindFrom(run.Method)
	if !ok {
		return nil, notFound()
	}
	v := &storeRunView{Run: run, Kind: kind, Form: r.newForm(typed)}
	if kind.Weighs() && run.WeightUnit == "" {
		v.Units = r.newAnnualForm(nil, nil).Units
	}
	tables, err := r.store.AnnualTables(r.ctx, r.fishery)
	for _, t := range tables {
		if t.Kind == kind {
			v.Tables = append(v.Tables, t.Name)
		}
	}
	return v, err
}

func showStoreRun(r *request, run *runs.Run) error {
	v, err := r.storeRunView(run, nil)
	if err != nil {
		return err
	}
	v.Form.Values = url.Values{
		"name": append(slices.Clone(v.Tables), r.words.Say(v.Kind.Title())), "index": {"cpue"}, "reason": {r.words.T("annual.store.reason", "id", runs.FormatID(run.ID))},
	}
	return r.render("annual_store", v)
}

func storeRun(r *request, run *runs.Run) error {
	v, err := r.storeRunView(run, r.Request().PostForm)
	if err != nil {
		return err
	}
	t, err := r.book.StoreAnnual(r.ctx, r.fishery, run, runs.Storing{
		Table: v.Form.Get("name"), Index: v.Form.Get("index"), Replace: v.Form.Values.Has("replace"), Weights: logbook.Unit(v.Form.Get("weights")),
		Unit: r.words.T("annual.store.unit"), Credit: r.words.T("annual.store.credit", "fishery", r.fishery.Name),
	}, r.change(v.Form.Get("reason")))
	if err != nil {
		return r.renderRefused("annual_store", v, v.Form, err)
	}
	r.flash("annual.saved", "name", t.Name, "version", t.Version)
	return r.redirect(r.annualURL(t))
}
