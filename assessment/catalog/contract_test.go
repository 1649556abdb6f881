package catalog_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/words"
)

// contractFaults lists the ways in which a run's outcome breaks what every method promises.
func contractFaults(m *assessment.Method, req assessment.Request, result *assessment.Result, err error) []string {
	if err != nil {
		refusal, ok := errors.AsType[*phrase.Refusal](err)
		if !ok {
			return []string{fmt.Sprintf("the error is not a refusal: %v", err)}
		}
		return unspoken(refusal.Text)
	}
	_, unstorable := json.Marshal(result) // which refuses NaN and infinity
	return slices.Concat(
		unless(!result.Summary.IsZero(), "there is no summary"),
		unless(unstorable == nil, "the result cannot be stored: %v", unstorable),
		repeats("estimate", result.Estimates, func(e assessment.Estimate) string { return e.Name }),
		repeats("table", result.Tables, func(t *assessment.ResultTable) string { return t.Name }),
		repeats("figure", result.Figures, func(f assessment.Figure) string { return f.Name }),
		unspoken(phrasesOf(result)...),
		unnamedParts(m, req, result),
	)
}

// storageFaults says how a result, if there is one, differs once it is stored and read back.
func storageFaults(result *assessment.Result) []string {
	var back *assessment.Result
	text, err := json.Marshal(result)
	if err == nil {
		err = json.Unmarshal(text, &back)
	}
	if err != nil {
		return []string{fmt.Sprintf("the result cannot be stored: %v", err)}
	}
	if reflect.DeepEqual(result, back) {
		return nil // far quicker than cmp, which is only needed to forgive empty slices and to show a difference
	}
	diff := cmp.Diff(result, back, cmpopts.EquateEmpty(), cmpopts.EquateComparable(assessment.Cell{}))
	return unless(diff == "", "the result changes in storage:\n%s", diff)
}

func repeats[T any](kind string, items []T, name func(T) string) (faults []string) {
	seen := map[string]bool{}
	for _, item := range items {
		faults = append(faults, unless(!seen[name(item)], "%s %q comes twice", kind, name(item))...)
		seen[name(item)] = true
	}
	return faults
}

func phrasesOf(r *assessment.Result) []phrase.Phrase {
	all := append([]phrase.Phrase{r.Summary}, r.Notes...)
	for _, w := range r.Warnings {
		all = append(all, w.Text)
	}
	for _, f := range r.Figures {
		all = slices.Concat(all, []phrase.Phrase{f.Title, f.Caption, f.X.Label, f.Y.Label}, f.X.Categories, f.Y.Categories)
		for _, layer := range f.Layers {
			all = append(all, layer.Label)
		}
	}
	return all
}

// unspoken finds phrases that some language cannot say, or that were given NaN for a number.
func unspoken(phrases ...phrase.Phrase) (faults []string) {
	for _, language := range messages.Languages() {
		printer := words.For(language)
		for _, p := range phrases {
			text := printer.Say(p)
			faults = append(faults, unless(!strings.Contains(text, "⟦"), "no words in %s for %v: %s", language, p, text)...)
			faults = append(faults, unless(!holdsNaN(p), "a number is missing from: %s", text)...)
		}
	}
	return faults
}

var notANumber = phrase.Say("plain", "text", math.NaN()).Args[0].Text

func holdsNaN(p phrase.Phrase) bool {
	return slices.ContainsFunc(p.Args, func(a phrase.Arg) bool {
		return a.Text == notANumber || slices.ContainsFunc(a.Items, holdsNaN)
	})
}

// unnamed finds names that lack words in some language.
func unnamed(m *assessment.Method, part words.Part, names ...string) (faults []string) {
	for _, language := range messages.Languages() {
		printer := words.For(language)
		for _, name := range names {
			text, ok := printer.Label(m, part, name)
			faults = append(faults, unless(ok && !strings.Contains(text, "⟦"), "no words in %s for %s.%s.%s", language, m.Name, part, name)...)
		}
	}
	return faults
}

var code = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// unnamedParts asks for words for each table, term and code of a result, except those taken from the request.
func unnamedParts(m *assessment.Method, req assessment.Request, r *assessment.Result) (faults []string) {
	given := usersWords(m, req)
	var terms []string
	codes := map[string]bool{}
	for _, e := range r.Estimates {
		terms = append(terms, e.Name)
	}
	for _, t := range r.Tables {
		faults = append(faults, unnamed(m, words.ResultTable, t.Name)...)
		terms = append(terms, t.Columns...)
		for _, cell := range slices.Concat(t.Rows...) {
			if cell.Type() == assessment.Text && !given[cell.String()] && code.MatchString(cell.String()) {
				codes[cell.String()] = true
			}
		}
	}
	terms = slices.DeleteFunc(terms, func(name string) bool { return given[name] })
	return slices.Concat(faults, unnamed(m, words.Term, terms...), unnamed(m, words.Value, slices.Sorted(maps.Keys(codes))...))
}

// usersWords returns the request's cells, option values and undeclared columns.
func usersWords(m *assessment.Method, req assessment.Request) map[string]bool {
	given := map[string]bool{}
	for name, table := range req.Tables {
		spec, _ := m.Table(name)
		for _, column := range table.Columns {
			if !slices.ContainsFunc(spec.Columns, func(c assessment.Column) bool { return c.Name == column }) {
				given[column] = true
			}
		}
		for _, cell := range slices.Concat(table.Rows...) {
			given[cell] = true
		}
	}
	for _, value := range req.Options {
		for item := range strings.SplitSeq(value, ",") {
			given[item] = true
		}
	}
	return given
}

func TestEveryDeclarationIsSoundAndHasWords(t *testing.T) {
	faults := repeats("method", catalog.All(), func(m *assessment.Method) string { return m.Name })
	for _, m := range catalog.All() {
		faults = slices.Concat(faults,
			unless(slices.Contains(assessment.Questions(), m.Question), "%s answers no known question", m.Name),
			repeats(m.Name+" option", m.Options, func(o assessment.Option) string { return o.Name }),
			unspoken(phrase.Say(m.Name+".title"), phrase.Say(m.Name+".about"), phrase.Say("question."+string(m.Question))))
		for _, name := range m.Common {
			_, declared := m.Option(name)
			faults = append(faults, unless(declared, "%s calls %q common, and has no such option", m.Name, name)...)
		}
		for _, o := range m.Options {
			_, err := o.Parse(o.Default)
			faults = slices.Concat(faults,
				unless(o.Default == "" || err == nil, "%s refuses its own default: %v", m.Name, err),
				unnamed(m, words.OptionLabel, o.Name), unnamed(m, words.OptionHelp, o.Name), unnamed(m, words.Value, o.Choices...))
		}
		for _, table := range m.Tables {
			faults = append(faults, unnamed(m, words.InputTable, table.Name)...)
			for _, c := range table.Columns {
				faults = append(faults, unnamed(m, words.InputColumn, c.Name)...)
			}
		}
	}
	for _, fault := range faults {
		t.Error(fault)
	}
}

func TestAMistypedMethodGetsTheNearestName(t *testing.T) {
	_, err := catalog.Find("lesley")
	code, message := words.For("en").Error(err)
	if code != "unknown_method" || !strings.Contains(message, "“leslie”") {
		t.Errorf("got %s: %s", code, message)
	}
}
