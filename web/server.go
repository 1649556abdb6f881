// Package web serves the pages and the JSON API. Start reading at routes.go.
package web

import (
	"cmp"
	"context"
	"embed"
	"io/fs"
	"log/slog"
	"net/http"
	"net/netip"

	"github.com/labstack/echo/v4"

	"github.com/catchbook/catchbook/logbook/analysis"
	"github.com/catchbook/catchbook/logbook/backups"
	"github.com/catchbook/catchbook/logbook/planning"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/logbook/uploads"
	"github.com/catchbook/catchbook/logbook/yearbook"
	"github.com/catchbook/catchbook/reports/press"
	"github.com/catchbook/catchbook/web/internal/assets"
	"github.com/catchbook/catchbook/web/internal/throttle"
)

//go:embed static templates
var files embed.FS

// Config holds what differs between one server and another.
type Config struct {
	// Demo marks every page as part of the demo, and offers the users made by [store.Store.AddDemoUser] with one click.
	Demo bool
	// SetupKey, if set, opens the page at [SetupPath], which creates the first admin. It is void once there is one.
	SetupKey string
	// Backups, if set, is shown to admins. Running it is the caller's job.
	Backups *backups.Keeper
	// Log receives faults of the program and refused access; the default is slog's. With LogRequests it receives every request.
	Log         *slog.Logger
	LogRequests bool
	// TrustedProxies are the only addresses whose X-Forwarded-For and X-Forwarded-Proto are believed.
	TrustedProxies []netip.Prefix
}

// SetupPath returns the path of the page that creates the first admin.
func SetupPath(key string) string { return "/setup?key=" + key }

// server is what all requests share.
type server struct {
	store   *store.Store
	analyst *analysis.Analyst
	book    *runs.Book
	planner *planning.Planner
	press   *press.Press
	worker  *runs.Worker
	desk    *uploads.Desk
	config  Config
	routes  []route
	assets  *assets.Set
	pages   pageSets
	flashes flashes
	guesses *throttle.Throttle
}

// Site is the handler of every page and API call.
type Site struct {
	router http.Handler
	server *server
}

// ServeHTTP answers a request.
func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.router.ServeHTTP(w, r) }

// Close stops the work that goes on in the background. Call it before closing the store.
func (s *Site) Close() {
	s.server.worker.Close()
	s.server.desk.Close()
}

// New returns the site of a store.
func New(db *store.Store, config Config) (*Site, error) {
	config.Log = cmp.Or(config.Log, slog.Default())
	s := &server{store: db, analyst: analysis.New(db), config: config, routes: routes(), guesses: throttle.New()}
	static, err := fs.Sub(files, "static")
	if err != nil {
		return nil, err
	}
	if s.assets, err = assets.Load(static); err != nil {
		return nil, err
	}
	s.pages = newPageSets(s.assets)

	s.book = runs.New(db, s.analyst)
	s.planner = planning.New(db, s.analyst, s.book)
	s.press = press.New(yearbook.Sources{Store: db, Analyst: s.analyst, Runs: s.book})
	if s.worker, err = s.book.NewWorker(context.Background(), config.Log); err != nil {
		return nil, err
	}
	s.desk = uploads.NewDesk(db, config.Log)
	e := echo.New()
	e.Pre(s.safeHeaders, routeByEscapedPath)
	e.HTTPErrorHandler = s.answerUnrouted
	for _, rt := range s.routes {
		e.Add(rt.method, rt.path, s.serve(rt))
		if rt.method == http.MethodGet {
			e.HEAD(rt.path, s.serve(rt))
		}
	}
	return &Site{router: e, server: s}, nil
}

// routeByEscapedPath makes Echo always match on the escaped path, as it otherwise
// does only sometimes, so that [request.param] can unescape exactly once.
func routeByEscapedPath(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		address := c.Request().URL
		address.RawPath = address.EscapedPath()
		return next(c)
	}
}

func serverRoutes() []route {
	return []route{
		{method: http.MethodGet, path: "/healthz", needs: nothing, handle: showHealth},
		{method: http.MethodGet, path: "/static/*", needs: nothing, handle: showStatic},
		{method: http.MethodGet, path: "/", needs: nothing, handle: goHome},
		{method: http.MethodGet, path: "/f/:code", needs: signIn, handle: goHome},
	}
}

func showHealth(r *request) error {
	if err := r.store.Ping(r.ctx); err != nil {
		return err
	}
	return r.String(http.StatusOK, "ok\n")
}

func showStatic(r *request) error {
	if !r.assets.Serve(r.Response(), r.Request()) {
		return notFound()
	}
	return nil
}
