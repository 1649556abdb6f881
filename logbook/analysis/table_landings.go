package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// landed is a season's landings by one kind of record, in one measure.
type landed struct {
	strata  map[stratum]float64
	total   float64
	kg      float64
	records bool
	// missing counts the lines whose catch is not in the total.
	missing int
	notes   remarks
}

func (a *Analyst) readLanded(ctx context.Context, in scope, kind *logbook.Kind, measure logbook.CatchIn) (*landed, error) {
	l := &landed{strata: map[stratum]float64{}}
	var gaps Gaps
	err := a.eachFishing(ctx, in, kind, measure, &l.notes, func(o fishing, own Gaps) {
		l.strata[stratumOf(in, o.record, o.gearCode(in.fishery))] += o.Catch
		l.total, l.kg, l.records = l.total+o.Catch, l.kg+o.WholeKg, true
		gaps.addCatch(own)
		gaps.UnconvertedLines, gaps.RoughLines = gaps.UnconvertedLines+own.UnconvertedLines, gaps.RoughLines+own.RoughLines
	})
	l.missing, l.notes = gaps.MissingCatch(measure), append(l.notes, gaps.Notes(measure)...)
	return l, err
}

// commercial is the two accounts of a season's commercial catch, of which only one may be counted.
type commercial struct {
	logs *Totals
	// receipts are in the fishery's measure.
	receipts *landed
}

func (a *Analyst) readCommercial(ctx context.Context, in scope) (c commercial, err error) {
	if c.logs, err = a.Totals(ctx, in.fishery, in.season, in.asOf); err != nil {
		return c, err
	}
	c.receipts, err = a.readLanded(ctx, in, logbook.Receipts, in.fishery.CatchIn)
	return c, err
}

func (c commercial) logged() bool { return c.logs.Logs+c.logs.After.Logs > 0 }

func (c commercial) loggedCatch() float64 { return c.logs.Catch + c.logs.After.Catch }

// sameTotal is the relative difference that adding up in another order can make.
const sameTotal = 1e-9

// kind picks the fuller account: each can miss landings, and neither should invent them.
func (c commercial) kind() *logbook.Kind {
	if c.receipts.records && (!c.logged() || c.receipts.total > c.loggedCatch()*(1+sameTotal)) {
		return logbook.Receipts
	}
	return logbook.Logs
}

// buildLandings takes each season from its logs or its receipts. It is in numbers if the fishery
// counts its catch and logs give every season, and otherwise in whole weight.
func (a *Analyst) buildLandings(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	kinds, measure, column := map[int]*logbook.Kind{}, in.fishery.CatchIn, "number"
	var notes remarks
	for _, in.season = range in.seasons {
		c, err := a.readCommercial(ctx, in)
		if err != nil {
			return nil, nil, err
		}
		if kinds[in.season.Year] = c.kind(); c.kind() == logbook.Receipts {
			measure = logbook.InWeight
			notes.add("tables.landings.receipts", "season", in.season.Name())
		} else if c.receipts.records {
			notes.add("tables.landings.logs", "season", in.season.Name())
		}
	}
	if measure == logbook.InWeight {
		column = "weight"
		notes.add("tables.landings.unit", "unit", string(in.fishery.WeightUnit))
	}
	strata := map[stratum]float64{}
	for _, in.season = range in.seasons {
		l, err := a.readLanded(ctx, in, kinds[in.season.Year], measure)
		if err != nil {
			return nil, nil, err
		}
		maps.Copy(strata, l.strata)
		notes.inSeason(in, l.notes)
	}
	notes.unfinished(in)
	return landingsTable(strata, column, in.options["strata"]), notes, nil
}

// landingsTable has a gear or site column only if the strata name it, since raise splits by every column that both its tables have.
func landingsTable(strata map[stratum]float64, column, named string) *assessment.Table {
	byGear, bySite := strings.Contains(named, "gear"), strings.Contains(named, "site")
	row := func(year, quarter, gear, site, amount string) []string {
		cells := []string{year, quarter}
		if byGear {
			cells = append(cells, gear)
		}
		if bySite {
			cells = append(cells, site)
		}
		return append(cells, amount)
	}
	sums := map[stratum]float64{}
	for _, s := range slices.SortedFunc(maps.Keys(strata), stratum.compare) {
		key := s
		if !byGear {
			key.gear = ""
		}
		if !bySite {
			key.site = ""
		}
		sums[key] += strata[s]
	}
	t := assessment.NewTable(row("year", "season", "gear", "site", column)...)
	for _, s := range slices.SortedFunc(maps.Keys(sums), stratum.compare) {
		t.Rows = append(t.Rows, row(strconv.Itoa(s.year), s.quarter, s.gear, s.site, assessment.FormatNumber(plain.Number(sums[s]))))
	}
	return t
}

// buildCatchAtLength raises the samples to the landings as raise does when it is left to itself.
// The methods take a whole year's catch, so a season that is still open is left out.
func (a *Analyst) buildCatchAtLength(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	f, notes := in.fishery, remarks{phrase.Say("tables.catch.raised")}
	if last := in.season; in.forMethod && in.asOf < last.Closes {
		if len(in.seasons) == 1 {
			return nil, nil, phrase.Refuse(assessment.TooFewObservations, "tables.catch.unfinished", "season", last.Name(), "closes", last.Closes)
		}
		in.seasons = in.seasons[:len(in.seasons)-1]
		in.season = in.seasons[len(in.seasons)-1]
		notes.add("tables.catch.left_out", "season", last.Name(), "closes", last.Closes)
	}
	request := assessment.Request{Tables: map[string]*assessment.Table{}, Options: map[string]string{
		"width": cmp.Or(in.options["width"], classWidth(f)), "min_sample": fewestToRaise, "lw_a": in.options["lw_a"], "lw_b": in.options["lw_b"],
	}}
	if b := f.Biology; in.options["lw_a"] == "" && b.LWA != nil && b.LWB != nil {
		request.Options["lw_a"] = assessment.FormatNumber(logbook.Grams.Convert(*b.LWA, f.WeightUnit))
		request.Options["lw_b"] = assessment.FormatNumber(*b.LWB)
	}
	lengths, more, err := a.buildRaisingLengths(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	landings, yetMore, err := a.buildLandings(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	request.Tables[lengthsName], request.Tables["landings"] = lengths, landings
	raised, err := runMethod(ctx, raiseMethod, request)
	if err != nil {
		return nil, nil, err
	}
	if raised.Warned("unmatched_landings") { // a note is too quiet for a catch that is short
		return nil, nil, phrase.Refuse(assessment.TooFewObservations, "tables.catch.unmatched")
	}
	return raised.Table("catch").AsInput(), slices.Concat(notes, more, yetMore, warningTexts(raised)), nil
}
