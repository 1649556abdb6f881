package fit

import (
	"context"
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// The warnings of a retrospective analysis.
const (
	RetrospectiveBias = "retrospective_bias"
	RetroIncomplete   = "retro_incomplete"
)

// MostPeels bounds every method's retro option.
const MostPeels = 30

// RhoLimits is the range of Mohn's rho that raises no alarm.
type RhoLimits struct{ Low, High float64 }

// The rules of thumb of Hurtado-Ferro and others (2015).
var (
	LongLived  = RhoLimits{-0.15, 0.20}
	ShortLived = RhoLimits{-0.22, 0.30}
)

// Role says what a bias in a quantity means.
type Role int

// The roles. Only a bias in StockSize or Fishing raises the alarm.
const (
	Unjudged Role = iota
	StockSize
	Fishing
)

// Quantity is something that an assessment estimates for every year.
type Quantity struct {
	// Column is its name in the table "retro". Its rho is the estimate "rho_" + Column.
	Column string
	// Label names it on an axis.
	Label phrase.Phrase
	Role  Role
}

// History is one run's values of each quantity, by column, from the first year
// on. A quantity that the run lacks is missing or NaN.
type History map[string][]float64

// Retro describes a retrospective analysis: the assessment again without its last year, its last two, and so on.
type Retro struct {
	Quantities          []Quantity
	FirstYear, LastYear int
	Full                History
	Peels               int
	Limits              RhoLimits
	// Refit runs the assessment without the last peel years. It is called from
	// several goroutines, and never with all the years peeled. A refusal leaves that peel out.
	Refit func(peel int) (History, error)
}

// Peeled is a finished retrospective analysis.
type Peeled struct {
	Retro
	runs []Rerun[History] // runs[0] is peel 1
}

// Run fits the peels in parallel.
func (r Retro) Run(ctx context.Context, progress func(share float64)) (*Peeled, error) {
	runs, err := Reruns(ctx, r.Peels, progress, func(i int) (History, error) {
		if r.LastYear-(i+1) < r.FirstYear {
			return nil, phrase.Refuse(assessment.TooFewObservations, "fit.retro.no_years")
		}
		return r.Refit(i + 1)
	})
	return &Peeled{Retro: r, runs: runs}, err
}

func (h History) at(column string, i int) float64 {
	if values := h[column]; i >= 0 && i < len(values) {
		return values[i]
	}
	return math.NaN()
}

// Rho returns Mohn's rho: the mean over peels of (the peel's value / the full
// run's - 1) in the peel's last year. It is NaN if no peel has such a ratio.
func (p *Peeled) Rho(column string) float64 {
	var sum, count float64
	for i, run := range p.runs {
		last := p.LastYear - p.FirstYear - (i + 1)
		if ratio := run.Value.at(column, last) / p.Full.at(column, last); Finite(ratio) {
			sum, count = sum+ratio-1, count+1
		}
	}
	return sum / count
}

// Report adds each rho, the table "retro", the warnings, and a figure "retro_" +
// Column for each quantity. It adds nothing if no peels were asked for.
func (p *Peeled) Report(out *assessment.Result) {
	if p.Peels == 0 {
		return
	}
	p.warnOfBias(out)
	if refused := p.warnOfRefusals(out); refused == p.Peels {
		return
	}
	p.tabulate(out)
	for _, q := range p.Quantities {
		out.Add("rho_"+q.Column, p.Rho(q.Column))
		out.AddFigure(p.figure(q))
	}
}

func (p *Peeled) warnOfBias(out *assessment.Result) {
	var findings phrase.Phrase
	for _, q := range p.Quantities {
		rho := p.Rho(q.Column)
		if q.Role == Unjudged || math.IsNaN(rho) || rho >= p.Limits.Low && rho <= p.Limits.High {
			continue
		}
		findings = Then(findings, describeBias(q.Role, rho))
	}
	if !findings.IsZero() {
		out.Warn(RetrospectiveBias, "fit.retro.bias", "findings", findings, "low", p.Limits.Low, "high", p.Limits.High)
	}
}

func describeBias(role Role, rho float64) phrase.Phrase {
	switch {
	case role == Fishing && rho < 0:
		return phrase.Say("fit.retro.f_too_low", "rho", rho)
	case role == Fishing:
		return phrase.Say("fit.retro.f_too_high", "rho", rho)
	case rho < 0:
		return phrase.Say("fit.retro.stock_too_low", "rho", rho)
	}
	return phrase.Say("fit.retro.stock_too_high", "rho", rho)
}

func (p *Peeled) warnOfRefusals(out *assessment.Result) int {
	var years []phrase.Phrase
	var why phrase.Phrase
	for i, run := range p.runs {
		if run.Refusal == nil {
			continue
		}
		if years = append(years, phrase.Say("plain", "text", p.LastYear-(i+1))); why.IsZero() {
			why = run.Refusal.Text
		}
	}
	switch len(years) {
	case 0:
	case p.Peels:
		out.Warn(RetroIncomplete, "fit.retro.none", "why", why)
	default:
		out.Warn(RetroIncomplete, "fit.retro.incomplete", "count", len(years), "years", years, "why", why)
	}
	return len(years)
}

func (p *Peeled) tabulate(out *assessment.Result) {
	table := out.AddTable("retro", "peel", "year")
	for _, q := range p.Quantities {
		table.Columns = append(table.Columns, q.Column)
	}
	for i, run := range p.runs {
		for year := p.FirstYear; run.Refusal == nil && year < p.LastYear-i; year++ {
			row := []assessment.Cell{assessment.Int(i + 1), assessment.Int(year)}
			for _, q := range p.Quantities {
				row = append(row, assessment.Num(run.Value.at(q.Column, year-p.FirstYear)))
			}
			table.Add(row...)
		}
	}
}

func (p *Peeled) figure(q Quantity) assessment.Figure {
	line := func(h History, lastYear int) (points []assessment.Point) {
		for year := p.FirstYear; year <= lastYear; year++ {
			points = append(points, assessment.Point{X: float64(year), Y: h.at(q.Column, year-p.FirstYear)})
		}
		return points
	}
	layers := []assessment.Layer{{Mark: assessment.Line, Tone: assessment.Main, Label: phrase.Say("fit.retro.full"), Points: line(p.Full, p.LastYear)}}
	ends := assessment.Layer{Mark: assessment.Points, Tone: assessment.Fitted, Label: phrase.Say("fit.retro.ends")}
	for i, run := range p.runs {
		if run.Refusal == nil {
			points := line(run.Value, p.LastYear-(i+1))
			layers = append(layers, assessment.Layer{Mark: assessment.Line, Tone: assessment.Fitted, Points: points})
			ends.Points = append(ends.Points, points[len(points)-1])
		}
	}
	return assessment.Figure{
		Name: "retro_" + q.Column, Title: phrase.Say("fit.retro.title", "quantity", q.Label),
		Caption: phrase.Say("fit.retro.caption", "rho", p.Rho(q.Column)),
		X:       YearAxis(), Y: assessment.Axis{Label: q.Label, FromZero: true},
		Layers: append(layers, ends),
	}
}
