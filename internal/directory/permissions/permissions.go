// Package permissions holds the rules for the permissions that applications define.
package permissions

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

// Service edits permissions, and answers who may use one.
type Service struct {
	Directory *directory.Directory
}

// Create adds an application's permission.
func (s *Service) Create(ctx context.Context, name string, input models.PermissionInput) (*models.Permission, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Permission, error) {
		if w.Catalog.Permission(name) != nil {
			return nil, models.ErrNameTaken
		}
		return edit(w, &models.Permission{Name: name}, input)
	})
}

// Update edits an application's permission.
func (s *Service) Update(ctx context.Context, name string, input models.PermissionInput) (*models.Permission, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Permission, error) {
		before, err := applicationPermission(w, name)
		if err != nil {
			return nil, err
		}
		return edit(w, before, input)
	})
}

// Delete removes an application's permission that nothing names.
func (s *Service) Delete(ctx context.Context, name string) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		permission, err := applicationPermission(w, name)
		if err != nil {
			return err
		}
		named, err := w.Read.AnyUserNames(name)
		if err != nil {
			return err
		}
		inRole := slices.ContainsFunc(w.Catalog.Roles, func(role *models.Role) bool {
			return role.ID != models.AdminRoleID && slices.Contains(role.Permissions, name)
		})
		if named || inRole {
			return models.ErrPermissionInUse
		}
		return w.DeletePermission(permission)
	})
}

func edit(w *directory.Write, before *models.Permission, input models.PermissionInput) (*models.Permission, error) {
	permission := new(*before)
	if err := input.Apply(permission).Err(); err != nil || (before.Version > 0 && models.Diff(before, permission) == nil) {
		return permission, err
	}
	return permission, w.SavePermission(permission)
}

func applicationPermission(w *directory.Write, name string) (*models.Permission, error) {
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
func (s *Service) CheckAccess(ctx context.Context, userID, name string, action *string) (*models.Access, error) {
	user, err := s.Directory.User(ctx, userID)
	if user == nil {
		return nil, cmp.Or[error](err, models.ErrUserNotFound)
	}
	catalog, err := s.Directory.CatalogFor(ctx, user)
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
