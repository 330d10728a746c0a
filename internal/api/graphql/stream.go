package graphql

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/coder/websocket"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
	"github.com/roster/roster/resolvers"
)

// Proxies close connections that stay silent for long.
const keepAliveInterval = 20 * time.Second

func subscribes(operation *graphql.OperationContext) bool {
	return operation.Operation != nil && operation.Operation.Operation == ast.Subscription
}

// stream runs any operation and sends its results, one at a time, until send
// fails or the context ends. It returns the errors that ended a subscription.
func (e *Engine) stream(ctx context.Context, operation *graphql.OperationContext, send func(*graphql.Response) error) gqlerror.List {
	if !subscribes(operation) {
		// A failed send has ended the connection.
		_ = send(e.execute(ctx, operation))
		return nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	next, ctx := e.DispatchOperation(e.resolver.NewScope(ctx), operation)
	for {
		response := e.buildAnswer(e.resolver.NewScope(ctx), &answer{limits: eventLimits}, next)
		switch {
		case ctx.Err() != nil:
			return nil
		case response == nil:
			if err := resolvers.StreamError(ctx); err != nil {
				return e.refuse(ctx, err).Errors
			}
			return nil
		case response.Data == nil:
			return response.Errors
		case send(response) != nil:
			return nil
		}
	}
}

// keepAlive pings until the context ends or a ping fails, which ends the connection.
func keepAlive(ctx context.Context, ping func() error) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(keepAliveInterval):
			if ping() != nil {
				return
			}
		}
	}
}

// The limits on one node's streams. docs/subscriptions.md states them.
const (
	maxUserSubscriptions = 100
	maxUserSockets       = 100
	// These two count the sockets that have shown no valid token.
	maxAnonymousPerAddress = 100
	maxAnonymousSockets    = 1000
)

// subscribe starts a subscription, and counts it for as long as its context lasts.
func (e *Engine) subscribe(ctx context.Context, next graphql.Resolver) (any, error) {
	// The field's directive finds out who the caller is.
	events, err := next(ctx)
	if err != nil {
		return nil, err
	}
	if !e.subscriptions.hold(ctx, models.Text(models.ActorFrom(ctx).ID()), maxUserSubscriptions) {
		return nil, models.NewError(models.CodeRateLimited, "TOO_MANY_SUBSCRIPTIONS", "A user may have at most %d subscriptions at once. End one first.", maxUserSubscriptions)
	}
	return events, nil
}

// userCounts counts what each user has open.
type userCounts struct {
	mu   sync.Mutex
	open map[string]int
}

// hold counts one more until the context ends. It fails if the user is at the limit.
func (c *userCounts) hold(ctx context.Context, userID string, limit int) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.open[userID] >= limit {
		return false
	}
	if c.open == nil {
		c.open = map[string]int{}
	}
	c.open[userID]++
	context.AfterFunc(ctx, func() { c.release(userID) })
	return true
}

func (c *userCounts) release(userID string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.open[userID]--
	if c.open[userID] == 0 {
		delete(c.open, userID)
	}
}

// anonymousSockets lists the sockets that have shown no valid token, oldest first.
type anonymousSockets struct {
	mu      sync.Mutex
	sockets []*socket
}

// add makes room by closing the oldest. Every browser's socket starts without a
// token, so refusing the newest would let a stranger keep them all out.
func (a *anonymousSockets) add(s *socket) {
	a.mu.Lock()
	defer a.mu.Unlock()
	var neighbours []int
	for i, other := range a.sockets {
		if other.network == s.network {
			neighbours = append(neighbours, i)
		}
	}
	if len(neighbours) >= maxAnonymousPerAddress {
		a.evict(neighbours[0])
	} else if len(a.sockets) >= maxAnonymousSockets {
		a.evict(0)
	}
	a.sockets = append(a.sockets, s)
}

func (a *anonymousSockets) evict(i int) {
	go a.sockets[i].conn.close(websocket.StatusTryAgainLater, "Too many sockets without a token are open.")
	a.sockets = slices.Delete(a.sockets, i, i+1)
}

func (a *anonymousSockets) remove(s *socket) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if i := slices.Index(a.sockets, s); i >= 0 {
		a.sockets = slices.Delete(a.sockets, i, i+1)
	}
}
