package catalog_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/catchbook/catchbook/assessment"
	"github.com/catchbook/catchbook/assessment/phrase"
)

// An option with no upper bound must be one that sets no amount of work. The deadline only tells a run that ends from one that does not.
func TestAnAbsurdWholeNumberIsRefusedOrHarmless(t *testing.T) {
	eachMethod(t, func(t *testing.T, m *assessment.Method, cases []referenceCase) {
		sound := cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.Error == "" })]
		for _, o := range m.Options {
			if o.Type != assessment.Integer || o.Name == "seed" {
				continue
			}
			for _, absurd := range []string{"999999999", "-999999999", "1e18"} {
				req, _ := sound.briefRequest(m)
				req.Options[o.Name] = absurd
				ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
				if _, err := m.Run(ctx, req); err != nil && phrase.CodeOf(err) == "" || ctx.Err() != nil {
					t.Errorf("%s=%s: %v", o.Name, absurd, err)
				}
				cancel()
			}
		}
	})
}
