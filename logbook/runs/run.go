// Package runs keeps runs of assessment methods. A run holds all that it was
// given and so gives the same numbers again; it knows where each input came
// from, and so can say when it has gone stale.
package runs

import (
	"slices"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/sensitivity"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
)

// Spec is a run as someone asks for it. An option or table that it does not
// give comes from the runs in From, or else from the settings and records of Scope.
type Spec struct {
	Method string `json:"method"`
	Name   string `json:"-"`
	// Scope is nil for a run that takes nothing from the records or the settings.
	Scope *analysis.Scope `json:"scope,omitempty"`
	// Options are as typed. An empty value keeps the option from being filled in.
	Options map[string]string `json:"options,omitempty"`
	// Sources are by the name of the table.
	Sources map[string]Source `json:"sources,omitempty"`
	// From lists saved runs that feed this one. Where two give the same thing, the first wins.
	From []int64 `json:"from,omitempty"`
	// Vary makes it a sensitivity run.
	Vary *sensitivity.Variation `json:"vary,omitempty"`
}

// State is how far a run has got.
type State string

// The states. Only a run that is Done has a result.
const (
	Running     State = "running"
	Done        State = "done"
	Refused     State = "refused" // the data could not answer the question
	Failed      State = "failed"  // by a fault of the program or the machine
	Cancelled   State = "cancelled"
	Interrupted State = "interrupted" // the server stopped
)

// Run is one run of a method. Its JSON form is for storage; package reports publishes it.
type Run struct {
	// ID is 0 until the run is saved.
	ID     int64     `json:"-"`
	Method string    `json:"-"`
	Name   string    `json:"-"`
	State  State     `json:"-"`
	By     string    `json:"-"`
	At     time.Time `json:"-"`

	// Spec is what was asked for, and Options and Inputs what that came to.
	Spec    Spec     `json:"spec"`
	Options []Option `json:"options"`
	Inputs  []Input  `json:"inputs"`
	// Seed is empty for a method that draws nothing at random.
	Seed    string `json:"seed,omitempty"`
	Version string `json:"version"`
	// WeightUnit is that of the weights that it worked out from lengths. It is known only if their relation came from the settings.
	WeightUnit logbook.Unit `json:"weight_unit,omitempty"`
	// Serial is that of the latest record stored when the tables were built.
	Serial int64 `json:"serial"`
	// Replaces is the run that this one repeats on current data, if any.
	Replaces int64 `json:"replaces,omitempty"`
	// RestsOn lists the runs that gave it a table or an option.
	RestsOn []int64 `json:"rests_on,omitempty"`
	// Inherited holds the warnings of those runs, and of all that they rest on.
	Inherited []InheritedWarning `json:"inherited,omitempty"`
	// Notes say what was left out of the tables, and why.
	Notes []phrase.Phrase `json:"notes,omitempty"`

	Summary  phrase.Phrase        `json:"summary,omitzero"`
	Warnings []assessment.Warning `json:"warnings,omitempty"`
	Refusal  *phrase.Refusal      `json:"refusal,omitempty"`
	// Outcome is left empty in the runs of a list.
	Outcome `json:"-"`

	// tables holds the inputs, by name, from when a run is prepared until it is saved.
	tables map[string]*assessment.Table
}

// Outcome is a result, or for a sensitivity run the results.
type Outcome struct {
	Result      *assessment.Result  `json:"result,omitempty"`
	Sensitivity *sensitivity.Result `json:"sensitivity,omitempty"`
}

// Origin is where an option's value came from.
type Origin string

// The origins. An option left to its default has none, and is not among a run's Options.
const (
	Typed    Origin = "typed"
	Settings Origin = "settings"
	Fed      Origin = "run"
)

// Option is an option as the method was given it.
type Option struct {
	Name   string `json:"name"`
	Value  string `json:"value"`
	Origin Origin `json:"origin"`
	// Run is the run that fed it.
	Run int64 `json:"run,omitempty"`
}

// Input is a table as the method was given it.
type Input struct {
	Table  string `json:"table"`
	Source Source `json:"source"`
	Digest string `json:"digest"`
	Rows   int    `json:"rows"`
}

// InheritedWarning is a warning of a run that another rests on.
type InheritedWarning struct {
	Run    int64  `json:"run"`
	Method string `json:"method"`
	assessment.Warning
}

// Option returns the named option, if the run was given it.
func (r *Run) Option(name string) (Option, bool) {
	if at := slices.IndexFunc(r.Options, func(o Option) bool { return o.Name == name }); at >= 0 {
		return r.Options[at], true
	}
	return Option{}, false
}

// Input returns the named table's entry, if the run was given it.
func (r *Run) Input(table string) (Input, bool) {
	if at := slices.IndexFunc(r.Inputs, func(in Input) bool { return in.Table == table }); at >= 0 {
		return r.Inputs[at], true
	}
	return Input{}, false
}

// AllWarnings returns the run's own warnings and then those it inherits, each saying which run it is from.
func (r *Run) AllWarnings() []assessment.Warning {
	all := slices.Clone(r.Warnings)
	for _, w := range r.Inherited {
		all = append(all, assessment.Warning{Code: w.Code, Text: w.Attributed()})
	}
	return all
}

// Shown returns the outcome as one result to show or download, with the inherited
// warnings and the notes on the tables. Without an outcome it holds only those.
func (r *Run) Shown() *assessment.Result {
	shown := assessment.Result{Method: r.Method, Summary: r.Summary}
	if r.Result != nil {
		shown = *r.Result
	} else if r.Sensitivity != nil {
		shown = *r.Sensitivity.Combined()
	}
	shown.Warnings, shown.Notes = r.AllWarnings(), slices.Concat(shown.Notes, r.Notes)
	return &shown
}

// Finished reports whether the method gave its answer, be that a result or a refusal.
func (r *Run) Finished() bool { return r.State == Done || r.State == Refused }

// Attributed returns the warning with the run that it is from.
func (w InheritedWarning) Attributed() phrase.Phrase {
	return phrase.Say("runs.inherited", "run", Cite(w.Run, w.Method), "text", w.Text)
}

// Cite names a run within a sentence, as in "run 7 (Leslie depletion)".
func Cite(id int64, method string) phrase.Phrase {
	return phrase.Say("runs.cite", "id", FormatID(id), "method", phrase.Say(method+".title"))
}

func (r *Run) typedOptions() map[string]string {
	typed := map[string]string{}
	for _, o := range r.Options {
		typed[o.Name] = o.Value
	}
	return typed
}
