package web

import (
	"cmp"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/entry"
)

const recordsAPage = 50

// listPage is one page of the records of a kind, the newest first.
type listPage struct {
	entry.Wording
	Filters        *form
	Seasons, Shows []formOption
	// Names holds the fields that the list can be filtered by, each with the names to suggest.
	Names []nameFilter
	// Filtered says that some filter is set.
	Filtered bool
	// Listed and Totalled are the columns: the parent's, and then the sums of the lines.
	Listed, Totalled []logbook.Field
	Rows             []listRow
	Pager            pager
	// Kinds are the tabs, and Frames leads to the cards sold or the strata.
	Kinds  []link
	Frames *notice
}

type nameFilter struct {
	Field formField
	Names []string
}

type listRow struct {
	*logbook.Version
	URL    string
	Totals []logbook.ProductTotal
	// FlagCodes holds each of the record's flags once.
	FlagCodes []string
}

var filterNames = []string{"q", "season", "from", "to", "vessel", "site", "show"}

func showRecords(r *request) error {
	page := &listPage{Wording: r.wording(), Filters: r.newForm(nil), Listed: logbook.Hinted(r.route.kind.Parent, logbook.Listed)}
	for _, name := range filterNames {
		if page.Filters.Values.Set(name, r.QueryParam(name)); page.Filters.Get(name) == "" {
			page.Filters.Values.Del(name)
		}
	}
	page.Kinds = r.kindLinks(false)
	page.Filtered = len(page.Filters.Values) > 0
	filter, err := r.readable(r.listFilter(page.Filters))
	if err != nil {
		return err
	}
	if err := r.offerFilters(page); err != nil {
		return err
	}
	if len(page.Filters.Errors) > 0 {
		return r.renderStatus(http.StatusUnprocessableEntity, "record_list", page)
	}
	if err := r.fillList(page, filter); err != nil {
		return err
	}
	if page.Frames, err = r.framesNotice(page); err != nil {
		return err
	}
	return r.render("record_list", page)
}

// HasProducts reports whether the kind's totals are kept apart by product.
func (page *listPage) HasProducts() bool {
	return len(logbook.Hinted(page.Kind.Lines, logbook.Product)) > 0
}

// listFilter reads the filters, putting what is wrong with them on their form.
func (r *request) listFilter(f *form) store.Filter {
	filter := store.Filter{Kind: r.route.kind, Vessel: f.Get("vessel"), Site: f.Get("site"), Search: f.Get("q"), NewestFirst: true}
	date := func(name string) logbook.Date {
		day, ok := logbook.ParseDate(f.Get(name))
		if !ok && f.Get(name) != "" {
			f.Errors[name] = r.words.Say(phrase.Say("field.not_a_date", "value", f.Get(name)))
		}
		return day
	}
	if filter.From, filter.To = date("from"), date("to"); !filter.To.IsZero() && filter.To < filter.From {
		f.Errors["to"] = r.words.T("list.backwards")
	}
	if season, err := r.fishery.ParseSeason(f.Get("season")); err == nil {
		filter.InSeason(r.fishery, season)
		f.Values.Set("season", strconv.Itoa(season.Year))
	} else if f.Get("season") != "" {
		_, f.Errors["season"] = r.words.Error(err)
	}
	switch f.Get("show") {
	case "flagged":
		filter.Flagged = true
	case "excluded":
		filter.States = []logbook.State{logbook.Excluded}
	case "withdrawn":
		filter.States = []logbook.State{logbook.Withdrawn}
	case "all":
		filter.States = logbook.States()
	}
	return filter
}

// offerFilters fills in what the filters may be chosen from.
func (r *request) offerFilters(page *listPage) error {
	page.Shows = []formOption{
		{Label: r.words.T("list.show.counted")}, {Value: "flagged", Label: r.words.T("list.show.flagged")},
		{Value: "excluded", Label: r.words.T("list.show.excluded")}, {Value: "withdrawn", Label: r.words.T("list.show.withdrawn")},
		{Value: "all", Label: r.words.T("list.show.all")},
	}
	for _, c := range []logbook.Column{logbook.ColVessel, logbook.ColSite} {
		if fd, has := page.Kind.Field(c); has && (c != logbook.ColVessel || r.user.Vessel == "") {
			names, err := r.knownNames(fd)
			if err != nil {
				return err
			}
			page.Names = append(page.Names, nameFilter{page.Filters.Field(string(c), "column."+string(c)), names})
		}
	}
	earliest, _, err := r.store.DateRange(r.ctx, r.fishery, store.Filter{Kind: page.Kind, States: logbook.States()})
	var seasons []logbook.Season
	today := r.fishery.Today()
	for year := r.fishery.SeasonAt(cmp.Or(earliest, today)).Year; year <= r.fishery.SeasonAt(today).Year; year++ {
		seasons = append(seasons, r.fishery.Season(year))
	}
	if chosen, err := r.fishery.ParseSeason(page.Filters.Get("season")); err == nil {
		seasons = append(seasons, chosen)
	}
	page.Seasons = append([]formOption{{Label: r.words.T("list.any_season")}}, seasonChoices(seasons)...)
	return err
}

// A list counts no further than these, so that it takes no longer as the seasons go by.
const (
	mostCounted         = 5000
	mostCountedBySearch = 100
)

func (r *request) countList(page *listPage, filter store.Filter) error {
	most := mostCounted
	if filter.Search != "" {
		most = mostCountedBySearch
	}
	filter.Limit = most + 1
	count, err := r.store.CountRecords(r.ctx, r.fishery, filter)
	if page.Pager.Summary = page.T("list.count", "count", float64(min(count, most))); count > most {
		page.Pager.Summary = r.words.T("list.more_than", "counted", page.Pager.Summary)
	}
	return err
}

func (r *request) fillList(page *listPage, filter store.Filter) error {
	if err := r.countList(page, filter); err != nil {
		return err
	}
	if after, ok := logbook.ParseDate(r.QueryParam("after_date")); ok {
		filter.After, page.Pager.First = store.Position{Date: after, ID: r.QueryParam("after_id")}, r.listURL(page.Filters.Values)
	}
	filter.Limit = recordsAPage + 1
	records, err := r.store.Records(r.ctx, r.fishery, filter)
	if len(records) > recordsAPage {
		records = records[:recordsAPage]
		last, next := records[recordsAPage-1], maps.Clone(page.Filters.Values)
		next.Set("after_date", last.Date().String())
		next.Set("after_id", last.ID)
		page.Pager.Next = r.listURL(next)
	}
	for _, v := range records {
		page.Rows = append(page.Rows, r.listRow(v))
	}
	page.Totalled = slices.DeleteFunc(logbook.Hinted(page.Kind.Lines, logbook.Totalled), func(fd logbook.Field) bool {
		given := func(total logbook.ProductTotal) bool { return total.Sum(fd.Column).Given > 0 }
		return !fd.Usual(r.fishery) && !slices.ContainsFunc(page.Rows, func(row listRow) bool { return slices.ContainsFunc(row.Totals, given) })
	})
	return err
}

func (r *request) listRow(v *logbook.Version) listRow {
	row := listRow{Version: v, URL: r.recordURL(&v.Record), Totals: v.Totals(r.fishery)}
	if len(row.Totals) == 0 {
		row.Totals = []logbook.ProductTotal{{}} // a record with no lines still takes a row
	}
	for _, flag := range v.Flags {
		if !slices.Contains(row.FlagCodes, flag.Code) {
			row.FlagCodes = append(row.FlagCodes, flag.Code)
		}
	}
	return row
}

func (r *request) listURL(query url.Values) string {
	return (&url.URL{RawQuery: query.Encode(), Opaque: r.url(r.route.kind.Name)}).String()
}
