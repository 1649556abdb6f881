package press

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/annual"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/reports/words"
)

// Fingerprint changes whenever the report would, so that an issue can be held to the draft that was read.
func (pf *Proof) Fingerprint() (string, error) {
	p := words.For(messages.English)
	page, err := reports.Page(p, pf.Draft(p, annual.Full))
	if err != nil {
		return "", err
	}
	public, err := reports.Page(p, pf.Draft(p, annual.Public))
	return fmt.Sprintf("%x", sha256.Sum256([]byte(page+public))), err
}

// Issue stores a report for good: both editions in every language, as a PDF and as a page.
// replaces is the number of the season's latest issue, or 0 if it has none; change.Why then says what is corrected.
func (pr *Press) Issue(ctx context.Context, pf *Proof, replaces int, change logbook.Change) (store.ReportIssue, error) {
	if change.At.IsZero() {
		change.At = time.Now()
	}
	change.At, change.Why = change.At.UTC().Truncate(time.Second), strings.Join(strings.Fields(change.Why), " ")
	issue := store.ReportIssue{Season: pf.order.Season.Year, Number: replaces + 1, AsOf: pf.year.Status.AsOf, Change: change}
	if replaces > 0 && change.Why == "" {
		return issue, logbook.Problems{{Field: "reason", Text: phrase.Say("press.issue.needs_reason", "number", replaces)}}
	}
	if problems := checkLength("reason", change.Why, longestReason); problems != nil {
		return issue, problems
	}
	var copies []store.ReportCopy
	for _, language := range messages.Languages() {
		for _, edition := range []annual.Edition{annual.Full, annual.Public} {
			c, err := pf.print(words.For(language), edition, issue)
			if err != nil {
				return issue, err
			}
			copies = append(copies, c)
		}
	}
	return issue, pr.from.Store.AddReportIssue(ctx, pf.order.Fishery, issue, copies)
}

// print puts the day of issue on the cover, but neither the time nor the user, so that the same inputs and date give the same bytes.
func (pf *Proof) print(p *words.Printer, edition annual.Edition, issue store.ReportIssue) (store.ReportCopy, error) {
	doc, day := pf.Draft(p, edition), IssueDay(pf.order.Fishery, issue)
	doc.Draft, doc.Date = false, compose.Dated(day)
	imprint := p.T("press.imprint", "number", issue.Number, "date", day)
	if issue.Number > 1 {
		imprint = p.T("press.imprint.correction", "number", issue.Number, "date", day, "replaces", issue.Number-1, "reason", issue.Change.Why)
	}
	doc.Cover.Notes = append([]string{imprint}, doc.Cover.Notes...)
	doc.Footer += " · " + p.T("press.issue", "number", issue.Number)
	var pdf bytes.Buffer
	if err := reports.PDF(&pdf, p, doc); err != nil {
		return store.ReportCopy{}, err
	}
	page, err := reports.Page(p, doc)
	return store.ReportCopy{Edition: string(edition), Language: p.Language(), PDF: pdf.Bytes(), Page: string(page)}, err
}

// IssueDay returns the day on which a report was issued, in the fishery's time zone.
func IssueDay(f *logbook.Fishery, issue store.ReportIssue) logbook.Date {
	return logbook.DateOf(issue.Change.At.In(f.Location()))
}

// Latest returns a season's latest issue. Its Number is 0 if there is none.
func (pr *Press) Latest(ctx context.Context, f *logbook.Fishery, season int) (store.ReportIssue, error) {
	return pr.pick(ctx, f, func(i store.ReportIssue) bool { return i.Season == season })
}

// Find returns one of a season's issues, or the latest if number is 0.
func (pr *Press) Find(ctx context.Context, f *logbook.Fishery, season, number int) (store.ReportIssue, error) {
	issue, err := pr.pick(ctx, f, func(i store.ReportIssue) bool { return i.Season == season && (number == 0 || i.Number == number) })
	if err == nil && issue.Number == 0 {
		err = phrase.Refuse(logbook.CodeNotFound, "press.issue.not_found", "season", f.Season(season).Name())
	}
	return issue, err
}

func (pr *Press) pick(ctx context.Context, f *logbook.Fishery, wanted func(store.ReportIssue) bool) (store.ReportIssue, error) {
	issues, err := pr.from.Store.ReportIssues(ctx, f)
	for _, issue := range issues {
		if wanted(issue) {
			return issue, err
		}
	}
	return store.ReportIssue{}, err
}

// FileName suggests a name for the PDF of an issue.
func FileName(f *logbook.Fishery, issue store.ReportIssue, c store.ReportCopy) string {
	draft := Order{Fishery: f, Season: f.Season(issue.Season)}.FileName(annual.Edition(c.Edition))
	return fmt.Sprintf("%s-issue-%d-%s.pdf", strings.TrimSuffix(draft, ".pdf"), issue.Number, c.Language)
}
