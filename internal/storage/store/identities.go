package store

import (
	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

func (r Reader) identities() *gorm.DB { return r.db.Table("identities") }

// Identity finds a linked identity by id, or returns nil.
func (r Reader) Identity(id string) (*models.LinkedIdentity, error) {
	return first[models.LinkedIdentity](r.identities().Where("id = ?", id))
}

// Identities reads the identities of users, by user id.
func (r Reader) Identities(userIDs ...string) (map[string][]*models.LinkedIdentity, error) {
	return byUser(r.identities().Order("created_at, id"), userIDs, func(i *models.LinkedIdentity) string { return i.UserID })
}

// ListIdentities reads a page of one provider's identities.
func (r Reader) ListIdentities(provider models.AuthProvider, request models.PageRequest) (*models.Page[*models.LinkedIdentity], error) {
	list := keyset[models.LinkedIdentity]{column: sortBy("id", func(i *models.LinkedIdentity) string { return i.ID })}
	return wholeRows(list).page(r.identities().Where("provider = ?", provider), request)
}

// AddIdentities links identities to their users.
func (tx Tx) AddIdentities(identities ...*models.LinkedIdentity) error {
	return onDuplicate(insertAll(tx.identities(), identities), models.ErrIdentityTaken)
}

// DeleteIdentity unlinks an identity.
func (tx Tx) DeleteIdentity(id string) error {
	return tx.db.Exec("DELETE FROM identities WHERE id = ?", id).Error
}
