package web

import (
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports/words"
)

// form is what was typed in a form, with what is wrong with it. A template draws its fields:
//
//	{{template "problems" $form}}
//	{{template "field" ($form.Field "quota" "label.key").As "decimal"}}
//	{{template "field" (($form.Field "role" "label.key").Choose .Data.Roles).Needed}}
type form struct {
	Values url.Values
	// Errors holds the message for each field, by name; Refusal, one that belongs to no field.
	Errors  map[string]string
	Refusal string
	words   *words.Printer
}

// newForm returns a form that holds the values; nil is an empty one.
func (r *request) newForm(values url.Values) *form {
	if values == nil {
		values = url.Values{}
	}
	return &form{Values: values, Errors: map[string]string{}, words: r.words}
}

// postedForm returns the form that was sent.
func (r *request) postedForm() *form { return r.newForm(r.Request().PostForm) }

// Get returns a value without the space around it.
func (f *form) Get(name string) string { return strings.TrimSpace(f.Values.Get(name)) }

// explain puts an error on the form. A problem goes beside its field if the form sent one of that name.
func (f *form) explain(err error) {
	problems, listed := errors.AsType[logbook.Problems](err)
	if !listed {
		_, f.Refusal = f.words.Error(err)
		return
	}
	var elsewhere logbook.Problems
	for _, p := range problems {
		if p.Line == 0 && f.Values.Has(p.Field) {
			f.Errors[p.Field] = strings.TrimSpace(f.Errors[p.Field] + " " + f.words.Say(p.Text))
		} else {
			elsewhere = append(elsewhere, p)
		}
	}
	if elsewhere != nil {
		_, f.Refusal = f.words.Error(elsewhere)
	}
}

// renderRefused shows a page again with the error on its form, so that no typing is lost.
func (r *request) renderRefused(name string, data any, f *form, err error) error {
	f.explain(err)
	return r.renderStatus(r.statusLogged(err), name, data)
}

// formField is the data of the partial "field": a label, a control, a hint and an error.
type formField struct {
	Name, Label, Hint, Value, Error string
	// Type is an input's type, or "decimal", "numeric", "textarea", "select", "radios" or "checkboxes".
	Type         string
	Options      []formOption
	Autocomplete string
	Required     bool
	Autofocus    bool
	values       []string
}

// formOption is one choice of a select, or one of a group of radios or checkboxes.
type formOption struct{ Value, Label, Hint string }

// Field returns a text field; label is a catalogue key. If the catalogue has LABEL.hint, that is its hint.
func (f *form) Field(name, label string) formField {
	field := formField{Name: name, Label: f.words.T(label), Type: "text", Value: f.Values.Get(name), Error: f.Errors[name], values: f.Values[name]}
	if f.words.Has(label + ".hint") {
		field.Hint = f.words.T(label + ".hint")
	}
	return field
}

// As gives the field another Type, and for a group its options.
func (f formField) As(kind string, options ...[]formOption) formField {
	f.Type, f.Options = kind, slices.Concat(options...)
	return f
}

// Choose makes the field a select.
func (f formField) Choose(options []formOption) formField { return f.As("select", options) }

// Needed marks the field as required.
func (f formField) Needed() formField {
	f.Required = true
	return f
}

// Focused puts the cursor in the field when the page opens.
func (f formField) Focused() formField {
	f.Autofocus = true
	return f
}

// Filled tells the browser what it may fill the field with, such as "username".
func (f formField) Filled(autocomplete string) formField {
	f.Autocomplete = autocomplete
	return f
}

// Has reports whether an option is chosen.
func (f formField) Has(value string) bool {
	return slices.Contains(f.values, value) || f.Value == value
}

// optionsOf labels each value with the catalogue's PREFIXvalue, and PREFIXvalue.hint if there is one.
func optionsOf[T ~string](p *words.Printer, prefix string, values ...T) []formOption {
	options := make([]formOption, len(values))
	for i, value := range values {
		key := prefix + string(value)
		options[i] = formOption{Value: string(value), Label: p.T(key)}
		if p.Has(key + ".hint") {
			options[i].Hint = p.T(key + ".hint")
		}
	}
	return options
}
