package resolvers

import (
	"context"
	"fmt"

	"github.com/roster/roster/graph/generated"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/sdl"
	"github.com/roster/roster/models"
)

var _ generated.FederationResolver = queryResolver{}

func (queryResolver) Service(context.Context) (model.Service, error) {
	return model.Service{Sdl: sdl.Subgraph()}, nil
}

func (r queryResolver) Entities(ctx context.Context, representations []models.Object) ([]models.Node, error) {
	if err := directory.CheckBatch("representations", len(representations)); err != nil {
		return nil, err
	}
	ids := make([]string, len(representations))
	for i, key := range representations {
		id, isText := key["id"].(string)
		if typeName, _ := key["__typename"].(string); typeName != "User" || !isText {
			return nil, models.Invalid(fmt.Sprintf("representations[%d]", i), "format", `must have the __typename "User" and an id that is a string`)
		}
		ids[i] = id
	}
	users := make([]models.Node, len(ids))
	return users, r.fillInUsers(ctx, users, ids)
}
