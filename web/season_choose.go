package web

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
)

// when reads the season and the date that the address names.
func (r *request) when() (logbook.Season, logbook.Date, error) {
	return analysis.ParseWhen(r.fishery, r.QueryParam("season"), r.QueryParam("as_of"))
}

// whenQuery is the inverse of [request.when].
func whenQuery(year int, asOf logbook.Date) string {
	query := url.Values{"season": {strconv.Itoa(year)}}
	if !asOf.IsZero() {
		query.Set("as_of", asOf.String())
	}
	return "?" + query.Encode()
}

// seasonsWithRecords returns the next season to open, and those from the present one back to the earliest with a record of any kind.
func (r *request) seasonsWithRecords() (next logbook.Season, opened []logbook.Season, err error) {
	holdings, err := r.analyst.Holdings(r.ctx, r.fishery)
	if err != nil {
		return next, nil, err
	}
	seasons := holdings.Seasons()
	return seasons[0], seasons[1:], nil
}

// latestFirst returns each of the seasons once.
func latestFirst(seasons []logbook.Season, more ...logbook.Season) []logbook.Season {
	all := slices.Concat(seasons, more)
	slices.SortFunc(all, func(a, b logbook.Season) int { return b.Year - a.Year })
	return slices.CompactFunc(all, func(a, b logbook.Season) bool { return a.Year == b.Year })
}

// seasonChoices offers seasons in a select. The one that the page shows must be among them, or the select would name another.
func seasonChoices(seasons []logbook.Season, more ...logbook.Season) (options []formOption) {
	for _, s := range latestFirst(seasons, more...) {
		options = append(options, formOption{Value: strconv.Itoa(s.Year), Label: s.Name()})
	}
	return options
}

// seasonChooser returns the form of a page's choice of season.
func (r *request) seasonChooser(shown int) *form {
	return r.newForm(url.Values{"season": {strconv.Itoa(shown)}})
}
