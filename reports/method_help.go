package reports

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// MethodHelp describes a method from its declaration: its tables and their
// columns, and its options with their units, bounds and defaults.
func MethodHelp(p *words.Printer, m *assessment.Method) document.Document {
	doc := document.Document{Title: p.MethodTitle(m), Subtitle: p.MethodAbout(m), Language: p.Language()}
	for _, spec := range m.Tables {
		heading := p.T("document.input", "table", spec.Name)
		if spec.Optional {
			heading = p.T("document.input_optional", "table", spec.Name)
		}
		doc.Blocks = append(doc.Blocks, document.Heading{Text: heading})
		if about, ok := p.Label(m, words.InputTable, spec.Name); ok {
			doc.Blocks = append(doc.Blocks, document.Paragraph{Text: about})
		}
		doc.Blocks = append(doc.Blocks, ColumnsHelp(p, m, spec))
	}
	if len(m.Options) > 0 {
		doc.Blocks = append(doc.Blocks, document.Heading{Text: p.T("document.options")}, optionsHelp(p, m))
	}
	return doc
}

// ColumnsHelp describes the columns of one of a method's input tables.
func ColumnsHelp(p *words.Printer, m *assessment.Method, spec assessment.TableSpec) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: p.T("document.column")}, {Heading: p.T("document.meaning")},
		{Heading: p.T("document.takes")}, {Heading: p.T("document.needed")},
	}}
	needed := map[assessment.Presence]string{
		assessment.Filled:   p.T("document.every_row"),
		assessment.Gaps:     p.T("document.with_gaps"),
		assessment.Optional: p.T("document.optional"),
	}
	for _, c := range spec.Columns {
		t.Rows = append(t.Rows, []string{c.Name, label(p, m, words.InputColumn, c.Name), allowed(p, c.Type, c.Bounds), needed[c.Presence]})
	}
	return t
}

func optionsHelp(p *words.Printer, m *assessment.Method) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: p.T("document.option")}, {Heading: p.T("document.meaning")},
		{Heading: p.T("document.takes")}, {Heading: p.T("document.default")},
	}}
	for _, o := range m.Options {
		meaning := label(p, m, words.OptionLabel, o.Name)
		if help, ok := p.Label(m, words.OptionHelp, o.Name); ok {
			meaning = p.T("document.label_and_help", "label", meaning, "help", help)
		}
		byDefault := o.Default
		if o.Required {
			byDefault = p.T("document.required")
		} else if byDefault == "" {
			byDefault = compose.Absent
		}
		t.Rows = append(t.Rows, []string{o.Name, meaning, optionTakes(p, o), byDefault})
	}
	return t
}

func optionTakes(p *words.Printer, o assessment.Option) string {
	takes := allowed(p, o.Type, o.Bounds)
	if len(o.Choices) > 0 {
		takes = p.T("expected.choice", "choices", o.Choices)
	}
	if o.List {
		takes = p.T("document.list_of", "each", takes)
	}
	return takes
}

func allowed(p *words.Printer, kind assessment.Type, bounds assessment.Bounds) string {
	if kind == assessment.Text {
		return p.T("document.text")
	}
	text := p.T("expected." + string(kind))
	if limits := bounds.Describe(); !limits.IsZero() {
		return p.T("document.within", "kind", text, "bounds", limits)
	}
	return text
}
