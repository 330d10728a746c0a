package directory

import (
	"cmp"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// SaveRole stores a role with its next version and its log entry.
func (w *Write) SaveRole(role *models.Role) error { return w.thenReadCatalog(w.saveRole(role)) }

// SaveGroup is SaveRole for a group.
func (w *Write) SaveGroup(group *models.Group) error { return w.thenReadCatalog(w.saveGroup(group)) }

// SavePermission is SaveRole for a permission.
func (w *Write) SavePermission(permission *models.Permission) error {
	return w.thenReadCatalog(w.savePermission(permission))
}

// DeletePermission removes a permission, with its log entry.
func (w *Write) DeletePermission(permission *models.Permission) error {
	w.recordCatalog(models.TargetPermission, permission.Name, 0, true, permission)
	return w.thenReadCatalog(w.Raw.DeletePermission(permission.Name))
}

// CreateEmpty adds roles, groups and permissions that have only a name.
func (w *Write) CreateEmpty(names CatalogNames) error {
	if len(names) == 0 {
		return nil
	}
	for _, name := range names[models.TargetRole] {
		if err := w.saveRole(&models.Role{ID: models.NewID(), Name: name, DisplayName: name, Permissions: []string{}, CreatedAt: w.Now}); err != nil {
			return err
		}
	}
	for _, name := range names[models.TargetGroup] {
		if err := w.saveGroup(&models.Group{ID: models.NewID(), Name: name, CreatedAt: w.Now}); err != nil {
			return err
		}
	}
	for _, name := range names[models.TargetPermission] {
		if err := w.savePermission(&models.Permission{Name: name}); err != nil {
			return err
		}
	}
	return w.thenReadCatalog(nil)
}

// thenReadCatalog lets the rest of the write see what was saved, unless that failed.
func (w *Write) thenReadCatalog(err error) error {
	if err == nil {
		w.Catalog, err = w.Read.Catalog()
	}
	return err
}

func (w *Write) saveRole(role *models.Role) error {
	role.Version++
	role.UpdatedAt = w.Now
	w.recordCatalog(models.TargetRole, role.ID, role.Version, role.Deleted, role)
	return w.Raw.SaveRole(role)
}

func (w *Write) saveGroup(group *models.Group) error {
	group.Version++
	group.UpdatedAt = w.Now
	w.recordCatalog(models.TargetGroup, group.ID, group.Version, group.Deleted, group)
	return w.Raw.SaveGroup(group)
}

func (w *Write) savePermission(permission *models.Permission) error {
	permission.Version++
	w.recordCatalog(models.TargetPermission, permission.Name, permission.Version, false, permission)
	return w.Raw.SavePermission(permission)
}

// recordCatalog logs a role, group or permission whole, as none is personal.
func (w *Write) recordCatalog(kind models.TargetKind, id string, version int, deleted bool, entity any) {
	verb := ".update"
	if deleted {
		verb = ".delete"
	} else if version == 1 {
		verb = ".create"
	}
	w.Record(changelog.Entry{Action: string(kind) + verb, Kind: kind, ID: id, Version: version, Details: map[string]any{string(kind): entity}})
}

// createMissing creates the groups and permissions that a patch names, if it asks for that.
func (w *Write) createMissing(patch models.UserPatch) error {
	if !patch.CreateMissing {
		return nil
	}
	var problems models.Violations
	var grants []string
	groups := patch.Groups.Value()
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
	missing := NewMissingNames(w.Catalog)
	// Whoever may not manage groups is told that the group is unknown.
	if w.Actor.Can(models.PermGroupManage) {
		missing.AddGroups(groups)
	}
	missing.AddPermissions(grants)
	return w.CreateEmpty(missing.Sorted())
}

// eachUser edits every user who matches, a batch at a time. The edit must stop
// the user from matching.
func (w *Write) eachUser(query store.UserQuery, edit func(before, user *models.User) error) error {
	for {
		batch, err := w.Read.SomeUsers(query, models.MaxPageSize)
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

// CheckCatalogChange guards an edit that turns one set of permissions into
// another for all who have the role or one of the groups.
func (w *Write) CheckCatalogChange(had, has []string, roleID string, groupIDs ...string) error {
	before := models.NewPermissionSet(had...)
	return cmp.Or(
		w.checkHolds(before, false, "change a role or group that gives"),
		w.CheckHandsOut(before, models.NewPermissionSet(has...)),
		w.checkMayChangeHolders(roleID, groupIDs...),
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
