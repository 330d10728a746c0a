package resolvers

import (
	"context"

	"github.com/roster/roster/models"
)

func (r queryResolver) Resources(ctx context.Context, first int, after *string, offset *int, ownerID, kind *string) (*models.ResourcePage, error) {
	return r.OwnedResources(ctx, first, after, offset, ownerID, kind)
}

func (r queryResolver) OwnedResources(ctx context.Context, first int, after *string, offset *int, ownerID, kind *string) (*models.ResourcePage, error) {
	return r.Services.Resources.List(ctx, models.ResourceFilter{OwnerID: ownerID, Kind: kind}, pageRequest(first, after, offset))
}

func (r mutationResolver) SetResources(ctx context.Context, resources []*models.Resource) (int, error) {
	return len(resources), r.Services.Resources.Set(ctx, resources)
}

func (r mutationResolver) RemoveResources(ctx context.Context, resources []*models.ResourceRef) (int, error) {
	return r.Services.Resources.Remove(ctx, resources)
}

func (r userResolver) Resources(ctx context.Context, user *models.User, first int, after *string, offset *int, kind *string) (*models.ResourcePage, error) {
	return r.OwnedResources(ctx, user, first, after, offset, kind)
}

func (r userResolver) OwnedResources(ctx context.Context, user *models.User, first int, after *string, offset *int, kind *string) (*models.ResourcePage, error) {
	return ofUser("", func(ctx context.Context, ids []string) (map[string]*models.ResourcePage, error) {
		return r.Services.Resources.Pages(ctx, ids, kind, pageRequest(first, after, offset))
	}).load(ctx, r.Resolver, user)
}

func (r resourceResolver) Owner(ctx context.Context, resource *models.Resource) (*models.User, error) {
	return referredUser(ctx, r.Resolver, resource, func(r *models.Resource) string { return r.OwnerID })
}
