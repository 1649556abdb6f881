package web

import (
	"bytes"
	"io"
	"mime"
	"strings"
	"unicode"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook/sheet"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

// download sends a file to be saved under a name, which may be any text.
func (r *request) download(name, contentType string, content []byte) error {
	_, err := r.attachment(name, contentType).Write(content)
	return err
}

// attachment is [request.download] for a file that is written as it is sent.
func (r *request) attachment(name, contentType string) io.Writer {
	r.Response().Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": safeFileName(name)}))
	r.Response().Header().Set("Content-Type", contentType)
	return r.Response()
}

// safeFileName replaces what some file system forbids, or would take for a folder.
func safeFileName(name string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) || strings.ContainsRune(`/\:*?"<>|`, c) {
			return '_'
		}
		return c
	}, name)
}

const pdfType = "application/pdf"

// downloadWritten makes the whole of a file before sending any, so that a failure can still be shown as a page.
func (r *request) downloadWritten(name, contentType string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	return r.download(name, contentType, content.Bytes())
}

func (r *request) downloadDocument(name string, doc document.Document) error {
	return r.downloadWritten(name, pdfType, func(w io.Writer) error { return reports.PDF(w, r.words, doc) })
}

func (r *request) downloadCSV(name string, t *assessment.Table) error {
	return r.downloadWritten(name, sheet.CSV.MediaType(), func(w io.Writer) error { return sheet.WriteTable(w, t) })
}
