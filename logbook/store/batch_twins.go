package store

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// twinGroup names the records that are likely copies of one another.
type twinGroup struct {
	kind *logbook.Kind
	date logbook.Date
	twin int64
}

func twinGroupOf(r *logbook.Record) twinGroup { return twinGroup{r.Kind, r.Date(), r.Twin()} }

func isDuplicateFlag(flag logbook.Flag) bool { return flag.Code == logbook.FlagDuplicate }

func duplicateFlag(of string) logbook.Flag {
	return logbook.Flag{Code: logbook.FlagDuplicate, Text: phrase.Say("flag.duplicate", "id", of)}
}

func withoutDuplicateFlag(flags []logbook.Flag) []logbook.Flag {
	return slices.DeleteFunc(slices.Clone(flags), isDuplicateFlag)
}

// CopyOf returns the id of a stored record that counts and that r is likely a copy of; "" if there is none.
// For a card, that is the card with its number and year.
func (b *Batch) CopyOf(r *logbook.Record) (string, error) {
	if b.sieve.lacks(sieveKey{kind: r.Kind.Name, date: r.Date(), twin: r.Twin()}) {
		return "", nil
	}
	return copyOf(b.t, b.fisheryID, r)
}

func copyOf(t *tx, fishery int64, r *logbook.Record) (string, error) {
	twin := r.Twin()
	if twin == 0 {
		return "", nil
	}
	return first(t, column[string], `SELECT id FROM records INDEXED BY records_by_twin
		WHERE current AND fishery = ? AND kind = ? AND date = ? AND twin = ? AND `+countedStates+` LIMIT 1`,
		fishery, r.Kind.Name, r.Date().String(), twin)
}

// flagDuplicate judges whether r is a likely copy; old is its version before, or nil. An original that
// stays among its copies is not one, or else excluding every likely copy would leave none of them.
func (b *Batch) flagDuplicate(old *logbook.Version, r *logbook.Record) error {
	r.Flags = withoutDuplicateFlag(r.Flags)
	if old != nil && old.State.Counts() && !slices.ContainsFunc(old.Flags, isDuplicateFlag) && twinGroupOf(&old.Record) == twinGroupOf(r) {
		return nil
	}
	other, err := b.CopyOf(r)
	if other != "" {
		r.Flags = append(r.Flags, duplicateFlag(other))
	}
	return err
}

// noteLeaving remembers the group of a record that next takes out of it, by exclusion or correction.
func (b *Batch) noteLeaving(old, next *logbook.Version) {
	if group := twinGroupOf(&old.Record); group.twin != 0 && old.State.Counts() && (!next.State.Counts() || group != twinGroupOf(&next.Record)) {
		b.left = append(b.left, group)
	}
}

// settleTwins gives a new version to each record that is called a copy of one that has left its group.
// It runs last, so that it cannot make stale a version that the batch has yet to change.
func (b *Batch) settleTwins() error {
	for _, group := range b.left {
		members, err := all(b.t, versionScanner(group.kind), selectVersions+`INDEXED BY records_by_twin
			WHERE current AND fishery = ? AND kind = ? AND date = ? AND twin = ? AND `+countedStates+` ORDER BY `+originalsFirst,
			b.fisheryID, group.kind.Name, group.date.String(), group.twin)
		if err != nil {
			return err
		}
		for _, v := range members {
			if err := b.settleTwin(v, members); err != nil {
				return err
			}
		}
	}
	return nil
}

const originalsFirst = `instr(coalesce(flags, ''), '"` + logbook.FlagDuplicate + `"') > 0, serial`

func (b *Batch) settleTwin(v *logbook.Version, members []*logbook.Version) error {
	at := slices.IndexFunc(v.Flags, isDuplicateFlag)
	if at < 0 || v.State == logbook.Confirmed || b.locks.Check(&v.Record) != nil ||
		slices.ContainsFunc(members, func(other *logbook.Version) bool { return other.ID == v.Flags[at].Twin() }) {
		return nil
	}
	next := *v
	if next.Number, next.Flags = v.Number+1, withoutDuplicateFlag(v.Flags); v != members[0] {
		next.Flags = append(next.Flags, duplicateFlag(members[0].ID))
	}
	if err := b.retire(v, v.Number); err != nil {
		return err
	}
	return b.insert(&next)
}
