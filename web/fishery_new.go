package web

import (
	"net/http"
	"net/url"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
)

func fisheryRoutes() []route {
	return []route{
		{method: http.MethodGet, path: "/fisheries/new", needs: logbook.ManageSettings, handle: showNewFishery,
			menu: menuEntry{label: "fishery.new.title", under: "setting.title", icon: "plus", group: menuAdmin, order: 90}},
		{method: http.MethodPost, path: "/fisheries/new", needs: logbook.ManageSettings, handle: addFishery},
	}
}

type newFisheryPage struct {
	Form *form
	// Pasted says that the form sent was the one that takes TOML.
	Pasted bool
	Gears  []gearRow

	Days, Months, WeightUnits, LengthUnits, Measures, CatchIn, Efforts []formOption
}

// gearRow holds the names of one gear's fields, which are their paths in the settings.
type gearRow struct{ Name, Code, Effort, Index string }

const gearRows = 4

func gearRowAt(number int) gearRow {
	at := "gears[" + strconv.Itoa(number) + "]."
	return gearRow{at + "name", at + "code", at + "effort", at + "index"}
}

func (r *request) newFisheryPage(sent url.Values) newFisheryPage {
	page := newFisheryPage{
		Form: r.newForm(sent), Pasted: sent.Has("toml"),
		Days: []formOption{{}}, Months: []formOption{{}},
		WeightUnits: optionsOf(r.words, "fishery.unit.", logbook.WeightUnits()...),
		LengthUnits: optionsOf(r.words, "fishery.unit.", logbook.LengthUnits()...),
		Measures:    optionsOf(r.words, "fishery.measure.", logbook.Measures()...),
		CatchIn:     optionsOf(r.words, "fishery.catch_in.", logbook.InNumbers, logbook.InWeight),
		Efforts:     optionsOf(r.words, "fishery.effort.", logbook.EffortHours, logbook.EffortTraps, logbook.EffortTrips),
	}
	for day := 1; day <= 31; day++ {
		page.Days = append(page.Days, formOption{Value: twoDigits(day), Label: strconv.Itoa(day)})
	}
	for month := 1; month <= 12; month++ {
		page.Months = append(page.Months, formOption{Value: twoDigits(month), Label: r.words.T("setting.month." + strconv.Itoa(month))})
	}
	for i := range gearRows {
		page.Gears = append(page.Gears, gearRowAt(i+1))
	}
	if !page.Form.Values.Has("name") {
		page.Form.Values.Set(page.Gears[0].Index, "true")
	}
	return page
}

// Ticked is the one option of a lone checkbox.
func (p newFisheryPage) Ticked(label string) []formOption {
	return []formOption{{Value: "true", Label: label}}
}

func showNewFishery(r *request) error { return r.render("fishery_new", r.newFisheryPage(nil)) }

func addFishery(r *request) error {
	page := r.newFisheryPage(r.Request().PostForm)
	var f *logbook.Fishery
	var err error
	if page.Pasted {
		f, err = logbook.ParseFishery([]byte(page.Form.Values.Get("toml")))
	} else {
		f, err = readFisheryForm(page.Form)
	}
	if err == nil {
		err = r.store.AddFishery(r.ctx, f, r.change(""))
	}
	if err != nil {
		return r.renderRefused("fishery_new", page, page.Form, err)
	}
	r.flashNotice(notice{Tone: toneGood, Text: r.words.T("fishery.new.added", "name", f.Name), URL: "/users", LinkText: r.words.T("fishery.new.add_users")})
	return r.redirect(fisheryURL(f))
}
