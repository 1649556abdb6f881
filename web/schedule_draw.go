package web

import (
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/schedule"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/web/internal/numeral"
)

type schedulesPage struct {
	Table document.Table
	Form  *form
}

func showSchedules(r *request) error {
	all, err := r.analyst.Schedules(r.ctx, r.fishery, 0, 0)
	if err != nil {
		return err
	}
	return r.render("schedules", schedulesPage{reports.SchedulesTable(r.words, all), r.newForm(nextPlan(r.fishery, all, r.notation()))})
}

// nextPlan offers the latest schedule's sites and hours, for the month after the last that is planned.
func nextPlan(f *logbook.Fishery, all []*schedule.Progress, n numeral.Notation) url.Values {
	first, values := f.Today().Add(1), url.Values{}
	for _, s := range all {
		if s.Until() >= s.Plan.First {
			first = max(first, s.Until().Add(1))
		}
	}
	if season := f.SeasonAt(first); first > season.Closes {
		first = f.Season(season.Year + 1).Opens
	}
	year, month, _ := first.Add(14).Civil()
	values.Set("first", first.String())
	values.Set("last", min(logbook.NewDate(year, month+1, 0), f.SeasonAt(first).Closes).String())
	if len(all) > 0 {
		var sites, times []string
		for _, site := range all[0].Plan.Sites {
			sites = append(sites, site.Name+" = "+n.Write(numeral.Measure, assessment.FormatNumber(site.Priority)))
		}
		for _, span := range all[0].Plan.Times {
			times = append(times, span.String())
		}
		values.Set("sites", strings.Join(sites, "\n"))
		values.Set("times", strings.Join(times, ", "))
	}
	return values
}

// plainPriorities splits the sites into lines. A priority with two readings is dropped, so that the plan's check asks for it.
func (r *request) plainPriorities(typed string) []string {
	lines := strings.Split(typed, "\n")
	for i, line := range lines {
		if cut := strings.LastIndexByte(line, '=') + 1; cut > 0 {
			plain, unclear := r.notation().Read(numeral.Measure, line[cut:])
			if lines[i] = line[:cut]; unclear.IsZero() {
				lines[i] += plain
			}
		}
	}
	return lines
}

func drawSchedule(r *request) error {
	typed := r.postedForm()
	plan, problems := schedule.Parse(r.fishery, schedule.Typed{
		First: typed.Get("first"), Last: typed.Get("last"), Sites: r.plainPriorities(typed.Get("sites")), Times: typed.Get("times"),
		WeekdayShifts: typed.Get("weekday_shifts"), WeekendShifts: typed.Get("weekend_shifts"), Holidays: typed.Get("holidays"), Seed: typed.Get("seed"),
	})
	refusal := problems.Err()
	if refusal == nil {
		var drawn *schedule.Schedule
		if drawn, refusal = r.store.DrawSchedule(r.ctx, r.fishery, plan, r.change("")); refusal == nil {
			return r.redirect(r.scheduleURL(drawn.ID))
		}
	}
	all, err := r.analyst.Schedules(r.ctx, r.fishery, 0, 0)
	if err != nil {
		return err
	}
	return r.renderRefused("schedules", schedulesPage{reports.SchedulesTable(r.words, all), typed}, typed, refusal)
}

func withdrawSchedule(r *request) error {
	typed := r.postedForm()
	s, refusal := r.analyst.WithdrawSchedule(r.ctx, r.fishery, r.param("schedule"), typed.Get("extent") == "whole", r.change(typed.Get("reason")))
	if refusal == nil {
		return r.redirect(r.scheduleURL(s.ID))
	}
	page, err := r.schedulePage(typed)
	if err != nil {
		return err
	}
	return r.renderRefused("schedule", page, typed, refusal)
}

func drawScheduleJSON(r *request) error {
	plan := schedule.Plan{Seed: schedule.NewSeed()}
	if err := r.readJSON(&plan); err != nil {
		return err
	}
	drawn, err := r.store.DrawSchedule(r.ctx, r.fishery, plan, r.change(""))
	if err != nil {
		return err
	}
	s, err := r.analyst.Schedule(r.ctx, r.fishery, strconv.FormatInt(drawn.ID, 10))
	if err != nil {
		return err
	}
	return r.JSON(http.StatusCreated, s)
}

func withdrawScheduleJSON(r *request) error {
	var sent struct {
		Reason string
		Whole  bool
	}
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	s, err := r.analyst.WithdrawSchedule(r.ctx, r.fishery, r.param("schedule"), sent.Whole, r.change(sent.Reason))
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, s)
}
