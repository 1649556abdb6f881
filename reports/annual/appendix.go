package annual

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// digestShown is how many characters of a digest are printed, and digitsShown how many digits of an option's value.
const digestShown, digitsShown = 12, 6

func (w writer) appendix() blocks {
	all := line(w.T("report.appendix.lead", "date", w.Through, "version", logbook.ProgramVersion()))
	if len(w.Results) == 0 {
		return all
	}
	t := document.Table{Caption: w.T("report.appendix.table"), Note: w.T("report.appendix.note", "count", digestShown, "digits", digitsShown), Columns: []document.Column{
		{Heading: w.T("report.appendix.result")}, {Heading: w.T("report.appendix.options")}, {Heading: w.T("report.appendix.inputs")},
	}}
	for _, r := range w.Results {
		t.Rows = append(t.Rows, []string{w.origin(r), w.unless(w.closed(r), w.options(r)), w.unless(w.closed(r), w.inputs(r))})
	}
	return append(all, t)
}

func (w writer) origin(r *yearbook.Result) string {
	text := w.T("report.appendix.made", "method", w.T(r.Method+".title"))
	if r.ID != 0 {
		text = w.T("report.appendix.saved", "method", w.T(r.Method+".title"), "id", runs.FormatID(r.ID))
	}
	if r.Role != yearbook.Finding {
		text = compose.Sentences(text, w.T("report.appendix.for."+string(r.Role)))
	}
	if r.Stale {
		text = compose.Sentences(text, w.T("report.appendix.stale"))
	}
	if r.Version != "" && r.Version != logbook.ProgramVersion() {
		text = compose.Sentences(text, w.T("report.appendix.version", "version", r.Version))
	}
	return text
}

func (w writer) options(r *yearbook.Result) string {
	var pairs []string
	for _, o := range r.Options {
		pairs = append(pairs, o.Name+"="+shortened(o.Value))
	}
	if _, given := r.Option("seed"); r.Seed != "" && !given {
		pairs = append(pairs, "seed="+r.Seed)
	}
	if v := r.Spec.Vary; v != nil {
		pairs = append(pairs, v.Option+"="+strings.Join(v.Values, " | "))
	}
	return cmp.Or(strings.Join(pairs, "; "), w.T("report.appendix.defaults"))
}

// shortened cuts the long fractions that one run hands to the next.
func shortened(value string) string {
	items := strings.Split(value, ",")
	for i, item := range items {
		if v, ok := assessment.ParseNumber(item); ok && strings.Contains(item, ".") {
			v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digitsShown, 64), 64)
			items[i] = assessment.FormatNumber(v)
		}
	}
	return strings.Join(items, ", ")
}

// inputs gives the public no digest of a table that it may not see, as a few unknown cells can be found by trial.
func (w writer) inputs(r *yearbook.Result) string {
	var parts []string
	for _, in := range r.Inputs {
		digest := w.unless(r.Access > yearbook.Pooled, in.Digest[:min(digestShown, len(in.Digest))])
		parts = append(parts, w.T("report.appendix.input", "table", in.Table, "digest", digest, "source", in.Source.Describe(w.Fishery)))
	}
	return cmp.Or(compose.Sentences(parts...), compose.Absent)
}
