package directory

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// CreateGroup adds a group without members.
func (d *Directory) CreateGroup(ctx context.Context, input models.GroupInput) (*models.Group, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Group, error) {
		return w.editGroup(&models.Group{ID: models.NewID(), CreatedAt: w.Now}, input)
	})
}

// UpdateGroup edits a group. Its members are affected from their next request.
func (d *Directory) UpdateGroup(ctx context.Context, id string, input models.GroupInput, expectedVersion *int) (*models.Group, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Group, error) {
		before, err := w.existingGroup(id)
		if err != nil {
			return nil, err
		}
		if err := CheckVersion(expectedVersion, before.Version); err != nil {
			return nil, err
		}
		return w.editGroup(before, input)
	})
}

// DeleteGroup removes a group, and reports how many users were in it.
func (d *Directory) DeleteGroup(ctx context.Context, id string) (int, error) {
	return WriteResult(ctx, d, func(w *Write) (members int, err error) {
		before, err := w.existingGroup(id)
		if err != nil {
			return 0, err
		}
		group := new(*before)
		group.Deleted, group.RoleIDs = true, nil
		if err := w.updateGroup(before, group); err != nil {
			return 0, err
		}
		err = w.eachUser(store.UserQuery{GroupID: id}, func(before, user *models.User) error {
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
func (d *Directory) SetMembership(ctx context.Context, groupID string, userIDs []string, member bool) (*models.Group, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.Group, error) {
		group, err := w.existingGroup(groupID)
		if err := cmp.Or(err, CheckBatch("userIds", len(userIDs))); err != nil {
			return nil, err
		}
		for _, id := range userIDs {
			_, err := w.changeUser(Edit{UserID: id}, func(user *models.User) (problems models.Violations, _ error) {
				if user.GroupIDs = user.GroupIDs.Without(groupID); member {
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

func (w *Write) editGroup(before *models.Group, input models.GroupInput) (*models.Group, error) {
	group := new(*before)
	if err := input.Apply(group, w.Catalog).Err(); err != nil || models.Diff(before, group) == nil {
		return group, err
	}
	return group, w.updateGroup(before, group)
}

func (w *Write) updateGroup(before, group *models.Group) error {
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

func (w *Write) existingGroup(id string) (*models.Group, error) {
	if group := w.Catalog.LiveGroup(id); group != nil {
		return group, nil
	}
	return nil, models.ErrGroupNotFound
}

type groupPosition struct{ Group, ID string }

// Groups reads a page of groups, by name.
func (d *Directory) Groups(ctx context.Context, request models.PageRequest) (*models.GroupPage, error) {
	catalog, err := d.Catalog(ctx)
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
		if start, found = slices.BinarySearchFunc(catalog.Groups, &models.Group{Name: at.Group, ID: at.ID}, models.CompareGroups); found {
			start++
		}
	}
	page := models.NewPage(catalog.Groups[start:], request)
	page.Cursor = func(i int) string { return models.EncodeCursor(groupPosition{page.Nodes[i].Name, page.Nodes[i].ID}) }
	page.Count = func(context.Context) (int, error) { return len(catalog.Groups), nil }
	return page, nil
}

// Members reads a page of a group's users, by username.
func (d *Directory) Members(ctx context.Context, group *models.Group, request models.PageRequest) (*models.UserPage, error) {
	return d.Store.Read(ctx).ListUsers(store.UserQuery{GroupID: group.ID}, models.UserOrder{Field: models.ByUsername}, request)
}

// MemberCounts counts the users of each group, by id.
func (d *Directory) MemberCounts(ctx context.Context, ids []string) (map[string]int, error) {
	return d.Store.Read(ctx).MemberCounts(ids)
}
