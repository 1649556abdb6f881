package survey

import (
	"math"
	"strconv"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// mostHistograms keeps a report of many groups to a few pages.
const mostHistograms = 16

func (r *sizeRun) addFigures(out *assessment.Result) {
	bins := r.bins()
	out.AddFigure(r.histogram("lengths", phrase.Say("size-summary.figure.lengths"), r.whole.sample, bins))
	groups := assessment.Axis{Label: phrase.Say("survey.term.group")}
	for _, g := range r.groups {
		groups.Categories = append(groups.Categories, r.groupName(g))
	}
	out.AddFigure(r.belowFigure(groups))
	out.AddFigure(r.targetFigure(groups))
	if len(r.groups) == 1 {
		return
	}
	first := max(0, len(r.groups)-mostHistograms)
	if first > 0 {
		out.Notes = append(out.Notes, phrase.Say("size-summary.note.histograms", "shown", mostHistograms, "groups", len(r.groups)))
	}
	for i := first; i < len(r.groups); i++ {
		title := phrase.Say("size-summary.figure.group_lengths", "group", groups.Categories[i])
		out.AddFigure(r.histogram("lengths_"+strconv.Itoa(i+1), title, r.groups[i].sample, bins))
	}
}

func (r *sizeRun) groupName(g sizeGroup) phrase.Phrase {
	name := phrase.Say("size-summary.group.all")
	for c, label := range g.labels {
		part := phrase.Plain(label)
		switch r.by[c] {
		case "quarter":
			part = phrase.Say("size-summary.group.quarter", "quarter", label)
		case "month":
			part = phrase.Say("size-summary.group.month", "month", label)
		}
		if c > 0 {
			part = phrase.Say("size-summary.group.within", "outer", name, "inner", part)
		}
		name = part
	}
	return name
}

// lengthBins are classes of one width, one of which starts at the legal size.
type lengthBins struct {
	start, width float64
	count        int
}

func (r *sizeRun) bins() lengthBins {
	const most = 30
	least, greatest := math.Inf(1), 0.0
	for _, m := range r.whole.sample {
		least, greatest = min(least, m.length), max(greatest, m.length)
	}
	width := sizes.RoundWidth(max(greatest-least, greatest/10) / most)
	b := lengthBins{start: r.legalSize + width*math.Floor((least-r.legalSize)/width), width: width, count: most + 2}
	b.count = b.index(greatest) + 1
	return b
}

func (b lengthBins) index(length float64) int {
	return max(0, min(b.count-1, int((length-b.start)/b.width+1e-9)))
}

func (r *sizeRun) histogram(name string, title phrase.Phrase, sample []measured, bins lengthBins) assessment.Figure {
	bars := make([]assessment.Point, bins.count)
	for i := range bars {
		bars[i].X = bins.start + (float64(i)+0.5)*bins.width
	}
	for _, m := range sample {
		bars[bins.index(m.length)].Y += m.count
	}
	return assessment.Figure{
		Name: name, Title: title,
		X: assessment.Axis{Label: phrase.Say("size-summary.figure.length")},
		Y: assessment.Axis{Label: phrase.Say("size-summary.term.n"), FromZero: true, Whole: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Main, Points: bars},
			{Mark: assessment.UprightRule, Tone: assessment.Danger, Label: phrase.Say("size-summary.option.legal_size"), Points: []assessment.Point{{X: r.legalSize}}},
		},
	}
}

func (r *sizeRun) belowFigure(groups assessment.Axis) assessment.Figure {
	var limits, several, single []assessment.Point
	for i, g := range r.groups {
		point := assessment.Point{X: float64(i), Y: g.below.value}
		if g.trips == 1 {
			single = append(single, point)
			continue
		}
		lower, upper := g.belowInterval(r.level)
		several, limits = append(several, point), append(limits, assessment.Point{X: point.X, Low: lower, High: upper})
	}
	return assessment.Figure{
		Name: "below", Title: phrase.Say("size-summary.term.below"), X: groups,
		Y: assessment.Axis{Label: phrase.Say("size-summary.term.below"), FromZero: true, Percent: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Ranges, Tone: assessment.Main, Label: phrase.Say("survey.figure.interval", "level", phrase.Percent(r.level)), Points: limits},
			{Mark: assessment.Points, Tone: assessment.Main, Points: several},
			{Mark: assessment.HollowPoints, Tone: assessment.Caution, Label: phrase.Say("size-summary.figure.single"), Points: single},
		},
	}
}

func (r *sizeRun) targetFigure(groups assessment.Axis) assessment.Figure {
	var bars []assessment.Point
	for i, g := range r.groups {
		bars = append(bars, assessment.Point{X: float64(i), Y: g.animals})
	}
	return assessment.Figure{
		Name: "measured", Title: phrase.Say("size-summary.term.n"), X: groups,
		Y: assessment.Axis{Label: phrase.Say("size-summary.term.n"), FromZero: true, Whole: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Bars, Tone: assessment.Main, Points: bars},
			{Mark: assessment.LevelRule, Tone: assessment.Good, Label: phrase.Say("size-summary.term.target"), Points: []assessment.Point{{Y: r.target}}},
		},
	}
}
