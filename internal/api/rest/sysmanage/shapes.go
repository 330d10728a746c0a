package sysmanage

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const administrator = "administrator"

// fields is a JSON object in a response.
type fields map[string]any

func (f fields) with(more fields) fields {
	maps.Copy(f, more)
	return f
}

// showUser gives what every shape of a user has. Each route adds its own fields.
func showUser(u *ops.SysManageUser) fields {
	return fields{
		"id": u.Id, "username": u.Username, "email": u.Email, "full_name": u.Name,
		"role": shownRole(u.Role.Name), "permissions": visible(u.Permissions),
	}
}

func showListedUser(u *ops.SysManageUser) fields {
	return showUser(u).with(fields{
		"active": u.Active, "mfa_enabled": u.MfaEnabled, "created_at": stamp(u.CreatedAt), "last_login": optionalStamp(u.LastLoginAt),
	})
}

func stamp(t time.Time) string { return t.UTC().Format(time.RFC3339) }

func optionalStamp(t *time.Time) *string {
	if t == nil {
		return nil
	}
	return new(stamp(*t))
}

func shownRole(name string) string {
	if name == models.AdminRole {
		return administrator
	}
	return name
}

func rosterRole(name string) string {
	if sameName(name, administrator) {
		return models.AdminRole
	}
	return name
}

func sameName(a, b string) bool { return models.NameKey(a) == models.NameKey(b) }

// isHidden reports whether a permission is one of those that other dialects own.
func isHidden(permission string) bool { return strings.Contains(permission, ".") }

func visible(permissions []string) []string {
	return slices.DeleteFunc(models.SortedSet(permissions), isHidden)
}

func checkVisible(field string, permissions []string) error {
	if at := slices.IndexFunc(permissions, isHidden); at >= 0 {
		name := models.CutBytes(permissions[at], models.MaxNameLength)
		return models.Invalid(field, "unknown", "cannot name %q: this API has only the permissions without a dot", name)
	}
	return nil
}
