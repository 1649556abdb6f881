package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// sectionOf returns where a result is presented.
func sectionOf(r *yearbook.Result) Section {
	m, err := catalog.Find(r.Method)
	switch {
	case err != nil || r.IsAnnual():
		return Models
	case slices.Contains([]string{"creel", "report-cards", "catch-history"}, r.Method):
		return Recreational
	}
	switch m.Question {
	case assessment.QuestionAbundance:
		return Depletion
	case assessment.QuestionQuota, assessment.QuestionReference:
		return References
	case assessment.QuestionTrend:
		return CatchRates
	case assessment.QuestionSizes, assessment.QuestionBiology:
		return Sizes
	case assessment.QuestionRemovals:
		return Landings
	default:
		return Models
	}
}

// findings returns the results that a section presents.
func (w writer) findings(s Section) []*yearbook.Result {
	return slices.DeleteFunc(slices.Clone(w.Results), func(r *yearbook.Result) bool { return r.Role != yearbook.Finding || sectionOf(r) != s })
}

// sees reports whether this edition shows what needs that level of access.
func (w writer) sees(r *yearbook.Result, level yearbook.Access) bool {
	return !w.public || r.Access <= level
}

func (w writer) closed(r *yearbook.Result) bool { return r != nil && !w.sees(r, yearbook.AnswerOnly) }

func (w writer) title(r *yearbook.Result) string {
	if r.ID == 0 {
		return w.T(r.Method + ".title")
	}
	if r.Spec.Vary != nil {
		return w.T("report.run.varied", "method", w.T(r.Method+".title"), "id", runs.FormatID(r.ID))
	}
	return w.T("report.run.title", "method", w.T(r.Method+".title"), "id", runs.FormatID(r.ID))
}

// quote words a warning or a refusal, which may quote the records that it is about.
func (w writer) quote(r *yearbook.Result, text phrase.Phrase) (string, bool) {
	if w.sees(r, yearbook.Open) || len(text.Args) == 0 {
		return w.plainly(r.Run, text), true
	}
	return "", false
}

// answer gives a result in a sentence or two, or why there is none.
func (w writer) answer(r *yearbook.Result) string {
	switch {
	case r.Refusal != nil:
		why, _ := w.quote(r, r.Refusal.Text)
		return compose.Sentences(w.T("report.run.refused"), why)
	case w.closed(r):
		return w.T("report.run.withheld")
	}
	lead := reports.RunLead(w.Printer, r.Run)
	lead.Text = w.plainly(r.Run, r.Summary)
	if r.Method == "project" && slices.Contains(r.Doubts(), yearbook.Biased) {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.models.unadjusted"))
	}
	return compose.Sentences(lead.Text, lead.Detail, w.units(r))
}

func (w writer) labelled(label, text string) string {
	return w.T("report.labelled", "label", label, "text", text)
}

// warningsOf returns a result's warnings, each once. Those that this edition may not quote are counted.
func (w writer) warningsOf(r *yearbook.Result) (texts []string) {
	var unquoted, repeated int
	var codes []string
	for _, warning := range r.Cautions() {
		if r.Spec.Vary != nil && slices.Contains(codes, warning.Code) {
			repeated++
			continue
		}
		codes = append(codes, warning.Code)
		if text, ok := w.quote(r, warning.Text); !ok {
			unquoted++
		} else if !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	if repeated > 0 {
		texts = append(texts, w.T("report.run.repeated", "count", repeated))
	}
	if unquoted > 0 {
		texts = append(texts, w.T("report.run.unquoted", "count", unquoted))
	}
	return texts
}

// cautions sets a result's warnings, and its being stale, in one notice.
func (w writer) cautions(r *yearbook.Result) (all blocks) {
	if r.Stale {
		all = append(all, document.Notice{Tone: document.Danger, Title: w.T("run.stale.title"), Text: w.T("report.doubt.stale")})
	}
	texts := w.warningsOf(r)
	if slices.Contains(r.Doubts(), yearbook.Unreviewed) && r.Refusal == nil {
		texts = append(texts, w.T("report.doubt.unreviewed"))
	}
	if texts != nil && !w.closed(r) {
		all = append(all, document.Notice{Tone: document.Caution, Title: w.T("document.warning"), Text: compose.Sentences(texts...)})
	}
	return all
}

// figures returns those of a result's figures that have these names, or with no names its first.
func (w writer) figures(r *yearbook.Result, names ...string) (all []document.Figure) {
	if r == nil || r.State != runs.Done || !w.sees(r, yearbook.Pooled) {
		return nil
	}
	for i, f := range r.Shown().Figures {
		if slices.Contains(names, f.Name) || names == nil && i == 0 {
			all = append(all, document.Figure{Figure: w.plainFigure(r.Run, f)})
		}
	}
	return all
}

// present sets out a result under a heading of its own.
func (w writer) present(r *yearbook.Result, figures ...string) blocks {
	all := blocks{document.Heading{Minor: true, Text: w.title(r)}}
	if r.Name != "" && !w.closed(r) {
		all = append(all, footnote(w.T("report.run.named", "name", r.Name)))
	}
	return slices.Concat(all, line(w.answer(r)), w.cautions(r), abreast(w.figures(r, figures...)...))
}

// others presents the results of a section but for those that it has dealt with itself.
func (w writer) others(s Section, dealt ...*yearbook.Result) (all blocks) {
	for _, r := range w.findings(s) {
		if !slices.Contains(dealt, r) {
			all = append(all, w.present(r)...)
		}
	}
	return all
}

// usual returns the result around which a section is built: the method's first that does not vary an option.
func (w writer) usual(method string) *yearbook.Result {
	for _, r := range w.Results {
		if r.Method == method && r.Role == yearbook.Finding && r.Spec.Vary == nil {
			return r
		}
	}
	return nil
}
