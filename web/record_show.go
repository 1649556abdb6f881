package web

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/web/internal/entry"
)

// recordPage is one record, with its flags and its history.
type recordPage struct {
	entry.Wording
	Record             *logbook.Version
	URL, CorrectionURL string
	Facts              []shownValue
	// Columns heads the lines and the totals.
	Columns       []shownValue
	Lines, Totals []shownLine
	History       []recordChange
	// Origin is where the record was last imported from, if it was.
	Origin *recordOrigin
	Creel  creelLinks
	// TwinURLs holds, by id, the page of each record that a flag calls this one a copy of, if the user may read it.
	TwinURLs map[string]string
	// Verdict is the change that gave the record its state, and Locked says why it cannot change, if so.
	Verdict logbook.Change
	Locked  string
	// StateForm gives the record another state.
	StateForm *form
}

// shownValue is one value for reading; Text is empty if it was not given.
type shownValue struct {
	Label, Text string
	Numeric     bool
}

type shownLine struct {
	Number  int
	Flagged bool
	Values  []shownValue
}

func showRecord(r *request) error {
	page, err := r.recordPage(r.newForm(nil))
	if err != nil {
		return err
	}
	return r.render("record", page)
}

func saveRecordState(r *request) error {
	sent := r.postedForm()
	state := logbook.State(sent.Get("state"))
	if !slices.Contains(logbook.Verdicts(), state) {
		return phrase.Refuse(codeBadRequest, "web.unreadable")
	}
	base, _ := strconv.Atoi(sent.Get("base")) // anything else is no version, and so stale
	stored, refusal := r.store.Review(r.ctx, r.fishery, []store.Seen{{Kind: r.route.kind, ID: r.param("id"), Version: base}}, state, r.change(sent.Get("reason")))
	if refusal == nil {
		return r.redirect(r.recordURL(&stored[0].Record))
	}
	page, err := r.recordPage(sent)
	if err != nil {
		return err
	}
	if phrase.CodeOf(refusal) == logbook.CodeStale {
		sent.Refusal = r.words.T("record.state_stale", "by", page.Record.Change.By)
		return r.renderStatus(http.StatusConflict, "record", page)
	}
	return r.renderRefused("record", page, sent, refusal)
}

func (r *request) recordPage(stateForm *form) (*recordPage, error) {
	history, err := r.recordHistory(r.route.kind, r.param("id"))
	if err != nil {
		return nil, err
	}
	origins, err := r.origins(history)
	if err != nil {
		return nil, err
	}
	v := history[0]
	page := &recordPage{
		Wording: r.wording(), Record: v, URL: r.recordURL(&v.Record), CorrectionURL: r.correctionURL(v),
		History: r.describeHistory(history, origins), StateForm: stateForm, Verdict: logbook.Verdict(history),
	}
	for _, version := range history {
		page.Origin = cmp.Or(page.Origin, origins[version.Source])
	}
	for _, fd := range v.Kind.Parent {
		if cell := v.Parent.Cell(fd.Column); cell != nil {
			fact := shownValue{Label: page.Name(fd.Column), Text: page.Value(cell)}
			if fd.Column == logbook.ColProbability { // as on its schedule; the history and the form have every digit
				fact.Text = reports.Probability(r.words, cell.Number)
			}
			page.Facts = append(page.Facts, fact)
		}
	}
	page.Facts = append(page.Facts, shownValue{Label: page.Name(logbook.ColID), Text: v.ID})
	page.layOutLines()
	page.TwinURLs = r.twinURLs(v)
	if page.Locked, err = r.whyLocked(v); err != nil {
		return nil, err
	} else if page.Locked != "" {
		page.CorrectionURL = ""
	}
	page.Creel, err = r.creelLinks(v)
	return page, err
}

func (r *request) twinURLs(v *logbook.Version) map[string]string {
	urls := map[string]string{}
	for _, flag := range v.Flags {
		if id := flag.Twin(); id != "" {
			urls[id] = r.recordLink(v.Kind, id).URL
		}
	}
	return urls
}

// layOutLines shows the columns that the fishery usually fills in, and any other that says something.
func (page *recordPage) layOutLines() {
	v := page.Record
	fields := slices.DeleteFunc(slices.Clone(v.Kind.Lines), func(fd logbook.Field) bool {
		return !fd.Usual(page.Fishery) && !slices.ContainsFunc(v.Lines, func(line logbook.Row) bool {
			return line.Cell(fd.Column) != nil && line.Text(fd.Column) != fd.DefaultIn(page.Fishery)
		})
	})
	values := func(text func(logbook.Field) string) []shownValue {
		shown := make([]shownValue, len(fields))
		for i, fd := range fields {
			shown[i] = shownValue{Label: page.Name(fd.Column), Text: text(fd), Numeric: fd.Type.Numeric()}
		}
		return shown
	}
	page.Columns = values(func(logbook.Field) string { return "" })
	for i, line := range v.Lines {
		page.Lines = append(page.Lines, shownLine{
			Number:  i + 1,
			Flagged: slices.ContainsFunc(v.Flags, func(flag logbook.Flag) bool { return flag.Line == i+1 }),
			Values:  values(func(fd logbook.Field) string { return page.Value(line.Cell(fd.Column)) }),
		})
	}
	if len(v.Lines) < 2 || len(logbook.Hinted(fields, logbook.Totalled)) == 0 {
		return
	}
	for _, total := range v.Totals(page.Fishery) {
		page.Totals = append(page.Totals, shownLine{Values: values(func(fd logbook.Field) string {
			if fd.Is(logbook.Totalled) {
				return page.Measured(total, fd)
			}
			return page.Value(total.Product.Cell(fd.Column))
		})})
	}
}

// whyLocked returns what a change to the record would be told, or "" if its season is not locked.
func (r *request) whyLocked(v *logbook.Version) (why string, err error) {
	locks, err := r.store.Locks(r.ctx, r.fishery)
	if refusal := locks.InForce().Check(&v.Record); refusal != nil {
		_, why = r.words.Error(refusal)
	}
	return why, err
}
