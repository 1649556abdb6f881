package assessment

import (
	"context"

	"github.com/catchbook/catchbook/assessment/internal/way"
)

// GivingWay returns a context under which a method keeps to one core whenever busy reports true.
// That changes no result. busy is called often, from any goroutine.
func GivingWay(ctx context.Context, busy func() bool) context.Context { return way.Giving(ctx, busy) }
