package logbook

import (
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// The flags that several kinds of record can earn.

func (v *review) flagClosedSeason(line int, day Date) {
	if season := v.fishery.SeasonAt(day); !season.Contains(day) {
		v.flag(line, FlagClosedSeason, phrase.Say("flag.closed_season", "date", day, "closed", season.Closes))
	}
}

func (v *review) flagClosedArea(line int, area string) {
	same := func(closed string) bool { return NameKey(closed) == NameKey(area) }
	if area != "" && slices.ContainsFunc(v.fishery.Limits.ClosedAreas, same) {
		v.flag(line, FlagClosedArea, phrase.Say("flag.closed_area", "area", area))
	}
}

// addToBag returns what some people's bag for a day holds once more animals are in it, and flags the
// line that takes it over the limit. What an exempt gear caught stays out of the bag.
func (v *review) addToBag(line int, gearCode string, held, more, people float64) float64 {
	bag := v.fishery.Limits.Bag
	if gear, _ := v.fishery.Gear(gearCode); bag == 0 || gear.BagExempt {
		return held
	}
	if limit := float64(bag) * people; held <= limit && held+more > limit {
		v.flag(line, FlagOverBag, phrase.Say("flag.over_bag", "kept", held+more, "count", people, "bag", bag))
	}
	return held + more
}

// plausibleKg returns the mean whole weights of one animal that raise no flag:
// from a third of the weight at the legal size (or at a quarter of the greatest
// length) to half as much again as the weight at the greatest length. With no
// biology to go on, it only catches what no fished animal weighs.
func (f *Fishery) plausibleKg() (low, high float64) {
	low, high = 0.001, 1000
	smallest := f.Limits.MinCarapaceMM
	if linf := f.Biology.Linf; linf != nil {
		if kg, ok := f.Biology.WeightKg(*linf); ok {
			high = 1.5 * kg
		}
		if smallest == 0 {
			smallest = *linf / 4
		}
	}
	if kg, ok := f.Biology.WeightKg(smallest); ok && smallest > 0 {
		low = kg / 3
	}
	return low, high
}
