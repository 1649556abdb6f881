package advice

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Lines for more scenarios than this cannot be told apart, so they go on further figures.
const scenariosAFigure = 6

func (s scenario) label() phrase.Phrase {
	switch s.kind {
	case "f":
		return phrase.Say("project.scenario.f", "target", phrase.Exact(math.Round(s.target*1e4)/1e4)) // one fed from benchmarks has every digit
	case "spr":
		return phrase.Say("project.scenario.spr", "target", phrase.Exact(s.target))
	}
	return phrase.Say("project.scenario.catch", "target", phrase.Exact(s.target))
}

func (how sampling) hasRisk() bool { return how.draws > 0 && !math.IsNaN(how.limit) }

func (p projection) report(out *assessment.Result, outlooks []outlook, how sampling) {
	out.Summary = p.summary(outlooks)
	p.tabulate(out, outlooks, how)
	for _, o := range outlooks {
		p.warnIfNotTaken(out, o)
	}
	if how.draws == 0 {
		out.Notes = append(out.Notes, phrase.Say("project.note.deterministic"))
	} else if p.sigmaR == 0 {
		out.Notes = append(out.Notes, phrase.Say("project.note.steady_recruits"))
	}
	p.noteUnit(out)
	p.addFigures(out, outlooks, how)
}

func (p projection) summary(outlooks []outlook) phrase.Phrase {
	last := p.years - 1
	bySpawning := func(a, b outlook) int { return cmp.Compare(a.path[last][atSpawning], b.path[last][atSpawning]) }
	least, most := slices.MinFunc(outlooks, bySpawning), slices.MaxFunc(outlooks, bySpawning)
	if len(outlooks) == 1 {
		return phrase.Say("project.summary.one", "scenario", least.label(), "year", p.firstYear+last,
			"ssb", least.path[last][atSpawning], "yield", least.path[last][atYield])
	}
	return phrase.Say("project.summary.several", "year", p.firstYear+last,
		"least", least.path[last][atSpawning], "least_scenario", least.label(), "most", most.path[last][atSpawning], "most_scenario", most.label())
}

func (p projection) warnIfNotTaken(out *assessment.Result, o outlook) {
	for y, year := range o.path {
		solved := math.IsNaN(o.f) && (y > 0 || math.IsNaN(p.firstF))
		if solved && year[atF] == highestF && year[atYield] < o.target {
			out.Warn("catch_not_taken", "project.catch_not_taken",
				"catch", phrase.Exact(o.target), "year", p.firstYear+y, "most", highestF, "yield", year[atYield])
			return
		}
	}
}

func (p projection) tabulate(out *assessment.Result, outlooks []outlook, how sampling) {
	table := out.AddTable("projection", append([]string{"scenario", "target", "year"}, recordedNames[:]...)...)
	if how.draws > 0 {
		for _, name := range recordedNames {
			table.Columns = append(table.Columns, name+"_lower", name+"_median", name+"_upper")
		}
	}
	if how.hasRisk() {
		table.Columns = append(table.Columns, "p_below_limit")
	}
	if how.draws > 0 { // too many columns for a page
		shown := []string{"f", "ssb", "ssb_lower", "ssb_upper", "yield", "yield_lower", "yield_upper"}
		if how.hasRisk() {
			shown = append(shown, "p_below_limit")
		}
		table.ShowAsGrids([]string{"scenario", "target"}, "year", shown...)
	}
	for _, o := range outlooks {
		for y := range o.path {
			table.Add(o.row(p.firstYear, y, how)...)
		}
	}
}

func (o outlook) row(firstYear, y int, how sampling) []assessment.Cell {
	num := assessment.Num
	row := []assessment.Cell{assessment.Str(o.kind), num(o.target), assessment.Int(firstYear + y)}
	for _, v := range o.path[y] {
		row = append(row, num(v))
	}
	for k := 0; k < recorded && how.draws > 0; k++ {
		row = append(row, num(o.lower[y][k]), num(o.median[y][k]), num(o.upper[y][k]))
	}
	if how.hasRisk() {
		row = append(row, num(o.belowLimit[y]))
	}
	return row
}

// addFigures overlays the scenarios, or with draws gives each its own figures, as bands would hide one another.
func (p projection) addFigures(out *assessment.Result, outlooks []outlook, how sampling) {
	size := scenariosAFigure
	if how.draws > 0 {
		size = 1
	}
	for i, group := range slices.Collect(slices.Chunk(outlooks, size)) {
		spawning := p.figure(group, atSpawning, phrase.Say("advice.term.ssb"), how)
		spawning.Layers = append(spawning.Layers, assessment.Layer{
			Mark: assessment.LevelRule, Tone: assessment.Danger, Label: phrase.Say("project.figure.limit"), Points: []assessment.Point{{Y: how.limit}},
		})
		for _, f := range []assessment.Figure{spawning, p.figure(group, atYield, phrase.Say("project.term.yield"), how)} {
			if i > 0 {
				f.Name += "_" + strconv.Itoa(i+1)
			}
			out.AddFigure(f)
		}
	}
}

func (p projection) figure(group []outlook, k int, quantity phrase.Phrase, how sampling) assessment.Figure {
	f := assessment.Figure{Name: recordedNames[k], Title: quantity, X: fit.YearAxis(), Y: assessment.Axis{Label: quantity, FromZero: true}}
	years := make([]float64, p.years)
	for y := range years {
		years[y] = float64(p.firstYear + y)
	}
	mark := assessment.Line
	if p.years == 1 {
		mark = assessment.Points
	}
	for _, o := range group {
		line := assessment.Layer{Mark: mark, Label: o.label(), Points: assessment.XY(years, o.path.column(k))}
		if how.draws > 0 {
			f.Title = phrase.Say("project.figure.scenario", "quantity", quantity, "scenario", o.label())
			line.Tone, line.Label = assessment.Main, phrase.Say("project.figure.deterministic")
			f.Layers = append(f.Layers, assessment.Layer{
				Mark: assessment.Band, Tone: assessment.Main, Label: phrase.Say("project.figure.band", "level", phrase.Percent(how.level)),
				Points: o.band(years, k),
			})
		}
		f.Layers = append(f.Layers, line)
	}
	return f
}

func (o outlook) band(years []float64, k int) []assessment.Point {
	points := make([]assessment.Point, len(years))
	for y, year := range years {
		points[y] = assessment.Point{X: year, Low: o.lower[y][k], High: o.upper[y][k]}
	}
	return points
}

func (future path) column(k int) []float64 {
	values := make([]float64, len(future))
	for y, year := range future {
		values[y] = year[k]
	}
	return values
}
