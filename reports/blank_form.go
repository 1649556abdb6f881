package reports

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports/internal/pdf"
	"github.com/catchbook/catchbook/reports/words"
)

// BlankForm writes a sheet to be filled in by hand, as a PDF. Its boxes are in the order of the screen.
func BlankForm(w io.Writer, p *words.Printer, f *logbook.Fishery, kind *logbook.Kind) error {
	return pdf.WriteForm(w, p, blankForm{p, f, kind}.sheet())
}

// BlankFormFileName names the file of a [BlankForm].
func BlankFormFileName(f *logbook.Fishery, kind *logbook.Kind) string {
	return f.Code + "-" + kind.Name + "-form.pdf"
}

type blankForm struct {
	p       *words.Printer
	fishery *logbook.Fishery
	kind    *logbook.Kind
}

func (b blankForm) sheet() pdf.Form {
	form := pdf.Form{
		Title: b.p.T("kind." + b.kind.Name + ".one"), Subtitle: b.fishery.Name, Notes: b.p.T("column.notes"), Footer: b.p.T("blank.footer"),
		Signatures: []string{b.p.T("blank.written_by"), b.p.T("blank.entered_by"), b.p.T("blank.sheet")},
	}
	for _, fd := range b.onPaper(b.kind.Asked()) {
		box := pdf.Box{Label: b.label(fd), Hint: b.hint(fd)}
		for _, c := range b.choices(fd) {
			box.Choices = append(box.Choices, c.Name)
		}
		form.Head = append(form.Head, box)
	}
	lines := b.onPaper(b.kind.Lines)
	form.Grids = []pdf.Grid{b.grid("blank.lines."+b.kind.Name, lines)}
	if b.kind == logbook.Interviews { // its screen also takes the animals measured
		measures := slices.DeleteFunc(slices.Clone(logbook.Lengths.Lines), func(fd logbook.Field) bool { return !fd.Usual(b.fishery) })
		form.Grids[0].Rows = 4
		form.Grids, lines = append(form.Grids, b.grid("blank.animals", measures)), append(lines, measures...)
	}
	form.Codes = b.codes(lines)
	return form
}

// onPaper leaves out what this fishery has no use for, the notes, which have a box of their own, and the shift's id, which is found.
func (b blankForm) onPaper(fields []logbook.Field) []logbook.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(fd logbook.Field) bool {
		return !fd.Usual(b.fishery) && !fd.Is(logbook.Rare) || fd.Type == logbook.NotesField || fd.Column == logbook.ColShift
	})
}

func (b blankForm) grid(key string, fields []logbook.Field) pdf.Grid {
	g := pdf.Grid{Title: b.p.T(key), Hint: b.p.T(key + ".hint")}
	for _, fd := range fields {
		wide := fd.Type == logbook.DateField || fd.Type == logbook.TextField && fd.Default == nil || fd.Column == logbook.ColGear
		g.Columns = append(g.Columns, pdf.Box{Label: b.label(fd), Hint: b.format(fd), Wide: wide})
	}
	return g
}

func (b blankForm) name(fd logbook.Field) string {
	key := "column." + string(fd.Column)
	if own := key + "." + b.kind.Name; b.p.Has(own) {
		key = own
	}
	return b.p.T(key)
}

func (b blankForm) label(fd logbook.Field) string {
	label := b.name(fd)
	if unit := fd.Unit(b.fishery); unit != "" {
		label = b.p.T("entry.with_unit", "name", label, "unit", string(unit))
	}
	if fd.Required {
		label += " *"
	}
	return label
}

// format says how a date or time is written.
func (b blankForm) format(fd logbook.Field) string {
	switch order := cmp.Or(b.fishery.DateOrder, "dmy"); {
	case fd.Type == logbook.TimeField:
		return b.p.T("blank.time")
	case fd.Type != logbook.DateField:
		return ""
	case b.kind == logbook.Cards:
		return b.p.T("blank.day." + order)
	default:
		return b.p.T("blank.date." + order)
	}
}

// hint gives a box's format, or else the values that the screen suggests.
func (b blankForm) hint(fd logbook.Field) string {
	if key := "entry.suggest." + string(fd.Column) + "." + b.kind.Name; b.p.Has(key) {
		return strings.ReplaceAll(b.p.T(key), "|", ", ")
	}
	if fd.Column == logbook.ColParties {
		return b.p.T("blank.parties")
	}
	return b.format(fd)
}

// choices returns a field's values by name, each with the shortest code that the screen and an import accept.
func (b blankForm) choices(fd logbook.Field) (choices []logbook.Choice) {
	if fd.Type == logbook.BoolField {
		return []logbook.Choice{{Code: b.p.T("blank.yes"), Name: b.p.T("entry.yes")}, {Code: b.p.T("blank.no"), Name: b.p.T("entry.no")}}
	}
	if fd.Type != logbook.ChoiceField {
		return nil
	}
	for _, c := range fd.Choices(b.fishery) {
		if c.Name == "" {
			c.Name = b.p.T("choice." + string(fd.Column) + "." + c.Code)
		}
		if len(c.Spellings) > 0 && len(c.Spellings[0]) == 1 {
			c.Code = strings.ToUpper(c.Spellings[0])
		}
		choices = append(choices, c)
	}
	return choices
}

// codes explains what to write in the columns of the lines.
func (b blankForm) codes(fields []logbook.Field) (lines []string) {
	for _, fd := range fields {
		var parts []string
		for _, c := range b.choices(fd) {
			if !strings.EqualFold(c.Code, c.Name) {
				c.Code = b.p.T("blank.code", "code", c.Code, "name", c.Name)
			}
			parts = append(parts, c.Code)
		}
		if hint := b.hint(fd); hint != b.format(fd) {
			parts = append(parts, hint)
		}
		if usual := fd.DefaultIn(b.fishery); usual != "" {
			parts = append(parts, b.p.T("blank.default", "value", usual))
		}
		if parts != nil {
			lines = append(lines, b.p.T("blank.codes", "name", b.name(fd), "codes", strings.Join(parts, "; ")))
		}
	}
	return lines
}
