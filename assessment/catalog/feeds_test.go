package catalog_test

import (
	"math"
	"testing"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/advice"
	"github.com/catchbook/catchbook/assessment/catalog"
)

// Simulated recruits that double with their spawners, but for a little noise, define no curve. They lie
// close to the one fitted and far from their mean, which is what a projection is given.
func TestMeanRecruitmentIsProjectedWithTheSpreadAboutTheMean(t *testing.T) {
	series := assessment.NewTable("year", "ssb", "recruits")
	for y, noise := range []float64{1.02, 0.98, 1.01, 0.99, 0.98, 1.02, 1} {
		ssb := math.Exp2(float64(y))
		series.Add(assessment.Int(2000+y), assessment.Num(ssb), assessment.Num(100*ssb*noise))
	}
	curve, err := advice.StockRecruitMethod.Run(t.Context(), assessment.Request{
		Tables: map[string]*assessment.Table{"series": series}, Options: map[string]string{"lag": "0"},
	})
	if err != nil || !curve.Warned("curve_not_defined") {
		t.Fatal(curve, err)
	}
	feed, _ := catalog.FindFeed("stock-recruit", "project")
	given, err := feed.Give(curve, nil)
	if err != nil {
		t.Fatal(err)
	}
	options, err := advice.ProjectMethod.ParseOptions(given.Options)
	if err != nil {
		t.Fatalf("the projection refuses what it was given: %v", err)
	}
	// The standard deviation of 0 to 6 doublings.
	if got, want := options.Number("sigma_r"), math.Ln2*math.Sqrt(28.0/6); !(math.Abs(got-want) < 0.01) {
		t.Errorf("sigma_r is %g, want %g", got, want)
	}
}
