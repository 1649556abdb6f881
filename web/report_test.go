package web

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"image"
	"image/png"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

const (
	reportsPage = "/f/glovers/reports"
	draftPage   = reportsPage + "/draft?season=2011"
	setupOf2011 = reportsPage + "/setup?season=2011"
	firstIssue  = reportsPage + "/issued/2011/1"
)

func issuing(draft reply, reason string) url.Values {
	return url.Values{
		"fingerprint": {draft.find(`name="fingerprint" value="(\w+)"`)}, "replaces": {draft.find(`name="replaces" value="(\d+)"`)}, "reason": {reason},
	}
}

func (v *visitor) postWithLogo(values url.Values, logo []byte) reply {
	v.site.t.Helper()
	var body bytes.Buffer // writing to it cannot fail
	form := multipart.NewWriter(&body)
	for name := range values {
		_ = form.WriteField(name, values.Get(name))
	}
	file, _ := form.CreateFormFile("logo", "logo.png")
	_, _ = file.Write(logo)
	_ = form.Close()
	return v.send(http.MethodPost, setupOf2011, form.FormDataContentType(), body.String())
}

func TestOnlyTheDraftThatWasReadIsIssuedAndACorrectionLeavesItUnchanged(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	manager := s.as(logbook.Manager)
	read := manager.get(draftPage).want(http.StatusOK, "doc-draft")
	s.addFleetDay("2011-06-29", "Snook", 10)
	read = manager.post(draftPage, issuing(read, "")).want(http.StatusConflict, "changed after you opened the draft")
	issued := manager.post(draftPage, issuing(read, "")).want(http.StatusOK, "Issue 1, issued on").lacks("doc-draft")
	manager.post(draftPage, issuing(read, "")).want(http.StatusConflict, "issued in the meantime")
	pdf := manager.get(firstIssue + "/pdf").body
	issued.want(http.StatusOK, fmt.Sprintf("%x", sha256.Sum256([]byte(pdf))))

	s.addFleetDay("2011-06-30", "Snook", 10)
	read = manager.get(draftPage)
	manager.post(draftPage, issuing(read, " ")).want(http.StatusUnprocessableEntity, "Say what it corrects")
	manager.post(draftPage, issuing(read, "A <late> log")).want(http.StatusOK, "It replaces issue 1. Correction: A <late> log")
	manager.get(firstIssue).want(http.StatusOK, "A correction has replaced this issue")
	if manager.get(firstIssue+"/pdf").body != pdf {
		t.Error("the first issue has changed")
	}
}

func TestAViewerReadsOnlyThePublicEditionsOfIssuedReports(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	manager, viewer := s.as(logbook.Manager), s.as(logbook.Viewer)
	viewer.get(reportsPage).want(http.StatusOK, "No report has been issued").lacks("Produce the report")
	viewer.get(draftPage + "&edition=public").want(http.StatusForbidden)
	manager.post(draftPage, issuing(manager.get(draftPage), "")).want(http.StatusOK)
	viewer.get(reportsPage).want(http.StatusOK, "Annual report 2011-12, issue 1").lacks("edition=full")
	full, public := manager.get(firstIssue+"/pdf").body, manager.get(firstIssue+"/pdf?edition=public").body
	if full == public {
		t.Fatal("the editions are the same")
	}
	for _, query := range []string{"", "?edition=public", "?edition=FULL"} {
		if viewer.get(firstIssue+"/pdf"+query).body != public {
			t.Errorf("%q does not give a viewer the public edition", query)
		}
		viewer.get(firstIssue+query).want(http.StatusOK, fmt.Sprintf("%x", sha256.Sum256([]byte(public))))
	}
	viewer.get(firstIssue + "?edition=full").want(http.StatusForbidden)
	viewer.get(firstIssue + "/pdf?edition=full").want(http.StatusForbidden)
}

func TestARefusedSetUpKeepsTheTypingAndTheLogo(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	var logo bytes.Buffer
	if err := png.Encode(&logo, image.NewGray16(image.Rect(0, 0, 9, 9))); err != nil {
		t.Fatal(err)
	}
	s.as(logbook.Admin).post(setupOf2011, url.Values{"version": {"0"}, "advice": {"Their advice"}}).want(http.StatusOK, "Last saved by admin")
	manager, mine := s.as(logbook.Manager), url.Values{"version": {"0"}, "agency": {"Reef <Agency>"}, "preview": {"1"}}
	manager.postWithLogo(mine, []byte("<svg/>")).want(http.StatusUnprocessableEntity, "Choose a PNG or JPEG", "Reef <Agency>")
	stale := manager.postWithLogo(mine, logo.Bytes()).want(http.StatusConflict, "admin saved this set-up", "Reef <Agency>", "Their advice")
	mine.Set("version", stale.find(`name="version" value="(\d+)"`))
	mine.Set("kept_logo", stale.find(`name="kept_logo" value="(\w+)"`))
	manager.post(setupOf2011, mine).want(http.StatusOK, "doc-agency", "Reef <Agency>", "data:image/png").lacks("Landings and effort")
	if pdf := manager.get(reportsPage + "/draft/pdf?season=2011").body; !strings.Contains(pdf, "/Subtype /Image") {
		t.Error("the PDF has no logo")
	}
	manager.post(setupOf2011, url.Values{"version": {"2"}, "run": {"99"}, "advice": {"Kept"}}).want(http.StatusNotFound, "Kept")
	manager.post(setupOf2011, url.Values{"version": {"2"}, "agency": {strings.Repeat("é", 161)}}).want(http.StatusUnprocessableEntity, "161 characters")
}

func TestAnAnalystSetsUpAndIssuesAReportWithoutScripts(t *testing.T) {
	t.Parallel()
	s := lowSeason(t)
	page := browsertest.Open(t, s.URL, browsertest.Desktop)
	page.UseSignIn(s.as(logbook.Manager).secret)
	page.WithoutScripts()
	page.Go(reportsPage + "?season=2011")
	page.Follow("#produce")
	page.WaitText(".doc-draft", "not been issued")
	page.Follow("#set-up")
	page.Fill("#agency", "Fisheries Department")
	page.Click(`#section-sizes [name="include"]`)
	page.Click("#section-landings summary")
	page.Fill("#commentary_landings", "A storm kept the fleet in.")
	page.Follow(`#section-landings [name="up"]`)
	page.Screenshots("report-setup")
	page.Follow("#preview")
	contents := page.Text(".doc-contents")
	if at := strings.Index(contents, "Landings and effort"); at < 0 || at > strings.Index(contents, "The fishery and its rules") || strings.Contains(contents, "Sizes in") {
		t.Errorf("the contents are: %s", contents)
	}
	page.Click("#issuing summary")
	page.Screenshots("report-draft")
	page.Follow("#issue")
	page.WaitText(".doc-cover", "Fisheries Department")
	page.WaitText(".doc-report", "A storm kept the fleet in.")
	if name, pdf := page.Download("#pdf"); name != "glovers-annual-2011-12-issue-1-en.pdf" || !bytes.HasPrefix(pdf, []byte("%PDF")) {
		t.Errorf("the download is %s, of %d bytes", name, len(pdf))
	}
	page.Go(reportsPage)
	page.Screenshots("report-list")
}
