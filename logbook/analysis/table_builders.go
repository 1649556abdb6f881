package analysis

import (
	"context"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/catalog"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// The methods that this package runs itself, or treats apart.
const (
	creelMethod = "creel"
	cardsMethod = "report-cards"
	baitMethod  = "attractants"
	raiseMethod = "raise"
)

// sampleBuilders lists the tables of the survey and length-based methods.
func sampleBuilders() []builder {
	type kinds = []*logbook.Kind
	type names = []string
	logs, receipts, lengths := kinds{logbook.Logs}, kinds{logbook.Receipts}, kinds{logbook.Lengths}
	shifts, interviews, cards := kinds{logbook.Shifts}, kinds{logbook.Interviews}, kinds{logbook.Cards}
	landed := kinds{logbook.Logs, logbook.Receipts}
	creel, card := names{creelMethod}, names{cardsMethod}
	return []builder{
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

// buildFunc returns a table, with notes on what it left out and why.
type buildFunc = func(*Analyst, context.Context, scope) (*assessment.Table, []phrase.Phrase, error)

// remarks say what a table left out or filled in.
type remarks []phrase.Phrase

func (r *remarks) add(key string, namesAndValues ...any) {
	*r = append(*r, phrase.Say(key, namesAndValues...))
}

// count adds a remark about n things, unless there are none.
func (r *remarks) count(key, name string, n int, namesAndValues ...any) { //nolint:unparam // the catalogue's test reads the name at each call
	if n > 0 {
		r.add(key, append(namesAndValues, name, float64(n))...)
	}
}

// inSeason adds remarks, which name their season if the scope has several.
func (r *remarks) inSeason(in scope, more []phrase.Phrase) {
	for _, note := range more {
		if in.several {
			note = phrase.Say("analysis.note.in_season", "season", in.season.Name(), "note", note)
		}
		*r = append(*r, note)
	}
}

// only returns the scope of one season.
func (in scope) only(season logbook.Season) scope {
	in.seasons, in.season, in.several = []logbook.Season{season}, season, false
	return in
}

// seasonOf returns the opening year of a record's season. A record dated by
// the month in which a season opens belongs to that season.
func (in scope) seasonOf(v *logbook.Version) int { return in.fishery.SeasonAt(v.LastDay()).Year }

// eachRecord visits the scope's records of a kind that count, and remarks on those that are excluded.
func (a *Analyst) eachRecord(ctx context.Context, in scope, kind *logbook.Kind, notes *remarks, visit func(*logbook.Version)) error {
	filter := in.records(kind)
	year, month, _ := filter.From.Civil()
	filter.From, filter.States = logbook.NewDate(year, month, 1), logbook.Verdicts()
	var excluded int
	err := a.store.EachRecord(ctx, in.fishery, filter, func(v *logbook.Version) error {
		switch season := in.seasonOf(v); {
		case kind != logbook.Cards && (season < in.seasons[0].Year || season > in.season.Year):
		case v.State.Counts():
			visit(v)
		default:
			excluded++
		}
		return nil
	})
	notes.count("tables.excluded", "count", excluded, "kind", phrase.Say("kind."+kind.Name))
	return err
}

func runMethod(ctx context.Context, name string, request assessment.Request) (*assessment.Result, error) {
	method, err := catalog.Find(name)
	if err != nil {
		return nil, err
	}
	return method.Run(ctx, request)
}

func warningTexts(r *assessment.Result) (texts []phrase.Phrase) {
	for _, w := range r.Warnings {
		texts = append(texts, w.Text)
	}
	return texts
}

// cellOf returns a number, or an absent cell if it was not given.
func cellOf(v float64, given bool) assessment.Cell {
	if !given {
		return assessment.Cell{}
	}
	return assessment.Num(v)
}

// spellings makes free text that differs only in case and spacing one label: the first met.
type spellings map[string]string

func (s spellings) of(text string) string {
	key := logbook.NameKey(text)
	if _, met := s[key]; !met {
		s[key] = text
	}
	return s[key]
}
