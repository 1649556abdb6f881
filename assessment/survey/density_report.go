package survey

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r *densityRun) report(out *assessment.Result) {
	out.Summary = phrase.Say("density.summary.no_ratio", "count", len(r.periods))
	r.addRatios(out)
	r.addZones(out)
	periods := out.AddTable("periods", r.withAbundance("period", "ratio", "ratio_se")...)
	for _, p := range r.periods {
		periods.Add(row(p.label, p.ratio.cells(), p.abundance.cells())...)
	}
	if r.habitat != nil {
		r.addAbundance(out)
	}
	r.addFigures(out)
}

func (r *densityRun) withAbundance(columns ...string) []string {
	if r.habitat == nil {
		return columns
	}
	return append(columns, "abundance", "abundance_se")
}

func (r *densityRun) addRatios(out *assessment.Result) {
	var ratios []float64
	var empty []string
	var fished, reserve float64
	for _, p := range r.periods {
		outside, inside := p.zones[r.fished], p.zones[r.reserve]
		if outside.sites > 0 && inside.sites > 0 {
			fished, reserve = fished+outside.value, reserve+inside.value
		}
		if inside.sites > 0 && inside.value == 0 {
			empty = append(empty, p.label)
		}
		if fit.Finite(p.ratio.value) {
			ratios = append(ratios, p.ratio.value)
		}
	}
	if empty != nil {
		out.Warn("empty_reserve", "density.empty_reserve", "periods", series.SomeOf(empty))
	}
	if ratios == nil || !fit.Finite(fished/reserve) {
		out.Warn("no_ratio", "density.no_ratio", "fished", r.fished, "reserve", r.reserve, "zones", series.SomeOf(r.zones))
		return
	}
	slices.Sort(ratios)
	out.Add("ratio_pooled", fished/reserve)
	out.Add("ratio_mean", stat.Mean(ratios, nil))
	out.Add("ratio_median", fit.Percentile(ratios, 0.5))
	out.Summary = phrase.Say("density.summary", "fished", r.fished, "reserve", r.reserve, "ratio", fished/reserve)
}

func (r *densityRun) addZones(out *assessment.Result) {
	table := out.AddTable("zones", r.withAbundance("period", "zone", "sites", "density", "se", "lower", "upper")...)
	var single []string
	for _, p := range r.periods {
		for _, zone := range r.zones {
			z, surveyed := p.zones[zone]
			if !surveyed {
				continue
			}
			lower, upper := z.interval(r.level, z.sites-1)
			table.Add(row(p.label, row(zone), vector.Cells(float64(z.sites), z.value, z.se(), lower, upper), z.times(r.habitat[zone]).cells())...)
			if z.sites == 1 {
				single = append(single, p.label)
			}
		}
	}
	if single != nil {
		out.Warn("single_site", "density.single_site", "periods", series.SomeOf(slices.Compact(single)))
	}
}

func (r *densityRun) addAbundance(out *assessment.Result) {
	out.Notes = append(out.Notes, phrase.Say("density.note.typical"))
	var totals []float64
	var lacking []string
	var last densityPeriod
	for _, p := range r.periods {
		if len(p.zones) < len(r.habitat) {
			lacking = append(lacking, p.label)
		} else {
			totals, last = append(totals, p.abundance.value), p
		}
	}
	if lacking != nil {
		out.Warn("zone_not_surveyed", "density.zone_not_surveyed", "periods", series.SomeOf(lacking))
	}
	if totals == nil || !fit.Finite(totals...) {
		return
	}
	out.Add("abundance_mean", stat.Mean(totals, nil))
	out.AddInterval("abundance_last", last.abundance.value, last.abundance.se(), math.NaN(), math.NaN())
	out.Summary = phrase.Say("density.summary.abundance", "summary", out.Summary, "period", last.label, "abundance", last.abundance.value)
}

// layers draws one value for each period that has one, shifted sideways so that several do not overlap.
func (r *densityRun) layers(label phrase.Phrase, tone assessment.Tone, shift float64, of func(densityPeriod) measure) []assessment.Layer {
	var points, errorBars []assessment.Point
	for i, p := range r.periods {
		x, m := float64(i)+shift, of(p)
		points, errorBars = append(points, assessment.Point{X: x, Y: m.value}), append(errorBars, m.errorBar(x))
	}
	return []assessment.Layer{
		{Mark: assessment.Ranges, Tone: assessment.Muted, Points: errorBars},
		{Mark: assessment.Points, Tone: tone, Label: label, Points: points},
	}
}

func (r *densityRun) addFigures(out *assessment.Result) {
	periods := assessment.Axis{Label: phrase.Say("assess.term.period")}
	for _, p := range r.periods {
		periods.Categories = append(periods.Categories, phrase.Plain(p.label))
	}
	add := func(name string, title, y phrase.Phrase, layers []assessment.Layer) {
		out.AddFigure(assessment.Figure{
			Name: name, Title: title, Caption: phrase.Say("survey.figure.error_bars"),
			X: periods, Y: assessment.Axis{Label: y, FromZero: true}, Layers: layers,
		})
	}
	const mostZonesDrawn = 12
	drawn := r.zones[:min(len(r.zones), mostZonesDrawn)]
	if len(drawn) < len(r.zones) {
		out.Notes = append(out.Notes, phrase.Say("density.note.zones", "shown", len(drawn), "zones", len(r.zones)))
	}
	var zones []assessment.Layer
	for i, zone := range drawn {
		shift := 0.5 * ((float64(i)+0.5)/float64(len(drawn)) - 0.5)
		zones = append(zones, r.layers(phrase.Plain(zone), "", shift, func(p densityPeriod) measure {
			if z, surveyed := p.zones[zone]; surveyed {
				return z.measure
			}
			return unmeasured
		})...)
	}
	add("density", phrase.Say("density.table.zones"), phrase.Say("density.term.density"), zones)
	if !out.Warned("no_ratio") {
		equal := assessment.Layer{Mark: assessment.LevelRule, Tone: assessment.Muted, Label: phrase.Say("density.figure.equal"), Points: []assessment.Point{{Y: 1}}}
		ratios := r.layers(phrase.Phrase{}, assessment.Main, 0, func(p densityPeriod) measure { return p.ratio })
		add("ratio", phrase.Say("density.figure.ratio"), phrase.Say("density.term.ratio"), append([]assessment.Layer{equal}, ratios...))
	}
	add("abundance", phrase.Say("density.figure.abundance"), phrase.Say("density.term.abundance"),
		r.layers(phrase.Phrase{}, assessment.Main, 0, func(p densityPeriod) measure { return p.abundance }))
}
