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
// call it, each guard can work as written, and no credential is tried uncounted.
func checkGuards(schema *ast.Schema) error {
	var faults []error
	for _, owner := range schema.Types {
		for _, field := range owner.Fields {
			if strings.HasPrefix(field.Name, "__") {
				continue
			}
			if fault := guardFault(schema, owner, field); fault != "" {
				faults = append(faults, fmt.Errorf("schema: %s.%s %s", owner.Name, field.Name, fault))
			}
		}
	}
	return errors.Join(faults...)
}

func guardFault(schema *ast.Schema, owner *ast.Definition, field *ast.FieldDefinition) string {
	isRoot := owner == schema.Query || owner == schema.Mutation || owner == schema.Subscription
	guarded := slices.ContainsFunc(guards, func(name string) bool { return hasDirective(field, name) })
	if isRoot && !guarded {
		return "needs one of @" + strings.Join(guards, ", @")
	}
	if mayTakeCredential(schema, owner, field) && !hasDirective(field, "signInAttempt") {
		return "may take a credential, so it needs @signInAttempt"
	}
	directive := field.Directives.ForName("hasPermission")
	if directive == nil {
		return ""
	}
	if permission := guardingPermission(field); !models.IsEnforced(permission) {
		return "names the unknown permission " + permission
	}
	isOfUser := owner.Name == "User" || owner.Name == "UserSnapshot"
	if allowsSelf(directive) && !isOfUser && subjectArgument(field) == "" {
		return "has orSelf but names no user: mark an argument with @subject"
	}
	return ""
}

func mayTakeCredential(schema *ast.Schema, owner *ast.Definition, field *ast.FieldDefinition) bool {
	if hasDirective(field, "public") {
		// A mutation without arguments can still take one from a cookie.
		return owner == schema.Mutation || len(field.Arguments) > 0
	}
	return slices.ContainsFunc(field.Arguments, func(argument *ast.ArgumentDefinition) bool {
		isPassword := argument.Name == "currentPassword" || schema.Types[argument.Type.Name()].Fields.ForName("currentPassword") != nil
		return isPassword && argument.Directives.ForName("signInAttempt") == nil
	})
}

func allowsSelf(hasPermission *ast.Directive) bool {
	orSelf := hasPermission.Arguments.ForName("orSelf")
	return orSelf != nil && orSelf.Value.Raw == "true"
}
