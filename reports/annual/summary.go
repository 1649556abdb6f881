package annual

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/reports/internal/compose"
)

func (w writer) summary() blocks {
	s := w.standing()
	all := blocks{w.statusLead(s)}
	if facts := w.keyFigures(); facts != nil {
		all = append(all, document.Facts{Items: facts})
	}
	if evidence := w.evidence(s); evidence != nil {
		all = append(all, document.Heading{Minor: true, Text: w.T("report.summary.evidence")}, document.List{Items: evidence})
	}
	all = append(all, document.Heading{Minor: true, Text: w.T("report.summary.advice")}, document.Paragraph{Text: w.advice(s)})
	all = append(all, attributed(w.T("report.summary.own_advice"), w.outline.Advice)...)
	return append(all, document.Heading{Minor: true, Text: w.T("report.summary.sure")}, document.Paragraph{Text: w.certainty(s)})
}

// standing is the stock's status, from the readings that this edition may show.
type standing struct {
	readings []yearbook.Reading
	// judged are the current readings, or if there is none the old ones, whose latest year is in year.
	judged         []yearbook.Reading
	old            bool
	year           int
	withheld       bool
	fishing, stock yearbook.Verdict
}

func (w writer) standing() (s standing) {
	all := w.Readings()
	s.readings = slices.DeleteFunc(slices.Clone(all), func(r yearbook.Reading) bool { return w.closed(r.From) })
	s.withheld = len(s.readings) < len(all)
	// The public must not be told that all is well when a withheld result says otherwise, so the verdict is that of every reading.
	s.judged = slices.DeleteFunc(slices.Clone(all), func(r yearbook.Reading) bool { return !r.Current(w.Season.Year) })
	if s.old = len(s.judged) == 0 && len(all) > 0; s.old {
		s.judged = all
	}
	for _, r := range s.judged {
		s.year = max(s.year, r.Year)
	}
	s.fishing, s.stock = yearbook.Judge(s.judged, yearbook.Fishing), yearbook.Judge(s.judged, yearbook.Stock)
	return s
}

func (s standing) says(v yearbook.Verdict) bool { return s.fishing == v || s.stock == v }

func (s standing) doubted() bool {
	return slices.ContainsFunc(s.judged, func(r yearbook.Reading) bool { return len(r.Doubts) > 0 })
}

// shaky reports a doubt that is about the result itself, and not only about its assumptions.
func (s standing) shaky() bool {
	return s.has(yearbook.Biased) || s.has(yearbook.Warned) || s.has(yearbook.Stale) || s.has(yearbook.Unreviewed)
}

func (s standing) has(d yearbook.Doubt) bool {
	return slices.ContainsFunc(s.judged, func(r yearbook.Reading) bool { return slices.Contains(r.Doubts, d) })
}

func (w writer) statusLead(s standing) document.Lead {
	lead := document.Lead{Tone: document.Caution}
	switch {
	case len(s.judged) == 0:
		lead.Text, lead.Detail = w.T("report.status.none"), w.T("report.status.none.why")
		return lead
	case len(s.readings) == 0:
		lead.Text, lead.Detail = w.T("report.status.withheld"), w.T("report.run.withheld")
		return lead
	case s.old:
		lead.Text, lead.Detail = w.T("report.status.old", "season", w.Season.Name()), w.T("report.status.undated")
		if s.year != 0 {
			lead.Detail = w.T("report.status.old.year", "year", s.year)
		}
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.was.fishing."+string(s.fishing)), w.T("report.was.stock."+string(s.stock)))
	default:
		lead.Text = compose.Sentences(w.T("report.is.fishing."+string(s.fishing)), w.T("report.is.stock."+string(s.stock)))
		if yearbook.OnlySuggested(s.judged, yearbook.Fishing) {
			lead.Text = compose.Sentences(w.T("report.suggests.fishing."+string(s.fishing)), w.T("report.is.stock."+string(s.stock)))
			if s.stock == yearbook.Beyond {
				lead.Tone = document.Danger
			}
		} else if s.says(yearbook.Beyond) {
			lead.Tone = document.Danger
		} else if s.fishing == yearbook.Within && s.stock == yearbook.Within && !s.doubted() {
			lead.Tone = document.Good
		}
	}
	if slices.ContainsFunc(s.judged, func(r yearbook.Reading) bool {
		return r.Verdict == yearbook.Unclear && yearbook.Judge(s.judged, r.Question) != yearbook.Unclear
	}) {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.status.unconfirmed"))
	}
	for _, d := range []yearbook.Doubt{yearbook.Biased, yearbook.Warned, yearbook.Stale, yearbook.Unreviewed, yearbook.PartSeason} {
		if s.has(d) {
			lead.Detail = compose.Sentences(lead.Detail, w.T("report.status.doubt."+string(d)))
		}
	}
	if slices.ContainsFunc(s.readings, turnsOnBias) {
		lead.Detail = compose.Sentences(lead.Detail, w.T("report.status.turns"))
	}
	return lead
}

func (w writer) keyFigures() (facts []document.Fact) {
	this, s := w.This(), w.Status
	if this.Totals.Logs > 0 {
		label := w.T("report.fact.catch")
		if !this.Whole {
			label = w.T("report.fact.catch_so_far")
		}
		facts = append(facts, document.Fact{Label: label, Value: w.unless(this.Withheld(), w.catchOf(this.Totals)), Note: w.Say(w.parts.CatchUnit)})
	}
	if !s.Quota.IsZero() {
		facts = append(facts, document.Fact{Label: w.T("report.fact.quota"), Value: w.whole(s.Quota.Number()), Note: w.Say(w.parts.CatchUnit)})
	}
	if !s.CPUE.IsZero() {
		facts = append(facts, document.Fact{
			Label: w.T("status.term.cpue"), Value: w.unless(this.Withheld() || this.ThinRate, w.Number(s.CPUE.Number())), Note: w.Say(w.parts.RateUnit),
		})
	}
	if this.Totals.Logs > 0 {
		facts = append(facts, document.Fact{Label: w.T("status.term.vessels"), Value: w.unless(this.Withheld(), w.count(s.Vessels)), Note: w.T("report.fact.with_logs")})
	}
	return facts
}

// evidence has an item for each method that gives a status, with its doubts, and then the trend in catch rates.
func (w writer) evidence(s standing) (items []string) {
	for _, from := range w.Results {
		var said, doubts []string
		for _, r := range s.readings {
			if r.From != from {
				continue
			}
			said = append(said, w.reading(r))
			for _, d := range r.Doubts {
				if text := w.T("report.doubt." + string(d)); !slices.Contains(doubts, text) {
					doubts = append(doubts, text)
				}
			}
		}
		if said != nil {
			items = append(items, compose.Sentences(slices.Concat(said, doubts, w.unadjusted(from))...))
		}
	}
	if len(s.judged) == 0 {
		items = w.withoutStatus()
	}
	if changes := w.rateChanges(); changes != nil {
		items = append(items, changes[0])
	}
	if lead, disagree, _ := w.agreement(); disagree || lead.Text != "" && len(s.readings) == 0 {
		items = append(items, lead.Text)
	}
	if s.withheld && len(s.readings) > 0 {
		items = append(items, w.T("report.status.some_withheld"))
	}
	return items
}

// withoutStatus says why the annual models give no status, with the answer of the first that only lacks a reference point.
func (w writer) withoutStatus() (items []string) {
	var unjudged bool
	for _, r := range w.findings(Models) {
		switch {
		case !r.IsAnnual() || r.Spec.Vary != nil || w.closed(r):
		case r.Refusal != nil:
			items = append(items, w.labelled(w.title(r), w.T("report.run.refused")))
		case r.Method == "production":
			items = append(items, w.labelled(w.title(r), w.T("report.status.poor_fit")))
		case r.Method == "fismo" || r.Method == "equilibrium-production":
			items = append(items, w.labelled(w.title(r), w.T("report.status.assumed")))
		case r.IsModel() && !unjudged:
			texts := []string{w.answer(r)}
			for _, d := range r.Doubts() {
				texts = append(texts, w.T("report.doubt."+string(d)))
			}
			items, unjudged = append(items, w.labelled(w.title(r), compose.Sentences(append(texts, w.T("report.status.no_reference"))...))), true
		}
	}
	return items
}

func (w writer) reading(r yearbook.Reading) string {
	when := phrase.Say("report.reading.undated")
	if r.Year != 0 {
		when = phrase.Plain(w.Fishery.Season(r.Year).Name())
	}
	if r.From.IsAnnual() && r.Year != 0 {
		when = phrase.Say("report.reading.year", "year", r.Year)
	}
	value := phrase.Say("report.reading.value", "value", phrase.Percent(r.Value))
	if !math.IsNaN(r.Lower) {
		value = phrase.Say("report.reading.interval", "value", phrase.Percent(r.Value), "lower", phrase.Percent(r.Lower), "upper", phrase.Percent(r.Upper))
	}
	if r.From.Method == "depletion" {
		stock := w.Status.Stock
		return w.T("report.reading.depletion", "share", phrase.Percent(stock.Caught.Median), "f", phrase.Exact(stock.Target.F), "chance", w.chance(r.Value))
	}
	if n := currentYears(r.From); n > 1 && r.Year != 0 {
		when = phrase.Say("report.reading.years", "years", n, "year", r.Year)
	}
	return w.T("report.reading."+r.From.Method+"."+string(r.Question), "when", when, "value", value, "limit", phrase.Percent(yearbook.SPRLimit))
}

// chance never claims certainty.
func (w writer) chance(p float64) phrase.Phrase {
	switch {
	case p > 0.99:
		return phrase.Say("report.chance.over", "chance", phrase.Percent(0.99))
	case p < 0.01:
		return phrase.Say("report.chance.under", "chance", phrase.Percent(0.01))
	}
	return phrase.Say("report.chance.about", "chance", phrase.Percent(math.Round(100*p)/100))
}

// certainty is high only if separate methods agree and none carries a doubt.
func (w writer) certainty(s standing) string {
	methods := map[string]bool{}
	for _, r := range s.judged {
		methods[r.From.Method] = true
	}
	_, modelsDisagree, _ := w.agreement()
	var level string
	switch {
	case len(s.readings) == 0:
		level = "none"
	case s.old:
		level = "old"
	case s.says(yearbook.Disputed):
		level = "disputed"
	case modelsDisagree:
		level = "models"
	case s.shaky():
		level = "warned"
	case slices.ContainsFunc(s.judged, func(r yearbook.Reading) bool { return r.Verdict == yearbook.Unclear }):
		level = "unclear"
	case len(methods) == 1 && methods["lbspr"]:
		level = "sizes"
	case len(methods) == 1:
		level = "one"
	case s.doubted():
		level = "assumed"
	default:
		level = "agreed"
	}
	text := w.T("report.sure." + level)
	if w.This().Totals.Logs > 0 {
		text = compose.Sentences(text, w.T("report.sure.logs"))
	}
	return text
}
