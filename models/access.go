package models

import (
	"maps"
	"slices"
)

// ReasonKind is one way in which a user comes to have or lack a permission.
type ReasonKind string

// The kinds of reason. The last three refuse.
const (
	ReasonRole     ReasonKind = "ROLE"
	ReasonGroup    ReasonKind = "GROUP"
	ReasonGrant    ReasonKind = "GRANT"
	ReasonDenial   ReasonKind = "DENIAL"
	ReasonDisabled ReasonKind = "DISABLED"
	ReasonAPIKey   ReasonKind = "API_KEY"
)

// AccessReason is one cause of an Access.
type AccessReason struct {
	Kind  ReasonKind
	Role  *Role
	Group *Group
}

// Access says whether a user has a permission, on what terms, and why.
type Access struct {
	Permission   *Permission
	Allowed      bool
	Restrictions Object
	Reasons      []*AccessReason
}

// AccessChanges reports what an edit did to a user's effective permissions.
type AccessChanges struct {
	Added, Removed []string
	// ModifiedRestrictions are written as permission.restriction.
	ModifiedRestrictions []string
}

// Entitlements are all about a user that decides their permissions.
type Entitlements struct {
	RoleID          string
	GroupIDs        Names `gorm:"column:group_ids"`
	Grants, Denials Names
}

func (u *User) entitlements() Entitlements {
	return Entitlements{RoleID: u.RoleID, GroupIDs: u.GroupIDs, Grants: u.Grants, Denials: u.Denials}
}

// RolesHeldBy lists the user's own role and those of their groups.
func (c *Catalog) RolesHeldBy(user *User) []*AccessReason { return c.givers(user.entitlements()) }

// givers lists the user's roles, each later one overriding the restrictions of
// those before it.
func (c *Catalog) givers(user Entitlements) []*AccessReason {
	var givers []*AccessReason
	for _, group := range c.sortedGroups(user.GroupIDs) {
		for _, role := range c.RolesOf(group) {
			givers = append(givers, &AccessReason{Kind: ReasonGroup, Role: role, Group: group})
		}
	}
	if role := c.Role(user.RoleID); role != nil {
		givers = append(givers, &AccessReason{Kind: ReasonRole, Role: role})
	}
	return givers
}

// MustEnroll reports whether one of a user's roles requires a second factor that they lack.
func (c *Catalog) MustEnroll(user *User) bool {
	return !user.MfaEnabled() && slices.ContainsFunc(c.givers(user.entitlements()), func(giver *AccessReason) bool { return giver.Role.RequireMfa })
}

// denied expands a user's denials. An admin keeps Roster's own permissions, or
// the last one could be locked out.
func denied(user Entitlements) PermissionSet {
	if len(user.Denials) == 0 {
		return nil
	}
	names := NewPermissionSet(user.Denials...)
	if slices.ContainsFunc(userAdministration, names.Has) {
		names = SortedSet(append(names, PermUserAdministration))
	}
	if user.RoleID == AdminRoleID {
		names = slices.DeleteFunc(names, IsEnforced)
	}
	return names
}

// PermissionsOf computes a user's effective permissions.
func (c *Catalog) PermissionsOf(user *User) PermissionSet {
	return c.PermissionsFrom(user.entitlements())
}

// PermissionsFrom adds up the role's permissions, those of the groups' roles and
// the grants, less the denials.
func (c *Catalog) PermissionsFrom(user Entitlements) PermissionSet {
	names := slices.Clone(user.Grants)
	for _, giver := range c.givers(user) {
		names = append(names, giver.Role.Permissions...)
	}
	return slices.DeleteFunc(NewPermissionSet(names...), denied(user).Has)
}

// AccessTo explains one permission of a user.
func (c *Catalog) AccessTo(user *User, permission *Permission) *Access {
	access := &Access{Permission: permission, Restrictions: Object{}}
	restrictions := Object{}
	maps.Copy(restrictions, permission.Restrictions)
	for _, giver := range c.givers(user.entitlements()) {
		if NewPermissionSet(giver.Role.Permissions...).Has(permission.Name) {
			access.Reasons = append(access.Reasons, giver)
			maps.Copy(restrictions, c.restrictionsFor(giver.Role, permission))
		}
	}
	if NewPermissionSet(user.Grants...).Has(permission.Name) {
		access.Reasons = append(access.Reasons, &AccessReason{Kind: ReasonGrant})
	}
	access.Allowed = access.Reasons != nil
	if denied(user.entitlements()).Has(permission.Name) {
		access.refuse(ReasonDenial)
	}
	if access.Allowed {
		maps.Copy(restrictions, user.Restrictions.Child(permission.Name))
		maps.DeleteFunc(restrictions, func(_ string, value any) bool { return value == nil })
		access.Restrictions = restrictions
	}
	return access
}

// MayUse is AccessTo for a decision, in which a disabled user may do nothing.
func (c *Catalog) MayUse(user *User, permission *Permission) *Access {
	access := c.AccessTo(user, permission)
	if !user.Active {
		access.refuse(ReasonDisabled)
	}
	return access
}

func (a *Access) refuse(kind ReasonKind) {
	a.Allowed, a.Restrictions, a.Reasons = false, Object{}, append(a.Reasons, &AccessReason{Kind: kind})
}

// restrictionsFor picks the restrictions of a role that bear on one permission:
// those that it names, and those that no permission does.
func (c *Catalog) restrictionsFor(role *Role, permission *Permission) Object {
	picked := Object{}
	for name, value := range role.Restrictions {
		if _, own := permission.Restrictions[name]; own || (!c.restrictionNames[name] && !permission.Enforced()) {
			picked[name] = value
		}
	}
	return picked
}

// AccessOf explains each permission that a user is given or denied.
func (c *Catalog) AccessOf(user *User) []*Access {
	all := []*Access{}
	for _, permission := range c.Permissions {
		if access := c.AccessTo(user, permission); access.Reasons != nil {
			all = append(all, access)
		}
	}
	return all
}

// CompareAccess reports how two versions of a user differ in what they may do.
func (c *Catalog) CompareAccess(before, after *User) *AccessChanges {
	had, has := c.PermissionsOf(before), c.PermissionsOf(after)
	changes := &AccessChanges{Added: Names(has).Without(had...), Removed: Names(had).Without(has...)}
	for _, permission := range lookUp(c.permissionsByName, has) {
		was, is := c.AccessTo(before, permission).Restrictions, c.AccessTo(after, permission).Restrictions
		for _, name := range SortedSet(slices.AppendSeq(slices.Collect(maps.Keys(was)), maps.Keys(is))) {
			if JSON(was[name]) != JSON(is[name]) {
				changes.ModifiedRestrictions = append(changes.ModifiedRestrictions, permission.Name+"."+name)
			}
		}
	}
	return changes
}
