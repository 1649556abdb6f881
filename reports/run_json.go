package reports

import (
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/words"
)

// PublishedRun is a run in the shape that the command line and the API give as
// JSON: a result, whose warnings include those inherited, and more beside it.
type PublishedRun struct {
	PublishedResult
	Error       *publishedWarning     `json:"error,omitempty"`
	Sensitivity *publishedSensitivity `json:"sensitivity,omitempty"`
	// Run is absent unless the run is saved.
	Run *PublishedEntry `json:"run,omitempty"`
}

type publishedSensitivity struct {
	Option string             `json:"option"`
	Runs   []publishedVariant `json:"runs"`
}

type publishedVariant struct {
	Value string `json:"value"`
	*PublishedResult
	Error *publishedWarning `json:"error,omitempty"`
}

// PublishedEntry is what is known of a saved run without its result.
type PublishedEntry struct {
	ID     int64      `json:"id"`
	Method string     `json:"method"`
	Name   string     `json:"name"`
	State  runs.State `json:"state"`
	// Progress is the share done of a run that is running.
	Progress *float64          `json:"progress,omitempty"`
	By       string            `json:"by"`
	At       time.Time         `json:"at"`
	Version  string            `json:"version"`
	Seed     string            `json:"seed,omitempty"`
	Summary  string            `json:"summary"`
	Warnings []attributed      `json:"warnings"`
	Error    *publishedWarning `json:"error,omitempty"`
	Stale    bool              `json:"stale"`
	Changes  []string          `json:"changes"`
	Options  []runs.Option     `json:"options"`
	Inputs   []publishedInput  `json:"inputs"`
	RestsOn  []int64           `json:"rests_on"`
	Replaces int64             `json:"replaces,omitempty"`
}

// attributed is a warning with the run that raised it.
type attributed struct {
	publishedWarning
	Run int64 `json:"run"`
}

type publishedInput struct {
	Table  string          `json:"table"`
	Rows   int             `json:"rows"`
	Digest string          `json:"digest"`
	Source runs.SourceKind `json:"source"`
	From   string          `json:"from"`
}

// RunJSON returns a run ready for [json.Marshal]. f may be nil for a run that is not saved.
func RunJSON(p *words.Printer, f *logbook.Fishery, r *runs.Run, changes runs.Changes) PublishedRun {
	m := methodOf(r)
	out := PublishedRun{PublishedResult: resultJSON(p, m, r.Shown()), Error: publishedRefusal(p, r.Refusal)}
	if s := r.Sensitivity; s != nil {
		out.Sensitivity = &publishedSensitivity{Option: s.Option}
		for _, v := range s.Variants {
			variant := publishedVariant{Value: v.Value, Error: publishedRefusal(p, v.Refusal)}
			if v.Result != nil {
				variant.PublishedResult = new(resultJSON(p, m, v.Result))
			}
			out.Sensitivity.Runs = append(out.Sensitivity.Runs, variant)
		}
	}
	if r.ID != 0 {
		out.Run = new(runEntryJSON(p, f, r, changes))
	}
	return out
}

// runEntryJSON returns a saved run as a list gives it.
func runEntryJSON(p *words.Printer, f *logbook.Fishery, r *runs.Run, changes runs.Changes) PublishedEntry {
	e := PublishedEntry{
		ID: r.ID, Method: r.Method, Name: r.Name, State: r.State, By: r.By, At: r.At, Version: r.Version, Seed: r.Seed,
		Summary: RunLead(p, r).Text, Warnings: []attributed{}, Error: publishedRefusal(p, r.Refusal),
		Stale: len(changes) > 0, Changes: converted(changes, p.Say), Options: append([]runs.Option{}, r.Options...),
		Inputs: []publishedInput{}, RestsOn: append([]int64{}, r.RestsOn...), Replaces: r.Replaces,
	}
	for _, w := range r.Warnings {
		e.Warnings = append(e.Warnings, attributed{publishedWarning{w.Code, p.Say(w.Text)}, r.ID})
	}
	for _, w := range r.Inherited {
		e.Warnings = append(e.Warnings, attributed{publishedWarning{w.Code, p.Say(w.Attributed())}, w.Run})
	}
	for _, in := range r.Inputs {
		e.Inputs = append(e.Inputs, publishedInput{in.Table, in.Rows, in.Digest, in.Source.Kind, p.Say(in.Source.Describe(f))})
	}
	return e
}

// PublishedRuns is a list of saved runs.
type PublishedRuns struct {
	Runs []PublishedEntry `json:"runs"`
	// Next, if there are more, is the value of "before" that gives them.
	Next int64 `json:"next,omitempty"`
}

// RunsJSON returns a list of saved runs ready for [json.Marshal].
func RunsJSON(p *words.Printer, f *logbook.Fishery, list []*runs.Run, changes map[int64]runs.Changes) PublishedRuns {
	out := PublishedRuns{Runs: make([]PublishedEntry, len(list))}
	for i, r := range list {
		out.Runs[i] = runEntryJSON(p, f, r, changes[r.ID])
	}
	return out
}

// PublishedComparison is two runs side by side. Its options and inputs are those that differ.
type PublishedComparison struct {
	A         PublishedEntry        `json:"a"`
	B         PublishedEntry        `json:"b"`
	Options   object[sides[string]] `json:"options"`
	Inputs    object[comparedTable] `json:"inputs"`
	Estimates object[comparedValue] `json:"estimates"`
}

type sides[T any] struct {
	A T `json:"a,omitzero"`
	B T `json:"b,omitzero"`
}

type comparedTable struct {
	RowsDiffering int                            `json:"rows_differing"`
	Totals        object[sides[assessment.Cell]] `json:"totals"`
}

type comparedValue struct {
	sides[assessment.Cell]
	Difference assessment.Cell `json:"difference,omitzero"`
	Relative   assessment.Cell `json:"relative,omitzero"`
}

// ComparisonJSON returns a comparison ready for [json.Marshal].
func ComparisonJSON(p *words.Printer, f *logbook.Fishery, c runs.Comparison, changes map[int64]runs.Changes) PublishedComparison {
	out := PublishedComparison{A: runEntryJSON(p, f, c.A, changes[c.A.ID]), B: runEntryJSON(p, f, c.B, changes[c.B.ID])}
	for _, o := range c.Options {
		out.Options.add(o.Name, sides[string]{o.A, o.B})
	}
	for _, in := range c.Inputs {
		table := comparedTable{RowsDiffering: in.Rows}
		for _, total := range in.Totals {
			table.Totals.add(total.Column, sides[assessment.Cell]{assessment.Num(total.A), assessment.Num(total.B)})
		}
		out.Inputs.add(in.Table, table)
	}
	value := func(e *assessment.Estimate) (cell assessment.Cell) {
		if e != nil {
			cell = assessment.Num(e.Value)
		}
		return cell
	}
	for _, e := range c.Estimates {
		by, share := e.Difference()
		out.Estimates.add(e.Name, comparedValue{sides[assessment.Cell]{value(e.A), value(e.B)}, by, share})
	}
	return out
}
