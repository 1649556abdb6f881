package logbook

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// The codes of refusals that concern who is asking.
const (
	CodeUnauthorized = "unauthorized" // nobody is signed in
	CodeForbidden    = "forbidden"    // the user may not do this
)

// User is someone who can sign in. A user is disabled, never erased or renamed, since records name their authors.
type User struct {
	Name string `json:"name"`
	Role Role   `json:"role"`
	// Vessel, if set, limits the user to that vessel's records. A fisher must have one.
	Vessel string `json:"vessel,omitempty"`
	// Fisheries, if any, are the codes of the only fisheries that the user may open.
	Fisheries []string `json:"fisheries,omitempty"`
	// Language is the code of the user's language; if empty, the fishery's is used.
	Language string `json:"language,omitempty"`
	Disabled bool   `json:"disabled"`
}

const longestUserName = 64

// Check tidies the user's spelling and returns what is wrong.
func (u *User) Check() Problems {
	var problems Problems
	u.Name, u.Vessel = oneLine(strings.TrimSpace(u.Name)), oneLine(strings.TrimSpace(u.Vessel))
	problems.add("name", checkText(u.Name, longestUserName))
	problems.add("vessel", checkText(u.Vessel, LongestText))
	if strings.Trim(u.Name, ".") == "" { // no URL can name a user called ".."
		problems.add("name", phrase.Say("field.required"))
	}
	switch {
	case !slices.Contains(Roles(), u.Role):
		problems.add("role", notAChoice(u.Role, Roles()))
	case u.Role == Fisher && u.Vessel == "":
		problems.add("vessel", phrase.Say("user.needs_vessel"))
	case u.Role != Fisher && u.Role != Sampler && u.Vessel != "":
		problems.add("vessel", phrase.Say("user.vessel_not_for_role"))
	case u.Role == Admin && len(u.Fisheries) > 0:
		problems.add("fisheries", phrase.Say("user.admin_has_all"))
	}
	return problems
}

// Can reports whether the user has a permission. Nobody, the nil user, has none.
func (u *User) Can(p Permission) bool { return u != nil && !u.Disabled && u.Role.can(p) }

// CanOpen reports whether the user's limits allow the fishery with this code.
func (u *User) CanOpen(code string) bool {
	return u != nil && (len(u.Fisheries) == 0 ||
		slices.ContainsFunc(u.Fisheries, func(own string) bool { return strings.EqualFold(own, code) }))
}

// CanUse reports whether the user has anything to do with a kind of record.
func (u *User) CanUse(kind *Kind) bool {
	_, hasVessel := kind.Field(ColVessel)
	return u.Can(ReadRecords) && (u.Role != Fisher || kind == Logs) && (u.Vessel == "" || hasVessel)
}

// ReadsOnlyOwn reports whether the user reads only the records that they entered.
// A fisher reads their vessel's logs whoever typed them.
func (u *User) ReadsOnlyOwn() bool { return !u.Can(ReadAllRecords) && u.Role != Fisher }

// CheckEnter refuses a record that the user may not enter.
func (u *User) CheckEnter(r *Record) error {
	if !u.Can(EnterRecords) {
		return Forbidden()
	}
	return u.checkVessel(r)
}

// CheckRead refuses a stored record that the user may not read.
func (u *User) CheckRead(v *Version) error {
	if err := u.checkVessel(&v.Record); err != nil {
		return err
	}
	if u.ReadsOnlyOwn() && v.Author != u.Name {
		return phrase.Refuse(CodeForbidden, "access.not_yours")
	}
	return nil
}

// CheckCorrect refuses a stored record that the user may not correct.
func (u *User) CheckCorrect(v *Version) error {
	if !u.Can(CorrectRecords) {
		return Forbidden()
	}
	if !u.Can(ReviewRecords) && v.Author != u.Name {
		return phrase.Refuse(CodeForbidden, "access.not_yours")
	}
	return u.checkVessel(&v.Record)
}

func (u *User) checkVessel(r *Record) error {
	if !u.CanUse(r.Kind) {
		return Forbidden()
	}
	return u.CheckVessel(r.Parent.Text(ColVessel))
}

// CheckVessel refuses a vessel that is outside the user's limit.
func (u *User) CheckVessel(name string) error {
	if u.Vessel != "" && NameKey(name) != NameKey(u.Vessel) {
		return phrase.Refuse(CodeForbidden, "access.other_vessel", "vessel", u.Vessel)
	}
	return nil
}

// Forbidden is the refusal of something that the user's role does not allow.
func Forbidden() error { return phrase.Refuse(CodeForbidden, "access.forbidden") }
