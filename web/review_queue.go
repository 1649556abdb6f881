package web

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// queuePage is one page of the records of every kind that are in one state of review.
type queuePage struct {
	State                 logbook.State
	Tabs                  []link
	Filters, Form         *form
	Filtered              bool
	Kinds, Flags, Seasons []formOption
	Items                 []reviewItem
	Pager                 pager
	// URL is the page's own address, and Actions the states that its records may be put in.
	URL     string
	Actions []logbook.State
}

// reviewItem is a record as the queue, and the list of those returned, show it.
type reviewItem struct {
	store.Reviewed
	entry.Wording
	// Choice names this version in a form.
	Choice, URL    string
	Chosen, Locked bool
	FirstFlags     []logbook.Flag
	MoreFlags      int
}

var queueParameters = []string{"tab", "kind", "flag", "season", "page"}

func (r *request) reviewItem(v store.Reviewed) reviewItem {
	const mostFlags = 3
	shown := min(len(v.Flags), mostFlags)
	return reviewItem{
		Reviewed: v, Wording: r.wording().For(v.Kind), Choice: fmt.Sprintf("%s/%d/%s", v.Kind.Name, v.Number, v.ID),
		URL: r.recordURL(&v.Record), FirstFlags: v.Flags[:shown], MoreFlags: len(v.Flags) - shown,
	}
}

// returnedToMe returns the records that wait for the user to correct them.
func (r *request) returnedToMe() ([]reviewItem, error) {
	if r.fishery == nil || !r.user.Can(logbook.CorrectRecords) {
		return nil, nil
	}
	returned, err := r.store.ReturnedTo(r.ctx, r.fishery, r.user.Name)
	var items []reviewItem
	for _, v := range returned {
		if r.user.CheckCorrect(v.Version) == nil {
			items = append(items, r.reviewItem(v))
		}
	}
	return items, err
}

// askedQueue reads the query string.
func (r *request) askedQueue() (q store.Queue, err error) {
	q = store.Queue{State: cmp.Or(logbook.State(r.QueryParam("tab")), logbook.Active), Flag: r.QueryParam("flag"), Limit: recordsAPage}
	if !slices.Contains(logbook.Verdicts(), q.State) {
		return q, phrase.Refuse(logbook.CodeInvalid, "review.bad_state")
	}
	if q.Flag != "" && !slices.Contains(logbook.FlagCodes(), q.Flag) {
		return q, logbook.Problems{{Field: "flag", Text: phrase.Say("field.not_a_choice", "value", q.Flag, "choices", logbook.FlagCodes())}}
	}
	if page, err := strconv.ParseInt(r.QueryParam("page"), 10, 24); err == nil {
		q.Offset = max(0, int(page)-1) * recordsAPage
	}
	if name := r.QueryParam("season"); name != "" {
		season, err := r.fishery.ParseSeason(name)
		if err != nil {
			return q, err
		}
		q.From, q.To = r.fishery.YearOf(season)
	}
	if name := r.QueryParam("kind"); name != "" {
		q.Kind, err = logbook.FindKind(name)
	}
	return q, err
}

func showQueue(r *request) error {
	page, err := r.queuePage(r.newForm(nil))
	if err != nil {
		return err
	}
	return r.render("review", page)
}

func (r *request) queuePage(sent *form) (*queuePage, error) {
	q, err := r.askedQueue()
	if err != nil {
		return nil, err
	}
	page := &queuePage{State: q.State, Filters: r.newForm(nil), Form: sent, URL: r.Request().URL.RequestURI()}
	for _, name := range []string{"kind", "flag", "season"} {
		if value := r.QueryParam(name); value != "" {
			page.Filters.Values.Set(name, value)
			page.Filtered = true
		}
	}
	page.Actions = slices.DeleteFunc([]logbook.State{logbook.Confirmed, logbook.Returned, logbook.Excluded, logbook.Active}, func(s logbook.State) bool { return s == q.State })
	if err := r.offerQueueFilters(page); err != nil {
		return nil, err
	}
	return page, r.fillQueue(page, q)
}

func (r *request) queueURL(filters url.Values, state logbook.State, page int) string {
	query := maps.Clone(filters)
	query.Set("tab", string(state))
	query.Set("page", strconv.Itoa(page))
	return r.url("review") + "?" + query.Encode()
}

func (r *request) offerQueueFilters(page *queuePage) error {
	for _, state := range []logbook.State{logbook.Active, logbook.Returned, logbook.Confirmed, logbook.Excluded} {
		page.Tabs = append(page.Tabs, link{Label: r.words.T("review.tab." + string(state)), URL: r.queueURL(page.Filters.Values, state, 1), Current: state == page.State})
	}
	unset := []formOption{{Label: r.words.T("review.any")}}
	page.Kinds, page.Flags = unset, slices.Concat(unset, optionsOf(r.words, "flag.name.", logbook.FlagCodes()...))
	for _, kind := range logbook.Kinds() {
		page.Kinds = append(page.Kinds, formOption{Value: kind.Name, Label: r.words.T("kind." + kind.Name)})
	}
	_, seasons, err := r.seasonsWithRecords()
	if chosen, err := r.fishery.ParseSeason(page.Filters.Get("season")); err == nil {
		seasons = append(seasons, chosen)
	}
	page.Seasons = slices.Concat(unset, seasonChoices(seasons))
	return err
}

func (r *request) fillQueue(page *queuePage, q store.Queue) error {
	q.CountTo = q.Offset + mostCounted + 1
	total, err := r.store.CountQueue(r.ctx, r.fishery, q)
	if err != nil {
		return err
	}
	q.Offset = min(q.Offset, max(0, total-1)/q.Limit*q.Limit) // the last page may just have been emptied
	records, err := r.store.Queue(r.ctx, r.fishery, q)
	if err != nil {
		return err
	}
	locks, err := r.store.Locks(r.ctx, r.fishery)
	for _, v := range records {
		item := r.reviewItem(v)
		item.Chosen, item.Locked = slices.Contains(page.Form.Values["record"], item.Choice), locks.InForce().Check(&v.Record) != nil
		page.Items = append(page.Items, item)
	}
	last, number := q.Offset+len(records), q.Offset/q.Limit+1
	page.Pager.Summary = r.words.T("review.count", "first", float64(q.Offset+1), "last", float64(last), "total", float64(total))
	if total == q.CountTo {
		page.Pager.Summary = r.words.T("review.count_more", "first", float64(q.Offset+1), "last", float64(last), "total", float64(total-1))
	}
	if number > 1 {
		page.Pager.Previous = r.queueURL(page.Filters.Values, q.State, number-1)
	}
	if last < total {
		page.Pager.Next = r.queueURL(page.Filters.Values, q.State, number+1)
	}
	return err
}

func saveQueue(r *request) error {
	sent := r.postedForm()
	state := logbook.State(sent.Get("state"))
	chosen, refusal := chosenRecords(sent.Values["record"])
	if refusal == nil {
		_, refusal = r.review(chosen, state, sent.Get("reason"))
	}
	if refusal == nil {
		r.flash("review.done."+string(state), "count", len(chosen))
		return r.redirect(r.url("review") + "?" + r.QueryParams().Encode())
	}
	page, err := r.queuePage(sent)
	if err != nil {
		return err
	}
	return r.renderRefused("review", page, sent, refusal)
}

func chosenRecords(choices []string) (chosen []store.Seen, err error) {
	for _, choice := range choices {
		name, rest, _ := strings.Cut(choice, "/")
		version, id, _ := strings.Cut(rest, "/")
		seen := store.Seen{ID: id}
		seen.Version, _ = strconv.Atoi(version) // anything else is no version, and so stale
		if seen.Kind, err = logbook.FindKind(name); err != nil {
			return nil, err
		}
		chosen = append(chosen, seen)
	}
	return chosen, nil
}

// review is [store.Store.Review] as the user, with a refusal that names the record at fault.
func (r *request) review(chosen []store.Seen, state logbook.State, reason string) ([]*logbook.Version, error) {
	if len(chosen) == 0 {
		return nil, phrase.Refuse(logbook.CodeInvalid, "review.none_chosen")
	}
	stored, err := r.store.Review(r.ctx, r.fishery, chosen, state, r.change(reason))
	stopped, byOne := errors.AsType[*store.ReviewError](err)
	refusal, refused := errors.AsType[*phrase.Refusal](err)
	if !byOne || !refused {
		return stored, err
	}
	name := stopped.Seen.ID
	if v, err := r.record(stopped.Seen.Kind, name); err == nil && !r.isAPI() {
		name = r.wording().Title(v.Record)
	}
	return nil, phrase.Refuse(refusal.Code, "review.stopped", "record", name, "why", refusal.Text)
}
