// Package catalog lists the assessment methods.
package catalog

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/advice"
	"github.com/catchbook/catchbook/assessment/age"
	"github.com/catchbook/catchbook/assessment/cpue"
	"github.com/catchbook/catchbook/assessment/depletion"
	"github.com/catchbook/catchbook/assessment/length"
	"github.com/catchbook/catchbook/assessment/perrecruit"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/production"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/assessment/survey"
)

// All returns every method, in the order they are shown.
func All() []*assessment.Method {
	return []*assessment.Method{
		depletion.LeslieMethod,
		depletion.DeLuryMethod,
		depletion.BayesMethod,
		quota.Table,
		quota.Adjust,
		quota.Test,
		age.VPAMethod,
		age.ADAPTMethod,
		age.CatchAtAgeMethod,
		age.ICAMethod,
		advice.StockRecruitMethod,
		advice.BenchmarksMethod,
		advice.ProjectMethod,
		survey.Creel,
		survey.ReportCards,
		survey.CatchHistory,
		survey.Attractants,
		survey.Density,
		cpue.Index,
		perrecruit.Selectivity,
		perrecruit.Method,
		perrecruit.LBSPR,
		length.Raise,
		length.CatchAges,
		length.GrowthKey,
		length.MeanLength,
		length.CatchCurve,
		length.Cohort,
		length.ThompsonBell,
		length.Relation,
		length.LifeHistory,
		survey.SizeSummary,
		production.RaiseEffortMethod,
		production.SurplusMethod,
		production.EquilibriumMethod,
		production.AnnualDepletionMethod,
		production.FismoMethod,
	}
}

// Find returns the named method, or the refusal unknown_method, which suggests the nearest name.
func Find(name string) (*assessment.Method, error) {
	var known []string
	for _, m := range All() {
		if m.Name == name {
			return m, nil
		}
		known = append(known, m.Name)
	}
	return nil, phrase.Refuse("unknown_method", "catalog.unknown_method", "method", name, "nearest", phrase.Nearest(name, known))
}
