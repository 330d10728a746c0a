// Package history serves users' old versions and the audit log, also as a stream.
package history

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service reads the past, and restores from it.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Log       *changelog.Log
	Users     *users.Service
}

// Versions reads a page of each user's versions, newest first.
func (s *Service) Versions(ctx context.Context, userIDs []string, request models.PageRequest) (map[string]*models.VersionPage, error) {
	return s.Store.Read(ctx).VersionPages(userIDs, request)
}

// Snapshots reads each user as the version with this number had them, if there is one.
func (s *Service) Snapshots(ctx context.Context, userIDs []string, number int) (map[string]*models.User, error) {
	snapshots := map[string]*models.User{}
	// The meter sees a page of them before more are read.
	for some := range slices.Chunk(userIDs, models.MaxPageSize) {
		versions, err := s.Store.Read(ctx).UserVersions(some, number)
		if err != nil {
			return nil, err
		}
		for _, version := range versions {
			if snapshots[version.UserID], err = Snapshot(ctx, version); err != nil {
				return nil, err
			}
		}
	}
	return snapshots, nil
}

// Snapshot decodes a version's user, and shows them to the context's meter.
func Snapshot(ctx context.Context, version *models.UserVersion) (*models.User, error) {
	user, err := version.EncodedUser()
	if err != nil {
		return nil, err
	}
	return user, models.MeterFrom(ctx)(user)
}

// ChangesOf lists the fields that a version changed, with roles and groups by
// name. It leaves out those that the actor may not read.
func (s *Service) ChangesOf(ctx context.Context, version *models.UserVersion) ([]*models.FieldChange, error) {
	// Decoding both snapshots counts as reading them again.
	if err := models.MeterFrom(ctx)(new(*version)); err != nil {
		return nil, err
	}
	after, err := version.EncodedUser()
	if err != nil {
		return nil, err
	}
	catalog, err := s.Directory.CatalogFor(ctx, after)
	if err != nil {
		return nil, err
	}
	before := &models.User{}
	if version.Previous != "" {
		if before, err = models.UserOfSnapshot(version.Previous); err != nil {
			return nil, err
		}
	}
	actor := models.ActorFrom(ctx)
	var changes []*models.FieldChange
	for _, change := range models.Diff(fields.VisibleTo(actor, catalog, before), fields.VisibleTo(actor, catalog, after)) {
		if version.Previous == "" {
			change.Before = nil
		}
		changes = append(changes, &change)
	}
	return changes, nil
}

// Restore makes a new version like an old one, under the rules of any
// edit. The password and the provider stay as they are.
func (s *Service) Restore(ctx context.Context, edit users.Edit, number int) (*models.UserUpdate, error) {
	edit.Comment = cmp.Or(edit.Comment, new(fmt.Sprintf("Restored version %d.", number)))
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.UserUpdate, error) {
		var skipped []string
		update, err := s.Users.Change(w, edit, func(user *models.User) (models.Violations, error) {
			versions, err := w.Read.UserVersions([]string{user.ID}, number)
			if len(versions) == 0 {
				return nil, cmp.Or[error](err, models.ErrVersionNotFound)
			}
			old, err := versions[0].User()
			if err != nil {
				return nil, err
			}
			skipped = DropDeleted(w, old, user.RoleID)
			// An address that was never verified comes back unverified, also while mail is off.
			if !models.SameEmail(user.Email, old.Email) {
				user.EmailPending = old.EmailPending
			}
			fields.Restore(user, old)
			return nil, nil
		})
		if err != nil {
			return nil, err
		}
		update.Skipped = skipped
		return update, nil
	})
}

// DropDeleted takes out of an old user what has since been deleted, and names it.
func DropDeleted(w *directory.Write, old *models.User, fallbackRoleID string) (skipped []string) {
	if role := w.Catalog.Role(old.RoleID); role.Deleted {
		old.RoleID = fallbackRoleID
		skipped = append(skipped, "role "+role.Name)
	}
	for _, group := range w.Catalog.GroupsOf(old) {
		if group.Deleted {
			old.GroupIDs = old.GroupIDs.Without(group.ID)
			skipped = append(skipped, "group "+group.Name)
		}
	}
	for _, name := range models.SortedSet(slices.Concat(old.Grants, old.Denials, slices.Collect(maps.Keys(old.Restrictions)))) {
		if w.Catalog.Permission(name) == nil {
			old.Grants = old.Grants.Without(name)
			old.Denials = old.Denials.Without(name)
			delete(old.Restrictions, name)
			skipped = append(skipped, "permission "+name)
		}
	}
	return skipped
}

// AuditLog reads a page of the change log, newest first.
func (s *Service) AuditLog(ctx context.Context, filter models.ChangeFilter, request models.PageRequest) (*models.ChangePage, error) {
	return s.Store.Read(ctx).ListChanges(filter, request)
}
