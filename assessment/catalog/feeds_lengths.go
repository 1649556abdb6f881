package catalog

import (
	"maps"
	"slices"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// lengthFeeds returns the feeds among the length-based and per-recruit methods.
func lengthFeeds() []Feed {
	var feeds []Feed
	for _, to := range []string{"length-cohort", "thompson-bell", "catch-ages"} {
		feeds = append(feeds, Feed{From: "raise", To: to, Tables: []string{"catch", "biology"}, Options: raiseOptions(), Give: raisedCatch})
	}
	return append(feeds,
		Feed{From: "length-cohort", To: "thompson-bell", Tables: []string{"catch", "biology"}, Options: cohortOptions(), Give: sameCohort},
		Feed{From: "growth-key", To: "catch-ages", Tables: []string{"key"}, Options: []string{"width"}, Give: ageKey},
		Feed{From: "selectivity", To: "per-recruit", Options: slices.Concat(logisticOptions(), migrationOptions(), limitOptions()), Give: selectionCurve},
	)
}

// raiseOptions go with a raised catch, which keeps the classes and the unit of weight that raised it.
func raiseOptions() []string { return []string{"width", "lw_a", "lw_b"} }

func cohortOptions() []string {
	return []string{"linf", "k", "m", "lw_a", "lw_b", "terminal_e", "plus_from", "plus_length", "width", "sex", "years"}
}

func logisticOptions() []string { return []string{"sel_l50", "sel_slope"} }

func migrationOptions() []string {
	return []string{"migration_top", "migration_l50", "migration_slope"}
}

func limitOptions() []string { return []string{"min_length", "max_length"} }

func passTable(r *assessment.Result, name string, given assessment.Request) (assessment.Request, error) {
	t := r.Table(name)
	if t == nil {
		return given, phrase.Refuse(CannotFeed, "feed.no_table", "table", name)
	}
	given.Tables[name] = t.AsInput()
	return given, nil
}

func raisedCatch(r *assessment.Result, inputs map[string]*assessment.Table) (assessment.Request, error) {
	given := passOptions(r, raiseOptions()...)
	if biology := inputs["biology"]; biology != nil {
		given.Tables["biology"] = biology
	}
	return passTable(r, "catch", given)
}

// sameCohort gives a cohort analysis's own tables and options, since the forecast repeats it. An option
// that it went without is given as empty, which keeps the settings from filling it in.
func sameCohort(r *assessment.Result, inputs map[string]*assessment.Table) (assessment.Request, error) {
	given := passOptions(r, cohortOptions()...)
	for _, name := range cohortOptions() {
		if _, used := given.Options[name]; !used {
			given.Options[name] = ""
		}
	}
	maps.Copy(given.Tables, inputs)
	return given, nil
}

func ageKey(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	return passTable(r, "key", passOptions(r, "width"))
}

// selectionCurve gives the combined curve: the logistic, with any migration and limits.
func selectionCurve(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	given, names := passOptions(r, limitOptions()...), logisticOptions()
	if _, fitted := r.Estimate("migration_top"); fitted {
		names = append(names, migrationOptions()...)
	}
	for _, name := range names {
		if err := passEstimate(r, name, name, given); err != nil {
			return given, err
		}
	}
	return given, nil
}
