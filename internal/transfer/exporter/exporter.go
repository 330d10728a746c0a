// Package exporter reads every user in the form that the importer takes back.
package exporter

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Run passes on every user, oldest first, a page at a time. It reports how
// many have a second factor, which only a backup carries.
func Run(ctx context.Context, from *directory.Directory, db store.Reader, withHashes bool, visit func(*models.PortableUser) error) (withFactor int, err error) {
	list := func(order models.UserOrder, request models.PageRequest) (*models.UserPage, error) {
		return db.ListUsers(store.UserQuery{}, order, request)
	}
	err = directory.EachPage(models.UserOrder{Field: models.ByCreatedAt}, list, func(users []*models.User) error {
		ids := make([]string, len(users))
		for i, user := range users {
			ids[i] = user.ID
		}
		stats, statsErr := db.SignInStats(ids)
		identities, identitiesErr := db.Identities(ids...)
		hashes, hashesErr := db.PasswordHashes(ids)
		if err := cmp.Or(statsErr, identitiesErr, hashesErr); err != nil {
			return err
		}
		for _, user := range users {
			catalog, err := from.CatalogFor(ctx, user)
			if err != nil {
				return err
			}
			out := fields.VisibleTo(models.ActorFrom(ctx), catalog, user).Portable()
			for _, link := range identities[user.ID] {
				out.Identities = append(out.Identities, models.PortableIdentity{Provider: link.Provider, Issuer: link.Issuer, Subject: link.Subject})
			}
			out.LastLoginAt = stats[user.ID].LastLoginAt
			if withHashes {
				out.PasswordHash = models.NilIfEmpty(hashes[user.ID])
				out.PasswordChangedAt = user.PasswordChangedAt
			}
			if user.MfaEnabled() {
				withFactor++
			}
			if err := visit(out); err != nil {
				return err
			}
		}
		return nil
	})
	return withFactor, err
}
