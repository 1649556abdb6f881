package web

import (
	"cmp"
	"html/template"
	"net/http"
	"net/url"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports"
)

func samplingRoutes() []route {
	return []route{
		{method: http.MethodGet, path: "/f/:code/sampling", needs: logbook.SeeSampling, handle: showSampling,
			menu: menuEntry{label: "sampling.title", icon: "target", group: menuRecords, order: 2}},
		{method: http.MethodGet, path: apiRoot + "/fisheries/:code/targets", needs: logbook.SeeSampling, handle: getSampling,
			api: apiDoc{summary: "cli.targets", gives: "Targets", query: []string{"season", "as_of", "precision"}}},
	}

}

// targetView is one period of a target.
type targetView struct {
	analysis.TargetPeriod
	Name, When string
	// Text says what is needed this week, and URL is the form for it, if the user may fill that in.
	Text, URL string
	Tone      tone
}

var targetTones = map[analysis.TargetState]tone{analysis.TargetMet: toneGood, analysis.TargetBehind: toneCaution, analysis.TargetShort: toneDanger}

func (r *request) targetView(p analysis.TargetPeriod) targetView {
	return targetView{TargetPeriod: p, Name: reports.TargetName(r.words, r.fishery, p), When: reports.PeriodName(r.words, p), Tone: targetTones[p.State]}
}

func (r *request) needViews(needs []analysis.Need) (views []targetView) {
	for _, n := range needs {
		v := r.targetView(n.TargetPeriod)
		v.Text = reports.NeedText(r.words, n)
		if kind, err := logbook.FindKind(n.Kind); err == nil && r.user.CanUse(kind) {
			v.URL = r.url(kind.Name, "new")
		}
		views = append(views, v)
	}
	return views
}

type samplingPage struct {
	Season string
	AsOf   logbook.Date
	Needs  []targetView
	// Targets holds each target's periods.
	Targets             [][]targetView
	Sizes               template.HTML
	Chooser             *form
	Seasons, Precisions []formOption
}

func (r *request) sampling() (*analysis.Sampling, error) {
	season, asOf, err := r.when()
	if err != nil {
		return nil, err
	}
	return r.analyst.Sampling(r.ctx, r.fishery, season, asOf, r.QueryParam("precision"))
}

func showSampling(r *request) error {
	s, err := r.sampling()
	if err != nil {
		return err
	}
	page := samplingPage{
		Season: r.fishery.Season(s.Season).Name(), AsOf: s.AsOf, Needs: r.needViews(s.ThisWeek),
		Chooser: r.newForm(url.Values{"season": {strconv.Itoa(s.Season)}, "precision": {cmp.Or(r.QueryParam("precision"), "0.05")}}),
	}
	for i, p := range s.Targets {
		if i == 0 || p.First <= s.Targets[i-1].Last || page.Targets[len(page.Targets)-1][0].Name != reports.TargetName(r.words, r.fishery, p) {
			page.Targets = append(page.Targets, nil)
		}
		last := &page.Targets[len(page.Targets)-1]
		*last = append(*last, r.targetView(p))
	}
	next, opened, err := r.seasonsWithRecords()
	if err != nil {
		return err
	}
	page.Seasons = seasonChoices(opened, next, r.fishery.Season(s.Season))
	for _, points := range []float64{1, 2, 3, 5, 10} {
		page.Precisions = append(page.Precisions, formOption{Value: strconv.FormatFloat(points/100, 'f', -1, 64), Label: r.words.T("sampling.points", "count", int(points))})
	}
	if s.Sizes != nil {
		if page.Sizes, err = reports.HTML(r.words, reports.SizesBlocks(r.words, s.Sizes)...); err != nil {
			return err
		}
	}
	return r.render("sampling", page)
}

func getSampling(r *request) error {
	s, err := r.sampling()
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, s)
}
