package web

import (
	"net/http"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
)

func listAnnualJSON(r *request) error {
	tables, err := r.store.AnnualTables(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, reports.PublishAnnuals(tables))
}

func getAnnualJSON(r *request, latest *annual.Table) error {
	t, _, err := r.chosenVersion(latest)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, reports.PublishAnnual(t))
}

// putAnnualJSON takes a table as getAnnualJSON gives it.
func putAnnualJSON(r *request) error {
	var sent reports.AnnualJSON
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	t, err := r.annualFromJSON(sent)
	if err != nil {
		return err
	}
	outcome, err := r.store.PutAnnualTable(r.ctx, r.fishery, t, r.change(sent.Reason))
	if err == nil {
		t, err = r.store.AnnualTable(r.ctx, r.fishery, t.Name)
	}
	switch {
	case err != nil:
		return err
	case outcome == store.Added:
		return r.JSON(http.StatusCreated, reports.PublishAnnual(t))
	}
	return r.JSON(http.StatusOK, reports.PublishAnnual(t))
}

func (r *request) annualFromJSON(sent reports.AnnualJSON) (*annual.Table, error) {
	if _, err := annual.ParseKind(string(sent.Kind)); err != nil {
		return nil, err
	}
	t := &annual.Table{Name: r.param("table"), Kind: sent.Kind, Unit: sent.Unit, WeightUnit: sent.WeightUnit, Credit: sent.Credit, Version: sent.Version}
	if held, err := r.store.AnnualTable(r.ctx, r.fishery, t.Name); err == nil {
		t.Links = held.Links
	} else if phrase.CodeOf(err) != logbook.CodeNotFound {
		return nil, err
	}
	data, err := sentTable(t.Name, sent.Columns, sent.Rows)
	if err != nil {
		return nil, err
	}
	for i := range sent.Rows {
		data.RowNumbers = append(data.RowNumbers, i+1)
	}
	notes, err := t.Fill(data, "")
	for _, note := range notes {
		if note.Key == "annual.note.ignored" { // a program is better refused than told
			return nil, &phrase.Refusal{Code: logbook.CodeInvalid, Text: note}
		}
	}
	return t, err
}
