package main

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress returns a function that shows a share from 0 to 1 on a terminal's
// standard error, and one that clears it. Work that ends quickly shows nothing.
func (a *app) progress(what string) (show func(share float64), done func()) {
	file, ok := a.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return func(float64) {}, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(file), progressbar.OptionSetDescription(what),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
	quietUntil := time.Now().Add(200 * time.Millisecond)
	show = func(share float64) {
		if time.Now().After(quietUntil) {
			_ = bar.Set(int(min(max(share, 0), 0.999) * steps)) // a bar that cannot be drawn is no reason to stop the work
		}
	}
	return show, func() { _ = bar.Finish() }
}
