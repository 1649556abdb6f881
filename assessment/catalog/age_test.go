package catalog_test

import (
	"slices"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/advice"
	"github.com/catchbook/catchbook/assessment/age"
)

func icaCase(t testing.TB, name string) referenceCase {
	t.Helper()
	cases := readCases(t)["ica"]
	return cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.name() == name })]
}

func BenchmarkFloridaICAWithFivePeels(b *testing.B) {
	req := icaCase(b, "florida-base").request()
	req.Options["retro"] = "5"
	for b.Loop() {
		if _, err := age.ICAMethod.Run(b.Context(), req); err != nil {
			b.Fatal(err)
		}
	}
}

func TestFloridasAssessmentFeedsTheAdvice(t *testing.T) {
	run := func(m *assessment.Method, req assessment.Request) *assessment.Result {
		result, err := m.Run(t.Context(), req)
		if faults := contractFaults(m, req, result, err); err != nil || faults != nil {
			t.Fatalf("%s: %v %v", m.Name, err, faults)
		}
		return result
	}
	text := func(r *assessment.Result, name string) string {
		e, _ := r.Estimate(name)
		return assessment.FormatNumber(e.Value)
	}
	ica, err := icaCase(t, "florida-retrospective").outcome()
	if err != nil {
		t.Fatal(err)
	}
	curve := run(advice.StockRecruitMethod, assessment.Request{
		Tables: map[string]*assessment.Table{"series": ica.Table("summary").AsInput()}, Options: map[string]string{"lag": "2"},
	})
	tables := map[string]*assessment.Table{}
	for _, name := range []string{"ages", "history", "numbers"} {
		tables[name] = ica.Table(name).AsInput()
	}
	status := run(advice.BenchmarksMethod, assessment.Request{Tables: tables, Options: map[string]string{
		"recruits": text(curve, "mean_recruits"), "spawn_f": "1", "spawn_m": "0.67", "rho_f": text(ica, "rho_f"), "rho_ssb": text(ica, "rho_ssb"),
	}})
	if !ica.Warned("retrospective_bias") || !curve.Warned("curve_not_defined") || !status.Warned("overfishing") || status.Table("status") == nil {
		t.Errorf("the warnings are %v, %v and %v", ica.Warnings, curve.Warnings, status.Warnings)
	}
	projection := run(advice.ProjectMethod, assessment.Request{Tables: tables, Options: map[string]string{
		"recruits": text(curve, "mean_recruits"), "spawn_f": "1", "spawn_m": "0.67", "first_year": "2010", "years": "100", "f": text(status, "mfmt"),
	}}).Table("projection")
	ofl, _ := status.Estimate("ofl")
	rho, _ := ica.Estimate("rho_ssb")
	msy, _ := status.Estimate("msy")
	yield := projection.Numbers("yield")
	for i, want := range map[int]float64{0: ofl.Value * (1 + rho.Value), 99: msy.Value} {
		if ratio := yield[i] / want; ratio < 1-1e-9 || ratio > 1+1e-9 {
			t.Errorf("at the limit F, the yield of year %d is %g, not %g", i+1, yield[i], want)
		}
	}
}
