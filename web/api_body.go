package web

import (
	"bytes"
	"encoding/json"
	"io"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r *request) body() ([]byte, error) {
	body, err := io.ReadAll(r.Request().Body)
	if err != nil {
		return nil, unreadableBody(err)
	}
	return body, nil
}

// readJSON refuses a key that into lacks, since a misspelt one would otherwise change the call unseen.
func (r *request) readJSON(into any) error {
	body, err := r.body()
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return phrase.Refuse(codeBadRequest, "api.bad_body", "why", strings.TrimPrefix(err.Error(), "json: "))
	}
	if len(bytes.TrimSpace(body[decoder.InputOffset():])) > 0 {
		return phrase.Refuse(codeBadRequest, "api.two_bodies")
	}
	return nil
}

// sentTable makes a table of the columns and rows in a call's body.
func sentTable(name string, columns []string, rows [][]assessment.Cell) (*assessment.Table, error) {
	table := assessment.NewTable(columns...)
	for i, row := range rows {
		if len(row) != len(columns) {
			return nil, phrase.Refuse(assessment.BadValue, "api.run.ragged", "table", name, "row", table.RowNumber(i), "cells", len(row), "columns", len(columns))
		}
		table.Add(row...)
	}
	return table, nil
}
