package reports

import (
	"cmp"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// AnnualColumn returns the heading of a column, or of a detail, of an annual table.
func AnnualColumn(p *words.Printer, kind annual.Kind, column string) string {
	if column == "weight" && !kind.Weighs() {
		return p.T("annual.column.fit_weight")
	}
	return p.T("annual.column." + column)
}

// AnnualTableBlocks sets out an annual table: its credit, its figures and its rows.
func AnnualTableBlocks(p *words.Printer, t *annual.Table) []document.Block {
	blocks := []document.Block{document.Paragraph{Text: p.Say(t.Describe())}}
	if len(t.Rows) == 0 {
		return append(blocks, document.Notice{Text: p.T("annual.no_rows")})
	}
	if figures := annualFigures(p, t); len(figures) == 1 {
		blocks = append(blocks, figures[0])
	} else if figures != nil {
		blocks = append(blocks, document.Figures{Items: figures})
	}
	data := t.Data()
	if t.Kind == annual.CatchAtAge {
		for c := t.Kind.Keys(); c < len(data.Columns); c++ {
			blocks = append(blocks, splitAcross(p, yearsByAges(p, t, data, c), 1)...)
		}
		return blocks
	}
	table := document.Table{Caption: t.Name, Note: p.T("annual.gap_note")}
	for _, name := range data.Columns {
		column := document.Column{Heading: AnnualColumn(p, t.Kind, name), Align: document.Right}
		if slices.Contains([]string{"year", "age", "index", "sector", "gear"}, name) {
			column.Align = document.Left
		}
		table.Columns = append(table.Columns, column)
	}
	for _, row := range data.Rows {
		for c := t.Kind.Keys(); c < len(row); c++ {
			row[c] = annualCell(p, row[c])
		}
		table.Rows = append(table.Rows, row)
	}
	return append(blocks, table)
}

func annualCell(p *words.Printer, cell string) string {
	if v, ok := assessment.ParseNumber(cell); ok {
		return p.Exact(v)
	}
	return cmp.Or(cell, compose.Absent)
}

func yearsByAges(p *words.Printer, t *annual.Table, data *assessment.Table, column int) document.Table {
	years, ages := t.Distinct("year"), t.Distinct("age")
	slices.SortFunc(ages, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	table := document.Table{
		Caption: p.T("annual.by_age", "column", AnnualColumn(p, t.Kind, data.Columns[column])), Columns: []document.Column{{Heading: p.T("annual.column.year")}},
	}
	for _, age := range ages {
		table.Columns = append(table.Columns, document.Column{Heading: age, Align: document.Right})
	}
	for _, year := range years {
		table.Rows = append(table.Rows, append([]string{year}, slices.Repeat([]string{compose.Absent}, len(ages))...))
	}
	for _, row := range data.Rows {
		table.Rows[slices.Index(years, row[0])][1+slices.Index(ages, row[1])] = annualCell(p, row[column])
	}
	return table
}

// mostAnnualFigures bounds the figures of a table of many indices.
const mostAnnualFigures = 12

// annualFigures draws each column that varies, or for indices each index, as they are on scales of their own.
func annualFigures(p *words.Printer, t *annual.Table) (figures []document.Figure) {
	data := t.Data()
	add := func(title, quantity string, layers ...assessment.Layer) {
		layers = slices.DeleteFunc(layers, func(l assessment.Layer) bool { return l.Points == nil })
		if len(layers) > 0 && len(figures) < mostAnnualFigures {
			figures = append(figures, document.Figure{Figure: assessment.Figure{
				Name: "annual" + assessment.Int(len(figures)).String(), Title: phrase.Plain(title), Layers: layers,
				X: assessment.Axis{Label: phrase.Say("annual.column." + data.Columns[0]), Whole: true},
				Y: assessment.Axis{Label: phrase.Plain(quantity), FromZero: t.Kind != annual.CatchAtAge, Whole: t.Kind == annual.CatchAtAge},
			}})
		}
	}
	switch t.Kind {
	case annual.IndexInfo:
	case annual.CatchAtAge:
		add(p.T("annual.bubbles"), p.T("annual.column.age"), catchBubbles(data))
	case annual.Indices:
		for _, index := range t.Distinct("index") {
			add(index, p.T("annual.column.value"), annualLayer(data, 2, index))
		}
	default:
		for c := t.Kind.Keys(); c < len(data.Columns); c++ {
			name := AnnualColumn(p, t.Kind, data.Columns[c])
			if t.Kind.Keys() > 1 && data.Columns[c] == "weight" {
				continue
			}
			quantity := name
			if c == t.Kind.Keys() && t.Unit != "" && t.Kind != annual.StockHistory {
				quantity = p.T("annual.with_unit", "quantity", name, "unit", t.UnitName())
			}
			add(name, quantity, annualLayers(t, data, c)...)
		}
	}
	return figures
}

func annualLayers(t *annual.Table, data *assessment.Table, column int) (layers []assessment.Layer) {
	if t.Kind.Keys() == 1 {
		layer := annualLayer(data, column, "")
		if t.Kind.Extends() {
			layer.Mark = assessment.Bars
		}
		return []assessment.Layer{layer}
	}
	for _, group := range t.Distinct(data.Columns[1]) {
		layer := annualLayer(data, column, group)
		layer.Tone, layer.Label = "", phrase.Plain(group)
		layers = append(layers, layer)
	}
	return layers
}

// annualLayer uses points, so that no line is drawn through a year that was not observed.
func annualLayer(data *assessment.Table, column int, group string) assessment.Layer {
	layer := assessment.Layer{Mark: assessment.Points, Tone: assessment.Main}
	for _, row := range data.Rows {
		x, _ := assessment.ParseNumber(row[0])
		if y, ok := assessment.ParseNumber(row[column]); ok && (group == "" || row[1] == group) {
			layer.Points = append(layer.Points, assessment.Point{X: x, Y: y})
		}
	}
	return layer
}

func catchBubbles(data *assessment.Table) assessment.Layer {
	layer := assessment.Layer{Mark: assessment.Bubbles, Tone: assessment.Main}
	for _, row := range data.Rows {
		year, _ := assessment.ParseNumber(row[0])
		age, _ := assessment.ParseNumber(row[1])
		if n, ok := assessment.ParseNumber(row[2]); ok && n > 0 {
			layer.Points = append(layer.Points, assessment.Point{X: year, Y: age, Size: n})
		}
	}
	return layer
}

const mostDifferences = 200

// AnnualDifferences lists cells as they were and as they are.
func AnnualDifferences(p *words.Printer, kind annual.Kind, all []annual.Difference) document.Table {
	t := document.Table{Columns: []document.Column{
		{Heading: p.T("annual.heading.row")}, {Heading: p.T("annual.heading.column")},
		{Heading: p.T("annual.heading.was"), Align: document.Right}, {Heading: p.T("annual.heading.now"), Align: document.Right},
	}}
	if len(all) > mostDifferences {
		all, t.Note = all[:mostDifferences], p.T("annual.more_differences", "count", float64(len(all)-mostDifferences))
	}
	for _, d := range all {
		t.Rows = append(t.Rows, []string{cmp.Or(d.Key, compose.Absent), AnnualColumn(p, kind, d.Column), annualCell(p, d.Was), annualCell(p, d.Now)})
	}
	return t
}

// AnnualByline says which version it is, by whom and when.
func AnnualByline(p *words.Printer, f *logbook.Fishery, t *annual.Table) string {
	return p.T("annual.byline", "version", t.Version, "by", t.Change.By, "when", p.Moment(t.Change.At.In(f.Location())))
}

// AnnualSpan says what a table covers.
func AnnualSpan(p *words.Printer, t *annual.Table) string {
	if years := t.Distinct("year"); years != nil {
		return p.T("annual.span.years", "first", years[0], "last", years[len(years)-1])
	}
	return p.T("annual.span.rows", "count", len(t.Rows))
}
