package resolvers

import (
	"context"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/models"
)

func (r queryResolver) Roles(ctx context.Context) ([]*models.Role, error) {
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	return catalog.Roles, nil
}

func (r mutationResolver) CreateRole(ctx context.Context, input models.RoleInput) (*model.RolePayload, error) {
	role, err := r.Services.Roles.Create(ctx, input)
	return &model.RolePayload{Role: role}, err
}

func (r mutationResolver) UpdateRole(ctx context.Context, id string, input models.RoleInput, expectedVersion *int) (*model.RolePayload, error) {
	role, err := r.Services.Roles.Update(ctx, id, input, expectedVersion)
	return &model.RolePayload{Role: role}, err
}

func (r mutationResolver) DeleteRole(ctx context.Context, id string, replacement *string) (*model.DeleteRolePayload, error) {
	moved, err := r.Services.Roles.Delete(ctx, id, replacement)
	return &model.DeleteRolePayload{DeletedID: id, UsersMoved: moved}, err
}

func (r userResolver) Role(ctx context.Context, user *models.User) (*models.Role, error) {
	return fromCatalog(ctx, r.Resolver, user, func(c *models.Catalog, user *models.User) *models.Role { return c.Role(user.RoleID) })
}

func (roleResolver) Restrictions(_ context.Context, role *models.Role) (models.Object, error) {
	return role.Restrictions.OrEmpty(), nil
}

func (r roleResolver) UserCount(ctx context.Context, role *models.Role) (*int, error) {
	count, err := ofRole("roleCounts", r.Services.Roles.UserCounts).load(ctx, r.Resolver, role)
	return &count, err
}

func (r roleResolver) HolderCount(ctx context.Context, role *models.Role) (*int, error) {
	count, err := ofRole("holderCounts", r.Services.Roles.HolderCounts).load(ctx, r.Resolver, role)
	return &count, err
}

// fromCatalog answers a question about a user from memory.
func fromCatalog[T any](ctx context.Context, r *Resolver, user *models.User, answer func(*models.Catalog, *models.User) T) (result T, err error) {
	catalog, err := r.Directory.CatalogFor(ctx, user)
	if err != nil {
		return result, err
	}
	return answer(catalog, user), nil
}
