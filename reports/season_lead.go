package reports

import (
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

// soonDays is how near the end of the quota must be for the page to lead with it.
const soonDays = 7

func leadOf(tone document.Tone, text string, detail ...string) document.Lead {
	return document.Lead{Tone: tone, Text: text, Detail: compose.Sentences(detail...)}
}

// lead answers the manager's question: is action needed?
func (s seasonPage) lead() document.Lead {
	p := s.p
	switch {
	case s.Phase == analysis.NotOpen:
		return leadOf(document.Calm, p.T("status.lead.not_open", "season", s.SeasonName, "date", s.Opens), s.quotaSentence(), s.nextCheckpoint(), s.closureSentence())
	case s.Phase == analysis.Ended:
		return leadOf(document.Calm, p.T("status.lead.ended", "season", s.SeasonName, "date", s.Closes), s.catchSentence(), s.closureSentence())
	case s.NeedsClosing():
		return leadOf(document.Danger, p.T("status.lead.reached", "quota", s.amount(s.Quota.Number())), s.catchSentence(), s.adviceSentence(), s.closureSentence())
	case s.NeedsAnswer():
		return s.adviceLead()
	case s.Closure != nil:
		return leadOf(document.Calm, p.T("status.lead.closed", "date", s.Closure.Date), s.catchSentence(), s.reopeningSentence())
	case s.Outlook != nil && s.Outlook.Reached:
		return leadOf(document.Caution, p.T("status.lead.closing", "date", s.AsOf.Add(1)), s.catchSentence())
	case s.Outlook == nil && s.RuleRefusal == nil:
		return leadOf(document.Calm, p.T("status.lead.no_quota"), s.catchSentence(), s.closureSentence())
	case s.Outlook == nil:
		return leadOf(document.Caution, p.T("status.lead.no_rule"), s.catchSentence(), s.closureSentence())
	case s.Logs == 0:
		return leadOf(document.Caution, p.T("status.lead.no_logs", "date", s.Opens), p.T("status.detail.enter_logs"), s.quotaSentence(), s.closureSentence())
	case !s.catchIsKnown():
		return leadOf(document.Caution, p.T("status.lead.unknown"), s.quotaSentence(), s.closureSentence())
	case s.runsOutSoon() && !s.closesInTime():
		return leadOf(document.Caution, p.T("status.lead.soon", "date", s.Outlook.Date), s.catchSentence(), s.adviceSentence(), s.closureSentence())
	}
	return s.calmLead()
}

// calmLead does not give the all-clear if some of the catch is unknown or a checkpoint could not be judged.
func (s seasonPage) calmLead() document.Lead {
	share := phrase.Percent(s.Catch / s.Quota.Number())
	tone, text := document.Good, s.p.T("status.lead.calm", "share", share)
	if s.Completeness.MissingCatch(s.CatchIn) > 0 || s.unjudged() > 0 || s.RuleRefusal != nil {
		tone, text = document.Caution, s.p.T("status.lead.calm_so_far", "share", share)
	}
	return leadOf(tone, text, s.adviceSentence(), s.nextCheckpoint(), s.closureSentence())
}

func (s seasonPage) runsOutSoon() bool {
	o := s.Outlook
	return o != nil && !o.Reached && !o.Date.IsZero() && o.Date.Sub(s.AsOf) <= soonDays
}

// closesInTime reports whether the fishery is to close once the day on which the quota should run out is over.
func (s seasonPage) closesInTime() bool {
	_, closed := s.Decisions.Closure(s.Outlook.Date.Add(1))
	return closed
}

func (s seasonPage) adviceLead() document.Lead {
	p, a := s.p, s.Advice
	advised, inForce := s.amount(a.Quota), s.number(s.Quota.Number())
	text := p.T("status.lead.raise", "advised", advised, "quota", inForce)
	if a.Quota < s.Quota.Number() {
		text = p.T("status.lead.cut", "advised", advised, "quota", inForce)
	}
	var moved, used string
	if !a.MovedFrom.IsZero() {
		moved = p.T("status.detail.moved", "was", s.amount(a.MovedFrom.Number()), "date", a.Answer.Date)
	}
	tone := document.Caution
	if quota.Reached(s.Catch, a.Quota) {
		tone, used = document.Danger, p.T("status.detail.advice_used_up", "catch", s.amount(s.Catch))
	}
	return leadOf(tone, text, s.finding(), moved, used, s.closureSentence())
}

// finding gives the verdict of the latest checkpoint to be judged.
func (s seasonPage) finding() string {
	for _, c := range s.checkpoints() {
		if c.Period == s.Advice.Checkpoint {
			return s.findingAt(c)
		}
	}
	return ""
}

func (s seasonPage) findingAt(c quota.Checkpoint) string {
	period, rate := s.period(c.Period), phrase.Say("status.rate_of", "rate", c.ObservedCPUE, "unit", s.rateUnit())
	var text, floored string
	switch {
	case c.State == quota.Low:
		text = s.p.T("status.finding.low", "period", period, "rate", rate, "trigger", c.LowCPUE)
	case c.State == quota.High && c.ExpectedCPUE == 0:
		text = s.p.T("status.finding.exhausted", "period", period)
	case c.State == quota.High:
		text = s.p.T("status.finding.high", "period", period, "rate", rate, "trigger", c.HighCPUE)
	default:
		text = s.p.T("status.finding.normal", "period", period, "rate", rate, "low", c.LowCPUE, "high", c.HighCPUE)
	}
	if c.Quota > c.RuleQuota {
		floored = s.p.T("status.finding.floored", "asked", s.amount(c.RuleQuota))
	}
	return compose.Sentences(text, floored)
}

// adviceSentence sets the rule's advice beside the quota in force, where the advice is not the lead itself.
func (s seasonPage) adviceSentence() string {
	a := s.Advice
	switch {
	case a == nil || a.Checkpoint == 0 && !s.NeedsAnswer():
		return ""
	case !a.Differs:
		return compose.Sentences(s.finding(), s.p.T("status.detail.as_advised"))
	case s.NeedsAnswer() || a.Answer == nil:
		return compose.Sentences(s.finding(), s.p.T("status.detail.advises", "advised", s.amount(a.Quota)))
	}
	return compose.Sentences(s.finding(), s.p.T("status.detail.answered", "advised", s.amount(a.Quota), "quota", s.number(a.Answer.Quota), "date", a.Answer.Date))
}

func (s seasonPage) catchSentence() string {
	catch, limit := s.amount(s.Catch), s.Quota.Number()
	switch {
	case s.Logs == 0:
		return s.p.T("status.detail.no_logs")
	case !s.catchIsKnown():
		return s.p.T("status.detail.unknown")
	case s.Quota.IsZero():
		return s.p.T("status.detail.catch", "catch", catch, "count", s.Vessels)
	case s.number(s.Catch) == s.number(limit):
		return s.p.T("status.detail.at_quota", "catch", catch)
	case s.Catch > limit:
		return s.p.T("status.detail.over", "catch", catch, "over", s.number(s.Catch-limit), "quota", s.number(limit))
	}
	return s.p.T("status.detail.under", "catch", catch, "under", s.number(limit-s.Catch), "quota", s.number(limit))
}

func (s seasonPage) quotaSentence() string {
	if s.Quota.IsZero() {
		return s.p.T("status.detail.no_quota")
	}
	return s.p.T("status.detail.quota", "quota", s.amount(s.Quota.Number()))
}

func (s seasonPage) closureSentence() string {
	if s.Closure != nil {
		return compose.Sentences(s.p.T("status.detail.closed", "date", s.Closure.Date), s.reopeningSentence())
	}
	if d, planned := s.Planned(logbook.Close); planned {
		return s.p.T("status.detail.will_close", "date", d.Date)
	}
	return ""
}

func (s seasonPage) reopeningSentence() string {
	if d, planned := s.Planned(logbook.Reopen); planned {
		return s.p.T("status.detail.will_reopen", "date", d.Date)
	}
	return ""
}

func (s seasonPage) nextCheckpoint() string {
	for _, c := range s.checkpoints() {
		if c.State == quota.Pending {
			return s.p.T("status.detail.next_checkpoint", "period", s.period(c.Period), "date", s.periodEnd(c.Period))
		}
	}
	return ""
}

// unjudged returns the period of the latest checkpoint to fall due if it had too little data, and otherwise 0.
func (s seasonPage) unjudged() (period int) {
	for _, c := range s.checkpoints() {
		switch {
		case c.State == quota.TooLittleData:
			period = c.Period
		case c.State.Counts():
			period = 0
		}
	}
	return period
}

// cautions are the reasons to doubt the lead, and so stand right below it.
func (s seasonPage) cautions() (blocks []document.Block) {
	p, c := s.p, s.Completeness
	caution := func(title string, text ...string) {
		blocks = append(blocks, document.Notice{Tone: document.Caution, Title: title, Text: compose.Sentences(text...)})
	}
	if s.RuleRefusal != nil {
		caution(p.T("status.caution.rule_refused"), p.Say(s.RuleRefusal.Text))
	}
	if s.lateLogsMatter() {
		var forecast string
		if s.Outlook != nil && s.Outlook.Basis != "" {
			forecast = p.T("status.caution.late_logs_forecast")
		}
		caution(p.T("status.caution.late_logs"), s.silence(), p.T("status.caution.late_logs_matter"), forecast)
	}
	if missing := c.MissingCatch(s.CatchIn); missing > 0 {
		caution(p.T("status.caution.missing"), p.T("status.caution.missing_lines", "count", float64(missing)))
	}
	if period := s.unjudged(); period > 0 && s.Phase == analysis.UnderWay {
		caution(p.T("status.caution.unjudged"), p.T("status.caution.too_little", "period", s.period(period)))
	}
	if s.NeedsAnswer() && s.Advice.Checkpoint > 0 && s.periodEnd(s.Advice.Checkpoint) == s.AsOf {
		caution(p.T("status.caution.fresh"), p.T("status.caution.fresh_logs", "date", s.AsOf))
	}
	if s.CatchWhileClosed > 0 {
		caution(p.T("status.caution.while_closed"), p.T("status.caution.while_closed_catch", "catch", s.amount(s.CatchWhileClosed)))
	}
	return blocks
}

// lateLogsMatter reports whether vessels are silent while the trigger has fired, the
// quota is nearly gone, or they account for much of the catch.
func (s seasonPage) lateLogsMatter() bool {
	const much = 0.25
	c := s.Completeness
	fired := s.Advice != nil && (s.Advice.State == quota.Low || s.Advice.State == quota.High)
	return c.QuietVessels+c.AbsentVessels > 0 && s.Logs > 0 && (fired || s.runsOutSoon() || c.QuietShare >= much)
}
