package reports

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// mostPrinted is the most checkpoints, and the most decisions, that a bulletin lists.
const mostPrinted = 4

// evidenceSection shows what the catch rates say: the rule's checkpoints, and the depletion line.
func (s seasonPage) evidenceSection() []document.Block {
	var figures document.Figures
	var below []document.Block
	if all := s.checkpoints(); len(all) > 0 {
		if s.Advice.Checkpoint > 0 {
			figures.Items = append(figures.Items, s.checkpointFigure(all))
		}
		below = append(below, s.checkpointTable(all))
	}
	if s.Leslie != nil {
		figures.Items = append(figures.Items, s.depletionFigure())
	}
	crowded := s.brief && s.Stock != nil // a bulletin has room for one estimate of the stock in words
	if s.Logs > 0 && !s.CPUE.IsZero() && !crowded {
		below = append(below, s.depletionText()...)
	}
	if len(below)+len(figures.Items) == 0 {
		return nil
	}
	blocks := []document.Block{document.Heading{Text: s.p.T("status.evidence.heading")}}
	if s.Rule != nil {
		blocks[0] = document.Heading{Text: s.p.T("status.evidence.heading_rule")}
	}
	if crowded { // the table can fill a foot of the first page that is too short for figures
		blocks, below = append(blocks, below...), nil
	}
	if len(figures.Items) > 0 {
		blocks = append(blocks, figures)
	}
	return append(blocks, below...)
}

// checkpoints reads the rule's result; a figure that a checkpoint lacks is NaN.
func (s seasonPage) checkpoints() (all []quota.Checkpoint) {
	if s.Rule == nil {
		return nil
	}
	t := s.Rule.Table("checkpoints")
	for i := range t.Rows {
		n := func(column string) float64 { return t.Cell(i, column).Number() }
		all = append(all, quota.Checkpoint{
			Period: int(n("period")), State: quota.State(t.Cell(i, "state").String()), RuleQuota: n("rule_quota"), Quota: n("quota"),
			ObservedCPUE: n("observed_cpue"), ExpectedCPUE: n("expected_cpue"), LowCPUE: n("low_cpue"), HighCPUE: n("high_cpue"),
		})
	}
	return all
}

func (s seasonPage) checkpointFigure(all []quota.Checkpoint) document.Figure {
	var band, observed []assessment.Point
	for _, c := range all {
		if c.State.Counts() {
			band = append(band, assessment.Point{X: float64(c.Period), Low: c.LowCPUE, High: c.HighCPUE})
			observed = append(observed, assessment.Point{X: float64(c.Period), Y: c.ObservedCPUE})
		}
	}
	x := s.periodAxis()
	x.FromZero = true
	return document.Figure{Figure: assessment.Figure{
		Name: "checkpoints", Title: phrase.Say("status.checkpoints.title"), Caption: phrase.Say("status.checkpoints.caption"),
		X: x, Y: assessment.Axis{Label: compose.WithUnit(phrase.Say("status.term.cpue"), s.rateUnit()), FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.Ranges, Tone: assessment.Good, Label: phrase.Say("status.checkpoints.band"), Points: band},
			{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say("status.checkpoints.observed"), Points: observed},
		},
	}}
}

func (s seasonPage) checkpointTable(all []quota.Checkpoint) document.Table {
	p := s.p
	t := document.Table{Caption: p.T("status.checkpoints.table"), Note: p.T("status.checkpoints.note", "unit", s.rateUnit()), Columns: []document.Column{
		compose.NumberColumn(s.periodHeading()), textColumn(p.T("status.term.ends")), textColumn(p.T("status.checkpoints.verdict")),
		compose.NumberColumn(p.T("status.term.cpue")), compose.NumberColumn(p.T("status.checkpoints.band")), s.catchColumn(phrase.Say("status.catch.advised")),
	}}
	if s.brief && len(all) > mostPrinted {
		end := len(all)
		if next := slices.IndexFunc(all, func(c quota.Checkpoint) bool { return c.State == quota.Pending }); next >= 0 {
			end = max(next+1, mostPrinted)
		}
		t.Note = compose.Sentences(t.Note, p.T("status.checkpoints.some", "shown", mostPrinted, "all", len(all)))
		all = all[end-mostPrinted : end]
	}
	for _, c := range all {
		band := compose.Absent
		if c.State.Counts() {
			band = p.T("document.between", "lower", s.rate(c.LowCPUE), "upper", s.rate(c.HighCPUE))
		}
		t.Rows = append(t.Rows, []string{
			s.count(c.Period), p.DayAndMonth(s.periodEnd(c.Period)), p.T("quota.value." + string(c.State)),
			s.rate(c.ObservedCPUE), band, s.number(c.Quota),
		})
	}
	return t
}

func (s seasonPage) depletionFigure() document.Figure {
	fit := s.Leslie.Table("fit")
	n0, _ := s.Leslie.Estimate("n0")
	q, _ := s.Leslie.Estimate("q")
	catchAxis, rateAxis := compose.WithUnit(phrase.Say("status.depletion.taken"), s.catchUnit()), compose.WithUnit(phrase.Say("status.term.cpue"), s.rateUnit())
	points := assessment.XY(fit.Numbers("cumulative"), fit.Numbers("cpue"))
	line := []assessment.Point{{Y: q.Value * n0.Value}, {X: n0.Value}}
	f := assessment.Figure{
		Name: "depletion", Title: phrase.Say("status.depletion.title"), Caption: phrase.Say("status.depletion.caption"),
		X: assessment.Axis{Label: catchAxis, FromZero: true}, Y: assessment.Axis{Label: rateAxis, FromZero: true},
	}
	if s.stockIsBounded() {
		interval := assessment.Layer{
			Mark: assessment.RangesAcross, Tone: assessment.Fitted, Label: phrase.Say("status.depletion.interval", "level", s.depletionLevel()),
			Points: []assessment.Point{{Low: n0.Lower.Number(), High: n0.Upper.Number()}},
		}
		if n0.Upper.Number() > 2*n0.Value { // a region does not stretch the axis
			interval.Mark, interval.Points = assessment.Region, []assessment.Point{{X: n0.Lower.Number(), Low: n0.Upper.Number(), High: 2 * line[0].Y}}
			f.Caption = phrase.Say("status.depletion.caption_cut", "upper", s.number(n0.Upper.Number()))
		}
		f.Layers = []assessment.Layer{interval}
	} else { // a line run on to an estimate that means little would squeeze the points out of sight
		line, f.Caption = assessment.XY(fit.Numbers("cumulative"), fit.Numbers("fitted")), phrase.Phrase{}
	}
	f.Layers = append(f.Layers,
		assessment.Layer{Mark: assessment.Line, Tone: assessment.Fitted, Label: phrase.Say("depletion.line.figure.line"), Points: line},
		assessment.Layer{Mark: assessment.Points, Tone: assessment.Main, Label: phrase.Say(s.periodWords() + ".complete"), Points: points},
	)
	t := &document.Table{Columns: []document.Column{
		compose.NumberColumn(s.periodHeading()), compose.NumberColumn(s.p.Say(catchAxis)), compose.NumberColumn(s.p.Say(rateAxis)), compose.NumberColumn(s.p.T("depletion.line.figure.line")),
	}}
	for i, point := range points {
		t.Rows = append(t.Rows, []string{fit.Cell(i, "period").String(), s.number(point.X), s.rate(point.Y), s.rate(fit.Cell(i, "fitted").Number())})
	}
	return document.Figure{Figure: f, Table: t}
}

func (s seasonPage) stockIsBounded() bool {
	n0, _ := s.Leslie.Estimate("n0")
	return !s.Leslie.Warned("weak_depletion") && !n0.Lower.IsZero() && !n0.Upper.IsZero() && !s.risesLate()
}

func (s seasonPage) risesLate() bool {
	return s.StockRefusal != nil && s.StockRefusal.Code == analysis.LateRise
}

func (s seasonPage) depletionLevel() phrase.Percent {
	at := slices.IndexFunc(s.Leslie.Options, func(o assessment.Setting) bool { return o.Name == "level" })
	return phrase.Percent(s.Leslie.Options[at].Values[0].Number())
}

// depletionText words the line's result, warnings or refusal for a manager; the method's own words are an analyst's.
func (s seasonPage) depletionText() []document.Block {
	p := s.p
	paragraph := func(text ...string) []document.Block {
		return []document.Block{document.Paragraph{Text: compose.Sentences(text...)}}
	}
	switch r := s.LeslieRefusal; {
	case r != nil && r.Code == assessment.TooFewObservations:
		return paragraph(p.T(s.periodWords() + ".too_few"))
	case r != nil && r.Code == depletion.NoDepletion:
		return paragraph(p.T("status.depletion.none"))
	case r != nil:
		return paragraph(p.T("status.depletion.failed"))
	case s.risesLate():
		return paragraph(p.T("status.stock.no_line"))
	case !s.stockIsBounded():
		return paragraph(p.T("status.depletion.weak"))
	}
	n0, _ := s.Leslie.Estimate("n0")
	blocks := paragraph(p.T("status.depletion.stock", "stock", s.amount(n0.Value), "level", s.depletionLevel(),
		"lower", s.number(n0.Lower.Number()), "upper", s.number(n0.Upper.Number())), p.T("status.depletion.assumes"))
	var doubts []string
	for _, w := range s.Leslie.Warnings {
		switch w.Code {
		case "few_periods":
			doubts = append(doubts, p.T("status.depletion.few"))
		case "catch_exceeds_n0":
			doubts = append(doubts, p.T("status.depletion.exceeded"))
		case "curvature":
			doubts = append(doubts, p.Say(w.Text))
		}
	}
	if len(doubts) > 0 {
		blocks = append(blocks, document.Notice{Tone: document.Caution, Title: p.T("status.depletion.doubt"), Text: compose.Sentences(doubts...)})
	}
	return blocks
}
