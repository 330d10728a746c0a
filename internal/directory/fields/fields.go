// Package fields acts on the tags with which models.User declares its fields, so
// that no guard, history or restore needs a list of its own.
package fields

import (
	"reflect"

	"github.com/roster/roster/models"
)

// Kind says who sets a field; see models.User.
type Kind string

// The kinds.
const (
	Plain   Kind = "plain"
	Custom  Kind = "custom"
	Managed Kind = "managed"
)

// Field is one stored field of a user.
type Field struct {
	// Name is the field's name in the schema, in files and in history.
	Name string
	Type reflect.Type
	Kind Kind
	// Each is a permission, or "" if the operation's own is enough.
	Read, Create, Update string

	index int
}

// All lists the fields in the order of their declaration.
var All = declared()

func declared() (all []Field) {
	for field := range reflect.TypeFor[models.User]().Fields() {
		tag := field.Tag
		all = append(all, Field{
			Name: tag.Get("json"), Type: field.Type, Kind: Kind(tag.Get("kind")),
			Read: tag.Get("read"), Create: tag.Get("create"), Update: tag.Get("update"), index: len(all),
		})
	}
	return all
}

func (f Field) in(user *models.User) reflect.Value {
	return reflect.ValueOf(user).Elem().Field(f.index)
}

// CheckCreate refuses a new user who has a value that the actor may not give.
func CheckCreate(actor models.Actor, user *models.User) error {
	return checkChanged(actor, &models.User{}, user, func(f Field) string { return f.Create })
}

// CheckUpdate refuses an edit of a field that the actor may not change.
func CheckUpdate(actor models.Actor, before, user *models.User) error {
	return checkChanged(actor, before, user, func(f Field) string { return f.Update })
}

func checkChanged(actor models.Actor, before, user *models.User, permissionFor func(Field) string) error {
	for _, f := range All {
		permission := permissionFor(f)
		if permission == "" || actor.Can(permission) {
			continue
		}
		// As JSON, nil and empty are the same.
		if models.JSON(f.in(before).Interface()) != models.JSON(f.in(user).Interface()) {
			return models.MissingPermission(permission)
		}
	}
	return nil
}

// Restore gives a user what callers had set in an old version.
func Restore(user, old *models.User) {
	for _, f := range All {
		if f.Kind != Managed {
			f.in(user).Set(f.in(old))
		}
	}
}

// VisibleTo returns a copy of a user for showing outside the schema's guards. The
// fields that the actor may not read are empty, and names stand in place of ids.
func VisibleTo(actor models.Actor, catalog *models.Catalog, user *models.User) *models.User {
	shown := user.Clone()
	if role := catalog.Role(user.RoleID); role != nil {
		shown.RoleID = role.Name
	}
	shown.GroupIDs = GroupNames(catalog, user)
	for _, f := range All {
		if f.Read != "" && !actor.Can(f.Read) {
			f.in(shown).SetZero()
		}
	}
	return shown
}

// GroupNames names a user's groups, in order.
func GroupNames(catalog *models.Catalog, user *models.User) (names models.Names) {
	for _, group := range catalog.GroupsOf(user) {
		names = append(names, group.Name)
	}
	return names
}
