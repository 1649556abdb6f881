package web

import (
	"cmp"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/store/storetest"
)

const (
	logList = "/f/glovers/logbook"
	newLog  = logList + "/new"
)

// typedLog is the form of a sound log, with alternating names and values typed over it.
func typedLog(over ...string) url.Values {
	values := url.Values{
		"id": {"log-1"}, "date": {"2011-06-20"}, "vessel": {testVessel},
		"line-1-fisher": {"Ana"}, "line-1-gear": {"sailboat"}, "line-1-hours": {"4"}, "line-1-kept": {"12"}, "line-1-form": {"whole"},
	}
	for i := 0; i < len(over); i += 2 {
		values.Set(over[i], over[i+1])
	}
	return values
}

// addLog stores a log whose lines are each "column=value column=value".
func (s *site) addLog(id, date, vessel string, lines ...string) *logbook.Version {
	s.t.Helper()
	var rows []logbook.Row
	for _, line := range lines {
		rows = append(rows, logbook.RowOf(strings.Fields(strings.ReplaceAll(line, "=", " "))...))
	}
	return storetest.Add(s.t, s.store, s.fishery, logbook.Logs, id, logbook.RowOf("date", date, "vessel", vessel), rows...)
}

func (s *site) storedLogs() []*logbook.Version {
	s.t.Helper()
	logs, err := s.store.Records(s.t.Context(), s.fishery, store.Filter{Kind: logbook.Logs})
	if err != nil {
		s.t.Fatal(err)
	}
	// The store orders a day's logs by id, and a form's id is random.
	slices.SortFunc(logs, func(a, b *logbook.Version) int {
		return cmp.Or(cmp.Compare(a.Date(), b.Date()), cmp.Compare(a.Serial, b.Serial))
	})
	return logs
}

// wantLines checks every line of every log that counts, in order of date. It leaves out the species and a whole form.
func (s *site) wantLines(want ...string) {
	s.t.Helper()
	var got []string
	for _, v := range s.storedLogs() {
		for _, line := range v.Lines {
			var cells []string
			for _, c := range line {
				if c.Column != logbook.ColSpecies && c.Text != logbook.FormWhole {
					cells = append(cells, string(c.Column)+"="+c.Text+string(c.Unit))
				}
			}
			got = append(got, strings.Join(cells, " "))
		}
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		s.t.Fatalf("stored:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// input returns the tag of the form's field with that name.
func (r reply) input(name string) string {
	return regexp.MustCompile(`<(input|select)[^>]* name="` + name + `"[^>]*>`).FindString(r.body)
}

func (r reply) wantInput(name string, attributes ...string) reply {
	r.t.Helper()
	for _, attribute := range attributes {
		if !strings.Contains(r.input(name), attribute) {
			r.t.Fatalf("%s lacks %s: %s", name, attribute, r.input(name))
		}
	}
	return r
}

func TestSavingALogCarriesDateVesselAndCrewForward(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	next := s.as(logbook.Sampler).post(newLog, typedLog("site", "Middle Caye", "line-1-hours", "1:30", "line-1-weight", "6,5", "line-1-form", "tail"))
	next.want(http.StatusOK, "Saved:", logList+"/records/log-1", "Tails: Hours 1.5, Kept 12, Weight 6.5 lb.", "Weight (lb)").
		wantInput("date", `value="2011-06-20"`, "autofocus").wantInput("vessel", `value="Sea Star"`).wantInput("site", `value=""`).
		wantInput("line-1-offered", `value="Ana"`).wantInput("line-1-kept", `value=""`, `inputmode="numeric"`)
	if strings.Contains(next.input("id"), "log-1") {
		t.Error("the next form has the same id")
	}
	s.wantLines("fisher=Ana gear=sailboat hours=1.5 kept=12 weight=6.5lb form=tail")
}

func TestARememberedFisherWithNoFiguresDidNotFish(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler).post(newLog, typedLog(
		"line-2-offered", "Ben", "line-2-fisher", "Ben", "line-2-gear", "skiff", "line-2-form", "tail",
		"line-3-offered", "Cal", "line-3-fisher", "Cal", "line-3-gear", "skiff", "line-3-kept", "0",
		"line-4-offered", "Dee", "line-4-fisher", "Eli", "line-4-gear", "skiff",
		"line-5-gear", "skiff", "line-5-form", "whole",
	)).want(http.StatusOK, "flagged", "Line 3: Neither a count nor a weight")
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=12", "fisher=Cal gear=skiff kept=0", "fisher=Eli gear=skiff")
}

func TestCaughtNothingStoresZeroWithTheEffort(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler := s.as(logbook.Sampler)
	sampler.post(newLog, typedLog("do", "nothing")).want(http.StatusUnprocessableEntity, "This line has a catch")
	idle := []string{"line-1-offered", "Ana", "line-1-hours", "", "line-1-kept", ""}
	sampler.post(newLog, typedLog(idle...)).want(http.StatusUnprocessableEntity, "No line has any figures")
	sampler.post(newLog, typedLog(append(idle, "do", "nothing")...)).want(http.StatusUnprocessableEntity).wantInput("line-1-hours", "autofocus")
	s.wantLines()
	sampler.post(newLog, typedLog("do", "nothing", "line-1-kept", "", "line-2-offered", "Ben", "line-2-fisher", "Ben")).
		want(http.StatusOK, "Kept 0").lacks("flagged")
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=0 weight=0lb")
}

func TestCaughtNothingNeedsNoFiguresWhereEffortIsTrips(t *testing.T) {
	t.Parallel()
	f := storetest.Fishery(t, "kenya")
	f.Gears[0].Effort = logbook.EffortTrips
	s := serveStore(t, storetest.With(t, f), Config{})
	s.fishery = f
	s.as(logbook.Sampler).post("/f/kenya-traps/logbook/new", url.Values{
		"id": {"a"}, "date": {"2011-06-20"}, "vessel": {"Dau"}, "do": {"nothing"}, "line-1-offered": {"Ali"}, "line-1-fisher": {"Ali"},
	}).want(http.StatusOK, "Saved:")
	s.wantLines("gear=trap kept=0 weight=0kg")
}

func TestEveryProblemIsBesideItsFieldWithTheTypingKept(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler).post(newLog, typedLog("notes", "<b>rough</b>", "line-2-offered", "Ben", "line-2-fisher", "Ben",
		"line-3-hours", "30", "line-3-weight", "1,250", "line-3-bait", "-1")).
		want(http.StatusUnprocessableEntity, "3 things", "Line 3, Hours: 30 is not possible", "could be 1250 or 1.25", "&lt;b&gt;rough").
		lacks(`class="cell figure rare">`+"\n    "+`<label for="line-3-bait"`).
		wantInput("id", `value="log-1"`).wantInput("line-1-kept", `value="12"`).wantInput("line-2-offered", `value="Ben"`).
		wantInput("line-3-hours", `value="30"`, "autofocus", "aria-invalid").wantInput("line-3-weight", `value="1,250"`, "aria-invalid")
	s.wantLines()
}

func TestTheSameFormTwiceIsOneLogAndAnotherLogOnItIsNotLost(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	sampler := s.as(logbook.Sampler)
	sampler.post(newLog, typedLog()).want(http.StatusOK, "Saved:")
	sampler.post(newLog, typedLog()).want(http.StatusOK, "Saved:")
	other := typedLog("date", "2011-06-21", "line-1-kept", "7")
	asked := sampler.post(newLog, other).want(http.StatusConflict, "already saved another log", "/records/log-1/edit").wantInput("line-1-kept", `value="7"`)
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=12")
	other.Set("id", regexp.MustCompile(`value="(.*?)"`).FindStringSubmatch(asked.input("id"))[1])
	sampler.post(newLog, other).want(http.StatusOK, "Saved:")
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=12", "fisher=Ana gear=sailboat hours=4 kept=7")
}

func TestTheFormShowsTheEffortThatTheGearsUse(t *testing.T) {
	t.Parallel()
	for fishery, want := range map[string][2]string{"glovers": {"Hours", "Traps"}, "kenya": {"Traps", "Hours"}} {
		s := newSite(t, fishery)
		s.as(logbook.Sampler).get(fisheryURL(s.fishery, "logbook", "new")).
			want(http.StatusOK, `<span class="figure">`+want[0], `<span class="figure rare">`+want[1])
	}
}

func TestTheCrewComesFromTheLatestLogThatCounts(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("b", "2011-06-21", testVessel, "fisher=Ben gear=skiff kept=1", "fisher=Ben gear=skiff kept=2")
	s.addLog("a", "2011-06-20", testVessel, "fisher=Ana gear=skiff kept=1")
	s.addLog("c", "2011-06-22", testVessel, "fisher=Cal gear=skiff kept=1")
	s.as(logbook.Manager).post(logList+"/records/c", url.Values{"base": {"1"}, "state": {"excluded"}, "reason": {"wrong vessel"}}).want(http.StatusOK)
	s.as(logbook.Sampler).post(newLog, url.Values{"vessel": {"sea  star"}, "do": {"crew"}}).want(http.StatusOK).
		wantInput("line-1-offered", `value="Ben"`).wantInput("line-2-offered", `value=""`)
}

func TestAFisherEntersAndSeesOnlyTheirVessel(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("mine", "2011-06-19", testVessel, "fisher=Ana gear=skiff kept=1")
	s.addLog("theirs", "2011-06-19", "Rival", "fisher=Zed gear=skiff kept=1")
	fisher := s.as(logbook.Fisher)
	fisher.get(newLog).want(http.StatusOK).lacks("Rival", "Zed").wantInput("vessel", `value="Sea Star"`).wantInput("line-1-fisher", `value="Ana"`)
	fisher.post(newLog, typedLog("vessel", "Rival")).want(http.StatusUnprocessableEntity, "only for Sea Star").wantInput("line-1-kept", `value="12"`)
	fisher.get(logList).want(http.StatusOK, "/records/mine", "1 log").lacks("Rival")
	for _, path := range []string{logList + "?vessel=Rival", logList + "/records/theirs", newLog + "?saved=theirs", logList + "/records/mine/edit"} {
		fisher.get(path).want(http.StatusForbidden).lacks("Zed")
	}
	s.as(logbook.Viewer).get(logList).want(http.StatusForbidden)
}
