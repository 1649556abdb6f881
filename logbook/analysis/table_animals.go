package analysis

import (
	"context"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// buildAnimals gives relation what was measured, from samples of every origin, in the
// millimetres and grams of the settings. Nothing is converted from another measurement.
func (a *Analyst) buildAnimals(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	notes := remarks{phrase.Say("tables.animals.units")}
	var lines []logbook.Row
	var otherSpecies, odd int
	err := a.eachRecord(ctx, in, logbook.Lengths, &notes, func(v *logbook.Version) {
		for _, flag := range v.Flags {
			if flag.Code == logbook.FlagOddWeight || flag.Code == logbook.FlagOddLength {
				odd++
			}
		}
		for _, line := range v.Lines {
			if !in.fishery.IsCatch(line) {
				otherSpecies += animalsOn(line)
			} else if animalsOn(line) > 0 {
				lines = append(lines, line)
			}
		}
	})
	notes.count("tables.lengths.other_species", "count", otherSpecies)
	notes.count("tables.animals.odd", "count", odd)
	t := animalsTable(lines, in.fishery.Measure, in.options["model"] == "logistic", &notes)
	return t, notes, err
}

// animalsTable keeps a line of several animals only for maturity, which can be counted; its weight could be each one's or theirs together.
func animalsTable(lines []logbook.Row, size logbook.Column, forMaturity bool, notes *remarks) *assessment.Table {
	t := assessment.NewTable("sex", "length", "tail_length", "total_length", "weight", "mature", "number")
	staged := slices.ContainsFunc(lines, func(line logbook.Row) bool {
		stage, numeric := assessment.ParseNumber(line.Text(logbook.ColMaturity))
		return numeric && stage != 0 && stage != 1
	})
	var grouped, unread int
	for _, line := range lines {
		count := animalsOn(line)
		if count > 1 && !forMaturity {
			grouped += count
			continue
		}
		measure := func(column logbook.Column, unit logbook.Unit) assessment.Cell {
			v, given := line.In(column, unit)
			return cellOf(plain.Number(v), given && v > 0 && (count == 1 || column != logbook.ColWeight))
		}
		mature, read := maturityOf(line.Text(logbook.ColMaturity), staged)
		if !read && forMaturity && line.Cell(logbook.ColMaturity) != nil {
			unread += count
		}
		t.Add(assessment.Str(sexOn(line)), measure(size, logbook.Millimetres), measure(logbook.ColTail, logbook.Millimetres),
			measure(logbook.ColTotal, logbook.Millimetres), measure(logbook.ColWeight, logbook.Grams), cellOf(mature*float64(count), read), assessment.Int(count))
	}
	notes.count("tables.animals.grouped", "count", grouped)
	notes.count("tables.animals.maturity", "count", unread)
	return t
}

// maturityOf reads mature as 1 and immature as 0. Among numbered stages, 1 is not "yes", so no number is read.
func maturityOf(text string, staged bool) (mature float64, read bool) {
	text = strings.ToLower(text)
	switch {
	case text == "1" && !staged, slices.Contains([]string{"mature", "adult", "yes", "true", "maduro", "madura", "adulto", "adulta", "sí", "si"}, text):
		return 1, true
	case text == "0" && !staged, slices.Contains([]string{"immature", "juvenile", "no", "false", "inmaduro", "inmadura", "juvenil"}, text):
		return 0, true
	}
	return 0, false
}
