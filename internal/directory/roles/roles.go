// Package roles holds the rules for roles.
package roles

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/groups"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service edits roles.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Users     *users.Service
}

// Create adds a custom role.
func (s *Service) Create(ctx context.Context, input models.RoleInput) (*models.Role, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Role, error) {
		return edit(w, &models.Role{ID: models.NewID(), CreatedAt: w.Now}, input)
	})
}

// Update edits a role; of a built-in one, only whether it requires a second
// factor. Its users are affected from their next request.
func (s *Service) Update(ctx context.Context, id string, input models.RoleInput, expectedVersion *int) (*models.Role, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Role, error) {
		before, err := existing(w, id)
		if err != nil {
			return nil, err
		}
		if err := directory.CheckVersion(expectedVersion, before.Version); err != nil {
			return nil, err
		}
		return edit(w, before, input)
	})
}

func edit(w *directory.Write, before *models.Role, input models.RoleInput) (*models.Role, error) {
	role := new(*before)
	if err := input.Apply(role, w.Catalog).Err(); err != nil || models.Diff(before, role) == nil {
		return role, err
	}
	if role.BuiltIn && !slices.Equal(models.ChangedFields(before, role), []string{"requireMfa"}) {
		return nil, models.ErrBuiltIn
	}
	if err := w.CheckCatalogChange(before.Permissions, role.Permissions, role.ID, w.Catalog.GroupsCarrying(role.ID)...); err != nil {
		return nil, err
	}
	return role, w.SaveRole(role)
}

// Delete removes a custom role and reports how many users had it. They, and
// the groups that carry it, get the replacement.
func (s *Service) Delete(ctx context.Context, id string, replacement *string) (int, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (moved int, err error) {
		role, err := existing(w, id)
		if err != nil {
			return 0, err
		}
		if role.BuiltIn {
			return 0, models.ErrBuiltIn
		}
		var problems models.Violations
		heirID := w.Catalog.RoleID(&problems, "replacement", replacement)
		if heirID == id {
			problems.Add("replacement", "self", "must be another role")
		}
		if err := cmp.Or(problems.Err(), w.CheckCatalogChange(role.Permissions, nil, "")); err != nil {
			return 0, err
		}

		for _, groupID := range w.Catalog.GroupsCarrying(id) {
			if replacement == nil {
				return 0, models.ErrRoleInUse
			}
			if err := replaceGroupRole(w, groupID, id, heirID); err != nil {
				return 0, err
			}
		}
		err = users.EachMatching(w, store.UserQuery{RoleID: id}, func(before, user *models.User) error {
			if replacement == nil {
				return models.ErrRoleInUse
			}
			user.RoleID = heirID
			moved++
			return s.Users.Save(w, before, user, new("The role "+role.Name+" was deleted."))
		})
		if err != nil {
			return 0, err
		}
		deleted := *role
		deleted.Deleted = true
		return moved, w.SaveRole(&deleted)
	})
}

func replaceGroupRole(w *directory.Write, groupID, oldID, newID string) error {
	before := w.Catalog.Group(groupID)
	group := new(*before)
	group.RoleIDs = models.SortedSet(append(group.RoleIDs.Without(oldID), newID))
	if err := cmp.Or(w.Actor.Require(models.PermGroupManage), group.Check().Err()); err != nil {
		return err
	}
	return groups.Save(w, before, group)
}

func existing(w *directory.Write, id string) (*models.Role, error) {
	if role := w.Catalog.Role(id); role != nil && !role.Deleted {
		return role, nil
	}
	return nil, models.ErrRoleNotFound
}

// UserCounts counts the users of each role, by id.
func (s *Service) UserCounts(ctx context.Context, ids []string) (map[string]int, error) {
	return s.Store.Read(ctx).RoleCounts(ids)
}

// HolderCounts counts the users who hold each role, also through a group, by id.
func (s *Service) HolderCounts(ctx context.Context, ids []string) (map[string]int, error) {
	catalog, err := s.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	return s.Store.Read(ctx).HolderCounts(ids, catalog.GroupsCarrying)
}
