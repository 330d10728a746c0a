package resolvers

import (
	"context"
	"slices"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

// receiptFields are the fields of a user that confirm an edit.
var receiptFields = []string{"__typename", "id", "version", "active"}

// guardUnchanged keeps an edit that changed nothing, and so left no trace in the
// audit log, from being a way to read a user.
func guardUnchanged(ctx context.Context, update *models.UserUpdate) error {
	actor := models.ActorFrom(ctx)
	changed := update.User.Version != update.Before.Version
	// Editing fields takes reading them, which the REST dialects do with an empty edit.
	mayRead := actor.Can(models.PermUserView) || actor.Can(models.PermUserUpdate) || actor.Is(update.User.ID)
	if changed || mayRead || !asksForMoreThanReceipt(ctx) {
		return nil
	}
	return models.MissingPermission(models.PermUserView)
}

// asksForMoreThanReceipt leaves out the fields that have a guard of their own.
func asksForMoreThanReceipt(ctx context.Context) bool {
	for _, payloadField := range graphql.CollectFieldsCtx(ctx, nil) {
		if payloadField.Name != "user" {
			continue
		}
		for _, field := range graphql.CollectFields(graphql.GetOperationContext(ctx), payloadField.Selections, nil) {
			if !slices.Contains(receiptFields, field.Name) && field.Definition.Directives.ForName("hasPermission") == nil {
				return true
			}
		}
	}
	return false
}
