package runs

import (
	"cmp"
	"context"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
)

// Annual returns the source of a table made from the annual tables that [annual.ParseRefs] reads in a text.
func Annual(refs string) Source { return Source{Kind: FromAnnual, Annual: annual.ParseRefs(refs)} }

// loadAnnual makes a table from the latest versions of annual tables. The run comes to rest on the runs that their rows came from.
func (p *preparation) loadAnnual(ctx context.Context, table string, s Source) (*assessment.Table, []phrase.Phrase, error) {
	var parts []*annual.Table
	for _, ref := range s.Annual {
		part, err := p.book.store.AnnualTable(ctx, p.fishery, ref.Name)
		if err != nil {
			return nil, nil, err
		}
		for _, id := range part.RunsBehind(ref.Index) {
			from, err := p.book.get(ctx, p.fishery, id, false)
			if err != nil {
				return nil, nil, err
			}
			p.run.restOn(from)
		}
		parts = append(parts, part)
	}
	p.annual = append(p.annual, parts...)
	data, notes, err := annual.Input(p.method.Name, table, s.Annual, parts)
	if err == nil {
		err = p.checkUnits()
	}
	return data, notes, err
}

func (p *preparation) checkUnits() error {
	if catch := p.source("catch"); catch.Kind == FromRun {
		unit := p.feeds[catch.Run].from.WeightUnit
		for _, t := range p.annual {
			if err := t.CheckWeights(unit); err != nil && unit != "" {
				return err
			}
		}
	}
	return annual.CheckTogether(p.annual)
}

// versioned returns refs with the versions that have just been loaded for them.
func (p *preparation) versioned(refs annual.Refs) annual.Refs {
	refs = slices.Clone(refs)
	for i, t := range p.annual[len(p.annual)-len(refs):] {
		refs[i].Name, refs[i].Version = t.Name, t.Version
		if indices := t.Distinct("index"); i > 0 && len(indices) == 1 {
			refs[i].Index = indices[0]
		}
	}
	return refs
}

// annualChanges names the annual tables that have a new version, and those that hold the figures of a stale run.
func (q *inquiry) annualChanges(ctx context.Context, was *Run, now *preparation) (changes Changes, err error) {
	var refs annual.Refs
	for _, in := range was.Inputs {
		refs = append(refs, in.Source.Annual...)
	}
	for i, t := range now.annual[:min(len(refs), len(now.annual))] {
		if refs[i].Version != t.Version {
			changes = append(changes, phrase.Say("annual.changed", "name", t.Name, "was", refs[i].Version, "now", t.Version, "by", t.Change.By, "why", t.Change.Why))
		}
		stale, err := q.staleLinks(ctx, t, refs[i].Index)
		if err != nil {
			return nil, err
		}
		changes = append(changes, stale...)
	}
	return changes, nil
}

// StaleLinks says which of the runs that a table's rows came from are stale.
func (b *Book) StaleLinks(ctx context.Context, f *logbook.Fishery, t *annual.Table) (Changes, error) {
	return b.inquire(f, &checks{}).staleLinks(ctx, t, "")
}

func (q *inquiry) staleLinks(ctx context.Context, t *annual.Table, index string) (changes Changes, err error) {
	for _, id := range t.RunsBehind(index) {
		from, err := q.book.get(ctx, q.fishery, id, false)
		if err != nil {
			return nil, err
		}
		theirs, err := q.changes(ctx, from)
		if err != nil {
			return nil, err
		}
		if len(theirs) > 0 {
			changes = append(changes, phrase.Say("annual.stale_link", "name", t.Name, "run", Cite(id, from.Method)))
		}
	}
	return changes, nil
}

// Storing says where in the annual tables a run's figures are to go.
type Storing struct {
	// Table is made if there is none of that name. Index names the series in a table of indices.
	Table, Index string
	// Replace allows figures that the table holds to be replaced.
	Replace bool
	// Weights is the unit of the run's weights at age, if not [Run.WeightUnit]. With neither they are left out.
	Weights logbook.Unit
	// Unit and Credit are for a new table.
	Unit, Credit string
}

// StoreAnnual stores a run's index or catch at age in an annual table, which stays tied to the run.
func (b *Book) StoreAnnual(ctx context.Context, f *logbook.Fishery, r *Run, to Storing, change logbook.Change) (*annual.Table, error) {
	kind, ok := annual.KindFrom(r.Method)
	if !ok || r.Result == nil {
		return nil, phrase.Refuse(logbook.CodeInvalid, "annual.nothing_to_store", "run", Cite(r.ID, r.Method))
	}
	t, err := b.store.AnnualTable(ctx, f, to.Table)
	if phrase.CodeOf(err) == logbook.CodeNotFound {
		t, err = &annual.Table{Name: to.Table, Kind: kind, Unit: to.Unit, Credit: to.Credit}, nil
		if kind == annual.CatchAtAge {
			t.Unit = annual.Numbers
		}
	}
	if err != nil {
		return nil, err
	}
	offer, err := t.OfferOf(r.ID, r.Result, cmp.Or(to.Index, "cpue"), cmp.Or(to.Weights, r.WeightUnit))
	if err == nil {
		err = t.TakeWhole(offer, to.Replace)
	}
	if err == nil {
		_, err = b.store.PutAnnualTable(ctx, f, t, change)
	}
	return t, err
}
