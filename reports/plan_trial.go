package reports

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

func (w planPage) trialStep() []document.Block {
	t := w.Trial
	blocks := []document.Block{document.Heading{Text: w.p.T("plan.trial.heading")}, document.Paragraph{Text: w.p.T("plan.trial.about")}}
	if s := w.Stock; s.RecruitFrom > 0 && w.Proposal.Response != planning.Fixed && slices.Max(w.Proposal.Rule.Checkpoints) >= s.RecruitFrom {
		blocks = append(blocks, caution(w.p.T("plan.trial.recruits", "from", w.units.period(s.RecruitFrom))))
	}
	if !t.Tested() {
		return append(blocks, caution(w.p.Say(t.Lacks)))
	}
	return slices.Concat(blocks, w.warnings(t.Run), []document.Block{
		w.responsesTable(), document.Paragraph{Text: w.p.T("plan.trial.capped", "season", t.Effort.Name())},
		document.Heading{Minor: true, Text: w.p.T("plan.thresholds.heading")},
		document.Paragraph{Text: w.p.T("plan.thresholds.about", "threshold", exactPercent(w.p, t.Chosen.Threshold), "alarms", phrase.Percent(t.Chosen.Proportional.FalseAlarm))},
		document.Figure{Figure: w.thresholdsFigure()}, w.thresholdsTable(), document.Paragraph{Small: true, Text: w.assumptions()},
	})
}

func (w planPage) performanceColumns(first string) []document.Column {
	return compose.Columns(first, w.p.T("plan.column.risk_short"), w.p.T("plan.column.yield"), w.p.T("plan.column.alarms"))
}

func (w planPage) performanceRow(name string, chosen bool, did quota.Performance) []string {
	if chosen {
		name = w.p.T("plan.chosen", "name", name)
	}
	return []string{name, w.p.Percent(did.OverLimit), w.p.Percent(did.Yield), w.p.Percent(did.FalseAlarm)}
}

func (w planPage) responsesTable() document.Table {
	t := w.Trial
	limit := w.p.Say(w.origin(t.Limit))
	if t.LimitPoint != "" {
		limit = pointName(w.p, t.LimitPoint)
	}
	table := document.Table{
		Caption: w.p.T("plan.trial.table"), Columns: w.performanceColumns(w.p.T("plan.column.response")),
		Note: w.p.T("plan.trial.terms", "limit", phrase.Exact(t.Limit.Number), "origin", limit),
	}
	for _, response := range slices.Backward(planning.Responses()) {
		name := w.p.T("plan.response." + string(response))
		table.Rows = append(table.Rows, w.performanceRow(name, response == w.Proposal.Response, planning.Performance(t.Chosen, response)))
	}
	return table
}

// adjusting is the response whose thresholds are compared: the one chosen, unless that is a fixed quota.
func (w planPage) adjusting() quota.Response { return quota.Response(w.Proposal.Rule.Response) }

func (w planPage) thresholdsTable() document.Table {
	t := w.Trial
	table := document.Table{
		Caption: w.p.T("plan.thresholds.table", "response", w.p.T("plan.response."+string(w.adjusting()))), Columns: w.performanceColumns(w.p.T("plan.column.threshold")),
	}
	for _, c := range t.Across {
		chosen := c.Threshold == t.Chosen.Threshold && w.Proposal.Response != planning.Fixed
		table.Rows = append(table.Rows, w.performanceRow(exactPercent(w.p, c.Threshold), chosen, planning.Performance(c, w.adjusting())))
	}
	table.Rows = append(table.Rows, w.performanceRow(w.p.T("plan.response.fixed"), w.Proposal.Response == planning.Fixed, t.Chosen.Fixed))
	return table
}

func (w planPage) thresholdsFigure() assessment.Figure {
	var alarms, risk []assessment.Point
	for _, c := range w.Trial.Across {
		did := planning.Performance(c, w.adjusting())
		alarms, risk = append(alarms, assessment.Point{X: c.Threshold, Y: did.FalseAlarm}), append(risk, assessment.Point{X: c.Threshold, Y: did.OverLimit})
	}
	return assessment.Figure{
		Name: "thresholds", Title: phrase.Say("plan.thresholds.figure"),
		X: assessment.Axis{Label: phrase.Say("plan.column.threshold"), Percent: true},
		Y: assessment.Axis{Label: phrase.Say("plan.thresholds.seasons"), Percent: true, FromZero: true},
		Layers: []assessment.Layer{
			{Mark: assessment.UprightRule, Tone: assessment.Good, Label: phrase.Say("plan.thresholds.yours"), Points: []assessment.Point{{X: w.Trial.Chosen.Threshold}}},
			{Mark: assessment.LevelRule, Tone: assessment.Muted, Label: phrase.Say("plan.thresholds.fixed"), Points: []assessment.Point{{Y: w.Trial.Chosen.Fixed.OverLimit}}},
			{Mark: assessment.Line, Tone: assessment.Main, Label: phrase.Say("plan.column.alarms"), Points: alarms},
			{Mark: assessment.Line, Tone: assessment.Danger, Label: phrase.Say("plan.column.risk"), Points: risk},
		},
	}
}

func (w planPage) assumptions() string {
	t := w.Trial
	noise := phrase.Say("plan.trial.noise.assumed", "sd", t.Noise.Number)
	if t.Noise.Origin == planning.Fitted {
		noise = phrase.Say("plan.trial.noise.fit", "sd", t.Noise.Number)
	}
	between := phrase.Say("plan.trial.q_noise.assumed", "sd", t.QNoise.Number)
	if t.QNoise.Origin == planning.Fitted {
		between = phrase.Say("plan.trial.q_noise.fit", "sd", t.QNoise.Number)
	}
	return w.p.T("plan.trial.assumed", "season", t.Effort.Name(), "last", w.units.period(t.Effort.LastFished), "noise", noise, "between", between, "notes", t.Run.Result.Notes)
}
