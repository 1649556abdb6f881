// Package way carries, in a context, the caller's wish that a method give way to other work.
package way

import "context"

type key struct{}

// Giving returns a context under which [MustGive] asks busy.
func Giving(ctx context.Context, busy func() bool) context.Context {
	return context.WithValue(ctx, key{}, busy)
}

// MustGive reports whether work under ctx should keep to one core for now.
func MustGive(ctx context.Context) bool {
	busy, _ := ctx.Value(key{}).(func() bool)
	return busy != nil && busy()
}
