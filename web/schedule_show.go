package web

import (
	"cmp"
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/entry"
)

func scheduleRoutes() []route {
	const page, call = "/f/:code/sampling/schedules", apiRoot + "/fisheries/:code/schedules"
	see, set := logbook.SeeSampling, logbook.SetRules
	return []route{
		{method: http.MethodGet, path: page, needs: see, handle: showSchedules},
		{method: http.MethodPost, path: page, needs: set, handle: drawSchedule},
		{method: http.MethodGet, path: page + "/:schedule", needs: see, handle: showSchedule},
		{method: http.MethodGet, path: page + "/:schedule/pdf", needs: see, handle: downloadSchedule},
		{method: http.MethodPost, path: page + "/:schedule", needs: set, handle: withdrawSchedule},
		{method: http.MethodGet, path: call, needs: see, handle: listSchedulesJSON, api: apiDoc{summary: "cli.schedule.list", gives: "Schedules"}},
		{method: http.MethodPost, path: call, needs: set, handle: drawScheduleJSON, api: apiDoc{summary: "cli.schedule.draw", gives: "Schedule", creates: true, takes: "Plan"}},
		{method: http.MethodGet, path: call + "/:schedule", needs: see, handle: getScheduleJSON, api: apiDoc{summary: "cli.schedule.show", gives: "Schedule"}},
		{method: http.MethodPut, path: call + "/:schedule/withdrawal", needs: set, handle: withdrawScheduleJSON,
			api: apiDoc{summary: "cli.schedule.withdraw", gives: "Schedule", takes: "Withdrawal"}},
	}
}

func (r *request) scheduleURL(id int64) string {
	return r.url("sampling", "schedules", strconv.FormatInt(id, 10))
}

// plannedView is a shift that was drawn.
type plannedView struct {
	schedule.Outcome
	Day, Chance, Adjusted string
	Tone                  tone
	// FormURL starts its record, and RecordURL shows it; either may be empty.
	FormURL, RecordURL string
}

var plannedTones = map[schedule.State]tone{schedule.Worked: toneGood, schedule.Due: toneCaution, schedule.Missed: toneDanger}

func (r *request) plannedViews(s *schedule.Progress) []plannedView {
	views := make([]plannedView, len(s.Shifts))
	for i, o := range s.Shifts {
		views[i] = plannedView{
			Outcome: o, Day: reports.DayName(r.words, o.Date), Tone: plannedTones[o.State],
			Chance: reports.Probability(r.words, o.Probability), Adjusted: reports.Probability(r.words, o.Adjusted),
		}
		if (o.State == schedule.Due || o.State == schedule.Missed) && r.user.CanUse(logbook.Shifts) {
			query := url.Values{"schedule": {strconv.FormatInt(s.ID, 10)}, "planned": {strconv.Itoa(i + 1)}}
			views[i].FormURL = r.url(logbook.Shifts.Name, "new") + "?" + query.Encode()
		}
	}
	return views
}

func (r *request) shiftsToWork() (views []plannedView, err error) {
	first, last := r.fishery.Today().Add(-7), r.fishery.Today().Add(7)
	all, err := r.analyst.Schedules(r.ctx, r.fishery, first, last)
	for _, s := range all {
		views = append(views, r.plannedViews(s)...)
	}
	slices.SortStableFunc(views, func(a, b plannedView) int { return cmp.Or(a.Date.Sub(b.Date), cmp.Compare(a.Start, b.Start)) })
	return slices.DeleteFunc(views, func(v plannedView) bool {
		return v.Date < first || v.Date > last || v.State == schedule.Worked || v.State == schedule.Cancelled
	}), err
}

// startAsPlanned fills a shift's form from the schedule that it was opened from.
func (r *request) startAsPlanned(form *entry.Form) error {
	id := r.QueryParam("schedule")
	if id == "" || form.Kind != logbook.Shifts {
		return nil
	}
	s, err := r.analyst.Schedule(r.ctx, r.fishery, id)
	if err != nil {
		return err
	}
	number, _ := strconv.Atoi(r.QueryParam("planned"))
	if number < 1 || number > len(s.Shifts) {
		return notFound()
	}
	for _, cell := range s.Shifts[number-1].Parent() {
		form.Set(cell.Column, cell.Text)
	}
	form.StartAt(logbook.ColParties)
	return nil
}

type schedulePage struct {
	*schedule.Progress
	Number, URL      string
	Standing, Design template.HTML
	Planned          []plannedView
	Extra            []link
	Form             *form
	Extents          []formOption
}

func (r *request) askedSchedule() (*schedule.Progress, error) {
	return r.analyst.Schedule(r.ctx, r.fishery, r.param("schedule"))
}

func showSchedule(r *request) error {
	page, err := r.schedulePage(r.newForm(url.Values{"extent": {"rest"}}))
	if err != nil {
		return err
	}
	return r.render("schedule", page)
}

func (r *request) schedulePage(withdrawal *form) (*schedulePage, error) {
	s, err := r.askedSchedule()
	if err != nil {
		return nil, err
	}
	page := &schedulePage{
		Progress: s, Number: strconv.FormatInt(s.ID, 10), URL: r.scheduleURL(s.ID), Planned: r.plannedViews(s),
		Form: withdrawal, Extents: optionsOf(r.words, "schedule.withdraw.", "rest", "whole"),
	}
	for i, o := range page.Planned {
		if o.Record != "" {
			page.Planned[i].RecordURL = r.recordLink(logbook.Shifts, o.Record).URL
		}
	}
	for _, id := range s.Unplanned {
		if l := r.recordLink(logbook.Shifts, id); l.URL != "" {
			page.Extra = append(page.Extra, l)
		}
	}
	if page.Standing, err = reports.HTML(r.words, reports.ScheduleStanding(r.words, r.fishery, s)...); err != nil {
		return nil, err
	}
	page.Design, err = reports.HTML(r.words, reports.ScheduleDesign(r.words, r.fishery, s)...)
	return page, err
}

func downloadSchedule(r *request) error {
	s, err := r.askedSchedule()
	if err != nil {
		return err
	}
	return r.downloadDocument(r.fishery.Code+"-schedule-"+strconv.FormatInt(s.ID, 10)+".pdf", reports.ScheduleDocument(r.words, r.fishery, s))
}

func listSchedulesJSON(r *request) error {
	all, err := r.analyst.Schedules(r.ctx, r.fishery, 0, 0)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, schedulesJSON{all})
}

func getScheduleJSON(r *request) error {
	s, err := r.askedSchedule()
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, s)
}
