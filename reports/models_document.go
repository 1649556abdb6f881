package reports

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
	"github.com/catchbook/catchbook/reports/words"
)

const (
	// agreementRatio is how many times the lowest estimate the highest may be, for models to be said to agree.
	agreementRatio = 1.25
	// trendYears is how far back a recent trend is taken from, and trendChange the least change that counts as one.
	trendYears  = 5
	trendChange = 0.1
)

// ModelsDocument lays several assessments over one another: whether they agree, each one's answer
// and warnings, and their F, biomass and recruitment. Its headings are minor, so that its blocks fit within a report.
func ModelsDocument(p *words.Printer, f *logbook.Fishery, m runs.Models, changes map[int64]runs.Changes) document.Document {
	doc := document.Document{Title: p.T("models.title"), Subtitle: f.Name, Language: p.Language(), Footer: f.Name}
	add := func(blocks ...document.Block) { doc.Blocks = append(doc.Blocks, blocks...) }
	add(modelsLead(p, m, changes))
	var credits []string
	for _, r := range m.Runs {
		add(runInBrief(p, r, changes[r.ID], true)...)
		if credits = append(credits, converted(r.Notes, p.Say)...); r.At.After(doc.Date) {
			doc.Date = r.At
		}
	}
	for _, o := range m.Overlays {
		findings, _ := judgeOverlay(o)
		add(document.Heading{Minor: true, Text: p.T("models.quantity." + o.Quantity)}, document.Paragraph{Text: compose.Sentences(converted(findings, p.Say)...)},
			document.Figure{Figure: overlayFigure(p, o)})
	}
	slices.Sort(credits)
	for _, credit := range slices.Compact(credits) {
		add(document.Paragraph{Text: credit, Small: true})
	}
	return doc
}

// ModelsAgreement returns whether several models agree and, for each quantity that they share, the findings and a figure.
func ModelsAgreement(p *words.Printer, m runs.Models) (lead document.Lead, disagree bool, blocks []document.Block) {
	var figures document.Figures
	var items []string
	for _, o := range m.Overlays {
		if len(o.Tracks) > 1 {
			findings, opposed := judgeOverlay(o)
			disagree = disagree || opposed
			items = append(items, p.T("report.labelled", "label", p.T("models.quantity."+o.Quantity), "text", compose.Sentences(converted(findings, p.Say)...)))
			figures.Items = append(figures.Items, document.Figure{Figure: overlayFigure(p, o)})
		}
	}
	if items != nil {
		blocks = []document.Block{document.List{Items: items}, figures}
	}
	lead = modelsLead(p, m, nil)
	lead.Detail = ""
	return lead, disagree, blocks
}

func modelsLead(p *words.Printer, m runs.Models, changes map[int64]runs.Changes) document.Lead {
	var disputed, compared, doubted []phrase.Phrase
	for _, o := range m.Overlays {
		name := phrase.Say("models.name." + o.Quantity)
		if _, disagree := judgeOverlay(o); disagree {
			disputed = append(disputed, name)
		} else if len(o.Tracks) > 1 && len(o.Shared) > 1 {
			compared = append(compared, name)
		}
	}
	for _, r := range m.Runs {
		if len(r.AllWarnings()) > 0 || r.Refusal != nil || len(changes[r.ID]) > 0 {
			doubted = append(doubted, runs.Cite(r.ID, r.Method))
		}
	}
	lead := document.Lead{Tone: document.Caution, Text: p.T("models.lead.nothing")}
	if disputed != nil {
		lead.Text = p.T("models.lead.disagree", "quantities", disputed)
	} else if compared != nil {
		lead = document.Lead{Text: p.T("models.lead.agree", "quantities", compared)}
	}
	if doubted != nil {
		lead.Tone, lead.Detail = document.Caution, p.T("models.lead.doubts", "runs", doubted)
	}
	return lead
}

// judgeOverlay says how far the tracks are apart in their last shared year, and whether they lately move the same way.
func judgeOverlay(o runs.Overlay) (findings []phrase.Phrase, disagree bool) {
	switch {
	case len(o.Tracks) == 1:
		return []phrase.Phrase{phrase.Say("models.only_one", "run", citeTrack(o.Tracks[0]))}, false
	case len(o.Shared) < 2:
		return []phrase.Phrase{phrase.Say("models.no_shared_years")}, false
	}
	first, last := o.Shared[max(0, len(o.Shared)-1-trendYears)], o.Shared[len(o.Shared)-1]
	level := func(t runs.Track) float64 { return t.At(last) / t.Scale }
	byLevel := func(a, b runs.Track) int { return cmp.Compare(level(a), level(b)) }
	sorted := slices.SortedStableFunc(slices.Values(o.Tracks), byLevel)
	low, high := sorted[0], sorted[len(sorted)-1]
	if o.Relative {
		findings = append(findings, phrase.Say("models.range_relative", "year", last, "low", phrase.Percent(level(low)), "lowest", citeTrack(low),
			"high", phrase.Percent(level(high)), "highest", citeTrack(high)))
	} else {
		findings = append(findings, phrase.Say("models.range", "year", last, "low", level(low), "lowest", citeTrack(low), "high", level(high), "highest", citeTrack(high)))
	}
	if disagree = level(high) > agreementRatio*level(low); disagree {
		findings = append(findings, phrase.Say("models.far_apart", "share", phrase.Percent(agreementRatio-1)))
	}
	trend, opposed := judgeTrend(o.Tracks, first, last)
	findings = append(findings, trend)
	if o.Relative && o.Quantity == "f" { // the scaling hides how far apart they are, which matters for a limit
		var own []phrase.Phrase
		for _, t := range o.Tracks {
			own = append(own, phrase.Say("models.value_in", "value", t.At(last), "run", citeTrack(t)))
		}
		findings = append(findings, phrase.Say("models.own_f", "year", last, "values", own))
	}
	return findings, disagree || opposed
}

func judgeTrend(tracks []runs.Track, first, last int) (finding phrase.Phrase, opposed bool) {
	var rising, falling []phrase.Phrase
	for _, t := range tracks {
		if change := t.At(last) - t.At(first); change > trendChange*t.At(first) {
			rising = append(rising, citeTrack(t))
		} else if math.Abs(change) > trendChange*t.At(first) {
			falling = append(falling, citeTrack(t))
		}
	}
	switch {
	case rising != nil && falling != nil:
		return phrase.Say("models.trend.opposed", "first", first, "last", last, "rising", rising, "falling", falling), true
	case rising != nil:
		return phrase.Say("models.trend.rising", "first", first, "last", last, "runs", rising), false
	case falling != nil:
		return phrase.Say("models.trend.falling", "first", first, "last", last, "runs", falling), false
	}
	return phrase.Say("models.trend.level", "first", first, "last", last, "share", phrase.Percent(trendChange)), false
}

func citeTrack(t runs.Track) phrase.Phrase {
	if t.Run.ID == 0 {
		return phrase.Say(t.Run.Method + ".title")
	}
	return phrase.Say("models.run", "id", runs.FormatID(t.Run.ID))
}

func overlayFigure(p *words.Printer, o runs.Overlay) assessment.Figure {
	title := phrase.Say("models.quantity." + o.Quantity)
	figure := assessment.Figure{
		Name: o.Quantity, Title: title, Caption: phrase.Say("models.caption.absolute"),
		X: assessment.Axis{Label: phrase.Say("annual.column.year"), Whole: true}, Y: assessment.Axis{Label: title, FromZero: true},
	}
	if o.Relative {
		figure.Y.Label, figure.Caption = phrase.Say("models.axis.relative"), phrase.Say("models.caption.own_mean")
		if len(o.Shared) > 0 {
			figure.Caption = phrase.Say("models.caption.relative", "first", o.Shared[0], "last", o.Shared[len(o.Shared)-1])
		}
	}
	for _, t := range o.Tracks {
		layer := assessment.Layer{Mark: assessment.Line, Label: phrase.Say("compare.run", "id", runs.FormatID(t.Run.ID), "title", p.MethodTitle(methodOf(t.Run)))}
		if t.Run.ID == 0 {
			layer.Label = citeTrack(t)
		}
		if t.InNumbers {
			layer.Label = phrase.Say("models.in_numbers", "label", layer.Label)
		}
		if n := len(t.Run.AllWarnings()); n > 0 {
			layer.Label = phrase.Say("models.warned", "label", layer.Label, "count", n)
		}
		for i, year := range t.Years {
			layer.Points = append(layer.Points, assessment.Point{X: float64(year), Y: t.Values[i] / t.Scale})
		}
		figure.Layers = append(figure.Layers, layer)
	}
	return figure
}
