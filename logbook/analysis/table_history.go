package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

// buildHistory gives each closed season's recreational catch in animals, and the first and last shares of the gear that grew most.
func (a *Analyst) buildHistory(ctx context.Context, in scope) (*assessment.Table, []phrase.Phrase, error) {
	var years []int
	var catches []assessment.Cell
	var shares []map[string]float64
	var skipped []string
	for _, in.season = range in.seasons {
		h, _, err := a.readRecreational(ctx, in)
		switch {
		case err != nil:
			return nil, nil, err
		case h.State == Estimated && in.season.Closes <= in.asOf:
			years, catches, shares = append(years, in.season.Year), append(catches, h.Amount), append(shares, h.gearShares())
		case h.State != NotSampled:
			skipped = append(skipped, in.season.Name())
		}
	}
	gear, first, last := fastestGear(shares)
	if gear == "" {
		return nil, nil, phrase.Refuse(assessment.TooFewObservations, "tables.history.no_shares")
	}
	t := assessment.NewTable("year", "share", "catch")
	for i, year := range years {
		t.Add(assessment.Int(year), cellOf(plain.Number(shares[i][gear]), i == first || i == last), catches[i])
	}
	notes := remarks{phrase.Say("tables.history.gear", "gear", gear)}
	if skipped != nil {
		notes.add("tables.history.skipped", "seasons", skipped)
	}
	return t, notes, nil
}

// gearShares divides the catch of known gear, and is nil unless at least two gears caught something.
func (h *harvest) gearShares() map[string]float64 {
	shares, sum := map[string]float64{}, 0.0
	for _, p := range h.portions {
		if p.gear != "" && p.animals > 0 {
			shares[p.gear], sum = shares[p.gear]+p.animals, sum+p.animals
		}
	}
	if len(shares) < 2 {
		return nil
	}
	for gear := range shares {
		shares[gear] /= sum
	}
	return shares
}

// fastestGear returns the gear whose share rose most from the first season with shares to the last.
func fastestGear(shares []map[string]float64) (gear string, first, last int) {
	first = slices.IndexFunc(shares, func(s map[string]float64) bool { return s != nil })
	for last = len(shares) - 1; last > first && shares[last] == nil; {
		last--
	}
	if first < 0 || first == last {
		return "", 0, 0
	}
	inBoth := slices.DeleteFunc(slices.Sorted(maps.Keys(shares[first])), func(gear string) bool { return shares[last][gear] == 0 })
	if len(inBoth) == 0 {
		return "", 0, 0
	}
	rise := func(gear string) float64 { return shares[last][gear] - shares[first][gear] }
	return slices.MaxFunc(inBoth, func(a, b string) int { return cmp.Compare(rise(a), rise(b)) }), first, last
}
