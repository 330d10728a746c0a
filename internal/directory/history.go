package directory

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/roster/roster/models"
)

// History reads a page of a user's versions, newest first.
func (d *Directory) History(ctx context.Context, userID string, request models.PageRequest) (*models.VersionPage, error) {
	return d.Store.Read(ctx).ListVersions(userID, request)
}

// UserAsOf reads a user as one version had them, or returns nil.
func (d *Directory) UserAsOf(ctx context.Context, userID string, number int) (*models.User, error) {
	version, err := d.Store.Read(ctx).UserVersion(userID, number)
	if version == nil {
		return nil, err
	}
	return version.EncodedUser()
}

// ChangesOf lists the fields that a version changed, with roles and groups by
// name. Only those who may view permissions see grants, denials and restrictions.
func (d *Directory) ChangesOf(ctx context.Context, version *models.UserVersion) ([]*models.FieldChange, error) {
	after, err := version.EncodedUser()
	if err != nil {
		return nil, err
	}
	catalog, err := d.CatalogFor(ctx, after)
	if err != nil {
		return nil, err
	}
	before := &models.User{}
	if version.Previous != "" {
		if before, err = models.UserOfSnapshot(version.Previous); err != nil {
			return nil, err
		}
	}
	seesAccess := models.ActorFrom(ctx).Can(models.PermPermissionsView)
	var changes []*models.FieldChange
	for _, change := range models.Diff(withNames(catalog, before), withNames(catalog, after)) {
		if version.Previous == "" {
			change.Before = nil
		}
		if seesAccess || !slices.Contains([]string{"grants", "denials", "restrictions"}, change.Field) {
			changes = append(changes, &change)
		}
	}
	return changes, nil
}

// withNames returns a copy for showing, with names in place of ids.
func withNames(catalog *models.Catalog, user *models.User) *models.User {
	named := user.Clone()
	if role := catalog.Role(user.RoleID); role != nil {
		named.RoleID = role.Name
	}
	named.GroupIDs = groupNames(catalog, user)
	return named
}

func groupNames(catalog *models.Catalog, user *models.User) (names models.Names) {
	for _, group := range catalog.GroupsOf(user) {
		names = append(names, group.Name)
	}
	return names
}

// RestoreVersion makes a new version like an old one, under the rules of any
// edit. The password and the provider stay as they are.
func (d *Directory) RestoreVersion(ctx context.Context, edit Edit, number int) (*models.UserUpdate, error) {
	edit.Comment = cmp.Or(edit.Comment, new(fmt.Sprintf("Restored version %d.", number)))
	return write(ctx, d, func(w *Write) (*models.UserUpdate, error) {
		var skipped []string
		update, err := w.changeUser(edit, func(user *models.User) (models.Violations, error) {
			version, err := w.UserVersion(user.ID, number)
			if version == nil {
				return nil, cmp.Or[error](err, models.ErrVersionNotFound)
			}
			old, err := version.User()
			if err != nil {
				return nil, err
			}
			skipped = w.dropVanished(old, user.RoleID)
			// An address that was never verified comes back unverified, also while mail is off.
			if !models.SameEmail(user.Email, old.Email) {
				user.EmailPending = old.EmailPending
			}
			user.Username, user.Email, user.Active = old.Username, old.Email, old.Active
			user.FullName, user.FirstName, user.LastName, user.Alias = old.FullName, old.FirstName, old.LastName, old.Alias
			user.RoleID, user.GroupIDs, user.Tags, user.Preferences = old.RoleID, old.GroupIDs, old.Tags, old.Preferences
			user.Grants, user.Denials, user.Restrictions = old.Grants, old.Denials, old.Restrictions
			return nil, nil
		})
		if err != nil {
			return nil, err
		}
		update.Skipped = skipped
		return update, nil
	})
}

// dropVanished takes out of an old user what has since been deleted, and names it.
func (w *Write) dropVanished(old *models.User, fallbackRoleID string) (skipped []string) {
	if role := w.Catalog.Role(old.RoleID); role.Deleted {
		old.RoleID, skipped = fallbackRoleID, append(skipped, "role "+role.Name)
	}
	for _, group := range w.Catalog.GroupsOf(old) {
		if group.Deleted {
			old.GroupIDs, skipped = old.GroupIDs.Without(group.ID), append(skipped, "group "+group.Name)
		}
	}
	for _, name := range models.SortedSet(slices.Concat(old.Grants, old.Denials, slices.Collect(maps.Keys(old.Restrictions)))) {
		if w.Catalog.Permission(name) == nil {
			old.Grants, old.Denials = old.Grants.Without(name), old.Denials.Without(name)
			delete(old.Restrictions, name)
			skipped = append(skipped, "permission "+name)
		}
	}
	return skipped
}

// AuditLog reads a page of the change log, newest first.
func (d *Directory) AuditLog(ctx context.Context, filter models.ChangeFilter, request models.PageRequest) (*models.ChangePage, error) {
	return d.Store.Read(ctx).ListChanges(filter, request)
}
