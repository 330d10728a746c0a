package resolvers

import (
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

// revocations are never held up by the rate on changes to one's own account.
var revocations = []string{"logout", "endSession", "endSessions", "revokeApiKey"}

// CountOwnChange counts the mutation that is about to run, if its caller needs
// no permission for it. It goes by the field's directive, so a new mutation is
// counted without asking to be.
func (r *Resolver) CountOwnChange(ctx context.Context) error {
	permission := exemptingPermission(graphql.GetFieldContext(ctx).Field)
	if permission == "" {
		return nil
	}
	actor, err := signedIn(ctx)
	if err != nil || actor.Can(permission) {
		return err
	}
	return r.Directory.CountOwnChange(ctx, actor.User.ID)
}

// exemptingPermission is the one whose holders may run the mutation without
// limit, or "" if the mutation is never counted.
func exemptingPermission(field graphql.CollectedField) string {
	directives := field.Definition.Directives
	if slices.Contains(revocations, field.Name) {
		return ""
	}
	if directives.ForName("authenticated") != nil {
		// Such mutations are about the caller's own credentials.
		return models.PermUpdatePassword
	}
	if guard := directives.ForName("hasPermission"); guard != nil && allowsSelf(guard) {
		return guard.Arguments.ForName("permission").Value.Raw
	}
	return ""
}
