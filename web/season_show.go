package web

import (
	"html/template"
	"net/http"
	"net/url"
	"strconv"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

func seasonRoutes() []route {
	home := menuEntry{label: "season.menu", icon: "chart", homeOf: []logbook.Role{logbook.Manager, logbook.Viewer, logbook.Admin}}
	return []route{
		{method: http.MethodGet, path: "/f/:code/season", needs: logbook.ReadTotals, handle: showSeason, menu: home},
		{method: http.MethodGet, path: "/f/:code/season/bulletin", needs: logbook.PrintReports, handle: downloadBulletin},
		{method: http.MethodGet, path: "/f/:code/season/bulletin/public", needs: logbook.ReadTotals, handle: downloadPublicBulletin},
		{method: http.MethodPost, path: "/f/:code/season/decisions", needs: logbook.SetRules, handle: saveDecision},
		{method: http.MethodGet, path: "/f/:code/season/decisions/:id", needs: logbook.ReadTotals, handle: showDecision},
		{
			method: http.MethodGet, path: apiRoot + "/fisheries/:code/status", needs: logbook.ReadTotals, handle: getStatus,
			api: apiDoc{summary: "season.api", gives: "Status", query: []string{"season", "as_of"}},
		},
	}
}

// status returns the status that the address asks for, and the date that it names. It is not for a user who [request.isPublic].
func (r *request) status() (*analysis.Status, logbook.Date, error) {
	season, asOf, err := r.when()
	if err != nil {
		return nil, 0, err
	}
	s, err := r.analyst.Status(r.ctx, r.fishery, season, asOf)
	if err != nil {
		return nil, 0, err
	}
	return r.visibleStatus(s), asOf, nil
}

func (r *request) visibleStatus(s *analysis.Status) *analysis.Status {
	if r.user.Can(logbook.ReadAllRecords) {
		return s
	}
	return s.WithoutVessels()
}

type seasonView struct {
	Status *analysis.Status
	// Answer is the top of the document, and Rest what follows the decision form.
	Answer, Rest template.HTML
	// Query names the season and any date chosen, and SeasonQuery the season alone.
	Query, SeasonQuery string
	Chooser            *form
	Seasons            []formOption
	Today              logbook.Date
	LookingBack        bool
	Decision           decisionForm
	Decisions          []link
	Rule               *ruleView
}

func showSeason(r *request) error {
	v, err := r.seasonView(nil)
	if err != nil {
		return err
	}
	return r.render("season", v)
}

// seasonView takes the decision form as it was typed, or nil for a new one.
func (r *request) seasonView(typed *form) (*seasonView, error) {
	s, doc, asOf, err := r.seasonDocument()
	if err != nil {
		return nil, err
	}
	v := &seasonView{
		Status: s, Query: whenQuery(s.Season, asOf), SeasonQuery: whenQuery(s.Season, 0), Today: r.fishery.Today(),
		Chooser:  r.newForm(url.Values{"season": {strconv.Itoa(s.Season)}, "as_of": {asOf.String()}}),
		Decision: r.decisionForm(s, typed),
	}
	v.LookingBack = !asOf.IsZero() && asOf < min(v.Today, s.Closes)
	for _, d := range s.Decisions {
		if r.isPublic() { // the links lead to kept figures
			break
		}
		v.Decisions = append(v.Decisions, link{
			Label: r.words.T("season.decision.link", "date", r.words.ShortDate(d.Date), "decision", reports.DecisionText(r.words, s, d)),
			URL:   r.url("season", "decisions", strconv.FormatInt(d.ID, 10)) + v.SeasonQuery,
		})
	}
	seasons, err := r.analyst.Seasons(r.ctx, r.fishery)
	if err != nil {
		return nil, err
	}
	v.Seasons = seasonChoices(seasons, s.Calendar())
	if v.Rule, err = r.ruleView(r.fishery.Season(s.Season)); err != nil {
		return nil, err
	}
	v.Answer, v.Rest, err = r.inTwoParts(doc, isHeading)
	return v, err
}

// seasonDocument returns the season as the user may see it, with the date that the address names.
func (r *request) seasonDocument() (*analysis.Status, document.Document, logbook.Date, error) {
	if r.isPublic() {
		s, asOf, err := r.publicStatus()
		if err != nil {
			return nil, document.Document{}, 0, err
		}
		return s.Setting, reports.PublicSeasonDocument(r.words, s), asOf, nil
	}
	s, asOf, err := r.status()
	if err != nil {
		return nil, document.Document{}, 0, err
	}
	return s, reports.SeasonDocument(r.words, s), asOf, nil
}

func isHeading(b document.Block) bool {
	_, is := b.(document.Heading)
	return is
}

func downloadBulletin(r *request) error {
	s, _, err := r.status()
	if err != nil {
		return err
	}
	return r.downloadDocument(reports.BulletinFileName(s), reports.Bulletin(r.words, s))
}

func getStatus(r *request) error {
	if r.isPublic() {
		return getPublicStatus(r)
	}
	s, _, err := r.status()
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, reports.StatusJSON(r.words, s))
}
