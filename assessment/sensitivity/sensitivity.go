// Package sensitivity runs any method over a list of values for one of its options.
package sensitivity

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// mostValues bounds the values of a sensitivity run, which is also as many as a figure can tell apart.
const mostValues = 8

// Variation is a list of values to try for one option.
type Variation struct {
	Option string   `json:"option"`
	Values []string `json:"values"`
}

// ParseVariation reads values separated by commas, or by semicolons if there
// are any, which is how the values of an option that is itself a list are told apart.
func ParseVariation(option, values string) Variation {
	mark := ","
	if strings.Contains(values, ";") {
		mark = ";"
	}
	v := Variation{Option: option}
	for value := range strings.SplitSeq(values, mark) {
		v.Values = append(v.Values, strings.TrimSpace(value))
	}
	return v
}

// String returns the values as [ParseVariation] reads them.
func (v Variation) String() string {
	if slices.ContainsFunc(v.Values, func(value string) bool { return strings.Contains(value, ",") }) {
		return strings.Join(v.Values, "; ")
	}
	return strings.Join(v.Values, ", ")
}

// With returns the request with the option at the i'th value.
func (v Variation) With(req assessment.Request, i int) assessment.Request {
	options := map[string]string{}
	maps.Copy(options, req.Options)
	options[v.Option] = v.Values[i]
	req.Options = options
	return req
}

// Check refuses an option that the method lacks, and values that are too few, too many, repeated or not allowed.
func (v Variation) Check(m *assessment.Method) error {
	o, ok := m.Option(v.Option)
	if !ok {
		_, unknown := m.ParseOptions(map[string]string{v.Option: ""})
		return unknown
	}
	if len(v.Values) < 2 || len(v.Values) > mostValues {
		return phrase.Refuse(assessment.BadOption, "sensitivity.how_many", "option", v.Option, "most", mostValues)
	}
	var seen [][]assessment.Cell
	for _, text := range v.Values {
		value, err := o.Parse(text)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(seen, func(other []assessment.Cell) bool { return slices.Equal(other, value) }) {
			return phrase.Refuse(assessment.BadOption, "sensitivity.repeated", "option", v.Option, "value", text)
		}
		seen = append(seen, value)
	}
	return nil
}

// Result is what a method found for each value of one option. At least one value has a result.
type Result struct {
	Option   string    `json:"option"`
	Variants []Variant `json:"variants"`
}

// Variant is the result for one value, or else the refusal.
type Variant struct {
	Value   string             `json:"value"`
	Result  *assessment.Result `json:"result,omitempty"`
	Refusal *phrase.Refusal    `json:"refusal,omitempty"`
}

// Run runs the method once for each value, in parallel and all with the same
// seed. It is refused only if every value is, and then as the first was.
func Run(ctx context.Context, m *assessment.Method, req assessment.Request, v Variation) (*Result, error) {
	if err := v.Check(m); err != nil {
		return nil, err
	}
	report := meanProgress(req.Progress, len(v.Values))
	outcomes, err := fit.Reruns(ctx, len(v.Values), nil, func(i int) (*assessment.Result, error) {
		defer report(i, 1)
		one := v.With(req, i)
		one.Progress = func(share float64) { report(i, share) }
		return m.Run(ctx, one)
	})
	if err != nil {
		return nil, err
	}
	s := &Result{Option: v.Option}
	for i, outcome := range outcomes {
		s.Variants = append(s.Variants, Variant{Value: v.Values[i], Result: outcome.Value, Refusal: outcome.Refusal})
	}
	if s.answered() == nil {
		return nil, s.Variants[0].Refusal
	}
	return s, nil
}

// answered returns the variants that have a result.
func (s *Result) answered() (variants []Variant) {
	for _, v := range s.Variants {
		if v.Result != nil {
			variants = append(variants, v)
		}
	}
	return variants
}

// meanProgress returns a function that hears each of n parts' progress and reports their mean.
func meanProgress(report func(float64), n int) func(part int, share float64) {
	var mu sync.Mutex
	shares, total := make([]float64, n), 0.0
	return func(part int, share float64) {
		mu.Lock()
		defer mu.Unlock()
		if share > shares[part] && report != nil {
			total, shares[part] = total+share-shares[part], share
			report(min(total/float64(n), 1))
		}
	}
}

// Label names a variant, as in "m = 0.34".
func (s *Result) Label(v Variant) phrase.Phrase {
	return phrase.Say("sensitivity.label", "option", s.Option, "value", v.Value)
}

// Warnings returns the variants' warnings and refusals, each saying which values it holds for.
func (s *Result) Warnings() []assessment.Warning {
	var warnings []assessment.Warning
	var values [][]string
	for _, v := range s.Variants {
		var own []assessment.Warning
		if v.Result != nil {
			own = v.Result.Warnings
		} else {
			own = []assessment.Warning{{Code: v.Refusal.Code, Text: phrase.Say("sensitivity.refused", "why", v.Refusal.Text)}}
		}
		for _, w := range own {
			at := slices.IndexFunc(warnings, func(seen assessment.Warning) bool { return seen.Text.String() == w.Text.String() })
			if at < 0 {
				at, warnings, values = len(warnings), append(warnings, w), append(values, nil)
			}
			values[at] = slices.Compact(append(values[at], v.Value))
		}
	}
	for i, w := range warnings {
		warnings[i].Text = phrase.Say("sensitivity.with", "option", s.Option, "values", values[i], "text", w.Text)
		if len(values[i]) == len(s.Variants) {
			warnings[i].Text = phrase.Say("sensitivity.with_all", "option", s.Option, "text", w.Text)
		}
	}
	return warnings
}

// Summary says what was tried, and for how many values the method answered.
func (s *Result) Summary() phrase.Phrase {
	var values []string
	for _, v := range s.Variants {
		values = append(values, v.Value)
	}
	refused := len(s.Variants) - len(s.answered())
	if refused > 0 {
		return phrase.Say("sensitivity.summary_refused", "option", s.Option, "values", values, "count", refused)
	}
	return phrase.Say("sensitivity.summary", "option", s.Option, "values", values)
}
