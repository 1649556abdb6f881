package analysis

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// builder makes an input table for the methods that mean the same thing by its name.
type builder struct {
	table   string
	methods []string
	span    Span
	// needs are the kinds of record without which there is no table, and also the others that it reads.
	needs, also []*logbook.Kind
	// anyOf are kinds of which it needs at least one.
	anyOf []*logbook.Kind
	// options names those of a method's options that shape the table.
	options []string
	// lacks, if set, says cheaply what else the fishery needs for the table; nothing if it is the zero phrase.
	lacks func(*logbook.Fishery) phrase.Phrase
	build buildFunc
}

// buildFunc returns a table, with notes on what it left out and why.
type buildFunc = func(*Analyst, context.Context, scope) (*assessment.Table, []phrase.Phrase, error)

func (b builder) kinds() []*logbook.Kind { return slices.Concat(b.needs, b.anyOf, b.also) }

// builders lists the tables that the records can give. Of several with one
// name, the first is the one meant when no method is named.
func builders() []builder {
	type kinds = []*logbook.Kind
	type names = []string
	logs, receipts, lengths := kinds{logbook.Logs}, kinds{logbook.Receipts}, kinds{logbook.Lengths}
	shifts, interviews, cards := kinds{logbook.Shifts}, kinds{logbook.Interviews}, kinds{logbook.Cards}
	landed := kinds{logbook.Logs, logbook.Receipts}
	creel, card := names{creelMethod}, names{cardsMethod}
	return []builder{
		{table: seriesName, methods: depletionMethods(), needs: logs, lacks: lacksIndexGear, build: (*Analyst).buildSeries},
		{table: seriesName, methods: names{"quota-adjust", "rule-test"}, span: OnlyOne, needs: logs, build: (*Analyst).buildSeries},
		{table: "shifts", methods: creel, needs: shifts, also: interviews, build: creelTable("shifts")},
		{table: "strata", methods: creel, needs: shifts, build: creelTable("strata")},
		{table: "interviews", methods: creel, needs: shifts, also: interviews, build: creelTable("interviews")},
		{table: "counts", methods: creel, needs: shifts, build: creelTable("counts")},
		{table: "sales", methods: card, needs: cards, build: cardTable("sales")},
		{table: "cards", methods: card, needs: cards, build: cardTable("cards")},
		{table: "trips", methods: card, needs: cards, build: cardTable("trips")},
		{table: seriesName, methods: names{"catch-history"}, span: ManySeasons, anyOf: recreationalKinds(), build: (*Analyst).buildHistory},
		{table: "records", methods: names{"cpue-index"}, span: ManySeasons, needs: logs, options: names{"period"}, lacks: lacksIndexGear, build: (*Analyst).buildOutings},
		{table: "counts", methods: names{"density"}, span: ManySeasons, needs: kinds{logbook.Surveys}, build: (*Analyst).buildDensity},
		{table: "months", methods: names{baitMethod}, needs: logs, lacks: lacksTraps, build: (*Analyst).buildBait},
		{table: lengthsName, methods: names{"size-summary"}, needs: lengths, build: (*Analyst).buildSizes},
		{table: lengthsName, methods: names{"mean-length", "catch-curve", "lbspr"}, needs: lengths, build: frequencyOf(fromCatch)},
		{table: lengthsName, methods: names{raiseMethod}, needs: lengths, build: (*Analyst).buildRaisingLengths},
		{table: "landings", methods: names{raiseMethod}, anyOf: landed, options: names{"strata"}, build: (*Analyst).buildLandings},
		{
			table: "catch", methods: names{"length-cohort", "thompson-bell", "catch-ages"}, needs: lengths, anyOf: landed,
			options: names{"width", "lw_a", "lw_b"}, build: (*Analyst).buildCatchAtLength,
		},
		{table: "animals", methods: names{"relation"}, span: ManySeasons, needs: lengths, options: names{"model"}, build: (*Analyst).buildAnimals},
		{table: "fishery", methods: names{"selectivity"}, span: ManySeasons, needs: lengths, build: frequencyOf(fromCatch)},
		{table: "survey", methods: names{"selectivity"}, span: ManySeasons, needs: lengths, build: frequencyOf(fromResearch)},
		{table: "samples", methods: names{"raise-effort"}, span: ManySeasons, needs: logs, build: (*Analyst).buildEffortSamples},
		{table: "landings", methods: names{"raise-effort"}, span: ManySeasons, needs: receipts, also: logs, build: (*Analyst).buildReceiptTotals},
	}
}

func findBuilder(method, table string) (builder, bool) {
	for _, b := range builders() {
		if b.table == table && (method == "" || slices.Contains(b.methods, method)) {
			return b, true
		}
	}
	return builder{}, false
}
