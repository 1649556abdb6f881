package length

import (
	"cmp"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

var cohortBiology = []assessment.Option{
	sizes.Positive("linf"), sizes.Positive("k"), sizes.Positive("m"), sizes.Positive("lw_a"), sizes.Positive("lw_b"),
	sizes.Number("terminal_e", "0.5", assessment.Above(0).Below(1)), sizes.NotNegative("plus_from"), sizes.Positive("plus_length"),
}

// readCohorts reconstructs each sex that has a catch, and warns of classes too wide for that.
func readCohorts(in *assessment.Input, out *assessment.Result) ([]cohort, error) {
	rows, grid, err := sizes.ReadClassed(in, "catch")
	if err != nil {
		return nil, err
	}
	data, years := in.Table("catch"), sizes.ByYear(rows)
	if undated := years[0][0]; undated.Year == sizes.NoYear && len(years) > 1 {
		return nil, data.BadValue(undated.Index, "year", phrase.Say("length-cohort.no_year"))
	}
	var cohorts []cohort
	wide := false
	for _, rows := range sizes.BySex(rows) {
		if sizes.Total(rows) == 0 {
			continue
		}
		b, err := biologyOf(in, rows[0].Sex)
		if err := cmp.Or(err, b.need("linf", "k", "m", "lw_a", "lw_b")); err != nil {
			return nil, err
		}
		c, err := newCohort(b, cohortClasses(b, rows, grid, len(years), data.Numbers("price")))
		if err != nil {
			return nil, err
		}
		cohorts = append(cohorts, c)
		wide = wide || slices.ContainsFunc(c.classes, func(class cohortClass) bool { return 2*math.Log(class.x) > 0.3 })
	}
	if wide {
		out.Warn("wide_classes", "length-cohort.wide_classes")
	}
	out.Notes = append(out.Notes, phrase.Say("length-cohort.note"))
	noteBiology(in, out)
	return cohorts, nil
}

// cohortClasses returns one sex's mean yearly catch by class. prices has an element for each row of the table.
func cohortClasses(b biology, rows []sizes.Row, grid sizes.Grid, years int, prices []float64) []cohortClass {
	if b.has("plus_from") {
		rows = slices.Clone(rows)
		plus := grid.Mid(grid.Class(b.number("plus_from")))
		for i := range rows {
			rows[i].Length = min(rows[i].Length, plus)
		}
	}
	priceOf := map[int]float64{}
	for _, r := range slices.Backward(rows) { // so that the first filled cell is the one left
		if !math.IsNaN(prices[r.Index]) {
			priceOf[grid.Class(r.Length)] = prices[r.Index]
		}
	}
	var classes []cohortClass
	weight, usualPrice := b.weight(), b.number("price")
	for _, c := range grid.Classes(rows) {
		price, ok := priceOf[c.Index]
		if !ok {
			price = usualPrice
		}
		classes = append(classes, cohortClass{lower: c.Lower, mid: c.Mid, upper: c.Upper, catch: c.Number / float64(years), weight: weight.At(c.Mid), price: price})
	}
	if b.has("plus_length") {
		classes[len(classes)-1].weight = weight.At(b.number("plus_length"))
	}
	return classes
}

func newCohort(b biology, classes []cohortClass) (cohort, error) {
	c, linf := cohort{sex: b.sex, m: b.number("m"), classes: classes}, b.number("linf")
	if last := classes[len(classes)-1]; last.lower >= linf {
		return c, phrase.Refuse("beyond_linf", "length-cohort.beyond_linf", "sex", sexName(b.sex), "length", last.lower, "linf", linf)
	}
	if len(classes) < 3 {
		return c, phrase.Refuse(assessment.TooFewObservations, "length-cohort.too_few", "sex", sexName(b.sex), "classes", len(classes))
	}
	c.reconstruct(linf, b.number("k"), b.number("terminal_e"))
	now, unfished := c.project(1), c.project(0)
	if !fit.Finite(sizes.MostSexes*(c.recruits()+now.yield+unfished.biomass), c.meanF()) || !(min(c.meanF(), now.biomass, now.yield, unfished.biomass) > 0) {
		return c, series.OutOfRange()
	}
	return c, nil
}
