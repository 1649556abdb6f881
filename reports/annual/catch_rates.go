package annual

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

func (w writer) catchRates() blocks {
	this, index := w.This(), w.usual("cpue-index")
	var rate string
	switch {
	case w.Status.CPUE.IsZero():
		rate = w.T("report.rates.none", "season", this.Name())
	case w.public && (this.Withheld() || this.ThinRate):
		rate = w.T("report.rates.withheld", "season", this.Name())
	case this.Whole:
		rate = w.T("report.rates.season", "rate", w.Status.CPUE.Number(), "unit", w.parts.RateUnit, "season", this.Name())
	default:
		rate = w.T("report.rates.so_far", "rate", w.Status.CPUE.Number(), "unit", w.parts.RateUnit, "season", this.Name())
	}
	all := line(rate)
	if changes := w.rateChanges(); changes != nil {
		all = blocks{document.Lead{Text: changes[0], Detail: compose.Sentences(append(changes[1:], rate)...)}}
	} else if !w.Status.CPUE.IsZero() {
		all = blocks{document.Lead{Text: rate, Detail: w.T("report.rates.no_trend")}}
	}
	if n := len(w.Seasons); n > 1 && this.Whole && this.Totals.Logs > 0 && w.Seasons[n-2].Totals.Logs > 0 && !this.Alike(w.Seasons[n-2]) {
		all = append(all, line(w.T("report.rates.unlike", "season", w.Seasons[n-2].Name()))...)
	}
	figures := w.periodRates()
	if index != nil {
		text := w.labelled(w.title(index), w.answer(index))
		if index.Result != nil && !index.Chosen && !w.closed(index) {
			text = compose.Sentences(text, w.T("report.rates.periods"))
		}
		all = slices.Concat(all, line(text), w.cautions(index))
		figures = slices.Concat(figures, w.figures(index, "index"))
	}
	all = append(all, abreast(figures...)...)
	if index != nil && index.Result != nil {
		all = append(all, footnote(w.T("report.rates.note")))
	}
	return append(all, w.others(CatchRates, index)...)
}

func (w writer) rateChanges() (texts []string) {
	index := w.Result("cpue-index", yearbook.Finding)
	if w.closed(index) {
		return nil
	}
	for _, c := range w.RateChanges() {
		text := w.T("report.rates."+string(c.Direction), "season", c.To.Name(), "earlier", c.From.Name(), "share", phrase.Percent(c.Share))
		if texts == nil && len(index.Doubts()) > 0 {
			text = compose.Sentences(text, w.T("report.doubt.warned"))
		}
		texts = append(texts, text)
	}
	return texts
}

// periodRates draws the season's catch rates. The public sees this season alone, without the periods of too few vessels.
func (w writer) periodRates() []document.Figure {
	this := w.This()
	if this.LoggedPeriods() < 2 && len(w.Status.Earlier) == 0 {
		return nil
	}
	if !w.public || w.parts.Rate == nil {
		return w.parts.Rate
	}
	f := w.parts.Rate[0].Figure
	layer := assessment.Layer{Mark: assessment.Points, Tone: assessment.Main}
	for i, period := range this.Totals.Periods {
		if this.ThinRates[i] {
			f.Caption = phrase.Say("report.rates.some_withheld")
		} else if rate := period.CPUE(); !rate.IsZero() && period.Last <= w.Through {
			layer.Points = append(layer.Points, assessment.Point{X: float64(period.Period), Y: rate.Number()})
		}
	}
	if f.Layers = []assessment.Layer{layer}; layer.Points == nil || this.Withheld() {
		return nil
	}
	return []document.Figure{{Figure: f}}
}
