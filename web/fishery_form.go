package web

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/numeral"
)

// readFisheryForm returns the checked settings of the form that adds a fishery. Its fields are named as the settings are.
func readFisheryForm(form *form) (*logbook.Fishery, error) {
	day := func(name string) logbook.MonthDay {
		return logbook.MonthDay(form.Get(name) + "-" + form.Get(name+".day"))
	}
	f := &logbook.Fishery{
		Code: cmp.Or(form.Get("code"), codeFrom(form.Get("name"))), Name: form.Get("name"), Species: form.Get("species"),
		Timezone: form.Get("timezone"), CatchIn: logbook.CatchIn(form.Get("catch_in")),
		WeightUnit: logbook.Unit(form.Get("weight_unit")), LengthUnit: logbook.Unit(form.Get("length_unit")),
		Measure:  logbook.Column(form.Get("measure")),
		Calendar: logbook.Calendar{Opens: day("season.opens"), Closes: day("season.closes")},
	}
	rows := readGears(form, f)
	problems := readQuota(numeral.Of(form.words), form.Get("quota"), f)
	for _, p := range f.Check() {
		for i, row := range rows { // a row left empty shifts the gears' numbers
			if setting, ours := strings.CutPrefix(p.Field, fmt.Sprintf("gears[%d].", i+1)); ours {
				p.Field = fmt.Sprintf("gears[%d].%s", row, setting)
				break
			}
		}
		if p.Field == "gears" {
			p = logbook.Problem{Field: gearRowAt(1).Name, Text: phrase.Say("field.required")}
		}
		problems = append(problems, p)
	}
	return f, problems.Err()
}

// readGears adds the gears, and returns the number of each one's row in the form.
func readGears(form *form, f *logbook.Fishery) (rows []int) {
	for number := 1; number <= gearRows; number++ {
		row := gearRowAt(number)
		name, code := form.Get(row.Name), form.Get(row.Code)
		if name == "" && code == "" {
			continue
		}
		rows = append(rows, number)
		f.Gears = append(f.Gears, logbook.FishingGear{
			Code: cmp.Or(code, codeFrom(name)), Name: name,
			Effort: logbook.EffortUnit(form.Get(row.Effort)), Index: new(form.Get(row.Index) != ""),
		})
	}
	return rows
}

// readQuota refuses 26,000 and 26.000, which mean different things in different countries.
func readQuota(n numeral.Notation, text string, f *logbook.Fishery) logbook.Problems {
	if text == "" {
		return nil
	}
	plain, unclear := n.Read(numeral.Amount, text)
	quota, ok := assessment.ParseNumber(plain)
	if !ok || !unclear.IsZero() {
		return logbook.Problems{{Field: "quota", Text: phrase.Say("fishery.new.bad_quota")}}
	}
	f.Quota = &quota
	return nil
}

// codeFrom makes a code from a name: "Bahía Norte" gives "bahia-norte".
func codeFrom(name string) string {
	const longest = 40
	plain := strings.Map(func(r rune) rune {
		switch {
		case r >= 'a' && r <= 'z' || r >= '0' && r <= '9':
			return r
		case unicode.IsMark(r) || r == '\'' || r == '’':
			return -1
		}
		return ' '
	}, norm.NFD.String(strings.ToLower(name)))
	code := strings.Join(strings.Fields(plain), "-")
	return strings.TrimSuffix(code[:min(len(code), longest)], "-")
}

func twoDigits(n int) string { return fmt.Sprintf("%02d", n) }
