package analysis

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/internal/plain"
)

func recreationalKinds() []*logbook.Kind {
	return []*logbook.Kind{logbook.Shifts, logbook.Interviews, logbook.Cards}
}

// harvest is one survey's estimate of the animals that recreational fishers kept in a season.
type harvest struct {
	Removal
	// portions spread the estimate over dates and gears.
	portions []portion
	// doubtful marks cards of which too few came back to stand for the rest.
	doubtful bool
}

type portion struct {
	date    logbook.Date
	gear    string
	animals float64
}

// readRecreational returns the estimate to use, and the other. Cards cover every holder, so they
// come first unless a year is missing or few came back; a creel survey covers only its sites.
func (a *Analyst) readRecreational(ctx context.Context, in scope) (used, other harvest, err error) {
	in = in.only(in.season)
	cards, err := a.harvestByCards(ctx, in)
	if err = cards.refused(err); err != nil {
		return used, other, err
	}
	creel, err := a.harvestByCreel(ctx, in)
	if err = creel.refused(err); err != nil {
		return used, other, err
	}
	if rank(creel) > rank(cards) {
		return creel, cards, nil
	}
	return cards, creel, nil
}

func rank(h harvest) int {
	order := 2 * slices.Index([]RemovalState{NotSampled, NotEstimated, Partial, Estimated}, h.State)
	if h.doubtful {
		order--
	}
	return order
}

// refused keeps a refusal as the reason that there is no figure, and returns any other error.
func (r *Removal) refused(err error) error {
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		r.withdraw(refusal.Text)
		return nil
	}
	return err
}

func (h *harvest) take(r *assessment.Result, partial bool) {
	e, _ := r.Estimate("harvest")
	h.set(e.Value, partial)
	h.Lower, h.Upper, h.Notes = e.Lower, e.Upper, append(h.Notes, warningTexts(r)...)
}

func (a *Analyst) harvestByCreel(ctx context.Context, in scope) (harvest, error) {
	h := harvest{Removal: Removal{Sector: Recreational, Source: "creel", State: NotSampled}}
	s, err := a.readCreel(ctx, in)
	if err != nil || s.shifts == nil {
		return h, err
	}
	if s.byFrame() && in.asOf < in.season.Closes {
		return h, phrase.Refuse(assessment.TooFewObservations, "removals.creel_waits", "closes", in.season.Closes)
	}
	request, err := s.request()
	if err != nil {
		return h, err
	}
	r, err := runMethod(ctx, creelMethod, request)
	if err != nil {
		return h, err
	}
	h.Notes = s.notes
	h.take(r, s.partial)
	weights, totals := r.Table("shifts").Numbers("weight"), r.Table("shifts").Numbers("harvest")
	for i, c := range s.shifts {
		var kept []portion
		for _, p := range c.parties {
			kept = append(kept, portion{c.Date(), p.Text(logbook.ColGear), p.kept})
		}
		h.spread(weights[i]*totals[i], kept, c.Date())
	}
	return h, nil
}

// spread shares some animals among what was reported, or gives them to a date if nothing was.
func (h *harvest) spread(animals float64, reported []portion, date logbook.Date) {
	var sum float64
	for _, p := range reported {
		sum += p.animals
	}
	if sum == 0 {
		reported, sum = []portion{{date: date, animals: 1}}, 1
	}
	for _, p := range reported {
		p.animals *= animals / sum
		h.portions = append(h.portions, p)
	}
}

func (a *Analyst) harvestByCards(ctx context.Context, in scope) (harvest, error) {
	h := harvest{Removal: Removal{Sector: Recreational, Source: "cards", State: NotSampled}}
	box, err := a.readCards(ctx, in)
	if err != nil || box.inHand == 0 {
		return h, err
	}
	if err := box.check(); err != nil {
		return h, err
	}
	days := in.records(logbook.Cards)
	r, err := runMethod(ctx, cardsMethod, assessment.Request{Tables: box.tables(days.From, days.To)})
	if err != nil {
		return h, err
	}
	h.Notes, h.doubtful = box.notes, r.Warned("low_return")
	h.take(r, box.missing != nil)
	for i, total := range r.Table("years").Numbers("harvest") {
		var kept []portion
		for _, t := range box.years[i].trips {
			if days.From <= t.date && t.date <= days.To {
				kept = append(kept, portion{t.date, t.gear, t.kept})
			}
		}
		h.spread(total, kept, days.From)
	}
	return h, nil
}

func depletionMethods() []string { return []string{"leslie", "delury", "depletion"} }

// TakesRecreational reports whether a method's series can have the recreational catch added to it.
func TakesRecreational(method string) bool { return slices.Contains(depletionMethods(), method) }

// addRecreational adds each period's recreational catch, and raises its effort to keep the catch rate.
// It refuses unless the whole season has an estimate: a part would pass for the whole.
func (a *Analyst) addRecreational(ctx context.Context, in scope, periods []Period, notes *remarks) ([]Period, error) {
	h, _, err := a.readRecreational(ctx, in)
	if err != nil {
		return nil, err
	}
	each, err := a.toMeasure(ctx, in, &h.Removal)
	switch {
	case err != nil:
		return nil, err
	case h.State == NotSampled:
		return nil, phrase.Refuse(assessment.MissingTable, "tables.series.not_sampled", "season", in.season.Name())
	case h.State != Estimated:
		return nil, phrase.Refuse(assessment.MissingTable, "tables.series.no_estimate", "season", in.season.Name())
	}
	periods = slices.Clone(periods)
	var added float64
	for _, p := range h.portions {
		if at := in.season.Period(p.date) - 1; in.season.Contains(p.date) && at < len(periods) {
			periods[at].Catch, added = periods[at].Catch+p.animals*each, added+p.animals*each
			periods[at].Effort = periods[at].raisedEffort()
		}
	}
	notes.add("tables.series.added", "added", added, "total", h.Amount.Number(), "source", phrase.Say("removals.from."+h.Source))
	*notes = append(*notes, h.Notes...)
	return periods, nil
}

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
