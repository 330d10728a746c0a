package directory

import (
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/models"
)

// SaveRole stores a role with its next version and its log entry.
func (w *Write) SaveRole(role *models.Role) error { return w.readCatalogUnless(w.saveRole(role)) }

// SaveGroup is SaveRole for a group.
func (w *Write) SaveGroup(group *models.Group) error { return w.readCatalogUnless(w.saveGroup(group)) }

// SavePermission is SaveRole for a permission.
func (w *Write) SavePermission(permission *models.Permission) error {
	return w.readCatalogUnless(w.savePermission(permission))
}

// DeletePermission removes a permission, with its log entry.
func (w *Write) DeletePermission(permission *models.Permission) error {
	w.recordCatalog(models.TargetPermission, permission.Name, 0, true, permission)
	return w.readCatalogUnless(w.Raw.DeletePermissionRow(permission.Name))
}

// CreateEmpty adds roles, groups and permissions that have only a name.
func (w *Write) CreateEmpty(names CatalogNames) error {
	if len(names) == 0 {
		return nil
	}
	return w.readCatalogUnless(w.saveEmpty(names))
}

func (w *Write) saveEmpty(names CatalogNames) error {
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
	return nil
}

// readCatalogUnless lets the rest of the write see what was saved, unless saving failed.
func (w *Write) readCatalogUnless(err error) error {
	if err == nil {
		w.Catalog, err = w.Read.Catalog()
	}
	return err
}

func (w *Write) saveRole(role *models.Role) error {
	role.Version++
	role.UpdatedAt = w.Now
	w.recordCatalog(models.TargetRole, role.ID, role.Version, role.Deleted, role)
	return w.Raw.PutRoleRow(role)
}

func (w *Write) saveGroup(group *models.Group) error {
	group.Version++
	group.UpdatedAt = w.Now
	w.recordCatalog(models.TargetGroup, group.ID, group.Version, group.Deleted, group)
	return w.Raw.PutGroupRow(group)
}

func (w *Write) savePermission(permission *models.Permission) error {
	permission.Version++
	w.recordCatalog(models.TargetPermission, permission.Name, permission.Version, false, permission)
	return w.Raw.PutPermissionRow(permission)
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
