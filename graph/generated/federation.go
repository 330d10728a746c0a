// Package generated is gqlgen's output. Only this file is written by hand.
package generated

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/models"
)

// FederationResolver is what a QueryResolver needs besides. gqlgen binds the fields
// _service and _entities to the two methods below, which it leaves to its plugin.
// It does wrap them in their directives, like any other field.
type FederationResolver interface {
	Service(ctx context.Context) (model.Service, error)
	Entities(ctx context.Context, representations []models.Object) ([]models.Node, error)
}

//nolint:revive // gqlgen fixes the name.
func (ec *executionContext) __resolve__service(ctx context.Context) (model.Service, error) {
	return ec.Resolvers.Query().(FederationResolver).Service(ctx)
}

//nolint:revive // gqlgen fixes the name.
func (ec *executionContext) __resolve_entities(ctx context.Context, representations []models.Object) any {
	entities, err := ec.Resolvers.Query().(FederationResolver).Entities(ctx, representations)
	if err != nil {
		graphql.AddError(ctx, err)
		return nil
	}
	return entities
}
