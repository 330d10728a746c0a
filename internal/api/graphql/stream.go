package graphql

import (
	"context"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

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
		response := e.buildAnswer(e.resolver.NewScope(ctx), eventLimits, next)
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
