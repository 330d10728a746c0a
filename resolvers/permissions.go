package resolvers

import (
	"context"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/models"
)

func (r queryResolver) Permissions(ctx context.Context) ([]*models.Permission, error) {
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	return catalog.Permissions, nil
}

func (r queryResolver) CheckAccess(ctx context.Context, userID, permission string, action *string) (*models.Access, error) {
	return r.Services.Permissions.CheckAccess(ctx, userID, permission, action)
}

func (r queryResolver) UserAccess(ctx context.Context, userID string) (*model.UserAccess, error) {
	user, err := r.Directory.User(ctx, userID)
	if user == nil {
		return nil, err
	}
	grants := models.ActorFrom(ctx).NarrowNames(user.ID, user.Grants)
	return &model.UserAccess{Grants: grants, Denials: user.Denials, Restrictions: user.Restrictions.OrEmpty(), Version: user.Version}, nil
}

func (r mutationResolver) CreatePermission(ctx context.Context, name string, input models.PermissionInput) (*model.PermissionPayload, error) {
	permission, err := r.Services.Permissions.Create(ctx, name, input)
	return &model.PermissionPayload{Permission: permission}, err
}

func (r mutationResolver) UpdatePermission(ctx context.Context, name string, input models.PermissionInput) (*model.PermissionPayload, error) {
	permission, err := r.Services.Permissions.Update(ctx, name, input)
	return &model.PermissionPayload{Permission: permission}, err
}

func (r mutationResolver) DeletePermission(ctx context.Context, name string) (bool, error) {
	return true, r.Services.Permissions.Delete(ctx, name)
}

func (r mutationResolver) SetUserAccess(ctx context.Context, id string, input models.AccessPatch, expectedVersion *int, comment *string, createMissing bool) (*models.UserUpdate, error) {
	edit := users.Edit{UserID: id, ExpectedVersion: expectedVersion, Comment: comment}
	update, err := r.Services.Users.Update(ctx, edit, models.UserPatch{Access: &input, CreateMissing: createMissing})
	if err != nil {
		return nil, err
	}
	return update, guardUnchanged(ctx, update)
}

func (r userResolver) Permissions(ctx context.Context, user *models.User) ([]string, error) {
	permissions, err := fromCatalog(ctx, r.Resolver, wholeUser(ctx, user), (*models.Catalog).PermissionsOf)
	return models.ActorFrom(ctx).NarrowNames(user.ID, permissions), err
}

func (r userResolver) Access(ctx context.Context, user *models.User) ([]*models.Access, error) {
	all, err := fromCatalog(ctx, r.Resolver, wholeUser(ctx, user), (*models.Catalog).AccessOf)
	for _, access := range all {
		models.ActorFrom(ctx).NarrowAccess(user.ID, access)
	}
	return all, err
}

// wholeUser gives back the role and groups that `me` leaves out for a narrowed
// key, since the key's permissions and restrictions still come from them.
func wholeUser(ctx context.Context, user *models.User) *models.User {
	actor := models.ActorFrom(ctx)
	if actor.IsNarrowedKeyOf(user.ID) && user.Version == actor.User.Version {
		return actor.User
	}
	return user
}

func (userResolver) Grants(ctx context.Context, user *models.User) ([]string, error) {
	return models.SortedSet(models.ActorFrom(ctx).NarrowNames(user.ID, user.Grants)), nil
}

func (userResolver) Denials(_ context.Context, user *models.User) ([]string, error) {
	return models.SortedSet(user.Denials), nil
}

func (userResolver) Restrictions(_ context.Context, user *models.User) (models.Object, error) {
	return user.Restrictions.OrEmpty(), nil
}

func (permissionResolver) Actions(_ context.Context, permission *models.Permission) ([]string, error) {
	return permission.Actions, nil
}

func (permissionResolver) Restrictions(_ context.Context, permission *models.Permission) (models.Object, error) {
	return permission.Restrictions.OrEmpty(), nil
}

func (r updateResolver) AccessChanges(ctx context.Context, update *models.UserUpdate) (*models.AccessChanges, error) {
	return fromCatalog(ctx, r.Resolver, update.User, func(c *models.Catalog, user *models.User) *models.AccessChanges {
		return c.CompareAccess(update.Before, user)
	})
}
