package store

import (
	"context"
	"database/sql"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// RegisterEntry is one name of a register.
type RegisterEntry struct {
	Name string
	// Aliases are its former spellings, without case or spacing, which still lead to it.
	Aliases []string
	// Records counts the records that name it, unless withdrawn; Last is the date of the latest.
	Records int
	Last    logbook.Date
}

// RegisterEntries returns a register's names, in order, with their use.
func (s *Store) RegisterEntries(ctx context.Context, f *logbook.Fishery, register logbook.Register) (entries []RegisterEntry, err error) {
	places := map[string]int{}
	err = s.read(ctx, func(t *tx) error {
		err := t.each(`SELECT name, key FROM names WHERE `+ofFishery+` AND register = ? ORDER BY name COLLATE NOCASE`, []any{f.Code, register}, func(rows *sql.Rows) error {
			var name, key string
			err := rows.Scan(&name, &key)
			if _, listed := places[name]; !listed {
				places[name], entries = len(entries), append(entries, RegisterEntry{Name: name})
			}
			if e := &entries[places[name]]; key != logbook.NameKey(name) {
				e.Aliases = append(e.Aliases, key)
			}
			return err
		})
		if err != nil {
			return err
		}
		uses, err := s.usesOf(t, f, register)
		for i := range entries {
			use := uses[entries[i].Name]
			entries[i].Records, entries[i].Last = use.records, use.last
		}
		return err
	})
	return entries, err
}

// AddName adds a name to a register ahead of its first record. It refuses one that is there.
func (s *Store) AddName(ctx context.Context, f *logbook.Fishery, register logbook.Register, name string, change logbook.Change) error {
	name, problems := logbook.CheckName("name", name)
	if problems != nil {
		return problems
	}
	return s.Batch(ctx, f, change, func(b *Batch) error {
		known, err := b.registered(register, name)
		if known != "" {
			return logbook.Problems{{Field: "name", Text: phrase.Say("register.taken", "name", known)}}
		} else if err != nil {
			return err
		}
		if _, err := b.t.exec(`INSERT INTO names VALUES (?, ?, ?, ?)`, b.fisheryID, register, logbook.NameKey(name), name); err != nil {
			return err
		}
		return audit(b.t, change, phrase.Say("audit.name_added", "name", name, "fishery", f.Code))
	})
}

func (b *Batch) registered(register logbook.Register, name string) (string, error) {
	return first(b.t, column[string], `SELECT name FROM names WHERE fishery = ? AND register = ? AND key = ?`, b.fisheryID, register, logbook.NameKey(name))
}

// Renaming is what giving a name another spelling does.
type Renaming struct {
	From, To string
	// Merges says that To is already another name in the register, so that the two become one.
	Merges bool
	// Records counts those that get a new version.
	Records int
	// Locked names the locked seasons that hold some of them, and so forbid the change.
	Locked []string
}

// PlanRenaming returns what [Store.Rename] would do, and changes nothing.
func (s *Store) PlanRenaming(ctx context.Context, f *logbook.Fishery, register logbook.Register, from, to string) (Renaming, error) {
	return fetch(ctx, s, func(t *tx) (Renaming, error) {
		b, err := newBatch(t, f, logbook.Change{})
		if err != nil {
			return Renaming{}, err
		}
		plan, _, err := b.planRenaming(register, from, to)
		return plan, err
	})
}

// Rename gives every record, user and target that has one name another, and keeps the old spelling
// as an alias. Unless merge is set, it refuses a name that the register has. The change needs a reason.
func (s *Store) Rename(ctx context.Context, f *logbook.Fishery, register logbook.Register, from, to string, merge bool, change logbook.Change) (plan Renaming, err error) {
	if err := change.CheckReason().Err(); err != nil {
		return plan, err
	}
	err = s.Batch(ctx, f, change, func(b *Batch) (err error) {
		var records []Seen
		switch plan, records, err = b.planRenaming(register, from, to); {
		case err != nil:
			return err
		case plan.Merges && !merge:
			return logbook.Problems{{Field: "to", Text: phrase.Say("register.taken", "name", plan.To)}}
		case plan.Locked != nil:
			return phrase.Refuse(logbook.CodeLocked, "register.locked", "name", plan.From, "seasons", plan.Locked)
		}
		return b.rename(register, plan, records)
	})
	return plan, err
}

func (b *Batch) planRenaming(register logbook.Register, from, to string) (plan Renaming, records []Seen, err error) {
	var problems logbook.Problems
	if plan.To, problems = logbook.CheckName("to", to); problems != nil {
		return plan, nil, problems
	}
	if plan.From, err = b.registered(register, from); err != nil {
		return plan, nil, err
	}
	if plan.From != from || from == "" { // it may have been merged since the page was opened
		return plan, nil, phrase.Refuse(logbook.CodeNotFound, "register.not_found", "name", from)
	}
	known, err := b.registered(register, plan.To)
	if plan.Merges = known != "" && known != plan.From; plan.Merges {
		plan.To = known
	}
	if plan.To == plan.From {
		return plan, nil, logbook.Problems{{Field: "to", Text: phrase.Say("register.same")}}
	}
	for _, kind := range logbook.Kinds() {
		at := slices.IndexFunc(kind.Fields(), func(fd logbook.Field) bool { return fd.Register == register })
		if at < 0 || err != nil {
			continue
		}
		err = eachVersion(b.t, kind, selectVersions+`WHERE current AND fishery = ?1 AND kind = ?2 AND (instr(parent, ?3) OR instr(lines, ?3)) ORDER BY `+originalsFirst,
			[]any{b.fisheryID, kind.Name, encodedText(kind.Fields()[at].Column, plan.From)}, func(v *logbook.Version) error {
				records = append(records, Seen{kind, v.ID, v.Number})
				for _, l := range b.locks {
					if l.Covers(&v.Record) && !slices.Contains(plan.Locked, l.SeasonName()) {
						plan.Locked = append(plan.Locked, l.SeasonName())
					}
				}
				return nil
			})
	}
	plan.Records = len(records)
	return plan, records, err
}

func (b *Batch) rename(register logbook.Register, plan Renaming, records []Seen) error {
	if _, err := b.t.exec(`UPDATE names SET name = ? WHERE fishery = ? AND register = ? AND name = ?`, plan.To, b.fisheryID, register, plan.From); err != nil {
		return err
	}
	if _, err := b.t.exec(`INSERT INTO names VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING`, b.fisheryID, register, logbook.NameKey(plan.To), plan.To); err != nil {
		return err
	}
	for _, seen := range records {
		if err := b.respellStored(seen); err != nil {
			return err
		}
	}
	follow := map[logbook.Register]func(Renaming) error{logbook.Vessels: b.renameUsersVessel, logbook.Sites: b.renameTargetsSite}[register]
	if follow != nil {
		if err := follow(plan); err != nil {
			return err
		}
	}
	return audit(b.t, b.change, phrase.Say("audit.name_changed", "from", plan.From, "to", plan.To, "fishery", b.fishery.Code))
}

// respellStored stores a record with its names as the registers now have them. It keeps its
// state and flags, unless the new spelling shows it to be a likely copy of another.
func (b *Batch) respellStored(seen Seen) error {
	v, err := b.latest(seen.Kind, seen.ID)
	if err != nil {
		return err
	}
	twin, wasCopy := v.Twin(), slices.ContainsFunc(v.Flags, isDuplicateFlag)
	if err := b.retire(v, seen.Version); err != nil {
		return err
	}
	if err := b.respell(&v.Record, false); err != nil {
		return err
	}
	if v.Number++; v.State.Counts() && v.Twin() != twin {
		if err := b.flagDuplicate(nil, &v.Record); err != nil {
			return err
		}
		if v.State == logbook.Confirmed && !wasCopy && slices.ContainsFunc(v.Flags, isDuplicateFlag) {
			v.State = logbook.Active
		}
	}
	return b.insert(v)
}

// renameUsersVessel passes over a user who has the old name in another fishery too: here, the alias serves them.
func (b *Batch) renameUsersVessel(plan Renaming) error {
	elsewhere, err := all(b.t, column[string], `SELECT code FROM names JOIN fisheries ON id = fishery WHERE fishery <> ? AND register = ? AND key = ?`,
		b.fisheryID, logbook.Vessels, logbook.NameKey(plan.From))
	if err != nil {
		return err
	}
	names, err := all(b.t, column[string], `SELECT name FROM users WHERE vessel <> ''`)
	if err != nil {
		return err
	}
	for _, name := range names {
		u, err := findUser(b.t, name)
		if err != nil {
			return err
		}
		if logbook.NameKey(u.Vessel) != logbook.NameKey(plan.From) || !u.CanOpen(b.fishery.Code) || slices.ContainsFunc(elsewhere, u.CanOpen) {
			continue
		}
		if _, err := b.t.exec(`UPDATE users SET vessel = ? WHERE name = ?`, plan.To, name); err != nil {
			return err
		}
		if err := audit(b.t, b.change, phrase.Say("audit.users_vessel_renamed", "name", name, "from", plan.From, "to", plan.To)); err != nil {
			return err
		}
	}
	return nil
}

func (b *Batch) renameTargetsSite(plan Renaming) error {
	f, err := findFishery(b.t, b.fishery.Code)
	if err != nil {
		return err
	}
	for i, target := range f.Targets {
		name, err := b.registered(logbook.Sites, target.Site)
		if err != nil {
			return err
		}
		if name == plan.To {
			f.Targets[i].Site = name
		}
	}
	_, err = applyFishery(b.t, f, b.change)
	return err
}
