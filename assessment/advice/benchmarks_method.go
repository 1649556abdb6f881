package advice

import (
	"context"
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/series"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// BenchmarksMethod is the method benchmarks: limits and targets from SPR, the stock's status, and next year's catch.
var BenchmarksMethod = &assessment.Method{
	Name: "benchmarks", Family: family, Question: assessment.QuestionReference,
	Tables: []assessment.TableSpec{agesTable, historyTable, numbersTable(true)},
	Options: slices.Concat(stockOptions, []assessment.Option{
		number("spr_limit", "30", percentage), number("spr_target", "40", percentage),
		integer("current_years", "3", assessment.AtLeast(1)),
		number("p_star", "0.4", positive.AtMost(0.5)), number("sigma_ofl", "0.5", notNegative),
		number("rho_f", "0", assessment.Above(-1)), number("rho_ssb", "0", assessment.Above(-1)),
	}),
	Common: []string{"spr_limit", "spr_target"},
	Fit:    runBenchmarks,
}

func runBenchmarks(_ context.Context, in *assessment.Input, out *assessment.Result) error {
	o := in.Options
	p := policy{
		sprLimit: o.Number("spr_limit"), sprTarget: o.Number("spr_target"), currentYears: o.Int("current_years"),
		pStar: o.Number("p_star"), sigmaOFL: o.Number("sigma_ofl"),
	}
	if p.sprTarget < p.sprLimit {
		return phrase.Refuse(assessment.BadOption, "benchmarks.target_below_limit", "target", phrase.Exact(p.sprTarget), "limit", phrase.Exact(p.sprLimit))
	}
	if d := in.Table(historyTable.Name); d != nil && !d.Has("f") && !d.Has("ssb") {
		return phrase.Refuse(assessment.MissingColumn, "benchmarks.empty_history")
	}
	s, err := readStock(in)
	if err != nil {
		return err
	}
	b, err := s.benchmarks(p)
	if err != nil {
		return err
	}
	rhoF, rhoSSB := o.Number("rho_f"), o.Number("rho_ssb")
	raw, now := b.status(0, 0), b.status(rhoF, rhoSSB)
	if slices.ContainsFunc(slices.Concat(raw.values(), now.values()), func(v float64) bool { return math.IsInf(v, 0) }) {
		return series.OutOfRange()
	}
	b.addEstimates(out, now)
	b.warn(out, now)
	limits := phrase.Say("benchmarks.summary", "mfmt", b.limit.f, "spr", phrase.Exact(p.sprLimit), "msst", b.msst)
	kobe := b.kobe(out, raw)
	if adjusted := rhoF != 0 || rhoSSB != 0; adjusted && !now.describe().IsZero() {
		out.Summary = phrase.Say("benchmarks.summary.adjusted", "raw", raw.describe(), "adjusted", now.describe())
		addBothStatuses(out, raw, now)
		kobe.Extra = append(kobe.Extra, now.layer(assessment.Danger, phrase.Say("benchmarks.figure.adjusted")))
	} else {
		out.Summary = fit.Then(now.describe(), limits)
	}
	out.AddFigure(kobe.Figure())
	s.noteUnit(out)
	return nil
}

func (b benchmarks) addEstimates(out *assessment.Result, now status) {
	out.Add("mfmt", b.limit.f)
	out.Add("ssb_msy", b.limit.spawning)
	out.Add("msy", b.limit.yield)
	out.Add("msst", b.msst)
	out.Add("f_oy", b.target.f)
	out.Add("ssb_oy", b.target.spawning)
	out.Add("oy", b.target.yield)
	out.Add("phi0", b.phi0)
	for i, v := range now.values() {
		out.Add(statusNames[i], v)
	}
}

func (b benchmarks) warn(out *assessment.Result, now status) {
	if now.fRatio > 1 {
		out.Warn("overfishing", "benchmarks.overfishing", "f", now.f, "mfmt", b.limit.f)
	}
	if now.msstRatio < 1 {
		out.Warn("overfished", "benchmarks.overfished", "ssb", now.spawning, "msst", b.msst)
	}
}

func addBothStatuses(out *assessment.Result, raw, adjusted status) {
	table := out.AddTable("status", "quantity", "unadjusted", "adjusted")
	for i, v := range raw.values() {
		if !math.IsNaN(v) {
			table.Add(assessment.Str(statusNames[i]), assessment.Num(v), assessment.Num(adjusted.values()[i]))
		}
	}
}

// describe says as much of the status as is known.
func (s status) describe() (said phrase.Phrase) {
	if s.fRatio > 1 {
		said = phrase.Say("benchmarks.status.overfishing", "ratio", phrase.Percent(s.fRatio))
	} else if s.fRatio <= 1 {
		said = phrase.Say("benchmarks.status.no_overfishing", "ratio", phrase.Percent(s.fRatio))
	}
	if s.msstRatio < 1 {
		said = fit.Then(said, phrase.Say("benchmarks.status.overfished", "ratio", phrase.Percent(s.msstRatio)))
	} else if s.msstRatio >= 1 {
		said = fit.Then(said, phrase.Say("benchmarks.status.not_overfished", "ratio", phrase.Percent(s.msstRatio)))
	}
	if !math.IsNaN(s.abc) {
		said = fit.Then(said, phrase.Say("benchmarks.status.catch", "abc", s.abc))
	}
	return said
}

func (s status) layer(tone assessment.Tone, label phrase.Phrase) assessment.Layer {
	return assessment.Layer{Mark: assessment.Points, Tone: tone, Label: label, Points: []assessment.Point{{X: s.spawningRatio, Y: s.fRatio}}}
}

// kobe adds the table of each year's ratios, as the assessment gave them, and returns their plot.
func (b benchmarks) kobe(out *assessment.Result, raw status) fit.Kobe {
	k := fit.Kobe{
		Years: b.history.years, Overfished: b.msst / b.limit.spawning,
		StockLabel: phrase.Say("benchmarks.term.ssb_ratio"), FishingLabel: phrase.Say("benchmarks.term.f_ratio"),
		Extra: []assessment.Layer{raw.layer(assessment.Fitted, phrase.Say("benchmarks.figure.current"))},
	}
	if k.Years == nil {
		return k
	}
	f, spawning := b.history.data.Numbers("f"), b.history.data.Numbers("ssb")
	table := out.AddTable("ratios", "year", "f_ratio", "ssb_ratio")
	for _, year := range k.Years {
		row := b.history.rows[year]
		fishing, stock := f[row]/b.limit.f, spawning[row]/b.limit.spawning
		k.Fishing, k.Stock = append(k.Fishing, fishing), append(k.Stock, stock)
		table.Add(assessment.Int(year), assessment.Num(fishing), assessment.Num(stock))
	}
	return k
}
