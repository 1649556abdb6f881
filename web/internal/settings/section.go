package settings

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/assessment/quota"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/reports/messages"
	"github.com/catchbook/catchbook/web/internal/numeral"
)

// Section is the settings of one form.
type Section struct {
	Name  string
	Needs logbook.Permission
	// rows says that the settings are a list, whose boxes are known only by their place.
	rows bool
	// bind returns the boxes, and perhaps a function that puts what they hold into the fishery.
	bind     func(*logbook.Fishery) ([]Group, func() logbook.Problems)
	notation numeral.Notation
}

// In returns the section with its numbers in a notation.
func (s Section) In(n numeral.Notation) Section {
	s.notation = n
	return s
}

// boxes is bind, in the section's notation.
func (s Section) boxes(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	groups, finish := s.bind(f)
	for _, g := range groups {
		for i, setting := range g.Settings {
			g.Settings[i] = setting.in(s.notation)
		}
	}
	return groups, finish
}

// Group is the settings under one heading, such as one gear's.
type Group struct {
	Title    phrase.Phrase
	Settings []Setting
	// Blank says that this is the row that adds one to a list.
	Blank bool
}

// Sections returns the forms of the whole fishery.
func Sections() []Section {
	return []Section{
		{Name: "quota", Needs: logbook.SetRules, bind: bindQuota},
		{Name: "targets", Needs: logbook.SetRules, rows: true, bind: bindTargets},
		{Name: "general", Needs: logbook.ManageSettings, bind: bindGeneral},
		{Name: "gears", Needs: logbook.ManageSettings, rows: true, bind: bindGears},
		{Name: "limits", Needs: logbook.ManageSettings, bind: bindLimits},
		{Name: "biology", Needs: logbook.ManageSettings, bind: bindBiology},
		{Name: "forms", Needs: logbook.ManageSettings, rows: true, bind: bindForms},
	}
}

// SeasonSections returns the forms of what one season has of its own.
func SeasonSections(year int) []Section {
	name := strconv.Itoa(year)
	own := func(groups func(*logbook.Fishery, *logbook.SeasonSettings) []Group) func(*logbook.Fishery) ([]Group, func() logbook.Problems) {
		return func(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
			s := f.Seasons[name]
			s.Rule = editable(s.Rule)
			return groups(f, &s), func() logbook.Problems {
				if f.Seasons == nil {
					f.Seasons = map[string]logbook.SeasonSettings{}
				}
				s.Rule = unlessEmpty(s.Rule)
				if f.Seasons[name] = s; s == (logbook.SeasonSettings{}) {
					delete(f.Seasons, name)
				}
				return nil
			}
		}
	}
	at := "seasons." + name + "."
	return []Section{
		{Name: "season_dates", Needs: logbook.ManageSettings, bind: own(func(f *logbook.Fishery, s *logbook.SeasonSettings) []Group {
			season := f.Season(year)
			return []Group{group("setting.group.own_dates", ownDay(at+"opens", &s.Opens, season.Opens).called("fishery.new.opens"), ownDay(at+"closes", &s.Closes, season.Closes).called("fishery.new.closes"))}
		})},
		{Name: "season_quota", Needs: logbook.SetRules, bind: own(func(f *logbook.Fishery, s *logbook.SeasonSettings) []Group {
			return quotaGroups(f, at, &s.Quota, s.Rule)
		})},
	}
}

func group(title string, settings ...Setting) Group {
	return Group{Title: phrase.Say(title), Settings: settings}
}

// editable returns a copy of a part that may be absent, and unlessEmpty makes it absent again.
func editable[T any](part *T) *T { return new(*cmp.Or(part, new(T))) }

func unlessEmpty[T any](part *T) *T {
	if reflect.ValueOf(*part).IsZero() {
		return nil
	}
	return part
}

func ownDay(path string, v *logbook.MonthDay, day logbook.Date) Setting {
	s := text(path, v)
	if s.Type = "date"; *v != "" {
		s.Value = day.String()
	}
	return s
}

func bindGeneral(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	confidential := new(float64(*f.ConfidentialBelow))
	below := optional("confidential_below", &confidential)
	return []Group{
			group("fishery.new.basics", text("name", &f.Name).called("fishery.new.name"), text("species", &f.Species).called("fishery.new.species"), text("timezone", &f.Timezone).called("fishery.new.timezone")),
			group("setting.group.season", slices.Concat(dayOfYear("season.opens", &f.Calendar.Opens), dayOfYear("season.closes", &f.Calendar.Closes), []Setting{whole("period_days", &f.PeriodDays)})...),
			group("setting.group.units",
				choice("catch_in", &f.CatchIn, "fishery.catch_in.", logbook.InNumbers, logbook.InWeight),
				choice("weight_unit", &f.WeightUnit, "fishery.unit.", logbook.WeightUnits()...),
				choice("length_unit", &f.LengthUnit, "fishery.unit.", logbook.LengthUnits()...),
				choice("measure", &f.Measure, "fishery.measure.", logbook.Measures()...)),
			group("setting.group.reports", choice("language", &f.Language, "setting.language.", messages.Languages()...), choice("date_order", &f.DateOrder, "setting.date_order.", "", "dmy", "mdy"), below),
		}, func() logbook.Problems {
			if f.ConfidentialBelow = nil; confidential == nil {
				return nil
			}
			if f.ConfidentialBelow = new(int(*confidential)); float64(*f.ConfidentialBelow) != *confidential {
				return logbook.Problems{{Field: below.Path, Text: phrase.Say("setting.not_whole")}}
			}
			return nil
		}
}

// dayOfYear returns the boxes of a day and of its month.
func dayOfYear(path string, v *logbook.MonthDay) []Setting {
	month, day, _ := strings.Cut(string(*v), "-")
	part := func(path string, value *string, most int, label func(int) phrase.Phrase) Setting {
		s := bind(path, "select", *value, func(typed string) phrase.Phrase {
			*value = typed
			*v = logbook.MonthDay(month + "-" + day)
			return phrase.Phrase{}
		})
		for n := 1; n <= most; n++ {
			s.Options = append(s.Options, Option{fmt.Sprintf("%02d", n), label(n)})
		}
		return s
	}
	return []Setting{
		part(path+".day", &day, 31, func(n int) phrase.Phrase { return phrase.Plain(strconv.Itoa(n)) }),
		part(path, &month, 12, func(n int) phrase.Phrase { return phrase.Say("setting.month." + strconv.Itoa(n)) }),
	}
}

func bindLimits(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	l := &f.Limits
	return []Group{group("setting.section.limits", number("limits.min_carapace_mm", &l.MinCarapaceMM), number("limits.max_carapace_mm", &l.MaxCarapaceMM),
		whole("limits.bag", &l.Bag), lines("limits.closed_areas", &l.ClosedAreas), tick("limits.protect_berried", &l.ProtectBerried))}, nil
}

func bindBiology(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	b, line := &f.Biology, editable(f.Biology.CarapaceFromTail)
	return []Group{
			group("setting.group.mortality", optional("biology.m", &b.M), optional("biology.m_sd", &b.MSD), whole("biology.recruit_from", &b.RecruitFrom), whole("biology.recruit_to", &b.RecruitTo)),
			group("setting.group.growth", optional("biology.linf", &b.Linf), optional("biology.k", &b.K), optional("biology.t0", &b.T0)),
			group("setting.group.weight", optional("biology.lw_a", &b.LWA), optional("biology.lw_b", &b.LWB)),
			group("setting.group.maturity", optional("biology.mat_l50", &b.MatL50), optional("biology.mat_l95", &b.MatL95)),
			group("setting.group.bait", optional("biology.bait_mortality", &b.BaitMortality)),
			group("setting.group.tail", number("biology.carapace_from_tail.slope", &line.Slope), number("biology.carapace_from_tail.intercept_mm", &line.InterceptMM)),
		}, func() logbook.Problems {
			b.CarapaceFromTail = unlessEmpty(line)
			return nil
		}
}

func bindQuota(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	rule := editable(f.Rule)
	return quotaGroups(f, "", &f.Quota, rule), func() logbook.Problems {
		f.Rule = unlessEmpty(rule)
		return nil
	}
}

func quotaGroups(f *logbook.Fishery, at string, plain **float64, r *logbook.Rule) []Group {
	rule := at + "rule."
	options := []Setting{
		optional(rule+"f", &r.F), amount(rule+"abundance", &r.Abundance), optional(rule+"q", &r.Q), optional(rule+"m", &r.M),
		wholes(rule+"checkpoints", &r.Checkpoints), optional(rule+"threshold", &r.Threshold),
		choice(rule+"response", &r.Response, "quota.value.", "", string(quota.Proportional), string(quota.Stepped)),
		optional(rule+"step", &r.Step), optional(rule+"cap", &r.Cap), optional(rule+"min_effort", &r.MinEffort),
		choice(rule+"expected", &r.Expected, "quota.value.", "", string(quota.Depleted), string(quota.Plain)),
	}
	for i := range options {
		name := strings.TrimPrefix(options[i].Path, rule)
		if options[i].Label, options[i].Hint = "quota.option."+name, "quota.help."+name; name == "m" {
			options[i] = options[i].called("setting.rule.m")
		}
	}
	title := phrase.Say("setting.group.quota_numbers")
	if f.CatchIn == logbook.InWeight {
		title = phrase.Say("setting.group.quota_weight", "unit", string(f.WeightUnit))
	}
	return []Group{{Title: title, Settings: []Setting{amount(at+"quota", plain).called("setting.quota")}}, group("setting.group.rule", options...)}
}

// bindRows binds a list with one more row, which joins the list only if it is changed.
func bindRows[T any](path string, list *[]T, blank T, row func(at string, item *T) Group) ([]Group, func() logbook.Problems) {
	items := append(slices.Clone(*list), blank)
	last, removed := len(*list), make([]bool, len(items))
	groups := make([]Group, len(items))
	for i := range items {
		at := fmt.Sprintf("%s[%d].", path, i+1)
		if groups[i] = row(at, &items[i]); i < last {
			groups[i].Settings = append(groups[i].Settings, tick(at+"remove", &removed[i]).called("setting.remove"))
		}
	}
	groups[last].Blank, groups[last].Title = true, phrase.Say("setting.add."+path)
	return groups, func() logbook.Problems {
		*list, removed[last] = nil, reflect.DeepEqual(items[last], blank)
		for i, item := range items {
			if !removed[i] {
				*list = append(*list, item)
			}
		}
		return nil
	}
}

func bindGears(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	return bindRows("gears", &f.Gears, logbook.FishingGear{Effort: logbook.EffortHours, Index: new(false)}, func(at string, g *logbook.FishingGear) Group {
		g.Index = new(g.IsIndex())
		return Group{Title: phrase.Plain(g.Name), Settings: []Setting{
			text(at+"name", &g.Name), text(at+"code", &g.Code),
			choice(at+"effort", &g.Effort, "fishery.effort.", logbook.EffortHours, logbook.EffortTraps, logbook.EffortTrips).called("fishery.new.effort"),
			tick(at+"index", g.Index), tick(at+"bag_exempt", &g.BagExempt),
		}}
	})
}

func bindTargets(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	return bindRows("targets", &f.Targets, logbook.Target{Kind: "lengths", Per: "month"}, func(at string, t *logbook.Target) Group {
		gear := choice(at+"gear", &t.Gear, "")
		gear.Options = []Option{{"", phrase.Say("review.any")}}
		for _, g := range f.Gears {
			gear.Options = append(gear.Options, Option{g.Code, phrase.Plain(g.Name)})
		}
		title := phrase.Say("targets.kind." + t.Kind)
		if t.Site != "" {
			title = phrase.Say("setting.target_at", "kind", title, "site", t.Site)
		}
		return Group{Title: title, Settings: []Setting{
			choice(at+"kind", &t.Kind, "targets.kind.", "lengths", "interviews", "shifts", "logbook"), whole(at+"count", &t.Count),
			choice(at+"per", &t.Per, "setting.per.", "month", "quarter"), text(at+"site", &t.Site), gear, tick(at+"all_year", &t.AllYear),
		}}
	})
}

func bindForms(f *logbook.Fishery) ([]Group, func() logbook.Problems) {
	type form struct {
		name string
		logbook.Conversion
	}
	var forms []form
	for _, name := range slices.Sorted(maps.Keys(f.Forms)) {
		forms = append(forms, form{name, f.Forms[name]})
	}
	groups, finish := bindRows("forms", &forms, form{}, func(at string, c *form) Group {
		return Group{Title: phrase.Plain(c.name), Settings: []Setting{text(at+"name", &c.name), number(at+"slope", &c.Slope), number(at+"intercept_kg", &c.InterceptKg)}}
	})
	return groups, func() logbook.Problems {
		problems := finish()
		f.Forms = map[string]logbook.Conversion{}
		for _, c := range forms {
			if _, twice := f.Forms[c.name]; twice {
				problems = append(problems, logbook.Problem{Field: "forms." + c.name, Text: phrase.Say("field.given_twice")})
			}
			f.Forms[c.name] = c.Conversion
		}
		return problems
	}
}
