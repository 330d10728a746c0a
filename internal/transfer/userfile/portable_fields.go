package userfile

import (
	"reflect"
	"slices"
	"strings"

	"github.com/roster/roster/models"
)

// portableFields names the fields of PortableUser, in its order.
var portableFields = func() (names []field) {
	for declared := range reflect.TypeFor[models.PortableUser]().Fields() {
		name, _, _ := strings.Cut(declared.Tag.Get("json"), ",")
		names = append(names, field(name))
	}
	return names
}()

// fieldIn is a field of the user. It is invalid for another product's field.
func fieldIn(user *models.PortableUser, f field) reflect.Value {
	index := slices.Index(portableFields, f)
	if index < 0 {
		return reflect.Value{}
	}
	return reflect.ValueOf(user).Elem().Field(index)
}

// pointerTo points to a field of the user. It is nil for another product's field.
func pointerTo(user *models.PortableUser, f field) any {
	if target := fieldIn(user, f); target.IsValid() {
		return target.Addr().Interface()
	}
	return nil
}

// fieldsBesides lists the fields of PortableUser that are not among the others.
func fieldsBesides(others ...field) []field {
	return slices.DeleteFunc(slices.Clone(portableFields), func(f field) bool { return slices.Contains(others, f) })
}
