package resolvers

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/roster/roster/models"
)

// scope is what the fields under one root field, or one event, share.
type scope struct {
	// authenticate sets the actor, or says why there is none.
	authenticate func() error
	loaders      loaders
	streamError  atomic.Pointer[error]
}

type scopeKey struct{}

// NewScope returns the context for one root field or one event. The caller is
// authenticated when a directive first asks, which for an event is after it arrived.
func (r *Resolver) NewScope(ctx context.Context) context.Context {
	ctx = models.WithActor(ctx, models.Actor{})
	return context.WithValue(ctx, scopeKey{}, &scope{authenticate: sync.OnceValue(func() error {
		actor, err := r.Services.Bearer.Authenticate(ctx, models.ClientFrom(ctx).Token)
		models.BecomeActor(ctx, actor)
		return err
	})})
}

// StreamError says why the subscription that was started in this scope ended.
func StreamError(ctx context.Context) error {
	if err := scopeOf(ctx).streamError.Load(); err != nil {
		return *err
	}
	return nil
}

func authenticate(ctx context.Context) error { return scopeOf(ctx).authenticate() }

// scopeOf returns the context's scope. Outside one, nobody is signed in.
func scopeOf(ctx context.Context) *scope {
	if current, ok := ctx.Value(scopeKey{}).(*scope); ok {
		return current
	}
	return &scope{authenticate: func() error { return models.ErrNoToken }}
}
