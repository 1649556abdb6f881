package web

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

// typeBoxes types each text and presses Enter after it.
func typeBoxes(p *browsertest.Page, texts ...string) {
	p.Type(strings.Join(texts, browsertest.Enter) + browsertest.Enter)
}

func saveByKeyboard(p *browsertest.Page) {
	p.Navigate(func() { p.Press(browsertest.Ctrl, browsertest.Enter) })
}

func TestAStackOfLogsIsEnteredWithTheKeyboardAlone(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("before", "2011-06-18", "Marisol", "fisher=Cal gear=skiff hours=1 kept=1 form=tail", "fisher=Dee gear=skiff hours=1 kept=1 form=tail")
	before := []string{"fisher=Cal gear=skiff hours=1 kept=1 form=tail", "fisher=Dee gear=skiff hours=1 kept=1 form=tail"}
	p := s.browse(logbook.Sampler, browsertest.Desktop)
	p.Go("/f/glovers/logbook/new")
	p.WaitFocus("#date")
	p.Screenshots("entry-new")

	// A new vessel: the second line appears by itself, with the first line's gear.
	typeBoxes(p, "06202011", "Sea Star", "Middle Caye", "")
	p.WaitText("#vessel-new", "New name")
	typeBoxes(p, "Ana", "Sa", "4:30", "12", "15,5", "", "Ben", "", "30", "8", "10", "")
	p.WaitText("#totals", "Whole Hours 34.5 Kept 20 Weight (lb) 25.5")
	typeBoxes(p, "")
	p.WaitFocus("#save")
	s.wantLines(before...)
	p.Type(browsertest.Enter)
	p.WaitFocus("#line-2-hours[aria-invalid]")
	p.Screenshots("entry-problem")
	p.Type("3")
	saveByKeyboard(p)
	p.WaitText("#saved", "20 Jun 2011 · Sea Star, 2 lines. Whole: Hours 7.5, Kept 20, Weight 25.5 lb.")
	p.WaitFocus("#date")
	p.Screenshots("entry-saved")

	// The next day, another vessel: its crew replaces the first, and Cal stayed ashore.
	typeBoxes(p, browsertest.PageDown, "marisol", "", "")
	p.WaitFocus("#line-1-hours")
	p.Type(browsertest.Down + "5")
	p.Navigate(func() { p.Press(browsertest.Ctrl|browsertest.Shift, browsertest.Enter) })
	p.WaitText("#saved", "21 Jun 2011 · Marisol, 1 line.")
	s.wantLines(append(before,
		"fisher=Ana gear=sailboat hours=4.5 kept=12 weight=15.5lb", "fisher=Ben gear=sailboat hours=3 kept=8 weight=10lb",
		"fisher=Dee gear=skiff hours=5 kept=0 weight=0lb form=tail")...)
}

func TestTrapStringsNeedNoFisherAndRareColumnsAreOneStepAway(t *testing.T) {
	t.Parallel()
	s := newSite(t, "kenya")
	p := s.browse(logbook.Sampler, browsertest.Phone)
	p.Go("/f/kenya-traps/logbook/new")
	typeBoxes(p, "06202011", "Dau", "", "", "", "6", "2", "", "3,5", "", "", "4", "1", "", "2", "")
	p.WaitText("#totals", "Traps 10 Weight (kg) 5.5")
	p.Screenshots("entry-traps")
	p.Click("#more")
	p.Fill("#line-2-species", "OCT")
	p.WaitText("#totals", "Whole Traps 6 Weight (kg) 3.5 Totals OCT · Whole Traps 4")
	p.Screenshots("entry-more")
	p.Click(`[name=remove][value="1"]`)
	p.Follow("#save")
	s.wantLines("gear=trap traps=4 soak_days=1 weight=2kg")
}

func TestTheFormWorksWithoutScripts(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("before", "2011-06-18", "Marisol", "fisher=Cal gear=skiff kept=1", "fisher=Dee gear=skiff kept=2")
	p := s.browse(logbook.Sampler, browsertest.Phone)
	p.WithoutScripts()
	p.Go(newLog)
	p.Choose("#date", "2011-06-20")
	p.Fill("#vessel", "Marisol")
	p.Follow("[value=crew]")
	p.Fill("#line-2-kept", "9"+browsertest.Enter)
	p.Screenshot("entry-without-scripts")
	p.Follow("[value=lines]")
	p.Follow(`[name=remove][value="1"]`)
	p.Fill("#line-7-kept", "4")
	p.Click("#more")
	p.Fill("#line-7-released", "2")
	p.Follow("#save")
	s.wantLines("fisher=Cal gear=skiff kept=1", "fisher=Dee gear=skiff kept=2", "fisher=Dee gear=skiff kept=9", "gear=skiff kept=4 released=2")
}

func TestGoingBackToASavedFormLosesNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p := s.browse(logbook.Sampler, browsertest.Desktop)
	p.Go(newLog)
	typeBoxes(p, "06202011", "Marisol", "", "", "Ana", "Sa", "4", "12")
	saveByKeyboard(p)
	p.Back()
	p.WaitFor(`document.querySelector("form.enhanced:not([inert])")`)
	p.Choose("#date", "2011-06-21")
	p.Fill("#vessel", "Rival")
	p.Fill("#line-1-fisher", "Zed")
	p.Choose("#line-1-gear", "skiff")
	p.Fill("#line-1-hours", "2")
	p.Fill("#line-1-kept", "3")
	saveByKeyboard(p)
	s.wantLines("fisher=Ana gear=sailboat hours=4 kept=12", "fisher=Zed gear=skiff hours=2 kept=3")
}

func TestACorrectionKeepsUnitsAndLinesItDoesNotTouch(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	storetest.Add(t, s.store, s.fishery, logbook.Logs, "2011/07 #1",
		logbook.RowOf("date", "2011-06-20", "vessel", "Marisol", "site", "Middle Caye", "notes", "Rough sea.\nBack early."),
		append(logbook.RowOf("fisher", "Ana", "gear", "skiff", "hours", "4", "kept", "12", "area", "North"), logbook.Cell{Column: logbook.ColWeight, Text: "6.125", Unit: logbook.Kilograms}),
		logbook.RowOf("fisher", "Ben", "gear", "skiff", "hours", "4", "kept", "7", "weight", "2.5", "form", "tail"),
		logbook.RowOf("gear", "sailboat"))
	s.addLog("later", "2011-06-21", "Sea Star", "fisher=Cal gear=skiff hours=6 kept=21 weight=25")
	p := s.browse(logbook.Manager, browsertest.Desktop)
	p.Go(logList)
	p.Screenshots("list")
	p.Click("main summary")
	p.Fill("#vessel", "marisol")
	p.Navigate(func() { p.Type(browsertest.Enter) })
	p.Screenshots("list-filtered")
	p.Follow("#records a")
	p.Follow("#correct")
	p.WaitText("#totals", "Whole Hours 4 Kept 12 Weight (lb) 13.503 Totals Tails")
	p.Fill("#line-2-kept", "8")
	p.Fill("#reason", "Misread the sheet")
	p.Screenshots("correct")
	saveByKeyboard(p)
	s.wantLines("fisher=Ana gear=skiff area=North hours=4 kept=12 weight=6.125kg", "fisher=Ben gear=skiff hours=4 kept=8 weight=2.5lb form=tail",
		"gear=sailboat", "fisher=Cal gear=skiff hours=6 kept=21 weight=25lb")
	if changed := p.Text("#history tbody"); changed != "Line 2 (Ben), Kept 7 8" {
		t.Errorf("the history says %q", changed)
	}
	p.Screenshots("record")
	p.Fill("#reason", "Another boat’s sheet")
	p.Follow("#set-state")
	p.WaitText("#history", "Excluded by manager")
}

func TestTheScriptReadsNumbersAsTheServerDoes(t *testing.T) {
	t.Parallel()
	cases, err := os.ReadFile("internal/entry/testdata/numbers.json")
	if err != nil {
		t.Fatal(err)
	}
	p := newSite(t, "glovers").browse(logbook.Sampler, browsertest.Desktop)
	p.Go(newLog)
	misread := browsertest.Eval[[]string](p, fmt.Sprintf(`
		import(new URL("number.js", document.querySelector("script[src$='entry/form.js']").src)).then(({readNumber}) =>
			%s.filter(c => !Object.is(readNumber(c.type, c.typed, c.mark ?? "."), c.want ?? NaN)).map(c => c.typed))`, cases))
	if len(misread) > 0 {
		t.Errorf("the script misreads %q", misread)
	}
}
