// Package directory holds the rules for users and what they may do.
//
// Who may call an operation is the schema's business. The rules here are those
// that depend on data: no escalation, the last admin, one's own account.
package directory

import (
	"context"

	"github.com/roster/roster/internal/auth/passwords/hashing"
	"github.com/roster/roster/internal/auth/passwords/policy"
	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/outbox"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const cachedUsers = 20_000

// Options are a Directory's dependencies and settings.
type Options struct {
	Store   *store.Store
	Log     *changelog.Log
	Hasher  *hashing.Hasher
	Policy  policy.Policy
	Keyring *secret.Keyring
	Index   *search.Index
	Clock   models.Clock
	// Outbox is nil while mail is off. Links in mail start with PublicURL.
	Outbox    *outbox.Outbox
	PublicURL string
	// ReadOnly refuses to create, update and delete users, except for the system.
	ReadOnly bool
}

// Directory reads and changes users. Its methods act as the context's actor.
type Directory struct {
	Options
	users   *changelog.Cache[models.User]
	catalog *changelog.Value[*models.Catalog]
}

// New returns a Directory whose caches follow the change log.
func New(options Options) *Directory {
	d := &Directory{Options: options}
	d.users = changelog.NewCache(d.Log, models.TargetUser, cachedUsers, d.Store.NewUserLookup().User)
	d.catalog = changelog.NewValue(d.Log, func(ctx context.Context) (*models.Catalog, error) {
		return d.Store.Read(ctx).Catalog()
	}, models.TargetRole, models.TargetGroup, models.TargetPermission)
	return d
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
	if err := d.Log.CatchUp(ctx); err != nil {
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
	if actor.Permissions = catalog.PermissionsOf(actor.User); actor.APIKey != nil {
		actor.Permissions = actor.APIKey.Narrow(actor.Permissions)
	}
	return actor, nil
}
