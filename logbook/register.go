package logbook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Register is a list of names that grows as records mention them.
type Register string

// The registers.
const (
	Vessels Register = "vessels"
	Fishers Register = "fishers"
	Sites   Register = "sites"
)

// Registers returns every register.
func Registers() []Register { return []Register{Vessels, Fishers, Sites} }

// NameKey returns what two spellings of a name share if they differ only in case and spacing.
func NameKey(name string) string {
	var short [64]byte
	key := short[:0]
	for i := range len(name) { // the quick way, for a name in ASCII
		switch c := name[i]; {
		case c >= utf8.RuneSelf:
			return unicodeNameKey(name)
		case 'A' <= c && c <= 'Z':
			key = append(key, c-'A'+'a')
		case !unicode.IsSpace(rune(c)):
			key = append(key, c)
		}
	}
	return string(key)
}

func unicodeNameKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFC.String(name))
}

// CheckName tidies a name for a register, and returns what is wrong with it as a problem of the field.
func CheckName(field, name string) (string, Problems) {
	name = oneLine(strings.TrimSpace(name))
	why := checkText(name, LongestText)
	if name == "" {
		why = phrase.Say("field.required")
	}
	if why.IsZero() {
		return name, nil
	}
	return name, Problems{{Field: field, Text: why}}
}

// EachName visits every cell of the record that names an entry of a register, stopping at an error.
func (r *Record) EachName(visit func(Register, *Cell) error) error {
	each := func(fields []Field, rows ...Row) error {
		for i := range fields {
			if fields[i].Register == "" {
				continue
			}
			for _, row := range rows {
				if cell := row.Cell(fields[i].Column); cell != nil {
					if err := visit(fields[i].Register, cell); err != nil {
						return err
					}
				}
			}
		}
		return nil
	}
	if err := each(r.Kind.Parent, r.Parent); err != nil {
		return err
	}
	return each(r.Kind.Lines, r.Lines...)
}
