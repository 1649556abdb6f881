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

const lengthsName = "lengths"

// sampleOrigin is a set of the places that length samples come from.
type sampleOrigin int

const (
	fromCommercial sampleOrigin = 1 << iota
	fromRecreational
	fromResearch
	fromCatch = fromCommercial | fromRecreational
)

func originOf(sample *logbook.Version) sampleOrigin {
	source := strings.ToLower(sample.Parent.Text(logbook.ColSource))
	switch {
	case logbook.IsResearch(&sample.Record):
		return fromResearch
	case strings.HasSuffix(sample.ID, logbook.InterviewSampleSuffix), strings.Contains(source, "creel"), strings.Contains(source, "recrea"):
		return fromRecreational
	}
	return fromCommercial
}

// measured is the animals of one line of a length sample.
type measured struct {
	sample *logbook.Version
	sex    string
	mm     float64
	count  int
}

func animalsOn(line logbook.Row) int {
	count, _ := line.Number(logbook.ColCount)
	return int(count)
}

func sexOn(line logbook.Row) string { return cmp.Or(line.Text(logbook.ColSex), logbook.SexUnknown) }

// lengthsAre says what a table's lengths are, by the fishery's measure.
var lengthsAre = map[logbook.Column]phrase.Phrase{
	logbook.ColCarapace: phrase.Say("tables.lengths.unit"),
	logbook.ColTotal:    phrase.Say("tables.lengths.unit_total"),
}

// eachMeasured visits the animals of the fishery's species whose size is known, and accounts for the rest.
func (a *Analyst) eachMeasured(ctx context.Context, in scope, wanted sampleOrigin, visit func(measured)) (remarks, error) {
	f, notes, elsewhere := in.fishery, remarks{lengthsAre[in.fishery.Measure]}, map[sampleOrigin]int{}
	var otherSpecies, unmeasured, converted, unconverted, odd int
	err := a.eachRecord(ctx, in, logbook.Lengths, &notes, func(v *logbook.Version) {
		if origin := originOf(v); origin&wanted == 0 {
			elsewhere[origin]++
			return
		}
		if slices.ContainsFunc(v.Flags, func(flag logbook.Flag) bool { return flag.Code == logbook.FlagOddLength }) {
			odd++
		}
		for _, line := range v.Lines {
			count := animalsOn(line)
			switch mm, known := f.SizeMM(line); {
			case count == 0:
			case !f.IsCatch(line):
				otherSpecies += count
			case known:
				if visit(measured{sample: v, sex: sexOn(line), mm: plain.Number(mm), count: count}); line.Cell(f.Measure) == nil {
					converted += count
				}
			case line.Cell(logbook.ColCarapace) != nil || line.Cell(logbook.ColTail) != nil || line.Cell(logbook.ColTotal) != nil:
				unconverted += count
			default:
				unmeasured += count
			}
		}
	})
	if wanted != fromResearch {
		notes.count("tables.lengths.research", "count", elsewhere[fromResearch])
		notes.count("tables.lengths.recreational", "count", elsewhere[fromRecreational])
	}
	notes.count("tables.lengths.other_species", "count", otherSpecies)
	notes.count("tables.lengths.unmeasured", "count", unmeasured)
	notes.count("tables.lengths.converted", "count", converted)
	notes.count("tables.lengths.unconverted", "count", unconverted)
	notes.count("tables.lengths.odd", "count", odd)
	return notes, err
}

// buildSizes takes each vessel's day, or else each sample, as one trip.
func (a *Analyst) buildSizes(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	t := assessment.NewTable("date", "site", "trip", "sex", "length", "count")
	var undated int
	notes, err := a.eachMeasured(ctx, in, fromCatch, func(m measured) {
		trip := m.sample.Parent.Text(logbook.ColVessel)
		if !m.sample.DayKnown() {
			trip, undated = "", undated+m.count
		}
		t.Add(assessment.Str(m.sample.Date().String()), assessment.Str(cmp.Or(m.sample.Parent.Text(logbook.ColSite), unknownLabel)),
			assessment.Str(cmp.Or(trip, m.sample.ID)), assessment.Str(m.sex), assessment.Num(m.mm), assessment.Int(m.count))
	})
	notes.count("tables.lengths.month_only", "count", undated)
	return t, notes, err
}

// frequencyKey is one row of a length frequency. The strata are empty unless it is for raising.
type frequencyKey struct {
	stratum
	sex string
	mm  float64
}

// stratum is a part of the landings, and of the samples taken from them.
type stratum struct {
	year                int
	quarter, gear, site string
}

func (s stratum) compare(t stratum) int {
	return cmp.Or(s.year-t.year, strings.Compare(s.quarter, t.quarter), strings.Compare(s.gear, t.gear), strings.Compare(s.site, t.site))
}

func stratumOf(in scope, v *logbook.Version, gear string) stratum {
	quarter, _, _ := calendarPeriod(v.Date(), "quarter")
	return stratum{
		year: in.seasonOf(v), quarter: quarter,
		gear: cmp.Or(gear, unknownLabel), site: cmp.Or(v.Parent.Text(logbook.ColSite), unknownLabel),
	}
}

func sortedFrequency(counts map[frequencyKey]int) []frequencyKey {
	return slices.SortedFunc(maps.Keys(counts), func(a, b frequencyKey) int {
		return cmp.Or(a.compare(b.stratum), strings.Compare(a.sex, b.sex), cmp.Compare(a.mm, b.mm))
	})
}

// frequencyOf builds a length table by season and sex.
func frequencyOf(wanted sampleOrigin) buildFunc {
	return func(a *Analyst, ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
		counts := map[frequencyKey]int{}
		notes, err := a.eachMeasured(ctx, in, wanted, func(m measured) {
			counts[frequencyKey{stratum{year: in.seasonOf(m.sample)}, m.sex, m.mm}] += m.count
		})
		if err == nil && wanted == fromResearch && len(counts) == 0 {
			err = phrase.Refuse(assessment.MissingTable, "tables.lengths.no_research")
		}
		t := assessment.NewTable("year", "sex", "length", "number")
		for _, k := range sortedFrequency(counts) {
			t.Add(assessment.Int(k.year), assessment.Str(k.sex), assessment.Num(k.mm), assessment.Int(counts[k]))
		}
		return t, notes, err
	}
}

// buildRaisingLengths gives raise the commercial samples. Its "year" is a season, and its "season" a quarter.
func (a *Analyst) buildRaisingLengths(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	counts := map[frequencyKey]int{}
	notes, err := a.eachMeasured(ctx, in, fromCommercial, func(m measured) {
		counts[frequencyKey{stratumOf(in, m.sample, m.sample.Parent.Text(logbook.ColGear)), m.sex, m.mm}] += m.count
	})
	t := assessment.NewTable("year", "season", "gear", "site", "sex", "length", "number")
	for _, k := range sortedFrequency(counts) {
		t.Rows = append(t.Rows, []string{strconv.Itoa(k.year), k.quarter, k.gear, k.site, k.sex, assessment.FormatNumber(k.mm), strconv.Itoa(counts[k])})
	}
	return t, notes, err
}
