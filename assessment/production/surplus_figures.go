package production

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

func (r surplusRun) fitFigures() []assessment.Figure {
	p := r.problem
	fitted := p.years[len(p.years)-1] + 1
	index, residuals := vector.Points(p.FirstYear, p.Index), vector.Points(p.FirstYear, r.each(Surplus.residual))
	residualAxis := phrase.Say("production.figure.log_residual")
	if p.PlainResiduals {
		residualAxis = phrase.Say("assess.term.residual")
	}
	scatter := fitFigure("residuals", phrase.Say("production.figure.residuals"), residualAxis, nil, residuals[:fitted], residuals[fitted:])
	scatter.Layers[0] = levelRule(0, assessment.Muted, phrase.Phrase{})
	scatter.Caption = phrase.Say("production.figure.residuals_caption")
	return []assessment.Figure{
		fitFigure("fit", phrase.Say("production.figure.fit"), phrase.Say("production.term.index"),
			vector.Points(p.FirstYear, r.each(Surplus.fitted)), index[:fitted], index[fitted:]),
		scatter,
		yearFigure("catch", phrase.Say("production.figure.catch"), phrase.Say("assess.term.catch"),
			assessment.Layer{Mark: assessment.Bars, Tone: assessment.Muted, Label: phrase.Say("assess.term.catch"), Points: vector.Points(p.FirstYear, p.Catch)},
			levelRule(r.MSY(), assessment.Danger, phrase.Say("production.figure.msy"))),
	}
}

func (r surplusRun) statusFigures(stockBand, fishingBand []assessment.Point) []assessment.Figure {
	p := r.problem
	interval := phrase.Say("production.figure.interval", "level", phrase.Percent(r.replicates.level))
	ratio := func(name string, title, axis phrase.Phrase, values []float64, band []assessment.Point) assessment.Figure {
		return yearFigure(name, title, axis,
			assessment.Layer{Mark: assessment.Band, Tone: assessment.Main, Label: interval, Points: band},
			levelRule(1, assessment.Danger, phrase.Phrase{}),
			assessment.Layer{Mark: assessment.Line, Tone: assessment.Main, Points: vector.Points(p.FirstYear, values)})
	}
	kobe := fit.Kobe{
		Stock: r.each(Surplus.bBMSY), Fishing: r.each(Surplus.fFMSY),
		StockLabel: phrase.Say("production.term.b_bmsy"), FishingLabel: phrase.Say("production.term.f_fmsy"),
	}
	for t := range r.F {
		kobe.Years = append(kobe.Years, p.FirstYear+t)
	}
	last := len(r.F) - 1
	kobe.Extra = []assessment.Layer{
		{Mark: assessment.RangesAcross, Tone: assessment.Fitted, Label: interval, Points: []assessment.Point{{Y: kobe.Fishing[last], Low: stockBand[last].Low, High: stockBand[last].High}}},
		{Mark: assessment.Ranges, Tone: assessment.Fitted, Points: []assessment.Point{{X: kobe.Stock[last], Low: fishingBand[last].Low, High: fishingBand[last].High}}},
	}
	return []assessment.Figure{
		ratio("b_bmsy", phrase.Say("production.figure.b_bmsy"), kobe.StockLabel, kobe.Stock, stockBand),
		ratio("f_fmsy", phrase.Say("production.figure.f_fmsy"), kobe.FishingLabel, kobe.Fishing, fishingBand),
		kobe.Figure(),
		r.curveFigure(),
	}
}

func (r surplusRun) curveFigure() assessment.Figure {
	growth := curve(r.K, func(biomass float64) float64 {
		if biomass == 0 {
			return 0
		}
		return r.K * r.growth(biomass/r.K)
	})
	return assessment.Figure{
		Name: "production", Title: phrase.Say("production.figure.curve"), Caption: phrase.Say("production.figure.curve_caption"),
		X: assessment.Axis{Label: phrase.Say("production.term.biomass"), FromZero: true},
		Y: assessment.Axis{Label: phrase.Say("production.figure.growth_or_catch"), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.UprightRule, Tone: assessment.Muted, Label: phrase.Say("production.figure.bmsy"), Points: []assessment.Point{{X: r.BMSY()}}},
			{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("production.figure.growth"), Points: growth},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("assess.term.catch"), Points: assessment.XY(r.Biomass, r.problem.Catch)},
		},
	}
}

func (r surplusRun) outlookFigures() []assessment.Figure {
	if len(r.outlooks) == 0 {
		return nil
	}
	p := r.problem
	figure := func(name string, title, axis phrase.Phrase, past []float64, rule assessment.Layer, of func(projected) float64) assessment.Figure {
		f := yearFigure(name, title, axis, rule,
			assessment.Layer{Mark: assessment.Line, Tone: assessment.Muted, Label: phrase.Say("production.figure.past"), Points: vector.Points(p.FirstYear, past)})
		for _, o := range r.outlooks {
			values := append([]float64{past[len(p.Catch)-1]}, vector.Map(o.rows, of)...)
			f.Layers = append(f.Layers, assessment.Layer{Mark: assessment.Line, Label: o.label(), Points: vector.Points(p.lastYear(), values)})
		}
		return f
	}
	return []assessment.Figure{
		figure("projected_biomass", phrase.Say("production.figure.projected_biomass"), phrase.Say("production.term.biomass"), r.Biomass[:len(p.Catch)],
			levelRule(r.BMSY(), assessment.Danger, phrase.Say("production.figure.bmsy")), func(y projected) float64 { return y.biomass }),
		figure("projected_catch", phrase.Say("production.figure.projected_catch"), phrase.Say("assess.term.catch"), p.Catch,
			levelRule(r.MSY(), assessment.Danger, phrase.Say("production.figure.msy")), func(y projected) float64 { return y.catch }),
	}
}
