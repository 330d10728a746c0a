package resolvers

import (
	"context"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

// guardUnchanged keeps an edit that changed nothing, and so left no trace in the
// audit log, from being a way to read a user.
func guardUnchanged(ctx context.Context, update *models.UserUpdate) error {
	actor := models.ActorFrom(ctx)
	changed := update.User.Version != update.Before.Version
	// Editing fields takes reading them, which the REST dialects do with an empty edit.
	mayRead := actor.Can(models.PermUserView) || actor.Can(models.PermUserUpdate) || actor.Is(update.User.ID)
	if changed || mayRead || !readsProfile(ctx) {
		return nil
	}
	return models.MissingPermission(models.PermUserView)
}

// readsProfile reports whether the request asks for a field of the user that
// neither confirms the edit nor has a guard of its own.
func readsProfile(ctx context.Context) bool {
	for _, payloadField := range graphql.CollectFieldsCtx(ctx, nil) {
		if payloadField.Name != "user" {
			continue
		}
		for _, field := range graphql.CollectFields(graphql.GetOperationContext(ctx), payloadField.Selections, nil) {
			confirmsEdit := field.Name == "__typename" || hasDirective(field.Definition, "confirmsEdit")
			if !confirmsEdit && !hasDirective(field.Definition, "hasPermission") {
				return true
			}
		}
	}
	return false
}
