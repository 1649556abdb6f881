package logbook

import "github.com/catchbook/catchbook/assessment/phrase"

// Flag marks something suspicious or illegal. A flagged record counts until a manager excludes it.
type Flag struct {
	Code string `json:"code"`
	// Line counts from 1; 0 is the record as a whole.
	Line int           `json:"line,omitempty"`
	Text phrase.Phrase `json:"text"`
}

// The codes of flags.
const (
	FlagClosedSeason = "closed_season"
	FlagClosedArea   = "closed_area"
	FlagOverBag      = "over_bag"
	FlagOddWeight    = "odd_mean_weight"
	FlagDuplicate    = "likely_duplicate"
	FlagLongDay      = "long_day"
	FlagNoGear       = "no_gear"
	FlagNoCatch      = "catch_not_given"
	FlagNoConversion = "no_conversion"
	FlagUndersized   = "undersized"
	FlagOversized    = "oversized"
	FlagBerried      = "berried"
	FlagOddLength    = "odd_length"
	FlagInconsistent = "inconsistent" // two of a record's values do not agree
	FlagOutlier      = "outlier"      // far from the fishery's own history
	FlagHeaped       = "heaped_counts"
)

// FlagCodes returns the code of every flag.
func FlagCodes() []string {
	return []string{
		FlagClosedSeason, FlagClosedArea, FlagOverBag, FlagUndersized, FlagOversized, FlagBerried, FlagDuplicate, FlagOutlier,
		FlagHeaped, FlagOddWeight, FlagOddLength, FlagLongDay, FlagInconsistent, FlagNoCatch, FlagNoGear, FlagNoConversion,
	}
}

// Twin returns the id of the record that the flag calls this one a copy of, or "".
func (f Flag) Twin() string {
	for _, arg := range f.Text.Args {
		if f.Code == FlagDuplicate && arg.Name == "id" {
			return arg.Text
		}
	}
	return ""
}
