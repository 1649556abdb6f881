package transfer

import (
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// split sends the values under one header to different columns, by what the row has under another.
type split struct {
	at, by int
	cases  []string // as by logbook.NameKey
}

// cutCondition reads "Qty[Fate=K]".
func cutCondition(mapped string) (header, by, value string, ok bool) {
	open := strings.LastIndexByte(mapped, '[')
	if open < 1 || !strings.HasSuffix(mapped, "]") {
		return mapped, "", "", false
	}
	by, value, ok = strings.Cut(mapped[open+1:len(mapped)-1], "=")
	return mapped[:open], by, value, ok
}

func (p *planner) addCondition(m Mapping) error {
	header, byHeader, value, _ := cutCondition(m.Header)
	at, err := p.take(header)
	if err != nil {
		return err
	}
	by, err := p.take(byHeader)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(p.splits, func(s *split) bool { return s.at == at && s.by == by })
	if i < 0 {
		i, p.splits = len(p.splits), append(p.splits, &split{at: at, by: by})
	}
	p.splits[i].cases = append(p.splits[i].cases, logbook.NameKey(value))
	if strings.TrimSpace(m.Column) == "" {
		return nil
	}
	fd, unit, _ := fieldNamed(p.Kind, m.Column)
	if unit == "" {
		if unit, err = unitIn(p.Kind, fd, p.file.Header[at]); err != nil {
			return err
		}
	}
	s := p.source(fd.Column)
	if s == nil || s.split != p.splits[i] || s.unit != unit { // two cases may feed one column
		if s, _, err = p.newSource(m.Column); err != nil {
			return err
		}
	}
	s.at, s.header, s.unit, s.split, s.cases = []int{at}, p.file.Header[at], unit, p.splits[i], append(s.cases, logbook.NameKey(value))
	return nil
}

// orderDateParts puts the headers that are joined into a date as year, month and day, where their names tell.
func (p *planner) orderDateParts(s *source) error {
	if len(s.at) > len(dateParts) {
		return phrase.Refuse(logbook.CodeInvalid, "import.cannot_join", "column", string(s.column))
	}
	if !slices.ContainsFunc(s.at, func(at int) bool { return datePart(p.file.Names[at]) < 0 }) {
		slices.SortFunc(s.at, func(a, b int) int { return datePart(p.file.Names[a]) - datePart(p.file.Names[b]) })
		if datePart(p.file.Names[s.at[1]]) != 1 {
			return phrase.Refuse(logbook.CodeInvalid, "import.cannot_join", "column", string(s.column))
		}
	}
	return nil
}

// addDateParts makes the date of a file that has none from its Year, Month and Day.
func (p *planner) addDateParts() error {
	var headers []string
	for part := range dateParts {
		at := slices.IndexFunc(p.file.Names, func(name string) bool { return datePart(name) == part })
		if at < 0 || p.mapped[at] {
			break
		}
		headers = append(headers, p.file.Header[at])
	}
	if len(headers) < 2 || p.source(logbook.ColDate) != nil {
		return nil
	}
	p.ignored = slices.DeleteFunc(p.ignored, func(header string) bool { return slices.Contains(headers, header) })
	return p.addMapping(Mapping{Header: strings.Join(headers, "+"), Column: string(logbook.ColDate)})
}

// addRules gives the sources their defaults, recodings and ways of combining.
func (p *planner) addRules() error {
	for _, d := range p.Default {
		fd, unit, _ := fieldNamed(p.Kind, d.Column)
		s := p.source(fd.Column)
		if s == nil {
			if err := p.addSetting(d); err != nil {
				return err
			}
			continue
		}
		if s.fallback = strings.TrimSpace(d.Value); unit != "" && unit != s.unit {
			return phrase.Refuse(logbook.CodeInvalid, "import.chosen_twice", "column", string(s.column))
		}
		if err := p.checkValue(s, s.fallback); err != nil {
			return err
		}
	}
	for _, r := range p.Recode {
		s, err := p.filled(r.Column)
		if err != nil {
			return err
		}
		if s.recoded == nil {
			s.recoded = map[string]string{}
		}
		s.recoded[logbook.NameKey(r.From)] = strings.TrimSpace(r.To)
	}
	for _, c := range p.Combine {
		s, err := p.filled(c.Column)
		if err != nil {
			return err
		}
		summable := s.kind == sheet.Number || s.kind == sheet.Whole || s.kind == sheet.Duration
		if s.combine = c.Value; !slices.Contains(p.parent, s) || c.Value != combineFirst && (c.Value != combineSum || !summable) {
			return phrase.Refuse(logbook.CodeInvalid, "import.cannot_combine", "column", string(s.column), "how", c.Value)
		}
	}
	return nil
}

// filled returns the source of a column that the file fills.
func (p *planner) filled(name string) (*source, error) {
	fd, _, _ := fieldNamed(p.Kind, name)
	if s := p.source(fd.Column); s != nil && len(s.at) > 0 {
		return s, nil
	}
	return nil, phrase.Refuse(logbook.CodeInvalid, "import.not_from_file", "name", name)
}
