package web

import (
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/catchbook/catchbook/assessment/phrase"
	"github.com/catchbook/catchbook/logbook"
	"github.com/catchbook/catchbook/logbook/recordjson"
	"github.com/catchbook/catchbook/logbook/runs"
	"github.com/catchbook/catchbook/logbook/store"
)

// The codes of refusals that concern the request itself.
const (
	codeBadRequest = "bad_request"
	codeBadMethod  = "bad_method"
	codeThrottled  = "throttled"
	codeTooLarge   = "too_large"
)

// statusOf returns the status code of an error: 422 for a refusal with no code of its own, 500 for a fault.
func statusOf(err error) int {
	switch phrase.CodeOf(err) {
	case "", store.CodeBadDatabase:
		return http.StatusInternalServerError
	case codeBadRequest, recordjson.CodeNotJSON:
		return http.StatusBadRequest
	case logbook.CodeUnauthorized:
		return http.StatusUnauthorized
	case logbook.CodeForbidden:
		return http.StatusForbidden
	case logbook.CodeNotFound:
		return http.StatusNotFound
	case codeBadMethod:
		return http.StatusMethodNotAllowed
	case logbook.CodeConflict, logbook.CodeStale:
		return http.StatusConflict
	case codeTooLarge:
		return http.StatusRequestEntityTooLarge
	case runs.CodeBusy, codeThrottled:
		return http.StatusTooManyRequests
	case store.CodeBusy:
		return http.StatusServiceUnavailable
	case store.CodeDiskFull:
		return http.StatusInsufficientStorage
	default:
		return http.StatusUnprocessableEntity
	}
}

// statusLogged is statusOf for an error that is about to be shown. It logs a fault, of which the user is told nothing.
func (r *request) statusLogged(err error) int {
	status := statusOf(err)
	if status >= http.StatusInternalServerError && r.ctx.Err() == nil {
		r.config.Log.Error("request failed", "method", r.route.method, "route", r.route.path, "error", err)
	}
	return status
}

func notFound() error { return phrase.Refuse(logbook.CodeNotFound, "web.not_found") }

func unreadableBody(err error) error {
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return phrase.Refuse(codeTooLarge, "web.too_large", "megabytes", float64(large.Limit)/(1<<20))
	}
	return phrase.Refuse(codeBadRequest, "web.unreadable")
}

// answerUnrouted answers a request that matches no route.
func (s *server) answerUnrouted(err error, c echo.Context) {
	r := s.newRequest(c, route{})
	defer r.log(time.Now())
	switch unknown := r.identify(); {
	case unknown != nil:
		err = unknown
	case errors.Is(err, echo.ErrMethodNotAllowed):
		err = phrase.Refuse(codeBadMethod, "web.bad_method", "method", c.Request().Method)
	case errors.Is(err, echo.ErrNotFound):
		err = notFound()
	}
	r.refuse(err)
}

// refuse shows an error: as JSON to the API, and otherwise as a page.
func (r *request) refuse(err error) {
	status, req := r.statusLogged(err), r.Request()
	if r.Response().Committed {
		panic(http.ErrAbortHandler) // breaks the connection, so that half a download cannot pass for the whole
	}
	r.Response().Header().Del("Content-Disposition")
	r.Response().Header().Del("Content-Type")
	if status == http.StatusServiceUnavailable {
		r.Response().Header().Set("Retry-After", "30")
	}
	_, message := r.words.Error(err)
	switch {
	case r.isAPI():
		err = r.refuseInJSON(status, err)
	case status == http.StatusUnauthorized && req.Method == http.MethodGet:
		err = r.redirect("/signin?next=" + url.QueryEscape(req.URL.RequestURI()))
	default:
		title := "web.status." + strconv.Itoa(status)
		if !r.words.Has(title) {
			title = "web.status.other"
		}
		err = r.renderStatus(status, "refusal", refusalPage{r.words.T(title), message, req.Method != http.MethodGet})
	}
	if err != nil && !r.Response().Committed {
		r.config.Log.Error("cannot show a refusal", "error", err)
		http.Error(r.Response(), message, status)
	}
}

type refusalPage struct {
	Title, Message string
	AfterForm      bool
}

type refusalJSON struct {
	Error struct {
		Code    string `json:"code"`
		Message string `json:"message"`
	} `json:"error"`
	Errors []problemJSON `json:"errors,omitempty"`
}

type problemJSON struct {
	Line    int    `json:"line,omitempty"`
	Field   string `json:"field"`
	Message string `json:"message"`
}

func (r *request) refuseInJSON(status int, err error) error {
	var reply refusalJSON
	reply.Error.Code, reply.Error.Message = r.words.Error(err)
	problems, _ := errors.AsType[logbook.Problems](err)
	for _, p := range problems {
		reply.Errors = append(reply.Errors, problemJSON{p.Line, p.Field, r.words.Say(p.Text)})
	}
	if status == http.StatusUnauthorized {
		r.Response().Header().Set("WWW-Authenticate", "Bearer")
	}
	return r.JSON(status, reply)
}
