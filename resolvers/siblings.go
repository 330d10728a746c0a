package resolvers

import (
	"context"
	"reflect"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

// place is a field's position in the answer, without the indexes of lists. All the
// items of a list resolve the field at the same place.
type place struct {
	// objects is all that the field returns there. It is nil until it is needed.
	objects []any
	// These two are set if the field has a loader.
	batch    batch
	valueFor func(parent any) any
}

func (l *loaders) placeOf(field *graphql.FieldContext) *place {
	var path []byte
	for ; field != nil; field = enclosing(field) {
		path = append(path, field.Object+"."+field.Field.Alias+" "...)
	}
	if l.places == nil {
		l.places = map[string]*place{}
	}
	if l.places[string(path)] == nil {
		l.places[string(path)] = &place{}
	}
	return l.places[string(path)]
}

// enclosing is the field that this one is selected in, or nil at the root.
func enclosing(field *graphql.FieldContext) *graphql.FieldContext {
	for field = field.Parent; field != nil; field = field.Parent {
		// The items of a list have contexts too.
		if field.Field.Field != nil {
			return field
		}
	}
	return nil
}

// siblings lists the objects that the field is resolved for, also those that gqlgen
// has not reached yet. It leaves out none that it can know of without a read.
func (l *loaders) siblings(ctx context.Context, r *Resolver, field *graphql.FieldContext) []any {
	// A caller who got past the guard by orSelf will be refused all the others.
	if permission := guardingPermission(field.Field.Definition); permission != "" && !models.ActorFrom(ctx).Can(permission) {
		return nil
	}
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		// The field's own read meets the same trouble, and reports it.
		return nil
	}
	return l.objectsOf(enclosing(field), catalog)
}

// objectsOf lists what a field that has been resolved once returns for all its parents.
func (l *loaders) objectsOf(field *graphql.FieldContext, catalog *models.Catalog) []any {
	if field == nil {
		return nil
	}
	at := l.placeOf(field)
	if at.objects != nil {
		return at.objects
	}
	seen := map[any]bool{}
	add := func(object any) {
		if !seen[object] {
			seen[object] = true
			at.objects = append(at.objects, object)
		}
	}
	eachObject(field.Result, add)
	for _, parent := range l.objectsOf(enclosing(field), catalog) {
		if at.valueFor != nil {
			eachObject(at.valueFor(parent), add)
		} else {
			eachObject(inMemory(catalog, parent, field.Field.Name), add)
		}
	}
	return at.objects
}

// eachObject visits a value or the items of a list, except for null.
func eachObject(value any, visit func(any)) {
	switch reflected := reflect.ValueOf(value); {
	case reflected.Kind() == reflect.Slice:
		for i := range reflected.Len() {
			eachObject(reflected.Index(i).Interface(), visit)
		}
	case reflected.Kind() == reflect.Pointer && !reflected.IsNil():
		visit(value)
	}
}

// inMemory follows a field that has no loader. It needs a case for each that can lie
// under a list and lead on to one with a loader. TestEveryRelationCostsFixedStatements
// names a missing one.
func inMemory(catalog *models.Catalog, parent any, field string) any {
	switch field {
	case "nodes", "edges":
		if items := reflect.ValueOf(parent).Elem().FieldByName("Nodes"); items.IsValid() {
			return items.Interface()
		}
	case "node":
		// An item has stood in for its edge.
		return parent
	}
	switch parent := parent.(type) {
	case *models.User:
		return fromUser(catalog, parent, field)
	case *models.Group:
		return catalog.RolesOf(parent)
	case *models.Access:
		return parent.Reasons
	case *models.AccessReason:
		return []any{parent.Role, parent.Group}
	}
	return nil
}

func fromUser(catalog *models.Catalog, user *models.User, field string) any {
	switch field {
	case "role":
		return catalog.Role(user.RoleID)
	case "groups":
		return catalog.GroupsOf(user)
	case "access":
		// This has the reasons of every permission, and is quicker to make.
		return &models.Access{Reasons: catalog.RolesHeldBy(user)}
	}
	return nil
}
