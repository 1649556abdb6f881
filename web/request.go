package web

import (
	"cmp"
	"context"
	"fmt"
	"mime"
	"net/http"
	"net/url"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/store"
	"github.com/catchbook/catchbook/reports/words"
)

// request is what a handler knows, worked out once before it runs.
type request struct {
	echo.Context
	*server
	ctx   context.Context
	route route
	// user is nil only on a route that needs nothing.
	user       *logbook.User
	credential store.Credential
	// fishery is set on a route whose path has ":code"; fisheries holds all that the user may open.
	fishery   *logbook.Fishery
	fisheries []*logbook.Fishery
	words     *words.Printer
}

func (s *server) newRequest(c echo.Context, rt route) *request {
	r := &request{Context: c, server: s, ctx: c.Request().Context(), route: rt}
	r.words = words.For(r.browserLanguage()).OnPage()
	return r
}

// serve is the middleware of every route.
func (s *server) serve(rt route) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := s.newRequest(c, rt)
		defer r.log(time.Now())
		if err := r.run(); err != nil {
			r.refuse(err)
		}
		return nil
	}
}

func (r *request) run() (err error) {
	defer catchPanic(&err)
	for _, step := range []func() error{r.identify, r.checkOrigin, r.authorise, r.followVessel, r.readForm} {
		if err := step(); err != nil {
			return err
		}
	}
	return r.route.handle(r)
}

// catchPanic, when deferred, turns a panic into an error, so that it cannot stop the server.
func catchPanic(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("panic: %v\n%s", fault, debug.Stack())
	}
}

// identify finds the user, their fisheries and their language.
func (r *request) identify() (err error) {
	defer r.chooseLanguage()
	kind, secret := r.secret()
	if secret == "" || strings.HasPrefix(r.route.path, "/static/") {
		return nil
	}
	if r.user, r.credential, err = r.store.Identify(r.ctx, kind, secret); r.user == nil {
		return err
	}
	all, err := r.store.Fisheries(r.ctx)
	r.fisheries = slices.DeleteFunc(all, func(f *logbook.Fishery) bool { return !r.user.CanOpen(f.Code) })
	r.fishery = r.findFishery(r.param("code"))
	return err
}

// secret returns the bearer token of an API call that has an Authorization header, or else the sign-in cookie.
func (r *request) secret() (store.CredentialKind, string) {
	if header := r.Request().Header.Get("Authorization"); r.isAPI() {
		if scheme, token, _ := strings.Cut(header, " "); strings.EqualFold(scheme, "Bearer") {
			return store.Token, strings.TrimSpace(token)
		}
	}
	return store.SignIn, r.cookie(r.signInCookie())
}

func (r *request) findFishery(code string) *logbook.Fishery {
	for _, f := range r.fisheries {
		if strings.EqualFold(f.Code, code) {
			return f
		}
	}
	return nil
}

func (r *request) authorise() error {
	switch code := r.param("code"); {
	case r.route.needs == nothing:
		return nil
	case r.user == nil && r.isAPI():
		return phrase.Refuse(logbook.CodeUnauthorized, "access.no_token")
	case r.user == nil:
		return phrase.Refuse(logbook.CodeUnauthorized, "access.signed_out")
	case !r.route.allows(r.user):
		return logbook.Forbidden()
	case r.route.inFishery() && !r.user.CanOpen(code):
		return phrase.Refuse(logbook.CodeForbidden, "access.other_fishery")
	case r.route.inFishery() && r.fishery == nil:
		return phrase.Refuse(logbook.CodeNotFound, "web.no_such_fishery", "code", code)
	}
	return nil
}

// readForm limits the body and reads a form in full, so that a handler never takes a form cut short for an empty one.
func (r *request) readForm() error {
	req, limit := r.Request(), cmp.Or(r.route.bodyLimit, defaultBodyLimit)
	req.Body = http.MaxBytesReader(r.Response().Writer, req.Body, limit)
	if r.route.method == http.MethodGet || r.isAPI() || r.route.streams {
		return nil
	}
	var err error
	if r.contentType() == echo.MIMEMultipartForm {
		err = req.ParseMultipartForm(defaultBodyLimit) // larger files go to disk, and net/http removes them
	} else {
		err = req.ParseForm()
	}
	if err != nil {
		return unreadableBody(err)
	}
	return nil
}

func (r *request) contentType() string {
	mediaType, _, _ := mime.ParseMediaType(r.Request().Header.Get("Content-Type"))
	return mediaType
}

func (r *request) isAPI() bool { return strings.HasPrefix(r.Request().URL.Path, "/api/") }

// param returns a parameter of the path, unescaped. Use it in place of Echo's Param.
func (r *request) param(name string) string {
	value, _ := url.PathUnescape(r.Param(name)) // net/http has refused a path with a bad escape
	return value
}

// change says that the user is changing something now, and why.
func (r *request) change(why string) logbook.Change {
	return logbook.Change{By: r.user.Name, Why: strings.TrimSpace(why)}
}

// url returns the path of a page of the request's fishery, with each segment escaped.
func (r *request) url(segments ...string) string { return fisheryURL(r.fishery, segments...) }

func fisheryURL(f *logbook.Fishery, segments ...string) string {
	return pathOf(append([]string{"f", f.Code}, segments...)...)
}

func pathOf(segments ...string) string {
	var b strings.Builder
	for _, segment := range segments {
		b.WriteString("/" + url.PathEscape(segment))
	}
	return b.String()
}

// redirect sends the browser on to a page, as after a form.
func (r *request) redirect(path string) error { return r.Redirect(http.StatusSeeOther, path) }

func (r *request) cookie(name string) string {
	if c, err := r.Cookie(name); err == nil {
		return c.Value
	}
	return ""
}

// setCookie sets a cookie that scripts cannot read; an empty value removes it.
func (r *request) setCookie(name, value string) {
	age := 400 * 24 * 60 * 60 // the most that browsers allow; the server decides when a sign-in lapses
	if value == "" {
		age = -1
	}
	r.SetCookie(&http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: age, HttpOnly: true, SameSite: http.SameSiteLaxMode,
		Secure: r.isSecure(r.Request()) || strings.HasPrefix(r.Request().Header.Get("Origin"), "https://"),
	})
}
