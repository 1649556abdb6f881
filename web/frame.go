package web

import (
	"encoding/json"
	"net/http"
	"slices"
	"strconv"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports"
	"github.com/catchbook/catchbook/reports/document"
	"github.com/catchbook/catchbook/web/internal/numeral"
)

// frameNames gives the name, in paths, of each kind's frames.
var frameNames = map[*logbook.Kind]string{logbook.Cards: "cards-sold", logbook.Shifts: "strata"}

// frameRoutes keep the cards sold and the creel strata.
func frameRoutes() (all []route) {
	for _, kind := range []*logbook.Kind{logbook.Cards, logbook.Shifts} {
		page, call := "/f/:code/"+frameNames[kind], apiRoot+"/fisheries/:code/"+frameNames[kind]
		all = append(all,
			route{method: http.MethodGet, path: page, needs: logbook.SeeSampling, kind: kind, handle: showFrames},
			route{method: http.MethodPost, path: page, needs: logbook.KeepTables, kind: kind, handle: saveFrame},
			route{method: http.MethodGet, path: call, needs: logbook.SeeSampling, kind: kind, handle: listFramesJSON,
				api: apiDoc{summary: "cli.frame.list." + kind.Name, gives: "Frames"}},
			route{method: http.MethodPut, path: call, needs: logbook.KeepTables, kind: kind, handle: putFrameJSON,
				api: apiDoc{summary: "cli.frame.set." + kind.Name, takes: "Frame", gives: "Frames"}},
		)
	}
	return all
}

type framesPage struct {
	Kind    *logbook.Kind
	URL     string
	Table   document.Table
	History logbook.Frames
	Form    *form
}

func (r *request) framesPage(f *form) (*framesPage, error) {
	kind := r.route.kind
	rows, err := r.analyst.Coverage(r.ctx, r.fishery, kind)
	if err != nil {
		return nil, err
	}
	history, err := r.store.Frames(r.ctx, r.fishery, kind)
	slices.Reverse(history)
	return &framesPage{kind, r.url(frameNames[kind]), reports.CoverageTable(r.words, r.fishery, kind, rows), history, f}, err
}

func showFrames(r *request) error {
	page, err := r.framesPage(r.newForm(nil))
	if err != nil {
		return err
	}
	return r.render("frames", page)
}

func (r *request) setFrame(year, stratum, size, reason string) (store.Outcome, error) {
	frame, problems := logbook.ParseFrame(r.fishery, r.route.kind, year, stratum, size)
	if problems != nil {
		return "", problems
	}
	frame.Change = r.change(reason)
	return r.store.SetFrame(r.ctx, r.fishery, frame)
}

func sizeNeeded() error { return logbook.Problems{{Field: "size", Text: phrase.Say("field.required")}} }

func saveFrame(r *request) error {
	sent := r.postedForm()
	var outcome store.Outcome
	refusal := sizeNeeded()
	if sent.Get("do") == "withdraw" {
		outcome, refusal = r.setFrame(sent.Get("year"), sent.Get("stratum"), "", sent.Get("reason"))
	} else if size, unclear := r.notation().Read(numeral.Count, sent.Get("size")); !unclear.IsZero() {
		refusal = logbook.Problems{{Field: "size", Text: unclear}}
	} else if size != "" {
		outcome, refusal = r.setFrame(sent.Get("year"), sent.Get("stratum"), size, sent.Get("reason"))
	}
	switch {
	case refusal != nil:
		page, err := r.framesPage(sent)
		if err != nil {
			return err
		}
		return r.renderRefused("frames", page, sent, refusal)
	case outcome == store.Unchanged:
		r.flashNotice(notice{Text: r.words.T("record.done.unchanged")})
	default:
		r.flash("frame.saved")
	}
	return r.redirect(r.url(frameNames[r.route.kind]))
}

func listFramesJSON(r *request) error {
	rows, err := r.analyst.Coverage(r.ctx, r.fishery, r.route.kind)
	if err != nil {
		return err
	}
	return r.JSON(http.StatusOK, framesJSON{rows})
}

func putFrameJSON(r *request) error {
	var sent struct {
		Year            json.Number
		Size            json.RawMessage // null withdraws the figure, which leaving it out must not
		Stratum, Reason string
	}
	if err := r.readJSON(&sent); err != nil {
		return err
	}
	var size json.Number
	if json.Unmarshal(sent.Size, &size) != nil {
		return sizeNeeded()
	}
	if _, err := r.setFrame(sent.Year.String(), sent.Stratum, size.String(), sent.Reason); err != nil {
		return err
	}
	return listFramesJSON(r)
}

// framesNotice leads from a list to its kind's frames. Over the cards, it gives the return rate in the year of the first one shown.
func (r *request) framesNotice(page *listPage) (*notice, error) {
	name, has := frameNames[page.Kind]
	if !has || !r.user.Can(logbook.SeeSampling) {
		return nil, nil //nolint:nilnil // most lists have none
	}
	n := &notice{URL: r.url(name), LinkText: r.words.T("frame.title." + page.Kind.Name)}
	if page.Kind != logbook.Cards || len(page.Rows) == 0 {
		return n, nil
	}
	c, err := r.analyst.CardReturns(r.ctx, r.fishery, logbook.CardYear(&page.Rows[0].Record))
	switch year, share := strconv.Itoa(c.Year), c.Share(); {
	case c.Size == nil:
		n.Text = r.words.T("cards.no_sales", "year", year)
	case share == nil:
		n.Tone, n.Text = toneCaution, r.words.T("cards.odd_sales", "year", year, "sold", float64(*c.Size))
	default:
		n.Text = r.words.T("cards.rate", "year", year, "got", float64(c.Got), "sold", float64(*c.Size), "rate", r.words.Percent(*share))
	}
	return n, err
}
