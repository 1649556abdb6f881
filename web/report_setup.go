package web

import (
	"cmp"
	"html/template"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/press"
)

// runsOffered is how many of the latest runs the set-up offers, besides those already chosen.
const runsOffered = 60

type reportSetupView struct {
	Season logbook.Season
	Query  string
	Form   *form
	// Saved is the stored set-up; Theirs shows its texts to someone whose edit it overtook.
	Saved    press.Setup
	Theirs   []formOption
	Logo     template.URL
	Papers   []formOption
	Runs     []formOption
	Summary  formField
	Sections []sectionRow
}

type sectionRow struct {
	Name, Title           string
	Included, First, Last bool
	Commentary            formField
}

// setupValues is the inverse of [typedOutline].
func setupValues(s press.Setup) url.Values {
	o := s.Outline
	values := url.Values{
		"version": {strconv.Itoa(s.Version)}, "agency": {o.Agency}, "advice": {o.Advice},
		"paper": {string(cmp.Or(o.Paper, document.A4))}, "kept_logo": {s.Logo.Digest},
	}
	if len(o.Sections) == 0 {
		o.Sections = annual.Sections()
	}
	for _, section := range o.Sections {
		values.Add("order", string(section))
		values.Add("include", string(section))
	}
	for section, text := range o.Commentary {
		values.Set(press.CommentaryField(section), text)
	}
	for _, id := range o.Runs {
		values.Add("run", runs.FormatID(id))
	}
	return values
}

// typedOrder returns every section once: those that the form names, in its order, and then the rest.
func typedOrder(f *form) (order []annual.Section) {
	for _, name := range f.Values["order"] {
		if s := annual.Section(name); slices.Contains(annual.Sections(), s) && !slices.Contains(order, s) {
			order = append(order, s)
		}
	}
	return append(order, slices.DeleteFunc(annual.Sections(), func(s annual.Section) bool { return slices.Contains(order, s) })...)
}

func typedOutline(f *form) (o annual.Outline, err error) {
	text := func(name string) string { return strings.ReplaceAll(f.Get(name), "\r\n", "\n") }
	o = annual.Outline{Agency: text("agency"), Advice: text("advice"), Paper: document.Paper(f.Get("paper")), Commentary: map[annual.Section]string{}}
	o.Sections = slices.DeleteFunc(typedOrder(f), func(s annual.Section) bool { return !slices.Contains(f.Values["include"], string(s)) })
	for _, move := range []struct {
		button string
		by     int
	}{{"up", -1}, {"down", 1}} {
		if at := slices.Index(o.Sections, annual.Section(f.Get(move.button))); at >= 0 {
			to := min(max(at+move.by, 0), len(o.Sections)-1)
			o.Sections[at], o.Sections[to] = o.Sections[to], o.Sections[at]
		}
	}
	if len(o.Sections) == 0 {
		o.Sections = []annual.Section{annual.Summary} // an empty list would mean all
	}
	for _, s := range append(annual.Sections(), annual.Summary) {
		if commentary := text(press.CommentaryField(s)); commentary != "" {
			o.Commentary[s] = commentary
		}
	}
	o.Runs, err = runs.ParseIDs(f.Values["run"])
	return o, err
}

// reportSetupView takes the form as it was typed, or nil for the saved set-up.
func (r *request) reportSetupView(typed *form) (*reportSetupView, error) {
	season, asOf, err := r.when()
	if err != nil {
		return nil, err
	}
	v := &reportSetupView{Season: season, Query: whenQuery(season.Year, asOf), Form: typed}
	if v.Saved, err = r.press.Setup(r.ctx, r.fishery, season.Year); err != nil {
		return nil, err
	}
	if typed == nil {
		v.Form = r.newForm(setupValues(v.Saved))
	}
	logo, err := r.press.Logo(r.ctx, r.fishery, v.Form.Get("kept_logo"))
	if err != nil {
		return nil, err
	}
	v.Logo, v.Papers = reports.LogoURL(logo.Picture), optionsOf(r.words, "press.paper.", document.Papers()...)
	v.Summary = v.Form.Field(press.CommentaryField(annual.Summary), "press.field.summary").As("textarea")
	order, included := typedOrder(v.Form), v.Form.Values["include"]
	for i, s := range order {
		row := sectionRow{Name: string(s), Title: s.Title(r.words), Included: slices.Contains(included, string(s)), First: i == 0}
		row.Last = row.Included && row.Name == included[len(included)-1]
		row.Commentary = v.Form.Field(press.CommentaryField(s), "press.field.commentary").As("textarea")
		row.Commentary.Label = r.words.T("press.commentary_on", "section", row.Title)
		v.Sections = append(v.Sections, row)
	}
	v.Runs, err = r.reportRunOptions(v.Form.Values["run"])
	return v, err
}

func (r *request) reportRunOptions(chosen []string) (options []formOption, err error) {
	list, err := r.book.List(r.ctx, r.fishery, store.RunFilter{State: string(runs.Done), Most: runsOffered})
	if err != nil {
		return nil, err
	}
	ids, _ := runs.ParseIDs(chosen) // saving refuses a number that is no run's
	for _, id := range ids {
		if slices.ContainsFunc(list, func(run *runs.Run) bool { return run.ID == id }) {
			continue
		}
		if run, err := r.book.Get(r.ctx, r.fishery, id); err == nil {
			list = append(list, run)
		}
	}
	changes, err := r.book.ChangesOfEach(r.ctx, r.fishery, list)
	for _, run := range list {
		hint := reports.RunByline(r.words, r.fishery, run)
		if len(changes[run.ID]) > 0 {
			hint += " · " + r.words.T("press.run_stale")
		}
		options = append(options, formOption{Value: runs.FormatID(run.ID), Label: reports.RunTitle(r.words, run), Hint: hint})
	}
	return options, err
}

func showReportSetup(r *request) error {
	v, err := r.reportSetupView(nil)
	if err != nil {
		return err
	}
	return r.render("report_setup", v)
}

func saveReportSetup(r *request) error {
	season, asOf, err := r.when()
	if err != nil {
		return err
	}
	f, query := r.postedForm(), whenQuery(season.Year, asOf)
	if err := r.storeReportSetup(f, season.Year); err != nil {
		return r.refuseReportSetup(f, err)
	}
	if moved := cmp.Or(f.Get("up"), f.Get("down")); moved != "" {
		return r.redirect(r.url("reports", "setup") + query + "#section-" + url.PathEscape(moved))
	}
	r.flash("press.setup.saved")
	if f.Values.Has("preview") {
		return r.redirect(r.url("reports", "draft") + query)
	}
	return r.redirect(r.url("reports", "setup") + query)
}

func (r *request) storeReportSetup(f *form, season int) (err error) {
	var s press.Setup
	if s.Logo, err = r.typedLogo(f); err != nil {
		return err
	}
	f.Values.Set("kept_logo", s.Logo.Digest) // a browser cannot be made to send the file again
	if s.Outline, err = typedOutline(f); err != nil {
		return err
	}
	s.Version, _ = strconv.Atoi(f.Get("version")) // a form with no version is stale unless nothing was ever saved
	return r.press.Save(r.ctx, r.fishery, season, s, r.change(""))
}

func (r *request) typedLogo(f *form) (press.Logo, error) {
	file, _, err := r.Request().FormFile("logo")
	if err != nil { // no file was chosen
		if f.Values.Has("remove_logo") {
			return press.Logo{}, nil
		}
		return r.press.Logo(r.ctx, r.fishery, f.Get("kept_logo"))
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, document.LargestLogo+1))
	if err != nil {
		return press.Logo{}, err
	}
	return r.press.KeepLogo(r.ctx, r.fishery, content)
}

// refuseReportSetup keeps the typing. After a stale edit it shows the other version's texts, and lets the next save replace it.
func (r *request) refuseReportSetup(f *form, refusal error) error {
	v, err := r.reportSetupView(f)
	if err != nil {
		return err
	}
	if phrase.CodeOf(refusal) == logbook.CodeStale {
		f.Values.Set("version", strconv.Itoa(v.Saved.Version))
		theirs := setupValues(v.Saved)
		fields := []formField{f.Field("agency", "press.field.agency"), f.Field("advice", "press.field.advice"), v.Summary}
		for _, row := range v.Sections {
			fields = append(fields, row.Commentary)
		}
		for _, field := range fields {
			if text := theirs.Get(field.Name); text != "" && !slices.Equal(strings.Fields(text), strings.Fields(field.Value)) {
				v.Theirs = append(v.Theirs, formOption{Label: field.Label, Value: text})
			}
		}
	}
	return r.renderRefused("report_setup", v, f, refusal)
}
