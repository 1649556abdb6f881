package web

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/web/internal/settings"
)

// seasonRow is one season among the settings.
type seasonRow struct {
	logbook.Season
	URL, Allowance      string
	Own, Locked, Closed bool

	// On the season's own page: its lockings, the records still under review, and the form that locks it.
	Locks    logbook.Locks
	Waiting  int
	LockForm *form
}

func (r *request) seasonRow(season logbook.Season, locks logbook.Locks) seasonRow {
	name := strconv.Itoa(season.Year)
	row := seasonRow{Season: season, URL: r.url("settings", "seasons", name), Closed: season.Closes < r.fishery.Today(), Allowance: r.words.T("setting.no_quota")}
	_, row.Own = r.fishery.Seasons[name]
	_, row.Locked = locks.Of(season.Year)
	if season.Rule != nil {
		row.Allowance = r.words.T("setting.by_rule")
	} else if season.Quota != nil {
		row.Allowance = r.words.T("setting.plain_quota", "quota", r.words.Exact(*season.Quota))
	}
	return row
}

func showSeasons(r *request) error {
	next, seasons, err := r.seasonsWithRecords()
	if err != nil {
		return err
	}
	locks, err := r.store.Locks(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	for _, lock := range locks {
		seasons = append(seasons, r.fishery.Season(lock.Season))
	}
	for name := range r.fishery.Seasons {
		year, _ := strconv.Atoi(name) // the settings have been checked
		seasons = append(seasons, r.fishery.Season(year))
	}
	page := r.settingsPage("seasons")
	for _, season := range latestFirst(seasons, next) {
		page.Seasons = append(page.Seasons, r.seasonRow(season, locks))
	}
	return r.render("settings", page)
}

func (r *request) seasonSettingsPage(lockForm *form) (*settingsPage, error) {
	season, err := r.fishery.ParseSeason(r.param("season"))
	if err != nil {
		return nil, err
	}
	locks, err := r.store.Locks(r.ctx, r.fishery)
	if err != nil {
		return nil, err
	}
	page, row := r.settingsPage("seasons"), r.seasonRow(season, locks)
	page.Title, page.Season = r.words.T("setting.season_title", "season", season.Name()), &row
	row.Locks, row.LockForm = slices.DeleteFunc(locks, func(l logbook.Lock) bool { return l.Season != season.Year }), cmp.Or(lockForm, r.newForm(nil))
	for _, state := range []logbook.State{logbook.Active, logbook.Returned} {
		count, err := r.store.CountQueue(r.ctx, r.fishery, store.Queue{State: state, From: season.Opens, To: season.Closes})
		if err != nil {
			return nil, err
		}
		row.Waiting += count
	}
	versions, err := r.store.FisheryHistory(r.ctx, r.fishery.Code)
	if err != nil {
		return nil, err
	}
	for _, s := range settings.SeasonSections(season.Year) {
		if r.user.Can(s.Needs) {
			page.Forms = append(page.Forms, r.sectionForm(s, row.URL+"/"+s.Name, versions[0], nil))
		}
	}
	return page, nil
}

func showSeasonSettings(r *request) error {
	page, err := r.seasonSettingsPage(nil)
	if err != nil {
		return err
	}
	return r.render("settings", page)
}

func (r *request) saveSeasonSection(place int) error {
	page, err := r.seasonSettingsPage(nil)
	if err != nil {
		return err
	}
	return r.applySection(settings.SeasonSections(page.Season.Year)[place], page, page.Season.URL)
}

func saveLock(r *request) error {
	sent := r.postedForm()
	page, err := r.seasonSettingsPage(sent)
	if err != nil {
		return err
	}
	locked := sent.Get("locked") == "true"
	if err := r.store.SetLock(r.ctx, r.fishery.Code, page.Season.Year, locked, r.change(sent.Get("reason"))); err != nil {
		return r.renderRefused("settings", page, sent, err)
	}
	if locked {
		r.flash("lock.done.locked", "season", page.Season.Name())
	} else {
		r.flash("lock.done.unlocked", "season", page.Season.Name())
	}
	return r.redirect(page.Season.URL)
}
