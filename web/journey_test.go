package web

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/reports/reporttest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

const journeyPassword = "a stack of paper logs"

// poorSeason serves a season that opened 16 days ago. In its two whole weeks 1,680
// animals were kept, at 1.5 an hour where the rule expects about 3.
func poorSeason(t *testing.T) *site {
	f := storetest.Fishery(t, "glovers")
	opens := f.Today().Add(-16)
	f.Calendar = logbook.Calendar{Opens: logbook.MonthDay(opens.String()[5:]), Closes: logbook.MonthDay(opens.Add(240).String()[5:])}
	s := serveStore(t, storetest.With(t, f), Config{})
	s.fishery = f
	for day := range 14 {
		var crew []string
		for diver := range 10 {
			crew = append(crew, fmt.Sprintf("fisher=Diver%d gear=sailboat hours=8 kept=12", diver))
		}
		s.addLog(fmt.Sprint("day-", day), opens.Add(day).String(), "Gaviota", crew...)
	}
	for _, u := range []logbook.User{{Name: "sampler", Role: logbook.Sampler}, {Name: "manager", Role: logbook.Manager}} {
		if err := s.store.AddUser(t.Context(), &u, journeyPassword, storetest.Change); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func TestASeasonGoesFromLogbookToBulletin(t *testing.T) {
	t.Parallel()
	s := poorSeason(t)
	desk := browsertest.Open(t, s.URL, browsertest.Desktop)
	desk.SignIn("manager", journeyPassword)
	desk.WaitText("main", "1,680")

	// One slip is impossible and is refused. The other, 71 for 17, is stored and has to be corrected.
	phone := browsertest.Open(t, s.URL, browsertest.Phone)
	phone.SignIn("sampler", journeyPassword)
	phone.Follow(`a[href$="/logbook/new"]`)
	phone.WaitFocus("#date")
	typeBoxes(phone, "", "Marisol", "", "", "Ana", "Sa", "55", "71")
	phone.Press(browsertest.Ctrl, browsertest.Enter)
	phone.WaitFocus("#line-1-hours[aria-invalid]")
	phone.Type("5,5")
	saveByKeyboard(phone)
	phone.WaitText("#saved", "Hours 5.5, Kept 71")
	desk.Go("/")
	desk.WaitText("main", "1,751")

	phone.Follow("#saved a[href$='/edit']")
	phone.Fill("#line-1-kept", "17")
	phone.Fill("#reason", "Digits swapped")
	phone.Follow("#save")
	phone.WaitText("#history", "Line 1 (Ana), Kept 71 17")

	desk.Go("/")
	season := desk.Text("main")
	advice := regexp.MustCompile(`Action is needed: the rule advises cutting the quota from [\d,]+ to ([\d,]+\d)`).FindStringSubmatch(season)
	if advice == nil || !strings.Contains(season, "1,697") || strings.Contains(season, "1,751") {
		t.Fatalf("the season page should advise a cut, and show the corrected catch of 1,697:\n%s", season)
	}
	desk.Click("[name=action][value=" + string(logbook.AcceptAdvice) + "]")
	desk.Fill("#reason", "Catch rates are half of those expected")
	desk.Follow("#decide button")
	desk.WaitText("main", "No action is needed")

	name, pdf := desk.Download("#bulletin")
	if !strings.HasSuffix(name, ".pdf") {
		t.Errorf("the bulletin is called %q", name)
	}
	bulletin := strings.Join(strings.Fields(reporttest.PDFText(t, pdf)), " ")
	for _, want := range []string{s.fishery.Name, "No action is needed", "1,697", "Advice accepted: a quota of " + advice[1], "Catch rates are half"} {
		if !strings.Contains(bulletin, want) {
			t.Errorf("the bulletin lacks %q:\n%s", want, bulletin)
		}
	}
}
