package length

import (
	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// addFishing reports F = Z - M, with Z's limits shifted, and returns it. It is NaN without M.
func addFishing(z assessment.Estimate, m float64, out *assessment.Result) float64 {
	f := z.Value - m
	out.AddInterval("f", f, z.SE.Number(), z.Lower.Number()-m, z.Upper.Number()-m)
	if f < 0 {
		out.Warn("negative_f", "length.negative_f", "z", z.Value, "m", m)
	}
	return f
}

// mortalitySummary states Z, and F if there is one.
func mortalitySummary(z assessment.Estimate, f, level float64) phrase.Phrase {
	total := phrase.Say("length.summary.z", "z", z.Value)
	if !z.Lower.IsZero() && !z.Upper.IsZero() {
		total = phrase.Say("length.summary.z_interval", "z", z.Value, "level", phrase.Percent(level), "lower", z.Lower.Number(), "upper", z.Upper.Number())
	}
	if f >= 0 {
		return phrase.Say("length.summary.f", "total", total, "f", f)
	}
	return total
}
