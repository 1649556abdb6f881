package web

import (
	"cmp"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/annual"
	"github.com/catchbook/catchbook/logbook/runs"
)

// The beginnings of the names of a method form's fields.
const (
	optionField = "option-"
	sourceField = "source-"
	fileField   = "file-"
	// keptField and keptNameField carry an upload over to the form's next showing.
	keptField     = "kept-"
	keptNameField = "named-"
	feedField     = "from-"
	// offeredField holds what another field was filled with, which tells that from what was typed.
	offeredField = "offered-"
)

const recreationalField = "recreational"

// The choices of season that name none.
const (
	latestSeason = "latest"
	everySeason  = "all"
)

// methodForm is the form of one method. Its fields follow from the declaration.
type methodForm struct {
	*form
	r        *request
	method   *assessment.Method
	holdings analysis.Holdings
	feeders  []runs.Feeder
	annual   []*annual.Table
	// spec is what the form asks for, once it has been read.
	spec runs.Spec
	// offered holds the options that the settings and the chosen runs fill in.
	offered map[string]runs.Option
	// moved says that a field which the user left alone now holds something other than they saw.
	moved bool
}

func (r *request) newMethodForm(values url.Values) (f *methodForm, err error) {
	f = &methodForm{form: r.newForm(values), r: r, offered: map[string]runs.Option{}}
	if f.method, err = r.chosenMethod(); err != nil {
		return nil, err
	}
	if f.holdings, err = r.analyst.Holdings(r.ctx, r.fishery); err != nil {
		return nil, err
	}
	if f.annual, err = r.store.AnnualTables(r.ctx, r.fishery); err != nil {
		return nil, err
	}
	f.feeders, err = r.book.Feeders(r.ctx, r.fishery, f.method.Name)
	return f, err
}

// showMethodForm starts from the run named by "like", or is fed by that named by "from".
func showMethodForm(r *request) error {
	f, err := r.newMethodForm(nil)
	if err != nil {
		return err
	}
	f.setScope(f.holdings.LikelyScope(f.method.Name))
	for _, start := range []struct {
		parameter string
		use       func(*runs.Run) error
	}{{"like", f.copyRun}, {"from", f.feedFrom}} {
		if r.QueryParam(start.parameter) == "" {
			continue
		}
		run, err := r.savedRun(r.QueryParam(start.parameter))
		if err == nil {
			err = start.use(run)
		}
		if err != nil {
			return err
		}
	}
	if err := f.read(); err != nil {
		f.place(err)
	}
	return f.render(nil)
}

func submitMethodForm(r *request) error {
	f, err := r.newMethodForm(r.Request().PostForm)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.keepUploads(), f.read()); err != nil {
		return f.render(err)
	}
	if f.Values.Has("refresh") {
		return f.render(nil)
	}
	if f.check(); len(f.Errors) > 0 || f.moved {
		return f.render(nil)
	}
	id, err := r.worker.Start(r.ctx, r.fishery, f.spec, r.user.Name)
	if err != nil {
		return f.render(err)
	}
	return r.goToRun(id)
}

func (f *methodForm) setScope(s analysis.Scope) {
	season, since := latestSeason, ""
	if s.To != 0 {
		season = strconv.Itoa(s.To)
	}
	if s.From == 0 {
		since = everySeason
	} else if !s.Single() {
		since = strconv.Itoa(s.From)
	}
	f.Values["season"], f.Values["since"], f.Values["as_of"] = []string{season}, []string{since}, []string{s.AsOf.String()}
	if s.Recreational {
		f.Values.Set(recreationalField, "true")
	}
}

func (f *methodForm) scope() (analysis.Scope, error) {
	seasons := strings.TrimPrefix(f.Get("season"), latestSeason)
	if since := f.Get("since"); since != "" {
		seasons = strings.TrimPrefix(since, everySeason) + ".." + seasons
	}
	scope, err := analysis.ParseScope(f.r.fishery, seasons, f.Get("as_of"))
	scope.Recreational = f.Get(recreationalField) == "true" && analysis.TakesRecreational(f.method.Name)
	return scope, err
}

func (f *methodForm) feedFrom(run *runs.Run) error {
	at := slices.IndexFunc(f.feeders, func(feeder runs.Feeder) bool { return feeder.From == run.Method })
	if at < 0 {
		return notFound()
	}
	f.Values.Set(feedField+run.Method, runs.FormatID(run.ID))
	if scope := run.ScopeFor(f.r.fishery, f.method.Name); scope != nil {
		f.setScope(*scope)
	}
	return nil
}

// copyRun fills the form as it was for an earlier run.
func (f *methodForm) copyRun(run *runs.Run) error {
	if run.Method != f.method.Name {
		return notFound()
	}
	for _, id := range run.RestsOn {
		from, err := f.r.book.Get(f.r.ctx, f.r.fishery, id)
		if err != nil {
			return err
		}
		if _, stored := annual.KindFrom(from.Method); !stored || slices.Contains(run.Spec.From, id) { // else it came through an annual table
			f.Values.Set(feedField+from.Method, runs.FormatID(id))
		}
	}
	if run.Spec.Scope != nil {
		f.setScope(*run.Spec.Scope)
	}
	for _, o := range f.method.Options {
		_, given := run.Option(o.Name)
		if typed, ok := run.Spec.Options[o.Name]; ok || run.Spec.Scope == nil && !given { // which the settings did not fill
			f.Values.Set(optionField+o.Name, f.shown(o, cmp.Or(typed, o.Default)))
		}
	}
	for _, table := range f.method.Tables {
		f.copySource(run, table)
	}
	if v := run.Spec.Vary; v != nil {
		f.Values["vary"], f.Values["vary_values"] = []string{v.Option}, []string{f.shownVariation(*v)}
	}
	return nil
}

// read turns the form into a spec. It fills in each field that the user has not touched.
func (f *methodForm) read() error {
	f.spec = runs.Spec{Method: f.method.Name, Name: f.Get("name"), Options: map[string]string{}, Sources: map[string]runs.Source{}}
	scope, fault := f.scope()
	if fault == nil {
		f.spec.Scope = &scope
	}
	for _, feeder := range f.feeders {
		if text := f.Get(feedField + feeder.From); text != "" {
			id, err := runs.ParseID(text)
			f.spec.From, fault = append(f.spec.From, id), cmp.Or(fault, err)
		}
	}
	fault = cmp.Or(fault, f.followChain())
	for _, table := range f.method.Tables {
		f.readSource(table)
	}
	offered, err := f.r.book.Prefill(f.r.ctx, f.r.fishery, f.spec)
	fault = cmp.Or(fault, err)
	for _, o := range offered {
		f.offered[o.Name] = o
	}
	for _, o := range f.method.Options {
		if fault != nil && f.Values.Has(optionField+o.Name) {
			continue // nothing is known of what to offer, so the field stays as it is
		}
		if typed, touched := f.offer(optionField+o.Name, f.shown(o, cmp.Or(f.offered[o.Name].Value, o.Default))); touched {
			f.spec.Options[o.Name], _ = f.plain(o, typed) // check refuses what is unclear
		}
	}
	if f.Get("vary") != "" {
		v, _ := f.variation()
		f.spec.Vary = &v
	}
	return fault
}

// offer fills a field, unless the user has changed it. It returns what the field holds, and whether that is their own.
func (f *methodForm) offer(field, value string) (held string, touched bool) {
	shown := f.Values.Has(offeredField + field)
	if !f.Values.Has(field) || shown && f.Get(field) == f.Get(offeredField+field) {
		f.moved = f.moved || shown && f.Get(field) != value
		f.Values.Set(field, value)
	}
	f.Values.Set(offeredField+field, value)
	return f.Get(field), f.Get(field) != value
}

// check puts beside each field whatever can be seen to be wrong with it.
func (f *methodForm) check() {
	for _, o := range f.method.Options {
		switch text, unclear := f.plain(o, f.Get(optionField+o.Name)); {
		case o.Name == f.Get("vary"):
		case !unclear.IsZero():
			f.Errors[optionField+o.Name] = f.words.Say(unclear)
		case text == "" && o.Required:
			f.Errors[optionField+o.Name] = f.words.T("assessments.needed")
		case text != "":
			_, err := o.Parse(text)
			f.fail(optionField+o.Name, err)
		}
	}
	if _, unclear := f.variation(); !unclear.IsZero() {
		f.Errors["vary_values"] = f.words.Say(unclear)
	} else if f.spec.Vary != nil {
		f.fail("vary_values", f.spec.Vary.Check(f.method))
	} else if f.Get("vary_values") != "" {
		f.Errors["vary"] = f.words.T("assessments.vary.which")
	}
	for _, table := range f.method.Tables {
		f.checkSource(table)
	}
	_, err := runs.CleanName(f.Get("name"))
	f.fail("name", err)
}

func (f *methodForm) fail(field string, err error) {
	if err != nil {
		_, f.Errors[field] = f.words.Error(err)
	}
}

// place puts a refusal beside the option or table that it names, or else above the form.
func (f *methodForm) place(err error) {
	if refusal, ok := errors.AsType[*phrase.Refusal](err); ok {
		for _, arg := range refusal.Text.Args {
			field := map[string]string{"option": optionField, "table": sourceField}[arg.Name] + arg.Text
			if field != arg.Text && f.Values.Has(field) {
				f.fail(field, err)
				return
			}
		}
	}
	f.explain(err)
}
