package directory

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/models"
)

// CreatePermission adds an application's permission.
func (d *Directory) CreatePermission(ctx context.Context, name string, input models.PermissionInput) (*models.Permission, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Permission, error) {
		if w.Catalog.Permission(name) != nil {
			return nil, models.ErrNameTaken
		}
		return w.editPermission(&models.Permission{Name: name}, input)
	})
}

// UpdatePermission edits an application's permission.
func (d *Directory) UpdatePermission(ctx context.Context, name string, input models.PermissionInput) (*models.Permission, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Permission, error) {
		before, err := w.applicationPermission(name)
		if err != nil {
			return nil, err
		}
		return w.editPermission(before, input)
	})
}

// DeletePermission removes an application's permission that nothing names.
func (d *Directory) DeletePermission(ctx context.Context, name string) error {
	return d.Write(ctx, func(w *Write) error {
		permission, err := w.applicationPermission(name)
		if err != nil {
			return err
		}
		named, err := w.Read.AnyUserNames(name)
		if named || slices.ContainsFunc(w.Catalog.Roles, func(role *models.Role) bool {
			return role.ID != models.AdminRoleID && slices.Contains(role.Permissions, name)
		}) {
			return models.ErrPermissionInUse
		}
		if err != nil {
			return err
		}
		return w.DeletePermission(permission)
	})
}

func (w *Write) editPermission(before *models.Permission, input models.PermissionInput) (*models.Permission, error) {
	permission := new(*before)
	if err := input.Apply(permission).Err(); err != nil || (before.Version > 0 && models.Diff(before, permission) == nil) {
		return permission, err
	}
	return permission, w.SavePermission(permission)
}

func (w *Write) applicationPermission(name string) (*models.Permission, error) {
	permission := w.Catalog.Permission(name)
	switch {
	case permission == nil:
		return nil, models.ErrPermissionNotFound
	case permission.Enforced():
		return nil, models.ErrBuiltIn
	}
	return permission, nil
}

// CheckAccess answers whether a user may use a permission, or one of its actions.
func (d *Directory) CheckAccess(ctx context.Context, userID, name string, action *string) (*models.Access, error) {
	user, err := d.User(ctx, userID)
	if user == nil {
		return nil, cmp.Or[error](err, models.ErrUserNotFound)
	}
	catalog, err := d.CatalogFor(ctx, user)
	if err != nil {
		return nil, err
	}
	var problems models.Violations
	catalog.CheckPermissions(&problems, "permission", []string{name})
	permission := catalog.Permission(name)
	if permission != nil && action != nil && !slices.Contains(permission.Actions, *action) {
		problems.Add("action", "unknown", "must be one of the actions of %s", name)
	}
	if problems != nil {
		return nil, problems.Err()
	}
	access := catalog.MayUse(user, permission)
	models.ActorFrom(ctx).NarrowAccess(userID, access)
	return access, nil
}
