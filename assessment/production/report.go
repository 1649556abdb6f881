package production

import (
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/internal/fit"
	"github.com/catchbook/catchbook/assessment/internal/vector"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// listed makes years the items of a list in a sentence.
func listed(years []int) []phrase.Phrase {
	return vector.Map(years, func(year int) phrase.Phrase { return phrase.Say("plain", "text", year) })
}

// withDoubts ends a summary with a caution if the result carries any of these warnings.
func withDoubts(summary phrase.Phrase, out *assessment.Result, codes ...string) phrase.Phrase {
	if slices.ContainsFunc(codes, out.Warned) {
		return fit.Then(summary, phrase.Say("production.doubtful"))
	}
	return summary
}
