package catalog

import (
	"cmp"
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// CannotFeed is the code of the refusal of a result that lacks what another method needs from it.
const CannotFeed = "cannot_feed"

// Feed says that a result of one method can give tables and options to another.
type Feed struct {
	From, To string
	// Tables and Options name what it may give, as To declares them.
	Tables, Options []string
	// Through says that the runs which a run of From rests on feed To as well.
	Through bool
	// Give takes a result of From, with the tables that it was fitted to, and returns
	// the tables and options for To, or a refusal. It must not change what it is given.
	Give func(result *assessment.Result, inputs map[string]*assessment.Table) (assessment.Request, error)
}

// Feeds returns every feed. There is at most one from any method to any other.
func Feeds() []Feed {
	return slices.Concat([]Feed{
		{From: "leslie", To: "quota-adjust", Options: []string{"abundance", "q"}, Give: openingStock},
		{From: "delury", To: "quota-adjust", Options: []string{"abundance", "q"}, Give: openingStock},
	}, lengthFeeds(), annualFeeds())
}

// FindFeed returns the feed from one method to another, if there is one.
func FindFeed(from, to string) (Feed, bool) {
	for _, feed := range Feeds() {
		if feed.From == from && feed.To == to {
			return feed, true
		}
	}
	return Feed{}, false
}

// openingStock gives a depletion line's abundance and catchability to a harvest rule.
func openingStock(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	if first := optionsOf(r)["first_period"]; first != "1" {
		return assessment.Request{}, phrase.Refuse(CannotFeed, "feed.not_opening", "period", first)
	}
	given := passOptions(r)
	return given, cmp.Or(passEstimate(r, "n0", "abundance", given), passEstimate(r, "q", "q", given))
}

// optionsOf returns the options that a result used, as they would be typed.
func optionsOf(r *assessment.Result) map[string]string {
	options := map[string]string{}
	for _, s := range r.Options {
		options[s.Name] = s.String()
	}
	return options
}

// estimateText is empty if the result lacks the estimate.
func estimateText(r *assessment.Result, name string) string {
	if e, ok := r.Estimate(name); ok {
		return assessment.FormatNumber(e.Value)
	}
	return ""
}

// passOptions starts a request with those of the named options that a result used.
func passOptions(r *assessment.Result, names ...string) assessment.Request {
	options := optionsOf(r)
	maps.DeleteFunc(options, func(name, _ string) bool { return !slices.Contains(names, name) })
	return assessment.Request{Options: options, Tables: map[string]*assessment.Table{}}
}

// passEstimate gives an option the value of an estimate, which the result must have.
func passEstimate(r *assessment.Result, estimate, option string, given assessment.Request) error {
	if given.Options[option] = estimateText(r, estimate); given.Options[option] == "" {
		return phrase.Refuse(CannotFeed, "feed.no_estimate", "estimate", estimate)
	}
	return nil
}
