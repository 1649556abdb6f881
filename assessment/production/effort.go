package production

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// Sample is the catch and effort of the trips that were sampled with one gear in one year.
type Sample struct{ Catch, Effort float64 }

// Raised is one year's sampled effort, scaled up to the whole fishery.
type Raised struct {
	// Sampled is the total over the gears.
	Sampled Sample
	// Coverage is the share of the landings that was sampled.
	Coverage float64
	// Effort is that of the whole fishery. It is NaN unless both sampled catch and landings are above 0.
	Effort float64
}

// RaiseEffort divides one year's sampled effort by the share of its landings
// that was sampled, which takes the samples to mirror the fleet.
func RaiseEffort(gears []Sample, landings float64) Raised {
	r := Raised{Effort: math.NaN()}
	for _, g := range gears {
		r.Sampled.Catch, r.Sampled.Effort = r.Sampled.Catch+g.Catch, r.Sampled.Effort+g.Effort
	}
	if r.Coverage = r.Sampled.Catch / landings; r.Sampled.Catch > 0 && landings > 0 {
		r.Effort = r.Sampled.Effort / r.Coverage
	}
	return r
}

// RaiseEffortMethod is the method raise-effort: [RaiseEffort] for each year of landings.
var RaiseEffortMethod = &assessment.Method{
	Name:     "raise-effort",
	Family:   family,
	Question: assessment.QuestionRemovals,
	Tables: []assessment.TableSpec{
		{Name: "samples", Columns: []assessment.Column{
			yearColumn, {Name: "gear", Type: assessment.Text}, amountColumn("catch", assessment.Gaps), amountColumn("effort", assessment.Gaps),
		}},
		{Name: "landings", Columns: []assessment.Column{yearColumn, amountColumn("catch", assessment.Gaps)}},
	},
	Options: []assessment.Option{{Name: "min_coverage", Type: assessment.Number, Default: "0.001", Bounds: notNegative.AtMost(1)}},
	Fit:     runRaiseEffort,
}

// readSamples sums the rows of each year and gear.
func readSamples(d *assessment.Data) (map[int]map[string]Sample, error) {
	samples := map[int]map[string]Sample{}
	gears, catch, effort := d.Texts("gear"), d.Numbers("catch"), d.NumbersOr("effort", 0)
	for row, year := range d.Ints("year") {
		switch {
		case effort[row] == 0 && catch[row] > 0:
			return nil, d.BadValue(row, "effort", phrase.Say("raise-effort.no_effort"))
		case effort[row] == 0:
			continue
		case math.IsNaN(catch[row]):
			return nil, d.BadValue(row, "catch", phrase.Say("raise-effort.no_catch"))
		case samples[year] == nil:
			samples[year] = map[string]Sample{}
		}
		sum := samples[year][gears[row]]
		samples[year][gears[row]] = Sample{Catch: sum.Catch + catch[row], Effort: sum.Effort + effort[row]}
	}
	return samples, nil
}

// readLandings sums the rows of each year. The total is unknown if any part of it is.
func readLandings(d *assessment.Data) map[int]float64 {
	landings, catch := map[int]float64{}, d.Numbers("catch")
	for row, year := range d.Ints("year") {
		landings[year] += catch[row]
	}
	return landings
}

// effortRun gathers the results of raise-effort a year at a time.
type effortRun struct {
	minCoverage   float64
	series, gears *assessment.ResultTable
	bars          map[string][]assessment.Point
	// The years of each kind.
	raised, unsampled, thin, oversampled []int
	latest                               Raised
}

func runRaiseEffort(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	samples, err := readSamples(in.Table("samples"))
	if err != nil {
		return err
	}
	r := effortRun{
		minCoverage: in.Options.Number("min_coverage"), bars: map[string][]assessment.Point{},
		series: out.AddTable("series", "year", "catch", "coverage", "effort", "cpue"),
		gears:  out.AddTable("gears", "year", "gear", "share", "cpue", "catch", "effort"),
	}
	landings := readLandings(in.Table("landings"))
	for _, year := range slices.Sorted(maps.Keys(landings)) {
		if err := r.addYear(year, samples[year], landings[year]); err != nil {
			return err
		}
		delete(samples, year)
	}
	if r.raised == nil {
		return phrase.Refuse(assessment.TooFewObservations, "raise-effort.none", "least", phrase.Percent(r.minCoverage))
	}
	r.report(out, slices.Sorted(maps.Keys(samples)))
	return nil
}

func (r *effortRun) addYear(year int, gears map[string]Sample, landings float64) error {
	names := slices.Sorted(maps.Keys(gears))
	raised := RaiseEffort(vector.Map(names, func(name string) Sample { return gears[name] }), landings)
	switch {
	case math.IsInf(landings+raised.Sampled.Catch+raised.Sampled.Effort, 0):
		return series.OutOfRange()
	case math.IsNaN(raised.Effort):
		r.unsampled = append(r.unsampled, year)
	case raised.Coverage < r.minCoverage*(1-rounding):
		r.thin = append(r.thin, year)
	default:
		return r.addRaised(year, names, gears, raised, landings)
	}
	r.series.Add(vector.Cells(float64(year), landings, raised.Coverage)...)
	return nil
}

func (r *effortRun) addRaised(year int, names []string, gears map[string]Sample, raised Raised, landings float64) error {
	cpue := raised.Sampled.Catch / raised.Sampled.Effort
	if !allPositive(raised.Effort, raised.Coverage, cpue) {
		return series.OutOfRange()
	}
	if r.raised, r.latest = append(r.raised, year), raised; raised.Coverage > 1+rounding {
		r.oversampled = append(r.oversampled, year)
	}
	r.series.Add(vector.Cells(float64(year), landings, raised.Coverage, raised.Effort, cpue)...)
	for _, name := range names {
		g := gears[name]
		r.gears.Add(append([]assessment.Cell{assessment.Int(year), assessment.Str(name)},
			vector.Cells(g.Catch/raised.Sampled.Catch, g.Catch/g.Effort, g.Catch/raised.Coverage, g.Effort/raised.Coverage)...)...)
		r.bars[name] = append(r.bars[name], assessment.Point{X: float64(year), Y: g.Effort / raised.Coverage})
	}
	return nil
}

func (r *effortRun) report(out *assessment.Result, withoutLandings []int) {
	out.Add("years_raised", float64(len(r.raised)))
	if r.unsampled != nil {
		out.Warn("unsampled_years", "raise-effort.unsampled", "years", listed(r.unsampled))
	}
	if r.thin != nil {
		out.Warn("thin_sample", "raise-effort.thin", "years", listed(r.thin), "least", phrase.Percent(r.minCoverage))
	}
	if withoutLandings != nil {
		out.Warn("no_landings", "raise-effort.no_landings", "years", listed(withoutLandings))
	}
	if r.oversampled != nil {
		out.Warn("sample_exceeds_landings", "raise-effort.oversampled", "years", listed(r.oversampled))
	}
	out.Summary = withDoubts(phrase.Say("raise-effort.summary", "count", len(r.series.Rows), "raised", len(r.raised), "year", r.raised[len(r.raised)-1],
		"effort", r.latest.Effort, "coverage", phrase.Percent(r.latest.Coverage)), out, "sample_exceeds_landings")
	out.Notes = append(out.Notes, phrase.Say("raise-effort.note"))
	figure := yearFigure("effort", phrase.Say("raise-effort.figure"), phrase.Say("assess.term.effort"))
	for _, gear := range slices.Sorted(maps.Keys(r.bars)) {
		figure.Layers = append(figure.Layers, assessment.Layer{Mark: assessment.Bars, Label: phrase.Plain(gear), Points: r.bars[gear]})
	}
	out.AddFigure(figure)
}
