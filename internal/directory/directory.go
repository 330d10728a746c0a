// Package directory is what every service stands on: the cached users and
// catalog, the write path, and the rules against escalation. Each subject, such
// as users or roles, has a package below it.
//
// Who may call an operation is the schema's business. Services hold the rules
// that depend on data, and act as the context's actor.
package directory

import (
	"context"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const cachedUsers = 20_000

// Directory answers who exists and what they may do from memory, and holds the
// one write path.
type Directory struct {
	log     *changelog.Log
	users   *changelog.Cache[models.User]
	catalog *changelog.Value[*models.Catalog]
	// readOnly refuses to create, update and delete users, except for the system.
	readOnly bool
}

// New returns a Directory whose caches follow the change log.
func New(db *store.Store, log *changelog.Log, readOnly bool) *Directory {
	readCatalog := func(ctx context.Context) (*models.Catalog, error) { return db.Read(ctx).Catalog() }
	return &Directory{
		log:      log,
		users:    changelog.NewCache(log, models.TargetUser, cachedUsers, db.LookUpUser),
		catalog:  changelog.NewValue(log, readCatalog, models.TargetRole, models.TargetGroup, models.TargetPermission),
		readOnly: readOnly,
	}
}

// User finds a user by id, or returns nil. The result is shared: clone it to edit.
func (d *Directory) User(ctx context.Context, id string) (*models.User, error) {
	return d.users.Peek(ctx, id)
}

// Caller is User for someone who makes requests, and so is worth keeping in
// memory. It returns the same pointer until a change names the user.
func (d *Directory) Caller(ctx context.Context, id string) (*models.User, error) {
	return d.users.Get(ctx, id)
}

// Catalog returns every role, group and permission.
func (d *Directory) Catalog(ctx context.Context) (*models.Catalog, error) { return d.catalog.Get(ctx) }

// CatalogFor returns a catalog that has the user's role and groups, even if the
// user was read after this request caught up.
func (d *Directory) CatalogFor(ctx context.Context, user *models.User) (*models.Catalog, error) {
	catalog, err := d.Catalog(ctx)
	if err != nil || catalog.Knows(user) {
		return catalog, err
	}
	if err := d.log.CatchUp(ctx); err != nil {
		return nil, err
	}
	return d.Catalog(ctx)
}

// WithPermissions gives an authenticated actor their permissions.
func (d *Directory) WithPermissions(ctx context.Context, actor models.Actor) (models.Actor, error) {
	catalog, err := d.CatalogFor(ctx, actor.User)
	if err != nil {
		return models.Actor{}, err
	}
	actor.MustEnroll = catalog.MustEnroll(actor.User)
	actor.Permissions = catalog.PermissionsOf(actor.User)
	if actor.APIKey != nil {
		actor.Permissions = actor.APIKey.Narrow(actor.Permissions)
	}
	return actor, nil
}
