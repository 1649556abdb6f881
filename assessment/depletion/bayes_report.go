package depletion

import (
	"math"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// named is a quantity under its name in a result.
type named struct {
	name string
	Credible
}

// quantities lists what a season has an interval for. An R that does not exist is NaN.
func (s SeasonPosterior) quantities() []named {
	r := s.R
	if !s.Recruits {
		r = Credible{math.NaN(), math.NaN(), math.NaN()}
	}
	return []named{{"n0", s.N0}, {"r", r}, {"n_total", s.Total}, {"f", s.F}, {"fraction_caught", s.Caught}, {"final_ratio", s.FinalRatio}}
}

func (r bayesRun) latest() SeasonPosterior { return r.Seasons[len(r.Seasons)-1] }

// aboutLatest makes a text name the last season, if it has a name.
func (r bayesRun) aboutLatest(text phrase.Phrase) phrase.Phrase {
	return r.rows[len(r.rows)-1].About(text)
}

func (r bayesRun) report(out *assessment.Result) {
	out.Summary = r.aboutLatest(r.summary())
	out.Notes = append(out.Notes, phrase.Say("depletion.bayes.note.assumed"), phrase.Say("depletion.bayes.note.f"))
	for _, q := range append(r.latest().quantities(), named{"q", r.Q}, named{"sigma", r.Sigma}, named{"m", r.M}) {
		out.AddInterval(q.name, q.Median, math.NaN(), q.Lower, q.Upper)
	}
	out.Add("p_weak", r.PWeak)
	out.Add("bayes_p", r.BayesP)
	out.Add("autocorrelation", r.Autocorrelation)
	out.Add("rhat_max", r.RHat)
	out.Add("ess_min", r.ESS)
	out.Add("draws", float64(r.Draws))
	r.addSeasons(out)
	r.addPeriods(out)
	r.warn(out)
	r.addFigures(out)
}

func (r bayesRun) summary() phrase.Phrase {
	s, level, when := r.latest(), phrase.Percent(r.Model.Level), r.start()
	switch {
	case r.Weak() && r.Model.firmQ():
		return phrase.Say("depletion.bayes.summary.prior", "when", when, "n0", s.N0.Median, "level", level, "lower", s.N0.Lower, "upper", s.N0.Upper)
	case r.Weak():
		return phrase.Say("depletion.bayes.summary.weak", "when", when, "n0", s.N0.Median, "lower", s.N0.Lower,
			"chance", phrase.Percent((1+r.Model.Level)/2))
	}
	taken := phrase.Say("depletion.bayes.summary.taken", "catch", s.Catch, "share", phrase.Percent(s.Caught.Median), "left", s.Current().Median)
	if s.Recruits {
		taken = phrase.Say("depletion.bayes.summary.recruits", "r", s.R.Median, "catch", s.Catch,
			"share", phrase.Percent(s.Caught.Median), "left", s.Current().Median)
	}
	return phrase.Say("depletion.bayes.summary", "when", when, "n0", s.N0.Median, "level", level, "lower", s.N0.Lower, "upper", s.N0.Upper, "taken", taken)
}

func (r bayesRun) addSeasons(out *assessment.Result) {
	columns := []string{"total_catch"}
	for _, q := range r.latest().quantities() {
		columns = append(columns, q.name, q.name+"_lower", q.name+"_upper")
	}
	_, add := addSeasonTable(out, r.rows[0].Label != "", "seasons", columns...)
	for i, s := range r.Seasons {
		row := []assessment.Cell{assessment.Num(s.Catch)}
		for _, q := range s.quantities() {
			row = append(row, assessment.Num(q.Median), assessment.Num(q.Lower), assessment.Num(q.Upper))
		}
		add(r.rows[i].Label, row...)
	}
}

func (r bayesRun) addPeriods(out *assessment.Result) {
	labelled, num := r.rows[0].Label != "", assessment.Num
	_, addStock := addSeasonTable(out, labelled, "abundance", "period", "n", "lower", "upper")
	_, addFit := addSeasonTable(out, labelled, "fit", "period", "cpue", "fitted", "residual")
	for i, s := range r.Seasons {
		for t, n := range s.Abundance {
			addStock(r.rows[i].Label, assessment.Int(r.first+t), num(n.Median), num(n.Lower), num(n.Upper))
		}
		for _, f := range s.Fit {
			addFit(r.rows[i].Label, assessment.Int(r.first+f.Period-1), num(f.CPUE), num(f.Fitted), num(f.Residual))
		}
	}
}

func (r bayesRun) warn(out *assessment.Result) {
	if r.Weak() && r.Model.firmQ() {
		out.Warn("weak_depletion", "depletion.bayes.weak_with_prior", "weak", phrase.Percent(r.PWeak))
	} else if r.Weak() {
		out.Warn("weak_depletion", "depletion.bayes.weak_depletion", "weak", phrase.Percent(r.PWeak), "n_max", r.Model.NMax)
	}
	if r.PoorFit() {
		out.Warn("poor_fit", "depletion.bayes.poor_fit", "autocorrelation", r.Autocorrelation)
	}
	if !r.Settled() {
		out.Warn("low_ess", "depletion.bayes.low_ess", "draws", r.Draws, "ess", r.ESS, "wanted", r.Model.ESS, "rhat", r.RHat)
	}
	for i, s := range r.Seasons {
		if r.Model.Removal == ByEffort && s.Caught.Median >= 1 {
			r.rows[i].Warn(out, "catch_exceeds_n0", phrase.Say("depletion.bayes.catch_exceeds_n0", "catch", s.Catch, "stock", s.Total.Median))
		}
		r.rows[i].WarnWithoutEffort(out)
		r.rows[i].WarnWithoutCatch(out)
	}
}
