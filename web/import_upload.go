package web

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"path"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/logbook/uploads"
)

const (
	// uploadPatience is how long a page waits for the work before it shows progress instead.
	uploadPatience = time.Second
	// longestUpload lets the largest file arrive over a slow line.
	longestUpload = time.Hour
)

func (r *request) uploader() uploads.Actor {
	return uploads.Actor{User: r.user, Fishery: r.fishery, Say: r.words.Say}
}

func (r *request) uploadURL(u *uploads.Upload) string { return r.url("imports", "uploads", u.ID) }

func (r *request) rejectedURL(u *uploads.Upload, s uploads.Status) string {
	if s.Rejects() == nil {
		return ""
	}
	return r.uploadURL(u) + "/rejected.csv"
}

// onUpload makes a handler of one that works on the user's own upload.
func onUpload(handle func(*request, *uploads.Upload) error) func(*request) error {
	return func(r *request) error {
		u, err := r.desk.Find(r.uploader(), r.param("upload"))
		if err != nil {
			return err
		}
		return handle(r, u)
	}
}

func receiveUpload(r *request) error {
	sent := r.newForm(nil)
	u, refusal := r.streamUpload(sent)
	if refusal == nil {
		return r.redirect(r.uploadURL(u))
	}
	page, err := r.importsPage(sent)
	if err != nil {
		return err
	}
	return r.renderRefused("imports", page, sent, refusal)
}

// streamUpload reads the form as it arrives: the kind, and then the file.
func (r *request) streamUpload(sent *form) (*uploads.Upload, error) {
	if r.Request().ContentLength > uploadBodyLimit {
		r.Response().Header().Set("Connection", "close") // or net/http would wait for some of the body before answering
		return nil, phrase.Refuse(codeTooLarge, "imports.too_large", "most", sheet.LargestUpload>>20)
	}
	control, until := http.NewResponseController(r.Response().Writer), time.Now().Add(longestUpload)
	_, _ = control.SetReadDeadline(until), control.SetWriteDeadline(until) // failing that, the server's own limits hold
	parts, err := r.Request().MultipartReader()
	if err != nil {
		return nil, unreadableBody(err)
	}
	for {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF):
			return nil, phrase.Refuse(logbook.CodeInvalid, "imports.choose_file")
		case err != nil:
			return nil, unreadableBody(err)
		case part.FormName() == "kind":
			name, _ := io.ReadAll(io.LimitReader(part, logbook.LongestText)) // if it is cut short, so is the next part
			sent.Values.Set("kind", string(name))
		case part.FormName() == "file" && part.FileName() != "":
			return r.keepUpload(sent.Get("kind"), part.FileName(), bodyReader{part})
		}
	}
}

func (r *request) keepUpload(kindName, fileName string, content io.Reader) (*uploads.Upload, error) {
	kind, err := logbook.FindKind(kindName)
	if err != nil {
		return nil, err
	}
	if !r.user.CanUse(kind) {
		return nil, logbook.Forbidden()
	}
	letters := []rune(fileName[strings.LastIndexByte(fileName, '\\')+1:])
	return r.desk.Receive(r.uploader(), kind, string(letters[:min(len(letters), logbook.LongestText)]), content)
}

// bodyReader tells a body that breaks off from a fault of the server's own disk.
type bodyReader struct{ io.Reader }

func (b bodyReader) Read(p []byte) (int, error) {
	n, err := b.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = unreadableBody(err)
	}
	return n, err
}

func showUpload(r *request, u *uploads.Upload) error {
	status := u.Wait(r.ctx, uploadPatience)
	if status.Stored() {
		return r.redirect(r.importURL(status.Report.Import))
	}
	page := r.uploadPage(u, status)
	if status.Busy {
		return r.render("import_progress", page)
	}
	return r.render("import_check", page)
}

func showUploadProgress(r *request, u *uploads.Upload) error {
	status := u.Wait(r.ctx, uploadPatience/2)
	return r.JSON(http.StatusOK, struct {
		Busy     bool    `json:"busy"`
		Progress float64 `json:"progress"`
	}{status.Busy, status.Progress})
}

// submitUpload checks the file again, or commits it. It never commits with choices whose result the user has not seen.
func submitUpload(r *request, u *uploads.Upload) error {
	sent, status := r.postedForm(), u.Status()
	if status.Busy || status.Stored() {
		return r.redirect(r.uploadURL(u))
	}
	page := r.uploadPage(u, status)
	choices := readChoices(sent, u.Kind, status)
	if !sent.Values.Has("commit") || !reflect.DeepEqual(choices, readChoices(page.Form, u.Kind, status)) {
		if u.Check(r.uploader(), choices); sent.Values.Has("commit") {
			r.flashNotice(notice{Tone: toneCaution, Text: r.words.T("imports.checked_again")})
		}
		return r.redirect(r.uploadURL(u))
	}
	round, _ := strconv.Atoi(sent.Get("round"))
	reason := cmp.Or(sent.Get("reason"), r.words.T("cli.import.reason", "file", u.Name))
	if err := u.Commit(r.uploader(), round, sent.Values.Has("skip_bad"), reason); err != nil {
		page.Form.Values.Set("reason", sent.Get("reason"))
		return r.renderRefused("import_check", page, page.Form, err)
	}
	return r.redirect(r.uploadURL(u))
}

func cancelUpload(r *request, u *uploads.Upload) error {
	if u.Cancel(); u.Status().Stored() {
		r.flashNotice(notice{Tone: toneCaution, Text: r.words.T("imports.too_late")})
	}
	return r.redirect(r.uploadURL(u))
}

func discardUpload(r *request, u *uploads.Upload) error {
	r.desk.Discard(u)
	return r.redirect(r.url("imports"))
}

func downloadRejected(r *request, u *uploads.Upload) error {
	rows := u.Status().Rejects()
	if rows == nil {
		return notFound()
	}
	name := strings.TrimSuffix(u.Name, path.Ext(u.Name))
	_, err := io.Copy(r.attachment(name+"-rejected.csv", sheet.CSV.MediaType()), rows)
	return err
}
