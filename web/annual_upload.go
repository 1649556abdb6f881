package web

import (
	"net/url"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

// annualForm is the data of the pages that make or change a table. Table is nil for a new one.
type annualForm struct {
	Table                  *annual.Table
	URL                    string
	Form                   *form
	Kinds, Units, Contents []formOption
}

// newAnnualForm starts from the table's details, unless something has been typed.
func (r *request) newAnnualForm(t *annual.Table, typed url.Values) *annualForm {
	v := &annualForm{Table: t, Form: r.newForm(typed), Kinds: optionsOf(r.words, "annual.kind.", annual.Kinds()...)}
	v.Units = []formOption{{Label: r.words.T("annual.no_weights")}}
	for _, unit := range logbook.WeightUnits() {
		v.Units = append(v.Units, formOption{Value: string(unit), Label: string(unit)})
	}
	if t == nil {
		return v
	}
	if v.URL = r.annualURL(t); typed == nil {
		v.Form.Values = url.Values{"unit": {t.Unit}, "weight_unit": {string(t.WeightUnit)}, "credit": {t.Credit}, "version": {strconv.Itoa(t.Version)}}
	}
	if t.Kind == annual.CatchAtAge {
		v.Contents = []formOption{{Label: r.words.T("annual.contents.all")}}
		for _, column := range t.Kind.Columns()[t.Kind.Keys():] {
			v.Contents = append(v.Contents, formOption{Value: column, Label: reports.AnnualColumn(r.words, t.Kind, column)})
		}
	}
	return v
}

// edited returns a copy of a table with the details that the form holds.
func (v *annualForm) edited(t *annual.Table) *annual.Table {
	t = t.Clone()
	t.Unit, t.WeightUnit, t.Credit = v.Form.Get("unit"), logbook.Unit(v.Form.Get("weight_unit")), v.Form.Get("credit")
	t.Version, _ = strconv.Atoi(v.Form.Get("version")) // 0 is refused, unless the table is new
	return t
}

func showNewAnnual(r *request) error { return r.render("annual_upload", r.newAnnualForm(nil, nil)) }

func showAnnualUpload(r *request, t *annual.Table) error {
	return r.render("annual_upload", r.newAnnualForm(t, nil))
}

func createAnnual(r *request) error {
	v := r.newAnnualForm(nil, r.Request().PostForm)
	kind, err := annual.ParseKind(v.Form.Get("kind"))
	if err != nil {
		return r.renderRefused("annual_upload", v, v.Form, err)
	}
	return r.saveUpload(v, v.edited(&annual.Table{Name: v.Form.Get("name"), Kind: kind}))
}

func uploadAnnual(r *request, t *annual.Table) error {
	v := r.newAnnualForm(t, r.Request().PostForm)
	return r.saveUpload(v, v.edited(t))
}

// saveUpload leads on to the grid if a new table comes with no file.
func (r *request) saveUpload(v *annualForm, t *annual.Table) error {
	notes, sent, err := r.fillFromUpload(t, v.Form.Get("contents"))
	if err == nil && !sent && v.Table != nil {
		err = phrase.Refuse(logbook.CodeInvalid, "assessments.choose_file")
	}
	if err == nil {
		err = r.putAnnual(t, v.Form)
	}
	if err != nil {
		return r.renderRefused("annual_upload", v, v.Form, err)
	}
	for _, note := range notes {
		r.flashNotice(notice{Text: r.words.Say(note)})
	}
	if !sent {
		return r.redirect(r.annualURL(t, "edit"))
	}
	return r.redirect(r.annualURL(t))
}

func (r *request) fillFromUpload(t *annual.Table, column string) (notes []phrase.Phrase, sent bool, err error) {
	parts := r.Request().MultipartForm
	if parts == nil || len(parts.File["file"]) == 0 {
		return nil, false, nil
	}
	upload := parts.File["file"][0]
	file, err := upload.Open()
	if err != nil {
		return nil, true, err
	}
	defer file.Close()
	read, notes, err := sheet.ReadUploadedTable(upload.Filename, file, upload.Size, t.Kind.Spec(), sheet.TableOptions{})
	if err != nil {
		return nil, true, err
	}
	more, err := t.Fill(read, column)
	return append(notes, more...), true, err
}

// putAnnual stores a table with the form's reason, and says on the next page what came of it.
func (r *request) putAnnual(t *annual.Table, typed *form) error {
	outcome, err := r.store.PutAnnualTable(r.ctx, r.fishery, t, r.change(typed.Get("reason")))
	if err == nil && outcome == store.Unchanged {
		r.flash("annual.unchanged", "name", t.Name)
	} else if err == nil {
		r.flash("annual.saved", "name", t.Name, "version", t.Version)
	}
	return err
}
