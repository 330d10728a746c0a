package resolvers

import (
	"cmp"
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/graph/generated"
	"github.com/roster/roster/models"
)

func (r *Resolver) directives() generated.DirectiveRoot {
	return generated.DirectiveRoot{Public: public, Authenticated: authenticated, HasRole: r.hasRole, HasPermission: hasPermission}
}

func public(ctx context.Context, _ any, next graphql.Resolver) (any, error) {
	if refusal := authenticate(ctx); refusal != nil && !models.HasCode(refusal, models.CodeUnauthenticated) {
		return nil, refusal
	}
	return next(ctx)
}

func authenticated(ctx context.Context, _ any, next graphql.Resolver) (any, error) {
	if _, err := signedIn(ctx); err != nil {
		return nil, err
	}
	return next(ctx)
}

func (r *Resolver) hasRole(ctx context.Context, _ any, next graphql.Resolver, role string) (any, error) {
	actor, err := signedIn(ctx)
	if err != nil {
		return nil, err
	}
	held, err := userResolver{r}.Role(ctx, actor.User)
	if err != nil {
		return nil, err
	}
	// A narrowed key has only part of its owner's role.
	if held.Name != role || actor.IsNarrowed() {
		return nil, models.NewError(models.CodeForbidden, "MISSING_ROLE", "This needs the role %s.", role)
	}
	return next(ctx)
}

func hasPermission(ctx context.Context, parent any, next graphql.Resolver, permission string, orSelf bool) (any, error) {
	actor, err := signedIn(ctx)
	if err != nil {
		return nil, err
	}
	if actor.Can(permission) || (orSelf && actor.Is(subjectOf(ctx, parent))) {
		return next(ctx)
	}
	return nil, models.MissingPermission(permission)
}

func signedIn(ctx context.Context) (models.Actor, error) {
	refusal := authenticate(ctx)
	actor := models.ActorFrom(ctx)
	if actor.User == nil {
		return actor, cmp.Or[error](refusal, models.ErrNoToken)
	}
	field := graphql.GetFieldContext(ctx).Field.Definition
	switch {
	case actor.User.MustChangePassword && !hasDirective(field, "openDuringPasswordChange"):
		return actor, models.ErrPasswordChangeRequired
	case !actor.User.MustChangePassword && actor.MustEnroll && !hasDirective(field, "openDuringEnrollment"):
		return actor, models.ErrEnrollmentRequired
	}
	return actor, nil
}

// subjectOf is the id of the user whom a field is about.
func subjectOf(ctx context.Context, parent any) string {
	if user, ok := parent.(*models.User); ok {
		return user.ID
	}
	field := graphql.GetFieldContext(ctx)
	id, _ := field.Args[subjectArgument(field.Field.Definition)].(string)
	return id
}

// subjectArgument is the name of the field's argument that has @subject, or "".
func subjectArgument(field *ast.FieldDefinition) string {
	for _, argument := range field.Arguments {
		if argument.Directives.ForName("subject") != nil {
			return argument.Name
		}
	}
	return ""
}

// guardingPermission is the one that the field's @hasPermission names, or "".
func guardingPermission(field *ast.FieldDefinition) string {
	if guard := field.Directives.ForName("hasPermission"); guard != nil {
		return guard.Arguments.ForName("permission").Value.Raw
	}
	return ""
}

func hasDirective(field *ast.FieldDefinition, name string) bool {
	return field.Directives.ForName(name) != nil
}
