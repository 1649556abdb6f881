package web

import (
	"html/template"
	"io"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/press"
)

// draft is the report that an address asks for.
type draft struct {
	reading
	order press.Order
	proof *press.Proof
}

func (r *request) draft() (d draft, err error) {
	d.order.Fishery = r.fishery
	if d.order.Season, d.order.AsOf, err = r.when(); err != nil {
		return d, err
	}
	if d.reading, err = r.reading(); err != nil {
		return d, err
	}
	d.proof, err = r.press.Proof(r.ctx, d.order)
	return d, err
}

type draftView struct {
	Season          logbook.Season
	Choices         readingChoices
	Here, SetupPage string
	Report          template.HTML
	// Latest is the issue that this would replace; its Number is 0 if there is none.
	Latest      issueRow
	Fingerprint string
	Form        *form
}

func (r *request) draftView(d draft, f *form) (v draftView, err error) {
	path := r.url("reports", "draft")
	v = draftView{
		Season: d.order.Season, Choices: d.choices(r, path), Here: d.address(r, path), Form: f,
		SetupPage: r.url("reports", "setup") + whenQuery(d.order.Season.Year, d.order.AsOf),
	}
	latest, err := r.press.Latest(r.ctx, r.fishery, d.order.Season.Year)
	if err != nil {
		return v, err
	}
	v.Latest = r.issueRow(latest)
	if v.Fingerprint, err = d.proof.Fingerprint(); err != nil {
		return v, err
	}
	v.Report, err = reports.Page(d.words, d.proof.Draft(d.words, d.edition))
	return v, err
}

func showDraft(r *request) error {
	d, err := r.draft()
	if err != nil {
		return err
	}
	v, err := r.draftView(d, r.newForm(nil))
	if err != nil {
		return err
	}
	return r.render("report_draft", v)
}

func downloadDraft(r *request) error {
	d, err := r.draft()
	if err != nil {
		return err
	}
	doc := d.proof.Draft(d.words, d.edition)
	return r.downloadWritten(d.order.FileName(d.edition), pdfType, func(w io.Writer) error { return reports.PDF(w, d.words, doc) })
}

// issueDraft issues only the report that the user was shown.
func issueDraft(r *request) error {
	d, err := r.draft()
	if err != nil {
		return err
	}
	f := r.postedForm()
	v, err := r.draftView(d, f)
	if err != nil {
		return err
	}
	if f.Get("replaces") != strconv.Itoa(v.Latest.Number) {
		return r.renderRefused("report_draft", v, f, phrase.Refuse(logbook.CodeStale, "press.issue.stale", "number", v.Latest.Number))
	}
	if f.Get("fingerprint") != v.Fingerprint {
		return r.renderRefused("report_draft", v, f, phrase.Refuse(logbook.CodeStale, "press.issue.changed"))
	}
	issue, err := r.press.Issue(r.ctx, d.proof, v.Latest.Number, r.change(f.Get("reason")))
	if err != nil {
		return r.renderRefused("report_draft", v, f, err)
	}
	r.flash("press.issued", "number", issue.Number, "season", d.order.Season.Name())
	return r.redirect(d.address(r, r.issueRow(issue).URL))
}

// issued returns the stored copy that an address asks for.
func (r *request) issued() (issue store.ReportIssue, c store.ReportCopy, rd reading, err error) {
	season, badSeason := strconv.Atoi(r.param("season"))
	number, badNumber := strconv.Atoi(r.param("number"))
	if badSeason != nil || badNumber != nil {
		return issue, c, rd, notFound()
	}
	if rd, err = r.reading(); err != nil {
		return issue, c, rd, err
	}
	if issue, err = r.press.Find(r.ctx, r.fishery, season, number); err != nil {
		return issue, c, rd, err
	}
	c, err = r.store.ReportCopy(r.ctx, r.fishery, issue, string(rd.edition), rd.words.Language())
	return issue, c, rd, err
}

type issueView struct {
	Issue, Latest issueRow
	Choices       readingChoices
	Digest        string
	Report        template.HTML
}

func showIssue(r *request) error {
	issue, c, rd, err := r.issued()
	if err != nil {
		return err
	}
	latest, err := r.press.Latest(r.ctx, r.fishery, issue.Season)
	if err != nil {
		return err
	}
	v := issueView{Issue: r.issueRow(issue), Latest: r.issueRow(latest), Digest: c.Digest}
	v.Choices, v.Report = rd.choices(r, v.Issue.URL), template.HTML(c.Page) //nolint:gosec // reports.Page wrote it, and it matches its digest
	return r.render("report_issued", v)
}

func downloadIssue(r *request) error {
	issue, c, _, err := r.issued()
	if err != nil {
		return err
	}
	return r.download(press.FileName(r.fishery, issue, c), pdfType, c.PDF)
}
