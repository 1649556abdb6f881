package compose

import (
	"math"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/words"
)

// Estimate writes an estimate's value, or the mark of none.
func Estimate(p *words.Printer, e *assessment.Estimate) string {
	switch {
	case e == nil:
		return Absent
	case NamesATime(e.Name) && e.Value == math.Round(e.Value):
		return assessment.FormatNumber(e.Value)
	}
	return p.Number(e.Value)
}

// NamesATime reports whether a name such as "year" or "last_season" labels a time, and so takes no thousands mark.
func NamesATime(name string) bool {
	last := name[strings.LastIndex(name, "_")+1:]
	return !strings.Contains(name, "per_") && slices.Contains([]string{"year", "season", "period", "cohort", "peel", "block"}, last)
}
