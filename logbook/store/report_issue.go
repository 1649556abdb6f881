package store

import (
	"context"
	"database/sql"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
)

// ReportIssue is one issue of a season's annual report. Each after the first replaces the one before.
type ReportIssue struct {
	Season, Number int
	// AsOf is the last day whose records it covers.
	AsOf logbook.Date
	// Change says who issued it and when, and what it corrects.
	Change logbook.Change
	// Replaced says that there is a later issue.
	Replaced bool
}

// ReportCopy is an issue in one edition and language.
type ReportCopy struct {
	Edition, Language string
	PDF               []byte
	Page              string
	// Digest is the SHA-256 of the PDF. The store sets it.
	Digest string
}

// AddReportIssue stores an issue with all its copies, unless its Number is not the season's next.
func (s *Store) AddReportIssue(ctx context.Context, f *logbook.Fishery, issue ReportIssue, copies []ReportCopy) error {
	change := stamped(issue.Change)
	return s.write(ctx, func(t *tx) error {
		fishery, err := fisheryID(t, f.Code)
		if err != nil {
			return err
		}
		latest, err := first(t, column[int], `SELECT coalesce(max(number), 0) FROM report_issues WHERE fishery = ? AND season = ?`, fishery, issue.Season)
		if err != nil {
			return err
		}
		if issue.Number != latest+1 {
			return phrase.Refuse(logbook.CodeStale, "press.issue.stale", "number", latest)
		}
		id, err := t.exec(`INSERT INTO report_issues (fishery, season, number, as_of, changed_by, changed_at, reason) VALUES (?, ?, ?, ?, ?, ?, ?)`,
			fishery, issue.Season, issue.Number, issue.AsOf.String(), change.By, formatInstant(change.At), change.Why)
		for i := 0; err == nil && i < len(copies); i++ {
			c := copies[i]
			_, err = t.exec(`INSERT INTO report_copies (issue, edition, language, pdf_digest, page_digest, pdf, page) VALUES (?, ?, ?, ?, ?, ?, ?)`,
				id, c.Edition, c.Language, digestOf(c.PDF), digestOf([]byte(c.Page)), c.PDF, c.Page)
		}
		return err
	})
}

// ReportIssues returns a fishery's issues, the latest season and number first.
func (s *Store) ReportIssues(ctx context.Context, f *logbook.Fishery) ([]ReportIssue, error) {
	issues, err := fetch(ctx, s, func(t *tx) ([]ReportIssue, error) {
		return all(t, func(rows *sql.Rows) (r ReportIssue, err error) {
			err = rows.Scan(&r.Season, &r.Number, day{&r.AsOf}, &r.Change.By, instant{&r.Change.At}, &r.Change.Why)
			return r, err
		}, `SELECT season, number, as_of, changed_by, changed_at, reason FROM report_issues
			WHERE `+ofFishery+` ORDER BY season DESC, number DESC`, f.Code)
	})
	for i := 1; i < len(issues); i++ {
		issues[i].Replaced = issues[i].Season == issues[i-1].Season
	}
	return issues, err
}

// ReportCopy returns an issue in one edition: in the language asked for or, if it was not issued in that,
// in the first that it was. It refuses a copy that no longer matches its digests.
func (s *Store) ReportCopy(ctx context.Context, f *logbook.Fishery, issue ReportIssue, edition, language string) (ReportCopy, error) {
	var pageDigest string
	found, err := fetch(ctx, s, func(t *tx) (ReportCopy, error) {
		return first(t, func(rows *sql.Rows) (c ReportCopy, err error) {
			err = rows.Scan(&c.Edition, &c.Language, &c.Digest, &pageDigest, &c.PDF, &c.Page)
			return c, err
		}, `SELECT edition, language, pdf_digest, page_digest, pdf, page FROM report_copies
			WHERE issue = (SELECT id FROM report_issues WHERE `+ofFishery+` AND season = ? AND number = ?) AND edition = ?
			ORDER BY language = ? DESC, language LIMIT 1`, f.Code, issue.Season, issue.Number, edition, language)
	})
	if err == nil && (digestOf(found.PDF) != found.Digest || digestOf([]byte(found.Page)) != pageDigest) {
		return ReportCopy{}, phrase.Refuse(CodeBadDatabase, "press.issue.damaged", "number", issue.Number)
	}
	return found, err
}
