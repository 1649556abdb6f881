package planning

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/perrecruit"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/internal/plain"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// The shapes of the assumed curves. Lengths are multiples of the legal size, so that they suit any species.
const (
	laterHalf  = 1.1  // half are caught at this length,
	laterMost  = 1.2  // and 95% at this
	domePeak   = 1.25 // the dome is near the one inferred for Glover's Reef
	domeShape  = 19
	savedShown = 3 // of the latest selectivity runs
)

// ReferencePoints is the second step: how hard to fish.
type ReferencePoints struct {
	LegalMM, MaturityMM Value
	// Lacks names the settings without which there are no curves.
	Lacks  []string
	Curves []Curve
	// Chosen is one of Curves, or nil if there are none, and Point one of [Points].
	Chosen *Curve
	Point  string
	// F is the target. It is not known if the point that was chosen does not exist.
	F Value
}

// Curve is one account of the sizes that the fishery catches, with the reference points under it.
type Curve struct {
	Name         string
	Label, About phrase.Phrase
	// Run is that of per-recruit.
	Run *runs.Run
	// Measured is the saved run of selectivity that gave the curve, if one did, and Stale whether its data have changed.
	Measured *runs.Run
	Stale    bool
	// F holds the points that exist, by name.
	F map[string]float64

	options map[string]string
}

// NeedsMaturity reports whether a point is left out for want of the length at maturity.
func (r ReferencePoints) NeedsMaturity(point string) bool {
	return strings.HasPrefix(point, "f_spr") && !r.MaturityMM.Known()
}

func (d drafting) findPoints(ctx context.Context) error {
	r, b := &d.Reference, d.Fishery.Biology
	r.MaturityMM = cmp.Or(d.Choices.value(Maturity), given(b.MatL50, Settings))
	if r.LegalMM = d.Choices.value(LegalSize); !r.LegalMM.Known() && d.Fishery.Limits.MinCarapaceMM > 0 {
		r.LegalMM = Value{d.Fishery.Limits.MinCarapaceMM, Settings}
	}
	for name, known := range map[string]bool{"m": d.M.Known(), "linf": b.Linf != nil, "k": b.K != nil, "lw_a": b.LWA != nil, "lw_b": b.LWB != nil} {
		if !known {
			r.Lacks = append(r.Lacks, name)
		}
	}
	if slices.Sort(r.Lacks); r.Lacks == nil {
		measured, err := d.measuredCurves(ctx)
		if err != nil {
			return err
		}
		r.Curves = append(assumedCurves(r.LegalMM), measured...)
	}
	for i := range r.Curves {
		if err := d.solve(ctx, &r.Curves[i]); err != nil {
			return err
		}
	}
	d.chooseF()
	return nil
}

func (d drafting) chooseF() {
	r := &d.Reference
	r.Point = cmp.Or(d.Choices[Target], Points()[0])
	if len(r.Curves) == 0 {
		r.F = cmp.Or(d.Choices.value(F), given(d.standing.F, Standing))
		return
	}
	r.Chosen = &r.Curves[max(0, slices.IndexFunc(r.Curves, func(c Curve) bool { return c.Name == d.Choices[Selectivity] }))]
	if at := slices.IndexFunc(Points(), func(point string) bool { return r.Chosen.F[point] > 0 }); at >= 0 && d.Choices[Target] == "" {
		r.Point = Points()[at]
	}
	if r.F = d.Choices.value(F); !r.F.Known() && r.Chosen.F[r.Point] > 0 {
		r.F = Value{r.Chosen.F[r.Point], Reference}
	}
}

func assumedCurves(legal Value) []Curve {
	if !legal.Known() {
		return nil
	}
	mm, write := legal.Number, func(v float64) string { return assessment.FormatNumber(plain.Significant(v, 4)) }
	return []Curve{
		{Name: "legal", Label: phrase.Say("plan.curve.legal"), About: phrase.Say("plan.curve.legal.about", "legal", mm)},
		{
			Name: "later", Label: phrase.Say("plan.curve.later"), About: phrase.Say("plan.curve.later.about", "half", laterHalf*mm, "most", laterMost*mm),
			options: map[string]string{"sel_l50": write(laterHalf * mm), "sel_slope": write(math.Log(19) / ((laterMost - laterHalf) * mm))},
		},
		{
			Name: "dome", Label: phrase.Say("plan.curve.dome"), About: phrase.Say("plan.curve.dome.about", "peak", domePeak*mm),
			options: map[string]string{"gamma_shape": write(domeShape), "gamma_scale": write(domePeak * mm / (domeShape - 1))},
		},
	}
}

// measuredCurves returns the logistic, with any migration, of the latest saved runs of selectivity and of the one chosen.
func (d drafting) measuredCurves(ctx context.Context) (curves []Curve, err error) {
	book := d.runner.book
	list, err := book.List(ctx, d.Fishery, store.RunFilter{Method: perrecruit.Selectivity.Name, State: string(runs.Done), Most: 200})
	if err != nil {
		return nil, err
	}
	for _, listed := range list {
		id := runs.FormatID(listed.ID)
		if listed.Spec.Vary != nil || len(curves) >= savedShown && d.Choices[Selectivity] != "run"+id {
			continue
		}
		c := Curve{Name: "run" + id, Label: phrase.Say("plan.curve.measured", "id", id), options: map[string]string{}}
		if c.Measured, err = book.Get(ctx, d.Fishery, listed.ID); err != nil {
			return nil, err
		}
		changes, err := book.ChangesOfEach(ctx, d.Fishery, []*runs.Run{listed})
		if err != nil {
			return nil, err
		}
		c.About, c.Stale = c.Measured.Summary, len(changes[listed.ID]) > 0
		for _, name := range []string{"sel_l50", "sel_slope", "migration_top", "migration_l50", "migration_slope"} {
			if e, ok := c.Measured.Result.Estimate(name); ok {
				c.options[name] = assessment.FormatNumber(e.Value)
			}
		}
		for _, name := range []string{"min_length", "max_length"} {
			if o, ok := c.Measured.Option(name); ok {
				c.options[name] = o.Value
			}
		}
		curves = append(curves, c)
	}
	return curves, nil
}

func (d drafting) solve(ctx context.Context, c *Curve) (err error) {
	r, name := d.Reference, phrase.Say("plan.run.points", "curve", c.Label)
	options := map[string]string{"m": d.M.option(), "spr": "20,30", "sel_l50": "", "sel_slope": ""}
	maps.Copy(options, c.options)
	if r.LegalMM.Known() {
		options["min_length"] = r.LegalMM.option()
	}
	if most := d.Fishery.Limits.MaxCarapaceMM; most > 0 {
		options["max_length"] = assessment.FormatNumber(most)
	}
	switch {
	case r.MaturityMM.Origin == Typed:
		options["mat_l50"] = r.MaturityMM.option()
	case !r.MaturityMM.Known(): // the method needs one, but the points on yield do not depend on it
		options["mat_l50"], name = "0", phrase.Say("plan.run.yield_points", "curve", c.Label)
	}
	d.leaveToSettings(options)
	c.Run, err = d.run(ctx, name, runs.Spec{
		Method: perrecruit.Method.Name, Scope: new(analysis.OneSeason(d.Season.Year)), Options: options,
		Sources: map[string]runs.Source{"ages": {Kind: runs.LeftOut}},
	})
	if err != nil || c.Run.Result == nil {
		return err
	}
	c.F = map[string]float64{}
	for _, point := range Points() {
		if e, ok := c.Run.Result.Estimate(point); ok && !r.NeedsMaturity(point) {
			c.F[point] = plain.Significant(e.Value, 3)
		}
	}
	return nil
}
