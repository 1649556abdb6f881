package web

// Pages and the API reach records through these methods, which hold a user to their own records and vessel.

import (
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// readable narrows a filter to the records that the user may read.
func (r *request) readable(filter store.Filter) (store.Filter, error) {
	if !r.user.CanUse(filter.Kind) {
		return filter, logbook.Forbidden()
	}
	if r.user.ReadsOnlyOwn() {
		if filter.Author != "" && filter.Author != r.user.Name {
			return filter, logbook.Forbidden()
		}
		filter.Author = r.user.Name
	}
	if filter.Vessel == "" {
		filter.Vessel = r.user.Vessel
	}
	return filter, r.user.CheckVessel(filter.Vessel)
}

// recordHistory returns every version of a record that the user may read, the latest first.
func (r *request) recordHistory(kind *logbook.Kind, id string) ([]*logbook.Version, error) {
	history, err := r.store.History(r.ctx, r.fishery, kind, id)
	if err != nil {
		return nil, err
	}
	if err := r.user.CheckRead(history[0]); err != nil {
		return nil, err
	}
	return history, nil
}

// record returns the latest version of a record that the user may read.
func (r *request) record(kind *logbook.Kind, id string) (*logbook.Version, error) {
	history, err := r.recordHistory(kind, id)
	if err != nil {
		return nil, err
	}
	return history[0], nil
}

// addRecord is [store.Store.AddRecord] as the user. A record that was there already
// may be someone else's: show it only if the user's CheckRead allows.
func (r *request) addRecord(record logbook.Record, attached ...logbook.Record) (*logbook.Version, store.Outcome, error) {
	if err := r.checkEnter(record); err != nil {
		return nil, "", err
	}
	return r.store.AddRecord(r.ctx, r.fishery, record, r.change(""), attached...)
}

// reviseRecord is [store.Store.ReviseRecord] as the user.
func (r *request) reviseRecord(record logbook.Record, base int, reason string) (*logbook.Version, error) {
	old, err := r.record(record.Kind, record.ID)
	if err != nil {
		return nil, err
	}
	if err := r.user.CheckCorrect(old); err != nil {
		return nil, err
	}
	if err := r.checkEnter(record); err != nil {
		return nil, err
	}
	return r.store.ReviseRecord(r.ctx, r.fishery, record, base, r.change(reason))
}

// checkEnter reports a vessel left empty as the slip that it is, before judging whose vessel it is.
func (r *request) checkEnter(record logbook.Record) error {
	record, err := r.underPresentVessel(record)
	if err != nil {
		return err
	}
	err = r.user.CheckEnter(&record)
	if err != nil && r.user.CanUse(record.Kind) && logbook.NameKey(record.Parent.Text(logbook.ColVessel)) == "" {
		if problems := record.Check(r.fishery, r.fishery.Today()); problems != nil {
			return problems
		}
	}
	return err
}

// followVessel gives a user's vessel the name that this fishery's register now has for it.
func (r *request) followVessel() (err error) {
	if r.user != nil && r.fishery != nil && r.user.Vessel != "" {
		r.user.Vessel, err = r.store.RegisteredName(r.ctx, r.fishery, logbook.Vessels, r.user.Vessel)
	}
	return err
}

// underPresentVessel returns a record with the present name of its vessel, which a phone may know by a former one.
func (r *request) underPresentVessel(record logbook.Record) (logbook.Record, error) {
	var err error
	record.Parent = slices.Clone(record.Parent)
	if vessel := record.Parent.Cell(logbook.ColVessel); vessel != nil && r.user.Vessel != "" {
		vessel.Text, err = r.store.RegisteredName(r.ctx, r.fishery, logbook.Vessels, vessel.Text)
	}
	return record, err
}
