package web

import (
	"html/template"
	"net/http"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports"
)

func removalRoutes() []route {
	menu := menuEntry{label: "removals.title", under: "season.menu", order: 1}
	return []route{
		{method: http.MethodGet, path: "/f/:code/removals", needs: logbook.ReadTotals, handle: showRemovals, menu: menu},
		{
			method: http.MethodGet, path: apiRoot + "/fisheries/:code/removals", needs: logbook.ReadTotals, handle: getRemovals,
			api: apiDoc{summary: "removals.api", gives: "Removals", query: []string{"season", "as_of"}},
		},
	}
}

type removalsView struct {
	Subtitle string
	Body     template.HTML
	Chooser  *form
	Seasons  []formOption
}

// seasonsOfRemovals is the most seasons on the page.
const seasonsOfRemovals = 10

// removals returns what the user may see of a scope's removals.
func (r *request) removals(scope analysis.Scope) ([]analysis.SeasonRemovals, error) {
	if r.isPublic() {
		return r.analyst.PublicRemovals(r.ctx, r.fishery, scope)
	}
	return r.analyst.Removals(r.ctx, r.fishery, scope)
}

func showRemovals(r *request) error {
	season, asOf, err := r.when()
	if err != nil {
		return err
	}
	_, opened, err := r.seasonsWithRecords()
	if err != nil {
		return err
	}
	v := removalsView{Chooser: r.seasonChooser(season.Year), Seasons: seasonChoices(opened, season)}
	scope := analysis.Scope{From: season.Year, To: season.Year, AsOf: asOf}
	for _, s := range opened {
		if s.Year > season.Year-seasonsOfRemovals {
			scope.From = min(scope.From, s.Year)
		}
	}
	seasons, err := r.removals(scope)
	if err != nil {
		return err
	}
	doc := reports.RemovalsDocument(r.words, r.fishery, seasons)
	if v.Body, err = reports.HTML(r.words, doc.Blocks...); err != nil {
		return err
	}
	v.Subtitle = doc.Subtitle
	return r.render("removals", v)
}

func getRemovals(r *request) error {
	scope, err := analysis.ParseScope(r.fishery, r.QueryParam("season"), r.QueryParam("as_of"))
	if err != nil {
		return err
	}
	seasons, err := r.removals(scope)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, reports.PublishRemovals(r.words, r.fishery, seasons))
}
