package logbook

import "slices"

// Role is the part that a user plays, which settles what they may do.
type Role string

// The roles.
const (
	Fisher  Role = "fisher"
	Sampler Role = "sampler"
	Manager Role = "manager"
	Viewer  Role = "viewer"
	Admin   Role = "admin"
)

// Roles returns every role.
func Roles() []Role { return []Role{Fisher, Sampler, Manager, Viewer, Admin} }

// Permission is one thing that a role may do.
type Permission string

// The permissions. Those on records are narrowed further by [User.CheckRead] and its siblings.
const (
	KeepAccount    Permission = "keep_account" // one's own password, tokens and sign-ins
	EnterRecords   Permission = "enter_records"
	ReadRecords    Permission = "read_records"    // one's own, or one's vessel's
	CorrectRecords Permission = "correct_records" // one's own
	ImportRecords  Permission = "import_records"
	SeeSampling    Permission = "see_sampling"
	ReadAllRecords Permission = "read_all_records"
	ReviewRecords  Permission = "review_records" // correct, confirm or exclude anyone's
	KeepTables     Permission = "keep_tables"
	RunAssessments Permission = "run_assessments"
	SetRules       Permission = "set_rules" // targets, rules and quotas
	PrintReports   Permission = "print_reports"
	ReadTotals     Permission = "read_totals" // and issued reports
	ManageUsers    Permission = "manage_users"
	ManageSettings Permission = "manage_settings"
	ManageBackups  Permission = "manage_backups"
)

var grants = func() map[Role][]Permission {
	viewer := []Permission{KeepAccount, ReadTotals}
	fisher := []Permission{KeepAccount, EnterRecords, ReadRecords}
	sampler := slices.Concat(fisher, []Permission{CorrectRecords, ImportRecords, SeeSampling})
	manager := slices.Concat(sampler, []Permission{ReadTotals, ReadAllRecords, ReviewRecords, KeepTables, RunAssessments, SetRules, PrintReports})
	admin := slices.Concat(manager, []Permission{ManageUsers, ManageSettings, ManageBackups})
	return map[Role][]Permission{Fisher: fisher, Sampler: sampler, Manager: manager, Viewer: viewer, Admin: admin}
}()

func (r Role) can(p Permission) bool { return slices.Contains(grants[r], p) }
