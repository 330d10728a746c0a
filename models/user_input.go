package models

import (
	"maps"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"
)

// NewUser describes a user to create.
type NewUser struct {
	Username           *string      `json:"username,omitempty"`
	Email              *string      `json:"email,omitempty"`
	Password           *string      `json:"password,omitempty"`
	Name               *string      `json:"name,omitempty"`
	FirstName          *string      `json:"firstName,omitempty"`
	LastName           *string      `json:"lastName,omitempty"`
	Alias              *string      `json:"alias,omitempty"`
	Role               *string      `json:"role,omitempty"`
	Active             bool         `json:"active"`
	MustChangePassword bool         `json:"mustChangePassword"`
	Groups             []string     `json:"groups,omitempty"`
	Tags               []string     `json:"tags,omitempty"`
	Preferences        Object       `json:"preferences,omitempty"`
	Access             *AccessPatch `json:"access,omitempty"`
	CreateMissing      bool         `json:"createMissing"`
	SendWelcome        bool         `json:"sendWelcome"`
}

// User builds the account with the default role. Without a username it takes
// the local part of the email, which may turn out to be taken.
func (n NewUser) User() *User {
	user := &User{
		ID: NewID(), Username: strings.TrimSpace(Text(n.Username)), Email: cleanEmail(n.Email),
		FullName: n.Name, FirstName: n.FirstName, LastName: n.LastName, Alias: n.Alias,
		RoleID: DefaultRoleID, Active: n.Active, Provider: ProviderLocal, MustChangePassword: n.MustChangePassword,
		Tags: cleanTags(n.Tags), Preferences: Object{}.Merge(n.Preferences),
	}
	if n.Username == nil {
		local, _, _ := strings.Cut(Text(user.Email), "@")
		user.Username = CutBytes(local, MaxUsernameLength)
	}
	return user
}

// Standing is the part of a new user that refers to the catalog, as a patch.
func (n NewUser) Standing() UserPatch {
	return UserPatch{Role: graphql.OmittableOf(n.Role), Groups: graphql.OmittableOf(n.Groups), Access: n.Access, CreateMissing: n.CreateMissing}
}

// UserPatch edits a user: an absent field is kept, a null one cleared.
type UserPatch struct {
	Username           graphql.Omittable[*string]  `json:"username,omitzero"`
	Email              graphql.Omittable[*string]  `json:"email,omitzero"`
	Name               graphql.Omittable[*string]  `json:"name,omitzero"`
	FirstName          graphql.Omittable[*string]  `json:"firstName,omitzero"`
	LastName           graphql.Omittable[*string]  `json:"lastName,omitzero"`
	Alias              graphql.Omittable[*string]  `json:"alias,omitzero"`
	Role               graphql.Omittable[*string]  `json:"role,omitzero"`
	Active             graphql.Omittable[*bool]    `json:"active,omitzero"`
	MustChangePassword graphql.Omittable[*bool]    `json:"mustChangePassword,omitzero"`
	Groups             graphql.Omittable[[]string] `json:"groups,omitzero"`
	Tags               graphql.Omittable[[]string] `json:"tags,omitzero"`
	Preferences        graphql.Omittable[Object]   `json:"preferences,omitzero"`
	Access             *AccessPatch                `json:"access,omitempty"`
	Password           *string                     `json:"password,omitempty"`
	// CreateMissing creates the groups and permissions that the patch names.
	CreateMissing bool `json:"createMissing"`
}

// Apply edits the user, finding roles, groups and permissions in the catalog.
func (p UserPatch) Apply(user *User, catalog *Catalog) Violations {
	var problems Violations
	assignTrimmed(&user.Username, p.Username)
	if email, ok := p.Email.ValueOK(); ok {
		user.Email = cleanEmail(email)
	}
	assign(&user.FirstName, p.FirstName)
	assign(&user.LastName, p.LastName)
	assign(&user.Alias, p.Alias)
	assign(&user.FullName, p.Name)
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
