package web

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
)

// typedForm reads a form written as a query, in which nothing is escaped.
func typedForm(fields string) url.Values {
	values := url.Values{}
	for field := range strings.SplitSeq(fields, "&") {
		name, value, _ := strings.Cut(field, "=")
		values.Set(name, value)
	}
	return values
}

// wantRecords compares the stored records of a kind, each written as its values with a bar before each line.
func (s *site) wantRecords(kind *logbook.Kind, want ...string) {
	s.t.Helper()
	records, err := s.store.Records(s.t.Context(), s.fishery, store.Filter{Kind: kind})
	if err != nil {
		s.t.Fatal(err)
	}
	var got []string
	for _, v := range records {
		var rows []string
		for _, row := range append([]logbook.Row{v.Parent}, v.Lines...) {
			var cells []string
			for _, cell := range row {
				if fd, _ := kind.Field(cell.Column); cell.Text != fd.DefaultIn(s.fishery) {
					cells = append(cells, string(cell.Column)+"="+cell.Text)
				}
			}
			rows = append(rows, strings.Join(cells, " "))
		}
		got = append(got, strings.Join(rows, " | "))
	}
	slices.Sort(got) // a form's id is random
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), got); diff != "" {
		s.t.Errorf("%s (-want +got):\n%s", kind.Name, diff)
	}
}

func TestEveryKindIsEnteredListedAndCorrected(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	for kind, fields := range map[string]string{
		"receipts":   "date=2011-07-01&receipt=0042&line-1-weight=12",
		"shifts":     "date=2011-07-01&site=Pier",
		"interviews": "date=2011-07-01&site=Pier",
		"cards":      "card=007&year=2011&line-1-date=2011-07-01&line-1-kept=2",
		"lengths":    "date=2011-07&line-1-carapace=82",
		"surveys":    "date=2011-07-01&site=Reef&line-1-count=0",
	} {
		list := "/f/glovers/" + kind
		v.get("/f/glovers/enter").want(http.StatusOK, list+"/new")
		v.post(list+"/new", typedForm("id=a&"+fields)).want(http.StatusOK, "Saved:")
		v.get(list).want(http.StatusOK, list+"/records/a")
		v.get(list + "/records/a/edit").want(http.StatusOK)
		v.post(list+"/records/a/edit", typedForm("base=1&reason=A slip&notes=Checked&"+fields)).want(http.StatusOK, "Corrected by sampler", "A slip")
	}
	v.get("/f/glovers/lengths/records/a").want(http.StatusOK, "July 2011").lacks("1 Jul")
	v.get("/f/glovers/lengths/records/a/edit").want(http.StatusOK, `<input type="text" id="date"`, `value="2011-07"`)
	v.get("/f/glovers/cards/records/a").want(http.StatusOK, "007 · 2011").lacks("2,011")
}

func TestAFormWithNothingOnItsLinesSaysWhatIsNeeded(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Sampler)
	for _, c := range []struct {
		kind         *logbook.Kind
		fields, want string
	}{
		{logbook.Receipts, "date=2011-07-01&receipt=1&line-1-form=whole", `id="line-1-weight-error"`},
		{logbook.Surveys, "date=2011-07-01&site=Reef", `id="line-1-count-error"`},
		{logbook.Cards, "card=1&year=2011", "Enter the trips"},
		{logbook.Lengths, "date=2011-07-01&line-1-carapace=", "No animal has been entered"},
		{logbook.Lengths, "date=2011-07-01&animals=m82\n\nmf90", "Line 3, “mf90”"},
		{logbook.Lengths, "date=2011-07-01&animals=m82&line-1-sex=&line-2-weight=-1", `id="line-2-weight-error"`},
	} {
		v.post("/f/glovers/"+c.kind.Name+"/new", typedForm("id=a&"+c.fields)).want(http.StatusUnprocessableEntity, c.want)
		s.wantRecords(c.kind)
	}
}

func TestAnInterviewAndItsLengthSampleAreStoredTogetherAndOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v := s.as(logbook.Sampler)
	const path, party = "/f/glovers/interviews/new", "date=2011-07-01&site=Pier&animals=m82\r\nF T 140 B"
	v.post(path, typedForm("id=a&"+party)).want(http.StatusUnprocessableEntity, "2 animals were measured")

	v.call(http.MethodPost, apiRoot+"/fisheries/glovers/lengths", `{"id": "taken~lengths", "date": "2011-06-20", "lines": [{}]}`).want(http.StatusCreated)
	v.post(path, typedForm("id=taken&line-1-kept=2&"+party)).want(http.StatusConflict)
	s.wantRecords(logbook.Interviews)

	for range 2 {
		v.post(path, typedForm("id=a&line-1-kept=2&"+party)).want(http.StatusOK, "2 animals measured")
	}
	s.wantRecords(logbook.Interviews, "date=2011-07-01 site=Pier | kept=2")
	s.wantRecords(logbook.Lengths, "date=2011-06-20 | ", "date=2011-07-01 site=Pier source=creel | sex=male carapace=82 | sex=female tail=140 berried=true")
	v.get("/f/glovers/lengths/records/a~lengths").want(http.StatusOK, "/interviews/records/a")
}

func TestAShiftEnteredLaterFindsItsInterviews(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Sampler)
	v.post("/f/glovers/interviews/new", typedForm("id=late&date=2011-07-02&site=Pier&time=00:30")).want(http.StatusOK, "caught nothing")
	v.get("/f/glovers/interviews/records/late").want(http.StatusOK, "No one shift fits")
	v.post("/f/glovers/shifts/new", typedForm("id=night&date=2011-07-01&site=pier&start=20:00&end=02:00")).want(http.StatusOK, "?shift=night")
	v.get("/f/glovers/shifts/records/night").want(http.StatusOK, "/interviews/records/late", "No counts were made")
	v.get("/f/glovers/interviews/records/late").want(http.StatusOK, "/shifts/records/night").lacks("No one shift fits")
	v.post("/f/glovers/interviews/new", typedForm("id=b&date=2011-07-05&site=Pier&shift=night")).want(http.StatusUnprocessableEntity, "This shift was on 1 July 2011")
}

func TestASamplersShiftCountsAColleaguesInterviewsWithoutShowingThem(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler, manager := s.as(logbook.Sampler), s.as(logbook.Manager)
	const shift = "/f/glovers/shifts/records/day"
	sampler.post("/f/glovers/shifts/new", typedForm("id=day&date=2011-07-01&site=Pier&start=08:00&end=12:00")).want(http.StatusOK)
	sampler.get(shift).want(http.StatusOK, "No interviews.")
	manager.post("/f/glovers/interviews/new", typedForm("id=theirs&date=2011-07-01&site=Pier&time=09:30")).want(http.StatusOK)
	sampler.get(shift).want(http.StatusOK, "Someone else entered 1 interview").lacks("No interviews.", "records/theirs", "09:30")
	manager.get(shift).want(http.StatusOK, "records/theirs").lacks("Someone else")
}

func TestACardIsEnteredOnceAndGivesTheReturnRate(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	v, boss := s.as(logbook.Sampler), s.as(logbook.Manager)
	const path, sold = "/f/glovers/cards/new", "/f/glovers/cards-sold"
	for range 2 {
		v.post(path, typedForm("id=a&card=007&year=2011&do=nothing")).want(http.StatusOK, "Saved:")
	}
	v.post(path, typedForm("id=b&card=007&year=2011&do=nothing")).want(http.StatusUnprocessableEntity, "entered already")
	v.post(path, typedForm("id=b&card=7&year=2011&do=nothing&line-1-kept=1")).want(http.StatusUnprocessableEntity, "did not fish, yet")
	v.post(path, typedForm("id=b&card=7&year=2011&line-1-date=10/15")).want(http.StatusUnprocessableEntity, "not a day and month")
	v.post(path, typedForm("id=b&card=7&year=2011&followup=true&line-1-date=2/7&line-1-kept=1")).want(http.StatusOK, "1 trip.")
	s.wantRecords(logbook.Cards, "card=007 year=2011 fished=false", "card=7 year=2011 fished=true followup=true | date=2011-07-02 kept=1")

	v.get("/f/glovers/cards").want(http.StatusOK, "there is no return rate")
	boss.post(sold, typedForm("year=2011&size=8&reason=")).want(http.StatusOK, "The figure is saved")
	boss.post(sold, typedForm("year=2011&size=4&reason=")).want(http.StatusUnprocessableEntity, "Say why")
	boss.post(sold, typedForm("year=2011&size=4&reason=Refunds")).want(http.StatusOK, "Refunds", "2011: 8")
	v.get("/f/glovers/cards?season=2011").want(http.StatusOK, "1 of the 4 cards sold", "25%")
	boss.call(http.MethodPut, apiRoot+"/fisheries/glovers/cards-sold", `{"year": 2011, "reason": "Unknown"}`).want(http.StatusUnprocessableEntity)
	boss.call(http.MethodPut, apiRoot+"/fisheries/glovers/cards-sold", `{"year": 2011, "size": null, "reason": "Unknown"}`).want(http.StatusOK, `"size":null`)
	boss.call(http.MethodPut, apiRoot+"/fisheries/glovers/strata", `{"year": 2011, "stratum": "weekend", "size": 70}`).want(http.StatusOK, `"size":70`)
	v.get("/f/glovers/strata").want(http.StatusOK, "weekend", "2011-12").lacks("Set a stratum")
}
