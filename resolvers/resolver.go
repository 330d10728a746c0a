// Package resolvers connects the GraphQL schema to the services. A resolver
// translates and nothing more; the directives say who may call it.
package resolvers

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/graph/generated"
	"github.com/roster/roster/internal/app/services"
	"github.com/roster/roster/internal/auth/signin"
	"github.com/roster/roster/internal/directory"
)

// Resolver holds the services that fields are resolved by.
type Resolver struct {
	Directory *directory.Directory
	SignIn    *signin.Service
	// Services holds those two and all the others.
	Services *services.Set
	// DataDir, if set, is where an upload is kept while it is imported.
	DataDir string
}

type (
	queryResolver        struct{ *Resolver }
	mutationResolver     struct{ *Resolver }
	subscriptionResolver struct{ *Resolver }
	activityResolver     struct{ *Resolver }
	summaryResolver      struct{ *Resolver }
	auditEntryResolver   struct{ *Resolver }
	bulkUpdateResolver   struct{ *Resolver }
	groupResolver        struct{ *Resolver }
	permissionResolver   struct{ *Resolver }
	resourceResolver     struct{ *Resolver }
	roleResolver         struct{ *Resolver }
	sessionResolver      struct{ *Resolver }
	updateResolver       struct{ *Resolver }
	userResolver         struct{ *Resolver }
	userChangeResolver   struct{ *Resolver }
	versionResolver      struct{ *Resolver }
)

// root hands gqlgen the resolver of each type.
type root struct{ *Resolver }

func (r root) Query() generated.QueryResolver                           { return queryResolver(r) }
func (r root) Mutation() generated.MutationResolver                     { return mutationResolver(r) }
func (r root) Subscription() generated.SubscriptionResolver             { return subscriptionResolver(r) }
func (r root) Activity() generated.ActivityResolver                     { return activityResolver(r) }
func (r root) ActivitySummary() generated.ActivitySummaryResolver       { return summaryResolver(r) }
func (r root) AuditEntry() generated.AuditEntryResolver                 { return auditEntryResolver(r) }
func (r root) Group() generated.GroupResolver                           { return groupResolver(r) }
func (r root) OwnedResource() generated.OwnedResourceResolver           { return resourceResolver(r) }
func (r root) Permission() generated.PermissionResolver                 { return permissionResolver(r) }
func (r root) Resource() generated.ResourceResolver                     { return resourceResolver(r) }
func (r root) Role() generated.RoleResolver                             { return roleResolver(r) }
func (r root) Session() generated.SessionResolver                       { return sessionResolver(r) }
func (r root) UpdateUserPayload() generated.UpdateUserPayloadResolver   { return updateResolver(r) }
func (r root) UpdateUsersPayload() generated.UpdateUsersPayloadResolver { return bulkUpdateResolver(r) }
func (r root) User() generated.UserResolver                             { return userResolver(r) }
func (r root) UserChange() generated.UserChangeResolver                 { return userChangeResolver(r) }
func (r root) UserSnapshot() generated.UserSnapshotResolver             { return userResolver(r) }
func (r root) UserVersion() generated.UserVersionResolver               { return versionResolver(r) }

// Schema returns the executable schema, or an error if it leaves a field
// unguarded. Each root field must run in a NewScope.
func (r *Resolver) Schema() (graphql.ExecutableSchema, error) {
	schema := generated.NewExecutableSchema(generated.Config{Resolvers: root{r}, Directives: r.directives()})
	return schema, checkGuards(schema.Schema())
}
