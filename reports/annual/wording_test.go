package annual

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/words"
)

func TestOptionsGoByTheirLabelsAndOnlyEstimatesAreRounded(t *testing.T) {
	for _, c := range []struct {
		language, method string
		said             phrase.Phrase
		want             string
	}{
		{"en", "production", phrase.Plain("Let “fit_depletion” or k_max vary."), "Let “Estimate the starting biomass” or “Highest K” vary."},
		{"es", "production", phrase.Plain("Use «fit_depletion»."), "Use «Estimar la biomasa inicial»."},
		{"en", "ica", phrase.Plain("The index “dive_survey” has no column “m”."), "The index “dive_survey” has no column “m”."},
		{"en", "ica", phrase.Say("status.animals", "count", 12345.6), "12,300 animals"},
		{"en", "ica", phrase.Say("status.animals", "count", 12345.0), "12,345 animals"},
		{"es", "production", phrase.Say("sensitivity.label", "option", "fit_until", "value", "1995"), "» = 1995"},
		{"es", "production", phrase.Say("sensitivity.label", "option", "r_max", "value", "1.125"), "» = 1,125"},
	} {
		if got := (writer{Printer: words.For(c.language)}).plainly(&runs.Run{Method: c.method}, c.said); !strings.HasSuffix(got, c.want) {
			t.Errorf("%v became %q, want %q", c.said, got, c.want)
		}
	}
}

func TestEachPlainWordingStandsInForAMessageThatGivesItsArguments(t *testing.T) {
	catalogue, argument := messages.For(messages.English), regexp.MustCompile(`\{\{.*?\}\}`)
	for _, key := range catalogue.Keys() {
		if original, is := strings.CutPrefix(key, plainPrefix); is {
			if !catalogue.Has(original) {
				t.Fatalf("%s stands in for nothing", key)
			}
			says(t, catalogue.Forms(original)[0], argument.FindAllString(catalogue.Forms(key)[0], -1)...)
		}
	}
}

func TestTheLegalSizeIsGivenExactlyAndOnlyAnimalsBelowItAreUndersized(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	f.Limits.MinCarapaceMM, f.Biology = 101.6, logbook.Biology{M: f.Biology.M}
	s := storetest.With(t, f)
	for i := range 2 {
		storetest.Add(t, s, f, logbook.Lengths, fmt.Sprint(i), logbook.RowOf("date", "2011-07-01", "vessel", fmt.Sprint("Boat ", i)),
			logbook.RowOf("carapace", "90"), logbook.RowOf("carapace", "110", "count", "8"), logbook.RowOf("carapace", "130"))
	}
	request := Request{Fishery: f, Season: f.Season(2011)}
	text := textOf(t, build(t, s, request).Blocks)
	says(t, text, "The smallest legal size is 101.6 mm.", "10% were undersized", "growth and weight at each length", "which the fishery’s settings do not give")
	spec := runs.Spec{Method: "size-summary", Scope: new(analysis.OneSeason(2011)), Options: map[string]string{"legal_size": "120"}}
	request.Outline.Runs = []int64{must(sourcesOf(s).Runs.Run(t.Context(), f, spec, "analyst", nil)).ID}
	neverSays(t, textOf(t, sectionIn(build(t, s, request), Sizes)), "90% were undersized")
}

func TestAdviceToRebuildIsConditionalWhenTheStatusIsInDoubt(t *testing.T) {
	f := storetest.Fishery(t, "kenya")
	w := writer{Printer: english, Year: must(gather(t, storetest.With(t, f), Request{Fishery: f, Season: f.Season(2011)}))}
	small := []yearbook.Reading{{
		Question: yearbook.Stock, Verdict: yearbook.Beyond, Doubts: []yearbook.Doubt{yearbook.Biased}, From: &yearbook.Result{Run: &runs.Run{Method: "production"}},
	}}
	says(t, w.advice(standing{readings: small, judged: small, fishing: yearbook.Within, stock: yearbook.Beyond}), "If this status is right, catches should")
}

func TestASeasonWithNoSurveyStillSaysThatRecreationalCatchIsLeftOut(t *testing.T) {
	f := storetest.Fishery(t, "glovers")
	s := storetest.With(t, f)
	storetest.Add(t, s, f, logbook.Shifts, "one", logbook.RowOf("date", "2010-07-01", "site", "Pier"))
	for week := range 8 {
		addLog(t, s, f, 2011, 7*week, "Marlin", "sailboat", "North", 1000-100*week+5*(week%2))
	}
	doc := build(t, s, Request{Fishery: f, Season: f.Season(2011)})
	says(t, textOf(t, sectionIn(doc, Depletion)), "and not the recreational catch")
	says(t, textOf(t, sectionIn(doc, Summary)), "set nothing aside for recreational catch")
}
