// Package groups holds the rules for groups and their members.
package groups

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service edits and lists groups.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Users     *users.Service
}

// Create adds a group without members.
func (s *Service) Create(ctx context.Context, input models.GroupInput) (*models.Group, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Group, error) {
		return edit(w, &models.Group{ID: models.NewID(), CreatedAt: w.Now}, input)
	})
}

// Update edits a group. Its members are affected from their next request.
func (s *Service) Update(ctx context.Context, id string, input models.GroupInput, expectedVersion *int) (*models.Group, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Group, error) {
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

// Delete removes a group, and reports how many users were in it.
func (s *Service) Delete(ctx context.Context, id string) (int, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (members int, err error) {
		before, err := existing(w, id)
		if err != nil {
			return 0, err
		}
		group := new(*before)
		group.Deleted = true
		group.RoleIDs = nil
		if err := Save(w, before, group); err != nil {
			return 0, err
		}
		err = users.EachMatching(w, store.UserQuery{GroupID: id}, func(before, user *models.User) error {
			user.GroupIDs = user.GroupIDs.Without(id)
			members++
			if err := w.CheckManagementOn(); err != nil {
				return err
			}
			return w.SaveUser(models.ActionUserUpdate, before, user, new("The group "+group.Name+" was deleted."))
		})
		return members, err
	})
}

// SetMembership adds users to a group, or takes them out of it.
func (s *Service) SetMembership(ctx context.Context, groupID string, userIDs []string, member bool) (*models.Group, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.Group, error) {
		group, err := existing(w, groupID)
		if err := cmp.Or(err, directory.CheckBatch("userIds", len(userIDs))); err != nil {
			return nil, err
		}
		for _, id := range userIDs {
			_, err := s.Users.Change(w, users.Edit{UserID: id}, func(user *models.User) (problems models.Violations, _ error) {
				user.GroupIDs = user.GroupIDs.Without(groupID)
				if member {
					user.GroupIDs = models.SortedSet(append(user.GroupIDs, groupID))
				}
				problems.CheckCount("groups", len(user.GroupIDs))
				return problems, nil
			})
			if err != nil {
				return nil, err
			}
		}
		return group, nil
	})
}

func edit(w *directory.Write, before *models.Group, input models.GroupInput) (*models.Group, error) {
	group := new(*before)
	if err := input.Apply(group, w.Catalog).Err(); err != nil || models.Diff(before, group) == nil {
		return group, err
	}
	return group, Save(w, before, group)
}

// Save stores an edit of a group, if the actor may give its members what that gives.
func Save(w *directory.Write, before, group *models.Group) error {
	given := func(g *models.Group) (names []string) {
		for _, role := range w.Catalog.RolesOf(g) {
			names = append(names, role.Permissions...)
		}
		return names
	}
	if err := w.CheckCatalogChange(given(before), given(group), "", group.ID); err != nil {
		return err
	}
	return w.SaveGroup(group)
}

func existing(w *directory.Write, id string) (*models.Group, error) {
	if group := w.Catalog.LiveGroup(id); group != nil {
		return group, nil
	}
	return nil, models.ErrGroupNotFound
}

type groupPosition struct{ Group, ID string }

// List reads a page of groups, by name.
func (s *Service) List(ctx context.Context, request models.PageRequest) (*models.GroupPage, error) {
	catalog, err := s.Directory.Catalog(ctx)
	if err := cmp.Or(err, request.Check().Err()); err != nil {
		return nil, err
	}
	start := min(request.Skip(), len(catalog.Groups))
	if request.After != nil {
		var at groupPosition
		if !models.DecodeCursor(*request.After, &at) || at.Group == "" {
			return nil, models.ErrBadCursor
		}
		var found bool
		start, found = slices.BinarySearchFunc(catalog.Groups, &models.Group{Name: at.Group, ID: at.ID}, models.CompareGroups)
		if found {
			start++
		}
	}
	page := models.NewPage(catalog.Groups[start:], request)
	page.Cursor = func(i int) string { return models.EncodeCursor(groupPosition{page.Nodes[i].Name, page.Nodes[i].ID}) }
	page.Count = func(context.Context) (int, error) { return len(catalog.Groups), nil }
	return page, nil
}

// Members reads a page of each group's users, by username.
func (s *Service) Members(ctx context.Context, ids []string, request models.PageRequest) (map[string]*models.UserPage, error) {
	return s.Store.Read(ctx).MemberPages(ids, request)
}

// MemberCounts counts the users of each group, by id.
func (s *Service) MemberCounts(ctx context.Context, ids []string) (map[string]int, error) {
	return s.Store.Read(ctx).MemberCounts(ids)
}
