package web

import (
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

// The demo's fisheries: one with a season under way, one with every other kind of record, and one with only annual tables.
const dive, traps, study = "/f/" + demo.DiveFishery, "/f/" + demo.TrapFishery, "/f/" + demo.Jamaica

var (
	anchorInPage = regexp.MustCompile(`<a [^>]*?href="(/[^"#]*)`)
	// notAPage matches the paths of files and of replies meant for programs.
	notAPage = regexp.MustCompile(`^/(api|static)/|\.\w+$|/(pdf|csv|json|estimates|blank|kit|progress|healthz|bulletin|bulletin/public)$|/(templates|inputs|:run/tables)/:table$|^/backups/`)
)

// pageRoutes returns the routes that may show a page. A new route is one until notAPage says otherwise.
func pageRoutes() []route {
	return slices.DeleteFunc(routes(), func(rt route) bool { return rt.method != http.MethodGet || notAPage.MatchString(rt.path) })
}

// routeTable saves a crawl from building the table for every link.
var routeTable = sync.OnceValue(routes)

// routeOf returns the path in the route table that serves an address: of those that fit, the one with fewest parameters.
func routeOf(address string) (found string) {
	path, _, _ := strings.Cut(address, "?")
	fits := func(pattern, part string) bool { return pattern == part || strings.HasPrefix(pattern, ":") }
	for _, rt := range routeTable() {
		if rt.method == http.MethodGet && slices.EqualFunc(strings.Split(rt.path, "/"), strings.Split(path, "/"), fits) &&
			(found == "" || strings.Count(rt.path, ":") < strings.Count(found, ":")) {
			found = rt.path
		}
	}
	return found
}

// links returns the addresses on this site that a page links to.
func (r reply) links() (addresses []string) {
	for _, anchor := range anchorInPage.FindAllStringSubmatch(r.body, -1) {
		addresses = append(addresses, html.UnescapeString(anchor[1]))
	}
	return addresses
}

// inDemo returns a visitor who has chosen a role on the demo's first page.
func (s *site) inDemo(role logbook.Role) *visitor {
	v := s.nobody()
	v.post("/signin/demo", url.Values{"name": {string(role)}}).want(http.StatusOK)
	return v
}

// demoSite serves the demo, with one of each thing that the demo leaves its visitors to make.
// It returns the addresses of the pages that only a form leads to.
func demoSite(t *testing.T) (*site, []string) {
	db := storetest.OpenCopy(t, wholeDemo)
	if err := demo.SaveRuns(t.Context(), db, demo.Jamaica); err != nil {
		t.Fatal(err)
	}
	s := serveStore(t, db, Config{Demo: true})
	admin, day := s.inDemo(logbook.Admin), time.Now().AddDate(0, 0, -2).Format(time.DateOnly)
	admin.post(traps+"/season/decisions", admin.get(traps+"/season").hiddenFields("action", "close", "date", day, "reason", "A storm.")).want(http.StatusOK)
	admin.post(dive+"/reports/draft", admin.get(dive+"/reports/draft").hiddenFields()).want(http.StatusOK)
	admin.post(study+"/runs/3/again", nil).want(http.StatusOK)
	index := `{"method": "cpue-index", "season": ` + strconv.Itoa(time.Now().Year()-2) + `, "options": {"period": "month"}}`
	admin.call(http.MethodPost, apiRoot+"/fisheries/"+demo.DiveFishery+"/runs?wait=60", index).want(http.StatusCreated)
	admin.get(apiRoot+"/fisheries/"+demo.Jamaica+"/runs/4?wait=60").want(http.StatusOK, `"state":"done"`)
	upload := func(name, rows string) reply {
		return admin.settled(admin.postTable(dive+"/imports", url.Values{"kind": {"logbook"}}, "file", name, "date,vessel,kept\n"+rows))
	}
	admin.press(upload("landed.csv", day+",Marisol,12\n"), "commit=yes").want(http.StatusOK, "Undo this import")
	unchecked := upload("office.csv", day+",Peña,7\n"+day+",Marisol,-3\n").want(http.StatusOK)
	return s, []string{unchecked.path, dive + "/reports/draft", study + "/runs/compare?run=2&run=3", study + "/runs/models?run=3&run=4"}
}

// findPages follows links from these addresses, and keeps in found the fullest page of each route that it comes to.
// It keeps out of other fisheries.
func (v *visitor) findPages(found map[string]reply, fishery string, queue ...string) {
	for seen := map[string]bool{}; len(queue) > 0; queue = queue[1:] {
		rt := routeOf(queue[0])
		if seen[rt] || notAPage.MatchString(rt) || strings.HasPrefix(rt, "/f/") && !strings.HasPrefix(queue[0], fishery) {
			continue
		}
		seen[rt] = true
		got := v.get(queue[0]).want(http.StatusOK)
		if reached := routeOf(got.path); len(got.body) > len(found[reached].body) {
			found[reached] = got
		}
		queue = append(queue, got.links()...)
	}
}

// tourist looks over pages in a browser.
type tourist struct {
	*browsertest.Page
	t   *testing.T
	axe browsertest.Axe
}

// inspect checks the page that is open: its width, its words, its place in the menu and what axe-core finds.
func (p tourist) inspect(name string) {
	p.t.Helper()
	p.Screenshots(strings.Trim(strings.NewReplacer("/f/:code", "", "/", "-", ":", "").Replace(name), "-"))
	if p.Count("h1") != 1 || p.Count(`.side [aria-current="page"]`) > 1 {
		p.t.Errorf("%s has not one title and one place in the menu", p.Path())
	}
	if browsertest.Eval[bool](p.Page, `document.documentElement.outerHTML.includes("⟦")`) {
		p.t.Errorf("%s lacks a message: %s", p.Path(), p.Text("main"))
	}
	p.Audit(p.axe)
}

func TestEveryPageIsAccessibleAndFitsAPhoneAndADesktop(t *testing.T) {
	t.Parallel()
	axe := browsertest.FindAxe(t)
	s, unlinked := demoSite(t)
	admin, found := s.inDemo(logbook.Admin), map[string]reply{}
	for _, fishery := range []string{dive, study, traps} {
		admin.findPages(found, fishery, append([]string{fishery}, unlinked...)...)
	}
	var stops []string
	for _, rt := range pageRoutes() {
		switch {
		case rt.needs == nothing || rt.path == "/f/:code": // the ways in have a test of their own
		case found[rt.path].path == "":
			t.Fatalf("no link leads to %s: add one, or name it in demoSite or notAPage", rt.path)
		default:
			stops = append(stops, rt.path)
		}
	}
	p := tourist{browsertest.Open(t, s.URL, browsertest.Phone), t, axe}
	p.Go("/")
	p.inspect("demo-signin")
	p.Follow(`button[value="admin"]`)
	for _, stop := range stops {
		p.Go(found[stop].path)
		p.inspect(stop)
	}
	p.Go("/users/new")
	p.Navigate(func() { browsertest.Eval[bool](p.Page, `document.querySelector(".page form").submit(), true`) })
	if p.Count(".error, .notice.danger") == 0 {
		t.Errorf("an empty form came back with no errors: %s", p.Text("main"))
	}
	p.inspect("form-with-errors")
	p.Go(dive + "/nowhere")
	p.inspect("not-found")

	p.Go(dive)
	p.Resize(browsertest.Desktop) // for the side bar
	for _, role := range logbook.Roles() {
		p.Follow(`.side form[action="/signout"] button`)
		p.Follow(`button[value="` + string(role) + `"]`)
		p.inspect("home-" + string(role))
	}
}

func TestTheWaysInAreAccessible(t *testing.T) {
	t.Parallel()
	axe := browsertest.FindAxe(t)
	ways := map[string]string{"/setup": serveStore(t, storetest.Open(t), Config{SetupKey: "key"}).URL}
	ways["/signin"] = newSite(t, "glovers").as(logbook.Admin).site.URL
	for _, rt := range pageRoutes() {
		if rt.needs != nothing || rt.path == "/" {
			continue
		}
		if ways[rt.path] == "" {
			t.Fatalf("%s is open to anyone, and needs a site to be seen on", rt.path)
		}
		p := tourist{browsertest.Open(t, ways[rt.path], browsertest.Phone), t, axe}
		p.Go(rt.path + "?key=key")
		p.inspect(rt.path)
	}
}
