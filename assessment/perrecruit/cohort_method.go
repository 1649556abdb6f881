package perrecruit

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/cohort"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/internal/sizes"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// highestF bounds every fishing mortality that can be asked for.
const highestF = 1000

// Method is the method per-recruit: yield and spawning per recruit at each F, and the reference points on those curves.
var Method = &assessment.Method{
	Name:     "per-recruit",
	Family:   sizes.Family,
	Question: assessment.QuestionReference,
	Tables:   []assessment.TableSpec{agesTable},
	Options: slices.Concat(cohort.Options[:1], growthOptions, cohort.Options[1:], []assessment.Option{ // M and growth lead the form
		{Name: "spr", Type: assessment.Number, List: true, Default: "20,30,40", Bounds: assessment.Above(0).Below(100)},
		{Name: "f", Type: assessment.Number, List: true, Bounds: quantity.AtMost(highestF)},
		sizes.Number("f_current", "", quantity.AtMost(highestF)),
		sizes.Number("f_limit", "5", assessment.Above(0).AtMost(highestF)),
		sizes.Positive("sr_alpha"), sizes.NotNegative("sr_beta"),
	}),
	Common: []string{"mat_l50", "mat_slope", "sel_l50", "sel_slope", "min_length", "f_current"},
	Fit:    runPerRecruit,
}

// analysis is one run of per-recruit.
type analysis struct {
	cohort   cohort.Cohort
	unfished cohort.Lifetime
	// alpha and beta are those of Beverton-Holt recruitment, or NaN.
	alpha, beta float64
	limit       float64
	// points holds the reference points that exist, and the present F if it was given.
	points []point
}

// point is a named F.
type point struct {
	name  string
	label phrase.Phrase
	f     float64
}

const currentPoint = "current"

func runPerRecruit(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	if err := sizes.Together(o, "sr_alpha", "sr_beta"); err != nil {
		return err
	}
	c, err := readCohort(in, out)
	if err != nil {
		return err
	}
	a := &analysis{cohort: c, unfished: c.At(0), alpha: o.Number("sr_alpha"), beta: o.Number("sr_beta"), limit: o.Number("f_limit")}
	switch {
	case !fit.Finite(a.unfished.Slope, a.unfished.Biomass, a.unfished.Eggs):
		return series.OutOfRange()
	case a.unfished.Slope == 0:
		return phrase.Refuse("nothing_selected", "per-recruit.nothing_selected")
	case a.unfished.Spawning == 0:
		return phrase.Refuse("no_spawners", "per-recruit.no_spawners")
	}
	highest := slices.MaxFunc(c.Stages, func(a, b cohort.Stage) int { return cmp.Compare(a.Selectivity, b.Selectivity) }).Selectivity
	if in.Table(agesTable.Name) != nil && math.Abs(highest-1) > 0.01+1e-12 {
		out.Warn("selectivity_not_one", "per-recruit.selectivity_not_one", "highest", highest)
	}
	a.findPoints(ctx, o.Numbers("spr"), out)
	out.Add("ssb_per_recruit0", a.unfished.Biomass)
	if c.CountsEggs {
		out.Add("eggs_per_recruit0", a.unfished.Eggs)
	}
	out.Add("generation_time", a.unfished.MeanAge)
	out.Summary = a.summary()
	if err := a.addCurrent(o.Number("f_current"), out); err != nil {
		return err
	}
	out.Notes = append(out.Notes, phrase.Say("per-recruit.note"))
	a.addReferenceTable(out)
	if err := a.addCurve(ctx, in, out); err != nil {
		return err
	}
	a.addFigures(out)
	return nil
}

func (a *analysis) spr(l cohort.Lifetime) float64 { return l.Spawning / a.unfished.Spawning }

func (a *analysis) findPoints(ctx context.Context, targets []float64, out *assessment.Result) {
	search := scan{cohort: a.cohort, limit: a.limit}
	found := func(name string, label phrase.Phrase, gap func(cohort.Lifetime) float64) bool {
		f := search.first(ctx, gap)
		if math.IsNaN(f) {
			return false
		}
		a.points = append(a.points, point{name: name, label: label, f: f})
		out.Add(name, f)
		return true
	}
	if !found("fmax", phrase.Say("per-recruit.value.fmax"), func(l cohort.Lifetime) float64 { return l.Slope }) {
		out.Warn("no_fmax", "per-recruit.no_fmax", "limit", a.limit)
	}
	if !found("f01", phrase.Say("per-recruit.value.f01"), func(l cohort.Lifetime) float64 { return l.Slope - a.unfished.Slope/10 }) {
		out.Warn("no_f01", "per-recruit.no_f01", "limit", a.limit)
	}
	var missed []phrase.Phrase
	for _, target := range slices.Compact(slices.Sorted(slices.Values(targets))) {
		label := phrase.Say("per-recruit.value.f_sprN", "n", phrase.Exact(target))
		if !found("f_spr"+assessment.FormatNumber(target), label, func(l cohort.Lifetime) float64 { return a.spr(l) - target/100 }) {
			missed = append(missed, label)
		}
	}
	if missed != nil {
		out.Warn("spr_unreachable", "per-recruit.spr_unreachable", "points", missed, "limit", a.limit)
	}
}

func (a *analysis) summary() phrase.Phrase {
	if len(a.points) == 0 {
		return phrase.Say("per-recruit.summary.none", "limit", a.limit)
	}
	var points []phrase.Phrase
	for _, p := range a.points {
		points = append(points, phrase.Say("per-recruit.summary.point", "name", p.label, "f", p.f))
	}
	return phrase.Say("per-recruit.summary", "points", points)
}

func (a *analysis) addCurrent(f float64, out *assessment.Result) error {
	if math.IsNaN(f) {
		return nil
	}
	now := a.cohort.At(f)
	if !fit.Finite(a.spr(now)) {
		return series.OutOfRange()
	}
	a.points = append(a.points, point{name: currentPoint, label: phrase.Say("per-recruit.value.current"), f: f})
	out.Add("spr", a.spr(now))
	out.Add("ypr", now.Yield)
	out.Summary = phrase.Say("per-recruit.summary.current", "f", f, "spr", phrase.Percent(a.spr(now)), "points", out.Summary)
	return nil
}

var curveColumns = []string{"f", "ypr", "ssb_per_recruit", "eggs_per_recruit", "spr", "recruits", "yield", "spawning"}

// row returns the values of curveColumns, with NaN for those that do not apply.
func (a *analysis) row(f float64) []float64 {
	l := a.cohort.At(f)
	if !a.cohort.CountsEggs {
		l.Eggs = math.NaN()
	}
	recruits := max(0, a.alpha-a.beta/l.Spawning)
	return []float64{f, l.Yield, l.Biomass, l.Eggs, a.spr(l), recruits, recruits * l.Yield, recruits * l.Spawning}
}

func (a *analysis) addReferenceTable(out *assessment.Result) {
	t := out.AddTable("reference", append([]string{"point"}, curveColumns...)...)
	for _, p := range slices.SortedFunc(slices.Values(a.points), func(a, b point) int { return cmp.Compare(a.name, b.name) }) {
		t.Add(sizes.Cells([]assessment.Cell{assessment.Str(p.name)}, a.row(p.f)...)...)
	}
	sizes.DropEmptyColumns(t)
}

func (a *analysis) addCurve(ctx context.Context, in *assessment.Input, out *assessment.Result) error {
	if !in.Options.Has("f") {
		steps := make([]assessment.Cell, 101)
		for i := range steps {
			steps[i] = assessment.Num(float64(i) / 50)
		}
		in.Options.Set("f", steps...)
	}
	t, rates := out.AddTable("curve", curveColumns...), in.Options.Numbers("f")
	for i, f := range rates {
		if err := ctx.Err(); err != nil {
			return err
		}
		t.Add(sizes.Cells(nil, a.row(f)...)...)
		in.Progress(float64(i+1) / float64(len(rates)))
	}
	sizes.DropEmptyColumns(t)
	return nil
}
