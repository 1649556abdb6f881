package sheet

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Format is a kind of file that can be written, named by its extension.
type Format string

// The formats.
const (
	CSV  Format = "csv"
	XLSX Format = "xlsx"
)

// codeUnwritable is the code of the refusal to write what a format cannot hold.
const codeUnwritable = "unwritable_file"

// FormatOf returns the format that a file's name asks for, which is CSV unless it names a workbook.
func FormatOf(name string) (Format, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".xlsx":
		return XLSX, nil
	case ".xls", ".xlsm", ".ods", ".zip":
		return "", phrase.Refuse(codeUnwritable, "sheet.cannot_write", "file", name)
	}
	return CSV, nil
}

// MediaType returns the Content-Type of a download.
func (f Format) MediaType() string {
	if f == XLSX {
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	}
	return "text/csv; charset=utf-8"
}

// Layout describes a table to be written. CSV uses only Header and Types.
type Layout struct {
	// Name is the sheet's.
	Name   string
	Header []string
	Types  []Type
	// Choices, if set, lists for each column the values that a spreadsheet offers in it.
	Choices [][]string
	// Guide, if set, is the text of a second sheet called GuideName, its header first.
	Guide     [][]string
	GuideName string
}

// RowWriter takes rows of cells in their plain form. The file is whole only after Close.
type RowWriter interface {
	Write(cells []string) error
	Close() error
	// Abandon takes the place of Close after a failure, and writes no more.
	Abandon()
}

// NewWriter starts a file with its header.
func (f Format) NewWriter(w io.Writer, layout Layout) (RowWriter, error) {
	if f == XLSX {
		return newWorkbookWriter(w, layout)
	}
	return newCSVWriter(w, layout)
}
