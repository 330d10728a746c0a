package resolvers

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

var guards = []string{"public", "authenticated", "hasRole", "hasPermission"}

// checkGuards keeps the API closed unless opened: each root field says who may
// call it, and each guard can work as written.
func checkGuards(schema *ast.Schema) error {
	var faults []error
	for _, owner := range schema.Types {
		isRoot := owner == schema.Query || owner == schema.Mutation || owner == schema.Subscription
		for _, field := range owner.Fields {
			if strings.HasPrefix(field.Name, "__") {
				continue
			}
			if fault := guardFault(owner, field, isRoot); fault != "" {
				faults = append(faults, fmt.Errorf("schema: %s.%s %s", owner.Name, field.Name, fault))
			}
		}
	}
	return errors.Join(faults...)
}

func guardFault(owner *ast.Definition, field *ast.FieldDefinition, isRoot bool) string {
	guarded := slices.ContainsFunc(guards, func(name string) bool { return field.Directives.ForName(name) != nil })
	if isRoot && !guarded {
		return "needs one of @" + strings.Join(guards, ", @")
	}
	directive := field.Directives.ForName("hasPermission")
	if directive == nil {
		return ""
	}
	if permission := directive.Arguments.ForName("permission").Value.Raw; !models.IsEnforced(permission) {
		return "names the unknown permission " + permission
	}
	namesUser := owner.Name == "User" || slices.ContainsFunc(selfArguments, func(name string) bool { return field.Arguments.ForName(name) != nil })
	if allowsSelf(directive) && !namesUser {
		return "has orSelf but names no user"
	}
	return ""
}

func allowsSelf(hasPermission *ast.Directive) bool {
	orSelf := hasPermission.Arguments.ForName("orSelf")
	return orSelf != nil && orSelf.Value.Raw == "true"
}
