package directory

import (
	"cmp"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// recordCatalog logs a role, group or permission whole, as none is personal,
// and lets the rest of the write see it.
func (w *Write) recordCatalog(kind models.TargetKind, id string, version int, deleted bool, entity any) (err error) {
	verb := ".update"
	if deleted {
		verb = ".delete"
	} else if version == 1 {
		verb = ".create"
	}
	w.Record(changelog.Entry{Action: string(kind) + verb, Kind: kind, ID: id, Version: version, Details: map[string]any{string(kind): entity}})
	if !w.deferCatalog {
		w.Catalog, err = w.Tx.Catalog()
	}
	return err
}

// createMissing creates the groups and permissions that a patch names, if it asks for that.
func (w *Write) createMissing(patch models.UserPatch) error {
	if !patch.CreateMissing {
		return nil
	}
	var problems models.Violations
	groups, grants := patch.Groups.Value(), []string(nil)
	if patch.Access != nil {
		grants = patch.Access.Grants.Value()
	}
	for _, name := range groups {
		problems.CheckName("groups", strings.TrimSpace(name), models.MaxGroupNameLength)
	}
	for _, name := range grants {
		problems.CheckPermissionName("access.grants", name)
	}
	if !problems.CheckCount("groups", len(groups)) || !problems.CheckCount("access.grants", len(grants)) || problems != nil {
		return problems.Err()
	}

	return w.withOneCatalogRead(func() error { return w.createUnknown(groups, models.SortedSet(grants)) })
}

func (w *Write) createUnknown(groups, permissions []string) error {
	created := map[string]bool{}
	for _, name := range groups {
		// Whoever may not manage groups is told that the group is unknown.
		if !w.Actor.Can(models.PermGroupManage) || w.Catalog.GroupNamed(name) != nil || created[models.NameKey(name)] {
			continue
		}
		if err := w.saveGroup(&models.Group{ID: models.NewID(), Name: strings.TrimSpace(name), CreatedAt: w.Now}); err != nil {
			return err
		}
		created[models.NameKey(name)] = true
	}
	for _, name := range permissions {
		if w.Catalog.Permission(name) == nil {
			if err := w.savePermission(&models.Permission{Name: name}); err != nil {
				return err
			}
		}
	}
	return nil
}

// withOneCatalogRead reads the catalog again after the work, instead of after
// each thing that the work adds to it.
func (w *Write) withOneCatalogRead(work func() error) error {
	recorded := len(w.Recorded())
	w.deferCatalog = true
	err := work()
	w.deferCatalog = false
	if err == nil && len(w.Recorded()) > recorded {
		w.Catalog, err = w.Tx.Catalog()
	}
	return err
}

// eachUser edits every user who matches, a batch at a time. The edit must stop
// the user from matching.
func (w *Write) eachUser(query store.UserQuery, edit func(before, user *models.User) error) error {
	for {
		batch, err := w.SomeUsers(query, models.MaxPageSize)
		if err != nil || len(batch) == 0 {
			return err
		}
		for _, user := range batch {
			if err := edit(user, user.Clone()); err != nil {
				return err
			}
		}
	}
}

// checkCatalogChange guards an edit that turns one set of permissions into
// another for all who have the role or one of the groups.
func (w *Write) checkCatalogChange(had, has []string, roleID string, groupIDs ...string) error {
	before := models.NewPermissionSet(had...)
	return cmp.Or(
		w.checkHolds(before, false, "change a role or group that gives"),
		w.checkHandsOut(before, models.NewPermissionSet(has...)),
		w.checkOutranksAll(roleID, groupIDs...),
	)
}

func (w *Write) groupsCarrying(roleID string) (ids []string) {
	for _, group := range w.Catalog.Groups {
		if slices.Contains(group.RoleIDs, roleID) {
			ids = append(ids, group.ID)
		}
	}
	return ids
}
