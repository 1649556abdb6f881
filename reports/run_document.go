package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/internal/rounding"
	"github.com/catchbook/catchbook/reports/words"
)

// methodOf returns a run's method, or a bare one of that name if the program no longer has it.
func methodOf(r *runs.Run) *assessment.Method {
	if m, err := catalog.Find(r.Method); err == nil {
		return m
	}
	return &assessment.Method{Name: r.Method}
}

// RunTitle returns a run's name, or else its method's.
func RunTitle(p *words.Printer, r *runs.Run) string {
	return cmp.Or(r.Name, p.MethodTitle(methodOf(r)))
}

// RunLead returns a run's answer in a sentence or two, or why it has none.
func RunLead(p *words.Printer, r *runs.Run) document.Lead {
	switch {
	case r.State == runs.Done:
		return document.Lead{Text: p.Say(r.Summary), Detail: spreadText(p, r)}
	case r.Refusal != nil:
		return document.Lead{Tone: document.Danger, Text: p.T("run.no_number"), Detail: p.Say(r.Refusal.Text)}
	case r.State == runs.Running:
		return document.Lead{Text: p.T("run.lead.running")}
	}
	return document.Lead{Tone: document.Caution, Text: p.T("run.lead." + string(r.State))}
}

func spreadText(p *words.Printer, r *runs.Run) string {
	if r.Sensitivity == nil {
		return ""
	}
	s, changes := r.Sensitivity.Leading()
	if !changes {
		return ""
	}
	text := func(v float64) string {
		return compose.Estimate(p, &assessment.Estimate{Name: s.Name, Value: rounding.Estimate(v)})
	}
	return p.T("sensitivity.range", "quantity", label(p, methodOf(r), words.Term, s.Name), "least", text(s.Least), "most", text(s.Most))
}

// RunDocument sets out a run: its answer with every warning that bears on it and,
// if it is saved, what it was made from. f may be nil for a run that is not.
func RunDocument(p *words.Printer, f *logbook.Fishery, r *runs.Run, changes runs.Changes) document.Document {
	m, shown := methodOf(r), r.Shown()
	shown.Summary = phrase.Phrase{}
	if r.Sensitivity != nil {
		shown.Tables = nil // they are too long to read, and are there to download
	}
	doc := resultDocument(p, m, shown)
	if r.Sensitivity != nil {
		doc.Blocks = slices.Insert(doc.Blocks, len(shown.Warnings), variantBlocks(p, m, r.Sensitivity)...)
	}
	doc.Blocks = slices.Concat([]document.Block{RunLead(p, r)}, staleBlocks(p, changes), doc.Blocks)
	if r.ID != 0 {
		doc.Title, doc.Subtitle, doc.Date = RunTitle(p, r), RunByline(p, f, r), r.At
		doc.Footer = p.T("run.footer", "fishery", f.Name, "id", runs.FormatID(r.ID))
		doc.Blocks = append(doc.Blocks, provenance(p, f, r)...)
	}
	return doc
}

// RunByline says which run it is, by whom and when.
func RunByline(p *words.Printer, f *logbook.Fishery, r *runs.Run) string {
	return p.T("run.byline", "id", runs.FormatID(r.ID), "method", r.Method, "by", r.By, "when", p.Moment(r.At.In(f.Location())))
}

// runInBrief gives a run among others: a heading, its answer, and every doubt about it.
func runInBrief(p *words.Printer, r *runs.Run, changes runs.Changes, minor bool) []document.Block {
	lead := RunLead(p, r)
	return slices.Concat([]document.Block{
		document.Heading{Minor: minor, Text: p.T("compare.run", "id", runs.FormatID(r.ID), "title", RunTitle(p, r))},
		document.Paragraph{Text: compose.Sentences(lead.Text, lead.Detail)},
	}, staleBlocks(p, changes), warningNotices(p, r.AllWarnings()))
}

func staleBlocks(p *words.Printer, changes runs.Changes) []document.Block {
	if len(changes) == 0 {
		return nil
	}
	return []document.Block{
		document.Notice{Tone: document.Danger, Title: p.T("run.stale.title"), Text: p.T("run.stale.text")},
		document.List{Items: converted(changes, p.Say)},
	}
}

func provenance(p *words.Printer, f *logbook.Fishery, r *runs.Run) []document.Block {
	t := document.Table{Caption: p.T("run.made_from"), Note: p.T("run.version", "version", r.Version), Columns: []document.Column{
		{Heading: p.T("run.heading.input")}, {Heading: p.T("run.heading.source")},
	}}
	if r.Seed != "" {
		t.Note = p.T("run.version_and_seed", "version", r.Version, "seed", r.Seed)
	}
	for _, in := range r.Inputs {
		t.Rows = append(t.Rows, []string{p.T("run.table_of", "table", in.Table, "count", float64(in.Rows)), p.Say(in.Source.Describe(f))})
	}
	var sources []string
	options := map[string][]string{}
	for _, o := range r.Options {
		source := optionOrigin(p, o)
		if options[source] == nil {
			sources = append(sources, source)
		}
		if r.State != runs.Done { // with no table of the options used
			o.Name = p.T("sensitivity.label", "option", o.Name, "value", o.Value)
		}
		options[source] = append(options[source], o.Name)
	}
	for _, source := range sources {
		t.Rows = append(t.Rows, []string{p.T("run.options_named", "options", options[source], "count", len(options[source])), source})
	}
	if t.Rows == nil {
		return []document.Block{document.Paragraph{Text: t.Note, Small: true}}
	}
	return []document.Block{t}
}

// optionOrigin says where an option's value came from.
func optionOrigin(p *words.Printer, o runs.Option) string {
	if o.Origin == runs.Fed {
		return p.T("runs.source.run", "id", runs.FormatID(o.Run))
	}
	return p.T("run.origin." + string(o.Origin))
}

// variantBlocks gives the estimates with a column for each value, and then each value's own summary.
func variantBlocks(p *words.Printer, m *assessment.Method, s *sensitivity.Result) []document.Block {
	t := document.Table{
		Caption: p.T("sensitivity.estimates", "option", label(p, m, words.OptionLabel, s.Option)),
		Columns: []document.Column{{Heading: p.T("document.quantity")}},
	}
	rowOf := map[string]int{}
	var summaries document.List
	for c, v := range s.Variants {
		t.Columns = append(t.Columns, document.Column{Heading: p.Say(s.Label(v)), Align: document.Right})
		if v.Result == nil {
			continue
		}
		summaries.Items = append(summaries.Items, p.T("sensitivity.with", "option", s.Option, "values", v.Value, "text", v.Result.Summary))
		for _, e := range v.Result.Estimates {
			if _, met := rowOf[e.Name]; !met {
				rowOf[e.Name] = len(t.Rows)
				t.Rows = append(t.Rows, append([]string{label(p, m, words.Term, e.Name)}, slices.Repeat([]string{compose.Absent}, len(s.Variants))...))
			}
			t.Rows[rowOf[e.Name]][c+1] = compose.Estimate(p, &e)
		}
	}
	if t.Rows == nil {
		return []document.Block{summaries}
	}
	return append(splitAcross(p, t, 1), summaries)
}

// RepetitionNotice says whether a run gave the same numbers again.
func RepetitionNotice(p *words.Printer, r *runs.Run, again runs.Repetition) document.Notice {
	id, version := runs.FormatID(r.ID), logbook.ProgramVersion()
	switch {
	case again.Same() && r.State == runs.Refused:
		return document.Notice{Tone: document.Good, Text: p.T("run.repeat.same_refusal", "id", id)}
	case again.Same():
		return document.Notice{Tone: document.Good, Text: p.T("run.repeat.same", "id", id, "values", float64(again.Values))}
	}
	return document.Notice{Tone: document.Danger, Text: p.T("run.repeat.differs", "id", id, "values", float64(again.Values),
		"differing", float64(again.Differing), "was", r.Version, "now", version, "examples", again.Examples)}
}

// RunsTable lists runs for a terminal, with the codes of their warnings.
func RunsTable(p *words.Printer, f *logbook.Fishery, list []*runs.Run, changes map[int64]runs.Changes) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: p.T("run.heading.id"), Align: document.Right}, {Heading: p.T("run.heading.method")}, {Heading: p.T("run.heading.name")},
		{Heading: p.T("run.heading.when")}, {Heading: p.T("run.heading.state")}, {Heading: p.T("run.heading.warnings")},
	}}
	for _, r := range list {
		state := p.T("run.state." + string(r.State))
		if len(changes[r.ID]) > 0 {
			state = p.T("run.state.stale")
		}
		var warnings []string
		for _, w := range r.Warnings {
			warnings = append(warnings, w.Code)
		}
		for _, w := range r.Inherited {
			warnings = append(warnings, p.T("run.code_from", "code", w.Code, "id", runs.FormatID(w.Run)))
		}
		day := logbook.NewDate(r.At.In(f.Location()).Date())
		t.Rows = append(t.Rows, []string{runs.FormatID(r.ID), r.Method, r.Name, p.ShortDate(day), state, strings.Join(slices.Compact(warnings), ", ")})
	}
	return t
}

// RunTableTitle returns the title of one of a run's tables of results.
func RunTableTitle(p *words.Printer, r *runs.Run, table string) string {
	return label(p, methodOf(r), words.ResultTable, table)
}
