package logbook

import (
	"math"
	"slices"

	"github.com/catchbook/catchbook/assessment/phrase"
)

// Norms holds what is usual in some of a fishery's records, so that others can be judged against them.
type Norms struct {
	fishery *Fishery
	usual   map[quantity]usualRange
}

// quantity is something measured on a line, with all that must agree for two values to be compared.
type quantity struct {
	measure    measure
	gear, form string
	research   bool
}

type measure int

const (
	keptRate measure = iota
	weightRate
	meanWeight
	carapaceLength
)

type usualRange struct{ low, median, high float64 }

// An outlier is this many robust standard deviations from the median, on a log scale, of enough values from enough records.
const (
	outlierDeviations  = 4.5
	fewestUsualValues  = 50
	fewestUsualRecords = 10
)

// leastFactor is the smallest multiple of the median that is an outlier, however uniform the history.
var leastFactor = [...]float64{keptRate: 6, weightRate: 6, meanWeight: 3, carapaceLength: 2}

// HasNorms reports whether records of the kind are judged against the fishery's history.
func (k *Kind) HasNorms() bool { return k == Logs || k == Interviews || k == Lengths }

// NewNorms learns what is usual from checked records of one kind.
func NewNorms(f *Fishery, history []*Record) *Norms {
	values, records := map[quantity][]float64{}, map[quantity]int{}
	for _, r := range history {
		seen := map[quantity]bool{}
		f.eachQuantity(r, func(_ int, q quantity, value float64) {
			values[q], seen[q] = append(values[q], value), true
		})
		for q := range seen {
			records[q]++
		}
	}
	n := &Norms{fishery: f, usual: map[quantity]usualRange{}}
	for q, all := range values {
		if len(all) >= fewestUsualValues && records[q] >= fewestUsualRecords {
			n.usual[q] = usualRangeOf(all, q.measure)
		}
	}
	return n
}

// usualRangeOf takes each side's spread from its own ninth or first decile, as catches are skewed even on a log scale.
func usualRangeOf(values []float64, m measure) usualRange {
	const decileDeviations = 1.2816 // of a normal distribution
	slices.Sort(values)
	n := len(values)
	median := values[n/2]
	reach := func(ratio float64) float64 {
		return max(leastFactor[m], math.Pow(ratio, outlierDeviations/decileDeviations))
	}
	usual := usualRange{median: median, high: median * reach(values[n-1-n/10]/median)}
	if m == meanWeight || m == carapaceLength { // a poor day's fishing is never odd
		usual.low = median / reach(median/values[n/10])
	}
	return usual
}

// eachQuantity visits the positive quantities on each line of the fishery's species. Lines count from 1.
func (f *Fishery) eachQuantity(r *Record, visit func(line int, q quantity, value float64)) {
	ofParent := quantity{gear: r.Parent.Text(ColGear), research: r.Kind == Lengths && IsResearch(r)}
	for i, line := range r.Lines {
		if !f.IsCatch(line) {
			continue
		}
		q := ofParent
		ratio := func(m measure, amount, per float64) {
			if q.measure = m; amount > 0 && per > 0 {
				visit(i+1, q, amount/per)
			}
		}
		kept, counted := line.Number(ColKept)
		switch r.Kind {
		case Lengths:
			mm, _ := f.SizeMM(line)
			count, _ := line.Number(ColCount)
			ratio(carapaceLength, Millimetres.Convert(mm, f.LengthUnit), min(count, 1))
		case Interviews:
			anglers, _ := r.Parent.Number(ColAnglers)
			hours, _ := r.Parent.Number(ColHours)
			ratio(keptRate, kept, anglers*atLeastOne(hours))
		case Logs:
			q.gear, q.form = line.Text(ColGear), line.Text(ColForm)
			weight, _ := line.In(ColWeight, f.WeightUnit)
			if counted {
				ratio(keptRate, kept, f.lineEffort(q.gear, line))
				ratio(meanWeight, weight, kept)
			} else {
				ratio(weightRate, weight, f.lineEffort(q.gear, line))
			}
		}
	}
}

// lineEffort returns 0 if a line gives no effort.
func (f *Fishery) lineEffort(gearCode string, line Row) (effort float64) {
	switch gear, _ := f.Gear(gearCode); gear.Effort {
	case EffortHours:
		effort, _ = line.Number(ColHours)
	case EffortTraps:
		effort, _ = line.Number(ColTraps)
	case EffortTrips:
		effort = 1
	}
	return atLeastOne(effort)
}

// atLeastOne counts less than an hour as one, so that a quick catch is not odd. No effort stays none.
func atLeastOne(effort float64) float64 { return max(effort, min(1, math.Ceil(effort))) }

// Flag adds a flag for each line of a checked record that is far from usual, unless the line is already called odd.
func (n *Norms) Flag(r *Record) {
	if len(n.usual) == 0 {
		return
	}
	var odd map[int]bool
	n.fishery.eachQuantity(r, func(line int, q quantity, value float64) {
		usual, known := n.usual[q]
		if !known || usual.low <= value && value <= usual.high {
			return
		}
		if odd == nil {
			odd = map[int]bool{}
			for _, flag := range r.Flags {
				odd[flag.Line] = odd[flag.Line] || flag.Code == FlagOddWeight || flag.Code == FlagOddLength
			}
		}
		if !odd[line] {
			odd[line], r.Flags = true, append(r.Flags, Flag{Code: FlagOutlier, Line: line, Text: n.describe(q.measure, value, usual.median)})
		}
	})
}

func (n *Norms) describe(m measure, value, median float64) phrase.Phrase {
	switch m {
	case meanWeight:
		return phrase.Say("flag.outlier.weight", "value", value, "usual", median, "unit", string(n.fishery.WeightUnit))
	case carapaceLength:
		return phrase.Say("flag.outlier.length", "value", value, "usual", median, "unit", string(n.fishery.LengthUnit))
	default:
		return phrase.Say("flag.outlier.rate", "times", math.Round(value/median))
	}
}
