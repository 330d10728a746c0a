package directory

import (
	"slices"
	"strings"

	"github.com/roster/roster/models"
)

// CatalogNames holds names of roles, groups and permissions.
type CatalogNames map[models.TargetKind][]string

// MissingNames collects the names that a catalog lacks, each in the spelling
// that came first. It passes over those that are not valid.
type MissingNames struct {
	catalog *models.Catalog
	byKey   map[missingKey]string
}

type missingKey struct {
	kind models.TargetKind
	key  string
}

// NewMissingNames starts an empty collection.
func NewMissingNames(catalog *models.Catalog) MissingNames {
	return MissingNames{catalog: catalog, byKey: map[missingKey]string{}}
}

// AddRole notes a role, if it is missing.
func (m MissingNames) AddRole(name string) {
	if m.catalog.RoleNamed(name) == nil {
		m.add(models.TargetRole, name, models.MaxRoleNameLength)
	}
}

// AddGroups notes those of the groups that are missing.
func (m MissingNames) AddGroups(names []string) {
	for _, name := range names {
		if m.catalog.GroupNamed(name) == nil {
			m.add(models.TargetGroup, name, models.MaxGroupNameLength)
		}
	}
}

// AddPermissions notes those of the permissions that are missing.
func (m MissingNames) AddPermissions(names []string) {
	for _, name := range names {
		var problems models.Violations
		problems.CheckPermissionName("", name)
		if problems == nil && m.catalog.Permission(name) == nil {
			m.byKey[missingKey{models.TargetPermission, name}] = name
		}
	}
}

func (m MissingNames) add(kind models.TargetKind, name string, maxLength int) {
	var problems models.Violations
	name = strings.TrimSpace(name)
	problems.CheckName("", name, maxLength)
	if problems != nil {
		return
	}
	if key := (missingKey{kind, models.NameKey(name)}); m.byKey[key] == "" {
		m.byKey[key] = name
	}
}

// Sorted lists what has been collected.
func (m MissingNames) Sorted() CatalogNames {
	names := CatalogNames{}
	for key, name := range m.byKey {
		names[key.kind] = append(names[key.kind], name)
	}
	for _, ofKind := range names {
		slices.Sort(ofKind)
	}
	return names
}
