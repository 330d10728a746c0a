package models

import (
	"cmp"
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"
)

const maxIDLength = 64

// LoginKeys are the keys of the names that sign in to the account.
func (u *User) LoginKeys() []string { return loginKeys(&u.Username, u.Email) }

// LoginKeys are the keys of the sign-in names that the row has.
func (p *PortableUser) LoginKeys() []string { return loginKeys(p.Username, p.Email) }

func loginKeys(username, email *string) (keys []string) {
	for _, name := range []*string{username, email} {
		if key := NameKey(Text(name)); key != "" && (keys == nil || keys[0] != key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// ShownName is what User.Name gives for the names that the row has.
func (p *PortableUser) ShownName() *string { return nameFrom(p.Name, p.FirstName, p.LastName) }

// Identity converts it for storage.
func (p PortableIdentity) Identity() *Identity {
	return &Identity{Provider: p.Provider, Issuer: p.Issuer, Subject: p.Subject}
}

// Portable is the user as an export has them, less what is stored beside their
// row. Its role and groups are as in the user, so give those by name.
func (u *User) Portable() *PortableUser {
	out := &PortableUser{
		ID: &u.ID, Username: &u.Username, Email: u.Email, Role: &u.RoleID, Active: &u.Active, Provider: &u.Provider,
		Groups: u.GroupIDs, Tags: u.Tags, Grants: u.Grants, Denials: u.Denials, Restrictions: u.Restrictions, Preferences: u.Preferences,
		MustChangePassword: &u.MustChangePassword, CreatedAt: &u.CreatedAt, UpdatedAt: &u.UpdatedAt,
	}
	u.exportPlainFields(out)
	if u.EmailPending {
		out.EmailPending = new(true)
	}
	return out
}

// Blank is the user whom the row starts from when nobody matches it. Nothing
// could sign in to an OIDC account without an identity, so that becomes a local one.
func (p *PortableUser) Blank(now time.Time) *User {
	user := NewUser{Username: p.Username, Email: p.Email, Active: true}.User()
	user.ID = cmp.Or(Text(p.ID), user.ID)
	if p.Provider != nil && (*p.Provider != ProviderOIDC || len(p.Identities) > 0) {
		user.Provider = *p.Provider
	}
	user.Version, user.CreatedAt = 1, *cmp.Or(p.CreatedAt, p.UpdatedAt, &now)
	user.UpdatedAt = *cmp.Or(p.UpdatedAt, &user.CreatedAt)
	if p.Password != nil || p.PasswordHash != nil {
		user.PasswordChangedAt = cmp.Or(p.PasswordChangedAt, &user.CreatedAt)
	}
	return user
}

// Apply gives the user each value that the row has, and lists what is then wrong.
func (p *PortableUser) Apply(user *User, catalog *Catalog) Violations {
	patch := UserPatch{
		Username: ifSet(p.Username), Email: ifSet(p.Email), Role: ifSet(p.Role),
		Active: ifSet(p.Active), MustChangePassword: ifSet(p.MustChangePassword),
		Groups: ifAny(p.Groups), Tags: ifAny(p.Tags), Access: &AccessPatch{Grants: ifAny(p.Grants), Denials: ifAny(p.Denials)},
	}
	p.setPlainFields(user)
	if p.Restrictions != nil {
		patch.Access.Restrictions = graphql.OmittableOf(p.Restrictions)
	}
	if p.Preferences != nil {
		user.Preferences = p.Preferences
	}
	// An admin may have kept denials from before, which an export then has.
	if p.Denials != nil {
		user.Denials = p.Denials
	}
	previousEmail := user.Email
	problems := append(patch.Apply(user, catalog), user.Check()...)
	// A row can mark an address as unverified, but cannot verify one.
	stillPending := user.EmailPending && SameEmail(previousEmail, user.Email)
	user.EmailPending = stillPending || (user.Email != nil && p.EmailPending != nil && *p.EmailPending)
	if p.Username == nil && p.Email != nil {
		problems = problems.Without("username")
	}
	if p.ID != nil {
		problems.CheckName("id", *p.ID, maxIDLength)
	}
	if user.Provider != ProviderLocal && (p.Password != nil || p.PasswordHash != nil || user.MustChangePassword) {
		problems.Add("provider", "outside", "is %s, and such an account has no password here", user.Provider)
	}
	for _, identity := range p.Identities {
		if identity.Provider != ProviderLDAP && identity.Provider != ProviderOIDC {
			problems.Add("identities", "format", "must each have the provider ldap or oidc")
		}
		problems.CheckName("identities", identity.Issuer, MaxDescriptionLength)
		problems.CheckName("identities", identity.Subject, MaxDescriptionLength)
	}
	for i := range problems {
		problems[i].Field, problems[i].Message = strings.TrimPrefix(problems[i].Field, "access."), strings.TrimPrefix(problems[i].Message, "access.")
	}
	return problems
}

func ifSet[T any](value *T) (field graphql.Omittable[*T]) {
	if value != nil {
		field = graphql.OmittableOf(value)
	}
	return field
}

func ifAny(list []string) (field graphql.Omittable[[]string]) {
	if list != nil {
		field = graphql.OmittableOf(list)
	}
	return field
}
