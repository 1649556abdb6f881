package analysis

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/catchbook/catchbook/logbook"
)

// tally is a [Sum] in the making, which counts each log and vessel once.
type tally struct {
	Sum
	lastLog *digest
	vessels []uint64 // a bit for each vessel's number
}

func (t *tally) note(d *digest, vessel int) {
	if t.lastLog == d {
		return
	}
	t.lastLog = d
	t.Logs++
	word, bit := vessel/64, uint64(1)<<(vessel%64)
	if word >= len(t.vessels) {
		t.vessels = append(t.vessels, make([]uint64, word+1-len(t.vessels))...)
	}
	if t.vessels[word]&bit == 0 {
		t.vessels[word] |= bit
		t.Vessels++
	}
}

func (t *tally) fleet() (numbers []int) {
	for word, set := range t.vessels {
		for ; set != 0; set &= set - 1 {
			numbers = append(numbers, 64*word+bits.TrailingZeros64(set))
		}
	}
	return numbers
}

func (s *Sum) add(more Sum) {
	s.Catch += more.Catch
	s.WholeKg += more.WholeKg
	s.IndexCatch += more.IndexCatch
	s.IndexEffort += more.IndexEffort
}

type gearTally struct {
	tally
	effort, filled float64
}

type areaTally struct {
	tally
	name string
}

// counter adds up digests.
type counter struct {
	standIns
	gaps, afterGaps Gaps
	all, after      tally
	periods         []tally
	indexed         []tally // only the vessels of each period that have index effort
	daily           []float64
	gears           []gearTally // the last is for lines that name none
	// areas finds a tally by a name as it was typed, and areaKeys whatever its case and spacing.
	areas, areaKeys map[string]*areaTally
	vessels         []vesselTotals
	vesselNumbers   map[string]int
}

func (b *book) count(asOf logbook.Date) *Totals {
	season := b.season
	open := b.through(min(asOf, season.Closes))
	c := counter{
		standIns: b.standIns(open),
		periods:  make([]tally, (len(open)+season.PeriodDays-1)/season.PeriodDays),
		daily:    make([]float64, len(open)),
		gears:    make([]gearTally, len(b.fishery.Gears)+1),
		areas:    map[string]*areaTally{}, areaKeys: map[string]*areaTally{}, vesselNumbers: map[string]int{},
	}
	c.indexed = make([]tally, len(c.periods))
	for day, logs := range b.through(asOf) {
		for _, d := range logs {
			if day < len(open) {
				c.addLog(d, day, season)
			} else {
				c.addLogAfter(d)
			}
		}
	}
	return c.totals(season)
}

func (c *counter) vesselNumber(name string) int {
	number, known := c.vesselNumbers[name]
	if !known {
		number = len(c.vessels)
		c.vesselNumbers[name], c.vessels = number, append(c.vessels, vesselTotals{Group: Group{Name: name, Sum: Sum{Vessels: 1}}})
	}
	return number
}

func (c *counter) addLog(d *digest, day int, season logbook.Season) {
	vessel := c.vesselNumber(d.vessel)
	sum := c.addParts(d, vessel)
	for _, t := range [...]*tally{&c.all, &c.periods[day/season.PeriodDays]} {
		t.note(d, vessel)
		t.add(sum)
	}
	if sum.IndexEffort > 0 {
		c.indexed[day/season.PeriodDays].note(d, vessel)
	}
	c.daily[day] += sum.Catch
	c.vessels[vessel].addLog(sum, season.Opens.Add(day))
	if d.flagged {
		c.gaps.FlaggedLogs++
	}
	if d.noLines {
		c.gaps.LogsWithoutLines++
	}
}

func (v *vesselTotals) addLog(sum Sum, date logbook.Date) {
	v.add(sum)
	v.Logs++
	if v.First.IsZero() {
		v.First = date
	}
	if v.Last != date {
		v.Last, v.Days = date, v.Days+1
	}
}

// addParts adds a log to its gears and areas, and returns its own sum.
func (c *counter) addParts(d *digest, vessel int) (whole Sum) {
	add := func(from origin, sum Sum) {
		whole.add(sum)
		for _, t := range [...]*tally{&c.gear(from.gear).tally, &c.area(from.area).tally} {
			t.note(d, vessel)
			t.add(sum)
		}
	}
	for i := range d.catches {
		add(d.catches[i].origin, c.catch(&d.catches[i], &c.gaps))
	}
	for i := range d.efforts {
		p := &d.efforts[i]
		effort, filled := c.effort(p, &c.gaps)
		gear := c.gear(p.gear)
		gear.effort, gear.filled = gear.effort+effort, gear.filled+filled
		if !c.rated(p.origin) {
			effort = 0
		}
		add(p.origin, Sum{IndexEffort: effort})
	}
	return whole
}

func (c *counter) addLogAfter(d *digest) {
	c.after.note(d, c.vesselNumber(d.vessel))
	if d.noLines {
		c.afterGaps.LogsWithoutLines++
	}
	for i := range d.catches {
		sum := c.catch(&d.catches[i], &c.afterGaps)
		c.after.add(Sum{Catch: sum.Catch, WholeKg: sum.WholeKg})
	}
}

func (c *counter) gear(place int) *gearTally {
	if place == noGear {
		place = len(c.gears) - 1
	}
	return &c.gears[place]
}

func (c *counter) area(name string) *areaTally {
	t := c.areas[name]
	if t == nil {
		key := logbook.NameKey(name)
		if c.areaKeys[key] == nil {
			c.areaKeys[key] = &areaTally{name: name}
		}
		t = c.areaKeys[key]
		c.areas[name] = t
	}
	return t
}

func (c *counter) totals(season logbook.Season) *Totals {
	t := &Totals{Sum: c.all.Sum, Gaps: c.gaps, After: c.after.Sum, afterGaps: c.afterGaps, daily: c.daily}
	for i, period := range c.periods {
		first, last := season.PeriodDates(i + 1)
		t.fleets, t.indexFleets = append(t.fleets, period.fleet()), append(t.indexFleets, c.indexed[i].fleet())
		t.Periods = append(t.Periods, Period{Period: i + 1, First: first, Last: last, Sum: period.Sum, Effort: period.raisedEffort()})
	}
	for i, g := range c.gears {
		gear := Gear{Group: Group{Sum: g.Sum}, Effort: g.effort, FilledEffort: g.filled}
		if i < len(c.fishery.Gears) {
			gear.Name, gear.Median = c.fishery.Gears[i].Code, c.medians[i]
		}
		if g.Logs > 0 {
			t.Gears = append(t.Gears, gear)
		}
	}
	for _, a := range c.areaKeys {
		t.Areas = append(t.Areas, Group{Name: a.name, Sum: a.Sum})
	}
	t.byVessel = slices.DeleteFunc(c.vessels, func(v vesselTotals) bool { return v.Logs == 0 })
	slices.SortFunc(t.Areas, func(a, b Group) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(t.byVessel, func(a, b vesselTotals) int { return strings.Compare(a.Name, b.Name) })
	return t
}
