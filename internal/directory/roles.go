package directory

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// CreateRole adds a custom role.
func (d *Directory) CreateRole(ctx context.Context, input models.RoleInput) (*models.Role, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Role, error) {
		return w.editRole(&models.Role{ID: models.NewID(), CreatedAt: w.Now}, input)
	})
}

// UpdateRole edits a role; of a built-in one, only whether it requires a second
// factor. Its users are affected from their next request.
func (d *Directory) UpdateRole(ctx context.Context, id string, input models.RoleInput, expectedVersion *int) (*models.Role, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Role, error) {
		before := w.Catalog.Role(id)
		if before == nil || before.Deleted {
			return nil, models.ErrRoleNotFound
		}
		if err := CheckVersion(expectedVersion, before.Version); err != nil {
			return nil, err
		}
		return w.editRole(before, input)
	})
}

func (w *Write) editRole(before *models.Role, input models.RoleInput) (*models.Role, error) {
	role := new(*before)
	if err := input.Apply(role, w.Catalog).Err(); err != nil || models.Diff(before, role) == nil {
		return role, err
	}
	if role.BuiltIn && !slices.Equal(models.ChangedFields(before, role), []string{"requireMfa"}) {
		return nil, models.ErrBuiltIn
	}
	if err := w.CheckCatalogChange(before.Permissions, role.Permissions, role.ID, w.groupsCarrying(role.ID)...); err != nil {
		return nil, err
	}
	return role, w.SaveRole(role)
}

// DeleteRole removes a custom role and reports how many users had it. They, and
// the groups that carry it, get the replacement.
func (d *Directory) DeleteRole(ctx context.Context, id string, replacement *string) (int, error) {
	return WriteResult(ctx, d, func(w *Write) (moved int, err error) {
		role, err := w.customRole(id)
		if err != nil {
			return 0, err
		}
		var problems models.Violations
		heirID := w.Catalog.RoleID(&problems, "replacement", replacement)
		if heirID == id {
			problems.Add("replacement", "self", "must be another role")
		}
		if err := cmp.Or(problems.Err(), w.CheckCatalogChange(role.Permissions, nil, "")); err != nil {
			return 0, err
		}

		for _, groupID := range w.groupsCarrying(id) {
			if replacement == nil {
				return 0, models.ErrRoleInUse
			}
			if err := w.replaceGroupRole(groupID, id, heirID); err != nil {
				return 0, err
			}
		}
		err = w.eachUser(store.UserQuery{RoleID: id}, func(before, user *models.User) error {
			if replacement == nil {
				return models.ErrRoleInUse
			}
			user.RoleID = heirID
			moved++
			return w.updateUser(before, user, new("The role "+role.Name+" was deleted."))
		})
		if err != nil {
			return 0, err
		}
		deleted := *role
		deleted.Deleted = true
		return moved, w.SaveRole(&deleted)
	})
}

func (w *Write) replaceGroupRole(groupID, oldID, newID string) error {
	before := w.Catalog.Group(groupID)
	group := new(*before)
	group.RoleIDs = models.SortedSet(append(group.RoleIDs.Without(oldID), newID))
	if err := cmp.Or(w.Actor.Require(models.PermGroupManage), group.Check().Err()); err != nil {
		return err
	}
	return w.updateGroup(before, group)
}

func (w *Write) customRole(id string) (*models.Role, error) {
	role := w.Catalog.Role(id)
	switch {
	case role == nil || role.Deleted:
		return nil, models.ErrRoleNotFound
	case role.BuiltIn:
		return nil, models.ErrBuiltIn
	}
	return role, nil
}

// RoleCounts counts the users of each role, by id.
func (d *Directory) RoleCounts(ctx context.Context, ids []string) (map[string]int, error) {
	return d.Store.Read(ctx).RoleCounts(ids)
}
