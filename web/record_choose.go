package web

import (
	"io"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports"
)

// homePage is where a sampler's day starts.
type homePage struct {
	Forms, Blanks []link
	// Today is shown, since a phone with no signal may have kept the page for days.
	Today logbook.Date
	Needs []targetView
	// Shifts are those of the coming week, after any of the last that have no record.
	Shifts []plannedView
}

func showEntryChoices(r *request) error {
	page := homePage{Forms: r.kindLinks(true), Blanks: r.blankLinks(), Today: r.fishery.Today()}
	if len(page.Forms) == 1 {
		return r.redirect(page.Forms[0].URL)
	}
	if r.user.Can(logbook.SeeSampling) {
		needs, err := r.analyst.ThisWeek(r.ctx, r.fishery)
		if err != nil {
			return err
		}
		page.Needs = r.needViews(needs)
		if page.Shifts, err = r.shiftsToWork(); err != nil {
			return err
		}
	}
	return r.render("enter", page)
}

func (r *request) blankLinks() (links []link) {
	for _, kind := range logbook.Kinds() {
		if r.user.CanUse(kind) {
			links = append(links, link{Label: r.words.T("kind." + kind.Name + ".one"), URL: r.url(kind.Name, "blank")})
		}
	}
	return links
}

func downloadBlankForm(r *request) error {
	write := func(w io.Writer) error { return reports.BlankForm(w, r.words, r.fishery, r.route.kind) }
	return r.downloadWritten(reports.BlankFormFileName(r.fishery, r.route.kind), pdfType, write)
}
