package annual

import (
	"regexp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/words"
)

// plainPrefix starts the key of the report's own wording of a message that was written for an analyst.
const plainPrefix = "report.plain."

// programName finds what may be an option's name: one word in quotes, or words joined by underscores.
var programName = regexp.MustCompile(`[“«][a-z]\w*[”»]|\b[a-z][a-z0-9]*(_[a-z0-9]+)+\b`)

// plainly words what a run says for a reader who will never run it: options go by their labels, and estimates keep three digits.
func (w writer) plainly(r *runs.Run, ph phrase.Phrase) string {
	return programName.ReplaceAllStringFunc(w.Say(w.simplified(ph)), func(found string) string {
		if label, ok := w.optionLabel(r, strings.Trim(found, "“”«»")); ok {
			return w.T("report.quoted", "text", label)
		}
		return found
	})
}

// optionLabel looks among the options of a run and of those whose warnings it carries. A name that is also a table's or a column's may mean that.
func (w writer) optionLabel(r *runs.Run, name string) (string, bool) {
	methods := []string{r.Method}
	for _, warning := range r.Inherited {
		methods = append(methods, warning.Method)
	}
	for _, method := range methods {
		m, err := catalog.Find(method)
		if err != nil {
			continue
		}
		varied := r.Spec.Vary != nil && r.Spec.Vary.Option == name
		if _, is := m.Option(name); is && (varied || !namesAnInput(m, name)) {
			return w.Label(m, words.OptionLabel, name)
		}
	}
	return "", false
}

func namesAnInput(m *assessment.Method, name string) bool {
	return slices.ContainsFunc(m.Tables, func(t assessment.TableSpec) bool {
		return t.Name == name || slices.ContainsFunc(t.Columns, func(c assessment.Column) bool { return c.Name == name })
	})
}

// simplified rounds a phrase's estimates, and takes the report's own wording where there is one.
func (w writer) simplified(ph phrase.Phrase) phrase.Phrase {
	varies := strings.HasPrefix(ph.Key, "sensitivity.")
	if w.Has(plainPrefix + ph.Key) {
		ph.Key = plainPrefix + ph.Key
	}
	ph.Args = slices.Clone(ph.Args)
	for i := range ph.Args {
		a := &ph.Args[i]
		a.Items = slices.Clone(a.Items)
		switch {
		case a.Style == phrase.StyleNumber && a.Name != "catch": // a catch was weighed, and is printed elsewhere in full
			a.Number = rounding.Estimate(a.Number)
		case varies && a.Name == "option":
			a.Text = w.T("report.quoted", "text", a.Text)
		case varies && a.Name == "value":
			a.Text = w.typedValue(a.Text)
		case varies && a.Name == "values":
			for j, value := range a.Items {
				a.Items[j] = phrase.Plain(w.typedValue(w.Say(value)))
			}
		default:
			for j, item := range a.Items {
				a.Items[j] = w.simplified(item)
			}
		}
	}
	return ph
}

// typedValue gives an option's value the language's decimal mark. A whole number may be a year, and stays as typed.
func (w writer) typedValue(text string) string {
	if v, ok := assessment.ParseNumber(text); ok && strings.Contains(text, ".") {
		return w.Exact(v)
	}
	return text
}

// plainFigure is [writer.plainly] for a figure's title, caption and legend.
func (w writer) plainFigure(r *runs.Run, f assessment.Figure) assessment.Figure {
	f.Layers = slices.Clone(f.Layers)
	texts := []*phrase.Phrase{&f.Title, &f.Caption}
	for i := range f.Layers {
		texts = append(texts, &f.Layers[i].Label)
	}
	for _, text := range texts {
		if !text.IsZero() {
			*text = phrase.Plain(w.plainly(r, *text))
		}
	}
	return f
}
