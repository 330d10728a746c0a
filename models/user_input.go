package models

import (
	"maps"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"
)

// User builds the account with the default role. Without a username it takes
// the local part of the email, which may turn out to be taken.
func (n NewUser) User() *User {
	user := &User{
		ID: NewID(), Username: strings.TrimSpace(Text(n.Username)), Email: cleanEmail(n.Email),
		RoleID: DefaultRoleID, Active: n.Active, Provider: ProviderLocal, MustChangePassword: n.MustChangePassword,
		Tags: cleanTags(n.Tags), Preferences: Object{}.Merge(n.Preferences),
	}
	n.setPlainFields(user)
	if n.Username == nil {
		local, _, _ := strings.Cut(Text(user.Email), "@")
		user.Username = CutBytes(local, MaxUsernameLength)
	}
	return user
}

// Standing is AccessFields.
//
// Deprecated: Use AccessFields.
func (n NewUser) Standing() UserPatch { return n.AccessFields() }

// AccessFields is the new user's role, groups and own access, as a patch.
func (n NewUser) AccessFields() UserPatch {
	return UserPatch{Role: graphql.OmittableOf(n.Role), Groups: graphql.OmittableOf(n.Groups), Access: n.Access, CreateMissing: n.CreateMissing}
}

// Apply edits the user, finding roles, groups and permissions in the catalog.
func (p UserPatch) Apply(user *User, catalog *Catalog) Violations {
	var problems Violations
	assignTrimmed(&user.Username, p.Username)
	if email, ok := p.Email.ValueOK(); ok {
		user.Email = cleanEmail(email)
	}
	p.setPlainFields(user)
	if role, ok := p.Role.ValueOK(); ok {
		user.RoleID = catalog.RoleID(&problems, "role", role)
	}
	assignRequired(&problems, "active", &user.Active, p.Active)
	assignRequired(&problems, "mustChangePassword", &user.MustChangePassword, p.MustChangePassword)
	if groups, ok := p.Groups.ValueOK(); ok {
		user.GroupIDs = catalog.GroupIDs(&problems, "groups", groups...)
	}
	if tags, ok := p.Tags.ValueOK(); ok {
		user.Tags = cleanTags(tags)
	}
	if patch, ok := p.Preferences.ValueOK(); patch != nil {
		user.Preferences = user.Preferences.Merge(patch)
	} else if ok {
		user.Preferences = nil
	}
	if p.Access != nil {
		p.Access.apply(&problems, user, catalog)
	}
	return problems
}

// AccessPatch replaces what a user has of their own, over their roles.
type AccessPatch struct {
	Grants  graphql.Omittable[[]string] `json:"grants,omitzero"`
	Denials graphql.Omittable[[]string] `json:"denials,omitzero"`
	// Restrictions holds an object for each permission, under its name.
	Restrictions graphql.Omittable[Object] `json:"restrictions,omitzero"`
}

func (p *AccessPatch) apply(problems *Violations, user *User, catalog *Catalog) {
	if grants, ok := p.Grants.ValueOK(); ok {
		user.Grants = SortedSet(grants)
		catalog.CheckPermissions(problems, "access.grants", user.Grants)
	}
	if denials, ok := p.Denials.ValueOK(); ok {
		if user.IsAdmin() && slices.ContainsFunc(Names(denials).Without(user.Denials...), IsEnforced) {
			problems.Add("access.denials", "admin", "cannot take one of Roster's own permissions from an admin: change the role instead")
		}
		user.Denials = SortedSet(denials)
		catalog.CheckPermissions(problems, "access.denials", user.Denials)
	}
	if restrictions, ok := p.Restrictions.ValueOK(); ok {
		user.Restrictions = restrictions
		names := slices.Sorted(maps.Keys(restrictions))
		catalog.CheckPermissions(problems, "access.restrictions", names)
		problems.CheckObject("access.restrictions", restrictions, MaxRestrictionsBytes)
		if slices.ContainsFunc(names, func(name string) bool { return restrictions.Child(name) == nil }) {
			problems.Add("access.restrictions", "type", "must hold an object under each permission's name")
		}
		if slices.ContainsFunc(names, IsEnforced) {
			problems.Add("access.restrictions", "enforced", "can be set only on applications' permissions: Roster's own have none")
		}
	}
}

func assign[T any](field *T, value graphql.Omittable[T]) {
	if value.IsSet() {
		*field = value.Value()
	}
}

func assignRequired[T any](problems *Violations, name string, field *T, value graphql.Omittable[*T]) {
	switch {
	case value.Value() != nil:
		*field = *value.Value()
	case value.IsSet():
		problems.Add(name, "required", "must not be null")
	}
}

// cleanEmail reads the empty text of a blank form field as no email.
func cleanEmail(email *string) *string { return NilIfEmpty(strings.TrimSpace(Text(email))) }

// cleanTags keeps the first spelling of each tag, in the order given.
func cleanTags(tags []string) Names {
	if len(tags) > maxGivenItems {
		// User.Check refuses these by their number.
		return tags
	}
	var kept Names
	seen := map[string]bool{}
	for _, tag := range tags {
		if key := nameKeyWithin(tag, maxTagLength); !seen[key] {
			kept, seen[key] = append(kept, strings.TrimSpace(tag)), true
		}
	}
	return kept
}

// UserUpdate is a user before and after an edit.
type UserUpdate struct {
	Before, User *User
	// Skipped names what a restored version had that no longer exists.
	Skipped []string
}

// BulkUpdate is the outcome of one edit of many users.
type BulkUpdate struct {
	// ChangedIDs leaves out those of IDs who were already as the edit would have them.
	IDs, ChangedIDs []string
}

// A patch may be larger than what it leaves behind: a list may repeat an item,
// and an object may remove keys as well as set them.
const (
	maxGivenItems       = 2 * MaxListLength
	maxGivenObjectBytes = 64 << 10
)

// CheckSize refuses a patch that is far too large to be valid. It needs no
// stored data, so it can run before the write takes its lock.
func (p UserPatch) CheckSize() Violations {
	var problems Violations
	problems.checkGivenObject("preferences", p.Preferences.Value(), maxPreferencesBytes)
	if p.Access != nil {
		problems.checkGivenList("access.grants", p.Access.Grants.Value())
		problems.checkGivenList("access.denials", p.Access.Denials.Value())
		problems.checkGivenObject("access.restrictions", p.Access.Restrictions.Value(), MaxRestrictionsBytes)
	}
	return problems
}

func (v *Violations) checkGivenList(field string, items []string) {
	if len(items) > maxGivenItems {
		v.CheckCount(field, len(items))
	}
}

func (v *Violations) checkGivenObject(field string, object Object, limit int) {
	if len(object) > 0 && len(JSON(object)) > maxGivenObjectBytes {
		v.CheckObject(field, object, limit)
	}
}
