// Code generated from user_fields.go.tmpl and the plain fields of User. DO NOT EDIT.

package models

import (
	"time"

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

// PortableUser is a user as a file has them. What the file leaves out is nil.
// Its JSON is the export format.
type PortableUser struct {
	ID        *string `json:"id,omitempty"`
	Username  *string `json:"username,omitempty"`
	Email     *string `json:"email,omitempty"`
	Name      *string `json:"name,omitempty"`
	FirstName *string `json:"firstName,omitempty"`
	LastName  *string `json:"lastName,omitempty"`
	Alias     *string `json:"alias,omitempty"`
	// Role and Groups are names.
	Role         *string       `json:"role,omitempty"`
	Active       *bool         `json:"active,omitempty"`
	Provider     *AuthProvider `json:"provider,omitempty"`
	Groups       []string      `json:"groups,omitzero"`
	Tags         []string      `json:"tags,omitzero"`
	Grants       []string      `json:"grants,omitzero"`
	Denials      []string      `json:"denials,omitzero"`
	Restrictions Object        `json:"restrictions,omitzero"`
	Preferences  Object        `json:"preferences,omitzero"`

	Password           *string            `json:"password,omitempty"`
	PasswordHash       *string            `json:"passwordHash,omitempty"`
	MustChangePassword *bool              `json:"mustChangePassword,omitempty"`
	Identities         []PortableIdentity `json:"identities,omitempty"`

	CreatedAt         *time.Time `json:"createdAt,omitempty"`
	UpdatedAt         *time.Time `json:"updatedAt,omitempty"`
	LastLoginAt       *time.Time `json:"lastLoginAt,omitempty"`
	PasswordChangedAt *time.Time `json:"passwordChangedAt,omitempty"`

	// EmailPending marks an address that has not been verified.
	EmailPending *bool `json:"emailPending,omitempty"`
}

func (n NewUser) setPlainFields(user *User) {
	user.FullName = n.Name
	user.FirstName = n.FirstName
	user.LastName = n.LastName
	user.Alias = n.Alias
}

func (p UserPatch) setPlainFields(user *User) {
	assign(&user.FullName, p.Name)
	assign(&user.FirstName, p.FirstName)
	assign(&user.LastName, p.LastName)
	assign(&user.Alias, p.Alias)
}

func (p *PortableUser) setPlainFields(user *User) {
	assign(&user.FullName, ifSet(p.Name))
	assign(&user.FirstName, ifSet(p.FirstName))
	assign(&user.LastName, ifSet(p.LastName))
	assign(&user.Alias, ifSet(p.Alias))
}

func (u *User) exportPlainFields(out *PortableUser) {
	out.Name = u.FullName
	out.FirstName = u.FirstName
	out.LastName = u.LastName
	out.Alias = u.Alias
}

func (u *User) checkPlainFields(problems *Violations) {
	problems.CheckLine("name", Text(u.FullName), MaxNameLength)
	problems.CheckLine("firstName", Text(u.FirstName), MaxNameLength)
	problems.CheckLine("lastName", Text(u.LastName), MaxNameLength)
	problems.CheckLine("alias", Text(u.Alias), MaxNameLength)
}
