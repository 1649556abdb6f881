package store

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"github.com/catchbook/catchbook/logbook"
)

// Filter picks the latest versions of records of one kind. A field left zero picks any.
type Filter struct {
	Kind     *logbook.Kind
	From, To logbook.Date
	// Vessel and Site may be in any spelling that the register knows.
	Vessel, Site string
	Author       string
	// States picks records in any of these states. With none, it picks those that count.
	States  []logbook.State
	Flagged bool
	// Search picks records with this text in their id or in any value, ignoring ASCII case.
	Search string

	// Records come in order of date and id, or the reverse if NewestFirst is set.
	NewestFirst bool
	// After continues from the last record of the page before.
	After Position
	Limit int

	// anyState picks the records that do not count too, if States is empty.
	anyState bool
	// opens and eve are the first and last days that go with a season, if [Filter.InSeason] has set one.
	opens, eve logbook.Date
}

// InSeason narrows the filter to a season and the closed days after it, so that every record is in some season.
// A record dated by its month alone goes with the season of the month's last day, as it does in an analysis.
func (filter *Filter) InSeason(f *logbook.Fishery, season logbook.Season) {
	filter.opens, filter.eve = f.YearOf(season)
}

// sharesMonths reports whether a season is set whose first and last months may hold records of its neighbours.
func (filter Filter) sharesMonths() bool {
	date, _ := filter.Kind.Field(logbook.ColDate)
	return date.MonthAlone && !filter.opens.IsZero()
}

// lastDay is the SQL form of [logbook.Record.LastDay], for a kind that may be dated by a month.
const lastDay = `iif(date LIKE '%-01' AND length(records.parent ->> 'date') = length('2006-11'), date(date, '+1 month', '-1 day'), date)`

// Position is a record's place in the order of a list.
type Position struct {
	Date logbook.Date
	ID   string
}

// countedStates is the SQL form of [logbook.State.Counts].
const (
	countedStates   = `state NOT IN ` + uncountedStates
	uncountedStates = `('excluded', 'withdrawn')`
)

func (filter Filter) where(f *logbook.Fishery) (string, []any) {
	conditions := []string{`current`, ofFishery, `kind = ?`}
	args := []any{f.Code, filter.Kind.Name}
	add := func(wanted bool, condition string, values ...any) {
		if wanted {
			conditions, args = append(conditions, condition), append(args, values...)
		}
	}
	const registered = `(SELECT name FROM names WHERE ` + ofFishery + ` AND register = ? AND key = ?)`
	from, to := filter.dates()
	oneDay := !from.IsZero() && from == to
	add(oneDay, `date = ?`, from.String())
	add(!oneDay && !from.IsZero(), `date >= ?`, from.String())
	add(!oneDay && !to.IsZero(), `date <= ?`, to.String())
	add(filter.sharesMonths(), lastDay+` BETWEEN ? AND ?`, filter.opens.String(), filter.eve.String())
	add(filter.Vessel != "", `vessel = `+registered, f.Code, logbook.Vessels, logbook.NameKey(filter.Vessel))
	add(filter.Site != "", `site = `+registered, f.Code, logbook.Sites, logbook.NameKey(filter.Site))
	add(filter.Author != "", `author = ?`, filter.Author)
	add(filter.Flagged, `flags IS NOT NULL`)
	add(filter.setAside(), inReview)
	add(len(filter.States) == 0 && !filter.anyState, countedStates)
	states := make([]any, len(filter.States))
	for i, state := range filter.States {
		states[i] = state
	}
	add(len(states) > 0, `state IN (?`+strings.Repeat(`, ?`, max(0, len(states)-1))+`)`, states...)
	// The first test is the quicker, but also finds the text in a key.
	pattern := "%" + filter.Search + "%"
	add(filter.Search != "" && standsInJSON(filter.Search), `(id LIKE ? OR parent LIKE ? OR lines LIKE ?)`, pattern, pattern, pattern)
	add(filter.Search != "", `EXISTS (SELECT 1 FROM json_tree('[' || json_quote(records.id) || ',' || records.parent || ',' || lines || ']') AS node
		WHERE instr(lower(node.atom), lower(?)))`, filter.Search)
	beyond := `(date, id) > (?, ?)`
	if filter.NewestFirst {
		beyond = `(date, id) < (?, ?)`
	}
	add(filter.After != Position{}, beyond, filter.After.Date.String(), filter.After.ID)
	return `WHERE ` + strings.Join(conditions, ` AND `), args
}

// inReview is the condition of the index records_in_review. A query must repeat it to use that index.
const inReview = `(flags IS NOT NULL OR state <> 'active')`

// setAside reports whether the filter picks only records that somebody has reviewed.
func (filter Filter) setAside() bool {
	return len(filter.States) > 0 && !slices.Contains(filter.States, logbook.Active)
}

// indexed names the index that is likely to hold the fewest other records. SQLite has no statistics to choose by.
func (filter Filter) indexed() string {
	switch {
	case filter.Vessel != "":
		return `INDEXED BY records_by_vessel `
	case filter.setAside():
		return `INDEXED BY records_in_review `
	case filter.Flagged:
		return `INDEXED BY records_flagged `
	case filter.Site != "" && filter.Author != "":
		return `INDEXED BY records_by_author_site `
	case filter.Site != "":
		return `INDEXED BY records_by_site `
	case filter.Author != "":
		return `INDEXED BY records_by_author `
	}
	return `INDEXED BY records_by_date `
}

// dates returns the first and last days that records may be filed under; zero for no bound.
func (filter Filter) dates() (from, to logbook.Date) {
	opens := filter.opens
	if filter.sharesMonths() {
		year, month, _ := opens.Civil()
		opens = logbook.NewDate(year, month, 1)
	}
	from, to = filter.Kind.FiledFrom(max(filter.From, opens)), sooner(filter.To, filter.eve)
	if filter.NewestFirst {
		return from, sooner(to, filter.After.Date)
	}
	return max(from, filter.After.Date), to
}

// sooner returns the earlier of two bounds, of which zero is none.
func sooner(a, b logbook.Date) logbook.Date { return min(cmp.Or(a, b), cmp.Or(b, a)) }

func (filter Filter) order() string {
	if filter.NewestFirst {
		return ` ORDER BY date DESC, id DESC`
	}
	return ` ORDER BY date, id`
}

// list returns all of the filter's query that follows "FROM records".
func (filter Filter) list(f *logbook.Fishery) (string, []any) {
	where, args := filter.where(f)
	if where = filter.indexed() + where + filter.order(); filter.Limit > 0 {
		return where + ` LIMIT ?`, append(args, filter.Limit)
	}
	return where, args
}

// standsInJSON reports whether a text is written unchanged in a record's JSON, and is a cheap pattern for LIKE.
func standsInJSON(text string) bool {
	return len(text) <= logbook.LongestText && !strings.Contains(text, "%") && len(gjson.AppendJSONString(nil, text)) == len(text)+len(`""`)
}
