package models

import "slices"

// ErrNarrowedKey refuses what would let a narrowed key take over its owner's
// account or lock them out of it.
var ErrNarrowedKey = NewError(CodeForbidden, "ESCALATION",
	"An API key with a list of permissions cannot change its owner's credentials, sessions, other keys or access.")

// IsNarrowedKeyOf reports whether the actor is a narrowed key of the user. Answers
// about that user's permissions are then the key's, since services act on them.
func (a Actor) IsNarrowedKeyOf(userID string) bool { return a.IsNarrowed() && a.Is(userID) }

// CheckNotNarrowedKeyOf refuses a narrowed key of the user.
func (a Actor) CheckNotNarrowedKeyOf(userID string) error {
	if a.IsNarrowedKeyOf(userID) {
		return ErrNarrowedKey
	}
	return nil
}

// NarrowNames keeps, of a user's permissions, those that the actor may use if it
// is their narrowed key.
func (a Actor) NarrowNames(userID string, permissions []string) []string {
	if !a.IsNarrowedKeyOf(userID) {
		return permissions
	}
	return a.APIKey.Narrow(permissions)
}

// NarrowAccess refuses a user's access if the actor is their narrowed key and lacks it.
func (a Actor) NarrowAccess(userID string, access *Access) {
	if access.Allowed && a.IsNarrowedKeyOf(userID) && !a.Can(access.Permission.Name) {
		access.refuse(ReasonAPIKey)
	}
}

// AsCaller returns the actor's user without any role or group that stands for more
// than their narrowed key may do, for the services that decide by those.
func (c *Catalog) AsCaller(actor Actor) *User {
	if !actor.IsNarrowed() {
		return actor.User
	}
	exceedsKey := func(role *Role) bool {
		lacked := Names(role.Permissions).Without(actor.Permissions...)
		return role.ID == AdminRoleID || len(lacked) > 0
	}
	user := actor.User.Clone()
	if exceedsKey(c.Role(user.RoleID)) {
		user.RoleID = DefaultRoleID
	}
	for _, group := range c.GroupsOf(actor.User) {
		if slices.ContainsFunc(c.RolesOf(group), exceedsKey) {
			user.GroupIDs = user.GroupIDs.Without(group.ID)
		}
	}
	return user
}
