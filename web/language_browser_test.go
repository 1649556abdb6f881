package web

import (
	"strings"
	"testing"
	"time"

	"github.com/catchbook/catchbook/logbook/demo"
	"github.com/catchbook/catchbook/logbook/store/storetest"
	"github.com/catchbook/catchbook/web/internal/browsertest"
)

func TestOneClickPutsTheDemoInSpanishAndItsPagesStillFit(t *testing.T) {
	t.Parallel()
	db := storetest.Open(t)
	if err := demo.FillDive(t.Context(), db, time.Now()); err != nil {
		t.Fatal(err)
	}
	page := browsertest.Open(t, serveStore(t, db, Config{Demo: true}).URL, browsertest.Desktop)
	page.Go("/")
	page.Follow(`button[lang="es"]`)
	page.Screenshots("es-signin")
	page.Follow(`button[value="admin"]`)
	page.WaitText(".side nav", "Temporada")
	for _, path := range browsertest.Eval[[]string](page, `[...document.querySelectorAll(".side nav a")].map(a => a.pathname)`) {
		page.Go(path)
		page.Screenshots("es" + strings.ReplaceAll(path, "/", "-"))
	}
	for _, kind := range []string{"logbook", "interviews", "lengths"} {
		page.Go("/f/reef/" + kind + "/new")
		page.Screenshots("es-new-" + kind)
	}
}
