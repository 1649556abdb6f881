package survey

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// SizeSummary is the method size-summary: mean length, the share below legal size, and whether enough was measured.
var SizeSummary = &assessment.Method{
	Name: "size-summary", Family: family, Question: assessment.QuestionSizes,
	Tables: []assessment.TableSpec{{Name: "lengths", Columns: []assessment.Column{
		{Name: "date", Type: assessment.Date, Presence: assessment.Gaps},
		{Name: "length", Type: assessment.Number, Presence: assessment.Gaps, Bounds: assessment.Above(0)},
		text("site", assessment.Optional), text("sex", assessment.Optional), text("trip", assessment.Optional),
		{Name: "count", Type: assessment.Integer, Presence: assessment.Optional, Bounds: assessment.AtLeast(0)},
	}}},
	Options: []assessment.Option{
		{Name: "legal_size", Type: assessment.Number, Required: true, Bounds: assessment.Above(0)},
		{Name: "by", Type: assessment.Text, List: true, Default: "year,quarter", Choices: []string{"site", "sex", "year", "quarter", "month", "none"}},
		{Name: "target", Type: assessment.Number, Bounds: assessment.AtLeast(0).AtMost(1e9)},
		{Name: "precision", Type: assessment.Number, Default: "0.05", Bounds: assessment.Above(0).Below(1)},
		{Name: "per_trip", Type: assessment.Number, Bounds: assessment.AtLeast(1)},
		levelOption,
	},
	Fit: runSizeSummary,
}

// sizeGroup is the animals that share a label in each of the grouping columns.
type sizeGroup struct {
	labels []string
	sample []measured
	sizeSample
}

type sizeRun struct {
	by               []string
	legalSize, level float64
	// target is the animals wanted in each group, or NaN.
	target float64
	whole  sizeGroup
	groups []sizeGroup
}

func runSizeSummary(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	r := sizeRun{legalSize: in.Options.Number("legal_size"), level: in.Options.Number("level")}
	if err := r.readGrouping(in.Options); err != nil {
		return err
	}
	if err := r.readLengths(in.Table("lengths")); err != nil {
		return err
	}
	r.whole.sizeSample = summariseSizes(r.whole.sample, r.legalSize)
	if !fit.Finite(r.whole.mean.value) || math.IsInf(r.whole.sd, 0) || math.IsInf(r.whole.mean.variance, 0) {
		return series.OutOfRange()
	}
	for i, g := range r.groups {
		r.groups[i].sizeSample = summariseSizes(g.sample, r.legalSize)
	}
	if !in.Options.Has("per_trip") {
		in.Options.Set("per_trip", assessment.Num(r.whole.animals/float64(r.whole.trips)))
	}
	r.report(in.Options, out)
	return nil
}

func (r *sizeRun) readGrouping(o *assessment.Options) error {
	r.by = o.Texts("by")
	for i, column := range r.by {
		if slices.Contains(r.by[:i], column) || column == "none" && len(r.by) > 1 {
			return phrase.Refuse(assessment.BadOption, "size-summary.bad_by")
		}
	}
	if r.by[0] == "none" {
		r.by = nil
	}
	r.target = o.Number("target")
	switch {
	case o.Has("target") && !slices.Contains(r.by, "year"):
		return phrase.Refuse(assessment.BadOption, "size-summary.target_needs_year")
	case slices.Contains(r.by, "month"):
	case slices.Contains(r.by, "quarter"):
		r.target *= 3
	default:
		r.target *= 12
	}
	return nil
}

func (r *sizeRun) readLengths(d *assessment.Data) error {
	dates, sites, sexes, boats := d.Texts("date"), textsOr(d, "site", unknown), textsOr(d, "sex", unknown), d.Texts("trip")
	counts, trips, groups := d.NumbersOr("count", 1), map[[3]string]int{}, map[string]int{}
	for i, length := range d.Numbers("length") {
		if math.IsNaN(length) || counts[i] == 0 {
			continue
		}
		if dates[i] == "" {
			return emptyCell(d, i, "date")
		}
		trip := [3]string{sites[i], dates[i], boats[i]}
		if _, seen := trips[trip]; !seen {
			trips[trip] = len(trips)
		}
		labels := r.labels(sites[i], sexes[i], dates[i])
		key := strings.Join(labels, "\x00")
		if _, seen := groups[key]; !seen {
			groups[key], r.groups = len(r.groups), append(r.groups, sizeGroup{labels: labels})
		}
		m, g := measured{trip: trips[trip], length: length, count: counts[i]}, &r.groups[groups[key]]
		r.whole.sample, g.sample = append(r.whole.sample, m), append(g.sample, m)
	}
	if len(r.groups) == 0 {
		return noRows("lengths")
	}
	r.sortGroups()
	return nil
}

func (r *sizeRun) labels(site, sex, date string) []string {
	year, month := yearAndMonth(date)
	labels := make([]string, len(r.by))
	for c, column := range r.by {
		switch column {
		case "site":
			labels[c] = site
		case "sex":
			labels[c] = sex
		case "year":
			labels[c] = strconv.Itoa(year)
		case "quarter":
			labels[c] = strconv.Itoa((month + 2) / 3)
		case "month":
			labels[c] = strconv.Itoa(month)
		}
	}
	return labels
}

func (r *sizeRun) sortGroups() {
	for c := range slices.Backward(r.by) {
		labels, groups := groupBy(r.groups, func(g sizeGroup) string { return g.labels[c] })
		r.groups = nil
		for _, label := range labels {
			r.groups = append(r.groups, groups[label]...)
		}
	}
}
