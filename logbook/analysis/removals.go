package analysis

import (
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// Sector is a way in which fishing kills animals.
type Sector string

// The sectors.
const (
	Commercial   Sector = "commercial"
	Recreational Sector = "recreational"
	Bait         Sector = "bait"
)

// RemovalState says how much is known of a sector's removals.
type RemovalState string

// The states. Only the first two have an amount.
const (
	Estimated     RemovalState = "estimated"
	Partial       RemovalState = "partial"       // some of it is known to be missing
	NotEstimated  RemovalState = "not_estimated" // there are records, but they give no figure
	NotSampled    RemovalState = "not_sampled"
	NotApplicable RemovalState = "not_applicable" // bait, in a fishery with no traps
	Withheld      RemovalState = "withheld"       // from the public; see [Analyst.PublicRemovals]
)

// Removal is one source's account of one sector, in the measure of the fishery's catch.
type Removal struct {
	Sector Sector `json:"sector"`
	// Source is "logs", "receipts", "creel" or "cards"; empty if nothing was sampled.
	Source string          `json:"source,omitempty"`
	State  RemovalState    `json:"state"`
	Amount assessment.Cell `json:"amount"`
	// Lower and Upper are the 95% interval of an estimate from a sample.
	Lower assessment.Cell `json:"lower"`
	Upper assessment.Cell `json:"upper"`
	Notes []phrase.Phrase `json:"-"`
}

// SeasonRemovals is what fishing killed from one opening to the eve of the next.
type SeasonRemovals struct {
	Season logbook.Season
	// Unfinished says that the season has not closed.
	Unfinished bool
	// Counted has one account of each sector, and Compared the others, which are in no total.
	Counted, Compared []Removal
	// Total is absent if no sector has an amount. Its limits allow only for the sampling of the recreational catch.
	Total, Lower, Upper assessment.Cell
	// Lacking names the sectors that the total has only part of, or none.
	Lacking []Sector
}

func (r *Removal) set(amount float64, partial bool) {
	if r.Amount, r.State = assessment.Num(amount), Estimated; partial {
		r.State = Partial
	}
}

// withdraw leaves an account with no figure, and says why.
func (r *Removal) withdraw(why phrase.Phrase) {
	*r = Removal{Sector: r.Sector, Source: r.Source, State: NotEstimated, Notes: []phrase.Phrase{why}}
}

func (r *Removal) scale(by float64) {
	for _, cell := range []*assessment.Cell{&r.Amount, &r.Lower, &r.Upper} {
		*cell = assessment.Num(cell.Number() * by)
	}
}

// Removals returns the removals of each season of a scope, the earliest first.
func (a *Analyst) Removals(ctx context.Context, f *logbook.Fishery, s Scope) ([]SeasonRemovals, error) {
	in, err := a.resolve(ctx, f, s, append(recreationalKinds(), logbook.Logs, logbook.Receipts))
	if err != nil {
		return nil, err
	}
	var all []SeasonRemovals
	for _, season := range in.seasons {
		one := SeasonRemovals{Season: season, Unfinished: in.asOf < season.Closes}
		for _, read := range []func(context.Context, scope) (Removal, Removal, error){a.commercialRemovals, a.recreationalRemovals, a.baitRemovals} {
			used, other, err := read(ctx, in.only(season))
			if err != nil {
				return nil, err
			}
			one.add(used, other)
		}
		one.sum()
		all = append(all, one)
	}
	return all, nil
}

func (s *SeasonRemovals) add(used, other Removal) {
	if used.State == NotSampled {
		used.Source = ""
	}
	if s.Counted = append(s.Counted, used); other.State != "" && other.State != NotSampled {
		s.Compared = append(s.Compared, other)
	}
	if used.State != Estimated && used.State != NotApplicable {
		s.Lacking = append(s.Lacking, used.Sector)
	}
}

func (s *SeasonRemovals) sum() {
	var total float64
	for _, r := range s.Counted {
		if !r.Amount.IsZero() {
			total += r.Amount.Number()
			s.Total = assessment.Num(total)
		}
	}
	if at := slices.IndexFunc(s.Counted, func(r Removal) bool { return !r.Lower.IsZero() }); at >= 0 {
		r := s.Counted[at]
		s.Lower, s.Upper = assessment.Num(total-r.Amount.Number()+r.Lower.Number()), assessment.Num(total-r.Amount.Number()+r.Upper.Number())
	}
}

func (a *Analyst) commercialRemovals(ctx context.Context, in scope) (used, other Removal, err error) {
	c, err := a.readCommercial(ctx, in)
	if err != nil {
		return used, other, err
	}
	logs, receipts := Removal{Sector: Commercial, Source: "logs", State: NotSampled}, Removal{Sector: Commercial, Source: "receipts", State: NotSampled}
	if measure := in.fishery.CatchIn; c.logged() {
		var gaps Gaps
		for _, part := range []Gaps{c.logs.Gaps, c.logs.afterGaps} {
			gaps.addCatch(part)
			if gaps.LogsWithoutLines += part.LogsWithoutLines; measure == logbook.InWeight {
				gaps.UnconvertedLines += part.UnconvertedLines
			}
		}
		notes := remarks(gaps.Notes(measure))
		notes.count("removals.after_close", "count", c.logs.After.Logs)
		logs.Notes = notes
		logs.setRecorded(c.loggedCatch(), gaps.MissingCatch(measure))
	}
	if c.receipts.records {
		receipts.Notes = c.receipts.notes
		receipts.setRecorded(c.receipts.total, c.receipts.missing)
		if err := a.countReceipts(ctx, in, &receipts); err != nil {
			return used, other, err
		}
	}
	if c.kind() == logbook.Receipts || !receipts.Amount.IsZero() && (logs.Amount.IsZero() || receipts.Amount.Number() > logs.Amount.Number()*(1+sameTotal)) {
		return receipts, logs, nil
	}
	return logs, receipts, nil
}

// setRecorded gives no figure, rather than 0, if all that was caught is missing.
func (r *Removal) setRecorded(amount float64, missing int) {
	if r.set(amount, missing > 0); amount == 0 && missing > 0 {
		r.State, r.Amount = NotEstimated, assessment.Cell{}
	}
}

// countReceipts turns receipts into animals by the season's mean whole weight, where the logs have no mean for their form.
func (a *Analyst) countReceipts(ctx context.Context, in scope, r *Removal) error {
	if in.fishery.CatchIn == logbook.InWeight || r.State == Estimated {
		return nil
	}
	weighed, err := a.readLanded(ctx, in, logbook.Receipts, logbook.InWeight)
	if err != nil {
		return err
	}
	kg, note, err := a.meanWeight(ctx, in, fromCommercial)
	if kg > 0 {
		r.setRecorded(weighed.kg/kg, weighed.missing)
		r.Notes = append(weighed.notes, note)
	} else if r.Amount.IsZero() {
		r.withdraw(note)
	}
	return err
}

func (a *Analyst) recreationalRemovals(ctx context.Context, in scope) (Removal, Removal, error) {
	used, other, err := a.readRecreational(ctx, in)
	for _, r := range []*Removal{&used.Removal, &other.Removal} {
		if err == nil {
			_, err = a.toMeasure(ctx, in, r)
		}
	}
	return used.Removal, other.Removal, err
}

func (a *Analyst) baitRemovals(ctx context.Context, in scope) (r, _ Removal, err error) {
	f := in.fishery
	if !lacksTraps(f).IsZero() {
		return Removal{Sector: Bait, State: NotApplicable}, Removal{}, nil
	}
	r = Removal{Sector: Bait, Source: "logs", State: NotSampled}
	use, err := a.readBait(ctx, in)
	switch {
	case err != nil:
	case len(use.table.Rows) == 0 && use.reported:
		r.State, r.Notes = NotEstimated, use.notes
	case len(use.table.Rows) == 0:
	case !use.reported: // the logs say that none was used
		r.set(0, use.partial)
		r.Notes = use.notes
	case f.Biology.BaitMortality == nil:
		r.withdraw(phrase.Say("removals.needs_mortality"))
	default:
		err = r.refused(r.setBaitDeaths(ctx, f, use))
	}
	return r, Removal{}, err
}

func (r *Removal) setBaitDeaths(ctx context.Context, f *logbook.Fishery, use *baitUse) error {
	mortality := *f.Biology.BaitMortality
	result, err := runMethod(ctx, baitMethod, assessment.Request{
		Tables: map[string]*assessment.Table{"months": use.table}, Options: map[string]string{"mortality": assessment.FormatNumber(mortality)},
	})
	if err != nil {
		return err
	}
	deaths, _ := result.Estimate("deaths")
	r.set(deaths.Value, use.partial)
	r.Notes = slices.Concat(remarks{phrase.Say("removals.bait_rate", "share", phrase.Percent(mortality))}, use.notes, warningTexts(result))
	if f.CatchIn != logbook.InWeight {
		return nil
	}
	kg, _ := f.Biology.WeightKg(f.Limits.MinCarapaceMM)
	if kg == 0 {
		return phrase.Refuse(assessment.BadOption, "removals.no_bait_weight", "animals", deaths.Value)
	}
	each := logbook.Kilograms.Convert(kg, f.WeightUnit)
	r.scale(each)
	r.Notes = append(r.Notes, phrase.Say("removals.bait_weight", "weight", each, "unit", string(f.WeightUnit)))
	return nil
}
