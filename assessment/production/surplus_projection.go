package production

import (
	"context"

	"github.com/catchbook/catchbook/assessment/internal/fit"
)

// scenario is a catch, or an effort, held for some years.
type scenario struct {
	kind  string // fixedCatch or fixedEffort
	level float64
	years int
}

const (
	fixedCatch  = "catch"
	fixedEffort = "effort"
)

// projected is one year of a scenario.
type projected struct {
	year              int
	biomass, catch, f float64
	collapsed         bool
}

// project carries the stock on from the year after the data.
func (s Surplus) project(c scenario) []projected {
	rows, floor := make([]projected, c.years), leastShare*s.K
	biomass := s.Biomass[len(s.F)]
	for i := range rows {
		grown := biomass + s.K*s.growth(biomass/s.K)
		row := projected{year: s.problem.lastYear() + 1 + i, biomass: biomass, catch: s.catchUnder(c, biomass, grown)}
		next := grown - row.catch
		if !(next >= floor) {
			next, row.catch, row.collapsed = floor, max(grown-floor, 0), true
		}
		row.f = row.catch / s.problem.exposed(biomass, next)
		rows[i], biomass = row, next
	}
	return rows
}

// catchUnder is the catch from a stock that would go from biomass to grown if unfished.
func (s Surplus) catchUnder(c scenario, biomass, grown float64) float64 {
	rate := s.Q * c.level
	switch {
	case c.kind == fixedCatch:
		return c.level
	case s.problem.StartOfYear:
		return rate * biomass
	}
	return rate / (2 + rate) * (biomass + grown)
}

// outlook is a scenario's outcome.
type outlook struct {
	scenario
	rows []projected
	// aboveBMSY is the share of replicates that end above their own BMSY.
	aboveBMSY float64
}

func (s Surplus) outlooks(ctx context.Context, scenarios []scenario, r replicates) ([]outlook, error) {
	return fit.Map(ctx, len(scenarios), nil, func(i int) (outlook, error) {
		c := scenarios[i]
		var above float64
		for _, other := range r.fits {
			if other.project(c)[c.years-1].biomass > other.BMSY() {
				above++
			}
		}
		return outlook{scenario: c, rows: s.project(c), aboveBMSY: above / float64(len(r.fits))}, nil
	})
}
