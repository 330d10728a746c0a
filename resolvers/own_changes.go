package resolvers

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

// CountOwnChange counts the mutation that is about to run, if its caller needs
// no permission for it. It goes by the field's directive, so a new mutation is
// counted without asking to be.
func (r *Resolver) CountOwnChange(ctx context.Context) error {
	permission := exemptingPermission(graphql.GetFieldContext(ctx).Field.Definition)
	if permission == "" {
		return nil
	}
	actor, err := signedIn(ctx)
	if err != nil || actor.Can(permission) {
		return err
	}
	return r.Services.Throttle.CountOwnChange(ctx, actor.User.ID)
}

// exemptingPermission is the one whose holders may run the mutation without
// limit, or "" if the mutation is never counted.
func exemptingPermission(field *ast.FieldDefinition) string {
	if hasDirective(field, "revocation") {
		return ""
	}
	if hasDirective(field, "authenticated") {
		// Such mutations are about the caller's own credentials.
		return models.PermUpdatePassword
	}
	if guard := field.Directives.ForName("hasPermission"); guard != nil && allowsSelf(guard) {
		return guardingPermission(field)
	}
	return ""
}
