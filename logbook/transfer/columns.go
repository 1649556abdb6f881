package transfer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/sheet"
)

// fileFields returns a kind's fields in the order of an export.
func fileFields(kind *logbook.Kind) []logbook.Field {
	notes := len(kind.Parent) - 1
	id := logbook.Field{Column: logbook.ColID, Type: logbook.TextField}
	return slices.Concat([]logbook.Field{id}, kind.Parent[:notes], kind.Lines, kind.Parent[notes:])
}

func columnNames(kind *logbook.Kind) (names []string) {
	for _, fd := range fileFields(kind) {
		names = append(names, string(fd.Column))
	}
	return names
}

var sheetTypes = map[logbook.FieldType]sheet.Type{
	logbook.DateField: sheet.Date, logbook.TimeField: sheet.Time, logbook.BoolField: sheet.Code, logbook.ChoiceField: sheet.Code,
	logbook.CountField: sheet.Whole, logbook.DurationField: sheet.Duration,
	logbook.NumberField: sheet.Number, logbook.WeightField: sheet.Number, logbook.LengthField: sheet.Number,
}

func sheetType(fd logbook.Field) sheet.Type { return sheetTypes[fd.Type] }

// remarks are what a header may add to a column's name without changing its meaning, as in "Hours (h)".
var remarks = map[logbook.FieldType][]string{
	logbook.DurationField: {"h", "hr", "hrs", "hours", "horas", "hmm", "hhmm", "fished"},
	logbook.CountField:    {"n", "no", "number", "count", "numero"},
	logbook.TimeField:     {"hmm", "hhmm", "24h"},
	logbook.DateField:     {"yyyymmdd", "aaaammdd", "ddmmyyyy", "ddmmyy", "ddmmaaaa", "ddmmaa", "mmddyyyy", "mmddyy"},
	logbook.BoolField:     {"yn", "yesno", "sn", "sino"},
	logbook.ChoiceField:   {"mf", "mh"},
}

// fieldNamed reads a name such as "Soak Days", "weight_kg", "Weight (in lbs)" or "Peso en libras".
func fieldNamed(kind *logbook.Kind, name string) (logbook.Field, logbook.Unit, bool) {
	key := sheet.HeaderKey(name)
	for _, fd := range fileFields(kind) {
		for _, spelling := range sheet.Spellings(string(fd.Column)) {
			rest, ok := strings.CutPrefix(key, spelling)
			if !ok {
				continue
			}
			if rest == "" || slices.Contains(remarks[fd.Type], rest) && strings.Contains(sheet.SnakeCase(name), "_") ||
				fd.Column == logbook.ColHectares && rest == "ha" {
				return fd, "", true
			}
			for _, text := range []string{rest, strings.TrimPrefix(rest, "in"), strings.TrimPrefix(rest, "en")} {
				if unit := unitOf(fd, text); unit != "" {
					return fd, unit, true
				}
			}
		}
	}
	return logbook.Field{}, "", false
}

// unitOf reads a unit that a field may be given in; zero if the text is none.
func unitOf(fd logbook.Field, text string) logbook.Unit {
	if unit, _ := logbook.ParseUnit(text); slices.Contains(fd.Units(), unit) {
		return unit
	}
	return ""
}

var (
	lastCapitalised = regexp.MustCompile(`\p{Ll}(\p{Lu}\p{Ll}+|\p{Lu}{2,})$`)
	inBrackets      = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]`)
)

// otherUnits are not converted, but must not be taken for the fishery's. A ton may be any of three.
var otherUnits = map[logbook.FieldType][]string{
	logbook.WeightField: strings.Fields("ton tons stone stones cwt qq quintal quintales arroba arrobas"),
	logbook.LengthField: strings.Fields("m metres meters metros ft feet pies"),
}

// unitIn finds the unit in a header of the file's own, such as "TotalCatch_g", "CatchKg" or "Catch (lbs) whole".
// It refuses one that it cannot convert.
func unitIn(kind *logbook.Kind, fd logbook.Field, header string) (logbook.Unit, error) {
	_, named, _ := fieldNamed(kind, header)
	texts := []string{string(named), header}
	for _, m := range slices.Concat(lastCapitalised.FindAllStringSubmatch(header, 1), inBrackets.FindAllStringSubmatch(header, -1)) {
		texts = append(texts, m[1])
	}
	var err error
	for _, text := range texts {
		words := strings.Split(sheet.SnakeCase(text), "_")
		last := words[len(words)-1]
		if unit := unitOf(fd, last); unit != "" {
			return unit, nil
		}
		if slices.Contains(otherUnits[fd.Type], last) {
			err = refuseUnit(header, fd)
		}
	}
	return "", err
}

func refuseUnit(header string, fd logbook.Field) error {
	return phrase.Refuse(logbook.CodeInvalid, "import.unknown_unit", "header", header, "column", string(fd.Column), "unit", string(fd.Units()[0]))
}

// dateParts are the headers that together stand in for a date, in the order that [sheet.JoinDate] takes them.
var dateParts = []string{"year", "month", "day"}

func datePart(header string) int {
	return slices.IndexFunc(dateParts, func(part string) bool { return sheet.Means(header, part) })
}

// Wanted says which table of a file holds the importer's records, for [sheet.New] or [sheet.Open].
func (im Importer) Wanted() sheet.Wanted {
	return sheet.Wanted{Known: im.knows, Repeated: im.repeats, Sheet: im.Sheet, Name: im.Kind.Name}
}

// knows reports whether a header names a column or is mapped to one.
func (im Importer) knows(header string) bool {
	if _, _, ok := fieldNamed(im.Kind, header); ok || datePart(header) >= 0 {
		return true
	}
	key := sheet.HeaderKey(header)
	same := func(name string) bool { return sheet.HeaderKey(name) == key }
	return slices.ContainsFunc(im.Map, func(m Mapping) bool {
		value, by, _, _ := cutCondition(m.Header)
		return same(m.Header) || same(value) || by != "" && same(by) || slices.ContainsFunc(strings.Split(m.Header, "+"), same)
	})
}

// repeats reports whether a header fills a column that holds for every row it is merged over: a name, or one
// of the record's own. Where a row may be a record by itself, its numbers would then count more than once.
func (im Importer) repeats(header string) bool {
	column, key := header, sheet.HeaderKey(header)
	same := func(name string) bool { return sheet.HeaderKey(name) == key }
	for _, m := range im.Map {
		if same(m.Header) || slices.ContainsFunc(strings.Split(m.Header, "+"), same) {
			column = m.Column
		}
	}
	fd, _, known := fieldNamed(im.Kind, column)
	return known && (!fd.Type.Numeric() || im.Kind.OnParent(fd.Column) && !im.Kind.OneRowAlone)
}
