package reports

import (
	"math"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// resultDocument sets out a result: its summary, warnings and notes, then its
// estimates, figures and tables, and last the options that it used.
func resultDocument(p *words.Printer, m *assessment.Method, r *assessment.Result) document.Document {
	doc := document.Document{Title: p.MethodTitle(m), Language: p.Language()}
	add := func(block document.Block) { doc.Blocks = append(doc.Blocks, block) }
	if !r.Summary.IsZero() {
		add(document.Lead{Text: p.Say(r.Summary)})
	}
	doc.Blocks = append(doc.Blocks, warningNotices(p, r.Warnings)...)
	for _, note := range r.Notes {
		add(document.Paragraph{Text: p.Say(note)})
	}
	if len(r.Estimates) > 0 {
		add(estimatesTable(p, m, r))
	}
	if len(r.Figures) > 0 {
		var figures document.Figures
		for _, f := range r.Figures {
			figures.Items = append(figures.Items, document.Figure{Figure: f})
		}
		add(figures)
	}
	for _, t := range r.Tables {
		doc.Blocks = append(doc.Blocks, resultTables(p, m, t)...)
	}
	if len(r.Options) > 0 {
		add(optionsUsed(p, m, r.Options))
	}
	return doc
}

func warningNotices(p *words.Printer, warnings []assessment.Warning) []document.Block {
	return converted(warnings, func(w assessment.Warning) document.Block {
		return document.Notice{Tone: document.Caution, Title: p.T("document.warning"), Text: p.Say(w.Text)}
	})
}

func label(p *words.Printer, m *assessment.Method, part words.Part, name string) string {
	text, _ := p.Label(m, part, name)
	return text
}

func estimatesTable(p *words.Printer, m *assessment.Method, r *assessment.Result) document.Table {
	hasSE := slices.ContainsFunc(r.Estimates, func(e assessment.Estimate) bool { return !e.SE.IsZero() })
	hasLimits := slices.ContainsFunc(r.Estimates, func(e assessment.Estimate) bool { return !e.Lower.IsZero() || !e.Upper.IsZero() })
	t := document.Table{Caption: p.T("document.estimates"), Columns: []document.Column{
		{Heading: p.T("document.quantity")}, {Heading: p.T("document.estimate"), Align: document.Right},
	}}
	if hasSE {
		t.Columns = append(t.Columns, document.Column{Heading: p.T("assess.term.se"), Align: document.Right})
	}
	if hasLimits {
		t.Columns = append(t.Columns, document.Column{Heading: intervalHeading(p, r), Align: document.Right})
	}
	for _, e := range r.Estimates {
		row := []string{label(p, m, words.Term, e.Name), compose.Estimate(p, &e)}
		if hasSE {
			row = append(row, p.Number(e.SE.Number()))
		}
		if hasLimits {
			row = append(row, interval(p, e))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func intervalHeading(p *words.Printer, r *assessment.Result) string {
	for _, s := range r.Options {
		if s.Name == "level" && len(s.Values) == 1 {
			// Not rounded as a percentage is: 97.5% must not read as 98%.
			percent := p.T("format.percent", "number", p.Exact(math.Round(s.Values[0].Number()*1e8)/1e6))
			return p.T("document.interval_at", "level", percent)
		}
	}
	return p.T("document.interval")
}

func interval(p *words.Printer, e assessment.Estimate) string {
	lower, upper := p.Number(e.Lower.Number()), p.Number(e.Upper.Number())
	switch {
	case e.Lower.IsZero() && e.Upper.IsZero():
		return compose.Absent
	case e.Upper.IsZero():
		return p.T("document.from", "lower", lower)
	case e.Lower.IsZero():
		return p.T("document.up_to", "upper", upper)
	}
	return p.T("document.between", "lower", lower, "upper", upper)
}

func resultTable(p *words.Printer, m *assessment.Method, t *assessment.ResultTable) document.Table {
	out := document.Table{Caption: label(p, m, words.ResultTable, t.Name), Rows: make([][]string, len(t.Rows))}
	for c, name := range t.Columns {
		numbers := t.Numbers(name)
		column := document.Column{Heading: label(p, m, words.Term, name)}
		if slices.ContainsFunc(numbers, func(v float64) bool { return !math.IsNaN(v) }) {
			column.Align = document.Right
		}
		write := columnFormat(p, numbers, compose.NamesATime(name))
		for i, row := range t.Rows {
			out.Rows[i] = append(out.Rows[i], cellText(p, m, row[c], write))
		}
		out.Columns = append(out.Columns, column)
	}
	return out
}

func cellText(p *words.Printer, m *assessment.Method, cell assessment.Cell, write func(float64) string) string {
	switch {
	case cell.IsZero():
		return compose.Absent
	case cell.Type() == assessment.Number:
		return write(cell.Number())
	case cell == assessment.Bool(true):
		return p.T("document.yes")
	case cell == assessment.Bool(false):
		return p.T("document.no")
	}
	return label(p, m, words.Value, cell.String())
}

func optionsUsed(p *words.Printer, m *assessment.Method, settings []assessment.Setting) document.Table {
	t := document.Table{Caption: p.T("document.options_used"), Columns: []document.Column{
		{Heading: p.T("document.option")}, {Heading: p.T("document.name")}, {Heading: p.T("document.value")},
	}}
	for _, s := range settings {
		t.Rows = append(t.Rows, []string{label(p, m, words.OptionLabel, s.Name), s.Name, optionText(p, m, s.Name, s.String())})
	}
	return t
}

// optionText writes an option's value as a form in the reader's language would take it.
func optionText(p *words.Printer, m *assessment.Method, name, value string) string {
	value = strings.ReplaceAll(value, ",", ", ")
	if o, _ := m.Option(name); o.Type == assessment.Number && p.T("format.decimal") == "," { // 2.891 would read as thousands
		return strings.NewReplacer(",", ";", ".", ",").Replace(value)
	}
	return value
}
