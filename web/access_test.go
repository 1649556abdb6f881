package web

import (
	"cmp"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/catchbook/catchbook/logbook"
)

// Who may use a route, as docs/users.md gives the roles.
const (
	admins   = "admin"
	managers = "manager " + admins
	samplers = "sampler " + managers
	fishers  = "fisher " + samplers
	viewers  = "viewer " + managers
	users    = "viewer " + fishers
	anyone   = "nobody " + users
)

// whoMay is written from the manual, not from the routes' own declarations. The first pattern to match a
// route's method and path decides, and a route that matches none fails: add it here, on purpose.
// ~ stands for a fishery's pages or API, and KIND for any kind of record but the logbook.
var whoMay = []struct{ pattern, who string }{
	{`GET /(|healthz|sw.js|manifest.webmanifest|static/\*|api/v1/openapi.json)`, anyone},
	{`\w+ /(signin|signin/demo|signin/language|signout|setup)`, anyone},
	{`\w+ /account(/(password|language|tokens|revoke))?`, users},
	{`GET (~|/api/v1/fisheries|/unsent)|POST /unsent/send`, users},
	{`\w+ /(users|backups|fisheries/new)(/.*)?`, admins},
	{`\w+ ~/(settings/(general|gears|limits|biology|forms|seasons/:season/season_dates)|runs/:run/biology)`, admins},
	{`GET ~/(season|season/decisions/:id|season/bulletin/public|status|removals|reports|reports/issued/:season/:number(/pdf)?)`, viewers},
	{`GET (~/(enter|locks)|/unsent/kit)`, fishers},
	{`GET ~/logbook(|/new|/blank|/records/:id|/:id|/export\.\w+)|POST ~/logbook(|/new)`, fishers},
	{`GET ~/KIND(|/new|/blank|/records/:id|/:id|/export\.\w+)|POST ~/KIND(|/new)`, samplers},
	{`\w+ ~/(logbook|KIND)/(records/:id/edit|:id|template\.\w+)`, samplers},
	{`\w+ (/unsent/import|~/imports(/.*)?)`, samplers},
	{`GET ~/(returned|targets|cards-sold|strata|sampling|(sampling/)?schedules(/:schedule(/pdf)?)?)`, samplers},
	{`POST ~/(logbook|KIND)/records/:id|PUT ~/(logbook|KIND)/:id/state`, managers},
	{`(POST|PUT) ~/(cards-sold|strata|locks/:season|season/decisions|(sampling/)?schedules(/.*)?)`, managers},
	{`GET ~/(season/bulletin|archive.zip)|\w+ ~/reports/(draft(/pdf)?|setup)`, managers},
	{`\w+ ~/(plan|assessments|runs|annual|annual-tables|review|matching|registers)(/.*)?`, managers},
	{`\w+ ~/settings(|/quota|/targets|/history|/file|/seasons/:season(|/lock|/season_quota))`, managers},
}

func expectedUsers(rt route) []string {
	expand := strings.NewReplacer("~", "(/f|/api/v1/fisheries)/:code", "KIND", "(receipts|shifts|interviews|cards|lengths|surveys)")
	for _, rule := range whoMay {
		if regexp.MustCompile("^(" + expand.Replace(rule.pattern) + ")$").MatchString(rt.method + " " + rt.path) {
			return strings.Fields(rule.who)
		}
	}
	return nil
}

func TestEveryRouteAdmitsJustThoseWhomTheManualNames(t *testing.T) {
	t.Parallel()
	s, seen := newSite(t, "glovers"), map[string]bool{}
	visitors := map[string][]*visitor{"nobody": {s.nobody().staying()}}
	for _, role := range logbook.Roles() {
		visitors[string(role)] = []*visitor{s.as(role).staying(), s.withToken(string(role))}
	}
	for _, rt := range routes() {
		name, who := rt.method+" "+rt.path, expectedUsers(rt)
		if seen[name] || who == nil {
			t.Errorf("%s is declared twice, or whoMay does not say who may use it", name)
			continue
		}
		if seen[name] = true; slices.Contains(who, "nobody") {
			continue
		}
		for role, ways := range visitors {
			if !strings.HasPrefix(rt.path, apiRoot) {
				ways = ways[:1] // tokens open no page
			}
			for _, v := range ways {
				got := v.send(rt.method, samplePath(rt), "", "")
				refused := got.status == http.StatusForbidden
				if role == "nobody" {
					refused = got.status == http.StatusUnauthorized || strings.HasPrefix(got.header.Get("Location"), "/signin?")
				}
				if refused == slices.Contains(who, role) || got.status >= http.StatusInternalServerError {
					t.Errorf("%s answers %d to %s; it is for %s", name, got.status, role, who)
				}
				if policy := got.header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'self';") || strings.Contains(policy, "unsafe") {
					t.Errorf("%s has the policy %q", name, policy)
				}
			}
		}
	}
}

// endlessBody is a form or a JSON string that never ends, and counts what is read of it.
type endlessBody struct {
	start string
	read  int64
}

func (b *endlessBody) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = 'x'
	}
	b.start = b.start[copy(p, b.start):]
	if b.read += int64(len(p)); b.read > 1<<28 {
		return 0, http.ErrAbortHandler
	}
	return len(p), nil
}

func TestNoRouteReadsABodyPastItsLimit(t *testing.T) {
	t.Parallel()
	s := newSite(t, "glovers")
	handler, err := New(s.store, Config{})
	if err != nil {
		t.Fatal(err)
	}
	defer handler.Close()
	for _, rt := range routes() {
		if rt.method == http.MethodGet || rt.kind != nil && rt.kind != logbook.Logs {
			continue
		}
		body, contentType := &endlessBody{start: `{"notes": "`}, "application/json"
		if !strings.HasPrefix(rt.path, apiRoot) && rt.path != unsentPath+"/send" {
			body.start, contentType = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n", "multipart/form-data; boundary=b"
		}
		req, res := httptest.NewRequestWithContext(t.Context(), rt.method, samplePath(rt), body), httptest.NewRecorder()
		req.Header = http.Header{"Content-Type": {contentType}, "Sec-Fetch-Site": {"same-origin"}, "Cookie": {"catchbook=" + s.as(logbook.Admin).secret}}
		handler.ServeHTTP(res, req)
		if limit := cmp.Or(rt.bodyLimit, defaultBodyLimit); body.read > limit+1 || body.read > limit && res.Code != http.StatusRequestEntityTooLarge {
			t.Errorf("%s %s read %d bytes and answered %d", rt.method, rt.path, body.read, res.Code)
		}
	}
}
