package logbook

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
)

// Check fills in the defaults and returns every setting that is missing or impossible.
func (f *Fishery) Check() Problems {
	c := &settingsCheck{Fishery: f}
	c.fillDefaults()
	c.checkBasics()
	c.checkGears()
	c.checkLimits()
	c.checkBiology()
	c.checkTargets()
	c.checkCalendar()
	if c.problems == nil { // a rule can only be judged against sound dates
		c.checkSeasons()
	}
	return c.problems
}

type settingsCheck struct {
	*Fishery
	problems Problems
}

// A fishery's code stands in URLs and file names.
var codePattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

func (c *settingsCheck) text(setting, value string) {
	if strings.TrimSpace(value) == "" {
		c.problems.add(setting, phrase.Say("field.required"))
	} else {
		c.problems.add(setting, checkText(value, LongestText))
	}
}

func (c *settingsCheck) number(setting string, v *float64, bounds assessment.Bounds) {
	switch {
	case v == nil:
	case math.IsNaN(*v) || math.IsInf(*v, 0):
		c.problems.add(setting, phrase.Say("field.not_a_number", "value", fmt.Sprint(*v)))
	case !bounds.Allow(*v):
		c.problems.add(setting, phrase.Say("field.impossible", "value", phrase.Exact(*v), "expected", bounds.Describe()))
	}
}

func oneOf[T ~string](c *settingsCheck, setting string, value T, choices ...T) {
	if !slices.Contains(choices, value) {
		c.problems.add(setting, notAChoice(value, choices))
	}
}

func (c *settingsCheck) fillDefaults() {
	if c.PeriodDays != 0 && c.Calendar.PeriodDays != 0 && c.PeriodDays != c.Calendar.PeriodDays {
		c.problems.add("period_days", phrase.Say("field.given_twice"))
	}
	c.PeriodDays, c.Calendar.PeriodDays = cmp.Or(c.PeriodDays, c.Calendar.PeriodDays, 7), 0
	c.Species = oneLine(strings.TrimSpace(c.Species))
	c.Timezone = cmp.Or(c.Timezone, "Local")
	c.CatchIn = cmp.Or(c.CatchIn, InNumbers)
	c.Measure = cmp.Or(c.Measure, ColCarapace)
	c.Language = cmp.Or(c.Language, "en")
	c.ConfidentialBelow = cmp.Or(c.ConfidentialBelow, new(3))
	weight, _ := ParseUnit(string(c.WeightUnit))
	length, _ := ParseUnit(string(c.LengthUnit))
	c.WeightUnit, c.LengthUnit = cmp.Or(weight, c.WeightUnit, Kilograms), cmp.Or(length, c.LengthUnit, Millimetres)
	for i := range c.Gears {
		g := &c.Gears[i]
		g.Name, g.Index = cmp.Or(g.Name, g.Code), cmp.Or(g.Index, new(len(c.Gears) == 1))
	}
}

func (c *settingsCheck) checkBasics() {
	if !codePattern.MatchString(c.Code) {
		c.problems.add("code", phrase.Say("settings.bad_code"))
	}
	c.text("name", c.Name)
	c.text("species", c.Species)
	if _, err := time.LoadLocation(c.Timezone); err != nil {
		c.problems.add("timezone", phrase.Say("settings.bad_timezone", "value", shown(c.Timezone)))
	}
	oneOf(c, "catch_in", c.CatchIn, InNumbers, InWeight)
	oneOf(c, "weight_unit", c.WeightUnit, WeightUnits()...)
	oneOf(c, "length_unit", c.LengthUnit, LengthUnits()...)
	oneOf(c, "measure", c.Measure, Measures()...)
	oneOf(c, "language", c.Language, "en", "es")
	if c.DateOrder != "" {
		oneOf(c, "date_order", c.DateOrder, "dmy", "mdy")
	}
	c.number("period_days", new(float64(c.PeriodDays)), assessment.AtLeast(1).AtMost(364))
	c.number("confidential_below", new(float64(*c.ConfidentialBelow)), assessment.AtLeast(0))
}

func (c *settingsCheck) checkGears() {
	if len(c.Gears) == 0 {
		c.problems.add("gears", phrase.Say("settings.no_gear"))
	}
	indexEffort, _ := c.IndexEffort()
	for i, g := range c.Gears {
		at := fmt.Sprintf("gears[%d].", i+1)
		c.text(at+"code", g.Code)
		if g.Name != g.Code {
			c.text(at+"name", g.Name)
		}
		oneOf(c, at+"effort", g.Effort, EffortHours, EffortTraps, EffortTrips)
		if slices.ContainsFunc(c.Gears[:i], func(other FishingGear) bool { return NameKey(other.Code) == NameKey(g.Code) }) {
			c.problems.add(at+"code", phrase.Say("settings.repeated_gear", "code", g.Code))
		}
		if g.IsIndex() && g.Effort != indexEffort {
			c.problems.add(at+"index", phrase.Say("settings.mixed_effort", "this", string(g.Effort), "other", string(indexEffort)))
		}
	}
}

func (c *settingsCheck) checkLimits() {
	l := c.Limits
	c.number("limits.min_carapace_mm", &l.MinCarapaceMM, assessment.AtLeast(0))
	if l.MaxCarapaceMM != 0 {
		c.number("limits.max_carapace_mm", &l.MaxCarapaceMM, assessment.Above(l.MinCarapaceMM))
	}
	c.number("limits.bag", new(float64(l.Bag)), assessment.AtLeast(0))
	for _, area := range l.ClosedAreas {
		c.text("limits.closed_areas", area)
	}
}

func (c *settingsCheck) checkBiology() {
	b, positive := c.Biology, assessment.Above(0)
	c.number("biology.m", b.M, assessment.AtLeast(0))
	c.number("biology.m_sd", b.MSD, assessment.AtLeast(0))
	c.number("biology.linf", b.Linf, positive)
	c.number("biology.k", b.K, positive)
	c.number("biology.t0", b.T0, assessment.Bounds{})
	c.number("biology.lw_a", b.LWA, positive)
	c.number("biology.lw_b", b.LWB, positive)
	c.number("biology.mat_l50", b.MatL50, positive)
	if b.MatL50 != nil {
		c.number("biology.mat_l95", b.MatL95, assessment.Above(*b.MatL50))
	} else {
		c.number("biology.mat_l95", b.MatL95, positive)
	}
	c.number("biology.bait_mortality", b.BaitMortality, assessment.AtLeast(0).AtMost(1))
	if b.RecruitFrom != 0 || b.RecruitTo != 0 {
		c.number("biology.recruit_from", new(float64(b.RecruitFrom)), assessment.AtLeast(1))
		c.number("biology.recruit_to", new(float64(b.RecruitTo)), assessment.AtLeast(float64(b.RecruitFrom)))
	}
	if line := b.CarapaceFromTail; line != nil {
		if c.Measure == ColTotal {
			c.problems.add("measure", phrase.Say("settings.tail_with_total"))
		}
		c.number("biology.carapace_from_tail.slope", &line.Slope, positive)
		c.number("biology.carapace_from_tail.intercept_mm", &line.InterceptMM, assessment.Bounds{})
	}
	for _, name := range slices.Sorted(maps.Keys(c.Forms)) {
		form := c.Forms[name]
		if name == FormWhole || name == FormHead || name != NameKey(name) || name == "" {
			c.problems.add("forms."+name, phrase.Say("settings.bad_form"))
		}
		c.number("forms."+name+".slope", &form.Slope, positive)
		c.number("forms."+name+".intercept_kg", &form.InterceptKg, assessment.Bounds{})
	}
}

func (c *settingsCheck) checkTargets() {
	gears := make([]string, len(c.Gears))
	for i, g := range c.Gears {
		gears[i] = g.Code
	}
	for i, t := range c.Targets {
		at := fmt.Sprintf("targets[%d].", i+1)
		oneOf(c, at+"kind", t.Kind, "lengths", "interviews", "shifts", "logbook")
		oneOf(c, at+"per", t.Per, "month", "quarter")
		c.number(at+"count", new(float64(t.Count)), assessment.AtLeast(1))
		if t.Gear != "" {
			oneOf(c, at+"gear", t.Gear, gears...)
		}
	}
}

func (c *settingsCheck) checkCalendar() {
	day := func(setting string, value MonthDay, fullDateAllowed bool) {
		_, full := ParseDate(string(value))
		if _, ok := value.in(2000); !ok || full && !fullDateAllowed {
			c.problems.add(setting, phrase.Say("settings.bad_day", "value", shown(string(value))))
		}
	}
	day("season.opens", c.Calendar.Opens, false)
	day("season.closes", c.Calendar.Closes, false)
	c.checkQuota("", c.Quota, c.Rule)
	for _, name := range slices.Sorted(maps.Keys(c.Seasons)) {
		own, at := c.Seasons[name], "seasons."+name
		if year, _ := strconv.Atoi(name); strconv.Itoa(year) != name || year < earliestYear || year > latestYear {
			c.problems.add(at, phrase.Say("settings.bad_season_year"))
		}
		day(at+".opens", cmp.Or(own.Opens, "01-01"), true)
		day(at+".closes", cmp.Or(own.Closes, "01-01"), true)
		c.checkQuota(at+".", own.Quota, own.Rule)
	}
}

func (c *settingsCheck) checkQuota(at string, plain *float64, rule *Rule) {
	c.number(at+"quota", plain, assessment.AtLeast(0))
	if plain != nil && rule != nil {
		c.problems.add(at+"quota", phrase.Say("settings.quota_and_rule"))
	}
}

func (c *settingsCheck) checkSeasons() {
	// A season with no leap day is the shortest, so its checkpoints fit every other.
	ordinary := *c.Fishery
	ordinary.Seasons = nil
	c.checkRule("rule", ordinary.Season(2001))
	for _, name := range slices.Sorted(maps.Keys(c.Seasons)) {
		year, _ := strconv.Atoi(name)
		s, at := c.Season(year), "seasons."+name
		before, after := c.Season(year-1), c.Season(year+1)
		switch {
		case s.Opens.Year() != year || s.Closes < s.Opens:
			c.problems.add(at, phrase.Say("settings.season_dates", "year", year, "opens", s.Opens, "closes", s.Closes))
		case s.Opens <= before.Closes:
			c.problems.add(at+".opens", phrase.Say("settings.seasons_overlap", "closes", before.Closes, "opens", s.Opens))
		case s.Closes >= after.Opens:
			c.problems.add(at+".closes", phrase.Say("settings.seasons_overlap", "closes", s.Closes, "opens", after.Opens))
		default:
			c.checkRule(at+".rule", s)
		}
	}
}

// checkRule leaves it to the method to say what its options may be.
func (c *settingsCheck) checkRule(setting string, s Season) {
	if s.Rule == nil || c.problems != nil {
		return
	}
	if _, ok := c.IndexEffort(); !ok {
		c.problems.add(setting, phrase.Say("settings.rule_needs_index"))
		return
	}
	if s.Rule.M == nil {
		c.problems.add("biology.m", phrase.Say("settings.rule_needs_m"))
		return
	}
	_, err := quota.ParseRule(s.RuleOptions())
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		c.problems.add(setting, refusal.Text)
	}
}
