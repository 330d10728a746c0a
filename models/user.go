package models

import (
	"strings"
	"time"

	"github.com/google/uuid"
)

const maxTagLength = 64

// AuthProvider says who checks a user's identity.
type AuthProvider string

// The providers.
const (
	ProviderLocal AuthProvider = "local"
	ProviderLDAP  AuthProvider = "ldap"
	ProviderOIDC  AuthProvider = "oidc"
)

// User is an account at one version. Its JSON is the stored form of that
// version, so it holds no secret and nothing that a sign-in changes.
type User struct {
	ID       string  `json:"id"`
	Username string  `json:"username"`
	Email    *string `json:"email"`
	// FullName is nil unless it was given; see Name.
	FullName  *string      `json:"name"`
	FirstName *string      `json:"firstName"`
	LastName  *string      `json:"lastName"`
	Alias     *string      `json:"alias"`
	RoleID    string       `json:"role"`
	Active    bool         `json:"active"`
	Provider  AuthProvider `json:"provider"`
	GroupIDs  Names        `json:"groups" gorm:"column:group_ids"`
	Tags      Names        `json:"tags"`
	Grants    Names        `json:"grants"`
	Denials   Names        `json:"denials"`
	// Restrictions holds an object for each permission, under its name.
	Restrictions Object `json:"restrictions"`
	// Preferences are an EncodedObject when they come from the store.
	Preferences Object `json:"preferences"`
	// EmailPending is set from a change of address until its link is followed.
	EmailPending       bool       `json:"emailPending"`
	MfaEnabledAt       *time.Time `json:"mfaEnabledAt"`
	MustChangePassword bool       `json:"mustChangePassword"`
	PasswordChangedAt  *time.Time `json:"passwordChangedAt"`
	Version            int        `json:"version"`
	CreatedAt          time.Time  `json:"createdAt"`
	UpdatedAt          time.Time  `json:"updatedAt"`
}

// SignInStats is what sign-ins change about a user, outside the change log.
type SignInStats struct {
	LastLoginAt *time.Time `json:"lastLoginAt"`
	LoginCount  int        `json:"loginCount"`
}

// NewID returns a UUIDv7, so that later ids sort later.
func NewID() string { return uuid.Must(uuid.NewV7()).String() }

// Name is the full name, or else the first and last names joined.
func (u *User) Name() *string {
	if u.FullName != nil {
		return u.FullName
	}
	return NilIfEmpty(strings.TrimSpace(Text(u.FirstName) + " " + Text(u.LastName)))
}

// IsAdmin reports whether the user has the admin role.
func (u *User) IsAdmin() bool { return u.RoleID == AdminRoleID }

// MfaEnabled reports whether the user has a second factor.
func (u *User) MfaEnabled() bool { return u.MfaEnabledAt != nil }

// Clone returns a copy that can be edited by assigning to its fields.
func (u *User) Clone() *User {
	clone := *u
	return &clone
}

// Check lists what is wrong with the user's fields.
func (u *User) Check() Violations {
	var problems Violations
	problems.CheckName("username", u.Username, MaxUsernameLength)
	if u.Email != nil {
		problems.CheckEmail("email", *u.Email)
	}
	problems.CheckLine("name", Text(u.FullName), MaxNameLength)
	problems.CheckLine("firstName", Text(u.FirstName), MaxNameLength)
	problems.CheckLine("lastName", Text(u.LastName), MaxNameLength)
	problems.CheckLine("alias", Text(u.Alias), MaxNameLength)
	if problems.CheckCount("tags", len(u.Tags)) {
		for _, tag := range u.Tags {
			problems.CheckName("tags", tag, maxTagLength)
		}
	}
	problems.checkPreferences(u.Preferences)
	return problems
}

// Text reads optional text, with "" for none.
func Text(optional *string) string {
	if optional == nil {
		return ""
	}
	return *optional
}

// NilIfEmpty is the reverse of Text.
func NilIfEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
