package catalog

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// annualFeeds chains catch at age, an assessment, a stock-recruit curve, benchmarks and a
// projection. An option given as empty keeps an earlier step of the chain from filling it.
func annualFeeds() []Feed {
	series, stock := []string{"series"}, []string{"ages", "history", "numbers"}
	timing, curve := []string{"plus_group", "spawn_f", "spawn_m"}, []string{"recruits", "sr_alpha", "sr_beta", "sr_model"}
	feed := func(from, to string, tables, options []string, through bool, give giver) Feed {
		return Feed{From: from, To: to, Tables: tables, Options: options, Through: through, Give: only(tables, options, give)}
	}
	feeds := []Feed{
		feed("raise-effort", "production", series, nil, false, raisedSeries),
		feed("raise-effort", "equilibrium-production", series, nil, false, raisedSeries),
		feed("benchmarks", "project", stock, slices.Concat(timing, curve, []string{"m", "f", "ssb_limit", "first_year"}), true, limitsToProject),
		feed("stock-recruit", "benchmarks", nil, curve, true, recruitment),
		feed("stock-recruit", "project", nil, slices.Concat(curve, []string{"lag", "sigma_r"}), true, recruitment),
	}
	for _, method := range []string{"vpa", "adapt", "catch-at-age", "ica"} {
		feeds = append(feeds,
			feed("catch-ages", method, []string{"catch"}, nil, false, agedCatch),
			feed(method, "stock-recruit", series, nil, false, spawnersAndRecruits),
			feed(method, "benchmarks", stock, slices.Concat(timing, []string{"recruits", "rho_f", "rho_ssb"}), false, assessedStock),
			feed(method, "project", stock, slices.Concat(timing, []string{"recruits", "first_year"}), false, assessedStock),
		)
	}
	return feeds
}

type giver = func(*assessment.Result, map[string]*assessment.Table) (assessment.Request, error)

// only keeps those of a giver's tables and options that one method takes.
func only(tables, options []string, give giver) giver {
	return func(r *assessment.Result, inputs map[string]*assessment.Table) (assessment.Request, error) {
		all, err := give(r, inputs)
		kept := assessment.Request{Tables: map[string]*assessment.Table{}, Options: map[string]string{}}
		for _, name := range tables {
			if t := all.Tables[name]; t != nil {
				kept.Tables[name] = t
			}
		}
		for _, name := range options {
			kept.Options[name] = all.Options[name]
		}
		return kept, err
	}
}

// oneTable gives the named columns of a result's table as the input table "as".
func oneTable(as string, t *assessment.ResultTable, columns ...string) assessment.Request {
	given := assessment.NewTable(columns...)
	for i := range t.Rows {
		row := make([]assessment.Cell, len(columns))
		for c, name := range columns {
			row[c] = t.Cell(i, name)
		}
		given.Add(row...)
	}
	return assessment.Request{Tables: map[string]*assessment.Table{as: given}}
}

func raisedSeries(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	return oneTable("series", r.Table("series"), "year", "catch", "effort"), nil
}

func agedCatch(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	given := oneTable("catch", r.Table("catch"), "year", "age", "number", "weight")
	catch := given.Tables["catch"]
	if catch.Columns[2] = "catch"; slices.ContainsFunc(catch.Rows, func(row []string) bool { return row[0] == "" }) {
		return given, phrase.Refuse(CannotFeed, "annual.not_by_year")
	}
	return given, nil
}

func spawnersAndRecruits(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	if !slices.Contains(r.Table("summary").Columns, "ssb") {
		return assessment.Request{}, phrase.Refuse(CannotFeed, "feed.no_spawners")
	}
	return oneTable("series", r.Table("summary"), "year", "ssb", "recruits"), nil
}

// assessedStock gives "history", whose F is on the scale of the selectivity, and never "summary", whose F is a mean over ages.
func assessedStock(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	given := assessment.Request{Tables: map[string]*assessment.Table{}, Options: optionsOf(r)}
	for _, name := range []string{"ages", "history", "numbers"} {
		if t := r.Table(name); t != nil {
			given.Tables[name] = t.AsInput()
		}
	}
	given.Options["recruits"], given.Options["first_year"] = estimateText(r, "mean_recruits"), yearOfNumbers(given.Tables)
	given.Options["rho_f"], given.Options["rho_ssb"] = estimateText(r, "rho_f"), estimateText(r, "rho_ssb")
	return given, nil
}

// yearOfNumbers returns the year that the numbers at age start, or else the one after the history, or nothing.
func yearOfNumbers(tables map[string]*assessment.Table) string {
	for after, name := range []string{"numbers", "history"} {
		t, last := tables[name], 0
		if t == nil || !slices.Contains(t.Columns, "year") {
			continue
		}
		for _, row := range t.Rows {
			year, _ := assessment.ParseNumber(row[slices.Index(t.Columns, "year")])
			last = max(last, int(year))
		}
		if last > 0 {
			return strconv.Itoa(last + after)
		}
	}
	return ""
}

// recruitment gives the curve, or mean recruitment where the data do not define one.
// The spread of recruits is that about whichever is given.
func recruitment(r *assessment.Result, _ map[string]*assessment.Table) (assessment.Request, error) {
	used, alpha, beta := optionsOf(r), estimateText(r, "alpha"), estimateText(r, "beta")
	options := map[string]string{"sr_alpha": alpha, "sr_beta": beta, "sr_model": used["model"], "lag": used["lag"], "sigma_r": estimateText(r, "sigma")}
	if r.Warned("curve_not_defined") || alpha == "" || beta == "" {
		logs := r.Table("fit").Numbers("recruits")
		for i, recruits := range logs {
			logs[i] = math.Log(recruits)
		}
		options = map[string]string{"recruits": estimateText(r, "mean_recruits"), "sigma_r": assessment.FormatNumber(stat.StdDev(logs, nil))}
		if used["lag"] != "0" { // which a projection refuses, though constant recruits do not use it
			options["lag"] = used["lag"]
		}
	}
	if used["errors"] != "lognormal" {
		delete(options, "sigma_r")
	}
	return assessment.Request{Options: options}, nil
}

// limitsToProject passes on the stock that the benchmarks were given, with the limit and the target F as scenarios.
func limitsToProject(r *assessment.Result, inputs map[string]*assessment.Table) (assessment.Request, error) {
	options := optionsOf(r)
	options["f"], options["ssb_limit"], options["first_year"] = estimateText(r, "mfmt"), estimateText(r, "msst"), yearOfNumbers(inputs)
	if target := estimateText(r, "f_oy"); target != "" && options["f"] != "" && target != options["f"] {
		options["f"] += "," + target
	}
	return assessment.Request{Tables: inputs, Options: options}, nil
}
