package resolvers

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
)

// ErrorPresenter gives every error a code. What is not fit to show is logged
// under the request's id and shown as INTERNAL.
func ErrorPresenter(log *slog.Logger) graphql.ErrorPresenterFunc {
	return func(ctx context.Context, err error) *gqlerror.Error {
		located := graphql.DefaultErrorPresenter(ctx, err)
		shown := classify(ctx, located)
		extensions := map[string]any{"code": shown.Code, "reason": shown.Reason}
		if shown.Violations != nil {
			extensions["violations"] = shown.Violations
		}
		if shown.Permission != "" {
			extensions["permission"] = shown.Permission
		}
		if shown.UserID != "" {
			extensions["userId"] = shown.UserID
		}
		if shown.RetryAfter > 0 {
			extensions["retryAfterSeconds"] = shown.RetrySeconds()
		}
		if shown.Cause != nil {
			requestID := models.ClientFrom(ctx).RequestID
			extensions["requestId"] = requestID
			// A caller who hung up is no fault of the server's.
			if !errors.Is(ctx.Err(), context.Canceled) {
				log.ErrorContext(ctx, "request failed", "request_id", requestID, "reason", shown.Reason, "error", shown.Cause)
			}
		}
		return &gqlerror.Error{Err: shown, Message: shown.Message, Path: located.Path, Locations: located.Locations, Extensions: extensions}
	}
}

// Recover turns a resolver's panic into an error for the presenter to log.
func Recover(_ context.Context, cause any) error {
	return fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
}

func classify(ctx context.Context, err *gqlerror.Error) *models.Error {
	if known, ok := errors.AsType[*models.Error](err); ok {
		return known
	}
	// A scalar that cannot be read is reported below its field, at the argument.
	if field := graphql.GetFieldContext(ctx); field != nil && len(err.Path) > len(field.Path()) {
		argument := err.Path[len(field.Path()):]
		if _, named := argument[0].(ast.PathName); named {
			return models.Shown(models.Invalid(strings.TrimPrefix(argument.String(), "input."), "format", "%s", err.Message))
		}
	}
	return models.Shown(err)
}
