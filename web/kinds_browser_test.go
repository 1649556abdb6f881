package web

import (
	"net/http"
	"testing"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func tapAnimal(p *browsertest.Page, sex, tens, length string) {
	p.Click(`[data-sex="` + sex + `"] [value="` + tens + `"]`)
	p.Click(`.pad-digits [value="` + length + `"]`)
}

func TestAnAnimalIsMeasuredInTwoTapsOrAFewKeys(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler).post("/f/glovers/lengths/new", typedForm("id=before&date=2011-07-04&animals=90 x50"))
	p := s.browse(logbook.Sampler, browsertest.Phone)
	p.Go("/f/glovers/lengths/new?saved=before")
	p.Screenshots("lengths-new")
	tapAnimal(p, "M", "80", "82")
	tapAnimal(p, "F", "90", "99")
	p.Click("#undo")
	tapAnimal(p, "F", "70", "71")
	p.Click("#berried")
	p.WaitText(".pad-last", "Undersized")
	p.Click("#source")
	p.Type(browsertest.Enter)
	p.Type("t150m" + browsertest.Enter + "86,5 x2")
	p.WaitText(".pad-counts", "Measured 5")
	p.WaitText(".pad-target", "55 / 200")
	if bars, under := p.Count(".histogram rect"), p.Count(".histogram rect.under"); bars < 3 || under != 1 {
		t.Errorf("the histogram has %d bars, %d of them undersized", bars, under)
	}
	p.Screenshots("lengths-measured")
	p.Fill("#site", "Pier")
	p.Fill("#vessel", "Marisol")
	p.Follow("#save")
	p.WaitText("#saved", "71 mm is under the legal size")
	s.wantRecords(logbook.Lengths, "date=2011-07-04 | carapace=90 count=50",
		"date=2011-07-04 site=Pier vessel=Marisol | sex=male carapace=82 | sex=female carapace=71 berried=true | sex=male tail=150 | carapace=86.5 count=2")
	p.Follow("#saved a")
	p.Screenshots("lengths-record")
}

func TestAFishIsMeasuredAndHeldToItsLegalSizeByTotalLength(t *testing.T) {
	t.Parallel()
	s := newSite(t, "kenya")
	admin := s.as(logbook.Admin)
	admin.post(s.settingsForm("general", "measure=total&length_unit=cm")).want(http.StatusOK)
	admin.post(s.settingsForm("limits", "base=2&limits.min_carapace_mm=200")).want(http.StatusOK)
	p := s.browse(logbook.Sampler, browsertest.Phone)
	p.Go("/f/kenya-traps/lengths/new")
	p.Choose("#date", "2011-07-04")
	p.Fill("#animals", "l24\rc9\r")
	tapAnimal(p, "F", "19", "19.5")
	p.WaitText(".pad-last", "Undersized")
	if under, unplotted := p.Text("#undersized"), p.Text("#unplotted"); under != "1" || unplotted != "1" {
		t.Errorf("%s are undersized and %s measured another way, want 1 of each", under, unplotted)
	}
	p.Screenshots("lengths-total")
	p.Follow("#save")
	p.WaitText("#saved", "19.5 cm is under the legal size")
	s.wantRecords(logbook.Lengths, "date=2011-07-04 | total=24 | carapace=9 | sex=female total=19.5")
}

func TestAStackOfCardsIsEnteredWithTheKeyboardAlone(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p := s.browse(logbook.Sampler, browsertest.Desktop)
	p.Go("/f/glovers/cards/new")
	p.WaitFocus("#year")
	typeBoxes(p, "2011", "", "0042", "1510", "North", "Sa", "3", "2/11", "", "", "0", "")
	p.WaitFocus("#save")
	p.Screenshots("cards-typed")
	p.Navigate(func() { p.Type(browsertest.Enter) })
	p.WaitText("#saved", "0042 · 2011, 2 trips.")
	p.WaitFocus("#card")
	p.Type("0043")
	p.Navigate(func() { p.Press(browsertest.Ctrl|browsertest.Shift, browsertest.Enter) })
	p.WaitText("#saved", "0043 · 2011, no trips.")
	p.Go("/f/glovers/cards")
	p.Screenshots("cards-list")
	s.wantRecords(logbook.Cards, "card=0042 year=2011 fished=true | date=2011-10-15 area=North gear=sailboat kept=3 | date=2011-11-02 gear=sailboat kept=0",
		"card=0043 year=2011 fished=false")
}

func TestAShiftLeadsToItsInterviewsAndTheirAnimals(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.as(logbook.Sampler).post("/f/glovers/shifts/new", typedForm("id=s&date=2011-07-01&site=Pier&start=18:00&end=01:00"))
	p := s.browse(logbook.Sampler, browsertest.Phone)
	p.Go("/f/glovers/shifts/records/s")
	p.Follow("#interview")
	p.Fill("#anglers", "2")
	p.Fill("#line-1-kept", "3")
	p.Click("#measuring summary")
	tapAnimal(p, "M", "80", "82")
	p.Screenshots("interview-typed")
	p.Follow("#save")
	p.WaitText("#saved", "1 animal measured")
	p.Follow("#open-shift")
	p.WaitText("#interviews", "Kept 3")
	p.Screenshots("shift-record")
	p.Follow("#add-counts")
	p.Fill("#line-1-anglers", "0")
	p.Screenshots("shift-counts")
	p.Follow("#save")
	s.wantRecords(logbook.Shifts, "date=2011-07-01 site=Pier start=18:00 end=01:00 | anglers=0")
	s.wantRecords(logbook.Lengths, "date=2011-07-01 site=Pier source=creel | sex=male carapace=82")
}
