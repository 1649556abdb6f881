package web

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
)

// matchingPage compares a season's logs with its receipts.
type matchingPage struct {
	*analysis.Matching
	Chooser *form
	Seasons []formOption
	Figures []matchingFigure
	Lists   []unmatchedList
}

type matchingFigure struct{ Label, Value, Note string }

// unmatchedList is one page of the records of a kind that have no partner, the newest first.
type unmatchedList struct {
	Kind         *logbook.Kind
	Title, About string
	Rows         []unmatchedRow
	Pager        pager
}

type unmatchedRow struct {
	analysis.Unmatched
	Animals, Weight string
}

func (r *request) askedMatching() (*analysis.Matching, logbook.Season, error) {
	season, asOf, err := r.when()
	if err != nil {
		return nil, season, err
	}
	m, err := r.analyst.Matching(r.ctx, r.fishery, season, cmp.Or(asOf, r.fishery.Today()))
	return m, season, err
}

func getMatchingJSON(r *request) error {
	m, _, err := r.askedMatching()
	if err != nil {
		return err
	}
	reply := matchingJSON{Matching: m}
	if mean, known := m.MeanKg(); known {
		reply.MeanKg = &mean
	}
	return r.JSON(http.StatusOK, reply)
}

func showMatching(r *request) error {
	m, season, err := r.askedMatching()
	if err != nil {
		return err
	}
	_, seasons, err := r.seasonsWithRecords()
	if err != nil {
		return err
	}
	return r.render("matching", matchingPage{
		Matching: m, Chooser: r.seasonChooser(season.Year), Seasons: seasonChoices(seasons, season), Figures: r.matchingFigures(m),
		Lists: []unmatchedList{r.unmatchedList(logbook.Receipts, "matching.no_log", m.NoLog), r.unmatchedList(logbook.Logs, "matching.no_receipt", m.NoReceipt)},
	})
}

func (r *request) matchingFigures(m *analysis.Matching) []matchingFigure {
	w, unit := r.words, r.fishery.WeightUnit
	share := func(part, whole float64) string {
		if whole == 0 {
			return ""
		}
		return w.Percent(part / whole)
	}
	weight := func(kg float64) float64 { return logbook.Kilograms.Convert(kg, unit) }
	mean := matchingFigure{Label: w.T("matching.mean"), Note: w.T("matching.no_mean")}
	if kg, known := m.MeanKg(); known {
		mean.Value, mean.Note = w.T("entry.measure", "number", weight(kg), "unit", string(unit)), w.T("matching.mean_from", "animals", m.Animals, "count", float64(m.Weighed))
	}
	receipts, receiptsMatched, logs, logsMatched := float64(m.Receipts), float64(m.ReceiptsMatched), float64(m.Logs), float64(m.LogsMatched)
	return []matchingFigure{
		{w.T("matching.receipts"), share(receiptsMatched, receipts), w.T("matching.of_receipts", "part", receiptsMatched, "whole", receipts, "numbered", float64(m.ByNumber))},
		{w.T("matching.weight"), share(m.LandedKgMatched, m.LandedKg), w.T("matching.of_weight", "part", weight(m.LandedKgMatched), "whole", weight(m.LandedKg), "unit", string(unit))},
		{w.T("matching.logs"), share(logsMatched, logs), w.T("matching.of_logs", "part", logsMatched, "whole", logs)},
		mean,
	}
}

// unmatchedList takes its page number from the parameter that is named after the kind.
func (r *request) unmatchedList(kind *logbook.Kind, title string, all []analysis.Unmatched) unmatchedList {
	list := unmatchedList{Kind: kind, Title: r.words.T(title), About: r.words.T(title + "_about")}
	slices.Reverse(all)
	from, to := r.pageOf(kind.Name, len(all), recordsAPage/2, &list.Pager)
	for _, u := range all[from:to] {
		row := unmatchedRow{Unmatched: u}
		if u.Kept != nil {
			row.Animals = r.words.Fixed(*u.Kept, 0)
		}
		if unit := r.fishery.WeightUnit; u.LandedKg != nil {
			row.Weight = r.words.T("entry.measure", "number", logbook.Kilograms.Convert(*u.LandedKg, unit), "unit", string(unit))
		}
		list.Rows = append(list.Rows, row)
	}
	return list
}
