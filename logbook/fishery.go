package logbook

import (
	"math"
	"slices"
	"sync"
	"time"
	_ "time/tzdata" // an office machine may have no time zone files
)

// Fishery holds the settings of one fishery, as its TOML file states them.
// One that has passed [Fishery.Check] has its defaults filled in.
type Fishery struct {
	Code    string `toml:"code" json:"code"`
	Name    string `toml:"name" json:"name"`
	Species string `toml:"species" json:"species"`

	Timezone   string  `toml:"timezone" json:"timezone"`
	CatchIn    CatchIn `toml:"catch_in" json:"catch_in"`
	WeightUnit Unit    `toml:"weight_unit" json:"weight_unit"`
	LengthUnit Unit    `toml:"length_unit" json:"length_unit"`
	// Measure is the length that limits, biology and assessments go by: one of [Measures].
	Measure    Column `toml:"measure" json:"measure"`
	PeriodDays int    `toml:"period_days" json:"period_days"`
	// Quota is a plain quota, for a fishery with no Rule.
	Quota *float64 `toml:"quota,omitempty" json:"quota,omitempty"`

	// DateOrder, "dmy" or "mdy", settles the dates of an imported file that leaves the order open.
	DateOrder string `toml:"date_order,omitempty" json:"date_order,omitempty"`
	Language  string `toml:"language" json:"language"`
	// ConfidentialBelow is the fewest vessels or fishers that a public figure may be drawn from.
	ConfidentialBelow *int `toml:"confidential_below" json:"confidential_below"`

	Calendar Calendar `toml:"season" json:"season"`
	// Seasons holds what differs in single seasons, by opening year.
	Seasons map[string]SeasonSettings `toml:"seasons,omitempty" json:"seasons,omitempty"`
	Limits  Limits                    `toml:"limits,omitempty" json:"limits"`
	Biology Biology                   `toml:"biology,omitempty" json:"biology"`
	// Forms converts each landed form, such as "tail", to whole weight.
	Forms   map[string]Conversion `toml:"forms,omitempty" json:"forms,omitempty"`
	Gears   []FishingGear         `toml:"gears" json:"gears"`
	Targets []Target              `toml:"targets,omitempty" json:"targets,omitempty"`
	Rule    *Rule                 `toml:"rule,omitempty" json:"rule,omitempty"`
}

// CatchIn is what catch and quota are measured in.
type CatchIn string

// The measures of catch.
const (
	InNumbers CatchIn = "numbers"
	InWeight  CatchIn = "weight" // whole weight, in the fishery's unit
)

// Limits are the rules that records are flagged against. Zero means no limit.
type Limits struct {
	// The legal sizes are in the fishery's Measure, whichever that is.
	MinCarapaceMM float64 `toml:"min_carapace_mm,omitempty" json:"min_carapace_mm,omitempty"`
	MaxCarapaceMM float64 `toml:"max_carapace_mm,omitempty" json:"max_carapace_mm,omitempty"`
	// Bag is the most animals a person may keep in a day.
	Bag            int      `toml:"bag,omitempty" json:"bag,omitempty"`
	ProtectBerried bool     `toml:"protect_berried,omitempty" json:"protect_berried,omitempty"`
	ClosedAreas    []string `toml:"closed_areas,omitempty" json:"closed_areas,omitempty"`
}

// Biology is what is known of the animal; nil is not known. Lengths are in
// millimetres whatever the fishery's unit, and grams = LWA * mm^LWB.
type Biology struct {
	M                *float64    `toml:"m,omitempty" json:"m,omitempty"`
	MSD              *float64    `toml:"m_sd,omitempty" json:"m_sd,omitempty"`
	Linf             *float64    `toml:"linf,omitempty" json:"linf,omitempty"`
	K                *float64    `toml:"k,omitempty" json:"k,omitempty"`
	T0               *float64    `toml:"t0,omitempty" json:"t0,omitempty"`
	LWA              *float64    `toml:"lw_a,omitempty" json:"lw_a,omitempty"`
	LWB              *float64    `toml:"lw_b,omitempty" json:"lw_b,omitempty"`
	CarapaceFromTail *LengthLine `toml:"carapace_from_tail,inline,omitempty" json:"carapace_from_tail,omitempty"`
	// Half the animals are mature at MatL50, and 95% at MatL95.
	MatL50 *float64 `toml:"mat_l50,omitempty" json:"mat_l50,omitempty"`
	MatL95 *float64 `toml:"mat_l95,omitempty" json:"mat_l95,omitempty"`
	// BaitMortality is the share of live bait that dies in four weeks in a trap.
	BaitMortality *float64 `toml:"bait_mortality,omitempty" json:"bait_mortality,omitempty"`
	// Recruits join the stock from period RecruitFrom to RecruitTo of each season; both are 0 if none do.
	RecruitFrom int `toml:"recruit_from,omitempty" json:"recruit_from,omitempty"`
	RecruitTo   int `toml:"recruit_to,omitempty" json:"recruit_to,omitempty"`
}

// WeightKg returns the whole weight of an animal of that length, if the relation is known.
func (b Biology) WeightKg(lengthMM float64) (float64, bool) {
	if b.LWA == nil || b.LWB == nil {
		return 0, false
	}
	return Grams.Convert(*b.LWA*math.Pow(lengthMM, *b.LWB), Kilograms), true
}

// LengthLine converts one length to another: Slope * mm + InterceptMM.
type LengthLine struct {
	Slope       float64 `toml:"slope" json:"slope"`
	InterceptMM float64 `toml:"intercept_mm" json:"intercept_mm"`
}

// Conversion gives one animal's whole weight as Slope * landed weight + InterceptKg.
type Conversion struct {
	Slope       float64 `toml:"slope" json:"slope"`
	InterceptKg float64 `toml:"intercept_kg" json:"intercept_kg"`
}

// WholeKg returns the whole weight of that many animals whose landed parts weigh kg together.
func (c Conversion) WholeKg(kg, animals float64) float64 {
	return c.Slope*kg + c.InterceptKg*animals
}

// The landed forms that every fishery has. Its settings may add others.
const (
	FormWhole = "whole"
	FormTail  = "tail"
	FormHead  = "head" // meat from animals already counted: never catch, never effort
)

// Conversion returns the way from a landed form to whole weight, if there is one.
func (f *Fishery) Conversion(form string) (Conversion, bool) {
	if form == FormWhole {
		return Conversion{Slope: 1}, true
	}
	c, ok := f.Forms[form]
	return c, ok
}

// FormNames returns the landed forms that a record may name.
func (f *Fishery) FormNames() []string {
	names := []string{FormWhole, FormTail, FormHead}
	for name := range f.Forms {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	slices.Sort(names[3:])
	return names
}

// EffortUnit is what a gear's effort is counted in.
type EffortUnit string

// The units of effort.
const (
	EffortHours EffortUnit = "hours"
	EffortTraps EffortUnit = "traps"
	EffortTrips EffortUnit = "trips"
)

// FishingGear is one way of fishing.
type FishingGear struct {
	Code   string     `toml:"code" json:"code"`
	Name   string     `toml:"name" json:"name"`
	Effort EffortUnit `toml:"effort" json:"effort"`
	// Index says that the gear's catch rate tracks abundance. A fishery's only gear does unless it says otherwise.
	Index *bool `toml:"index" json:"index"`
	// BagExempt frees the gear from the bag limit, as commercial gear often is.
	BagExempt bool `toml:"bag_exempt,omitempty" json:"bag_exempt,omitempty"`
}

// IsIndex reports whether CPUE comes from this gear.
func (g FishingGear) IsIndex() bool { return g.Index != nil && *g.Index }

// Gear returns the gear with this code.
func (f *Fishery) Gear(code string) (FishingGear, bool) {
	for _, g := range f.Gears {
		if g.Code == code {
			return g, true
		}
	}
	return FishingGear{}, false
}

// IndexEffort returns the unit of effort that the index gears share, if the fishery has any.
func (f *Fishery) IndexEffort() (EffortUnit, bool) {
	if i := slices.IndexFunc(f.Gears, FishingGear.IsIndex); i >= 0 {
		return f.Gears[i].Effort, true
	}
	return "", false
}

// Target is an amount of sampling wanted each month or quarter.
type Target struct {
	// Kind is "lengths" (animals measured), "interviews", "shifts" or "logbook".
	Kind string `toml:"kind" json:"kind"`
	// Per is "month" or "quarter".
	Per   string `toml:"per" json:"per"`
	Count int    `toml:"count" json:"count"`
	Site  string `toml:"site,omitempty" json:"site,omitempty"`
	Gear  string `toml:"gear,omitempty" json:"gear,omitempty"`
	// AllYear carries the target through the closed season.
	AllYear bool `toml:"all_year,omitempty" json:"all_year,omitempty"`
}

var zones sync.Map // name -> *time.Location

// Location returns the fishery's time zone.
func (f *Fishery) Location() *time.Location {
	if zone, ok := zones.Load(f.Timezone); ok {
		return zone.(*time.Location)
	}
	zone, err := time.LoadLocation(f.Timezone)
	if err != nil {
		return time.UTC // Check refuses such a name
	}
	zones.Store(f.Timezone, zone)
	return zone
}

// Today returns the date in the fishery's time zone.
func (f *Fishery) Today() Date { return DateOf(time.Now().In(f.Location())) }
