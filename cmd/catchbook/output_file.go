package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
)

// writeFile writes beside path and then renames, so that a failure leaves any earlier file whole.
func (a *app) writeFile(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // such as /dev/stdout
		var whole bytes.Buffer
		if err := write(&whole); err != nil {
			return err
		}
		return os.WriteFile(path, whole.Bytes(), 0o666)
	}
	if a.isDatabase(path) {
		return phrase.Refuse(logbook.CodeInvalid, "cli.over_database", "path", path)
	}
	partial := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	file, err := os.Create(partial)
	if err != nil {
		return &fs.PathError{Op: "create", Path: path, Err: errors.Unwrap(err)}
	}
	defer os.Remove(partial) // it is gone already unless the write failed
	if err := errors.Join(write(file), file.Close()); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

// isDatabase reports whether a file is part of the database in use, or is another, such as a backup.
func (a *app) isDatabase(path string) bool {
	// These must not be read: closing a file would let go of SQLite's locks on it.
	for _, suffix := range []string{"", "-wal", "-shm"} {
		if sameFile(path, a.dbPath+suffix) {
			return true
		}
	}
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return false
	}
	defer file.Close()
	const signature = "SQLite format 3\x00"
	start, _ := io.ReadAll(io.LimitReader(file, int64(len(signature)))) // what cannot be read does not match
	return string(start) == signature
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// writeAndSay writes a file, and answers with its name.
func (a *app) writeAndSay(path string, write func(io.Writer) error) error {
	if err := a.writeFile(path, write); err != nil {
		return err
	}
	return a.answer(struct {
		File string `json:"file"`
	}{path}, a.words.T("cli.report.written", "file", path))
}

// writeReport is writeAndSay for a document as a PDF.
func (a *app) writeReport(path string, doc document.Document) error {
	return a.writeAndSay(path, func(w io.Writer) error { return reports.PDF(w, a.words, doc) })
}

// alsoAsPDF serves --pdf, and does nothing if there is no path.
func (a *app) alsoAsPDF(path string, doc document.Document) error {
	if path == "" {
		return nil
	}
	if doc.Date.IsZero() {
		doc.Date = time.Now()
	}
	return a.writeFile(path, func(w io.Writer) error { return reports.PDF(w, a.words, doc) })
}
