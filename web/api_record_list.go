package web

import (
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/recordjson"
	"github.com/catchbook/catchbook/logbook/store"
)

var listParameters = []string{"season", "from", "to", "vessel", "site", "author", "state", "flagged", "search", "order", "limit", "cursor"}

const (
	defaultAPIPage = 100
	largestAPIPage = 1000
)

func listRecordsJSON(r *request) error {
	filter, err := r.apiFilter()
	if err != nil {
		return err
	}
	if filter, err = r.readable(filter); err != nil {
		return err
	}
	size := filter.Limit
	filter.Limit++ // one more shows whether there is another page
	found, err := r.store.Records(r.ctx, r.fishery, filter)
	if err != nil {
		return err
	}
	page := struct {
		Records []json.RawMessage `json:"records"`
		Next    string            `json:"next,omitempty"`
	}{Records: make([]json.RawMessage, min(size, len(found)))}
	for i := range page.Records {
		if page.Records[i], err = recordjson.Encode(r.fishery, found[i], r.words.Say); err != nil {
			return err
		}
	}
	if len(found) > size {
		last := found[size-1]
		page.Next = base64.RawURLEncoding.EncodeToString([]byte(last.Date().String() + " " + last.ID))
	}
	return r.JSON(http.StatusOK, page)
}

// apiFilter reads the query. A parameter that it does not know is refused, since ignoring one would give the wrong records.
func (r *request) apiFilter() (store.Filter, error) {
	q := listQuery{fishery: r.fishery, Filter: store.Filter{Kind: r.route.kind, Limit: defaultAPIPage}}
	var problems logbook.Problems
	values := r.QueryParams()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		var why phrase.Phrase
		if value := strings.TrimSpace(values.Get(name)); len(values[name]) > 1 {
			why = phrase.Say("field.given_twice")
		} else if value != "" {
			why = q.set(name, value)
		}
		if !why.IsZero() {
			problems = append(problems, logbook.Problem{Field: name, Text: why})
		}
	}
	return q.Filter, problems.Err()
}

type listQuery struct {
	store.Filter
	fishery *logbook.Fishery
}

// set applies one parameter, or says what is wrong with it.
func (q *listQuery) set(name, value string) (why phrase.Phrase) {
	oneOf := func(choices ...string) {
		if !slices.Contains(choices, value) {
			why = phrase.Say("field.not_a_choice", "value", value, "choices", choices)
		}
	}
	switch name {
	case "season", "from", "to":
		return q.setDates(name, value)
	case "vessel":
		q.Vessel = value
	case "site":
		q.Site = value
	case "author":
		q.Author = value
	case "search":
		q.Search = value
	case "state":
		oneOf("counted", "excluded", "all")
		q.States = map[string][]logbook.State{"excluded": {logbook.Excluded}, "all": logbook.States()}[value]
	case "flagged":
		oneOf("true")
		q.Flagged = true
	case "order":
		oneOf("oldest", "newest")
		q.NewestFirst = value == "newest"
	case "limit":
		if q.Limit, _ = strconv.Atoi(value); q.Limit < 1 || q.Limit > largestAPIPage {
			return phrase.Say("api.bad_limit", "most", largestAPIPage)
		}
	case "cursor":
		text, err := base64.RawURLEncoding.DecodeString(value)
		date, id, _ := strings.Cut(string(text), " ")
		if q.After.ID = id; err != nil || id == "" || q.After.Date.UnmarshalText([]byte(date)) != nil {
			return phrase.Say("api.bad_cursor")
		}
	default:
		return phrase.Say("field.unknown", "fields", listParameters)
	}
	return why
}

func (q *listQuery) setDates(name, value string) phrase.Phrase {
	switch day, isDate := logbook.ParseDate(value); {
	case name == "season":
		season, err := q.fishery.ParseSeason(value)
		if err != nil {
			return phrase.Say("season.bad_name", "name", value)
		}
		q.InSeason(q.fishery, season)
	case !isDate:
		return phrase.Say("field.not_a_date", "value", value)
	case name == "from":
		q.From = day
	default:
		q.To = day
	}
	return phrase.Phrase{}
}
