package web

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/press"
	"github.com/catchbook/catchbook/reports/words"
)

func reportRoutes() []route {
	const get, post, root = http.MethodGet, http.MethodPost, "/f/:code/reports"
	const read, prepare = logbook.ReadTotals, logbook.PrintReports
	return []route{
		{method: get, path: root, needs: read, handle: listReports, menu: menuEntry{label: "press.title", icon: "report", group: menuAnalysis, order: 20}},
		{method: get, path: root + "/draft", needs: prepare, handle: showDraft},
		{method: get, path: root + "/draft/pdf", needs: prepare, handle: downloadDraft},
		{method: post, path: root + "/draft", needs: prepare, handle: issueDraft},
		{method: get, path: root + "/setup", needs: prepare, handle: showReportSetup},
		// The limit is far above a logo's, so that a photograph chosen by mistake does not cost the typing.
		{method: post, path: root + "/setup", needs: prepare, handle: saveReportSetup, bodyLimit: 32 << 20},
		{method: get, path: root + "/issued/:season/:number", needs: read, handle: showIssue},
		{method: get, path: root + "/issued/:season/:number/pdf", needs: read, handle: downloadIssue},
	}
}

// reading is the edition and language that an address asks for.
type reading struct {
	edition annual.Edition
	words   *words.Printer
}

// reading gives the full edition only to a user who may read every record.
func (r *request) reading() (reading, error) {
	rd, asked := reading{annual.Public, r.words}, annual.Edition(r.QueryParam("edition"))
	switch full := r.user.Can(logbook.ReadAllRecords); {
	case asked == annual.Full && !full:
		return rd, phrase.Refuse(logbook.CodeForbidden, "press.public_only")
	case asked != annual.Public && full:
		rd.edition = annual.Full
	}
	if language := r.QueryParam("language"); slices.Contains(messages.Languages(), language) {
		rd.words = words.For(language)
	}
	return rd, nil
}

// address returns a path with the request's season and date, and this edition and language.
func (rd reading) address(r *request, path string) string {
	query := url.Values{"edition": {string(rd.edition)}, "language": {rd.words.Language()}}
	for _, name := range []string{"season", "as_of"} {
		if value := r.QueryParam(name); value != "" {
			query.Set(name, value)
		}
	}
	return path + "?" + query.Encode()
}

// readingChoices is the data of the partial "report-choices": links to the other editions and languages, and to the PDF.
type readingChoices struct {
	Editions, Languages []link
	PDF                 string
}

func (rd reading) choices(r *request, path string) readingChoices {
	c := readingChoices{PDF: rd.address(r, path+"/pdf")}
	if r.user.Can(logbook.ReadAllRecords) {
		for _, e := range []annual.Edition{annual.Full, annual.Public} {
			label := r.words.T("press.edition." + string(e))
			c.Editions = append(c.Editions, link{Label: label, URL: reading{e, rd.words}.address(r, path), Current: e == rd.edition})
		}
	}
	for _, language := range messages.Languages() {
		p := words.For(language)
		c.Languages = append(c.Languages, link{
			Label: r.words.T("setting.language." + language), URL: reading{rd.edition, p}.address(r, path), Current: language == rd.words.Language(),
		})
	}
	return c
}

type reportListView struct {
	Chooser *form
	Seasons []formOption
	Issues  []issueRow
}

type issueRow struct {
	store.ReportIssue
	SeasonName, URL string
	Day             logbook.Date
}

func (r *request) issueRow(issue store.ReportIssue) issueRow {
	return issueRow{
		ReportIssue: issue, SeasonName: r.fishery.Season(issue.Season).Name(), Day: press.IssueDay(r.fishery, issue),
		URL: r.url("reports", "issued", strconv.Itoa(issue.Season), strconv.Itoa(issue.Number)),
	}
}

func listReports(r *request) error {
	issues, err := r.store.ReportIssues(r.ctx, r.fishery)
	if err != nil {
		return err
	}
	var v reportListView
	for _, issue := range issues {
		v.Issues = append(v.Issues, r.issueRow(issue))
	}
	if r.user.Can(logbook.PrintReports) {
		season, _, err := r.when()
		if err != nil {
			return err
		}
		v.Chooser = r.seasonChooser(season.Year)
		if v.Seasons, err = r.reportSeasons(season); err != nil {
			return err
		}
	}
	return r.render("reports", v)
}

// reportSeasons offers the seasons with logs and the last year of each annual table, the latest first.
func (r *request) reportSeasons(shown logbook.Season) ([]formOption, error) {
	seasons, err := r.analyst.Seasons(r.ctx, r.fishery)
	if err != nil {
		return nil, err
	}
	tables, err := r.store.AnnualTables(r.ctx, r.fishery)
	for _, table := range tables {
		last := 0
		for _, text := range table.Distinct("year") {
			year, _ := strconv.Atoi(text) // an empty cell counts for nothing
			last = max(last, year)
		}
		if last > 0 {
			seasons = append(seasons, r.fishery.Season(last))
		}
	}
	return seasonChoices(seasons, shown), err
}
