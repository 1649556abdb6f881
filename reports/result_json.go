package reports

import (
	"bytes"
	"encoding/json"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/words"
)

// PublishedResult is a result in the shape that the command line and the API
// give as JSON. Its objects keep the method's own order.
type PublishedResult struct {
	Method    string                            `json:"method"`
	Summary   string                            `json:"summary"`
	Options   object[optionValue]               `json:"options"`
	Estimates object[publishedEstimate]         `json:"estimates"`
	Tables    object[[]object[assessment.Cell]] `json:"tables"`
	Warnings  []publishedWarning                `json:"warnings"`
	Notes     []string                          `json:"notes"`
	// Labels gives the words, with units, for the names of estimates and columns.
	Labels map[string]string `json:"labels"`
}

type publishedEstimate struct {
	Value float64         `json:"value"`
	SE    assessment.Cell `json:"se,omitzero"`
	Lower assessment.Cell `json:"lower,omitzero"`
	Upper assessment.Cell `json:"upper,omitzero"`
}

type publishedWarning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// resultJSON returns a result ready for [json.Marshal].
func resultJSON(p *words.Printer, m *assessment.Method, r *assessment.Result) PublishedResult {
	out := PublishedResult{
		Method: r.Method, Summary: p.Say(r.Summary),
		Warnings: []publishedWarning{}, Notes: converted(r.Notes, p.Say), Labels: map[string]string{},
	}
	for _, s := range r.Options {
		out.Options.add(s.Name, optionValue(s))
	}
	for _, e := range r.Estimates {
		out.Estimates.add(e.Name, publishedEstimate{e.Value, e.SE, e.Lower, e.Upper})
		out.Labels[e.Name] = label(p, m, words.Term, e.Name)
	}
	for _, t := range r.Tables {
		out.Tables.add(t.Name, publishedRows(t))
		for _, column := range t.Columns {
			out.Labels[column] = label(p, m, words.Term, column)
		}
	}
	for _, w := range r.Warnings {
		out.Warnings = append(out.Warnings, publishedWarning{w.Code, p.Say(w.Text)})
	}
	return out
}

func publishedRows(t *assessment.ResultTable) []object[assessment.Cell] {
	rows := make([]object[assessment.Cell], len(t.Rows))
	for i, row := range t.Rows {
		for c, cell := range row {
			if !cell.IsZero() {
				rows[i].add(t.Columns[c], cell)
			}
		}
	}
	return rows
}

// optionValue is written as a bare value, or as an array if the option is a list.
type optionValue assessment.Setting

func (o optionValue) MarshalJSON() ([]byte, error) {
	if !o.List && len(o.Values) == 1 {
		return o.Values[0].MarshalJSON()
	}
	return json.Marshal(append([]assessment.Cell{}, o.Values...))
}

// object is a JSON object that keeps its members in order.
type object[T any] struct {
	names  []string
	values []T
}

func (o *object[T]) add(name string, value T) {
	o.names, o.values = append(o.names, name), append(o.values, value)
}

// JSONShape tells the OpenAPI document what MarshalJSON writes.
func (object[T]) JSONShape() any { return map[string]T{} }

func (o object[T]) MarshalJSON() ([]byte, error) {
	b := bytes.NewBufferString("{")
	encoder := json.NewEncoder(b)
	for i, name := range o.names {
		if i > 0 {
			b.WriteByte(',')
		}
		if err := encoder.Encode(name); err != nil {
			return nil, err
		}
		b.WriteByte(':')
		if err := encoder.Encode(o.values[i]); err != nil {
			return nil, err
		}
	}
	return append(b.Bytes(), '}'), nil
}
