package models

import (
	"regexp"
	"slices"

	"github.com/99designs/gqlgen/graphql"
)

// The permissions that Roster itself enforces.
const (
	PermUserView          = "user.view"
	PermUserCreate        = "user.create"
	PermUserUpdate        = "user.update"
	PermUserDelete        = "user.delete"
	PermSetAdmin          = "user.set-admin"
	PermSetActive         = "user.set-active-state"
	PermUpdatePassword    = "user.update-pass"
	PermPermissionsView   = "permissions.view"
	PermPermissionsUpdate = "permissions.update"
	PermRoleManage        = "role.manage"
	PermGroupManage       = "group.manage"
	PermAuditView         = "audit.view"
	PermActivityRecord    = "activity.record"
	PermResourceManage    = "resource.manage"
	PermRebuildIndex      = "core.search.rebuild-index"

	// PermUserAdministration stands for the permissions in userAdministration.
	PermUserAdministration = "user_administration"
)

var userAdministration = []string{
	PermUserView, PermUserCreate, PermUserUpdate, PermUserDelete, PermSetActive, PermUpdatePassword,
	PermPermissionsView, PermPermissionsUpdate, PermRoleManage, PermGroupManage, PermAuditView,
}

var enforcedPermissions = []*Permission{
	{Name: PermUserView, Description: "Read and search other users."},
	{Name: PermUserCreate, Description: "Create users."},
	{Name: PermUserUpdate, Description: "Edit other users, and change usernames."},
	{Name: PermUserDelete, Description: "Delete users."},
	{Name: PermSetAdmin, Description: "Make and unmake admins, and hand out any permission."},
	{Name: PermSetActive, Description: "Enable and disable users."},
	{Name: PermUpdatePassword, Description: "Reset other users' credentials and end their sessions."},
	{Name: PermPermissionsView, Description: "See what other users may do, and why."},
	{Name: PermPermissionsUpdate, Description: "Set users' roles, groups and grants."},
	{Name: PermRoleManage, Description: "Create, edit and delete roles and application permissions."},
	{Name: PermGroupManage, Description: "Create, edit and delete groups."},
	{Name: PermAuditView, Description: "Read the audit log and other users' activity."},
	{Name: PermActivityRecord, Description: "Report what users do in an application."},
	{Name: PermResourceManage, Description: "Register who owns an application's resources."},
	{Name: PermRebuildIndex, Description: "Rebuild the search index."},
	{Name: PermUserAdministration, Description: "Everything about users, roles, groups and the audit log, except making admins."},
}

const maxPermissionNameLength = 128

var permissionNameFormat = regexp.MustCompile(`^\w[\w.:/-]*$`)

// Permission is something that a user may be allowed to do.
type Permission struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	// Actions are the finer operations that it covers.
	Actions Names `json:"actions"`
	// Restrictions names those that belong to it, each with its default or null.
	Restrictions Object `json:"restrictions"`
	Version      int    `json:"version"`
}

// Enforced reports whether the permission is one of Roster's own.
func (p *Permission) Enforced() bool { return IsEnforced(p.Name) }

// IsEnforced reports whether the permission is one of Roster's own, as opposed
// to one that it keeps for an application.
func IsEnforced(name string) bool {
	return slices.ContainsFunc(enforcedPermissions, func(p *Permission) bool { return p.Name == name })
}

// CheckPermissionName accepts the name of a new permission.
func (v *Violations) CheckPermissionName(field, name string) {
	if len(name) > maxPermissionNameLength || !permissionNameFormat.MatchString(name) {
		v.Add(field, "format", "must be 1 to %d ASCII letters, digits and the characters _ . : / -", maxPermissionNameLength)
	}
}

// PermissionInput sets the fields of a permission: an absent one is kept, a null one cleared.
type PermissionInput struct {
	Description  graphql.Omittable[*string]
	Actions      graphql.Omittable[[]string]
	Restrictions graphql.Omittable[Object]
}

// Apply edits the permission and lists what is then wrong with it.
func (in PermissionInput) Apply(permission *Permission) Violations {
	assignTrimmed(&permission.Description, in.Description)
	assign((*[]string)(&permission.Actions), in.Actions)
	assign(&permission.Restrictions, in.Restrictions)

	var problems Violations
	problems.CheckPermissionName("name", permission.Name)
	problems.CheckLength("description", permission.Description, MaxDescriptionLength)
	problems.CheckObject("restrictions", permission.Restrictions, MaxRestrictionsBytes)
	if problems.CheckCount("actions", len(permission.Actions)) {
		for _, action := range permission.Actions {
			problems.CheckName("actions", action, maxPermissionNameLength)
		}
	}
	return problems
}

// PermissionSet is a sorted list of permission names without repeats.
type PermissionSet []string

// NewPermissionSet collects names, along with those that they stand for.
func NewPermissionSet(names ...string) PermissionSet {
	if slices.Contains(names, PermUserAdministration) {
		names = slices.Concat(names, userAdministration)
	}
	return SortedSet(names)
}

// Has reports whether the set holds the permission.
func (s PermissionSet) Has(name string) bool {
	_, found := slices.BinarySearch(s, name)
	return found
}

// SortedSet returns a sorted copy of names without repeats, never nil.
func SortedSet(names []string) []string {
	sorted := append([]string{}, names...)
	slices.Sort(sorted)
	return slices.Compact(sorted)
}
