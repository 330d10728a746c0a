package resolvers

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

func (r queryResolver) Node(ctx context.Context, id string) (models.Node, error) {
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	if node := catalog.Node(id); node != nil {
		return node, nil
	}
	if err := checkMayView(ctx, id); err != nil {
		return nil, err
	}
	user, err := r.Directory.User(ctx, id)
	if user == nil {
		return nil, err
	}
	return user, nil
}

func (r queryResolver) Nodes(ctx context.Context, ids []string) ([]models.Node, error) {
	if err := directory.CheckBatch("ids", len(ids)); err != nil {
		return nil, err
	}
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	nodes := make([]models.Node, len(ids))
	for i, id := range ids {
		nodes[i] = catalog.Node(id)
	}
	return nodes, r.fillInUsers(ctx, nodes, ids)
}

// fillInUsers gives each node that is still nil the user with its id, in one read.
// It reports an error at the place of each that the caller may not see.
func (r *Resolver) fillInUsers(ctx context.Context, nodes []models.Node, ids []string) error {
	var allowed []string
	for i, id := range ids {
		if nodes[i] != nil {
			continue
		}
		if err := checkMayView(ctx, id); err != nil {
			graphql.AddError(ctx, gqlerror.WrapPath(append(graphql.GetPath(ctx), ast.PathIndex(i)), err))
			continue
		}
		allowed = append(allowed, id)
	}
	users, err := r.Services.Finder.ByID(ctx, allowed)
	for i, id := range ids {
		if users[id] != nil {
			nodes[i] = users[id]
		}
	}
	return err
}

// checkMayView is the guard of Query.user, for the fields that reach a user by id in
// another way. It comes before the read, so a refusal does not tell who exists.
func checkMayView(ctx context.Context, userID string) error {
	actor := models.ActorFrom(ctx)
	if actor.Is(userID) {
		return nil
	}
	return actor.Require(models.PermUserView)
}
