package web

import (
	"bytes"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

var loopback = []netip.Prefix{netip.MustParsePrefix("127.0.0.1/32")}

func TestWrongPasswordsAreThrottledAlikeForRealAndUnknownNames(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addUser("Ana", logbook.Sampler)
	s.addUser("Ben", logbook.Sampler)
	v := s.nobody()
	for _, name := range []string{"Ana", "Nobody"} {
		for i := range 5 {
			v.header.Set("X-Forwarded-For", "192.0.2."+strconv.Itoa(i)) // believed from no one
			v.signIn(name, "a guess").want(http.StatusUnauthorized, "do not match")
		}
		if got := v.signIn(strings.ToUpper(name), testPassword).want(http.StatusTooManyRequests, "too many wrong passwords"); got.header.Get("Retry-After") == "" {
			t.Error("there is no Retry-After")
		}
	}
	s.asUser(logbook.User{Name: "Ana"}).post("/account/password", url.Values{"current": {"a guess"}}).want(http.StatusTooManyRequests)
	v.signIn("Ben", testPassword).want(http.StatusOK)
}

func TestOnlyATrustedProxyIsBelieved(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	s.addUser("Ana", logbook.Sampler)
	for _, proxies := range [][]netip.Prefix{nil, loopback} {
		v := serveStore(t, s.store, Config{TrustedProxies: proxies}).nobody().staying()
		v.header.Set("X-Forwarded-Proto", "https")
		got := v.signIn("Ana", testPassword).want(http.StatusSeeOther)
		cookie, err := http.ParseSetCookie(got.header.Get("Set-Cookie"))
		if err != nil {
			t.Fatal(err)
		}
		trusted, strict := proxies != nil, got.header.Get("Strict-Transport-Security") != ""
		if cookie.Secure != trusted || strict != trusted || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
			t.Errorf("trusting %v: the cookie is %v, and HSTS is %t", proxies, cookie, strict)
		}
	}

	v := serveStore(t, s.store, Config{TrustedProxies: loopback}).nobody()
	for i := range 6 {
		v.header.Set("X-Forwarded-For", "198.51.100."+strconv.Itoa(i)+", 192.0.2.1") // the client wrote the first
		if got := v.signIn("Ana", "a guess"); (got.status == http.StatusTooManyRequests) != (i == 5) {
			t.Errorf("guess %d is answered %d", i+1, got.status)
		}
	}
	v.header.Set("X-Forwarded-For", "192.0.2.2")
	v.signIn("Ana", testPassword).want(http.StatusOK)
}

func TestTheLogNamesRoutesAndHoldsNoSecret(t *testing.T) {
	t.Parallel()
	const key = "SETUPKEY"
	s, log := newSite(t, "glovers"), &bytes.Buffer{}
	handler, err := New(s.store, Config{SetupKey: key, LogRequests: true, Log: slog.New(slog.NewJSONHandler(log, nil))})
	if err != nil {
		t.Fatal(err)
	}
	defer handler.Close()
	server := httptest.NewServer(handler)
	s.URL = server.URL
	v := s.nobody()
	v.get(SetupPath(key)).want(http.StatusOK)
	v.get("/setup%3Fkey=" + key).want(http.StatusNotFound)
	v.signIn(testPassword, testPassword).want(http.StatusUnauthorized)
	v.post("/setup", url.Values{"key": {key}, "name": {"Ana"}, "password": {testPassword}, "again": {testPassword}}).want(http.StatusOK)
	s.withToken("Ana").get(logsAPI).want(http.StatusOK)
	server.Close()
	reply{t: t, status: http.StatusOK, body: log.String()}.lacks(key, "horse", "cb_").
		want(http.StatusOK, `"route":"/setup","status":200`, `"level":"WARN"`, `"from":"127.0.0.1","user":"Ana","fishery":"glovers"`)
}

func TestAUserChoosesTheirLanguage(t *testing.T) {
	t.Parallel()
	v := newSite(t, "glovers").as(logbook.Viewer)
	v.post("/account/language", url.Values{"language": {"xx"}}).want(http.StatusUnprocessableEntity, "“xx”")
	v.post("/account/language", url.Values{"language": {"en"}}).want(http.StatusOK, "Your language is saved", `value="en" selected`)
	v.post("/account/language", nil).want(http.StatusOK, `value="" selected`)
}
