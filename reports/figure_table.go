package reports

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

// mostFigureRows keeps a cloud of simulated points from swelling a page.
const mostFigureRows = 500

// figureTable returns the numbers behind a figure: a column for each layer if
// they share their x values, and otherwise a row for each point.
func figureTable(p *words.Printer, f assessment.Figure) document.Table {
	var series []assessment.Layer
	var rules []string
	for _, l := range f.Layers {
		l.Points = slices.DeleteFunc(slices.Clone(l.Points), func(pt assessment.Point) bool { return !pt.Drawable() })
		switch {
		case len(l.Points) == 0 || l.Mark == assessment.Region:
		case l.Mark != assessment.LevelRule && l.Mark != assessment.UprightRule:
			series = append(series, l)
		case !l.Label.IsZero():
			rules = append(rules, ruleText(p, f, l))
		}
	}
	t, ok := layersAbreast(p, f, series)
	if !ok {
		t = pointByPoint(p, f, series)
	}
	if len(t.Rows) > mostFigureRows {
		rules = append(rules, p.T("document.first_rows", "shown", mostFigureRows, "all", len(t.Rows)))
		t.Rows = t.Rows[:mostFigureRows]
	}
	t.Note = strings.Join(rules, " ")
	return t
}

func xOf(pt assessment.Point) float64 { return pt.X }
func yOf(pt assessment.Point) float64 { return pt.Y }

func ruleText(p *words.Printer, f assessment.Figure, l assessment.Layer) string {
	axis, value := f.Y, yOf
	if l.Mark == assessment.UprightRule {
		axis, value = f.X, xOf
	}
	return p.T("document.rule", "label", l.Label, "values", axisTexts(p, axis, l.Points, value))
}

// axisTexts writes one number of each point as its axis would.
func axisTexts(p *words.Printer, axis assessment.Axis, points []assessment.Point, value func(assessment.Point) float64) []string {
	values := make([]float64, len(points))
	for i, pt := range points {
		values[i] = value(pt)
	}
	write, texts := columnFormat(p, values, axis.Whole), make([]string, len(values))
	for i, v := range values {
		switch {
		case v >= 0 && v < float64(len(axis.Categories)) && v == math.Trunc(v):
			texts[i] = p.Say(axis.Categories[int(v)])
		case axis.Percent:
			texts[i] = p.Percent(v)
		default:
			texts[i] = write(v)
		}
	}
	return texts
}

// layerTexts writes each point's value along an axis, which for an interval is both its ends.
func layerTexts(p *words.Printer, axis assessment.Axis, l assessment.Layer, value func(assessment.Point) float64, isInterval bool) []string {
	if !isInterval {
		return axisTexts(p, axis, l.Points, value)
	}
	texts := axisTexts(p, axis, l.Points, func(pt assessment.Point) float64 { return pt.Low })
	for i, high := range axisTexts(p, axis, l.Points, func(pt assessment.Point) float64 { return pt.High }) {
		texts[i] = p.T("document.between", "lower", texts[i], "upper", high)
	}
	return texts
}

func spansY(l assessment.Layer) bool { return l.Mark == assessment.Band || l.Mark == assessment.Ranges }

func layerName(p *words.Printer, f assessment.Figure, l assessment.Layer) string {
	switch isInterval := spansY(l) || l.Mark == assessment.RangesAcross; {
	case isInterval && l.Label.IsZero():
		return p.T("document.interval")
	case l.Label.IsZero():
		return p.Say(f.Y.Label)
	}
	return p.Say(l.Label)
}

func axisColumn(p *words.Printer, axis assessment.Axis) document.Column {
	if len(axis.Categories) > 0 {
		return document.Column{Heading: p.Say(axis.Label)}
	}
	return document.Column{Heading: p.Say(axis.Label), Align: document.Right}
}

// layersAbreast fails if a layer has more to say than one value at each x.
func layersAbreast(p *words.Printer, f assessment.Figure, layers []assessment.Layer) (document.Table, bool) {
	t := document.Table{Caption: p.Say(f.Y.Label), Columns: []document.Column{axisColumn(p, f.X)}}
	rows := map[float64][]string{}
	for c, l := range layers {
		if l.Mark == assessment.Bubbles || l.Mark == assessment.RangesAcross {
			return t, false
		}
		t.Columns = append(t.Columns, document.Column{Heading: layerName(p, f, l), Align: document.Right})
		for i, text := range layerTexts(p, f.Y, l, yOf, spansY(l)) {
			pt := l.Points[i]
			if rows[pt.X] == nil {
				rows[pt.X] = make([]string, 1+len(layers))
			}
			if rows[pt.X][1+c] != "" || pt.Text != "" {
				return t, false
			}
			rows[pt.X][1+c] = text
		}
	}
	xs := slices.Sorted(maps.Keys(rows))
	for i, text := range axisTexts(p, f.X, assessment.XY(xs, xs), xOf) {
		row := rows[xs[i]]
		row[0] = text
		for c := range row {
			row[c] = cmp.Or(row[c], compose.Absent)
		}
		t.Rows = append(t.Rows, row)
	}
	return t, true
}

func pointByPoint(p *words.Printer, f assessment.Figure, layers []assessment.Layer) document.Table {
	t := document.Table{Columns: []document.Column{{Heading: p.T("document.series")}, axisColumn(p, f.X), axisColumn(p, f.Y)}}
	if slices.ContainsFunc(layers, func(l assessment.Layer) bool { return l.Mark == assessment.Bubbles }) {
		t.Columns = append(t.Columns, document.Column{Heading: p.T("document.value"), Align: document.Right})
	}
	for _, l := range layers {
		name := layerName(p, f, l)
		xs, ys := layerTexts(p, f.X, l, xOf, l.Mark == assessment.RangesAcross), layerTexts(p, f.Y, l, yOf, spansY(l))
		for i, pt := range l.Points {
			row := []string{name, xs[i], ys[i]}
			if pt.Text != "" {
				row[0] = p.T("document.named_point", "series", name, "point", pt.Text)
			}
			if l.Mark == assessment.Bubbles {
				row = append(row, p.Number(pt.Size))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}
