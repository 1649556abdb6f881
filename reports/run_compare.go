package reports

import (
	"cmp"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// comparer sets out a comparison.
type comparer struct {
	runs.Comparison
	p *words.Printer
	f *logbook.Fishery
}

// ComparisonDocument sets two runs side by side: their answers and warnings,
// what differs in their options and inputs, their estimates, and their figures abreast.
func ComparisonDocument(p *words.Printer, f *logbook.Fishery, both runs.Comparison, changes map[int64]runs.Changes) document.Document {
	c := comparer{both, p, f}
	doc := document.Document{Title: p.T("compare.title", "a", runs.FormatID(c.A.ID), "b", runs.FormatID(c.B.ID)), Language: p.Language(), Footer: f.Name}
	add := func(blocks ...document.Block) { doc.Blocks = append(doc.Blocks, blocks...) }
	for _, r := range []*runs.Run{c.A, c.B} {
		add(runInBrief(p, r, changes[r.ID], false)...)
	}
	add(document.Heading{Text: p.T("compare.differences")}, c.differences())
	if len(c.Estimates) > 0 {
		add(document.Heading{Text: p.T("document.estimates")}, c.estimates())
	}
	add(c.figures()...)
	return doc
}

func (c comparer) name(r *runs.Run) string {
	return c.p.T("runs.source.run", "id", runs.FormatID(r.ID))
}

// label returns the words of the first run's method for a name, or else the second's.
func (c comparer) label(part words.Part, name string) string {
	if text, ok := c.p.Label(methodOf(c.A), part, name); ok {
		return text
	}
	return label(c.p, methodOf(c.B), part, name)
}

func (c comparer) differences() document.Block {
	p := c.p
	t := document.Table{Columns: []document.Column{{Heading: p.T("run.heading.input")}, {Heading: c.name(c.A)}, {Heading: c.name(c.B)}}}
	differ := func(what, a, b string) {
		if a != b {
			t.Rows = append(t.Rows, []string{what, cmp.Or(a, compose.Absent), cmp.Or(b, compose.Absent)})
		}
	}
	differ(p.T("run.heading.method"), c.A.Method, c.B.Method)
	differ(p.T("compare.version"), c.A.Version, c.B.Version)
	for _, o := range c.Options {
		differ(c.label(words.OptionLabel, o.Name), optionText(p, methodOf(c.A), o.Name, o.A), optionText(p, methodOf(c.B), o.Name, o.B))
	}
	for _, in := range c.Inputs {
		what := p.T("compare.table", "table", in.Table, "count", float64(in.Rows))
		t.Rows = append(t.Rows, []string{what, c.input(in.A), c.input(in.B)})
		for _, total := range in.Totals {
			differ(p.T("compare.total", "table", in.Table, "column", total.Column), p.Number(total.A), p.Number(total.B))
		}
	}
	if t.Rows == nil {
		return document.Paragraph{Text: p.T("compare.same")}
	}
	return t
}

func (c comparer) input(in runs.Input) string {
	if in.Digest == "" {
		return compose.Absent
	}
	return c.p.T("compare.source", "source", in.Source.Describe(c.f), "count", float64(in.Rows))
}

func (c comparer) estimates() document.Table {
	p := c.p
	t := document.Table{Columns: []document.Column{{Heading: p.T("document.quantity")}}, Note: p.T("compare.note", "a", runs.FormatID(c.A.ID), "b", runs.FormatID(c.B.ID))}
	for _, heading := range []string{c.name(c.A), c.name(c.B), p.T("compare.difference"), p.T("compare.change")} {
		t.Columns = append(t.Columns, document.Column{Heading: heading, Align: document.Right})
	}
	withInterval := func(e *assessment.Estimate) string {
		if e == nil || e.Lower.IsZero() && e.Upper.IsZero() {
			return compose.Estimate(p, e)
		}
		return p.T("compare.with_interval", "value", compose.Estimate(p, e), "interval", interval(p, *e))
	}
	for _, e := range c.Estimates {
		by, share := e.Difference()
		if compose.NamesATime(e.Name) {
			share = assessment.Cell{}
		}
		t.Rows = append(t.Rows, []string{c.label(words.Term, e.Name), withInterval(e.A), withInterval(e.B), signed(by, p.Number), signed(share, p.Percent)})
	}
	return t
}

func signed(v assessment.Cell, write func(float64) string) string {
	switch {
	case v.IsZero():
		return compose.Absent
	case v.Number() > 0:
		return "+" + write(v.Number())
	}
	return write(v.Number())
}

// figures pairs the runs' figures by name; those that only one has come last.
func (c comparer) figures() []document.Block {
	titled := func(r *runs.Run, f assessment.Figure) document.Figure {
		f.Title = phrase.Say("compare.run", "id", runs.FormatID(r.ID), "title", f.Title)
		return document.Figure{Figure: f}
	}
	var blocks []document.Block
	var alone document.Figures
	others := slices.Clone(c.B.Shown().Figures)
	for _, f := range c.A.Shown().Figures {
		if at := slices.IndexFunc(others, func(other assessment.Figure) bool { return other.Name == f.Name }); at >= 0 {
			blocks = append(blocks, document.Figures{Items: []document.Figure{titled(c.A, f), titled(c.B, others[at])}})
			others = slices.Delete(others, at, at+1)
		} else {
			alone.Items = append(alone.Items, titled(c.A, f))
		}
	}
	for _, f := range others {
		alone.Items = append(alone.Items, titled(c.B, f))
	}
	if alone.Items != nil {
		blocks = append(blocks, alone)
	}
	return blocks
}
