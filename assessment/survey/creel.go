package survey

import "github.com/catchbook/catchbook/assessment/phrase"

// fishing is what a party, or everyone in a shift, did.
type fishing struct{ effort, harvest, released, trips float64 }

func (f fishing) plus(other fishing, weight float64) fishing {
	return fishing{
		f.effort + weight*other.effort, f.harvest + weight*other.harvest,
		f.released + weight*other.released, f.trips + weight*other.trips,
	}
}

func effortOf(f fishing) float64   { return f.effort }
func harvestOf(f fishing) float64  { return f.harvest }
func releasedOf(f fishing) float64 { return f.released }
func tripsOf(f fishing) float64    { return f.trips }

// interview is one party's account. In a count of boats, anglers is 1.
type interview struct {
	anglers, hours, kept, released float64
	group                          string
}

// shift is one sampling unit of a creel survey.
type shift struct {
	name, stratum string
	// chance is the probability that the shift was in the sample.
	chance float64
	// size is the fishing seen: parties at an access point, or the effort counted by a roving clerk.
	size       float64
	interviews []interview
}

// unexplained reports whether fishing was seen but nobody was interviewed, which is not a zero.
func (s *shift) unexplained() bool { return s.size > 0 && len(s.interviews) == 0 }

// creelDesign says how interviews become totals.
type creelDesign struct{ roving, meanOfRatios, fpc bool }

// shiftTotal is the estimate for one shift. At an access point, parties holds
// each interview's part of the total.
type shiftTotal struct {
	*shift
	total   fishing
	parties []fishing
}

// total adds up a shift. If group is not empty, other groups' interviews count as zeros.
func (d creelDesign) total(s *shift, group string) shiftTotal {
	t := shiftTotal{shift: s}
	if d.roving {
		t.total = d.rovingTotal(s)
		return t
	}
	for _, i := range s.interviews {
		var party fishing
		if group == "" || i.group == group {
			party = party.plus(fishing{i.anglers * i.hours, i.kept, i.released, i.anglers}, s.size/float64(len(s.interviews)))
		}
		t.total, t.parties = t.total.plus(party, 1), append(t.parties, party)
	}
	return t
}

func (d creelDesign) rovingTotal(s *shift) fishing {
	var sum fishing
	for _, i := range s.interviews {
		weight := 1.0
		if d.meanOfRatios {
			weight /= i.hours
		}
		sum = sum.plus(fishing{effort: i.anglers * i.hours, harvest: i.kept, released: i.released}, weight)
	}
	if len(s.interviews) == 0 {
		return fishing{effort: s.size}
	}
	return fishing{effort: s.size, harvest: s.size * sum.harvest / sum.effort, released: s.size * sum.released / sum.effort}
}

// stratumTotals adds up each of a stratum's shifts, and fills those that are unexplained from the rest.
func (d creelDesign) stratumTotals(shifts []*shift, group string) ([]shiftTotal, error) {
	totals := make([]shiftTotal, len(shifts))
	var known fishing
	var size float64
	for i, s := range shifts {
		if totals[i] = d.total(s, group); len(s.interviews) > 0 {
			known, size = known.plus(totals[i].total, 1/s.chance), size+s.size/s.chance
		}
	}
	for i, s := range shifts {
		if !s.unexplained() {
			continue
		}
		if size == 0 {
			return nil, phrase.Refuse("no_interviews", "creel.no_interviews", "shift", s.name, "stratum", s.stratum)
		}
		totals[i].total = fishing{}.plus(known, s.size/size)
	}
	return totals, nil
}

// expansion raises the shifts worked in some strata to all the shifts that could have been.
type expansion struct {
	strata [][]shiftTotal
	fpc    bool
}

// total estimates Σ y / chance for a quantity y that is linear in the fishing.
func (e expansion) total(quantity func(fishing) float64) measure {
	var m measure
	for _, stratum := range e.strata {
		var raised, fractions []float64
		for _, s := range stratum {
			y := quantity(s.total) / s.chance
			m.value, raised = m.value+y, append(raised, y)
			if e.fpc {
				fractions = append(fractions, s.chance)
				m.variance += s.varianceWithin(quantity) / s.chance
			}
		}
		m.variance += sumVariance(raised, fractions)
	}
	return m
}

// varianceWithin is the doubt that comes of interviewing only some of a shift's parties.
func (s shiftTotal) varianceWithin(quantity func(fishing) float64) float64 {
	if len(s.parties) == 0 {
		return 0
	}
	values := make([]float64, len(s.parties))
	for j, party := range s.parties {
		values[j] = quantity(party)
	}
	return (1 - float64(len(values))/s.size) * sumVariance(values, nil)
}

func (e expansion) catchRate() measure { return ratioOfTotals(e.total, harvestOf, effortOf) }
