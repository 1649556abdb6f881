package length

import (
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var strataColumns = []string{"landings", "match", "sampled", "sample_weight", "factor", "number"}

// The kinds of match, as places in a list of landings.
const (
	direct = iota
	borrowed
	unmatched
)

func (s stratum) kind() int {
	if s.sample == nil {
		return unmatched
	}
	return min(s.givenUp, borrowed)
}

func (r *raising) yearLabel(s stratum) string {
	if at := slices.Index(r.columns, "year"); at >= 0 {
		return s.labels[at]
	}
	return ""
}

func (r *raising) year(s stratum) int {
	if year, _ := sizes.Year.ParseCell(r.yearLabel(s)); !math.IsNaN(year) {
		return int(year)
	}
	return sizes.NoYear
}

func (r *raising) report(landed, raised float64, out *assessment.Result) {
	var shares [3]float64
	small := 0
	for _, s := range r.strata {
		shares[s.kind()] += s.landings
		if s.sample != nil && sizes.Under(s.sample.number, 30) {
			small++
		}
	}
	out.Add("number", raised)
	for kind, name := range []string{"share_direct", "share_borrowed", "share_unmatched"} {
		shares[kind] /= landed
		out.Add(name, shares[kind])
	}
	out.Summary = phrase.Say("raise.summary", "number", raised, "direct", phrase.Percent(shares[direct]))
	if shares[unmatched] > 0 {
		out.Summary = phrase.Say("raise.summary.partial", "number", raised, "unmatched", phrase.Percent(shares[unmatched]))
		out.Warn("unmatched_landings", "raise.unmatched_landings", "share", phrase.Percent(shares[unmatched]))
	}
	if sizes.Under(0.2, shares[borrowed]) {
		out.Warn("much_borrowed", "raise.much_borrowed", "share", phrase.Percent(shares[borrowed]))
	}
	if small > 0 {
		out.Warn("small_sample", "raise.small_sample", "small", small, "strata", len(r.strata))
	}
	out.Notes = append(out.Notes, phrase.Say("raise.note"))
	totals := out.AddTable("totals", "year", "sex", "number")
	r.addStrataTable(out)
	catch := r.addCatchTable(out)
	for _, year := range sizes.ByYear(catch) {
		for _, rows := range sizes.BySex(year) {
			totals.Add(assessment.Label(rows[0].YearLabel), assessment.Str(rows[0].Sex), assessment.Num(sizes.Total(rows)))
		}
	}
	sizes.DropEmptyColumns(totals)
	for _, rows := range sizes.BySex(catch) {
		out.AddFigure(r.catchFigure(rows))
	}
	out.AddFigure(r.matchFigure())
}

func (r *raising) addStrataTable(out *assessment.Result) {
	t := out.AddTable("strata", slices.Concat(r.columns, strataColumns)...)
	for _, s := range r.strata {
		row := sizes.Cells(vector.Map(s.labels, assessment.Label), s.landings)
		if s.sample == nil {
			t.Add(append(row, assessment.Str("none"))...)
			continue
		}
		match := "direct"
		if s.givenUp > 0 {
			match = r.columns[r.borrow[s.givenUp-1]]
		}
		t.Add(sizes.Cells(append(row, assessment.Str(match)), s.sample.number, s.sample.weight, s.factor(), s.number())...)
	}
}

// addCatchTable also returns the table's rows.
func (r *raising) addCatchTable(out *assessment.Result) (catch []sizes.Row) {
	withoutSex := func(values []string) []string { return values }
	if at := slices.Index(r.columns, "sex"); at >= 0 { // the animals' own sex takes that column's place
		withoutSex = func(values []string) []string { return slices.Delete(slices.Clone(values), at, at+1) }
	}
	t := out.AddTable("catch", slices.Concat(withoutSex(r.columns), []string{"sex", "length", "number"})...)
	for _, s := range r.strata {
		if s.sample == nil {
			continue
		}
		labels, year := vector.Map(withoutSex(s.labels), assessment.Label), r.year(s)
		for _, kind := range slices.SortedFunc(maps.Keys(s.sample.counts), sexClass.compare) {
			row := sizes.Row{Year: year, YearLabel: r.yearLabel(s), Sex: kind.sex, Length: r.grid.Mid(kind.class), Number: s.factor() * s.sample.counts[kind]}
			t.Add(slices.Concat(labels, sizes.Cells([]assessment.Cell{assessment.Str(row.Sex)}, row.Length, row.Number))...)
			catch = append(catch, row)
		}
	}
	return catch
}

// mostLines is the most years that can be told apart as lines; more are drawn as bubbles.
const mostLines = 5

func (r *raising) catchFigure(rows []sizes.Row) assessment.Figure {
	f := assessment.Figure{
		Name: "catch_" + rows[0].Sex, Title: phrase.Say("raise.figure.catch", "sex", sexName(rows[0].Sex)),
		X: sizes.LengthAxis(), Y: assessment.Axis{Label: phrase.Say("raise.term.number"), FromZero: true},
	}
	first, last := r.grid.Span(rows)
	years, bubbles := sizes.ByYear(rows), assessment.Layer{Mark: assessment.Bubbles, Tone: assessment.Main}
	for _, year := range years {
		layer := assessment.Layer{Mark: assessment.Line, Points: sizes.Bars(r.grid.Count(year, first, last))}
		if len(years) == 1 {
			layer.Mark, layer.Tone = assessment.Bars, assessment.Main
		}
		if year[0].Year != sizes.NoYear {
			layer.Label = phrase.Plain(year[0].YearLabel)
			for _, p := range layer.Points {
				if p.Y > 0 {
					bubbles.Points = append(bubbles.Points, assessment.Point{X: float64(year[0].Year), Y: p.X, Size: p.Y})
				}
			}
		}
		f.Layers = append(f.Layers, layer)
	}
	if len(years) > mostLines {
		f.X, f.Y, f.Layers, f.Caption = fit.YearAxis(), sizes.LengthAxis(), []assessment.Layer{bubbles}, phrase.Say("length.figure.bubbles")
	}
	return f
}

func (r *raising) matchFigure() assessment.Figure {
	landings := map[int][3]float64{}
	for _, s := range r.strata {
		byKind := landings[r.year(s)]
		byKind[s.kind()] += s.landings
		landings[r.year(s)] = byKind
	}
	layers := []assessment.Layer{
		direct:    sizes.Layer(assessment.Bars, assessment.Main, phrase.Say("raise.value.direct")),
		borrowed:  sizes.Layer(assessment.Bars, assessment.Caution, phrase.Say("raise.figure.borrowed")),
		unmatched: sizes.Layer(assessment.Bars, assessment.Danger, phrase.Say("raise.value.none")),
	}
	years := slices.Sorted(maps.Keys(landings))
	axis, places := yearPlaces(years)
	for _, year := range years {
		for kind, amount := range landings[year] {
			if amount > 0 {
				layers[kind].Points = append(layers[kind].Points, assessment.Point{X: places[year], Y: amount})
			}
		}
	}
	return assessment.Figure{
		Name: "matches", Title: phrase.Say("raise.figure.matches"), Layers: layers,
		X: axis, Y: assessment.Axis{Label: phrase.Say("raise.term.landings"), FromZero: true},
	}
}
