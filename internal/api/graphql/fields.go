package graphql

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
)

// aroundRootField gives each root field a scope, so that a mutation sees what
// those before it changed.
func (e *Engine) aroundRootField(ctx context.Context, next graphql.RootResolver) graphql.Marshaler {
	a := answerOf(ctx)
	if a.isCut() {
		return graphql.Null
	}
	return a.finishRoot(next(e.resolver.NewScope(ctx)))
}

// aroundField applies the limits that every field is under, so that a new one
// cannot leave them out.
func (e *Engine) aroundField(ctx context.Context, next graphql.Resolver) (any, error) {
	field := graphql.GetFieldContext(ctx)
	switch field.Object {
	case "Subscription":
		return e.subscribe(ctx, next)
	case "Mutation":
		if err := e.resolver.CountOwnChange(ctx); err != nil {
			return nil, err
		}
	}
	return answerOf(ctx).resolve(ctx, field, next)
}
