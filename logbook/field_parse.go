package logbook

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The most characters in a text.
const (
	LongestText  = 200
	LongestNotes = 64 << 10
)

// parse puts a cell that has text into its plain form, or says why it cannot be.
func (fd *Field) parse(f *Fishery, today Date, cell *Cell) phrase.Phrase {
	switch fd.Type {
	case TextField, NotesField:
		return fd.parseText(f, cell)
	case ChoiceField:
		return fd.parseChoice(f, cell)
	case DateField:
		if _, month := ParseDate(cell.Text + "-01"); month {
			return fd.checkMonth(cell.Text, today)
		}
		return checkDate(cell.Text, today)
	case TimeField:
		t, err := time.Parse("15:04", cell.Text)
		if err != nil {
			return phrase.Say("field.not_a_time", "value", shown(cell.Text))
		}
		cell.Text = t.Format("15:04")
	case BoolField:
		yes, ok := ParseYesNo(cell.Text)
		if !ok {
			return phrase.Say("field.not_yes_or_no", "value", shown(cell.Text))
		}
		cell.Text = strconv.FormatBool(yes)
	default:
		return fd.parseNumber(f, cell)
	}
	return phrase.Phrase{}
}

// isTidy reports whether a text is short, printable ASCII with single spaces, which needs no more checking.
func isTidy(text string) bool {
	for i := range len(text) {
		if c := text[i]; c < ' ' || c > '~' || c == ' ' && i > 0 && text[i-1] == ' ' {
			return false
		}
	}
	return len(text) <= LongestText
}

func (fd *Field) parseText(f *Fishery, cell *Cell) phrase.Phrase {
	if isTidy(cell.Text) && (fd.Column != ColSpecies || cell.Text == f.Species) {
		return phrase.Phrase{}
	}
	longest := LongestText
	cell.Text = norm.NFC.String(cell.Text) // some systems write an accent apart from its letter
	if fd.Type == NotesField {
		// Browsers and spreadsheets each end lines their own way; the same note must compare equal.
		cell.Text, longest = strings.ReplaceAll(strings.ReplaceAll(cell.Text, "\r\n", "\n"), "\r", "\n"), LongestNotes
	} else {
		cell.Text = oneLine(cell.Text)
	}
	if fd.Column == ColSpecies && strings.EqualFold(cell.Text, f.Species) {
		cell.Text = f.Species
	}
	return checkText(cell.Text, longest)
}

func checkText(text string, longest int) phrase.Phrase {
	unprintable := func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' }
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unprintable) {
		return phrase.Say("field.unprintable")
	}
	if len(text) > longest && utf8.RuneCountInString(text) > longest {
		return phrase.Say("field.too_long", "most", longest)
	}
	return phrase.Phrase{}
}

// oneLine turns each run of white space into one space.
func oneLine(text string) string {
	if !strings.Contains(text, "  ") && !strings.ContainsFunc(text, func(r rune) bool { return r != ' ' && unicode.IsSpace(r) }) {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

func (fd *Field) parseChoice(f *Fishery, cell *Cell) phrase.Phrase {
	choices := fd.Choices(f)
	for _, c := range choices {
		if c.Code == cell.Text {
			return phrase.Phrase{}
		}
	}
	typed, codes := NameKey(cell.Text), make([]string, len(choices))
	for i, c := range choices {
		for _, spelling := range append([]string{c.Code, c.Name}, c.Spellings...) {
			if NameKey(spelling) == typed {
				cell.Text = c.Code
				return phrase.Phrase{}
			}
		}
		codes[i] = c.Code
	}
	return notAChoice(cell.Text, codes)
}

func notAChoice[T ~string](value T, choices []T) phrase.Phrase {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return phrase.Say("field.not_a_choice", "value", shown(string(value)), "choices", names)
}

var earliestDate = NewDate(earliestYear, time.January, 1)

func checkDate(text string, today Date) phrase.Phrase {
	day, ok := ParseDate(text)
	switch {
	case !ok:
		return phrase.Say("field.not_a_date", "value", shown(text))
	case day > today:
		return phrase.Say("field.future_date", "date", day, "today", today)
	case day < earliestDate:
		return phrase.Say("field.ancient_date", "date", day)
	}
	return phrase.Phrase{}
}

func (fd *Field) checkMonth(text string, today Date) phrase.Phrase {
	if !fd.MonthAlone {
		return phrase.Say("field.needs_day", "value", text)
	}
	return checkDate(text+"-01", today)
}

// ParseYesNo reads a yes or no as people write it, in English or Spanish.
func ParseYesNo(text string) (yes, ok bool) {
	switch strings.ToLower(text) {
	case "true", "t", "yes", "y", "1", "sí", "si", "s", "verdadero":
		return true, true
	case "false", "f", "no", "n", "0", "falso":
		return false, true
	}
	return false, false
}

func (fd *Field) parseNumber(f *Fishery, cell *Cell) phrase.Phrase {
	v, ok := assessment.ParseNumber(cell.Text)
	if !ok {
		return phrase.Say("field.not_a_number", "value", shown(cell.Text))
	}
	if cell.Unit == "" {
		cell.Unit = fd.Unit(f)
	}
	standard := Unit("")
	switch fd.Type {
	case WeightField:
		standard = Kilograms
	case LengthField:
		standard = Millimetres
	default:
		cell.Unit = ""
	}
	switch allowed := fd.bounds.Allow(cell.Unit.Convert(v, standard)); {
	case !allowed && v < 0:
		return phrase.Say("field.negative", "value", phrase.Exact(v))
	case !allowed && standard != "":
		return phrase.Say("field.impossible_measure", "value", phrase.Exact(v), "unit", string(cell.Unit),
			"expected", fd.bounds.Describe(), "standard", string(standard))
	case !allowed:
		return phrase.Say("field.impossible", "value", phrase.Exact(v), "expected", fd.bounds.Describe())
	case fd.Type == CountField && v != math.Trunc(v):
		return phrase.Say("field.not_whole", "value", phrase.Exact(v))
	}
	if cell.Number = v; !isPlainNumber(cell.Text) {
		cell.Text = assessment.FormatNumber(v)
	}
	return phrase.Phrase{}
}

// isPlainNumber reports whether a number is surely written as [assessment.FormatNumber] would write it.
func isPlainNumber(text string) bool {
	whole, fraction, pointed := strings.Cut(text, ".")
	return len(text) <= len("0.00001") && whole != "" && digitsValue(whole) >= 0 && (whole == "0" || whole[0] != '0') &&
		(!pointed || digitsValue(fraction)%10 > 0)
}

// shown cuts a bad value to a length that fits in a message.
func shown(text string) string {
	const most = 60
	if runes := []rune(strings.ToValidUTF8(text, "?")); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return strings.ToValidUTF8(text, "?")
}
