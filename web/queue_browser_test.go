package web

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

// The states of a signal.
const (
	signalGood int32 = iota
	signalNone
	signalHangs
	signalPortal     // a Wi-Fi portal answers everything with a page of its own
	signalLosesReply // the next record reaches the server but its answer is lost, and then the signal is good
)

// signal stands between a browser and a site, so that the service worker's requests fail as a page's do.
type signal struct {
	atomic.Int32
	URL         string
	repliesLost atomic.Int32
}

func (s *site) newSignal() *signal {
	target, _ := url.Parse(s.URL)
	sig, proxy := &signal{}, httputil.NewSingleHostReverseProxy(target)
	proxy.ErrorHandler = func(http.ResponseWriter, *http.Request, error) { panic(http.ErrAbortHandler) }
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch sig.Load() {
		case signalHangs:
			for sig.Load() == signalHangs && s.t.Context().Err() == nil {
				time.Sleep(10 * time.Millisecond)
			}
			panic(http.ErrAbortHandler)
		case signalNone:
			panic(http.ErrAbortHandler)
		case signalPortal:
			_, _ = w.Write([]byte("<html>Welcome to the harbour Wi-Fi</html>"))
		default:
			if r.URL.Path == "/unsent/send" && sig.CompareAndSwap(signalLosesReply, signalGood) {
				proxy.ServeHTTP(httptest.NewRecorder(), r)
				sig.repliesLost.Add(1)
				// Half an answer, since after none at all the browser would send again by itself.
				w.Header().Set("Content-Length", "100")
				w.Header().Set("Catchbook", "1")
				_, _ = w.Write([]byte("{"))
				return
			}
			proxy.ServeHTTP(w, r)
		}
	}))
	s.t.Cleanup(front.Close)
	sig.URL = front.URL
	return sig
}

// inTheField returns a sampler's phone, which has had a good signal for long enough to keep what it can.
func (s *site) inTheField(host string) (*browsertest.Page, *signal) {
	sig := s.newSignal()
	p := browsertest.Open(s.t, strings.Replace(sig.URL, "127.0.0.1", host, 1), browsertest.Phone)
	p.ExpectBadSignal()
	p.UseSignIn(s.as(logbook.Sampler).secret)
	p.Go("/unsent")
	p.WaitFor(`document.querySelector("#forms-ready:not([hidden]), #plain-http:not([hidden])")`)
	return p, sig
}

func reload(p *browsertest.Page) {
	p.Navigate(func() { browsertest.Eval[bool](p, `location.reload(), true`) })
}

func waitUnsent(p *browsertest.Page, count string) {
	p.WaitFor(`document.querySelector("#unsent[data-tone] #unsent-count")?.textContent === "` + count + `"`)
}

func regainSignal(p *browsertest.Page, sig *signal, state int32) {
	sig.Store(state)
	browsertest.Eval[bool](p, `dispatchEvent(new Event("online"))`)
}

func typeLog(p *browsertest.Page, vessel, hours string) {
	p.Choose("#date", "2011-07-01")
	p.Fill("#vessel", vessel)
	p.Fill("#line-1-fisher", "Ana")
	p.Choose("#line-1-gear", "skiff")
	p.Fill("#line-1-hours", hours)
	p.Fill("#line-1-kept", "12")
}

func storedLog(vessel, hours string) string {
	return "date=2011-07-01 vessel=" + vessel + " | fisher=Ana gear=skiff hours=" + hours + " kept=12"
}

func TestRecordsEnteredWithNoSignalAreEachStoredOnce(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addLog("before", "2011-06-18", "Marisol", "fisher=Cal gear=skiff kept=1", "fisher=Dee gear=skiff kept=2")
	p, sig := s.inTheField("127.0.0.1")
	p.Go(newLog)
	sig.Store(signalNone)
	reload(p)

	p.Choose("#date", "2011-07-01")
	p.Fill("#vessel", "Marisol")
	p.Fill("#line-2-hours", "4")
	reload(p)
	p.WaitText("#draft", "draft")
	p.Screenshot("offline-draft")
	p.Fill("#line-2-kept", "9")
	browsertest.Eval[bool](p, `save.click(), save.click(), true`)
	p.WaitText("#queued", "Saved on this device, not sent yet: Log · 1 Jul 2011 · Marisol")
	p.Screenshot("offline-queued")

	p.Go("/") // as the installed app starts
	p.WaitText("#queue-waiting", "Marisol")
	p.Follow(`a[href$="/shifts/new"]`)
	p.Choose("#date", "2011-07-01")
	p.Fill("#site", "Pier")
	p.Click("#save")
	p.Follow("#interview")
	p.Fill("#anglers", "2")
	p.Fill("#line-1-kept", "3")
	p.Click("#measuring summary")
	tapAnimal(p, "M", "80", "82")
	reload(p)
	p.WaitText(".pad-counts", "Measured 1")
	p.Click("#save")
	waitUnsent(p, "3")
	p.WaitText(".pad-counts", "Measured 0")
	p.Screenshot("offline-interview")

	p.Go("/f/glovers/lengths/new")
	p.Choose("#date", "2011-07-02")
	tapAnimal(p, "F", "90", "99")
	p.Click("#save")
	waitUnsent(p, "4")
	p.Follow("#unsent")
	p.WaitText("#queue-waiting", "Pier")
	p.Screenshots("offline-queue")

	regainSignal(p, sig, signalLosesReply)
	waitUnsent(p, "0")
	p.WaitText("#queue-sent", "Marisol")
	p.Screenshot("offline-sent")
	if lost := sig.repliesLost.Load(); lost != 1 {
		t.Errorf("%d replies were lost", lost)
	}
	s.wantRecords(logbook.Logs, "date=2011-06-18 vessel=Marisol | fisher=Cal gear=skiff kept=1 | fisher=Dee gear=skiff kept=2",
		"date=2011-07-01 vessel=Marisol | fisher=Dee gear=skiff hours=4 kept=9")
	s.wantRecords(logbook.Shifts, "date=2011-07-01 site=Pier")
	s.wantRecords(logbook.Interviews, "date=2011-07-01 site=Pier shift="+s.only(logbook.Shifts).ID+" anglers=2 | kept=3")
	s.wantRecords(logbook.Lengths, "date=2011-07-01 site=Pier source=creel | sex=male carapace=82", "date=2011-07-02 | sex=female carapace=99")
}

func TestAPortalOrAHangingSignalLosesNothingAndARefusalWaitsToBeCorrected(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p, sig := s.inTheField("127.0.0.1")
	// The kept form is made an old one.
	browsertest.Eval[bool](p, `caches.open("catchbook-pages:sampler").then(async pages => {
		const old = await pages.match("`+newLog+`")
		await pages.put("`+newLog+`", new Response((await old.text()).replace(/value="\d{4}-\d\d-\d\d"/, 'value="2001-01-01"'), old))
		return true
	})`)
	sig.Store(signalPortal)
	p.Go(newLog)
	if date := p.Value("#date"); date != s.fishery.Today().String() {
		t.Errorf("a kept form opens dated %s", date)
	}
	typeLog(p, "Rival", "30")
	p.Click("#save")
	waitUnsent(p, "1")
	p.WaitText("#queued", "Rival")
	reload(p)
	p.WaitText("#unsent", "Waiting for a signal")
	sig.Store(signalHangs)
	typeLog(p, "Dau", "5")
	p.Click("#save")
	p.WaitText("#queued", "Dau")

	regainSignal(p, sig, signalGood)
	p.WaitText("#queued", "Sent and stored")
	p.WaitText("#unsent", "Unsent: 1 To correct: 1")
	p.Follow("#unsent")
	p.WaitText("#queue-refused", "Hours")
	p.Screenshot("offline-refused")
	sig.Store(signalNone)
	p.Follow("#queue-refused a")
	p.WaitFocus("#line-1-hours[aria-invalid]")
	p.Screenshot("offline-correcting")
	p.Type("3")
	sig.Store(signalGood)
	p.Follow("#save")
	p.WaitText("#saved", "Rival")
	waitUnsent(p, "0")
	s.wantLines("fisher=Ana gear=skiff hours=5 kept=12", "fisher=Ana gear=skiff hours=3 kept=12")
}

func TestAnUpgradeReplacesTheKeptFormsAndFiles(t *testing.T) {
	t.Parallel()
	p, sig := newSite(t, "glovers").inTheField("127.0.0.1")
	browsertest.Eval[bool](p, `(async () => {
		const headers = {"Catchbook-Stamp": "older", Date: new Date().toUTCString()}
		await (await caches.open("catchbook-pages:sampler")).put("`+newLog+`", new Response("An older form", {headers}))
		await (await caches.open("catchbook-files")).put("/static/older/app.js", new Response(""))
		return true
	})()`)
	reload(p)
	p.WaitFor(`(caches.match("/static/older/app.js").then(file => window.gone = !file), window.gone)`)
	sig.Store(signalNone)
	p.Go(newLog)
	p.WaitText("h1", "Enter a log")
}

func TestTheQueueOutlastsASignInAndGoesOnlyUnderItsAuthor(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p, sig := s.inTheField("127.0.0.1")
	p.Go(newLog)
	p.SetCookie("catchbook", "lapsed")
	typeLog(p, "Rival", "4")
	p.Click("#save")
	p.WaitText("#unsent", "Unsent: 1 Sign in again")
	p.WaitText("#queued", "Rival")
	p.UseSignIn(s.as(logbook.Manager).secret) // as in another tab
	p.Fill("#vessel", "Unfinished")
	regainSignal(p, sig, signalGood)

	p.Go(newLog)
	p.WaitText("#unsent", "Unsent: 1 Some are another user’s")
	if vessel := p.Value("#vessel"); vessel != "" {
		t.Errorf("the next user is shown the draft of %q", vessel)
	}
	p.WaitFor(`document.querySelector("#unsent") && (window.kept ??= 0, caches.keys().then(names => window.kept = names.join()), /manager/.test(kept) && !/sampler/.test(kept))`)
	p.Click(".drawer summary")
	p.Follow(`.drawer [action="/signout"] button`)
	p.WaitFor(`(window.kept ??= "pages", caches.keys().then(names => window.kept = names.join()), !/pages/.test(kept))`)
	waitUnsent(p, "1")
	s.wantRecords(logbook.Logs)

	p.UseSignIn(s.as(logbook.Sampler).secret)
	p.Go("/unsent")
	waitUnsent(p, "0")
	p.WaitText("#queue-drafts", "Unfinished")
	if author := s.only(logbook.Logs).Author; author != "sampler" {
		t.Errorf("the log is by %s", author)
	}
}

func TestOverPlainHTTPTheQueueWorksAndCanBeCarriedInAFile(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p, sig := s.inTheField(browsertest.LANHost)
	p.Go(newLog)
	if browsertest.Eval[bool](p, `isSecureContext || !!navigator.serviceWorker || !!crypto.randomUUID || !!navigator.locks`) {
		t.Fatal("the browser treats the LAN as secure")
	}
	p.WaitText("#plain-http", "no page will open or reload without a signal")
	sig.Store(signalNone)
	for _, vessel := range []string{"Dau", "Rival", "Slip"} {
		typeLog(p, vessel, "4")
		p.Click("#save")
		p.WaitText("#queued", vessel)
	}
	p.WaitFor(`document.querySelector("[data-offered]").value === "Ana"`) // the crew that only this phone knows
	p.Click("#queued a")
	p.WaitText("#editing", "Saving replaces it")
	p.Fill("#vessel", "Slipped")
	p.Click("#save")
	p.WaitText("#queued", "Slipped")
	p.Click("#unsent")
	p.WaitText("#queue-waiting", "Slipped")
	browsertest.Eval[bool](p, `window.confirm = () => true, true`)
	p.Click("#queue-waiting li:last-child button")
	waitUnsent(p, "2")
	p.Screenshot("offline-plain-http")
	_, file := p.Download("#save-file")
	office := s.browse(logbook.Manager, browsertest.Phone)
	office.Go("/unsent/import")
	browsertest.Eval[bool](office, fmt.Sprintf(`(chosen => {
		chosen.items.add(new File([%q], "phone.json"))
		return !!(document.querySelector("#file").files = chosen.files)
	})(new DataTransfer())`, file))
	office.Follow("#import")
	office.WaitText("#imported", "Added: 2. Already stored: 0.")
	office.Screenshots("offline-imported")

	sig.Store(signalGood)
	reload(p)
	waitUnsent(p, "0")
	s.wantLines("fisher=Ana gear=skiff hours=4 kept=12", "fisher=Ana gear=skiff hours=4 kept=12")
}

func TestWithStorageFullAFormIsNeverSaidToBeSaved(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p, sig := s.inTheField(browsertest.LANHost)
	p.Go(newLog)
	browsertest.Eval[bool](p, `IDBObjectStore.prototype.put = Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError") }, true`)
	sig.Store(signalNone)
	typeLog(p, "Dau", "4")
	p.WaitText("#no-draft", "will be lost")
	p.Click("#save")
	p.WaitText("#not-saved", "Not saved.")
	p.Screenshot("offline-not-saved")
	sig.Store(signalGood)
	p.Follow("#save")
	s.wantRecords(logbook.Logs, storedLog("Dau", "4"))
}

func TestOneDraftInTwoTabsNeverOverwritesOrDoublesARecord(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	p, sig := s.inTheField("127.0.0.1")
	sig.Store(signalNone)
	p.Go(newLog)
	typeLog(p, "Dau", "4")
	browsertest.Eval[bool](p, `window.draft = {...localStorage}, true`)
	p.Click("#save")
	p.WaitText("#queued", "Dau")
	browsertest.Eval[bool](p, `Object.assign(localStorage, window.draft), true`) // as the other tab would write it
	reload(p)
	p.Fill("#vessel", "Rival")
	p.Click("#save")
	p.WaitText("#faults", "saved before with other figures")
	waitUnsent(p, "1")
	p.Screenshot("offline-conflict")
	p.Click("#conflict button")
	p.Click("#save")
	p.WaitText("#queued", "Rival")
	regainSignal(p, sig, signalGood)
	waitUnsent(p, "0")
	s.wantLines("fisher=Ana gear=skiff hours=4 kept=12", "fisher=Ana gear=skiff hours=4 kept=12")
}
