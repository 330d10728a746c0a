package directory

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Export passes on every user, oldest first, a page at a time. It reports how
// many have a second factor, which only a backup carries.
func (d *Directory) Export(ctx context.Context, withHashes bool, visit func(*models.PortableUser) error) (withFactor int, err error) {
	db := d.Store.Read(ctx)
	list := func(order models.UserOrder, request models.PageRequest) (*models.UserPage, error) {
		return db.ListUsers(store.UserQuery{}, order, request)
	}
	err = eachPage(models.UserOrder{Field: models.ByCreatedAt}, list, func(users []*models.User) error {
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
			catalog, err := d.CatalogFor(ctx, user)
			if err != nil {
				return err
			}
			out := portable(withNames(catalog, user), identities[user.ID])
			out.LastLoginAt = stats[user.ID].LastLoginAt
			if withHashes {
				out.PasswordHash, out.PasswordChangedAt = models.NilIfEmpty(hashes[user.ID]), user.PasswordChangedAt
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

func portable(named *models.User, identities []*models.LinkedIdentity) *models.PortableUser {
	out := &models.PortableUser{
		ID: &named.ID, Username: &named.Username, Email: named.Email, Name: named.FullName, FirstName: named.FirstName, LastName: named.LastName,
		Alias: named.Alias, Role: &named.RoleID, Active: &named.Active, Provider: &named.Provider, MustChangePassword: &named.MustChangePassword,
		Groups: named.GroupIDs, Tags: named.Tags, Grants: named.Grants, Denials: named.Denials,
		Restrictions: named.Restrictions, Preferences: named.Preferences, CreatedAt: &named.CreatedAt, UpdatedAt: &named.UpdatedAt,
	}
	if named.EmailPending {
		out.EmailPending = new(true)
	}
	for _, link := range identities {
		out.Identities = append(out.Identities, models.PortableIdentity{Provider: link.Provider, Issuer: link.Issuer, Subject: link.Subject})
	}
	return out
}
