package analysis

import (
	"context"
	"errors"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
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
