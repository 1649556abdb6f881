package analysis

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/logbook"
)

// cellOf returns a number, or an absent cell if it was not given.
func cellOf(v float64, given bool) assessment.Cell {
	if !given {
		return assessment.Cell{}
	}
	return assessment.Num(v)
}

// spellings makes free text that differs only in case and spacing one label: the first met.
type spellings map[string]string

func (s spellings) of(text string) string {
	key := logbook.NameKey(text)
	if _, met := s[key]; !met {
		s[key] = text
	}
	return s[key]
}

const unknownLabel = "unknown"

func monthOf(day logbook.Date) string { return day.String()[:len("2006-11")] }
